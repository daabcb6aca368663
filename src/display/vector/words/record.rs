//! What a real processor does with the beam, in its own units, and from that a cycle and a picture.

use std::ops::Range;

use crate::clip::{self, LineClipper};
use crate::display::beam::{BeamState, Time};
use crate::display::vector::attributes::BeamAttributes;
use crate::display::vector::cycle::Cycle;
use crate::display::vector::generator::Generator;
use crate::display::vector::machine::Machine;
use crate::geometry::{Device, Point, Rect, Screen};
use crate::picture::{Canvas, Picture, Rgb, Shape};

/// The positions that both machines can address. Outside them the beam is blanked.
pub(super) const ADDRESSABLE: Rect<Device> = Rect::new(0.0, 0.0, 1023.0, 1023.0);
/// The period of the mains, in microseconds.
const MAINS: f64 = 1e6 / 60.0;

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

impl Movement {
    /// The same in up to three parts, of which only the one within `window` is lit.
    fn clipped(self, window: Rect<Device>) -> impl Iterator<Item = Self> {
        let Self { from, to, .. } = self;
        let dark = Self { intensity: None, ..self };
        let part = |whole: Self, start: Point<Device>, end: Point<Device>| {
            let micros = self.micros * start.distance(end) / from.distance(to);
            (start != end).then_some(Self { from: start, to: end, micros, ..whole })
        };
        let seen =
            self.intensity.and_then(|_| clip::line(LineClipper::LiangBarsky, [from, to], window));
        let parts = match seen {
            None => [Some(dark), None, None],
            Some(ends) if ends == [from, to] => [Some(self), None, None],
            Some([enter, leave]) => {
                [part(dark, from, enter), part(self, enter, leave), part(dark, leave, to)]
            }
        };
        parts.into_iter().flatten()
    }
}

/// A record of the beam.
#[derive(Clone, Debug, Default)]
pub(in crate::display::vector) struct BeamRecord {
    movements: Vec<Movement>,
    /// How many movements come before each wait for the mains.
    syncs: Vec<usize>,
    /// The instruction under way.
    pub(super) address: usize,
    /// Where the counters say that the beam is.
    pub(super) at: Point<Device>,
    /// The lines, points and characters drawn.
    pub(super) lit_vectors: usize,
}

impl BeamRecord {
    pub(super) fn starting_at(at: Point<Device>) -> Self {
        Self { at, ..Self::default() }
    }

    /// Goes to `to` in this time, lit or dark.
    pub(super) fn go(&mut self, to: Point<Device>, micros: f64, intensity: Option<Intensity>) {
        let from = std::mem::replace(&mut self.at, to);
        if micros > 0.0 || to != from {
            let movement = Movement { address: self.address, from, to, micros, intensity };
            self.movements.extend(movement.clipped(ADDRESSABLE));
        }
    }

    /// Stays where it is, in the dark.
    pub(super) fn wait(&mut self, micros: f64) {
        self.go(self.at, micros, None);
    }

    /// Waits for the next cycle of the mains.
    pub(super) fn sync(&mut self) {
        self.syncs.push(self.len());
    }

    pub(super) fn len(&self) -> usize {
        self.movements.len()
    }

    /// Whether any of these movements is lit.
    pub(super) fn is_lit(&self, range: Range<usize>) -> bool {
        self.movements[range].iter().any(|movement| movement.intensity.is_some())
    }

    pub(super) fn renumber(&mut self, address: impl Fn(usize) -> usize) {
        self.movements.iter_mut().for_each(|movement| movement.address = address(movement.address));
    }

    fn lit(&self) -> impl Iterator<Item = (&Movement, Intensity)> {
        self.movements.iter().filter_map(|movement| Some((movement, movement.intensity?)))
    }

    /// Whether anything is lit on the screen of `machine`, and whether anything is lit off it.
    pub(super) fn lit_within(&self, machine: &Machine) -> (bool, bool) {
        let parts = || self.lit().flat_map(|(movement, _)| movement.clipped(window(machine)));
        (parts().any(|part| part.intensity.is_some()), parts().any(|part| part.intensity.is_none()))
    }

