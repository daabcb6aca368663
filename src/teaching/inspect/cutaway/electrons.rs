//! The electrons: the beam of one moment, and the fan that it sweeps in a whole refresh.

use super::geometry::{CATHODE, GRID, Geometry, SHARPEST, beam_half_width};
use crate::display::beam::{BeamState, Drive, Pass};
use crate::geometry::{Point, Screen};
use crate::teaching::inspect::figure::{Color, Figure, FigurePoint, Shade, paint_of, scaled};
use crate::teaching::inspect::moment::pixel_drive;

/// One gun's beam.
pub(super) struct Ray {
    /// Where the gun lies, above or below the axis.
    pub height: f32,
    pub color: Color,
    /// How bright it looks, from 0 when it is cut off to 1.
    pub level: f32,
    pub spot: FigurePoint,
    /// How many times as wide as at best its spot is.
    pub blur: f32,
    pub is_overfocused: bool,
}

impl Ray {
    /// Draws it as far as `end`, with its electrons as they are after `seconds` of real time.
    pub fn draw(&self, figure: &mut Figure, geometry: &Geometry, end: f32, seconds: f64) {
        let centre = |x: f32| geometry.beam_centre(x, self.height, self.spot);
        // Three beams share the neck, so each is drawn thinner there.
        let thinning = |x: f32| {
            let along = (x - GRID.end) / (self.spot[0] - GRID.end);
            if self.color == ELECTRONS { 1.0 } else { 0.6 + 0.4 * along }
        };
        let half =
            |x: f32| thinning(x) * beam_half_width(x, self.spot[0], self.blur, self.is_overfocused);
        self.space_charge(figure, seconds);
        if self.level == 0.0 {
            return;
        }
        for (width, strength) in [(2.6, 0.28), (1.25, 0.85)] {
            let edges = |x: f32| [centre(x) - width * half(x), centre(x) + width * half(x)];
            figure.shade(CATHODE.end + 0.4..end, edges, |_, across| {
                let profile = (1.0 - across * across).powi(2);
                Shade::Light(scaled(self.color, self.level * strength * profile))
            });
        }
        // Each electron keeps to its own ray. They draw apart as they gather speed.
        const COUNT: usize = 36;
        for electron in 0..COUNT {
            let age = (seconds / 2.5 + electron as f64 / COUNT as f64).fract() as f32;
            let x = CATHODE.end + 0.6 + (self.spot[0] - CATHODE.end - 0.6) * age.powf(1.6);
            if x < end {
                let paint = paint_of(self.color.map(|level| 0.6 + 0.4 * level)).faded(self.level);
                figure.disc([x, centre(x) + 0.8 * scatter(electron) * half(x)], 0.22, paint);
            }
        }
    }

    /// Lights the place where it lands.
    pub fn draw_spot(&self, figure: &mut Figure) {
        let radius = SHARPEST * self.blur;
        figure.glow(self.spot, 3.0 + 2.0 * radius, scaled(self.color, 0.8 * self.level));
        figure.glow(self.spot, 0.8 + 2.0 * radius, [1.6 * self.level; 3]);
    }

    /// The cloud that boils off the cathode. It is thickest while the grid holds it all back.
    fn space_charge(&self, figure: &mut Figure, seconds: f64) {
        let paint = paint_of(self.color).faded(1.0 - 0.6 * self.level);
        for electron in 0..9 {
            let swing = (seconds * 1.3 + electron as f64 * 0.37).fract() as f32;
            let out = 4.0 * swing * (1.0 - swing) * (0.7 + 0.3 * scatter(electron + 5));
            let x = CATHODE.end + 0.7 + out * (GRID.end - CATHODE.end - 1.6);
            figure.disc([x, self.height + 1.4 * scatter(electron)], 0.24, paint);
        }
    }
}

/// The colour in which a single gun's electrons are drawn. They have none of their own.
pub(super) const ELECTRONS: Color = [0.45, 0.85, 1.0];

/// A number from −1 to 1. Multiples of the golden ratio fall evenly, but in no visible order.
fn scatter(index: usize) -> f32 {
    2.0 * (index as f32 * 0.618_034).fract() - 1.0
}

/// How much of a refresh's charge passes along each ray from the middle of the deflecting field.
pub(super) struct Fan {
    /// By how far the ray reaches, then by its slope. A ray counts as far as it reaches.
    charge: Vec<[Color; SLOPES]>,
    /// The steepest slope.
    widest: f32,
}

const SLOPES: usize = 192;
const REACHES: usize = 16;
/// About how many times a refresh is sampled.
const SAMPLES: f64 = 12_000.0;

