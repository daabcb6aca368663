//! From a listing to words. Each line gives an address and its words, or else one mnemonic.
//!
//! One pass places every word. The jumps get their targets afterwards, when all labels are known.

mod dump;
mod dvg;
mod line;
mod vt11;

use std::collections::HashMap;

use self::dump::{Dump, Layout};
use self::line::{Line, Statement, number};
use super::instruction_set::InstructionSet;
use super::vt11_instruction::Mode;
use crate::support::diagnostic::Result;
use crate::support::names::nearest;
use crate::support::text;

/// The words of one file.
pub(super) struct Assembly {
    /// In the order of the file.
    pub words: Vec<Placed>,
    /// The index at which the file says that it starts.
    pub entry: Option<usize>,
}

/// A word, with its index in memory and the line or byte of its file.
pub(super) struct Placed {
    pub index: usize,
    pub word: u16,
    pub origin: usize,
}

/// Assembles a listing. With a `start`, its first word lies there, and the others keep their distances.
pub(super) fn assemble(
    set: InstructionSet,
    name: &str,
    text: &str,
    start: Option<usize>,
) -> Result<Assembly> {
    let text = text::typed(text.trim_start_matches('\u{feff}'));
    let lines = || text.lines().zip(1..).map(|(text, number)| Line::new(name, number, text));
    let mut assembler = Assembler {
        set,
        layout: Layout::of(set, lines()),
        start,
        shift: None,
        next: 0,
        mode: Mode::default(),
        words: Vec::new(),
        occupants: vec![None; set.memory()],
        labels: HashMap::new(),
        jumps: Vec::new(),
        entry: None,
    };
    for mut line in lines() {
        assembler.line(&mut line)?;
    }
    assembler.finish()
}

struct Assembler<'a> {
    set: InstructionSet,
    layout: Layout,
    start: Option<usize>,
    /// How far the words lie from where the listing says, once the first has been placed.
    shift: Option<isize>,
    /// The index of the next word, as the listing counts.
    next: usize,
    mode: Mode,
    words: Vec<Placed>,
    /// For each index of memory: which of `words` lies there, and whether it may have been a remark.
    occupants: Vec<Option<(usize, bool)>>,
    /// By their names in small letters.
    labels: HashMap<String, usize>,
    /// Each word that awaits an address, by its place in `words`, and the token that names it.
    jumps: Vec<(usize, Line<'a>, &'a str)>,
    entry: Option<(Line<'a>, &'a str)>,
}

impl<'a> Assembler<'a> {
    fn line(&mut self, line: &mut Line<'a>) -> Result<()> {
        if self.layout == Layout::Numbered {
            // Headings and the symbol table have no line number, and remarks have no address.
            let mut ahead = line.clone();
            let is_address = |token: &str| token.len() == 6 && number(token, 8).is_some();
            let first = ahead.next().unwrap_or_default();
            let is_code = match first.parse::<u32>() {
                Ok(_) if is_address(first) => ahead.peek().is_some_and(is_address),
                Ok(_) => {
                    line.next();
                    [ahead.next(), ahead.next()]
                        .iter()
                        .all(|token| token.is_some_and(|it| is_address(it.trim_end_matches('\''))))
                }
                Err(_) => false,
            };
            if !is_code {
                return Ok(());
            }
        }
        // A line whose words have no room is blamed at its address.
        let mut address = line.clone();
        address.next();
        if let Some(dump) = dump::read(self.set, &mut self.layout, line)? {
            self.next = dump.index.unwrap_or(self.next);
            if !dump.words.is_empty() {
                return self.place_dump(&dump, &address);
            }
        }
        while let Some(token) = line.next() {
            if line.has_colon() && !token.starts_with('"') {
                self.label(token, line)?;
                continue;
            }
            let statement = match self.set {
                _ if token.starts_with('.') => self.directive(token, line)?,
                InstructionSet::Vt11 => vt11::statement(token, line, &mut self.mode)?,
                InstructionSet::Dvg => dvg::statement(token, line)?,
            };
            self.place_statement(statement, line)?;
            return line.end();
        }
        Ok(())
    }

    fn label(&mut self, name: &str, line: &Line) -> Result<()> {
        match self.labels.insert(name.to_lowercase(), self.next) {
            Some(_) => Err(line.error(format!("there is already a label `{name}`"))),
            None => Ok(()),
        }
    }

