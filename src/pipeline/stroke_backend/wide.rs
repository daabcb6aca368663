//! A wide line as thin strokes side by side. Every other one runs backwards, to save moves.

use super::{PITCH, StrokeBackend};
use crate::geometry::{Device, Point, Vector};
use crate::picture::Cap;
use crate::pipeline::two_d::backend::{Backend, Form};
use crate::pipeline::two_d::clipping::segments;
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::stroke_shape::{
    OutlineParams, StrokeShape, brush_cells, centre_line, direction, parallel,
};
use crate::pipeline::two_d::viewing::Nominal;
use crate::support::diagnostic::Result;

impl StrokeBackend<'_> {
    /// Draws `points` with `shape`.
    pub(super) fn parallel_strokes(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        shape: &StrokeShape,
    ) -> Result<()> {
        let centre_line = &centre_line(cx.viewing.unit, points, form.closed);
        let form = Form { closed: form.closed && centre_line.len() > 1, ..form };
        let shifted = |offset| centre_line.iter().map(|&point| point + offset).collect();
        match shape {
            StrokeShape::Outline(params) => {
                let offsets = across(cx, params.radius, centre_line.len())?;
                let strokes =
                    offsets.map(|share| capped(centre_line, form, params, share * params.radius));
                self.back_and_forth(cx, strokes, form)
            }
            StrokeShape::ConvexPen(pen) => {
                let path = segments(centre_line, form.closed || centre_line.len() == 1);
                path.enumerate().try_for_each(|(k, segment)| self.drag(cx, pen, segment, k == 0))
            }
            StrokeShape::Brush(rows) => {
                cx.budget.spend(shape.width().powi(2) * centre_line.len() as f64, 20)?;
                self.back_and_forth(cx, brush_cells(rows).map(shifted), form)
            }
        }
    }

    /// Draws what a pen's leading side passes over along `segment`. The rest of the pen only goes
    /// over that again, so it is drawn once, where the path starts.
    fn drag(
        &mut self,
        cx: &Context,
        pen: &[Vector<Nominal>; 4],
        segment @ [from, to]: [Point<Nominal>; 2],
        is_first: bool,
    ) -> Result<()> {
        let forward = direction(segment);
        let radius = pen.iter().map(|&corner| forward.cross(corner)).fold(0.0, f64::max);
        let strokes = across(cx, radius, 2)?.filter_map(|share| {
            // Where the pen's sides cross the line at this offset.
            let crossings = segments(pen, true).filter_map(|[a, b]| {
                let t = (share * radius - forward.cross(a)) / forward.cross(b - a);
                (-1e-9..=1.0 + 1e-9).contains(&t).then(|| a + (b - a) * t)
            });
            let order = |a: &Vector<_>, b: &Vector<_>| forward.dot(*a - *b).total_cmp(&0.0);
            let crossings = Vec::from_iter(crossings);
            let (back, front) =
                (crossings.iter().copied().min_by(order)?, crossings.into_iter().max_by(order)?);
            Some(vec![from + if is_first { back } else { front }, to + front])
        });
        self.back_and_forth(cx, strokes, Form::OPEN)
    }

    fn back_and_forth(
        &mut self,
        cx: &Context,
        strokes: impl Iterator<Item = Vec<Point<Nominal>>>,
        form: Form,
    ) -> Result<()> {
        for (k, mut stroke) in strokes.enumerate() {
            if k % 2 == 1 && !form.closed {
                stroke.reverse();
            }
            self.thin(cx, stroke.into_iter().map(|point| cx.viewing.unit.to_device(point)), form)?;
        }
        Ok(())
    }
}

/// Evenly spaced shares of `radius`, between −1 and 1, for strokes of so many `vertices`.
fn across(cx: &Context, radius: f64, vertices: usize) -> Result<impl Iterator<Item = f64>> {
    let count = (2.0 * radius * cx.viewing.unit.greatest() / PITCH).ceil().max(1.0);
    cx.budget.spend(count * (vertices + 2) as f64, 100)?;
    Ok((0..count as u64).map(move |k| (2.0 * k as f64 + 1.0) / count - 1.0))
}

/// The stroke at `offset` from the middle of a wide line, run on as far as the caps reach there.
fn capped(
    centre_line: &[Point<Nominal>],
    form: Form,
    params: &OutlineParams,
    offset: f64,
) -> Vec<Point<Nominal>> {
    let overrun = match params.cap {
        Cap::Butt => 0.0,
        Cap::Round => (params.radius.powi(2) - offset.powi(2)).sqrt(),
        Cap::Square => params.radius,
    };
    if let [point] = *centre_line {
        let ends = [-overrun, overrun].map(|x| point + Vector::new(x, offset));
        return if params.cap == Cap::Butt { Vec::new() } else { ends.to_vec() };
    }
    let mut stroke = parallel(centre_line, form.closed, offset, params);
    if !form.closed {
        let (end, last) = (centre_line.len() - 1, stroke.len() - 1);
        stroke[0] = stroke[0] - direction([centre_line[0], centre_line[1]]) * overrun;
        stroke[last] = stroke[last] + direction([centre_line[end - 1], centre_line[end]]) * overrun;
    }
    stroke
}
