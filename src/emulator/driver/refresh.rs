//! A refreshed vector display in time: each cycle starts when the one before it has ended.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::timing::EPOCH;
use super::vector_frame::{VectorFrame, VectorFrameCache};
use crate::display::beam::{Pass, Path, Time};
use crate::emulator::Source;
use crate::pipeline::Workstation;

/// The cycles whose times are kept, so that going back does not work them out again.
const TIMES_KEPT: usize = 2048;
/// The cycles whose frames are kept: the next, the one under way, and those that the eye looks back at.
const FRAMES_KEPT: usize = 4;
/// The segments of the paths that are kept after a jump in time: about 200 MB at the most.
const SEGMENTS_KEPT: usize = 4_000_000;
/// A list of this many segments takes longer to make than another thread takes to start on it.
const LONG_LIST: usize = 10_000;

pub(crate) struct RefreshDriver {
    pub(super) cache: VectorFrameCache,
    /// Cycles that follow each other.
    times: VecDeque<Range<Time>>,
    /// By their starts.
    frames: VecDeque<(Time, Arc<VectorFrame>)>,
    /// The paths that were made on the way to the latest cycle, by their starts. After a jump they
    /// are made to find when that cycle starts, and then the tube asks for them again for its afterglow.
    paths_on_the_way: VecDeque<(Time, Arc<Path>)>,
    epoch: Option<Time>,
}

impl RefreshDriver {
    pub(super) fn new(cache: VectorFrameCache) -> Self {
        Self {
            cache,
            times: VecDeque::new(),
            frames: VecDeque::new(),
            paths_on_the_way: VecDeque::new(),
            epoch: None,
        }
    }

    pub(super) fn set_workstation(&mut self, workstation: Workstation) {
        self.cache.workstation = workstation;
        self.frames.clear();
        self.paths_on_the_way.clear();
    }

    pub(super) fn pass_at(&mut self, source: &mut Source, time: Time) -> Pass {
        if let Some(pass) = source.signal_at(time, self.cache.machine) {
            return pass;
        }
        let Range { start, end } = self.cycle_at(source, time);
        let path = match self.paths_on_the_way.binary_search_by_key(&start, |(start, _)| *start) {
            Ok(index) => self.paths_on_the_way[index].1.clone(),
            Err(_) => self.frame(source, start).deflected.clone(),
        };
        Pass { start, end, path, video: None }
    }

    pub(super) fn running(&mut self, source: &mut Source, time: Time) -> (Time, Arc<VectorFrame>) {
        let start = self.cycle_at(source, time).start;
        (start, self.frame(source, start))
    }

    /// Whether the list is long and moves, and nothing that is yet to arrive can change it.
    pub(super) fn is_worth_prefetching(&self, source: &Source) -> bool {
        let is_long =
            |(_, frame): &(Time, Arc<VectorFrame>)| frame.deflected.segments.len() > LONG_LIST;
        let is_foreseeable = !source.reads_input() && !source.may_be_fed();
        self.frames.back().is_some_and(is_long) && source.is_animated() && is_foreseeable
    }

    /// Makes the frame of the cycle after the one under way at `time`. If that brings up an error
    /// or a warning it is dropped, so that they come when they are due.
    pub(super) fn prefetch(&mut self, source: &mut Source, time: Time) {
        let next = |source: &mut Source| {
            let start = self.cycle_at(source, time).end;
            self.frame(source, start);
        };
        if !source.speculate(next) {
            self.times.retain(|cycle| cycle.start < time);
            self.frames.retain(|(start, _)| *start < time);
            self.paths_on_the_way.clear();
            self.cache.forget();
        }
    }

    fn cycle_at(&mut self, source: &mut Source, time: Time) -> Range<Time> {
        if source.never_changes() {
            let period = self.frame(source, Time::ZERO).cycle.period;
            let start = period * time.periods(period);
            return start..start + period;
        }
        if let Some(known) = self.times.get(self.times.partition_point(|cycle| cycle.end <= time))
            && known.contains(&time)
        {
            return known.clone();
        }

        let epoch = self.epoch(source);
        let began = epoch * time.periods(epoch);
        let mut start = match self.times.back() {
            Some(last) if (began..=time).contains(&last.end) => last.end,
            _ => {
                self.times.clear();
                began
            }
        };
        self.paths_on_the_way.clear();
        let mut segments_kept = 0;
        loop {
            let frame = self.frame(source, start);
            let end = start + share(frame.cycle.period, began + epoch - start);
            if self.times.len() == TIMES_KEPT {
                self.times.pop_front();
            }
            self.times.push_back(start..end);
            if time < end {
                return start..end;
            }
            segments_kept += frame.deflected.segments.len();
            self.paths_on_the_way.push_back((start, frame.deflected.clone()));
            while segments_kept > SEGMENTS_KEPT
                && let Some((_, oldest)) = self.paths_on_the_way.pop_front()
            {
                segments_kept -= oldest.segments.len();
            }
            start = end;
        }
    }

    /// The usual epoch, or as many of them as it takes to hold eight runs of the first picture.
    fn epoch(&mut self, source: &mut Source) -> Time {
        let epoch = self.epoch.unwrap_or_else(|| {
            let first = self.frame(source, Time::ZERO).cycle.period;
            EPOCH * ((first * 8).periods(EPOCH) + 1)
        });
        *self.epoch.insert(epoch)
    }

    fn frame(&mut self, source: &mut Source, start: Time) -> Arc<VectorFrame> {
        let start = if source.never_changes() { Time::ZERO } else { start };
        if let Some((_, frame)) = self.frames.iter().find(|(known, _)| *known == start) {
            return frame.clone();
        }
        if self.frames.len() == FRAMES_KEPT {
            self.frames.pop_front();
        }
        let frame = self.cache.draw(source, start);
        self.frames.push_back((start, frame.clone()));
        frame
    }
}

/// The time given to a cycle that needs `period`, with `left` to go in the epoch. What a whole
/// number of such cycles would leave over is shared among them, so that no gap shows at the end.
fn share(period: Time, left: Time) -> Time {
    // A period is rounded to the picosecond, which must not cost a whole cycle.
    let cycles = left.periods(period - Time::from_picos(1)).max(1);
    Time::from_picos((left.picos() + cycles - 1) / cycles)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::beam::Hertz;

    fn cycles_in_an_epoch(period: Time) -> Vec<Time> {
        let mut left = EPOCH;
        let next = || {
            (left > Time::ZERO).then(|| share(period, left)).inspect(|&given| left = left - given)
        };
        std::iter::from_fn(next).collect()
    }

    #[test]
    fn an_epoch_is_shared_evenly_among_as_many_cycles_as_fit() {
        for (rate, count) in [(60.0, 300), (50.0, 250), (25.7, 128)] {
            let cycles = cycles_in_an_epoch(Hertz(rate).period());
            assert_eq!(cycles.len(), count);
            assert!(cycles.iter().all(|&cycle| (cycle - cycles[0]).picos().abs() <= 1));
        }
    }
}
