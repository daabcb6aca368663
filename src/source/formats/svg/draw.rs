//! Drawing the simplified tree: each path as its outline, in light that stands for its ink.

use usvg::{Group, Node, Paint, Path};

use super::SCREEN_ID;
use super::clip::{Stencils, cutting};
use super::path::{flatten, matrix, stations};
use super::rewrite::run_of;
use super::text::{ADVANCE, CAPITAL, Run};
use crate::geometry::{Matrix, Point, Rect, Vector};
use crate::picture::{Clip, ClipRegion, Color, Dashes, Rgb, Shape};
use crate::source::formats::builder::Pad;
use crate::source::formats::color_map;
use crate::support::diagnostic::Result;

/// Chords stay within this fraction of the drawing's size from their curves.
const TOLERANCE: f64 = 1.0 / 5000.0;
/// Ink that stands out less than this is the colour of the paper.
const VISIBLE: f32 = 0.02;

/// Draws `tree`, cut to its page if it has one. The y axis is turned to point up.
pub fn draw(tree: &usvg::Tree, has_page: bool, runs: &[Run], pad: &mut Pad) -> Result<()> {
    let page = Rect::new(0.0, 0.0, tree.size().width().into(), tree.size().height().into());
    let ink =
        tree.root().abs_bounding_box().map_or(0.0, |ink| f64::from(ink.width().max(ink.height())));
    let size = if has_page { ink.min(page.width().max(page.height())) } else { ink };
    let edge = Clip { region: ClipRegion::Rect(page.grown(page.height() * 1e-4)), exterior: false };
    let mut artist = Artist {
        pad,
        runs,
        page,
        tolerance: (size * TOLERANCE).max(1e-9),
        clips: has_page.then_some(edge).into_iter().collect(),
        stencils: Stencils::default(),
        paper: Rgb::WHITE,
        inked: None,
        shows_paper: false,
    };
    let upward = Matrix::new([[1.0, 0.0, 0.0], [0.0, -1.0, page.height()]]);
    artist.group(tree.root(), upward, 1.0)?;
    // A white logo is meant for dark paper, and a lone square is no background.
    if artist.pad.sheet.items.is_empty() && artist.pad.screen.is_none() {
        artist.shows_paper = true;
        artist.group(tree.root(), upward, 1.0)?;
    }
    Ok(())
}

struct Artist<'a> {
    pad: &'a mut Pad,
    runs: &'a [Run],
    page: Rect,
    tolerance: f64,
    clips: Vec<Clip>,
    stencils: Stencils,
    paper: Rgb,
    /// The box around the areas filled so far, on which ink of the paper's colour does show.
    inked: Option<Rect>,
    /// Whether backgrounds, and ink of the paper's colour, are drawn after all.
    shows_paper: bool,
}

