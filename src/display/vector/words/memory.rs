//! A display processor's memory, and the loading of files into it.

use std::path::PathBuf;

use super::assembler::{self, Assembly};
use super::instruction_set::InstructionSet;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::text;

/// Where a program lies in memory, and where it starts. Addresses are the machine's own.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MemoryMap {
    /// Each address with its file, or with none for the source itself.
    pub loads: Vec<(u32, Option<PathBuf>)>,
    /// With none, the source says.
    pub entry: Option<u32>,
}

impl MemoryMap {
    /// The files besides the source.
    pub fn files(&self) -> Vec<PathBuf> {
        self.loads.iter().filter_map(|(_, file)| file.clone()).collect()
    }

    /// The address of the source itself, which is called `name`.
    pub fn own_address(&self, name: &str) -> Result<Option<u32>> {
        let mut own = self.loads.iter().filter(|(_, file)| file.is_none()).map(|load| load.0);
        match (own.next(), own.next()) {
            (address, None) => Ok(address),
            _ => Err(Diagnostic::error("`--load` gives this file two addresses")
                .hint("write `--load ADDRESS:FILE` for each further file")
                .at(Place::File(name.into()))),
        }
    }
}

/// A file of words or a listing, and where it is to lie.
#[derive(Clone, Copy, Debug)]
pub struct MemoryFile<'a> {
    /// Its name, for messages.
    pub name: &'a str,
    /// Its contents.
    pub bytes: &'a [u8],
    /// Its first address, as the machine counts. A listing has its own, and bare words lie at 0.
    pub address: Option<u32>,
}

/// Words by their index. Where nothing has been loaded there is none.
pub(super) type Words = Vec<Option<u16>>;

/// The loaded words, with the file and the place that each came from.
pub(super) struct Memory {
    pub words: Words,
    /// The index of the word at which the first file starts.
    pub entry: usize,
    pub warnings: Vec<Diagnostic>,
    /// For each word: the number of its file, and its line or else its byte in that.
    origins: Vec<(usize, usize)>,
    /// Each file's name, and its text if it is a listing.
    files: Vec<(String, Option<String>)>,
}

impl Memory {
    /// Loads the files in order.
    pub fn new(set: InstructionSet, files: &[MemoryFile]) -> Result<Self> {
        let mut memory = Self {
            words: vec![None; set.memory()],
            entry: 0,
            warnings: Vec::new(),
            origins: vec![(0, 0); set.memory()],
            files: Vec::new(),
        };
        for file in files {
            memory.load(set, file)?;
        }
        Ok(memory)
    }

    fn load(&mut self, set: InstructionSet, file: &MemoryFile) -> Result<()> {
        let whole = || Place::File(file.name.to_owned());
        let start = file.address.map(|address| set.index_of(address)).transpose();
        let start = start.map_err(|problem| Diagnostic::error(problem).at(whole()))?;
        let text = as_text(file.bytes);
        let Assembly { words, entry } = match &text {
            Some(text) => assembler::assemble(set, file.name, text, start)?,
            None => self.bare_words(set, file, start.unwrap_or(0)),
        };
        let Some(entry) = entry.or(words.first().map(|first| first.index)) else {
            let message = format!("there is not one whole {} word here", set.title());
            return Err(Diagnostic::error(message).at(whole()));
        };
        let number = self.files.len();
        if number == 0 {
            self.entry = entry;
        }
        let replaces =
            |it: &&assembler::Placed| self.words[it.index].is_some_and(|old| old != it.word);
        if let Some(first) = words.iter().find(replaces) {
            let (other, address) =
                (&self.files[self.origins[first.index].0].0, set.location(first.index));
            let message = format!("from address {address} on, it replaces words of {other}");
            self.warnings.push(Diagnostic::warning(message).at(whole()));
        }
        for placed in words {
            self.words[placed.index] = Some(placed.word);
            self.origins[placed.index] = (number, placed.origin);
        }
        self.files.push((file.name.to_owned(), text));
        Ok(())
    }

    fn bare_words(&mut self, set: InstructionSet, file: &MemoryFile, start: usize) -> Assembly {
        let place = |(number, &pair)| assembler::Placed {
            index: start + number,
            word: u16::from_le_bytes(pair),
            origin: 2 * number,
        };
        let pairs = file.bytes.as_chunks().0.iter().take(set.memory() - start);
        let words: Vec<_> = pairs.enumerate().map(place).collect();
        let left_over = match file.bytes.len() - 2 * words.len() {
            0 => None,
            1 => Some("the file ends in the middle of a word".to_owned()),
            more => Some(format!("{more} bytes lie beyond the {}'s memory", set.title())),
        };
        let end = Place::Byte { file: file.name.into(), offset: 2 * words.len() as u64 };
        self.warnings.extend(left_over.map(|message| Diagnostic::warning(message).at(end)));
        Assembly { words, entry: None }
    }

    /// Where the word with this index came from. Just past the end of a file, that is its end.
    pub fn place(&self, index: usize) -> Place {
        let is_past = self.words[index].is_none();
        let last = if is_past { (index + self.words.len() - 1) % self.words.len() } else { index };
        let (file, origin) = self.origins[last];
        match &self.files[file] {
            (name, Some(text)) => {
                let text =
                    text.lines().nth(origin.saturating_sub(1)).unwrap_or_default().trim_end();
                let span = text.len() - text.trim_start().len()..text.len();
                Place::Text { file: name.clone(), line: origin as u32, text: text.into(), span }
            }
            (name, None) => Place::Byte {
                file: name.clone(),
                offset: (origin + 2 * usize::from(is_past)) as u64,
            },
        }
    }
}

/// The text of a file, unless it is bare words.
///
/// Every program has a halt, a stop or a jump, with a byte that is a control code or is not UTF-8.
/// But a few words of it may pass for text in a looser encoding, so more is asked of those.
fn as_text(bytes: &[u8]) -> Option<String> {
    let (encoding, mark) = text::encoding(bytes);
    let is_utf8 = str::from_utf8(bytes).is_ok();
    let text = text::decode(bytes);
    let (mut total, mut controls, mut foreign) = (0_usize, 0, 0);
    for character in text.trim_end_matches('\0').chars() {
        total += 1;
        controls += usize::from(character.is_control() && !character.is_whitespace());
        foreign += usize::from(!character.is_ascii());
    }
    let has_nul = text.contains('\0');
    let is_text = match (mark > 0, encoding.is_ascii_compatible()) {
        (true, _) => controls == 0 && !has_nul && 2 * foreign < total,
        (false, false) => controls + foreign == 0 && text.contains('\n'),
        (false, true) if is_utf8 && foreign == 0 => {
            20 * controls <= total && (!has_nul || total > 20)
        }
        (false, true) if is_utf8 => 20 * controls <= total && !has_nul,
        (false, true) => controls == 0 && !has_nul && 8 * foreign < total,
    };
    is_text.then(|| text.trim_end_matches('\0').to_owned())
}
