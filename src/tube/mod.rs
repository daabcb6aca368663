//! The tube: from the beam's path to the light that an observer sees.
//!
//! An image is made in five steps:
//!
//! 1. `shutter` finds the stretches of time that the observer takes in.
//! 2. `exposure` weighs each moment of the beam's past by how much of its light falls in them.
//! 3. `raster` or `vector` lays the weighted energy on the screen, as `replay` feeds it passes.
//! 4. `halo` blurs a coarse copy of that light.
//! 5. `glass` mixes the light, the mask, the halo and the cabinet, and codes the sum as an image.
//!
//! Words for parts of the canvas, from the smallest: a *vector* is the floats of one SIMD register;
//! a *block* is 16 columns; a *strip* is the 2 to 8 rows that are worked on together; a *band* is
//! the strips that one thread takes at a time.

mod accumulator;
mod buffer;
mod decay_model;
mod exposure;
mod glass;
mod halo;
mod observer;
mod parallel;
mod params;
mod phosphor;
mod planes;
mod raster;
mod replay;
mod screen_map;
mod shutter;
mod sparse;
mod spec;
mod spot;
#[cfg(test)]
mod tests;
mod vector;

pub use observer::{Flicker, Observer};
pub use phosphor::{PHOSPHORS, Phosphor};
pub use spec::{Deflection, Knobs, Mask, TubeSpec};

use fearless_simd::Level;

use crate::display::beam::{Beam, Time};
use crate::geometry::{Point, Screen};
use crate::support::image::{Image, Light, Region};
use accumulator::Accumulator;
use decay_model::DecayModel;
use glass::Glass;
use params::FrameParams;
use raster::RasterAccumulator;
use replay::{Replay, Request};
use screen_map::ScreenMap;
use shutter::{Adaptation, ShutterInterval, TemporalFilter};
use vector::VectorAccumulator;

/// A cathode-ray tube in its cabinet.
///
/// What it shows depends only on the beam, the time and the observer. It is quickest when asked
/// for times that follow on from each other, at one size.
pub struct Tube {
    spec: TubeSpec,
    model: DecayModel,
    level: Level,
    filter: TemporalFilter,
    replay: Replay,
    accumulator: Box<dyn Accumulator>,
    glass: Glass,
    /// The size of the region that the glass and the afterglow are for, and whether it is an image's.
    fitted: Option<([usize; 2], bool)>,
    /// The shutter of the light that the accumulator holds, and how long after an erase that was.
    exposed: Option<(Vec<ShutterInterval>, Option<Time>)>,
}

impl Tube {
    /// A dark tube.
    pub fn new(spec: TubeSpec) -> Self {
        Self {
            model: DecayModel::new(&spec),
            level: Level::new(),
            filter: TemporalFilter::default(),
            replay: Replay::default(),
            accumulator: match spec.deflection {
                Deflection::Raster { lines, .. } => Box::new(RasterAccumulator::new(lines)),
                Deflection::Vector { spot, .. } => Box::new(VectorAccumulator::new(spot)),
            },
            glass: Glass::default(),
            fitted: None,
            exposed: None,
            spec,
        }
    }

    /// What kind of tube it is.
    pub fn spec(&self) -> &TubeSpec {
        &self.spec
    }

    /// Paints all of `region` with what `observer` sees at the time `at`.
    pub fn render(
        &mut self,
        beam: &mut dyn Beam,
        at: Time,
        observer: Observer,
        image: &mut Image,
        region: Region,
    ) {
        self.expose(beam, at, observer, region, true, |glass, params, accumulator| {
            glass.paint(params, accumulator, image, region)
        });
    }

    /// Fills `region` with the light that reaches `observer`, with no exposure or tone curve.
    /// A beam that is always fully on, spread evenly over the addressable area, gives 1.
    pub fn light(
        &mut self,
        beam: &mut dyn Beam,
        at: Time,
        observer: Observer,
        light: &mut Light,
        region: Region,
    ) {
        self.expose(beam, at, observer, region, false, |glass, params, accumulator| {
            glass.measure(params, accumulator, light, region)
        });
    }

    /// Where a point of the screen is seen, in pixels from the top left corner of the image.
    pub fn to_image(&self, region: Region, point: Point<Screen>) -> [f32; 2] {
        ScreenMap::new(&self.spec, region).to_image(point)
    }

    /// The point of the screen that is seen at a place in the image.
    pub fn to_screen(&self, region: Region, place: [f32; 2]) -> Point<Screen> {
        ScreenMap::new(&self.spec, region).to_screen(place)
    }

    /// Lays the light of one image on the screen, and hands it to `show`.
    fn expose(
        &mut self,
        beam: &mut dyn Beam,
        at: Time,
        observer: Observer,
        region: Region,
        auto_exposed: bool,
        show: impl FnOnce(&Glass, FrameParams, &dyn Accumulator) + Send,
    ) {
        if region.width == 0 || region.height == 0 {
            return;
        }
        let Self { spec, model, level, filter, replay, accumulator, glass, fitted, exposed } = self;
        let erased = if spec.stores() { beam.last_erase(at) } else { Time::ZERO };
        let since_erase = (erased > Time::ZERO).then(|| at - erased);
        let params = FrameParams {
            spec,
            map: ScreenMap::new(spec, region),
            level: *level,
            auto_exposed,
            since_erase,
        };
        let fit = ([region.width, region.height], auto_exposed);
        let follows_on = fitted.replace(fit) == Some(fit);
        if !follows_on {
            *glass = Glass::new(params, &model.colors, accumulator.patch_rows());
            replay.forget();
        }

        let decay = auto_exposed.then(|| model.main_decay());
        filter.set(
            beam,
            at,
            observer,
            Adaptation { fields: spec.fields(), storage: spec.stores(), decay },
        );
        // The same light is shown again as it is. That is quick, and keeps a paused image exactly
        // the same, where summing it anew from the afterglow would round it differently.
        let previous = exposed.replace((filter.intervals.clone(), since_erase));
        if follows_on && previous == *exposed && replay.has_played(beam, filter.span()) {
            return show(glass, params, &**accumulator);
        }
        let request = Request {
            model,
            filter,
            erased,
            single_buffer: matches!(spec.deflection, Deflection::Raster { .. }),
            knobs: spec.knobs,
        };
        let last = replay
            .run(beam, request, &mut |batch| accumulator.deposit(params, batch, &mut glass.halo));
        let finish = || {
            accumulator.deposit(params, last, &mut glass.halo);
            glass.halo.scatter(*level);
            show(glass, params, &**accumulator);
        };
        match beam.prefetch(at).filter(|_| follows_on) {
            Some(prefetch) => rayon::join(prefetch, finish).1,
            None => finish(),
        }
    }
}
