//! The painter's algorithm: polygons are painted over one another from the back, with no test of
//! depth at any pixel.
//!
//! 1. The polygons are sorted by their greatest distance.
//! 2. The farthest, P, is painted if against each waiting polygon Q it passes one [`Test`].
//! 3. If it passes none, Q is moved ahead of it, and is tested in its turn.
//! 4. Where polygons pierce or go round in a cycle, no order is right, so they are split.
//!
//! ```
//! use beamrace::geometry::Point3;
//! use beamrace::hidden::ScreenTriangle;
//! use beamrace::hidden::painter::{self, Step, Test};
//!
//! let at_depth = |z| ScreenTriangle::new([[0.0, 0.0, z], [4.0, 0.0, z], [0.0, 4.0, z]].map(Point3::from));
//! let steps = painter::steps(&[at_depth(-2.0).unwrap(), at_depth(-5.0).unwrap()])?;
//! assert_eq!(steps[0], Step::Compare { p: 1, q: 0, passed: Some(Test::DepthsApart) });
//! assert!(matches!(steps[1], Step::Paint { polygon: 1, .. }));
//! # Ok::<(), beamrace::Diagnostic>(())
//! ```

mod overlap_tests;
mod polygon;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem;
use std::ops::ControlFlow;

pub use overlap_tests::Test;
use overlap_tests::{test_corners, test_extents};
use polygon::Polygon;

use super::bvh::{Bvh, Query};
use super::id_buffer::{IdBuffer, VisibleSpan};
use super::screen_triangle::ScreenTriangle;
use crate::geometry::{PixelRect, Point3};
use crate::pipeline::budget::Budget;
use crate::support::diagnostic::{Diagnostic, Result};

/// One thing that the algorithm does. The triangles are polygons 0, 1, 2…, and halves take the next numbers.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Step {
    /// Tests one polygon against another. Those that lie well apart on the screen are not paired.
    Compare {
        /// The polygon that is to be painted.
        p: usize,
        /// One that is still waiting.
        q: usize,
        /// The first test that it passes. With none, they are reordered or split.
        passed: Option<Test>,
    },
    /// Replaces a polygon by its parts behind a plane and in front of it.
    Split {
        /// The polygon that is cut.
        polygon: usize,
        /// The triangle whose plane cuts it.
        by: usize,
        /// The numbers of its parts.
        halves: [usize; 2],
    },
    /// Paints a polygon over all that is there.
    Paint {
        /// Its number.
        polygon: usize,
        /// The triangle that it is part of.
        triangle: usize,
        /// Its corners.
        corners: Vec<Point3>,
    },
}

/// All that the algorithm does with `triangles`, whose z must not be above 0.
pub fn steps(triangles: &[ScreenTriangle]) -> Result<Vec<Step>> {
    let mut steps = Vec::new();
    let budget = &Budget::default();
    sort(triangles, budget, |step| {
        steps.push(step);
        budget.spend(1.0, 200)
    })?;
    Ok(steps)
}

/// The pixels of `within` that each triangle is left with.
pub(crate) fn visible_spans(
    triangles: &[ScreenTriangle],
    within: PixelRect,
    budget: &Budget,
) -> Result<Vec<VisibleSpan>> {
    let mut ids = IdBuffer::new(within);
    budget.spend(ids.area() as f64, 2)?;
    sort(triangles, budget, |step| match step {
        Step::Paint { triangle, corners, .. } => {
            budget.spend(ids.cover(&corners, |_, _, row| row.fill(IdBuffer::id_of(triangle))), 1)
        }
        _ => Ok(()),
    })?;
    Ok(ids.spans())
}

fn sort(
    triangles: &[ScreenTriangle],
    budget: &Budget,
    on_step: impl FnMut(Step) -> Result<()>,
) -> Result<()> {
    let mut sorter = DepthSorter {
        triangles,
        bvh: Bvh::new(triangles),
        polygons: Vec::new(),
        states: Vec::new(),
        queue: BinaryHeap::new(),
        stack: Vec::new(),
        budget,
        on_step,
    };
    // Step 1.
    for (number, triangle) in triangles.iter().enumerate() {
        sorter.add(Polygon::new(triangle.corners.to_vec(), triangle, number));
    }
    sorter.paint_all().map_err(|_| {
        Diagnostic::error("the faces are too many or too tangled for the painter's algorithm")
            .hint("`hidden zbuffer` gives the same picture with no sorting or splitting")
    })
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    /// On the stack of those that wait for one another.
    Moved,
    Painted,
    /// Replaced by these two.
    Split([usize; 2]),
}

/// A polygon on the stack, with the others that it has yet to be tested against.
struct PendingPolygon {
    polygon: usize,
    untested: Vec<usize>,
}

struct DepthSorter<'a, F> {
    triangles: &'a [ScreenTriangle],
    bvh: Bvh,
    /// The whole triangles come first, each at its own number.
    polygons: Vec<Polygon<'a>>,
    states: Vec<State>,
    /// The polygons by their greatest distance, farthest on top.
    queue: BinaryHeap<(u64, Reverse<usize>)>,
    stack: Vec<PendingPolygon>,
    budget: &'a Budget,
    on_step: F,
}

