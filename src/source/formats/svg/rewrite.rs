//! Replacing, in the source, the elements that `usvg` cannot or must not handle.
//!
//! It has no fonts here, so each run of text becomes a *placeholder*: a short path from the start of
//! the run, marked by its miter limit and numbered by the colour of its stroke. `usvg` then gives it
//! the transformation, clip, visibility and fill that the text would have had. Text along a
//! path has that path as its placeholder.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use roxmltree::{Document, Node};

use super::css::StyleSheet;
use super::text::{TextRun, lay_out};
use super::xml::escape;
use crate::source::formats::builder::DocumentBuilder;
use crate::support::limits::FILE_BYTES;

const MARK: f32 = 31_337.5;

/// What a group takes over from the text that it replaces.
const KEPT: [&str; 10] = [
    "id",
    "class",
    "style",
    "transform",
    "clip-path",
    "display",
    "visibility",
    "opacity",
    "color",
    "systemLanguage",
];

/// The source for `usvg`, and the runs of text that its placeholders number.
pub fn rewrite(
    xml: &Document,
    styles: &StyleSheet,
    builder: &mut DocumentBuilder,
) -> (String, Vec<TextRun>) {
    let source = xml.input_text();
    let mut rewritten = String::new();
    let mut copied = xml.root_element().range().start;
    rewritten.push_str(&source[..copied]);
    let mut placeholders = Placeholders { paths: paths(xml), styles, runs: Vec::new(), copied: 0 };
    let references = source.split("url(").skip(1).filter_map(|rest| rest.split(')').next());
    let used: HashSet<_> = references.map(|id| id.trim_matches([' ', '"', '\'', '#'])).collect();
    for node in xml.descendants().filter(Node::is_element) {
        // It lies in something that has been replaced, or comes from an entity.
        if node.range().start < copied {
            continue;
        }
        let replacement = match node.tag_name().name() {
            "text" => placeholders.group(node),
            // What it fills keeps its outline.
            "pattern" => {
                let id = escape(node.attribute("id").unwrap_or_default());
                format!("<linearGradient id=\"{id}\"><stop/></linearGradient>")
            }
            "mask" | "filter" if node.attribute("id").is_none_or(|id| !used.contains(id)) => {
                String::new()
            }
            name @ ("image" | "foreignObject" | "flowRoot" | "mask" | "filter") => {
                builder.skip(&format!("<{name}>"), node.range().start as u64);
                String::new()
            }
            _ => continue,
        };
        rewritten.push_str(&source[copied..node.range().start]);
        rewritten.push_str(&replacement);
        copied = node.range().end;
    }
    (rewritten + &source[copied..], placeholders.runs)
}

/// The data of each path, by its id.
fn paths<'a>(xml: &'a Document) -> HashMap<&'a str, &'a str> {
    xml.descendants().filter_map(|node| node.attribute("id").zip(node.attribute("d"))).collect()
}

struct Placeholders<'a> {
    paths: HashMap<&'a str, &'a str>,
    styles: &'a StyleSheet,
    runs: Vec<TextRun>,
    /// The bytes of path data copied so far. Past a limit, text is set straight.
    copied: u64,
}

impl Placeholders<'_> {
    fn group(&mut self, text: Node) -> String {
        let mut group = String::from("<g");
        for (name, value) in KEPT.iter().filter_map(|&name| Some((name, text.attribute(name)?))) {
            let _ = write!(group, " {name}=\"{}\"", escape(value));
        }
        group.push('>');
        for mut run in lay_out(text, self.styles) {
            let (data, number) = (self.data(&mut run), self.runs.len());
            let fill = run.fill.as_deref().map_or("inherit".into(), escape);
            let _ = write!(
                group,
                "<path d=\"{data}\" style=\"stroke:#{number:06x};stroke-miterlimit:{MARK};stroke-width:1;marker:none;fill:{fill}\"/>",
            );
            self.runs.push(run);
        }
        group + "</g>"
    }

    fn data(&mut self, run: &mut TextRun) -> String {
        let target = run.target.as_ref().and_then(|target| self.paths.get(&*target.id));
        self.copied += target.map_or(0, |data| data.len() as u64);
        if let Some(data) = target.filter(|_| self.copied < FILE_BYTES / 16) {
            return escape(&data.replace(['\n', '\t'], " "));
        }
        run.target = None;
        format!("M{} {}h{}", run.start.x, run.start.y, run.size)
    }
}

/// The run that `path` holds the place of, if it is a placeholder.
pub fn run_of<'a>(path: &usvg::Path, runs: &'a [TextRun]) -> Option<&'a TextRun> {
    let stroke = path.stroke().filter(|stroke| stroke.miterlimit().get() == MARK)?;
    let &usvg::Paint::Color(usvg::Color { red, green, blue }) = stroke.paint() else { return None };
    runs.get(u32::from_be_bytes([0, red, green, blue]) as usize)
}
