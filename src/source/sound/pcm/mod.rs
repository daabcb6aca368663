//! Uncompressed sound, in any of the usual containers.
//!
//! Recorders that crash and programs that write to a pipe leave wrong sizes in their headers. Like
//! ffmpeg and sox, this believes a size only as far as the file bears it out.

mod container;
mod description;
mod encoding;
#[cfg(test)]
mod tests;

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;

use self::container::Contents;
use self::encoding::Encoding;
use super::decoder::{Decoder, Header, RATES};
use super::sample_window::SampleWindow;
use super::{Rate, sample_of};
use crate::support::files::OpenFile;

/// About this many bytes are read at a time.
const BLOCK_BYTES: usize = 1 << 15;

pub struct PcmDecoder {
    file: Box<dyn OpenFile>,
    encoding: Encoding,
    /// Where sample 0 lies, and the bytes of one sample on all channels.
    start: u64,
    stride: usize,
    length: i64,
}

impl PcmDecoder {
    /// Gives nothing if the file is in no container that is known here, or is compressed.
    pub fn open(mut file: Box<dyn OpenFile>) -> io::Result<Option<(Header, Self)>> {
        let bytes = file.seek(SeekFrom::End(0))?;
        let Some(Contents { format, description, data, damage }) =
            container::read(&mut file, bytes)?
        else {
            return Ok(None);
        };
        if !RATES.contains(&description.rate) || description.channels == 0 {
            return Err(io::Error::other(
                "its sample rate or its number of channels is out of range",
            ));
        }
        let channels = usize::from(description.channels);
        let stride = channels * description.encoding.bytes;
        let length = (data.end.min(bytes).saturating_sub(data.start) / stride as u64) as i64;
        let header = Header {
            format,
            rate: Rate(description.rate),
            channels,
            length,
            is_truncated: data.end > bytes,
            damage,
            bytes,
        };
        Ok(Some((
            header,
            Self { file, encoding: description.encoding, start: data.start, stride, length },
        )))
    }
}

impl Decoder for PcmDecoder {
    fn fill(&mut self, window: &mut SampleWindow, wanted: Range<i64>) {
        if !(window.start..=window.end()).contains(&wanted.start) {
            window.restart(wanted.start);
        }
        while window.end() < wanted.end.min(self.length) {
            let count =
                BLOCK_BYTES.div_ceil(self.stride).min((self.length - window.end()) as usize);
            let mut block = vec![0; count * self.stride];
            let place = SeekFrom::Start(self.start + window.end() as u64 * self.stride as u64);
            if self.file.seek(place).and_then(|_| self.file.read_exact(&mut block)).is_err() {
                return;
            }
            for sample in block.chunks_exact(self.stride) {
                window.push(sample_of(
                    sample
                        .chunks_exact(self.encoding.bytes)
                        .map(|bytes| self.encoding.level(bytes)),
                ));
            }
        }
    }
}
