//! From a plot to a display file.

use super::attributes::BeamAttributes;
use super::instancing::{StrokeGroup, stroke_groups};
use super::instruction::{Compiled, Instruction, Label};
use super::machine::Machine;
use crate::geometry::{Point, Screen, Vector};
use crate::picture::Rgb;
use crate::pipeline::{Plot, Stroke};
use crate::support::diagnostic::Origin;

impl Compiled {
    pub fn new(plot: &Plot, machine: &Machine) -> Self {
        let mut compiler = Compiler { plot, machine, attributes: None, file: Compiled::default() };
        compiler.file.instructions.reserve(plot.points.len() + plot.strokes.len() + 1);
        let groups = match machine.subroutines {
            true => stroke_groups(plot, |point| machine.nearest(point)),
            false => vec![StrokeGroup { strokes: 0..plot.strokes.len(), shape: None }],
        };
        let shapes = compiler.main_list(&groups);
        compiler.subroutines(&shapes);
        let rest = plot.iter().filter_map(|(_, points)| points.last()).last();
        Self {
            rest: rest.map_or(Point::ORIGIN, |&point| machine.nearest(point)),
            vertices: plot.points.len(),
            units: machine.units(),
            ..compiler.file
        }
    }
}

struct Compiler<'a> {
    plot: &'a Plot,
    machine: &'a Machine,
    /// What the last intensity instruction set.
    attributes: Option<BeamAttributes>,
    file: Compiled,
}

