//! What every 3D stage needs to know.

use crate::picture::Picture;
use crate::pipeline::Workstation;
use crate::pipeline::budget::Budget;

/// The picture that a scene is part of, the display, and the work that may still be done.
#[derive(Clone, Copy)]
pub(super) struct SceneContext<'a> {
    pub picture: &'a Picture,
    pub workstation: &'a Workstation,
    pub budget: &'a Budget,
}
