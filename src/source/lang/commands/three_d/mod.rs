//! The commands of three dimensions.

mod attributes;
mod camera;
mod modelling;
mod solids;

use super::Command;

pub const TABLES: [&[Command]; 4] =
    [solids::COMMANDS, modelling::COMMANDS, camera::COMMANDS, attributes::COMMANDS];

/// The commands that draw in space.
pub const SOLIDS: &[Command] = solids::COMMANDS;
