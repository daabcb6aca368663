//! The painter's algorithm: polygons are painted over one another from the back, with no test of
//! depth at any pixel.
//!
//! The farthest polygon is painted next unless it might obscure one that is still waiting. That one
//! is then moved ahead of it. Where polygons pierce or go round in a cycle, no order is right, so
//! they are split.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use super::bvh::{Index, Probe};
use super::facet::{extent, left_of, sides};
use super::id_buffer::Frame;
use super::{Facet, Run, TOUCHING};
use crate::geometry::{PixelRect, Point3};
use crate::pipeline::budget::Budget;
use crate::support::diagnostic::{Diagnostic, Result};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    /// On the stack of those that wait for one another.
    Moved,
    Painted,
    /// Replaced by these two.
    Split([usize; 2]),
}

/// A facet, or a convex part of one.
struct Piece {
    corners: Vec<Point3>,
    extent: [Point3; 2],
    facet: usize,
    state: State,
}

/// A piece on the stack, with the others that it has yet to be tested against.
struct Turn {
    piece: usize,
    rivals: Vec<usize>,
}

struct Painter<'a> {
    facets: &'a [Facet],
    index: Index,
    /// The whole facets come first, each at its own number.
    pieces: Vec<Piece>,
    /// The pieces by their greatest depth, farthest on top.
    queue: BinaryHeap<(u64, Reverse<usize>)>,
    stack: Vec<Turn>,
    frame: Frame,
    budget: &'a Budget,
}

/// The pixels of `within` that each facet is left with.
pub fn runs(facets: &[Facet], within: PixelRect, budget: &Budget) -> Result<Vec<Run>> {
    let (index, frame) = (Index::new(facets), Frame::new(within));
    let (pieces, queue, stack) = Default::default();
    let mut painter = Painter { facets, index, pieces, queue, stack, frame, budget };
    for (number, facet) in facets.iter().enumerate() {
        painter.add(facet.corners.to_vec(), number);
    }
    painter.paint_all().map_err(|_| {
        Diagnostic::error("the faces are too many or too tangled for the painter's algorithm")
            .hint("`hidden zbuffer` gives the same picture with no sorting or splitting")
    })?;
    Ok(painter.frame.runs())
}

