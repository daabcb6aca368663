//! How wide the spot is on a raster, which decides whether the scan lines can be seen.

use crate::tube::params::FrameParams;
use crate::tube::spot::{EDGE_RADIUS, PIXEL_VARIANCE, SCAN_RADIUS, ease, mix};

/// Radii, in scan lines, at which equal lines add up to a flat field: the first zeros of the
/// spot's Fourier transform. Beyond the last, the ripple is under 0.2 %.
const FLAT: [f32; 3] = [1.302, 1.862, 2.394];
/// Scan lines fade in between these spacings in pixels. Any closer, they would turn into moiré.
const RESOLVED: [f32; 2] = [2.4, 4.0];
/// The radius in scan lines of a dim and of a bright line.
const PROGRESSIVE: [f32; 2] = [0.58, 0.92];
const INTERLACED: [f32; 2] = [0.72, 1.08];
/// A mode with a few dozen lines is there to show its pixels, so they are kept apart.
const COARSE: [f32; 2] = [0.6, 0.68];

/// The size of the spot.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Focus {
    /// Its radius in scan lines, for a dim line and a bright one.
    pub down: [f32; 2],
    /// The radius of a sample's edge, in samples of the signal.
    pub across: f32,
}

impl Focus {
    pub fn new(FrameParams { spec, map, .. }: FrameParams, samples: usize, lines: usize) -> Self {
        let sample = 2.0 * map.half[0] / samples as f32;
        let line = 2.0 * map.half[1] / lines as f32;
        let fine = if spec.fields() == 2 { INTERLACED } else { PROGRESSIVE };
        let natural = [0, 1].map(|at| mix(COARSE[at], fine[at], ease(48.0, 192.0, lines as f32)));
        let natural = if spec.clean { [natural[1]; 2] } else { natural };
        let blur = spec.knobs.blur();

        // Unequal fields make a pattern of twice the spacing, which must not turn into moiré either.
        let least = if spec.fields() == 2 && !spec.clean { 1.7 } else { FLAT[0] } / line;
        let flat = FLAT.into_iter().find(|&flat| flat >= least - 1e-3).unwrap_or(least);
        let down = natural.map(|radius| {
            let seen = (radius * blur).hypot(SCAN_RADIUS * PIXEL_VARIANCE.sqrt() / line);
            mix(flat.max(radius * blur), seen, ease(RESOLVED[0], RESOLVED[1], line))
        });

        let sigma = blur * (natural[1] * line / SCAN_RADIUS).min(0.32 * sample);
        let across = EDGE_RADIUS * (sigma * sigma + PIXEL_VARIANCE).sqrt();
        Self { down, across: if spec.clean { across } else { across.max(1.1) } / sample }
    }
}
