//! Several grids of floats of one size, in which every value is worked on: the halo's cells.

use super::buffer::AlignedBuffer;
use crate::support::simd::BLOCK;

/// The length of a line that holds `width` values, with room for a vector to overhang the last.
pub(super) const fn stride(width: usize) -> usize {
    (width + BLOCK).next_multiple_of(BLOCK)
}

/// A row holds one line of each plane, one after another.
#[derive(Debug, Default)]
pub(super) struct Planes {
    shape: [usize; 3],
    values: AlignedBuffer,
}

impl Planes {
    /// Gives it `count` planes of this size. They are black if that is a change.
    pub fn reshape(&mut self, width: usize, height: usize, count: usize) {
        if self.shape != [width, height, count] {
            self.shape = [width, height, count];
            self.values = AlignedBuffer::zeroed(stride(width) * count * height);
        }
    }

    pub fn width(&self) -> usize {
        self.shape[0]
    }

    pub fn height(&self) -> usize {
        self.shape[1]
    }

    /// The length of a line.
    pub fn stride(&self) -> usize {
        stride(self.width())
    }

    /// The length of a row.
    pub fn pitch(&self) -> usize {
        self.stride() * self.shape[2]
    }

    pub fn row(&self, y: usize) -> &[f32] {
        &self.values[y * self.pitch()..][..self.pitch()]
    }

    pub fn row_mut(&mut self, y: usize) -> &mut [f32] {
        let pitch = self.pitch();
        &mut self.values[y * pitch..][..pitch]
    }

    /// Runs of `rows` rows from the top, and after them empty runs without end.
    pub fn bands(&mut self, rows: usize) -> impl Iterator<Item = &mut [f32]> + Send {
        let length = (rows * self.pitch()).max(1);
        self.values.chunks_mut(length).chain(std::iter::repeat_with(Default::default))
    }
}
