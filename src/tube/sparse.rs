//! A grid of light or energy that knows where it is dark, so that those parts cost almost nothing.
//!
//! Each row is cut into blocks of 16 columns, and each of those has a flag. **Where the flag is
//! clear, every value is zero.** So a reader may skip a dark block or read it, as suits it, and a
//! writer must zero a block when it clears the flag. The order of the values in a row is the user's.

use super::buffer::{AlignedBuffer, Block};
use crate::support::simd::BLOCK;

#[derive(Debug, Default)]
pub(super) struct SparseGrid {
    /// The columns, the rows, and the values that a row has for each column.
    shape: [usize; 3],
    values: AlignedBuffer,
    lit: Vec<bool>,
}

#[derive(Clone, Copy)]
pub(super) struct SparseRow<'a> {
    pub values: &'a [Block],
    pub lit: &'a [bool],
}

pub(super) struct SparseRowMut<'a> {
    pub values: &'a mut [Block],
    pub lit: &'a mut [bool],
}

impl SparseGrid {
    /// Gives it this size, with `depth` values for each column of a row. It is dark if that is a change.
    pub fn reshape(&mut self, width: usize, height: usize, depth: usize) {
        if self.shape != [width, height, depth] {
            self.shape = [width, height, depth];
            self.lit = vec![false; self.blocks() * height];
            self.values = AlignedBuffer::zeroed(self.lit.len() * depth * BLOCK);
        }
    }

    /// The blocks of columns in a row.
    pub fn blocks(&self) -> usize {
        self.shape[0].div_ceil(BLOCK)
    }

    pub fn row(&self, y: usize) -> SparseRow<'_> {
        let blocks = self.blocks();
        let pitch = blocks * self.shape[2];
        SparseRow {
            values: &self.values.as_chunks().0[y * pitch..][..pitch],
            lit: &self.lit[y * blocks..][..blocks],
        }
    }

    /// All the rows from the top, to be shared out in bands.
    pub fn rows_mut(&mut self) -> Vec<SparseRowMut<'_>> {
        let blocks = self.blocks();
        let pitch = blocks * self.shape[2];
        let mut rest = self.values.as_chunks_mut().0;
        let row =
            |lit| SparseRowMut { values: rest.split_off_mut(..pitch).unwrap_or_default(), lit };
        self.lit.chunks_exact_mut(blocks.max(1)).map(row).collect()
    }
}
