//! The modelling transformations of the plane. The last one written acts first.

use super::Command;
use crate::geometry::{Degrees, Matrix, Matrix4, Point};
use crate::source::lang::argument::Arg;
use crate::source::lang::parser::Parser;
use crate::source::lang::vm::Vm;
use crate::support::diagnostic::{Diagnostic, Result};

pub const COMMANDS: &[Command] = &[
    Command {
        name: "translate",
        usage: "translate dx dy",
        summary: "shifts",
        compile: |args| args.run(|vm, (dx, dy)| vm.transform(Matrix::translate(dx, dy))),
    },
    Command {
        name: "rotate",
        usage: "rotate A [about x y]",
        summary: "turns anticlockwise",
        compile: |args| {
            let turn = args.take()?.map(Matrix::rotate).and(args.after("about")?).map(about);
            args.emit(turn, Vm::transform)
        },
    },
    Command {
        name: "scale",
        usage: "scale sx [sy] [about x y] [along A]",
        summary: "stretches; `along` turns the direction of sx",
        compile: scale,
    },
    Command {
        name: "reflect",
        usage: "reflect x|y|origin|y=x|y=-x\nreflect x0 y0 x1 y1",
        summary: "mirrors in an axis, the origin, a diagonal, or the line through two points",
        compile: reflect,
    },
    Command {
        name: "shear",
        usage: "shear x|y K [ref R]",
        summary: "x′ = x + K·(y − R), or the same with x and y exchanged",
        compile: |args| {
            type Shear = fn(f64, f64) -> Matrix;
            let axes: [(_, Shear); 2] = [("x", Matrix::shear_x), ("y", Matrix::shear_y)];
            let shear = args.choice(&axes)?;
            let both = args.take()?.and(args.after("ref")?);
            args.emit(both.map(move |(k, line)| shear(k, line.unwrap_or(0.0))), Vm::transform)
        },
    },
    Command {
        name: "matrix",
        usage: "matrix a b c d e f [0 0 1]",
        summary: "x′ = a·x + b·y + c and y′ = d·x + e·y + f",
        compile: |args| {
            let rows = args.take()?.map(|((a, b, c), (d, e, f))| [[a, b, c], [d, e, f]]);
            if !matches!(args.take()?, Arg::Constant(None | Some((0.0, 0.0, 1.0)))) {
                return Err(args.wrong_form("the third row of the matrix must be 0 0 1"));
            }
            args.emit(rows.map(<Matrix>::new), Vm::transform)
        },
    },
    Command {
        name: "invert",
        usage: "invert",
        summary: "replaces the transformation of the plane by its inverse",
        compile: |args| {
            args.run(|vm, ()| {
                let model = vm.canvas.model_mut();
                let inverse = model.matrix.in_plane().inverse().filter(|_| model.is_flat());
                let message = "the transformation flattens the plane or leaves it, so it has no inverse there";
                model.matrix = inverse.ok_or_else(|| Diagnostic::error(message))?.into();
                Ok(())
            })
        },
    },
    Command {
        name: "identity",
        usage: "identity",
        summary: "drops all transformations",
        compile: |args| {
            args.run(|vm, ()| {
                *vm.canvas.model_mut() = Default::default();
                Ok(())
            })
        },
    },
    Command {
        name: "push",
        usage: "push",
        summary: "saves the transformation, the attributes and the view",
        compile: |args| args.run(|vm, ()| vm.push()),
    },
    Command {
        name: "pop",
        usage: "pop",
        summary: "restores them",
        compile: |args| args.run(|vm, ()| vm.pop()),
    },
];

fn about((matrix, pivot): (Matrix, Option<Point>)) -> Matrix {
    pivot.map_or(matrix, |pivot| matrix.about(pivot))
}

fn scale(args: &mut Parser) -> Result<()> {
    let (factors, span) = args.spanned(Parser::take::<(f64, Option<f64>)>)?;
    if args.is_done() && args.quote(span).trim_end().split_once(',').is_some_and(is_decimal) {
        let warning = Diagnostic::warning("this is read as two factors, sx and sy");
        args.warn(warning.hint("if it has a decimal comma, write a point"), span);
    }
    let along_first = args.after::<Degrees>("along")?;
    let pivot = args.after("about")?;
    let along = along_first.and(args.after("along")?).map(|(first, last)| first.or(last));
    let stretch = factors.and(along).and(pivot).map(|(((sx, sy), along), pivot)| {
        // One factor along a direction leaves the others as they are. Alone, it holds for all three.
        let (in_plane, sz) = match (along, sy) {
            (Some(direction), _) => (Matrix::scale_along(direction, sx, sy.unwrap_or(1.0)), 1.0),
            (None, Some(sy)) => (Matrix::scale(sx, sy), 1.0),
            (None, None) => (Matrix::scale(sx, sx), sx),
        };
        Matrix4::scale(1.0, 1.0, sz).then(&about((in_plane, pivot)).into())
    });
    args.emit(stretch, Vm::transform)
}

/// Whether the two sides of a comma look like the parts of `0,5` or `1,25`.
fn is_decimal((whole, fraction): (&str, &str)) -> bool {
    matches!(whole, "0" | "1") && fraction.bytes().all(|byte| byte.is_ascii_digit())
}

fn reflect(args: &mut Parser) -> Result<()> {
    const NAMED: [(&[&str], [f64; 4]); 5] = [
        (&["x"], [1.0, 0.0, 0.0, -1.0]),
        (&["y"], [-1.0, 0.0, 0.0, 1.0]),
        (&["origin"], [-1.0, 0.0, 0.0, -1.0]),
        (&["y", "=", "x"], [0.0, 1.0, 1.0, 0.0]),
        (&["y", "=", "-", "x"], [0.0, -1.0, -1.0, 0.0]),
    ];
    let start = args.cursor;
    for (symbols, [a, b, d, e]) in NAMED {
        if symbols.iter().all(|symbol| args.cursor.skip_spaces().eat_symbol(symbol))
            && args.is_done()
        {
            let mirror = <Matrix>::new([[a, b, 0.0], [d, e, 0.0]]);
            return args.emit(Arg::Constant(mirror), Vm::transform);
        }
        args.cursor = start;
    }
    let mirror = args.checked(|(from, to): (Point, Point)| {
        let error = || Diagnostic::error("a mirror needs two different points");
        Matrix::reflect(from, to).ok_or_else(error)
    })?;
    args.emit(mirror, Vm::transform)
}
