//! What a real processor does with the beam, in its own units, and from that a cycle and a picture.

use crate::clip::{self, LineClipper};
use crate::display::beam::BeamState;
use crate::display::vector::attributes::BeamAttributes;
use crate::display::vector::cycle::Cycle;
use crate::display::vector::generator::Generator;
use crate::display::vector::machine::Machine;
use crate::geometry::{Device, Point, Rect, Screen};
use crate::picture::{Canvas, Picture, Rgb, Shape};

/// The positions that both machines can address. Outside them the beam is blanked.
const ADDRESSABLE: Rect<Device> = Rect::new(0.0, 0.0, 1023.0, 1023.0);
/// The view of a monitor turned down to show them all.
const WHOLE: Rect<Device> = Rect::new(-512.0 / 3.0, 0.0, 1024.0 + 512.0 / 3.0, 1024.0);

/// How the beam is lit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Intensity {
    /// The signal level, above 0 and up to 1.
    pub level: f32,
    pub blinks: bool,
}

/// One movement of the beam, or one rest.
#[derive(Clone, Copy, Debug)]
struct Movement {
    address: usize,
    from: Point<Device>,
    to: Point<Device>,
    micros: f64,
    intensity: Option<Intensity>,
}

/// A record of the beam.
#[derive(Clone, Debug, Default)]
pub(in crate::display::vector) struct BeamRecord {
    movements: Vec<Movement>,
    /// The instruction under way.
    pub(super) address: usize,
    /// Where the counters say that the beam is.
    pub(super) at: Point<Device>,
    /// The lines, points and characters drawn.
    pub(super) lit_vectors: usize,
}

impl BeamRecord {
    /// Goes to `to` in this time, lit or dark.
    pub(super) fn go(&mut self, to: Point<Device>, micros: f64, intensity: Option<Intensity>) {
        let (from, length) = (self.at, self.at.distance(to));
        let seen =
            intensity.and_then(|_| clip::line(LineClipper::LiangBarsky, [from, to], ADDRESSABLE));
        match seen {
            None => self.push(to, micros, None),
            Some(ends) if ends == [from, to] => self.push(to, micros, intensity),
            Some([enter, leave]) => {
                for (end, intensity) in [(enter, None), (leave, intensity), (to, None)] {
                    self.push(end, micros * self.at.distance(end) / length, intensity);
                }
            }
        }
    }

    /// Stays where it is, in the dark.
    pub(super) fn wait(&mut self, micros: f64) {
        self.push(self.at, micros, None);
    }

    fn push(&mut self, to: Point<Device>, micros: f64, intensity: Option<Intensity>) {
        if micros > 0.0 || to != self.at {
            self.movements.push(Movement {
                address: self.address,
                from: self.at,
                to,
                micros,
                intensity,
            });
        }
        self.at = to;
    }

    pub(super) fn len(&self) -> usize {
        self.movements.len()
    }

    pub(super) fn renumber(&mut self, address: impl Fn(usize) -> usize) {
        self.movements.iter_mut().for_each(|movement| movement.address = address(movement.address));
    }

    fn lit(&self) -> impl Iterator<Item = (&Movement, Intensity)> {
        self.movements.iter().filter_map(|movement| Some((movement, movement.intensity?)))
    }

    /// What the monitor shows: the machine's usual 768 lines if they hold everything lit.
    fn window(&self, machine: &Machine) -> Rect<Device> {
        let bottom = machine.bottom_line;
        let usual = Rect::new(0.0, bottom, 1024.0, bottom + 768.0);
        let fits = self
            .lit()
            .all(|(movement, _)| usual.contains(movement.from) && usual.contains(movement.to));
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
        let waits =
            self.movements.iter().take_while(|s| s.intensity.is_none() && s.from == s.to).count();
        let is_placed =
            self.movements.get(waits).is_none_or(|movement| movement.intensity.is_none());
        let mut beam = Generator::new(machine, on_screen(self.at), self.movements.len() / 2);
        for (index, movement) in self.movements.iter().enumerate() {
            let to = if is_placed && index < waits { self.at } else { movement.to };
            let intensity =
                movement.intensity.filter(|intensity| !(intensity.blinks && blinked_off));
            let kind = intensity.map_or(BeamState::Move, |intensity| {
                beam.set_attributes(BeamAttributes {
                    levels: Rgb([intensity.level; 3]),
                    ..BeamAttributes::default()
                });
                if movement.from == movement.to { BeamState::Point } else { BeamState::Draw }
            });
            beam.address = movement.address as u32;
            beam.segment(kind, on_screen(to), movement.micros);
        }
        (beam.path.from, beam.lit_vectors) = (beam.at, self.lit_vectors);
        Cycle::new(beam, machine)
    }

    /// What is lit, in the machine's own units.
    pub(in crate::display::vector) fn picture(&self, machine: &Machine) -> Picture {
        let (mut canvas, Rect { min, max }) = (Canvas::default(), self.window(machine));
        canvas.view_mut().window = Rect { min: min.cast(), max: max.cast() };
        let mut current = None;
        for (movement, intensity) in self.lit() {
            if current.replace(intensity) != Some(intensity) {
                let style = canvas.style_mut();
                (style.intensity, style.blink) = (intensity.level, intensity.blinks);
            }
            if movement.from == movement.to {
                canvas.add(Shape::Point(movement.to.cast()));
            } else {
                canvas.move_to(movement.from.cast());
                canvas.draw_to(movement.to.cast());
            }
        }
        canvas.finish()
    }
}
