//! Reading FLAC, MP3, Ogg Vorbis and ADPCM a packet at a time.

use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;

use symphonia::core::codecs::audio::AudioDecoder;
use symphonia::core::errors::Error;
use symphonia::core::formats::{FormatReader, SeekMode, SeekTo, TrackType};
use symphonia::core::io::{MediaSource, MediaSourceStream};
use symphonia::core::units::Timestamp;

use super::decoder::{Decoder, Header, RATES};
use super::sample_window::SampleWindow;
use super::{Rate, Sample, sample_of};
use crate::support::files::{Files, OpenFile};

/// Samples decoded and thrown away after a seek, since an MP3 packet leans on those before it.
const RUN_UP: i64 = 16_384;
/// A gap of more samples than this is crossed by seeking, and not by decoding.
const LONGEST_SKIP: i64 = 4 * RUN_UP;

/// Where a file's bytes are.
#[derive(Clone)]
pub(super) struct Store {
    pub files: Files,
    pub path: PathBuf,
}

/// An open file and its size, as the demuxers take it.
struct Media(Box<dyn OpenFile>, u64);

impl Read for Media {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer)
    }
}

impl Seek for Media {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.0.seek(to)
    }
}

impl MediaSource for Media {
    fn is_seekable(&self) -> bool {
        true
    }

    fn byte_len(&self) -> Option<u64> {
        Some(self.1)
    }
}

pub(super) struct PacketDecoder {
    /// Its length is what the file promises, or else −1, until the samples have been counted.
    header: Header,
    store: Store,
    reader: Box<dyn FormatReader>,
    codec: Box<dyn AudioDecoder>,
    track: u32,
    /// The time stamp of sample 0.
    zero: i64,
    /// The levels of the last packet, channel by channel within each sample.
    levels: Vec<f32>,
}

impl PacketDecoder {
    pub fn open(store: Store) -> Result<(Header, Self), Error> {
        let mut decoder = Self::at_start(store)?;
        let promised = decoder.header.length;
        let length = decoder.count_samples();
        // An Ogg stream gives its length in its last page.
        let is_truncated = promised > length || promised < 0 && decoder.header.format == "ogg";
        Ok((Header { length, is_truncated, ..decoder.header.clone() }, decoder))
    }

    fn at_start(store: Store) -> Result<Self, Error> {
        let mut file = store.files.open(&store.path)?;
        let bytes = file.seek(SeekFrom::End(0))?;
        file.rewind()?;
        let source = Box::new(Media(file, bytes));
        let stream = MediaSourceStream::new(source, Default::default());
        let probe = symphonia::default::get_probe();
        let (hint, options, tags) = Default::default();
        let reader = guarded(|| probe.probe(&hint, stream, options, tags))?;
        let no_sound = || Error::Unsupported("it has no sound track");
        let track = reader.default_track(TrackType::Audio).ok_or_else(no_sound)?;
        let audio = track.codec_params.as_ref().and_then(|all| all.audio()).ok_or_else(no_sound)?;
        let rate = audio.sample_rate.filter(|rate| RATES.contains(rate));
        let header = Header {
            format: match reader.format_info().short_name {
                "wave" => "wav",
                name => name,
            },
            rate: Rate(rate.ok_or(Error::Unsupported("its sample rate is out of range"))?),
            channels: audio.channels.as_ref().map_or(2, |channels| channels.count()),
            length: track.num_frames.map_or(-1, |samples| samples.min(1 << 48) as i64),
            is_truncated: false,
            damage: None,
            bytes,
        };
        let codecs = symphonia::default::get_codecs();
        let codec = guarded(|| codecs.make_audio_decoder(audio, &Default::default()))?;
        let (track, zero) = (track.id, track.start_ts.get().max(0));
        Ok(Self { header, store, reader, codec, track, zero, levels: Vec::new() })
    }

    /// The samples that are really there. It reads only the end of a file that is whole.
    fn count_samples(&mut self) -> i64 {
        let near_end = self.header.length - RUN_UP;
        let count_from = |decoder: &mut Self, sample: i64| {
            decoder.seek(sample);
            let ends = std::iter::from_fn(|| {
                let (first, samples) = decoder.packet()?;
                Some((samples.len() > 0).then(|| first + samples.len() as i64))
            });
            ends.flatten().last()
        };
        let count = count_from(self, near_end).or_else(|| count_from(self, 0));
        self.seek(0);
        count.unwrap_or(0)
    }

    /// Goes to `sample` or before it: to the very start, if the file allows nothing else.
    fn seek(&mut self, sample: i64) {
        let to = SeekTo::Timestamp {
            ts: Timestamp::new(self.zero.saturating_add(sample)),
            track_id: self.track,
        };
        if sample > 0 && guarded(|| self.reader.seek(SeekMode::Accurate, to)).is_ok() {
            self.codec.reset();
        } else if let Ok(fresh) = Self::at_start(self.store.clone()) {
            *self = fresh;
        }
    }

    /// The next packet that can be decoded: the number of its first sample, and its samples.
    fn packet(&mut self) -> Option<(i64, impl ExactSizeIterator<Item = Sample>)> {
        let (first, channels) = loop {
            let packet = guarded(|| self.reader.next_packet()).ok()??;
            if packet.track_id == self.track
                && let Ok(sound) = self.codec.decode(&packet)
            {
                sound.copy_to_vec_interleaved(&mut self.levels);
                let first = packet.pts.saturating_add(packet.trim_start).get();
                break (first.saturating_sub(self.zero), sound.num_planes().max(1));
            }
        };
        let samples = self.levels.chunks_exact(channels).map(|all| sample_of(all.iter().copied()));
        Some((first.clamp(-(1 << 48), 1 << 48), samples))
    }
}

impl Decoder for PacketDecoder {
    fn fill(&mut self, window: &mut SampleWindow, wanted: Range<i64>) {
        if !(window.start..=window.end() + LONGEST_SKIP).contains(&wanted.start) {
            self.seek(wanted.start - RUN_UP);
            window.restart(wanted.start);
        }
        while window.end() < wanted.end {
            let Some((first, samples)) = self.packet() else { return };
            // The beam rests through a damaged packet.
            let held = window.nearest(i64::MAX / 2).unwrap_or_default();
            (window.end()..first.min(wanted.end + LONGEST_SKIP)).for_each(|_| window.push(held));
            let known = usize::try_from(window.end() - first).unwrap_or(usize::MAX);
            samples.skip(known).for_each(|sample| window.push(sample));
        }
    }
}

/// Symphonia's readers can panic on a damaged file, which must not close the window.
fn guarded<T>(read: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(read)).unwrap_or(Err(Error::DecodeError("it is damaged")))
}
