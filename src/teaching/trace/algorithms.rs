//! The table of the algorithms that can be traced.

use super::arguments::{Arguments, Usage};
use super::table::{Tabulate, Trace};
use super::{
    back_face, bezier, curves, deflection, depth_buffer, fills, line_clipping, lines, painter,
    perspective, polygon_clipping, project, refresh, supersample, transform3, transformations,
};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names;

/// An algorithm that has a step table.
#[derive(Debug)]
pub struct Algorithm {
    /// What users call it.
    pub name: &'static str,
    /// Its arguments. The parser learns the flags, and how many values each takes, from this.
    pub form: &'static str,
    /// Arguments to try it with, quoted as for a shell.
    pub example: &'static str,
    /// What it does, in one line.
    pub summary: &'static str,
    tabulate: Tabulate,
}

/// A form, and an example of it.
type Form = [&'static str; 2];

const fn row(
    name: &'static str,
    [form, example]: Form,
    tabulate: Tabulate,
    summary: &'static str,
) -> Algorithm {
    Algorithm { name, form, example, summary, tabulate }
}

const LINE: Form = ["X0 Y0 X1 Y1", "20 10 30 18"];
const CIRCLE: Form = ["R [CX CY]", "10"];
const ELLIPSE: Form = ["RX RY [CX CY]", "8 6"];
const BEZIER: Form = ["X Y X Y… --u U", "0 0 2 6 8 8 10 1 --u 0.4"];
const POLYGON: Form =
    ["X Y X Y… [--rule evenodd|nonzero]", "7 11 11 11 15 7 15 3 10 3 10 5 6 5 6 3 3 3 3 7"];
const SEED_FILL: Form = ["X Y X Y… --from X Y [--connect 4|8]", "0 0 14 0 14 9 7 4 0 9 --from 7 2"];
const SUPERSAMPLE: Form = ["X Y X Y… [--grid N] [--rule evenodd|nonzero]", "0 0 5 2 --grid 3"];
const LINE_IN_WINDOW: Form =
    ["X0 Y0 X1 Y1 --window XMIN YMIN XMAX YMAX", "5 150 80 7 --window 10 10 150 120"];
const POLYGON_IN_WINDOW: Form =
    ["X Y X Y… --window XMIN YMIN XMAX YMAX", "1 5 9 13 15 2 --window 4 4 12 10"];
const TWO_POLYGONS: Form = [
    "X Y X Y… --clip \"X Y X Y…\" [--rule evenodd|nonzero] [--outside]",
    "1 1 9 2 5 9 --clip '0 4 10 4 5 0'",
];
const TRANSFORM: Form =
    ["\"COMMAND; COMMAND…\" X Y…", "'rotate 90 about 100 100' 110 110 170 110 140 150"];
const TRANSFORM3: Form =
    ["\"COMMAND; COMMAND…\" X Y Z…", "'rotate x 90; translate 0 4 0' 1 2 3 3 0 1 0 3 0"];
const VIEWPORT: Form = [
    "X Y… --window XMIN YMIN XMAX YMAX --viewport XMIN YMIN XMAX YMAX",
    "4 8 8 8 6 12 --window 2 6 10 14 --viewport 12 1 16 5",
];
const PERSPECTIVE: Form = ["X Y Z… --eye X Y Z [--plane Z]", "2 3 -5 --eye 0 0 10"];
const PROJECT: Form = [
    "X Y Z… --vrp X Y Z --vpn X Y Z --vup X Y Z --prp U V N \
     --window UMIN VMIN UMAX VMAX --depth FRONT BACK [--parallel]",
    "1 1 -1 --vrp 2 1 1 --vpn 0 0 1 --vup 0 1 0 --prp 0 0 4 --window -2 -2 2 2 --depth 0 -4",
];
const BACK_FACE: Form = ["\"SOLID|X Y Z X Y Z X Y Z…; …\" --eye X Y Z", "cube --eye -2 2 4"];
const DEPTH_BUFFER: Form =
    ["\"X Y Z X Y Z X Y Z…; …\"", "'0 0 -4 6 0 -4 6 5 -4 0 5 -4; 0 1 -7 8 1 1 8 7 1'"];
const PAINTER: Form = [
    "\"X Y Z X Y Z X Y Z; …\"",
    "'0 1 -6 9 2 -6 3 9 -6; 2 0 -10 10 4 -2 7 9 -3; 0 4 -3 5 3 -1 1 8 -3'",
];
const REFRESH: Form = [
    "W H [--bits N] [--hz F | --pixel-time T] [--hretrace T] [--vretrace T] [--interlaced]",
    "1280 1024 --hretrace 5us --vretrace 500us",
];
const DEFLECTION: Form = [
    "--anode V (--plates V --gap M | --field TESLA) --length M --distance M",
    "--anode 2000 --plates 300 --gap 0.01 --length 0.02 --distance 0.15",
];

/// Every algorithm, in the order of the course.
#[rustfmt::skip]
pub const ALGORITHMS: &[Algorithm] = &[
    row("refresh", REFRESH, refresh::refresh,
        "The size of a refresh buffer, and the times of a frame, a line and a pixel"),
    row("deflection", DEFLECTION, deflection::deflection,
        "The electrons' speed, and how far plates or a coil move the spot"),
    row("direct-line", LINE, lines::direct,
        "A line from its equation, y = mx + b"),
    row("dda", LINE, lines::dda,
        "A line by the digital differential analyser"),
    row("symmetric-dda", LINE, lines::symmetric_dda,
        "A line by the DDA whose number of steps is a power of two"),
    row("bresenham", LINE, lines::bresenham,
        "A line by Bresenham's algorithm"),
    row("midpoint-line", LINE, lines::midpoint,
        "A line by the midpoint algorithm"),
    row("double-step", LINE, lines::double_step,
        "A line by Wu and Rokne's algorithm, two pixels for each decision"),
    row("symmetric-double-step", LINE, lines::symmetric_double_step,
        "A line by double steps from both ends at once"),
    row("half-double-step", LINE, lines::half_double_step,
        "A line by double steps that light both middle pixels at half intensity"),
    row("parallel-line", LINE, lines::parallel,
        "A line by Bresenham's algorithm, shared out among processors"),
    row("parallel-distance", LINE, lines::parallel_distance,
        "A line by the distance of each pixel in its bounding box"),
    row("direct-circle", CIRCLE, curves::direct_circle,
        "A circle from its equation"),
    row("polar-circle", CIRCLE, curves::polar_circle,
        "A circle by equal steps of angle"),
    row("midpoint-circle", CIRCLE, curves::midpoint_circle,
        "A circle by the midpoint algorithm"),
    row("bresenham-circle", CIRCLE, curves::bresenham_circle,
        "A circle by Bresenham's algorithm, from d = 3 − 2r"),
    row("second-order-circle", CIRCLE, curves::second_order_circle,
        "A circle by the midpoint algorithm with second-order differences"),
    row("midpoint-ellipse", ELLIPSE, curves::midpoint_ellipse,
        "An ellipse by the midpoint algorithm"),
    row("bezier", BEZIER, bezier::bezier,
        "A point of a Bézier curve, by de Casteljau's construction"),
    row("scanline-fill", POLYGON, fills::scan_line,
        "A polygon filled by scan lines, with an edge table and active edges"),
    row("boundary-fill", SEED_FILL, fills::boundary,
        "A fill that spreads from a seed as far as a polygon's outline"),
    row("flood-fill", SEED_FILL, fills::flood,
        "A fill that spreads from a seed over pixels of the seed's colour"),
    row("supersample", SUPERSAMPLE, supersample::supersample,
        "A line or a polygon antialiased by counting subpixels"),
    row("transform", TRANSFORM, transformations::transform,
        "Points through a sequence of transformations, and the composite matrix"),
    row("viewport", VIEWPORT, transformations::viewport,
        "Points mapped from a window to a viewport"),
    row("cohen-sutherland", LINE_IN_WINDOW, line_clipping::cohen_sutherland,
        "A line clipped by region codes"),
    row("liang-barsky", LINE_IN_WINDOW, line_clipping::liang_barsky,
        "A line clipped by narrowing the range of its parameter"),
    row("nicholl-lee-nicholl", LINE_IN_WINDOW, line_clipping::nicholl_lee_nicholl,
        "A line clipped by comparing it with rays through the window's corners"),
    row("sutherland-hodgman", POLYGON_IN_WINDOW, polygon_clipping::sutherland_hodgman,
        "A polygon clipped to one side of the window at a time"),
    row("weiler-atherton", POLYGON_IN_WINDOW, polygon_clipping::weiler_atherton,
        "A polygon clipped into separate pieces, by following it and the window in turn"),
    row("weiler", TWO_POLYGONS, polygon_clipping::weiler,
        "A polygon clipped to the inside or the outside of any other"),
    row("transform3", TRANSFORM3, transform3::transform3,
        "Points in space through a sequence of transformations, and the composite matrix"),
    row("perspective", PERSPECTIVE, perspective::perspective,
        "Points in space, as an eye sees them on a plane"),
    row("project", PROJECT, project::project,
        "Points in space, through each matrix on the way to the normalised view volume"),
    row("back-face", BACK_FACE, back_face::back_face,
        "The faces of a solid, sorted into front and back by their normals"),
    row("depth-buffer", DEPTH_BUFFER, depth_buffer::depth_buffer,
        "Polygons drawn in any order, with the nearest depth kept at each pixel"),
    row("painter", PAINTER, painter::painter,
        "Triangles sorted, tested, split and painted from the back"),
];

/// Runs the algorithm called `name` on the words that follow it on a command line.
///
/// An error is wrong usage, and shows the right form.
pub fn run(name: &str, arguments: &[String]) -> Result<Trace> {
    let Some(algorithm) = ALGORITHMS.iter().find(|known| known.name.eq_ignore_ascii_case(name))
    else {
        let advice = names::advice(name, ALGORITHMS.iter().map(|known| known.name));
        return Err(Diagnostic::error(format!("`{name}` is not an algorithm")).hint(advice));
    };
    let usage = Usage { name: algorithm.name, form: algorithm.form };
    let parsed = Arguments::parse(usage, arguments).map_err(|error| usage.shown_in(error))?;
    Trace::run(algorithm.tabulate, parsed).map_err(|error| match arguments {
        [] => error.hint(format!(
            "the form is `beamrace trace {name} {}`, as in `{name} {}`",
            algorithm.form, algorithm.example
        )),
        _ => error,
    })
}
