//! Writing a signal as a WAV file of 16-bit samples.

use std::io::{Seek, Write};
use std::ops::Range;

use super::{Rate, SILENCE, Sample};
use crate::display::beam::Time;
use crate::support::diagnostic::{Diagnostic, Result};

/// Samples made at a time.
const BLOCK: usize = 1024;

/// Writes the first two or three `channels` of `span`. `fill` makes each part of it in turn.
pub fn write_wav(
    out: impl Write + Seek,
    (rate, channels): (Rate, u16),
    span: Range<Time>,
    mut fill: impl FnMut(Range<Time>, &mut [Sample]) -> Result<()>,
) -> Result<()> {
    let count = rate.samples(span.end - span.start).round();
    if count * 2.0 * f64::from(channels) > f64::from(u32::MAX - 100) {
        let message = format!("{} of sound is more than a WAV file holds", span.end - span.start);
        return Err(Diagnostic::error(message).hint("the limit is 4 GB"));
    }
    let failure = |cause| Diagnostic::error(format!("cannot write the sound: {cause}"));
    let sample_format = hound::SampleFormat::Int;
    let spec = hound::WavSpec { channels, sample_rate: rate.0, bits_per_sample: 16, sample_format };
    let mut writer = hound::WavWriter::new(out, spec).map_err(failure)?;
    for first in (0..count as usize).step_by(BLOCK) {
        let block = &mut [SILENCE; BLOCK][..BLOCK.min(count as usize - first)];
        let [start, end] = [first, first + block.len()].map(|n| span.start + rate.time(n as f64));
        fill(start..end, block)?;
        for level in block.iter().flat_map(|sample| sample.iter().take(channels.into())) {
            writer.write_sample((level * 32_768.0).round() as i16).map_err(failure)?;
        }
    }
    writer.finalize().map_err(failure)
}
