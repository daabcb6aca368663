//! The weights with which the pixels along one axis of an image make samples of another spacing.

/// Evenly spaced samples along one axis, measured in the image's pixels from its left or top edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Sampling {
    /// The middle of the first sample.
    pub first: f64,
    /// From one sample to the next. It is negative where the image is mirrored.
    pub step: f64,
    pub count: usize,
}

impl Sampling {
    /// `count` samples that between them cover `length` pixels.
    pub fn covering(length: usize, count: usize) -> Self {
        let step = length as f64 / count as f64;
        Self { first: step / 2.0, step, count }
    }

    /// The same samples, in an image of half the size.
    pub(super) fn halved(self) -> Self {
        Self { first: self.first / 2.0, step: self.step / 2.0, ..self }
    }

    /// The taps of each sample, in an axis of `length` pixels. With `keeps_edges`, an enlarged
    /// pixel stays a square.
    pub(super) fn taps(self, length: usize, keeps_edges: bool) -> Vec<Taps> {
        let width = self.step.abs();
        let taps = |index: usize| {
            let centre = self.first + index as f64 * self.step;
            if keeps_edges && width <= 1.0 {
                // The share of the sample's own width that each pixel covers.
                let half = width.max(1e-6) / 2.0;
                let centre = centre.clamp(half, length as f64 - half);
                Taps::new(centre, half, length, |x| (x + 0.5).min(half) - (x - 0.5).max(-half))
            } else {
                // To reduce, the curve is widened, so that it removes what the samples cannot hold.
                let scale = width.max(1.0);
                let centre = centre.clamp(0.5, length as f64 - 0.5);
                Taps::new(centre, 2.0 * scale - 0.5, length, |x| catmull_rom(x / scale))
            }
        };
        (0..self.count).map(taps).collect()
    }
}

/// The weights of the pixels from `start` on. They add up to 1.
pub(super) struct Taps {
    pub start: usize,
    pub weights: Vec<f32>,
}

impl Taps {
    /// For the pixels that come within `radius` of `centre`. `weight` is given the distance to a pixel's middle.
    fn new(centre: f64, radius: f64, length: usize, weight: impl Fn(f64) -> f64) -> Self {
        let start = ((centre - radius) as usize).min(length - 1);
        let end = ((centre + radius).ceil() as usize).clamp(start + 1, length);
        let weights = (start..end).map(|pixel| weight(pixel as f64 + 0.5 - centre));
        let total: f64 = weights.clone().sum();
        Self { start, weights: weights.map(|weight| (weight / total) as f32).collect() }
    }
}

/// The cubic that is 1 at 0 and 0 at every other whole number, so that an image at its own size is unchanged.
fn catmull_rom(x: f64) -> f64 {
    match x.abs() {
        x @ ..1.0 => (1.5 * x - 2.5) * x * x + 1.0,
        x @ ..2.0 => ((-0.5 * x + 2.5) * x - 4.0) * x + 2.0,
        _ => 0.0,
    }
}
