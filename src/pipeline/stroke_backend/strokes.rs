//! Thin lines: clipped, normalised, and kept joined wherever the clipping leaves them joined.

use super::StrokeBackend;
use crate::geometry::{Device, Point, Screen};
use crate::pipeline::Stroke;
use crate::pipeline::two_d::clipping::{Segment, checked, clip_line};
use crate::pipeline::two_d::context::Context;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits;

impl StrokeBackend<'_> {
    /// Adds the visible parts of a polyline. A single point is a dot.
    #[inline]
    pub(super) fn polyline(
        &mut self,
        cx: &Context,
        mut points: impl Iterator<Item = Point<Device>>,
    ) -> Result<()> {
        let Some(mut from) = points.next().filter(|_| !self.is_dark(cx)) else {
            return Ok(());
        };
        let (window, size) = (cx.clipping.window(), self.size);
        let is_accepted = |point| cx.clipping.regions.is_empty() && window.contains(point);
        let mut start = self.plot.points.len();
        self.plot.points.reserve(points.size_hint().0 + 1);
        if is_accepted(from) || cx.clipping.shows(checked(from)?) {
            self.plot.points.push(normalised(from, size));
        }
        loop {
            // Nearly every vertex is accepted trivially, by this loop alone.
            let is_inside = is_accepted(from);
            let next = points.find(|&to| {
                let accept = is_inside && window.contains(to);
                if accept {
                    self.plot.points.push(normalised(to, size));
                    from = to;
                }
                !accept
            });
            let Some(to) = next else {
                return self.end_stroke(cx, start);
            };
            self.clipped_segment(cx, [from, to], &mut start)?;
            from = to;
        }
    }

    /// Adds the visible parts of `segment` to the stroke that begins at `start`, or to new ones.
    #[inline(never)]
    fn clipped_segment(&mut self, cx: &Context, segment: Segment, start: &mut usize) -> Result<()> {
        cx.budget.spend(3.0 + cx.clipping.edges() as f64, 10)?;
        let Some(visible) = clip_line(cx.style.methods.clip, segment, cx.clipping.window())? else {
            return Ok(());
        };
        let cut = (!cx.clipping.regions.is_empty()).then(|| cx.clipping.cut_by_regions(visible));
        for &part in cut.as_deref().unwrap_or(&[visible]) {
            let [from, to] = part.map(|point| normalised(point, self.size));
            // A line that only touches the boundary must not leave a bright dot there.
            let only_touches = from.distance(to) < 1e-9 && part != segment;
            if self.plot.points[*start..].last() != Some(&from) || only_touches {
                self.break_stroke(cx, start)?;
                self.plot.points.extend((!only_touches).then_some(from));
            }
            self.plot.points.extend((!only_touches).then_some(to));
        }
        Ok(())
    }

    /// Ends a stroke that the clipping has cut. A lone vertex is no dot, and is dropped.
    fn break_stroke(&mut self, cx: &Context, start: &mut usize) -> Result<()> {
        if self.plot.points.len() == *start + 1 {
            self.plot.points.pop();
        }
        self.end_stroke(cx, *start)?;
        *start = self.plot.points.len();
        Ok(())
    }

    #[inline]
    fn end_stroke(&mut self, cx: &Context, start: usize) -> Result<()> {
        let points = &mut self.plot.points;
        match points[start..] {
            [] => return Ok(()),
            // A line of no length would take no time, and so give no light.
            [from, to] if from == to => points.truncate(start + 1),
            _ if points.len() > limits::VERTICES => return Err(too_many_vertices()),
            _ => {}
        }
        self.plot.strokes.push(Stroke {
            points: start..points.len(),
            color: self.color,
            defocused: cx.style.defocused,
            write_through: cx.style.write_through,
            origin: cx.item.origin,
            pick: cx.item.pick,
        });
        Ok(())
    }
}

#[inline]
fn normalised(point: Point<Device>, size: Point<Device>) -> Point<Screen> {
    Point::new((point.x / size.x).clamp(0.0, 1.0), (point.y / size.y).clamp(0.0, 1.0))
}

#[cold]
fn too_many_vertices() -> Diagnostic {
    Diagnostic::error(format!("the strokes need more than {} vertices", limits::VERTICES))
        .hint("draw fewer shapes, or use coarser dashes, hatching or widths")
}
