//! Opening a player from what a link or a panel names, with options as on the command line.

use std::ffi::OsString;
use std::path::Path;

use clap::{Args, Parser};
use serde::Deserialize;

use crate::display::beam::Time;
use crate::emulator::Loading;
use crate::player::options::{self, EmulatorOptions, LoadArgs, TraceOptions, WindowOptions};
use crate::player::playlist::{Item, Playlist};
use crate::player::view::View;
use crate::player::views::{EmulatorView, TraceView};
use crate::player::{Launch, Player};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::files::Files;

/// Options about a desktop's windows and devices.
const NOT_FOR_A_BROWSER: [&str; 6] =
    ["--fullscreen", "--borderless", "--monitor", "--for", "--listen", "--device"];
/// The size until the page has said what it is.
const SIZE: [usize; 2] = [1280, 560];

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
enum Kind {
    Tour,
    Source,
    Lesson,
    Trace,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Command {
    kind: Kind,
    name: String,
    /// A lesson's page, from 1.
    page: usize,
    options: String,
    reduces_flicker: bool,
}

#[derive(Parser)]
#[command(no_binary_name = true, disable_help_flag = true, args_override_self = true)]
struct Words<T: Args> {
    #[command(flatten)]
    window: WindowOptions,
    #[command(flatten)]
    own: T,
}

impl Command {
    pub fn open(&self, files: Files) -> Result<Player> {
        let (launch, view) = match self.kind {
            Kind::Trace => self.trace(files)?,
            Kind::Lesson => self.lesson(files)?,
            Kind::Tour | Kind::Source => self.source(files)?,
        };
        let size = launch.window.size.unwrap_or(SIZE);
        let mut player = Player::new(launch, view, size);
        for option in self.words()?.iter().filter(|word| is_not_for_a_browser(word)) {
            let warning = format!("`{}` means nothing in a browser", option.display());
            player.context.log(Diagnostic::warning(warning));
        }
        Ok(player)
    }

    /// Tubes with nothing on them, with this command's options if those are sound.
    pub fn open_dark(&self) -> Result<Player> {
        let files = Files::Memory(Default::default());
        let Words { window, own } = self.parse_for_tubes().or_else(|_| parse(Vec::new()))?;
        let launch = Launch::of_source(window, own, files.clone());
        let item = Item::Inline { name: "beamrace".into(), text: String::new(), folder: None };
        let playlist = Playlist { item, loading: Loading { files, ..Loading::default() } };
        let view = EmulatorView::open(playlist, &EmulatorOptions::default(), Time::ZERO)?;
        Ok(Player::new(launch, Box::new(view), SIZE))
    }

    fn source(&self, files: Files) -> Result<(Launch, Box<dyn View>)> {
        let Words { window, mut own } = self.parse_for_tubes()?;
        if self.kind == Kind::Source {
            own.source = Some((&self.name).into());
        }
        if own.source.as_deref() == Some(Path::new("-")) {
            return Err(Diagnostic::error(format!("a browser has no {}", LoadArgs::STDIN)));
        }
        let launch = Launch::of_source(window, own, files);
        launch.first_view(None).map(|view| (launch, view))
    }

    fn lesson(&self, files: Files) -> Result<(Launch, Box<dyn View>)> {
        let Words { window, own } = self.parse_for_tubes()?;
        let launch = Launch::of_source(window, own, files);
        let mut view = launch.lesson_view(Some(Path::new(&self.name)).filter(|it| *it != ""))?;
        view.open_at(0)?;
        let pages = view.page().map_or(1, |position| position.count);
        if !(1..=pages).contains(&self.page) {
            let error = Diagnostic::error(format!("there is no page {}", self.page));
            return Err(error.hint(format!("the last is {pages}")));
        }
        view.open_at(self.page - 1)?;
        Ok((launch, Box::new(view)))
    }

    fn trace(&self, files: Files) -> Result<(Launch, Box<dyn View>)> {
        let words = [vec![(&self.name).into()], self.words()?].concat();
        let words = options::sort_trace_words::<Words<TraceOptions>>(words);
        let Words::<TraceOptions> { mut window, own } = parse(words)?;
        window.paused = true;
        let view = TraceView::new(own.run()?, own.step)?.titled();
        let tubes: Words<EmulatorOptions> = parse(self.flicker_words())?;
        Ok((Launch::of_source(window, tubes.own, files), Box::new(view)))
    }

    fn parse_for_tubes(&self) -> Result<Words<EmulatorOptions>> {
        let words: Words<EmulatorOptions> = parse([self.flicker_words(), self.words()?].concat())?;
        match &words.own.source {
            Some(word) if self.kind != Kind::Tour => {
                let error = Diagnostic::error(format!("`{}` is not an option", word.display()));
                Err(error.hint("an option starts with --, as in --mode 240p"))
            }
            _ => Ok(words),
        }
    }

    /// These come first, so that the user's own options win.
    fn flicker_words(&self) -> Vec<OsString> {
        self.reduces_flicker.then(|| "--flicker=off".into()).into_iter().collect()
    }

    fn words(&self) -> Result<Vec<OsString>> {
        let words =
            shlex::split(&self.options).ok_or(Diagnostic::error("a quote is not closed"))?;
        Ok(words.into_iter().map(OsString::from).collect())
    }
}

fn is_not_for_a_browser(word: &OsString) -> bool {
    let name = word.to_str().and_then(|word| word.split('=').next());
    name.is_some_and(|name| NOT_FOR_A_BROWSER.contains(&name))
}

/// Of clap's report, the cause and any tip are kept, and the usage of a terminal's command is not.
fn parse<T: Args>(words: Vec<OsString>) -> Result<Words<T>> {
    Words::try_parse_from(words).map_err(|refusal| {
        let report = refusal.to_string();
        let lines = report.lines().map(str::trim).filter(|line| !line.is_empty());
        let told =
            lines.take_while(|line| !line.starts_with("Usage:") && !line.starts_with("For "));
        Diagnostic::error(told.collect::<Vec<_>>().join(" ").replacen("error: ", "", 1))
    })
}
