//! Opening a source: finding its format, and handing it to that format's reader.

use std::io::Cursor;
use std::path::Path;
use std::sync::Arc;

use super::{Content, SetupHints, Source};
use crate::display::beam::Hertz;
use crate::display::vector::{self, DisplayFile, InstructionSet, MemoryFile, MemoryMap};
use crate::source::demos::DEMOS;
use crate::source::detect;
use crate::source::formats::{Fit, Format};
use crate::source::image::film_refusal;
use crate::source::lang::{Program, Runner};
use crate::source::sound::{Flip, Signal};
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::files::{Entry, Files, folder_of};
use crate::support::folder::Folder;
use crate::support::{limits, names, text};

/// How a source is read.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Loading {
    /// Its format. With none, that is found from the content, then from the extension.
    pub format: Option<Format>,
    /// The seed of `rand()`.
    pub seed: u64,
    /// The one page or frame of a document to show, counted from 1.
    pub page: Option<usize>,
    /// Whether a program may read files outside its own folder.
    pub read_anywhere: bool,
    /// The samples a second of a composite recording. With none, it is four times the subcarrier.
    pub rate: Option<Hertz>,
    /// How a drawing or a table is fitted to the screen. With none, its content decides.
    pub fit: Option<Fit>,
    /// A table's x and then its ys, by heading or by number from 1. With none, they are found.
    pub columns: Vec<String>,
    /// The axes along which sound is mirrored, in or out.
    pub flip: Option<Flip>,
    /// Where a display processor's program lies in its memory.
    pub(crate) memory: MemoryMap,
    /// Where files are looked for.
    pub(crate) files: Files,
}

impl Loading {
    /// Refuses addresses for a source whose format has none.
    fn check_memory(&self, name: &str, format: Format) -> Result<()> {
        if self.memory == MemoryMap::default() || matches!(format, Format::Vt11 | Format::Dvg) {
            return Ok(());
        }
        Err(Diagnostic::error("`--load` and `--entry` are for a VT11 or DVG program")
            .hint("`--format vt11` or `--format dvg` says that it is one")
            .at(Place::File(name.into())))
    }

    /// The files that a program or a lesson in `folder` may name.
    pub(crate) fn folder(&self, folder: Option<&Path>) -> Folder {
        let path = folder.map(Path::to_owned);
        Folder { files: self.files.clone(), path, anywhere: self.read_anywhere }
    }
}

impl Source {
    /// The file at `path` or, if there is none, the demo with that name.
    pub fn open(path: impl AsRef<Path>, loading: &Loading) -> Result<Self> {
        let path = path.as_ref();
        let name = path.to_string_lossy();
        let entry = loading.files.entry(path);
        let is_file = entry.as_ref().is_ok_and(|entry| *entry != Entry::Folder);
        if !is_file && DEMOS.iter().any(|demo| demo.name.eq_ignore_ascii_case(&name)) {
            return Self::demo(&name, loading);
        }
        let entry = entry.map_err(|cause| {
            let error = unreadable(&name, &cause);
            match names::nearest(&name, DEMOS.iter().map(|demo| demo.name)) {
                Some(demo) => error.hint(format!("did you mean the demo `{demo}`?")),
                None if path.extension().is_none() => {
                    error.hint("`beamrace list demos` names the demos")
                }
                None => error,
            }
        })?;
        let format = format_of_file(path, &name, loading);
        format.map_or(Ok(()), |format| loading.check_memory(&name, format))?;
        if format == Some(Format::Video) && loading.files == Files::Disk {
            return Ok(Self {
                path: Some(path.into()),
                ..Self::film(&name, path, loading.page)?.configured(loading)
            });
        }
        if format.or(loading.format).or(Format::from_extension(path)) == Some(Format::Cvbs) {
            let source = Self::open_recording(&name, path, entry, loading)?;
            return Ok(Self { path: Some(path.into()), ..source });
        }
        if format == Some(Format::Wav) {
            let signal = Signal::open(&loading.files, path)?;
            return Ok(Self {
                path: Some(path.into()),
                ..Self::sound(&name, signal).configured(loading)
            });
        }
        if let Entry::File(size) = entry {
            check_size(&name, size)?;
        }
        let bytes = loading.files.read(path, limits::FILE_BYTES + 1);
        let bytes = bytes.map_err(|cause| unreadable(&name, &cause))?;
        let source = Self::load(&name, &bytes, Some(folder_of(path)), loading)?;
        Ok(Self { path: Some(path.into()), ..source })
    }

    /// One of the demos that are built in.
    pub fn demo(name: &str, loading: &Loading) -> Result<Self> {
        let Some(demo) = DEMOS.iter().find(|demo| demo.name.eq_ignore_ascii_case(name)) else {
            let advice = names::advice(name, DEMOS.iter().map(|demo| demo.name));
            return Err(Diagnostic::error(format!("`{name}` is not a demo")).hint(advice));
        };
        loading.check_memory(name, Format::Dl)?;
        Self::running(
            demo.name,
            Program::compile(demo.name, demo.text, &loading.folder(None))?,
            loading,
        )
    }

    /// A display-list program. `name` is for messages. It may read no file.
    pub fn program(name: &str, text: &str) -> Result<Self> {
        Self::from_bytes(
            name,
            text.as_bytes(),
            &Loading { format: Some(Format::Dl), ..Loading::default() },
        )
    }

