//! One page of a file: its marks in the file's own units, and the view that fits them to the screen.

use std::sync::Arc;

use super::{Fit, Summary};
use crate::clip::{self, LineClipper};
use crate::geometry::{Point, Rect};
use crate::picture::{Clip, ClipRegion, Dashes, Interior, Item, Picture, Shape, TextStyle};

/// The room left on each side of a fitted drawing, as a fraction of its size.
const MARGIN: f64 = 0.025;

/// A page. Until it is fitted, its views hold only clips and its dashes and hatching are in the file's units.
#[derive(Clone, Debug, Default)]
pub struct PageBuilder {
    pub items: Vec<Item>,
    /// The bytes of the file that made it.
    pub bytes: u64,
}

impl PageBuilder {
    /// The box around all that shows.
    pub fn extent(&self) -> Option<Rect> {
        let boxes = self.items.iter().filter_map(|item| {
            let extent = match &item.shape {
                Shape::Point(point) => Rect::around([*point]),
                Shape::Polyline(points) => Rect::around(points.iter().copied()),
                Shape::Polygon(rings) => Rect::around(rings.iter().flatten().copied()),
                Shape::Text(at, text) => Rect::around(text_corners(*at, text, &item.style.text)),
                _ => None,
            };
            item.view
                .clips
                .iter()
                .try_fold(extent?, |rest, clip| rest.intersection(clip_bounds(clip)?))
        });
        boxes.reduce(Rect::union)
    }

    /// Counts and measures its lines, for a file of `frames` pages.
    pub fn summary(&self, frames: usize) -> Summary {
        let mut summary = Summary { frames, ..Summary::default() };
        for item in &self.items {
            let Shape::Polyline(points) = &item.shape else { continue };
            let windows: Vec<Rect> = item.view.clips.iter().filter_map(clip_bounds).collect();
            let visible = points.array_windows().filter_map(|&line| {
                let cut = |line, &window| clip::line(LineClipper::LiangBarsky, line, window);
                windows.iter().try_fold(line, cut)
            });
            visible.for_each(|line| summary.add(line));
        }
        summary
    }

    /// Drops the older half of its primitives, or of its only polyline.
    pub fn drop_older_half(&mut self) {
        match &mut self.items[..] {
            [Item { shape: Shape::Polyline(points), .. }] if points.len() > 3 => {
                points.drain(..points.len() / 2);
            }
            items => {
                let half = items.len().div_ceil(2);
                self.items.drain(..half);
            }
        }
    }

    /// The picture in which `window` fills the screen, as far as `fit` lets it.
    pub fn into_picture(mut self, window: Rect, fit: Fit) -> Picture {
        let nominal_unit = (window.width() / 1024.0).max(window.height() / 768.0);
        for group in self.items.chunk_by_mut(|a, b| Arc::ptr_eq(&a.view, &b.view)) {
            let mut view = Arc::clone(&group[0].view);
            let fitted = Arc::make_mut(&mut view);
            fitted.window = window;
            fitted.keep_aspect = fit == Fit::Keep;
            group.iter_mut().for_each(|item| item.view = Arc::clone(&view));
        }
        for group in self.items.chunk_by_mut(|a, b| Arc::ptr_eq(&a.style, &b.style)) {
            let mut style = Arc::clone(&group[0].style);
            if let Dashes::Lengths(lengths) = &group[0].style.line.dashes {
                Arc::make_mut(&mut style).line.dashes = visible_dashes(lengths, nominal_unit);
            }
            if style.area.interior == Interior::Hatch {
                let hatch = &mut Arc::make_mut(&mut style).area.hatch;
                hatch.spacing = (hatch.spacing / nominal_unit).max(2.0);
            }
            group.iter_mut().for_each(|item| item.style = Arc::clone(&style));
        }
        Picture { items: self.items, ..Picture::default() }
    }
}

/// The window that shows `extent` with a margin, even where it is a single point.
pub fn window_around(extent: Option<Rect>, fit: Fit) -> Rect {
    let extent = extent.unwrap_or(Rect::UNIT);
    let size = (extent.width() * 0.75).max(extent.height());
    let precision = 1e-12 * extent.max.x.abs().max(extent.max.y.abs());
    if fit == Fit::Stretch && extent.width().min(extent.height()) > 1e3 * precision + 1e-100 {
        let margin = (extent.max - extent.min) * MARGIN;
        return Rect { min: extent.min - margin, max: extent.max + margin };
    }
    extent.grown(if size > 1e-100 { MARGIN * size } else { 1.0 } + precision)
}

/// The box outside which `clip` shows nothing.
fn clip_bounds(clip: &Clip) -> Option<Rect> {
    match &clip.region {
        ClipRegion::Rect(rect) => Some(*rect),
        ClipRegion::Polygon(rings) => Rect::around(rings.iter().flatten().copied()),
    }
}

/// A pen leaves a dot for a dash of no length, and a pattern finer than the spot looks unbroken.
fn visible_dashes(lengths: &[f64], unit: f64) -> Dashes {
    let period = lengths.iter().sum::<f64>() / unit;
    match (2.0..1e6).contains(&period) {
        true => Dashes::Lengths(lengths.iter().map(|length| (length / unit).max(1.0)).collect()),
        false => Dashes::Solid,
    }
}

/// The corners of a line of monospaced text.
fn text_corners(at: Point, text: &str, style: &TextStyle) -> [Point; 4] {
    let up = style.up.unit().unwrap_or_default() * style.height.unwrap_or(0.0);
    let across = -up.left() * (text.chars().count() as f64 * (style.expansion + style.spacing));
    let descent = if text.contains(['g', 'j', 'p', 'q', 'y', '_']) { 0.35 } else { 0.0 };
    let (foot, head) = (at - up * descent, at + up);
    [foot, foot + across, head + across, head]
}
