//! Drawing the simplified tree: each path as its outline, in light that stands for its ink.

use usvg::{Group, Node, Paint, Path};

use super::clip::{ClipBuilder, cutting, mask_box};
use super::font::CAPITAL;
use super::path::{flatten, matrix, points_along};
use super::placeholder::Placeholders;
use super::rewrite::Rewritten;
use super::text::TextRun;
use super::write::SCREEN_ID;
use crate::geometry::{Matrix, Point, Rect, Vector};
use crate::picture::{Clip, ClipRegion, Color, Dashes, Rgb, Shape};
use crate::source::formats::builder::DocumentBuilder;
use crate::source::formats::color_map;
use crate::support::diagnostic::Result;

/// Chords stay within this fraction of the drawing's size from their curves.
const TOLERANCE: f64 = 1.0 / 5000.0;
/// Ink that stands out less than this is the colour of the paper.
const VISIBLE: f32 = 0.02;

/// Draws `tree`, cut to its page if it has one. The y axis is turned to point up.
pub fn draw(
    tree: &usvg::Tree,
    has_page: bool,
    rewritten: &Rewritten,
    builder: &mut DocumentBuilder,
) -> Result<()> {
    let page = Rect::new(0.0, 0.0, tree.size().width().into(), tree.size().height().into());
    let ink =
        tree.root().abs_bounding_box().map_or(0.0, |ink| f64::from(ink.width().max(ink.height())));
    let size = if has_page { ink.min(page.width().max(page.height())) } else { ink };
    let edge = Clip { region: ClipRegion::Rect(page.grown(page.height() * 1e-4)), exterior: false };
    let mut walker = TreeWalker {
        builder,
        placeholders: &rewritten.placeholders,
        page,
        tolerance: (size * TOLERANCE).max(1e-9),
        clips: has_page.then_some(edge).into_iter().collect(),
        clip_builder: ClipBuilder::default(),
        paper: rewritten.paper,
        inked: None,
        shows_paper: false,
    };
    let upward = Matrix::new([[1.0, 0.0, 0.0], [0.0, -1.0, page.height()]]);
    walker.group(tree.root(), upward, 1.0)?;
    // A white logo is meant for dark paper, and a lone square is no background.
    if walker.builder.page.items.is_empty() && walker.builder.screen.is_none() {
        walker.shows_paper = true;
        walker.group(tree.root(), upward, 1.0)?;
    }
    Ok(())
}

struct TreeWalker<'a> {
    builder: &'a mut DocumentBuilder,
    placeholders: &'a Placeholders,
    page: Rect,
    tolerance: f64,
    clips: Vec<Clip>,
    clip_builder: ClipBuilder,
    paper: Rgb,
    /// The box around the areas filled so far, on which ink of the paper's colour does show.
    inked: Option<Rect>,
    /// Whether backgrounds, and ink of the paper's colour, are drawn after all.
    shows_paper: bool,
}

impl TreeWalker<'_> {
    fn group(&mut self, group: &Group, outer: Matrix, opacity: f32) -> Result<()> {
        let (matrix, opacity) =
            (matrix(group.transform()).then(&outer), opacity * group.opacity().get());
        let outer_clips = self.clips.len();
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            let placed = self::matrix(clip.transform()).then(&matrix);
            self.clips.push(self.clip_builder.build(clip.root(), placed, self.tolerance));
        }
        // A line is lit or it is not, so all that is kept of a mask is where it ends.
        self.clips.extend(group.mask().map(|mask| mask_box(mask.root(), matrix, self.tolerance)));
        for node in group.children() {
            match node {
                Node::Group(inner) => self.group(inner, matrix, opacity)?,
                Node::Path(path) if path.is_visible() => match self.placeholders.run_of(path) {
                    Some(run) if run.target.is_some() => {
                        self.text_on_path(run, path, matrix, opacity)
                    }
                    Some(run) => self.text(run, path, matrix, opacity),
                    None => self.path(path, matrix, opacity),
                },
                _ => {}
            }
            self.builder.check_limits()?;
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
            self.builder.screen =
                self.builder.screen.or((path.id() == SCREEN_ID).then_some(self.page));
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
        self.builder.restyle(|style| {
            (style.color, style.line.dashes) =
                (color, dashes.map_or(Dashes::Solid, Dashes::Lengths))
        });
        self.builder.clip_to(cutting(&self.clips, bounds));
        lines.iter().for_each(|line| self.builder.polyline(line));
    }

    /// Turns each character to the direction of the placeholder, where its middle falls on that.
    fn text_on_path(&mut self, run: &TextRun, placeholder: &Path, matrix: Matrix, opacity: f32) {
        let target = flatten(placeholder, Matrix::IDENTITY, run.size.abs() / 100.0);
        let chords = target.iter().flat_map(|line| line.array_windows());
        let length: f64 = chords.map(|[from, to]| from.distance(*to)).sum();
        let share = run.target.as_ref().map_or(0.0, |target| target.share);
        let advance = run.advance;
        let middles = (0..run.text.chars().count())
            .map(|index| run.start.x + share * length + (index as f64 + 0.5) * advance);
        for (character, (at, along)) in run.text.chars().zip(points_along(&target, middles)) {
            let turned = Matrix::new([[along.x, -along.y, at.x], [along.y, along.x, at.y]]);
            let start = Point::new(-advance / 2.0, run.start.y);
            let letter =
                TextRun { start, text: character.into(), fill: None, target: None, ..*run };
            self.text(&letter, placeholder, turned.then(&matrix), opacity);
        }
    }

    fn text(&mut self, run: &TextRun, placeholder: &Path, matrix: Matrix, opacity: f32) {
        let at = matrix.apply(run.start);
        let advance = matrix.apply_vector(Vector::new(run.advance, 0.0));
        let capital = matrix.apply_vector(Vector::new(0.0, -CAPITAL * run.size));
        let Some(up) = advance.left().unit() else { return };
        let height = capital.dot(up).abs();
        let ink = match placeholder.fill() {
            Some(fill) => self.ink(fill.paint(), opacity * fill.opacity().get()),
            None => Some(Rgb::BLACK),
        };
        let (Some(ink), words) = (ink, run.text.trim()) else { return };
        if words.is_empty() || !height.is_normal() || !at.is_finite() {
            return;
        }
        let color = self.light(ink);
        self.builder.restyle(|style| {
            (style.color, style.line.dashes) = (color, Dashes::Solid);
            let text = &mut style.text;
            (text.height, text.up, text.italic) = (Some(height), up, run.is_italic);
            text.expansion = advance.length() / height;
        });
        // The font is not the one that the page was laid out for, so its words may overrun.
        self.builder.clip_to(if self.page.contains(at) { &[] } else { &self.clips });
        let indent = run.text.len() - run.text.trim_start().len();
        self.builder.add(Shape::Text(at + advance * indent as f64, words.into()));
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
            && self.builder.page.items.is_empty()
            && bounds
                .intersection(self.page)
                .is_some_and(|part| area(part) > 0.95 * area(self.page))
            && enclosed.abs() > 0.95 * area(bounds)
    }
}
