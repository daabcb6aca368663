//! `inquire(NAME)`: the current value of an attribute, the pen, the view or the transformation.

use super::colors;
use super::compiler::Value;
use super::parser::Parser;
use super::vm::Machine;
use crate::picture::{Color, Dashes, Style};
use crate::support::diagnostic::Result;
use crate::support::names::Named;

type Ask = fn(&Machine) -> f64;

/// Each name that can be asked for.
#[rustfmt::skip]
pub const INQUIRIES: &[(&str, Ask)] = &[
    ("penx", |m| m.canvas.pen().x),
    ("peny", |m| m.canvas.pen().y),
    ("color", |m| color(m, None)),
    ("red", |m| level(m, 0)),
    ("green", |m| level(m, 1)),
    ("blue", |m| level(m, 2)),
    ("intensity", |m| style(m).intensity.into()),
    ("blink", |m| style(m).blink.into()),
    ("antialias", |m| number(style(m).antialias) - 1.0),
    ("linetype", |m| line_type(&style(m).line.dashes)),
    ("linewidth", |m| style(m).line.width),
    ("cap", |m| number(style(m).line.cap)),
    ("join", |m| number(style(m).line.join)),
    ("miterlimit", |m| style(m).line.miter_limit),
    ("interior", |m| number(style(m).area.interior)),
    ("fillrule", |m| number(style(m).area.rule)),
    ("font", |m| number(style(m).text.font)),
    ("textheight", |m| style(m).text.height.unwrap_or(0.0)),
    ("textexpansion", |m| style(m).text.expansion),
    ("textspacing", |m| style(m).text.spacing),
    ("textangle", |m| (0.0 - style(m).text.up.x).atan2(style(m).text.up.y).to_degrees()),
    ("textpath", |m| number(style(m).text.path)),
    ("textprecision", |m| number(style(m).text.precision)),
    ("textcolor", |m| color(m, style(m).text.color)),
    ("markertype", |m| number(style(m).marker.kind)),
    ("markersize", |m| style(m).marker.size),
    ("markercolor", |m| color(m, style(m).marker.color)),
    ("bundle", |m| style(m).bundle.map_or(-1.0, f64::from)),
    ("view", |m| m.drawing.view_number as f64),
    ("xmin", |m| m.canvas.view().window.min.x),
    ("ymin", |m| m.canvas.view().window.min.y),
    ("xmax", |m| m.canvas.view().window.max.x),
    ("ymax", |m| m.canvas.view().window.max.y),
    ("m11", |m| entry(m, 0, 0)),
    ("m12", |m| entry(m, 0, 1)),
    ("m13", |m| entry(m, 0, 2)),
    ("m21", |m| entry(m, 1, 0)),
    ("m22", |m| entry(m, 1, 1)),
    ("m23", |m| entry(m, 1, 2)),
];

pub fn inquire(parser: &mut Parser) -> Result<Value> {
    let (ask, span) = parser.spanned(|parser| parser.choice(INQUIRIES))?;
    Ok(parser.query(span, ask))
}

fn style(machine: &Machine) -> &Style {
    machine.canvas.style()
}

/// A choice's place in its list, counted from 1.
fn number<T: Named>(choice: T) -> f64 {
    T::NAMES.iter().take_while(|row| row.1 != choice).count() as f64 + 1.0
}

fn line_type(dashes: &Dashes) -> f64 {
    match dashes {
        Dashes::Solid => 1.0,
        Dashes::Dashed => 2.0,
        Dashes::Dotted => 3.0,
        Dashes::DashDot => 4.0,
        _ => 0.0,
    }
}

fn color(machine: &Machine, own: Option<Color>) -> f64 {
    colors::value(own.unwrap_or(style(machine).color))
}

fn level(machine: &Machine, gun: usize) -> f64 {
    machine.canvas.picture().palette.resolve(style(machine).color).0[gun].into()
}

fn entry(machine: &Machine, row: usize, column: usize) -> f64 {
    machine.canvas.model().matrix.in_plane().rows[row][column]
}
