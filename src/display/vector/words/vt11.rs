//! DEC's VT11. A word with its top bit set is a command, and any other is data for the current mode.

use std::fmt;

use super::bits::{bit, field, signed};
use super::characters::CharacterGenerator;
use super::execute::{Flow, Processor};
use super::record::{BeamRecord, Intensity};
use crate::display::vector::machine::VT11;
use crate::geometry::{Device, Point, Vector};

/// The time to fetch and execute a command, in microseconds.
const COMMAND_MICROS: f64 = 2.0;
/// The time for the beam to reach a point and settle there, in microseconds.
const POINT_MICROS: f64 = 19.0;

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

const MODES: [(Mode, &str); 7] = [
    (Mode::Characters, "CHAR"),
    (Mode::ShortVector, "SHORTV"),
    (Mode::LongVector, "LONGV"),
    (Mode::Point, "POINT"),
    (Mode::GraphX, "GRAPHX"),
    (Mode::GraphY, "GRAPHY"),
    (Mode::RelativePoint, "RELATV"),
];

/// Each line type's name, and its lengths along the longer axis, lit and dark by turns.
const LINE_TYPES: [(&str, &[f64]); 4] = [
    ("solid", &[f64::INFINITY]),
    ("long-dash", &[16.0, 16.0]),
    ("short-dash", &[8.0, 8.0]),
    ("dot-dash", &[16.0, 6.0, 2.0, 8.0]),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Instruction {
    /// Sets the mode, and each attribute whose enable bit is on.
    SetMode {
        mode: usize,
        intensity: Option<u16>,
        blink: Option<bool>,
        line_type: Option<u16>,
    },
    /// To this byte address.
    Jump(u16),
    Nothing,
    StatusA {
        stop: bool,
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
            Self::SetMode { mode, intensity, blink, line_type } => {
                f.write_str(MODES[mode].1)?;
                intensity.map_or(Ok(()), |level| write!(f, " intensity {level}"))?;
                f.write_str(blink.map_or("", |blink| pick(blink, " blink", " steady")))?;
                line_type.map_or(Ok(()), |kind| write!(f, " {}", LINE_TYPES[usize::from(kind)].0))
            }
            Self::Jump(target) => write!(f, "DJMP {target:06o}"),
            Self::Nothing => write!(f, "DNOP"),
            Self::StatusA { stop, italics, sync } => {
                let slant = italics.map_or("", |italics| pick(italics, " italic", " upright"));
                write!(f, "STATSA{}{slant}{}", pick(stop, " stop", ""), pick(sync, " sync", ""))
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

pub(super) struct Vt11 {
    mode: Mode,
    intensity: u16,
    blink: bool,
    line_type: u16,
    graph_step: u16,
    characters: CharacterGenerator,
}

impl Default for Vt11 {
    fn default() -> Self {
        let (mode, characters) = Default::default();
        Self { mode, intensity: 4, blink: false, line_type: 0, graph_step: 0, characters }
    }
}

impl Processor for Vt11 {
    type Instruction = Instruction;
    const LOOPS: bool = true;

    fn decode(&self, words: &[u16]) -> Option<(Instruction, usize)> {
        let (word, second) = (*words.first()?, words.get(1).copied());
        if bit(word, 15) {
            return decode_command(word, second);
        }
        let lit = bit(word, 14);
        let short = [7, 0].map(|lowest| signed(field(word, lowest, 6), bit(word, lowest + 6)));
        Some(match self.mode {
            Mode::Characters => (Instruction::Characters(word.to_le_bytes().map(|c| c & 0x7F)), 1),
            Mode::ShortVector => (Instruction::Vector { by: short, lit }, 1),
            Mode::RelativePoint => (Instruction::RelativePoint { by: short, lit }, 1),
            Mode::GraphX | Mode::GraphY => (Instruction::Graph(field(word, 0, 10)), 1),
            // A command in the place of the second word leaves the first with no effect.
            Mode::LongVector | Mode::Point if bit(second?, 15) => (Instruction::Nothing, 1),
            Mode::LongVector => {
                let by = [word, second?].map(|word| signed(field(word, 0, 10), bit(word, 13)));
                (Instruction::Vector { by, lit }, 2)
            }
            Mode::Point => {
                (Instruction::Point { at: [word, second?].map(|w| field(w, 0, 10).into()), lit }, 2)
            }
        })
    }

    fn execute(&mut self, instruction: Instruction, _next: usize, record: &mut BeamRecord) -> Flow {
        let vector = |[x, y]: [i32; 2]| Vector::new(x.into(), y.into());
        let (Point { x, y, .. }, step) = (record.at, f64::from(self.graph_step));
        match instruction {
            Instruction::Characters(pair) => {
                let beam_intensity = self.beam_intensity();
                pair.into_iter()
                    .for_each(|code| self.characters.execute(code, beam_intensity, record));
            }
            Instruction::Vector { by, lit } => self.vector(vector(by), lit, record),
            Instruction::Point { at, lit } => self.point(Point::ORIGIN + vector(at), lit, record),
            Instruction::RelativePoint { by, lit } => {
                self.point(record.at + vector(by), lit, record)
            }
            Instruction::Graph(value) if self.mode == Mode::GraphX => {
                self.point(Point::new(value.into(), y + step), true, record);
            }
            Instruction::Graph(value) => {
                self.point(Point::new(x + step, value.into()), true, record)
            }
            command => {
                record.wait(COMMAND_MICROS);
                return self.execute_command(command);
            }
        }
        Flow::Next
    }

    fn stack(&self) -> &[usize] {
        &[]
    }

    fn location(index: usize) -> String {
        format!("{:06o}", 2 * index)
    }

    fn word(word: u16) -> String {
        format!("{word:06o}")
    }
}

fn decode_command(word: u16, second: Option<u16>) -> Option<(Instruction, usize)> {
    // An attribute is loaded only where the bit just above it is set.
    let enabled = |lowest, count| bit(word, lowest + count).then(|| field(word, lowest, count));
    let switch = |place| enabled(place, 1).map(|value| value == 1);
    let command = match field(word, 11, 4) {
        mode @ 0..=6 => Instruction::SetMode {
            mode: mode.into(),
            intensity: enabled(7, 3),
            blink: switch(3),
            line_type: enabled(0, 2),
        },
        0o14 => return Some((Instruction::Jump(second?), 2)),
        0o10 | 0o15 => Instruction::Nothing,
        0o16 => {
            Instruction::StatusA { stop: bit(word, 10), italics: switch(4), sync: bit(word, 2) }
        }
        0o17 => Instruction::StatusB { graph_step: enabled(0, 6) },
        _ => Instruction::Unknown,
    };
    Some((command, 1))
}

impl Vt11 {
    fn execute_command(&mut self, command: Instruction) -> Flow {
        match command {
            Instruction::SetMode { mode, intensity, blink, line_type } => {
                self.mode = MODES[mode].0;
                self.intensity = intensity.unwrap_or(self.intensity);
                self.blink = blink.unwrap_or(self.blink);
                self.line_type = line_type.unwrap_or(self.line_type);
                self.characters.shifted_out = false;
            }
            Instruction::Jump(target) => return Flow::Jump(usize::from(target / 2)),
            Instruction::StatusA { stop: true, .. } => return Flow::Halt,
            Instruction::StatusA { italics: Some(italics), .. } => {
                self.characters.italics = italics
            }
            Instruction::StatusB { graph_step: Some(step) } => self.graph_step = step,
            Instruction::Unknown => return Flow::Fault("the VT11 has no such command, and stops"),
            _ => {}
        }
        Flow::Next
    }

    /// Intensity 0 is the dimmest of eight, and not dark.
    fn beam_intensity(&self) -> Intensity {
        Intensity { level: f32::from(self.intensity + 1) / 8.0, blinks: self.blink }
    }

    fn point(&self, at: Point<Device>, lit: bool, record: &mut BeamRecord) {
        record.go(at, POINT_MICROS, None);
        if lit {
            record.lit_vectors += 1;
            record.go(at, VT11.timing.dwell.micros(), Some(self.beam_intensity()));
        }
    }

    fn vector(&self, by: Vector<Device>, lit: bool, record: &mut BeamRecord) {
        let (from, cost) = (record.at, VT11.timing.line);
        let micros = VT11.timing.metric.length(by.x, by.y) * cost.micros_per_unit;
        record.wait(cost.setup.micros());
        record.lit_vectors += usize::from(lit);
        let longer = by.x.abs().max(by.y.abs()).max(1.0);
        let pattern = LINE_TYPES[if lit { usize::from(self.line_type) } else { 0 }].1;
        let mut done = 0.0;
        for (length, is_on) in pattern.iter().cycle().zip([lit, false].into_iter().cycle()) {
            let length = length.min(longer - done);
            done += length;
            record.go(
                from + by * (done / longer),
                micros * length / longer,
                is_on.then(|| self.beam_intensity()),
            );
            if done >= longer {
                break;
            }
        }
    }
}
