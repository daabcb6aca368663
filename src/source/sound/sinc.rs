//! Band-limited interpolation: the one smooth curve that the samples stand for.

use std::array::from_fn;
use std::f64::consts::PI;
use std::sync::LazyLock;

use super::Sample;

/// The samples on each side of a position that bear on it.
pub const REACH: usize = 16;
/// The positions between two samples that the table holds.
pub const PHASES: usize = 256;

/// sin(πx) / πx, faded out to `REACH` by a Blackman window. It is flat to 0.41 of the sample rate.
pub fn kernel(x: f64) -> f64 {
    let angle = PI * x / REACH as f64;
    let window = 0.42 + 0.5 * angle.cos() + 0.08 * (2.0 * angle).cos();
    match x.abs() {
        0.0 => 1.0,
        distance if distance < REACH as f64 => window * (PI * x).sin() / (PI * x),
        _ => 0.0,
    }
}

static WEIGHTS: LazyLock<Vec<[f32; 2 * REACH]>> = LazyLock::new(|| {
    let row = |phase: usize| {
        let position = (REACH - 1) as f64 + phase as f64 / PHASES as f64;
        from_fn(|tap| kernel(position - tap as f64) as f32)
    };
    (0..=PHASES).map(row).collect()
});

/// One channel's value `phase / PHASES` of the way from sample `index` to the next.
#[inline]
pub fn between(samples: &[f32], index: usize, phase: usize) -> f32 {
    dot(&samples[index + 1 - REACH..=index + REACH], &WEIGHTS[phase])
}

/// The sum of products, in eight parts so that it runs on vector instructions.
#[inline]
pub fn dot(first: &[f32], second: &[f32]) -> f32 {
    let pairs = first.as_chunks::<8>().0.iter().zip(second.as_chunks::<8>().0);
    pairs.fold([0.0; 8], |sums, (a, b)| from_fn(|lane| sums[lane] + a[lane] * b[lane])).iter().sum()
}

/// The signal at `position`, without what is too high for output samples `stride` samples apart.
pub fn resample(samples: &[Sample], position: f64, stride: f64) -> Sample {
    let (stride, weights) = (stride.max(1.0), &*WEIGHTS);
    let reach = stride * REACH as f64;
    let first = (position - reach).floor() as usize + 1;
    let mut sums = [0.0; 3];
    for (index, sample) in samples.iter().enumerate().take((position + reach) as usize).skip(first)
    {
        let steps = (index as f64 - position).abs() / stride * PHASES as f64;
        let (whole, part) = (steps as usize, steps.fract() as f32);
        let weight = |next: usize| {
            weights[whole % PHASES + next][REACH - 1 - (whole / PHASES).min(REACH - 1)]
        };
        let weight = weight(0) + (weight(1) - weight(0)) * part;
        sums = from_fn(|channel| sums[channel] + weight * sample[channel]);
    }
    sums.map(|sum| sum / stride as f32)
}
