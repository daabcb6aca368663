//! One display: its set-up, its driver and its tube.

use std::sync::atomic::{AtomicU64, Ordering};

use super::driver::{BoundBeam, Driver};
use super::hardware::Hardware;
use super::{Audience, Setup, Source};
use crate::display::beam::{Beam, Hertz, Time};
use crate::display::signal::Connection;
use crate::geometry::{Degrees, Point, Screen};
use crate::pipeline::Workstation;
use crate::support::diagnostic::Result;
use crate::support::image::{Image, Light, Region};
use crate::tube::{Deflection, Flicker, Knobs, Tube, TubeSpec};
use crate::ui::{Area, ImagePoint};

static GENERATIONS: AtomicU64 = AtomicU64::new(0);

/// One display.
pub(crate) struct Pane {
    setup: Setup,
    pub hardware: Hardware,
    pub driver: Driver,
    pub spec: TubeSpec,
    tube: Tube,
    /// Where the tube was last drawn.
    pub(super) region: Region,
    audience: Audience,
    /// When the camera was last moved by hand.
    disturbed: Time,
    generation: u64,
}

impl Pane {
    pub(super) fn new(setup: &Setup, source: &Source, audience: Audience) -> Result<Self> {
        let hardware = Hardware::new(setup, source)?;
        let spec = hardware.spec(setup);
        let driver = Driver::new(setup, &hardware, hardware.workstation(setup), audience);
        let (setup, tube) = (setup.clone(), Tube::new(spec.clone()));
        Ok(Self {
            setup,
            hardware,
            driver,
            spec,
            tube,
            region: Region::default(),
            audience,
            disturbed: Time::ZERO,
            generation: GENERATIONS.fetch_add(1, Ordering::Relaxed),
        })
    }

    /// Keeps as much of the pane that stood here before as is still true.
    pub(super) fn take_over(&mut self, old: Self) {
        let machine_only = |setup: &Setup| Setup {
            knobs: Knobs::default(),
            mask: self.setup.mask,
            flicker: self.setup.flicker,
            true_light: false,
            tint_fields: false,
            ..setup.clone()
        };
        self.region = old.region;
        if old.hardware == self.hardware && machine_only(&old.setup) == machine_only(&self.setup) {
            (self.driver, self.generation) = (old.driver, old.generation);
            if old.spec == self.spec {
                self.tube = old.tube;
            }
        }
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// A number that changes when the driver is replaced, and with it the beam's past.
    pub fn generation(&self) -> u64 {
        self.generation
    }

    pub fn workstation(&self) -> Workstation {
        self.hardware.workstation(&self.setup)
    }

    pub(super) fn set_audience(&mut self, audience: Audience) {
        self.audience = audience;
        self.driver = Driver::new(&self.setup, &self.hardware, self.workstation(), audience);
        self.tube = Tube::new(self.spec.clone());
    }

    /// Moves the camera for the pictures to come, and leaves the glow of those before.
    pub(super) fn set_orbit(&mut self, now: Time, orbit: [Degrees; 2], zoom_doublings: f64) {
        (self.setup.overrides.orbit, self.setup.overrides.zoom_doublings) = (orbit, zoom_doublings);
        self.driver.set_workstation(self.workstation(), now);
        self.disturbed = now;
    }

    /// The driver's beam, as the tube sees it.
    pub fn beam<'a>(&'a mut self, source: &'a mut Source) -> BoundBeam<'a> {
        BoundBeam::new(&mut self.driver, source, self.setup.once)
    }

    pub(super) fn render(
        &mut self,
        source: &mut Source,
        at: Time,
        speed: f64,
        image: &mut Image,
        region: Region,
    ) {
        self.region = region;
        let at = self.driver.moment_shown(source, at);
        if region.width > 0 && region.height > 0 {
            let mut beam = BoundBeam::new(&mut self.driver, source, self.setup.once);
            self.tube.render(&mut beam, at, self.setup.observer(speed), image, region);
        }
    }

    /// Draws this pane's beam on another tube, such as a magnifier's.
    pub fn render_on(
        &mut self,
        tube: &mut Tube,
        source: &mut Source,
        at: Time,
        speed: f64,
        image: &mut Image,
        region: Region,
    ) {
        let region_in_place = self.region;
        std::mem::swap(&mut self.tube, tube);
        self.render(source, at, speed, image, region);
        std::mem::swap(&mut self.tube, tube);
        self.region = region_in_place;
    }

    pub(super) fn light(
        &mut self,
        source: &mut Source,
        at: Time,
        speed: f64,
        light: &mut Light,
        region: Region,
    ) {
        let at = self.driver.moment_shown(source, at);
        if region.width > 0 && region.height > 0 {
            let mut beam = BoundBeam::new(&mut self.driver, source, self.setup.once);
            self.tube.light(&mut beam, at, self.setup.observer(speed), light, region);
        }
    }

    /// The tube's part of `area`, and that of a caption of this height just below it.
    pub fn layout(&self, area: Area, caption: f32) -> (Area, Area) {
        /// The bezel makes a monitor a little squarer than its picture.
        const BEZEL: f32 = 0.06;
        if self.setup.clean {
            return (area, Area::default());
        }
        let shape = (1.0 + BEZEL) / (self.spec.aspect as f32 + BEZEL);
        let height = (area.width * shape).min(area.height - caption).round();
        let (_, below) = area.split_top(((area.height - height - caption) / 2.0).round());
        let (tube, rest) = below.split_top(height);
        (tube, rest.split_top(caption).0)
    }

    /// Where `point` was in the last image.
    pub fn to_image(&self, point: Point<Screen>) -> ImagePoint {
        self.tube.to_image(self.region, point)
    }

    /// The point of the screen that was at `place` in the last image, if any was.
    pub fn to_screen(&self, place: ImagePoint) -> Option<Point<Screen>> {
        let point = Area::from(self.region)
            .contains(place)
            .then(|| self.tube.to_screen(self.region, place))?;
        crate::geometry::Rect::UNIT.contains(point).then_some(point)
    }

    pub(super) fn is_at_rest(&mut self, source: &mut Source, at: Time, speed: f64) -> bool {
        /// Refreshes that come faster than this look steady.
        const FUSION_RATE: Hertz = Hertz(49.0);
        /// Every phosphor has settled by then, and a storage tube has drawn its page.
        const SETTLED: Time = Time::from_seconds(8.0);
        let settled = SETTLED.max(self.setup.persistence.unwrap_or_default() * 3);
        let steady = source.steady(at);
        let is_old = at - steady.start.max(self.disturbed) > settled && steady.end > Time::MAX;
        let is_watched_plainly =
            self.setup.shutter.is_none() && speed >= 1.0 && self.audience != Audience::Still;
        if !is_old
            || !is_watched_plainly
            || self.hardware.connection != Connection::Rgb
            || self.setup.knobs.vertical_hold != Knobs::default().vertical_hold
        {
            return false;
        }
        let flicker = self.setup.flicker;
        let pass = self.beam(source).pass_at(at);
        match self.spec.deflection {
            Deflection::Vector { storage: true, .. } => {
                pass.path.segments.is_empty() && at - pass.start > settled
            }
            Deflection::Raster { interlaced: true, .. } => flicker == Flicker::Off,
            _ => flicker == Flicker::Off || (pass.end - pass.start).rate() > FUSION_RATE,
        }
    }
}
