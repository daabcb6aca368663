//! Colour, the attributes of lines and markers, and the choice of algorithms.

use super::Command;
use crate::picture::{Antialias, Dashes, Pen};
use crate::source::lang::argument::{Arg, Positive, Size, Whole};
use crate::source::lang::parser::Parser;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::Named;

/// Lengths in a line type, and cells along one side of a mask.
const MASK_SIDE: usize = 256;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "color",
        usage: "color NAME|#rrggbb|INDEX\ncolor R G B",
        summary: "the colour of what follows",
        compile: |args| args.style(|style, color| style.color = color),
    },
    Command {
        name: "palette",
        usage: "palette INDEX COLOR",
        summary: "sets an entry of the lookup table, for the whole picture",
        compile: |args| {
            args.run(|vm, (Whole::<0, 255>(index), color)| {
                let palette = &mut vm.canvas.picture_mut().palette;
                palette.set(index as u8, palette.resolve(color));
                Ok(())
            })
        },
    },
    Command {
        name: "intensity",
        usage: "intensity LEVEL",
        summary: "scales the colour, from 0 to 1",
        compile: |args| {
            let (level, span) = args.spanned(Parser::take::<f64>)?;
            if matches!(level, Arg::Constant(level) if !(0.0..=1.0).contains(&level)) {
                let warning = Diagnostic::warning("this intensity is held to the range 0 to 1");
                args.warn(warning.hint("write 0.5 for half"), span);
            }
            args.style_from(level, |style, level| style.intensity = level.clamp(0.0, 1.0) as f32)
        },
    },
    Command {
        name: "blink",
        usage: "blink [on|off]",
        summary: "makes what follows blink",
        compile: |args| args.style(|style, on| style.blink = on),
    },
    Command {
        name: "defocus",
        usage: "defocus [on|off]",
        summary: "spreads a vector display's spot",
        compile: |args| args.style(|style, on| style.defocused = on),
    },
    Command {
        name: "writethrough",
        usage: "writethrough [on|off]",
        summary: "shows what follows on a storage tube without storing it",
        compile: |args| args.style(|style, on| style.write_through = on),
    },
    Command {
        name: "pick",
        usage: "pick N",
        summary: "what `picked` gives when the light pen sees what follows",
        compile: |args| {
            args.run(|vm, Whole::<0, 1_000_000_000>(number)| {
                vm.canvas.set_pick(number as u32);
                Ok(())
            })
        },
    },
    Command {
        name: "antialias",
        usage: "antialias [on|off|supersample|area|phase]",
        summary: "softens a raster's stair steps; `on` is `area`",
        compile: |args| {
            let more = [("on", Antialias::Area), ("none", Antialias::Off)];
            let table = [Antialias::NAMES, &more].concat();
            let method = if args.is_done() { Antialias::Area } else { args.choice(&table)? };
            args.style_from(Arg::Constant(method), |style, method| style.antialias = method)
        },
    },
    Command {
        name: "compensate",
        usage: "compensate [on|off]",
        summary: "evens out the brightness of raster lines of different slopes",
        compile: |args| args.style(|style, on| style.line.compensated = on),
    },
    Command {
        name: "linetype",
        usage: "linetype solid|dashed|dotted|dash-dot\nlinetype MASK\nlinetype lit dark …",
        summary: "the dashes: by name, as a mask such as 11100, or as lengths",
        compile: |args| {
            let dashes = dashes(args)?;
            args.style_from(dashes, |style, dashes| style.line.dashes = dashes)
        },
    },
    Command {
        name: "linewidth",
        usage: "linewidth W",
        summary: "the width of lines; 0 is the thinnest",
        compile: |args| args.style(|style, Size(width)| style.line.width = width),
    },
    Command {
        name: "cap",
        usage: "cap butt|round|square",
        summary: "the ends of wide lines",
        compile: |args| args.style(|style, cap| style.line.cap = cap),
    },
    Command {
        name: "join",
        usage: "join miter|round|bevel [LIMIT]",
        summary: "the corners of wide lines",
        compile: |args| {
            args.style(|style, (join, limit): (_, Option<Positive>)| {
                style.line.join = join;
                style.line.miter_limit = limit.map_or(style.line.miter_limit, |limit| limit.0);
            })
        },
    },
    Command {
        name: "miterlimit",
        usage: "miterlimit LIMIT",
        summary: "the longest miter, in widths; 10 at first",
        compile: |args| args.style(|style, Positive(limit)| style.line.miter_limit = limit),
    },
    Command {
        name: "pen",
        usage: "pen round|square|diamond|slant|none [W]\npen MASK …",
        summary: "a shape that is dragged along lines: by name, or as rows such as 010 111 010",
        compile: pen,
    },
    Command {
        name: "markertype",
        usage: "markertype dot|plus|asterisk|circle|cross",
        summary: "the symbol of markers",
        compile: |args| args.style(|style, kind| style.marker.kind = kind),
    },
    Command {
        name: "markersize",
        usage: "markersize S",
        summary: "their size; 12 at first",
        compile: |args| args.style(|style, Size(size)| style.marker.size = size),
    },
    Command {
        name: "markercolor",
        usage: "markercolor COLOR|none",
        summary: "a colour of their own",
        compile: |args| {
            let color = args.own_color()?;
            args.style_from(color, |style, color| style.marker.color = color)
        },
    },
    Command {
        name: "use",
        usage: "use line|circle|fill|clip|polyclip NAME",
        summary: "chooses an algorithm",
        compile: |args| {
            type Choose = fn(&mut Parser) -> Result<()>;
            let jobs: [(_, Choose); 5] = [
                ("line", |args| args.style(|style, method| style.methods.line = method)),
                ("circle", |args| args.style(|style, method| style.methods.circle = method)),
                ("fill", |args| args.style(|style, method| style.methods.fill = method)),
                ("clip", |args| args.style(|style, method| style.methods.clip = method)),
                ("polyclip", |args| {
                    args.style(|style, method| style.methods.polyclip = Some(method))
                }),
            ];
            args.choice(&jobs)?(args)
        },
    },
];

