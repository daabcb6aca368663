//! Readers for the values of options. A value that they refuse is wrong usage.

use std::ops::RangeInclusive;
use std::str::FromStr;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::display::beam::Time;
use crate::support::diagnostic::Result;
use crate::support::limits::SCREEN_SHAPES;
use crate::support::limits::{IMAGE_PIXELS, IMAGE_SIDE};
use crate::support::names::{Named, advice};

type Parsed<T> = std::result::Result<T, String>;

/// Reads with `find`, and offers `names` to the help and to shell completions.
#[derive(Clone)]
pub struct Lookup<T> {
    find: fn(&str) -> Parsed<T>,
    names: PossibleValuesParser,
}

pub fn lookup<T>(
    find: fn(&str) -> Parsed<T>,
    names: impl Iterator<Item = &'static str>,
) -> Lookup<T> {
    Lookup { find, names: PossibleValuesParser::new(names) }
}

impl<T: Clone + Send + Sync + 'static> TypedValueParser for Lookup<T> {
    type Value = T;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> std::result::Result<T, clap::Error> {
        self.find.parse_ref(command, argument, value)
    }

    fn possible_values(
        &self,
    ) -> Option<Box<dyn Iterator<Item = clap::builder::PossibleValue> + '_>> {
        self.names.possible_values()
    }
}

/// One of a table's names, in any letter case.
pub fn named<T: Named>() -> Lookup<T> {
    lookup(|name| T::from_name(name).ok_or_else(|| advice(name, T::names())), T::names())
}

/// Any word at all, with `names` offered to shell completions.
pub fn offered(names: impl Iterator<Item = &'static str>) -> Lookup<String> {
    lookup(|word| Ok(word.to_owned()), names)
}

/// The library's refusal, on one line.
pub fn plainly<T>(result: Result<T>) -> Parsed<T> {
    result.map_err(|refusal| refusal.summary())
}

pub fn time(text: &str) -> Parsed<Time> {
    plainly(text.parse())
}

/// A time that something lasts.
pub fn duration(text: &str) -> Parsed<Time> {
    Some(time(text)?).filter(|&time| time > Time::ZERO).ok_or("it must be longer than 0".into())
}

/// A number or a fraction within `range`.
pub fn number(range: RangeInclusive<f64>) -> impl Fn(&str) -> Parsed<f64> + Clone {
    move |text| {
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        let [above, below] = [above, below].map(|part| part.trim().parse().unwrap_or(f64::NAN));
        Some(above / below).filter(|number| range.contains(number)).ok_or_else(|| {
            format!("write a number or a fraction from {} to {}", range.start(), range.end())
        })
    }
}

/// Emulated seconds for each real one.
pub fn speed(text: &str) -> Parsed<f64> {
    number(1e-9..=1e4)(text)
}

/// The width and height of a window or image.
pub fn size(text: &str) -> Parsed<[usize; 2]> {
    let side = |digits: &str| digits.trim().parse::<usize>().ok().filter(|&side| side > 0);
    let sides = text.split_once(['x', 'X', '×']).and_then(|(w, h)| side(w).zip(side(h)));
    match sides.ok_or("write a width and a height, such as 1920x1080")? {
        (width, height) if width.max(height) > IMAGE_SIDE || width * height > IMAGE_PIXELS => {
            Err(format!("the limit is {IMAGE_SIDE} pixels along a side, and {IMAGE_PIXELS} in all"))
        }
        sides => Ok(sides.into()),
    }
}

/// The share of the window's pixels, along a side, at which tubes are drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scale {
    /// As high as the frame rate allows.
    Auto,
    /// Always this.
    Fixed(f32),
}

impl FromStr for Scale {
    type Err = String;

    fn from_str(text: &str) -> Parsed<Self> {
        if text.eq_ignore_ascii_case("auto") {
            return Ok(Self::Auto);
        }
        let share = number(0.1..=1.0)(text).map_err(|advice| format!("{advice}, or auto"))?;
        Ok(Self::Fixed(share as f32))
    }
}

/// Width over height, from `W:H` or one number.
pub fn shape(text: &str) -> Parsed<f64> {
    let (width, height) = text.split_once([':', '/', 'x', '×']).unwrap_or((text, "1"));
    let [width, height] =
        [width, height].map(|side| side.trim().parse::<f64>().ok().filter(|&side| side > 0.0));
    let shape = width.zip(height).map(|(width, height)| width / height);
    shape
        .filter(|shape| SCREEN_SHAPES.contains(shape))
        .ok_or("write it as W:H, from 1:8 to 8:1".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_size_has_two_sides_within_the_limits() {
        assert_eq!(size("321X7"), Ok([321, 7]));
        for text in ["", "640", "0x480", "-1x5", "900000x900000", "16000x16000", "1x2x3"] {
            assert!(size(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_number_may_be_a_fraction() {
        let speed = number(0.001..=10.0);
        assert_eq!(speed("1/4"), Ok(0.25));
        for text in ["0", "1/0", "nan", "fast", "11"] {
            assert!(speed(text).is_err(), "{text}");
        }
    }
}
