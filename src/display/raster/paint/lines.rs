//! The thinnest lines. A clipped or dashed one sets some of the whole line's pixels, and no others.

use super::backend::PixelBackend;
use crate::geometry::{Device, Pixel, Point, Rect};
use crate::picture::{Antialias, Cap, Join};
use crate::pipeline::two_d::backend::Form;
use crate::pipeline::two_d::clipping::{Segment, checked, clip_line, segments};
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::dash::{DashPattern, visible_parts};
use crate::pipeline::two_d::stroke_shape::{OutlineParams, StrokeShape};
use crate::pipeline::two_d::viewing::Unit;
use crate::scan::{self, coverage};
use crate::support::diagnostic::Result;

/// Lines within this are scan-converted from their own ends. Beyond it, whole numbers lose digits.
pub(super) const GUARD_BAND: Rect<Device> = Rect::new(-1e15, -1e15, 1e15, 1e15);

/// A line type, and how far a path has come along it.
pub(super) struct Dashing<'a> {
    pub pattern: Option<&'a DashPattern>,
    pub travelled: f64,
}

impl Dashing<'_> {
    /// Goes along `segment`, and returns the test for whether a pixel of it is lit.
    pub fn along(&mut self, unit: Unit, segment: Segment) -> impl Fn(Pixel) -> bool {
        let ruler = self.pattern.map(|pattern| {
            let [from, to] = segment.map(|end| unit.to_nominal(end));
            let (start, length) = (self.travelled, from.distance(to));
            self.travelled = pattern.phase(start + length);
            let pixels =
                (segment[1].x - segment[0].x).abs().max((segment[1].y - segment[0].y).abs());
            (pattern, start, from, (to - from).unit().unwrap_or_default(), length / pixels)
        });
        move |pixel| {
            ruler.is_none_or(|(pattern, start, from, direction, step)| {
                let distance = (unit.to_nominal(pixel.centre()) - from).dot(direction);
                pattern.lights((start + distance).max(0.0), step)
            })
        }
    }
}

impl PixelBackend<'_> {
    /// Draws the path through `points`, testing each pixel. A single point is a dot.
    #[inline(never)]
    pub fn polyline(
        &mut self,
        cx: &Context,
        mut points: impl Iterator<Item = Point<Device>>,
        form: Form,
        pattern: Option<&DashPattern>,
    ) -> Result<()> {
        if cx.style.antialias != Antialias::Off {
            return self.antialiased(
                cx,
                &points.map(checked).collect::<Result<Vec<_>>>()?,
                form,
                pattern,
            );
        }
        let mut dashing = Dashing { pattern, travelled: 0.0 };
        if form.curved {
            return self.curve(cx, &Vec::from_iter(points), form.closed, &mut dashing);
        }
        let Some(first) = points.next() else { return Ok(()) };
        let (mut from, mut is_first) = (first, true);
        for to in points {
            self.segment(cx, [from, to], [is_first, true], &mut dashing)?;
            (from, is_first) = (to, false);
        }
        if is_first {
            self.plot(self.scissor.nearest(checked(first)?), 1.0);
        } else if form.closed {
            self.segment(cx, [from, first], [false, false], &mut dashing)?;
        }
        Ok(())
    }

    /// Draws one segment. `sets_ends` says which ends are not left to its neighbours.
    #[inline]
    fn segment(
        &mut self,
        cx: &Context,
        segment: Segment,
        sets_ends: [bool; 2],
        dashing: &mut Dashing,
    ) -> Result<()> {
        let Some([from, to]) = self.end_pixels(cx, segment)? else { return Ok(()) };
        let ends = [from.centre(), to.centre()];
        let (is_lit, brightness) = (dashing.along(cx.viewing.unit, ends), brightness(cx, ends));
        scan::line(cx.style.methods.line, from, to, self.scissor.within, |pixel, level| {
            let is_own = if pixel == from { sets_ends[0] } else { pixel != to || sets_ends[1] };
            if is_own && is_lit(pixel) {
                self.plot(pixel, level * brightness);
            }
        });
        self.flush(cx)
    }

    /// The pixels that a segment is drawn between.
    #[inline]
    pub fn end_pixels(&self, cx: &Context, segment: Segment) -> Result<Option<[Pixel; 2]>> {
        let ends = match segment.iter().all(|&end| GUARD_BAND.contains(end)) {
            true => Some(segment),
            false => clip_line(cx.style.methods.clip, segment, self.scissor.window.grown(1e6))?,
        };
        Ok(ends.map(|ends| ends.map(|end| self.scissor.nearest(end))))
    }

    /// An antialiased path: a strip one pixel wide, or pixels that are shifted toward the true line.
    fn antialiased(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        pattern: Option<&DashPattern>,
    ) -> Result<()> {
        // An unbroken line covers the pixels at its ends, as it does without antialiasing.
        let cap = |points: &[_]| {
            if pattern.is_some() && points.len() > 1 { Cap::Butt } else { Cap::Square }
        };
        let bounds = self.scissor.window.grown(2.0);
        let mut part = |points: &[Point<Device>], closed| {
            if cx.style.antialias == Antialias::Phase && points.len() > 1 {
                return segments(points, closed).try_for_each(|segment| self.phased(cx, segment));
            }
            let params = OutlineParams {
                radius: 0.5,
                cap: cap(points),
                join: Join::Miter,
                miter_limit: 1.5,
            };
            self.wide_line(
                cx,
                points,
                Form { closed, ..form },
                &StrokeShape::Outline(params),
                Unit([1.0; 2]),
            )
        };
        match pattern {
            Some(pattern) => {
                pattern.cut(cx, segments(points, form.closed), bounds, |dash| part(dash, false))
            }
            None if points.is_empty() => Ok(()),
            None => visible_parts(cx, points, form.closed, bounds, part),
        }
    }

    fn phased(&mut self, cx: &Context, segment: Segment) -> Result<()> {
        let brightness = brightness(cx, segment);
        coverage::phased_line(segment[0], segment[1], self.scissor.within, |pixel, level| {
            self.plot(pixel, level * brightness);
        });
        self.flush(cx)
    }
}

/// The level of a segment's pixels, which is lower where they are closer if the slope is compensated.
pub(super) fn brightness(cx: &Context, [from, to]: Segment) -> f32 {
    if cx.style.line.compensated { scan::slope_compensation(to - from) } else { 1.0 }
}
