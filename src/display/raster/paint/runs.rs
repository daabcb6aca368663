//! Runs of one colour, stored in batches.
//!
//! A processor often guesses the length of a run wrong. If the next one's ends are still to be
//! worked out, it then waits for that too, so the ends of many runs are gathered first.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use crate::display::raster::Code;

/// Stores `code` at these addresses, with the widest stores that the processor has.
pub(super) fn store(runs: &[Range<usize>], memory: &mut [Code], code: Code) {
    dispatch!(Level::new(), _ => store_each(runs, memory, code));
}

/// Blocks that overlap take the place of a loop over the odd pixels.
#[inline(always)]
fn store_each(runs: &[Range<usize>], memory: &mut [Code], code: Code) {
    for run in runs {
        let run = &mut memory[run.clone()];
        let length = run.len();
        if let Some(last) = run.last_chunk_mut::<16>() {
            *last = [code; 16];
            run.as_chunks_mut().0.fill([code; 16]);
        } else if length >= 4 {
            for start in [0, 4, 8, 12] {
                run[start.min(length - 4)..][..4].copy_from_slice(&[code; 4]);
            }
        } else if length > 0 {
            [run[0], run[length / 2], run[length - 1]] = [code; 3];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_of_any_length_covers_just_its_addresses() {
        for end in 3..60 {
            let mut memory = [0; 64];
            store(&[3..end, 62..63], &mut memory, 7);
            let is_set = |address| (3..end).contains(&address) || address == 62;
            assert_eq!(memory, std::array::from_fn(|address| if is_set(address) { 7 } else { 0 }));
        }
    }
}
