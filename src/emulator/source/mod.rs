//! Where pictures come from: a program, a document, a model, a stream or the caller's own code.

mod document;
mod hints;
mod images;
mod lint;
mod load;
mod log;
mod measure;
mod pages;
mod printed;
mod recording;
mod sound;
mod stream;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use hints::SetupHints;
use images::Images;
pub use load::Loading;
use log::Log;
use pages::Pages;
use recording::Playback;
pub(super) use recording::checked_rate;
use sound::Sound;
use stream::StreamSource;

use super::Audience;
use crate::display::beam::Time;
use crate::display::vector::{DisplayFile, InstructionSet, Machine};
use crate::picture::Picture;
use crate::source::formats::{Format, Summary};
use crate::source::lang::{Input, Program, Runner};
use crate::source::sound::Flip;
use crate::support::diagnostic::{Diagnostic, Origin, Place, Result};

/// Later than any time that can be asked for.
pub(super) const FOREVER: Time = Time::from_picos(2 * Time::MAX.picos());

/// A picture for each moment.
pub struct Source {
    name: String,
    format: Format,
    content: Content,
    /// The figures that a file's reader found.
    summary: Option<Summary>,
    hints: SetupHints,
    /// The axes along which its sound is mirrored.
    flip: Option<Flip>,
    /// The file that it was read from.
    path: Option<PathBuf>,
    /// Where more may still arrive.
    inlet: Option<StreamSource>,
    /// When something last arrived.
    fed: Option<Time>,
    /// The bytes that have made a stream's present page.
    page_bytes: u64,
    /// The moments that all show the picture at their end, because there was no time to make theirs.
    skipped: Range<Time>,
    /// The last picture made without an error, and whether anything in it blinks.
    last: (Arc<Picture>, bool),
    log: Log,
    /// What a program has printed, and nobody has taken yet.
    printed: Vec<String>,
}

enum Content {
    Still(Arc<Picture>),
    Moving(Box<dyn FnMut(Time) -> Picture + Send>),
    Program(Arc<Program>, Box<Runner>),
    Pages(Pages),
    Sound(Sound),
    Recording(Box<Playback>),
    Images(Box<Images>),
    /// A real machine's instructions, the further files that they came from, and what they draw.
    Words(InstructionSet, Arc<DisplayFile>, Vec<PathBuf>, Arc<Picture>),
}

impl Source {
    fn new(name: &str, format: Format, content: Content) -> Self {
        Self {
            name: name.into(),
            format,
            content,
            summary: None,
            hints: SetupHints::default(),
            flip: None,
            path: None,
            inlet: None,
            fed: None,
            page_bytes: 0,
            skipped: Range::default(),
            last: Default::default(),
            log: Log::default(),
            printed: Vec::new(),
        }
    }

    /// A picture that never changes.
    pub fn still(picture: Picture) -> Self {
        Self::new("picture", Format::Dl, Content::Still(Arc::new(picture)))
    }

    /// A picture that is a function of emulated time. It may be asked for any time, in any order.
    pub fn animation(picture: impl FnMut(Time) -> Picture + Send + 'static) -> Self {
        Self::new("animation", Format::Dl, Content::Moving(Box::new(picture)))
    }

    /// The title that it gives itself, or else its name.
    pub fn title(&self) -> &str {
        let file = self.path.as_ref().and_then(|path| path.file_name()?.to_str());
        self.hints.title.as_deref().or(file).unwrap_or(&self.name)
    }

    /// The files that it was read from.
    pub(crate) fn files(&self) -> Vec<PathBuf> {
        let included = self.as_program().into_iter().flat_map(|program| program.files());
        let loaded = match &self.content {
            Content::Words(_, _, paths, _) => paths.as_slice(),
            _ => &[],
        };
        self.path.iter().chain(included).chain(loaded).cloned().collect()
    }

    /// Whether a program asks for the key with this name.
    pub(crate) fn asks_for_key(&self, name: &str) -> bool {
        self.as_program().is_some_and(|program| program.keys().iter().any(|key| key == name))
    }

    /// The text of the line that made a primitive.
    pub(crate) fn line(&self, origin: Origin) -> Option<&str> {
        self.as_program()?.line(origin)
    }

    /// How many pages a document has. An animation's frames do not count.
    pub(crate) fn pages(&self) -> usize {
        match &self.content {
            Content::Pages(pages) => pages.count(),
            _ => 1,
        }
    }

    /// The page of a document that is up at `at`, counted from 1.
    pub(crate) fn page_at(&self, at: Time) -> usize {
        match &self.content {
            Content::Pages(pages) if !pages.is_animation() => pages.index_at(at) + 1,
            _ => 1,
        }
    }

    /// The bytes that make the picture at `at`, if they are what a serial line would carry.
    pub(super) fn serial_bytes(&self, at: Time) -> Option<u64> {
        self.format.is_incremental().then(|| match &self.content {
            Content::Pages(pages) => pages.bytes(at),
            _ => self.page_bytes,
        })
    }

