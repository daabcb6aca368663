//! Choosing which columns are drawn against which, by their headings and their contents.

use super::column::Column;
use super::read::Table;
use crate::support::diagnostic::{Diagnostic, Result};

/// As many as an oscilloscope has logic channels. More could not be told apart.
const MOST_CURVES: usize = 16;
/// Without headings, two columns whose ranges differ by more than this are taken for unlike units.
const MOST_ELONGATION: f64 = 20.0;

/// What is drawn.
pub struct Selection<'a> {
    /// The x and y of each curve. There is at least one.
    pub pairs: Vec<[&'a Column; 2]>,
    /// Whether x and y are the same kind of length, so that they must share one scale.
    pub is_shape: bool,
    is_users_choice: bool,
}

impl<'a> Selection<'a> {
    /// The columns that the user has `named`, or with none the ones that the table suggests.
    pub fn of(table: &'a Table, named: &[String]) -> Result<Self> {
        let columns: Vec<_> =
            named.iter().map(|name| find(table, name.trim())).collect::<Result<_>>()?;
        let mut pairs = match &columns[..] {
            [] => suggest(table),
            [y] => vec![[&table.rows, *y]],
            [_, ys @ ..] if ys.len() > MOST_CURVES => {
                return Err(Diagnostic::error(format!(
                    "at most {MOST_CURVES} curves can be drawn"
                )));
            }
            [x, ys @ ..] => ys.iter().map(|&y| [*x, y]).collect(),
        };
        pairs.truncate(MOST_CURVES);
        let is_shape = pairs.iter().all(|&[x, y]| is_shape(x, y));
        Ok(Self { pairs, is_shape, is_users_choice: !named.is_empty() })
    }

    pub fn columns(&self) -> impl Iterator<Item = &'a Column> {
        self.pairs.iter().flatten().copied()
    }

    /// Says what was chosen and what was left out, if there was any choice to make.
    pub fn report(&self, table: &Table) -> Option<Diagnostic> {
        let is_drawn = |column: &&Column| self.columns().any(|drawn| drawn.number == column.number);
        // The index that pandas writes has no heading, and holds nothing.
        let is_blank_index = |column: &&Column| {
            table.is_headed && column.heading.text.is_empty() && column.counts_by_one()
        };
        let left_out: Vec<_> = table
            .columns
            .iter()
            .filter(|column| !is_drawn(column) && !is_blank_index(column))
            .collect();
        let is_plain = matches!(self.pairs[..], [[x, y]] if x.number > 0 && (table.is_headed || x.number + y.number == 3));
        if self.is_users_choice || is_plain && left_out.is_empty() {
            return None;
        }
        let groups = self.pairs.chunk_by(|a, b| a[0].number == b[0].number).map(|group| {
            let ys: Vec<_> = group.iter().map(|pair| pair[1]).collect();
            format!("{} against {}", list(&ys), group[0][0].describe())
        });
        let mut message = format!("drawing {}", groups.collect::<Vec<_>>().join("; "));
        if !left_out.is_empty() {
            message += &format!(", and leaving out {}", list(&left_out));
        }
        Some(Diagnostic::warning(message).hint("`--columns X,Y` chooses others"))
    }
}

/// `a`, `a and b`, or `a, b and c`.
fn list(columns: &[&Column]) -> String {
    let mut names: Vec<_> =
        columns.iter().take(MOST_CURVES).map(|column| column.describe()).collect();
    names.extend(
        (columns.len() > MOST_CURVES).then(|| format!("{} more", columns.len() - MOST_CURVES)),
    );
    let last = names.pop().unwrap_or_default();
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}

/// The column with this number or heading.
fn find<'a>(table: &'a Table, name: &str) -> Result<&'a Column> {
    let all: Vec<&Column> = table.labels.iter().chain(&table.columns).collect();
    let found = match name.parse::<usize>() {
        Ok(number) if (1..=table.width).contains(&number) => {
            all.iter().find(|column| column.number == number)
        }
        _ => (all.iter().find(|column| column.heading.text == name))
            .or_else(|| all.iter().find(|column| column.heading.answers_to(name))),
    };
    found.copied().ok_or_else(|| {
        let error =
            Diagnostic::error(format!("the table has no column `{name}` with numbers in it"));
        error.hint(format!("it has {}", list(&all)))
    })
}

