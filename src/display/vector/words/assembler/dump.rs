//! The lines of a listing that give words as numbers: an address, its words, and then anything.

use super::line::{Line, number};
use crate::display::vector::words::instruction_set::InstructionSet;
use crate::support::diagnostic::Result;

/// The words of one line.
pub(super) struct Dump {
    /// The index of the first, unless they just follow on from the line before.
    pub index: Option<usize>,
    pub words: Vec<u16>,
    /// How many of them cannot be the start of a remark, as `12` or `face` could.
    pub certain: usize,
}

/// How a whole listing lays its lines out.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Layout {
    Addressed,
    /// MACRO-11's: a line number, then an address and its words or else no code at all.
    Numbered,
    /// Bytes, low byte first, at addresses that count bytes. A line may end with half a word.
    Bytes {
        low_half: u8,
    },
    /// Words alone.
    Unaddressed,
}

/// A game's own processor sees the DVG's memory as this many bytes, at some multiple of that.
const DVG_BYTES: u32 = 0x2000;

impl Layout {
    pub fn of<'a>(set: InstructionSet, lines: impl Iterator<Item = Line<'a>>) -> Self {
        let opening = |mut line: Line<'a>| Some((line.next()?, line.has_colon(), line.next()));
        let openings: Vec<_> = lines.filter_map(opening).take(200).collect();
        let line_number =
            |token: &str| token.parse::<u32>().ok().filter(|_| !token.starts_with('0'));
        let is_numbered = openings.windows(2).any(|pair| {
            let numbers = line_number(pair[0].0).zip(line_number(pair[1].0));
            let has_address = pair[1].2.is_some_and(|token| is_full_word(set, token));
            numbers.is_some_and(|(first, second)| second.checked_sub(first) == Some(1))
                && has_address
        });
        // No address is as high as the word of a `LABS` or a jump, with which a program opens.
        let is_unaddressed = openings.first().is_some_and(|&(token, has_colon, _)| {
            !has_colon && is_full_word(set, token) && number(token, 16) >= Some(0xA000)
        });
        let dumps = openings.iter().filter(|it| has_digit(it.0) && number(it.0, 16).is_some());
        let first_words: Vec<&str> = dumps.filter_map(|opening| opening.2).collect();
        let is_in_bytes =
            !first_words.is_empty() && first_words.iter().all(|token| byte(token).is_some());
        match set {
            InstructionSet::Vt11 if is_numbered => Self::Numbered,
            InstructionSet::Dvg if is_in_bytes => Self::Bytes { low_half: 0 },
            InstructionSet::Dvg if is_unaddressed => Self::Unaddressed,
            _ => Self::Addressed,
        }
    }
}

fn is_full_word(set: InstructionSet, token: &str) -> bool {
    let digits = token.trim_start_matches("0x").trim_start_matches('$').trim_end_matches('\'');
    digits.len() == set.word(0).len() && number(token, set.radix()).is_some()
}

fn has_digit(token: &str) -> bool {
    token.contains(|character: char| character.is_ascii_digit())
}

/// Reads the numbers at the start of `line`, if it has any. An address may have no words.
pub(super) fn read(
    set: InstructionSet,
    layout: &mut Layout,
    line: &mut Line,
) -> Result<Option<Dump>> {
    let is_word = |token: &str| {
        is_full_word(set, token) || has_digit(token) && number(token, set.radix()).is_some()
    };
    let mut ahead = line.clone();
    let Some(first) = ahead.next() else { return Ok(None) };
    if *layout == Layout::Unaddressed {
        return if is_word(first) { words(set, None, line).map(Some) } else { Ok(None) };
    }
    let starts_with_digit = first.starts_with(|it: char| it.is_ascii_digit() || it == '$');
    let address = match number(first, set.radix()) {
        Some(address) if starts_with_digit || ahead.peek().is_some_and(is_word) => address,
        None if starts_with_digit => {
            return Err(ahead.error("this is not an address").hint(set.addressing()));
        }
        _ => return Ok(None),
    };
    *line = ahead.clone();
    let is_hosts = set == InstructionSet::Dvg && (2 * DVG_BYTES..0x1_0000).contains(&address);
    if let Layout::Bytes { low_half } = layout {
        return Ok(Some(bytes(address % DVG_BYTES, low_half, line)));
    }
    let address = if is_hosts { address % DVG_BYTES / 2 } else { address };
    let index =
        set.index_of(address).map_err(|problem| line.error(problem).hint(set.addressing()))?;
    words(set, Some(index), line).map(Some)
}

fn byte(token: &str) -> Option<u8> {
    u8::from_str_radix(token, 16).ok().filter(|_| token.len() == 2 && !token.starts_with('+'))
}

/// Pairs a line's bytes into words. Half a word at its end stands until the next line completes it.
fn bytes(address: u32, low_half: &mut u8, line: &mut Line) -> Dump {
    let mut bytes = Vec::from_iter((address % 2 == 1).then_some(*low_half));
    while let Some(byte) = line.peek().and_then(byte) {
        bytes.push(byte);
        line.next();
    }
    let (pairs, odd) = bytes.as_chunks();
    *low_half = odd.first().copied().unwrap_or(0);
    let whole = pairs.iter().map(|&pair| u16::from_le_bytes(pair));
    let words = whole.chain(odd.iter().map(|&low| u16::from(low))).collect();
    Dump { index: Some(address as usize / 2), words, certain: pairs.len() }
}

fn words(set: InstructionSet, index: Option<usize>, line: &mut Line) -> Result<Dump> {
    let mut dump = Dump { index, words: Vec::new(), certain: 0 };
    while let Some(token) = line.peek() {
        let is_full = is_full_word(set, token);
        let is_first = dump.words.is_empty();
        let is_certain =
            is_first || dump.certain == dump.words.len() && is_full && has_digit(token);
        let word = number(token, set.radix()).filter(|_| is_full || has_digit(token));
        // A slip in a word must not pass for the start of a remark.
        let is_slip = token.len() == set.word(0).len()
            && token.chars().filter(char::is_ascii_digit).count() + 1 >= token.len()
            && token.chars().all(|it| it.is_ascii_alphanumeric());
        match word.and_then(|word| u16::try_from(word).ok()) {
            Some(word) => dump.words.push(word),
            None if is_slip || is_first && token.starts_with(|it: char| it.is_ascii_digit()) => {
                line.next();
                return Err(line.error("this is not a 16-bit word").hint(set.addressing()));
            }
            None => break,
        }
        dump.certain += usize::from(is_certain);
        line.next();
    }
    Ok(dump)
}
