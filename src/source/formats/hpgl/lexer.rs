//! Splitting HP-GL into instructions: two letters, then numbers. Almost every separator is optional.

use super::encoded::{Decoder, Step};
use super::number::Number;
use crate::source::formats::ascii::{CR, ETX, LF};

/// Parameters and characters of one instruction beyond this many are dropped.
pub const LONGEST: usize = 4096;
/// After this many instructions in a row with terminators, a missing one is suspect.
const HABIT: u32 = 8;

/// What a plotter is told.
#[derive(Debug)]
pub enum Token<'a> {
    /// An instruction. A long list of coordinates comes as many, each with one step.
    Instruction(Instruction<'a>),
    /// A step of an encoded polyline.
    Encoded(Step),
    /// A capital that no second letter follows, and where in the file it is.
    Letter(u8, u64),
}

/// A mnemonic in capitals, with its parameters.
#[derive(Clone, Copy, Debug)]
pub struct Instruction<'a> {
    pub mnemonic: [u8; 2],
    pub numbers: &'a [f64],
    /// A label, a quoted string or a symbol.
    pub text: &'a [u8],
    /// Where in the file it starts.
    pub offset: u64,
}

#[derive(Debug, Default)]
enum State {
    #[default]
    Between,
    /// After the first letter.
    Mnemonic,
    Parameters,
    /// After a digit and an `E`, which opens an exponent or else the next instruction.
    Exponent,
    /// In a comment, before any quote. Without one it runs to the terminator.
    Comment,
    /// In a label, which only the label terminator ends.
    Label,
    Quoted,
    /// Before the one character that `DT` and `SM` take.
    Character,
    Encoded(Decoder),
}

/// Turns bytes into tokens.
#[derive(Debug, Default)]
pub struct Lexer {
    state: State,
    mnemonic: [u8; 2],
    offset: u64,
    number: Number,
    numbers: Vec<f64>,
    text: Vec<u8>,
    /// What `DT` has put in the place of ETX.
    label_terminator: Option<u8>,
    prints_terminator: bool,
    /// The last three bytes.
    recent: u32,
    terminated_in_a_row: u32,
}

impl Lexer {
    pub fn receive(&mut self, byte: u8, offset: u64, obey: &mut impl FnMut(Token)) {
        self.recent = (self.recent << 8 | u32::from(byte)) & 0xff_ff_ff;
        if matches!(self.state, State::Exponent) && !matches!(byte, b'0'..=b'9' | b'+' | b'-') {
            self.state = State::Parameters;
            self.begin_mnemonic(b'E', offset.saturating_sub(1), obey);
        }
        match (&mut self.state, byte) {
            (State::Label, _) if byte == self.label_terminator.unwrap_or(ETX) => {
                self.text.extend(self.prints_terminator.then_some(byte));
                self.end_instruction(obey)
            }
            (State::Quoted, b'"') => self.state = State::Parameters,
            (State::Label | State::Quoted, _) => {
                self.text.extend((self.text.len() < LONGEST).then_some(byte))
            }
            (State::Mnemonic, _)
                if !byte.is_ascii_alphabetic() && !matches!(byte, b' ' | CR | LF) =>
            {
                obey(Token::Letter(self.mnemonic[0], self.offset));
                self.state = State::Between;
            }
            (_, b';') => {
                self.terminated_in_a_row = self.terminated_in_a_row.saturating_add(1);
                self.end_instruction(obey);
            }
            (State::Comment, b'"') => self.state = State::Quoted,
            (State::Comment, CR | LF) => self.end_instruction(obey),
            (State::Comment, _) => {}
            (State::Exponent, _) => {
                self.number.begin_exponent(byte);
                self.state = State::Parameters;
            }
            (State::Parameters, b'E' | b'e') if self.number.value().is_some() => {
                self.state = State::Exponent
            }
            (State::Encoded(decoder), _) => {
                decoder.receive(byte).into_iter().for_each(|step| obey(Token::Encoded(step)));
            }
            (State::Character, _) => {
                self.text.extend((byte != LF && byte != CR).then_some(byte));
                self.state = State::Parameters;
            }
            (State::Mnemonic, b'A'..=b'Z' | b'a'..=b'z') => self.begin_parameters(byte),
            (_, b'A'..=b'Z' | b'a'..=b'z') => self.begin_mnemonic(byte, offset, obey),
            (State::Parameters, _) => self.parameter(byte, obey),
            (State::Mnemonic | State::Between, _) => {}
        }
    }

