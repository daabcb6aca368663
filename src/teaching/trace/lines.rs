//! The tables of the line algorithms.

use super::arguments::MAIN;
use super::cell::rounded;
use super::table::allow_rows;
use super::{Arguments, Cell, Mark, Trace, cells};
use crate::geometry::{Pixel, PixelRect};
use crate::scan::line::{self, Octant, Tie, dda, double_step, parallel, parallel_distance};
use crate::scan::{self, LineMethod};
use crate::support::diagnostic::Result;

/// Reads the ends, and starts a trace that has the line's pixels.
fn begin(
    arguments: &mut Arguments,
    method: LineMethod,
    name: &str,
    columns: &[&'static str],
) -> Result<(Octant, Trace)> {
    arguments.exactly::<4>(MAIN)?;
    let ends = arguments.pixels(MAIN, 2)?;
    let line = Octant::new(ends[0], ends[1]);
    allow_rows(line.run as f64)?;
    let title = format!("{name} from {} to {}", Cell::from(line.from), Cell::from(line.to));
    let mut trace = Trace::new(title, columns);
    trace.given.push(Mark::Figure(ends.iter().map(|end| end.centre().cast()).collect()));
    let mut pixels = Vec::new();
    scan::line(method, line.from, line.to, PixelRect::ALL, |pixel, _| pixels.push(pixel));
    trace.set_pixels(pixels);
    Ok((line, trace))
}

/// Notes how an integer algorithm sees the line, and the `constants` that it works out first.
fn note_octant(trace: &mut Trace, line: Octant, constants: &[(&str, i128)]) {
    if line.steep {
        trace.note("The line is steep, so x and y change places in Δx and Δy.");
    }
    let extents = [("Δx", line.run), ("Δy", line.rise)];
    let values = extents.iter().chain(constants).map(|(name, value)| format!("{name} = {value}"));
    trace.note(values.collect::<Vec<_>>().join(", "));
    trace.given.push(Mark::Lit(line.from, 1.0));
}

fn note_tie(trace: &mut Trace, line: Octant, forward: Tie) {
    let way = if line.tie(forward) == Tie::Diagonal { "diagonally" } else { "straight" };
    let why = ", so that this line has the pixels that it has from its other end";
    trace.note(format!("A tie steps {way}{}.", if line.is_backward() { why } else { "" }));
}

pub(super) fn direct(arguments: &mut Arguments) -> Result<Trace> {
    let (line, mut trace) = begin(arguments, LineMethod::Direct, "The line's equation", SAMPLES)?;
    let ([dx, dy], from) = (line.delta().map(|delta| delta as f64), line.from.centre());
    let (form, slope, [u, v]) = match line.steep {
        false => ("y = m·x + b", dy / dx, [from.x, from.y]),
        true => ("The line is steep, so x = m·y + b", dx / dy, [from.y, from.x]),
    };
    if line.run > 0 {
        trace.note(format!(
            "{form}, with m = {} and b = {}",
            rounded(slope),
            rounded(v - slope * u)
        ));
    }
    Ok(with_samples(trace, line::direct::steps(line.from, line.to)))
}

pub(super) fn dda(arguments: &mut Arguments) -> Result<Trace> {
    let (line, mut trace) = begin(arguments, LineMethod::Dda, "The DDA", SAMPLES)?;
    note_increments(&mut trace, line, line.run);
    Ok(with_samples(trace, dda::steps(line.from, line.to)))
}

pub(super) fn symmetric_dda(arguments: &mut Arguments) -> Result<Trace> {
    let (line, mut trace) =
        begin(arguments, LineMethod::SymmetricDda, "The symmetric DDA", SAMPLES)?;
    note_increments(&mut trace, line, line::symmetric_dda::step_count(line));
    Ok(with_samples(trace, line::symmetric_dda::steps(line.from, line.to)))
}

const SAMPLES: &[&str] = &["k", "x", "y", "pixel"];

fn note_increments(trace: &mut Trace, line: Octant, steps: i128) {
    let [dx, dy] = line.delta();
    let [x, y] = [dx, dy].map(|delta| rounded(delta as f64 / steps.max(1) as f64));
    trace.note(format!(
        "Δx = {dx}, Δy = {dy}, steps = {steps}, x increment = {x}, y increment = {y}"
    ));
}

fn with_samples(mut trace: Trace, steps: impl Iterator<Item = dda::Step>) -> Trace {
    for (k, step) in steps.enumerate() {
        let point = step.point.cast();
        let marks = [Mark::Probe(point), Mark::Lit(step.pixel, 1.0)];
        trace.push(cells![k, point.x, point.y, step.pixel], marks);
    }
    trace
}

/// The two pixels that may follow `from`, the midpoint between them, and the one `chosen`.
fn choice(line: Octant, from: Pixel, chosen: Pixel) -> [Mark; 4] {
    let ahead = |rise| {
        let step = line.pixel(1, rise);
        Pixel::new(from.x + step.x - line.from.x, from.y + step.y - line.from.y)
    };
    let midpoint = Mark::Probe(ahead(0).centre().lerp(ahead(1).centre(), 0.5).cast());
    [Mark::Candidate(ahead(0)), Mark::Candidate(ahead(1)), midpoint, Mark::Lit(chosen, 1.0)]
}

pub(super) fn bresenham(arguments: &mut Arguments) -> Result<Trace> {
    let columns = &["k", "p", "pixel"];
    let (line, mut trace) = begin(arguments, LineMethod::Bresenham, "Bresenham's line", columns)?;
    let (dx, dy) = (line.run, line.rise);
    let constants = [("2Δy", 2 * dy), ("2Δy − 2Δx", 2 * (dy - dx)), ("p₀ = 2Δy − Δx", 2 * dy - dx)];
    note_octant(&mut trace, line, &constants);
    note_tie(&mut trace, line, Tie::Diagonal);
    let steps: Vec<_> = line::bresenham::steps(line.from, line.to).collect();
    for (k, (step, next)) in steps.iter().zip(&steps[1..]).enumerate() {
        trace.push(cells![k, step.decision, next.pixel], choice(line, step.pixel, next.pixel));
    }
    Ok(trace.with_decisions("p"))
}

pub(super) fn midpoint(arguments: &mut Arguments) -> Result<Trace> {
    let columns = &["k", "d", "move", "pixel"];
    let (line, mut trace) = begin(arguments, LineMethod::Midpoint, "The midpoint line", columns)?;
    let (dx, dy) = (line.run, line.rise);
    note_octant(&mut trace, line, &[("ΔE", 2 * dy), ("ΔNE", 2 * (dy - dx)), ("d₀", 2 * dy - dx)]);
    note_tie(&mut trace, line, Tie::Straight);
    let steps: Vec<_> = line::midpoint::steps(line.from, line.to).collect();
    for (k, (step, next)) in steps.iter().zip(&steps[1..]).enumerate() {
        let cells = cells![k, step.decision, compass(step.pixel, next.pixel), next.pixel];
        trace.push(cells, choice(line, step.pixel, next.pixel));
    }
    Ok(trace.with_decisions("d"))
}

/// The direction of a step to a neighbouring pixel, such as "NE".
pub(super) fn compass(from: Pixel, to: Pixel) -> String {
    let name = |names: [&'static str; 3], change: i64| names[(change.signum() + 1) as usize];
    name(["S", "", "N"], to.y - from.y).to_owned() + name(["W", "", "E"], to.x - from.x)
}

fn begin_double_step(
    arguments: &mut Arguments,
    method: LineMethod,
    name: &str,
) -> Result<(Octant, Trace)> {
    let (mut line, mut trace) = begin(arguments, method, name, &["k", "C", "pattern", "pixels"])?;
    if method == LineMethod::HalfDoubleStep && line.is_backward() {
        trace.note("It is drawn from its other end, so that both ends pair the same columns.");
        line = line.reversed();
    }
    let (dx, dy) = (line.run, line.rise);
    let (start, patterns) = match 2 * dy <= dx {
        true => (("C₀ = 4Δy − Δx", 4 * dy - dx), "at most ½, so the patterns are 1, 2 and 3"),
        false => (("C₀ = 4Δy − 3Δx", 4 * dy - 3 * dx), "above ½, so the patterns are 2, 3 and 4"),
    };
    note_octant(&mut trace, line, &[start]);
    trace.note(format!("The slope is {patterns}."));
    trace.note(
        "1: straight, straight. 2: straight, diagonal. 3: diagonal, straight. 4: both diagonal.",
    );
    Ok((line, trace))
}

fn push_pattern(trace: &mut Trace, step: double_step::Choice, lit: Vec<(Pixel, f32)>) {
    let entry = |&(pixel, level): &(Pixel, f32)| match level < 1.0 {
        true => Cell::List(cells![pixel, "half"]),
        false => pixel.into(),
    };
    let pixels = Cell::list(lit.iter().map(entry));
    let cells = cells![trace.rows.len(), step.decision, step.pattern as i64, pixels];
    trace.push(cells, lit.into_iter().map(|(pixel, level)| Mark::Lit(pixel, level)));
}

pub(super) fn double_step(arguments: &mut Arguments) -> Result<Trace> {
    let (line, mut trace) = begin_double_step(arguments, LineMethod::DoubleStep, "Double steps")?;
    for step in double_step::choices(line, line.columns(), line.tie(Tie::Straight)) {
        push_pattern(&mut trace, step, step.pixels(line).map(|pixel| (pixel, 1.0)).collect());
    }
    Ok(trace.with_decisions("C"))
}

pub(super) fn symmetric_double_step(arguments: &mut Arguments) -> Result<Trace> {
    let method = LineMethod::SymmetricDoubleStep;
    let (line, mut trace) = begin_double_step(arguments, method, "Symmetric double steps")?;
    trace.given.push(Mark::Lit(line.to, 1.0));
    for step in double_step::symmetric_choices(line, line.columns()) {
        push_pattern(&mut trace, step, step.twins(line).flatten().map(|at| (at, 1.0)).collect());
    }
    if let Some(middle) = double_step::middle(line) {
        let cells = cells![trace.rows.len(), Cell::Empty, Cell::Empty, Cell::list([middle])];
        trace.push(cells, [Mark::Lit(middle, 1.0)]);
    }
    Ok(trace.with_decisions("C"))
}

pub(super) fn half_double_step(arguments: &mut Arguments) -> Result<Trace> {
    let method = LineMethod::HalfDoubleStep;
    let (line, mut trace) = begin_double_step(arguments, method, "Half-intensity double steps")?;
    for step in double_step::choices(line, line.columns(), Tie::Straight) {
        push_pattern(&mut trace, step, step.half_lit(line).collect());
    }
    Ok(trace.with_decisions("C"))
}

pub(super) fn parallel(arguments: &mut Arguments) -> Result<Trace> {
    let columns = &["processor", "k", "pixel", "p"];
    let (line, mut trace) = begin(arguments, LineMethod::Parallel, "A line in parallel", columns)?;
    let width = parallel::partition_width(line);
    note_octant(&mut trace, line, &[("processors", parallel::PROCESSORS), ("pixels each", width)]);
    trace.note("Each works out its first pixel and its first p from the line's equation.");
    for (k, step) in (0..).zip(parallel::steps(line.from, line.to)) {
        let decision = (k < line.run).then_some(step.decision);
        trace.push(cells![step.processor, k, step.pixel, decision], [Mark::Lit(step.pixel, 1.0)]);
    }
    Ok(trace.with_decisions("p"))
}

pub(super) fn parallel_distance(arguments: &mut Arguments) -> Result<Trace> {
    let (method, columns) = (LineMethod::ParallelDistance, &["pixel", "distance", "set"]);
    let (line, mut trace) = begin(arguments, method, "A line by distances", columns)?;
    allow_rows(((line.run + 1) * (line.rise + 1)) as f64)?;
    let length = (line.run as f64).hypot(line.rise as f64).max(1.0);
    let limit = rounded(line.run.max(1) as f64 / length / 2.0);
    trace.note(format!(
        "Each pixel has a processor, which sets it if it is within {limit} of the line."
    ));
    for step in parallel_distance::steps(line.from, line.to) {
        let parallel_distance::Step { pixel, distance, is_set } = step;
        let cells = cells![pixel, distance, if is_set { "yes" } else { "no" }];
        trace.push(cells, [if is_set { Mark::Lit(pixel, 1.0) } else { Mark::Candidate(pixel) }]);
    }
    Ok(trace)
}
