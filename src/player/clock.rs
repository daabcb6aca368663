//! The one place where real time meets emulated time.

use std::time::Duration;

use crate::display::beam::Time;

/// The time from one frame to the next: a projector's.
pub const TICK: Duration = Duration::from_nanos(1_000_000_000 / 60);
/// The real time into which a longer wait of the beam is compressed. A raster beside it is seen to
/// hurry on, where a jump would look like a fault.
const SKIPPING_TIME: f64 = 0.3;
/// The fastest speed that the keys reach, in emulated seconds for each real one.
const FASTEST: f64 = 10.0;
/// The slowest: under a pixel a second in every mode.
const SLOWEST: f64 = 1e-9;
/// The time constant with which the speed follows the keys, in real seconds.
const GLIDE: f64 = 0.12;
/// The most real time that counts between two frames. A longer gap is a computer that slept, or a
/// program too slow ever to catch up.
const LONGEST_GAP: Duration = Duration::from_secs(5);

/// Emulated time as the viewer steers it.
#[derive(Clone, Debug)]
pub struct Clock {
    now: Time,
    speed: f64,
    /// The speed that `speed` is gliding toward.
    target: f64,
    pub paused: bool,
    skip: Option<Skip>,
}

/// Idle time that is being hurried through.
#[derive(Clone, Copy, Debug)]
struct Skip {
    length: Time,
    end: Time,
}

impl Clock {
    pub fn new(now: Time, speed: f64) -> Self {
        Self { now, speed, target: speed, paused: false, skip: None }
    }

    pub fn now(&self) -> Time {
        self.now
    }

    /// Emulated seconds for each real one, whether or not it is paused.
    pub fn speed(&self) -> f64 {
        self.speed
    }

    pub fn target(&self) -> f64 {
        self.target
    }

    pub fn is_gliding(&self) -> bool {
        self.speed != self.target
    }

    pub fn jump(&mut self, to: Time) {
        self.now = to.clamp(Time::ZERO, Time::MAX);
        self.skip = None;
    }

    /// Hurries on to `end`, if at this speed that would be a wait.
    pub fn skip_to(&mut self, end: Time) {
        let length = end - self.now;
        if self.skip.is_none() && length.seconds() > SKIPPING_TIME * self.speed {
            self.skip = Some(Skip { length, end });
        }
    }

    /// The length of the idle time that is being skipped.
    pub fn skipping(&self) -> Option<Time> {
        self.skip.map(|skip| skip.length)
    }

    /// Goes to `speed` at once, as under a slider.
    pub fn set_speed(&mut self, speed: f64) {
        (self.speed, self.target) = (speed, speed);
    }

    pub fn glide_to(&mut self, speed: f64) {
        self.target = speed;
    }

    /// Aims at the next speed up or down in the series 1, 1/3, 1/10, 1/30 and so on.
    pub fn shift(&mut self, faster: bool) {
        let notch = (2.0 * self.target.log10()).round() + if faster { 1.0 } else { -1.0 };
        let decades = 10_f64.powi((notch.abs() / 2.0) as i32);
        let ratio = if notch % 2.0 == 0.0 { decades } else { 3.0 * decades };
        self.target = if notch < 0.0 { ratio.recip() } else { ratio }.clamp(SLOWEST, FASTEST);
    }

    /// Lets `real` time pass.
    pub fn advance(&mut self, real: Duration) {
        let seconds = real.min(LONGEST_GAP).as_secs_f64();
        // The glide is even in the logarithm, so every decade of speed takes the same time.
        let gap = (self.speed / self.target).powf((-seconds / GLIDE).exp());
        self.speed = if (gap - 1.0).abs() < 0.01 { self.target } else { self.target * gap };
        match self.skip {
            _ if self.paused => self.skip = None,
            Some(Skip { length, end }) => {
                self.now = end.min(self.now + length.scaled(seconds / SKIPPING_TIME));
                self.skip.take_if(|_| self.now == end);
            }
            None => self.jump(self.now + Time::from_seconds(seconds * self.speed)),
        }
    }
}

/// A speed as a lecturer would say it.
pub fn speed_name(speed: f64) -> String {
    match speed {
        1.0 => "real time".into(),
        ..1.0 => format!("{} times slower", grouped(speed.recip())),
        _ => format!("{} times faster", grouped(speed)),
    }
}

/// A number with commas between its thousands, and a decimal only where it matters.
pub fn grouped(number: f64) -> String {
    match number.round() as u64 {
        whole @ 1000.. => format!("{},{:03}", grouped((whole / 1000) as f64), whole % 1000),
        _ => ((number * 10.0).round() / 10.0).to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const FRAME: Duration = Duration::from_millis(20);

    #[test]
    fn dropped_frames_lose_no_emulated_time() {
        let (mut smooth, mut slow) = (Clock::new(Time::ZERO, 0.5), Clock::new(Time::ZERO, 0.5));
        (0..50).for_each(|_| smooth.advance(FRAME));
        slow.advance(50 * FRAME);
        assert_eq!([smooth.now(), slow.now()], [Time::from_seconds(0.5); 2]);
    }

    #[test]
    fn the_keys_reach_a_pixel_a_second_and_come_back_to_real_time() {
        let mut clock = Clock::new(Time::ZERO, 1.0);
        let mut shift = |faster, presses| {
            (0..presses).for_each(|_| clock.shift(faster));
            speed_name(clock.target())
        };
        assert_eq!(shift(false, 1), "3 times slower");
        assert_eq!(shift(false, 6), "3,000 times slower");
        assert_eq!(shift(false, 99), "1,000,000,000 times slower");
        assert_eq!(shift(true, 18), "real time");
    }

    #[test]
    fn the_speed_glides_to_its_target_and_stops_there() {
        let mut clock = Clock::new(Time::ZERO, 1.0);
        clock.glide_to(1e-3);
        clock.advance(FRAME);
        assert!((0.1..1.0).contains(&clock.speed()));
        (0..50).for_each(|_| clock.advance(FRAME));
        assert_eq!(clock.speed(), 1e-3);
    }
}
