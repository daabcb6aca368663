//! `beamrace check`: errors and warnings, with nothing drawn.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};

use crate::app::failure::{Failure, Outcome};
use crate::app::terminal::{say, say_warnings};
use crate::display::beam::Time;
use crate::emulator::Emulator;
use crate::player::options::{Layout, LoadArgs, values};
use crate::player::views::{LessonOptions, LessonSet, check_lesson};
use crate::support::diagnostic::{Result, printable};
use crate::support::files::Files;

/// Report errors and warnings without drawing
#[derive(Args)]
#[command(after_help = "Example:\n  beamrace check homework/*.dl")]
pub struct Check {
    /// Files, names of demos or lessons, or - for standard input
    #[arg(value_name = "SOURCE", required = true, value_hint = ValueHint::FilePath)]
    sources: Vec<PathBuf>,
    /// Try the picture at this time [default: 0 and 1]
    #[arg(long, value_name = "T", value_parser = values::time)]
    at: Option<Time>,
    #[command(flatten)]
    reading: LoadArgs,
    #[command(flatten)]
    layout: Layout,
}

impl Check {
    pub fn run(self) -> Outcome {
        let mut outcome = Ok(());
        for source in &self.sources {
            if let Err(error) = self.check(source) {
                say(error);
                outcome = Err(Failure::Reported(Failure::BAD_INPUT));
            } else if io::stderr().is_terminal() {
                say(printable(&format!("{}: no errors", source.display())));
            }
        }
        outcome
    }

    fn check(&self, source: &Path) -> Result<()> {
        if LessonSet::is_lesson(source, &Files::Disk) {
            let reads_anywhere = self.reading.loading().read_anywhere;
            let options = LessonOptions { reads_anywhere, ..LessonOptions::default() };
            return check_lesson(source, options, &mut say);
        }
        let mut emulator = Emulator::new(self.reading.open(source)?, &self.layout.setups())?;
        let times = self.at.map_or(vec![Time::ZERO, Time::SECOND], |at| vec![at]);
        let tried = times.into_iter().try_for_each(|at| emulator.info(at).map(drop));
        say_warnings(&mut emulator);
        tried
    }
}
