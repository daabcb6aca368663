//! The commonest lines: thin, unbroken and Bresenham's, in one colour, with no clip region.
//!
//! No pixel of these needs a test, so they go straight into the buffer's memory. Storing a
//! shared vertex again changes nothing there, so no time is spent on leaving it out.

use super::backend::PixelBackend;
use crate::geometry::{Device, Pixel, Point};
use crate::picture::Antialias;
use crate::pipeline::two_d::backend::Form;
use crate::pipeline::two_d::context::Context;
use crate::scan::LineMethod;
use crate::support::diagnostic::Result;

/// The steps that may pile up before they are taken from the budget.
const UNSPENT: u64 = 1 << 20;

/// A vertex, and its pixel if that is in the window.
type End = (Point<Device>, Option<Pixel>);

impl PixelBackend<'_> {
    /// Whether a thin, unbroken path of this form is one of these.
    #[inline]
    pub fn takes_fast_path(&self, cx: &Context, form: Form) -> bool {
        cx.style.methods.line == LineMethod::Bresenham
            && cx.style.antialias == Antialias::Off
            && !cx.style.line.compensated
            && cx.clipping.regions.is_empty()
            && !form.curved
    }

    /// Draws such a path through `points`. A single point is a dot.
    #[inline]
    pub fn fast_polyline(
        &mut self,
        cx: &Context,
        mut points: impl Iterator<Item = Point<Device>>,
        closed: bool,
    ) -> Result<()> {
        let Some(first) = points.next() else { return Ok(()) };
        let start = (first, self.scissor.pixel_inside(first));
        let (mut from, mut is_dot) = (start, true);
        for to in points {
            let to = (to, self.scissor.pixel_inside(to));
            self.fast_line(cx, [from, to])?;
            (from, is_dot) = (to, false);
        }
        if is_dot || closed { self.fast_line(cx, [from, start]) } else { Ok(()) }
    }

    #[inline(always)]
    fn fast_line(&mut self, cx: &Context, ends: [End; 2]) -> Result<()> {
        let [(_, Some(from)), (_, Some(to))] = ends else {
            return self.fast_clipped(cx, ends.map(|(point, _)| point));
        };
        let (memory, lines) = self.buffer.memory();
        self.work += lines.inside([from, to], memory, self.code);
        if self.work > UNSPENT { self.flush(cx) } else { Ok(()) }
    }

    #[inline(never)]
    fn fast_clipped(&mut self, cx: &Context, segment: [Point<Device>; 2]) -> Result<()> {
        if let Some(ends) = self.end_pixels(cx, segment)? {
            let (memory, lines) = self.buffer.memory();
            self.work += 50 + lines.clipped(ends, self.scissor.within, memory, self.code);
        }
        self.flush(cx)
    }
}
