//! Boundary fill and flood fill, a span at a time and with a stack in place of recursion.
//!
//! The two differ only in which pixels count as inside: those that are not of the boundary's
//! colour, or those that are of the seed's. Each step fills the whole run that holds a seed, then
//! stacks one seed for each run that touches it from above or below.

use std::collections::BTreeMap;
use std::iter;
use std::ops::Range;

use super::{Connectivity, Span};
use crate::geometry::{Pixel, PixelRect};

/// The spans of the region that is connected to `seed`, made of pixels that are `inside`.
///
/// The fill stops at the sides of `within`. Its time and memory depend only on the region.
///
/// ```
/// use beamrace::geometry::{Pixel, PixelRect};
/// use beamrace::scan::{self, Connectivity};
///
/// // A diagonal wall holds a 4-connected fill, but an 8-connected one slips through it.
/// let filled = |connectivity| {
///     let is_free = |pixel: Pixel| pixel.x + pixel.y != 2;
///     let spans = scan::seed_fill(Pixel::new(0, 0), connectivity, PixelRect::of_size(3, 3), is_free);
///     spans.iter().flat_map(|span| span.pixels()).count()
/// };
/// assert_eq!((filled(Connectivity::Four), filled(Connectivity::Eight)), (3, 6));
/// ```
pub fn seed_fill(
    seed: Pixel,
    connectivity: Connectivity,
    within: PixelRect,
    inside: impl Fn(Pixel) -> bool,
) -> Vec<Span> {
    let mut fill = SeedFill::new(seed, connectivity, within, inside);
    iter::from_fn(|| fill.pop().map(|seed| fill.spread(seed))).collect()
}

/// One seed taken from the stack.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step {
    /// The seed.
    pub seed: Pixel,
    /// The run that holds it, which is filled.
    pub span: Span,
    /// The seeds that it puts on the stack, the top one last.
    pub pushed: Vec<Pixel>,
    /// How many seeds the stack then holds.
    pub stack_depth: usize,
}

/// A step for each run that is filled.
///
/// ```
/// use beamrace::geometry::{Pixel, PixelRect};
/// use beamrace::scan::{Connectivity, seed_fill};
///
/// let (seed, page) = (Pixel::new(2, 1), PixelRect::of_size(4, 3));
/// let first = seed_fill::steps(seed, Connectivity::Four, page, |_| true).next().unwrap();
/// assert_eq!(first.span.x, 0..4);
/// assert_eq!(first.pushed, [Pixel::new(0, 0), Pixel::new(0, 2)]);
/// ```
pub fn steps(
    seed: Pixel,
    connectivity: Connectivity,
    within: PixelRect,
    inside: impl Fn(Pixel) -> bool,
) -> impl Iterator<Item = Step> {
    let mut fill = SeedFill::new(seed, connectivity, within, inside);
    iter::from_fn(move || {
        let seed = fill.pop()?;
        let waiting = fill.stack.len();
        let span = fill.spread(seed);
        let pushed = fill.stack[waiting..].to_vec();
        Some(Step { seed, span, pushed, stack_depth: fill.stack.len() })
    })
}

/// A fill in progress.
struct SeedFill<F> {
    stack: Vec<Pixel>,
    /// For each row, the runs that are already filled, from left to right.
    filled: BTreeMap<i64, Vec<Range<i64>>>,
    /// How far past its ends a span touches the rows beside it.
    reach: i64,
    within: PixelRect,
    inside: F,
}

impl<F: Fn(Pixel) -> bool> SeedFill<F> {
    fn new(seed: Pixel, connectivity: Connectivity, within: PixelRect, inside: F) -> Self {
        // With the outermost coordinates set aside, every pixel has neighbours to look at.
        let within = within.intersection(PixelRect::ALL.grown(-2));
        let reach = i64::from(connectivity == Connectivity::Eight);
        let stack = Vec::from_iter((within.contains(seed) && inside(seed)).then_some(seed));
        Self { stack, filled: BTreeMap::new(), reach, within, inside }
    }

