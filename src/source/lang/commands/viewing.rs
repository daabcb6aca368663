//! Windows, viewports, clip regions and the workstation transformation.

use super::Command;
use super::bundles::{BOTH, displays};
use super::primitives::with_rings;
use super::text::direction;
use crate::geometry::{Degrees, Matrix, Point, Rect, Screen, Vector};
use crate::picture::{Clip, ClipRegion, View, WorkstationView};
use crate::source::lang::argument::{Arg, Argument, Data, Size, Whole};
use crate::source::lang::parser::Parser;
use crate::source::lang::vm::Vm;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "window",
        usage: "window x0 y0 x1 y1",
        summary: "the part of the world that is shown, from bottom left to top right",
        compile: |args| {
            let window = args.checked(|(x0, y0, x1, y1)| {
                Ok((with_area(Rect::new(x0, y0, x1, y1), "window")?, [x1 < x0, y1 < y0]))
            })?;
            note_window(args, &window);
            change(args, window, |view, (window, flipped)| {
                (view.window, view.flipped, view.pixels) = (window, flipped, false);
            })
        },
    },
    Command {
        name: "viewport",
        usage: "viewport x0 y0 x1 y1",
        summary: "the part of the screen that shows it, from 0 to 1",
        compile: |args| {
            let viewport = args.take()?;
            change(args, viewport, |view, OnScreen(viewport)| view.viewport = viewport)
        },
    },
    Command {
        name: "aspect",
        usage: "aspect keep|stretch",
        summary: "whether the viewport shrinks to the window's shape",
        compile: |args| {
            let keeps = args.choice(&[("keep", true), ("stretch", false)])?;
            change(args, Arg::Constant(keeps), |view, keeps| view.keep_aspect = keeps)
        },
    },
    Command {
        name: "vieworigin",
        usage: "vieworigin x y",
        summary: "the point of the world that the window is measured from",
        compile: |args| {
            let origin = args.take()?;
            change(args, origin, |view, origin| view.origin = origin)
        },
    },
    Command {
        name: "viewup",
        usage: "viewup dx dy\nviewup A",
        summary: "the direction of the world that points up the screen, or its angle from the y axis",
        compile: |args| {
            let up = args.checked(|(first, second): (f64, Option<f64>)| match second {
                Some(dy) => direction(Vector::new(first, dy)),
                None => Ok(Vector::from_angle(Degrees(first)).left()),
            })?;
            change(args, up, |view, up| view.up = up)
        },
    },
    Command {
        name: "pixels",
        usage: "pixels [on|off]",
        summary: "makes world coordinates the refresh buffer's, whole numbers at pixel centres",
        compile: |args| {
            let on = args.take()?;
            note_window(args, &on);
            change(args, on, |view, on| view.pixels = on)
        },
    },
    Command {
        name: "view",
        usage: "view N",
        summary: "turns to another entry of the table of views; the first is 0",
        compile: |args| args.run(|vm, Whole::<0, 9999>(number)| vm.select_view(number)),
    },
    Command {
        name: "clip",
        usage: "clip on|off|none\nclip [outside] x0 y0 x1 y1\nclip [outside] circle cx cy r\nclip [outside] polygon x y x y x y …",
        summary: "turns clipping on or off, drops the regions, or adds one",
        compile: clip,
    },
    Command {
        name: "workstation",
        usage: "workstation [raster|vector] [window x0 y0 x1 y1] [viewport x0 y0 x1 y1]",
        summary: "the part of the whole picture that a display shows, and where, from 0 to 1",
        compile: workstation,
    },
];

/// A rectangle in normalised coordinates.
#[derive(Clone, Copy)]
struct OnScreen(Rect<Screen>);

impl Argument for OnScreen {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        args.checked(|(x0, y0, x1, y1)| {
            let rect = with_area(Rect::new(x0, y0, x1, y1), "part of the screen")?;
            // A viewport may slide off the screen, but one this large is in the wrong units.
            match rect.width().max(rect.height()) {
                ..=8.0 => Ok(Self(rect)),
                _ => Err(Diagnostic::error("this is far larger than the screen")
                    .hint("the screen runs from 0 to 1 each way")),
            }
        })
    }
}

