//! `beamrace lesson`: guided lessons in the window, their pages as images, or a handout.

use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use crate::app::export::{Destination, check_png_name, save_png};
use crate::app::failure::{Failure, Outcome};
use crate::app::terminal::{print, say};
use crate::app::window;
use crate::player::Launch;
use crate::player::View;
use crate::player::options::{WindowOptions, values};
use crate::player::views::{LessonOptions, LessonSet, LessonView};
use crate::support::diagnostic::printable;
use crate::tube::Flicker;
use crate::ui::Area;

pub(super) const SIZE: [usize; 2] = [1280, 720];

/// Show a guided lesson
#[derive(Args)]
#[command(after_help = "Examples:
  beamrace lesson
  beamrace lesson interlace --fullscreen --monitor 2
  beamrace lesson week3.lesson
  beamrace lesson circles --page 2 -o octant.png
  beamrace lesson clipping -o handout.pdf")]
pub struct Lesson {
    /// A name from `list lessons`, or a lesson's file [default: all of them, after a list]
    #[arg(value_name = "NAME|FILE", value_hint = ValueHint::FilePath)]
    lesson: Option<PathBuf>,
    /// The page to open at, or the one page to write, from 1
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    page: Option<u32>,
    /// Write a .pdf handout, or .png files: OUT itself with --page, or else one for each page, numbered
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
        self.output.as_deref().map_or(Ok(()), check_name)?;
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
            Some(output) if has_extension(output, "pdf") => {
                let end = if self.page.is_some() { first + 1 } else { pages };
                save_handout(&mut view, first..end, output)
            }
            Some(output) if self.page.is_some() => self.save_page(&mut view, first, output),
            Some(output) if Destination::is_stream(output) => {
                Err(Failure::usage("only one page can go down a pipe", "choose it with --page"))
            }
            Some(output) => (0..pages).try_for_each(|page| {
                self.save_page(&mut view, page, &with_suffix(output, &format!("{:02}", page + 1)))
            }),
        }
    }

    /// Writes a page's first sheet as `name`, and numbers any others after it. It prints each
    /// name that the user did not give.
    fn save_page(&self, view: &mut LessonView, page: usize, name: &Path) -> Outcome {
        let [width, height] = self.window.size.unwrap_or(SIZE);
        view.set_screen(Area::new(0.0, 0.0, width as f32, height as f32));
        view.open_at(page)?;
        if view.sheet_count() > 1 && Destination::is_stream(name) {
            say("warning: this page has several parts, and only the first goes down a pipe");
            return save_png(name, &window::still(view, &self.window, SIZE)?);
        }
        for sheet in 0..view.sheet_count() {
            let name =
                if sheet == 0 { name.into() } else { with_suffix(name, &(sheet + 1).to_string()) };
            view.complete(sheet);
            Destination::check_apart(&name, &view.files())?;
            save_png(&name, &window::still(view, &self.window, SIZE)?)?;
            if Some(&name) != self.output.as_ref() {
                print(|out| writeln!(out, "{}", printable(&name.to_string_lossy())))?;
            }
        }
        Ok(())
    }
}

fn save_handout(view: &mut LessonView, pages: Range<usize>, name: &Path) -> Outcome {
    Destination::check_apart(name, &view.files())?;
    let destination = Destination::open(name)?;
    let pdf = view.handout(pages, &mut say)?;
    destination.write(|mut out| out.write_all(&pdf))?;
    destination.finish()
}

fn has_extension(name: &Path, extension: &str) -> bool {
    name.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

fn check_name(name: &Path) -> Outcome {
    if has_extension(name, "pdf") {
        Ok(())
    } else if has_extension(name, "png") || Destination::is_stream(name) {
        check_png_name(name)
    } else {
        let mistake =
            format!("`{}` is the name of neither a PNG image nor a PDF file", name.display());
        Err(Failure::usage(mistake, "end it in .png for slides, or .pdf for a handout"))
    }
}

/// `slide.png` as `slide-01.png`, if the suffix is `01`.
fn with_suffix(name: &Path, suffix: &str) -> PathBuf {
    let mut longer = name.file_stem().unwrap_or_default().to_owned();
    longer.push(format!("-{suffix}.png"));
    name.with_file_name(longer)
}
