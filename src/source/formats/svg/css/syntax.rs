//! Taking CSS apart at its punctuation, which does not count inside quotes or brackets.

/// The offset of the first byte that is `wanted` and lies outside all quotes and brackets.
pub fn find(text: &str, wanted: impl Fn(u8) -> bool) -> Option<usize> {
    let mut depth = 0usize;
    let mut quote = None;
    let mut is_escaped = false;
    text.bytes().position(|byte| {
        match (quote, byte) {
            _ if std::mem::take(&mut is_escaped) => {}
            (_, b'\\') => is_escaped = true,
            (Some(open), _) => quote = (byte != open).then_some(open),
            _ if depth == 0 && wanted(byte) => return true,
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        false
    })
}

/// What comes before and after the first `mark`. Without one, all comes before.
pub fn cut(text: &str, mark: u8) -> (&str, &str) {
    find(text, |byte| byte == mark).map_or((text, ""), |at| (&text[..at], &text[at + 1..]))
}

/// The parts between each `mark` and the next, trimmed, leaving out the empty ones.
pub fn split(mut text: &str, mark: u8) -> impl Iterator<Item = &str> {
    let parts = std::iter::from_fn(move || {
        let (part, rest) = cut(Some(text).filter(|text| !text.is_empty())?, mark);
        text = rest;
        Some(part.trim())
    });
    parts.filter(|part| !part.is_empty())
}

/// The arguments of `name(…)`, if that is what `text` is.
pub fn arguments<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    let (own, rest) = text.trim().split_once('(')?;
    own.eq_ignore_ascii_case(name).then(|| cut(rest, b')').0)
}

pub fn without_comments(text: &str) -> String {
    let mut kept = String::new();
    let mut rest = text;
    while let Some((before, comment)) = rest.split_once("/*") {
        kept += before;
        rest = comment.split_once("*/").map_or("", |(_, after)| after);
    }
    kept + rest
}

/// `name: value`.
#[derive(Clone, Debug)]
pub struct Declaration {
    pub name: String,
    pub value: String,
    pub is_important: bool,
}

/// The declarations of a block that has no comments.
pub fn declarations(block: &str) -> impl Iterator<Item = Declaration> {
    split(block, b';').filter_map(|declaration| {
        let (name, value) = declaration.split_once(':')?;
        let (value, flag) = cut(value, b'!');
        // Only the names of variables heed letter case.
        let name = if name.starts_with("--") {
            name.trim().into()
        } else {
            name.trim().to_ascii_lowercase()
        };
        Some(Declaration { name, value: value.trim().into(), is_important: !flag.is_empty() })
    })
}
