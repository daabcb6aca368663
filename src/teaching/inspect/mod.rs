//! Seeing inside the machines: marks on the tubes, and panels round them.

mod beam;
mod blanking;
mod buffer;
mod layout;
mod listing;
mod lookup_table;
mod magnifier;
mod panel;
mod pen;
mod planes;
mod thumbnail;
mod time_budget;
mod waveforms;

use layout::{Layout, Needs, Places};
use magnifier::Magnifier;
use panel::Probe;

use crate::display::beam::Time;
use crate::emulator::Emulator;
use crate::geometry::{Point, Screen};
use crate::picture::Display;
use crate::support::diagnostic::Result;
use crate::support::image::Image;
use crate::support::names::named_enum;
use crate::ui::{Area, Ink, Paint};

named_enum! {
    /// Something to show on or beside the tubes.
    #[derive(PartialOrd, Ord)]
    pub enum Overlay {
        /// The spot and its dark paths. It comes on by itself in slow motion.
        Beam = "beam",
        /// The two fields in two colours.
        Fields = "fields",
        /// The light pen, and the line of the program under it.
        Pen = "pen",
        /// The refresh buffer, and the address being read.
        Buffer = "buffer",
        /// The bit planes.
        Planes = "planes",
        /// The lookup table.
        Table = "table",
        /// The whole frame, with its blanking.
        Frame = "frame",
        /// The display file, and the program counter.
        Listing = "listing",
        /// Part of the screen, rendered again at a larger scale.
        Magnifier = "magnifier",
        /// X, Y and intensity against time.
        Waveforms = "waveforms",
        /// Where the time of a refresh goes.
        Load = "load",
    }
}

impl Overlay {
    /// What it shows, in a few words.
    pub fn summary(self) -> &'static str {
        match self {
            Self::Beam => "the spot and its dark paths",
            Self::Fields => "odd and even fields in two colours",
            Self::Pen => "the light pen",
            Self::Buffer => "the refresh buffer and its address",
            Self::Planes => "the bit planes",
            Self::Table => "the lookup table",
            Self::Frame => "the whole frame with its blanking",
            Self::Listing => "the display file",
            Self::Magnifier => "a magnifier",
            Self::Waveforms => "waveforms of X, Y and intensity",
            Self::Load => "where the time of a refresh goes",
        }
    }

    /// The only kind of display that has it, if only one has.
    pub fn owner(self) -> Option<Display> {
        match self {
            Self::Fields | Self::Buffer | Self::Planes | Self::Table | Self::Frame => {
                Some(Display::Raster)
            }
            Self::Listing => Some(Display::Vector),
            Self::Beam | Self::Pen | Self::Magnifier | Self::Waveforms | Self::Load => None,
        }
    }

    /// Whether it is a panel of its own next to this kind of display.
    fn is_panel_for(self, display: Display) -> bool {
        (Self::Buffer..=Self::Magnifier).contains(&self)
            && self.owner().is_none_or(|owner| owner == display)
    }
}

/// Below this speed the eye can follow the beam down the screen.
const SLOW_MOTION: f64 = 0.05;

/// The overlays that are on. It draws an emulator's panes together with them.
#[derive(Default)]
pub struct Overlays {
    on: Vec<Overlay>,
    /// Whether the beam's mark was turned off by hand.
    hides_beam: bool,
    is_running: bool,
    magnifier: Magnifier,
}

impl Overlays {
    /// With these turned on.
    pub fn new(on: &[Overlay]) -> Self {
        let mut on = on.to_vec();
        on.sort_unstable();
        on.dedup();
        Self { on, ..Self::default() }
    }

    /// Whether `overlay` shows at this speed. A paused picture has the speed that it would run at.
    pub fn shows(&self, overlay: Overlay, speed: f64) -> bool {
        self.on.contains(&overlay)
            || overlay == Overlay::Beam && speed < SLOW_MOTION && !self.hides_beam
    }

    /// Whether any shows at this speed, so that the image moves even where the picture does not.
    pub fn any(&self, speed: f64) -> bool {
        !self.on.is_empty() || self.shows(Overlay::Beam, speed)
    }

    /// Turns `overlay` on or off.
    pub fn toggle(&mut self, overlay: Overlay, speed: f64) {
        let was_shown = self.shows(overlay, speed);
        if overlay == Overlay::Beam {
            self.hides_beam = was_shown && speed < SLOW_MOTION;
        }
        self.on.retain(|&other| other != overlay);
        self.on.extend((!was_shown).then_some(overlay));
        self.on.sort_unstable();
    }

    /// Says whether time moves on from one image to the next. While it does, marks that would
    /// move too fast to follow are left out.
    pub fn set_running(&mut self, is_running: bool) {
        self.is_running = is_running;
    }

    /// Aims the magnifier until the mouse moves over a tube.
    pub fn aim_magnifier(&mut self, centre: Point<Screen>) {
        self.magnifier.centre = centre;
    }

    /// How many times the magnifier enlarges the screen.
    pub fn magnification(&self) -> f64 {
        self.magnifier.power
    }

