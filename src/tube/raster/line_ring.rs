//! The last few scan lines, spread along their length into pixels: a ring buffer.
//!
//! Line n is in slot `n mod slots`, and `slots` is a power of two. The vertical filter works down one
//! block of columns at a time, so the order is block, slot, layer:
//!
//! ```text
//! | block 0: slot 0 R G B, slot 1 R G B, … | block 1: slot 0 R G B, … |
//! ```

use crate::tube::buffer::Block;

/// What one block of one slot holds.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Content {
    /// Light that can be seen.
    Lit,
    /// Light too dim to be seen, or, before its first line, anything.
    Dim,
    Zero,
}

impl Content {
    /// Makes the `layers` of the block zero, unless they are already.
    #[inline(always)]
    pub fn darken(&mut self, layers: &mut [Block]) {
        if std::mem::replace(self, Self::Zero) != Self::Zero {
            layers.fill(Block::default());
        }
    }
}

pub(super) struct LineRing<'a> {
    values: &'a mut [Block],
    /// For each block and slot.
    contents: Vec<Content>,
    slots: usize,
    layers: usize,
    /// Lines above the screen have negative numbers.
    next_line: i32,
}

impl<'a> LineRing<'a> {
    /// An empty ring in `values`.
    pub fn new(values: &'a mut [Block], [blocks, slots, layers]: [usize; 3]) -> Self {
        Self {
            values,
            contents: vec![Content::Dim; blocks * slots],
            slots,
            layers,
            next_line: i32::MIN,
        }
    }

    pub fn layers(&self) -> usize {
        self.layers
    }

    pub fn next_line(&self) -> i32 {
        self.next_line
    }

    /// Leaves out any lines before this one that are still to come.
    pub fn skip_to(&mut self, line: i32) {
        self.next_line = self.next_line.max(line);
    }

    /// Adds the next line. Its layers and its content in each block, from the left, are to be filled in.
    #[inline(always)]
    pub fn push(&mut self) -> impl Iterator<Item = (&mut [Block], &mut Content)> {
        let Self { slots, layers, .. } = *self;
        let slot = self.next_line as usize & (slots - 1);
        self.next_line += 1;
        let columns = self.values.chunks_exact_mut(slots * layers);
        let columns = columns.zip(self.contents.chunks_exact_mut(slots));
        columns.map(move |(values, contents)| {
            (&mut values[slot * layers..][..layers], &mut contents[slot])
        })
    }

    /// Adds a line with no light.
    pub fn push_dark(&mut self) {
        for (layers, content) in self.push() {
            content.darken(layers);
        }
    }

    /// The slots of one block of columns, and their contents.
    #[inline(always)]
    pub fn column<const LAYERS: usize>(&self, block: usize) -> (&[[Block; LAYERS]], &[Content]) {
        let values = &self.values[block * self.slots * LAYERS..];
        (&values.as_chunks().0[..self.slots], &self.contents[block * self.slots..][..self.slots])
    }
}
