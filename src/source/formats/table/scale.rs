//! The scale of one axis: where a value lies along it, and the round numbers that are written on it.

use super::column::Column;

/// The prefixes of a unit, for each power of a thousand from −4 on.
const PREFIXES: [&str; 9] = ["p", "n", "µ", "m", "", "k", "M", "G", "T"];
const PREFIXED_UNITS: [&str; 5] = ["s", "V", "A", "W", "Hz"];
/// Ticks that would need more digits than this are counted from the first of them.
const MOST_DIGITS: i32 = 6;

/// A range of values, laid along a stretch of the screen.
#[derive(Clone, Copy)]
pub struct Scale {
    values: [f64; 2],
    pub places: [f64; 2],
}

/// What is written along an axis.
pub struct Ticks {
    /// The place of each on the screen, and its text.
    pub marks: Vec<(f64, String)>,
    /// What the numbers are in, such as `ms` or `×1e9, from 5`.
    pub unit: String,
}

impl Scale {
    /// A scale for values from `low` to `high`, with a share of that range to spare at each end.
    pub fn new([low, high]: [f64; 2], spare: f64, places: [f64; 2]) -> Self {
        let size = low.abs().max(high.abs());
        let is_flat = high - low <= (1e-13 * size).max(1e-200);
        let room = match is_flat {
            true if size > 1e-100 => size / 2.0,
            true => 1.0,
            false => spare * (high - low),
        };
        Self { values: [low - room, high + room], places }
    }

    pub fn place(&self, value: f64) -> f64 {
        let [low, high] = self.values;
        self.places[0] + (self.places[1] - self.places[0]) * ((value - low) / (high - low))
    }

    /// Ticks at multiples of 1, 2 or 5 times a power of ten, at least `room` apart on the screen.
    pub fn ticks(&self, room: f64, unit: &str) -> Ticks {
        let [low, high] = self.values;
        let least = (high - low) * (room / (self.places[1] - self.places[0])).min(0.4);
        let decade = least.log10().floor() as i32;
        let mut steps = [(1.0, decade), (2.0, decade), (5.0, decade)].into_iter();
        let (digit, power) = steps
            .find(|&(digit, power)| digit * 10f64.powi(power) >= least)
            .unwrap_or((1.0, decade + 1));
        let step = digit * 10f64.powi(power);
        let first = (low / step - 1e-6).ceil();
        let count = ((high / step + 1e-6).floor() - first) as usize + 1;

        let magnitude = |size: f64| (size.max(step).log10() + 1e-9).floor() as i32;
        let is_offset = magnitude(low.abs().max(high.abs())) - power >= MOST_DIGITS;
        let origin = if is_offset { first } else { 0.0 };
        let largest = magnitude((low - origin * step).abs().max((high - origin * step).abs()));
        let prefix = |thousands: i32| {
            PREFIXES.get((thousands + 4) as usize).filter(|_| PREFIXED_UNITS.contains(&unit))
        };
        let is_plain = if prefix(0).is_some() {
            (-1..3).contains(&largest)
        } else {
            power >= -4 && largest < MOST_DIGITS
        };
        let thousands = if is_plain { 0 } else { largest.div_euclid(3) };

        let decimals = (3 * thousands - power).max(0) as usize;
        let marks = (0..count).map(|index| {
            let multiple = first + index as f64;
            // Adding zero turns −0 into 0.
            let shown = (multiple - origin) * step / 1000f64.powi(thousands) + 0.0;
            (self.place(multiple * step), format!("{shown:.decimals$}"))
        });
        let mut written = match prefix(thousands) {
            Some(prefix) => format!("{prefix}{unit}"),
            None if thousands == 0 => unit.into(),
            None => format!("×1e{} {unit}", 3 * thousands).trim().into(),
        };
        if is_offset {
            let decimals = (-power).max(0) as usize;
            written = format!("{written} from {:.decimals$} {unit}", origin * step).trim().into();
        }
        Ticks { marks: marks.collect(), unit: written }
    }

    /// Ticks at rows of a column of dates or names, each at least `room` beyond the last.
    pub fn labelled_ticks(&self, room: f64, column: &Column) -> Ticks {
        let mut marks: Vec<(f64, String)> = Vec::new();
        for (&value, label) in column.values.iter().zip(&column.labels) {
            let place = self.place(value);
            let is_inside = (self.values[0]..=self.values[1]).contains(&value);
            if is_inside && marks.last().is_none_or(|(last, _)| (place - last).abs() >= room) {
                marks.push((place, label.clone()));
            }
        }
        Ticks { marks, unit: String::new() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn written(values: [f64; 2], unit: &str) -> String {
        let Ticks { marks, unit } = Scale::new(values, 0.0, [0.0, 500.0]).ticks(100.0, unit);
        let texts: Vec<_> = marks.into_iter().map(|(_, text)| text).collect();
        format!("{} [{unit}]", texts.join(" "))
    }

    #[test]
    fn ticks_are_round_numbers_in_a_handy_unit() {
        assert_eq!(written([-2e-4, 2e-4], "s"), "-200 -100 0 100 200 [µs]");
        assert_eq!(written([-0.3, 0.61], "V"), "-0.2 0.0 0.2 0.4 0.6 [V]");
        assert_eq!(written([1990.0, 2024.0], ""), "1990 2000 2010 2020 []");
        assert_eq!(written([0.0, 8e9], "kg"), "0 2 4 6 8 [×1e9 kg]");
        assert_eq!(written([1.7e9, 1.7e9 + 40.0], "s"), "0 10 20 30 40 [s from 1700000000 s]");
        assert_eq!(written([5.0, 5.0], "V"), "3 4 5 6 7 [V]");
    }
}
