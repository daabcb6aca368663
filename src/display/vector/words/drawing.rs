//! What a real processor does with the beam, in its own units, and from that a cycle and a picture.

use crate::clip::{self, LineClipper};
use crate::display::beam::BeamState;
use crate::display::vector::file::Guns;
use crate::display::vector::generator::Generator;
use crate::display::vector::{Cycle, Machine};
use crate::geometry::{Device, Point, Rect, Screen};
use crate::picture::{Canvas, Picture, Rgb, Shape};

/// The positions that both machines can address. Outside them the beam is blanked.
const ADDRESSABLE: Rect<Device> = Rect::new(0.0, 0.0, 1023.0, 1023.0);
/// The view of a monitor turned down to show them all.
const WHOLE: Rect<Device> = Rect::new(-512.0 / 3.0, 0.0, 1024.0 + 512.0 / 3.0, 1024.0);

/// How the beam is lit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Light {
    /// The signal level, above 0 and up to 1.
    pub level: f32,
    pub blinks: bool,
}

/// One movement of the beam, or one rest.
#[derive(Clone, Copy, Debug)]
struct Step {
    address: usize,
    from: Point<Device>,
    to: Point<Device>,
    micros: f64,
    light: Option<Light>,
}

/// A record of the beam.
#[derive(Clone, Debug, Default)]
pub(in crate::display::vector) struct Drawing {
    steps: Vec<Step>,
    /// The instruction under way.
    pub(super) address: usize,
    /// Where the counters say that the beam is.
    pub(super) at: Point<Device>,
    /// The lines, points and characters drawn.
    pub(super) lit_vectors: usize,
}

impl Drawing {
    /// Goes to `to` in this time, lit or dark.
    pub(super) fn go(&mut self, to: Point<Device>, micros: f64, light: Option<Light>) {
        let (from, length) = (self.at, self.at.distance(to));
        let seen =
            light.and_then(|_| clip::line(LineClipper::LiangBarsky, [from, to], ADDRESSABLE));
        match seen {
            None => self.step(to, micros, None),
            Some(ends) if ends == [from, to] => self.step(to, micros, light),
            Some([enter, leave]) => {
                for (end, light) in [(enter, None), (leave, light), (to, None)] {
                    self.step(end, micros * self.at.distance(end) / length, light);
                }
            }
        }
    }

    /// Stays where it is, in the dark.
    pub(super) fn wait(&mut self, micros: f64) {
        self.step(self.at, micros, None);
    }

    fn step(&mut self, to: Point<Device>, micros: f64, light: Option<Light>) {
        if micros > 0.0 || to != self.at {
            self.steps.push(Step { address: self.address, from: self.at, to, micros, light });
        }
        self.at = to;
    }

    pub(super) fn len(&self) -> usize {
        self.steps.len()
    }

    pub(super) fn renumber(&mut self, address: impl Fn(usize) -> usize) {
        self.steps.iter_mut().for_each(|step| step.address = address(step.address));
    }

    fn lit(&self) -> impl Iterator<Item = (&Step, Light)> {
        self.steps.iter().filter_map(|step| Some((step, step.light?)))
    }

    /// What the monitor shows: the machine's usual 768 lines if they hold everything lit.
    fn window(&self, machine: &Machine) -> Rect<Device> {
        let bottom = machine.bottom_line;
        let usual = Rect::new(0.0, bottom, 1024.0, bottom + 768.0);
        let fits = self.lit().all(|(step, _)| usual.contains(step.from) && usual.contains(step.to));
        if fits { usual } else { WHOLE }
    }

    /// One refresh on `machine`, in either half of a blink.
    pub(super) fn cycle(&self, machine: &Machine, blinked_off: bool) -> Cycle {
        let window = self.window(machine);
        let on_screen = |point: Point<Device>| -> Point<Screen> {
            let (x, y) = (point.x - window.min.x, point.y - window.min.y);
            Point::new((x / window.width()).clamp(0.0, 1.0), (y / window.height()).clamp(0.0, 1.0))
        };
        // Until the program first moves the beam, it waits where the last refresh left it.
        let waits = self.steps.iter().take_while(|s| s.light.is_none() && s.from == s.to).count();
        let is_placed = self.steps.get(waits).is_none_or(|step| step.light.is_none());
        let mut beam = Generator::new(machine, on_screen(self.at), self.steps.len() / 2);
        for (index, step) in self.steps.iter().enumerate() {
            let to = if is_placed && index < waits { self.at } else { step.to };
            let light = step.light.filter(|light| !(light.blinks && blinked_off));
            let kind = light.map_or(BeamState::Move, |light| {
                beam.set_guns(Guns { levels: Rgb([light.level; 3]), ..Guns::default() });
                if step.from == step.to { BeamState::Point } else { BeamState::Draw }
            });
            beam.address = step.address as u32;
            beam.segment(kind, on_screen(to), step.micros);
        }
        (beam.path.from, beam.lit_vectors) = (beam.at, self.lit_vectors);
        Cycle::new(beam, machine)
    }

    /// What is lit, in the machine's own units.
    pub(in crate::display::vector) fn picture(&self, machine: &Machine) -> Picture {
        let (mut canvas, Rect { min, max }) = (Canvas::default(), self.window(machine));
        canvas.view_mut().window = Rect { min: min.cast(), max: max.cast() };
        let mut current = None;
        for (step, light) in self.lit() {
            if current.replace(light) != Some(light) {
                let style = canvas.style_mut();
                (style.intensity, style.blink) = (light.level, light.blinks);
            }
            if step.from == step.to {
                canvas.add(Shape::Point(step.to.cast()));
            } else {
                canvas.move_to(step.from.cast());
                canvas.draw_to(step.to.cast());
            }
        }
        canvas.finish()
    }
}
