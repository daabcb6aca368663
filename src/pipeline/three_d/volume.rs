//! The view volume, and the matrices that turn it into the normalised one: x and y from −1 to 1,
//! z from −1 at the back plane to 0 at the front.

use crate::geometry::{Axis, Matrix4, Point3, Rect};
use crate::picture::Stance;
use crate::support::diagnostic::{Diagnostic, Result};

/// A camera with nothing left unsaid. All but its stance is in viewing coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct ViewVolume {
    pub stance: Stance,
    pub prp: Point3,
    pub window: Rect,
    pub front: f64,
    pub back: f64,
    pub is_perspective: bool,
}

/// One matrix on the way to the normalised volume.
pub(crate) struct Stage {
    /// As the textbook writes it.
    pub symbol: &'static str,
    pub purpose: &'static str,
    pub matrix: Matrix4,
}

impl ViewVolume {
    /// Says what is wrong with a perspective that cannot be normalised.
    pub fn check(&self) -> Result<()> {
        if self.is_perspective && self.prp.z < 0.0 {
            return Err(Diagnostic::error("the PRP lies behind the view plane")
                .hint("VPN points toward the eye, so the PRP's n must be positive"));
        }
        if self.is_perspective && self.front >= self.prp.z {
            return Err(Diagnostic::error("the front plane is at or behind the eye (the PRP)")
                .hint("both planes must be less than the PRP's n"));
        }
        Ok(())
    }

    /// The matrices, in the order that they act.
    pub fn stages(&self) -> Vec<Stage> {
        let Self { stance: Stance { vrp, axes, .. }, prp, window, front, back, .. } = *self;
        let stage = |symbol, purpose, matrix| Stage { symbol, purpose, matrix };
        let to_origin = |point: Point3| Matrix4::translate(-point.x, -point.y, -point.z);
        let (centre, [sx, sy]) = (window.centre(), [2.0 / window.width(), 2.0 / window.height()]);
        // The direction of projection is the window's centre less the PRP.
        let shear = Matrix4::shear(Axis::Z, (centre.x - prp.x) / prp.z, (centre.y - prp.y) / prp.z);
        let shear = stage("H", "shear the line of sight onto the z axis", shear);
        let mut stages = vec![
            stage("T₁", "move the view reference point to the origin", to_origin(vrp)),
            stage("R", "turn u, v, n onto x, y, z", Matrix4::from_rows(axes)),
        ];
        if self.is_perspective {
            let to_back = 1.0 / (prp.z - back);
            let scale = Matrix4::scale(sx * prp.z * to_back, sy * prp.z * to_back, to_back);
            // With z_min = −(prp_n − F) / (prp_n − B), these are 1 / (1 + z_min) and −z_min / (1 + z_min).
            let [slope, offset] = [back, front].map(|plane| (prp.z - plane) / (front - back));
            let mut unfold = Matrix4::IDENTITY;
            unfold.rows[2..].copy_from_slice(&[[0.0, 0.0, slope, offset], [0.0, 0.0, -1.0, 0.0]]);
            stages.extend([
                stage("T₂", "move the eye to the origin", to_origin(prp)),
                shear,
                stage("S", "scale the sides to 45° and the back to z = -1", scale),
                stage("M", "unfold the frustum into a box", unfold),
            ]);
        } else {
            let front_centre = Point3::new(centre.x, centre.y, front);
            stages.extend([
                shear,
                stage("T₂", "move the middle of the front to the origin", to_origin(front_centre)),
                stage(
                    "S",
                    "scale the box to 2 × 2 × 1",
                    Matrix4::scale(sx, sy, 1.0 / (front - back)),
                ),
            ]);
        }
        stages
    }

    /// From world coordinates to the normalised volume, before the division by w.
    pub fn normalising(&self) -> Matrix4 {
        self.stages().iter().fold(Matrix4::IDENTITY, |so_far, stage| so_far.then(&stage.matrix))
    }

    /// The n of the points whose normalised depth is `z`.
    pub fn n_at(&self, z: f64) -> f64 {
        let [front, back] = [self.front, self.back].map(|n| self.straightened(n));
        let straight = front + z * (front - back);
        if self.is_perspective { self.prp.z - 1.0 / straight } else { straight }
    }

    /// The normalised depth of the points at `n`.
    pub fn z_at(&self, n: f64) -> f64 {
        let [front, back, here] = [self.front, self.back, n].map(|n| self.straightened(n));
        (here - front) / (front - back)
    }

    /// What z is a linear function of: n itself, or in a perspective 1 over the distance from the eye.
    fn straightened(&self, n: f64) -> f64 {
        if self.is_perspective { 1.0 / (self.prp.z - n) } else { n }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Vector3;

    #[test]
    fn the_corners_of_an_off_centre_volume_become_those_of_the_normalised_one() {
        let vrp = Point3::new(1.0, -2.0, 3.0);
        let stance = Stance::new(vrp, Vector3::new(1.0, 2.0, 2.0), Vector3::Y).unwrap();
        let [u, v, n] = stance.axes;
        let (prp, window) = (Point3::new(3.0, -1.0, 10.0), Rect::new(-1.0, 2.0, 5.0, 4.0));
        for is_perspective in [false, true] {
            let volume = ViewVolume { stance, prp, window, front: 4.0, back: -6.0, is_perspective };
            let square = Rect::<crate::geometry::World>::new(-1.0, -1.0, 1.0, 1.0);
            for (corner, expected) in window.corners().into_iter().zip(square.corners()) {
                for (plane, z) in [(4.0, 0.0), (-6.0, -1.0)] {
                    let through = if is_perspective { corner } else { window.centre() };
                    let p = Point3::from(corner) + (prp - Point3::from(through)) * (plane / prp.z);
                    let world = vrp + u * p.x + v * p.y + n * p.z;
                    let normalised = volume.normalising().project(world).divided();
                    assert!((normalised - Point3::new(expected.x, expected.y, z)).length() < 1e-12);
                }
            }
            let z = volume.normalising().project(vrp + n).divided().z;
            assert!((volume.z_at(1.0) - z).abs() < 1e-12 && (volume.n_at(z) - 1.0).abs() < 1e-12);
        }
    }
}
