//! A wide line as thin strokes side by side. Every other one runs backwards, to save moves.

use super::{PITCH, Plotter};
use crate::geometry::{Device, Point, Vector};
use crate::picture::Cap;
use crate::pipeline::two_d::backend::{Backend, Context, Form};
use crate::pipeline::two_d::clipping::segments;
use crate::pipeline::two_d::stroke_shape::{
    Band, StrokeShape, direction, mask_cells, parallel, spine,
};
use crate::pipeline::two_d::viewing::Nominal;
use crate::support::diagnostic::Result;

impl Plotter<'_> {
    /// Draws `points` with `nib`.
    pub(super) fn parallel_strokes(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        nib: &StrokeShape,
    ) -> Result<()> {
        let spine = &spine(cx.viewing.unit, points, form.closed);
        let form = Form { closed: form.closed && spine.len() > 1, ..form };
        let shifted = |offset| spine.iter().map(|&point| point + offset).collect();
        match nib {
            StrokeShape::Band(band) => {
                let offsets = across(cx, band.radius, spine.len())?;
                let strokes = offsets.map(|share| capped(spine, form, band, share * band.radius));
                self.back_and_forth(cx, strokes, form)
            }
            StrokeShape::Convex(pen) => {
                let path = segments(spine, form.closed || spine.len() == 1);
                path.enumerate().try_for_each(|(k, segment)| self.drag(cx, pen, segment, k == 0))
            }
            StrokeShape::Mask(rows) => {
                cx.budget.spend(nib.width().powi(2) * spine.len() as f64, 20)?;
                self.back_and_forth(cx, mask_cells(rows).map(shifted), form)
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

/// The stroke at `offset` from the middle of a band, run on as far as the caps reach there.
fn capped(spine: &[Point<Nominal>], form: Form, band: &Band, offset: f64) -> Vec<Point<Nominal>> {
    let overrun = match band.cap {
        Cap::Butt => 0.0,
        Cap::Round => (band.radius.powi(2) - offset.powi(2)).sqrt(),
        Cap::Square => band.radius,
    };
    if let [point] = *spine {
        let ends = [-overrun, overrun].map(|x| point + Vector::new(x, offset));
        return if band.cap == Cap::Butt { Vec::new() } else { ends.to_vec() };
    }
    let mut stroke = parallel(spine, form.closed, offset, band);
    if !form.closed {
        let (end, last) = (spine.len() - 1, stroke.len() - 1);
        stroke[0] = stroke[0] - direction([spine[0], spine[1]]) * overrun;
        stroke[last] = stroke[last] + direction([spine[end - 1], spine[end]]) * overrun;
    }
    stroke
}
