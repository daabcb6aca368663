//! The choices between algorithms that do the same job.

use crate::support::names::named_enum;

named_enum! {
    /// A way to choose the pixels of a line.
    #[derive(Default)]
    pub enum LineMethod {
        /// Evaluates y = mx + b in each column.
        Direct = "direct-line",
        /// The digital differential analyser.
        Dda = "dda",
        /// The DDA whose number of steps is a power of two.
        SymmetricDda = "symmetric-dda",
        /// Bresenham's algorithm, which steps diagonally on a tie.
        #[default]
        Bresenham = "bresenham",
        /// The midpoint algorithm, which steps straight on a tie.
        Midpoint = "midpoint-line",
        /// Two pixels for each decision.
        DoubleStep = "double-step",
        /// Double steps from both ends at once.
        SymmetricDoubleStep = "symmetric-double-step",
        /// Double steps that light both middle pixels at half intensity.
        HalfDoubleStep = "half-double-step",
        /// Bresenham's algorithm, with the line shared out among processors.
        Parallel = "parallel-line",
        /// A processor for each pixel of the bounding box, which measures its distance.
        ParallelDistance = "parallel-distance",
    }
}

named_enum! {
    /// A way to choose the pixels of a circle.
    #[derive(Default)]
    pub enum CircleMethod {
        /// The midpoint algorithm.
        #[default]
        Midpoint = "midpoint-circle",
        /// The midpoint algorithm with second-order differences.
        SecondOrder = "second-order-circle",
        /// Evaluates y = √(r² − x²).
        Direct = "direct-circle",
        /// Steps the angle.
        Polar = "polar-circle",
    }
}

named_enum! {
    /// A way to fill a polygon.
    #[derive(Default)]
    pub enum FillMethod {
        /// Spans between the edges that each scan line crosses.
        #[default]
        ScanLine = "scanline-fill",
        /// Spreads from a seed over pixels of the seed's colour.
        Flood = "flood-fill",
        /// Spreads from a seed as far as a boundary colour.
        Boundary = "boundary-fill",
    }
}

named_enum! {
    /// Which neighbours a seed fill spreads to.
    #[derive(Default)]
    pub enum Connectivity {
        /// Left, right, up and down.
        #[default]
        Four = "4",
        /// The diagonals too.
        Eight = "8",
    }
}
