//! A column's name and unit, from the one or two rows above its numbers.

use super::layout::Layout;
use super::number::{Numeral, SYMBOLS, narrow};
use super::rows::{Row, Text};

/// Units, each with the words that instruments spell it with.
const SPELLINGS: [(&str, &str); 6] = [
    ("s", "s sec secs second seconds"),
    ("V", "v volt volts"),
    ("A", "a amp amps ampere amperes"),
    ("W", "w watt watts"),
    ("Hz", "hz hertz"),
    ("", "sequence counter"),
];
const TIME_UNITS: &str = "s ps ns us µs μs ms min h";

const TIME_NAMES: &str =
    "t time times timestamp elapsed date datetime zeit temps tiempo tempo x-axis";
const INDEX_NAMES: &str =
    "n i no nr num number index idx id row point points sample samples sequence";
/// The names of a plane's two coordinates, besides those that differ only in an x and a y.
const COORDINATES: [[&str; 2]; 8] = [
    ["lon", "lat"],
    ["lng", "lat"],
    ["long", "lat"],
    ["longitude", "latitude"],
    ["east", "north"],
    ["easting", "northing"],
    ["re", "im"],
    ["real", "imag"],
];

fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

/// The usual symbol of a unit that is known.
pub fn known_unit(word: &str) -> Option<&str> {
    let spelled = SPELLINGS.iter().find(|(_, words)| is_among(words, &word.to_lowercase()));
    spelled.map(|&(symbol, _)| symbol).or(is_among(SYMBOLS, word).then_some(word))
}

/// What a column is called. Any part may be empty.
#[derive(Clone, Debug, Default)]
pub struct Heading {
    /// As the file has it.
    pub text: String,
    pub name: String,
    pub unit: String,
}

impl Heading {
    /// Reads `Time (s)`, `U [mV]`, `t/ms`, `time_s`, `CH1V`, `Volt` or a plain name.
    pub fn new(text: &str) -> Self {
        let words: Vec<_> = text.split_whitespace().take(20).collect();
        let text: String = words.join(" ").chars().map(narrow).take(100).collect();
        let bracketed = || {
            let (name, unit) = text.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
            Some((name, known_unit(unit.trim()).unwrap_or(unit.trim())))
        };
        let suffixed = || {
            let (name, last) = text.rsplit_once(['_', '/', ' '])?;
            // In `Channel A` the letter is a name.
            let is_letter =
                last.len() == 1 && !text.contains('/') && !matches!(last, "s" | "m" | "V" | "v");
            Some((
                name.trim_end_matches(" in"),
                known_unit(last).filter(|unit| !is_letter && !unit.is_empty())?,
            ))
        };
        let channel = || {
            let name = text.strip_suffix(['V', 'A', 'W']).filter(|name| is_channel(name))?;
            Some((name, &text[name.len()..]))
        };
        let spelled = || {
            known_unit(&text)
                .filter(|unit| text.len() > 3 && !unit.is_empty())
                .map(|unit| ("", unit))
        };
        let (name, unit) =
            bracketed().or_else(suffixed).or_else(channel).or_else(spelled).unwrap_or((&text, ""));
        Self { name: name.trim().into(), unit: unit.into(), text: text.clone() }
    }

    /// Whether `wanted` is its text or its name, in any letter case.
    pub fn answers_to(&self, wanted: &str) -> bool {
        let bare = |text: &str| text.to_lowercase().replace(char::is_whitespace, "");
        [&self.text, &self.name].into_iter().any(|own| !own.is_empty() && bare(own) == bare(wanted))
    }

    pub fn is_time(&self) -> bool {
        let name = self.name.to_lowercase();
        is_among(TIME_UNITS, &self.unit)
            || name.split([' ', '_']).any(|word| is_among(TIME_NAMES, word))
    }

    /// Whether it suits a column that only counts the rows.
    pub fn is_index(&self) -> bool {
        let name = self.name.to_lowercase();
        let mut words = name.split([' ', '_', '.', '#']).filter(|word| !word.is_empty());
        self.unit.is_empty()
            && (name.starts_with("unnamed") || words.all(|word| is_among(INDEX_NAMES, word)))
    }