impl<'a> Compiler<'a> {
    /// Compiles the groups, and gives the strokes of each shape that they call by its number.
    fn main_list(&mut self, groups: &[StrokeGroup]) -> Vec<&'a [Stroke]> {
        let mut shapes = Vec::new();
        for group in groups {
            let strokes = &self.plot.strokes[group.strokes.clone()];
            if let Some(shape) = group.shape {
                shapes.extend((shape == shapes.len()).then_some(strokes));
                self.label(strokes[0].origin, strokes[0].pick);
                self.attributes = Some(self.attributes_for(&strokes[0]));
                let call =
                    [Instruction::Move(self.start(strokes)), Instruction::Call(shape as u32)];
                self.file.instructions.extend(call);
                continue;
            }
            for stroke in strokes {
                self.begin_stroke(stroke);
                self.stroke(stroke, Vector::default(), false);
            }
        }
        self.label(Origin::default(), 0);
        self.file.instructions.push(Instruction::Jump(0));
        shapes
    }

    /// Compiles the shapes, and gives each call its shape's address in place of its number.
    fn subroutines(&mut self, shapes: &[&[Stroke]]) {
        self.file.subroutines = self.next_address();
        if shapes.is_empty() {
            return;
        }
        let mut addresses = Vec::new();
        for strokes in shapes {
            addresses.push(self.next_address());
            self.attributes = None;
            self.begin_stroke(&strokes[0]);
            let base = self.start(strokes) - Point::ORIGIN;
            for (index, stroke) in strokes.iter().enumerate() {
                self.stroke(stroke, base, index == 0);
            }
            self.file.instructions.push(Instruction::Return);
        }
        for instruction in &mut self.file.instructions {
            if let Instruction::Call(target) = instruction {
                *target = addresses[*target as usize];
            }
        }
    }

    /// Labels what follows as this stroke's, and sets its intensity.
    fn begin_stroke(&mut self, stroke: &Stroke) {
        self.label(stroke.origin, stroke.pick);
        let attributes = self.attributes_for(stroke);
        if self.attributes.replace(attributes) != Some(attributes) {
            self.file.instructions.push(Instruction::Intensity(attributes));
        }
    }

    /// A machine with few levels rounds up, so that nothing faint is lost.
    fn attributes_for(&self, stroke: &Stroke) -> BeamAttributes {
        let Stroke { color, defocused, write_through, .. } = *stroke;
        let levels = match self.machine.intensities.map(f32::from) {
            Some(steps) => Rgb(color.0.map(|level| (level * steps - 0.01).ceil().abs() / steps)),
            None => color,
        };
        BeamAttributes { levels, defocused, write_through }
    }

    fn label(&mut self, origin: Origin, pick: u32) {
        let last = self.file.labels.last().copied().unwrap_or_default();
        if (last.origin, last.pick) != (origin, pick) {
            self.file.labels.push(Label { address: self.next_address(), origin, pick });
        }
    }

    /// Compiles a stroke with its positions counted from `base`.
    fn stroke(&mut self, stroke: &Stroke, base: Vector<Screen>, at_its_start: bool) {
        let machine = self.machine;
        let place = |&point: &Point<Screen>| machine.nearest(point) - base;
        let instructions = &mut self.file.instructions;
        match &self.plot.points[stroke.points.clone()] {
            [] => {}
            [dot, rest @ ..] if rest.iter().all(|point| place(point) == place(dot)) => {
                instructions.push(Instruction::Point(place(dot)));
            }
            [first, rest @ ..] => {
                instructions.extend((!at_its_start).then(|| Instruction::Move(place(first))));
                instructions.extend(rest.iter().map(|point| Instruction::Line(place(point))));
            }
        }
    }

    fn start(&self, strokes: &[Stroke]) -> Point<Screen> {
        self.machine.nearest(self.plot.points[strokes[0].points.start])
    }

    fn next_address(&self) -> u32 {
        self.file.instructions.len() as u32
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::beam::BeamState;
    use crate::display::vector::{DisplayFile, MACHINES, SerialTiming, plot_of, run};

    fn listing(file: &DisplayFile) -> Vec<String> {
        file.listing(0..u32::from(u8::MAX)).map(|row| row.text).collect()
    }

    /// The letter T at each of `places`.
    fn letters(places: &[f64]) -> Plot {
        let letter = |&x: &f64| [[(x, 20.0), (x + 8.0, 20.0)], [(x + 4.0, 20.0), (x + 4.0, 10.0)]];
        plot_of(&places.iter().flat_map(letter).collect::<Vec<_>>())
    }

    #[test]
    fn a_shape_that_repeats_becomes_a_subroutine() {
        let file = DisplayFile::compile(&letters(&[100.0, 120.5]), &MACHINES[0]);
        let main = ["move 100, 20", "call 0005", "move 120.5, 20", "call 0005"];
        let letter = ["intensity 1.00", "line +8, +0", "move +4, +0", "line +4, -10", "return"];
        assert_eq!(listing(&file), [&main[..], &["jump 0000"], &letter].concat());
        assert_eq!(file.bytes(), 30);
    }

    #[test]
    fn subroutines_draw_every_vertex_where_the_plot_has_it() {
        let plot = letters(&[100.1, 333.3, 700.7]);
        let cycle =
            run(&DisplayFile::compile(&plot, &MACHINES[0]), &MACHINES[0], SerialTiming::default());
        let lit = cycle.path.timed_segments().filter(|timed| timed.segment.kind == BeamState::Draw);
        let drawn: Vec<_> = lit.flat_map(|timed| [timed.from, timed.segment.to]).collect();
        assert_eq!(drawn.len(), plot.points.len());
        assert!(drawn.iter().zip(&plot.points).all(|(a, b)| a.distance(*b) < 1e-12));
    }

    #[test]
    fn the_light_pen_tells_copies_of_a_shape_apart() {
        let mut plot = letters(&[100.0, 200.0]);
        plot.strokes[2..].iter_mut().for_each(|stroke| stroke.pick = 7);
        let file = DisplayFile::compile(&plot, &MACHINES[0]);
        let cycle = run(&file, &MACHINES[0], SerialTiming::default());
        let rows = file.listing(cycle.addresses.iter().copied()).zip(&cycle.path.segments);
        let lit = rows.filter(|(_, segment)| segment.kind == BeamState::Draw);
        assert_eq!(lit.map(|(row, _)| row.pick).collect::<Vec<_>>(), [0, 0, 7, 7]);
    }

    #[test]
    fn a_digital_machine_rounds_positions_and_levels() {
        let mut plot = plot_of(&[[(10.4, 10.6), (1024.0, 768.0)]]);
        plot.strokes[0].color = Rgb([0.45; 3]);
        let file = DisplayFile::compile(&plot, Machine::find("VT11").unwrap());
        assert_eq!(
            listing(&file),
            ["intensity 0.50", "move 10, 11", "line 1023, 767", "jump 0000"]
        );
    }
}
