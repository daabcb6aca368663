//! Images from files.

use super::Command;
use crate::display::beam::Time;
use crate::geometry::Rect;
use crate::picture::Shape;
use crate::source::image::{decode, is_film};
use crate::source::lang::code::TIME;
use crate::source::lang::parser::Parser;
use crate::support::diagnostic::{Diagnostic, Result};

pub const COMMANDS: &[Command] = &[Command {
    name: "image",
    usage: "image x0 y0 x1 y1 \"FILE\"",
    summary: "a PNG, JPEG, GIF, BMP, WebP or PNM image, stretched over a rectangle",
    compile: image,
}];

fn image(args: &mut Parser) -> Result<()> {
    let rect = args.take::<Rect>()?;
    let mut warnings = Vec::new();
    let decoded = args.load_bytes(|name, bytes| {
        if is_film(bytes) {
            let error = Diagnostic::error("a program cannot show a film");
            return Err(error.hint("save it as an animated GIF, PNG or WebP"));
        }
        // The line of the program is the place to look, so the file is named in the message.
        let named = |it: &Diagnostic| format!("`{name}`: {}", it.message());
        let decoded = decode(name, bytes).map_err(|error| Diagnostic::error(named(&error)))?;
        warnings.extend(decoded.warnings.iter().map(|it| Diagnostic::warning(named(it))));
        Ok(decoded)
    })?;
    warnings.into_iter().for_each(|warning| args.warn(warning, args.span()));
    args.compiler.program.depends_on.time |= decoded.count() > 1;
    args.emit(rect, move |vm, rect| {
        let frame = decoded.frame(decoded.index_at(Time::from_seconds(vm.read(TIME))));
        vm.add(Shape::Image(rect, frame.clone()))
    })
}