impl Painter<'_> {
    fn add(&mut self, corners: Vec<Point3>, facet: usize) -> usize {
        let (number, extent) = (self.pieces.len(), extent(&corners));
        // The bits of a positive float sort as the float does.
        self.queue.push((extent[0].z.abs().to_bits(), Reverse(number)));
        self.pieces.push(Piece { corners, extent, facet, state: State::Waiting });
        number
    }

    fn paint_all(&mut self) -> Result<()> {
        self.budget.spend(self.frame.area() as f64, 2)?;
        while let Some(&(_, Reverse(farthest))) = self.queue.peek() {
            match self.pieces[farthest].state {
                State::Waiting => self.move_ahead(farthest)?,
                _ => drop(self.queue.pop()),
            }
            while let Some(turn) = self.stack.last_mut() {
                match (turn.piece, turn.rivals.pop()) {
                    (piece, Some(rival)) => self.compare(piece, rival)?,
                    (piece, None) => self.paint(piece)?,
                }
            }
        }
        Ok(())
    }

    fn move_ahead(&mut self, piece: usize) -> Result<()> {
        self.pieces[piece].state = State::Moved;
        let mut rivals = Vec::new();
        let work = self.index.search(&Probe::rectangle(self.pieces[piece].extent), |facet| {
            if facet != self.pieces[piece].facet && self.pieces[facet].state != State::Painted {
                rivals.push(facet);
            }
            ControlFlow::Continue(())
        });
        self.stack.push(Turn { piece, rivals });
        self.budget.spend(work, 10)
    }

    fn paint(&mut self, piece: usize) -> Result<()> {
        self.stack.pop();
        let Piece { corners, facet, state, .. } = &mut self.pieces[piece];
        *state = State::Painted;
        let work = self
            .frame
            .cover(&std::mem::take(corners), |_, _, owners| owners.fill(Frame::mark(*facet)));
        self.budget.spend(work, 1)
    }

    /// Deals with one rival of the piece on top of the stack.
    fn compare(&mut self, piece: usize, rival: usize) -> Result<()> {
        self.budget.spend(1.0, 15)?;
        let (p, q) = (&self.pieces[piece], &self.pieces[rival]);
        if q.state == State::Painted || !self.extents_allow_obscuring(p, q) {
            return Ok(());
        }
        if let State::Split(halves) = q.state {
            if halves.iter().all(|&half| self.pieces[half].state == State::Painted) {
                self.pieces[rival].state = State::Painted;
            }
            self.test_again(&halves);
            return Ok(());
        }
        self.budget.spend(1.0, 60)?;
        if !self.might_obscure(p, q) {
            return Ok(());
        }
        let pierce = self.reach(p, q.facet) == [true; 2] && self.reach(q, p.facet) == [true; 2];
        match q.state {
            // Splitting the smaller leaves fewer pieces to be split again.
            State::Waiting if pierce && breadth(q) < breadth(p) => {
                self.split(rival, p.facet)?;
                self.test_again(&[rival]);
                Ok(())
            }
            _ if pierce => self.split_stack(self.stack.len() - 1, q.facet),
            // Each piece from the rival up must follow the next, so they go round in a cycle. It
            // passes behind the plane of any one of them and comes back, so that plane cuts it.
            State::Moved => {
                let start = self.stack.iter().rposition(|turn| turn.piece == rival).unwrap_or(0);
                self.split_stack(start, p.facet)
            }
            _ => {
                self.test_again(&[rival]);
                self.move_ahead(rival)
            }
        }
    }

    fn test_again(&mut self, rivals: &[usize]) {
        if let Some(turn) = self.stack.last_mut() {
            turn.rivals.extend(rivals);
        }
    }

    /// The cheap tests: `p` is not wholly farther than `q`, and their bounding rectangles overlap.
    fn extents_allow_obscuring(&self, p: &Piece, q: &Piece) -> bool {
        let ([p_min, p_max], [q_min, q_max]) = (p.extent, q.extent);
        p_max.z + self.facets[p.facet].tolerance() >= q_min.z
            && p_min.x.max(q_min.x) + TOUCHING < p_max.x.min(q_max.x)
            && p_min.y.max(q_min.y) + TOUCHING < p_max.y.min(q_max.y)
    }

    /// The dearer tests: `p` is not wholly behind the plane of `q`, `q` is not wholly in front of
    /// the plane of `p`, and their projections overlap.
    fn might_obscure(&self, p: &Piece, q: &Piece) -> bool {
        let by_planes = match (self.reach(p, q.facet), self.reach(q, p.facet)) {
            ([false, false], [false, false]) => p.facet > q.facet,
            ([_, p_in_front], [q_behind, _]) => p_in_front && q_behind,
        };
        by_planes && !has_dividing_side(p, q) && !has_dividing_side(q, p)
    }

    /// Whether some of `piece` is behind the plane of `facet`, and whether some is in front.
    fn reach(&self, piece: &Piece, facet: usize) -> [bool; 2] {
        let plane = &self.facets[facet];
        let clearances = piece.corners.iter().map(|&corner| plane.clearance(corner));
        [-1.0, 1.0].map(|sign| clearances.clone().any(|z| sign * z > plane.tolerance()))
    }

    /// Splits the stack's pieces from `start` up by the plane of `facet`, and takes them off it.
    /// If rounding leaves none to split, the order between them cannot matter.
    fn split_stack(&mut self, start: usize, facet: usize) -> Result<()> {
        let pieces: Vec<_> = self.stack[start..].iter().map(|turn| turn.piece).collect();
        self.budget.spend(pieces.len() as f64, 50)?;
        if pieces.iter().any(|&piece| self.reach(&self.pieces[piece], facet) == [true; 2]) {
            self.stack.truncate(start);
            for piece in pieces {
                self.pieces[piece].state = State::Waiting;
                self.split(piece, facet)?;
            }
        }
        Ok(())
    }

    /// Splits `piece` in two, if the plane of `facet` passes through it.
    fn split(&mut self, piece: usize, facet: usize) -> Result<()> {
        if self.reach(&self.pieces[piece], facet) != [true; 2] {
            return Ok(());
        }
        let halves = halves(&std::mem::take(&mut self.pieces[piece].corners), &self.facets[facet]);
        let halves = halves.map(|corners| self.add(corners, self.pieces[piece].facet));
        self.pieces[piece].state = State::Split(halves);
        self.budget.spend(1.0, 2000)
    }
}

fn breadth(Piece { extent: [min, max], .. }: &Piece) -> f64 {
    max.x - min.x + max.y - min.y
}

/// Whether all of `other` is outside one side of `piece`.
fn has_dividing_side(piece: &Piece, other: &Piece) -> bool {
    sides(&piece.corners)
        .any(|side| other.corners.iter().all(|&corner| left_of(side, corner) <= TOUCHING))
}

/// The parts of a convex polygon behind a plane and in front of it.
fn halves(corners: &[Point3], plane: &Facet) -> [Vec<Point3>; 2] {
    let [mut behind, mut in_front] = [Vec::new(), Vec::new()];
    let side_of = |z: f64| if z.abs() <= plane.tolerance() { 0.0 } else { z };
    for [from, to] in sides(corners) {
        let [start, end] = [from, to].map(|corner| side_of(plane.clearance(corner)));
        let crossing = (start * end < 0.0).then(|| from.lerp(to, start / (start - end)));
        behind.extend(crossing.into_iter().chain((end <= 0.0).then_some(to)));
        in_front.extend(crossing.into_iter().chain((end >= 0.0).then_some(to)));
    }
    [behind, in_front]
}
