//! The pen and the output primitives.

use super::Command;
use crate::geometry::{Degrees, Point, Point3, Rect};
use crate::picture::{Color, Item, Shape};
use crate::scan::Connectivity;
use crate::source::lang::argument::{Arg, Positive, Size};
use crate::source::lang::code::Op;
use crate::source::lang::parser::Parser;
use crate::source::lang::vm::Vm;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::Named;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "move",
        usage: "move x y",
        summary: "moves the pen",
        compile: |args| pen(args, false, false),
    },
    Command {
        name: "draw",
        usage: "draw x y",
        summary: "draws a line from the pen",
        compile: |args| pen(args, true, false),
    },
    Command {
        name: "rmove",
        usage: "rmove dx dy",
        summary: "moves the pen by a step",
        compile: |args| pen(args, false, true),
    },
    Command {
        name: "rdraw",
        usage: "rdraw dx dy",
        summary: "draws a step",
        compile: |args| pen(args, true, true),
    },
    Command {
        name: "point",
        usage: "point x y",
        summary: "the smallest mark",
        compile: |args| args.run(|vm, at| vm.add(Shape::Point(at))),
    },
    Command {
        name: "line",
        usage: "line x0 y0 x1 y1",
        summary: "one line",
        compile: |args| args.run(|vm, (from, to)| vm.add(Shape::Polyline(vec![from, to]))),
    },
    Command {
        name: "polyline",
        usage: "polyline x y x y …",
        summary: "joined lines",
        compile: |args| through_points(args, 2, Shape::Polyline),
    },
    Command {
        name: "polygon",
        usage: "polygon x y x y x y … [ring x y …]",
        summary: "an area",
        compile: |args| {
            with_rings(args, |vm, rings| match rings.is_empty() {
                true => Ok(()),
                false => vm.add(Shape::Polygon(rings)),
            })
        },
    },
    Command {
        name: "ring",
        usage: "ring [x y x y x y …]",
        summary: "another boundary of the last polygon, such as a hole",
        compile: ring,
    },
    Command {
        name: "vertex",
        usage: "vertex x y [z]",
        summary: "one point, in a block of vertices",
        compile: |args| {
            args.run(|vm, (x, y, z): (f64, f64, Option<f64>)| {
                vm.count_vertices(1)?;
                let ring = vm.picture_state.outlines.last_mut().and_then(|rings| rings.last_mut());
                let ring = ring.ok_or_else(|| outside_block("vertex", "polyline"))?;
                ring.push(Point3::new(x, y, z.unwrap_or(0.0)));
                Ok(())
            })
        },
    },
    Command {
        name: "rect",
        usage: "rect x0 y0 x1 y1",
        summary: "an area between two corners",
        compile: |args| {
            args.run(|vm, rect: Rect| vm.add(Shape::Polygon(vec![rect.corners().into()])))
        },
    },
    Command {
        name: "circle",
        usage: "circle cx cy r",
        summary: "a round area",
        compile: |args| {
            args.run(|vm, (centre, Size(r))| vm.add(Shape::Ellipse { centre, radii: [r, r] }))
        },
    },
    Command {
        name: "ellipse",
        usage: "ellipse cx cy rx ry",
        summary: "an upright oval area",
        compile: |args| {
            args.run(|vm, (centre, Size(rx), Size(ry))| {
                vm.add(Shape::Ellipse { centre, radii: [rx, ry] })
            })
        },
    },
    Command {
        name: "arc",
        usage: "arc cx cy r from to",
        summary: "part of a circle, anticlockwise from one angle to the other",
        compile: |args| {
            args.run(|vm, (centre, Size(radius), Degrees(from), Degrees(to))| {
                let sweep = if to < from { (to - from).rem_euclid(360.0) } else { to - from };
                let sweep = Degrees(sweep.min(360.0));
                vm.add(Shape::Arc { centre, radius, from: Degrees(from), sweep })
            })
        },
    },
    Command {
        name: "parabola",
        usage: "parabola x0 y0 a [from] to",
        summary: "y − y0 = a·(x − x0)², for x − x0 between `from` (or −`to`) and `to`",
        compile: |args| {
            args.run(|vm, (vertex, curvature, a, b): (Point, f64, f64, Option<f64>)| {
                let b = b.unwrap_or(-a);
                vm.add(Shape::Parabola { vertex, curvature, span: [a.min(b), a.max(b)] })
            })
        },
    },
    Command {
        name: "hyperbola",
        usage: "hyperbola cx cy a b [reach]",
        summary: "both branches of (x/a)² − (y/b)² = 1, as far as `reach` (or 2b) above and below",
        compile: |args| {
            args.run(|vm, (centre, Positive(a), Positive(b), reach): (_, _, _, Option<Size>)| {
                let reach = reach.map_or(2.0 * b, |reach| reach.0);
                vm.add(Shape::Hyperbola { centre, radii: [a, b], reach })
            })
        },
    },
    Command {
        name: "bezier",
        usage: "bezier x y x y …",
        summary: "one Bézier curve with these control points",
        compile: |args| through_points(args, 2, Shape::Bezier),
    },
    Command {
        name: "spline",
        usage: "spline x y x y …",
        summary: "a smooth curve through the points",
        compile: |args| through_points(args, 2, Shape::Spline),
    },
    Command {
        name: "marker",
        usage: "marker x y …",
        summary: "a symbol on each point",
        compile: |args| through_points(args, 1, Shape::Markers),
    },
    Command {
        name: "setpixel",
        usage: "setpixel x y [COLOR]",
        summary: "one pixel of the refresh buffer",
        compile: |args| {
            let at = args.take()?;
            if !args.has_color() {
                return args.emit(at, |vm, at| vm.add(Shape::SetPixel(at)));
            }
            let both = at.and(args.take()?);
            args.emit(both, |vm, (at, color)| {
                vm.push()?;
                vm.canvas.style_mut().color = color;
                vm.add(Shape::SetPixel(at))?;
                vm.pop()
            })
        },
    },
    Command {
        name: "floodfill",
        usage: "floodfill x y [connect 4|8]",
        summary: "recolours the pixels that join this one and share its colour",
        compile: |args| {
            let seed = args.take()?;
            seed_fill(args, seed.and(Arg::Constant(None)))
        },
    },
    Command {
        name: "boundaryfill",
        usage: "boundaryfill x y COLOR [connect 4|8]",
        summary: "fills outward as far as pixels of a colour",
        compile: |args| {
            let both = args.take()?.and(args.take()?.map(Some));
            seed_fill(args, both)
        },
    },
    Command {
        name: "boundaryfill",
        usage: "boundaryfill x y COLOR 4|8",
        summary: "the same, where the colour is one word",
        compile: |args| {
            let both = args.take()?.and(args.single_color()?.map(Some));
            seed_fill(args, both)
        },
    },
    Command {
        name: "background",
        usage: "background COLOR",
        summary: "the colour that the refresh buffer is cleared to",
        compile: |args| {
            let origin = args.name.origin;
            args.run(move |vm, color| {
                vm.canvas.picture_mut().background = Some((color, origin));
                Ok(())
            })
        },
    },
];

