//! `--scale`: drawing the tubes with fewer pixels, so that frames come on time.

use std::time::Duration;

use super::clock::TICK;
use super::options::values::Scale;

/// The scales that `auto` chooses among. Each has about 0.7 of the pixels of the one before.
const LEVELS: [f32; 9] = [1.0, 0.84, 0.7, 0.6, 0.5, 0.42, 0.35, 0.3, 0.25];
/// The first frames at a new size make their buffers and replay the afterglow, and do not count.
const SETTLING_FRAMES: usize = 2;
/// A judgement rests on this many frames, or on as few as three if they have taken `SAMPLE_TIME`.
const SAMPLE_FRAMES: usize = 20;
const SAMPLE_TIME: Duration = Duration::from_millis(200);
/// The share of a tick above which frames are late, and the share that a new scale aims at.
const LATE: f32 = 0.97;
const AIM: f32 = 0.8;
/// Fewer pixels must bring the cost down to this share, or the time is going elsewhere.
const WORTHWHILE: f32 = 0.93;
/// Judgements for which a change that failed is not tried again.
const PATIENCE: usize = 60;

/// Chooses the scale from what frames have cost.
#[derive(Debug)]
pub struct ScaleControl {
    setting: Scale,
    level: usize,
    costs: Vec<Duration>,
    /// The level before the last change, and its cost in ticks, until the change has been judged.
    before: Option<(usize, f32)>,
    /// Judgements to go until it may try a lower scale, and a higher.
    waits: [usize; 2],
}

impl ScaleControl {
    pub fn new(setting: Scale) -> Self {
        Self { setting, level: 0, costs: Vec::new(), before: None, waits: [0; 2] }
    }

    pub fn scale(&self) -> f32 {
        match self.setting {
            Scale::Auto => LEVELS[self.level],
            Scale::Fixed(share) => share,
        }
    }

    /// Another picture or size has other costs, so what has been tried may be tried again.
    pub fn start_afresh(&mut self) {
        *self = Self { level: self.level, ..Self::new(self.setting) };
    }

    pub fn frame_took(&mut self, cost: Duration) {
        self.costs.push(cost);
        let Some(sample) = self.costs.get_mut(SETTLING_FRAMES..) else { return };
        let is_long = sample.len() >= 3 && sample.iter().sum::<Duration>() > SAMPLE_TIME;
        if sample.len() >= SAMPLE_FRAMES || is_long {
            // Two frames in three must be on time.
            let usual = *sample.select_nth_unstable(2 * sample.len() / 3).1;
            self.costs.clear();
            self.judge(usual.div_duration_f32(TICK));
        }
    }

    fn judge(&mut self, ticks: f32) {
        let (level, last) = (self.level, LEVELS.len() - 1);
        // The cost is taken to follow the number of pixels.
        let predicted = |other: usize| ticks * (LEVELS[other] / LEVELS[level]).powi(2);
        self.waits = self.waits.map(|wait| wait.saturating_sub(1));
        self.level = match self.before.take() {
            Some((old, old_ticks)) if old < level && ticks > LATE.max(WORTHWHILE * old_ticks) => {
                // Enlarging has a cost of its own, which only a much smaller tube may make up for.
                if level < last {
                    self.before = Some((old, old_ticks));
                    return self.level = last.min(level + 2);
                }
                self.waits[0] = PATIENCE;
                return self.level = old;
            }
            Some((old, _)) if old > level && ticks > LATE => {
                self.waits[1] = PATIENCE;
                return self.level = old;
            }
            _ if ticks > LATE && self.waits[0] == 0 => {
                (level..last).find(|&lower| predicted(lower) <= AIM).unwrap_or(last)
            }
            _ if self.waits[1] == 0 => {
                (0..level).find(|&up| predicted(up) <= LATE).unwrap_or(level)
            }
            _ => level,
        };
        self.before = (self.level != level).then_some((level, ticks));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The scale of each frame, on a host whose frames cost `fixed` ticks and `pixels` more at full size.
    fn run(control: &mut ScaleControl, fixed: f32, pixels: f32) -> Vec<f32> {
        let frame = |_| {
            let scale = control.scale();
            control.frame_took(TICK.mul_f32(fixed + pixels * scale * scale));
            scale
        };
        (0..600).map(frame).collect()
    }

    #[test]
    fn it_falls_within_a_second_until_frames_are_on_time_and_rises_when_it_can() {
        let mut control = ScaleControl::new(Scale::Auto);
        let scales = run(&mut control, 0.2, 3.0);
        assert!(scales[60..].iter().all(|scale| (0.42..=0.5).contains(scale)), "{scales:?}");
        assert_eq!(run(&mut control, 0.1, 0.5).last(), Some(&1.0));
    }

    #[test]
    fn it_goes_on_past_scales_that_save_less_than_enlarging_costs() {
        let mut control = ScaleControl::new(Scale::Auto);
        let cost = |scale: f32| 1.3 * scale * scale + if scale < 1.0 { 0.7 } else { 0.0 };
        for _ in 0..200 {
            control.frame_took(TICK.mul_f32(cost(control.scale())));
        }
        assert!(cost(control.scale()) <= LATE, "{}", control.scale());
    }

    #[test]
    fn a_slow_program_does_not_blur_the_tubes_for_nothing() {
        let scales = run(&mut ScaleControl::new(Scale::Auto), 5.0, 0.2);
        assert!(scales.iter().filter(|&&scale| scale < 1.0).count() < 30);
    }

    #[test]
    fn a_fixed_scale_stays() {
        let scales = run(&mut ScaleControl::new("1/2".parse().unwrap()), 0.2, 9.0);
        assert_eq!(scales, [0.5; 600]);
        assert!(["0", "2", "big"].iter().all(|text| text.parse::<Scale>().is_err()));
    }
}
