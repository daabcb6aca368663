//! Programs that arrive one after another, each ended by `show` at the end of a line.
//!
//! Each picture starts afresh, except that procedures, set-up and the window carry over.

use std::collections::BTreeMap;
use std::mem;

use encoding_rs::{Decoder, UTF_16BE, UTF_16LE};

use super::compiler::Compiler;
use super::cursor::Cursor;
use super::program::Program;
use super::source::File;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::folder::Folder;
use crate::support::{limits, text};

/// The most that carries over, in pieces and in bytes.
const CARRIED: [usize; 2] = [1000, 1 << 20];

/// Splits bytes into programs as they arrive.
pub struct Stream {
    name: String,
    folder: Folder,
    encoding: Encoding,
    /// The bytes of the line that is not yet whole.
    line: Vec<u8>,
    follows_return: bool,
    /// The lines of the picture that is not yet whole, or `None` if it has grown too large.
    text: Option<String>,
    has_commands: bool,
    first_line: u32,
    lines: u32,
    carried: BTreeMap<String, File>,
}

enum Encoding {
    /// Too few bytes have come to tell.
    Unknown(Vec<u8>),
    /// A line ends with a byte of its own.
    Bytes,
    Utf16(Decoder),
}

impl Stream {
    /// A stream that messages call `name`.
    pub fn new(name: &str, folder: Folder) -> Self {
        Self {
            name: name.into(),
            folder,
            encoding: Encoding::Unknown(Vec::new()),
            line: Vec::new(),
            follows_return: false,
            text: Some(String::new()),
            has_commands: false,
            first_line: 1,
            lines: 0,
            carried: BTreeMap::new(),
        }
    }

    /// Takes more bytes, and gives a program for each `show` that they complete.
    pub fn feed(&mut self, bytes: &[u8]) -> Vec<Result<Program>> {
        match &mut self.encoding {
            Encoding::Unknown(head) => {
                head.extend_from_slice(bytes);
                if head.len() < 4 {
                    return Vec::new();
                }
                let head = mem::take(head);
                self.encoding = match text::encoding(&head).0 {
                    wide if [UTF_16LE, UTF_16BE].contains(&wide) => {
                        Encoding::Utf16(wide.new_decoder())
                    }
                    _ => Encoding::Bytes,
                };
                self.feed(&head)
            }
            Encoding::Bytes => self.split(bytes),
            Encoding::Utf16(decoder) => {
                let mut text = String::with_capacity(2 * bytes.len() + 16);
                let _has_room_for_all = decoder.decode_to_string(bytes, &mut text, false);
                self.split(text.as_bytes())
            }
        }
    }

    /// Ends the stream, and gives the program that no `show` has ended, if there is one.
    pub fn finish(&mut self) -> Option<Result<Program>> {
        if let Encoding::Unknown(head) = &mut self.encoding {
            self.line = mem::take(head);
        }
        self.end_line().or_else(|| self.has_commands.then(|| self.end_picture()).flatten())
    }

    fn split(&mut self, bytes: &[u8]) -> Vec<Result<Program>> {
        let mut programs = Vec::new();
        for piece in bytes.split_inclusive(|byte| b"\r\n".contains(byte)) {
            let follows_return = mem::replace(&mut self.follows_return, piece.ends_with(b"\r"));
            if follows_return && piece == b"\n" {
                continue;
            }
            self.line.extend_from_slice(piece);
            programs.extend(self.check_size().err().map(Err));
            if self.follows_return || piece.ends_with(b"\n") {
                programs.extend(self.end_line());
            }
        }
        programs
    }

    /// Drops a picture that has outgrown a file, so that memory stays bounded.
    fn check_size(&mut self) -> Result<()> {
        let size = self.line.len() + self.text.as_ref().map_or(0, String::len);
        if size as u64 <= limits::FILE_BYTES {
            return Ok(());
        }
        self.line = Vec::new();
        let message = format!("a picture is larger than {} MiB", limits::FILE_BYTES >> 20);
        let error =
            Diagnostic::error(message).hint("end each picture with a line that says `show`");
        self.text.take().map_or(Ok(()), |_| Err(error.at(Place::File(self.name.clone()))))
    }

    fn end_line(&mut self) -> Option<Result<Program>> {
        let line = text::decode(&self.line);
        self.line.clear();
        self.lines = self.lines.saturating_add(1);
        self.has_commands |= !Cursor::new(&line).skip_spaces().at_end();
        let before = before_show(&line);
        if let Some(text) = &mut self.text {
            text.push_str(before.unwrap_or(&line));
        }
        before.and_then(|_| self.end_picture())
    }

    fn end_picture(&mut self) -> Option<Result<Program>> {
        let first_line = mem::replace(&mut self.first_line, self.lines.saturating_add(1));
        self.has_commands = false;
        let main = File::new(&self.name, &self.text.replace(String::new())?, first_line);
        let own = lasting_names(&main);
        let carried = self.carried.iter().filter(|(name, _)| !own.contains(name));
        let preamble: Vec<File> = carried.map(|(_, file)| file.clone()).collect();
        let program = Compiler::compile(main, &preamble, &self.folder);
        Some(program.inspect(|program| self.carry(program)))
    }

    fn carry(&mut self, program: &Program) {
        for (name, span) in &program.lasting {
            let bytes: usize = self.carried.values().map(|file| file.text.len()).sum();
            let text = program.sources.text(*span);
            self.carried.remove(name);
            if self.carried.len() < CARRIED[0] && bytes + text.len() < CARRIED[1] {
                self.carried.insert(name.clone(), File::new(&self.name, text, span.origin.line));
            }
        }
    }
}

/// Whether a line of `bytes` ends a picture.
pub fn ends_picture(bytes: &[u8]) -> bool {
    text::decode(bytes).lines().any(|line| before_show(line).is_some())
}

/// The rest of `line`, if its last command is `show`.
fn before_show(line: &str) -> Option<&str> {
    let mut cursor = Cursor::new(line);
    loop {
        let start = cursor.offset() as usize;
        if cursor.skip_spaces().eat_word("show") && cursor.skip_spaces().at_end() {
            return Some(&line[..start]);
        }
        cursor.skip_command()?;
    }
}

/// The names under which a picture's own lines take the place of those carried over.
fn lasting_names(file: &File) -> Vec<String> {
    let name = |mut line: Cursor| match &*line.skip_spaces().word()? {
        "define" => Some(format!("define {}", line.skip_spaces().word()?)),
        "window" | "pixels" => Some("window".into()),
        _ => None,
    };
    Cursor::lines(file, 0).filter_map(name).collect()
}
