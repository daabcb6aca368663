//! Hidden parts, shading and depth cueing.

use crate::geometry::Vector3;
use crate::picture::{DepthCue, Hidden, Interior, Shading};
use crate::source::lang::argument::Arg;
use crate::source::lang::commands::Command;
use crate::source::lang::parser::Parser;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::Named;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "hidden",
        usage: "hidden none|backface|zbuffer|scanline|painter|lines",
        summary: "how hidden parts are removed",
        compile: |args| {
            let others = [
                ("off", Hidden::None),
                ("depthbuffer", Hidden::DepthBuffer),
                ("painters", Hidden::Painter),
            ];
            let method = args.try_choice(&others).map_or_else(|| args.choice(Hidden::NAMES), Ok)?;
            args.style_from(Arg::Constant(method), |style, method| style.space.hidden = method)
        },
    },
    Command {
        name: "shading",
        usage: "shading flat|none",
        summary: "whether faces are lit; `flat` also makes hollow ones solid",
        compile: shading,
    },
    Command {
        name: "light",
        usage: "light dx dy dz\nlight camera",
        summary: "the direction to the lamp, or a lamp that moves with the viewer",
        compile: |args| {
            let direction = match args.keyword("camera") {
                true => Arg::Constant(None),
                false => args.checked(|toward: Vector3| {
                    toward
                        .unit()
                        .map(Some)
                        .ok_or_else(|| Diagnostic::error("the light has no direction"))
                })?,
            };
            args.style_from(direction, |style, direction| style.space.lamp.direction = direction)
        },
    },
    Command {
        name: "ambient",
        usage: "ambient LEVEL",
        summary: "the level of a face that is turned from the lamp, 0 to 1",
        compile: |args| {
            let level = args.checked(fraction)?;
            args.style_from(level, |style, level| style.space.lamp.ambient = level)
        },
    },
    Command {
        name: "depthcue",
        usage: "depthcue [on|off]\ndepthcue DIMMEST [FRONT BACK]",
        summary: "makes what is farther dimmer",
        compile: depth_cue,
    },
];

fn fraction(level: f64) -> Result<f64> {
    match level {
        0.0..=1.0 => Ok(level),
        _ => Err(Diagnostic::error("this level must be from 0 to 1")),
    }
}

fn shading(args: &mut Parser) -> Result<()> {
    let switch = args.try_choice(&[("on", Shading::Flat), ("off", Shading::None)]);
    let shading = switch.map_or_else(|| args.choice(Shading::NAMES), Ok)?;
    args.style_from(Arg::Constant(shading), |style, shading| {
        style.space.shading = shading;
        if shading != Shading::None && style.area.interior == Interior::Hollow {
            style.area.interior = Interior::Solid;
        }
    })
}

fn depth_cue(args: &mut Parser) -> Result<()> {
    let cue = match args.try_choice(&[("on", true), ("off", false), ("none", false)]) {
        None if args.has_value() => args.checked(|(dimmest, range): (_, Option<(f64, f64)>)| {
            if range.is_some_and(|(front, back)| front <= back) {
                return Err(Diagnostic::error("the front of the cue is not in front of its back")
                    .hint("as in `depth`, FRONT is the greater"));
            }
            Ok(Some(DepthCue { dimmest: fraction(dimmest)?, range: range.map(Into::into) }))
        })?,
        is_on => Arg::Constant(is_on.unwrap_or(true).then(DepthCue::default)),
    };
    args.style_from(cue, |style, cue| style.space.depth_cue = cue)
}