    /// The picture at `at`. After an error, which is kept for [`take_error`](Self::take_error), it is the last good one.
    pub(crate) fn picture(&mut self, at: Time) -> Arc<Picture> {
        // An image takes many pictures, and each could run as far as a limit before it failed too.
        if self.log.error.is_some()
            && matches!(self.content, Content::Program(..) | Content::Images(_))
        {
            return self.last.0.clone();
        }
        let at = if self.skipped.contains(&at) { self.skipped.end } else { at };
        let picture = match &mut self.content {
            Content::Still(picture) | Content::Words(.., picture) => Ok(picture.clone()),
            Content::Moving(picture) => Ok(Arc::new(picture(at))),
            Content::Program(_, runner) => runner.picture(at),
            Content::Pages(pages) => Ok(pages.picture(at)),
            Content::Sound(sound) => Ok(sound.picture(at)),
            Content::Recording(playback) => Ok(playback.picture(at)),
            Content::Images(images) => {
                let (picture, warnings) = (images.picture(at), images.take_warnings());
                self.report(Ok(warnings));
                picture
            }
        };
        if let (Content::Program(_, runner), Ok(picture)) = (&self.content, &picture) {
            let is_stream = self.may_be_fed();
            let warnings = self.log.lint.examine(runner, picture, at, is_stream);
            let line = |warning: &Diagnostic| format!("warning: {}", warning.summary());
            self.log.add_lines(&Vec::from_iter(warnings.iter().map(line)));
            self.report(Ok(warnings));
        }
        match picture {
            Ok(picture) if Arc::ptr_eq(&picture, &self.last.0) => {}
            Ok(picture) => self.last = (picture.clone(), picture.blinks()),
            Err(error) => self.report(Err(error)),
        }
        self.last.0.clone()
    }

    /// The first error since this was last called.
    pub(crate) fn take_error(&mut self) -> Result<()> {
        self.log.error.take().map_or(Ok(()), Err)
    }

    /// Whether it is a program that keeps something from one picture to the next.
    pub(crate) fn has_state(&self) -> bool {
        self.as_program().is_some_and(Program::has_state)
    }

    pub(crate) fn reads_input(&self) -> bool {
        self.as_program().is_some_and(Program::reads_input)
    }

    pub(super) fn reads_light_pen(&self) -> bool {
        self.as_program().is_some_and(Program::reads_light_pen)
    }

    /// Keeps the warnings or the error of a later stage, pointed at this source.
    pub(super) fn report(&mut self, outcome: Result<Vec<Diagnostic>>) {
        match outcome {
            Ok(warnings) => {
                for warning in warnings {
                    if self.log.is_news(&warning) {
                        self.log.warnings.push(self.locate(warning));
                    }
                }
            }
            Err(error) if self.log.error.is_none() => self.log.error = Some(self.locate(error)),
            Err(_) => {}
        }
    }

    /// Does `work`, takes back whatever it reports, and says whether it had nothing to report.
    pub(super) fn speculate(&mut self, work: impl FnOnce(&mut Self)) -> bool {
        let before = self.log.clone();
        work(self);
        let after = std::mem::replace(&mut self.log, before);
        after.error.is_none() && after.warnings.len() == self.log.warnings.len()
    }

    pub(super) fn warnings(&self) -> &[Diagnostic] {
        &self.log.warnings
    }

    pub(super) fn take_warnings(&mut self) -> Vec<Diagnostic> {
        self.log.take_warnings()
    }

    pub(super) fn hints(&self) -> &SetupHints {
        &self.hints
    }

    pub(super) fn set_input(&mut self, from: Time, input: Input, buffer: [usize; 2]) {
        if let Content::Program(_, runner) = &mut self.content {
            runner.set_buffer(buffer);
            runner.set_input(from, input);
        }
    }

    pub(super) fn set_buffer(&mut self, size: [usize; 2]) {
        match &mut self.content {
            Content::Program(_, runner) => runner.set_buffer(size),
            Content::Images(images) => images.set_buffer(size),
            _ => {}
        }
    }

    pub(super) fn pace(&mut self, audience: Audience, baud: Option<f64>) {
        if let Content::Pages(pages) = &mut self.content {
            pages.pace(audience, baud);
        }
    }

    pub(super) fn skip(&mut self, span: Range<Time>) {
        self.skipped = span;
    }

    /// Whether the picture moves of its own accord.
    pub(super) fn is_animated(&self) -> bool {
        match &self.content {
            Content::Still(_) | Content::Words(..) => false,
            Content::Moving(_) | Content::Sound(_) | Content::Recording(_) => true,
            Content::Program(program, _) => program.is_animated(),
            Content::Pages(pages) => pages.is_animation(),
            Content::Images(images) => images.is_animated(),
        }
    }

    /// The time round `at` for which the screen is known to show the same, unless more arrives.
    pub(super) fn steady(&mut self, at: Time) -> Range<Time> {
        if self.is_animated() || self.reads_input() {
            return at..at;
        }
        self.picture(at);
        match &self.content {
            _ if self.last.1 => at..at,
            Content::Pages(pages) => pages.span_at(at),
            _ => self.fed.unwrap_or_default()..FOREVER,
        }
    }

    pub(super) fn never_changes(&mut self) -> bool {
        let is_whole = self.inlet.is_none() && self.fed.is_none();
        is_whole && self.pages() == 1 && self.steady(Time::ZERO).end == FOREVER
    }

    /// Whether it is, or was, a stream.
    pub(super) fn may_be_fed(&self) -> bool {
        self.inlet.is_some() || self.fed.is_some()
    }

    /// The source's own instructions, if they are for `machine`.
    pub(super) fn words_for(&self, machine: &Machine) -> Option<Arc<DisplayFile>> {
        match &self.content {
            Content::Words(set, file, ..) if set.runs_on(machine) => Some(file.clone()),
            _ => None,
        }
    }

    fn as_program(&self) -> Option<&Program> {
        match &self.content {
            Content::Program(program, _) => Some(program),
            _ => None,
        }
    }

    fn locate(&self, diagnostic: Diagnostic) -> Diagnostic {
        match (diagnostic.place(), self.as_program()) {
            (Some(Place::Origin(Origin { line: 1.., .. })), Some(program)) => {
                program.locate(diagnostic)
            }
            (Some(Place::Origin(_)) | None, _) => diagnostic.at(Place::File(self.name.clone())),
            (Some(_), _) => diagnostic,
        }
    }
}
