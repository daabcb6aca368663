//! Telling a file's format from its first bytes, and failing that from its name.

use super::formats::ascii::*;
use super::formats::{Format, cvbs, is_compressed_svg};
use super::image::{is_film, is_image};
use crate::source::lang::command_names;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::names::{Named, nearest};
use crate::support::text;

/// No more than this is looked at.
const HEAD_BYTES: usize = 16 << 10;

/// Openings that settle the matter.
const SIGNATURES: &[(&[u8], Format)] = &[
    (b"ILDA\0", Format::Ilda),
    (b"RIFF", Format::Wav),
    (b"RF64", Format::Wav),
    (b"RIFX", Format::Wav),
    (b"BW64", Format::Wav),
    (b"riff\x2e\x91", Format::Wav),
    (b"caff\0\x01", Format::Wav),
    (b".snd\0", Format::Wav),
    (b"fLaC", Format::Wav),
    (b"OggS", Format::Wav),
    (b"ID3", Format::Wav),
    (b"\x1b.", Format::Hpgl),
    (b"\x1b%-12345X", Format::Hpgl),
    (b"\x1bE\x1b", Format::Hpgl),
];

/// The instructions that a plot is likely to open with.
const HPGL_OPENINGS: &str = "AA AF AP AR BP CA CI CS CT DF DI DT EA EC FT IM IN IP IR IW LA LO LT NP \
    OE OH OI OP OS PA PC PD PG PR PS PU PW QL RO SC SD SI SP SR SS TR VS WU";

const OBJ_STATEMENTS: [&str; 10] = ["v", "vn", "vt", "f", "l", "o", "g", "s", "mtllib", "usemtl"];

/// The format of the file `name`, which begins with `head`. That may end anywhere.
pub fn detect(head: &[u8], name: &str) -> Result<Format> {
    let head = &head[..head.len().min(HEAD_BYTES)];
    let by_name = Format::from_extension(name);
    // Bare instruction words and samples can look like anything.
    let words =
        by_name.filter(|format| matches!(format, Format::Vt11 | Format::Dvg | Format::Cvbs));
    words
        .or_else(|| is_image(head).then_some(Format::Image))
        .or_else(|| is_film(head).then_some(Format::Video))
        .or_else(|| by_content(head, by_name))
        .or(by_name)
        .or_else(|| by_first_bytes(head))
        .or_else(|| cvbs::is_likely(head).then_some(Format::Cvbs))
        .ok_or_else(|| {
            let problem = if head.is_empty() { "the file is empty" } else { "unknown format" };
            let known = Format::names().collect::<Vec<_>>().join(", ");
            Diagnostic::error(format!("{problem}; the known formats are {known}"))
                .hint("`--format` says which one it is")
                .at(Place::File(name.into()))
        })
}

fn by_content(head: &[u8], by_name: Option<Format>) -> Option<Format> {
    let text = text::decode(head);
    // A table's title or a program's first name can look like a signature or an instruction.
    let is_overruled = || {
        let is_likely = |found: Format| found == Format::Csv || Some(found) == by_name;
        let is_plain = !text.contains(|c: char| c.is_control() && !c.is_whitespace());
        is_plain
            && by_name != Some(Format::Hpgl)
            && !has_pen_moves(&text)
            && by_lines(&text, by_name).is_some_and(is_likely)
    };
    let signature = SIGNATURES.iter().find(|(magic, _)| head.starts_with(magic));
    if let Some(&(_, format)) = signature.filter(|_| !is_overruled()) {
        return Some(format);
    }
    if head.starts_with(b"FORM") && matches!(head.get(8..12), Some(b"AIFF" | b"AIFC")) {
        return Some(Format::Wav);
    }
    let opening = text.trim_start_matches(|c: char| c <= ' ' && c != '\x1b' || c == ';');
    if opening.starts_with('<') && (text.contains("<svg") || text.contains(":svg"))
        || is_compressed_svg(head)
    {
        Some(Format::Svg)
    } else if is_wrapped_hpgl(opening) || opens_with_hpgl(opening) && !is_overruled() {
        Some(Format::Hpgl)
    } else if is_tek(if text::encoding(head).0.is_ascii_compatible() {
        head
    } else {
        text.as_bytes()
    }) {
        Some(Format::Tek)
    } else if is_binary(&text) {
        None
    } else {
        by_lines(&text, by_name).or_else(|| has_pen_moves(&text).then_some(Format::Hpgl))
    }
}

/// A guess for a stream of which too little has come to be sure.
fn by_first_bytes(head: &[u8]) -> Option<Format> {
    let text = text::decode(head);
    let start = text.trim_start();
    let is_begun = |whole: &[u8]| head.len() > 1 && whole.starts_with(head);
    if let Some(&(_, format)) = SIGNATURES.iter().find(|(magic, _)| is_begun(magic)) {
        Some(format)
    } else if head.is_empty() {
        None
    } else if head.iter().all(|&byte| matches!(byte, SYN | DC1 | US)) {
        Some(Format::Tek)
    } else if ["<?xml", "<svg", "<!DOCTYPE svg", "<!--"].iter().any(|tag| {
        !start.is_empty()
            && (tag.starts_with(start) || start.starts_with(tag) && !start.contains("<html"))
    }) {
        Some(Format::Svg)
    } else {
        let is_program = statements(&text).all(begins_a_command);
        (is_program && !is_binary(&text)).then_some(Format::Dl)
    }
}

fn begins_a_command(text: &str) -> bool {
    let text = text.to_lowercase();
    command_names().any(|command| command.starts_with(&text))
}

fn is_binary(text: &str) -> bool {
    let controls = text.chars().filter(|c| c.is_control() && !c.is_whitespace()).count();
    controls > 1 + text.len() / 50
}

