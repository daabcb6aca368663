//! Numbers as spreadsheets write them, with either decimal mark and with digits in groups.

use unicode_normalization::UnicodeNormalization;

use crate::support::text;

/// A cell that holds a number, before it is known which mark is the decimal one.
#[derive(Clone, Debug, PartialEq)]
pub struct Numeral(String);

impl Numeral {
    /// The cell without its spaces and apostrophes, if it could be a number.
    pub fn new(cell: &str) -> Option<Self> {
        // Full-width digits are digits, but a superscript is not.
        let narrow = |c: char| if c > '\u{ff00}' { c.nfkc().next().unwrap_or(c) } else { c };
        let cell: String = cell.trim().trim_start_matches('\'').chars().map(narrow).collect();
        // Accountants write −5 as (5) or 5-.
        let debit = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let cell = debit.or(cell.strip_suffix('-')).map(|size| format!("-{size}")).unwrap_or(cell);
        let is_gap = |c: char| c.is_whitespace() || matches!(c, '\'' | '’');
        let is_group = |group: &str| group.bytes().take_while(u8::is_ascii_digit).count() == 3;
        let plain = cell
            .chars()
            .filter(|&c| !is_gap(c))
            .map(|c| if text::plain(c) == '-' { '-' } else { c });
        let numeral = Self(plain.collect());
        let is_number = cell.split(is_gap).skip(1).all(is_group)
            && !numeral.0.ends_with(',')
            && numeral.0.contains(|c: char| c.is_ascii_digit())
            && numeral.value('.').or_else(|| numeral.value(',')).is_some();
        is_number.then_some(numeral)
    }

    /// Its value where `decimal` is the decimal mark, and the other mark groups thousands.
    pub fn value(&self, decimal: char) -> Option<f64> {
        let grouping = if decimal == '.' { ',' } else { '.' };
        if !self.0.contains([',', grouping]) {
            return self.0.parse().ok();
        }
        let (whole, fraction) = self.0.split_once(decimal).unwrap_or((&self.0, ""));
        let mut groups = whole.trim_start_matches(['-', '+']).split(grouping);
        let first = groups.next()?;
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && groups.all(|g| g.len() == 3);
        let is_sound = !whole.contains(grouping) || is_grouped;
        is_sound
            .then(|| format!("{}.{fraction}", whole.replace(grouping, "")).parse().ok())
            .flatten()
    }

    /// The decimal mark, where only one of the two makes sense of it.
    pub fn decimal_mark(&self) -> Option<char> {
        match (self.value('.'), self.value(',')) {
            (Some(_), None) => Some('.'),
            (None, Some(_)) => Some(','),
            _ => None,
        }
    }

    /// Whether it has a comma in it.
    pub fn has_comma(&self) -> bool {
        self.0.contains(',')
    }
}
