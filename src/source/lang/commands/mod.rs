//! The commands, as tables. The parser, its messages and the test of the manual all read them.

mod areas;
mod attributes;
mod bundles;
mod control;
mod image;
mod modelling;
mod primitives;
mod print;
mod setup;
mod text;
mod three_d;
mod variables;
mod viewing;

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

pub use variables::{assignment, at_list};

use super::parser::Parser;
use crate::support::diagnostic::Result;

/// A row of a table. Rows may share a name: the first that can read the whole line takes it.
/// So a new form of an old command goes in a later row, where it can change no program's meaning.
pub struct Command {
    pub name: &'static str,
    /// Its forms, one on each line.
    pub usage: &'static str,
    /// What it does.
    pub summary: &'static str,
    /// Takes its arguments and emits its code.
    pub compile: fn(&mut Parser) -> Result<()>,
}

/// The commands of two dimensions.
pub const PLANE: [&[Command]; 12] = [
    primitives::COMMANDS,
    attributes::COMMANDS,
    areas::COMMANDS,
    image::COMMANDS,
    text::COMMANDS,
    bundles::COMMANDS,
    modelling::COMMANDS,
    viewing::COMMANDS,
    variables::COMMANDS,
    control::COMMANDS,
    setup::COMMANDS,
    print::COMMANDS,
];

/// Other names that commands go by.
const ALIASES: [(&str, &str); 27] = [
    ("colour", "color"),
    ("textcolour", "textcolor"),
    ("markercolour", "markercolor"),
    ("edgecolour", "edge"),
    ("edgecolor", "edge"),
    ("moveto", "move"),
    ("lineto", "draw"),
    ("rectangle", "rect"),
    ("bézier", "bezier"),
    ("polymarker", "marker"),
    ("row", "cell"),
    ("linestyle", "linetype"),
    ("mitrelimit", "miterlimit"),
    ("brush", "pen"),
    ("fill", "interior"),
    ("edges", "edge"),
    ("patternref", "patternorigin"),
    ("textsize", "textheight"),
    ("charheight", "textheight"),
    ("charup", "textup"),
    ("align", "textalign"),
    ("asf", "source"),
    ("elseif", "elif"),
    ("endif", "end"),
    ("set", "let"),
    ("set_pixel", "setpixel"),
    ("antialiasing", "antialias"),
];

pub fn all() -> impl Iterator<Item = &'static Command> {
    PLANE.into_iter().chain(three_d::TABLES).flatten()
}

/// Whether a command puts something on the screen.
pub fn draws(command: &Command) -> bool {
    static NAMES: LazyLock<HashSet<&str>> = LazyLock::new(|| {
        let shapes = primitives::COMMANDS.iter().chain(three_d::SOLIDS).map(|command| command.name);
        let shapes = shapes.filter(|name| !["move", "rmove", "vertex"].contains(name));
        shapes.chain(["text", "cells", "image"]).collect()
    });
    NAMES.contains(command.name)
}

/// The rows with this name.
pub fn find(name: &str) -> &'static [&'static Command] {
    static INDEX: LazyLock<HashMap<&str, Vec<&Command>>> = LazyLock::new(|| {
        let mut index: HashMap<_, Vec<_>> = HashMap::new();
        all().for_each(|command| index.entry(command.name).or_default().push(command));
        for (alias, name) in ALIASES {
            index.insert(alias, index[name].clone());
        }
        index
    });
    INDEX.get(name).map_or(&[], Vec::as_slice)
}

/// The names and aliases of all the commands.
pub fn command_names() -> impl Iterator<Item = &'static str> + Clone {
    let names: Vec<_> = all().map(|command| command.name).collect();
    names.into_iter().chain(ALIASES.map(|row| row.0))
}
