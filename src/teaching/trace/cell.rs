//! The entries of a table, which keep their numbers until a layout writes them.

use std::fmt;

use serde_json::Value;

use crate::geometry::{Matrix, Matrix4, Pixel, Point, Point3, Vector3};
use crate::support::diagnostic::printable;

/// One entry. `Display` rounds it for reading, and the alternate form `{:#}` keeps every digit.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Empty,
    Number(f64),
    Text(String),
    /// Coordinates, in brackets.
    Tuple(Vec<f64>),
    List(Vec<Cell>),
    /// The rows of a matrix.
    Matrix(Vec<Vec<f64>>),
    /// What people read, such as `16.276` or `µs`, and the same in the SI unit for programs.
    Scaled(String, Box<Cell>),
}

/// A row's cells, from anything that converts to one.
macro_rules! cells {
    ($($value:expr),* $(,)?) => { vec![$($crate::teaching::trace::Cell::from($value)),*] };
}
pub(super) use cells;

impl Cell {
    pub fn list<T: Into<Self>>(items: impl IntoIterator<Item = T>) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }

    /// Whether it is one number, or nothing.
    pub(super) fn is_numeric(&self) -> bool {
        match self {
            Self::Scaled(_, exact) => exact.is_numeric(),
            _ => matches!(self, Self::Number(_) | Self::Empty),
        }
    }

    /// The text for reading, in which a matrix has a line for each row.
    pub(super) fn to_lines(&self) -> String {
        let Self::Matrix(rows) = self else { return printable(&self.to_string()) };
        let width = |column: usize| rows.iter().map(|row| rounded(row[column]).len()).max();
        let line = |row: &Vec<f64>| {
            let entry =
                |(column, &value)| format!("{:>1$}", rounded(value), width(column).unwrap_or(0));
            format!("[ {} ]", row.iter().enumerate().map(entry).collect::<Vec<_>>().join("  "))
        };
        rows.iter().map(line).collect::<Vec<_>>().join("\n")
    }

    pub(super) fn to_json(&self) -> Value {
        // A whole number is written as one, so that a typed reader can take it for an integer.
        let number = |&value: &f64| match value.fract() == 0.0 && value.abs() < 9e15 {
            true => Value::from(value as i64),
            false => Value::from(value),
        };
        match self {
            Self::Empty => Value::Null,
            Self::Number(value) => number(value),
            Self::Text(text) => text.as_str().into(),
            Self::Tuple(values) => values.iter().map(number).collect(),
            Self::List(items) => items.iter().map(Self::to_json).collect(),
            Self::Matrix(rows) => {
                rows.iter().map(|row| Value::from_iter(row.iter().map(number))).collect()
            }
            Self::Scaled(_, exact) => exact.to_json(),
        }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_exact = f.alternate();
        let number =
            |&value: &f64| if is_exact { (value + 0.0).to_string() } else { rounded(value) };
        match self {
            Self::Empty => Ok(()),
            Self::Number(value) => f.write_str(&number(value)),
            Self::Text(text) => f.write_str(text),
            Self::Tuple(values) => {
                write!(f, "({})", values.iter().map(number).collect::<Vec<_>>().join(", "))
            }
            Self::List(items) => items.iter().enumerate().try_for_each(|(index, item)| {
                f.write_str(if index == 0 { "" } else { " " })?;
                item.fmt(f)
            }),
            Self::Matrix(rows) => Self::list(rows.iter().cloned().map(Self::Tuple)).fmt(f),
            Self::Scaled(_, exact) if is_exact => exact.fmt(f),
            Self::Scaled(text, _) => f.write_str(text),
        }
    }
}

/// Three decimal places at most, or three figures for a number that those would hide.
pub(super) fn rounded(value: f64) -> String {
    if (1e-12..0.01).contains(&value.abs()) || value.abs() >= 1e16 {
        let figures = format!("{value:.2e}");
        let is_huge = value.abs() > 1.0;
        return if is_huge { figures } else { figures.parse().unwrap_or(value).to_string() };
    }
    match format!("{value:.3}").trim_end_matches('0').trim_end_matches('.') {
        "-0" => "0".into(),
        digits => digits.into(),
    }
}

macro_rules! conversions {
    ($($type:ty => $convert:expr;)+) => {$(
        impl From<$type> for Cell {
            fn from(value: $type) -> Self {
                $convert(value)
            }
        }
    )+};
}

// The limit on a table's length keeps its integers well within the 53 bits of an `f64`.
conversions! {
    f64 => Cell::Number;
    i64 => |value| Cell::Number(value as f64);
    i128 => |value| Cell::Number(value as f64);
    usize => |value| Cell::Number(value as f64);
    String => Cell::Text;
    &str => |text: &str| Cell::Text(text.into());
    Pixel => |pixel: Pixel| Cell::from(pixel.centre());
    Point3 => |point: Point3| Cell::from([point.x, point.y, point.z]);
    Vector3 => |vector: Vector3| Cell::from(Point3::ORIGIN + vector);
    Matrix => |matrix: Matrix| Cell::Matrix([matrix.rows[0], matrix.rows[1], [0.0, 0.0, 1.0]].map(Vec::from).into());
    Matrix4 => |matrix: Matrix4| Cell::Matrix(matrix.rows.map(Vec::from).into());
}

impl<S> From<Point<S>> for Cell {
    fn from(point: Point<S>) -> Self {
        Self::Tuple(vec![point.x, point.y])
    }
}

impl<const N: usize> From<[f64; N]> for Cell {
    fn from(values: [f64; N]) -> Self {
        Self::Tuple(values.into())
    }
}

impl<T: Into<Cell>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_rounded_for_reading_and_whole_for_programs() {
        let values = [20.734265, 100.0, -1e-15, 0.00012345, -0.5, 3e20];
        assert_eq!(values.map(rounded), ["20.734", "100", "0", "0.000123", "-0.5", "3.00e20"]);
        let cell = Cell::list([[1.0 / 3.0, -0.0]]);
        assert_eq!(format!("{cell} {cell:#}"), "(0.333, 0) (0.3333333333333333, 0)");
    }
}
