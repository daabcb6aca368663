//! A source, a machine and a tube, run together through time: the library's front door.

mod caption;
mod driver;
mod export;
mod hardware;
mod info;
mod input;
mod pane;
mod scaling;
mod setup;
mod source;
mod stepping;
mod video;

pub(crate) use caption::{bytes_in_words, count};
pub(crate) use driver::Driver;
pub use info::{Info, RasterInfo, SourceInfo, VectorInfo};
pub(crate) use input::Hit;
pub(crate) use pane::Pane;
pub use setup::{Buffering, Setup};
pub use source::{Loading, Source};
pub(crate) use stepping::Step;

// The choices in a `Setup` or a `Loading`.
pub use crate::display::raster::{Bits, Code, Mode, RefreshBuffer};
pub use crate::display::signal::{Connection, Decoder, ReceiverKnobs};
pub use crate::display::vector::Machine;
pub use crate::pipeline::{Dither, Overrides, VectorFill, VectorImage};
pub use crate::source::formats::{Fit, Format};
pub use crate::source::sound::Flip;
pub use crate::tube::{Flicker, Knobs, Mask, Phosphor};

use crate::display::beam::Time;
use crate::geometry::Degrees;
use crate::picture::Display;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::{Image, Light, Region};
use crate::ui::{Area, Ink};

/// Who the images are for. It decides how pages are paced, and what may be left out to keep up.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Audience {
    /// One image. A document shows its last page, and a storage tube has finished drawing.
    #[default]
    Still,
    /// A run of images. Pages follow each other, and each is drawn in a few seconds.
    Film,
    /// As a film, but in real time: pictures that there was no time to show are never made.
    Live,
}

/// One source on one or more displays, side by side.
///
/// The same source, set-ups and time give the same image, whatever was rendered before.
///
/// ```
/// use beamrace::Time;
/// use beamrace::emulator::{Emulator, Setup, Source};
/// use beamrace::image::Image;
///
/// let source = Source::program("ring.dl", "circle (512, 384) 300")?;
/// let mut emulator = Emulator::new(source, &[Setup::raster(), Setup::vector()])?;
/// let mut image = Image::new(640, 280);
/// emulator.render(Time::SECOND, &mut image)?;
/// assert!(image.pixels().iter().any(|&pixel| pixel != 0));
/// # Ok::<(), beamrace::Diagnostic>(())
/// ```
pub struct Emulator {
    source: Source,
    panes: Vec<Pane>,
    audience: Audience,
    speed: f64,
    input: input::Devices,
    /// The time of the last image.
    shown: Time,
    /// Whether that came more than two of a projector's frames after the one before.
    is_late: bool,
    is_paused: bool,
    /// The share of their pixels, along a side, at which tubes are drawn, and the image for that.
    scale: f32,
    reduced: Image,
}

impl Emulator {
    /// A pane for each set-up, from left to right.
    pub fn new(source: Source, setups: &[Setup]) -> Result<Self> {
        let (panes, audience, input, shown, is_late, is_paused) = Default::default();
        let (speed, scale, reduced) = (1.0, 1.0, Image::default());
        let mut emulator = Self {
            source,
            panes,
            audience,
            speed,
            input,
            shown,
            is_late,
            is_paused,
            scale,
            reduced,
        };
        emulator.set_setups(setups)?;
        Ok(emulator)
    }

    /// Changes the panes. One whose set-up stays the same carries on undisturbed.
    pub fn set_setups(&mut self, setups: &[Setup]) -> Result<()> {
        if setups.is_empty() {
            return Err(Diagnostic::error("there is no display to draw on"));
        }
        let new = |setup: &Setup| Pane::new(setup, &self.source, self.audience);
        let mut panes = setups.iter().map(new).collect::<Result<Vec<_>>>()?;
        for (pane, old) in panes.iter_mut().zip(self.panes.drain(..)) {
            pane.take_over(old);
        }
        self.source.set_buffer(panes[0].workstation().buffer);
        self.source.set_mode(&panes[0].hardware.mode);
        self.panes = panes;
        let baud = setups.iter().find_map(|setup| setup.baud);
        self.source.pace(self.audience, baud);
        Ok(())
    }

    /// Changes the source, and keeps the old one if the new one asks for something impossible.
    pub fn set_source(&mut self, source: Source) -> Result<()> {
        let mut emulator = Self::new(source, &self.setups())?;
        emulator.set_audience(self.audience);
        (self.source, self.panes) = (emulator.source, emulator.panes);
        Ok(())
    }

    /// Says who the images are for.
    pub fn set_audience(&mut self, audience: Audience) {
        self.audience = audience;
        self.source.pace(audience, self.panes.iter().find_map(|pane| pane.setup().baud));
        self.panes.iter_mut().for_each(|pane| pane.set_audience(audience));
    }

    /// Sets the emulated seconds that pass in a real one, which the eye's memory follows.
    pub fn set_speed(&mut self, speed: f64) {
        self.speed = speed;
    }

    /// The source.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// Draws all the panes as they look at `at`.
    ///
    /// If the source fails, the image shows its last good picture and the error is returned.
    pub fn render(&mut self, at: Time, image: &mut Image) -> Result<()> {
        self.render_within(at, image, image.region().into())
    }

