//! Finding the samples and their description among a file's chunks.

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;

use super::description::{self, Description, Fields};
use super::encoding::Order::{self, BigEndian, LittleEndian};

/// No real file has more chunks than this before its samples.
const MOST_CHUNKS: usize = 10_000;
/// A program that cannot go back to fill in a size writes about the largest that fits.
const UNKNOWN_SIZES: [Range<u64>; 3] =
    [0x7eff_0000..0x8000_0040, 0xffff_ff00..0x1_0000_0000, 1 << 62..u64::MAX];

/// A file that is a row of chunks, each a name, a size and a body.
struct Container {
    magic: &'static [u8; 4],
    format: &'static str,
    order: Order,
    first_chunk: u64,
    name_bytes: usize,
    size_bytes: usize,
    /// Each chunk starts at a multiple of this.
    alignment: u64,
    /// The names of the two chunks that matter.
    chunks: [&'static [u8; 4]; 2],
    describe: fn(&Fields, Order) -> Option<Description>,
}

const WAVE: Container = Container {
    magic: b"RIFF",
    format: "wav",
    order: LittleEndian,
    first_chunk: 12,
    name_bytes: 4,
    size_bytes: 4,
    alignment: 2,
    chunks: [b"fmt ", b"data"],
    describe: description::wave,
};

#[rustfmt::skip]
const CONTAINERS: [Container; 7] = [
    WAVE,
    Container { magic: b"RF64", ..WAVE },
    Container { magic: b"BW64", ..WAVE },
    Container { magic: b"RIFX", order: BigEndian, ..WAVE },
    Container { magic: b"riff", format: "w64", first_chunk: 40, name_bytes: 16, size_bytes: 8, alignment: 8, ..WAVE },
    Container { magic: b"FORM", format: "aiff", order: BigEndian, chunks: [b"COMM", b"SSND"], describe: description::aiff, ..WAVE },
    Container { magic: b"caff", format: "caf", order: BigEndian, first_chunk: 8, size_bytes: 8, alignment: 1,
                chunks: [b"desc", b"data"], describe: description::core_audio, ..WAVE },
];

pub struct Contents {
    pub format: &'static str,
    pub description: Description,
    /// Where the samples lie. In a truncated file it ends beyond the file.
    pub data: Range<u64>,
    pub damage: Option<&'static str>,
}

/// Reads the headers of a file of `length` bytes.
pub fn read(file: &mut (impl Read + Seek), length: u64) -> io::Result<Option<Contents>> {
    let head = fields(file, 0..length)?;
    if let Some(container) = CONTAINERS.iter().find(|container| head.starts_with(container.magic)) {
        return container.read(file, &head, length);
    }
    let [start, size] = [4, 8].map(|at| BigEndian.number(&head[at..at + 4]));
    let data = start..if is_unknown(size) || size == 0 { length } else { start + size };
    let description = description::sun(&head).filter(|_| head.starts_with(b".snd"));
    Ok(description.map(|description| Contents { format: "au", description, data, damage: None }))
}

impl Container {
    fn read(
        &self,
        file: &mut (impl Read + Seek),
        head: &Fields,
        length: u64,
    ) -> io::Result<Option<Contents>> {
        let header_bytes = self.name_bytes + self.size_bytes;
        let mut described = None;
        let mut data = None;
        let mut damage = None;
        let mut long_size = None;
        let mut at = self.first_chunk;
        for _ in 0..MOST_CHUNKS {
            if at + header_bytes as u64 > length || described.is_some() && data.is_some() {
                break;
            }
            let header = fields(file, at..length)?;
            let start = at + header_bytes as u64;
            let stated = self.order.number(&header[self.name_bytes..header_bytes]).min(1 << 62);
            // Wave64 alone counts a chunk's header in its size.
            let size = if self.name_bytes == 16 && stated < 1 << 62 {
                stated.saturating_sub(24)
            } else {
                stated
            };
            let body = fields(file, start..start + size)?;
            let mut end = start + size;
            match &header[..4] {
                // RF64 keeps sizes beyond 4 GB here.
                b"ds64" => long_size = Some(LittleEndian.number(&body[8..16]).min(1 << 62)),
                name if name == self.chunks[0] => {
                    described = Some((self.describe)(&body, self.order))
                }
                name if name == self.chunks[1] => {
                    let size = long_size.filter(|_| size == u64::from(u32::MAX)).unwrap_or(size);
                    let preamble = match self.format {
                        "aiff" => 8 + BigEndian.number(&body[..4]),
                        "caf" => 4,
                        _ => 0,
                    };
                    end = start + size;
                    if end > length && is_unknown(size)
                        || size <= preamble && is_stray(file, end, length)?
                    {
                        damage = (size <= preamble)
                            .then_some("its header was never finished, so it is read to its end");
                        end = length;
                    } else if is_stray(file, end, length)? {
                        damage = Some(
                            "it goes on beyond the length in its header, and the rest is left out",
                        );
                    }
                    data = Some(start + preamble..end);
                }
                _ => {}
            }
            // Some writers forget the byte that pads a chunk of odd size.
            let is_unpadded =
                self.alignment == 2 && fields(file, end..length)?[0].is_ascii_alphabetic();
            at = if is_unpadded { end } else { end.next_multiple_of(self.alignment) };
        }

        let (description, data) = match (described, data) {
            (Some(None), _) => return Ok(None),
            (Some(Some(description)), Some(data)) => (description, data),
            _ => {
                return Err(io::Error::other(
                    "it has no samples, or does not say how they are written",
                ));
            }
        };
        let whole = 8 + self.order.number(&head[4..8]);
        let is_understated = self.size_bytes == 4
            && whole < data.end.min(length)
            && !is_unknown(whole - 8)
            && whole > 8;
        let damage = damage.or(is_understated.then_some("its header understates its size"));
        Ok(Some(Contents { format: self.format, description, data, damage }))
    }
}

fn is_unknown(size: u64) -> bool {
    UNKNOWN_SIZES.iter().any(|sizes| sizes.contains(&size))
}

/// Whether what follows `end` is too long to be padding, and is neither a chunk nor a tag.
fn is_stray(file: &mut (impl Read + Seek), end: u64, length: u64) -> io::Result<bool> {
    let next = fields(file, end..length)?;
    let is_name =
        |name: &[u8]| name.iter().all(|byte| byte.is_ascii_alphanumeric() || b" _".contains(byte));
    let is_named =
        (0..8).any(|pad| next[..pad].iter().all(|&byte| byte == 0) && is_name(&next[pad..pad + 3]));
    Ok(end + 16 < length && !is_named)
}

/// The first bytes of a part of the file.
fn fields(file: &mut (impl Read + Seek), part: Range<u64>) -> io::Result<Fields> {
    let mut bytes = Vec::new();
    if !part.is_empty() {
        file.seek(SeekFrom::Start(part.start))?;
        file.take((part.end - part.start).min(size_of::<Fields>() as u64))
            .read_to_end(&mut bytes)?;
    }
    Ok(std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)))
}
