//! What the overlays have in common: the pane that they look into, and the look of a panel.

use super::scope::Scopes;
use crate::display::beam::{Beam, BeamState, Pass, Time};
use crate::display::raster::{Bits, Code, RefreshBuffer};
use crate::emulator::{Hit, Pane, Source};
use crate::geometry::{Pixel, Point, Screen};
use crate::ui::{Align, Area, ImagePoint, Ink, Paint, Type, Typeface};

/// Below this speed the eye can follow the beam down the screen.
pub(super) const SLOW_MOTION: f64 = 0.05;

/// The colours that stand for the horizontal and the vertical deflection in every overlay.
pub(super) const X_PAINT: Paint = Paint::hex(0x5cb8ff);
pub(super) const Y_PAINT: Paint = Paint::hex(0xff7ad9);
/// The colours that stand for the red, the green and the blue gun.
pub(super) const GUN_COLORS: [[f32; 3]; 3] =
    [[1.0, 0.2, 0.15], [0.15, 1.0, 0.25], [0.25, 0.45, 1.0]];

/// One pane at one moment.
pub(super) struct Probe<'a> {
    pub pane: &'a mut Pane,
    pub source: &'a mut Source,
    pub at: Time,
    pub speed: f64,
    /// Whether time moves on from this image to the next.
    pub is_running: bool,
    /// The size of ordinary type.
    pub em: f32,
    /// Where the mouse is, if it is over this tube.
    pub tip: Option<Point<Screen>>,
    /// What the light pen sees on this tube.
    pub hit: Option<Hit>,
    pub scopes: Scopes,
}

