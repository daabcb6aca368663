//! The modelling transformations of space.

use crate::geometry::{Axis, Degrees, Matrix4, Point3, Vector3};
use crate::source::lang::argument::Arg;
use crate::source::lang::commands::Command;
use crate::source::lang::parser::Parser;
use crate::source::lang::vm::Vm;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::Named;

/// Each coordinate plane, with the axis at right angles to it.
const PLANES: [(&str, Axis); 4] =
    [("xy", Axis::Z), ("yz", Axis::X), ("xz", Axis::Y), ("zx", Axis::Y)];

pub const COMMANDS: &[Command] = &[
    Command {
        name: "translate",
        usage: "translate dx dy dz",
        summary: "shifts in space",
        compile: |args| args.run(|vm, (dx, dy, dz)| vm.transform(Matrix4::translate(dx, dy, dz))),
    },
    Command {
        name: "scale",
        usage: "scale sx sy sz [about x y z]",
        summary: "stretches in space",
        compile: |args| {
            let stretch = args.take()?.map(|(sx, sy, sz)| Matrix4::scale(sx, sy, sz));
            about(args, "about", stretch)
        },
    },
    Command {
        name: "rotate",
        usage: "rotate x|y|z A [about x y z]",
        summary: "turns about an axis, anticlockwise as seen from its positive end",
        compile: |args| {
            let turn = args.take()?.map(|(axis, angle)| Matrix4::rotate_about(axis, angle));
            about(args, "about", turn)
        },
    },
    Command {
        name: "rotate",
        usage: "rotate axis dx dy dz A [about x y z]",
        summary: "turns about a direction",
        compile: |args| {
            args.choice(&[("axis", ())])?;
            let turn = args.checked(|(direction, angle)| rotation(direction, angle))?;
            about(args, "about", turn)
        },
    },
    Command {
        name: "rotate",
        usage: "rotate axis x0 y0 z0 x1 y1 z1 A",
        summary: "turns about the line from one point to another",
        compile: |args| {
            args.choice(&[("axis", ())])?;
            let turn = args.checked(|(from, to, angle): (Point3, Point3, _)| {
                Ok(rotation(to - from, angle)?.about(from))
            })?;
            args.emit(turn, Vm::transform)
        },
    },
    Command {
        name: "reflect",
        usage: "reflect xy|yz|xz [through x y z]\nreflect plane nx ny nz [through x y z]",
        summary: "mirrors in a coordinate plane, or the plane with this normal",
        compile: |args| {
            let (normal, span) = args.spanned(|args| match args.keyword("plane") {
                true => args.take(),
                false => Ok(Arg::Constant(args.choice(&PLANES)?.direction())),
            })?;
            let mirror = args.check(normal, span, |normal| {
                Matrix4::reflect(normal)
                    .ok_or_else(|| Diagnostic::error("the normal has no direction"))
            })?;
            about(args, "through", mirror)
        },
    },
    Command {
        name: "shear",
        usage: "shear xy|yz|xz A B",
        summary: "adds A and B times the third coordinate to the two that are named",
        compile: |args| {
            let by = args.choice(&PLANES[..3])?;
            args.run(move |vm, (a, b)| vm.transform(Matrix4::shear(by, a, b)))
        },
    },
    Command {
        name: "matrix",
        usage: "matrix a b c d e f g h i j k l",
        summary: "the top three rows of a 4 × 4 matrix",
        compile: |args| {
            type Row = (f64, f64, f64, f64);
            args.run(|vm, (x, y, z): (Row, Row, Row)| {
                vm.transform(Matrix4::affine([x, y, z].map(Into::into)))
            })
        },
    },
    Command {
        name: "twist",
        usage: "twist [x|y|z] A",
        summary: "turns by A for each unit along an axis, z unless another is named",
        compile: |args| {
            let start = args.cursor;
            let axis = args.try_choice(Axis::NAMES).filter(|_| !args.is_done());
            if axis.is_none() {
                args.cursor = start;
            }
            args.run(move |vm, rate| vm.canvas.model_mut().twist(axis.unwrap_or(Axis::Z), rate))
        },
    },
];

fn rotation(axis: Vector3, angle: Degrees) -> Result<Matrix4> {
    Matrix4::rotate(axis, angle).ok_or_else(|| Diagnostic::error("the axis has no direction"))
}

/// Emits `matrix`, about the point that `keyword` announces if there is one.
fn about(args: &mut Parser, keyword: &str, matrix: Arg<Matrix4>) -> Result<()> {
    let placed = matrix.and(args.after(keyword)?);
    let placed = placed.map(|(matrix, pivot)| pivot.map_or(matrix, |pivot| matrix.about(pivot)));
    args.emit(placed, Vm::transform)
}
