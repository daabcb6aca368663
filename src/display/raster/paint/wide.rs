//! A wide line as an area: convex pieces, all wound the same way, under the non-zero rule.

use super::backend::PixelBackend;
use crate::geometry::{Device, Point, Vector};
use crate::picture::{Antialias, Cap, Join};
use crate::pipeline::two_d::backend::Form;
use crate::pipeline::two_d::clipping::segments;
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::fill_paint::FillPaint;
use crate::pipeline::two_d::stroke_shape::{
    OutlineParams, StrokeShape, brush_cells, centre_line, direction,
};
use crate::pipeline::two_d::viewing::{Nominal, Unit};
use crate::scan::FillRule;
use crate::support::diagnostic::Result;

type Piece = Vec<Point<Nominal>>;

/// Pieces filled together. More would only lengthen the table of active edges.
const BATCH: usize = 64;
/// The same with antialiasing, where a pixel that two batches share is blended twice.
const ANTIALIASED_BATCH: usize = 1024;

impl PixelBackend<'_> {
    /// Draws `points` with `shape`, whose measures are in `unit`.
    pub fn wide_line(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        shape: &StrokeShape,
        unit: Unit,
    ) -> Result<()> {
        let centre_line = &centre_line(unit, points, form.closed);
        let closed = form.closed && centre_line.len() > 1;
        let path = || segments(centre_line, closed || centre_line.len() == 1);
        // A round dot little wider than a pixel could fall between the centres.
        if let (StrokeShape::Outline(OutlineParams { cap: Cap::Round, .. }), [_], Antialias::Off) =
            (shape, &centre_line[..], cx.style.antialias)
        {
            self.plot(self.scissor.nearest(points[0]), 1.0);
        }
        match shape {
            StrokeShape::Outline(params) => self.fill_pieces(
                cx,
                outline_pieces(centre_line, closed, form.curved, *params),
                unit,
            ),
            StrokeShape::ConvexPen(pen) => {
                self.fill_pieces(cx, path().map(|segment| swept(pen, segment)), unit)
            }
            StrokeShape::Brush(rows) => {
                cx.budget.spend(shape.width().powi(2), 1)?;
                // A cell smaller than a pixel could slip between the centres.
                let [x, y] = unit.0.map(|size| size.recip().max(1.0) / 2.0);
                let cell = [(x, -y), (x, y), (-x, y), (-x, -y)].map(|(x, y)| Vector::new(x, y));
                let pens = brush_cells(rows).map(|offset| cell.map(|corner| corner + offset));
                let pieces = pens.flat_map(|pen| path().map(move |segment| swept(&pen, segment)));
                self.fill_pieces(cx, pieces, unit)
            }
        }
    }

    fn fill_pieces(
        &mut self,
        cx: &Context,
        pieces: impl Iterator<Item = Piece>,
        unit: Unit,
    ) -> Result<()> {
        let batch = if cx.style.antialias == Antialias::Off { BATCH } else { ANTIALIASED_BATCH };
        let on_device =
            |piece: Piece| Vec::from_iter(piece.into_iter().map(|point| unit.to_device(point)));
        let mut pieces = pieces.map(on_device).peekable();
        while pieces.peek().is_some() {
            let rings = Vec::from_iter(pieces.by_ref().take(batch));
            self.polygon(cx, &rings, FillRule::NonZero, &FillPaint::Solid)?;
        }
        Ok(())
    }
}

/// A rectangle for each segment, a wedge for each corner, and the caps.
fn outline_pieces(
    centre_line: &[Point<Nominal>],
    closed: bool,
    curved: bool,
    params: OutlineParams,
) -> impl Iterator<Item = Piece> {
    let right = move |segment| -direction(segment).left() * params.radius;
    let around = |centre: Point<Nominal>, offsets: Vec<Vector<Nominal>>| -> Piece {
        [centre].into_iter().chain(offsets.into_iter().map(|offset| centre + offset)).collect()
    };
    let corners = if curved { OutlineParams { join: Join::Round, ..params } } else { params };
    let count = centre_line.len();
    let body = segments(centre_line, closed).enumerate().flat_map(move |(k, [from, to])| {
        // The ends of the centre line are vertices too, so that neighbouring pieces share whole edges.
        let side = right([from, to]);
        let rectangle = vec![from, from + side, to + side, to, to - side, from - side];
        let wedge = (closed || k + 2 < count).then(|| {
            let next = right([to, centre_line[(k + 2) % count]]);
            let (first, last) = if side.cross(next) >= 0.0 { (side, next) } else { (-next, -side) };
            around(to, corners.corner(first, last))
        });
        [rectangle].into_iter().chain(wedge)
    });
    let (first, last) = (centre_line[0], centre_line[count - 1]);
    let ends = [
        (first, -right([first, centre_line[1 % count]])),
        (last, right([centre_line[count.saturating_sub(2)], last])),
    ];
    let ends = ends.into_iter().filter(move |_| !closed && params.cap != Cap::Butt);
    body.chain(ends.map(move |(end, side)| around(end, params.end(side))))
}

/// The track of a convex pen along a segment: its trailing side at the start, and its leading side at the end.
fn swept(pen: &[Vector<Nominal>; 4], [from, to]: [Point<Nominal>; 2]) -> Piece {
    let place =
        |k: usize| if (to - from).cross(pen[(k + 1) % 4] - pen[k % 4]) > 0.0 { to } else { from };
    let mut track: Piece =
        (0..4).flat_map(|k| [pen[k], pen[(k + 1) % 4]].map(|corner| place(k) + corner)).collect();
    track.dedup();
    track
}
