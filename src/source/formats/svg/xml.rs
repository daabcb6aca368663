//! XML as it is found: cut short, with HTML's entities, or with entities that multiply.

use std::borrow::Cow;
use std::fmt::Write;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8};
use flate2::read::GzDecoder;

use crate::source::formats::builder::DocumentBuilder;
use crate::support::diagnostic::{Diagnostic, Place, Result, printable};
use crate::support::limits::{FILE_BYTES, NESTING};
use crate::support::text;

/// Markup that holds no elements, by how it opens and closes.
const INERT: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];

/// What a gzip file starts with.
const GZIP: &[u8] = b"\x1f\x8b\x08";

/// As much of a gzip file as is sound, up to `limit` bytes.
fn inflate(bytes: &[u8], limit: u64) -> Vec<u8> {
    let mut inflated = Vec::new();
    // What comes before a fault is kept, and is then a truncated drawing like any other.
    let _ = GzDecoder::new(bytes).take(limit).read_to_end(&mut inflated);
    inflated
}

/// Whether `head` opens an `.svgz` file.
pub fn is_compressed(head: &[u8]) -> bool {
    head.starts_with(GZIP) && inflate(head, 16 << 10).array_windows().any(|four| four == b"<svg")
}

/// The bytes of the XML, whether or not the file is compressed.
pub fn decompress(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(GZIP) {
        return Ok(bytes.into());
    }
    let inflated = inflate(bytes, FILE_BYTES + 1);
    if inflated.len() as u64 > FILE_BYTES {
        Err(super::expansion_limit::too_large())
    } else {
        Ok(inflated.into())
    }
}

/// The text of a file, in the encoding that it declares unless it has been saved again in another.
pub fn decode(bytes: &[u8]) -> String {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let label =
        declaration.and_then(|text| text.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    let declared = label.and_then(|label| Encoding::for_label(label.as_bytes()));
    match declared.filter(|&encoding| encoding != UTF_8 && encoding.is_ascii_compatible()) {
        Some(encoding) if str::from_utf8(bytes).is_err() => {
            text::decode(encoding.decode(bytes).0.as_bytes())
        }
        _ => text::decode(bytes),
    }
}

/// The source with its open elements closed, if it has been cut short.
pub fn repair(source: String, builder: &mut DocumentBuilder) -> Result<String> {
    check_entities(&source)?;
    let mut source = source.trim_end_matches('\0').replace("&nbsp;", "&#160;");
    // Mermaid saves its labels' line breaks as HTML has them.
    if source.contains("<br>") && !source.contains("</br>") {
        source = source.replace("<br>", "<br/>");
    }
    // A drawing that is cut out of a web page has no declaration of this prefix.
    if source.contains("xlink:href") && !source.contains("xmlns:xlink") {
        source = source.replacen("<svg", "<svg xmlns:xlink='http://www.w3.org/1999/xlink'", 1);
    }
    // Nothing may come before the XML declaration, but white space before the root is harmless.
    if source.trim_start().starts_with("<?xml") {
        source = source.trim_start().to_owned();
    }
    if !source.is_ascii() {
        source = with_typed_numbers(&source);
    }
    let (open, whole) = open_elements(&source)?;
    if open.is_empty() {
        return Ok(source);
    }
    builder.truncated("the drawing");
    let mut repaired =
        source[..whole].to_owned() + &salvage_path(&source[whole..]).unwrap_or_default();
    for name in open.iter().rev() {
        let _ = write!(repaired, "</{name}>");
    }
    Ok(repaired)
}

/// Parses `source`, and points at the place where it is wrong.
pub fn parse<'a>(name: &str, source: &'a str) -> Result<roxmltree::Document<'a>> {
    let options =
        roxmltree::ParsingOptions { allow_dtd: true, nodes_limit: 4_000_000, ..Default::default() };
    roxmltree::Document::parse_with_options(source, options).map_err(|error| {
        let roxmltree::TextPos { row, col } = error.pos();
        let line = source.lines().nth(row as usize - 1).unwrap_or_default();
        // A minified drawing is all on one line, so only the part near the fault is shown.
        let skipped = (col as usize).saturating_sub(60);
        let text: String = line.chars().skip(skipped).take(100).collect();
        let at = text.chars().take(col as usize - 1 - skipped).map(char::len_utf8).sum();
        let place = Place::Text { file: name.into(), line: row, text, span: at..at + 1 };
        Diagnostic::error(format!("the XML is malformed: {error}")).at(place)
    })
}

