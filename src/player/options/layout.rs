//! Which panes there are: one display or both, or any two set-ups side by side.

use clap::Args;

use super::pane::{Displays, PaneOptions};
use super::parse;
use crate::emulator::Setup;
use crate::picture::Display;
use crate::tube::Flicker;

/// The options whose values may stand alone in a side's words, as in `--left 480i`.
const BARE: [&str; 13] = [
    "display",
    "mode",
    "machine",
    "phosphor",
    "line",
    "circle",
    "fill",
    "mask",
    "buffering",
    "antialias",
    "hidden",
    "signal",
    "decoder",
];

#[derive(Args, Clone, Debug, Default)]
pub struct Layout {
    /// Options for the left pane alone, such as "--mode 480i"
    #[arg(long, value_name = "OPTIONS", value_parser = side, allow_hyphen_values = true)]
    #[arg(help_heading = "Displays")]
    left: Option<Box<PaneOptions>>,
    /// Options for the right pane alone, such as "--mode 240p"
    #[arg(long, value_name = "OPTIONS", value_parser = side, allow_hyphen_values = true)]
    #[arg(help_heading = "Displays")]
    right: Option<Box<PaneOptions>>,
    #[command(flatten)]
    outer: PaneOptions,
}

impl Layout {
    /// The panes asked for, from left to right.
    pub fn setups(&self) -> Vec<Setup> {
        let is_shown = |setup: &Setup| self.single().is_none_or(|single| setup.display == single);
        self.pair().into_iter().filter(is_shown).collect()
    }

    /// The display, if just one pane is asked for.
    pub fn single(&self) -> Option<Display> {
        self.outer_display().filter(|_| self.left.is_none() && self.right.is_none())
    }

    /// The left and the right pane, whether or not both are asked for.
    pub fn pair(&self) -> [Setup; 2] {
        let shared = self.outer_display().filter(|_| self.single().is_none());
        [(&self.left, Display::Raster), (&self.right, Display::Vector)].map(|(side, usual)| {
            let own = side.as_ref().and_then(|side| side.implied_display());
            let mut setup = Setup { display: own.or(shared).unwrap_or(usual), ..Setup::raster() };
            self.outer.apply(&mut setup);
            side.iter().for_each(|side| side.apply(&mut setup));
            setup
        })
    }

    /// The flicker that was asked for both panes.
    pub fn flicker(&self) -> Option<Flicker> {
        self.outer.flicker()
    }

    /// Gives both panes `flicker`, if there is one, whatever they have.
    pub fn override_flicker(&mut self, flicker: Option<Flicker>) {
        let sides = self.left.iter_mut().chain(&mut self.right).map(Box::as_mut);
        sides.chain([&mut self.outer]).for_each(|side| side.override_flicker(flicker));
    }

    fn outer_display(&self) -> Option<Display> {
        self.outer.display.and_then(Displays::single)
    }

    /// The one pane of a command that needs just one: the first with this display, if there is any.
    pub fn preferring(&self, display: Display) -> Setup {
        let mut setups = self.setups();
        setups.swap_remove(setups.iter().position(|setup| setup.display == display).unwrap_or(0))
    }
}

/// Reads the words of `--left` or `--right`.
fn side(text: &str) -> Result<Box<PaneOptions>, String> {
    let mut words = shlex::split(text).ok_or("a quote is left open")?;
    for word in words.iter_mut().take_while(|word| !word.starts_with('-')) {
        let mut options = BARE.iter().map(|name| format!("--{name}={word}"));
        *word = options
            .find(|option| parse::<PaneOptions>([option]).is_ok())
            .ok_or(format!("`{word}` is no mode, machine, phosphor or algorithm"))?;
    }
    parse(words).map(Box::new).map_err(|error| {
        let report = error.to_string();
        report.lines().next().unwrap_or_default().trim_start_matches("error: ").to_owned()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn setups(line: &str) -> Vec<Setup> {
        parse::<Layout>(shlex::split(line).unwrap()).unwrap().setups()
    }

    fn displays(line: &str) -> Vec<Display> {
        setups(line).iter().map(|setup| setup.display).collect()
    }

    #[test]
    fn a_side_is_the_display_that_its_options_concern() {
        use Display::{Raster, Vector};
        assert_eq!(displays(""), [Raster, Vector]);
        assert_eq!(displays("--display vector"), [Vector]);
        assert_eq!(displays("--left '--mode 480i' --right '--mode 240p'"), [Raster, Raster]);
        assert_eq!(displays("--left vt11 --right dda"), [Vector, Raster]);
        assert_eq!(displays("--display vector --left p1 --right p7"), [Vector, Vector]);
        assert_eq!(displays("--left '--display vector --mode cga'"), [Vector, Vector]);
    }

    #[test]
    fn a_side_starts_from_the_outer_options() {
        let both = setups("--shutter 1/250 --phosphor p1 --right 'p7 --observer eye'");
        assert_eq!(both[0], setups("--shutter 1/250 --phosphor p1")[0]);
        assert_eq!(both[1], setups("--phosphor p7")[1]);
    }
}
