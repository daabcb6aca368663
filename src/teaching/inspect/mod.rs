//! Seeing inside the machines: marks on the tubes, and panels round them.

mod beam;
mod blanking;
mod blocks;
mod buffer;
mod cutaway;
mod figure;
mod figures;
mod layout;
mod listing;
mod lookup_table;
mod magnifier;
mod moment;
mod overlay;
mod panel;
mod pen;
mod planes;
mod scope;
mod screen_copy;
mod signal_probe;
mod thumbnail;
mod time_budget;
mod vectorscope;
mod waveform_monitor;
mod waveforms;

use layout::{DIAGRAM_SHAPE, Layout, LayoutRequest, PanelRects};
use magnifier::Magnifier;
pub use overlay::Overlay;
use overlay::{Draw, Placement};
use panel::{Probe, SLOW_MOTION};
use scope::Scopes;

use crate::display::beam::Time;
use crate::emulator::Emulator;
use crate::geometry::{Point, Screen};
use crate::picture::Display;
use crate::support::diagnostic::Result;
use crate::support::image::Image;
use crate::support::names::Named;
use crate::ui::{Area, Ink, Paint};

/// The overlays that are on. It draws an emulator's panes together with them.
#[derive(Default)]
pub struct Overlays {
    on: Vec<Overlay>,
    /// Whether the beam's mark was turned off by hand.
    hides_beam: bool,
    is_running: bool,
    magnifier: Magnifier,
    scopes: Scopes,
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
        let requests: Vec<_> = displays.map(|display| self.request(display)).collect();
        let columns = emulator.columns(area);
        let Layout { em, panes: rects } = Layout::new(area, &columns, &requests);
        darken_around(&mut Ink::new(image), area, &columns, &rects);
        for (index, rects) in rects.iter().enumerate() {
            let tube = emulator.render_pane(index, at, image, rects.monitor).into();
            let tip = emulator.pointer().filter(|&(over, _)| over == index).map(|(_, tip)| tip);
            let hit = tip.and(emulator.light_pen());
            let (pane, source) = emulator.pane_mut(index);
            if !pane.setup().clean {
                let is_running = self.is_running;
                let scopes = std::mem::take(&mut self.scopes);
                let mut probe = Probe { pane, source, at, speed, is_running, em, tip, hit, scopes };
                self.draw_round(&mut probe, image, rects, (index, tube));
                self.draw_on(&mut probe, &mut Ink::new(image).within(tube));
                self.scopes = probe.scopes;
            }
        }
        emulator.source_mut().take_error()
    }

    /// Draws the panels and strips of the pane `index`, whose tube lies in `tube`.
    fn draw_round(
        &mut self,
        probe: &mut Probe,
        image: &mut Image,
        rects: &PanelRects,
        (index, tube): (usize, Area),
    ) {
        let usual_em = probe.em;
        let display = probe.pane.setup().display;
        for (placement, &cell) in self.panels(display).zip(&rects.panels) {
            let area = match placement {
                Placement::Diagram(_) => cell.fit(DIAGRAM_SHAPE).region().into(),
                Placement::TallPanel(_) => cell,
                _ if cell.height > cell.width => cell.fit(1.0).region().into(),
                _ => cell,
            };
            let em = match placement {
                // A diagram's title grows with its labels.
                Placement::Diagram(_) => area.width / 29.0,
                _ => usual_em.min(area.width / 14.0).min(area.height / 10.0),
            };
            probe.em = em.round().max(1.0);
            match placement {
                Placement::Panel(draw) | Placement::TallPanel(draw) | Placement::Diagram(draw) => {
                    draw(probe, &mut Ink::new(image), area);
                }
                _ => self.magnifier.draw(index, probe, image, area, tube),
            }
        }
        probe.em = usual_em;
        for ((_, draw), &area) in self.strips(display).zip(&rects.strips) {
            draw(probe, &mut Ink::new(image), area);
        }
    }

    /// Draws the marks on a tube, which fills the ink's area.
    fn draw_on(&self, probe: &mut Probe, ink: &mut Ink) {
        probe.em = probe.em.min(ink.area().height / 17.0).round().max(1.0);
        for &(_, overlay) in Overlay::NAMES {
            if let Placement::OnTube(draw) = overlay.placement()
                && self.shows(overlay, probe.speed)
            {
                draw(probe, ink);
            }
        }
    }

    /// The room that the overlays need round this kind of display.
    fn request(&self, display: Display) -> LayoutRequest {
        let strips = self.strips(display).map(|(ems, _)| ems).collect();
        let has_diagram = self.panels(display).any(|it| matches!(it, Placement::Diagram(_)));
        LayoutRequest { panels: self.panels(display).count(), has_diagram, strips }
    }

    fn placements(&self, display: Display) -> impl Iterator<Item = Placement> + use<> {
        let suited = self.on.clone().into_iter().filter(move |overlay| overlay.suits(display));
        suited.map(Overlay::placement)
    }

    fn panels(&self, display: Display) -> impl Iterator<Item = Placement> + use<> {
        self.placements(display).filter(|placement| {
            !matches!(placement, Placement::OnTube(_) | Placement::Tint | Placement::Strip(..))
        })
    }

    /// The height of each strip in ems, and what draws it.
    fn strips(&self, display: Display) -> impl Iterator<Item = (f32, Draw)> + use<> {
        self.placements(display).filter_map(|placement| match placement {
            Placement::Strip(ems, draw) => Some((ems, draw)),
            _ => None,
        })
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
fn darken_around(ink: &mut Ink, area: Area, columns: &[Area], rects: &[PanelRects]) {
    let ends = columns.iter().skip(1).map(|next| next.x).chain([area.right()]);
    for ((PanelRects { monitor, .. }, column), end) in rects.iter().zip(columns).zip(ends) {
        let column = Area { x: column.x, width: end - column.x, ..area };
        let (left, rest) = column.split_left(monitor.x - column.x);
        let (middle, right) = rest.split_left(monitor.width);
        for dark in [left, right, middle.split_top(monitor.height).1] {
            ink.fill(dark, Paint::ROOM);
        }
    }
}
