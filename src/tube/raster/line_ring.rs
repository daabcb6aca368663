//! The last few scan lines, spread along their length into pixels: a ring buffer.
//!
//! Line n is in slot `n mod slots`, and `slots` is a power of two. The vertical filter works down one
//! block of columns at a time, so the order is block, slot, layer:
//!
//! ```text
//! | block 0: slot 0 R G B, slot 1 R G B, … | block 1: slot 0 R G B, … |
//! ```

use crate::tube::buffer::Block;

pub(super) struct LineRing<'a> {
    values: &'a mut [Block],
    /// For each block and slot, whether it has light that can be seen.
    lit: Vec<bool>,
    slots: usize,
    layers: usize,
    /// Lines above the screen have negative numbers.
    next_line: i32,
}

impl<'a> LineRing<'a> {
    /// An empty ring in `values`.
    pub fn new(values: &'a mut [Block], [blocks, slots, layers]: [usize; 3]) -> Self {
        Self { values, lit: vec![false; blocks * slots], slots, layers, next_line: i32::MIN }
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

    /// Adds the next line. Its layers and its flag in each block, from the left, are to be filled in.
    #[inline(always)]
    pub fn push(&mut self) -> impl Iterator<Item = (&mut [Block], &mut bool)> {
        let Self { slots, layers, .. } = *self;
        let slot = self.next_line as usize & (slots - 1);
        self.next_line += 1;
        let columns = self.values.chunks_exact_mut(slots * layers);
        let columns = columns.zip(self.lit.chunks_exact_mut(slots));
        columns.map(move |(values, lit)| (&mut values[slot * layers..][..layers], &mut lit[slot]))
    }

    /// Adds a line with no light.
    pub fn push_dark(&mut self) {
        for (layers, lit) in self.push() {
            layers.fill(Block::default());
            *lit = false;
        }
    }

    /// The slots of one block of columns, and their flags.
    #[inline(always)]
    pub fn column<const LAYERS: usize>(&self, block: usize) -> (&[[Block; LAYERS]], &[bool]) {
        let values = &self.values[block * self.slots * LAYERS..];
        (&values.as_chunks().0[..self.slots], &self.lit[block * self.slots..][..self.slots])
    }
}
