//! Choices that users make by name, and suggestions for names that they mistype.

/// A choice with one table of names, which parsers, help texts and listings all read.
pub trait Named: Copy + PartialEq + 'static {
    /// Every value with its name, in the order that listings show.
    const NAMES: &'static [(&'static str, Self)];

    /// The name that users write.
    fn name(self) -> &'static str {
        let row = Self::NAMES.iter().find(|(_, value)| *value == self);
        row.map_or("", |(name, _)| name)
    }

    /// The value with this name, in any letter case.
    fn from_name(name: &str) -> Option<Self> {
        let mut rows = Self::NAMES.iter();
        let row = rows.find(|(known, _)| known.eq_ignore_ascii_case(name));
        row.map(|&(_, value)| value)
    }

    /// All the names.
    fn names() -> impl Iterator<Item = &'static str> + Clone {
        Self::NAMES.iter().map(|&(name, _)| name)
    }
}

/// Declares an enum together with its [`Named`] table.
macro_rules! named_enum {
    ($(#[$meta:meta])* $vis:vis enum $type:ident {
        $($(#[$variant_meta:meta])* $variant:ident = $name:literal),+ $(,)?
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        $vis enum $type { $($(#[$variant_meta])* $variant),+ }

        impl $crate::support::names::Named for $type {
            const NAMES: &'static [(&'static str, Self)] = &[$(($name, Self::$variant)),+];
        }
    };
}
pub(crate) use named_enum;

/// The known name that `word` is most likely a slip for, if any is close.
pub(crate) fn nearest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word: String = word.to_lowercase().chars().take(64).collect();
    let length = word.chars().count();
    // A word that shares nothing with a name is no slip for it.
    let allowed = length.div_ceil(3).min(length.saturating_sub(1));
    known
        .into_iter()
        .map(|name| (strsim::damerau_levenshtein(&word, name), name))
        .filter(|&(edits, _)| edits <= allowed)
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, name)| name)
}

/// What to tell someone who wrote `word`: the nearest known name, or else all of them.
pub(crate) fn advice<'a>(word: &str, known: impl Iterator<Item = &'a str> + Clone) -> String {
    match nearest(word, known.clone()) {
        Some(name) => format!("did you mean `{name}`?"),
        None => format!("choose from {}", known.collect::<Vec<_>>().join(", ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_slip_gets_the_nearest_name_and_anything_else_the_whole_list() {
        let known = ["circle", "line"].into_iter();
        assert_eq!(advice("Cirle", known.clone()), "did you mean `circle`?");
        assert_eq!(advice("teapot", known), "choose from circle, line");
    }
}