/// PCL's switch to HP-GL/2 is `ESC % n B`.
fn is_wrapped_hpgl(opening: &str) -> bool {
    let is_switch =
        |rest: &str| rest.trim_start_matches(['-', '0', '1', '2', '3']).starts_with('B');
    opening.starts_with("\x1b.")
        || opening.starts_with("\x1b&l")
        || opening.starts_with('\x1b') && opening.split("\x1b%").skip(1).any(is_switch)
}

/// Whether the first word is made of instructions alone, such as `IN` or `BPINPS`.
fn opens_with_hpgl(opening: &str) -> bool {
    let letters = opening.bytes().take_while(u8::is_ascii_alphabetic).count();
    let (word, rest) = opening.split_at(letters);
    let is_known =
        |pair: &[u8]| HPGL_OPENINGS.split(' ').any(|m| pair.eq_ignore_ascii_case(m.as_bytes()));
    let has_parameters = !rest.trim_start_matches(' ').starts_with(char::is_alphabetic)
        && !rest.starts_with([',', '\t']);
    match word {
        _ if begins_a_command(opening) => false,
        "CO" => rest.trim_start().starts_with('"'),
        "PE" => rest.starts_with(['<', '=', ':', '>', '7']),
        _ if is_assigned(rest) => false,
        _ if word.starts_with("LB") => opening.contains('\x03'),
        _ => {
            letters >= 2
                && word.as_bytes().chunks(2).take(4).all(is_known)
                && (has_parameters || word == "IN")
        }
    }
}

/// Whether `rest`, which follows a name, gives it a value.
fn is_assigned(rest: &str) -> bool {
    rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_' || c == ' ').starts_with('=')
}

/// For a plot that opens with something unusual.
fn has_pen_moves(text: &str) -> bool {
    let is_move = |&&[p, letter, next, after]: &&[u8; 4]| {
        let first = if next == b' ' { after } else { next };
        matches!([p, letter, first], [b'P', b'U' | b'D' | b'A', b'0'..=b'9' | b'-' | b';'])
    };
    text.as_bytes().array_windows().filter(is_move).count() >= 2
}

/// Whether it erases or plots, and has few of the control characters that a terminal ignores.
fn is_tek(head: &[u8]) -> bool {
    // Without its top bits, the UTF-8 of a curly quote would be a GS.
    let is_utf8 = str::from_utf8(head).err().is_none_or(|error| error.error_len().is_none());
    let seven_bits = head.iter().filter(|byte| byte.is_ascii() || !is_utf8).map(|byte| byte & 0x7f);
    let bytes: Vec<u8> = seven_bits.filter(|&byte| !matches!(byte, NUL | SYN | DC1)).collect();
    let strays = bytes.iter().filter(|byte| matches!(byte, 1..=6 | 14..=26)).count();
    let is_command = |start: usize| match bytes[start..] {
        [ESC, FF | FS, ..] | [ESC, b'[', b'?', b'3', b'8', ..] => true,
        [GS | FS, 0x20..=0x3f, 0x60..=0x7f, 0x20..=0x3f, 0x40..=0x5f, ..] => true,
        [GS | FS, 0x20..=0x3f, 0x60..=0x7f, 0x60..=0x7f, 0x20..=0x3f, 0x40..=0x5f, ..] => true,
        [GS | FS | RS | US, ..] | [ESC, b'8'..=b';' | b'`'..=b'w', ..] => start == 0 && is_utf8,
        _ => false,
    };
    strays <= 2 + bytes.len() / 30 && (0..bytes.len()).any(is_command)
}

/// The lines that are neither blank nor comments.
fn statements(text: &str) -> impl Iterator<Item = &str> {
    let is_comment = |line: &str| line.starts_with('#') || line.starts_with("//");
    text.lines().map(str::trim).filter(move |line| !line.is_empty() && !is_comment(line))
}

/// The format that the name suggests, if any line belongs to it, or else the one that most lines do.
fn by_lines(text: &str, by_name: Option<Format>) -> Option<Format> {
    let votes: Vec<_> = statements(text).take(200).map(format_of_line).collect();
    let count = |format| votes.iter().filter(|&&vote| vote == Some(format)).count();
    let winner = [Format::Dl, Format::Obj, Format::Csv].into_iter().max_by_key(|&f| count(f))?;
    // Most of a program may be calls to what it has defined.
    let opens = votes.first() == Some(&Some(winner)) && count(winner) > 1;
    let is_clear = opens || count(winner) > 0 && 3 * count(winner) >= votes.len();
    by_name.filter(|&format| count(format) > 0).or(is_clear.then_some(winner))
}

fn format_of_line(line: &str) -> Option<Format> {
    let (word, rest) =
        line.split_at(line.find(|c: char| !c.is_alphanumeric()).unwrap_or(line.len()));
    let word = word.to_lowercase();
    let is_numeric = |text: &str| {
        text.contains(|c: char| c.is_ascii_digit())
            && !text.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E'))
    };
    if OBJ_STATEMENTS.contains(&&*word) && rest.starts_with([' ', '\t']) && !rest.contains('=') {
        Some(Format::Obj)
    } else if command_names().any(|command| command == word) {
        Some(Format::Dl)
    } else if is_numeric(line) {
        line.contains([',', ';', '\t', ' ', '|']).then_some(Format::Csv)
    } else if rest.starts_with([',', ';', '\t']) && is_numeric(rest) {
        // A row of a spreadsheet, which opens with its name.
        Some(Format::Csv)
    } else {
        // A slip of the finger is still a program.
        (is_numeric(rest) && nearest(&word, command_names()).is_some()).then_some(Format::Dl)
    }
}

#[cfg(test)]
mod tests;
