//! The VT11's character generator, which scans a small matrix of dots in upward strokes.

use super::font::{self, BLOCK, COLUMNS, DESCENT, ROWS, SHIFTED_OUT};
use super::record::{ADDRESSABLE, BeamRecord, Intensity};
use crate::geometry::{Device, Point, Vector};

pub(super) const SHIFT_OUT: u8 = 0o16;
pub(super) const SHIFT_IN: u8 = 0o17;
const BACKSPACE: u8 = 0o10;
const RUBOUT: u8 = 0o177;

/// Units from one character to the next, and from one line to the next.
const PITCH: [f64; 2] = [14.0, 24.0];
/// Units from one dot to the next.
const DOT: f64 = 2.0;
/// Microseconds for one character.
const MICROS: f64 = 26.0;

#[derive(Default)]
pub(super) struct CharacterGenerator {
    pub shifted_out: bool,
    pub italics: bool,
}

impl CharacterGenerator {
    /// Draws or obeys one code. It fails on a code that has no symbol while shifted out.
    pub fn execute(
        &mut self,
        code: u8,
        intensity: Intensity,
        record: &mut BeamRecord,
    ) -> Option<()> {
        let Point { x, y, .. } = record.at;
        match (code, self.shifted_out) {
            (SHIFT_IN, _) | (SHIFT_OUT, false) => self.shifted_out = code == SHIFT_OUT,
            (_, true) => self.scan(SHIFTED_OUT.chars().nth(code.into())?, intensity, record),
            (BACKSPACE, _) => record.go(Point::new(x - PITCH[0], y), MICROS, None),
            (b'\n', _) => record.go(Point::new(x, y - PITCH[1]), MICROS, None),
            (b'\r', _) => record.go(Point::new(0.0, y), MICROS, None),
            (RUBOUT, _) => self.scan(BLOCK, intensity, record),
            (..b' ', _) => {}
            _ => self.scan(char::from(code), intensity, record),
        }
        Some(())
    }

    fn scan(&self, symbol: char, intensity: Intensity, record: &mut BeamRecord) {
        let corner = record.at;
        let next = corner + Vector::new(PITCH[0], 0.0);
        // No part of a character is drawn unless all of its baseline is on the screen.
        let baseline = [corner, corner + Vector::new(DOT * f64::from(COLUMNS) - 1.0, 0.0)];
        if !baseline.into_iter().all(|end| ADDRESSABLE.contains(end)) {
            return record.go(next, MICROS, None);
        }
        let slant = if self.italics { 1.0 / 3.0 } else { 0.0 };
        let place = |column: u32, row: u32| -> Point<Device> {
            let up = DOT * (f64::from(row) - f64::from(DESCENT));
            corner + Vector::new(DOT * f64::from(column) + slant * up, up)
        };
        // Each dot has the same time, lit or not, and so have the return strokes and the spacing.
        let dot_micros = MICROS / f64::from(COLUMNS * (ROWS + 1) + 1);
        record.lit_vectors += usize::from(symbol != ' ');
        for column in 0..COLUMNS {
            record.go(place(column, 0), dot_micros, None);
            let mut row = 0;
            for alike in font::column(symbol, column).chunk_by(PartialEq::eq) {
                row += alike.len() as u32;
                let micros = dot_micros * alike.len() as f64;
                record.go(place(column, row), micros, alike[0].then_some(intensity));
            }
        }
        record.go(next, dot_micros, None);
    }
}
