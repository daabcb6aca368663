//! What joins the video controller to the tube, and what travels along it.

use std::ops::Range;

use crate::support::names::named_enum;

named_enum! {
    /// How the picture gets from the video controller to the tube.
    #[derive(Default)]
    pub enum Connection {
        /// A wire for each gun, and nothing is lost.
        #[default]
        Rgb = "rgb",
        /// Luma and sync on one wire, and chroma and burst on another.
        SVideo = "svideo",
        /// All of them on one wire.
        Composite = "composite",
    }
}

/// A run of samples in volts, with blanking at 0.
#[derive(Clone, Debug, Default)]
pub struct Volts {
    /// The composite signal, or the luma wire of S-Video.
    pub main: Vec<f32>,
    /// The chroma wire of S-Video. It is empty for a composite signal.
    pub chroma: Vec<f32>,
}

/// A signal that can be read at any place, and gives the same there each time.
///
/// It is asked for whole lines' worth of samples, but its own lines may start anywhere among them.
pub type Cable<'a> = &'a mut dyn FnMut(Range<i64>, &mut Volts);
