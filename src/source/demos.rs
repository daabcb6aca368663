//! The demos that are built into the binary.

/// A program from `displaylists/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Demo {
    /// What it is opened by.
    pub name: &'static str,
    /// What it shows.
    pub summary: &'static str,
    /// The program.
    pub text: &'static str,
}

macro_rules! demos {
    ($($name:literal: $summary:literal,)+) => {
        &[$(Demo {
            name: $name,
            summary: $summary,
            text: include_str!(concat!("../../displaylists/", $name, ".dl")),
        }),+]
    };
}

/// All the demos, in the order of the tour.
pub const DEMOS: &[Demo] = demos! {
    "horizon": "a flight down a valley: painted faces against traced edges",
    "lissajous": "two sine waves: a smooth curve with a trail against stair steps",
    "clock": "a second hand whose stair steps crawl on the raster",
    "radar": "a P7 phosphor remembers the picture that a television forgets",
    "stars": "a star field, drawn into streaks by a slow phosphor",
    "rocks": "a space game that plays itself until you press an arrow",
    "harbour": "a filled scene, of which a vector display gives the outlines",
    "solid": "one scene, shaded by a depth buffer and traced with its hidden lines removed",
    "robot": "a jointed arm: a hierarchy of transformations",
    "landscape": "a flight over hills, each line cut where it passes behind a ridge",
    "projections": "one house in six projections",
    "testcard": "thin lines that twitter in an interlaced picture",
    "overload": "a list that grows until the vector display flickers",
    "scan": "line, circle and fill algorithms on a coarse raster",
    "attributes": "line types, caps, joins, interiors, markers, pens and a bundle",
    "lettering": "stroke and bitmap text, with its attributes",
    "palette": "motion made by the lookup table alone",
    "viewing": "a tree of nested transformations, through three views",
    "clipping": "lines, polygons and text against windows, and an exterior",
    "composite": "a television signal: dot crawl, and colour where there is none",
};
