//! Atari's Digital Vector Generator. The top four bits of a word choose the instruction.

use std::fmt;

use super::bits::{bit, field, signed};
use super::execute::{Flow, Next, Processor};
use super::instruction_set::InstructionSet;
use super::record::{BeamRecord, Intensity};
use crate::display::vector::machine::{DVG_CLOCK, DVG_VECTOR_FETCH};
use crate::geometry::{Point, Vector};
use crate::support::diagnostic::Diagnostic;

/// Return addresses that it can hold. One more overwrites the oldest.
const STACK_DEPTH: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Instruction {
    /// Moves by `size` × 2^(s − 9) in 2^(s + 1) clocks, where s is `scale` plus the global scale.
    Vector {
        size: [i32; 2],
        scale: u16,
        intensity: u16,
        is_short: bool,
    },
    /// Loads the position counters and the global scale.
    Position {
        at: [u16; 2],
        scale: u16,
    },
    Halt,
    Call(u16),
    Return,
    Jump(u16),
}

impl Instruction {
    /// The clocks before it takes effect: one for each state that the DVG's state PROM leads it through.
    fn fetch_clocks(self) -> f64 {
        match self {
            Self::Vector { is_short: false, .. } => DVG_VECTOR_FETCH,
            Self::Vector { is_short: true, .. } | Self::Position { .. } => 5.0,
            Self::Call(_) => 4.0,
            Self::Return | Self::Jump(_) => 3.0,
            // Three to fetch it, one to come to rest, and one to start the next refresh.
            Self::Halt => 5.0,
        }
    }

    /// Its words.
    pub fn encode(self) -> Vec<u16> {
        let axis = |size: i32| u16::from(size < 0) << 10 | size.unsigned_abs() as u16;
        match self {
            Self::Vector { size, scale, intensity, is_short: true } => {
                let [x, y] = size.map(|size| axis(size) >> 8);
                vec![
                    0xF000
                        | (scale & 1) << 11
                        | y << 8
                        | intensity << 4
                        | u16::from(scale > 3) << 3
                        | x,
                ]
            }
            Self::Vector { size: [x, y], scale, intensity, .. } => {
                vec![scale << 12 | axis(y), intensity << 12 | axis(x)]
            }
            Self::Position { at: [x, y], scale } => vec![0xA000 | y, scale << 12 | x],
            Self::Halt => vec![0xB000],
            Self::Call(target) => vec![0xC000 | target],
            Self::Return => vec![0xD000],
            Self::Jump(target) => vec![0xE000 | target],
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Vector { size, scale, intensity, is_short } => {
                let name = if is_short { "SVEC" } else { "VCTR" };
                let [x, y] = size.map(|size| f64::from(size << scale) / 512.0);
                write!(f, "{name} {x:+}, {y:+} s={scale} z={intensity}")
            }
            Self::Position { at: [x, y], scale } => write!(f, "LABS {x}, {y} s={scale}"),
            Self::Halt => write!(f, "HALT"),
            Self::Call(target) => write!(f, "JSRL {target:03X}"),
            Self::Return => write!(f, "RTSL"),
            Self::Jump(target) => write!(f, "JMPL {target:03X}"),
        }
    }
}

#[derive(Default)]
pub(super) struct Dvg {
    global_scale: u16,
    /// A ring of return addresses, and the place of the latest.
    stack: [Option<u16>; STACK_DEPTH],
    top: usize,
}

impl Processor for Dvg {
    type Instruction = Instruction;
    const SET: InstructionSet = InstructionSet::Dvg;
    const LOOPS: bool = false;

    fn decode(&self, word: u16, second: Option<u16>) -> Option<(Instruction, usize)> {
        let low = |word: u16| field(word, 0, 12);
        Some(match word >> 12 {
            scale @ 0..=9 => {
                let size = [second?, word].map(|word| signed(field(word, 0, 10), bit(word, 10)));
                (Instruction::Vector { size, scale, intensity: second? >> 12, is_short: false }, 2)
            }
            0xA => {
                (Instruction::Position { at: [second?, word].map(low), scale: second? >> 12 }, 2)
            }
            0xB => (Instruction::Halt, 1),
            0xC => (Instruction::Call(low(word)), 1),
            0xD => (Instruction::Return, 1),
            0xE => (Instruction::Jump(low(word)), 1),
            _ => {
                let size = [0, 8].map(|at| signed(field(word, at, 2) << 8, bit(word, at + 2)));
                let scale = 2 + field(word, 11, 1) + 2 * field(word, 3, 1);
                let intensity = field(word, 4, 4);
                (Instruction::Vector { size, scale, intensity, is_short: true }, 1)
            }
        })
    }

    fn execute(&mut self, instruction: Instruction, next: Next, record: &mut BeamRecord) -> Flow {
        record.wait(instruction.fetch_clocks() * DVG_CLOCK);
        match instruction {
            Instruction::Vector { size, scale, intensity, .. } => {
                draw(size, (scale + self.global_scale) % 16, intensity, record);
                Flow::Next
            }
            // Both counters are loaded at once, when the last byte has been fetched.
            Instruction::Position { at: [x, y], scale } => {
                self.global_scale = scale;
                record.go(Point::new(x.into(), y.into()), 0.0, None);
                Flow::Next
            }
            Instruction::Call(target) => {
                self.top = (self.top + 1) % STACK_DEPTH;
                self.stack[self.top] = Some(next.index as u16);
                Flow::Jump(target.into())
            }
            Instruction::Return => {
                let target = self.stack[self.top];
                self.top = (self.top + STACK_DEPTH - 1) % STACK_DEPTH;
                let fault =
                    || Flow::Fault(Diagnostic::warning("this return has no call to go back to"));
                target.map_or_else(fault, |target| Flow::Jump(target.into()))
            }
            Instruction::Jump(target) => Flow::Jump(target.into()),
            Instruction::Halt => Flow::Halt,
        }
    }

    fn stack(&self) -> u64 {
        let slots = self.stack.iter().map(|slot| slot.map_or(0, |index| u64::from(index) + 1));
        slots.fold(self.top as u64, |key, slot| key << 13 | slot)
    }
}

/// Each axis has a rate multiplier, which passes `size` of every 1024 clocks on to its counter.
fn draw(size: [i32; 2], scale: u16, intensity: u16, record: &mut BeamRecord) {
    // The timer has no bit for a scale above 9.
    let clocks = if scale <= 9 { f64::from(2 << scale) } else { 0.0 };
    let [x, y] = size.map(|size| (f64::from(size) * clocks / 1024.0).round());
    // Bit 10 of a counter blanks the beam, so the picture repeats every 2048 units.
    let wrap = |middle: f64| 2048.0 * ((middle + 512.0) / 2048.0).floor();
    let wraps = Vector::new(wrap(record.at.x + x / 2.0), wrap(record.at.y + y / 2.0));
    record.go(record.at - wraps, 0.0, None);
    let lit =
        (intensity > 0).then(|| Intensity { level: f32::from(intensity) / 15.0, blinks: false });
    record.lit_vectors += usize::from(lit.is_some());
    record.go(record.at + Vector::new(x, y), clocks * DVG_CLOCK, lit);
}
