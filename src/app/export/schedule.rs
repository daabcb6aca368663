//! When the frames of a film are taken.

use crate::app::failure::{Failure, Outcome};
use crate::display::beam::Time;

/// Emulated time is sampled at even intervals. Each sample is a frame, unless it is skipped.
#[derive(Clone, Debug)]
pub struct FrameSchedule {
    from: Time,
    /// Emulated seconds from one sample to the next.
    interval: f64,
    samples: u32,
    /// Where samples are skipped: the frame that follows, and how many have been skipped in all.
    skips: Vec<(u32, u32)>,
    /// Frames for each second of playing time.
    pub fps: f64,
}

impl FrameSchedule {
    /// Frames from `from` until just before `end`, or one frame if there is no end.
    pub fn new(from: Time, end: Option<Time>, interval: f64, fps: f64) -> Outcome<Self> {
        let samples = end.map_or(1.0, |end| frames_within(end - from, interval));
        if samples < 1.0 {
            return Err(Failure::usage("the film has no frames", "make --to later than --from"));
        }
        if samples > f64::from(i32::MAX) {
            let mistake = format!("the film would have {samples:.0} frames");
            return Err(Failure::usage(mistake, "--from and --to are emulated time: see --speed"));
        }
        Ok(Self { from, interval, samples: samples as u32, skips: Vec::new(), fps })
    }

    pub fn frames(&self) -> u32 {
        self.samples - self.skipped_before(self.samples)
    }

    pub fn time_of(&self, frame: u32) -> Time {
        self.time_of_sample(frame + self.skipped_before(frame))
    }

    /// Skips the samples at which the beam is idle. `next_busy` gives the end of such a time.
    pub fn skip_idle(&mut self, mut next_busy: impl FnMut(Time) -> Time) -> Outcome {
        let (mut sample, mut frame) = (0, 0);
        while sample < self.samples {
            let busy = next_busy(self.time_of_sample(sample));
            if busy <= self.time_of_sample(sample) {
                (sample, frame) = (sample + 1, frame + 1);
                continue;
            }
            let resumed = frames_within(busy - self.from, self.interval) as u32;
            sample = resumed.clamp(sample + 1, self.samples);
            self.skips.pop_if(|(before, _)| *before == frame);
            self.skips.push((frame, sample - frame));
        }
        match frame {
            0 => Err(Failure::usage("the beam is idle in every frame", "give a slower --speed")),
            _ => Ok(()),
        }
    }

    fn skipped_before(&self, frame: u32) -> u32 {
        let skips = &self.skips[..self.skips.partition_point(|&(before, _)| before <= frame)];
        skips.last().map_or(0, |&(_, skipped)| skipped)
    }

    fn time_of_sample(&self, sample: u32) -> Time {
        self.from + Time::from_seconds(f64::from(sample) * self.interval)
    }
}

/// How many multiples of `interval` seconds, from 0, fall short of `span`.
fn frames_within(span: Time, interval: f64) -> f64 {
    // Both ends were rounded to picoseconds, which must not let in a frame that is due at the end.
    let span = (span - Time::from_picos(1)).seconds() * (1.0 - 1e-14);
    (span / interval).ceil()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_frame_that_is_due_at_the_end_is_left_out() {
        for frames in 1..2000 {
            for (from, interval) in [(0.0, 1.0 / 30.0), (1.0 / 3.0, 1.0 / 60.0), (0.1, 1e-3 / 7.0)]
            {
                let to = from + f64::from(frames) * interval;
                let span = Time::from_seconds(to) - Time::from_seconds(from);
                assert_eq!(frames_within(span, interval), f64::from(frames));
                assert_eq!(
                    frames_within(span + Time::from_micros(1.0), interval),
                    f64::from(frames + 1)
                );
            }
        }
    }

    #[test]
    fn idle_samples_are_no_frames() {
        let second = Time::SECOND;
        let mut schedule = FrameSchedule::new(second, Some(second * 25), 1.0, 1.0).unwrap();
        // The beam is busy for the first 2.5 s of every 10 s.
        let next_busy = |at: Time| match at.seconds() % 10.0 {
            ..2.5 => at,
            _ => second * 10 * (at.periods(second * 10) + 1),
        };
        schedule.skip_idle(next_busy).unwrap();
        let times = (0..schedule.frames()).map(|frame| schedule.time_of(frame).periods(second));
        assert_eq!(times.collect::<Vec<_>>(), [1, 2, 10, 11, 12, 20, 21, 22]);
    }
}
