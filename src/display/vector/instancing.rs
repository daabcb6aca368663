//! Finding the shapes that a plot repeats, such as characters, so that each can be a subroutine.

use std::collections::HashMap;
use std::ops::Range;

use crate::geometry::{Point, Rect, Screen};
use crate::pipeline::{Plot, Stroke};

/// A plot of more strokes is not searched: that would cost more than drawing it.
const MOST_STROKES: usize = 20_000;
/// The vertices of a shape. With fewer a call saves nothing, and larger ones seldom repeat.
const VERTICES: Range<usize> = 3..256;
/// Only strokes shorter than this share of the screen are taken together.
const LARGEST_LETTER: f64 = 0.1;
/// Positions that agree to this share of the screen are the same.
const TOLERANCE: f64 = 1e-9;

/// Successive strokes that make one shape.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct StrokeGroup {
    pub strokes: Range<usize>,
    /// The groups that differ only in position have the same number, counted from 0 in order of
    /// their first appearance. One that is alone of its kind has none.
    pub shape: Option<usize>,
}

/// Divides a plot into groups, and numbers those that repeat once `place` has moved each vertex.
pub(super) fn stroke_groups(
    plot: &Plot,
    place: impl Fn(Point<Screen>) -> Point<Screen>,
) -> Vec<StrokeGroup> {
    if plot.strokes.len() > MOST_STROKES {
        return vec![StrokeGroup { strokes: 0..plot.strokes.len(), shape: None }];
    }
    let ranges = touching_strokes(plot);
    let mut first_with = HashMap::new();
    let mut copies = vec![0_usize; ranges.len()];
    let mut originals = Vec::with_capacity(ranges.len());
    for (index, range) in ranges.iter().enumerate() {
        let key = signature(plot, &plot.strokes[range.clone()], &place);
        let original = key.map_or(index, |key| *first_with.entry(key).or_insert(index));
        copies[original] += 1;
        originals.push(original);
    }
    let repeated: Vec<usize> = (0..ranges.len()).filter(|&index| copies[index] > 1).collect();
    let group = |(strokes, original)| StrokeGroup {
        strokes,
        shape: repeated.binary_search(&original).ok(),
    };
    ranges.into_iter().zip(originals).map(group).collect()
}

/// Ranges of like strokes in which each touches the box round those before it, as a letter's do.
fn touching_strokes(plot: &Plot) -> Vec<Range<usize>> {
    let mut ranges: Vec<Range<usize>> = Vec::new();
    let mut extent: Option<Rect<Screen>> = None;
    for (index, (stroke, points)) in plot.iter().enumerate() {
        let own = (points.len() < VERTICES.end).then(|| Rect::around(points.iter().copied()));
        let own = own.flatten().filter(|own| own.width().max(own.height()) < LARGEST_LETTER);
        let own = own.map(|own| own.grown(TOLERANCE));
        let touching = extent.zip(own).filter(|(extent, own)| extent.intersection(*own).is_some());
        match (ranges.last_mut(), touching) {
            (Some(range), Some((before, own))) if alike(&plot.strokes[range.start], stroke) => {
                range.end += 1;
                extent = Some(before.union(own));
            }
            _ => {
                ranges.push(index..index + 1);
                extent = own;
            }
        }
    }
    ranges
}

fn alike(first: &Stroke, second: &Stroke) -> bool {
    Stroke { points: second.points.clone(), ..*first } == *second
}

/// What two groups must share to be one subroutine. That includes the program's line and the
/// pick number, since the light pen knows only the address of the instruction that it saw.
fn signature(
    plot: &Plot,
    strokes: &[Stroke],
    place: impl Fn(Point<Screen>) -> Point<Screen>,
) -> Option<Vec<i64>> {
    let vertices = strokes.iter().map(|stroke| stroke.points.len()).sum();
    let Stroke { ref points, color, defocused, write_through, origin, pick } = *strokes.first()?;
    if !VERTICES.contains(&vertices) {
        return None;
    }
    let base = place(plot.points[points.start]);
    let mut key = vec![origin.file.into(), origin.line.into(), pick.into()];
    key.extend(color.0.map(|level| i64::from(level.to_bits())));
    key.extend([defocused, write_through].map(i64::from));
    for stroke in strokes {
        key.push(stroke.points.len() as i64);
        let offsets = plot.points[stroke.points.clone()].iter().map(|&point| place(point) - base);
        key.extend(offsets.flat_map(|by| [by.x, by.y]).map(|by| (by / TOLERANCE).round() as i64));
    }
    Some(key)
}
