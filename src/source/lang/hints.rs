//! What to say about a line that is wrong, or that looks wrong: the slips that people really make.

use super::mistakes::NOT_A_COMMAND;
use super::parser::Parser;
use super::source::{Span, excerpt};
use super::{colors, commands};
use crate::support::diagnostic::Diagnostic;

const BLOCKS: &str = "a block starts on the next line and is closed by `end`";

/// What starts a line in other languages, and what to write here.
#[rustfmt::skip]
const HABITS: [(&[&str], &str); 9] = [
    (&["next", "done", "fi", "wend", "until", "begin", "endfor", "endwhile", "endrepeat", "enddefine", "{", "}", "]"], BLOCKS),
    (&["def", "fn", "func", "function", "proc", "procedure", "sub", "void"], "write `define NAME PARAMETER …`"),
    (&["var", "const", "int", "float", "double", "dim"], "write `let NAME = VALUE`"),
    (&["write", "label", "echo", "printf", "println"], "write `text x y \"…\"` for the screen, or `print`"),
    (&["plot", "pset", "putpixel", "pixel", "dot"], "write `point x y` or `setpixel x y`"),
    (&["triangle", "quad"], "write `polygon x y x y x y …`"),
    (&["clear", "cls"], "every picture starts blank, so leave this out"),
    (&["rem", "/*", "--", "%", "'"], "a comment starts with `#` or `//`"),
    (&["•", "▪", "◦", "-", "*"], "remove the bullet"),
];

/// Words that are said between arguments, but not written.
const SPOKEN: [&str; 12] = [
    "at", "about", "around", "by", "center", "centre", "from", "in", "radius", "through", "to",
    "with",
];

