//! The VT11's words. One with its top bit set is a command, and any other is data for the current mode.

use std::fmt;

use super::bits::{bit, field, signed};

/// What data words mean. The number is bits 11 to 14 of the command that sets it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Mode {
    #[default]
    Characters,
    ShortVector,
    LongVector,
    Point,
    GraphX,
    GraphY,
    RelativePoint,
}

impl Mode {
    /// The command that sets it, and changes no attribute.
    pub fn command(self) -> u16 {
        0o100000 | (self as u16) << 11
    }
}

pub(super) const MODES: [(Mode, &str); 7] = [
    (Mode::Characters, "CHAR"),
    (Mode::ShortVector, "SHORTV"),
    (Mode::LongVector, "LONGV"),
    (Mode::Point, "POINT"),
    (Mode::GraphX, "GRAPHX"),
    (Mode::GraphY, "GRAPHY"),
    (Mode::RelativePoint, "RELATV"),
];

/// Each line type's name, and its lengths along the longer axis, lit and dark by turns.
pub(super) const LINE_TYPES: [(&str, &[f64]); 4] = [
    ("solid", &[f64::INFINITY]),
    ("long-dash", &[16.0, 16.0]),
    ("short-dash", &[8.0, 8.0]),
    ("dot-dash", &[0.0, 8.0, 2.0, 6.0, 16.0, 0.0]),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Instruction {
    /// Sets the mode, and each attribute whose enable bit is on.
    SetMode {
        mode: usize,
        intensity: Option<u16>,
        /// Whether the light pen may interrupt the host.
        pen: Option<bool>,
        blink: Option<bool>,
        line_type: Option<u16>,
    },
    /// To this byte address.
    Jump(u16),
    Nothing,
    StatusA {
        stop: bool,
        /// Whether a stop interrupts the host.
        interrupt: Option<bool>,
        italics: Option<bool>,
        sync: bool,
    },
    StatusB {
        graph_step: Option<u16>,
    },
    Unknown,
    Characters([u8; 2]),
    Vector {
        by: [i32; 2],
        lit: bool,
    },
    Point {
        at: [i32; 2],
        lit: bool,
    },
    RelativePoint {
        by: [i32; 2],
        lit: bool,
    },
    /// One coordinate of a point on a graph. The other advances by the graph step.
    Graph(u16),
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let pick = |set: bool, yes: &'static str, no: &'static str| if set { yes } else { no };
        match *self {
            Self::SetMode { mode, intensity, pen, blink, line_type } => {
                f.write_str(MODES[mode].1)?;
                intensity.map_or(Ok(()), |level| write!(f, " intensity {level}"))?;
                f.write_str(pen.map_or("", |pen| pick(pen, " pen", " no-pen")))?;
                f.write_str(blink.map_or("", |blink| pick(blink, " blink", " steady")))?;
                line_type.map_or(Ok(()), |kind| write!(f, " {}", LINE_TYPES[usize::from(kind)].0))
            }
            Self::Jump(target) => write!(f, "DJMP {target:06o}"),
            Self::Nothing => write!(f, "DNOP"),
            Self::StatusA { stop, interrupt, italics, sync } => {
                let host = interrupt.map_or("", |on| pick(on, " interrupt", " no-interrupt"));
                let slant = italics.map_or("", |italics| pick(italics, " italic", " upright"));
                write!(
                    f,
                    "STATSA{}{host}{slant}{}",
                    pick(stop, " stop", ""),
                    pick(sync, " sync", "")
                )
            }
            Self::StatusB { graph_step: Some(step) } => write!(f, "STATSB step {step}"),
            Self::StatusB { graph_step: None } => write!(f, "STATSB"),
            Self::Unknown => write!(f, "?"),
            Self::Characters(pair) => write!(f, "  \"{}\"", pair.escape_ascii()),
            Self::Vector { by: [x, y], lit } => {
                write!(f, "  {} {x:+}, {y:+}", pick(lit, "line", "move"))
            }
            Self::Point { at: [x, y], lit } => {
                write!(f, "  {} {x}, {y}", pick(lit, "point", "move"))
            }
            Self::RelativePoint { by: [x, y], lit } => {
                write!(f, "  {} {x:+}, {y:+}", pick(lit, "point", "move"))
            }
            Self::Graph(value) => write!(f, "  plot {value}"),
        }
    }
}

impl Instruction {
    /// The instruction that starts with `word` in this mode, and its length.
    pub fn decode(mode: Mode, word: u16, second: Option<u16>) -> Option<(Self, usize)> {
        if bit(word, 15) {
            return Self::decode_command(word, second);
        }
        let lit = bit(word, 14);
        let short = [7, 0].map(|lowest| signed(field(word, lowest, 6), bit(word, lowest + 6)));
        Some(match mode {
            Mode::Characters => (Self::Characters(word.to_le_bytes().map(|c| c & 0x7F)), 1),
            Mode::ShortVector => (Self::Vector { by: short, lit }, 1),
            Mode::RelativePoint => (Self::RelativePoint { by: short, lit }, 1),
            Mode::GraphX | Mode::GraphY => (Self::Graph(field(word, 0, 10)), 1),
            // A command in the place of the second word leaves the first with no effect.
            Mode::LongVector | Mode::Point if bit(second?, 15) => (Self::Nothing, 1),
            Mode::LongVector => {
                let by = [word, second?].map(|word| signed(field(word, 0, 10), bit(word, 13)));
                (Self::Vector { by, lit }, 2)
            }
            Mode::Point => {
                (Self::Point { at: [word, second?].map(|w| field(w, 0, 10).into()), lit }, 2)
            }
        })
    }

    fn decode_command(word: u16, second: Option<u16>) -> Option<(Self, usize)> {
        // An attribute is loaded only where the bit just above it is set.
        let enabled = |lowest, count| bit(word, lowest + count).then(|| field(word, lowest, count));
        let switch = |place| enabled(place, 1).map(|value| value == 1);
        let command = match field(word, 11, 4) {
            mode @ 0..=6 => Self::SetMode {
                mode: mode.into(),
                intensity: enabled(7, 3),
                pen: switch(5),
                blink: switch(3),
                line_type: enabled(0, 2),
            },
            0o14 => return Some((Self::Jump(second?), 2)),
            0o10 | 0o15 => Self::Nothing,
            0o16 => Self::StatusA {
                stop: bit(word, 10),
                interrupt: switch(8),
                italics: switch(4),
                sync: bit(word, 2),
            },
            0o17 => Self::StatusB { graph_step: enabled(0, 6) },
            _ => Self::Unknown,
        };
        Some((command, 1))
    }
}

/// The word of a short vector or a relative point: the intensify bit, then a sign and six bits for each side.
pub(super) fn short_vector(by: [i32; 2], lit: bool) -> u16 {
    let [x, y] = by.map(|side| u16::from(side < 0) << 6 | side.unsigned_abs() as u16);
    u16::from(lit) << 14 | x << 7 | y
}

/// The two words of a long vector.
pub(super) fn long_vector(by: [i32; 2], lit: bool) -> [u16; 2] {
    let [x, y] = by.map(|side| u16::from(side < 0) << 13 | side.unsigned_abs() as u16);
    [u16::from(lit) << 14 | x, y]
}
