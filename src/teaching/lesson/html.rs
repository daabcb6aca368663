//! A page as HTML, for a browser and its screen reader. No text of the lesson can become markup.

use super::blocks::{Block, Script, Span, Table};
use crate::ui::Align;

/// A heading and the blocks under it. Only the first `answers_shown` answers are written.
pub fn page(heading: &str, blocks: &[Block], answers_shown: usize) -> String {
    let mut writer = Writer { html: String::new(), answers_left: answers_shown };
    writer.element("h2", "", |writer| writer.text(heading));
    writer.blocks(blocks);
    writer.html
}

struct Writer {
    html: String,
    answers_left: usize,
}

impl Writer {
    fn text(&mut self, text: &str) {
        self.html += &escaped(text);
    }

    fn element(&mut self, name: &str, attributes: &str, content: impl FnOnce(&mut Self)) {
        self.html.extend(["<", name, attributes, ">"]);
        content(self);
        self.html.extend(["</", name, ">"]);
    }

    fn blocks(&mut self, blocks: &[Block]) {
        blocks.iter().for_each(|block| self.block(block));
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Paragraph(spans) => self.element("p", "", |writer| writer.spans(spans)),
            Block::Subheading(spans) => self.element("h3", "", |writer| writer.spans(spans)),
            Block::List { first, items } => {
                let start = first.map_or(String::new(), |first| format!(" start=\"{first}\""));
                self.element(if first.is_some() { "ol" } else { "ul" }, &start, |writer| {
                    for item in items {
                        writer.element("li", "", |writer| writer.blocks(item));
                    }
                });
            }
            Block::Quote(blocks) => self.element("blockquote", "", |writer| writer.blocks(blocks)),
            Block::Answer(_) if self.answers_left == 0 => {}
            Block::Answer(blocks) => {
                self.answers_left -= 1;
                self.element("blockquote", " class=\"answer\"", |writer| writer.blocks(blocks));
            }
            Block::Code(code) => self.element("pre", "", |writer| writer.text(code)),
            Block::Table(table) => self.element("table", "", |writer| writer.rows(table)),
            // The slide shows the image itself.
            Block::Figure { description, .. } => self.element("figure", "", |writer| {
                writer.element("figcaption", "", |writer| writer.text(description));
            }),
            Block::Rule => self.html += "<hr>",
        }
    }

    fn rows(&mut self, table: &Table) {
        for (index, row) in table.rows.iter().enumerate() {
            self.element("tr", "", |writer| {
                for (cell, align) in row.iter().zip(&table.alignments) {
                    let align = match align {
                        Align::Left => "",
                        Align::Centre => " align=\"center\"",
                        Align::Right => " align=\"right\"",
                    };
                    let name = if index == 0 { "th" } else { "td" };
                    writer.element(name, align, |writer| writer.spans(cell));
                }
            });
        }
    }

    fn spans(&mut self, spans: &[Span]) {
        for Span { text, style } in spans {
            let mut html = escaped(text).replace('\n', "<br>");
            for (is_on, name) in [
                (style.is_code, "code"),
                (style.is_emphasised, "em"),
                (style.is_strong, "strong"),
                (style.is_struck, "s"),
                (style.script == Script::Subscript, "sub"),
                (style.script == Script::Superscript, "sup"),
            ] {
                if is_on {
                    html = format!("<{name}>{html}</{name}>");
                }
            }
            if let Some(link) = &style.link {
                let address = escaped(link.address());
                html = format!("<a href=\"{address}\" rel=\"noopener noreferrer\">{html}</a>");
            }
            self.html += &html;
        }
    }
}

/// `text` as it may stand in an element or between double quotes.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