    /// Sets that, within what can be shown.
    pub fn set_magnification(&mut self, power: f64) {
        self.magnifier.power = power.clamp(2.0, 64.0);
    }

    /// Draws the panes and the overlays as they are at `at`, on every pixel of `area`.
    /// If the source fails, they show its last good picture and the error is returned.
    pub fn draw(
        &mut self,
        emulator: &mut Emulator,
        at: Time,
        speed: f64,
        image: &mut Image,
        area: Area,
    ) -> Result<()> {
        emulator.set_speed(speed);
        self.tint_fields(emulator)?;
        if emulator.panes().iter().all(|pane| pane.setup().clean) {
            return emulator.render_within(at, image, area);
        }
        emulator.watch_light_pen(self.on.contains(&Overlay::Pen));
        emulator.advance(at);
        self.magnifier.follow(emulator.pointer().map(|(_, point)| point));

        let displays = emulator.panes().iter().map(|pane| pane.setup().display);
        let panels: Vec<usize> = displays.map(|display| self.panels(display).len()).collect();
        let [waveforms, load] = [Overlay::Waveforms, Overlay::Load].map(|it| self.on.contains(&it));
        let needs = Needs { panels: &panels, waveforms, load };
        let Layout { em, places } = Layout::new(area, &emulator.columns(area), needs);
        darken_around(&mut Ink::new(image), area, &places);
        for (index, places) in places.iter().enumerate() {
            let tube = emulator.render_pane(index, at, image, places.monitor).into();
            let tip = emulator.pointer().filter(|&(over, _)| over == index).map(|(_, tip)| tip);
            let hit = tip.and(emulator.light_pen());
            let (pane, source) = emulator.pane_mut(index);
            if !pane.setup().clean {
                let is_running = self.is_running;
                let mut probe = Probe { pane, source, at, speed, is_running, em, tip, hit };
                self.draw_round(&mut probe, image, places, (index, tube));
                self.draw_on(&mut probe, &mut Ink::new(image).within(tube));
            }
        }
        emulator.source_mut().take_error()
    }

    /// Draws the panels and strips of the pane `index`, whose tube lies in `tube`.
    fn draw_round(
        &mut self,
        probe: &mut Probe,
        image: &mut Image,
        places: &Places,
        (index, tube): (usize, Area),
    ) {
        let usual_em = probe.em;
        let panels = self.panels(probe.pane.setup().display).into_iter().zip(&places.panels);
        for (overlay, &cell) in panels {
            // Only a listing has a use for more height than width.
            let is_tall = overlay != Overlay::Listing && cell.height > cell.width;
            let area = if is_tall { cell.fit(1.0).region().into() } else { cell };
            probe.em = usual_em.min(area.width / 14.0).min(area.height / 10.0).round().max(1.0);
            let ink = &mut Ink::new(image);
            match overlay {
                Overlay::Buffer => buffer::draw(probe, ink, area),
                Overlay::Planes => planes::draw(probe, ink, area),
                Overlay::Table => lookup_table::draw(probe, ink, area),
                Overlay::Frame => blanking::draw(probe, ink, area),
                Overlay::Listing => listing::draw(probe, ink, area),
                _ => self.magnifier.draw(index, probe, image, area, tube),
            }
        }
        probe.em = usual_em;
        let ink = &mut Ink::new(image);
        places.waveforms.into_iter().for_each(|area| waveforms::draw(probe, ink, area));
        places.load.into_iter().for_each(|area| time_budget::draw(probe, ink, area));
    }

    /// Draws the marks on a tube, which fills the ink's area.
    fn draw_on(&self, probe: &mut Probe, ink: &mut Ink) {
        probe.em = probe.em.min(ink.area().height / 17.0).round().max(1.0);
        if self.shows(Overlay::Beam, probe.speed) {
            beam::draw(probe, ink);
        }
        if self.on.contains(&Overlay::Pen) {
            pen::draw(probe, ink);
        }
    }

    fn panels(&self, display: Display) -> Vec<Overlay> {
        self.on.iter().copied().filter(|overlay| overlay.is_panel_for(display)).collect()
    }

    /// The tint is the tube's own work, so it is a matter of set-up.
    fn tint_fields(&self, emulator: &mut Emulator) -> Result<()> {
        let tint = self.on.contains(&Overlay::Fields);
        if emulator.panes().iter().all(|pane| pane.setup().tint_fields == tint) {
            return Ok(());
        }
        let mut setups = emulator.setups();
        setups.iter_mut().for_each(|setup| setup.tint_fields = tint);
        emulator.set_setups(&setups)
    }
}

/// Paints the dark room wherever no monitor stands. A monitor starts at the top of its column.
fn darken_around(ink: &mut Ink, area: Area, places: &[Places]) {
    let ends = places.iter().skip(1).map(|next| next.monitor.x).chain([area.right()]);
    for (Places { monitor, .. }, end) in places.iter().zip(ends) {
        let column = Area { x: monitor.x, width: end - monitor.x, ..area };
        let (left, right) = column.split_left(monitor.width);
        ink.fill(right, Paint::ROOM);
        ink.fill(left.split_top(monitor.height).1, Paint::ROOM);
    }
}
