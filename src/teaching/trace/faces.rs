//! Polygons in space, as the tables of the hidden-surface methods read and name them.

use super::mark::closed;
use super::numbers::{number, split};
use crate::geometry::{Point, Point3, Vector3};
use crate::support::diagnostic::{Diagnostic, Result};

/// There is a letter for each.
const MOST_FACES: usize = 26;
const MOST_CORNERS: usize = 100;

/// The polygons in a text: three numbers for each corner, and a semicolon between polygons.
pub(super) fn read(text: &str) -> Result<Vec<Vec<Point3>>> {
    let parts: Vec<&str> = text.split([';', '\n']).filter(|part| !part.trim().is_empty()).collect();
    if !(1..=MOST_FACES).contains(&parts.len()) {
        let count = parts.len();
        return Err(Diagnostic::error(format!(
            "there must be from 1 to {MOST_FACES} polygons, and not {count}"
        )));
    }
    parts.into_iter().enumerate().map(|(index, part)| read_one(index, part)).collect()
}

fn read_one(index: usize, text: &str) -> Result<Vec<Point3>> {
    let refusal = |why: &str| Diagnostic::error(format!("polygon {} {why}", name(index)));
    let numbers = split(text).map(number).collect::<Result<Vec<_>>>()?;
    let (corners, rest) = numbers.as_chunks::<3>();
    if !rest.is_empty() || !(3..=MOST_CORNERS).contains(&corners.len()) {
        let count = numbers.len();
        return Err(refusal(&format!(
            "needs three numbers for each of 3 to {MOST_CORNERS} corners, all within the quotes, but has {count}"
        )));
    }
    let corners: Vec<Point3> = corners.iter().map(|&corner| corner.into()).collect();
    let normal = Vector3::normal_of(&corners).unit().ok_or_else(|| refusal("has no area"))?;
    // Corners that are written to three places may be a little off their plane.
    let offsets = corners.iter().map(|&corner| corner - corners[0]);
    let size = offsets.clone().map(Vector3::length).fold(0.0, f64::max);
    match offsets.into_iter().all(|offset| normal.dot(offset).abs() <= 1e-3 * size) {
        true => Ok(corners),
        false => Err(refusal("is not flat")),
    }
}

/// A, B, C and so on.
pub(super) fn name(index: usize) -> String {
    char::from(b'A' + index as u8).into()
}

/// The mean of the corners.
pub(super) fn centre(corners: &[Point3]) -> Point3 {
    let sum =
        corners.iter().fold(Vector3::default(), |sum, &corner| sum + (corner - Point3::ORIGIN));
    Point3::ORIGIN + sum * (corners.len() as f64).recip()
}

/// The closed path that a polygon makes in some view.
pub(super) fn outline(corners: &[Point3], view: impl Fn(Point3) -> Point) -> Vec<Point> {
    closed(&Vec::from_iter(corners.iter().map(|&corner| view(corner))))
}
