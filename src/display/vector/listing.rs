//! A row of a listing, which is the same for a compiled plot and for real words.

use crate::support::diagnostic::Origin;

/// One instruction, as a listing shows it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ListingRow {
    /// Its place in the file, as in [`Cycle::addresses`](super::Cycle::addresses).
    pub address: u32,
    /// Its place in memory as that machine's programmers write it, which is how jumps name it.
    pub location: String,
    /// The words of a real machine, in octal or hexadecimal. Empty for a compiled plot.
    pub words: String,
    /// What it does.
    pub text: String,
    /// The line of the program that made it.
    pub origin: Origin,
    /// What the light pen reports for it.
    pub pick: u32,
}