    /// Passes on the instruction that is being read, if there is one.
    pub fn end_instruction(&mut self, obey: &mut impl FnMut(Token)) {
        if let State::Between | State::Mnemonic | State::Encoded(_) =
            std::mem::take(&mut self.state)
        {
            return;
        }
        self.end_number(obey);
        match &self.mnemonic {
            b"DT" => {
                self.label_terminator = self.text.first().copied();
                self.prints_terminator = self.numbers == [0.0];
            }
            b"IN" | b"DF" | b"BP" => {
                (self.label_terminator, self.prints_terminator) = (None, false)
            }
            _ => {}
        }
        self.emit(obey);
    }

    /// What the input would be cut off in, if it ended here.
    pub fn unfinished(&self) -> Option<&'static str> {
        let last = self.recent as u8;
        let has_number = self.number.value().is_some();
        let lacks_y = (self.numbers.len() + usize::from(has_number)) % 2 == 1;
        let breaks_habit = self.terminated_in_a_row >= HABIT && !last.is_ascii_whitespace();
        match self.state {
            State::Between | State::Comment => None,
            State::Parameters => (self.step_size().is_some() && (lacks_y || breaks_habit))
                .then_some("an instruction"),
            State::Mnemonic | State::Exponent | State::Character => Some("an instruction"),
            State::Label | State::Quoted => Some("a label"),
            State::Encoded(_) => Some("an encoded polyline"),
        }
    }

    fn begin_mnemonic(&mut self, letter: u8, offset: u64, obey: &mut impl FnMut(Token)) {
        if matches!(self.state, State::Parameters) {
            self.terminated_in_a_row = 0;
            self.end_instruction(obey);
        }
        (self.state, self.offset) = (State::Mnemonic, offset);
        self.mnemonic[0] = letter.to_ascii_uppercase();
    }

    fn begin_parameters(&mut self, second_letter: u8) {
        self.mnemonic[1] = second_letter.to_ascii_uppercase();
        self.state = match &self.mnemonic {
            b"LB" | b"BL" | b"WD" => State::Label,
            b"DT" | b"SM" => State::Character,
            b"CO" => State::Comment,
            b"PE" => State::Encoded(Decoder::default()),
            _ => State::Parameters,
        };
    }

    fn parameter(&mut self, byte: u8, obey: &mut impl FnMut(Token)) {
        if !self.number.receive(byte) {
            self.end_number(obey);
            self.number.is_negative = ends_in_minus(self.recent);
            self.number.receive(byte);
            if byte == b'"' {
                self.state = State::Quoted;
            }
        }
    }

    fn end_number(&mut self, obey: &mut impl FnMut(Token)) {
        let number = std::mem::take(&mut self.number).value();
        let Some(number) = number.filter(|_| self.numbers.len() < LONGEST) else { return };
        self.numbers.push(number);
        if Some(self.numbers.len()) == self.step_size() {
            self.emit(obey);
        }
    }

    /// How many numbers make one step, for an instruction that takes any number of steps.
    fn step_size(&self) -> Option<usize> {
        match &self.mnemonic {
            b"PA" | b"PR" | b"PU" | b"PD" => Some(2),
            b"BZ" | b"BR" => Some(6),
            _ => None,
        }
    }

    fn emit(&mut self, obey: &mut impl FnMut(Token)) {
        let Self { mnemonic, offset, numbers, text, .. } = self;
        obey(Token::Instruction(Instruction {
            mnemonic: *mnemonic,
            numbers,
            text,
            offset: *offset,
        }));
        numbers.clear();
        text.clear();
    }
}

/// Whether the last of three bytes ends a minus, or a dash that pasted text has in its place.
fn ends_in_minus(recent: u32) -> bool {
    let is_in_utf_8 = matches!(recent, 0xe2_88_92 | 0xe2_80_90..=0xe2_80_94);
    let is_in_windows_1252 = matches!(recent as u8, 0x96 | 0x97);
    recent as u8 == b'-' || is_in_utf_8 || is_in_windows_1252
}
