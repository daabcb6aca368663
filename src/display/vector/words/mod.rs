//! The instruction words of real display processors: loading, executing, listing and writing them.
//!
//! ```text
//! listing ─ assembler ─┐
//!                      ├─ memory ─ execute (vt11, dvg) ─ record of the beam ─ cycle, picture
//!          bare words ─┘
//! ```

mod assembler;
mod bits;
mod characters;
mod dvg;
mod execute;
mod font;
mod instruction_set;
mod loaded;
mod memory;
mod record;
#[cfg(test)]
mod tests;
mod translate;
mod vt11;
mod vt11_instruction;

pub use instruction_set::InstructionSet;
pub(super) use loaded::Loaded;
pub use memory::{MemoryFile, MemoryMap};
