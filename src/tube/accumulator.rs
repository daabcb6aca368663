//! What the raster and the vector tube have in common: they turn passes into patches of light.

use std::ops::Range;

use super::buffer::Block;
use super::halo::Halo;
use super::params::FrameParams;
use super::replay::Batch;
use crate::support::image::Region;

/// The most rows in a patch.
pub(super) const PATCH_ROWS: usize = 8;

/// The phosphor, as it gathers the beam's energy.
pub(super) trait Accumulator: Send + Sync {
    /// Lays down a batch of passes. After the last, it has given its light to `halo`.
    fn deposit(&mut self, params: FrameParams, batch: Batch, halo: &mut Halo);

    /// The most rows that it can give in one patch: a power of two, up to [`PATCH_ROWS`].
    fn patch_rows(&self) -> usize;

    /// Gives `visit` the light in some `rows` of the canvas, in strips of `strip_rows` from the
    /// top, and each strip in patches from the left.
    fn read(
        &self,
        params: FrameParams,
        rows: Range<usize>,
        strip_rows: usize,
        visit: &mut dyn FnMut(Patch),
    );
}

/// The light in a few rows of the canvas, from the start of a block of columns.
///
/// ```text
/// values: | row 0: plane 0, plane 1 | row 1: plane 0, plane 1 | … | row 0: plane 0, …
///         |<---------------- block_pitch: one block of columns ---->|<-- the next
/// ```
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch<'a> {
    pub area: Region,
    pub values: &'a [Block],
    pub block_pitch: usize,
    /// The layers of the phosphor, and after them any plane that is not seen.
    pub planes: usize,
    /// For each block of columns, whether it has light. If not, its values mean nothing.
    pub lit: &'a [bool],
}

impl<'a> Patch<'a> {
    /// The rows of one block of columns, unless it is dark.
    #[inline(always)]
    pub fn block(&self, index: usize) -> Option<&'a [Block]> {
        if self.lit[index] { Some(&self.values[index * self.block_pitch..]) } else { None }
    }
}
