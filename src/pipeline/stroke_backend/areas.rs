//! Areas in strokes: a solid is its outline or close hatching, and cells are scanned row by row.

use super::StrokeBackend;
use crate::clip::PolygonClipper;
use crate::geometry::{Degrees, Device, Matrix, Point, Vector};
use crate::picture::{Color, Rgb};
use crate::pipeline::VectorFill;
use crate::pipeline::two_d::backend::{Backend, Form};
use crate::pipeline::two_d::clip_area;
use crate::pipeline::two_d::clipping::Segment;
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::fill_paint::{FillPaint, Tiling, hatch_normals};
use crate::pipeline::two_d::hatch::{self, HatchSpace};
use crate::scan::FillRule;
use crate::support::diagnostic::Result;

/// The distance between the strokes that stand for a solid colour, in device units.
const CLOSE_HATCHING: f64 = 4.0;

type Rings = [Vec<Point<Device>>];

impl StrokeBackend<'_> {
    /// Draws the interior of an area.
    pub(super) fn area(
        &mut self,
        cx: &Context,
        rings: &Rings,
        rule: FillRule,
        fill_paint: &FillPaint,
    ) -> Result<()> {
        let unit = cx.viewing.unit;
        match fill_paint {
            FillPaint::Solid => {
                self.boundary(cx, rings, rule)?;
                if self.vector_fill == VectorFill::Outline {
                    return Ok(());
                }
                let normal = Vector::from_angle(Degrees(90.0));
                self.hatch(cx, rings, rule, hatch::space(normal, CLOSE_HATCHING / unit.0[1], unit))
            }
            FillPaint::Hatch(style) => hatch_normals(style).try_for_each(|normal| {
                let spacing = style.spacing.abs().max(unit.greatest().recip());
                self.hatch(cx, rings, rule, hatch::space(normal, spacing, unit))
            }),
            FillPaint::Pattern(tiling) | FillPaint::Cells(tiling) => {
                let (color, intensity) = self.chosen;
                for line in visible_lines(cx, rings, rule, &rows_of(tiling))? {
                    self.scan_cells(cx, line, tiling)?;
                }
                self.set_color(color, intensity);
                Ok(())
            }
        }
    }

    /// The boundary of what the polygon clipper leaves, unless an edge is about to be drawn there.
    fn boundary(&mut self, cx: &Context, rings: &Rings, rule: FillRule) -> Result<()> {
        let edge = cx.style.area.edge.map(|edge| edge.color.unwrap_or(cx.style.color));
        if edge.is_some_and(|color| self.levels(color, cx.style.intensity) != Rgb::BLACK) {
            return Ok(());
        }
        let (pieces, clipping) = &clip_area::boundary(cx, rings, rule)?;
        let cx = &Context { clipping, ..*cx };
        pieces.iter().try_for_each(|ring| self.thin(cx, ring.iter().copied(), Form::RING))
    }

    fn hatch(
        &mut self,
        cx: &Context,
        rings: &Rings,
        rule: FillRule,
        to_hatch: Matrix<Device, HatchSpace>,
    ) -> Result<()> {
        let mut lines = visible_lines(cx, rings, rule, &to_hatch)?.into_iter();
        lines.try_for_each(|line| self.polyline(cx, line.into_iter()))
    }

    /// Draws a line along a row of cells, with a stroke for each run of one colour.
    fn scan_cells(&mut self, cx: &Context, [from, to]: Segment, tiling: &Tiling) -> Result<()> {
        let (a, b) = (tiling.to_grid.apply(from), tiling.to_grid.apply(to));
        // Cells narrower than a device unit are taken several at a time.
        let stride = ((b.x - a.x).abs() / from.distance(to)).ceil().max(1.0).copysign(b.x - a.x);
        let (start, end) = (a.x / stride, b.x / stride);
        cx.budget.spend(end - start, 20)?;
        let borders = (start.floor() as i64).saturating_add(1)..end.ceil() as i64;
        let shares = borders.map(|border| (border as f64 - start) / (end - start));
        let mut runs: Vec<(Color, [f64; 2])> = Vec::new();
        let mut reached = 0.0;
        for share in shares.filter(|share| (1e-9..1.0 - 1e-9).contains(share)).chain([1.0]) {
            let color = tiling.color(a.lerp(b, share.midpoint(reached)));
            match runs.last_mut() {
                Some((last, [_, end])) if *last == color => *end = share,
                _ => runs.push((color, [reached, share])),
            }
            reached = share;
        }
        runs.retain(|&(color, _)| self.palette.resolve(color) != Rgb::BLACK);
        runs.into_iter().try_for_each(|(color, shares)| {
            self.set_color(color, cx.style.intensity);
            self.polyline(cx, shares.into_iter().map(|share| from.lerp(to, share)))
        })
    }
}

/// Lines along the rows of `tiling`: the same number in each row, unless rows are too close for one.
fn rows_of(tiling: &Tiling) -> Matrix<Device, HatchSpace> {
    let [across, [x, y, offset]] = tiling.to_grid.rows;
    let row_height = x.hypot(y).recip();
    let per_row = (row_height / CLOSE_HATCHING).round().max(1.0).min(row_height);
    Matrix::new([across, [x * per_row, y * per_row, offset * per_row - 0.5]])
}

fn visible_lines(
    cx: &Context,
    rings: &Rings,
    rule: FillRule,
    to_hatch: &Matrix<Device, HatchSpace>,
) -> Result<Vec<Segment>> {
    // This clipper alone keeps every winding number, even of a ring that crosses itself.
    let rings = clip_area::in_window(cx, PolygonClipper::SutherlandHodgman, rings)?;
    hatch::lines(&rings, rule, to_hatch, cx.budget)
}