/// The pen has an instruction of its own, since long lists are made of little else.
fn pen(args: &mut Parser, is_down: bool, is_relative: bool) -> Result<()> {
    let [x, y] = [args.quantity()?, args.quantity()?].map(|value| args.compiler.register(value));
    args.compiler.emit(Op::Pen { x, y, is_down, is_relative }, args.span());
    Ok(())
}

pub fn outside_block(command: &str, opener: &str) -> Diagnostic {
    Diagnostic::error(format!("`{command}` is outside a block"))
        .hint(format!("put it between a line such as `{opener}` and `end`"))
}

/// Takes `least` points or more.
fn points(args: &mut Parser, least: usize) -> Result<Arg<Vec<Point>>> {
    let mut points = Vec::new();
    while points.len() < least || args.has_value() {
        points.push(args.take()?);
    }
    Ok(Arg::all(points))
}

fn in_plane(ring: Vec<Point3>) -> Vec<Point> {
    ring.into_iter().map(|point| Point::new(point.x, point.y)).collect()
}

/// A shape made of the points on the line, or else of a block of vertices.
fn through_points(args: &mut Parser, least: usize, shape: fn(Vec<Point>) -> Shape) -> Result<()> {
    if args.is_done() {
        return args.vertices(move |vm, rings| {
            let mut long_enough = rings.into_iter().filter(|ring| ring.len() >= least);
            long_enough.try_for_each(|ring| vm.add(shape(in_plane(ring))))
        });
    }
    let points = points(args, least)?;
    args.emit(points, move |vm, points| vm.add(shape(points)))
}

/// Runs `action` on the rings on the line, or else on those of a block of vertices.
pub fn with_rings(
    args: &mut Parser,
    action: impl Fn(&mut Vm, Vec<Vec<Point>>) -> Result<()> + Send + Sync + 'static,
) -> Result<()> {
    if args.is_done() {
        return args
            .vertices(move |vm, rings| action(vm, rings.into_iter().map(in_plane).collect()));
    }
    let mut rings = vec![points(args, 3)?];
    while args.keyword("ring") {
        rings.push(points(args, 3)?);
    }
    args.emit(Arg::all(rings), action)
}

fn ring(args: &mut Parser) -> Result<()> {
    let points = if args.is_done() { Arg::Constant(Vec::new()) } else { points(args, 3)? };
    args.emit(points, |vm, points| {
        vm.count_vertices(points.len())?;
        if let Some(rings) = vm.picture_state.outlines.last_mut() {
            // An empty ring is used again, so that a loop of them takes no memory.
            rings.pop_if(|ring| ring.is_empty());
            rings.push(points.iter().map(|point| Point3::new(point.x, point.y, 0.0)).collect());
            return Ok(());
        }
        match vm.canvas.picture_mut().items.last_mut() {
            _ if points.is_empty() => return Err(outside_block("ring", "polygon")),
            Some(Item { shape: Shape::Polygon(rings), .. }) => rings.push(points),
            _ => return Err(Diagnostic::error("`ring` must follow a `polygon` or `rect`")),
        }
        Ok(())
    })
}

fn seed_fill(args: &mut Parser, start: Arg<(Point, Option<Color>)>) -> Result<()> {
    let connectivity = match args.keyword("connect") || !args.is_done() {
        true => args.choice(Connectivity::NAMES)?,
        false => Connectivity::default(),
    };
    args.emit(start, move |vm, (seed, boundary)| {
        vm.add(Shape::SeedFill { seed, boundary, connectivity })
    })
}
