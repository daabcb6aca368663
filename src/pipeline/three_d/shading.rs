//! Factors on intensity: flat shading of faces, and depth cueing.

use std::ops::Range;

use super::view_projection::ViewProjection;
use crate::geometry::Vector3;
use crate::picture::{DepthCue, Lamp};

/// Over the viewer's left shoulder, in viewing coordinates.
const HEADLAMP: Vector3 = Vector3::new(-0.35, 0.6, 0.72);

/// The level of a face by Lambert's law. `normal` is on the side that is seen.
pub(super) fn lambert(lamp: &Lamp, normal: Vector3, projection: &ViewProjection) -> f64 {
    let toward = lamp.direction.unwrap_or_else(|| projection.in_world(HEADLAMP));
    let cosine =
        toward.unit().zip(normal.unit()).map_or(0.0, |(toward, normal)| toward.dot(normal));
    lamp.ambient + (1.0 - lamp.ambient) * cosine.max(0.0)
}

/// A depth cue in even steps, since a display draws a whole vector or span at one intensity.
pub(super) struct DepthCueRamp<'a> {
    projection: &'a ViewProjection,
    dimmest: f64,
    front: f64,
    back: f64,
    /// The number of the step at the front. That at the back is 0.
    brightest: f64,
}

impl<'a> DepthCueRamp<'a> {
    /// The ramp of `cue`, unless there is none, or no depth to spread it over.
    pub fn new(cue: Option<DepthCue>, steps: u8, projection: &'a ViewProjection) -> Option<Self> {
        let DepthCue { dimmest, range } = cue?;
        let [front, back] = range.unwrap_or(projection.extent);
        let has_depth = front - back > 1e-9 * front.abs().max(projection.volume.window.height());
        has_depth.then_some(Self {
            projection,
            dimmest,
            front,
            back,
            brightest: f64::from(steps - 1),
        })
    }

    /// The factor at normalised depth `z`.
    pub fn at(&self, z: f64) -> f64 {
        self.factor(self.step(z))
    }

    /// Divides the way from one normalised depth to another into intervals with a factor each.
    pub fn along(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = (Range<f64>, f64)> {
        let (first, last) = (self.step(from), self.step(to));
        let way = (last - first).signum();
        let mut start = 0.0;
        (0..=(last - first).abs() as u8).map(move |count| {
            let step = first + way * f64::from(count);
            let border = self.back + (self.front - self.back) * (step + way / 2.0) / self.brightest;
            let end = match step == last {
                true => 1.0,
                false => {
                    ((self.projection.volume.z_at(border) - from) / (to - from)).clamp(0.0, 1.0)
                }
            };
            (std::mem::replace(&mut start, end)..end, self.factor(step))
        })
    }

    fn step(&self, z: f64) -> f64 {
        let nearness = (self.projection.volume.n_at(z.clamp(-1.0, 0.0)) - self.back)
            / (self.front - self.back);
        (nearness.clamp(0.0, 1.0) * self.brightest).round()
    }

    fn factor(&self, step: f64) -> f64 {
        self.dimmest + (1.0 - self.dimmest) * step / self.brightest
    }
}
