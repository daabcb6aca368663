//! Writing a plot as real words: it is compiled for the machine, and each instruction translated.

use std::collections::HashMap;

use super::dvg;
use super::instruction_set::InstructionSet;
use super::vt11_instruction::{Mode, long_vector, short_vector};
use crate::display::vector::instruction::{Compiled, Instruction};
use crate::display::vector::machine::{ATARI, Machine};
use crate::geometry::{Point, Screen};
use crate::picture::Rgb;
use crate::pipeline::{Plot, Stroke};
use crate::support::diagnostic::{Diagnostic, Origin, Result};

/// A position or a displacement, in the machine's units.
type Units = [i32; 2];

impl InstructionSet {
    /// The words that draw `plot`, whose screen has this `aspect`, as little-endian bytes.
    pub fn assemble(self, plot: &Plot, aspect: f64) -> Result<Vec<u8>> {
        let file = Compiled::new(&fitted(plot, aspect, self.machine()), self.machine());
        let words = match self {
            Self::Vt11 => Vt11Writer::default().write(&file),
            Self::Dvg => DvgWriter::default().write(&file),
        };
        if words.len() > self.memory() {
            let (needed, name, memory) = (words.len(), self.title(), self.memory());
            let message =
                format!("the picture needs {needed} words, and the {name}'s memory holds {memory}");
            return Err(Diagnostic::error(message).hint("draw less, or write .tek, .hpgl or .svg"));
        }
        Ok(words.into_iter().flat_map(u16::to_le_bytes).collect())
    }
}

/// The plot on the machine's screen and grid, in grey, and with no vertex that changes nothing.
fn fitted(plot: &Plot, aspect: f64, machine: &Machine) -> Plot {
    let [across, up] =
        [aspect / machine.aspect, machine.aspect / aspect].map(|ratio| ratio.min(1.0));
    let place = |&Point { x, y, .. }: &Point<Screen>| {
        let centred = |share: f64, scale: f64| ((share - 0.5) * scale + 0.5).clamp(0.0, 1.0);
        machine.nearest(Point::new(centred(x, across), centred(y, up)))
    };
    let mut fitted = Plot::default();
    for (stroke, points) in plot.iter().filter(|(stroke, _)| stroke.color != Rgb::BLACK) {
        let start = fitted.points.len();
        for point in points.iter().map(place) {
            match fitted.points[start..] {
                [.., last] if last == point => {}
                [.., before, ref mut last] if runs_straight(before, *last, point) => *last = point,
                _ => fitted.points.push(point),
            }
        }
        let (points, color) = (start..fitted.points.len(), Rgb([stroke.color.grey(); 3]));
        fitted.strokes.push(Stroke {
            points,
            color,
            origin: Origin::default(),
            pick: 0,
            ..*stroke
        });
    }
    fitted
}

fn runs_straight(first: Point<Screen>, second: Point<Screen>, third: Point<Screen>) -> bool {
    let (inward, outward) = (second - first, third - second);
    inward.cross(outward).abs() < 1e-12 && inward.dot(outward) > 0.0
}

fn units(point: Point<Screen>, file: &Compiled) -> Units {
    [(point.x * file.units[0]).round() as i32, (point.y * file.units[1]).round() as i32]
}

/// Moves `beam` to `to`, and gives the displacement.
fn advance(beam: &mut Units, to: Units) -> Units {
    let from = std::mem::replace(beam, to);
    [to[0] - from[0], to[1] - from[1]]
}

fn longer_axis([x, y]: Units) -> u32 {
    x.unsigned_abs().max(y.unsigned_abs())
}

#[derive(Default)]
struct Vt11Writer {
    words: Vec<u16>,
    beam: Units,
    intensity: u16,
    /// The last command, which sets the mode and the intensity.
    command: u16,
}

impl Vt11Writer {
    /// Waits for the mains, and jumps to the start.
    const ENDING: [u16; 3] = [0o170004, 0o160000, 0];

    fn write(mut self, file: &Compiled) -> Vec<u16> {
        for instruction in &file.instructions {
            match *instruction {
                Instruction::Intensity(attributes) => {
                    self.intensity =
                        ((attributes.levels.grey() * 8.0).round() as u16).clamp(1, 8) - 1;
                }
                Instruction::Move(to) => self.point(units(to, file), false),
                Instruction::Point(at) => self.point(units(at, file), true),
                Instruction::Line(to) => self.vector(units(to, file), true),
                // With no subroutines, all that is left is the jump at the end.
                _ => self.words.extend(Self::ENDING),
            }
        }
        self.words
    }

