//! Supersampling: a row for each pixel, with the subpixels that are inside and the level that they give.

use std::collections::BTreeMap;

use super::arguments::MAIN;
use super::line_clipping::between;
use super::mark::closed;
use super::table::allow;
use super::{Arguments, Cell, Mark, Tint, Trace, cells};
use crate::geometry::{Device, Pixel, PixelRect, Point};
use crate::scan::{FillRule, coverage};
use crate::support::diagnostic::{Diagnostic, Result};

/// The most subpixels in the box round the figure.
const MOST_SUBPIXELS: f64 = 1_000_000.0;
/// Beyond this, floating point cannot tell one subpixel from the next.
const FARTHEST: f64 = 1e9;

pub(super) fn supersample(arguments: &mut Arguments) -> Result<Trace> {
    let points = arguments.points(MAIN, 2)?;
    let grid = arguments.count("--grid", 8, 3)?;
    let rule: FillRule = arguments.choice("--rule")?;
    let (subject, ring) = match points[..] {
        [from, to] => (format!("the line from {}", between([from, to])), rectangle(from, to)?),
        _ => ("a polygon".into(), points),
    };
    if ring.iter().any(|point| point.x.abs().max(point.y.abs()) > FARTHEST) {
        return Err(Diagnostic::error("a coordinate is too large for subpixels: the limit is 1e9"));
    }
    let rings = [Vec::from_iter(ring.iter().map(|point| point.cast::<Device>()))];
    let within = PixelRect::around(rings[0].iter().map(|&point| Pixel::nearest(point)));
    let within = within.unwrap_or(PixelRect::of_size(0, 0));
    let n = i64::from(grid);
    let size = within.max.centre() - within.min.centre();
    allow((size.x + 1.0) * (size.y + 1.0) * (n * n) as f64, MOST_SUBPIXELS, "subpixels")?;

    let mut samples: BTreeMap<Pixel, Vec<Point>> = BTreeMap::new();
    coverage::subpixel_spans(&rings, rule, n, within, |span| {
        for Pixel { x, y } in span.pixels() {
            let centre = |index: i64| (index as f64 + 0.5) / n as f64 - 0.5;
            let pixel = Pixel::new(x.div_euclid(n), y.div_euclid(n));
            samples.entry(pixel).or_default().push(Point::new(centre(x), centre(y)));
        }
    });
    let mut levels = BTreeMap::new();
    coverage::supersampled(&rings, rule, grid, within, |pixel, level| {
        _ = levels.insert(pixel, level)
    });

    let title = format!("Supersampling {subject}, {n} × {n}");
    let mut trace = Trace::new(title, &["pixel", "inside", "of", "level"]);
    trace.note(format!(
        "A pixel has {} subpixels. Its level is the share whose centres are inside.",
        n * n
    ));
    trace.given = vec![Mark::Subpixels(grid), Mark::Outline(closed(&ring), Tint::Blue)];
    let mut shares = Vec::new();
    for (&pixel, &level) in &levels {
        let inside = samples.remove(&pixel).unwrap_or_default();
        // The level that is drawn has only the digits of an `f32`.
        let share = inside.len() as f64 / (n * n) as f64;
        let cells = cells![pixel, inside.len(), n * n, share];
        trace.push(cells, inside.into_iter().map(Mark::Sample).chain([Mark::Grey(pixel, level)]));
        shares.push(share);
    }
    trace.set_pixels(levels.into_keys().collect());
    let total = Cell::from(shares.iter().sum::<f64>());
    trace.conclusion[0] += &format!(", whose levels add up to {total}");
    trace.key("levels", Cell::list(shares));
    Ok(trace)
}

/// A line as a rectangle one pixel wide, which reaches half a pixel past each end.
fn rectangle(from: Point, to: Point) -> Result<Vec<Point>> {
    let along =
        (to - from).unit().ok_or_else(|| Diagnostic::error("the line has no length"))? / 2.0;
    let across = along.left();
    Ok(vec![from - along - across, to + along - across, to + along + across, from - along + across])
}
