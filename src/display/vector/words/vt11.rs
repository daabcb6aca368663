//! DEC's VT11: what each of its instructions does with the beam.

use super::characters::CharacterGenerator;
use super::execute::{Flow, Next, Processor};
use super::instruction_set::InstructionSet;
use super::record::{ADDRESSABLE, BeamRecord, Intensity};
use super::vt11_instruction::{Instruction, LINE_TYPES, MODES, Mode};
use crate::display::vector::machine::VT11;
use crate::geometry::{Device, Point, Vector};
use crate::support::diagnostic::Diagnostic;

/// The time to fetch and decode a command or a point, in microseconds.
const FETCH_MICROS: f64 = 2.0;

pub(super) struct Vt11 {
    mode: Mode,
    intensity: u16,
    blink: bool,
    line_type: u16,
    graph_step: u16,
    stop_interrupts: bool,
    characters: CharacterGenerator,
}

impl Default for Vt11 {
    fn default() -> Self {
        Self {
            mode: Mode::default(),
            intensity: 4,
            blink: false,
            line_type: 0,
            graph_step: 0,
            stop_interrupts: false,
            characters: CharacterGenerator::default(),
        }
    }
}

impl Processor for Vt11 {
    type Instruction = Instruction;
    const SET: InstructionSet = InstructionSet::Vt11;
    const LOOPS: bool = true;

    fn decode(&self, word: u16, second: Option<u16>) -> Option<(Instruction, usize)> {
        Instruction::decode(self.mode, word, second)
    }

    fn execute(&mut self, instruction: Instruction, next: Next, record: &mut BeamRecord) -> Flow {
        let vector = |[x, y]: [i32; 2]| Vector::new(x.into(), y.into());
        let Point { x, y, .. } = record.at;
        let step = f64::from(self.graph_step);
        match instruction {
            Instruction::Characters(pair) => return self.characters(pair, record),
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
            command => return self.command(command, next, record),
        }
        Flow::Next
    }

    fn stack(&self) -> u64 {
        0
    }
}

impl Vt11 {
    fn command(&mut self, command: Instruction, next: Next, record: &mut BeamRecord) -> Flow {
        record.wait(FETCH_MICROS);
        match command {
            Instruction::SetMode { mode, intensity, blink, line_type, .. } => {
                self.mode = MODES[mode].0;
                self.intensity = intensity.unwrap_or(self.intensity);
                self.blink = blink.unwrap_or(self.blink);
                self.line_type = line_type.unwrap_or(self.line_type);
                self.characters.shifted_out = false;
            }
            Instruction::Jump(target) => return Flow::Jump(usize::from(target / 2)),
            Instruction::StatusA { stop, interrupt, italics, sync } => {
                self.stop_interrupts = interrupt.unwrap_or(self.stop_interrupts);
                self.characters.italics = italics.unwrap_or(self.characters.italics);
                if stop {
                    return self.stop(next, record);
                }
                if sync {
                    record.sync();
                }
            }
            Instruction::StatusB { graph_step: Some(step) } => self.graph_step = step,
            Instruction::Unknown => {
                return Flow::Fault(Diagnostic::warning("the VT11 has no such command, and stops"));
            }
            _ => {}
        }
        Flow::Next
    }

    /// The VT11 has no call, so programs stop and let the host read an address from the next word.
    /// A zero there, or nothing, is the end of the list.
    fn stop(&self, next: Next, record: &BeamRecord) -> Flow {
        let is_blank = !record.is_lit(0..record.len());
        if next.word.is_none_or(|word| word == 0) || !(self.stop_interrupts || is_blank) {
            return Flow::Halt;
        }
        let address = Self::SET.location(record.address);
        let message = format!(
            "the stop at {address} waits for the host computer, so nothing after it is drawn"
        );
        let hint = "the host is not emulated: where it would call a subroutine, jump there and back with DJMP";
        Flow::Fault(Diagnostic::warning(message).hint(hint))
    }

    /// Intensity 0 is the dimmest of eight, and not dark.
    fn beam_intensity(&self) -> Intensity {
        Intensity { level: f32::from(self.intensity + 1) / 8.0, blinks: self.blink }
    }

    fn characters(&mut self, pair: [u8; 2], record: &mut BeamRecord) -> Flow {
        let intensity = self.beam_intensity();
        match pair
            .into_iter()
            .find(|&code| self.characters.execute(code, intensity, record).is_none())
        {
            None => Flow::Next,
            Some(code) => Flow::Fault(Diagnostic::warning(format!(
                "the code {code:03o} has no symbol after shift out, so the VT11 stops and interrupts the host"
            ))),
        }
    }

    fn point(&self, at: Point<Device>, lit: bool, record: &mut BeamRecord) {
        record.wait(FETCH_MICROS);
        record.go(at, settling_micros(at - record.at), None);
        if lit {
            record.lit_vectors += 1;
            record.go(at, VT11.timing.dwell.micros(), Some(self.beam_intensity()));
        }
    }

    fn vector(&self, by: Vector<Device>, lit: bool, record: &mut BeamRecord) {
        let (from, cost) = (record.at, VT11.timing.line);
        let micros = VT11.timing.metric.length(by.x, by.y) * cost.micros_per_unit;
        let longer = by.x.abs().max(by.y.abs());
        record.wait(cost.setup.micros());
        // The hardware skips a vector of no length, and blanks the whole of one that crosses an edge.
        if !lit || longer == 0.0 || !ADDRESSABLE.contains(from) || !ADDRESSABLE.contains(from + by)
        {
            return record.go(from + by, micros, None);
        }
        record.lit_vectors += 1;
        let pattern = LINE_TYPES[usize::from(self.line_type)].1.iter().cycle();
        let mut done = 0.0;
        for (length, is_on) in pattern.zip([true, false].into_iter().cycle()) {
            let length = length.min(longer - done);
            done += length;
            let intensity = is_on.then(|| self.beam_intensity());
            record.go(from + by * (done / longer), micros * length / longer, intensity);
            if done >= longer {
                break;
            }
        }
    }
}

/// A VR14 settles in 1 µs after a step of 0.1 in, and in 18 µs after one across its 9 in.
/// Between the two, the time is taken to grow evenly.
fn settling_micros(by: Vector<Device>) -> f64 {
    let inches = by.x.abs().max(by.y.abs()) * 9.0 / 1024.0;
    1.0 + 17.0 * ((inches - 0.1) / 8.9).clamp(0.0, 1.0)
}
