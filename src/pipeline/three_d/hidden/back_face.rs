//! Back-face culling: a face of a closed solid that is turned away is hidden by the solid's front.
//!
//! The plane of a face is Ax + By + Cz + D = 0, and its normal N = (A, B, C) points out of the solid.
//! With V along the line of sight, it is a back face where V·N ≥ 0. Looking down the z axis,
//! V = (0, 0, −1), and the test is C ≤ 0.
//!
//! ```
//! use beamrace::geometry::Vector3;
//! use beamrace::hidden::back_face::is_back_face;
//!
//! let view = Vector3::new(0.0, 0.0, -1.0);
//! assert!(!is_back_face(Vector3::new(1.0, 0.0, 2.0), view));
//! assert!(is_back_face(Vector3::new(1.0, 0.0, -2.0), view));
//! ```

use crate::geometry::Vector3;

/// A face whose angle to the line of sight has a smaller sine than this is seen edge on.
const EDGE_ON: f64 = 1e-12;

/// Whether the viewer is behind the plane of a face, or sees only its edge. `normal` points out of
/// its front, and `view` runs from the viewer toward any point of it.
pub fn is_back_face(normal: Vector3, view: Vector3) -> bool {
    view.dot(normal) >= -EDGE_ON * normal.length() * view.length()
}
