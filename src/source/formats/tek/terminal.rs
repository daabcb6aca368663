//! The terminal's modes, and what each makes of a byte.

use super::address::{Address, SCREEN};
use super::alpha::{Alpha, HOME};
use super::escape::{Code, Escapes};
use super::parity::{Parity, Received};
use crate::geometry::{Point, Vector};
use crate::picture::{Color, Dashes, Rgb};
use crate::source::formats::ascii::*;
use crate::source::formats::builder::DocumentBuilder;
use crate::source::formats::device::Device;

/// Solid, dotted, dot-dashed, short-dashed and long-dashed, in address units. They are estimates.
const LINE_TYPES: [&[f64]; 5] =
    [&[], &[5.0, 19.0], &[56.0, 18.0, 5.0, 18.0], &[32.0, 20.0], &[76.0, 24.0]];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Alpha,
    /// Each address ends a vector. The first is dark.
    Graph {
        lit: bool,
    },
    /// Each address is a dot.
    Point,
    /// Each address is a dot, and comes after a byte that gives its brightness.
    SpecialPoint {
        has_brightness: bool,
    },
    /// Each byte is a step of one unit.
    Incremental {
        lit: bool,
    },
    /// An emulator has gone back to its text window, so characters are not for this screen.
    Away,
}

/// A 4014 with the enhanced graphics module. It also obeys all that a 4010 does.
#[derive(Debug)]
pub struct Terminal {
    mode: Mode,
    parity: Parity,
    escapes: Escapes,
    address: Address,
    alpha: Alpha,
    beam: Point,
    /// What the last line style asked for, which special points set aside.
    defocused: bool,
}

impl Terminal {
    /// A terminal that has just been erased.
    pub fn new(builder: &mut DocumentBuilder) -> Self {
        builder.screen = Some(SCREEN);
        Self {
            mode: Mode::Alpha,
            parity: Parity::default(),
            escapes: Escapes::default(),
            address: Address::default(),
            alpha: Alpha::new(builder),
            beam: HOME,
            defocused: false,
        }
    }

    fn enter(&mut self, mode: Mode, builder: &mut DocumentBuilder) {
        if let Mode::SpecialPoint { .. } = self.mode {
            builder.restyle(|style| (style.intensity, style.defocused) = (1.0, self.defocused));
        }
        self.mode = mode;
        self.address.restart();
    }

    fn obey(&mut self, byte: u8, builder: &mut DocumentBuilder) {
        match self.escapes.receive(byte & 0x7f) {
            Some(Code::Plain(byte)) => self.plain(byte, builder),
            Some(Code::Escape(byte)) => self.escape(byte, builder),
            Some(Code::Ansi(parameters, letter)) => self.ansi(&parameters, letter, builder),
            None => {}
        }
    }

    fn plain(&mut self, byte: u8, builder: &mut DocumentBuilder) {
        match (self.mode, byte) {
            (_, GS) => self.enter(Mode::Graph { lit: false }, builder),
            (_, FS) => self.enter(Mode::Point, builder),
            (_, RS) => self.enter(Mode::Incremental { lit: false }, builder),
            (_, US) => self.enter(Mode::Alpha, builder),
            (Mode::Away, _) => {}
            (Mode::Alpha, _) | (_, CR) => {
                self.enter(Mode::Alpha, builder);
                self.beam = self.alpha.receive(byte, self.beam, builder);
            }
            (Mode::Graph { .. }, BEL) => self.mode = Mode::Graph { lit: true },
            (_, ..b' ') => {}
            (Mode::Incremental { lit }, _) => self.step(byte, lit, builder),
            (Mode::SpecialPoint { has_brightness: false }, _) => {
                builder.restyle(|style| {
                    (style.intensity, style.defocused) = (brightness(byte), byte < b'@')
                });
                self.mode = Mode::SpecialPoint { has_brightness: true };
            }
            _ => {
                if let Some(point) = self.address.receive(byte) {
                    self.go_to(point, builder);
                }
            }
        }
    }

    fn go_to(&mut self, point: Point, builder: &mut DocumentBuilder) {
        match &mut self.mode {
            Mode::Graph { lit: true } => builder.line(self.beam, point),
            Mode::Graph { lit } => *lit = true,
            Mode::SpecialPoint { has_brightness } => {
                *has_brightness = false;
                builder.line(point, point);
            }
            _ => builder.line(point, point),
        }
        self.beam = point;
    }

