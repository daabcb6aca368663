//! The splats of a run of segments, indexed by the bands that they touch.
//!
//! Splats are kept in *groups* of one for each lane, and it is groups that are binned. Segments that
//! follow each other lie close together, so most of a group touches the same one or two bands, and
//! binning costs one push for many splats.

use fearless_simd::prelude::*;

use super::band::BAND_STRIPS;

/// A group holds a vector for each of these numbers, then one for the weight in each plane:
///
/// - the columns of tiles that the splat touches, and the strips, each as [`pack`] gives them;
/// - its middle, x and y, in pixels;
/// - its direction, over the length in pixels of an end's fade;
/// - its half length in such fades, which is 0 for a round dot.
pub(super) const HEAD: usize = 7;

/// A packed range that meets no other.
const NOWHERE: i32 = 0x7fff;

#[derive(Debug, Default)]
pub(super) struct BinnedSplats {
    /// The groups. Beyond `used` is what an earlier image left.
    numbers: Vec<f32>,
    used: usize,
    /// For each band, where the groups that may touch it start.
    bands: Vec<Vec<u32>>,
}

impl BinnedSplats {
    /// Empties it, for a screen of so many strips.
    pub fn clear(&mut self, strips: usize) {
        self.used = 0;
        self.bands.resize_with(strips.div_ceil(BAND_STRIPS), Vec::new);
        self.bands.iter_mut().for_each(Vec::clear);
    }

    /// A new group of this length, to be filled in, whose splats touch these packed `strips`.
    #[inline(always)]
    pub fn add<S: Simd>(&mut self, strips: S::i32s, length: usize) -> &mut [f32] {
        let top = (strips & 0xffff).reduce_min() as usize;
        let bottom = (strips >> 16).reduce_max() as usize;
        let start = self.used;
        for band in top / BAND_STRIPS..bottom.div_ceil(BAND_STRIPS) {
            self.bands[band].push(start as u32);
        }
        self.used += length;
        if self.numbers.len() < self.used {
            self.numbers.resize(self.used, 0.0);
        }
        &mut self.numbers[start..][..length]
    }

    /// The groups, each of this length, that may touch a band.
    #[inline(always)]
    pub fn groups(&self, band: usize, length: usize) -> impl Iterator<Item = &[f32]> {
        self.bands[band].iter().map(move |&start| &self.numbers[start as usize..][..length])
    }
}

/// Ranges as two 16-bit numbers each. One that is not `wanted` is empty.
#[inline(always)]
pub(super) fn pack<S: Simd>(simd: S, [start, end]: [S::i32s; 2], wanted: S::mask32s) -> S::i32s {
    wanted.select(start | end << 16, S::i32s::splat(simd, NOWHERE))
}
