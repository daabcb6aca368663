//! An order for drawing many lines that keeps the moves between them short.

use super::kd_tree::KdTree;
use super::{Point, Screen};

/// The end by which each line is entered, in order: from `start`, always on to the nearest free end.
/// Ends `2n` and `2n + 1` are those of line `n`.
pub fn nearest_first(ends: &[Point<Screen>], start: Point<Screen>) -> Vec<usize> {
    let mut free = KdTree::new(ends);
    let mut tour = Vec::with_capacity(ends.len() / 2);
    let mut position = start;
    while let Some(end) = free.nearest(position) {
        free.remove(end);
        free.remove(end ^ 1);
        tour.push(end);
        position = ends[end ^ 1];
    }
    tour
}
