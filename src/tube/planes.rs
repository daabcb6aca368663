//! Buffers of light, laid out for vector instructions.

use std::cell::RefCell;
use std::ops::Range;

use fearless_simd::prelude::*;

use super::accumulator::PATCH;
use crate::support::simd::load;

pub(super) use crate::support::simd::BLOCK;

/// The length of a line that holds `width` values, with room for a vector to overhang the last.
pub(super) const fn stride(width: usize) -> usize {
    (width + BLOCK).next_multiple_of(BLOCK)
}

/// Several grids of one size. A row holds one line of each, one after another.
#[derive(Debug, Default)]
pub(super) struct Planes {
    shape: [usize; 3],
    store: Vec<f32>,
    aligned: Range<usize>,
}

impl Planes {
    /// Gives it `count` planes of this size. They are black if that is a change.
    pub fn reshape(&mut self, width: usize, height: usize, count: usize) {
        if self.shape != [width, height, count] {
            let length = stride(width) * count * height;
            self.shape = [width, height, count];
            self.store = vec![0.0; length + BLOCK];
            self.aligned = aligned(&self.store, length);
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

    pub fn values(&self) -> &[f32] {
        &self.store[self.aligned.clone()]
    }

    pub fn values_mut(&mut self) -> &mut [f32] {
        &mut self.store[self.aligned.clone()]
    }

    pub fn row(&self, y: usize) -> &[f32] {
        &self.values()[y * self.pitch()..][..self.pitch()]
    }

    pub fn row_mut(&mut self, y: usize) -> &mut [f32] {
        let pitch = self.pitch();
        &mut self.values_mut()[y * pitch..][..pitch]
    }

    /// The part from column `x` of row `y` on.
    pub fn patch(&self, x: usize, y: usize) -> Patch<'_> {
        Patch::new(&self.values()[y * self.pitch() + x..], self.stride(), self.shape[2])
    }

    /// Runs of `rows` rows from the top, and after them empty runs without end.
    pub fn bands(&mut self, rows: usize) -> impl Iterator<Item = &mut [f32]> + Send {
        let length = (rows * self.pitch()).max(1);
        self.values_mut().chunks_mut(length).chain(std::iter::repeat_with(Default::default))
    }
}

/// A rectangle of values that are laid out as in [`Planes`], counted from its own corner.
#[derive(Clone, Copy, Debug)]
pub(super) struct Patch<'a> {
    values: &'a [f32],
    stride: usize,
    pitch: usize,
}

impl<'a> Patch<'a> {
    /// No light in any plane of any row.
    pub const BLACK: Self = Self { values: &[0.0; PATCH[0]], stride: 0, pitch: 0 };

    /// Rows of `count` lines, each `stride` on from the last.
    pub fn new(values: &'a [f32], stride: usize, count: usize) -> Self {
        Self { values, stride, pitch: stride * count }
    }

    /// The start of row `y` in each of the first `COUNT` planes.
    #[inline(always)]
    pub fn lines<const COUNT: usize>(self, y: usize, length: usize) -> [&'a [f32]; COUNT] {
        let mut lines = [self.values; COUNT];
        for (plane, line) in lines.iter_mut().enumerate() {
            *line = &self.values[y * self.pitch + plane * self.stride..][..length];
        }
        lines
    }

    /// The vector at (x, y) of each of the first `COUNT` planes.
    #[inline(always)]
    pub fn get<S: Simd, const COUNT: usize>(self, simd: S, x: usize, y: usize) -> [S::f32s; COUNT] {
        // The part that is cut out has the same length each time, so a loop checks only its start.
        let length = (COUNT - 1) * self.stride + S::f32s::LEN;
        let part = &self.values[y * self.pitch + x..][..length];
        let mut vectors = [S::f32s::splat(simd, 0.0); COUNT];
        for (plane, vector) in vectors.iter_mut().enumerate() {
            *vector = load(simd, part, plane * self.stride);
        }
        vectors
    }
}

fn aligned(store: &[f32], length: usize) -> Range<usize> {
    let start = store.as_ptr().align_offset(size_of::<[f32; BLOCK]>()).min(BLOCK);
    start..start + length
}

/// Lends `work` this thread's own buffers of these lengths, with anything in them.
/// They stay in the thread's cache from one band to the next.
pub(super) fn with_scratch<const N: usize>(
    lengths: [usize; N],
    work: impl FnOnce([&mut [f32]; N]),
) {
    thread_local!(static SCRATCH: RefCell<Vec<f32>> = const { RefCell::new(Vec::new()) });
    SCRATCH.with_borrow_mut(|store| {
        let total = lengths.iter().sum::<usize>();
        store.resize(store.len().max(total + BLOCK), 0.0);
        let range = aligned(store, total);
        let mut rest = &mut store[range];
        work(lengths.map(|length| rest.split_off_mut(..length).unwrap_or_default()));
    });
}
