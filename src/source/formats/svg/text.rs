//! Laying out a `text` element and its spans in a monospaced font.

use std::sync::Arc;

use roxmltree::Node;

use super::css::{Cascade, Style};
use super::font::{ADVANCE, Font, length, lengths};
use super::xml::href;
use crate::geometry::{Point, Vector};
use crate::support::diagnostic::Result;

/// Characters in a row, in one font.
#[derive(Debug)]
pub struct TextRun {
    /// The left end of the baseline, in the text's own coordinates, where y points down.
    pub start: Point,
    pub text: String,
    pub size: f64,
    /// From one character to the next.
    pub advance: f64,
    pub is_italic: bool,
    /// A fill that is set within the `text` element.
    pub fill: Option<String>,
    /// The path that it is set along. Its x is then a distance along that, and its y a distance off it.
    pub target: Option<TextPathTarget>,
}

impl TextRun {
    /// An empty run whose position is `at`.
    pub fn new(at: Point, font: Font, fill: Option<&str>) -> Self {
        Self {
            start: at + Vector::new(0.0, font.drop * font.size),
            text: String::new(),
            size: font.size,
            advance: ADVANCE * font.size,
            is_italic: font.is_italic,
            fill: fill.map(String::from),
            target: None,
        }
    }

    /// Without any spaces at its end.
    pub fn width(&self) -> f64 {
        self.text.trim_end().chars().count() as f64 * self.advance
    }
}

/// What a `textPath` refers to.
#[derive(Clone, Debug)]
pub struct TextPathTarget {
    pub id: Arc<str>,
    /// The share of the path's length that comes before the text's origin.
    pub share: f64,
}

/// The runs of a `text` element, on a `page` of this size.
pub fn lay_out(
    text: Node,
    style: &Style,
    page: Vector,
    cascade: &mut Cascade,
) -> Result<Vec<TextRun>> {
    let mut setter = Typesetter {
        cascade,
        page,
        runs: Vec::new(),
        cursor: Point::ORIGIN,
        chunk: None,
        after_space: true,
        target: None,
    };
    // The fill from outside is left to `usvg`.
    setter.element(text, style, None)?;
    setter.end_chunk();
    Ok(setter.runs)
}

struct Typesetter<'a, 'b> {
    cascade: &'a mut Cascade<'b>,
    page: Vector,
    runs: Vec<TextRun>,
    cursor: Point,
    /// The first run since the last absolute position, and its anchor.
    chunk: Option<(usize, f64)>,
    after_space: bool,
    target: Option<TextPathTarget>,
}

impl Typesetter<'_, '_> {
    fn element(&mut self, node: Node, style: &Style, fill: Option<&str>) -> Result<()> {
        let font = style.font;
        let [xs, ys, dxs, dys] =
            [("x", self.page.x), ("y", self.page.y), ("dx", self.page.x), ("dy", self.page.y)].map(
                |(name, whole)| lengths(node.attribute(name).unwrap_or_default(), font.size, whole),
            );
        let mut place = {
            let mut index = 0;
            move |setter: &mut Self| {
                let [x, y, dx, dy] = [&xs, &ys, &dxs, &dys].map(|list| list.get(index).copied());
                index += 1;
                setter.move_cursor([x, y], Vector::new(dx.unwrap_or(0.0), dy.unwrap_or(0.0)))
            }
        };
        place(self);
        let first_run = self.runs.len();
        for child in node.children() {
            match child.tag_name().name() {
                _ if child.is_text() => {
                    self.characters(child.text().unwrap_or_default(), font, fill, &mut place)
                }
                name @ ("tspan" | "a" | "textPath") => {
                    let style = self.cascade.style(child, style)?;
                    let fill = style.get("fill").filter(|&own| own != "inherit").or(fill);
                    match name {
                        _ if style.is_hidden() => {}
                        "textPath" => self.along_path(child, &style, fill)?,
                        _ => self.element(child, &style, fill)?,
                    }
                }
                "" | "title" | "desc" => {}
                name => self.cascade.skip(&format!("<{name}>"), child),
            }
        }
        let wanted =
            node.attribute("textLength").and_then(|value| length(value, font.size, self.page.x));
        if let (Some(wanted), [run]) = (wanted, &mut self.runs[first_run..])
            && run.width() > 0.0
            && wanted > 0.0
        {
            run.advance *= wanted / run.width();
            self.cursor.x = run.start.x + wanted;
        }
        Ok(())
    }

    fn along_path(&mut self, node: Node, style: &Style, fill: Option<&str>) -> Result<()> {
        let size = style.font.size;
        let id = href(node).unwrap_or_default().trim_start_matches('#').into();
        let offset = node.attribute("startOffset").unwrap_or_default();
        let [distance, with_whole] =
            [0.0, 1.0].map(|whole| length(offset, size, whole).unwrap_or(0.0));
        self.end_chunk();
        self.target = Some(TextPathTarget { id, share: with_whole - distance });
        // The text's own position does not count, but its shift off the baseline does.
        let shift = node.parent().and_then(|parent| length(parent.attribute("dy")?, size, 0.0));
        self.cursor = Point::new(distance, shift.unwrap_or(0.0));
        self.element(node, style, fill)?;
        self.end_chunk();
        self.target = None;
        Ok(())
    }

    /// Moves the cursor, and says whether there was any move to make.
    fn move_cursor(&mut self, [x, y]: [Option<f64>; 2], by: Vector) -> bool {
        let is_absolute = x.or(y).is_some();
        if is_absolute {
            self.end_chunk();
        }
        self.cursor = Point::new(x.unwrap_or(self.cursor.x), y.unwrap_or(self.cursor.y)) + by;
        is_absolute || by != Vector::default()
    }

    /// Sets `text`. After each character, `place` moves the cursor to where the next is wanted.
    fn characters(
        &mut self,
        text: &str,
        font: Font,
        fill: Option<&str>,
        place: &mut impl FnMut(&mut Self) -> bool,
    ) {
        let mut needs_run = true;
        for character in text.chars() {
            let is_space = character.is_ascii_whitespace();
            if std::mem::replace(&mut self.after_space, is_space) && is_space && !font.keeps_spaces
            {
                continue;
            }
            if needs_run {
                self.chunk.get_or_insert((self.runs.len(), font.anchor));
                self.runs.push(TextRun {
                    target: self.target.clone(),
                    ..TextRun::new(self.cursor, font, fill)
                });
            }
            let is_blank = character.is_control() || character.is_whitespace() || !font.is_visible;
            self.runs
                .last_mut()
                .into_iter()
                .for_each(|run| run.text.push(if is_blank { ' ' } else { character }));
            self.cursor.x += ADVANCE * font.size;
            needs_run = place(self);
        }
    }

    /// Shifts the chunk by its anchor, now that its width is known.
    fn end_chunk(&mut self) {
        let Some((first, anchor)) = self.chunk.take() else { return };
        let runs = &mut self.runs[first..];
        let ends = runs.iter().filter(|run| run.width() > 0.0).map(|run| run.start.x + run.width());
        let shift = anchor * (ends.fold(runs[0].start.x, f64::max) - runs[0].start.x);
        runs.iter_mut().for_each(|run| run.start.x -= shift);
    }
}
