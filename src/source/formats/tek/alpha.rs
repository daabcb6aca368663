//! Alpha mode: characters in four sizes, and a cursor that wraps as a typewriter's does.

use crate::geometry::{Point, Vector};
use crate::picture::Shape;
use crate::source::formats::ascii::*;
use crate::source::formats::builder::DocumentBuilder;

/// The cells of `ESC 8`, `9`, `:` and `;`, which give 74, 81, 121 and 133 characters a line.
const CELLS: [Vector; 4] = [
    Vector::new(56.0, 88.0),
    Vector::new(51.0, 82.0),
    Vector::new(34.0, 53.0),
    Vector::new(31.0, 48.0),
];
/// The share of its cell's height that a capital takes.
const CAPITAL: f64 = 0.56;
/// The start of the top line.
pub const HOME: Point = Point::new(0.0, 3068.0);
const WIDTH: f64 = 4096.0;

/// The character generator.
#[derive(Debug)]
pub struct Alpha {
    cell: Vector,
    /// Where lines start. A full screen moves it between the left edge and the middle.
    margin: f64,
}

impl Alpha {
    pub fn new(builder: &mut DocumentBuilder) -> Self {
        let mut alpha = Self { cell: CELLS[0], margin: 0.0 };
        alpha.set_size(0, builder);
        alpha
    }

    /// Chooses a size from 0, the largest, to 3.
    pub fn set_size(&mut self, size: u8, builder: &mut DocumentBuilder) {
        self.cell = CELLS[usize::from(size)];
        let height = self.cell.y * CAPITAL;
        builder.restyle(|style| {
            (style.text.height, style.text.expansion) = (Some(height), self.cell.x / height);
        });
    }

    pub fn reset_margin(&mut self) {
        self.margin = 0.0;
    }

    /// Prints or obeys `byte` with the cursor `at`, and gives the cursor's new place.
    pub fn receive(&mut self, byte: u8, at: Point, builder: &mut DocumentBuilder) -> Point {
        match byte {
            CR => Point::new(self.margin, at.y),
            // A host's terminal driver sends a carriage return with each line feed.
            LF => self.next_line(at),
            VT => Point::new(at.x, (at.y + self.cell.y).min(HOME.y.max(at.y))),
            BS => Point::new((at.x - self.cell.x).max(0.0), at.y),
            HT | b' '..DEL => self.print(char::from(byte.max(b' ')), at, builder),
            _ => at,
        }
    }

    fn next_line(&mut self, at: Point) -> Point {
        if at.y >= self.cell.y {
            return Point::new(self.margin, at.y - self.cell.y);
        }
        self.margin = WIDTH / 2.0 - self.margin;
        Point::new(self.margin, HOME.y)
    }

    /// Lengthens the last string where the character follows on from it, and gives the next place.
    pub fn print(&mut self, character: char, at: Point, builder: &mut DocumentBuilder) -> Point {
        let at = if at.x >= WIDTH { self.next_line(at) } else { at };
        let advance = Vector::new(self.cell.x, 0.0);
        let end = |start: Point, text: &str| start + advance * text.chars().count() as f64;
        match builder.last_shape() {
            Some(Shape::Text(start, text)) if end(*start, text) == at => text.push(character),
            _ if character == ' ' => {}
            _ => builder.add(Shape::Text(at, character.into())),
        }
        at + advance
    }
}
