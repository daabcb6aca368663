//! Free-form curves: B-splines and Bézier curves, rational or not, as Blender and Rhino write them.

use super::statement::Statement;
use crate::geometry::Point3;
use crate::support::diagnostic::{Diagnostic, Result};

/// The format's own limit.
const HIGHEST_DEGREE: usize = 20;
/// The chords between one knot and the next.
const CHORDS: usize = 16;
/// More control points than this would pass the limit on vertices.
const MOST_CONTROLS: usize = crate::support::limits::VERTICES / CHORDS;

/// The settings for free-form elements, and the curve that is being read.
#[derive(Default)]
pub struct FreeForm {
    basis: String,
    is_rational: bool,
    degree: usize,
    /// The range of the parameter that is drawn.
    range: [f64; 2],
    /// Each is (w·x, w·y, w·z, w), in which form a rational curve is a plain one.
    controls: Vec<[f64; 4]>,
    knots: Vec<f64>,
}

impl FreeForm {
    /// Obeys `cstype`, `deg` or `parm`, and gives nothing for any other statement.
    pub fn set(&mut self, statement: &Statement) -> Option<Result<()>> {
        Some(if statement.is("cstype") {
            self.is_rational = statement.words().any(|word| word == "rat");
            self.basis = statement.words().last()?.chars().take(20).collect();
            Ok(())
        } else if statement.is("deg") {
            statement.number(1).map(|degree| self.degree = degree as usize)
        } else if statement.is("parm") {
            let knots = (2..statement.words().count()).map(|word| statement.number(word));
            knots.collect::<Result<_>>().map(|knots| self.knots = knots)
        } else {
            return None;
        })
    }

    /// `curv`, whose control points and their weights these are.
    pub fn begin(&mut self, statement: &Statement, controls: Vec<(Point3, f64)>) -> Result<()> {
        self.range = [statement.number(1)?, statement.number(2)?];
        let weighted = |(point, weight): (Point3, f64)| {
            [point.x, point.y, point.z, 1.0]
                .map(|part| if self.is_rational { part * weight } else { part })
        };
        self.controls = controls.into_iter().map(weighted).collect();
        Ok(())
    }

    /// `end`: the points along the curve. There are none if what ends was not a curve.
    pub fn end(&mut self, statement: &Statement) -> Result<Vec<Point3>> {
        let fault = |message: String| Err(Diagnostic::error(message).at(statement.place(0)));
        let controls = std::mem::take(&mut self.controls);
        let mut knots = std::mem::take(&mut self.knots);
        let degree = self.degree;
        if controls.is_empty() {
            return Ok(Vec::new());
        } else if !(1..=HIGHEST_DEGREE).contains(&degree) || controls.len() > MOST_CONTROLS {
            return fault(format!(
                "a curve needs a degree from 1 to {HIGHEST_DEGREE}, and at most {MOST_CONTROLS} control points"
            ));
        }
        match &*self.basis {
            "bspline" => {}
            // A chain of Bézier curves is a B-spline whose knots each come `degree` times.
            "bezier" if knots.len() <= controls.len() => {
                let repeated = knots.iter().flat_map(|&knot| std::iter::repeat_n(knot, degree));
                knots = knots
                    .first()
                    .copied()
                    .into_iter()
                    .chain(repeated)
                    .chain(knots.last().copied())
                    .collect();
            }
            "bezier" => knots.clear(),
            basis => return fault(format!("a curve of type `{basis}` cannot be drawn")),
        }
        if controls.len() <= degree
            || knots.len() != controls.len() + degree + 1
            || !knots.is_sorted()
        {
            return fault(
                "this curve's `parm u` does not suit its degree and control points".into(),
            );
        }

        let [low, high] = [self.range[0].min(self.range[1]), self.range[0].max(self.range[1])];
        let chords = if degree == 1 { 1 } else { CHORDS };
        let mut points = Vec::new();
        for span in degree..controls.len() {
            let (from, to) = (knots[span].max(low), knots[span + 1].min(high));
            let parameters = (usize::from(!points.is_empty())..=chords)
                .map(|chord| from + (to - from) * chord as f64 / chords as f64);
            if from < to {
                points.extend(
                    parameters.map(|u| {
                        de_boor(&controls[span - degree..=span], &knots[span - degree..], u)
                    }),
                );
            }
        }
        match !points.is_empty()
            && points.iter().all(|point| (point.x + point.y + point.z).is_finite())
        {
            true => Ok(points),
            false => fault("this curve has no length, or a weight of zero".into()),
        }
    }
}

/// The point at `u` of the span that these control points shape. `knots` start at the first one's.
///
/// Each round blends neighbours: dᵢ ← (1 − α)·dᵢ₋₁ + α·dᵢ, with α = (u − tᵢ) / (tᵢ₊ₚ₊₁₋ᵣ − tᵢ).
fn de_boor(controls: &[[f64; 4]], knots: &[f64], u: f64) -> Point3 {
    let degree = controls.len() - 1;
    let mut points = controls.to_vec();
    for round in 1..=degree {
        for i in (round..=degree).rev() {
            let alpha = (u - knots[i]) / (knots[i + degree + 1 - round] - knots[i]);
            points[i] = [0, 1, 2, 3]
                .map(|part| (1.0 - alpha) * points[i - 1][part] + alpha * points[i][part]);
        }
    }
    let [x, y, z, weight] = points[degree];
    Point3::new(x / weight, y / weight, z / weight)
}
