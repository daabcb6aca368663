//! Text and its attributes.

use super::Command;
use crate::geometry::{Degrees, Vector};
use crate::picture::{Font, HorizontalAlign, Shape, TextStyle, VerticalAlign};
use crate::source::lang::argument::{Arg, Positive};
use crate::source::lang::parser::Parser;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::Named;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "text",
        usage: "text x y \"…\"",
        summary: "a string",
        compile: |args| args.run(|vm, (at, text)| vm.add(Shape::Text(at, text))),
    },
    Command {
        name: "font",
        usage: "font stroke|mono|bitmap [STYLE …]",
        summary: "the typeface",
        compile: |args| {
            let font = args.choice(Font::NAMES)?;
            args.style_from(Arg::Constant(font), |style, font| style.text.font = font)?;
            if args.is_done() { Ok(()) } else { text_style(args) }
        },
    },
    Command {
        name: "textstyle",
        usage: "textstyle plain|bold|italic|underline|outline|shadow …",
        summary: "turns these styles on and the rest off",
        compile: text_style,
    },
    Command {
        name: "bold",
        usage: "bold [on|off]",
        summary: "heavier",
        compile: |args| args.style(|style, on| style.text.bold = on),
    },
    Command {
        name: "italic",
        usage: "italic [on|off]",
        summary: "slanted",
        compile: |args| args.style(|style, on| style.text.italic = on),
    },
    Command {
        name: "underline",
        usage: "underline [on|off]",
        summary: "with a line beneath",
        compile: |args| args.style(|style, on| style.text.underline = on),
    },
    Command {
        name: "outline",
        usage: "outline [on|off]",
        summary: "hollow",
        compile: |args| args.style(|style, on| style.text.outline = on),
    },
    Command {
        name: "shadow",
        usage: "shadow [on|off]",
        summary: "with a dim copy behind",
        compile: |args| args.style(|style, on| style.text.shadow = on),
    },
    Command {
        name: "textheight",
        usage: "textheight H|auto",
        summary: "the height of a capital, in modelling coordinates",
        compile: |args| {
            let height = match args.has_value() || !args.keyword("auto") {
                true => args.take()?.map(|Positive(height)| Some(height)),
                false => Arg::Constant(None),
            };
            args.style_from(height, |style, height| style.text.height = height)
        },
    },
    Command {
        name: "textexpansion",
        usage: "textexpansion FACTOR",
        summary: "widens or narrows each character",
        compile: |args| args.style(|style, Positive(factor)| style.text.expansion = factor),
    },
    Command {
        name: "textspacing",
        usage: "textspacing FRACTION",
        summary: "more room between characters, as a fraction of the height",
        compile: |args| args.style(|style, spacing| style.text.spacing = spacing),
    },
    Command {
        name: "textup",
        usage: "textup dx dy",
        summary: "the direction from a character's foot to its head",
        compile: |args| {
            let up = args.checked(direction)?;
            args.style_from(up, |style, up| style.text.up = up)
        },
    },
    Command {
        name: "textangle",
        usage: "textangle A",
        summary: "the same, as the angle of the baseline",
        compile: |args| {
            args.style(|style, angle: Degrees| style.text.up = Vector::from_angle(angle).left())
        },
    },
    Command {
        name: "textpath",
        usage: "textpath right|left|up|down",
        summary: "the direction from one character to the next",
        compile: |args| args.style(|style, path| style.text.path = path),
    },
    Command {
        name: "textalign",
        usage: "textalign left|centre|right [top|cap|half|base|bottom]",
        summary: "which part of the string lies at its position",
        compile: align,
    },
    Command {
        name: "textprecision",
        usage: "textprecision string|character|stroke",
        summary: "how much is dropped where text is clipped",
        compile: |args| args.style(|style, precision| style.text.precision = precision),
    },
    Command {
        name: "textcolor",
        usage: "textcolor COLOR|none",
        summary: "a colour of its own",
        compile: |args| {
            let color = args.own_color()?;
            args.style_from(color, |style, color| style.text.color = color)
        },
    },
];

/// `vector`, if it points somewhere.
pub fn direction(vector: Vector) -> Result<Vector> {
    let error = || Diagnostic::error("this vector has no direction").hint("write 0 1 for upright");
    vector.unit().map(|_| vector).ok_or_else(error)
}

fn text_style(args: &mut Parser) -> Result<()> {
    const STYLES: [(&str, u8); 7] = [
        ("plain", 0),
        ("normal", 0),
        ("bold", 1),
        ("italic", 2),
        ("underline", 4),
        ("outline", 8),
        ("shadow", 16),
    ];
    let mut flags = args.choice(&STYLES)?;
    while !args.is_done() {
        flags |= args.choice(&STYLES)?;
    }
    args.style_from(Arg::Constant(flags), |style, flags| {
        let TextStyle { bold, italic, underline, outline, shadow, .. } = &mut style.text;
        for (bit, flag) in [bold, italic, underline, outline, shadow].into_iter().enumerate() {
            *flag = flags >> bit & 1 == 1;
        }
    })
}

/// Either word may be left out, and they may come in either order.
fn align(args: &mut Parser) -> Result<()> {
    let halves = [("middle", VerticalAlign::Half), ("centre", VerticalAlign::Half)];
    let first = args.try_choice(VerticalAlign::NAMES);
    let across = match first {
        Some(_) if args.is_done() => HorizontalAlign::default(),
        _ => {
            args.choice(&[HorizontalAlign::NAMES, &[("middle", HorizontalAlign::Centre)]].concat())?
        }
    };
    let up = match first {
        None if !args.is_done() => args.choice(&[VerticalAlign::NAMES, &halves].concat())?,
        _ => first.unwrap_or_default(),
    };
    args.style_from(Arg::Constant((across, up)), |style, align| style.text.align = align)
}