/// Takes a row of a mask, if one is next: ones and zeros, or in quotes `#` and `.` as well.
fn mask_row(args: &mut Parser) -> Option<Vec<bool>> {
    let mut ahead = *args.skip_separators();
    let quoted = ahead.quoted().map(|inside| inside.rest());
    let row = quoted.unwrap_or_else(|| ahead.take_while(|c| c == '0' || c == '1'));
    let is_row = row.chars().all(|c| "01#.".contains(c)) && (1..=MASK_SIDE).contains(&row.len());
    (is_row && ahead.at_break()).then(|| {
        args.cursor = ahead;
        row.chars().map(|c| "1#".contains(c)).collect()
    })
}

/// Takes the rows of a mask.
pub fn mask(args: &mut Parser) -> Result<Vec<Vec<bool>>> {
    let rows: Vec<_> = std::iter::from_fn(|| mask_row(args)).take(MASK_SIDE).collect();
    match rows.first() {
        Some(first) if rows.iter().all(|row| row.len() == first.len()) => Ok(rows),
        _ => Err(args.wrong_form("a mask is rows of ones and zeros, all of one length")),
    }
}

/// The lengths of the runs in `mask`, lit and dark by turns.
fn runs(mask: &[bool]) -> Dashes {
    let mut lengths = if mask[0] { Vec::new() } else { vec![0.0] };
    lengths.extend(mask.chunk_by(|a, b| a == b).map(|run| run.len() as f64));
    match lengths.len() {
        1 => return Dashes::Solid,
        count => lengths.resize(count.next_multiple_of(2), 0.0),
    }
    Dashes::Lengths(lengths.into())
}

fn dashes(args: &mut Parser) -> Result<Arg<Dashes>> {
    const NAMED: [Dashes; 4] = [Dashes::Solid, Dashes::Dashed, Dashes::Dotted, Dashes::DashDot];
    const NAMES: [(&str, usize); 4] = [("solid", 0), ("dashed", 1), ("dotted", 2), ("dash-dot", 3)];
    let start = *args.skip_separators();
    if let Some(mask) = mask_row(args).filter(|_| !args.has_value()) {
        return Ok(Arg::Constant(runs(&mask)));
    }
    args.cursor = start;
    let word = { start }.word().filter(|word| word != "inquire");
    if word.is_some_and(|word| args.compiler.scope.variable(&word).is_none()) {
        return Ok(Arg::Constant(NAMED[args.choice(&NAMES)?].clone()));
    }
    args.checked(|lengths: Vec<Size>| match lengths[..] {
        [Size(number)] if [1.0, 2.0, 3.0, 4.0].contains(&number) => {
            Ok(NAMED[number as usize - 1].clone())
        }
        [_, _, ..] if lengths.len() <= MASK_SIDE && lengths.iter().any(|length| length.0 > 0.0) => {
            // As in PostScript, an odd number of lengths is gone through twice.
            let lengths = lengths.repeat(1 + lengths.len() % 2);
            Ok(Dashes::Lengths(lengths.iter().map(|length| length.0).collect()))
        }
        _ => Err(Diagnostic::error("this is not a line type").hint(
            "write a name, a number from 1 to 4, a mask such as 11100, or lengths such as 8 4",
        )),
    })
}

fn pen(args: &mut Parser) -> Result<()> {
    const PENS: [Option<Pen>; 5] =
        [Some(Pen::Round), Some(Pen::Square), Some(Pen::Diamond), Some(Pen::Slant), None];
    const NAMES: [(&str, usize); 7] = [
        ("round", 0),
        ("circle", 0),
        ("square", 1),
        ("diamond", 2),
        ("slant", 3),
        ("none", 4),
        ("off", 4),
    ];
    let pen = match args.skip_separators().peek() {
        Some('0' | '1' | '"') => Some(Pen::Mask(mask(args)?.into())),
        _ => PENS[args.choice(&NAMES)?].clone(),
    };
    let both = Arg::Constant(pen).and(args.take()?);
    args.style_from(both, |style, (pen, width): (_, Option<Size>)| {
        style.line.pen = pen;
        style.line.width = width.map_or(style.line.width, |width| width.0);
    })
}
