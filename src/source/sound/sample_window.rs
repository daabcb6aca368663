//! The stretch of a signal that is in memory. The oldest samples fall off as new ones come.

use std::collections::VecDeque;

use super::Sample;

/// 12 MB: five seconds at 192 kHz.
const MOST_SAMPLES: usize = 1 << 20;

#[derive(Default)]
pub struct SampleWindow {
    /// The number of the oldest sample.
    pub start: i64,
    samples: VecDeque<Sample>,
}

impl SampleWindow {
    /// The number of the sample that comes next.
    pub fn end(&self) -> i64 {
        self.start + self.samples.len() as i64
    }

    /// Forgets everything, and goes on from sample `start`.
    pub fn restart(&mut self, start: i64) {
        self.samples.clear();
        self.start = start;
    }

    pub fn push(&mut self, sample: Sample) {
        if self.samples.len() == MOST_SAMPLES {
            self.samples.pop_front();
            self.start += 1;
        }
        self.samples.push_back(sample);
    }

    /// The sample with this number, or the nearest that there is.
    pub fn nearest(&self, number: i64) -> Option<Sample> {
        let last = self.samples.len().checked_sub(1)?;
        Some(self.samples[(number - self.start).clamp(0, last as i64) as usize])
    }
}
