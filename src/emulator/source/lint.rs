//! Warnings about a program that runs, but does not show what its author expects.

use std::collections::HashSet;
use std::sync::{Arc, Weak};

use unicode_normalization::UnicodeNormalization;

use crate::display::beam::Time;
use crate::geometry::{Point, Point3, Rect, Vector};
use crate::picture::{Font, Picture, Shape, View};
use crate::pipeline::extent::{Extent, off_screen};
use crate::pipeline::has_glyph;
use crate::source::lang::Runner;
use crate::support::diagnostic::{Diagnostic, Place};

/// A moving picture that is off the screen is tried again after these seconds, since it may be
/// on its way there.
const LATER: [f64; 6] = [0.3, 0.7, 1.6, 3.1, 5.3, 11.0];
/// The most characters that are looked up in the fonts.
const MOST_CHARACTERS: usize = 2000;

/// What is known of a program's pictures so far.
#[derive(Clone, Default)]
pub(super) struct Lint {
    /// The last picture that was looked at.
    picture: Weak<Picture>,
    /// Whether something has been on the screen, or a warning has said why not.
    is_settled: bool,
    characters: HashSet<(char, Font)>,
}

impl Lint {
    /// The warnings about the picture that `runner` has made for `at`. A stream may clear the
    /// screen with an empty one.
    pub fn examine(
        &mut self,
        runner: &Runner,
        picture: &Arc<Picture>,
        at: Time,
        is_stream: bool,
    ) -> Vec<Diagnostic> {
        if self.picture.as_ptr() == Arc::as_ptr(picture) {
            return Vec::new();
        }
        self.picture = Arc::downgrade(picture);
        let mut warnings = self.missing_characters(picture);
        if !self.is_settled && picture.items.is_empty() {
            let warning = draws_nothing(runner, picture).filter(|_| !is_stream);
            self.is_settled = warning.is_some();
            warnings.extend(warning);
        } else if !std::mem::replace(&mut self.is_settled, true) {
            warnings.extend(misses_the_screen(runner, picture, at));
        }
        warnings
    }

    fn missing_characters(&mut self, picture: &Picture) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for item in &picture.items {
            let Shape::Text(_, text) = &item.shape else { continue };
            if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
                continue;
            }
            let font = item.style.text.font;
            let is_new = |&code: &char| {
                self.characters.len() < MOST_CHARACTERS && self.characters.insert((code, font))
            };
            let new = text.nfc().filter(|code| !code.is_whitespace()).filter(is_new);
            let missing: Vec<char> = new.filter(|&code| !has_glyph(code, font)).collect();
            if !missing.is_empty() {
                warnings.push(font_lacks(&missing, font).at(Place::Origin(item.origin)));
            }
        }
        warnings
    }
}

fn font_lacks(missing: &[char], font: Font) -> Diagnostic {
    const MOST_NAMED: usize = 6;
    let name = |&code: &char| format!("`{code}` (U+{:04X})", u32::from(code));
    let names: Vec<String> = missing.iter().take(MOST_NAMED).map(name).collect();
    let more = if missing.len() > MOST_NAMED { ", …" } else { "" };
    let (other, name) = if font == Font::Bitmap {
        (Font::default(), "a stroke font")
    } else {
        (Font::Bitmap, "`font bitmap`")
    };
    let hint = match missing.iter().all(|&code| has_glyph(code, other)) {
        true => format!("a box stands in; {name} has what is missing"),
        false => "a box stands in; use another character".into(),
    };
    Diagnostic::warning(format!("the font has no character {}{more}", names.join(", "))).hint(hint)
}

fn draws_nothing(runner: &Runner, picture: &Picture) -> Option<Diagnostic> {
    let program = runner.program();
    let may_change = program.is_animated() || program.reads_input();
    if picture.background.is_some() || program.can_print() || (program.can_draw() && may_change) {
        return None;
    }
    Some(Diagnostic::warning("the program draws nothing").hint(match program.can_draw() {
        true => "no command that draws is reached: is a procedure never called, or a condition never true?",
        false => "add a command such as `circle 512 384 100`; `move` alone leaves no mark",
    }))
}

fn misses_the_screen(runner: &Runner, picture: &Picture, at: Time) -> Option<Diagnostic> {
    let Extent { min, max, is_in_space } = off_screen(picture, runner.buffer())?;
    if runner.program().is_animated() {
        let mut trial = runner.restarted();
        for delay in LATER {
            let later = trial.picture(at + Time::from_seconds(delay)).ok()?;
            if !later.items.is_empty() {
                off_screen(&later, runner.buffer())?;
            }
        }
    }
    let first = picture.items.first()?;
    let corner = |at: Point3| {
        let coordinates = [at.x, at.y, at.z].map(short);
        format!("({})", coordinates[..if is_in_space { 3 } else { 2 }].join(", "))
    };
    let hint = if is_in_space {
        let middle = min.lerp(max, 0.5);
        let back = 1.5 * (max - min).length().max(1.0);
        let [x, y, z, eye] = [middle.x, middle.y, middle.z, middle.z + back].map(short);
        format!(
            "to see it, write `camera eye {x} {y} {eye} target {x} {y} {z}` above this line, or widen the `window`"
        )
    } else {
        let Rect { min, max } = window_round(Rect { min: min.xy(), max: max.xy() }, &first.view);
        format!(
            "to see it, write `window {}` above this line",
            [min.x, min.y, max.x, max.y].map(exact).join(" ")
        )
    };
    let message = format!(
        "the whole picture is off the screen: it lies between {} and {}",
        corner(min),
        corner(max)
    );
    Some(Diagnostic::warning(message).hint(hint).at(Place::Origin(first.origin)))
}

/// A window with round numbers that holds `bounds` with a margin, in the view's own coordinates.
fn window_round(bounds: Rect, view: &View) -> Rect {
    let up = view.up.unit().unwrap_or(Vector::new(0.0, 1.0));
    let in_view = |corner: Point| {
        Point::new((corner - view.origin).cross(up), (corner - view.origin).dot(up))
    };
    let bounds = Rect::around(bounds.corners().map(in_view)).unwrap_or(bounds);
    let size =
        Some(bounds.width().max(bounds.height())).filter(|&size| size > 0.0).unwrap_or(100.0);
    let Rect { min, max } =
        bounds.grown(0.05 * size + 1e-9 * bounds.centre().distance(Point::ORIGIN));
    let step = 10_f64.powf((size / 2.0).log10().floor());
    let down = |value: f64| (value / step).floor() * step;
    Rect::new(down(min.x), down(min.y), -down(-max.x), -down(-max.y))
}

/// A number to six figures.
fn short(value: f64) -> String {
    to_figures(value, 6)
}

/// A number without the last digits, which are only rounding.
fn exact(value: f64) -> String {
    to_figures(value, 13)
}

fn to_figures(value: f64, figures: usize) -> String {
    let value = format!("{value:.*e}", figures - 1).parse().unwrap_or(value) + 0.0;
    match value.abs() {
        ..1e-12 => "0".into(),
        1e15.. => format!("{value:e}"),
        _ => value.to_string(),
    }
}