/// Text made safe for XML, between tags or between quotes.
pub fn escape(text: &str) -> String {
    let text = printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// Writes ` name="value"`, for a value that has been read from XML.
pub fn write_attribute(name: &str, value: &str, out: &mut String) {
    out.extend([" ", name, "=\""]);
    match value.contains(['&', '<', '"']) {
        true => *out += &value.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;"),
        false => *out += value,
    }
    out.push('"');
}

/// What an element refers to. A plain `href` overrules an `xlink:href`.
pub fn href<'a>(node: roxmltree::Node<'a, '_>) -> Option<&'a str> {
    let all = node.attributes().filter(|attribute| attribute.name() == "href");
    all.min_by_key(|attribute| attribute.namespace().is_some()).map(|href| href.value().trim())
}

/// The source with plain minus signs and spaces in its tags. Text between them stays as it is.
fn with_typed_numbers(source: &str) -> String {
    let repaired = |c: char| match text::plain(c) {
        plain @ ('-' | ' ') if !c.is_ascii() => plain,
        _ => c,
    };
    let (mut typed, mut copied) = (String::with_capacity(source.len()), 0);
    for (start, tag) in markups(source).filter(|(_, markup)| !markup.starts_with("<!")) {
        typed.push_str(&source[copied..start]);
        typed.extend(tag.chars().map(repaired));
        copied = start + tag.len();
    }
    typed + &source[copied..]
}

/// The elements that are still open at the end, and the end of the last whole piece of markup.
fn open_elements(source: &str) -> Result<(Vec<&str>, usize)> {
    let (mut open, mut whole) = (Vec::new(), 0);
    for (start, markup) in markups(source) {
        whole = start + markup.len();
        if markup.starts_with("</") {
            open.pop();
        } else if !markup[1..].starts_with(['!', '?']) && !markup.ends_with("/>") {
            open.extend(markup[1..].split(|c: char| c == '>' || c.is_whitespace()).next());
        }
        if open.len() > NESTING {
            return Err(super::expansion_limit::too_deep());
        }
    }
    Ok((open, whole))
}

/// Each tag, comment and declaration with its offset, up to the first that is cut short.
fn markups(source: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + source[end..].find('<')?;
        end = start + markup_length(&source[start..])?;
        Some((start, &source[start..end]))
    })
}

/// The length of the tag, comment or declaration that `text` starts with, if it is whole.
fn markup_length(text: &str) -> Option<usize> {
    if let Some((_, close)) = INERT.iter().find(|(open, _)| text.starts_with(open)) {
        return Some(text.find(close)? + close.len());
    }
    let mut quote = None;
    let end = text.bytes().position(|byte| {
        match (quote, byte) {
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && matches!(byte, b'>' | b'[')
    });
    Some(end? + 1)
}

/// A path that is cut off in its data, closed there. It may be the whole drawing.
fn salvage_path(tail: &str) -> Option<String> {
    let tag = &tail[tail.find('<')?..];
    let (before, data) = [" d=", "\nd=", "\td=", " points="]
        .iter()
        .find_map(|name| tag.find(name).map(|at| tag.split_at(at + name.len())))?;
    let quote = data.chars().next().filter(|c| matches!(c, '"' | '\''))?;
    let data = match data[1..].split_once(quote) {
        Some((whole, _)) => whole,
        // The last number may have lost digits.
        None => data[1..].trim_end_matches(|c: char| c.is_ascii_digit() || c == '.'),
    };
    (!tag.starts_with("<!")).then(|| format!("{before}{quote}{data}{quote}/>"))
}

/// `roxmltree` limits how deep entities nest, but not how often a long one is used.
fn check_entities(source: &str) -> Result<()> {
    let values = source.split("<!ENTITY").skip(1).filter_map(|declaration| {
        let quoted = &declaration[declaration.find(['"', '\''])?..];
        quoted[1..].split(&quoted[..1]).next()
    });
    let (longest, is_nested) = values.fold((0, false), |(longest, is_nested), value| {
        (value.len().max(longest), is_nested || value.contains('&'))
    });
    let uses = source.matches('&').count() * if is_nested { 255 } else { 1 };
    match longest as u64 * uses as u64 > FILE_BYTES {
        true => Err(super::expansion_limit::too_large()),
        false => Ok(()),
    }
}
