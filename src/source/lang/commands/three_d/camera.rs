//! The camera, its projection and its clipping planes.

use crate::geometry::{Degrees, Point3, Rect, Vector3};
use crate::picture::{Camera, Projection, Stance, View};
use crate::source::lang::argument::{Arg, Data};
use crate::source::lang::commands::Command;
use crate::source::lang::parser::Parser;
use crate::support::diagnostic::{Diagnostic, Result};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "camera",
        usage: "camera [eye] x y z [[target] x y z] [up x y z] [fov A]\n\
                camera [vrp x y z] [vpn x y z] [vup x y z] [prp u v n] [window u0 v0 u1 v1] [depth FRONT BACK] [parallel]\n\
                camera off",
        summary: "places the view plane and the eye",
        compile: camera,
    },
    Command {
        name: "projection",
        usage: "projection orthographic|isometric|parallel\n\
                projection cavalier|cabinet [A]\n\
                projection oblique [A [SCALE]]\n\
                projection perspective [FOV]",
        summary: "the way that space is projected onto the view plane",
        compile: projection,
    },
    Command {
        name: "depth",
        usage: "depth FRONT BACK\ndepth off",
        summary: "the clipping planes, measured from the view plane toward the viewer",
        compile: |args| {
            let planes = match args.try_choice(&[("off", ()), ("none", ())]) {
                Some(()) => Arg::Constant(None),
                None => args.take()?.map(|(front, back)| Some([front, back])),
            };
            change(args, planes, |view, planes| {
                view.camera.depth = planes;
                Ok(())
            })
        },
    },
];

