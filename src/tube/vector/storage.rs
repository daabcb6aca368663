//! The direct-view storage tube. Wherever the beam has left enough charge, flood guns keep the
//! phosphor glowing at one dim level, until an erase light_planes the whole screen and lets it go dark.

use fearless_simd::prelude::*;

use crate::display::beam::Time;
use crate::support::simd::{BLOCK, Bound, load, store};
use crate::tube::sparse::SparseRowMut;

/// The light of a written place, and of one that the flood guns leave unwritten.
const WRITTEN: f32 = 0.62;
const UNWRITTEN: f32 = 0.006;
/// The charge at which a place is fully written. The middle of a line gets 1.
const THRESHOLD: f32 = 0.85;
/// An erase light_planes the screen this brightly for so many seconds, then fades with this time constant.
const FLASH: f32 = 0.8;
const FLASH_SECONDS: f32 = 0.08;
const FADE_SECONDS: f32 = 0.06;

/// The light of the unwritten screen.
pub(super) fn flood(since_erase: Option<Time>, clean: bool) -> f32 {
    let fade = |time: Time| ((FLASH_SECONDS - time.seconds() as f32) / FADE_SECONDS).min(0.0);
    let flash = since_erase.map(fade).filter(|&fade| fade > -12.0).map_or(0.0, f32::exp);
    FLASH * flash + if clean { 0.0 } else { UNWRITTEN }
}

/// Adds the glow to some `strips` of light, whose last of so many `planes` is the charge:
/// `light += flood + WRITTEN × min(1, charge / THRESHOLD)`.
#[inline(always)]
pub(super) fn glow<S: Simd>(simd: S, flood: f32, strips: &mut [SparseRowMut], planes: usize) {
    for strip in strips {
        for row in strip.values.chunks_exact_mut(planes) {
            let Some((charge, layers)) = row.split_last_mut() else { continue };
            for at in (0..BLOCK).step_by(S::f32s::LEN) {
                let written = (load(simd, charge, at) * (WRITTEN / THRESHOLD)).at_most(WRITTEN);
                for light in layers.iter_mut() {
                    store::<S>(load(simd, light, at) + written + flood, light, at);
                }
            }
        }
        if flood > 0.0 {
            strip.lit.fill(true);
        }
    }
}