impl Fan {
    pub fn new(geometry: &Geometry, pass: &Pass) -> Self {
        let widest = geometry.half_height(0.0) / geometry.bend(geometry.screen.start);
        let mut fan = Self { charge: vec![[[0.0; 3]; SLOPES]; REACHES], widest };
        sample(pass, |point, drive| {
            let [x, y] = geometry.on_screen([point.x as f32, 1.0 - point.y as f32]);
            let slope = fan.slope_index(y / geometry.bend(x)) as usize;
            let cell = &mut fan.charge[reach_index(point.x as f32)][slope];
            *cell = [0, 1, 2].map(|gun| cell[gun] + drive.0[gun]);
        });
        for reach in (1..REACHES).rev() {
            let farther = fan.charge[reach];
            let cells = fan.charge[reach - 1].as_flattened_mut().iter_mut();
            cells.zip(farther.as_flattened()).for_each(|(cell, farther)| *cell += farther);
        }
        // A ray of twice the mean charge is drawn at full strength, and the root brings up faint ones.
        let strongest_gun = |cell: &Color| Drive(*cell).level();
        let lit: Vec<f32> =
            fan.charge[0].iter().map(strongest_gun).filter(|&it| it > 0.0).collect();
        let full = (2.0 * lit.iter().sum::<f32>() / lit.len().max(1) as f32).max(1e-9);
        let cells = fan.charge.as_flattened_mut().as_flattened_mut();
        cells.iter_mut().for_each(|cell| *cell = (*cell / full).sqrt().min(1.0));
        fan
    }

    /// How bright each gun's share of the fan is at its strongest.
    pub fn levels(&self) -> Color {
        [0, 1, 2].map(|gun| self.charge[0].iter().map(|cell| cell[gun]).fold(0.0, f32::max))
    }

    fn slope_index(&self, slope: f32) -> f32 {
        ((slope / self.widest + 1.0) / 2.0 * SLOPES as f32).clamp(0.0, SLOPES as f32 - 1.0)
    }

    /// Draws it in the guns' own colours, or else in `tint`.
    pub fn draw(
        &self,
        figure: &mut Figure,
        geometry: &Geometry,
        tint: Option<Color>,
        strength: f32,
    ) {
        let edges = |x: f32| {
            let screen = geometry.half_height(geometry.across(x).max(0.0));
            let half = (self.widest * geometry.bend(x)).min(screen);
            [-half, half]
        };
        figure.shade(geometry.field().start + 1.0..geometry.screen.end, edges, |[x, y], _| {
            let (bend, across) = (geometry.bend(x), geometry.across(x));
            let place = (self.slope_index(y / bend) - 0.5).max(0.0);
            let (row, index) = (&self.charge[reach_index(across)], place as usize);
            let share = place - index as f32;
            let cell =
                [0, 1, 2].map(|gun| row[index][gun] * (1.0 - share) + row[index + 1][gun] * share);
            // The rays thin out as they spread, and must not hide the picture.
            let density = strength * 22.0 / (18.0 + bend) * (0.8 - 4.0 * across).clamp(0.25, 1.0);
            Shade::Light(scaled(tint.map_or(cell, |tint| scaled(tint, cell[1])), density))
        });
    }
}

fn reach_index(across: f32) -> usize {
    ((across * REACHES as f32) as usize).min(REACHES - 1)
}

/// Calls `each` for points all along the lit part of a pass, with the drive times the time spent there.
fn sample(pass: &Pass, mut each: impl FnMut(Point<Screen>, Drive)) {
    let path = &pass.path;
    let per_segment = SAMPLES / path.segments.len().max(1) as f64;
    // An odd stride cannot fall into step with set-ups and strokes that come by turns.
    let stride = if pass.video.is_some() { 1 } else { (1.0 / per_segment) as usize | 1 };
    let mut row = 0;
    for timed in (0..path.segments.len()).step_by(stride).map(|index| path.timed_segment(index)) {
        let is_scan = timed.segment.kind == BeamState::Scan;
        if !is_scan && timed.segment.drive == Drive::OFF {
            continue;
        }
        let length = timed.from.distance(timed.segment.to);
        let count = (length * 400.0).min(4.0 * per_segment).max(1.0) as usize;
        let micros = (timed.segment.end - timed.start).micros() as f32 / count as f32;
        for along in (0..count).map(|step| (step as f64 + 0.5) / count as f64) {
            let drive = if is_scan { pixel_drive(pass, row, along) } else { timed.segment.drive };
            each(timed.from.lerp(timed.segment.to, along), Drive(scaled(drive.0, micros)));
        }
        row += usize::from(is_scan);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::beam::{Path, Segment, Time};
    use crate::display::vector::Deflection;

    #[test]
    fn the_fan_holds_the_lit_strokes_and_not_the_dark_moves() {
        let segment =
            |kind, end, y, drive| Segment::new(kind, Time::SECOND * end, Point::new(0.5, y), drive);
        let segments = vec![
            segment(BeamState::Move, 1, 0.6, Drive::OFF),
            segment(BeamState::Draw, 2, 1.0, Drive([0.0, 1.0, 0.0])),
        ];
        let path = Path { from: Point::new(0.5, 0.0), segments }.into();
        let pass = Pass { start: Time::ZERO, end: Time::SECOND * 2, path, video: None };
        let fan = Fan::new(&Geometry::new(Deflection::Magnetic, 1.0), &pass);
        assert_eq!(fan.levels().map(f32::ceil), [0.0, 1.0, 0.0]);
        assert!(fan.charge[0][SLOPES / 2..].iter().all(|&cell| cell == [0.0; 3]));
        assert!(fan.charge[REACHES - 1].iter().all(|&cell| cell == [0.0; 3]));
    }
}
