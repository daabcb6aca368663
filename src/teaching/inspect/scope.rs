//! What the waveform monitor and the vectorscope share: each is an X-Y display with a vector tube.

use std::sync::Arc;

use crate::display::beam::{Beam, BeamState, Drive, Pass, Path, Segment, Time};
use crate::geometry::{Point, Screen};
use crate::support::image::Image;
use crate::tube::{Deflection, Knobs, Mask, Observer, Phosphor, Tube, TubeSpec};
use crate::ui::{Area, ImagePoint, Ink, Paint};

/// The lines of a scale, which are ruled on the glass.
pub(super) const GRATICULE: Paint = Paint::hex(0xd9a860).faded(0.5);
/// The time that the spot takes from one sample to the next. Where it lingers, the trace is bright.
const SAMPLE: Time = Time::from_micros(0.1);
/// The dark time after a trace. The phosphor is so quick that no image shows the one before it.
const REST: Time = Time::from_micros(100.0);
const PERSISTENCE: Time = Time::from_micros(5.0);

/// A trace that is drawn over and over.
#[derive(Default)]
pub(super) struct Trace(Path);

impl Trace {
    /// Jumps to the first of `points`, and draws through the others at this `brightness`.
    pub fn add(&mut self, points: impl Iterator<Item = Point<Screen>>, brightness: f32) {
        for (index, point) in points.enumerate() {
            let to = Point::new(point.x.clamp(-0.05, 1.05), point.y.clamp(-0.05, 1.05));
            let (kind, drive) = match index {
                0 => (BeamState::Move, Drive::OFF),
                _ => (BeamState::Draw, Drive([brightness; 3])),
            };
            self.0.segments.push(Segment::new(kind, self.0.duration() + SAMPLE, to, drive));
        }
    }
}

struct Repeating {
    path: Arc<Path>,
    period: Time,
}

impl Beam for Repeating {
    fn pass_at(&mut self, time: Time) -> Pass {
        let start = self.period * time.periods(self.period);
        Pass { start, end: start + self.period, path: self.path.clone(), video: None }
    }
}

/// The instruments' tubes, which are kept so that they need not be set up for each image.
#[derive(Default)]
pub(super) struct Scopes {
    pub waveform_monitor: Scope,
    pub vectorscope: Scope,
}

/// One instrument's tube.
#[derive(Default)]
pub(super) struct Scope {
    tube: Option<Tube>,
    image: Image,
}

impl Scope {
    /// Fills `screen` with `trace`, drawn by a spot with a standard deviation of `spot` pixels.
    pub fn show(&mut self, trace: Trace, spot: f32, ink: &mut Ink, screen: Area) {
        let region = screen.region();
        let Ok(phosphor) = Phosphor::find("p31") else { return };
        if region.width == 0 || region.height == 0 {
            return;
        }
        let spec = TubeSpec {
            phosphor,
            persistence: Some(PERSISTENCE),
            aspect: region.width as f64 / region.height as f64,
            deflection: Deflection::Vector { spot: spot / region.height as f32, storage: false },
            graticule: false,
            clean: true,
            mask: Mask::None,
            knobs: Knobs::default(),
            tint_fields: false,
            zoom: None,
        };
        self.tube.take_if(|tube| *tube.spec() != spec);
        let tube = self.tube.get_or_insert_with(|| Tube::new(spec));
        if (self.image.width(), self.image.height()) != (region.width, region.height) {
            self.image = Image::new(region.width, region.height);
        }
        let period = trace.0.duration() + REST;
        let mut beam = Repeating { path: trace.0.into(), period };
        let whole = self.image.region();
        tube.render(
            &mut beam,
            period,
            Observer::Camera { shutter: period },
            &mut self.image,
            whole,
        );
        for (row, light) in ink.pixel_rows(screen).zip(self.image.pixels().chunks(region.width)) {
            row.iter_mut().zip(light).for_each(|(pixel, &light)| *pixel = light);
        }
    }
}

/// Where a point of an instrument's `screen` is in the image.
pub(super) fn to_image(screen: Area, point: Point<Screen>) -> ImagePoint {
    [screen.x + screen.width * point.x as f32, screen.bottom() - screen.height * point.y as f32]
}
