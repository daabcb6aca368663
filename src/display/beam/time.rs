//! Emulated time: a whole number of picoseconds, which never comes from the wall clock.

use std::fmt;
use std::ops::{Add, AddAssign, Mul, Sub};
use std::str::FromStr;

use crate::support::diagnostic::Diagnostic;

/// A length of emulated time, or an instant that long after power-on.
///
/// ```
/// use beamrace::Time;
/// assert_eq!("1/250".parse(), Ok(Time::from_seconds(0.004)));
/// assert_eq!("38us".parse(), Ok(Time::from_micros(38.0)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Time(i64);

/// A rate, in events for each emulated second.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Hertz(pub f64);

impl Hertz {
    /// The time from one event to the next.
    pub const fn period(self) -> Time {
        Time::from_seconds(1.0 / self.0)
    }
}

impl Time {
    /// Power-on.
    pub const ZERO: Self = Self(0);
    /// One second.
    pub const SECOND: Self = Self(1_000_000_000_000);
    /// The latest time that can be asked for: 50 days, so that the sum of two still fits.
    pub const MAX: Self = Self(50 * 86_400 * Self::SECOND.0);

    /// This many picoseconds.
    pub const fn from_picos(picos: i64) -> Self {
        Self(picos)
    }

    /// This many microseconds, to the nearest picosecond.
    pub const fn from_micros(micros: f64) -> Self {
        Self((micros * 1e6).round() as i64)
    }

    /// This many seconds, to the nearest picosecond.
    pub const fn from_seconds(seconds: f64) -> Self {
        Self((seconds * 1e12).round() as i64)
    }

    /// In picoseconds.
    pub const fn picos(self) -> i64 {
        self.0
    }

    /// In microseconds.
    pub const fn micros(self) -> f64 {
        self.0 as f64 / 1e6
    }

    /// In seconds.
    pub const fn seconds(self) -> f64 {
        self.0 as f64 / 1e12
    }

    /// The rate of something that takes this long.
    pub const fn rate(self) -> Hertz {
        Hertz(1.0 / self.seconds())
    }

    /// This time multiplied by `factor`.
    pub fn scaled(self, factor: f64) -> Self {
        Self((self.0 as f64 * factor).round() as i64)
    }

    /// How many whole `period`s have passed by this time. The period must be positive.
    pub const fn periods(self, period: Self) -> i64 {
        self.0.div_euclid(period.0)
    }
}

impl Add for Time {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Time {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Time {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Mul<i64> for Time {
    type Output = Self;
    fn mul(self, count: i64) -> Self {
        Self(self.0.saturating_mul(count))
    }
}

/// Each unit's name and its length in seconds, shortest first.
const UNITS: [(&str, f64); 4] = [("ns", 1e-9), ("µs", 1e-6), ("ms", 1e-3), ("s", 1.0)];

impl FromStr for Time {
    type Err = Diagnostic;

    /// Reads a number or a fraction, then a unit. With no unit it is seconds.
    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        let plain = text.trim().to_lowercase().replace(['u', 'μ'], "µ");
        let with_unit = |&(name, unit): &(&str, f64)| Some((plain.strip_suffix(name)?, unit));
        let (amount, unit) = UNITS.iter().find_map(with_unit).unwrap_or((&plain, 1.0));
        let (above, below) = amount.split_once('/').unwrap_or((amount, "1"));
        let number = |digits: &str| digits.trim().parse::<f64>().unwrap_or(f64::NAN);
        match number(above) / number(below) * unit {
            seconds if (0.0..=Self::MAX.seconds()).contains(&seconds) => {
                Ok(Self::from_seconds(seconds))
            }
            seconds if seconds.is_nan() => {
                Err(Diagnostic::error(format!("`{text}` is not a time"))
                    .hint("write 1.5, 20ms, 64us, 500ns or 1/250"))
            }
            _ => Err(Diagnostic::error(format!("the time `{text}` is not between 0 and 50 days"))),
        }
    }
}

impl fmt::Display for Time {
    /// Three figures or more, in the unit that suits them.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let fits = |&&(_, unit): &&(&str, f64)| self.seconds().abs() >= unit;
        let (name, unit) = UNITS.iter().rfind(fits).unwrap_or(&UNITS[0]);
        let amount = self.seconds() / unit;
        let decimals = usize::from(amount < 100.0) + usize::from(amount < 10.0);
        f.pad(&format!("{amount:.decimals$} {name}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn times_take_units_and_fractions() {
        for (text, picos) in
            [("2", 2e12), ("1/250", 4e9), ("16MS", 16e9), ("5 us", 5e6), ("3ns", 3e3)]
        {
            assert_eq!(text.parse(), Ok(Time::from_picos(picos as i64)), "{text}");
        }
        for text in ["", "soon", "-1", "1/0", "1e300", "nan"] {
            assert!(text.parse::<Time>().is_err(), "{text}");
        }
    }

    #[test]
    fn a_time_is_shown_in_the_unit_that_suits_it() {
        assert_eq!(Time::from_micros(63.556).to_string(), "63.6 µs");
        assert_eq!(Time::from_seconds(0.15).to_string(), "150 ms");
    }
}
