//! Cohen–Sutherland line clipping: region codes, and one side of the window at a time.
//!
//! ```text
//!   1001 | 1000 | 1010
//!   -----+------+-----
//!   0001 | 0000 | 0010      top, bottom, right, left
//!   -----+------+-----
//!   0101 | 0100 | 0110
//! ```

use std::iter;

use super::side::{Side, snap};
use crate::geometry::{Point, Rect};

/// What the region codes call for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Action<S> {
    /// Both codes are zero.
    Accept,
    /// The codes share a bit, so both ends are beyond the same side.
    Reject,
    /// An end moves to a side that it is beyond.
    Cut {
        /// Which end: 0 or 1.
        end: usize,
        /// The side.
        side: Side,
        /// Where the line crosses it.
        to: Point<S>,
    },
}

/// One round of the algorithm.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step<S> {
    /// What is left of the line.
    pub line: [Point<S>; 2],
    /// The region codes of its ends.
    pub codes: [u8; 2],
    /// What they call for.
    pub action: Action<S>,
}

/// A bit for each side that `point` is beyond.
pub(crate) fn region_code<S: Copy>(point: Point<S>, window: Rect<S>) -> u8 {
    let left = u8::from(point.x < window.min.x);
    let right = u8::from(point.x > window.max.x);
    let below = u8::from(point.y < window.min.y);
    let above = u8::from(point.y > window.max.y);
    above << 3 | below << 2 | right << 1 | left
}

/// A step for each round, until the line is accepted or rejected.
///
/// ```
/// use beamrace::clip::{Side, cohen_sutherland::{self, Action}};
/// use beamrace::geometry::{Point, Rect};
///
/// let line: [Point; 2] = [Point::new(10.0, 10.0), Point::new(110.0, 40.0)];
/// let steps: Vec<_> = cohen_sutherland::steps(line, Rect::new(0.0, 0.0, 100.0, 50.0)).collect();
/// assert_eq!(steps[0].codes, [0b0000, 0b0010]);
/// assert_eq!(steps[0].action, Action::Cut { end: 1, side: Side::Right, to: (100.0, 37.0).into() });
/// assert_eq!(steps[1].action, Action::Accept);
/// ```
pub fn steps<S: Copy>(whole: [Point<S>; 2], window: Rect<S>) -> impl Iterator<Item = Step<S>> {
    let mut left_over = Some(whole);
    // Beside a corner, rounding could send an end to and fro between two sides for ever.
    let mut sides_done = [0_u8; 2];
    iter::from_fn(move || {
        let line = left_over.take()?;
        let codes = [0, 1].map(|end| region_code(line[end], window) & !sides_done[end]);
        let action = if codes[0] | codes[1] == 0 {
            Action::Accept
        } else if codes[0] & codes[1] != 0 {
            Action::Reject
        } else {
            let end = if codes[0] != 0 { 0 } else { 1 };
            let side = Side::ALL[codes[end].trailing_zeros() as usize];
            // At an upright side y = y₁ + m·(x − x₁), and at a level one x = x₁ + (y − y₁)/m.
            let to = side.crossing(whole, window);
            left_over.insert(line)[end] = to;
            sides_done[end] |= side as u8;
            Action::Cut { end, side, to }
        };
        Some(Step { line, codes, action })
    })
}

pub(crate) fn clip<S: Copy>(line: [Point<S>; 2], window: Rect<S>) -> Option<[Point<S>; 2]> {
    let accepted = steps(line, window).find(|step| matches!(step.action, Action::Accept))?;
    Some(accepted.line.map(|end| snap(end, window)))
}
