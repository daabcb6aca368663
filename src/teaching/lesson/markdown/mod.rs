//! From Markdown to blocks. `pulldown-cmark` parses, and its events are built into a tree here.

mod body;
mod inline;

pub use body::Body;

use std::collections::HashMap;
use std::ops::Range;
use std::sync::Arc;

use pulldown_cmark::{Alignment, BrokenLink, CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::blocks::{Block, Span, Table, words};
use crate::picture::Bitmap;
use crate::support::diagnostic::{Diagnostic, Result, printable};
use crate::ui::Align;
use inline::Inline;

/// The word that makes a quotation an answer, when a colon or a full stop follows it.
const ANSWER: &str = "answer";
/// Lists and quotations within one another. Deeper ones would leave their text no room.
const MOST_NESTED: usize = 8;
const TAB: &str = "    ";
/// The old kind of footnote may be defined on another page than the one that refers to it.
const OPTIONS: Options = Options::ENABLE_TABLES
    .union(Options::ENABLE_STRIKETHROUGH)
    .union(Options::ENABLE_TASKLISTS)
    .union(Options::ENABLE_OLD_FOOTNOTES)
    .union(Options::ENABLE_MATH);

/// Gives the image that a lesson means by a name.
pub type LoadImage<'a> = &'a mut dyn FnMut(&str) -> Result<Arc<Bitmap>>;

/// What the pages of one lesson share.
pub struct Markdown<'a> {
    /// The address for each label of a link, in lower case.
    definitions: HashMap<String, String>,
    load_image: LoadImage<'a>,
    /// Whatever cannot be shown as it is meant.
    pub warnings: Vec<Diagnostic>,
    /// Why each image that is missing could not be loaded.
    pub image_errors: Vec<Diagnostic>,
}

impl<'a> Markdown<'a> {
    /// A link may use a label that any of `bodies` defines.
    pub fn new<'b>(bodies: impl Iterator<Item = &'b Body>, load_image: LoadImage<'a>) -> Self {
        let mut definitions = HashMap::new();
        for body in bodies {
            let parser = Parser::new_ext(&body.text, OPTIONS);
            for (label, definition) in parser.reference_definitions().iter() {
                definitions.entry(label.to_lowercase()).or_insert(definition.dest.to_string());
            }
        }
        Self { definitions, load_image, warnings: Vec::new(), image_errors: Vec::new() }
    }

    pub fn blocks(&mut self, body: &Body) -> Vec<Block> {
        let define = |link: BrokenLink| {
            let address = self.definitions.get(&link.reference.to_lowercase())?;
            Some((address.clone().into(), "".into()))
        };
        let parser = Parser::new_with_broken_link_callback(&body.text, OPTIONS, Some(define));
        let events: Vec<_> = parser.into_offset_iter().collect();
        let mut converter = Converter {
            body,
            events: events.into_iter(),
            load_image: &mut *self.load_image,
            warnings: &mut self.warnings,
            image_errors: &mut self.image_errors,
        };
        converter.blocks(0)
    }

    /// The words of a body that is one heading.
    pub fn heading(&mut self, body: &Body) -> String {
        match self.blocks(body).first() {
            Some(Block::Subheading(spans)) => words(spans),
            _ => String::new(),
        }
    }
}

/// The events of one body that have yet to become blocks.
struct Converter<'a> {
    body: &'a Body,
    events: std::vec::IntoIter<(Event<'a>, Range<usize>)>,
    load_image: LoadImage<'a>,
    warnings: &'a mut Vec<Diagnostic>,
    image_errors: &'a mut Vec<Diagnostic>,
}

