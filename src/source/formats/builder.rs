//! The document that every reader draws into. It joins lines, ends pages and keeps the limits.

use std::sync::Arc;

use super::page_builder::{PageBuilder, window_around};
use super::skipped::Skipped;
use super::{Document, Fit, Page};
use crate::geometry::{Point, Rect};
use crate::picture::{Clip, Color, Font, Item, Model, Picture, Shape, Style, TextStyle, View};
use crate::support::diagnostic::{Diagnostic, Origin, Place, Result};
use crate::support::limits::{PRIMITIVES, VERTICES};

/// Styles that are remembered, so that a file which changes pen at every stroke shares them.
const RECENT_STYLES: usize = 251;

/// The pages drawn so far, and what a reader had to say about them.
#[derive(Debug)]
pub struct DocumentBuilder {
    /// The byte being read, counted from 0.
    pub offset: u64,
    /// The part of the plane that the file calls its screen. With none, the drawing is fitted.
    pub screen: Option<Rect>,
    pub fit: Fit,
    /// The finished pages.
    pub finished: Vec<PageBuilder>,
    /// The page being drawn.
    pub page: PageBuilder,
    name: String,
    page_start: u64,
    style: Arc<Style>,
    recent_styles: Vec<Arc<Style>>,
    view: Arc<View>,
    model: Arc<Model>,
    /// Over all the pages that are kept.
    primitives: usize,
    vertices: usize,
    skipped: Skipped,
    warnings: Vec<Diagnostic>,
    /// The message of every warning, including those that a stream has taken.
    said: Vec<String>,
}

impl DocumentBuilder {
    /// An empty document for the file `name`.
    pub fn new(name: &str) -> Self {
        let text = TextStyle { font: Font::Mono, ..TextStyle::default() };
        let style = Arc::new(Style { text, ..Style::default() });
        Self {
            offset: 0,
            screen: None,
            fit: Fit::Keep,
            finished: Vec::new(),
            page: PageBuilder::default(),
            name: name.into(),
            page_start: 0,
            recent_styles: vec![Arc::clone(&style); RECENT_STYLES],
            style,
            view: Arc::default(),
            model: Arc::default(),
            primitives: 0,
            vertices: 0,
            skipped: Skipped::default(),
            warnings: Vec::new(),
            said: Vec::new(),
        }
    }

    /// Changes the attributes of what follows. Dashes are given in the file's units.
    pub fn restyle(&mut self, change: impl FnOnce(&mut Style)) {
        let mut style = Style::clone(&self.style);
        change(&mut style);
        if style == *self.style {
            return;
        }
        let color = if let Color::Direct(rgb) = style.color { rgb.to_hex() } else { 0 };
        let key = color as usize + (style.intensity * 100.0) as usize;
        let recent = &mut self.recent_styles[key % RECENT_STYLES];
        if **recent != style {
            *recent = Arc::new(style);
        }
        self.style = Arc::clone(recent);
    }

    /// Confines what follows to the inside of all these regions.
    pub fn clip_to(&mut self, clips: &[Clip]) {
        if self.view.clips != clips {
            self.view = Arc::new(View { clips: clips.to_vec(), ..View::default() });
        }
    }

    /// Draws a line, joined to the last where that ended at `from`. One of no length is a dot.
    pub fn line(&mut self, from: Point, to: Point) {
        match self.last_shape() {
            Some(Shape::Polyline(points)) if points.last() == Some(&from) => {
                if from != to {
                    points.push(to);
                    self.vertices += 1;
                }
            }
            Some(dot) if *dot == Shape::Point(from) => {
                if from != to {
                    *dot = Shape::Polyline(vec![from, to]);
                    self.vertices += 1;
                }
            }
            _ if from == to => self.add(Shape::Point(to)),
            _ => self.add(Shape::Polyline(vec![from, to])),
        }
    }

    /// Draws joined lines, or a dot where there is one point.
    pub fn polyline(&mut self, points: &[Point]) {
        match points {
            &[dot] => self.line(dot, dot),
            _ => points.array_windows().for_each(|&[from, to]| self.line(from, to)),
        }
    }

    /// The newest shape, if it has the attributes now in force.
    pub fn last_shape(&mut self) -> Option<&mut Shape> {
        let item = self.page.items.last_mut()?;
        let is_current =
            Arc::ptr_eq(&item.style, &self.style) && Arc::ptr_eq(&item.view, &self.view);
        is_current.then_some(&mut item.shape)
    }