fn suggest(table: &Table) -> Vec<[&Column; 2]> {
    let is_counter = |column: &Column| column.heading.is_index() && column.counts_by_one();
    let time = time_column(table);
    let points = coordinates(table, time.is_some());
    if !points.is_empty() {
        return points;
    }
    let labels = table.labels.as_ref().filter(|_| table.is_headed || table.columns.len() == 1);
    let x = time.or(labels).unwrap_or_else(|| match &table.columns[..] {
        [_] => &table.rows,
        [first, second, _, ..] if is_counter(first) && is_abscissa(second) => second,
        [first, ..] if first.heading.is_channel() => &table.rows,
        [first, _, _, ..] if table.is_headed && !first.runs_one_way() => &table.rows,
        all => &all[0],
    });
    if let [first, second, _, ..] = &table.columns[..]
        && !table.is_headed
        && time.is_none()
        && x.number == first.number
        && !first.runs_one_way()
    {
        // Perhaps points in space, which are seen along z.
        return vec![[first, second]];
    }

    let mut pairs = Vec::new();
    let mut against = x;
    for column in table.columns.iter().filter(|column| column.number != x.number) {
        let is_further_time = time.is_some() && column.heading.is_time() && column.runs_one_way();
        if is_further_time && column.heading.unit == x.heading.unit {
            // Some oscilloscopes give each channel a time column of its own.
            against = column;
        } else if !is_further_time
            && !(is_counter(column) && (table.is_headed || column.number < x.number))
        {
            pairs.push([against, column]);
        }
    }
    if pairs.is_empty() {
        let other = table.columns.iter().find(|column| column.number != x.number);
        pairs.push(other.map_or([&table.rows, x], |y| [x, y]));
    }
    pairs
}

/// The column that says when each row was taken.
fn time_column(table: &Table) -> Option<&Column> {
    let place = table.columns.iter().position(|column| column.heading.is_time());
    let numbered = place.filter(|_| table.columns.len() > 1).and_then(|place| {
        let (before, rest) = table.columns.split_at(place);
        // In a table of sizes and run times, time is what was measured.
        let is_measured = before.iter().any(|other| other.runs_one_way() && !other.counts_by_one())
            || rest.len() == 1 && before.iter().any(Column::runs_one_way);
        (place == 0
            || rest[0].runs_one_way()
                && (!is_measured || rest.len() + place > 2 && is_evenly_spaced(&rest[0])))
        .then_some(&rest[0])
    });
    numbered.or(table.labels.as_ref().filter(|labels| labels.heading.is_time()))
}

/// The columns headed as the x and y of points. Beside a time, `accel_x` and `accel_y` are channels.
fn coordinates(table: &Table, has_time: bool) -> Vec<[&Column; 2]> {
    let columns = &table.columns[..table.columns.len().min(8 * MOST_CURVES)];
    let candidates = columns.iter().filter(|x| !has_time || x.heading.answers_to("x"));
    let pairs = candidates.filter_map(|x| {
        let mut ys = columns.iter().filter(|y| x.heading.is_x_of(&y.heading));
        // Where several pairs have the same headings, each x goes with the next y.
        let y = ys.clone().find(|y| y.number > x.number).or_else(|| ys.next())?;
        Some([x, y])
    });
    pairs.collect()
}

/// Whether a column looks like what the others were measured against.
fn is_abscissa(column: &Column) -> bool {
    column.runs_one_way()
        && !column.heading.is_channel()
        && (!column.heading.text.is_empty() || is_evenly_spaced(column))
}

fn is_evenly_spaced(column: &Column) -> bool {
    let count = column.steps().count();
    let mean = column.steps().sum::<f64>() / count as f64;
    count >= 7 && column.steps().all(|step| (step - mean).abs() <= 0.5 * mean.abs())
}

fn is_shape(x: &Column, y: &Column) -> bool {
    let range = |column: &Column| {
        column.numbers().fold(f64::MIN, f64::max) - column.numbers().fold(f64::MAX, f64::min)
    };
    if x.number == 0 || !x.labels.is_empty() || x.heading.unit != y.heading.unit {
        false
    } else if x.heading.is_x_of(&y.heading) || y.heading.is_x_of(&x.heading) {
        true
    } else if x.heading.text.is_empty() && y.heading.text.is_empty() {
        let [least, most] = [range(x).min(range(y)), range(x).max(range(y))];
        !is_evenly_spaced(x) && (least == 0.0 || most <= MOST_ELONGATION * least)
    } else {
        // One channel against another is a Lissajous figure.
        let is_alike =
            !x.heading.unit.is_empty() || x.heading.is_channel() && y.heading.is_channel();
        is_alike && !x.runs_one_way()
    }
}
