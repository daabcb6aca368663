//! The live part of a page: its command, read as the command line is read and opened as a view.

use std::ffi::OsString;
use std::path::Path;

use clap::Args;
use clap::error::ContextKind;

use super::lesson_set::LessonSet;
use crate::player::options::{EmulatorOptions, WindowOptions};
use crate::player::options::{TraceOptions, sort_trace_words};
use crate::player::playlist::{Item, Playlist};
use crate::player::view::View;
use crate::player::views::{EmulatorView, TraceView};
use crate::source::demos::DEMOS;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::names::{self, Named};
use crate::teaching::inspect::Overlay;
use crate::teaching::lesson::blocks::Block;
use crate::teaching::lesson::slide::Stage;
use crate::teaching::lesson::{Command, Lesson, Page, trace_blocks};
use crate::teaching::trace::Trace;

/// Options about the window or the computer, which are for whoever gives the lesson to choose.
const NOT_FOR_A_PAGE: [&str; 10] = [
    "--size",
    "--fullscreen",
    "--monitor",
    "--scale",
    "--borderless",
    "--for",
    "--stats",
    "--read-anywhere",
    "--listen",
    "--device",
];

#[derive(Args)]
struct Words<T: Args> {
    #[command(flatten)]
    timing: WindowOptions,
    #[command(flatten)]
    options: T,
}

pub(super) struct EmbeddedView {
    pub view: Box<dyn View>,
    /// The time and speed that it starts with.
    pub timing: WindowOptions,
    pub stage: Stage,
    /// The trace that it shows, as the page gives it.
    trace: Option<Trace>,
}

impl EmbeddedView {
    /// There is none on a page with no command and no program.
    pub fn open(set: &LessonSet, lesson: usize, page: usize) -> Result<Option<Self>> {
        let lesson = &set.lessons[lesson];
        let page = &lesson.pages[page];
        let bare =
            page.own_program().map(|it| Command { words: Vec::new(), line: it.fence.clone() });
        let Some(command) = page.command.clone().or(bare) else { return Ok(None) };
        let mut names = command.words.iter().filter_map(|word| word.split('=').next());
        if let Some(option) = names.find(|name| NOT_FOR_A_PAGE.contains(name)) {
            let error = Diagnostic::error(format!("a page cannot choose `{option}`"));
            return Err(command.line.blame(error.hint("leave it out here"), option));
        }
        let embedded = match command.words.first() {
            Some(first) if first == "trace" => Self::trace(page, &command),
            _ => Self::tubes(set, lesson, page, &command),
        };
        embedded.map(Some).map_err(|error| locate(error, lesson, &command))
    }

    /// What it shows that can be given as text.
    pub fn blocks(&self) -> Vec<Block> {
        self.trace.as_ref().map(trace_blocks).unwrap_or_default()
    }

    fn trace(page: &Page, command: &Command) -> Result<Self> {
        refuse_idle_program(page)?;
        let words = command.words[1..].iter().map(OsString::from).collect();
        let words = sort_trace_words::<Words<TraceOptions>>(words);
        let Words::<TraceOptions> { timing, options } = parse(command, words)?;
        let trace = options.run()?;
        let view = Box::new(TraceView::new(trace.clone(), options.step)?);
        Ok(Self { view, timing, stage: Stage::Wide, trace: Some(trace) })
    }

    fn tubes(set: &LessonSet, lesson: &Lesson, page: &Page, command: &Command) -> Result<Self> {
        let words = command.words.iter().map(OsString::from).collect();
        let Words::<EmulatorOptions> { timing, mut options } = parse(command, words)?;
        let item = match (&options.source, &page.program) {
            (Some(source), _) => refuse_idle_program(page).and_then(|()| named(set, source))?,
            (None, Some(program)) => Item::Inline {
                name: lesson.file.clone(),
                text: program.in_place(),
                folder: set.folder().path,
            },
            (None, None) => {
                return Err(Diagnostic::error("this command has nothing to show")
                    .hint("name a demo or a file, or write a program between ``` lines"));
            }
        };
        options.layout.override_flicker(set.options.flicker);
        options.overlays.no_skip_idle |= set.options.waits_while_idle;
        let mut loading = options.reading.loading();
        loading.read_anywhere = set.options.reads_anywhere;
        loading.files = set.options.files.clone();
        for file in loading.memory.loads.iter_mut().filter_map(|(_, file)| file.as_mut()) {
            *file = set.find(file)?;
        }
        let overlays = options.overlays.overlays();
        let has_panel = |&(_, overlay): &(_, Overlay)| {
            let is_on_tube = matches!(overlay, Overlay::Beam | Overlay::Fields | Overlay::Pen);
            overlays.shows(overlay, 1.0) && !is_on_tube
        };
        let is_narrow = options.layout.single().is_some() && !Overlay::NAMES.iter().any(has_panel);
        let view =
            Box::new(EmulatorView::open(Playlist { item, loading }, &options, timing.start())?);
        let stage = if is_narrow { Stage::Narrow } else { Stage::Wide };
        Ok(Self { view, timing, stage, trace: None })
    }
}

/// A file of the lesson's own, or else a demo.
fn named(set: &LessonSet, source: &Path) -> Result<Item> {
    let name = source.to_string_lossy();
    let demo = DEMOS.iter().position(|demo| demo.name.eq_ignore_ascii_case(&name));
    set.find(source).map(Item::File).or_else(|error| {
        let error = match names::nearest(&name, DEMOS.iter().map(|demo| demo.name)) {
            Some(near) => error.hint(format!("did you mean the demo `{near}`?")),
            None => error,
        };
        demo.map(Item::Demo).ok_or(error)
    })
}

fn refuse_idle_program(page: &Page) -> Result<()> {
    page.own_program().map_or(Ok(()), |program| {
        let error = Diagnostic::error("this program is not shown");
        let hint = "the page's command names something else; ```text would show this as code";
        Err(program.fence.blame(error.hint(hint), ""))
    })
}

fn parse<T: Args>(command: &Command, words: Vec<OsString>) -> Result<Words<T>> {
    crate::player::options::parse(words).map_err(|refusal| {
        let report = refusal.to_string();
        let lines = report.lines().take_while(|line| !line.is_empty()).map(str::trim);
        let mut error =
            Diagnostic::error(lines.collect::<Vec<_>>().join(" ").replacen("error: ", "", 1));
        let told = |kind| refusal.get(kind).map(ToString::to_string).filter(|it| !it.is_empty());
        if let Some(option) = told(ContextKind::SuggestedArg) {
            error = error.hint(format!("did you mean `{option}`?"));
        }
        let option = || Some(told(ContextKind::InvalidArg)?.split(' ').next()?.to_owned());
        command
            .line
            .blame(error, &told(ContextKind::InvalidValue).or_else(option).unwrap_or_default())
    })
}

/// Points an error that has no line of its own at the command, and at the word that it quotes.
fn locate(error: Diagnostic, lesson: &Lesson, command: &Command) -> Diagnostic {
    match error.place() {
        Some(Place::File(file)) if *file != lesson.file => {
            command.line.blame(Diagnostic::error(error.summary()), "")
        }
        None | Some(Place::File(_)) => {
            let quoted = error.message().split('`').skip(1).step_by(2).last().unwrap_or_default();
            command.line.blame(error.clone(), quoted)
        }
        Some(_) => error,
    }
}
