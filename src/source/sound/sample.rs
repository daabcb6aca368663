//! One sample of a signal, and how many there are in a second.

use crate::display::beam::Time;
use crate::support::names::named_enum;

/// One sample of x, y and intensity, each from −1 to 1. The beam is dark at −1.
pub type Sample = [f32; 3];

/// The beam in the middle of the screen, and dark.
pub const SILENCE: Sample = [0.0, 0.0, -1.0];

/// The sample that holds one level from each channel. One channel is both x and y.
pub fn sample_of(mut levels: impl Iterator<Item = f32>) -> Sample {
    // A file of floats may hold anything. Four times full scale is far off the screen.
    let mut next = || levels.next().map(|s| if s.is_nan() { 0.0 } else { s.clamp(-4.0, 4.0) });
    let left = next().unwrap_or(0.0);
    [left, next().unwrap_or(left), next().unwrap_or(1.0)]
}

/// Samples in each second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rate(pub u32);

impl Rate {
    /// How many samples fit in `time`.
    pub fn samples(self, time: Time) -> f64 {
        time.seconds() * f64::from(self.0)
    }

    /// How long this many samples last.
    pub fn time(self, samples: f64) -> Time {
        Time::from_seconds(samples / f64::from(self.0))
    }
}

named_enum! {
    /// The axes along which a sound is mirrored, for a converter or an oscilloscope that inverts.
    pub enum Flip {
        /// Left becomes right.
        X = "x",
        /// Up becomes down.
        Y = "y",
        /// Both, which turns the picture half round.
        Both = "xy",
    }
}

impl Flip {
    pub(crate) fn apply(self, samples: &mut [Sample]) {
        let channels = match self {
            Self::X => 0..1,
            Self::Y => 1..2,
            Self::Both => 0..2,
        };
        samples
            .iter_mut()
            .flat_map(|sample| &mut sample[channels.clone()])
            .for_each(|level| *level = -*level);
    }
}
