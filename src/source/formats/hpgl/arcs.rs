//! Arcs as a plotter draws them: in equal chords, of 5° unless it is told otherwise.

use crate::geometry::{Degrees, Matrix, Point, Vector};

/// How finely an arc is divided.
#[derive(Clone, Copy, Debug)]
pub struct Tolerance {
    /// An instruction's optional last parameter.
    pub value: Option<f64>,
    /// Whether that is the distance from chord to arc, as after `CT1`, or the angle of a chord.
    pub is_deviation: bool,
}

impl Tolerance {
    fn chord_angle(self, radius: f64) -> f64 {
        let angle = match self.value.map(f64::abs) {
            // The sagitta of a chord of angle θ is r·(1 − cos(θ / 2)).
            Some(sagitta) if self.is_deviation => {
                2.0 * (1.0 - sagitta / radius).acos().to_degrees()
            }
            Some(angle) => angle,
            None => 5.0,
        };
        if angle.is_nan() { 180.0 } else { angle.clamp(0.5, 180.0) }
    }
}

/// The ends of the chords from `start` round `centre`, without `start` itself.
pub fn arc(start: Point, centre: Point, sweep: Degrees, tolerance: Tolerance) -> Vec<Point> {
    let sweep = sweep.0.clamp(-360.0, 360.0);
    let chords =
        (sweep.abs() / tolerance.chord_angle(start.distance(centre)) - 1e-9).ceil().max(1.0);
    let turned = |chord: u32| Matrix::rotate(Degrees(sweep * f64::from(chord) / chords));
    (1..=chords as u32).map(|chord| centre + turned(chord).apply_vector(start - centre)).collect()
}

/// The same for the arc through three points. Points in a row give a line, and a closed arc a circle.
pub fn arc_through(start: Point, middle: Point, end: Point, tolerance: Tolerance) -> Vec<Point> {
    let (a, b) = (middle - start, end - start);
    if b.length() <= 1e-9 * a.length() {
        return arc(start, start.lerp(middle, 0.5), Degrees(360.0), tolerance);
    }
    if a.cross(b).abs() <= 1e-9 * a.length() * b.length() {
        return vec![end];
    }
    // The centre lies on the perpendicular bisectors of both a and b.
    let centre = start + (a.left() * b.dot(b) - b.left() * a.dot(a)) / (2.0 * a.cross(b));
    let (from, to) = (start - centre, end - centre);
    let anticlockwise = from.cross(to).atan2(from.dot(to)).to_degrees().rem_euclid(360.0);
    let sweep = if a.cross(b) > 0.0 { anticlockwise } else { anticlockwise - 360.0 };
    arc(start, centre, Degrees(sweep), tolerance)
}

/// The outline of a slice of pie. A whole pie has no radii.
pub fn wedge(
    centre: Point,
    radius: f64,
    from: Degrees,
    sweep: Degrees,
    tolerance: Tolerance,
) -> Vec<Point> {
    let start = centre + Vector::from_angle(from) * radius;
    let tip = (sweep.0.abs() < 360.0).then_some(centre);
    tip.into_iter().chain([start]).chain(arc(start, centre, sweep, tolerance)).chain(tip).collect()
}
