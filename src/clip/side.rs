//! The four sides of a window, and where a line crosses them.

use crate::geometry::{Point, Rect};

/// A side of the window, extended without end. Its number is its bit in a region code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// x = xmin.
    Left = 1,
    /// x = xmax.
    Right = 2,
    /// y = ymin.
    Bottom = 4,
    /// y = ymax.
    Top = 8,
}

impl Side {
    /// In the order in which the textbook takes them.
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Bottom, Self::Top];
    /// In the order of [`Rect::corners`]: each starts at the corner with the same index.
    pub(crate) const ANTICLOCKWISE: [Self; 4] = [Self::Bottom, Self::Right, Self::Top, Self::Left];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Left => "left",
            Self::Right => "right",
            Self::Bottom => "bottom",
            Self::Top => "top",
        }
    }

    /// How far `point` is on the window's side of this one. It is negative outside.
    pub(crate) fn depth<S: Copy>(self, point: Point<S>, window: Rect<S>) -> f64 {
        match self {
            Self::Left => point.x - window.min.x,
            Self::Right => window.max.x - point.x,
            Self::Bottom => point.y - window.min.y,
            Self::Top => window.max.y - point.y,
        }
    }

    pub(crate) fn excludes<S: Copy>(self, point: Point<S>, window: Rect<S>) -> bool {
        self.depth(point, window) < 0.0
    }

    /// Where a line meets this side. The point is exactly on the side, and the same from either end.
    pub(crate) fn crossing<S: Copy>(self, [a, b]: [Point<S>; 2], window: Rect<S>) -> Point<S> {
        let at_x = |x| Point::new(x, intercept([a.x, a.y], [b.x, b.y], x));
        let at_y = |y| Point::new(intercept([a.y, a.x], [b.y, b.x], y), y);
        match self {
            Self::Left => at_x(window.min.x),
            Self::Right => at_x(window.max.x),
            Self::Bottom => at_y(window.min.y),
            Self::Top => at_y(window.max.y),
        }
    }
}

/// The v at which the segment between two points (u, v) has the given `u`.
pub(crate) fn intercept(a: [f64; 2], b: [f64; 2], u: f64) -> f64 {
    let ([u0, v0], [u1, v1]) = if a[0] < b[0] { (a, b) } else { (b, a) };
    let v = if u == u1 {
        v1
    } else if u == u0 || u0.abs().max(v0.abs()).max(u1.abs()).max(v1.abs()) < 1e6 {
        v0 + (u - u0) * (v1 - v0) / (u1 - u0)
    } else {
        // With far ends, v is a small difference of large terms. The fused operations find
        // v₀·u₁ − u₀·v₁ to its last digit, and a power of two keeps the products finite.
        let scale = 0.5_f64.powi(u0.abs().max(u1.abs()).max(1.0).log2() as i32 + 3);
        let [u, u0, u1] = [u, u0, u1].map(|u| u * scale);
        let product = u0 * v1;
        let determinant = v0.mul_add(u1, -product) - u0.mul_add(v1, -product);
        (determinant + 2.0 * u * (v1 / 2.0 - v0 / 2.0)) / (u1 - u0)
    };
    v.max(v0.min(v1)).min(v0.max(v1))
}

/// Puts a crossing that rounding has left a hair outside the window back on its boundary.
pub(super) fn snap<S: Copy>(point: Point<S>, Rect { min, max }: Rect<S>) -> Point<S> {
    Point::new(point.x.max(min.x).min(max.x), point.y.max(min.y).min(max.y))
}

/// Whether a segment lies along one of the window's sides.
pub(super) fn is_along_boundary<S: Copy>(segment: [Point<S>; 2], window: Rect<S>) -> bool {
    Side::ALL.iter().any(|side| segment.iter().all(|&end| side.depth(end, window) == 0.0))
}

/// The size of the largest coordinate.
pub(super) fn magnitude<S: Copy>(points: impl IntoIterator<Item = Point<S>>) -> f64 {
    points.into_iter().fold(0.0, |size, point| point.x.abs().max(point.y.abs()).max(size))
}
