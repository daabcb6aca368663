//! `inquire(NAME)`: the current value of an attribute, the pen, the view or the transformation.

use super::colors;
use super::compiler::Value;
use super::parser::Parser;
use super::vm::Vm;
use crate::picture::{Color, Dashes, Style};
use crate::support::diagnostic::Result;
use crate::support::names::Named;

type Query = fn(&Vm) -> f64;

/// Each name that can be asked for.
#[rustfmt::skip]
pub const INQUIRIES: &[(&str, Query)] = &[
    ("penx", |vm| vm.canvas.pen().x),
    ("peny", |vm| vm.canvas.pen().y),
    ("color", |vm| color(vm, None)),
    ("red", |vm| level(vm, 0)),
    ("green", |vm| level(vm, 1)),
    ("blue", |vm| level(vm, 2)),
    ("intensity", |vm| style(vm).intensity.into()),
    ("blink", |vm| style(vm).blink.into()),
    ("antialias", |vm| number(style(vm).antialias) - 1.0),
    ("linetype", |vm| line_type(&style(vm).line.dashes)),
    ("linewidth", |vm| style(vm).line.width),
    ("cap", |vm| number(style(vm).line.cap)),
    ("join", |vm| number(style(vm).line.join)),
    ("miterlimit", |vm| style(vm).line.miter_limit),
    ("interior", |vm| number(style(vm).area.interior)),
    ("fillrule", |vm| number(style(vm).area.rule)),
    ("font", |vm| number(style(vm).text.font)),
    ("textheight", |vm| style(vm).text.height.unwrap_or(0.0)),
    ("textexpansion", |vm| style(vm).text.expansion),
    ("textspacing", |vm| style(vm).text.spacing),
    ("textangle", |vm| (0.0 - style(vm).text.up.x).atan2(style(vm).text.up.y).to_degrees()),
    ("textpath", |vm| number(style(vm).text.path)),
    ("textprecision", |vm| number(style(vm).text.precision)),
    ("textcolor", |vm| color(vm, style(vm).text.color)),
    ("markertype", |vm| number(style(vm).marker.kind)),
    ("markersize", |vm| style(vm).marker.size),
    ("markercolor", |vm| color(vm, style(vm).marker.color)),
    ("bundle", |vm| style(vm).bundle.map_or(-1.0, f64::from)),
    ("view", |vm| vm.picture_state.view_number as f64),
    ("xmin", |vm| vm.canvas.view().window.min.x),
    ("ymin", |vm| vm.canvas.view().window.min.y),
    ("xmax", |vm| vm.canvas.view().window.max.x),
    ("ymax", |vm| vm.canvas.view().window.max.y),
    ("m11", |vm| entry(vm, 0, 0)),
    ("m12", |vm| entry(vm, 0, 1)),
    ("m13", |vm| entry(vm, 0, 2)),
    ("m21", |vm| entry(vm, 1, 0)),
    ("m22", |vm| entry(vm, 1, 1)),
    ("m23", |vm| entry(vm, 1, 2)),
];

pub fn inquire(parser: &mut Parser) -> Result<Value> {
    let (query, span) = parser.spanned(|parser| parser.choice(INQUIRIES))?;
    Ok(parser.query(span, query))
}

fn style(vm: &Vm) -> &Style {
    vm.canvas.style()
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

fn color(vm: &Vm, own: Option<Color>) -> f64 {
    colors::value(own.unwrap_or(style(vm).color))
}

fn level(vm: &Vm, gun: usize) -> f64 {
    vm.canvas.picture().palette.resolve(style(vm).color).0[gun].into()
}

fn entry(vm: &Vm, row: usize, column: usize) -> f64 {
    vm.canvas.model().matrix.in_plane().rows[row][column]
}
