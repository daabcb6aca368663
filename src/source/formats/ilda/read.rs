//! Reading frames, trusting no count that the bytes themselves contradict.

use super::layout::{BLANKED, COMPANY, HEADER_BYTES, POINT_RATE, SIGNATURE};
use super::palette;
use crate::display::beam::Time;
use crate::geometry::{Point, Rect};
use crate::picture::{Color, Rgb};
use crate::source::formats::Document;
use crate::source::formats::builder::DocumentBuilder;
use crate::source::formats::page_builder::PageBuilder;
use crate::support::diagnostic::{Diagnostic, Result};

/// What a section holds.
#[derive(Clone, Copy, PartialEq)]
enum Records {
    /// x, y, perhaps z, a status byte, and then an index or blue, green and red.
    Points { has_z: bool, true_color: bool },
    /// Red, green and blue.
    Palette,
}

impl Records {
    fn of_format(format: u8) -> Option<Self> {
        match format {
            0 | 1 | 4 | 5 => {
                Some(Self::Points { has_z: format.is_multiple_of(2), true_color: format >= 4 })
            }
            2 => Some(Self::Palette),
            _ => None,
        }
    }

    fn size(self) -> usize {
        match self {
            Self::Points { has_z, true_color } => {
                6 + 2 * usize::from(has_z) + 2 * usize::from(true_color)
            }
            Self::Palette => 3,
        }
    }
}

struct Reader {
    builder: DocumentBuilder,
    palette: Vec<Rgb>,
    /// Whether the next frame's colours were in a section that was skipped.
    lacks_colors: bool,
    durations: Vec<Time>,
}

pub fn read(name: &str, bytes: &[u8]) -> Result<Document> {
    let mut reader = Reader {
        builder: DocumentBuilder::new(name),
        palette: palette::standard(),
        lacks_colors: false,
        durations: Vec::new(),
    };
    if next_header(bytes) == bytes.len() && !SIGNATURE.starts_with(bytes) {
        return Err(Diagnostic::error("this is not an ILDA file: it has no header")
            .at(reader.builder.place()));
    }
    let mut rest = bytes;
    while !rest.is_empty() {
        if reader.builder.is_fuller_than(1) {
            reader.builder.warn("the show is too long, so the frames from here on are left out");
            break;
        }
        rest = &rest[reader.section(rest)..];
        reader.builder.offset = (bytes.len() - rest.len()) as u64;
    }
    Ok(reader.into_document())
}

impl Reader {
    /// Reads the section that `bytes` start with, and gives its length.
    fn section(&mut self, bytes: &[u8]) -> usize {
        if !starts_a_header(bytes) {
            let stray = next_header(bytes);
            if bytes[..stray].iter().any(|&byte| byte != 0) {
                self.builder.warn("skipped bytes that belong to no section");
            }
            return stray;
        }
        if let Some(&format) = bytes.get(7).filter(|&&format| Records::of_format(format).is_none())
        {
            // Writers disagree on the layout of format 3, so its length cannot be known.
            self.builder.skip(&format!("format {format}"), self.builder.offset);
            self.lacks_colors = format == 3;
            return 8 + next_header(&bytes[8..]);
        }
        let Some((header, rest)) = bytes.split_first_chunk::<HEADER_BYTES>() else {
            self.builder.offset += bytes.len() as u64;
            self.builder.truncated("a header");
            return bytes.len();
        };
        let records = Records::of_format(header[7]).unwrap_or(Records::Palette);
        let count = usize::from(u16::from_be_bytes([header[24], header[25]]));
        let body = self.body(rest, count * records.size());
        match records {
            // A header with no records marks the end, but shows are sometimes joined end to end.
            _ if body.len() < records.size() => {}
            Records::Palette => {
                self.palette = body.as_chunks().0.iter().map(|&rgb| levels(rgb)).collect()
            }
            Records::Points { has_z, .. } => {
                self.frame(body.chunks_exact(records.size()), if has_z { 6 } else { 4 });
                if header[16..24] == *COMPANY && body[4] & BLANKED != 0 {
                    let Point { x, y, .. } = position(body);
                    self.builder.screen = (x * y > 0.0).then(|| Rect::new(x, y, -x, -y));
                }
            }
        }
        HEADER_BYTES + body.len()
    }

    /// The records after a header, which end early at the end of the file or at another header.
    fn body<'a>(&mut self, rest: &'a [u8], stated: usize) -> &'a [u8] {
        let fits = rest.get(stated..).is_some_and(starts_a_header);
        let length = if fits { stated } else { next_header(rest).min(stated) };
        self.builder.offset += (HEADER_BYTES + length) as u64;
        if length < stated && length == rest.len() {
            self.builder.truncated("a section");
        } else if length < stated {
            self.builder.warn("a section has fewer records than its header says");
        }
        &rest[..length]
    }

    /// A line is lit when the point that ends it is not blanked, and takes that point's colour.
    fn frame<'a>(&mut self, records: impl ExactSizeIterator<Item = &'a [u8]>, status: usize) {
        self.durations.push(POINT_RATE.period().scaled(records.len() as f64));
        let lacks_colors = std::mem::take(&mut self.lacks_colors);
        let (mut beam, mut current) = (None, None);
        for record in records {
            let to = position(record);
            let from = beam.replace(to).unwrap_or(to);
            let color = match record[status + 1..] {
                [blue, green, red] => levels([red, green, blue]),
                [index] if !lacks_colors => {
                    self.palette.get(usize::from(index)).copied().unwrap_or(Rgb::WHITE)
                }
                _ => Rgb::WHITE,
            };
            if record[status] & BLANKED == 0 {
                if current.replace(color) != Some(color) {
                    self.builder.restyle(|style| style.color = Color::Direct(color));
                }
                self.builder.line(from, to);
            }
        }
        self.builder.end_page();
    }

    /// All the frames share one window, so that what moves is seen to move.
    fn into_document(self) -> Document {
        let frames = &self.builder.finished;
        let window =
            self.builder.window(frames.iter().filter_map(PageBuilder::extent).reduce(Rect::union));
        let summary = frames.first().map(|first| first.summary(frames.len())).unwrap_or_default();
        let mut document = self.builder.into_document_with(|_, _| window);
        for (page, duration) in document.pages.iter_mut().zip(self.durations) {
            page.duration = Some(duration);
        }
        Document { summary, ..document }
    }
}

/// Whether a header starts here, as far as there are bytes to tell by.
fn starts_a_header(bytes: &[u8]) -> bool {
    bytes.iter().zip(SIGNATURE).all(|(byte, expected)| byte == expected)
}

/// How far it is to the next header, or else to the end.
fn next_header(bytes: &[u8]) -> usize {
    bytes.array_windows().position(|window| window == SIGNATURE).unwrap_or(bytes.len())
}

fn position(record: &[u8]) -> Point {
    let coordinate = |at: usize| f64::from(i16::from_be_bytes([record[at], record[at + 1]]));
    Point::new(coordinate(0), coordinate(2))
}

fn levels(bytes: [u8; 3]) -> Rgb {
    Rgb(bytes.map(|byte| f32::from(byte) / 255.0))
}