    /// Adds a primitive.
    pub fn add(&mut self, shape: Shape) {
        self.primitives += 1;
        self.vertices += vertices(&shape);
        let (style, model, view) = (self.style.clone(), self.model.clone(), self.view.clone());
        self.page.items.push(Item {
            shape,
            style,
            model,
            view,
            origin: Origin::default(),
            pick: 0,
        });
    }

    /// Starts a new page, unless this one is still blank.
    pub fn end_page(&mut self) {
        if self.page.items.is_empty() {
            return;
        }
        self.primitives += 1;
        self.page.bytes = self.page_bytes();
        self.page_start = self.offset;
        self.finished.push(std::mem::take(&mut self.page));
    }

    /// The bytes read since the last page was finished.
    pub fn page_bytes(&self) -> u64 {
        self.offset - self.page_start
    }

    /// Whether it holds more than `1 / share` of what a picture may.
    pub fn is_fuller_than(&self, share: usize) -> bool {
        self.primitives > PRIMITIVES / share || self.vertices > VERTICES / share
    }

    /// Refuses a file that has drawn more than a picture may hold.
    pub fn check_limits(&self) -> Result<()> {
        if !self.is_fuller_than(1) {
            return Ok(());
        }
        let message =
            format!("a file may draw at most {PRIMITIVES} primitives and {VERTICES} vertices");
        Err(Diagnostic::error(message).at(self.place()))
    }

    /// Counts afresh, after pages or primitives have been taken away.
    pub fn recount(&mut self) {
        self.primitives = self.page.items.len();
        self.vertices = self.page.items.iter().map(|item| vertices(&item.shape)).sum();
    }

    /// Counts an unsupported command that began at byte `offset`.
    pub fn skip(&mut self, command: &str, offset: u64) {
        self.skipped.add(command, || Place::Byte { file: self.name.clone(), offset });
    }

    /// Warns about the byte being read, unless the same has been said before.
    pub fn warn(&mut self, message: &str) {
        if !self.said.iter().any(|said| said == message) {
            self.said.push(message.into());
            self.warnings.push(Diagnostic::warning(message).at(self.place()));
        }
    }

    /// Warns that the input has ended in the middle of `what`.
    pub fn truncated(&mut self, what: &str) {
        self.warn(&format!("the file is truncated: it ends in the middle of {what}"));
    }

    /// The byte being read.
    pub fn place(&self) -> Place {
        Place::Byte { file: self.name.clone(), offset: self.offset }
    }

    /// The warnings that have not been taken yet.
    pub fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.skipped.warning().into_iter().chain(self.warnings.drain(..)).collect()
    }

    /// The window that shows a drawing: the file's screen, widened if need be, or else its own box.
    pub fn window(&self, extent: Option<Rect>) -> Rect {
        let Some(screen) = self.screen else { return window_around(extent, self.fit) };
        match extent.map(|extent| extent.union(screen)) {
            Some(widened) if widened != screen => widened.grown(screen.height() / 1000.0),
            _ => screen,
        }
    }

    /// The picture of a page, fitted by itself.
    pub fn picture(&self, page: PageBuilder) -> Picture {
        let window = self.window(page.extent());
        page.into_picture(window, self.fit)
    }

    /// The pages, each fitted by itself.
    pub fn into_document(mut self) -> Document {
        self.end_page();
        let mut warnings = self.take_warnings();
        let mut pages = std::mem::take(&mut self.finished);
        let frames = pages.len();
        if frames == 0 {
            let file = Place::File(self.name.clone());
            warnings.push(Diagnostic::warning("the file draws nothing").at(file));
            pages.push(PageBuilder::default());
        }
        let summary = pages[pages.len() - 1].summary(frames);
        let pages = pages.into_iter().map(|page| {
            let bytes = page.bytes;
            Page::new(self.picture(page), bytes)
        });
        Document { pages: pages.collect(), summary, machine: None, warnings }
    }
}

fn vertices(shape: &Shape) -> usize {
    match shape {
        Shape::Polyline(points) => points.len(),
        Shape::Polygon(rings) => rings.iter().map(Vec::len).sum(),
        Shape::Text(_, text) => text.len(),
        _ => 1,
    }
}
