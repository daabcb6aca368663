//! Numbers as spreadsheets and instruments write them: with either decimal mark, with digits in
//! groups, and with a unit.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::support::text;

/// What is written for a value that is missing, in lower case.
const MISSING: [&str; 16] = [
    "", "-", "--", "?", "na", "n/a", "nan", "+nan", "-nan", "null", "none", "inf", "+inf", "-inf",
    "#n/a", "#div/0!",
];

/// Units that may follow a number, and the prefixes that they may have.
const UNITS: [&str; 10] = ["s", "V", "A", "Hz", "W", "Ω", "dB", "%", "°C", "°"];
const PREFIXES: [(&str, f64); 10] = [
    ("", 1.0),
    ("p", 1e-12),
    ("n", 1e-9),
    ("u", 1e-6),
    ("µ", 1e-6),
    ("μ", 1e-6),
    ("m", 1e-3),
    ("k", 1e3),
    ("M", 1e6),
    ("G", 1e9),
];
/// Other units, which are known as they stand.
pub const SYMBOLS: &str = "ps ns us µs μs ms min h mV uV µV kV mA uA µA mW kW kHz MHz GHz dB dBm dBV \
                           nm um µm mm cm m km px deg rad ° °C °F K % Pa hPa kPa bar N kg Ohm Ω rpm";
const CURRENCIES: [&str; 4] = ["$", "€", "£", "¥"];

/// Whether a cell says that it has no value.
pub fn is_missing(cell: &str) -> bool {
    MISSING.iter().any(|word| cell.trim().eq_ignore_ascii_case(word))
}

/// The usual form of a full-width character. A superscript stays as it is, since it is no digit.
pub fn narrow(c: char) -> char {
    if c > '\u{ff00}' { c.nfkc().next().unwrap_or(c) } else { c }
}

/// A cell that holds a number, before it is known which mark is the decimal one.
#[derive(Clone, Debug, PartialEq)]
pub struct Numeral<'a> {
    digits: Cow<'a, str>,
    /// The unit that the cell names, without its prefix, and what that prefix multiplies by.
    pub unit: &'static str,
    factor: f64,
}

impl<'a> Numeral<'a> {
    /// The number in `cell`, if it could be one.
    pub fn new(cell: &'a str) -> Option<Self> {
        let cell = cell.trim();
        if !cell.contains(char::is_numeric) {
            return None;
        }
        if cell.parse::<f64>().is_ok() {
            return Some(Self { digits: cell.into(), unit: "", factor: 1.0 });
        }
        let (cell, unit, factor) = without_unit(cell);
        let cell: String = cell.trim().trim_start_matches('\'').chars().map(narrow).collect();
        // Accountants write −5 as (5) or 5-.
        let debit = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let cell = debit.or(cell.strip_suffix('-')).map(|size| format!("-{size}")).unwrap_or(cell);
        let is_gap = |c: char| c.is_whitespace() || matches!(c, '\'' | '’');
        let is_group = |group: &str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
        let kept = cell.chars().filter(|&c| !is_gap(c));
        let digits: String = kept.map(|c| if text::plain(c) == '-' { '-' } else { c }).collect();
        let numeral = Self { digits: digits.into(), unit, factor };
        let is_number = cell.split(is_gap).skip(1).all(is_group)
            && !numeral.digits.ends_with(',')
            && numeral.digits.contains(|c: char| c.is_ascii_digit())
            && numeral.value('.').or_else(|| numeral.value(',')).is_some();
        is_number.then_some(numeral)
    }

    /// Its value where `decimal` is the decimal mark, and the other mark groups thousands.
    pub fn value(&self, decimal: char) -> Option<f64> {
        let grouping = if decimal == '.' { ',' } else { '.' };
        let parsed = |digits: &str| digits.parse().ok().map(|value: f64| value * self.factor);
        if !self.digits.contains([',', grouping]) {
            return parsed(&self.digits);
        }
        let (whole, fraction) = self.digits.split_once(decimal).unwrap_or((&self.digits, ""));
        let mut groups = whole.trim_start_matches(['-', '+']).split(grouping);
        let first = groups.next()?;
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups.all(|g| g.len() == 3);
        if whole.contains(grouping) && !is_grouped {
            return None;
        }
        parsed(&format!("{}.{fraction}", whole.replace(grouping, "")))
    }

    /// The decimal mark, where only one of the two makes sense of it.
    pub fn decimal_mark(&self) -> Option<char> {
        match (self.value('.'), self.value(',')) {
            (Some(_), None) => Some('.'),
            (None, Some(_)) => Some(','),
            _ => None,
        }
    }

    pub fn has_comma(&self) -> bool {
        self.digits.contains(',')
    }
}

/// The cell without its unit or currency; that unit; and the factor of its prefix.
fn without_unit(cell: &str) -> (Cow<'_, str>, &'static str, f64) {
    if let Some(currency) = CURRENCIES.into_iter().find(|currency| cell.contains(currency)) {
        return (cell.replacen(currency, "", 1).into(), currency, 1.0);
    }
    let number = cell.trim_end_matches(|c: char| c.is_alphabetic() || matches!(c, '%' | '°'));
    let measure = UNITS.into_iter().find_map(|unit| {
        let prefix = cell[number.len()..].strip_suffix(unit)?;
        PREFIXES.iter().find(|(known, _)| *known == prefix).map(|&(_, factor)| (unit, factor))
    });
    let other = || SYMBOLS.split_whitespace().find(|unit| *unit == &cell[number.len()..]);
    let measure = measure.or_else(|| Some((other()?, 1.0)));
    measure.map_or((cell.into(), "", 1.0), |(unit, factor)| (number.into(), unit, factor))
}
