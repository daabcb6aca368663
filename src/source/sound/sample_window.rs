//! The stretch of a signal that is in memory. The oldest frames fall off as new ones come.

use std::collections::VecDeque;

use super::Sample;

/// 12 MB: five seconds at 192 kHz.
const MOST_FRAMES: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Tape {
    /// The number of the oldest frame.
    pub start: i64,
    frames: VecDeque<Sample>,
}

impl Tape {
    /// The number of the frame that comes next.
    pub fn end(&self) -> i64 {
        self.start + self.frames.len() as i64
    }

    /// Forgets everything, and goes on from frame `start`.
    pub fn restart(&mut self, start: i64) {
        self.frames.clear();
        self.start = start;
    }

    pub fn push(&mut self, frame: Sample) {
        if self.frames.len() == MOST_FRAMES {
            self.frames.pop_front();
            self.start += 1;
        }
        self.frames.push_back(frame);
    }

    /// The frame with this number, or the nearest that there is.
    pub fn nearest(&self, number: i64) -> Option<Sample> {
        let last = self.frames.len().checked_sub(1)?;
        Some(self.frames[(number - self.start).clamp(0, last as i64) as usize])
    }
}
