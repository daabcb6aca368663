//! A source that is still arriving, such as the output of another program.

use std::io::{Cursor, ErrorKind, Read};
use std::path::Path;

use super::load::{check_size, unreadable};
use super::{Content, Loading, Source};
use crate::display::beam::Time;
use crate::display::vector::Machine;
use crate::emulator::Emulator;
use crate::source::detect;
use crate::source::formats::{self, Format};
use crate::source::lang::{self, Program};
use crate::support::diagnostic::Result;

/// A stream that has not shown its format within this many bytes has none.
const LONGEST_HEAD: usize = 4096;
/// A stream that ends within this many bytes is read as a file would be, with all its pages.
const READ_WHOLE: u64 = 64 << 20;

pub(super) struct StreamSource {
    loading: Loading,
    reader: Reader,
}

enum Reader {
    /// Its format is not known yet, or is one that must be read whole.
    Waiting(Vec<u8>),
    Programs(Box<lang::Stream>),
    Plot(Box<formats::PlotStream>),
    /// The source's own recording takes the bytes.
    Recording,
}

/// A program in a stream reads files from the working folder.
fn folder() -> Option<&'static Path> {
    Some(Path::new("."))
}

impl Source {
    /// A stream, which is blank until it is [fed](Emulator::feed).
    pub(crate) fn stream(name: &str, loading: &Loading) -> Self {
        let inlet =
            Some(StreamSource { loading: loading.clone(), reader: Reader::Waiting(Vec::new()) });
        Self {
            inlet,
            flip: loading.flip,
            ..Self::new(name, Format::Dl, Content::Still(Default::default()))
        }
    }

    /// Reads a stream to its end, in bounded memory. Of a run of pictures, the last is kept.
    pub fn read(name: &str, mut stream: impl Read, loading: &Loading) -> Result<Self> {
        let mut bytes = Vec::new();
        let mut read =
            |bytes: &mut Vec<u8>, most: u64| match stream.by_ref().take(most).read_to_end(bytes) {
                Err(cause) if cause.kind() != ErrorKind::Interrupted => {
                    Err(unreadable(name, &cause))
                }
                _ => Ok(bytes.len() as u64),
            };
        let has_ended = read(&mut bytes, READ_WHOLE)? < READ_WHOLE;
        if has_ended && loading.format.map_or_else(|| detect(&bytes, name), Ok)? != Format::Dl {
            return Self::load(name, &bytes, folder(), loading);
        }
        let mut source = Self::stream(name, loading);
        while !bytes.is_empty() {
            bytes.chunks(1 << 16).try_for_each(|chunk| source.feed(chunk))?;
            bytes.clear();
            read(&mut bytes, 1 << 16)?;
        }
        source.finish()?;
        Ok(source)
    }

    /// As [`read`](Self::read), except that a composite signal is read only as it is shown.
    pub(crate) fn from_pipe(
        name: &str,
        mut pipe: Box<dyn Read + Send>,
        loading: &Loading,
    ) -> Result<Self> {
        let mut head = Vec::new();
        let outcome = pipe.by_ref().take(LONGEST_HEAD as u64).read_to_end(&mut head);
        let is_long = outcome.map_err(|cause| unreadable(name, &cause))? == LONGEST_HEAD;
        let format = loading.format.or_else(|| detect(&head, name).ok());
        let whole = Cursor::new(head).chain(pipe.take(if is_long { u64::MAX } else { 0 }));
        match format {
            Some(Format::Cvbs) if is_long => Self::piped(name, Some(Box::new(whole)), loading),
            _ => Self::read(name, whole, loading),
        }
    }

