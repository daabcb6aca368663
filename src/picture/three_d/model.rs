//! The modelling transformation: matrices, and the twists that no matrix can express.

use crate::geometry::{Axis, Degrees, Matrix4, Point3};
use crate::support::diagnostic::{Diagnostic, Result};

/// Twists in force at once.
const MOST_TWISTS: usize = 8;

/// The modelling transformation.
///
/// ```
/// use beamrace::geometry::{Axis, Degrees, Point3};
/// use beamrace::picture::Model;
///
/// let mut model = Model::default();
/// model.twist(Axis::Z, Degrees(45.0))?;
/// assert_eq!(model.apply(Point3::new(1.0, 0.0, 2.0)), Point3::new(0.0, 1.0, 2.0));
/// # Ok::<(), beamrace::Diagnostic>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Model {
    /// From modelling to world coordinates or, under a twist, to the coordinates that it twists.
    pub matrix: Matrix4,
    /// In the order that they act.
    pub(crate) twists: Vec<Twist>,
}

/// A turn about an axis that grows with the distance along it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Twist {
    pub axis: Axis,
    /// The turn for each unit of distance.
    pub rate: Degrees,
    /// What was in force before the twist, and so acts after it.
    pub then: Matrix4,
}

impl Default for Model {
    fn default() -> Self {
        Self { matrix: Matrix4::IDENTITY, twists: Vec::new() }
    }
}

impl Model {
    /// Adds a twist of `rate` for each unit along `axis`. It acts before all that is in force.
    pub fn twist(&mut self, axis: Axis, rate: Degrees) -> Result<()> {
        if self.twists.len() == MOST_TWISTS {
            return Err(Diagnostic::error(format!("more than {MOST_TWISTS} twists are in force"))
                .hint("put each between `push` and `pop`"));
        }
        let then = std::mem::replace(&mut self.matrix, Matrix4::IDENTITY);
        self.twists.insert(0, Twist { axis, rate, then });
        Ok(())
    }

    /// Where `point` lies in the world.
    pub fn apply(&self, point: Point3) -> Point3 {
        self.twists.iter().fold(self.matrix.apply(point), |point, twist| twist.apply(point))
    }

    /// Whether the plane z = 0 stays in itself, as it does under every 2D transformation.
    pub(crate) fn is_flat(&self) -> bool {
        let [x, y, _, shift] = self.matrix.rows[2];
        x == 0.0 && y == 0.0 && shift == 0.0 && self.twists.is_empty()
    }

    /// Whether it turns a right hand into a left hand.
    pub(crate) fn is_mirror(&self) -> bool {
        let matrices = self.twists.iter().map(|twist| &twist.then).chain([&self.matrix]);
        matrices.filter(|matrix| matrix.determinant() < 0.0).count() % 2 == 1
    }
}

impl Twist {
    /// How far it turns `point`.
    pub fn angle(&self, point: Point3) -> Degrees {
        Degrees(self.rate.0 * point.along(self.axis))
    }

    pub fn apply(&self, point: Point3) -> Point3 {
        self.then.apply(Matrix4::rotate_about(self.axis, self.angle(point)).apply(point))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_twist_acts_after_what_follows_it_and_before_what_precedes_it() {
        let mut model = Model { matrix: Matrix4::translate(10.0, 0.0, 0.0), ..Model::default() };
        model.twist(Axis::Z, Degrees(45.0)).unwrap();
        model.matrix = Matrix4::translate(0.0, 0.0, 2.0);
        assert_eq!(model.apply(Point3::new(1.0, 0.0, 0.0)), Point3::new(10.0, 1.0, 2.0));
    }
}
