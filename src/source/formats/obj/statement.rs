//! The statements of an OBJ file: a keyword and its arguments, on one line or carried over several.

use crate::geometry::Point3;
use crate::support::diagnostic::{Diagnostic, Place, Result};

/// A message shows at most this much of a line.
const SHOWN_BYTES: usize = 200;

pub struct Statement<'a> {
    file: &'a str,
    /// The keyword and then the arguments, each with the number and the text of its line.
    words: Vec<(&'a str, u32, &'a str)>,
}

/// A final backslash carries a statement on to the next line.
pub fn statements<'a>(file: &'a str, text: &'a str) -> impl Iterator<Item = Statement<'a>> {
    let mut lines = (1..).zip(text.lines());
    let all = std::iter::from_fn(move || {
        let mut words = Vec::new();
        let mut next = Some(lines.next()?);
        while let Some((number, line)) = next {
            // In `1.#IND`, which is how Microsoft's C writes NaN, no comment begins.
            let comment = line.match_indices('#').find(|&(at, _)| !line[..at].ends_with("1."));
            let code = line[..comment.map_or(line.len(), |(at, _)| at)]
                .trim_end_matches(|c: char| c.is_whitespace() || c == '\0');
            words.extend(
                code.trim_end_matches('\\').split_whitespace().map(|word| (word, number, line)),
            );
            next = if code.ends_with('\\') { lines.next() } else { None };
        }
        Some(Statement { file, words })
    });
    all.filter(|statement| !statement.words.is_empty())
}

impl<'a> Statement<'a> {
    pub fn keyword(&self) -> &'a str {
        self.words[0].0
    }

    pub fn is(&self, keyword: &str) -> bool {
        self.keyword().eq_ignore_ascii_case(keyword)
    }

    /// The keyword is word 0.
    pub fn words(&self) -> impl Iterator<Item = &'a str> {
        self.words.iter().map(|&(word, ..)| word)
    }

    pub fn place(&self, word: usize) -> Place {
        let (word, line, text) = self.words[word];
        let start = word.as_ptr().addr() - text.as_ptr().addr();
        let text = text[..text.floor_char_boundary(SHOWN_BYTES)].into();
        Place::Text { file: self.file.into(), line, text, span: start..start + word.len() }
    }

    /// A word as a number. Exporters in some languages write a decimal comma.
    pub fn number(&self, word: usize) -> Result<f64> {
        let Some(&(text, ..)) = self.words.get(word) else {
            return Err(Diagnostic::error(format!("`{}` needs more numbers", self.keyword()))
                .at(self.place(0)));
        };
        let number = text.parse().or_else(|_| text.trim_end_matches(',').replace(',', ".").parse());
        let number = number.ok().filter(|number: &f64| number.is_finite());
        number.ok_or_else(|| {
            Diagnostic::error("this coordinate is not a finite number").at(self.place(word))
        })
    }

    /// The position of a `v`, and its weight in a rational curve. Six numbers end in a colour.
    pub fn vertex(&self) -> Result<(Point3, f64)> {
        // A drawing in the plane may leave out z.
        let z = if self.words.len() == 3 { 0.0 } else { self.number(3)? };
        let weight = if self.words.len() == 5 { self.number(4).unwrap_or(1.0) } else { 1.0 };
        Ok((Point3::new(self.number(1)?, self.number(2)?, z), weight))
    }
}
