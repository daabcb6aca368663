//! The view of space: where the view plane stands, and how the world is projected onto it.

use crate::geometry::{Degrees, Point3, Vector3};
use crate::support::diagnostic::{Diagnostic, Result};

/// How space reaches the view plane, on which a [`View`](crate::picture::View) has its window.
/// The default looks straight down the z axis from +z, with no limit to depth.
///
/// ```
/// use beamrace::geometry::{Point3, Vector3};
/// use beamrace::picture::{Canvas, Hidden, Shape, Solid};
///
/// let mut canvas = Canvas::default();
/// canvas.view_mut().camera.look_at(Point3::new(4.0, 3.0, 5.0), Point3::ORIGIN, Vector3::Y)?;
/// canvas.style_mut().space.hidden = Hidden::Lines;
/// canvas.add(Shape::Solid(Solid::cube(2.0).into()));
/// # Ok::<(), beamrace::Diagnostic>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Camera {
    /// Where the view plane is. With none it is the plane z = 0, with the world's own axes.
    pub stance: Option<Stance>,
    /// The projection reference point, in viewing coordinates: the eye of a perspective.
    pub prp: Option<Point3>,
    /// With none it is a perspective where there is a PRP, and orthographic otherwise.
    pub projection: Option<Projection>,
    /// The angle that the window's height spans at the eye. With none, the window is measured on
    /// the view plane.
    pub field_of_view: Option<Degrees>,
    /// The front and back clipping planes, along the view-plane normal.
    pub depth: Option<[f64; 2]>,
}

/// The way that projectors run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Projection {
    /// At right angles to the view plane.
    Orthographic,
    /// Orthographic, with the view plane turned to the nearest diagonal of the world's axes.
    Isometric,
    /// Slanted, so that a line at right angles to the view plane is seen.
    Oblique {
        /// The direction on the screen in which such a line recedes.
        angle: Degrees,
        /// The factor on its length: 1 in a cavalier projection, ½ in a cabinet projection.
        scale: f64,
    },
    /// Parallel to the line from the PRP to the centre of the window.
    Parallel,
    /// Through the PRP.
    Perspective,
}

/// Viewing coordinates: the view reference point, and the axes u (right), v (up) and n (backward).
///
/// ```
/// use beamrace::geometry::{Point3, Vector3};
/// use beamrace::picture::{Camera, Stance};
///
/// let mut plan = Camera::default();
/// plan.stance = Some(Stance::new(Point3::ORIGIN, Vector3::Y, -Vector3::Z)?);
/// assert!(Stance::new(Point3::ORIGIN, Vector3::Y, Vector3::Y).is_err());
/// # Ok::<(), beamrace::Diagnostic>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stance {
    pub(crate) vrp: Point3,
    pub(crate) vup: Vector3,
    pub(crate) axes: [Vector3; 3],
}

impl Default for Stance {
    fn default() -> Self {
        Self { vrp: Point3::ORIGIN, vup: Vector3::Y, axes: [Vector3::X, Vector3::Y, Vector3::Z] }
    }
}

impl Stance {
    /// From the view reference point, the view-plane normal and the view-up vector:
    /// n lies along VPN, u along VUP × VPN, and v = n × u.
    pub fn new(vrp: Point3, vpn: Vector3, vup: Vector3) -> Result<Self> {
        let direction = |vector: Vector3, name: &str| {
            vector.unit().ok_or_else(|| Diagnostic::error(format!("{name} has no direction")))
        };
        let (n, vup) = (direction(vpn, "VPN")?, direction(vup, "VUP")?);
        let across = vup.cross(n);
        let Some(u) = across.unit().filter(|_| across.length() > 1e-9) else {
            return Err(Diagnostic::error("VUP is parallel to VPN, so no direction is up")
                .hint("give an up vector that is not along the line of sight"));
        };
        Ok(Self { vrp, vup, axes: [u, n.cross(u), n] })
    }
}

impl Camera {
    /// Puts the eye (the PRP) at `eye`, and the view plane through `target` (the VRP).
    pub fn look_at(&mut self, eye: Point3, target: Point3, up: Vector3) -> Result<()> {
        if eye == target {
            return Err(Diagnostic::error("the camera's eye is at its target")
                .hint("move them apart, so that it has a direction to look in"));
        }
        self.stance = Some(Stance::new(target, eye - target, up)?);
        self.prp = Some(Point3::new(0.0, 0.0, (eye - target).length()));
        Ok(())
    }

    /// The projection in force.
    pub(crate) fn kind(&self) -> Projection {
        let implied = self.prp.map_or(Projection::Orthographic, |_| Projection::Perspective);
        self.projection.unwrap_or(implied)
    }

    /// Whether it leaves the plane z = 0 as it is.
    pub(crate) fn is_head_on(&self) -> bool {
        self.stance.is_none()
            && self.prp.is_none()
            && self.projection != Some(Projection::Isometric)
            && self.depth.is_none_or(|[front, back]| (back..=front).contains(&0.0))
    }

    /// Says what is wrong with a camera that can show nothing.
    pub(crate) fn check(&self) -> Result<()> {
        let fault = |cause: &str, hint: &str| Err(Diagnostic::error(cause).hint(hint));
        if self.prp.is_some_and(|prp| prp.z == 0.0) {
            return fault(
                "the PRP lies in the view plane",
                "its third coordinate, n, must not be 0",
            );
        }
        if self.depth.is_some_and(|[front, back]| front <= back) {
            return fault(
                "the front plane is not in front of the back plane",
                "both are measured from the view plane toward the viewer, so FRONT is the greater",
            );
        }
        if self.field_of_view.is_some_and(|angle| !(angle.0 > 0.0 && angle.0 < 180.0)) {
            return fault("the field of view is not between 0° and 180°", "40 is a natural one");
        }
        Ok(())
    }

    /// Says what is wrong with a perspective whose eye has nothing in front of it.
    pub(crate) fn check_eye(&self) -> Result<()> {
        let Some(eye) = self.prp.filter(|_| self.kind() == Projection::Perspective) else {
            return Ok(());
        };
        if eye.z < 0.0 {
            return Err(Diagnostic::error("the PRP lies behind the view plane").hint(
                "VPN points toward the eye, so a perspective needs a PRP with a positive n",
            ));
        }
        if self.depth.is_some_and(|[_, back]| back >= eye.z) {
            return Err(Diagnostic::error("the back plane is at or behind the eye (the PRP)")
                .hint(format!(
                    "planes are measured from the view plane, and the eye is at {}",
                    eye.z
                )));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_axes_are_right_handed_with_v_nearest_to_vup() {
        let stance = Stance::new(Point3::ORIGIN, Vector3::X * 3.0, Vector3::new(5.0, 0.0, 2.0));
        assert_eq!(stance.unwrap().axes, [Vector3::Y, Vector3::Z, Vector3::X]);
    }

    #[test]
    fn an_up_vector_along_the_normal_is_named_as_the_fault() {
        let error = Stance::new(Point3::ORIGIN, Vector3::Y, Vector3::Y * -2.0).unwrap_err();
        assert!(error.message().contains("VUP is parallel to VPN"));
    }
}