    /// The contents of a file called `name`. It may read no other file.
    pub fn from_bytes(name: &str, bytes: &[u8], loading: &Loading) -> Result<Self> {
        Self::load(name, bytes, None, loading)
    }

    /// As [`from_bytes`](Self::from_bytes), for a program that may read the files in `folder`.
    pub(crate) fn load(
        name: &str,
        bytes: &[u8],
        folder: Option<&Path>,
        loading: &Loading,
    ) -> Result<Self> {
        check_size(name, bytes.len() as u64)?;
        let format = loading.format.map_or_else(|| detect(bytes, name), Ok)?;
        loading.check_memory(name, format)?;
        let source = match format {
            Format::Dl => {
                let program =
                    Program::compile(name, &text::decode(bytes), &loading.folder(folder))?;
                Self::running(name, program, loading)?
            }
            Format::Wav => Self::sound(name, Signal::from_bytes(name, bytes.into())?),
            Format::Image => {
                return Self::image(name, bytes, loading.page)
                    .map(|source| source.configured(loading));
            }
            Format::Video => return Err(film_refusal().at(Place::File(name.into()))),
            Format::Cvbs => {
                let file = Box::new(Cursor::new(bytes.to_vec()));
                Self::recorded(name, file, bytes.len() as u64, loading)?
            }
            Format::Obj => Self::model(name, bytes)?,
            Format::Vt11 => Self::words(name, bytes, format, InstructionSet::Vt11, loading)?,
            Format::Dvg => Self::words(name, bytes, format, InstructionSet::Dvg, loading)?,
            _ => {
                return Self::document(name, bytes, format, loading)
                    .map(|source| source.configured(loading));
            }
        };
        chosen_page(name, loading.page, 1).map(|_| source.configured(loading))
    }

    pub(super) fn running(name: &str, program: Program, loading: &Loading) -> Result<Self> {
        let (hints, warnings) = (SetupHints::of(&program)?, program.warnings().to_vec());
        let program = Arc::new(program);
        let runner = Box::new(Runner::new(program.clone(), loading.seed));
        let mut source =
            Self { hints, ..Self::new(name, Format::Dl, Content::Program(program, runner)) };
        source.report(Ok(warnings));
        Ok(source.flipped(loading.flip))
    }

    /// A display processor's program, with the further files that `loading` names.
    fn words(
        name: &str,
        bytes: &[u8],
        format: Format,
        set: InstructionSet,
        loading: &Loading,
    ) -> Result<Self> {
        let map = &loading.memory;
        let mut further = Vec::new();
        for (address, path) in &map.loads {
            let Some(path) = path else { continue };
            let name = path.to_string_lossy();
            let bytes = loading.files.read(path, limits::FILE_BYTES + 1);
            let bytes = bytes.map_err(|cause| unreadable(&name, &cause))?;
            check_size(&name, bytes.len() as u64)?;
            further.push((name, bytes, *address));
        }
        let mut files = vec![MemoryFile { name, bytes, address: map.own_address(name)? }];
        for (name, bytes, address) in &further {
            files.push(MemoryFile { name, bytes, address: Some(*address) });
        }
        let file = DisplayFile::load(set, &files, map.entry)?;
        let warnings = file.warnings();
        let picture = Arc::new(file.picture());
        let mut source =
            Self::new(name, format, Content::Words(set, Arc::new(file), map.files(), picture));
        source.hints.machine = Some(set.machine());
        source.report(Ok(warnings));
        Ok(source)
    }

    /// Its own words for `set` as a file, if it has any and that file would run the same.
    pub(crate) fn write_words(&mut self, set: InstructionSet, is_listing: bool) -> Option<Vec<u8>> {
        let file = self.words_for(set.machine())?;
        let written =
            if is_listing { file.to_text().map(String::into_bytes) } else { file.to_bytes() };
        if written.is_none() {
            // It will be drawn afresh, which loses whatever lies beyond the screen.
            self.report(Ok(vector::run(&file, set.machine(), Default::default()).warnings));
        }
        written
    }
}

/// The format of a regular file, since sounds and films are streamed and not read whole. A pipe cannot be looked into first.
fn format_of_file(path: &Path, name: &str, loading: &Loading) -> Option<Format> {
    const HEAD: u64 = 4096;
    let detected = || detect(&loading.files.read(path, HEAD).ok()?, name).ok();
    loading.files.is_file(path).then(|| loading.format.or_else(detected))?
}

/// The index of the page with this number.
pub(super) fn chosen_page(
    name: &str,
    number: Option<usize>,
    pages: usize,
) -> Result<Option<usize>> {
    match number {
        Some(number) if !(1..=pages).contains(&number) => {
            let error =
                Diagnostic::error(format!("there is no page {number}: the last is {pages}"));
            Err(error.at(Place::File(name.into())))
        }
        _ => Ok(number.map(|number| number - 1)),
    }
}

pub(super) fn check_size(name: &str, bytes: u64) -> Result<()> {
    if bytes <= limits::FILE_BYTES {
        return Ok(());
    }
    let error = Diagnostic::error(format!(
        "the file is larger than the limit of {} MiB",
        limits::FILE_BYTES >> 20
    ));
    Err(error.at(Place::File(name.into())))
}

pub(super) fn unreadable(name: &str, cause: &std::io::Error) -> Diagnostic {
    Diagnostic::error(format!("it cannot be read: {cause}")).at(Place::File(name.into()))
}