    /// Takes the next seed. A run may have been filled from its other side while its seed waited.
    fn pop(&mut self) -> Option<Pixel> {
        loop {
            let seed = self.stack.pop()?;
            if self.filled_to(seed).is_none() {
                return Some(seed);
            }
        }
    }

    /// Fills the run that holds `seed`, and stacks the runs below and above it.
    fn spread(&mut self, seed: Pixel) -> Span {
        let span = self.fill_run(seed);
        self.stack_runs(&span, seed.y - 1);
        self.stack_runs(&span, seed.y + 1);
        span
    }

    /// The end of the filled run that holds `pixel`, if there is one.
    fn filled_to(&self, Pixel { x, y }: Pixel) -> Option<i64> {
        let runs = self.filled.get(&y)?;
        let run = runs.get(runs.partition_point(|run| run.end <= x))?;
        run.contains(&x).then_some(run.end)
    }

    /// The first of `columns` in row `y` that is, or is not, inside.
    fn first(
        &self,
        is_inside: bool,
        mut columns: impl Iterator<Item = i64>,
        y: i64,
    ) -> Option<i64> {
        columns.find(|&x| (self.inside)(Pixel::new(x, y)) == is_inside)
    }

    fn fill_run(&mut self, Pixel { x, y }: Pixel) -> Span {
        let (left, end) = (self.within.min.x, self.within.max.x + 1);
        let start = self.first(false, (left..x).rev(), y).map_or(left, |wall| wall + 1);
        let run = start..self.first(false, x + 1..end, y).unwrap_or(end);
        let runs = self.filled.entry(y).or_default();
        runs.insert(runs.partition_point(|other| other.start < start), run.clone());
        Span { y, x: run }
    }

    /// Stacks the leftmost pixel of each unfilled run of row `y` that touches `span`.
    fn stack_runs(&mut self, span: &Span, y: i64) {
        let PixelRect { min, max } = self.within;
        if !(min.y..=max.y).contains(&y) {
            return;
        }
        let mut next = (span.x.start - self.reach).max(min.x);
        let end = (span.x.end + self.reach).min(max.x + 1);
        while let Some(x) = self.first(true, next..end, y) {
            next = self.filled_to(Pixel::new(x, y)).unwrap_or_else(|| {
                self.stack.push(Pixel::new(x, y));
                self.first(false, x + 1..end, y).unwrap_or(end)
            });
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use proptest::prelude::*;

    use super::*;
    use crate::scan::testing::{each_once, pixel, pixels_of, rect, seeded, touch};

    #[test]
    fn a_whole_screen_is_filled_a_row_at_a_time() {
        let screen = PixelRect::of_size(1920, 1080);
        let spans = seed_fill(Pixel::new(900, 500), Connectivity::Four, screen, |_| true);
        assert!(spans.len() == 1080 && spans.iter().all(|span| span.x == (0..1920)));
    }

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn a_fill_reaches_what_steps_from_pixel_to_pixel_reach(
            walls in proptest::collection::hash_set(pixel(5), 0..70),
            seed in pixel(3), within in rect(6), diagonals: bool,
        ) {
            let mut open: HashSet<_> = pixels_of(within).filter(|at| !walls.contains(at)).collect();
            let mut reached = Vec::from_iter(open.take(&seed));
            let mut next = 0;
            while let Some(&from) = reached.get(next) {
                let is_step = |to: &Pixel| touch(from, *to) && (diagonals || from.x == to.x || from.y == to.y);
                reached.extend(open.extract_if(is_step));
                next += 1;
            }
            let connectivity = if diagonals { Connectivity::Eight } else { Connectivity::Four };
            let spans = seed_fill(seed, connectivity, within, |at| !walls.contains(&at));
            prop_assert_eq!(each_once(spans.iter().flat_map(Span::pixels)), each_once(reached));
        }
    }
}
