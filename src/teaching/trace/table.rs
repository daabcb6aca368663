//! A finished run of an algorithm: its table, its results, and the geometry behind each row.

use super::{Arguments, Cell, Mark};
use crate::geometry::{Pixel, Point};
use crate::support::diagnostic::{Diagnostic, Result};

/// The rows that a table may have.
const MAX_ROWS: f64 = 200_000.0;
/// The pixels that a result may have.
pub(super) const MAX_PIXELS: f64 = 4_200_000.0;

/// Runs an algorithm on its arguments.
pub(super) type Tabulate = fn(&mut Arguments) -> Result<Trace>;

/// One run of an algorithm.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    /// What was run, and on what.
    pub(crate) title: String,
    /// What is worked out before the first row.
    pub(crate) notes: Vec<String>,
    pub(crate) columns: Vec<&'static str>,
    pub(crate) rows: Vec<Row>,
    /// How many rows each step takes, if it is more than one.
    pub(crate) rows_in_step: Option<usize>,
    /// The result in words.
    pub(crate) conclusion: Vec<String>,
    /// What is to be seen before the first row.
    pub(crate) given: Vec<Mark>,
    /// What is left to be seen after the last row, if it is not `pixels`.
    pub(crate) outcome: Vec<Mark>,
    /// Every pixel that is set, if the algorithm works on a pixel grid.
    pub(crate) pixels: Option<Vec<Pixel>>,
    /// The further keys of the JSON form.
    pub(super) keys: Vec<(&'static str, Cell)>,
    /// What made it, so that it can be made again with a point moved.
    made_by: Option<(Tabulate, Arguments)>,
}

/// One step.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    pub cells: Vec<Cell>,
    pub marks: Vec<Mark>,
}

impl Trace {
    /// Runs an algorithm. An error is wrong usage, and shows the right form.
    pub(super) fn run(tabulate: Tabulate, mut arguments: Arguments) -> Result<Self> {
        let trace = tabulate(&mut arguments).map_err(|error| arguments.usage.shown_in(error))?;
        Ok(Self { made_by: Some((tabulate, arguments)), ..trace })
    }

    pub(super) fn new(title: String, columns: &[&'static str]) -> Self {
        Self { title, columns: columns.to_vec(), ..Self::default() }
    }

    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }

    pub(super) fn push(&mut self, cells: Vec<Cell>, marks: impl IntoIterator<Item = Mark>) {
        #[cfg(test)]
        assert_eq!(cells.len(), self.columns.len());
        self.rows.push(Row { cells, marks: marks.into_iter().collect() });
    }

    /// Adds a key to the JSON form.
    pub(super) fn key(&mut self, name: &'static str, value: impl Into<Cell>) {
        self.keys.push((name, value.into()));
    }

    /// Gives the JSON form its `decisions`: the entries of the column with this name.
    pub(super) fn with_decisions(mut self, name: &str) -> Self {
        let cells = self.rows.iter().flat_map(|row| self.columns.iter().zip(&row.cells));
        let decisions = cells.filter(|&(&column, cell)| column == name && *cell != Cell::Empty);
        self.key("decisions", Cell::list(decisions.map(|(_, cell)| cell.clone())));
        self
    }

    pub(super) fn set_pixels(&mut self, pixels: Vec<Pixel>) {
        self.conclusion.insert(0, count(pixels.len(), "pixel"));
        self.pixels = Some(pixels);
    }

    /// The geometry of what was given, of each row in turn, and of the outcome.
    pub fn marks(&self) -> impl Iterator<Item = &[Mark]> {
        let rows = self.rows.iter().map(|row| &row.marks[..]);
        [&self.given[..]].into_iter().chain(rows).chain([&self.outcome[..]])
    }

    /// The given points that can be moved: ends, vertices, corners, a seed, the tip of a radius.
    pub fn points(&self) -> Vec<Point> {
        self.made_by.iter().flat_map(|(_, given)| &given.handles).map(|handle| handle.at).collect()
    }

    /// The same algorithm, run again with one of its [`points`](Self::points) moved. A point that
    /// must be a pixel goes to the nearest.
    pub fn with_point(&self, index: usize, to: Point) -> Result<Self> {
        match &self.made_by {
            Some((tabulate, given)) if index < given.handles.len() => {
                Self::run(*tabulate, given.moved(given.handles[index], to))
            }
            _ => Err(Diagnostic::error(format!("there is no point {index} to move"))),
        }
    }
}

/// Refuses a table of about this many rows, if that is too many, before any is made.
pub(super) fn allow_rows(rows: f64) -> Result<()> {
    allow(rows, MAX_ROWS, "rows")
}

/// Refuses a table that would have more of something than its `limit`.
pub(super) fn allow(amount: f64, limit: f64, what: &str) -> Result<()> {
    if amount <= limit {
        return Ok(());
    }
    let amount = super::cell::rounded(amount.round());
    Err(Diagnostic::error(format!(
        "this trace would need {amount} {what}, and the limit is {limit}"
    )))
}

/// A count with its noun, such as "1 piece" or "2 pieces".
pub(super) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    fn run(command: &str) -> Trace {
        let words: Vec<_> = command.split(' ').map(String::from).collect();
        crate::teaching::trace::run(&words[0], &words[1..]).unwrap()
    }

    #[test]
    fn the_rows_light_the_pixels_that_are_drawn() {
        let cases = [
            ("X0 Y0 X1 Y1", &["0 0 0 0", "0 0 8 2", "3 9 -2 0", "4 -1 -4 1"][..]),
            ("R [CX CY]", &["0", "1", "9 -3 4", "20"]),
            ("RX RY [CX CY]", &["0 0", "100 2 5 5", "1 9"]),
            ("X Y X Y… [--rule evenodd|nonzero]", &["0 0 9 2 0 5 7 -3"]),
            ("X Y X Y… --from X Y [--connect 4|8]", &["0 0 9 2 4 7 --from 4 3"]),
        ];
        let lit = |mark: &Mark| match mark {
            Mark::Lit(pixel, _) => vec![*pixel],
            Mark::Filled(span) => span.pixels().collect(),
            _ => Vec::new(),
        };
        for (form, examples) in cases {
            let algorithms =
                crate::teaching::trace::ALGORITHMS.iter().filter(|row| row.form == form);
            for command in
                algorithms.flat_map(|row| examples.iter().map(|e| format!("{} {e}", row.name)))
            {
                let trace = run(&command);
                let marked: HashSet<_> = trace.marks().flatten().flat_map(lit).collect();
                assert_eq!(marked, trace.pixels.into_iter().flatten().collect(), "{command}");
            }
        }
    }

    #[test]
    fn moving_a_point_gives_the_trace_of_the_moved_figure() {
        for (before, index, after) in [
            ("bresenham 0 0 5 2", 1, "bresenham 0 0 7 4"),
            ("midpoint-circle 3 7 0", 0, "midpoint-circle 4 7 0"),
            (
                "liang-barsky 0 0 9 9 --window 1 1 3 3",
                3,
                "liang-barsky 0 0 9 9 --window 1 1 6.75 4.25",
            ),
        ] {
            let moved = run(before).with_point(index, Point::new(6.75, 4.25)).unwrap();
            assert_eq!((moved.points(), moved.title), (run(after).points(), run(after).title));
        }
    }
}
