//! The tables of the fills.

use super::arguments::MAIN;
use super::cell::rounded;
use super::mark::closed;
use super::table::{MAX_PIXELS, allow, allow_rows, count};
use super::{Arguments, Cell, Mark, Trace, cells};
use crate::geometry::polygon::edges;
use crate::geometry::{Device, Pixel, PixelRect, Point, Rect};
use crate::scan::scan_line::{self, ActiveEdge};
use crate::scan::seed_fill;
use crate::scan::{self, Connectivity, FillMethod, FillRule, LineMethod, Span};
use crate::support::diagnostic::Result;
use crate::support::names::Named;

pub(super) fn scan_line(arguments: &mut Arguments) -> Result<Trace> {
    let (ring, rule) = (arguments.points(MAIN, 3)?, arguments.choice::<FillRule>("--rule")?);
    let on_grid: Vec<Point<Device>> = ring.iter().map(|point| point.cast()).collect();
    let bounds = Rect::around(ring.iter().copied()).unwrap_or_default();
    let rings = [on_grid];
    let crossings = edges(&rings).map(|[from, to]| (to.y.ceil() - from.y.ceil()).abs());
    allow_rows(bounds.height())?;
    allow(crossings.sum(), MAX_PIXELS, "crossings")?;

    let title = format!("The scan-line fill of {}", Cell::list(ring.iter().copied()));
    let mut trace =
        Trace::new(title, &["y", "new edges (ymax, x, 1/m)", "active x", "inside", "pixels"]);
    trace.note(format!("The rule is {}. Level edges are left out of the edge table.", rule.name()));
    trace.note(
        "A pixel centre on a left or bottom edge is in, and one on a right or top edge is out.",
    );
    trace.given.push(Mark::Figure(closed(&ring)));
    let (mut filled, mut area) = (Vec::new(), 0);
    for scan_line::Step { y, active, inside, spans } in scan_line::steps(&rings, rule) {
        let width: i64 = spans.iter().map(|span| span.x.end - span.x.start).sum();
        area += width;
        allow(area as f64, MAX_PIXELS, "pixels or more")?;

        let entry = |edge: &ActiveEdge| [edge.y_max, edge.x, edge.inverse_slope];
        let new = Cell::list(active.iter().filter(|edge| edge.is_new).map(entry));
        let crossings = Cell::list(active.iter().map(|edge| edge.x));
        let stretch = |[left, right]: [f64; 2]| format!("{} to {}", rounded(left), rounded(right));
        let inside = inside.into_iter().map(stretch).collect::<Vec<_>>().join(", ");
        let at = |x| Point::new(x, y as f64);
        let marks = (active.iter().map(|edge| Mark::Probe(at(edge.x))))
            .chain([Mark::Guide([at(bounds.min.x - 1.0), at(bounds.max.x + 1.0)])])
            .chain(spans.iter().cloned().map(Mark::Filled));
        trace.push(cells![y, new, crossings, inside, width], marks);
        filled.extend(spans);
    }
    trace.set_pixels(filled.iter().flat_map(Span::pixels).collect());
    Ok(trace)
}

pub(super) fn boundary(arguments: &mut Arguments) -> Result<Trace> {
    from_seed(arguments, FillMethod::Boundary, "The boundary fill")
}

pub(super) fn flood(arguments: &mut Arguments) -> Result<Trace> {
    from_seed(arguments, FillMethod::Flood, "The flood fill")
}

fn from_seed(arguments: &mut Arguments, method: FillMethod, name: &str) -> Result<Trace> {
    let ring = arguments.pixels(MAIN, 3)?;
    arguments.exactly::<2>("--from")?;
    let seed = arguments.pixels("--from", 1)?[0];
    let connectivity: Connectivity = arguments.choice("--connect")?;
    let page = Page::new(&ring, seed)?;

    let title = format!("{name} from {}, {}-connected", Cell::from(seed), connectivity.name());
    let mut trace =
        Trace::new(title, &["k", "seed", "y", "from x", "to x", "seeds stacked", "stack"]);
    trace.note(format!("The boundary is Bresenham's outline of {}.", Cell::list(ring)));
    trace.note("Each step takes a seed, fills its run, and stacks a seed for each run beside it.");
    trace.given.extend(page.outline.iter().map(|&pixel| Mark::Boundary(pixel)));
    trace.given.push(Mark::Candidate(seed));
    // A flood fill spreads over its seed's colour, even when that is the outline's.
    let target = method == FillMethod::Flood && page.is_outline(seed);
    let is_inside = |at| page.is_outline(at) == target;
    let mut pixels = Vec::new();
    for step in seed_fill::steps(seed, connectivity, page.bounds, is_inside) {
        allow_rows(trace.rows.len() as f64)?;
        let (Span { y, x }, stacked) = (&step.span, &step.pushed);
        let (k, seeds) = (trace.rows.len(), Cell::list(stacked.iter().copied()));
        let marks = stacked.iter().map(|&seed| Mark::Candidate(seed));
        let marks =
            marks.chain([Mark::Probe(step.seed.centre().cast()), Mark::Filled(step.span.clone())]);
        trace.push(cells![k, step.seed, *y, x.start, x.end - 1, seeds, step.stack_depth], marks);
        pixels.extend(step.span.pixels());
    }
    if page.is_outline(seed) {
        trace.conclusion.push("The seed is on the outline.".into());
    } else if pixels.contains(&page.bounds.min) {
        trace.conclusion.push(page.escape(connectivity));
    }
    trace.set_pixels(pixels);
    trace.conclusion[0] += &format!(" in {}", count(trace.rows.len(), "run"));
    Ok(trace)
}

/// A polygon's outline, drawn on a page that leaves a margin of one pixel round it and the seed.
struct Page {
    bounds: PixelRect,
    /// Sorted.
    outline: Vec<Pixel>,
}

impl Page {
    fn new(ring: &[Pixel], seed: Pixel) -> Result<Self> {
        let bounds = PixelRect::around(ring.iter().copied().chain([seed]));
        let bounds = bounds.unwrap_or(PixelRect { min: seed, max: seed }).grown(1);
        let size = bounds.max.centre() - bounds.min.centre();
        allow((size.x + 1.0) * (size.y + 1.0), MAX_PIXELS, "pixels")?;
        let mut outline = Vec::new();
        for (&from, &to) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            scan::line(LineMethod::Bresenham, from, to, bounds, |pixel, _| outline.push(pixel));
            allow(outline.len() as f64, MAX_PIXELS, "pixels or more")?;
        }
        outline.sort_unstable();
        outline.dedup();
        Ok(Self { bounds, outline })
    }

    fn is_outline(&self, pixel: Pixel) -> bool {
        self.outline.binary_search(&pixel).is_ok()
    }

    fn escape(&self, connectivity: Connectivity) -> String {
        let [min, max] = [self.bounds.min, self.bounds.max].map(Cell::from);
        let why = match connectivity {
            Connectivity::Four => "The seed is outside the outline",
            Connectivity::Eight => "The fill got outside: only a 4-connected outline can hold it",
        };
        format!("{why}. It was stopped at the rectangle from {min} to {max}.")
    }
}
