//! The switches and knobs of one display: their choices, and how to read and change them.

use super::direction::Direction;
use crate::display::raster::{Bits, Mode};
use crate::display::signal::{Connection, Decoder, Timing};
use crate::display::vector::MACHINES;
use crate::emulator::{Pane, Setup};
use crate::picture::Display;
use crate::support::names::Named;
use crate::tube::{Flicker, Mask, PHOSPHORS};

/// The clicks of a knob from one end to the other.
const CLICKS: f32 = 20.0;
const SWITCH: [&str; 2] = ["off", "on"];

/// Something about a display that the user can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Adjustment {
    Display,
    Mode,
    Bits,
    Machine,
    Optimise,
    Phosphor,
    Mask,
    Flicker,
    TrueLight,
    Brightness,
    Contrast,
    Focus,
    VerticalHold,
    Connection,
    Decoder,
    Noise,
    Hue,
    Saturation,
}

impl Adjustment {
    /// In the order of the menu.
    pub const ALL: &[Self] = &[
        Self::Display,
        Self::Mode,
        Self::Machine,
        Self::Phosphor,
        Self::Bits,
        Self::Optimise,
        Self::Mask,
        Self::Flicker,
        Self::TrueLight,
        Self::Brightness,
        Self::Contrast,
        Self::Focus,
        Self::VerticalHold,
        Self::Connection,
        Self::Decoder,
        Self::Noise,
        Self::Hue,
        Self::Saturation,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Display => "display",
            Self::Mode => "mode",
            Self::Bits => "bits",
            Self::Machine => "machine",
            Self::Optimise => "optimised order",
            Self::Phosphor => "phosphor",
            Self::Mask => "mask",
            Self::Flicker => "flicker",
            Self::TrueLight => "true light",
            Self::Brightness => "brightness",
            Self::Contrast => "contrast",
            Self::Focus => "focus",
            Self::VerticalHold => "vertical hold",
            Self::Connection => "signal",
            Self::Decoder => "decoder",
            Self::Noise => "noise",
            Self::Hue => "hue",
            Self::Saturation => "saturation",
        }
    }

    /// The only kind of display that has it, if there is only one.
    pub fn owner(self) -> Option<Display> {
        match self {
            Self::Mode | Self::Bits | Self::Mask | Self::VerticalHold => Some(Display::Raster),
            Self::Machine | Self::Optimise => Some(Display::Vector),
            _ => None,
        }
    }

    pub fn applies_to(self, pane: &Pane) -> bool {
        let hardware = &pane.hardware;
        let is_present = match self {
            Self::Connection => {
                pane.setup().display == Display::Raster && Timing::of(&hardware.mode).is_ok()
            }
            Self::Decoder => hardware.connection == Connection::Composite,
            Self::Noise | Self::Hue | Self::Saturation => hardware.connection != Connection::Rgb,
            _ => true,
        };
        is_present && self.owner().is_none_or(|owner| owner == pane.setup().display)
    }

    /// The name of each choice, and a few words on it. A knob has none.
    pub fn choices(self) -> Vec<(String, String)> {
        let plain =
            |names: Vec<&str>| names.into_iter().map(|name| (name.into(), String::new())).collect();
        match self {
            Self::Mode => {
                Mode::all().map(|it| (it.name().into(), it.summary().to_string())).collect()
            }
            Self::Machine => {
                MACHINES.iter().map(|it| (it.name.into(), it.summary.into())).collect()
            }
            Self::Phosphor => {
                PHOSPHORS.iter().map(|it| (it.name.to_uppercase(), it.summary.into())).collect()
            }
            Self::Display => plain(Display::names().collect()),
            Self::Bits => plain(Bits::names().collect()),
            Self::Mask => plain(Mask::names().collect()),
            Self::Flicker => plain(Flicker::names().collect()),
            Self::Optimise | Self::TrueLight => plain(SWITCH.into()),
            Self::Connection => plain(Connection::names().collect()),
            Self::Decoder => plain(Decoder::names().collect()),
            Self::Brightness | Self::Contrast | Self::Focus | Self::VerticalHold => Vec::new(),
            Self::Noise | Self::Hue | Self::Saturation => Vec::new(),
        }
    }

    /// The name of what `pane` is running with.
    pub fn chosen(self, pane: &Pane) -> String {
        let (setup, hardware) = (pane.setup(), &pane.hardware);
        match self {
            Self::Display => setup.display.name().into(),
            Self::Mode => hardware.mode.name().into(),
            Self::Machine => hardware.machine.name.into(),
            Self::Phosphor => hardware.phosphor.name.to_uppercase(),
            Self::Bits => hardware.bits.name().into(),
            Self::Mask => setup.mask.name().into(),
            Self::Flicker => setup.flicker.name().into(),
            Self::Optimise => SWITCH[usize::from(setup.optimise)].into(),
            Self::TrueLight => SWITCH[usize::from(setup.true_light)].into(),
            Self::Connection => hardware.connection.name().into(),
            Self::Decoder => setup.receiver.decoder.name().into(),
            _ => self.reading(setup),
        }
    }

    /// Takes the choice with this index, and says what it has become.
    pub fn choose(self, setup: &mut Setup, index: usize) -> String {
        match self {
            Self::Display => setup.display = Display::NAMES[index].1,
            Self::Mode => setup.mode = Mode::all().nth(index),
            Self::Machine => setup.machine = MACHINES.get(index),
            Self::Phosphor => setup.phosphor = PHOSPHORS.get(index),
            Self::Bits => setup.bits = Some(Bits::NAMES[index].1),
            Self::Mask => setup.mask = Mask::NAMES[index].1,
            Self::Flicker => setup.flicker = Flicker::NAMES[index].1,
            Self::Optimise => setup.optimise = index == 1,
            Self::TrueLight => setup.true_light = index == 1,
            Self::Connection => setup.connection = Some(Connection::NAMES[index].1),
            Self::Decoder => setup.receiver.decoder = Decoder::NAMES[index].1,
            Self::Brightness | Self::Contrast | Self::Focus | Self::VerticalHold => {}
            Self::Noise | Self::Hue | Self::Saturation => {}
        }
        // A mode that is no television's goes by RGB, and does not stop the way through the modes.
        if setup.mode.as_ref().is_some_and(|mode| Timing::of(mode).is_err()) {
            setup.connection = None;
        }
        match self.choices().swap_remove(index) {
            (name, summary) if summary.is_empty() => format!("{}: {name}", self.title()),
            (name, summary) => format!("{name}: {summary}"),
        }
    }

    /// Goes one choice or click on from what `pane` is running with, and says what it has become.
    pub fn turn(self, setup: &mut Setup, pane: &Pane, direction: Direction) -> String {
        if let Some(position) = self.position(pane) {
            self.set_position(setup, position + f32::from(direction as i8) / CLICKS);
            return format!("{} {}", self.title(), self.reading(setup));
        }
        let (choices, chosen) = (self.choices(), self.chosen(pane));
        let index = choices.iter().position(|(name, _)| *name == chosen);
        self.choose(setup, index.map_or(0, |index| direction.round(index, choices.len())))
    }

    /// How far it is turned, from 0 to 1, if it is a knob.
    pub fn position(self, pane: &Pane) -> Option<f32> {
        let mut setup = pane.setup().clone();
        self.knob(&mut setup).map(|(value, [least, most])| (*value - least) / (most - least))
    }

    pub fn set_position(self, setup: &mut Setup, position: f32) {
        if let Some((value, [least, most])) = self.knob(setup) {
            // Counting clicks from zero brings a knob back exactly to where it was.
            let click = (most - least) / CLICKS;
            let clicks = ((least + position * (most - least)) / click).round();
            *value = (clicks * click).clamp(least, most) + 0.0;
        }
    }

    fn reading(self, setup: &Setup) -> String {
        let in_figures = |(value, _): (&mut f32, _)| match self {
            Self::Noise => format!("{value:.2}"),
            Self::Hue => format!("{value:.0}°"),
            _ => format!("{value:.1}"),
        };
        self.knob(&mut setup.clone()).map(in_figures).unwrap_or_default()
    }

    /// Its value and its range, if it is a knob.
    fn knob(self, setup: &mut Setup) -> Option<(&mut f32, [f32; 2])> {
        let Setup { knobs, receiver, .. } = setup;
        match self {
            Self::Brightness => Some((&mut knobs.brightness, [-1.0, 1.0])),
            Self::Contrast => Some((&mut knobs.contrast, [0.0, 4.0])),
            Self::Focus => Some((&mut knobs.focus, [-1.0, 1.0])),
            Self::VerticalHold => Some((&mut knobs.vertical_hold, [-1.0, 1.0])),
            Self::Noise => Some((&mut receiver.noise, [0.0, 1.0])),
            Self::Hue => Some((&mut receiver.hue, [-100.0, 100.0])),
            Self::Saturation => Some((&mut receiver.saturation, [0.0, 2.0])),
            _ => None,
        }
    }
}