/// Emits a change of the view, after which the camera must make sense. Where the arguments are
/// constants, most of that is known before the program runs.
fn change<T: Data>(
    args: &mut Parser,
    arg: Arg<T>,
    set: fn(&mut View, T) -> Result<()>,
) -> Result<()> {
    let checked = move |view: &mut View, value| set(view, value).and_then(|()| view.camera.check());
    if let (Arg::Constant(value), true) = (&arg, args.is_done()) {
        checked(&mut View::default(), value.clone())
            .map_err(|error| args.blame(error, args.span()))?;
    }
    args.emit(arg, move |vm, value| {
        let view = vm.view_mut()?;
        checked(view, value).and_then(|()| view.camera.check_eye())
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Eye,
    Target,
    Up,
    FieldOfView,
    Vrp,
    Vpn,
    Prp,
    Window,
    Depth,
    Parallel,
    Perspective,
}

/// The keywords of `camera`, each with how many numbers follow it.
const PARTS: [(&str, (Part, usize)); 16] = [
    ("eye", (Part::Eye, 3)),
    ("from", (Part::Eye, 3)),
    ("target", (Part::Target, 3)),
    ("at", (Part::Target, 3)),
    ("to", (Part::Target, 3)),
    ("lookat", (Part::Target, 3)),
    ("up", (Part::Up, 3)),
    ("fov", (Part::FieldOfView, 1)),
    ("vrp", (Part::Vrp, 3)),
    ("vpn", (Part::Vpn, 3)),
    ("vup", (Part::Up, 3)),
    ("prp", (Part::Prp, 3)),
    ("window", (Part::Window, 4)),
    ("depth", (Part::Depth, 2)),
    ("parallel", (Part::Parallel, 0)),
    ("perspective", (Part::Perspective, 0)),
];

/// The parts of one `camera` command, with their numbers.
#[derive(Clone)]
struct Description(Vec<(Part, Vec<f64>)>);

fn camera(args: &mut Parser) -> Result<()> {
    if args.try_choice(&[("off", ()), ("none", ())]).is_some() {
        return change(args, Arg::Constant(()), |view, ()| {
            view.camera = Camera::default();
            Ok(())
        });
    }
    let mut parts = Vec::new();
    let mut unnamed = [Part::Eye, Part::Target, Part::Up].into_iter();
    while parts.is_empty() || !args.is_done() {
        let (part, count) = match (args.try_choice(&PARTS), unnamed.next()) {
            (Some(named), _) => named,
            (None, Some(part)) => (part, 3),
            (None, None) => return args.finish(),
        };
        let numbers = (0..count).map(|_| args.take()).collect::<Result<_>>()?;
        parts.push(Arg::all(numbers).map(move |numbers| (part, numbers)));
    }
    change(args, Arg::all(parts).map(Description), |view, description| description.apply(view))
}

impl Description {
    fn get<const N: usize>(&self, part: Part) -> Option<[f64; N]> {
        self.0.iter().rfind(|(given, _)| *given == part)?.1.first_chunk().copied()
    }

    fn has(&self, parts: &[Part]) -> bool {
        self.0.iter().any(|(given, _)| parts.contains(given))
    }

    fn apply(&self, view: &mut View) -> Result<()> {
        self.place(&mut view.camera)?;
        let camera = &mut view.camera;
        camera.field_of_view =
            self.get(Part::FieldOfView).map(|[angle]| Degrees(angle)).or(camera.field_of_view);
        camera.depth = self.get(Part::Depth).or(camera.depth);
        for (part, projection) in
            [(Part::Parallel, Projection::Parallel), (Part::Perspective, Projection::Perspective)]
        {
            if self.has(&[part]) {
                camera.projection = Some(projection);
            }
        }
        if let Some([u0, v0, u1, v1]) = self.get(Part::Window) {
            if u0 >= u1 || v0 >= v1 {
                return Err(Diagnostic::error("the window has no area")
                    .hint("give its bottom left corner, then its top right: u0 v0 u1 v1"));
            }
            (view.window, view.flipped, view.pixels) =
                (Rect::new(u0, v0, u1, v1), [false; 2], false);
        }
        Ok(())
    }

    fn place(&self, camera: &mut Camera) -> Result<()> {
        let point = |part| self.get(part).map(Point3::from);
        let up = self.get(Part::Up).map(Vector3::from);
        match (self.has(&[Part::Eye, Part::Target]), self.has(&[Part::Vrp, Part::Vpn, Part::Prp])) {
            (true, true) => Err(Diagnostic::error("this mixes the two ways to place a camera")
                .hint("give `eye` and `target`, or else `vrp`, `vpn` and `prp`")),
            (true, false) => {
                let eye = point(Part::Eye)
                    .ok_or_else(|| Diagnostic::error("the camera needs an `eye`"))?;
                let target = point(Part::Target).unwrap_or_default();
                // Looking straight up or down, y cannot be up the screen.
                let sight = target - eye;
                let is_plumb = sight.x.hypot(sight.z) <= 1e-6 * sight.y.abs();
                let usual = if is_plumb { Vector3::Z * sight.y.signum() } else { Vector3::Y };
                camera.look_at(eye, target, up.unwrap_or(usual))
            }
            (false, is_placed) if is_placed || up.is_some() => {
                let vpn = self.get(Part::Vpn).map_or(Vector3::Z, Vector3::from);
                let vrp = point(Part::Vrp).unwrap_or_default();
                camera.stance = Some(Stance::new(vrp, vpn, up.unwrap_or(Vector3::Y))?);
                camera.prp = point(Part::Prp);
                Ok(())
            }
            _ => Ok(()),
        }
    }
}

fn projection(args: &mut Parser) -> Result<()> {
    const fn oblique(scale: f64) -> Projection {
        Projection::Oblique { angle: Degrees(45.0), scale }
    }
    // Each with how many numbers may follow it.
    let (kind, most) = args.choice(&[
        ("orthographic", (Projection::Orthographic, 0)),
        ("ortho", (Projection::Orthographic, 0)),
        ("isometric", (Projection::Isometric, 0)),
        ("parallel", (Projection::Parallel, 0)),
        ("cavalier", (oblique(1.0), 1)),
        ("cabinet", (oblique(0.5), 1)),
        ("oblique", (oblique(1.0), 2)),
        ("perspective", (Projection::Perspective, 1)),
    ])?;
    let mut number = |place| if place < most { args.take() } else { Ok(Arg::Constant(None)) };
    let numbers = number(0)?.and(number(1)?).map(move |numbers| (kind, numbers));
    change(args, numbers, |view, (mut kind, (first, second)): (_, (Option<f64>, _))| {
        match &mut kind {
            Projection::Oblique { angle, scale } => {
                (*angle, *scale) = (first.map_or(*angle, Degrees), second.unwrap_or(*scale));
            }
            _ => view.camera.field_of_view = first.map(Degrees).or(view.camera.field_of_view),
        }
        view.camera.projection = Some(kind);
        Ok(())
    })
}
