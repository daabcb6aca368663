//! Back-face culling: a face of a closed solid that is turned away is hidden by the solid's front.

use crate::geometry::Vector3;

/// Whether the viewer is behind the plane of a face, or sees only its edge. `normal` points out of
/// its front, and `toward_viewer` runs along the projector from any point of it.
pub fn is_turned_away(normal: Vector3, toward_viewer: Vector3) -> bool {
    normal.dot(toward_viewer) <= 1e-12 * normal.length() * toward_viewer.length()
}
