//! The attributes of areas, and grids of cells.

use std::sync::Arc;

use super::Command;
use super::attributes::mask;
use super::primitives::outside_block;
use crate::geometry::Vector;
use crate::picture::{Cells, Color, Edge, Interior, Rgb, Shape};
use crate::source::lang::argument::{Arg, Data, Positive, Whole};
use crate::source::lang::blocks::Kind;
use crate::source::lang::parser::Parser;
use crate::source::lang::vm::Vm;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::Named;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "interior",
        usage: "interior hollow|solid|pattern|hatch",
        summary: "what fills an area",
        compile: |args| {
            let interior = args.choice(Interior::NAMES)?;
            args.style_from(Arg::Constant(interior), |style, interior| {
                style.area.interior = interior
            })?;
            match interior {
                Interior::Hatch if args.has_value() => hatch(args),
                Interior::Pattern if args.has_value() => pattern(args),
                _ => Ok(()),
            }
        },
    },
    Command {
        name: "fillrule",
        usage: "fillrule evenodd|nonzero",
        summary: "which points are inside a polygon that crosses itself",
        compile: |args| args.style(|style, rule| style.area.rule = rule),
    },
    Command {
        name: "edge",
        usage: "edge on|off|COLOR",
        summary: "an outline over the interior, with the line attributes",
        compile: |args| {
            let edge = match args.try_choice(&[("on", true), ("off", false), ("none", false)]) {
                None if args.has_color() => {
                    args.take()?.map(|color| Some(Edge { color: Some(color) }))
                }
                on => Arg::Constant(on.unwrap_or(true).then(Edge::default)),
            };
            args.style_from(edge, |style, edge| style.area.edge = edge)
        },
    },
    Command {
        name: "hatch",
        usage: "hatch A [SPACING] [cross]",
        summary: "the lines of the interior `hatch`; 45 and 10 at first",
        compile: hatch,
    },
    Command {
        name: "pattern",
        usage: "pattern COLUMNS ROWS COLOR …\npattern \"MASK\" …",
        summary: "the tile of the interior `pattern`: colours, or a mask in the current colour",
        compile: pattern,
    },
    Command {
        name: "patternsize",
        usage: "patternsize w [h]",
        summary: "the size of one tile, in world coordinates",
        compile: |args| {
            args.style(|style, (Positive(width), height): (_, Option<Positive>)| {
                style.area.pattern.size = Some(Vector::new(width, height.map_or(width, |h| h.0)));
            })
        },
    },
    Command {
        name: "patternorigin",
        usage: "patternorigin x y",
        summary: "where a tile has its bottom left corner",
        compile: |args| args.style(|style, point| style.area.pattern.reference = point),
    },
    Command {
        name: "cells",
        usage: "cells x0 y0 x1 y1 COLUMNS ROWS COLOR …",
        summary: "a grid of colours, top row first, stretched over a rectangle",
        compile: |args| {
            let rect = args.take()?;
            grid(args, rect, |vm, rect, cells| vm.add(Shape::Cells(rect, cells)))
        },
    },
    Command {
        name: "cell",
        usage: "cell COLOR …",
        summary: "the next colours, in a block of cells",
        compile: |args| {
            let colors = args.colors()?;
            args.emit(colors, |vm, colors| {
                vm.count_vertices(colors.len())?;
                let block = vm.picture_state.cells.last_mut();
                block.ok_or_else(|| outside_block("cell", "cells 0 0 8 8 2 2"))?.extend(colors);
                Ok(())
            })
        },
    },
];

fn hatch(args: &mut Parser) -> Result<()> {
    let lines = args.take()?.and(Arg::Constant(args.keyword("cross") || args.keyword("crossed")));
    args.style_from(lines, |style, ((angle, spacing), crossed): ((_, Option<Positive>), _)| {
        let hatch = &mut style.area.hatch;
        (hatch.angle, hatch.crossed) = (angle, crossed);
        hatch.spacing = spacing.map_or(hatch.spacing, |spacing| spacing.0);
    })
}

fn pattern(args: &mut Parser) -> Result<()> {
    fn set_tile(vm: &mut Vm, (): (), tile: Arc<Cells>) -> Result<()> {
        vm.canvas.style_mut().area.pattern.tile = Some(tile);
        Ok(())
    }
    if !args.at_quote() {
        return grid(args, Arg::Constant(()), set_tile);
    }
    let rows = mask(args)?;
    args.emit(Arg::Constant((rows[0].len(), rows.concat())), |vm, (columns, mask)| {
        vm.count_vertices(mask.len())?;
        let inks = [Color::Direct(Rgb::BLACK), vm.canvas.style().color];
        let colors = mask.into_iter().map(|is_set| inks[usize::from(is_set)]).collect();
        set_tile(vm, (), Arc::new(Cells { columns, colors }))
    })
}

/// Takes the size of a grid, then its colours from the line or else from a block of `cell` lines.
fn grid<T: Data>(
    args: &mut Parser,
    before: Arg<T>,
    action: fn(&mut Vm, T, Arc<Cells>) -> Result<()>,
) -> Result<()> {
    type Side = Whole<1, 4096>;
    let head = before.and(args.take::<(Side, Side)>()?);
    let finish = move |vm: &mut Vm,
                       (before, (columns, rows)): (T, (Side, Side)),
                       colors: Vec<Color>| {
        let (columns, rows, count) = (columns.0, rows.0, colors.len());
        if count != columns * rows {
            let message =
                format!("{columns} × {rows} cells need {} colours, not {count}", columns * rows);
            return Err(Diagnostic::error(message)
                .hint("each is a name, #rrggbb, an index or rgb(r, g, b)"));
        }
        action(vm, before, Arc::new(Cells { columns, colors }))
    };
    if args.has_color() {
        let all = head.and(args.colors()?);
        return args.emit(all, move |vm, (head, colors)| {
            vm.count_vertices(colors.len())?;
            finish(vm, head, colors)
        });
    }
    args.run(|vm, ()| {
        vm.picture_state.cells.push(Vec::new());
        Ok(())
    })?;
    let finish = move |vm: &mut Vm| {
        let colors = vm.picture_state.cells.pop().unwrap_or_default();
        finish(vm, head.get(vm)?, colors)
    };
    args.open(Kind::Gather { finish: Box::new(finish) }, Vec::new(), false)
}
