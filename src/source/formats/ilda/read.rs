//! Reading frames, trusting no count that the bytes themselves contradict.

use std::sync::Arc;

use super::layout::{BLANKED, COMPANY, HEADER_BYTES, POINT_RATE, SIGNATURE};
use super::palette;
use super::show::{Frame, PointFormat, Show, levels, position};
use crate::geometry::{Point, Rect};
use crate::picture::Rgb;
use crate::source::formats::builder::DocumentBuilder;
use crate::source::formats::document::{Animation, PageContent};
use crate::source::formats::{Document, Page};
use crate::support::diagnostic::{Diagnostic, Result};

/// Eighteen hours at 30 frames a second.
const MOST_FRAMES: usize = 2_000_000;

/// What a section holds.
#[derive(Clone, Copy, PartialEq)]
enum Records {
    Points(PointFormat),
    /// Red, green and blue.
    Palette,
}

impl Records {
    fn of_format(format: u8) -> Option<Self> {
        match format {
            0 | 1 | 4 | 5 => Some(Self::Points(PointFormat {
                has_z: format.is_multiple_of(2),
                true_color: format >= 4,
            })),
            2 => Some(Self::Palette),
            _ => None,
        }
    }

    fn size(self) -> usize {
        match self {
            Self::Points(format) => format.size(),
            Self::Palette => 3,
        }
    }
}

struct Reader {
    builder: DocumentBuilder,
    palette: Arc<[Rgb]>,
    /// Whether the next frame's colours were in a section that was skipped.
    lacks_colors: bool,
    frames: Vec<Frame>,
}

pub fn read(bytes: &[u8], builder: DocumentBuilder) -> Result<Document> {
    if next_header(bytes) == bytes.len() && !SIGNATURE.starts_with(bytes) {
        return Err(
            Diagnostic::error("this is not an ILDA file: it has no header").at(builder.place())
        );
    }
    let mut reader = Reader {
        builder,
        palette: palette::standard().into(),
        lacks_colors: false,
        frames: Vec::new(),
    };
    let mut rest = bytes;
    while !rest.is_empty() {
        if reader.frames.len() == MOST_FRAMES {
            reader.builder.warn("the show is too long, so the frames from here on are left out");
            break;
        }
        rest = &rest[reader.section(rest)..];
        reader.builder.offset = (bytes.len() - rest.len()) as u64;
    }
    Ok(reader.into_document(bytes))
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
        let start = self.builder.offset as usize + HEADER_BYTES;
        let body = self.body(rest, count * records.size());
        match records {
            // A header with no records marks the end, but shows are sometimes joined end to end.
            _ if body.len() < records.size() => {}
            Records::Palette => {
                self.palette = body.as_chunks().0.iter().map(|&rgb| levels(rgb)).collect()
            }
            Records::Points(format) => {
                let palette = if std::mem::take(&mut self.lacks_colors) {
                    Arc::default()
                } else {
                    self.palette.clone()
                };
                self.frames.push(Frame { records: start..start + body.len(), format, palette });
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

    fn into_document(mut self, file: &[u8]) -> Document {
        let Some(first) = self.frames.first() else { return self.builder.into_document() };
        let summary = first.draw(file).summary(self.frames.len());
        let extent = Rect::around(
            self.frames.iter().flat_map(|frame| frame.lines(file)).flat_map(|(ends, _)| ends),
        );
        if extent.is_none() {
            self.builder.warn("the file draws nothing");
        }
        let window = self.builder.window(extent);
        let show = Arc::new(Show {
            file: file.to_vec(),
            frames: self.frames,
            window,
            fit: self.builder.fit,
        });
        let pages =
            show.frames.iter().enumerate().map(|(index, Frame { records, format, .. })| Page {
                content: PageContent::Frame(show.clone() as Arc<dyn Animation>, index),
                duration: Some(POINT_RATE.period().scaled((records.len() / format.size()) as f64)),
                bytes: (HEADER_BYTES + records.len()) as u64,
            });
        Document {
            pages: pages.collect(),
            summary,
            machine: None,
            warnings: self.builder.take_warnings(),
        }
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
