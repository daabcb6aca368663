//! Bresenham's line as addresses in memory, which is how display hardware steps it.
//!
//! Two things hold a processor back in the plain loop. Each decision waits for the one before, and
//! the end of a short line comes as a surprise. So a long line takes its decisions from a carry,
//! and a short one is looked up.

use std::hint::select_unpredictable;

use super::bresenham;
use super::fast::ClippedLine;
use super::octant::{Octant, Tie};
use crate::geometry::{Pixel, PixelRect};

/// A short line goes at most this far each way.
const SHORT: i64 = 15;
/// The values that Δx, or Δy, can have on a short line.
const SIDE: i64 = 2 * SHORT + 1;
/// The pixels that are stored for any short line. The rest are stored only if it has more.
const ALWAYS: usize = 10;
/// The greatest 2Δx for which [`LineWriter::by_carries`] is exact.
const CARRY_REACH: i64 = 1 << 21;

/// Stores lines in memory that holds a value for each pixel, row by row from the bottom.
#[derive(Debug)]
pub(crate) struct LineWriter {
    width: i64,
    /// For each Δy and Δx, how far each pixel's address is from the first's. The last is repeated
    /// to the end, since storing it again costs less than finding out when to stop.
    short: Vec<[i32; SHORT as usize + 1]>,
}

impl LineWriter {
    /// For rows of this length.
    pub fn new(width: usize) -> Self {
        let mut writer = Self { width: width as i64, short: Vec::new() };
        let offsets = |index: i64| {
            let to = Pixel::new(index % SIDE - SHORT, index / SIDE - SHORT);
            let (mut offsets, mut slot) = ([writer.address(to) as i32; _], 0);
            ClippedLine::whole(Pixel::default(), to).for_each(|pixel| {
                offsets[slot] = writer.address(pixel) as i32;
                slot += 1;
            });
            offsets
        };
        if i32::try_from(writer.address(Pixel::new(SHORT, SHORT))).is_ok() {
            writer.short = (0..SIDE * SIDE).map(offsets).collect();
        }
        writer
    }

    /// Stores `value` along a line that lies wholly in `memory`, and counts the stores.
    #[inline(always)]
    pub fn inside<T: Copy>(&self, [from, to]: [Pixel; 2], memory: &mut [T], value: T) -> u64 {
        let [across, up] = [to.x - from.x, to.y - from.y].map(|delta| (delta + SHORT) as u64);
        if across.max(up) < SIDE as u64
            && let Some(offsets) = self.short.get((up * SIDE as u64 + across) as usize)
        {
            let first = self.address(from);
            let mut store = |&by: &i32| memory[(first + i64::from(by)) as usize] = value;
            offsets[..ALWAYS].iter().for_each(&mut store);
            if offsets[ALWAYS - 1] != offsets[ALWAYS] {
                offsets[ALWAYS..].iter().for_each(store);
            }
            return offsets.len() as u64;
        }
        self.long(from, to, memory, value)
    }

    #[inline(never)]
    fn long<T: Copy>(&self, from: Pixel, to: Pixel, memory: &mut [T], value: T) -> u64 {
        self.by_carries(ClippedLine::whole(from, to), memory, value)
    }

    /// Stores `value` along the part of any line that is `within` the memory, and counts the stores.
    pub fn clipped<T: Copy>(
        &self,
        [from, to]: [Pixel; 2],
        within: PixelRect,
        memory: &mut [T],
        value: T,
    ) -> u64 {
        if let Some(line) = ClippedLine::new(from, to, within) {
            return self.by_carries(line, memory, value);
        }
        let line = Octant::new(from, to);
        let columns = line.visible(within, line.tie(Tie::Diagonal));
        if columns.is_empty() {
            return 0;
        }
        for step in bresenham::steps_in(line, columns.clone()) {
            memory[self.address(step.pixel) as usize] = value;
        }
        (columns.end - columns.start) as u64
    }

    /// The error term, p − 2Δy + 2Δx, gains 2Δy at each step and loses 2Δx when it reaches that.
    /// Scaled so that 2Δx is 2⁶⁴, the test is the carry and the subtraction is free. The scale is
    /// rounded up, by too little to add up to a unit along the line.
    #[inline(always)]
    fn by_carries<T: Copy>(&self, line: ClippedLine, memory: &mut [T], value: T) -> u64 {
        let ClippedLine { first, count, moves, decision, twice_rise, twice_run } = line;
        if !(1..=CARRY_REACH).contains(&twice_run) {
            line.for_each(|pixel| memory[self.address(pixel) as usize] = value);
            return count as u64;
        }
        let scaled = |units: i64| (u64::MAX / twice_run as u64 + 1).wrapping_mul(units as u64);
        let (mut error, gain) = (scaled(decision - twice_rise + twice_run), scaled(twice_rise));
        let [along, across] = moves.map(|step| self.address(step));
        let diagonal = along + across;
        // At 45° the gain is a whole 2⁶⁴, and so never shows as a carry.
        let straight = if twice_rise == twice_run { diagonal } else { along };
        let mut address = self.address(first);
        for _ in 0..count {
            memory[address as usize] = value;
            let carries;
            (error, carries) = error.overflowing_add(gain);
            address += select_unpredictable(carries, diagonal, straight);
        }
        count as u64
    }

    #[inline]
    fn address(&self, pixel: Pixel) -> i64 {
        pixel.y.wrapping_mul(self.width).wrapping_add(pixel.x)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::testing::pixels_of;

    /// Stores a line in `memory`, then takes Bresenham's pixels out again one by one.
    fn check(writer: &LineWriter, memory: &mut [bool], ends: [Pixel; 2]) {
        writer.inside(ends, memory, true);
        for step in bresenham::steps(ends[0], ends[1]) {
            assert!(std::mem::take(&mut memory[writer.address(step.pixel) as usize]), "{ends:?}");
        }
        assert!(!memory.contains(&true), "{ends:?}");
    }

    #[test]
    fn every_line_to_twice_the_short_length_has_bresenhams_pixels() {
        let (writer, mut memory) = (LineWriter::new(61), [false; 61 * 61]);
        for to in pixels_of(PixelRect::of_size(61, 61)) {
            check(&writer, &mut memory, [Pixel::new(30, 30), to]);
        }
    }

    #[test]
    fn the_carries_are_still_exact_on_the_longest_lines_that_use_them() {
        let width = CARRY_REACH / 2 + 2;
        let (writer, mut memory) =
            (LineWriter::new(width as usize), vec![false; 4 * width as usize]);
        for x in [width - 4, width - 3, width - 1] {
            check(&writer, &mut memory, [Pixel::new(0, 0), Pixel::new(x, 3)]);
            check(&writer, &mut memory, [Pixel::new(x, 0), Pixel::new(0, 3)]);
        }
    }
}