    /// Measures the light of all the panes at `at`.
    pub fn light(&mut self, at: Time, light: &mut Light) -> Result<()> {
        self.source.print_at(at);
        let columns = self.columns(light.region().into());
        for (pane, column) in self.panes.iter_mut().zip(columns) {
            pane.light(&mut self.source, at, self.speed, light, column.region());
        }
        self.source.take_error()
    }

    /// The refresh buffer of the first raster pane, with the picture at `at` in its exact colours.
    /// A composite recording has no buffer, and gives the frame that is decoded from it.
    pub fn buffer(&mut self, at: Time) -> Result<Image> {
        self.source.print_at(at);
        let pane = self.first(Display::Raster)?;
        if self.source.is_recording() {
            let frame = self.panes[pane].received_frame(&mut self.source, at);
            return self.source.take_error().map(|()| frame);
        }
        let buffer = self.panes[pane]
            .driver
            .raster()
            .map(|driver| driver.buffer(&mut self.source, at).to_image());
        self.source.take_error().map(|()| buffer.unwrap_or_default())
    }

    /// The warnings that have come up since this was last called. Each is given once.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.source.take_warnings()
    }

    /// As [`render`](Self::render), in one part of an image.
    pub(crate) fn render_within(&mut self, at: Time, image: &mut Image, area: Area) -> Result<()> {
        self.advance(at);
        for (index, column) in self.columns(area).into_iter().enumerate() {
            self.render_pane(index, at, image, column);
        }
        self.source.take_error()
    }

    /// While time stands still there is nothing to keep up with, so a live audience misses no picture.
    pub(crate) fn set_paused(&mut self, is_paused: bool) {
        self.is_paused = is_paused;
    }

    /// Has the tubes drawn at this share of their pixels, along a side, and enlarged.
    pub(crate) fn set_scale(&mut self, scale: f32) {
        self.scale = scale;
    }

    /// Comes to the time of a new image: reads the light pen, and skips what there was no time for.
    pub(crate) fn advance(&mut self, at: Time) {
        /// The pictures of this much time before an image are made, if there is time: a frame and a bit.
        const RECENT: Time = Time::from_seconds(0.04);
        let gap = at - self.shown;
        let is_late = !self.is_paused && gap > RECENT.scaled(self.speed.max(1.0));
        let was_late = std::mem::replace(&mut self.is_late, is_late);
        match self.audience {
            Audience::Live if self.is_paused => self.source.skip(at..at),
            // Every picture that a slow host makes up for would leave it further behind.
            Audience::Live if is_late && was_late => self.source.skip(self.shown..at),
            Audience::Live if gap > RECENT * 2 => self.source.skip(self.shown..at - RECENT),
            _ => {}
        }
        self.read_light_pen(self.shown..at);
        self.source.print_at(at);
        self.shown = at;
    }

    /// Draws one pane's tube and caption so that they fill `area`, and returns the tube's part.
    pub(crate) fn render_pane(
        &mut self,
        index: usize,
        at: Time,
        image: &mut Image,
        area: Area,
    ) -> Region {
        let pane = &mut self.panes[index];
        let (tube, caption) = pane.layout(area, caption::Caption::height(area, image.height()));
        if self.scale < 1.0 {
            self.reduced.resize(scaling::reduced(tube.region(), self.scale));
            let whole = self.reduced.region();
            pane.render(&mut self.source, at, self.speed, &mut self.reduced, whole);
            scaling::enlarge(&self.reduced, image, tube.region());
            pane.region = tube.region();
        } else {
            pane.render(&mut self.source, at, self.speed, image, tube.region());
        }
        if !pane.setup().clean {
            let mut ink = Ink::new(image);
            caption::darken_around(&mut ink, area, tube);
            pane.caption(&mut self.source, at).draw(&mut ink, caption);
        }
        tube.region()
    }

    /// An equal share of `area` for each pane.
    pub(crate) fn columns(&self, area: Area) -> Vec<Area> {
        let width = area.width / self.panes.len() as f32;
        let column = |index: usize| Area { x: area.x + index as f32 * width, width, ..area };
        (0..self.panes.len()).map(|index| column(index).region().into()).collect()
    }

    pub(crate) fn panes(&self) -> &[Pane] {
        &self.panes
    }

    /// A pane, with the source that its gun draws from.
    pub(crate) fn pane_mut(&mut self, index: usize) -> (&mut Pane, &mut Source) {
        (&mut self.panes[index], &mut self.source)
    }

    pub(crate) fn source_mut(&mut self) -> &mut Source {
        &mut self.source
    }

    pub(crate) fn setups(&self) -> Vec<Setup> {
        self.panes.iter().map(|pane| pane.setup().clone()).collect()
    }

    /// Swings and zooms every camera.
    pub(crate) fn set_orbit(&mut self, orbit: [Degrees; 2], zoom_doublings: f64) {
        for pane in &mut self.panes {
            pane.set_orbit(self.shown, orbit, zoom_doublings);
        }
    }

    /// Whether every image after the one at `at` will be the same, until there is new input.
    pub(crate) fn is_at_rest(&mut self, at: Time) -> bool {
        self.panes.iter_mut().all(|pane| pane.is_at_rest(&mut self.source, at, self.speed))
    }

    /// The index of the first pane with this kind of display.
    pub(crate) fn first(&self, display: Display) -> Result<usize> {
        let index = self.panes.iter().position(|pane| pane.setup().display == display);
        index.ok_or_else(|| {
            let name = crate::support::names::Named::name(display);
            Diagnostic::error(format!("this needs the {name} display, which is not selected"))
        })
    }
}
