//! Points and vectors of space, in right-handed coordinates.

use std::ops::{Add, Mul, Neg, Sub};

use super::Point;
use crate::support::names::named_enum;

named_enum! {
    /// A coordinate axis.
    pub enum Axis {
        /// To the right.
        X = "x",
        /// Up.
        Y = "y",
        /// Toward the default viewer.
        Z = "z",
    }
}

impl Axis {
    /// The unit vector along it.
    pub fn direction(self) -> Vector3 {
        [Vector3::X, Vector3::Y, Vector3::Z][self as usize]
    }
}

/// A position in space.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point3 {
    /// To the right.
    pub x: f64,
    /// Up.
    pub y: f64,
    /// Toward the default viewer.
    pub z: f64,
}

/// A displacement in space.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vector3 {
    /// To the right.
    pub x: f64,
    /// Up.
    pub y: f64,
    /// Toward the default viewer.
    pub z: f64,
}

/// A position in homogeneous coordinates: (x/w, y/w, z/w), with the division still to come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point4 {
    /// w times the distance to the right.
    pub x: f64,
    /// w times the distance up.
    pub y: f64,
    /// w times the distance toward the viewer.
    pub z: f64,
    /// The divisor. After a perspective matrix it is negative behind the eye.
    pub w: f64,
}

impl Point3 {
    /// The point (0, 0, 0).
    pub const ORIGIN: Self = Self::new(0.0, 0.0, 0.0);

    /// The point (x, y, z).
    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    /// The point that lies a fraction `t` of the way to `other`.
    pub fn lerp(self, other: Self, t: f64) -> Self {
        self + (other - self) * t
    }

    /// One of the coordinates.
    pub(crate) fn along(self, axis: Axis) -> f64 {
        [self.x, self.y, self.z][axis as usize]
    }

    /// The point without its z.
    pub(crate) fn xy(self) -> Point {
        Point::new(self.x, self.y)
    }

    /// Whether all three coordinates are ordinary numbers.
    pub fn is_finite(self) -> bool {
        self.x.is_finite() && self.y.is_finite() && self.z.is_finite()
    }
}

impl Vector3 {
    /// The unit vector along the x axis.
    pub const X: Self = Self::new(1.0, 0.0, 0.0);
    /// The unit vector along the y axis.
    pub const Y: Self = Self::new(0.0, 1.0, 0.0);
    /// The unit vector along the z axis.
    pub const Z: Self = Self::new(0.0, 0.0, 1.0);

    /// The vector (x, y, z).
    pub const fn new(x: f64, y: f64, z: f64) -> Self {
        Self { x, y, z }
    }

    /// Newell's normal of a polygon, which need be neither convex nor quite flat. It is twice as
    /// long as the area, and points to the side from which the corners run anticlockwise.
    pub fn normal_of(corners: &[Point3]) -> Self {
        let fan = corners.windows(2).skip(1);
        fan.map(|side| (side[0] - corners[0]).cross(side[1] - corners[0]))
            .fold(Self::default(), Add::add)
    }

    /// The dot product.
    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y + self.z * other.z
    }

    /// The cross product.
    pub fn cross(self, other: Self) -> Self {
        Self::new(
            self.y * other.z - self.z * other.y,
            self.z * other.x - self.x * other.z,
            self.x * other.y - self.y * other.x,
        )
    }

    /// The Euclidean length.
    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The unit vector in this direction, if there is a direction.
    pub fn unit(self) -> Option<Self> {
        let length = self.length();
        (length > 0.0 && length.is_finite())
            .then(|| Self::new(self.x / length, self.y / length, self.z / length))
    }
}

impl Point4 {
    /// The point that lies a fraction `t` of the way to `other`, as measured before the division.
    pub fn lerp(self, other: Self, t: f64) -> Self {
        let mix = |from: f64, to: f64| from + (to - from) * t;
        Self {
            x: mix(self.x, other.x),
            y: mix(self.y, other.y),
            z: mix(self.z, other.z),
            w: mix(self.w, other.w),
        }
    }

    /// The point that it stands for.
    pub fn divided(self) -> Point3 {
        Point3::new(self.x / self.w, self.y / self.w, self.z / self.w)
    }
}

impl From<[f64; 3]> for Point3 {
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self::new(x, y, z)
    }
}

impl From<[f64; 3]> for Vector3 {
    fn from([x, y, z]: [f64; 3]) -> Self {
        Self::new(x, y, z)
    }
}

/// The plane is the part of space where z = 0.
impl From<Point> for Point3 {
    fn from(point: Point) -> Self {
        Self::new(point.x, point.y, 0.0)
    }
}

impl From<Point3> for Point4 {
    fn from(Point3 { x, y, z }: Point3) -> Self {
        Self { x, y, z, w: 1.0 }
    }
}

macro_rules! in_each_coordinate {
    ($($left:ident $trait:ident $method:ident $right:ident = $output:ident;)+) => {$(
        impl $trait<$right> for $left {
            type Output = $output;
            fn $method(self, other: $right) -> $output {
                $output::new(self.x.$method(other.x), self.y.$method(other.y), self.z.$method(other.z))
            }
        }
    )+};
}

in_each_coordinate! {
    Point3 Add add Vector3 = Point3;
    Point3 Sub sub Vector3 = Point3;
    Point3 Sub sub Point3 = Vector3;
    Vector3 Add add Vector3 = Vector3;
    Vector3 Sub sub Vector3 = Vector3;
}

impl Mul<f64> for Vector3 {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self::new(self.x * factor, self.y * factor, self.z * factor)
    }
}

impl Neg for Vector3 {
    type Output = Self;
    fn neg(self) -> Self {
        self * -1.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_normal_of_a_concave_polygon_is_twice_its_area() {
        let ell = [(2.0, 1.0), (1.0, 1.0), (1.0, 2.0), (0.0, 2.0), (0.0, 0.0), (2.0, 0.0)];
        let corners = ell.map(|(x, y)| Point3::new(x, y, 7.0));
        assert_eq!(Vector3::normal_of(&corners), Vector3::Z * 6.0);
    }
}