impl<'a, F: FnMut(Step) -> Result<()>> DepthSorter<'a, F> {
    fn add(&mut self, polygon: Polygon<'a>) -> usize {
        let number = self.polygons.len();
        // The bits of a positive float sort as the float does.
        self.queue.push((polygon.extent[0].z.abs().to_bits(), Reverse(number)));
        self.polygons.push(polygon);
        self.states.push(State::Waiting);
        number
    }

    /// Step 2.
    fn paint_all(&mut self) -> Result<()> {
        while let Some(&(_, Reverse(farthest))) = self.queue.peek() {
            match self.states[farthest] {
                State::Waiting => self.move_ahead(farthest)?,
                _ => drop(self.queue.pop()),
            }
            while let Some(pending) = self.stack.last_mut() {
                match (pending.polygon, pending.untested.pop()) {
                    (p, Some(q)) => self.compare(p, q)?,
                    (p, None) => self.paint(p)?,
                }
            }
        }
        Ok(())
    }

    /// Makes `polygon` the next to be painted, once it has been tested against those near it.
    fn move_ahead(&mut self, polygon: usize) -> Result<()> {
        self.states[polygon] = State::Moved;
        let mut untested = Vec::new();
        let work = self.bvh.search(&Query::rectangle(self.polygons[polygon].extent), |other| {
            if other != self.polygons[polygon].triangle && self.states[other] != State::Painted {
                untested.push(other);
            }
            ControlFlow::Continue(())
        });
        self.stack.push(PendingPolygon { polygon, untested });
        self.budget.spend(work, 10)
    }

    fn paint(&mut self, polygon: usize) -> Result<()> {
        self.stack.pop();
        self.states[polygon] = State::Painted;
        let Polygon { corners, triangle, .. } = &mut self.polygons[polygon];
        (self.on_step)(Step::Paint { polygon, triangle: *triangle, corners: mem::take(corners) })
    }

    /// Tests `p`, which is on top of the stack, against `q`.
    fn compare(&mut self, p: usize, q: usize) -> Result<()> {
        self.budget.spend(1.0, 15)?;
        if self.states[q] == State::Painted {
            return Ok(());
        }
        let mut passed = test_extents(&self.polygons[p], &self.polygons[q]);
        if let (None, State::Split(halves)) = (passed, self.states[q]) {
            if halves.iter().all(|&half| self.states[half] == State::Painted) {
                self.states[q] = State::Painted;
            }
            self.test_again(&halves);
            return Ok(());
        }
        if passed.is_none() {
            self.budget.spend(1.0, 60)?;
            passed = test_corners(&self.polygons[p], &self.polygons[q]);
        }
        (self.on_step)(Step::Compare { p, q, passed })?;
        if passed.is_some() { Ok(()) } else { self.reorder_or_split(p, q) }
    }

    /// Steps 3 and 4, where `p` might obscure `q`.
    fn reorder_or_split(&mut self, p: usize, q: usize) -> Result<()> {
        let [first, second] = [&self.polygons[p], &self.polygons[q]];
        let pierce = first.straddles(second.plane) && second.straddles(first.plane);
        match self.states[q] {
            // Splitting the smaller leaves fewer pieces to be split again.
            State::Waiting if pierce && second.breadth() < first.breadth() => {
                self.split(q, first.triangle)?;
                self.test_again(&[q]);
                Ok(())
            }
            _ if pierce => self.split_stack(self.stack.len() - 1, second.triangle),
            // Each polygon from `q` up must follow the next, so they go round in a cycle. It passes
            // behind the plane of any one of them and comes back, so that plane cuts it.
            State::Moved => {
                let start = self.stack.iter().rposition(|pending| pending.polygon == q);
                self.split_stack(start.unwrap_or(0), first.triangle)
            }
            _ => {
                self.test_again(&[q]);
                self.move_ahead(q)
            }
        }
    }

    fn test_again(&mut self, polygons: &[usize]) {
        if let Some(pending) = self.stack.last_mut() {
            pending.untested.extend(polygons);
        }
    }

    /// Splits the stack's polygons from `start` up by the plane of triangle `by`, and takes them off
    /// it. If rounding leaves none to split, the order between them cannot matter.
    fn split_stack(&mut self, start: usize, by: usize) -> Result<()> {
        let polygons: Vec<_> = self.stack[start..].iter().map(|pending| pending.polygon).collect();
        self.budget.spend(polygons.len() as f64, 50)?;
        if polygons.iter().any(|&polygon| self.polygons[polygon].straddles(&self.triangles[by])) {
            self.stack.truncate(start);
            for polygon in polygons {
                self.states[polygon] = State::Waiting;
                self.split(polygon, by)?;
            }
        }
        Ok(())
    }

    /// Splits `polygon` in two, if the plane of triangle `by` passes through it.
    fn split(&mut self, polygon: usize, by: usize) -> Result<()> {
        let plane = &self.triangles[by];
        if !self.polygons[polygon].straddles(plane) {
            return Ok(());
        }
        let halves = self.polygons[polygon].halves(plane).map(|half| self.add(half));
        self.polygons[polygon].corners = Vec::new();
        self.states[polygon] = State::Split(halves);
        (self.on_step)(Step::Split { polygon, by, halves })?;
        self.budget.spend(1.0, 2000)
    }
}
