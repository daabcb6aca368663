//! Memory for the kernels: floats that start on a cache line, and each thread's scratch buffers.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut, Range};

use crate::support::simd::BLOCK;

/// Neighbouring values of one row: a cache line, and a whole number of SIMD vectors of any width.
pub(super) type Block = [f32; BLOCK];

/// Floats whose first is at the start of a cache line.
#[derive(Debug, Default)]
pub(super) struct AlignedBuffer {
    store: Vec<f32>,
    aligned: Range<usize>,
}

impl AlignedBuffer {
    /// It takes plain floats and skips a few, because the system then hands out zeroed pages only
    /// as they are touched. Those under a dark part of the screen never are.
    pub fn zeroed(length: usize) -> Self {
        let store = vec![0.0; length + BLOCK];
        let start = store.as_ptr().align_offset(size_of::<Block>()).min(BLOCK);
        Self { store, aligned: start..start + length }
    }
}

impl Deref for AlignedBuffer {
    type Target = [f32];

    fn deref(&self) -> &[f32] {
        &self.store[self.aligned.clone()]
    }
}

impl DerefMut for AlignedBuffer {
    fn deref_mut(&mut self) -> &mut [f32] {
        &mut self.store[self.aligned.clone()]
    }
}

/// Lends `work` buffers of these lengths, each a whole number of blocks, with anything in them.
/// They belong to this thread, so they stay in its cache from one band to the next.
pub(super) fn with_scratch<const N: usize>(
    lengths: [usize; N],
    work: impl FnOnce([&mut [f32]; N]),
) {
    // It is a stack, so that `work` may borrow more.
    thread_local!(static IDLE: RefCell<Vec<AlignedBuffer>> = const { RefCell::new(Vec::new()) });
    let total = lengths.iter().sum();
    let idle = IDLE.with_borrow_mut(Vec::pop).filter(|buffer| buffer.len() >= total);
    let mut buffer = idle.unwrap_or_else(|| AlignedBuffer::zeroed(total));
    let mut rest = &mut buffer[..];
    work(lengths.map(|length| rest.split_off_mut(..length).unwrap_or_default()));
    IDLE.with_borrow_mut(|idle| idle.push(buffer));
}
