//! The space in which text is laid out.

/// Coordinates in which a capital stands on y = 0 and is one unit high.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Em;
