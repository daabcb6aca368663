//! The closed shapes that one instruction draws from where the pen is.

use super::arcs::{Tolerance, wedge};
use super::lexer::Instruction;
use crate::geometry::{Degrees, Point, Vector};

/// The closed outline of a circle, a rectangle or a wedge, in user units.
pub fn outline(
    instruction: Instruction,
    here: Point,
    tolerance: impl Fn(&[f64]) -> Tolerance,
) -> Option<Vec<Point>> {
    let rectangle =
        |far: Point| vec![here, Point::new(far.x, here.y), far, Point::new(here.x, far.y), here];
    Some(match (&instruction.mnemonic, instruction.numbers) {
        (b"EA" | b"RA", &[x, y, ..]) => rectangle(Point::new(x, y)),
        (b"ER" | b"RR", &[dx, dy, ..]) => rectangle(here + Vector::new(dx, dy)),
        (b"CI", &[radius, ref rest @ ..]) => {
            wedge(here, radius, Degrees(0.0), Degrees(360.0), tolerance(rest))
        }
        (b"EW" | b"WG", &[radius, from, sweep, ref rest @ ..]) => {
            wedge(here, radius, Degrees(from), Degrees(sweep), tolerance(rest))
        }
        _ => return None,
    })
}
