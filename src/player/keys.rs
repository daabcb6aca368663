//! The window's keys: one table, which the window obeys and the help shows.

use std::fmt;

use self::Action::*;
use self::Direction::{Back, Forward};
use self::Key::{Char, Function};
use super::adjustment::Adjustment;
pub use super::direction::Direction;
use crate::teaching::inspect::Overlay;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Char(char),
    Function(u8),
    Space,
    Escape,
    Enter,
    AltEnter,
    Tab,
    Backspace,
    Home,
    PageUp,
    PageDown,
    Left,
    Right,
    Up,
    Down,
}

impl Key {
    /// Stands for any letter outside ASCII, of which only the case matters.
    pub fn other_letter(is_capital: bool) -> Self {
        Char(if is_capital { 'Ж' } else { 'ж' })
    }

    /// What a program's `key()` calls it, if a program can have it.
    pub fn program_name(self) -> Option<String> {
        let is_letter = matches!(self, Char(letter) if letter.is_ascii_alphabetic());
        let is_named = matches!(self, Key::Enter | Key::Left | Key::Right | Key::Up | Key::Down);
        (is_letter || is_named).then(|| self.to_string().to_lowercase())
    }

    pub fn action(self) -> Option<Action> {
        let bindings = GROUPS.iter().flat_map(|(_, bindings)| *bindings);
        let keys = bindings.flat_map(|binding| binding.keys);
        let find = |wanted: Key| keys.clone().find(|(key, _)| *key == wanted).map(|found| found.1);
        // A capital with no meaning of its own has the small letter's.
        find(self).or_else(|| match self {
            Char(typed) => find(Char(typed.to_ascii_lowercase())),
            _ => None,
        })
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Char(typed) => write!(f, "{typed}"),
            Function(number) => write!(f, "F{number}"),
            Key::Escape => write!(f, "Esc"),
            Key::AltEnter => write!(f, "Alt+Enter"),
            named => write!(f, "{named:?}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Quit,
    /// Go back one level.
    Escape,
    Menu,
    OverlayMenu,
    FullScreen,
    EnterFullScreen,
    Help,
    Screenshot,
    Page(Direction),
    Row(Direction),
    Contents,
    Pause,
    Speed(Direction),
    RealTime,
    Step(Direction),
    StepSize(Direction),
    SkipIdle,
    Restart,
    ShowRaster,
    ShowVector,
    ShowBoth,
    Change(Adjustment, Direction),
    Reset,
    Toggle(Overlay),
    Mute,
}

impl Action {
    /// Whether holding its key down does it again and again.
    pub fn repeats(self) -> bool {
        use Adjustment::{Brightness, Contrast, Focus, VerticalHold};
        matches!(
            self,
            Row(_) | Speed(_) | Step(_) | Change(Brightness | Contrast | Focus | VerticalHold, _)
        )
    }
}

/// One line of the help.
pub struct Binding {
    pub keys: &'static [(Key, Action)],
    pub meaning: &'static str,
}

impl Binding {
    pub fn label(&self) -> String {
        self.keys.iter().map(|(key, _)| key.to_string()).collect::<Vec<_>>().join("  ")
    }
}

const fn bind(keys: &'static [(Key, Action)], meaning: &'static str) -> Binding {
    Binding { keys, meaning }
}

/// A letter goes on, and with Shift it goes back.
const fn dial(letter: char, adjustment: Adjustment) -> [(Key, Action); 2] {
    [
        (Char(letter), Change(adjustment, Forward)),
        (Char(letter.to_ascii_uppercase()), Change(adjustment, Back)),
    ]
}

/// Every key, under the headings of the help.
#[rustfmt::skip]
pub const GROUPS: &[(&str, &[Binding])] = &[
    ("Window", &[
        bind(&[(Char('h'), Help), (Char('?'), Help), (Function(1), Help)], "show or hide these keys"),
        bind(&[(Key::PageDown, Page(Forward)), (Key::Right, Page(Forward))], "next demo or page"),
        bind(&[(Key::PageUp, Page(Back)), (Key::Left, Page(Back))], "previous demo or page"),
        bind(&[(Key::Up, Row(Back)), (Key::Down, Row(Forward))], "previous, next row or page"),
        bind(&[(Key::Enter, Contents)], "to or from the list of lessons"),
        bind(&[(Char('s'), Screenshot), (Function(12), Screenshot)], "save a screenshot"),
        bind(&[(Char('m'), Mute)], "mute"),
        bind(&[(Function(2), Menu), (Key::Tab, Menu)], "the menu"),
        bind(&[(Function(11), FullScreen), (Key::AltEnter, FullScreen)], "to or from full screen"),
        bind(&[(Function(5), EnterFullScreen)], "to full screen"),
        bind(&[(Key::Escape, Escape)], "close, leave full screen, quit"),
        bind(&[(Char('q'), Quit)], "quit"),
    ]),
    ("Time", &[
        bind(&[(Key::Space, Pause)], "pause"),
        bind(&[(Char('['), Speed(Back)), (Char(']'), Speed(Forward))], "slower, faster"),
        bind(&[(Char('0'), RealTime)], "real time"),
        bind(&[(Char(','), Step(Back)), (Char('.'), Step(Forward))], "step back, forward"),
        bind(&[(Char('<'), StepSize(Back)), (Char('>'), StepSize(Forward))], "step by pixel, line, field or frame"),
        bind(&[(Char('i'), SkipIdle)], "skip idle time"),
        bind(&[(Key::Home, Restart)], "start again"),
    ]),
    ("Displays", &[
        bind(&[(Char('1'), ShowRaster), (Char('2'), ShowVector), (Char('3'), ShowBoth)], "raster, vector, both"),
        bind(&dial('r', Adjustment::Mode), "raster mode"),
        bind(&dial('d', Adjustment::Bits), "bits per pixel"),
        bind(&dial('v', Adjustment::Machine), "vector machine"),
        bind(&[(Char('o'), Change(Adjustment::Optimise, Forward))], "optimise the order of strokes"),
    ]),
    ("Tube", &[
        bind(&dial('p', Adjustment::Phosphor), "phosphor"),
        bind(&dial('k', Adjustment::Mask), "mask"),
        bind(&dial('b', Adjustment::Brightness), "brightness"),
        bind(&dial('c', Adjustment::Contrast), "contrast"),
        bind(&dial('f', Adjustment::Focus), "focus"),
        bind(&dial('y', Adjustment::VerticalHold), "vertical hold"),
        bind(&dial('e', Adjustment::Flicker), "flicker that the eye sees"),
        bind(&[(Char('t'), Change(Adjustment::TrueLight, Forward))], "true light in slow motion"),
        bind(&[(Key::Backspace, Reset)], "undo all changes"),
    ]),
    ("Overlays", &[
        bind(&[(Function(3), OverlayMenu)], "the menu of overlays"),
        bind(&[(Char('='), Toggle(Overlay::Figures))], "refresh rate, memory and time"),
        bind(&[(Char('4'), Toggle(Overlay::Buffer))], "refresh buffer"),
        bind(&[(Char('5'), Toggle(Overlay::Planes))], "bit planes"),
        bind(&[(Char('6'), Toggle(Overlay::Table))], "lookup table"),
        bind(&[(Char('7'), Toggle(Overlay::Frame))], "frame with its blanking"),
        bind(&[(Char('8'), Toggle(Overlay::Listing))], "display file"),
        bind(&[(Char('9'), Toggle(Overlay::Load))], "time used in a refresh"),
        bind(&[(Char('u'), Toggle(Overlay::Cutaway))], "inside the tube"),
        bind(&[(Char('j'), Toggle(Overlay::Blocks))], "block diagram"),
        bind(&[(Char('w'), Toggle(Overlay::Waveforms))], "waveforms"),
        bind(&[(Char('a'), Toggle(Overlay::Signal))], "television signal"),
        bind(&[(Char('g'), Toggle(Overlay::Vectorscope))], "vectorscope"),
        bind(&[(Char('z'), Toggle(Overlay::Magnifier))], "magnifier"),
        bind(&[(Char('l'), Toggle(Overlay::Pen))], "light pen"),
        bind(&[(Char('n'), Toggle(Overlay::Fields))], "fields in two colours"),
        bind(&[(Char('x'), Toggle(Overlay::Beam))], "the spot and its dark paths"),
    ]),
];

#[cfg(test)]
mod tests {
    use super::*;

    fn bindings() -> impl Iterator<Item = &'static Binding> {
        GROUPS.iter().flat_map(|(_, bindings)| *bindings)
    }

    #[test]
    fn no_key_has_two_meanings() {
        for &(key, action) in bindings().flat_map(|binding| binding.keys) {
            assert_eq!(key.action(), Some(action), "{key}");
        }
    }

    #[test]
    fn every_overlay_has_a_key() {
        let actions: Vec<Action> = bindings().flat_map(|it| it.keys).map(|key| key.1).collect();
        for &(name, overlay) in <Overlay as crate::support::names::Named>::NAMES {
            assert!(actions.contains(&Toggle(overlay)), "{name}");
        }
    }

    #[test]
    fn the_manual_lists_every_key_with_its_meaning() {
        let manual = include_str!("../../docs/command-line.md");
        for binding in bindings() {
            let row = format!("| `{}` | {}", binding.label().replace("  ", "` `"), binding.meaning);
            assert!(manual.contains(&row), "{row}");
        }
    }

    #[test]
    fn a_program_can_have_the_arrows_enter_and_the_letters_but_not_space_or_escape() {
        let names = [Char('A'), Key::Left, Key::Enter, Key::Space, Key::Escape, Char('1')];
        let names: Vec<_> = names.into_iter().filter_map(Key::program_name).collect();
        assert_eq!(names, ["a", "left", "enter"]);
    }
}
