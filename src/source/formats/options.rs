//! What a user may say about how a file is read.

use crate::support::names::named_enum;

named_enum! {
    /// How a drawing is fitted to the screen.
    pub enum Fit {
        /// With one scale for x and y, so that circles stay round.
        Keep = "keep",
        /// With a scale for each, so that it fills the screen.
        Stretch = "stretch",
    }
}

/// Whatever is left unsaid is found from the file.
#[derive(Clone, Debug, Default)]
pub struct ReadOptions {
    pub fit: Option<Fit>,
    /// A table's x and then its ys, each by heading or by number from 1.
    pub columns: Vec<String>,
}
