//! What every 2D stage needs to know about the primitive in hand.

use super::clipping::Clipping;
use super::viewing::Viewing;
use crate::picture::{Item, Style};
use crate::pipeline::budget::Budget;

/// Everything in force for the primitive that is being drawn.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    /// The primitive.
    pub item: &'a Item,
    /// Its attributes on this display.
    pub style: &'a Style,
    /// Its view on this display.
    pub viewing: &'a Viewing,
    /// What it may be drawn on.
    pub clipping: &'a Clipping,
    /// The work that the picture may still take.
    pub budget: &'a Budget,
}
