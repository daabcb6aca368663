//! The table of the algorithms that can be traced.

use super::arguments::{Arguments, Usage};
use super::table::{Tabulate, Trace};
use super::{curves, fills, line_clipping, lines, polygon_clipping, project, transformations};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names;

/// An algorithm that has a step table.
#[derive(Debug)]
pub struct Algorithm {
    /// What users call it.
    pub name: &'static str,
    /// Its arguments. The parser learns the flags, and how many values each takes, from this.
    pub form: &'static str,
    /// What it does, in one line.
    pub summary: &'static str,
    tabulate: Tabulate,
}

const fn row(
    name: &'static str,
    form: &'static str,
    tabulate: Tabulate,
    summary: &'static str,
) -> Algorithm {
    Algorithm { name, form, summary, tabulate }
}

const LINE: &str = "X0 Y0 X1 Y1";
const CIRCLE: &str = "R [CX CY]";
const LINE_IN_WINDOW: &str = "X0 Y0 X1 Y1 --window XMIN YMIN XMAX YMAX";
const POLYGON_IN_WINDOW: &str = "X Y X Y… --window XMIN YMIN XMAX YMAX";
const SEED_FILL: &str = "X Y X Y… --from X Y [--connect 4|8]";

/// Every algorithm, in the order of the course.
#[rustfmt::skip]
pub const ALGORITHMS: &[Algorithm] = &[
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
    row("second-order-circle", CIRCLE, curves::second_order_circle,
        "A circle by the midpoint algorithm with second-order differences"),
    row("midpoint-ellipse", "RX RY [CX CY]", curves::midpoint_ellipse,
        "An ellipse by the midpoint algorithm"),
    row("scanline-fill", "X Y X Y… [--rule evenodd|nonzero]", fills::scan_line,
        "A polygon filled by scan lines, with an edge table and active edges"),
    row("boundary-fill", SEED_FILL, fills::boundary,
        "A fill that spreads from a seed as far as a polygon's outline"),
    row("flood-fill", SEED_FILL, fills::flood,
        "A fill that spreads from a seed over pixels of the seed's colour"),
    row("transform", "\"COMMAND; COMMAND…\" X Y…", transformations::transform,
        "Points through a sequence of transformations, and the composite matrix"),
    row("viewport", "X Y… --window XMIN YMIN XMAX YMAX --viewport XMIN YMIN XMAX YMAX",
        transformations::viewport,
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
    row("weiler", "X Y X Y… --clip \"X Y X Y…\" [--rule evenodd|nonzero] [--outside]",
        polygon_clipping::weiler,
        "A polygon clipped to the inside or the outside of any other"),
    row("project", "X Y Z… --vrp X Y Z --vpn X Y Z --vup X Y Z --prp U V N \
                    --window UMIN VMIN UMAX VMAX --depth FRONT BACK [--parallel]",
        project::project,
        "Points in space, through each matrix on the way to the normalised view volume"),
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
    let arguments = Arguments::parse(usage, arguments).map_err(|error| usage.shown_in(error))?;
    Trace::run(algorithm.tabulate, arguments)
}
