//! The table of overlays. To add one, give it a name in [`Overlay`], a row here, and a key.

use super::panel::Probe;
use super::{
    beam, blanking, blocks, buffer, cutaway, figures, listing, lookup_table, pen, planes,
    time_budget, vectorscope, waveform_monitor, waveforms,
};
use crate::picture::Display::{self, Raster, Vector};
use crate::support::names::named_enum;
use crate::ui::{Area, Ink};

named_enum! {
    /// Something to show on or beside the tubes. Panels and strips are laid out in this order.
    #[derive(PartialOrd, Ord)]
    pub enum Overlay {
        /// The spot and its dark paths. It comes on by itself in slow motion.
        Beam = "beam",
        /// The two fields in two colours.
        Fields = "fields",
        /// The light pen, and the line of the program under it.
        Pen = "pen",
        /// The machine as a block diagram, with the pixel or instruction of the moment.
        Blocks = "blocks",
        /// The tube cut open, with its beam.
        Cutaway = "cutaway",
        /// The refresh buffer, and the address being read.
        Buffer = "buffer",
        /// The bit planes.
        Planes = "planes",
        /// The lookup table.
        Table = "table",
        /// The whole frame, with its blanking.
        Frame = "frame",
        /// The display file, and the program counter.
        Listing = "listing",
        /// Part of the screen, rendered again at a larger scale.
        Magnifier = "magnifier",
        /// The television signal's chroma, as hue and saturation.
        Vectorscope = "vectorscope",
        /// One line of the television signal, as volts against time.
        Signal = "signal",
        /// X, Y and intensity against time.
        Waveforms = "waveforms",
        /// Where the time of a refresh goes.
        Load = "load",
        /// The refresh rate, the memory and the time for a frame.
        Figures = "figures",
    }
}

/// Draws an overlay in the area that the layout has given it.
pub(super) type Draw = fn(&mut Probe, &mut Ink, Area);

/// Where an overlay goes, and what draws it there.
#[derive(Clone, Copy)]
pub(super) enum Placement {
    /// Marks on the tube, which fills the ink's area.
    OnTube(fn(&mut Probe, &mut Ink)),
    /// A change to the tube's own light.
    Tint,
    /// A panel beside or below the monitor, no taller than it is wide.
    Panel(Draw),
    /// A panel that has a use for any height.
    TallPanel(Draw),
    /// A wide panel with a figure that leads to the screen, and so goes to the left of the monitor.
    Diagram(Draw),
    /// A panel with a second tube in it.
    Magnifier,
    /// A strip at the foot of the pane, so many ems high.
    Strip(f32, Draw),
}

/// An overlay's summary, the only kind of display that has it, and its placement.
type Row = (&'static str, Option<Display>, Placement);

impl Overlay {
    #[rustfmt::skip]
    fn row(self) -> Row {
        use Placement::*;
        match self {
            Self::Beam => ("the spot and its dark paths", None, OnTube(beam::draw)),
            Self::Fields => ("odd and even fields in two colours", Some(Raster), Tint),
            Self::Pen => ("the light pen", None, OnTube(pen::draw)),
            Self::Blocks => ("the machine as a live block diagram", None, Diagram(blocks::draw)),
            Self::Cutaway => ("the inside of the tube", None, Diagram(cutaway::draw)),
            Self::Buffer => ("the refresh buffer and its address", Some(Raster), Panel(buffer::draw)),
            Self::Planes => ("the bit planes", Some(Raster), Panel(planes::draw)),
            Self::Table => ("the lookup table", Some(Raster), Panel(lookup_table::draw)),
            Self::Frame => ("the whole frame with its blanking", Some(Raster), Panel(blanking::draw)),
            Self::Listing => ("the display file", Some(Vector), TallPanel(listing::draw)),
            Self::Magnifier => ("a magnifier", None, Magnifier),
            Self::Vectorscope => ("a vectorscope on the television signal", Some(Raster), Panel(vectorscope::draw)),
            Self::Signal => ("a waveform monitor on the television signal", Some(Raster), Strip(12.0, waveform_monitor::draw)),
            Self::Waveforms => ("waveforms of X, Y and intensity", None, Strip(9.5, waveforms::draw)),
            Self::Load => ("where the time of a refresh goes", None, Strip(5.0, time_budget::draw)),
            Self::Figures => ("refresh rate, memory and time for a frame", None, Strip(4.6, figures::draw)),
        }
    }

    /// What it shows, in a few words.
    pub fn summary(self) -> &'static str {
        self.row().0
    }

    /// The only kind of display that has it, if only one has.
    pub fn owner(self) -> Option<Display> {
        self.row().1
    }

    pub(super) fn placement(self) -> Placement {
        self.row().2
    }

    /// Whether this kind of display has it.
    pub(super) fn suits(self, display: Display) -> bool {
        self.owner().is_none_or(|owner| owner == display)
    }
}
