//! Nicholl–Lee–Nicholl line clipping: find which sides are crossed before finding any crossing.
//!
//! Rays from P₁ through the window's corners divide the plane into wedges, and the wedge that holds
//! P₂ names the sides. The textbook treats three positions of P₁ and reflects the other six onto
//! them. Numbering the sides anticlockwise, and comparing slopes by cross products, covers all nine.

use super::side::{Side, snap};
use crate::geometry::{Point, Rect};

/// One test. A corner is given by its index in [`Rect::corners`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// Both ends are beyond this side, so the line is rejected.
    BothBeyond(Side),
    /// The line is compared with the ray through a corner on the window's outline as P₁ sees it.
    #[non_exhaustive]
    Outline {
        /// The corner.
        corner: usize,
        /// (P₂ − P₁) × (corner − P₁), which is positive if the corner is to the left of the line.
        turn: f64,
        /// Whether the line passes outside the corner, and so is rejected.
        misses: bool,
    },
    /// The line comes in or goes out.
    #[non_exhaustive]
    Crosses {
        /// 0 if it comes in, and 1 if it goes out.
        end: usize,
        /// The side that it crosses.
        side: Side,
        /// Where it could be either of two sides: the corner between them, and its turn.
        ray: Option<(usize, f64)>,
    },
}

/// The sides that `point` is beyond, as the anticlockwise indices of the first and the last.
fn sides_beyond<S: Copy>(point: Point<S>, window: Rect<S>) -> Option<[usize; 2]> {
    let beyond = |index: usize| Side::ANTICLOCKWISE[index % 4].excludes(point, window);
    let first = (0..4).find(|&index| beyond(index) && !beyond(index + 3))?;
    Some([first, (first + usize::from(beyond(first + 1))) % 4])
}

/// A step for each test, until one rejects the line. A line that is wholly inside needs none.
///
/// ```
/// use beamrace::clip::{Side, nicholl_lee_nicholl::{self, Step}};
/// use beamrace::geometry::{Point, Rect};
///
/// let line: [Point; 2] = [Point::new(10.0, 10.0), Point::new(150.0, 60.0)];
/// let mut steps = nicholl_lee_nicholl::steps(line, Rect::new(0.0, 0.0, 100.0, 50.0));
/// assert!(matches!(steps.next(), Some(Step::Crosses { end: 1, side: Side::Right, .. })));
/// ```
pub fn steps<S: Copy>(line: [Point<S>; 2], window: Rect<S>) -> impl Iterator<Item = Step> {
    let turn = move |corner: usize| (line[1] - line[0]).cross(window.corners()[corner] - line[0]);
    let beyond = line.map(|end| sides_beyond(end, window));

    let shared = Side::ALL.into_iter().find(|s| line.iter().all(|&end| s.excludes(end, window)));
    let outline =
        beyond[0].into_iter().flat_map(|[first, last]| [(first, 1.0), ((last + 1) % 4, -1.0)]);
    let outline = outline.map(move |(corner, expected)| Step::Outline {
        corner,
        turn: turn(corner),
        misses: turn(corner) * expected < 0.0,
    });
    let crossings = (0..2).filter_map(move |end| {
        let [first, last] = beyond[end]?;
        let ray = (first != last).then(|| (last, turn(last)));
        let takes_last = ray.is_some_and(|(_, turn)| (turn > 0.0) == (end == 0));
        let side = Side::ANTICLOCKWISE[if takes_last { last } else { first }];
        Some(Step::Crosses { end, side, ray })
    });

    let mut is_rejected = false;
    let tests = shared.map(Step::BothBeyond).into_iter().chain(outline).chain(crossings);
    tests.take_while(move |step| !std::mem::replace(&mut is_rejected, step.rejects()))
}

impl Step {
    fn rejects(self) -> bool {
        matches!(self, Self::BothBeyond(_) | Self::Outline { misses: true, .. })
    }
}

pub(crate) fn clip<S: Copy>(line: [Point<S>; 2], window: Rect<S>) -> Option<[Point<S>; 2]> {
    steps(line, window).try_fold(line, |mut visible, step| {
        if let Step::Crosses { end, side, .. } = step {
            visible[end] = snap(side.crossing(line, window), window);
        }
        (!step.rejects()).then_some(visible)
    })
}
