//! The choices between algorithms that do the same job.

use crate::support::names::named_enum;

named_enum! {
    /// A way to clip a line to a rectangle.
    #[derive(Default)]
    pub enum LineClipper {
        /// Region codes, and one edge at a time.
        CohenSutherland = "cohen-sutherland",
        /// Narrows the range of the line's parameter.
        #[default]
        LiangBarsky = "liang-barsky",
        /// Finds the edges crossed from slopes, before it finds any intersection.
        NichollLeeNicholl = "nicholl-lee-nicholl",
    }
}

named_enum! {
    /// A way to clip a polygon.
    #[derive(Default)]
    pub enum PolygonClipper {
        /// One window edge at a time. The pieces of a concave polygon stay joined.
        #[default]
        SutherlandHodgman = "sutherland-hodgman",
        /// Follows the polygon and the window by turns, which separates the pieces.
        WeilerAtherton = "weiler-atherton",
        /// Against any polygon.
        Weiler = "weiler",
    }
}