    fn point(&mut self, at: Units, lit: bool) {
        let distance = longer_axis(advance(&mut self.beam.clone(), at));
        if lit || self.words.is_empty() || distance >= 64 {
            self.beam = at;
            self.data(Mode::Point, &[u16::from(lit) << 14 | at[0] as u16, at[1] as u16]);
        } else if distance > 0 {
            self.vector(at, false);
        }
    }

    fn vector(&mut self, to: Units, lit: bool) {
        let by = advance(&mut self.beam, to);
        match longer_axis(by) {
            ..64 => self.data(Mode::ShortVector, &[short_vector(by, lit)]),
            _ => self.data(Mode::LongVector, &long_vector(by, lit)),
        }
    }

    fn data(&mut self, mode: Mode, words: &[u16]) {
        // It also loads the intensity, no blinking and solid lines.
        let command = mode.command() | 0o2024 | self.intensity << 7;
        if std::mem::replace(&mut self.command, command) != command {
            self.words.push(command);
        }
        self.words.extend(words);
    }
}

#[derive(Default)]
struct DvgWriter {
    words: Vec<u16>,
    beam: Units,
    intensity: u16,
    /// By its address in the display file: each subroutine's first word, and how it moves the beam.
    subroutines: HashMap<u32, (u16, Units)>,
}

impl DvgWriter {
    /// The scale of a point, which rests for eight clocks.
    const POINT_SCALE: u16 = 2;

    /// The subroutines come first, behind a jump, so that each call knows its target.
    fn write(mut self, file: &Compiled) -> Vec<u16> {
        let (main, subroutines) = file.instructions.split_at(file.subroutines as usize);
        if !subroutines.is_empty() {
            self.emit(dvg::Instruction::Jump(0));
            let mut address = file.subroutines;
            for body in subroutines.split_inclusive(|&last| last == Instruction::Return) {
                let start = self.next_word();
                self.beam = [0, 0];
                body.iter().for_each(|&instruction| self.translate(instruction, file));
                self.subroutines.insert(address, (start, self.beam));
                address += body.len() as u32;
            }
            self.words[0] = dvg::Instruction::Jump(self.next_word()).encode()[0];
        }
        // Only the first move is a jump, since the beam would need a wait to settle after each.
        self.beam = units(file.rest, file);
        let at = [self.beam[0] as u16, self.beam[1] as u16 + ATARI.bottom_line as u16];
        self.emit(dvg::Instruction::Position { at, scale: 0 });
        main.iter().for_each(|&instruction| self.translate(instruction, file));
        self.words
    }

    fn translate(&mut self, instruction: Instruction, file: &Compiled) {
        match instruction {
            Instruction::Intensity(attributes) => {
                self.intensity = (attributes.levels.grey() * 15.0).round().max(1.0) as u16;
            }
            Instruction::Move(to) => self.vector(units(to, file), 0),
            Instruction::Line(to) => self.vector(units(to, file), self.intensity),
            Instruction::Point(at) => {
                self.vector(units(at, file), 0);
                let (scale, intensity) = (Self::POINT_SCALE, self.intensity);
                self.emit(dvg::Instruction::Vector {
                    size: [0, 0],
                    scale,
                    intensity,
                    is_short: false,
                });
            }
            Instruction::Call(target) => {
                let (start, by) = self.subroutines[&target];
                self.beam = [self.beam[0] + by[0], self.beam[1] + by[1]];
                self.emit(dvg::Instruction::Call(start));
            }
            Instruction::Return => self.emit(dvg::Instruction::Return),
            Instruction::Jump(_) => self.emit(dvg::Instruction::Halt),
        }
    }

    /// The least scale that reaches keeps the beam's speed, and so its brightness, most even.
    fn vector(&mut self, to: Units, intensity: u16) {
        let by = advance(&mut self.beam, to);
        if by != [0, 0] {
            let clocks = longer_axis(by).next_power_of_two().max(2);
            let size = by.map(|units| (units * 1024 / clocks as i32).clamp(-1023, 1023));
            let scale = clocks.ilog2() as u16 - 1;
            self.emit(dvg::Instruction::Vector { size, scale, intensity, is_short: false });
        }
    }

    fn emit(&mut self, instruction: dvg::Instruction) {
        self.words.extend(instruction.encode());
    }

    /// It wraps only in a program that is then refused for its size.
    fn next_word(&self) -> u16 {
        (self.words.len() % InstructionSet::Dvg.memory()) as u16
    }
}