impl Parser<'_> {
    /// An error about the text that starts at the cursor.
    pub fn error_here(&self, message: impl Into<String>, hint: impl Into<String>) -> Diagnostic {
        self.blame(Diagnostic::error(message).hint(hint), self.cursor.next_span())
    }

    /// An error about the text at the cursor, which shows the command's right form.
    pub fn wrong_form(&self, message: impl Into<String>) -> Diagnostic {
        self.mind_commas(self.error_here(message, self.right_form()))
    }

    fn right_form(&self) -> String {
        let name = self.quote(self.name).to_lowercase();
        let forms = match self.compiler.scope.procedures.get(&name) {
            Some(signature) => vec![[&[name], &signature.parameters[..]].concat().join(" ")],
            None if commands::find(&name).is_empty() => vec![self.usage.into()],
            None => {
                let usages = commands::find(&name).iter().flat_map(|form| form.usage.lines());
                usages.map(str::to_owned).collect()
            }
        };
        format!("write `{}`", forms.join("` or `"))
    }

    /// Adds a word on the decimal comma, if the command has something like `1,5` that is no point.
    pub fn mind_commas(&self, error: Diagnostic) -> Diagnostic {
        let read = self.compiler.program.sources.text(self.cursor.since(self.name.start));
        let bytes: Vec<u8> = read.bytes().chain(self.cursor.rest().bytes()).collect();
        // Within brackets it is a point, unless other commas there have spaces or it must be one value.
        let is_in_brackets_too = read.contains(", ") || self.cursor.peek() == Some(',');
        let mut depth = 0;
        let is_there =
            bytes.windows(3).take_while(|three| !b"\"#".contains(&three[0])).any(|three| {
                depth +=
                    i32::from(b"([".contains(&three[0])) - i32::from(b")]".contains(&three[0]));
                is_like_a_decimal_comma(three) && (depth == 0 || is_in_brackets_too)
            });
        if is_there { error.adding(DECIMAL_COMMA) } else { error }
    }

    /// Warns of `3,5 4`, where the point `span` starts after the comma.
    pub fn check_pairing(&mut self, span: Span) {
        let before = Span { start: span.start.saturating_sub(2), ..span };
        let bytes = self.compiler.program.sources.bytes(before);
        if bytes.get(..3).is_some_and(is_like_a_decimal_comma) && !bytes[2..].contains(&b',') {
            let warning = Diagnostic::warning("this is read as one point");
            self.warn(warning.hint(DECIMAL_COMMA), span);
        }
    }

    /// Warns of `1,5 2` in a command that takes no point, where it is read as three numbers.
    pub fn check_commas(&mut self) {
        if self.has_point {
            return;
        }
        let text = self.compiler.program.sources.text(self.span());
        let is_whole = |word: &str| word.parse::<i32>().is_ok();
        let is_pair =
            |word: &str| word.split_once(',').is_some_and(|(a, b)| is_whole(a) && is_whole(b));
        let words = || text.split_whitespace();
        if words().any(is_pair) && words().any(is_whole) && !text.contains(['(', '[', '"']) {
            let warning = Diagnostic::warning("the comma here separates two arguments");
            self.warn(warning.hint(DECIMAL_COMMA), self.span());
        }
    }

    /// Warns of an angle that seems to be in radians.
    pub fn check_degrees(&mut self, span: Span) {
        let text = self.compiler.program.sources.text(span).chars().take(80);
        let text: String = text.flat_map(char::to_lowercase).collect();
        let has = |all: &[&str]| {
            text.split(|c: char| !c.is_alphanumeric()).any(|word| all.contains(&word))
        };
        let is_own = self.compiler.scope.variable("pi").is_some();
        if has(&["pi", "π"]) && !has(&["degrees", "180", "360"]) && !is_own {
            let warning = Diagnostic::warning("angles are in degrees, and this looks like radians");
            self.warn(warning.hint("write 180 for pi, or degrees(…)"), span);
        }
    }

    /// The error for a line that starts with `word`.
    pub fn unknown_command(&self, word: &str) -> Diagnostic {
        let scope = &self.compiler.scope;
        let name = excerpt(word);
        let hint =
            match (HABITS.iter().find(|row| row.0.contains(&word)), self.nearest_command(word)) {
                _ if scope.variable(word).is_some() => {
                    format!("to change it, write `{name} = {name} + 1`")
                }
                (Some(habit), _) => habit.1.into(),
                _ if !word.starts_with(char::is_alphabetic) => {
                    "a line starts with a command, such as `line`".into()
                }
                (_, Some(name)) => format!("did you mean `{name}`?"),
                (_, None) => "see `beamrace list commands`, or make it with `define`".into(),
            };
        Diagnostic::error(format!("`{name}` {NOT_A_COMMAND}")).hint(hint)
    }

    /// The error for a name that has just been read, and has no value.
    pub fn undefined(&self, name: &str) -> Diagnostic {
        let is_hex = name.len() == 6 && name.bytes().all(|byte| byte.is_ascii_hexdigit());
        let error = self.compiler.scope.undefined(name);
        if is_hex {
            error.hint(format!("write a colour as #{name}"))
        } else if SPOKEN.contains(&name) && { self.cursor }
            .skip_spaces()
            .peek()
            .is_some_and(|c| c == '(' || c.is_alphanumeric())
        {
            Diagnostic::error(format!("`{name}` was not expected here")).hint(self.right_form())
        } else {
            error
        }
    }

    pub fn too_few(&self) -> Diagnostic {
        self.wrong_form(format!("`{}` needs more arguments", self.quote(self.name)))
    }

    pub fn too_many(&self) -> Diagnostic {
        let error = self.wrong_form(format!("`{}` has too many arguments", self.quote(self.name)));
        match self.cursor.peek() {
            Some(')' | '{' | '[' | ':') => self.unexpected(),
            _ if self.at_stray_operator() => self.unexpected(),
            _ if self.at_color() => {
                error.hint("set the colour first, with a line such as `color red`")
            }
            _ => error,
        }
    }

    /// Whether a colour is written here, by name or as `#rrggbb`.
    pub fn at_color(&self) -> bool {
        let (mut ahead, scope) = (self.cursor, &self.compiler.scope);
        let is_own = |name: &str| scope.variable(name).is_some() || scope.procedure.is_some();
        let name = ahead.word().filter(|name| ahead.at_break() && !is_own(name));
        name.is_some_and(|name| colors::by_name(&name).is_some()) || { self.cursor }
            .hex_color()
            .is_some()
    }

    /// Whether an operator stands here with a space after it, as in `x + 1`.
    pub fn at_stray_operator(&self) -> bool {
        let mut ahead = self.cursor;
        ahead.bump().is_some()
            && self.cursor.peek().is_some_and(|c| "+-*/^%".contains(c))
            && ahead.peek() == Some(' ')
    }

    /// The error for text that cannot stand where the cursor is.
    pub fn unexpected(&self) -> Diagnostic {
        let text = self.quote(self.cursor.next_span());
        let message = format!("`{text}` was not expected here");
        let has_opened = self.compiler.blocks.last().is_some_and(|block| block.span == self.name);
        match self.cursor.peek() {
            Some(c) if !self.is_spaced && (c == ' ' || self.at_stray_operator()) => self
                .error_here(
                    "an argument may have spaces only inside brackets",
                    "write x+1 or (x + 1)",
                ),
            Some('#') if text.len() > 1 => self.error_here(message, "write a colour as #rrggbb"),
            _ if self.cursor.at_end() => self.error_here("a value is missing", "add it here"),
            Some('{' | '[' | ':') if has_opened => self.error_here(message, BLOCKS),
            Some('[') => self.error_here(message, "write a point as (x, y)"),
            Some('|') => self.error_here(message, "write abs(x) for |x|"),
            Some(c) if c.is_alphabetic() || c == '(' => {
                self.error_here(message, "write a product as 2*x, with no unit after a number")
            }
            _ => self.wrong_form(message),
        }
    }
}

pub const DECIMAL_COMMA: &str = "a decimal comma separates two numbers: write 1.5 for 1,5";

pub fn is_like_a_decimal_comma(bytes: &[u8]) -> bool {
    matches!(bytes, [b'0'..=b'9', b',', b'0'..=b'9'])
}
