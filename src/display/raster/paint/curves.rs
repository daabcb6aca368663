//! Thin curves: circles and upright ellipses by their own algorithms, and all others by the pixel
//! nearest to each place where they cross a row or column.

use super::areas::Shader;
use super::backend::PixelBackend;
use super::lines::{Dashing, brightness};
use crate::geometry::{Degrees, Device, Pixel, Point};
use crate::picture::Antialias;
use crate::pipeline::two_d::backend::AxisAlignedEllipse;
use crate::pipeline::two_d::clipping::{ROUNDING, Segment, clip_line, segments};
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::dash::DashPattern;
use crate::pipeline::two_d::fill_paint::FillPaint;
use crate::scan::circle::polar;
use crate::scan::symmetry::Symmetry;
use crate::scan::{self, CircleMethod, FillMethod};
use crate::support::diagnostic::Result;

/// The greatest radius for which the decision variables of the midpoint algorithms are used.
const LARGEST_RADIUS: f64 = 4e9;
/// The greatest radius of an ellipse that the polar method walks right round, hidden parts and all.
const LARGEST_POLAR: i64 = 4096;

impl PixelBackend<'_> {
    /// Draws an ellipse or an arc of one by the chosen algorithm, and says whether that could be done.
    pub fn midpoint_outline(
        &mut self,
        cx: &Context,
        ellipse: AxisAlignedEllipse,
        arc: Option<[Degrees; 2]>,
        pattern: Option<&DashPattern>,
    ) -> Result<bool> {
        let Some((centre, radii)) = self.in_pixels(cx, ellipse) else { return Ok(false) };
        // Rounding would move an arc's ends away from the lines that meet them.
        let rounding = centre.centre().distance(ellipse.centre)
            + (radii[0] as f64 - ellipse.radii[0]).hypot(radii[1] as f64 - ellipse.radii[1]);
        let moves_ends = arc.is_some() && (rounding > ROUNDING || radii.contains(&0));
        // Dashes are measured by angle, which is distance only on a circle.
        let unit = cx.viewing.unit;
        let [rx, ry] = [0, 1].map(|axis| ellipse.radii[axis] / unit.0[axis]);
        let is_circle = (rx - ry).abs() < ROUNDING * rx;
        if cx.style.line.compensated || moves_ends || (pattern.is_some() && !is_circle) {
            return Ok(false);
        }
        let [from, sweep] = arc.unwrap_or([Degrees(0.0), Degrees(360.0)]);
        let is_lit = |pixel: Pixel| {
            let offset = pixel.centre() - centre.centre();
            let angle = (offset.y / ellipse.radii[1]).atan2(offset.x / ellipse.radii[0]);
            let turned = (angle.to_degrees() - from.0 % 360.0) * sweep.0.signum();
            let turned = (turned + ROUNDING).rem_euclid(360.0) - ROUNDING;
            let lights = |pattern: &DashPattern| {
                pattern.lights(turned.to_radians().max(0.0) * rx, 1.0 / unit.least())
            };
            turned <= sweep.0.abs() + ROUNDING && pattern.is_none_or(lights)
        };
        let within = self.scissor.within;
        let mut plot = |pixel| {
            self.work += 20;
            if (arc.is_none() && pattern.is_none()) || is_lit(pixel) {
                self.plot(pixel, 1.0);
            }
        };
        match radii {
            [rx, ry] if rx == ry => scan::circle(cx.style.methods.circle, centre, rx, within, plot),
            [rx, ry]
                if cx.style.methods.circle == CircleMethod::Polar
                    && rx.max(ry) <= LARGEST_POLAR =>
            {
                let symmetry = Symmetry { centre, within };
                cx.budget.spend(rx.max(ry) as f64, 50)?;
                polar::quadrant(radii).for_each(|at| symmetry.four(at.x, at.y, &mut plot));
            }
            _ => scan::ellipse(centre, radii, within, plot),
        }
        self.flush(cx).map(|()| true)
    }

    /// Fills an ellipse by the spans between its outline's pixels, and says whether that could be done.
    pub fn midpoint_interior(
        &mut self,
        cx: &Context,
        ellipse: AxisAlignedEllipse,
        fill_paint: &FillPaint,
    ) -> Result<bool> {
        let by_spans = cx.style.methods.fill == FillMethod::ScanLine;
        let Some((centre, radii)) = self.in_pixels(cx, ellipse).filter(|_| by_spans) else {
            return Ok(false);
        };
        let shader = &Shader::new(cx, fill_paint);
        scan::filled_ellipse(centre, radii, self.scissor.within, |span| {
            self.shade_span(span, shader)
        });
        self.flush(cx).map(|()| true)
    }

    fn in_pixels(
        &self,
        cx: &Context,
        AxisAlignedEllipse { centre, radii }: AxisAlignedEllipse,
    ) -> Option<(Pixel, [i64; 2])> {
        let fits =
            [centre.x, centre.y, radii[0], radii[1]].iter().all(|n| n.abs() <= LARGEST_RADIUS);
        let whole = radii.map(|radius| (radius + 0.5 + ROUNDING) as i64);
        (fits && cx.style.antialias == Antialias::Off)
            .then(|| (self.scissor.nearest(centre), whole))
    }

    /// Draws the curve that `points` are samples of. Rounding the samples to pixels first would
    /// make it lumpy, so the pixels are chosen from the true segments.
    pub fn curve(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        closed: bool,
        dashing: &mut Dashing,
    ) -> Result<()> {
        let mut chain = Chain::default();
        for segment in segments(points, closed || points.len() == 1) {
            let (is_lit, level) =
                (dashing.along(cx.viewing.unit, segment), brightness(cx, segment));
            let Some(visible) =
                clip_line(cx.style.methods.clip, segment, self.scissor.window.grown(3.0))?
            else {
                continue;
            };
            let [from, to] = visible.map(|end| self.scissor.nearest(end));
            let link = |pixel| (pixel, if is_lit(pixel) { level } else { 0.0 });
            for (k, crossing) in crossings(visible).enumerate() {
                let pixel = self.scissor.nearest(crossing);
                if k == 0 && !chain.reaches(pixel) {
                    chain.add(link(from));
                }
                chain.add(link(pixel));
            }
            if chain.0.is_empty() {
                chain.add(link(from));
            }
            if !chain.reaches(to) || points.last() == Some(&visible[1]) {
                chain.add(link(to));
            }
            self.work += 30 * from.x.abs_diff(to.x).max(from.y.abs_diff(to.y));
            self.flush(cx)?;
        }
        if chain.0.len() > 1 && chain.0[0].0 == chain.0[chain.0.len() - 1].0 {
            chain.0.pop();
        }
        chain
            .0
            .into_iter()
            .filter(|&(_, level)| level > 0.0)
            .for_each(|(pixel, level)| self.plot(pixel, level));
        self.flush(cx)
    }
}

