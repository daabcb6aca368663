//! What a program with `state` needs in order to go back in time: checkpoints and a log of input.

use super::input::Input;
use super::vm::Memory;
use crate::display::beam::Time;

/// Changes of input that are remembered: an hour of a mouse that never rests.
const LOG_LENGTH: usize = 1 << 18;

/// The memory before some of the steps taken. They thin out with age, so that there are only
/// about 2·log₂ n of them, and going back d steps costs about d steps.
#[derive(Debug)]
pub struct Checkpoints(Vec<(u64, Memory)>);

impl Checkpoints {
    pub fn new(at_power_on: Memory) -> Self {
        Self(vec![(0, at_power_on)])
    }

    /// Whether the one before `step` is still wanted once the program has reached `now`.
    pub fn keeps(step: u64, now: u64) -> bool {
        step == 0 || now.saturating_sub(step) >> step.trailing_zeros() < 4
    }

    /// The latest that is no later than `step`.
    pub fn before(&self, step: u64) -> &(u64, Memory) {
        &self.0[self.0.partition_point(|row| row.0 <= step) - 1]
    }

    pub fn insert(&mut self, step: u64, memory: impl FnOnce() -> Memory) {
        if let Err(place) = self.0.binary_search_by_key(&step, |row| row.0) {
            self.0.insert(place, (step, memory()));
            // Those ahead of `step` thin out with distance in the same way.
            self.0.retain(|row| Self::keeps(row.0, row.0 + row.0.abs_diff(step)));
        }
    }

    /// Forgets all that depend on `step` or a later one.
    pub fn forget_after(&mut self, step: u64) {
        self.0.retain(|row| row.0 <= step);
    }
}

/// Each change of input, with the time from which it holds.
#[derive(Debug, Default)]
pub struct InputLog(Vec<(Time, Input)>);

impl InputLog {
    /// Makes `input` hold from `from` on. It is false if that changes nothing.
    pub fn set(&mut self, from: Time, input: Input) -> bool {
        let length = self.0.len();
        self.0.truncate(self.count_until(from));
        if self.at(from) == input {
            return self.0.len() < length;
        }
        if self.0.len() >= LOG_LENGTH {
            self.0.drain(..LOG_LENGTH / 2);
        }
        self.0.push((from, input));
        true
    }

    fn count_until(&self, time: Time) -> usize {
        self.0.partition_point(|row| row.0 <= time)
    }

    pub fn at(&self, time: Time) -> Input {
        self.0[..self.count_until(time)].last().map(|row| row.1.clone()).unwrap_or_default()
    }

    /// The input at `until`, with every key that has been down since `after`, however briefly.
    pub fn during(&self, after: Time, until: Time) -> Input {
        let mut input = self.at(until);
        for (_, brief) in &self.0[self.count_until(after)..self.count_until(until)] {
            input.keys.extend_from_slice(&brief.keys);
        }
        input
    }
}