    fn directive(&mut self, name: &str, line: &mut Line<'a>) -> Result<Statement<'a>> {
        match &*name.to_ascii_lowercase() {
            ".org" | "." => {
                let address = number(line.expect("an address")?, self.set.radix());
                self.next = self.index_of(address, line)?;
            }
            ".entry" => self.entry = Statement::jump(Vec::new(), line)?.target,
            ".word" => loop {
                let token = line.expect("a word or a label")?;
                let word = self.literal(token).map(u16::try_from).transpose();
                let word = word.map_err(|_| line.error("this is not a 16-bit word"))?;
                let target = word.is_none().then(|| (line.clone(), token));
                self.place_statement(Statement { words: vec![word.unwrap_or(0)], target }, line)?;
                if line.peek().is_none() {
                    break;
                }
            },
            _ => return Err(line.unknown("a directive", &[".org", ".entry", ".word"])),
        }
        Ok(Statement::default())
    }

    /// The number that `token` spells. A name such as `bad` or `face` is not taken for one.
    fn literal(&self, token: &str) -> Option<u32> {
        let is_name = token.chars().all(char::is_alphabetic) && token.contains(char::is_lowercase);
        number(token, self.set.radix()).filter(|_| !is_name)
    }

    fn index_of(&self, address: Option<u32>, line: &Line) -> Result<usize> {
        let index =
            address.ok_or("this is not an address".to_owned()).and_then(|it| self.set.index_of(it));
        index.map_err(|problem| line.error(problem).hint(self.set.addressing()))
    }

    fn place_dump(&mut self, dump: &Dump, line: &Line) -> Result<()> {
        for (count, &word) in dump.words.iter().enumerate() {
            let is_doubtful = count >= dump.certain && self.layout != Layout::Unaddressed;
            match self.place(word, is_doubtful, line) {
                Err(_) if is_doubtful => break,
                outcome => outcome?,
            }
        }
        Ok(())
    }

    fn place_statement(&mut self, statement: Statement<'a>, line: &Line) -> Result<()> {
        for &word in &statement.words {
            self.place(word, false, line)?;
        }
        if let Some((line, target)) = statement.target {
            self.jumps.push((self.words.len() - 1, line, target));
        }
        Ok(())
    }

    /// Puts a word at the next address. It may replace one that was perhaps the start of a remark.
    fn place(&mut self, word: u16, is_doubtful: bool, line: &Line) -> Result<()> {
        let to_start = self.start.map_or(0, |start| start as isize - self.next as isize);
        let shift = *self.shift.get_or_insert(to_start);
        let index = self.next.checked_add_signed(shift).filter(|&index| index < self.set.memory());
        let index = index.ok_or_else(|| {
            line.error(format!("this lies outside the {}'s memory", self.set.title()))
        })?;
        if let Some((other, was_doubtful)) = self.occupants[index]
            && (is_doubtful || !was_doubtful)
        {
            let (address, other) = (self.set.location(self.next), self.words[other].origin);
            let message = format!("the address {address} already holds a word of line {other}");
            return Err(line.error(message).hint(self.set.addressing()));
        }
        self.occupants[index] = Some((self.words.len(), is_doubtful));
        self.words.push(Placed { index, word, origin: line.number });
        self.next += 1;
        Ok(())
    }

    /// The index in memory that a label or an address names. Only a label moves with the listing.
    fn resolve(&self, token: &str, line: &Line) -> Result<usize> {
        if let Some(&index) = self.labels.get(&token.to_lowercase()) {
            let moved = index.checked_add_signed(self.shift.unwrap_or(0));
            return self.index_of(moved.map(|index| self.set.address_of(index)), line);
        }
        if self.literal(token).is_some() || token.starts_with(|it: char| it.is_ascii_digit()) {
            return self.index_of(self.literal(token), line);
        }
        let mut names: Vec<&str> = self.labels.keys().map(String::as_str).collect();
        names.sort_unstable();
        let hint = match nearest(token, names) {
            Some(near) => format!("did you mean `{near}`?"),
            None => "a label is a name and a colon at the start of a line".to_owned(),
        };
        Err(line.error(format!("there is no label `{token}`")).hint(hint))
    }

    fn finish(mut self) -> Result<Assembly> {
        for (word, line, target) in std::mem::take(&mut self.jumps) {
            self.words[word].word |= self.set.address_of(self.resolve(target, &line)?) as u16;
        }
        let entry =
            self.entry.as_ref().map(|(line, token)| self.resolve(token, line)).transpose()?;
        Ok(Assembly { words: self.words, entry })
    }
}