/// Where a segment crosses each column, or each row if it is steep, in order.
fn crossings([from, to]: Segment) -> impl Iterator<Item = Point<Device>> {
    let is_steep = (to.y - from.y).abs() > (to.x - from.x).abs();
    let (start, end) = if is_steep { (from.y, to.y) } else { (from.x, to.x) };
    let (start, end) = if start <= end { (start, end) } else { (-start, -end) };
    let lines = start.ceil() as i64..end.ceil() as i64;
    lines.map(move |line| from.lerp(to, (line as f64 - start) / (end - start)))
}

/// The pixels of a curve with their levels, kept one pixel thick.
#[derive(Default)]
struct Chain(Vec<(Pixel, f32)>);

impl Chain {
    /// Whether `pixel` touches the end of the chain.
    fn reaches(&self, pixel: Pixel) -> bool {
        self.0
            .last()
            .is_some_and(|(last, _)| last.x.abs_diff(pixel.x) <= 1 && last.y.abs_diff(pixel.y) <= 1)
    }

    fn add(&mut self, (pixel, level): (Pixel, f32)) {
        match self.0[..] {
            [.., (last, _)] if last == pixel => return,
            // One diagonal step takes the place of two round a corner.
            [.., (before, _), (last, _)]
                if (before.x.abs_diff(pixel.x), before.y.abs_diff(pixel.y)) == (1, 1)
                    && [Pixel::new(before.x, pixel.y), Pixel::new(pixel.x, before.y)]
                        .contains(&last) =>
            {
                self.0.pop();
            }
            _ => {}
        }
        self.0.push((pixel, level));
    }
}
