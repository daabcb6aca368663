//! The shapes of the VT11's characters. They are the size of DEC's, but not its design.

use embedded_graphics::geometry::Point as Dot;
use embedded_graphics::image::GetPixel;
use embedded_graphics::mono_font::{MonoFont, iso_8859_7};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::OriginDimensions;

/// A font with the Greek letters.
const FONT: MonoFont = iso_8859_7::FONT_6X10;
/// The dots of a character's cell, and how many of its rows lie below the baseline.
pub(super) const COLUMNS: u32 = FONT.character_size.width;
pub(super) const ROWS: u32 = FONT.character_size.height;
pub(super) const DESCENT: u32 = ROWS - 1 - FONT.baseline;

/// The symbols of the codes below 32, after shift out. Code 15 is shift in.
pub(super) const SHIFTED_OUT: &str = "λαφΣδΔιγ∩ψ÷°∴μ£ π‖ΩσΥε←→↑↓Γ⊥≠≈∨□";
/// The symbol of rubout.
pub(super) const BLOCK: char = '█';

/// The symbols that the font lacks: seven rows of five dots, from the top down to the baseline.
#[rustfmt::skip]
const SYMBOLS: [(char, &str); 14] = [
    ('∩', "..... .###. #...# #...# #...# #...# ....."),
    ('÷', "..... ..#.. ..... ##### ..... ..#.. ....."),
    ('∴', "..... ..#.. ..... ..... ..... #...# ....."),
    ('‖', ".#.#. .#.#. .#.#. .#.#. .#.#. .#.#. .#.#."),
    ('←', "..... ..#.. .#... ##### .#... ..#.. ....."),
    ('→', "..... ..#.. ...#. ##### ...#. ..#.. ....."),
    ('↑', "..#.. .###. #.#.# ..#.. ..#.. ..#.. ..#.."),
    ('↓', "..#.. ..#.. ..#.. ..#.. #.#.# .###. ..#.."),
    ('⊥', "..#.. ..#.. ..#.. ..#.. ..#.. ..#.. #####"),
    ('≠', "....# ...#. ##### ..#.. ##### .#... #...."),
    ('≈', ".#... #.#.# ...#. ..... .#... #.#.# ...#."),
    ('∨', "..... #...# #...# .#.#. .#.#. ..#.. ....."),
    ('□', "##### #...# #...# #...# #...# #...# #####"),
    (BLOCK, "##### ##### ##### ##### ##### ##### #####"),
];

/// Which dots of one column of a symbol are lit, from the bottom.
pub(super) fn column(symbol: char, column: u32) -> [bool; ROWS as usize] {
    if let Some((_, picture)) = SYMBOLS.iter().find(|(own, _)| *own == symbol) {
        let mut dots = [false; ROWS as usize];
        for (dot, row) in dots[DESCENT as usize..].iter_mut().zip(picture.rsplit(' ')) {
            *dot = row.as_bytes().get(column as usize) == Some(&b'#');
        }
        return dots;
    }
    let index = FONT.glyph_mapping.index(symbol) as u32;
    let across = FONT.image.size().width / COLUMNS;
    let x = index % across * COLUMNS + column;
    std::array::from_fn(|row| {
        let y = (index / across + 1) * ROWS - 1 - row as u32;
        FONT.image.pixel(Dot::new(x as i32, y as i32)) == Some(BinaryColor::On)
    })
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn every_shifted_out_symbol_has_a_shape_of_its_own() {
        let symbols: Vec<char> = SHIFTED_OUT.chars().chain([BLOCK, '?']).collect();
        let shape = |&symbol: &char| (0..COLUMNS).map(|x| column(symbol, x)).collect::<Vec<_>>();
        assert_eq!(symbols.iter().map(shape).collect::<HashSet<_>>().len(), 34);
    }
}
