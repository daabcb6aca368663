//! A finished picture: its primitives in order, and the tables that they share.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Bundle, Color, Display, Model, Palette, Shape, Style, View, WorkstationView};
use crate::support::diagnostic::Origin;

/// One primitive, with everything that was in force when it was added.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Item {
    /// Its geometry, in modelling coordinates.
    pub shape: Shape,
    /// Its attributes.
    pub style: Arc<Style>,
    /// The way from modelling to world coordinates.
    pub model: Arc<Model>,
    /// The way from world coordinates to the screen.
    pub view: Arc<View>,
    /// The line of the program that made it.
    pub origin: Origin,
    /// What the light pen reports for it.
    pub pick: u32,
}

/// Everything on the screen at one moment. A [`Canvas`](super::Canvas) makes one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    /// The primitives, in the order drawn.
    pub(crate) items: Vec<Item>,
    /// The colour that a raster display clears to, and the line that asked for it. `None` is black.
    pub(crate) background: Option<(Color, Origin)>,
    /// The colours that indices stand for.
    pub(crate) palette: Palette,
    /// Each display's table of bundles, by index.
    pub(crate) bundles: BTreeMap<(Display, u16), Bundle>,
    /// The workstation transformation of each display that has one.
    pub(crate) workstations: BTreeMap<Display, WorkstationView>,
}

impl Picture {
    /// Its primitives, in the order drawn.
    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.items.iter().map(|item| &item.shape)
    }

    /// Whether anything in it blinks.
    pub(crate) fn blinks(&self) -> bool {
        self.items.iter().any(|item| item.style.blink)
    }
}
