//! The primitives of space.

use std::sync::{Arc, Mutex, PoisonError};

use crate::geometry::{Matrix4, Point, Point3, Rect};
use crate::picture::{Shape, Solid};
use crate::source::formats::obj;
use crate::source::lang::argument::{Arg, Size, Whole};
use crate::source::lang::commands::Command;
use crate::source::lang::parser::Parser;
use crate::source::lang::vm::Vm;
use crate::support::diagnostic::{Diagnostic, Result};

/// How many faces go round or across something.
type Count<const LEAST: usize> = Option<Whole<LEAST, 1_000_000>>;

const SLICES: u32 = 24;
const SURFACE_CELLS: u32 = 32;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "point3",
        usage: "point3 x y z",
        summary: "a dot in space",
        compile: |args| {
            fixed(args, |args| Ok(args.take()?.map(|at: Point3| Solid::polyline([at]))))
        },
    },
    Command {
        name: "line3",
        usage: "line3 x0 y0 z0 x1 y1 z1",
        summary: "a line in space",
        compile: |args| {
            fixed(args, |args| Ok(args.take()?.map(|(from, to)| Solid::polyline([from, to]))))
        },
    },
    Command {
        name: "polyline3",
        usage: "polyline3 x y z x y z …",
        summary: "joined lines in space",
        compile: |args| outline(args, 2, Solid::polylines),
    },
    Command {
        name: "polygon3",
        usage: "polygon3 x y z x y z x y z …",
        summary: "a face, whose front is the side from which it runs anticlockwise",
        compile: |args| outline(args, 3, Solid::rings),
    },
    Command {
        name: "marker3",
        usage: "marker3 x y z",
        summary: "a marker in space",
        compile: |args| args.run(|vm, at| label(vm, at, Shape::Markers(vec![Point::ORIGIN]))),
    },
    Command {
        name: "text3",
        usage: "text3 x y z \"…\"",
        summary: "a label at a point in space, which faces the viewer",
        compile: |args| args.run(|vm, (at, text)| label(vm, at, Shape::Text(Point::ORIGIN, text))),
    },
    Command {
        name: "cube",
        usage: "cube S",
        summary: "a cube of side S",
        compile: |args| sized(args, Solid::cube),
    },
    Command {
        name: "box",
        usage: "box W H D",
        summary: "a box with these extents in x, y and z",
        compile: |args| {
            let sides = args.take()?.map(|(Size(w), Size(h), Size(d))| ([w, h, d], [6, 1]));
            remembered(args, sides, |[w, h, d], _| Solid::cuboid(w, h, d))
        },
    },
    Command {
        name: "tetrahedron",
        usage: "tetrahedron R",
        summary: "4 triangles, with corners at radius R",
        compile: |args| sized(args, Solid::tetrahedron),
    },
    Command {
        name: "octahedron",
        usage: "octahedron R",
        summary: "8 triangles",
        compile: |args| sized(args, Solid::octahedron),
    },
    Command {
        name: "dodecahedron",
        usage: "dodecahedron R",
        summary: "12 pentagons",
        compile: |args| sized(args, Solid::dodecahedron),
    },
    Command {
        name: "icosahedron",
        usage: "icosahedron R",
        summary: "20 triangles",
        compile: |args| sized(args, Solid::icosahedron),
    },
    Command {
        name: "sphere",
        usage: "sphere R [SLICES [STACKS]]",
        summary: "a globe",
        compile: |args| {
            let globe =
                args.take()?.map(|(Size(r), slices, stacks)| ([r], grid::<2>(slices, stacks)));
            remembered(args, globe, |[radius], counts| Solid::sphere(radius, counts))
        },
    },
    Command {
        name: "cylinder",
        usage: "cylinder R H [SLICES]",
        summary: "an upright cylinder",
        compile: |args| upright(args, Solid::cylinder),
    },
    Command {
        name: "cone",
        usage: "cone R H [SLICES]",
        summary: "an upright cone",
        compile: |args| upright(args, Solid::cone),
    },
    Command {
        name: "torus",
        usage: "torus R TUBE [SLICES [SIDES]]",
        summary: "a tube round a level circle of radius R",
        compile: |args| {
            let ring = args.take()?;
            let ring = ring
                .map(|(Size(r), Size(tube), slices, sides)| ([r, tube], grid::<3>(slices, sides)));
            remembered(args, ring, |[radius, tube], counts| Solid::torus(radius, tube, counts))
        },
    },
    Command {
        name: "surface",
        usage: "surface [z =] FORMULA [over] x0 y0 x1 y1 [COLUMNS [ROWS]]",
        summary: "the graph of z = f(x, y)",
        compile: surface,
    },
    Command {
        name: "mesh",
        usage: "mesh \"file.obj\"",
        summary: "a Wavefront OBJ model, in its own coordinates",
        compile: |args| {
            let mut warnings = Vec::new();
            let solid = args.load(|name, text| {
                let (solid, damage) = obj::read(name, text)?;
                warnings = damage;
                Ok(solid)
            })?;
            args.compiler.program.warnings.extend(warnings);
            args.emit(Arg::Constant(solid), add)
        },
    },
];