impl Converter<'_> {
    fn warn(&mut self, range: &Range<usize>, message: &str, hint: &str) {
        self.warnings.push(self.body.blame(Diagnostic::warning(message).hint(hint), range));
    }

    /// The blocks up to the end of the item or quotation that is open, or of the body.
    fn blocks(&mut self, depth: usize) -> Vec<Block> {
        let mut blocks = Vec::new();
        let mut inline = Inline::default();
        let paragraph = |spans: Vec<Span>| (!spans.is_empty()).then_some(Block::Paragraph(spans));
        while let Some((event, range)) = self.events.next() {
            let block = match event {
                Event::End(TagEnd::Item | TagEnd::BlockQuote(_)) => break,
                Event::End(TagEnd::Paragraph) => None,
                Event::Start(Tag::List(_) | Tag::BlockQuote(_)) if depth >= MOST_NESTED => {
                    let hint = format!("lists and quotations may be {MOST_NESTED} deep");
                    self.warn(&range, "this is shown as it is typed", &hint);
                    self.skip_element();
                    Some(code(&self.body.text[range]))
                }
                Event::Start(Tag::List(first)) => Some(self.list(first, depth)),
                Event::Start(Tag::BlockQuote(_)) => Some(quote_or_answer(self.blocks(depth + 1))),
                Event::Start(Tag::Heading { .. }) => Some(Block::Subheading(self.spans())),
                Event::Start(Tag::Table(alignments)) => Some(self.table(&alignments)),
                Event::Start(Tag::Image { dest_url, .. }) => Some(self.figure(&dest_url, &range)),
                Event::Start(Tag::CodeBlock(kind)) => {
                    let text = self.skip_element();
                    if kind == CodeBlockKind::Indented && depth == 0 && is_prose(&text) {
                        blocks.extend(self.indented_prose(&text, range.start));
                        continue;
                    }
                    Some(code(&text))
                }
                Event::Start(Tag::HtmlBlock) => {
                    let html = self.skip_element();
                    self.html(&mut inline, &html, &range);
                    None
                }
                Event::Start(Tag::FootnoteDefinition(label)) => {
                    inline.push_raised(&format!("{label} "));
                    continue;
                }
                Event::Rule => Some(Block::Rule),
                event => {
                    self.inline(&mut inline, event, range);
                    continue;
                }
            };
            blocks.extend(paragraph(inline.take()));
            blocks.extend(block);
        }
        blocks.extend(paragraph(inline.take()));
        blocks
    }

    /// The spans up to the end of the heading or cell that is open.
    fn spans(&mut self) -> Vec<Span> {
        let mut inline = Inline::default();
        while let Some((event, range)) = self.events.next() {
            match event {
                Event::End(TagEnd::Heading(_) | TagEnd::TableCell) => break,
                event => self.inline(&mut inline, event, range),
            }
        }
        inline.take()
    }

    /// Passes over the rest of the element that has just started, and gives its bare text.
    fn skip_element(&mut self) -> String {
        let mut text = String::new();
        let mut depth = 0;
        for (event, _) in &mut self.events {
            match event {
                Event::Start(_) => depth += 1,
                Event::End(_) if depth == 0 => break,
                Event::End(_) => depth -= 1,
                Event::Text(part) | Event::Code(part) | Event::Html(part) => text.push_str(&part),
                Event::SoftBreak | Event::HardBreak => text.push(' '),
                _ => {}
            }
        }
        text
    }

    fn list(&mut self, first: Option<u64>, depth: usize) -> Block {
        let mut items = Vec::new();
        while let Some((Event::Start(Tag::Item), _)) = self.events.next() {
            items.push(self.blocks(depth + 1));
        }
        Block::List { first, items }
    }

    fn table(&mut self, alignments: &[Alignment]) -> Block {
        let mut rows = Vec::new();
        while let Some((Event::Start(Tag::TableHead | Tag::TableRow), range)) = self.events.next() {
            let mut cells = Vec::new();
            let mut end = range.start;
            while let Some((Event::Start(Tag::TableCell), cell)) = self.events.next() {
                end = end.max(cell.end);
                cells.push(self.spans());
            }
            let left_over = self.body.text.get(end..range.end).unwrap_or_default();
            if left_over.contains(|c: char| c != '|' && !c.is_whitespace()) {
                let message = "this row has more cells than the table has columns";
                self.warn(&range, message, "add a column, or write \\| for a bar within a cell");
            }
            cells.resize(alignments.len(), Vec::new());
            rows.push(cells);
        }
        let align = |alignment: &Alignment| match alignment {
            Alignment::None | Alignment::Left => Align::Left,
            Alignment::Center => Align::Centre,
            Alignment::Right => Align::Right,
        };
        Block::Table(Table { alignments: alignments.iter().map(align).collect(), rows })
    }

    /// An image, or else words that say which one is missing.
    fn figure(&mut self, name: &str, range: &Range<usize>) -> Block {
        let description = printable(&self.skip_element());
        match (self.load_image)(name) {
            Ok(image) => Block::Figure { image, description },
            Err(error) => {
                self.image_errors.push(self.body.blame(error, range));
                Block::plain(format!("[{description}: {} cannot be shown]", printable(name)))
            }
        }
    }

    /// Reads `text` again with no indent. It starts at `offset` of the body.
    fn indented_prose(&mut self, text: &str, offset: usize) -> Vec<Block> {
        let body = self.body.unindented(text, offset);
        let events: Vec<_> = Parser::new_ext(&body.text, OPTIONS).into_offset_iter().collect();
        let mut converter = Converter {
            body: &body,
            events: events.into_iter(),
            load_image: &mut *self.load_image,
            warnings: &mut *self.warnings,
            image_errors: &mut *self.image_errors,
        };
        converter.blocks(1)
    }
}

fn code(text: &str) -> Block {
    let lines: Vec<_> = text.lines().map(|line| printable(&line.replace('\t', TAB))).collect();
    Block::Code(lines.join("\n"))
}

/// Whether indented `text` is a paragraph or a list that a word processor has set in, and not code.
fn is_prose(text: &str) -> bool {
    let ends_a_sentence = text.trim_end().trim_end_matches('*').ends_with(['.', '?', '!']);
    ends_a_sentence || text.trim_start().starts_with("- ")
}

fn quote_or_answer(blocks: Vec<Block>) -> Block {
    let opening = match blocks.first() {
        Some(Block::Paragraph(spans)) => words(spans).to_ascii_lowercase(),
        _ => String::new(),
    };
    match opening.strip_prefix(ANSWER) {
        Some(rest) if rest.is_empty() || rest.starts_with([':', '.']) => Block::Answer(blocks),
        _ => Block::Quote(blocks),
    }
}
