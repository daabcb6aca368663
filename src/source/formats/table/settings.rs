//! What an oscilloscope says about its capture, above the numbers or beside them.

use super::heading::{Heading, known_unit};
use super::number::Numeral;
use super::rows::Row;

/// Settings lie within this many rows and columns of the top left corner.
const EXTENT: usize = 64;

const START_NAMES: [&str; 4] = ["start", "t0", "x origin", "xstart"];
const INTERVAL_NAMES: [&str; 6] =
    ["increment", "tinc", "sample interval", "sampling period", "x increment", "dt"];
const RATE_NAMES: [&str; 3] = ["sample rate", "sampling rate", "samplerate"];

/// When sample 0 was taken and how long it is to the next, in seconds.
#[derive(Clone, Copy)]
pub struct TimeBase {
    pub start: f64,
    pub interval: f64,
}

/// The first rows of a table.
pub struct Settings<'a> {
    rows: &'a [Row],
    /// How many of them lie above the numbers.
    above: usize,
    decimal: char,
}

impl<'a> Settings<'a> {
    pub fn new(sample: &'a [Row], above: usize, decimal: char) -> Self {
        Self { rows: &sample[..sample.len().min(EXTENT)], above, decimal }
    }

    /// The row and column of each cell that gives one of these names.
    fn places(&self, names: &[&str]) -> Vec<[usize; 2]> {
        let all = self.rows.iter().enumerate().flat_map(|(index, row)| {
            (0..row.cells.len().min(EXTENT)).map(move |column| [index, column])
        });
        let is_named = |&[row, column]: &[usize; 2]| {
            let name =
                self.rows[row].cell(column).split(['=', ':', '(']).next().unwrap_or_default();
            names
                .iter()
                .any(|known| name.trim_start_matches(';').trim().eq_ignore_ascii_case(known))
        };
        all.filter(is_named).collect()
    }

    /// A number that follows its name, or stands beside it, or else stands alone beneath it.
    fn number(&self, names: &[&str]) -> Option<f64> {
        self.places(names).into_iter().find_map(|[row, column]| {
            let cell =
                |row: usize, column: usize| self.rows.get(row).map_or("", |row| row.cell(column));
            let is_alone = row < self.above && cell(row + 2, column).is_empty();
            let beneath = if is_alone { cell(row + 1, column) } else { "" };
            let mut values = [cell(row, column), cell(row, column + 1), beneath].into_iter();
            values
                .find_map(|cell| Numeral::new(cell.rsplit(['=', ':']).next()?)?.value(self.decimal))
        })
    }

    /// For a capture that numbers its samples, or that has no column for time at all.
    pub fn time_base(&self) -> Option<TimeBase> {
        let interval =
            self.number(&INTERVAL_NAMES).or_else(|| self.number(&RATE_NAMES).map(f64::recip))?;
        let start = self.number(&START_NAMES).unwrap_or(0.0);
        ((1e-30..1e30).contains(&interval) && start.abs() < 1e30)
            .then_some(TimeBase { start, interval })
    }

    /// The words that a setting has for `column`: above that column, or else after the name.
    fn words(&self, name: &str, column: usize) -> Option<&str> {
        let places = self.places(&[name]);
        let [row, at] = *places.iter().rev().find(|[_, at]| *at <= column)?;
        let own = if row < self.above && at < column { self.rows[row].cell(column) } else { "" };
        let words = if own.is_empty() { self.rows[row].cell(at + 1) } else { own };
        // Siglent writes `CH1:V`.
        words.rsplit(':').next().filter(|words| !words.is_empty())
    }

    /// Fills in what the heading of `column` leaves unsaid. Time is the first column of its block.
    pub fn complete(&self, heading: &mut Heading, column: usize, opens_block: bool) {
        if column >= EXTENT {
            return;
        }
        let setting = if opens_block { "horizontal units" } else { "vertical units" };
        if let Some(unit) = self.words(setting, column).filter(|_| heading.unit.is_empty()) {
            heading.unit = known_unit(unit).unwrap_or(unit).chars().take(20).collect();
        }
        let is_nameless = heading.name.is_empty() || heading.answers_to("value");
        if let Some(source) = self.words("source", column).filter(|_| is_nameless && !opens_block) {
            heading.name = Heading::new(source).text;
        }
    }
}