fn with_area<S: Copy>(rect: Rect<S>, what: &str) -> Result<Rect<S>> {
    let message = match [rect.width(), rect.height()] {
        sides if sides.iter().all(|side| (1e-150..1e150).contains(side)) => return Ok(rect),
        sides if sides.iter().any(|&side| side < 1.0) => format!("this {what} has no area"),
        _ => format!("this {what} is too large"),
    };
    Err(Diagnostic::error(message)
        .hint("give one corner and then the opposite one: xmin ymin xmax ymax"))
}

fn change<T: Data>(args: &mut Parser, arg: Arg<T>, set: fn(&mut View, T)) -> Result<()> {
    args.emit(arg, move |vm, value| vm.view_mut().map(|view| set(view, value)))
}

/// A window lasts beyond `show`, unless the next picture has one of its own.
fn note_window<T>(args: &mut Parser, window: &Arg<T>) {
    if let Some(flag) = args.compiler.keeps_window.take() {
        args.compiler.program.code.registers[flag as usize] = 0.0;
    }
    if let Arg::Constant(_) = window {
        args.is_done();
        args.compiler.note_lasting("window".into(), args.span());
    }
}

fn clip(args: &mut Parser) -> Result<()> {
    const SIDES: [(&str, bool); 4] =
        [("inside", false), ("interior", false), ("outside", true), ("exterior", true)];
    const CIRCLE_SIDES: u32 = 120;
    if let Some(to_window) =
        args.try_choice(&[("on", None), ("off", Some(false)), ("none", Some(true))])
    {
        return change(args, Arg::Constant(to_window), |view, to_window| {
            view.clip_to_window = to_window.unwrap_or(true);
            view.clips.retain(|_| to_window.is_none());
        });
    }
    let exterior = args.try_choice(&SIDES).unwrap_or(false);
    if args.keyword("polygon") {
        with_rings(args, move |vm, rings| clip_to_rings(vm, rings, exterior))
    } else if args.keyword("circle") {
        args.run(move |vm, (centre, Size(radius)): (Point, _)| {
            let angles = (0..CIRCLE_SIDES).map(|side| f64::from(side * 360 / CIRCLE_SIDES));
            let ring = angles.map(|angle| centre + Vector::from_angle(Degrees(angle)) * radius);
            clip_to_rings(vm, vec![ring.collect()], exterior)
        })
    } else {
        args.keyword("rect");
        args.run(move |vm, rect: Rect| match vm.canvas.model().matrix.in_plane() {
            matrix if matrix == Matrix::IDENTITY => add_clip(vm, ClipRegion::Rect(rect), exterior),
            _ => clip_to_rings(vm, vec![rect.corners().into()], exterior),
        })
    }
}

/// A region is placed by the modelling transformation, as a primitive would be.
fn clip_to_rings(vm: &mut Vm, mut rings: Vec<Vec<Point>>, exterior: bool) -> Result<()> {
    vm.count_vertices(rings.iter().map(Vec::len).sum())?;
    let matrix = vm.canvas.model().matrix.in_plane();
    rings.iter_mut().flatten().for_each(|point| *point = matrix.apply(*point));
    add_clip(vm, ClipRegion::Polygon(rings.into()), exterior)
}

fn add_clip(vm: &mut Vm, region: ClipRegion, exterior: bool) -> Result<()> {
    let clips = &mut vm.view_mut()?.clips;
    if clips.len() >= limits::NESTING {
        let message = format!("more than {} regions clip at once", limits::NESTING);
        return Err(
            Diagnostic::error(message).hint("regions add up: put `push` and `pop` round them")
        );
    }
    clips.push(Clip { region, exterior });
    Ok(())
}

fn workstation(args: &mut Parser) -> Result<()> {
    let displays = displays(args).unwrap_or(BOTH);
    let parts = match args.has_value() || args.is_done() {
        true => args.take()?.map(|(window, viewport)| (Some(window), viewport)),
        false => args.after("window")?.and(args.after("viewport")?),
    };
    args.emit(parts, move |vm, (window, viewport): (Option<OnScreen>, Option<OnScreen>)| {
        for &display in displays {
            let whole = WorkstationView { window: Rect::UNIT, viewport: Rect::UNIT };
            let view = vm.canvas.picture_mut().workstations.entry(display).or_insert(whole);
            view.window = window.map_or(view.window, |part| part.0);
            view.viewport = viewport.map_or(view.viewport, |part| part.0);
        }
        Ok(())
    })
}
