//! Curves, and the line segments that stand in for them.
//!
//! A chord over a step h of the parameter strays from its curve by at most h²·max|p″| / 8.
//! That one bound says how many chords are needed, and which parts cannot reach the screen.

use std::f64::consts::FRAC_PI_2;

use super::{Degrees, Point, Rect, Vector};

/// A kind of conic section, as a function of its parameter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Conic {
    /// (cos, sin) of t right angles.
    Ellipse,
    /// (t, t²).
    Parabola,
    /// (cosh t, sinh t).
    Hyperbola,
}

/// A parametric curve. An affine map takes each kind to another of the same kind.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Curve<'a, S> {
    /// A conic in the coordinates that `origin` and `axes` set up, for t over `range`.
    Conic { kind: Conic, origin: Point<S>, axes: [Vector<S>; 2], range: [f64; 2] },
    /// The Bézier curve with these control points, of which there is at least one.
    Bezier(&'a [Point<S>]),
}

/// How closely segments must follow a curve, and where.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Accuracy<S> {
    /// The farthest that a segment may stray.
    pub tolerance: f64,
    /// Outside this, a segment need only stay outside.
    pub within: Rect<S>,
}

/// The curve needs more segments than any picture could show.
#[derive(Debug, PartialEq)]
pub(crate) struct TooIntricate;

/// A part that needs more chords than this is halved first, since a half may be out of sight.
const EVEN_CHORDS: f64 = 48.0;
/// The most vertices that one curve may have.
const MOST_VERTICES: usize = 100_000;

impl<S: Copy> Curve<'_, S> {
    /// Adds the curve's vertices to `path`. Where the path has begun, its end is the first of them.
    pub fn flatten(
        &self,
        accuracy: Accuracy<S>,
        path: &mut Vec<Point<S>>,
    ) -> Result<(), TooIntricate> {
        let range = match self {
            Self::Conic { range, .. } => *range,
            Self::Bezier(_) => [0.0, 1.0],
        };
        if path.is_empty() {
            path.push(self.at(range[0]));
        }
        self.divide(range, accuracy, path.len() + MOST_VERTICES, path)
    }

    fn divide(
        &self,
        [from, to]: [f64; 2],
        accuracy: Accuracy<S>,
        most: usize,
        path: &mut Vec<Point<S>>,
    ) -> Result<(), TooIntricate> {
        let stray = (to - from).powi(2) * self.bend([from, to]) / 8.0;
        let chords = (stray / accuracy.tolerance).sqrt().ceil().max(1.0);
        let (start, end, middle) = (self.at(from), self.at(to), from.midpoint(to));
        let reach = Rect::new(start.x, start.y, end.x, end.y).grown(stray);
        if path.len() > most || !stray.is_finite() {
            return Err(TooIntricate);
        } else if reach.intersection(accuracy.within).is_none() || middle == from || middle == to {
            path.push(end);
        } else if chords <= EVEN_CHORDS {
            // An even number of chords has a vertex in the middle, and a multiple of four has one
            // at each tip of an ellipse.
            let chords = if chords > 1.0 { (chords as u32).next_multiple_of(4) } else { 1 };
            let step = (to - from) / f64::from(chords);
            path.extend((1..chords).map(|k| self.at(from + step * f64::from(k))));
            path.push(end);
        } else {
            self.divide([from, middle], accuracy, most, path)?;
            self.divide([middle, to], accuracy, most, path)?;
        }
        Ok(())
    }

    /// The point at the parameter `t`.
    pub fn at(&self, t: f64) -> Point<S> {
        match *self {
            Self::Conic { kind, origin, axes: [u, v], .. } => {
                let (along_v, along_u) = match kind {
                    Conic::Ellipse => Degrees(90.0 * t).sin_cos(),
                    Conic::Parabola => (t * t, t),
                    Conic::Hyperbola => (t.sinh(), t.cosh()),
                };
                origin + u * along_u + v * along_v
            }
            Self::Bezier(&[a, b, c, d]) => de_casteljau(&mut [a, b, c, d], t),
            Self::Bezier(controls) => de_casteljau(&mut controls.to_vec(), t),
        }
    }

    /// A bound on |p″| over part of the range.
    fn bend(&self, [from, to]: [f64; 2]) -> f64 {
        match *self {
            Self::Conic { kind, axes: [u, v], .. } => {
                let semi_major = (u.dot(u).max(v.dot(v)) + u.dot(v).abs()).sqrt();
                match kind {
                    Conic::Ellipse => semi_major * FRAC_PI_2 * FRAC_PI_2,
                    Conic::Parabola => 2.0 * v.length(),
                    Conic::Hyperbola => (u.length() + v.length()) * from.abs().max(to.abs()).cosh(),
                }
            }
            Self::Bezier(controls) => {
                let degree = controls.len() as f64 - 1.0;
                let differences = controls.windows(3).map(|p| (p[2] - p[1]) - (p[1] - p[0]));
                degree * (degree - 1.0) * differences.map(Vector::length).fold(0.0, f64::max)
            }
        }
    }
}