    /// How long each wait for the mains lasts, in microseconds. The list is a ring, so the first
    /// wait makes up the time since the last one of the refresh before.
    fn sync_waits(&self) -> Vec<f64> {
        let micros =
            |range: Range<usize>| self.movements[range].iter().map(|it| it.micros).sum::<f64>();
        let since = |number: usize| match number {
            0 => micros(self.syncs[self.syncs.len() - 1]..self.len()) + micros(0..self.syncs[0]),
            _ => micros(self.syncs[number - 1]..self.syncs[number]),
        };
        (0..self.syncs.len()).map(since).map(|busy| (busy / MAINS).ceil() * MAINS - busy).collect()
    }

    /// One refresh on `machine`, in either half of a blink.
    pub(super) fn cycle(&self, machine: &Machine, is_blinked_off: bool) -> Cycle {
        let window = window(machine);
        let on_screen = |point: Point<Device>| -> Point<Screen> {
            let (x, y) = (point.x - window.min.x, point.y - window.min.y);
            Point::new((x / window.width()).clamp(0.0, 1.0), (y / window.height()).clamp(0.0, 1.0))
        };
        // Until the program first moves the beam, it waits where the last refresh left it.
        let is_wait = |it: &&Movement| it.intensity.is_none() && it.from == it.to;
        let waits = self.movements.iter().take_while(is_wait).count();
        let is_placed = self.movements.get(waits).is_none_or(|first| first.intensity.is_none());
        // A wait for the mains before or after all that is drawn is the idle time between refreshes.
        let is_lit = |movement: &Movement| movement.intensity.is_some();
        let first_lit = self.movements.iter().position(is_lit).unwrap_or(0);
        let drawing = first_lit + 1..=self.movements.iter().rposition(is_lit).unwrap_or(0);
        let sync_waits = self.sync_waits();
        let mut syncs =
            self.syncs.iter().zip(&sync_waits).filter(|(at, _)| drawing.contains(*at)).peekable();

        let mut beam = Generator::new(machine, on_screen(self.at), self.len() / 2);
        for (index, movement) in self.movements.iter().enumerate() {
            while let Some((_, &micros)) = syncs.next_if(|&(&at, _)| at == index) {
                beam.segment(BeamState::Idle, beam.at, micros);
            }
            beam.address = movement.address as u32;
            for part in movement.clipped(window) {
                let intensity = part.intensity.filter(|it| !(it.blinks && is_blinked_off));
                let kind = intensity.map_or(BeamState::Move, |Intensity { level, .. }| {
                    beam.set_attributes(BeamAttributes {
                        levels: Rgb([level; 3]),
                        ..Default::default()
                    });
                    if part.from == part.to { BeamState::Point } else { BeamState::Draw }
                });
                let to = if is_placed && index < waits { self.at } else { part.to };
                beam.segment(kind, on_screen(to), part.micros);
            }
        }
        (beam.path.from, beam.lit_vectors) = (beam.at, self.lit_vectors);
        let cycle = Cycle::new(beam, machine);
        if self.syncs.is_empty() {
            return cycle;
        }
        let micros = self
            .movements
            .iter()
            .map(|it| it.micros)
            .chain(sync_waits.iter().copied())
            .sum::<f64>();
        Cycle {
            period: Time::from_micros((micros / MAINS).round() * MAINS).max(cycle.busy),
            ..cycle
        }
    }

    /// What is lit, in the machine's own units.
    pub(in crate::display::vector) fn picture(&self, machine: &Machine) -> Picture {
        let mut canvas = Canvas::default();
        let Rect { min, max } = window(machine);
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

/// The positions that a machine's monitor shows, whatever is drawn.
fn window(machine: &Machine) -> Rect<Device> {
    let [across, up] = machine.units();
    Rect::new(0.0, machine.bottom_line, across, machine.bottom_line + up)
}