fn add(vm: &mut Vm, solid: Arc<Solid>) -> Result<()> {
    vm.count_vertices(solid.size())?;
    vm.add(Shape::Solid(solid))
}

/// A solid that is no larger than the line that describes it.
fn fixed(args: &mut Parser, read: impl FnOnce(&mut Parser) -> Result<Arg<Solid>>) -> Result<()> {
    let solid = read(args)?.map(Arc::new);
    args.emit(solid, add)
}

/// Points on the line or, where there are none, a block of `vertex` commands.
fn outline(args: &mut Parser, least: usize, make: fn(&[Vec<Point3>]) -> Solid) -> Result<()> {
    if args.is_done() {
        return args.vertices(move |vm, rings| add(vm, Arc::new(make(&rings))));
    }
    fixed(args, |args| {
        args.checked(move |points: Vec<Point3>| match points.len() < least {
            true => {
                Err(Diagnostic::error(format!("this needs {least} points or more, each x y z")))
            }
            false => Ok(make(&[points])),
        })
    })
}

/// Adds `shape`, of which only the origin is carried through space, `at` a point.
fn label(vm: &mut Vm, at: Point3, shape: Shape) -> Result<()> {
    vm.push()?;
    vm.transform(Matrix4::translate(at.x, at.y, at.z))?;
    vm.canvas.style_mut().space.is_label = true;
    vm.add(shape)?;
    vm.pop()
}

fn count<const LEAST: usize>(count: Count<LEAST>, usual: u32) -> u32 {
    count.map_or(usual, |Whole(count)| count as u32)
}

/// Slices round the axis and, unless told otherwise, half as many the other way.
fn grid<const LEAST: usize>(slices: Count<3>, across: Count<LEAST>) -> [u32; 2] {
    let slices = count(slices, SLICES);
    [slices, count(across, slices / 2)]
}

fn sized(args: &mut Parser, make: fn(f64) -> Solid) -> Result<()> {
    let size = args.take()?.map(|Size(size)| ([size], [1, 1]));
    remembered(args, size, move |[size], _| make(size))
}

fn upright(args: &mut Parser, make: fn(f64, f64, u32) -> Solid) -> Result<()> {
    let form = args.take()?;
    let form = form
        .map(|(Size(r), Size(h), slices): (_, _, Count<3>)| ([r, h], [count(slices, SLICES), 1]));
    remembered(args, form, move |[radius, height], [slices, _]| make(radius, height, slices))
}

/// Checks, before it is made, that the picture has room for a grid of faces.
fn check_room(vm: &Vm, [columns, rows]: [u32; 2]) -> Result<()> {
    vm.check_vertices((columns as usize).saturating_mul(4 * rows as usize))
}

/// A solid from some lengths and a grid of faces. It is made again only when those change.
fn remembered<const N: usize>(
    args: &mut Parser,
    form: Arg<([f64; N], [u32; 2])>,
    make: impl Fn([f64; N], [u32; 2]) -> Solid + Send + Sync + 'static,
) -> Result<()> {
    let last = Mutex::new(None);
    args.emit(form, move |vm, form @ (lengths, counts)| {
        check_room(vm, counts)?;
        let mut last = last.lock().unwrap_or_else(PoisonError::into_inner);
        last.take_if(|(made_from, _)| *made_from != form);
        let (_, solid) = last.get_or_insert_with(|| (form, Arc::new(make(lengths, counts))));
        add(vm, solid.clone())
    })
}

fn surface(args: &mut Parser) -> Result<()> {
    let mut ahead = *args.skip_separators();
    if ahead.eat_word("z") && ahead.skip_spaces().eat("=") {
        args.cursor = ahead;
    }
    // Where `over` shows the end of the formula, it may have spaces.
    let code = args.cursor.rest().split([';', '#']).next().unwrap_or_default();
    let is_spaced = code.split_whitespace().any(|word| word.eq_ignore_ascii_case("over"));
    let height = args.formula(["x", "y"], is_spaced)?;
    args.keyword("over");
    args.run(move |vm, (domain, columns, rows): (Rect, Count<1>, Count<1>)| {
        let columns = count(columns, SURFACE_CELLS);
        let cells = [columns, count(rows, columns)];
        check_room(vm, cells)?;
        let mut outcome = Ok(());
        let solid = Solid::surface(domain, cells, |x, y| match outcome {
            Ok(()) => vm
                .evaluate(&height, [x, y])
                .map_err(|error| outcome = Err(error))
                .unwrap_or(f64::NAN),
            Err(_) => f64::NAN,
        });
        outcome?;
        add(vm, Arc::new(solid))
    })
}
