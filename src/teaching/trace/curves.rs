//! The tables of the circle and ellipse algorithms. Their pixels are counted from the centre.

use std::f64::consts::FRAC_1_SQRT_2;

use super::cell::rounded;
use super::lines::compass;
use super::table::allow_rows;
use super::{Arguments, Cell, Mark, Trace, cells};
use crate::geometry::{Pixel, PixelRect, Point};
use crate::scan::circle::{bresenham, direct, midpoint, polar, second_order};
use crate::scan::midpoint_ellipse::{self, Region};
use crate::scan::symmetry::Symmetry;
use crate::scan::{self, CircleMethod};
use crate::support::diagnostic::Result;

/// Turns positions that are counted from a figure's centre into marks.
#[derive(Clone, Copy)]
struct Figure {
    centre: Pixel,
    is_circle: bool,
}

impl Figure {
    fn begin(self, name: &str, radii: [i64; 2], columns: &[&'static str]) -> Trace {
        let [rx, ry] = radii;
        let size =
            if self.is_circle { format!("radius {rx}") } else { format!("radii {rx} and {ry}") };
        let mut trace =
            Trace::new(format!("{name}: {size}, centre {}", Cell::from(self.centre)), columns);
        if self.centre != Pixel::default() {
            trace.note("The table counts pixels from the centre.");
        }
        trace.given.push(Mark::Ellipse(self.centre.centre().cast(), radii.map(|r| r as f64)));
        trace
    }

    /// A pixel and its mirror images.
    fn lit(self, at: Pixel) -> Vec<Mark> {
        let mut marks = Vec::new();
        let mut light = |pixel| marks.push(Mark::Lit(pixel, 1.0));
        let symmetry = Symmetry { centre: self.centre, within: PixelRect::ALL };
        match self.is_circle {
            true => symmetry.eight(at.x.min(at.y), at.x.max(at.y), &mut light),
            false => symmetry.four(at.x, at.y, &mut light),
        }
        marks
    }

    fn probe(self, x: f64, y: f64) -> Mark {
        Mark::Probe(Point::new(self.centre.x as f64 + x, self.centre.y as f64 + y))
    }

    /// The step from `from` to `chosen`, which might have been `straight` or diagonal.
    fn choice(self, from: Pixel, straight: (i64, i64), chosen: Pixel) -> Vec<Mark> {
        let [a, b] = [straight, (1, -1)].map(|(dx, dy)| Pixel::new(from.x + dx, from.y + dy));
        let candidate =
            |at: Pixel| Mark::Candidate(Pixel::new(self.centre.x + at.x, self.centre.y + at.y));
        let midpoint = a.centre().lerp(b.centre(), 0.5);
        [vec![candidate(a), candidate(b), self.probe(midpoint.x, midpoint.y)], self.lit(chosen)]
            .concat()
    }
}

const EAST: (i64, i64) = (1, 0);
const SOUTH: (i64, i64) = (0, -1);

/// Reads the radius and the centre, and starts a trace that has the circle's pixels.
fn begin_circle(
    arguments: &mut Arguments,
    method: CircleMethod,
    name: &str,
    columns: &[&'static str],
) -> Result<(i64, Figure, Trace)> {
    let ([radius], centre) = arguments.radii()?;
    allow_rows(radius as f64 * FRAC_1_SQRT_2)?;
    let figure = Figure { centre, is_circle: true };
    let mut trace = figure.begin(name, [radius; 2], columns);
    let mut pixels = Vec::new();
    scan::circle(method, centre, radius, PixelRect::ALL, |pixel| pixels.push(pixel));
    trace.set_pixels(pixels);
    trace.conclusion[0] += " in all eight octants";
    Ok((radius, figure, trace))
}

pub(super) fn direct_circle(arguments: &mut Arguments) -> Result<Trace> {
    let (method, columns) = (CircleMethod::Direct, &["x", "r² − x²", "y", "pixel"]);
    let (radius, figure, mut trace) =
        begin_circle(arguments, method, "The circle's equation", columns)?;
    trace.note("y = √(r² − x²)");
    for direct::Step { square, pixel } in direct::steps(radius) {
        let y = (square as f64).sqrt();
        let marks = figure.lit(pixel).into_iter().chain([figure.probe(pixel.x as f64, y)]);
        trace.push(cells![pixel.x, square, y, pixel], marks);
    }
    Ok(trace)
}

pub(super) fn polar_circle(arguments: &mut Arguments) -> Result<Trace> {
    let (method, columns) = (CircleMethod::Polar, &["k", "θ (°)", "r cos θ", "r sin θ", "pixel"]);
    let (radius, figure, mut trace) = begin_circle(arguments, method, "The polar circle", columns)?;
    let step = rounded((1.0 / radius.max(1) as f64).to_degrees());
    trace.note(format!("θ steps by 1/r radians, which is {step}°, and stops at 45°."));
    for (k, polar::Step { radians, point, pixel }) in polar::steps(radius).enumerate() {
        let marks = figure.lit(pixel).into_iter().chain([figure.probe(point.x, point.y)]);
        trace.push(cells![k, radians.to_degrees(), point.x, point.y, pixel], marks);
    }
    Ok(trace)
}

fn note_start(trace: &mut Trace, figure: Figure, radius: i64) {
    let rule = "At p < 0 the next pixel is to the east, and otherwise to the south-east.";
    trace.note(format!("From (0, {radius}), with p₀ = 1 − r = {}. {rule}", 1 - radius));
    trace.given.extend(figure.lit(Pixel::new(0, radius)));
}

pub(super) fn midpoint_circle(arguments: &mut Arguments) -> Result<Trace> {
    let (method, columns) = (CircleMethod::Midpoint, &["k", "p", "pixel", "2x", "2y"]);
    let (radius, figure, mut trace) =
        begin_circle(arguments, method, "The midpoint circle", columns)?;
    note_start(&mut trace, figure, radius);
    let steps: Vec<_> = midpoint::steps(radius).collect();
    for (k, (step, next)) in steps.iter().zip(&steps[1..]).enumerate() {
        let cells = cells![k, step.decision, next.pixel, 2 * next.pixel.x, 2 * next.pixel.y];
        trace.push(cells, figure.choice(step.pixel, EAST, next.pixel));
    }
    Ok(trace.with_decisions("p"))
}

pub(super) fn bresenham_circle(arguments: &mut Arguments) -> Result<Trace> {
    // The two algorithms always choose alike, so the midpoint circle has this one's pixels.
    let (method, columns) = (CircleMethod::Midpoint, &["k", "d", "pixel", "next d"]);
    let (radius, figure, mut trace) =
        begin_circle(arguments, method, "Bresenham's circle", columns)?;
    trace.note(format!(
        "From (0, {radius}), with d₀ = 3 − 2r = 3 − 2·{radius} = {}.",
        3 - 2 * radius
    ));
    trace.note(
        "At d < 0, step east and add 4x + 6. Otherwise step south-east and add 4(x − y) + 10.",
    );
    trace.given.extend(figure.lit(Pixel::new(0, radius)));
    let steps: Vec<_> = bresenham::steps(radius).collect();
    for (k, (step, next)) in steps.iter().zip(&steps[1..]).enumerate() {
        let (Pixel { x, y }, d) = (step.pixel, step.decision);
        let update = match d < 0 {
            true => format!("d + 4·{x} + 6 = {}", next.decision),
            false => format!("d + 4({x} − {y}) + 10 = {}", next.decision),
        };
        trace.push(cells![k, d, next.pixel, update], figure.choice(step.pixel, EAST, next.pixel));
    }
    Ok(trace.with_decisions("d"))
}

pub(super) fn second_order_circle(arguments: &mut Arguments) -> Result<Trace> {
    let (method, columns) = (CircleMethod::SecondOrder, &["k", "p", "ΔE", "ΔSE", "move", "pixel"]);
    let name = "The midpoint circle by second-order differences";
    let (radius, figure, mut trace) = begin_circle(arguments, method, name, columns)?;
    note_start(&mut trace, figure, radius);
    trace.note("ΔE grows by 2 at each step. ΔSE grows by 2 on a step east, and by 4 otherwise.");
    let steps: Vec<_> = second_order::steps(radius).collect();
    for (k, (step, next)) in steps.iter().zip(&steps[1..]).enumerate() {
        let way = compass(step.pixel, next.pixel);
        let cells = cells![k, step.decision, step.east, step.south_east, way, next.pixel];
        trace.push(cells, figure.choice(step.pixel, EAST, next.pixel));
    }
    Ok(trace.with_decisions("p"))
}

pub(super) fn midpoint_ellipse(arguments: &mut Arguments) -> Result<Trace> {
    let (radii @ [rx, ry], centre) = arguments.radii()?;
    allow_rows((rx as f64).hypot(ry as f64))?;
    let (figure, top) = (Figure { centre, is_circle: false }, Pixel::new(0, ry));
    let columns = &["region", "k", "p", "pixel", "2ry²x", "2rx²y"];
    let mut trace = figure.begin("The midpoint ellipse", radii, columns);
    trace.note(format!("From (0, {ry}), with rx² = {} and ry² = {}.", rx * rx, ry * ry));
    trace.note(
        "Region 1 lasts while 2ry²x < 2rx²y. There p = f(x + 1, y − ½), and then f(x + ½, y − 1).",
    );
    trace.given.extend(figure.lit(top));

    let steps: Vec<_> = midpoint_ellipse::steps(radii).collect();
    let moves: Vec<_> = steps.iter().zip(steps.iter().skip(1)).collect();
    let regions = moves.chunk_by(|a, b| a.0.region == b.0.region);
    for (k, (step, next)) in regions.flat_map(|region| region.iter().enumerate()) {
        let decision = Some(step.decision);
        let (region, decision, marks) = match step.region {
            Region::Shallow => {
                (Cell::from(1.0), decision, figure.choice(step.pixel, EAST, next.pixel))
            }
            Region::Steep => {
                (Cell::from(2.0), decision, figure.choice(step.pixel, SOUTH, next.pixel))
            }
            Region::Tip => ("tip".into(), None, figure.lit(next.pixel)),
        };
        trace.push(
            cells![region, k, decision, next.pixel, next.gradient[0], next.gradient[1]],
            marks,
        );
    }
    let mut pixels = Vec::new();
    scan::ellipse(centre, radii, PixelRect::ALL, |pixel| pixels.push(pixel));
    trace.set_pixels(pixels);
    trace.conclusion[0] += " in all four quadrants";
    Ok(trace.with_decisions("p"))
}
