//! `beamrace list`: the names that other commands take.

use clap::Args;

use crate::app::audio::list_devices;
use crate::app::failure::Outcome;
use crate::app::terminal::{print, write_columns};
use crate::display::raster::Mode;
use crate::display::vector::MACHINES;
use crate::player::options::values;
use crate::source::demos::DEMOS;
use crate::source::formats::Format;
use crate::source::lang;
use crate::support::names::{Named, named_enum};
use crate::teaching::inspect::Overlay;
use crate::teaching::lesson::{BUILT_IN, built_in};
use crate::teaching::trace::ALGORITHMS;
use crate::tube::PHOSPHORS;

named_enum! {
    enum Topic {
        Demos = "demos",
        Lessons = "lessons",
        Formats = "formats",
        Modes = "modes",
        Machines = "machines",
        Phosphors = "phosphors",
        Algorithms = "algorithms",
        Overlays = "overlays",
        Commands = "commands",
        Functions = "functions",
        Devices = "devices",
    }
}

/// List names, one to a line
#[derive(Args)]
#[command(after_help = "Example:\n  beamrace list phosphors")]
pub struct List {
    /// What to list
    #[arg(value_parser = values::named::<Topic>(), default_value = "demos")]
    topic: Topic,
}

impl List {
    pub fn run(self) -> Outcome {
        let row = |name: &str, summary: &str| vec![name.to_owned(), summary.to_owned()];
        let rows: Vec<_> = match self.topic {
            Topic::Demos => DEMOS.iter().map(|demo| row(demo.name, demo.summary)).collect(),
            Topic::Lessons => {
                let about = |it| built_in(it).map(|lesson| row(it.0, &lesson.about()));
                BUILT_IN.iter().map(about).collect::<Result<_, _>>()?
            }
            Topic::Formats => {
                let extensions = |it: Format| format!(".{}", it.extensions().join(" ."));
                Format::NAMES.iter().map(|&(name, it)| row(name, &extensions(it))).collect()
            }
            Topic::Modes => Mode::all().map(|mode| row(mode.name(), &mode.summary())).collect(),
            Topic::Machines => MACHINES.iter().map(|it| row(it.name, it.summary)).collect(),
            Topic::Phosphors => PHOSPHORS.iter().map(|it| row(it.name, it.summary)).collect(),
            Topic::Algorithms => ALGORITHMS.iter().map(|it| row(it.name, it.summary)).collect(),
            Topic::Overlays => {
                Overlay::NAMES.iter().map(|(name, it)| row(name, it.summary())).collect()
            }
            Topic::Commands => {
                lang::commands().map(|(form, does)| vec![format!("{form}  # {does}")]).collect()
            }
            Topic::Functions => lang::functions().map(|(form, gives)| row(form, gives)).collect(),
            Topic::Devices => list_devices()?,
        };
        print(|out| write_columns(out, &rows))
    }
}
