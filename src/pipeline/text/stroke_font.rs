//! The stroke fonts: Hershey's simplex Roman and Greek, with accents and further signs added.
//!
//! The Hershey Fonts were originally created by Dr. A. V. Hershey while working at the U. S.
//! National Bureau of Standards. The format of the font data in the distribution used here was
//! originally created by James Hurt, Cognition, Inc., 900 Technology Park Drive, Billerica, MA 01821.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use unicode_normalization::UnicodeNormalization;
use vector_text_core::Renderer;
use vector_text_hershey::{HersheyFont, HersheyRenderer};

use super::bitmap_font;
use super::em::Em;
use super::extra_glyphs::{ACCENTS, BOX, GLYPHS};
use crate::geometry::{Matrix, Point, Rect, Vector};
use crate::picture::Font;
use crate::pipeline::two_d::clipping::segments;
use crate::pipeline::two_d::stroke_shape::{OutlineParams, parallel};
use crate::pipeline::two_d::viewing::Nominal;

/// The height of a capital in Hershey's units.
const CAP: f64 = 21.0;
/// The height of a small letter in Hershey's units.
const SMALL: f64 = 14.0;
/// Hershey's y runs downward, and has this value on the baseline.
const BASELINE: f64 = 9.0;
/// The widest ink in a cell of the mono font, in Hershey's units.
const MONO_INK: f64 = 14.0;
/// Half the width of a hollow stroke, in Hershey's units.
const HOLLOW_RADIUS: f64 = 1.7;
/// The Greek letters, in the order of the Roman letters that Hershey's mapping gives them.
const GREEK: &str = "ΑΒΧΔΕΦΓΗΙ ΚΛΜΝΟΠΘΡΣΤΥ ΩΞΨΖ      αβχδεφγηι κλμνοπθρστυ ωξψζ";

/// The shape of one character.
#[derive(Clone, Debug, Default)]
pub(super) struct Glyph {
    /// Polylines. A bitmap character has none.
    pub strokes: Vec<Vec<Point<Em>>>,
    /// Its width, with the room at its sides.
    pub advance: f64,
    /// The rectangle round its ink.
    pub ink: Rect<Em>,
}

/// The glyph of `code`. One that the font lacks is a box.
pub(super) fn glyph(code: char, font: Font, hollow: bool) -> Rc<Glyph> {
    type Cache = HashMap<(char, Font, bool), Rc<Glyph>>;
    const MOST_KEPT: usize = 4096;
    thread_local!(static CACHE: RefCell<Cache> = RefCell::default());
    CACHE.with_borrow_mut(|cache| {
        if cache.len() > MOST_KEPT {
            cache.clear();
        }
        cache
            .entry((code, font, hollow))
            .or_insert_with(|| Rc::new(build(code, font, hollow)))
            .clone()
    })
}

/// Whether a font has `code`, and so does not draw a box for it.
pub(crate) fn has_glyph(code: char, font: Font) -> bool {
    if font == Font::Bitmap { bitmap_font::has_glyph(code) } else { find(code).is_some() }
}

fn build(code: char, font: Font, hollow: bool) -> Glyph {
    if font == Font::Bitmap {
        return Glyph {
            strokes: Vec::new(),
            advance: bitmap_font::ADVANCE,
            ink: bitmap_font::ink(code),
        };
    }
    let mut glyph = find(code).unwrap_or_else(|| from_recipe(BOX));
    if font == Font::Mono {
        let squeeze = (MONO_INK / glyph.ink.width()).min(1.0);
        let left = CAP / 2.0 - glyph.ink.centre().x * squeeze;
        glyph = Glyph::new(glyph.mapped([squeeze, 1.0, left, 0.0]), CAP);
    }
    if hollow {
        glyph.strokes = hollowed(&glyph.strokes);
    }
    Glyph::new(glyph.mapped([1.0 / CAP, 1.0 / CAP, 0.0, 0.0]), glyph.advance / CAP)
}

impl Glyph {
    fn new(strokes: Vec<Vec<Point<Em>>>, advance: f64) -> Self {
        let ink = Rect::around(strokes.iter().flatten().copied()).unwrap_or_default();
        Self { strokes, advance, ink }
    }

    /// The strokes, scaled and then moved.
    fn mapped(&self, [sx, sy, dx, dy]: [f64; 4]) -> Vec<Vec<Point<Em>>> {
        let matrix = Matrix::<Em>::new([[sx, 0.0, dx], [0.0, sy, dy]]);
        self.strokes
            .iter()
            .map(|stroke| stroke.iter().map(|&p| matrix.apply(p)).collect())
            .collect()
    }
}

/// A glyph in Hershey's units.
fn find(code: char) -> Option<Glyph> {
    if let Some((_, recipe)) = GLYPHS.iter().find(|(codes, _)| codes.contains(code)) {
        Some(from_recipe(recipe))
    } else if matches!(code, ' '..='~') {
        Some(hershey(code, || HersheyFont::Romans))
    } else if let Some(index) = GREEK.chars().position(|letter| letter == code) {
        Some(hershey(char::from(b'A' + index as u8), || HersheyFont::Greeks))
    } else {
        accented(code)
    }
}