    fn feed(&mut self, bytes: &[u8]) -> Result<()> {
        let Some(StreamSource { loading, reader }) = &mut self.inlet else {
            return Ok(());
        };
        match reader {
            Reader::Plot(stream) => stream.feed(bytes),
            Reader::Recording => self.feed_recording(bytes),
            Reader::Programs(stream) => {
                let (programs, loading) = (stream.feed(bytes), loading.clone());
                return self.run_newest(programs, &loading);
            }
            Reader::Waiting(head) => {
                head.extend(bytes);
                check_size(&self.name, head.len() as u64)?;
                let next = match loading.format.map_or_else(|| detect(head, &self.name), Ok) {
                    Err(error) if head.len() > LONGEST_HEAD => return Err(error),
                    // Any text might be a program, so that is not settled until a picture is due.
                    Ok(Format::Dl) if head.len() > LONGEST_HEAD || lang::ends_picture(head) => {
                        Reader::Programs(
                            lang::Stream::new(&self.name, loading.folder(folder())).into(),
                        )
                    }
                    Ok(Format::Cvbs) => {
                        let Self { format, content, hints, .. } =
                            Self::piped(&self.name, None, loading)?;
                        (self.format, self.content, self.hints) = (format, content, hints);
                        Reader::Recording
                    }
                    Ok(format) if format.is_incremental() => {
                        self.format = format;
                        self.hints.machine =
                            Machine::find("tek4014").ok().filter(|_| format == Format::Tek);
                        Reader::Plot(
                            formats::PlotStream::new(format, &self.name).fitted(loading.fit).into(),
                        )
                    }
                    _ => return Ok(()),
                };
                let head = std::mem::take(head);
                *reader = next;
                return self.feed(&head);
            }
        }
        Ok(())
    }

    fn finish(&mut self) -> Result<()> {
        let Some(StreamSource { loading, reader }) = &mut self.inlet else {
            return Ok(());
        };
        let loading = loading.clone();
        match reader {
            Reader::Plot(stream) => {
                stream.finish();
                self.show_page();
            }
            Reader::Programs(stream) => {
                let programs = stream.finish();
                self.run_newest(programs, &loading)?;
            }
            Reader::Recording => self.feed_recording(&[]),
            Reader::Waiting(bytes) => {
                let source = Self::load(&self.name, bytes, folder(), &loading)?;
                self.replace_content(source);
            }
        }
        self.inlet = None;
        Ok(())
    }

    /// Takes the page of a plot as far as it has come.
    fn show_page(&mut self) {
        if let Some(StreamSource { reader: Reader::Plot(stream), .. }) = &mut self.inlet {
            self.content = Content::Still(stream.page().unwrap_or_default());
            self.page_bytes = stream.page_bytes();
            let warnings = stream.take_warnings();
            self.report(Ok(warnings));
        }
    }

    /// Shows the newest of the programs that is sound, and gives the first error among them.
    fn run_newest(
        &mut self,
        programs: impl IntoIterator<Item = Result<Program>>,
        loading: &Loading,
    ) -> Result<()> {
        let (mut newest, mut outcome) = (None, Ok(()));
        for program in programs {
            outcome = outcome.and(program.map(|program| newest = Some(program)));
        }
        if let Some(program) = newest {
            self.replace_content(Self::running(&self.name, program, loading)?);
        }
        outcome
    }

    fn replace_content(&mut self, mut new: Self) {
        let warnings = new.take_warnings();
        (self.format, self.content, self.summary) = (new.format, new.content, new.summary);
        self.hints = new.hints.or(&self.hints);
        self.report(Ok(warnings));
    }
}

impl Emulator {
    /// Gives a stream the bytes that arrived at `at`. No bytes at all mean that it has ended.
    pub(crate) fn feed(&mut self, at: Time, bytes: &[u8]) -> Result<()> {
        let hints = self.source.hints.clone();
        let outcome = if bytes.is_empty() { self.source.finish() } else { self.source.feed(bytes) };
        self.source.show_page();
        self.source.fed = Some(at);
        if self.source.hints != hints {
            self.set_setups(&self.setups())?;
        }
        outcome
    }
}
