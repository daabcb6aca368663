//! The VT11's mnemonics, as its listing shows them.

use super::line::{Line, Statement};
use crate::display::vector::words::characters::{SHIFT_IN, SHIFT_OUT};
use crate::display::vector::words::font::{BLOCK, SHIFTED_OUT};
use crate::display::vector::words::vt11_instruction::{
    LINE_TYPES, MODES, Mode, long_vector, short_vector,
};
use crate::support::diagnostic::{Diagnostic, Result};

const OTHER_MNEMONICS: [&str; 8] =
    ["DJMP", "DNOP", "STATSA", "STATSB", "line", "move", "point", "plot"];

/// Words that may follow a command: each with its bits, and the range and place of its number.
type Attribute = (&'static str, u16, Option<(i32, u32)>);

const MODE_ATTRIBUTES: &[Attribute] = &[
    ("intensity", 0o2000, Some((7, 7))),
    ("pen", 0o140, None),
    ("no-pen", 0o100, None),
    ("blink", 0o30, None),
    ("steady", 0o20, None),
    (LINE_TYPES[0].0, 0o4, None),
    (LINE_TYPES[1].0, 0o5, None),
    (LINE_TYPES[2].0, 0o6, None),
    (LINE_TYPES[3].0, 0o7, None),
];
const STATUS_A: &[Attribute] = &[
    ("stop", 0o2000, None),
    ("interrupt", 0o1400, None),
    ("no-interrupt", 0o1000, None),
    ("italic", 0o60, None),
    ("upright", 0o40, None),
    ("sync", 0o4, None),
];
const STATUS_B: &[Attribute] = &[("step", 0o100, Some((63, 0)))];

/// Assembles the instruction whose `mnemonic` has just been taken from `line`.
///
/// A data word means what the mode says, so `mode` follows the commands in the order written.
pub(super) fn statement<'a>(
    mnemonic: &str,
    line: &mut Line<'a>,
    mode: &mut Mode,
) -> Result<Statement<'a>> {
    let name = mnemonic.to_ascii_uppercase();
    // `POINT` sets the mode, and `point` with two numbers is data.
    let has_numbers = line.peek().is_some_and(|token| token.parse::<f64>().is_ok());
    let named_mode = MODES.iter().find(|row| row.1 == name && !(name == "POINT" && has_numbers));
    if let Some(&(named, _)) = named_mode {
        *mode = named;
        return Ok(Statement::of(vec![attributes(line, named.command(), MODE_ATTRIBUTES)?]));
    }
    let words = match (&*name, *mode) {
        ("DJMP", _) => return Statement::jump(vec![0o160000, 0], line),
        ("DNOP", _) => vec![0o164000],
        ("STATSA", _) => vec![attributes(line, 0o170000, STATUS_A)?],
        ("STATSB", _) => vec![attributes(line, 0o174000, STATUS_B)?],
        ("LINE" | "MOVE", Mode::LongVector) => {
            long_vector(displacement(line, 1023)?, name == "LINE").into()
        }
        ("LINE" | "MOVE", Mode::ShortVector) | ("POINT" | "MOVE", Mode::RelativePoint) => {
            vec![short_vector(displacement(line, 63)?, name != "MOVE")]
        }
        ("POINT" | "MOVE", Mode::Point) => {
            let [x, y] = [line.whole("x", 0..=1023)?, line.whole("y", 0..=1023)?];
            vec![u16::from(name == "POINT") << 14 | x as u16, y as u16]
        }
        ("PLOT", Mode::GraphX | Mode::GraphY) => {
            vec![line.whole("the coordinate", 0..=1023)? as u16]
        }
        (_, Mode::Characters) if name.starts_with('"') => characters(mnemonic, line)?,
        ("LINE", _) => return Err(wrong_mode(line, *mode, "SHORTV or LONGV")),
        ("MOVE", _) => return Err(wrong_mode(line, *mode, "POINT, RELATV, SHORTV or LONGV")),
        ("POINT", _) => return Err(wrong_mode(line, *mode, "POINT or RELATV")),
        ("PLOT", _) => return Err(wrong_mode(line, *mode, "GRAPHX or GRAPHY")),
        _ if name.starts_with('"') => return Err(wrong_mode(line, *mode, "CHAR")),
        _ => {
            let known: Vec<_> = MODES.iter().map(|row| row.1).chain(OTHER_MNEMONICS).collect();
            return Err(line.unknown("a VT11 instruction", &known));
        }
    };
    Ok(Statement::of(words))
}

fn wrong_mode(line: &Line, mode: Mode, wanted: &str) -> Diagnostic {
    let message = format!("the mode here is {}, which has no such data", MODES[mode as usize].1);
    line.error(message).hint(format!("put {wanted} on a line before it"))
}

fn displacement(line: &mut Line, most: i32) -> Result<[i32; 2]> {
    Ok([line.whole("dx", -most..=most)?, line.whole("dy", -most..=most)?])
}

/// Adds the attributes on the rest of `line` to a command.
fn attributes(line: &mut Line, mut command: u16, known: &[Attribute]) -> Result<u16> {
    let mut given = 0;
    while let Some(token) = line.next() {
        let Some(&(name, bits, number)) =
            known.iter().find(|row| row.0.eq_ignore_ascii_case(token))
        else {
            let names: Vec<_> = known.iter().map(|row| row.0).collect();
            return Err(line.unknown("an attribute of this command", &names));
        };
        // The attributes that exclude each other share their enable bit.
        if given & bits != 0 {
            return Err(line.error("this repeats or contradicts an attribute before it"));
        }
        given |= bits;
        command |= bits;
        if let Some((most, place)) = number {
            command |= (line.whole(&format!("the {name}"), 0..=most)? as u16) << place;
        }
    }
    Ok(command)
}

/// The codes of a text in quotes, two to a word. A Greek letter or a symbol is shifted out.
fn characters(quoted: &str, line: &Line) -> Result<Vec<u16>> {
    let mut codes = Vec::new();
    let mut rest = quoted[1..].chars();
    loop {
        let code = match rest.next().ok_or_else(|| line.error("this text has no closing quote"))? {
            '"' => break,
            '\\' => escape(&mut rest).ok_or_else(|| {
                line.error("this text has an unknown escape")
                    .hint(r#"write \r, \n, \t, \", \\ or \x00 to \x7f"#)
            })?,
            BLOCK => 0o177,
            ascii if ascii.is_ascii() => ascii as u8,
            symbol => {
                let code = SHIFTED_OUT.chars().position(|known| known == symbol);
                let code = code.ok_or_else(|| line.error(format!("the VT11 has no `{symbol}`")))?;
                codes.extend([SHIFT_OUT, code as u8]);
                SHIFT_IN
            }
        };
        codes.push(code);
    }
    Ok(codes
        .chunks(2)
        .map(|pair| u16::from_le_bytes([pair[0], *pair.get(1).unwrap_or(&0)]))
        .collect())
}

fn escape(rest: &mut std::str::Chars) -> Option<u8> {
    match rest.next()? {
        'r' => Some(b'\r'),
        'n' => Some(b'\n'),
        't' => Some(b'\t'),
        'x' => Some((rest.next()?.to_digit(8)? << 4 | rest.next()?.to_digit(16)?) as u8),
        same @ ('"' | '\'' | '\\') => Some(same as u8),
        _ => None,
    }
}