    pub fn is_channel(&self) -> bool {
        is_channel(&self.name)
    }

    /// Whether it and `other` name the two coordinates of a point, in that order.
    pub fn is_x_of(&self, other: &Self) -> bool {
        let [x, y] = [self, other].map(|heading| heading.name.to_lowercase());
        let differs_at_start =
            x.strip_prefix('x').is_some_and(|rest| y.strip_prefix('y') == Some(rest));
        let differs_at_end =
            x.strip_suffix('x').is_some_and(|rest| y.strip_suffix('y') == Some(rest));
        differs_at_start || differs_at_end || COORDINATES.contains(&[&x, &y])
    }
}

/// `CH1`, `Channel 2` or `C3`.
fn is_channel(name: &str) -> bool {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    stem.len() < name.len() && is_among("c ch chan channel", &stem.trim().to_lowercase())
}

/// The heading of each column from the left, if the table has any.
pub fn headings(text: &Text, sample: &[Row], layout: &Layout) -> Option<Vec<Heading>> {
    let filled = |row: &'_ Row| {
        layout.numeric.iter().filter(|&&column| !row.cell(column).is_empty()).count()
    };
    let is_wide = |row: &&Row| {
        filled(row) >= layout.numeric.len().min(2)
            || row.cell(layout.numeric[0]).is_empty() && filled(row) > 0
    };
    let first = |row: &Row| Heading::new(row.cell(layout.numeric[0]));
    // `Sample rate,1e6` is a setting, but `x-axis,1,2` and `Year,2023,2024` are headings.
    let is_heading = |row: &&Row| {
        let has_numbers =
            layout.numeric.iter().any(|&column| Numeral::new(row.cell(column)).is_some());
        is_wide(row)
            && (!has_numbers
                || is_among(TIME_NAMES, &first(row).name.to_lowercase())
                || filled(row) > 2)
    };
    let of_row = |row: &Row| {
        row.cells.iter().take(super::rows::MOST_COLUMNS).map(Heading::new).collect::<Vec<_>>()
    };

    let mut above = sample[..layout.start].iter().rev();
    let Some(last) = above.next().filter(is_heading) else {
        let comment = of_row(&text.comment_above(sample[layout.start].line)?);
        let is_telling = |heading: &Heading| {
            heading.is_time() || !heading.unit.is_empty() || heading.answers_to("x")
        };
        let fits = comment.len() == sample[layout.start].cells.len();
        return (fits && comment.iter().any(is_telling)).then_some(comment);
    };
    let unit_in = |column: usize| {
        let cell = last.cell(column);
        let inner = cell.trim_matches(['(', ')', '[', ']', '-']);
        known_unit(inner)
            .or((inner.len() < cell.len() && !inner.contains(['(', '[']) || cell.is_empty())
                .then_some(inner))
    };
    let names = above.next().filter(is_heading);
    // Among units that are known, any short word is one too.
    let known = layout.numeric.iter().filter(|&&column| unit_in(column).is_some()).count();
    let is_short = |&column: &usize| {
        let cell = last.cell(column);
        unit_in(column).is_some() || cell.len() <= 8 && !is_among(TIME_NAMES, &cell.to_lowercase())
    };
    let has_units = 2 * known >= layout.numeric.len() && layout.numeric.iter().all(is_short);
    // Above an oscilloscope's `Second,Volt` may stand its last setting, in the place of names.
    let is_named = |row: &&Row| {
        let first = first(row);
        last.cell(layout.numeric[0]).len() < 6
            || first.is_time()
            || first.is_index()
            || first.text.starts_with('X')
            || first.answers_to("source")
    };
    let Some(names) = names.filter(|_| has_units).filter(is_named) else {
        return Some(of_row(last));
    };
    let mut headings = of_row(names);
    for (column, heading) in headings.iter_mut().enumerate() {
        let unit = unit_in(column).unwrap_or(last.cell(column));
        if !unit.is_empty() && unit != heading.unit && Numeral::new(unit).is_none() {
            *heading = Heading {
                name: heading.text.clone(),
                unit: unit.chars().take(20).collect(),
                text: heading.text.clone(),
            };
        }
    }
    Some(headings)
}
