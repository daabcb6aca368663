//! The instruction words of real display processors: executing them, listing them, writing them.

mod assemble;
mod bits;
mod characters;
mod dvg;
mod execute;
mod instruction_set;
mod loaded;
mod record;
#[cfg(test)]
mod tests;
mod vt11;

pub use instruction_set::InstructionSet;
pub(super) use loaded::Loaded;
