//! The set-up that a program asks for, and the end of a picture.

use super::Command;
use super::bundles::{BOTH, displays};
use crate::picture::Display;
use crate::source::lang::directives::{Directive, Directives};
use crate::source::lang::parser::Parser;
use crate::support::diagnostic::Result;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "title",
        usage: "title \"…\"",
        summary: "the name shown for the picture",
        compile: |args| {
            let (value, span) = args.spanned(Parser::literal)?;
            let title = Directive { value: value.replace("\\\"", "\""), place: args.place(span) };
            args.compiler.program.directives.title = Some(title);
            args.compiler.note_lasting("title".into(), args.span());
            Ok(())
        },
    },
    Command {
        name: "mode",
        usage: "mode NAME|WxH[i][@HZ]",
        summary: "the raster timing",
        compile: |args| directive(args, "mode", |all, mode| all.mode = mode),
    },
    Command {
        name: "bits",
        usage: "bits 1|2|3|4|6|8|12|16|24",
        summary: "bits for each pixel of the refresh buffer",
        compile: |args| directive(args, "bits", |all, bits| all.bits = bits),
    },
    Command {
        name: "signal",
        usage: "signal rgb|svideo|composite",
        summary: "how the picture reaches a raster tube",
        compile: |args| directive(args, "signal", |all, signal| all.connection = signal),
    },
    Command {
        name: "machine",
        usage: "machine NAME",
        summary: "the vector machine",
        compile: |args| directive(args, "machine", |all, machine| all.machine = machine),
    },
    Command {
        name: "phosphor",
        usage: "phosphor [raster|vector] NAME",
        summary: "the phosphor of both tubes, or of one",
        compile: |args| match displays(args).unwrap_or(BOTH) {
            [Display::Raster] => {
                directive(args, "phosphor raster", |all, one| all.raster_phosphor = one)
            }
            [Display::Vector] => {
                directive(args, "phosphor vector", |all, one| all.vector_phosphor = one)
            }
            _ => directive(args, "phosphor", |all, both| {
                (all.raster_phosphor, all.vector_phosphor) = (both.clone(), both);
            }),
        },
    },
    Command {
        name: "show",
        usage: "show",
        summary: "ends a picture in a stream",
        compile: |args| {
            let keeps_window = args.compiler.allocate(1.0);
            args.compiler.keeps_window = Some(keeps_window);
            args.run(move |vm, ()| vm.show(vm.read(keeps_window) != 0.0))
        },
    },
];

fn directive(
    args: &mut Parser,
    name: &str,
    set: fn(&mut Directives, Option<Directive>),
) -> Result<()> {
    let (value, span) = args.spanned(|args| Ok(args.cursor.label()))?;
    if value.is_empty() {
        return Err(args.too_few());
    }
    let directive = Directive { value: value.replace('*', "x"), place: args.place(span) };
    set(&mut args.compiler.program.directives, Some(directive));
    args.compiler.note_lasting(name.into(), args.span());
    Ok(())
}