/// The point at `t`, by repeated interpolation between neighbours. It is exact at both ends.
fn de_casteljau<S: Copy>(points: &mut [Point<S>], t: f64) -> Point<S> {
    for count in (1..points.len()).rev() {
        de_casteljau_round(&mut points[..=count], t);
    }
    points[0]
}

/// Replaces each point but the last by the one that lies a fraction `t` of the way to the next.
#[inline]
pub(crate) fn de_casteljau_round<S: Copy>(points: &mut [Point<S>], t: f64) {
    for k in 1..points.len() {
        let [a, b] = [points[k - 1], points[k]];
        points[k - 1] = Point::new(a.x * (1.0 - t) + b.x * t, a.y * (1.0 - t) + b.y * t);
    }
}

/// The Catmull–Rom spline through `points`, as cubic Bézier curves. The tangent at each point is
/// parallel to the chord between its neighbours. A spline that ends where it starts is smooth there too.
pub(crate) fn spline<S: Copy>(points: &[Point<S>]) -> impl Iterator<Item = [Point<S>; 4]> {
    let last = points.len().saturating_sub(1);
    let is_loop = last > 2 && points[0].coincides(points[last]);
    let handle = move |k: usize| match k {
        _ if k > 0 && k < last => (points[k + 1] - points[k - 1]) / 6.0,
        _ if is_loop => (points[1] - points[last - 1]) / 6.0,
        0 => (points[1] - points[0]) / 3.0,
        _ => (points[last] - points[last - 1]) / 3.0,
    };
    (0..last).map(move |k| {
        let (from, to) = (points[k], points[k + 1]);
        [from, from + handle(k), to - handle(k + 1), to]
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::World;

    const ACCURACY: Accuracy<World> =
        Accuracy { tolerance: 0.1, within: Rect::new(-500.0, -500.0, 500.0, 500.0) };

    fn conic(kind: Conic, origin: (f64, f64), [a, b]: [f64; 2], range: [f64; 2]) -> Vec<Point> {
        let axes = [Vector::new(a, 0.0), Vector::new(0.0, b)];
        let mut path = Vec::new();
        Curve::Conic { kind, origin: origin.into(), axes, range }
            .flatten(ACCURACY, &mut path)
            .unwrap();
        path
    }

    fn middles(path: &[Point]) -> impl Iterator<Item = Point> {
        path.windows(2).map(|chord| chord[0].lerp(chord[1], 0.5))
    }

    #[test]
    fn the_chords_of_a_circle_keep_within_the_tolerance_and_reach_its_tips() {
        let path = conic(Conic::Ellipse, (0.0, 0.0), [300.0; 2], [0.0, 4.0]);
        let worst = middles(&path).map(|p| 300.0 - p.distance(Point::ORIGIN)).fold(0.0, f64::max);
        assert!((0.05..=0.1).contains(&worst), "{worst}");
        assert_eq!(Rect::around(path), Some(Rect::new(-300.0, -300.0, 300.0, 300.0)));
    }

    #[test]
    fn a_vast_curve_is_followed_only_where_it_can_be_seen() {
        let path = conic(Conic::Parabola, (0.0, 0.0), [1.0, 0.01], [-1e9, 1e9]);
        assert!(path.len() < 250, "{}", path.len());
        let seen = Vec::from_iter(middles(&path).filter(|&p| ACCURACY.within.contains(p)));
        assert!(seen.len() > 20 && seen.iter().all(|p| (p.y - 0.01 * p.x * p.x).abs() <= 0.1));
    }

    #[test]
    fn a_hyperbola_satisfies_its_equation() {
        for p in conic(Conic::Hyperbola, (0.0, 0.0), [30.0, 20.0], [-3.0, 3.0]) {
            assert!(((p.x / 30.0).powi(2) - (p.y / 20.0).powi(2) - 1.0).abs() < 1e-9);
        }
    }

    #[test]
    fn a_cubic_is_halfway_at_the_binomial_mean_of_its_control_points() {
        let controls = [(0.0, 0.0), (0.0, 8.0), (16.0, 8.0), (8.0, 0.0)].map(<Point>::from);
        assert_eq!(Curve::Bezier(&controls).at(0.5), Point::new(7.0, 6.0));
    }

    #[test]
    fn a_spline_passes_smoothly_through_its_points_and_round_its_seam() {
        let points =
            [(0.0, 0.0), (6.0, 0.0), (12.0, 18.0), (0.0, 6.0), (0.0, 0.0)].map(<Point>::from);
        let cubics = Vec::from_iter(spline(&points));
        for (k, cubic) in cubics.iter().enumerate() {
            let next = cubics[(k + 1) % cubics.len()];
            assert_eq!([cubic[0], cubic[3]], [points[k], points[k + 1]]);
            assert_eq!(cubic[3] - cubic[2], next[1] - next[0]);
        }
    }
}