    /// Space lifts the pen and `P` lowers it. A letter's low bits mean east, west, north and south.
    fn step(&mut self, byte: u8, lit: bool, builder: &mut DocumentBuilder) {
        match byte {
            b' ' | b'P' => self.mode = Mode::Incremental { lit: byte == b'P' },
            b'A'..=b'J' => {
                let bit = |place: u8| f64::from(byte >> place & 1);
                let from = self.beam;
                self.beam = from + Vector::new(bit(0) - bit(1), bit(2) - bit(3));
                if lit {
                    builder.line(from, self.beam);
                }
            }
            _ => {}
        }
    }

    fn escape(&mut self, byte: u8, builder: &mut DocumentBuilder) {
        match byte {
            FF => {
                builder.end_page();
                self.enter(Mode::Alpha, builder);
                self.alpha.reset_margin();
                self.beam = HOME;
            }
            FS => self.enter(Mode::SpecialPoint { has_brightness: false }, builder),
            ETX => self.enter(Mode::Away, builder),
            // Among the rest are the cursor, hard copy and status, which draw nothing.
            ..b' ' => self.plain(byte, builder),
            b'8'..=b';' => self.alpha.set_size(byte - b'8', builder),
            // For hosts that cannot send DEL as a low y.
            b'?' => self.plain(DEL, builder),
            b'`'..=b'w' => self.set_line_style(byte - b'`', builder),
            _ => {
                builder.skip(&format!("ESC {}", char::from(byte)), builder.offset.saturating_sub(1))
            }
        }
    }

    /// Three groups of eight line types: normal, defocused and write-through.
    fn set_line_style(&mut self, code: u8, builder: &mut DocumentBuilder) {
        let lengths = LINE_TYPES.get(usize::from(code % 8)).filter(|lengths| !lengths.is_empty());
        self.defocused = code / 8 == 1;
        builder.restyle(|style| {
            style.line.dashes = lengths.map_or(Dashes::Solid, |&l| Dashes::Lengths(l.into()));
            (style.defocused, style.write_through) = (self.defocused, code / 8 == 2);
        });
    }

    /// What emulators add: a switch between their two windows, and colours.
    fn ansi(&mut self, parameters: &str, letter: u8, builder: &mut DocumentBuilder) {
        match (parameters, letter) {
            ("?38", b'h') => self.enter(Mode::Alpha, builder),
            ("?38", b'l') => self.enter(Mode::Away, builder),
            (_, b'm') => {
                if let Some(rgb) = parameters.rsplit(';').find_map(ansi_color) {
                    builder.restyle(|style| style.color = Color::Direct(rgb));
                }
            }
            _ => {}
        }
    }
}

impl Device for Terminal {
    fn receive(&mut self, byte: u8, builder: &mut DocumentBuilder) {
        let is_text =
            matches!(self.mode, Mode::Alpha | Mode::Away) && self.escapes == Escapes::Outside;
        if self.parity.passes(byte, is_text) {
            return self.obey(byte, builder);
        }
        match self.parity.hold(byte) {
            Some(Received::Character(character)) if self.mode == Mode::Alpha => {
                self.beam = self.alpha.print(character, self.beam, builder);
            }
            Some(Received::Bytes(bytes)) => {
                bytes.into_iter().for_each(|byte| self.obey(byte, builder))
            }
            _ => {}
        }
    }

    fn finish(&mut self, builder: &mut DocumentBuilder) {
        if self.escapes.is_unfinished() {
            builder.truncated("an escape sequence");
        } else if self.address.is_under_way() {
            builder.truncated("an address");
        }
    }
}

/// A special point's signal level. Its light doubles every eight codes, to the full at code 55,
/// and the last eight codes repeat the eight before.
fn brightness(byte: u8) -> f32 {
    let code = byte & 0x3f;
    let doublings = (f32::from(if code > 55 { code - 8 } else { code }) - 55.0) / 8.0;
    (doublings / 2.2).exp2()
}

/// The colour that a parameter of `ESC [ … m` chooses. Black is ink on paper, so it too is white.
fn ansi_color(parameter: &str) -> Option<Rgb> {
    match parameter.parse().unwrap_or(0u8) {
        0 | 30 | 39 => Some(Rgb::WHITE),
        code @ 31..=37 => {
            Some(Rgb([1, 2, 4].map(|bit| if (code - 30) & bit == 0 { 0.4 } else { 1.0 })))
        }
        _ => None,
    }
}