fn hershey(code: char, font: impl Fn() -> HersheyFont) -> Glyph {
    let render = |text: &str| HersheyRenderer::render_text(text, font());
    let mut strokes: Vec<Vec<Point<Em>>> = Vec::new();
    for vertex in render(&code.to_string()) {
        let point = Point::new(vertex.x.into(), BASELINE - f64::from(vertex.y));
        match strokes.last_mut() {
            Some(stroke) if vertex.pen => stroke.push(point),
            _ => strokes.push(vec![point]),
        }
    }
    // The renderer tells a width only by where it puts the next character.
    let end = |text: &str| render(text).last().map_or(0, |vertex| vertex.x);
    Glyph::new(strokes, (end(&format!("{code}I")) - end("I")).into())
}

/// A letter with the marks that Unicode says it is made of.
fn accented(code: char) -> Option<Glyph> {
    let mut parts = [code].into_iter().nfd();
    let base = parts.next().filter(|&base| base != code)?;
    let mut glyph = find(if base == 'i' { 'ı' } else { base })?;
    for mark in parts {
        let accent = from_recipe(ACCENTS.iter().find(|(known, _)| *known == mark)?.1);
        let (squash, lift) = match glyph.ink.max.y {
            _ if accent.ink.max.y <= 0.0 => (1.0, 0.0),
            ..=SMALL => (1.0, SMALL + 3.0),
            top => (0.75, top + 2.5),
        };
        glyph.strokes.extend(accent.mapped([1.0, squash, glyph.ink.centre().x, lift]));
        glyph = Glyph::new(glyph.strokes, glyph.advance);
    }
    Some(glyph)
}

/// Reads the notation that [`GLYPHS`] describes.
fn from_recipe(recipe: &str) -> Glyph {
    let numbers = |text: &str| -> Vec<f64> {
        text.split([' ', ',']).filter_map(|number| number.parse().ok()).collect()
    };
    let mut parts = recipe.split(" | ");
    let advance = parts.next().and_then(|advance| advance.parse().ok()).unwrap_or(0.0);
    let mut strokes = Vec::new();
    for part in parts {
        if let Some(mut copy) = part.strip_prefix('=').map(str::chars) {
            let original = copy.next().and_then(find).unwrap_or_default();
            let mapping = numbers(copy.as_str()).try_into().unwrap_or([1.0, 1.0, 0.0, 0.0]);
            strokes.extend(original.mapped(mapping));
        } else {
            strokes
                .push(numbers(part).chunks_exact(2).map(|xy| Point::new(xy[0], xy[1])).collect());
        }
    }
    Glyph::new(strokes, advance)
}

/// The boundary of the strokes when they are widened: a loop round each, less what lies inside another.
fn hollowed(strokes: &[Vec<Point<Em>>]) -> Vec<Vec<Point<Em>>> {
    const STEP: f64 = 0.1;
    let is_clear = |point: Point<Em>| {
        let mut all = strokes.iter().flat_map(|stroke| segments(stroke, false));
        all.all(|segment| distance_to(segment, point) > 0.97 * HOLLOW_RADIUS)
    };
    let mut boundary: Vec<Vec<Point<Em>>> = Vec::new();
    for [from, to] in
        strokes.iter().flat_map(|stroke| segments(&loop_round(stroke), true).collect::<Vec<_>>())
    {
        let steps = (from.distance(to) / STEP).ceil().max(1.0) as u32;
        let inner = (0..steps).map(|k| from.lerp(to, f64::from(k) / f64::from(steps)));
        let samples: Vec<_> = inner.chain([to]).map(|point| (point, is_clear(point))).collect();
        for run in samples.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1 && run.len() > 1) {
            let (start, end) = (run[0].0, run[run.len() - 1].0);
            match boundary.last_mut() {
                Some(stroke) if stroke.last() == Some(&start) => stroke.push(end),
                _ => boundary.push(vec![start, end]),
            }
        }
    }
    boundary
}

/// The way round a stroke at a fixed distance: along one side, round its end, and back.
fn loop_round(stroke: &[Point<Em>]) -> Vec<Point<Em>> {
    let (params, mut ring) = (OutlineParams::round(HOLLOW_RADIUS), Vec::new());
    let mut centre_line: Vec<Point<Nominal>> = stroke.iter().map(|point| point.cast()).collect();
    for _ in 0..2 {
        ring.extend(parallel(&centre_line, false, -HOLLOW_RADIUS, &params));
        centre_line.reverse();
        let right = ring.last().map_or(Vector::default(), |&side| side - centre_line[0]);
        ring.extend(params.end(right).into_iter().map(|offset| centre_line[0] + offset));
    }
    ring.into_iter().map(Point::cast).collect()
}

fn distance_to([from, to]: [Point<Em>; 2], point: Point<Em>) -> f64 {
    let along = to - from;
    let share = (point - from).dot(along) / along.dot(along).max(f64::MIN_POSITIVE);
    point.distance(from.lerp(to, share.clamp(0.0, 1.0)))
}
