//! `beamrace lesson`: guided lessons in the window, or their pages as images.

use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use crate::app::export::{Destination, check_png_name, save_png};
use crate::app::failure::{Failure, Outcome};
use crate::app::terminal::print;
use crate::app::window;
use crate::player::Launch;
use crate::player::options::{WindowOptions, values};
use crate::player::views::{LessonOptions, LessonSet, LessonView};
use crate::support::diagnostic::printable;
use crate::tube::Flicker;

pub(super) const SIZE: [usize; 2] = [1280, 720];

/// Show a guided lesson
#[derive(Args)]
#[command(after_help = "Examples:
  beamrace lesson
  beamrace lesson interlace --fullscreen --monitor 2
  beamrace lesson week3.lesson
  beamrace lesson circles --page 2 -o octant.png")]
pub struct Lesson {
    /// A name from `list lessons`, or a lesson's file [default: all of them, after a list]
    #[arg(value_name = "NAME|FILE", value_hint = ValueHint::FilePath)]
    lesson: Option<PathBuf>,
    /// The page to open at, or the one page to write, from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    page: Option<u32>,
    /// Write PNG files: OUT itself with --page, or else one for each page, numbered
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,
    /// Let the lesson read files outside its own folder
    #[arg(long)]
    read_anywhere: bool,
    /// How much flicker the eye is shown, on every page [default: the page's own]
    #[arg(long, value_name = "HOW", value_parser = values::named::<Flicker>())]
    flicker: Option<Flicker>,
    /// In slow motion, hurry through the time in which the beam is idle [default]
    #[arg(long, overrides_with = "no_skip_idle")]
    skip_idle: bool,
    /// In slow motion, wait with the idle beam
    #[arg(long, overrides_with = "skip_idle")]
    no_skip_idle: bool,
    #[command(flatten)]
    window: WindowOptions,
}

impl Lesson {
    pub fn run(self) -> Outcome {
        self.output.as_deref().map_or(Ok(()), check_png_name)?;
        let options = LessonOptions {
            reads_anywhere: self.read_anywhere,
            flicker: self.flicker,
            waits_while_idle: self.no_skip_idle,
            ..LessonOptions::default()
        };
        let set = LessonSet::open(self.lesson.as_deref(), options.clone())?;
        let (pages, first) = (set.leaves().len(), self.page.map_or(0, |page| page as usize - 1));
        if first >= pages {
            let mistake = format!("there is no page {}", first + 1);
            return Err(Failure::usage(mistake, format!("the last is {pages}")));
        }
        let mut view = LessonView::new(set, self.window.clone());
        match &self.output {
            None => {
                view.open_at(first)?;
                window::show(Launch::new(self.window, options), Box::new(view), SIZE, None)
            }
            Some(output) if self.page.is_some() => self.save(&mut view, first, output),
            Some(output) if Destination::is_stream(output) => {
                Err(Failure::usage("only one page can go down a pipe", "choose it with --page"))
            }
            Some(output) => (0..pages).try_for_each(|page| {
                let name = numbered(output, page + 1);
                self.save(&mut view, page, &name)?;
                print(|out| writeln!(out, "{}", printable(&name.to_string_lossy())))
            }),
        }
    }

    fn save(&self, view: &mut LessonView, page: usize, name: &Path) -> Outcome {
        view.open_at(page)?;
        Destination::check_apart(name, self.lesson.as_slice())?;
        save_png(name, &window::still(view, &self.window, SIZE)?)
    }
}

/// `slide.png` as `slide-01.png`.
fn numbered(name: &Path, number: usize) -> PathBuf {
    let mut numbered = name.file_stem().unwrap_or_default().to_owned();
    numbered.push(format!("-{number:02}.png"));
    name.with_file_name(numbered)
}
