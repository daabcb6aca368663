//! The text of a page as a plain tree, from which the slide, the handout and the HTML are made.

use std::sync::Arc;

use crate::picture::Bitmap;
use crate::ui::Align;

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    Paragraph(Vec<Span>),
    Subheading(Vec<Span>),
    /// `first` is the number of the first item, if the items are numbered.
    List {
        first: Option<u64>,
        items: Vec<Vec<Block>>,
    },
    Quote(Vec<Block>),
    /// What a slide holds back until the next key.
    Answer(Vec<Block>),
    Code(String),
    Table(Table),
    Figure {
        image: Arc<Bitmap>,
        description: String,
    },
    Rule,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// One for each column.
    pub alignments: Vec<Align>,
    /// The first row holds the columns' headings. Each row has a cell for each column.
    pub rows: Vec<Vec<Vec<Span>>>,
}

/// A stretch of text in one style. A newline in it ends a line.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub text: String,
    pub style: Style,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Style {
    pub is_strong: bool,
    pub is_emphasised: bool,
    pub is_code: bool,
    pub is_struck: bool,
    pub script: Script,
    pub link: Option<Link>,
}

/// Where text stands against the baseline.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Script {
    #[default]
    Normal,
    Subscript,
    Superscript,
}

/// An address that is safe to follow from a handout or a web page.
#[derive(Clone, Debug, PartialEq)]
pub struct Link(Arc<str>);

impl Link {
    /// Any other scheme could run a script or open a file on the reader's computer.
    const SCHEMES: [&str; 3] = ["http://", "https://", "mailto:"];

    /// The link to `address`, if that has one of the schemes. All but ASCII is percent-encoded.
    pub fn new(address: &str) -> Option<Self> {
        let lower_case = address.to_ascii_lowercase();
        let encoded = |byte: u8| match byte.is_ascii_graphic() {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        let is_safe = Self::SCHEMES.iter().any(|scheme| lower_case.starts_with(scheme));
        is_safe.then(|| Self(address.bytes().map(encoded).collect::<String>().into()))
    }

    pub fn address(&self) -> &str {
        &self.0
    }
}

impl Span {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), style: Style::default() }
    }
}

/// The words of `spans` on one line, without their styles.
pub fn words(spans: &[Span]) -> String {
    spans.iter().map(|span| span.text.replace('\n', " ")).collect()
}

impl Block {
    /// A paragraph in no style.
    pub fn plain(text: impl Into<String>) -> Self {
        Self::Paragraph(vec![Span::plain(text)])
    }
}
