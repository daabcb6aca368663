//! The display processor: it runs through the display file once for each refresh.

use super::cycle::Cycle;
use super::file::{Code, DisplayFile};
use super::generator::{Generator, HOME};
use super::instruction::{Compiled, Instruction};
use super::machine::Machine;
use super::serial::SerialLine;
use crate::geometry::{Point, Screen, Vector};

/// The serial line that feeds a terminal, which may be slower than its vector generator.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SerialTiming {
    /// The bits a second of the serial line to a storage terminal. Other machines have none.
    pub baud: Option<f64>,
    /// The bytes that the picture came in, where it was read from a terminal's or a plotter's file.
    pub bytes: Option<u64>,
}

/// Executes `file` once. Real words keep the timing of the machine that they were written for.
pub fn run(file: &DisplayFile, machine: &Machine, serial: SerialTiming) -> Cycle {
    match &file.0 {
        Code::Compiled(compiled) => Cycle::new(execute(compiled, machine, serial), machine),
        Code::Loaded(loaded) => loaded.cycle(machine),
    }
}

fn execute(file: &Compiled, machine: &Machine, serial: SerialTiming) -> Generator {
    // A refresh starts where the one before it ended.
    let from = if machine.storage { HOME } else { file.rest };
    let mut beam = Generator::new(machine, from, file.vertices);
    let mut line = serial
        .baud
        .filter(|&baud| machine.storage && baud > 0.0)
        .map(|baud| SerialLine::new(baud, file, serial.bytes));
    let is_plain = line.is_none() && machine.timing.is_plain();
    let mut stack: Vec<(u32, Vector<Screen>)> = Vec::new();
    let mut base = Vector::default();
    let mut next = 0;
    while let Some(&instruction) = file.instructions.get(next as usize) {
        beam.address = next;
        next += 1;
        if let Some(line) = &mut line {
            await_bytes(line, instruction, &mut beam);
        }
        match instruction {
            Instruction::Line(_) if is_plain => {
                let rest = file.instructions[beam.address as usize..].iter();
                beam.lines_to(rest.map_while(|instruction| match *instruction {
                    Instruction::Line(to) => Some(to + base),
                    _ => None,
                }));
                next = beam.address;
            }
            Instruction::Line(to) => beam.line_to(to + base),
            Instruction::Move(to) => beam.move_to(to + base),
            Instruction::Point(at) => {
                beam.move_to(at + base);
                beam.point();
            }
            Instruction::Intensity(attributes) => beam.set_attributes(attributes),
            Instruction::Call(target) => {
                stack.push((next, base));
                (next, base) = (target, beam.at - Point::ORIGIN);
            }
            Instruction::Return => (next, base) = stack.pop().unwrap_or((u32::MAX, base)),
            Instruction::Jump(0) => break,
            Instruction::Jump(target) => next = target,
        }
    }
    if !machine.storage {
        beam.path.from = beam.at;
    }
    beam
}

/// Holds the beam until the bytes for `instruction` have come down the line.
#[inline(never)]
fn await_bytes(line: &mut SerialLine, instruction: Instruction, beam: &mut Generator) {
    line.send(instruction);
    beam.wait(line.arrival() - beam.now());
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::beam::BeamState;
    use crate::display::vector::{MACHINES, plot_of};

    fn cycle(machine: &str, strokes: &[&[(f64, f64)]], baud: Option<f64>) -> Cycle {
        let machine = Machine::find(machine).unwrap();
        run(
            &DisplayFile::compile(&plot_of(strokes), machine),
            machine,
            SerialTiming { baud, bytes: None },
        )
    }

    fn segments(cycle: &Cycle) -> Vec<(BeamState, f64)> {
        cycle
            .path
            .timed_segments()
            .map(|s| (s.segment.kind, (s.segment.end - s.start).micros()))
            .collect()
    }

    #[test]
    fn the_refresh_rate_follows_from_the_length_of_the_list() {
        for (lines, hertz) in [(1_000, 60.0), (100_000, 30.0), (200_000, 15.0)] {
            let ends = [(100.0, 100.0), (104.8, 106.4)];
            let zigzag: Vec<_> = ends.into_iter().cycle().take(lines + 1).collect();
            let cycle = cycle("textbook", &[&zigzag], None);
            assert_eq!(cycle.lit_vectors, lines);
            assert!((cycle.period.rate().0 - hertz).abs() < 1e-6, "{:?}", cycle.period);
        }
    }

    #[test]
    fn the_textbook_machine_sets_up_in_the_dark_and_moves_ten_times_as_fast_as_it_draws() {
        let cycle = cycle("textbook", &[&[(0.0, 0.0), (360.0, 480.0)], &[(360.0, 480.0)]], None);
        let expected = [
            (BeamState::Move, 1.2),
            (BeamState::Move, 0.2),
            (BeamState::Draw, 10.0),
            (BeamState::Point, 1.0),
        ];
        assert_eq!(segments(&cycle), expected);
        assert_eq!(cycle.addresses, [1, 2, 2, 3]);
    }

    #[test]
    fn every_refreshed_machine_ends_where_it_starts_and_waits_for_its_clock() {
        for machine in MACHINES.iter().filter(|machine| !machine.storage) {
            let cycle = cycle(machine.name, &[&[(1.5, 2.5), (90.0, 70.0)], &[(5.0, 5.0)]], None);
            assert_eq!(cycle.path.end(), cycle.path.from, "{}", machine.name);
            assert_eq!(cycle.period, machine.fastest_refresh.period(), "{}", machine.name);
            assert_eq!(cycle.addresses.len(), cycle.path.segments.len());
        }
    }

    #[test]
    fn a_run_of_lines_is_the_same_as_the_lines_one_by_one() {
        let corners = [(0.1, 0.7), (0.13, 0.2), (0.9, 0.91)].map(Point::from);
        for machine in MACHINES.iter().filter(|machine| machine.timing.is_plain()) {
            let [mut run, mut singly] = [0; 2].map(|_| Generator::new(machine, HOME, 0));
            run.lines_to(corners.into_iter());
            corners.into_iter().for_each(|to| singly.line_to(to));
            assert_eq!(run.path, singly.path, "{}", machine.name);
        }
    }

    #[test]
    fn the_type_340_draws_a_line_as_a_dot_for_each_step() {
        let cycle = cycle("type340", &[&[(100.0, 0.0), (140.0, 9.0)]], None);
        assert_eq!(
            segments(&cycle).iter().filter(|(kind, _)| *kind == BeamState::Point).count(),
            40
        );
        assert!(segments(&cycle).iter().all(|(kind, _)| *kind != BeamState::Draw));
    }

    #[test]
    fn a_terminal_waits_for_the_bytes_of_each_address() {
        // GS and five bytes, then low x alone, then low y, high x and low x: ten bytes of ten bits.
        let stroke: &[_] = &[(0.0, 0.0), (1.0, 0.0), (33.0, 0.0)];
        let slow = cycle("tek4014", &[stroke], Some(100.0));
        assert!((slow.busy.seconds() - 1.0).abs() < 1e-3, "{}", slow.busy);
        let machine = Machine::find("tek4014").unwrap();
        let file = DisplayFile::compile(&plot_of(&[stroke]), machine);
        let of_a_file = run(&file, machine, SerialTiming { baud: Some(100.0), bytes: Some(4) });
        assert!((of_a_file.busy.seconds() - 0.4).abs() < 1e-3, "{}", of_a_file.busy);
        assert!(cycle("tek4014", &[stroke], None).busy.seconds() < 0.01);
    }
}
