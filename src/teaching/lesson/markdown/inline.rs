//! The words of one paragraph or cell, gathered into spans as their styles open and close.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use super::Converter;
use crate::support::diagnostic::printable;
use crate::teaching::lesson::blocks::{Link, Script, Span, Style};

const STRONG: &str = "**";

#[derive(Default)]
pub(super) struct Inline {
    spans: Vec<Span>,
    /// The styles that are open, innermost last, each with the text that its end adds.
    open: Vec<(Style, &'static str)>,
    /// HTML's `<sub>` and `<sup>` need not nest with Markdown's styles.
    script: Script,
    /// Whether an asterisk was escaped, which shows that those left over are meant to be seen.
    has_escape: bool,
}

impl Inline {
    fn style(&self) -> Style {
        let open = self.open.last().map(|(style, _)| style.clone());
        Style { script: self.script, ..open.unwrap_or_default() }
    }

    fn push_styled(&mut self, text: &str, style: Style) {
        match self.spans.last_mut().filter(|last| last.style == style) {
            Some(last) => last.text.push_str(text),
            None if text.is_empty() => {}
            None => self.spans.push(Span { text: text.into(), style }),
        }
    }

    pub fn push(&mut self, text: &str) {
        self.push_styled(&printable(text), self.style());
    }

    pub fn push_raised(&mut self, text: &str) {
        self.push_styled(&printable(text), Style { script: Script::Superscript, ..self.style() });
    }

    /// The spans so far. Styles that are open stay so.
    pub fn take(&mut self) -> Vec<Span> {
        let spans = std::mem::take(&mut self.spans);
        self.script = Script::Normal;
        if spans.iter().all(|span| span.text.trim().is_empty()) {
            return Vec::new();
        }
        if std::mem::take(&mut self.has_escape) { spans } else { pair_strong_marks(spans) }
    }
}

/// Takes the `**` that Markdown has left, as in `** loose **`, for strong marks if they pair up.
fn pair_strong_marks(spans: Vec<Span>) -> Vec<Span> {
    let prose = spans.iter().filter(|span| !span.style.is_code);
    let marks: usize = prose.map(|span| span.text.matches(STRONG).count()).sum();
    if marks == 0 || marks % 2 == 1 {
        return spans;
    }
    let mut paired = Inline::default();
    let mut is_inside = false;
    for Span { text, style } in spans {
        let most_parts = if style.is_code { 1 } else { usize::MAX };
        for (index, part) in text.splitn(most_parts, STRONG).enumerate() {
            is_inside ^= index > 0;
            let is_strong = style.is_strong || is_inside;
            paired.push_styled(part, Style { is_strong, ..style.clone() });
        }
    }
    paired.spans
}

impl Converter<'_> {
    /// Adds an event that stands within a paragraph, and came from `range` of the text.
    pub(super) fn inline(&mut self, inline: &mut Inline, event: Event, range: Range<usize>) {
        let body = self.body;
        let typed = &body.text[range.clone()];
        let before = &body.text[..range.start];
        let is_within_formula =
            before.ends_with(|c: char| c.is_alphanumeric() || ")]²".contains(c));
        let style = inline.style();
        match event {
            Event::Text(text) => {
                inline.has_escape |= before.ends_with('\\') && text.starts_with('*');
                inline.push(&text);
            }
            Event::Code(code) => {
                inline.push_styled(&printable(&code), Style { is_code: true, ..style });
            }
            Event::SoftBreak => inline.push(" "),
            Event::HardBreak => inline.push_styled("\n", style),
            // In 2*x + 3*y the asterisks multiply, and in a[i](x) there is no link.
            Event::Start(Tag::Emphasis) if is_within_formula && typed.starts_with('*') => {
                inline.push("*");
                inline.open.push((style, "*"));
            }
            Event::Start(Tag::Link { dest_url, .. })
                if is_within_formula && Link::new(&dest_url).is_none() =>
            {
                self.skip_element();
                inline.push(typed);
            }
            Event::Start(Tag::Emphasis) => {
                inline.open.push((Style { is_emphasised: true, ..style }, ""));
            }
            Event::Start(Tag::Strong) => inline.open.push((Style { is_strong: true, ..style }, "")),
            Event::Start(Tag::Strikethrough) => {
                inline.open.push((Style { is_struck: true, ..style }, ""));
            }
            Event::Start(Tag::Link { link_type, dest_url, .. }) => {
                let scheme = if link_type == LinkType::Email { "mailto:" } else { "" };
                let link = Link::new(&format!("{scheme}{dest_url}"));
                if link.is_none() {
                    let hint = "an address starts with http://, https:// or mailto:";
                    self.warn(&range, "this link is shown as its words alone", hint);
                }
                inline.open.push((Style { link, ..style }, ""));
            }
            Event::End(
                TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough | TagEnd::Link,
            ) => {
                let closing = inline.open.pop().map_or("", |(_, closing)| closing);
                inline.push(closing);
            }
            Event::Start(Tag::Image { .. }) => {
                let hint = "put it in a paragraph of its own";
                self.warn(&range, "an image here is shown as its description", hint);
                inline.push(&self.skip_element());
            }
            Event::InlineMath(_) | Event::DisplayMath(_) => {
                let hint = "write it with signs such as Δ, ² and ₁, or with <sub> and <sup>";
                self.warn(&range, "a formula in TeX is shown as it is typed", hint);
                inline.push(typed);
            }
            Event::InlineHtml(html) => self.html(inline, &html, &range),
            Event::FootnoteReference(label) => inline.push_raised(&label),
            Event::TaskListMarker(is_done) => inline.push(if is_done { "☑ " } else { "☐ " }),
            _ => {}
        }
    }

    /// Adds a tag, or a whole block of HTML. Only comments and the tags that Markdown has no
    /// marks for are obeyed.
    pub(super) fn html(&mut self, inline: &mut Inline, html: &str, range: &Range<usize>) {
        let mut html = html.trim();
        while let Some((_, after)) = html.strip_prefix("<!--").and_then(|it| it.split_once("-->")) {
            html = after.trim_start();
        }
        match html.to_ascii_lowercase().as_str() {
            "" => {}
            "<br>" | "<br/>" | "<br />" => inline.push_styled("\n", inline.style()),
            "<sub>" => inline.script = Script::Subscript,
            "<sup>" => inline.script = Script::Superscript,
            "</sub>" | "</sup>" => inline.script = Script::Normal,
            _ => {
                let hint = "only <br>, <sub>, <sup> and comments are understood";
                self.warn(range, "HTML is shown as it is typed", hint);
                inline.push(html);
            }
        }
    }
}
