//! Buttons, sliders and cards: how they look, and which is where.

use super::{Align, Area, Icon, ImagePoint, Ink, Paint, Type, Typeface};

const BUTTON: Paint = Paint::hex(0x262b34);
const HOVERED: Paint = Paint::hex(0x3d4554);
/// The part of a knob's range that lies below its setting.
const LEVEL: Paint = Paint::hex(0x6b5426);
/// The sizes of type, in ems.
const WORDS: f32 = 0.78;
const CARD_TITLE: f32 = 0.74;
/// The height of the words under a card's picture, in ems.
const CARD_FOOT: f32 = 1.25;

#[derive(Clone, Debug, PartialEq)]
pub enum Look {
    /// Words that do nothing.
    Label(String),
    Icon(Icon),
    Button(String),
    /// A handle on a track, at a position from 0 to 1 if it has one.
    Slider(Option<f32>),
    /// Words over a bar that is filled up to a position from 0 to 1.
    Level(String, f32),
    /// Words under the [place for a picture](Widget::picture_area).
    Card(String),
}

/// Something on the screen that gives the command `C` when it is worked.
#[derive(Clone, Debug, PartialEq)]
pub struct Widget<C> {
    pub area: Area,
    pub look: Look,
    /// With none, it is dimmed.
    pub command: Option<C>,
    pub is_selected: bool,
    /// The keys that do the same.
    pub keys: String,
    /// What it does, to show while it is pointed at.
    pub tip: String,
}

impl<C> Widget<C> {
    pub fn new(area: Area, look: Look, command: Option<C>) -> Self {
        Self { area, look, command, is_selected: false, keys: String::new(), tip: String::new() }
    }

    pub fn selected(self, is_selected: bool) -> Self {
        Self { is_selected, ..self }
    }

    pub fn explained(self, tip: impl Into<String>, keys: impl Into<String>) -> Self {
        Self { tip: tip.into(), keys: keys.into(), ..self }
    }

    /// Its position, if it slides.
    pub fn position(&self) -> Option<f32> {
        match self.look {
            Look::Slider(position) => Some(position.unwrap_or(0.0)),
            Look::Level(_, position) => Some(position),
            _ => None,
        }
    }

    /// The position from 0 to 1 that lies under `point`.
    pub fn position_at(&self, [x, _]: ImagePoint, em: f32) -> f32 {
        let [left, right] = self.track(em);
        ((x - left) / (right - left).max(1.0)).clamp(0.0, 1.0)
    }

    fn track(&self, em: f32) -> [f32; 2] {
        let margin = if matches!(self.look, Look::Slider(_)) { 0.6 * em } else { 0.1 * em };
        [self.area.x + margin, self.area.right() - margin]
    }

    /// Where a card's picture goes.
    pub fn picture_area(&self, em: f32) -> Area {
        let inside = self.area.inset(0.3 * em);
        inside.split_top(inside.height - (CARD_FOOT - 0.2) * em).0.region().into()
    }

    /// Draws it in `area`, which is its own or the part of that which its keys leave.
    pub fn draw(&self, ink: &mut Ink, area: Area, em: f32, is_pointed_at: bool, opacity: f32) {
        let face = area.inset(0.1 * em);
        let (ground, words) = match (self.is_selected, self.command.is_some()) {
            (true, _) => (Paint::ACCENT, Paint::ROOM),
            (false, true) => (if is_pointed_at { HOVERED } else { BUTTON }, Paint::TEXT),
            (false, false) => (BUTTON.faded(0.4), Paint::QUIET.faded(0.5)),
        };
        let [ground, words] = [ground, words].map(|paint| paint.faded(opacity));
        let style =
            Type::new(Typeface::Sans, (WORDS * em).round()).painted(words).aligned(Align::Centre);
        if !matches!(self.look, Look::Label(_) | Look::Slider(_)) {
            ink.panel(face, 0.25 * em, ground);
        }
        match &self.look {
            Look::Label(text) => ink.label(face, text, style.painted(Paint::TEXT.faded(opacity))),
            Look::Icon(icon) => ink.icon(face, *icon, 0.85 * em, words),
            Look::Button(text) => ink.label(face.inset(0.15 * em), text, style),
            Look::Slider(position) => {
                self.draw_slider(ink, face.centre()[1], *position, em, opacity)
            }
            Look::Level(text, position) => {
                let below = face.split_left(position * face.width).0;
                ink.within(below).panel(face, 0.25 * em, LEVEL.faded(opacity));
                ink.label(face.inset(0.15 * em), text, style);
            }
            Look::Card(text) => {
                let foot = face.split_top(face.height - CARD_FOOT * em + 0.1 * em).1;
                ink.label(
                    foot.inset(0.1 * em),
                    text,
                    Type { size: (CARD_TITLE * em).round(), ..style },
                );
            }
        }
    }

    fn draw_slider(&self, ink: &mut Ink, y: f32, position: Option<f32>, em: f32, opacity: f32) {
        let [left, right] = self.track(em);
        let track = if self.command.is_some() { Paint::hex(0x566072) } else { BUTTON };
        ink.line([left, y], [right, y], 0.22 * em, track.faded(opacity));
        if let Some(position) = position {
            let handle = [left + position * (right - left), y];
            ink.line([left, y], handle, 0.22 * em, Paint::ACCENT.faded(opacity));
            ink.disc(handle, 0.42 * em, Paint::ACCENT.faded(opacity));
        }
    }
}

/// The index of the widget at `point`.
pub fn widget_at<C>(widgets: &[Widget<C>], point: ImagePoint) -> Option<usize> {
    widgets.iter().rposition(|widget| widget.area.contains(point))
}

/// The nearest widget that can be worked in the direction `[dx, dy]` from `from`.
pub fn neighbour<C>(widgets: &[Widget<C>], from: Area, [dx, dy]: [f32; 2]) -> Option<usize> {
    let distance = |widget: &Widget<C>| {
        let [x, y] = [0, 1].map(|axis| widget.area.centre()[axis] - from.centre()[axis]);
        let (ahead, aside) = (x * dx + y * dy, (x * dy - y * dx).abs());
        // Straying to the side counts for more than going on.
        (ahead > 1.0 && widget.command.is_some()).then_some(ahead + 3.0 * aside)
    };
    let distances =
        widgets.iter().enumerate().filter_map(|(index, it)| Some((index, distance(it)?)));
    distances.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(index, _)| index)
}
