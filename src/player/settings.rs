//! The switches and knobs that the keys work: two set-ups, and which of them is on show.

use crate::display::raster::Mode;
use crate::display::vector::MACHINES;
use crate::emulator::{Pane, Setup};
use crate::geometry::Degrees;
use crate::picture::Display;
use crate::player::keys::{Control, Direction};
use crate::player::options::Layout;
use crate::support::names::Named;
use crate::tube::PHOSPHORS;

/// How far one press turns a knob.
const CLICK: f32 = 0.05;

#[derive(Clone, Debug)]
pub struct Settings {
    pair: [Setup; 2],
    /// The pair as the command line gave it.
    original: [Setup; 2],
    /// The one display on show, if it is not both.
    pub single: Option<Display>,
    pub orbit: [Degrees; 2],
    pub zoom_doublings: f64,
}

impl Settings {
    pub fn new(layout: &Layout) -> Self {
        let (pair, single) = (layout.pair(), layout.single());
        Self {
            original: pair.clone(),
            pair,
            single,
            orbit: Default::default(),
            zoom_doublings: 0.0,
        }
    }

    /// The panes on show.
    pub fn setups(&self) -> Vec<Setup> {
        let on_show = self.sides().into_iter().map(|side| {
            let mut setup = self.pair[side].clone();
            setup.display = self.single.unwrap_or(setup.display);
            setup.overrides.orbit = self.orbit;
            setup.overrides.zoom_doublings = self.zoom_doublings;
            setup
        });
        on_show.collect()
    }

    /// For each pane on show, its place in the pair.
    fn sides(&self) -> Vec<usize> {
        let Some(display) = self.single else { return vec![0, 1] };
        vec![
            self.pair.iter().position(|setup| setup.display == display).unwrap_or(display as usize),
        ]
    }

    pub fn reset(&mut self) {
        self.pair = self.original.clone();
        (self.orbit, self.zoom_doublings) = Default::default();
    }

    /// Works `control` on the pane that is `pointed` at, or else on every pane that has it.
    pub fn change(
        &mut self,
        control: Control,
        way: Direction,
        panes: &[Pane],
        pointed: Option<usize>,
    ) -> String {
        let has_it =
            |&index: &usize| owner(control).is_none_or(|it| it == panes[index].setup().display);
        let chosen: Vec<usize> = match pointed.filter(has_it) {
            Some(index) => vec![index],
            None => (0..panes.len()).filter(has_it).collect(),
        };
        let sides = self.sides();
        let change = |index: usize| work(control, way, &mut self.pair[sides[index]], &panes[index]);
        let mut reports: Vec<String> = chosen.into_iter().map(change).collect();
        reports.dedup();
        match owner(control) {
            Some(display) if reports.is_empty() => {
                format!("that is for a {} display", display.name())
            }
            _ => reports.join("\n"),
        }
    }
}

/// The only kind of display that has `control`, if there is only one.
fn owner(control: Control) -> Option<Display> {
    match control {
        Control::Mode | Control::Bits | Control::Mask | Control::VerticalHold => {
            Some(Display::Raster)
        }
        Control::Machine | Control::Optimise => Some(Display::Vector),
        _ => None,
    }
}

/// Changes `setup`, from what `pane` is running now, and says what it has become.
fn work(control: Control, way: Direction, setup: &mut Setup, pane: &Pane) -> String {
    let (now, knobs) = (&pane.hardware, &mut setup.knobs);
    match control {
        Control::Mode => {
            let mode = setup.mode.insert(next(Mode::all(), &now.mode, way));
            format!("{}: {}", mode.name(), mode.summary())
        }
        Control::Machine => {
            let machine = setup.machine.insert(next(MACHINES, &now.machine, way));
            format!("{}: {}", machine.name, machine.summary)
        }
        Control::Phosphor => {
            let phosphor = setup.phosphor.insert(next(PHOSPHORS, &now.phosphor, way));
            format!("{}: {}", phosphor.name.to_uppercase(), phosphor.summary)
        }
        Control::Bits => format!("{}-bit pixels", cycle(setup.bits.insert(now.bits), way)),
        Control::Mask => format!("mask: {}", cycle(&mut setup.mask, way)),
        Control::Flicker => format!("flicker: {}", cycle(&mut setup.flicker, way)),
        Control::Optimise => format!("optimised order: {}", flip(&mut setup.optimise)),
        Control::TrueLight => format!("true light: {}", flip(&mut setup.true_light)),
        Control::Brightness => turn("brightness", &mut knobs.brightness, way, [-1.0, 1.0]),
        Control::Contrast => turn("contrast", &mut knobs.contrast, way, [0.0, 4.0]),
        Control::Focus => turn("focus", &mut knobs.focus, way, [-1.0, 1.0]),
        Control::VerticalHold => turn("vertical hold", &mut knobs.vertical_hold, way, [-1.0, 1.0]),
    }
}

/// The neighbour of `now` among `choices`, or the first if it is not one of them.
fn next<T: PartialEq>(choices: impl IntoIterator<Item = T>, now: &T, way: Direction) -> T {
    let mut choices: Vec<T> = choices.into_iter().collect();
    let place = choices.iter().position(|choice| choice == now);
    choices.swap_remove(place.map_or(0, |place| way.round(place, choices.len())))
}

fn cycle<T: Named>(choice: &mut T, way: Direction) -> &'static str {
    *choice = next(T::NAMES.iter().map(|&(_, value)| value), choice, way);
    choice.name()
}

fn flip(switch: &mut bool) -> &'static str {
    *switch ^= true;
    if *switch { "on" } else { "off" }
}

fn turn(name: &str, knob: &mut f32, way: Direction, [least, most]: [f32; 2]) -> String {
    // Counting clicks brings a knob back exactly to where it was.
    let click = CLICK * (most - least);
    *knob = (((*knob / click).round() + f32::from(way as i8)) * click).clamp(least, most);
    format!("{name} {knob:.1}")
}
