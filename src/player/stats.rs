//! How evenly frames reached the screen, for `--stats`.

use std::collections::BTreeMap;
use std::time::Duration;

use super::clock::TICK;

/// The width of one bar of the histogram, which keeps memory bounded in a run of any length.
const BAR: Duration = Duration::from_micros(50);

#[derive(Debug, Default)]
pub struct Stats {
    /// When the first and the latest frame were shown.
    span: Option<(Duration, Duration)>,
    /// The sum of the scales that the frames were drawn at.
    scales: f64,
    /// How many times from one frame to the next fell in each bar.
    intervals: BTreeMap<u32, u64>,
}

impl Stats {
    /// `now` is the real time since any fixed moment.
    pub fn frame_shown(&mut self, now: Duration, scale: f32) {
        self.scales += f64::from(scale);
        if let Some((_, latest)) = self.span {
            let bar = (now - latest).div_duration_f64(BAR).round() as u32;
            *self.intervals.entry(bar).or_default() += 1;
        }
        self.span = Some((self.span.map_or(now, |(first, _)| first), now));
    }

    pub fn json(&self) -> serde_json::Value {
        let intervals: u64 = self.intervals.values().sum();
        let seconds = self.span.map_or(0.0, |(first, latest)| (latest - first).as_secs_f64());
        let fps = if seconds > 0.0 { intervals as f64 / seconds } else { 0.0 };
        let mut longer = 0;
        let p99 = self.intervals.iter().rfind(|&(_, count)| {
            longer += count;
            longer > intervals / 100
        });
        // Half a tick late, a frame is nearer to the next one's turn than to its own.
        let late = self.intervals.iter().filter(|&(&bar, _)| BAR * bar > TICK * 3 / 2);
        let frames = intervals + u64::from(self.span.is_some());
        let scale = if frames > 0 { self.scales / frames as f64 } else { 1.0 };
        serde_json::json!({
            "frames": frames,
            "fps": (fps * 100.0).round() / 100.0,
            "p99_ms": p99.map_or(0.0, |(&bar, _)| (BAR * bar).as_micros() as f64 / 1000.0),
            "late": late.map(|(_, count)| count).sum::<u64>(),
            "scale": (scale * 1000.0).round() / 1000.0,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_interval_in_a_hundred_may_be_longer_than_the_99th_percentile() {
        let (mut stats, mut now) = (Stats::default(), Duration::ZERO);
        for millis in [0].into_iter().chain([10; 98]).chain([20, 1000]) {
            now += Duration::from_millis(millis);
            stats.frame_shown(now, 0.5);
        }
        let expected = serde_json::json!({"frames": 101, "fps": 50.0, "p99_ms": 20.0, "late": 1, "scale": 0.5});
        assert_eq!(stats.json(), expected);
    }
}
