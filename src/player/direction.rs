//! Back or forward.

/// Which way through time, along a list, or round a knob.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Back = -1,
    Forward = 1,
}

impl Direction {
    /// The neighbour of place `index` in a ring of `count`.
    pub fn round(self, index: usize, count: usize) -> usize {
        (index + count).wrapping_add_signed(self as isize) % count
    }
}