impl Artist<'_> {
    fn group(&mut self, group: &Group, outer: Matrix, opacity: f32) -> Result<()> {
        let (matrix, opacity) =
            (matrix(group.transform()).then(&outer), opacity * group.opacity().get());
        let outer_clips = self.clips.len();
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            let placed = self::matrix(clip.transform()).then(&matrix);
            self.clips.push(self.stencils.cut(clip.root(), placed, self.tolerance));
        }
        for node in group.children() {
            match node {
                Node::Group(inner) => self.group(inner, matrix, opacity)?,
                Node::Path(path) if path.is_visible() => match run_of(path, self.runs) {
                    Some(run) if run.track.is_some() => self.bent_text(run, path, matrix, opacity),
                    Some(run) => self.text(run, path, matrix, opacity),
                    None => self.path(path, matrix, opacity),
                },
                _ => {}
            }
            self.pad.check_limits()?;
        }
        self.clips.truncate(outer_clips);
        Ok(())
    }

    fn path(&mut self, path: &Path, matrix: Matrix, opacity: f32) {
        let mut lines = flatten(path, matrix, self.tolerance);
        let Some(bounds) = Rect::around(lines.iter().flatten().copied()) else { return };
        let mut fill =
            path.fill().and_then(|fill| self.ink(fill.paint(), opacity * fill.opacity().get()));
        if let Some(color) = fill.filter(|_| self.is_background(&lines, bounds)) {
            self.pad.screen = self.pad.screen.or((path.id() == SCREEN_ID).then_some(self.page));
            (self.paper, fill) = (color, None);
        }
        let stroke = path
            .stroke()
            .and_then(|stroke| self.ink(stroke.paint(), opacity * stroke.opacity().get()));
        let shown = |ink: Option<Rgb>| ink.filter(|&ink| self.shows(ink, bounds));
        let (stroke, fill) = (shown(stroke), shown(fill));
        let Some(ink) = stroke.or(fill) else { return };
        if fill.is_some_and(|fill| color_map::contrast(fill, self.paper) > VISIBLE) {
            self.inked = Some(self.inked.map_or(bounds, |inked| inked.union(bounds)));
        }
        if stroke.is_none() {
            lines.iter_mut().for_each(|ring| ring.push(ring[0]));
        }
        let scale = matrix.determinant().abs().sqrt();
        let dashes = stroke.and(path.stroke()).and_then(|stroke| stroke.dasharray());
        let dashes =
            dashes.map(|lengths| lengths.iter().map(|&length| f64::from(length) * scale).collect());
        let color = self.light(ink);
        self.pad.restyle(|style| {
            (style.color, style.line.dashes) =
                (color, dashes.map_or(Dashes::Solid, Dashes::Lengths))
        });
        self.pad.clip_to(cutting(&self.clips, bounds));
        lines.iter().for_each(|line| self.pad.polyline(line));
    }

    /// Turns each character to the direction of the stand-in, where its middle falls on that.
    fn bent_text(&mut self, run: &Run, stand_in: &Path, matrix: Matrix, opacity: f32) {
        let track = flatten(stand_in, Matrix::IDENTITY, run.size.abs() / 100.0);
        let chords = track.iter().flat_map(|line| line.array_windows());
        let length: f64 = chords.map(|[from, to]| from.distance(*to)).sum();
        let share = run.track.as_ref().map_or(0.0, |track| track.share);
        let advance = ADVANCE * run.size;
        let middles = (0..run.text.chars().count())
            .map(|index| run.start.x + share * length + (index as f64 + 0.5) * advance);
        for (character, (at, along)) in run.text.chars().zip(stations(&track, middles)) {
            let turned = Matrix::new([[along.x, -along.y, at.x], [along.y, along.x, at.y]]);
            let start = Point::new(-advance / 2.0, run.start.y);
            let letter = Run { start, text: character.into(), fill: None, track: None, ..*run };
            self.text(&letter, stand_in, turned.then(&matrix), opacity);
        }
    }

    fn text(&mut self, run: &Run, stand_in: &Path, matrix: Matrix, opacity: f32) {
        let at = matrix.apply(run.start);
        let advance = matrix.apply_vector(Vector::new(ADVANCE * run.size, 0.0));
        let capital = matrix.apply_vector(Vector::new(0.0, -CAPITAL * run.size));
        let Some(up) = advance.left().unit() else { return };
        let height = capital.dot(up).abs();
        let ink = match stand_in.fill() {
            Some(fill) => self.ink(fill.paint(), opacity * fill.opacity().get()),
            None => Some(Rgb::BLACK),
        };
        let (Some(ink), words) = (ink, run.text.trim()) else { return };
        if words.is_empty() || !height.is_normal() || !at.is_finite() {
            return;
        }
        let color = self.light(ink);
        self.pad.restyle(|style| {
            (style.color, style.line.dashes) = (color, Dashes::Solid);
            let text = &mut style.text;
            (text.height, text.up, text.italic) = (Some(height), up, run.is_italic);
            text.expansion = advance.length() / height;
        });
        // The font is not the one that the page was laid out for, so its words may overrun.
        self.pad.clip_to(if self.page.contains(at) { &[] } else { &self.clips });
        let indent = run.text.len() - run.text.trim_start().len();
        self.pad.add(Shape::Text(at + advance * indent as f64, words.into()));
    }

    /// The colour that `paint` leaves on the paper. A gradient counts as its boldest stop.
    fn ink(&self, paint: &Paint, opacity: f32) -> Option<Rgb> {
        let on_paper = |color: usvg::Color| {
            let levels = [color.red, color.green, color.blue].map(|level| f32::from(level) / 255.0);
            Rgb([0, 1, 2].map(|gun| levels[gun] * opacity + self.paper.0[gun] * (1.0 - opacity)))
        };
        let stops = match paint {
            _ if opacity == 0.0 => return None,
            Paint::Color(color) => return Some(on_paper(*color)),
            Paint::LinearGradient(gradient) => gradient.stops(),
            Paint::RadialGradient(gradient) => gradient.stops(),
            Paint::Pattern(_) => &[],
        };
        let boldness = |ink: &Rgb| (color_map::contrast(*ink, self.paper) * 255.0) as u8;
        stops.iter().map(|stop| on_paper(stop.color())).max_by_key(boldness)
    }

    fn light(&self, ink: Rgb) -> Color {
        let is_like_paper = color_map::contrast(ink, self.paper) <= VISIBLE;
        Color::Direct(if is_like_paper { Rgb::WHITE } else { color_map::from_ink(ink, self.paper) })
    }

    fn shows(&self, ink: Rgb, bounds: Rect) -> bool {
        let is_on_ink = || self.inked.is_some_and(|inked| inked.union(bounds) == inked);
        self.shows_paper || color_map::contrast(ink, self.paper) > VISIBLE || is_on_ink()
    }

    /// Whether the outline is a rectangle that covers the page and lies under everything.
    fn is_background(&self, lines: &[Vec<Point>], bounds: Rect) -> bool {
        let area = |rect: Rect| rect.width() * rect.height();
        let [ring] = lines else { return false };
        let enclosed: f64 =
            ring.array_windows().map(|&[a, b]| (a - ring[0]).cross(b - ring[0]) / 2.0).sum();
        !self.shows_paper
            && self.pad.sheet.items.is_empty()
            && bounds
                .intersection(self.page)
                .is_some_and(|part| area(part) > 0.95 * area(self.page))
            && enclosed.abs() > 0.95 * area(bounds)
    }
}
