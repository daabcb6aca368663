//! The VT11's character generator, which scans a small matrix of dots in upward strokes.

use embedded_graphics::geometry::Point as Dot;
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoFont, iso_8859_7};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::OriginDimensions;

use super::record::{BeamRecord, Intensity};
use crate::geometry::{Device, Point, Vector};

/// A font of the same size as DEC's, with the Greek letters.
const FONT: MonoFont = iso_8859_7::FONT_6X10;
/// The symbols of the codes below 32, after shift out. The font shows those that it lacks as `?`.
const SHIFTED_OUT: &str = "λαφΣδΔιγ∩ψ÷°∴μ£ π‖ΩσΥε←→↑↓Γ⊥≠≈∨□";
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
    /// Draws or obeys one code.
    pub fn execute(&mut self, code: u8, intensity: Intensity, record: &mut BeamRecord) {
        let Point { x, y, .. } = record.at;
        let symbol = match (code, self.shifted_out) {
            (0o17, _) | (0o16, false) => return self.shifted_out = code == 0o16,
            (_, true) => SHIFTED_OUT.chars().nth(code.into()),
            (0o10, _) => return record.go(Point::new(x - PITCH[0], y), MICROS, None),
            (b'\n', _) => return record.go(Point::new(x, y - PITCH[1]), MICROS, None),
            (b'\r', _) => return record.go(Point::new(0.0, y), MICROS, None),
            _ => (!code.is_ascii_control()).then_some(char::from(code)),
        };
        if let Some(symbol) = symbol {
            self.scan(symbol, intensity, record);
        }
    }

    fn scan(&self, symbol: char, intensity: Intensity, record: &mut BeamRecord) {
        let (corner, size) = (record.at, FONT.character_size);
        let slant = if self.italics { 1.0 / 3.0 } else { 0.0 };
        let place = |column: u32, row: u32| -> Point<Device> {
            let up = DOT * (f64::from(row) - f64::from(size.height - 1 - FONT.baseline));
            corner + Vector::new(DOT * f64::from(column) + slant * up, up)
        };
        // Each dot has the same time, lit or not, and so have the return strokes and the spacing.
        let dot_micros = MICROS / f64::from(size.width * (size.height + 1) + 1);
        record.lit_vectors += usize::from(symbol != ' ');
        for column in 0..size.width {
            record.go(place(column, 0), dot_micros, None);
            let dots: Vec<bool> = (0..size.height).map(|row| is_lit(symbol, column, row)).collect();
            let mut row = 0;
            for run in dots.chunk_by(PartialEq::eq) {
                row += run.len() as u32;
                record.go(
                    place(column, row),
                    dot_micros * run.len() as f64,
                    run[0].then_some(intensity),
                );
            }
        }
        record.go(corner + Vector::new(PITCH[0], 0.0), dot_micros, None);
    }
}

/// Whether this dot of the symbol is lit. Rows count from the bottom.
fn is_lit(symbol: char, column: u32, row: u32) -> bool {
    let (index, size) = (FONT.glyph_mapping.index(symbol) as u32, FONT.character_size);
    let across = FONT.image.size().width / size.width;
    let x = index % across * size.width + column;
    let y = (index / across + 1) * size.height - 1 - row;
    FONT.image.pixel(Dot::new(x as i32, y as i32)) == Some(BinaryColor::On)
}
