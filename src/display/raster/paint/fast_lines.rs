//! The commonest lines: thin, unbroken and Bresenham's, in one colour, with no clip region.
//!
//! No pixel of these needs a test, so they go straight into the buffer's memory. Storing a
//! shared vertex again changes nothing there, so no time is spent on leaving it out.

use super::target::Target;
use crate::geometry::{Device, Pixel, Point};
use crate::picture::Antialias;
use crate::pipeline::two_d::backend::{Context, Form};
use crate::scan::LineMethod;
use crate::support::diagnostic::Result;

/// The steps that may pile up before they are taken from the budget.
const UNSETTLED: u64 = 1 << 20;

/// A vertex, and its pixel if that is in the window.
type End = (Point<Device>, Option<Pixel>);

impl Target<'_> {
    /// Whether a thin, unbroken path of this form is plain.
    #[inline]
    pub fn is_plain(&self, cx: &Context, form: Form) -> bool {
        cx.style.methods.line == LineMethod::Bresenham
            && cx.style.antialias == Antialias::Off
            && !cx.style.line.compensated
            && cx.clipping.regions.is_empty()
            && !form.curved
    }

    /// Draws the plain path through `points`. A single point is a dot.
    #[inline]
    pub fn plain_polyline(
        &mut self,
        cx: &Context,
        mut points: impl Iterator<Item = Point<Device>>,
        closed: bool,
    ) -> Result<()> {
        let Some(first) = points.next() else { return Ok(()) };
        let start = (first, self.frame.pixel_inside(first));
        let (mut from, mut is_dot) = (start, true);
        for to in points {
            let to = (to, self.frame.pixel_inside(to));
            self.plain_line(cx, [from, to])?;
            (from, is_dot) = (to, false);
        }
        if is_dot || closed { self.plain_line(cx, [from, start]) } else { Ok(()) }
    }

    #[inline(always)]
    fn plain_line(&mut self, cx: &Context, ends: [End; 2]) -> Result<()> {
        let [(_, Some(from)), (_, Some(to))] = ends else {
            return self.plain_clipped(cx, ends.map(|(point, _)| point));
        };
        let (memory, lines) = self.buffer.memory();
        self.work += lines.inside([from, to], memory, self.code);
        if self.work > UNSETTLED { self.settle(cx) } else { Ok(()) }
    }

    #[inline(never)]
    fn plain_clipped(&mut self, cx: &Context, segment: [Point<Device>; 2]) -> Result<()> {
        if let Some(ends) = self.end_pixels(cx, segment)? {
            let (memory, lines) = self.buffer.memory();
            self.work += 50 + lines.clipped(ends, self.frame.within, memory, self.code);
        }
        self.settle(cx)
    }
}