impl Probe<'_> {
    /// Whether time is slow enough, or stopped, for the eye to follow the beam.
    pub fn is_followed(&self) -> bool {
        !self.is_running || self.speed < SLOW_MOTION
    }

    /// Whether words about the beam's `state` would stay long enough to be read.
    pub fn is_readable(&mut self, state: BeamState) -> bool {
        let path = self.pass().path;
        let mean_segment = path.duration().seconds() / path.segments.len().max(1) as f64;
        let is_lasting = matches!(state, BeamState::Idle | BeamState::VerticalRetrace);
        !self.is_running || mean_segment / self.speed > 0.15 || is_lasting && self.is_followed()
    }

    /// The real time that it takes to come this far at this speed, for marks that move at their own pace.
    pub fn real_seconds(&self) -> f64 {
        self.at.seconds() / self.speed.max(1e-12)
    }

    pub fn pass(&mut self) -> Pass {
        self.pane.beam(self.source).pass_at(self.at)
    }

    /// On a raster display, the refresh buffer and the pixel being read if the eye can follow.
    pub fn buffer(&mut self) -> Option<(&RefreshBuffer, Option<Pixel>)> {
        let (is_followed, driver) = (self.is_followed(), self.pane.driver.raster()?);
        let reading = driver.controller.reading(self.at).filter(|_| is_followed);
        Some((driver.scanned_buffer(self.source, self.at), reading))
    }

    pub fn type_of(&self, face: Typeface, ems: f32) -> Type {
        Type::new(face, (self.em * ems).round())
    }

    /// The width of a line that should be seen from afar.
    pub fn stroke(&self) -> f32 {
        (self.em / 10.0).max(1.2)
    }

    /// Draws a panel with its title, and a remark to the right of that where there is room.
    /// It returns the room for the contents.
    pub fn panel(&self, ink: &mut Ink, area: Area, title: &str, remark: &str) -> Area {
        ink.panel(area, self.em * 0.4, Paint::PANEL);
        let (head, body) = area.inset((self.em * 0.45).round()).split_top((self.em * 1.35).round());
        let head = head.split_top(self.em).0;
        let (bold, small) = (self.type_of(Typeface::Bold, 0.9), self.type_of(Typeface::Sans, 0.8));
        ink.label(head, title, bold);
        let (_, room) = head.split_left(bold.measure(title) + self.em);
        if small.measure(remark) * 0.8 < room.width {
            ink.label(room, remark, small.painted(Paint::QUIET).aligned(Align::Right));
        }
        body
    }

    /// Sets a line of figures at the foot of `area`, and returns the rest.
    pub fn footer(&self, ink: &mut Ink, area: Area, text: &str, paint: Paint) -> Area {
        let (rest, foot) = area.split_top(area.height - (self.em * 1.25).round());
        let style = self.type_of(Typeface::Mono, 0.85).painted(paint).aligned(Align::Centre);
        ink.label(foot.split_top(self.em * 0.3).1, text, style);
        rest
    }

    /// Sets a sentence at the foot of a diagram's `area`, and returns the rest.
    pub fn caption(&self, ink: &mut Ink, area: Area, text: &str, paint: Paint) -> Area {
        let (rest, foot) = area.split_top(area.height - (self.em * 1.4).round());
        let style = self.type_of(Typeface::Sans, 0.95).painted(paint).aligned(Align::Centre);
        ink.label(foot.split_top(self.em * 0.3).1, text, style);
        rest
    }

    /// A footer with the `status` of the pixel that is being read, or else why there is none.
    pub fn reading_footer(&self, ink: &mut Ink, area: Area, status: Option<String>) -> Area {
        let pixel = self.pane.hardware.mode.clock.period();
        match status {
            Some(status) => self.footer(ink, area, &status, Paint::ACCENT),
            None if self.is_followed() => {
                self.footer(ink, area, "blanked: no reading", Paint::QUIET)
            }
            None => self.footer(ink, area, &format!("a pixel every {pixel}"), Paint::QUIET),
        }
    }

    /// Draws a ring that shows on any ground, with a radius in ems.
    pub fn ring(&self, ink: &mut Ink, spot: ImagePoint, radius: f32, paint: Paint) {
        ink.ring(spot, self.em * radius, self.stroke() * 2.4, Paint::ROOM.faded(0.6));
        ink.ring(spot, self.em * radius, self.stroke() * 1.2, paint);
    }

    /// Sets the lines of `text` on a dark tag near `spot`, kept within the ink's area.
    pub fn tag(&self, ink: &mut Ink, [x, y]: ImagePoint, text: &str, paint: Paint) {
        let (room, margin) = (ink.area().inset(self.em * 0.2), self.em * 0.35);
        let fit = |style: Type, line| style.fitted(line, room.width - 2.0 * margin);
        let style = text.lines().fold(self.type_of(Typeface::Sans, 0.85), fit).painted(paint);
        let width = text.lines().map(|line| style.measure(line)).fold(0.0, f32::max) + 2.0 * margin;
        let height = text.lines().count() as f32 * style.leading() + margin;
        let (away, highest) = (self.em * 0.8, room.bottom() - height);
        let top = if y + away > highest { y - away - height } else { y + away };
        let left = (x + away).min(room.right() - width).max(room.x);
        let tag = Area::new(left, top.min(highest).max(room.y), width, height);
        ink.panel(tag, margin, Paint::PANEL.faded(0.88));
        for (number, line) in text.lines().enumerate() {
            let middle = tag.y + margin / 2.0 + (number as f32 + 0.5) * style.leading();
            ink.text([tag.x + margin, middle], line, style);
        }
    }
}

/// What the beam is doing, in words, and the colour that stands for it in every overlay.
pub(super) fn describe(kind: BeamState) -> (&'static str, Paint) {
    match kind {
        BeamState::Draw | BeamState::Point => ("drawing", Paint::hex(0x6fe08b)),
        BeamState::Scan => ("scanning", Paint::hex(0x6fe08b)),
        BeamState::Move => ("dark move", Paint::hex(0x5cb8ff)),
        BeamState::HorizontalRetrace => ("horizontal retrace", Paint::hex(0x5cb8ff)),
        BeamState::VerticalRetrace => ("vertical retrace", Paint::hex(0xff7ad9)),
        BeamState::Blank => ("blanked", Paint::QUIET),
        BeamState::Idle => ("idle", Paint::QUIET),
    }
}

/// The contents of one pixel, as programmers write them at that depth.
pub(super) fn code_in_figures(code: Code, bits: Bits) -> String {
    match bits {
        Bits::TwentyFour => format!("#{code:06x}"),
        Bits::Eight => format!("{code:3}"),
        _ => format!("{code:00$b}", bits.count()),
    }
}

/// `text` in at most `most` characters.
pub(super) fn shortened(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        None => text.into(),
        Some(_) => text.chars().take(most.saturating_sub(1)).chain(['…']).collect(),
    }
}
