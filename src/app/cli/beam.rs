//! `beamrace beam`: the beam's path as CSV.

use std::io::{self, Write};

use clap::Args;

use crate::app::failure::Outcome;
use crate::app::terminal::{print, say_warnings};
use crate::display::beam::{Drive, Path, Segment, Time, TimedSegment};
use crate::emulator::Emulator;
use crate::picture::Display;
use crate::player::options::{SourceArgs, values};
use crate::support::names::Named;

/// Print the beam's path over one refresh as CSV
#[derive(Args)]
#[command(after_help = "Example:\n  beamrace beam clock --display raster --mode 240p > path.csv")]
pub struct Beam {
    /// Take the picture at this time
    #[arg(long, value_name = "T", value_parser = values::time, default_value = "0")]
    at: Time,
    #[command(flatten)]
    subject: SourceArgs,
}

impl Beam {
    pub fn run(self) -> Outcome {
        let setup = self.subject.layout.preferring(Display::Vector);
        let mut emulator = Emulator::new(self.subject.open()?, &[setup])?;
        let path = emulator.beam(self.at)?;
        say_warnings(&mut emulator);
        print(|out| write_csv(out, &path))
    }
}

fn write_csv(out: &mut dyn Write, path: &Path) -> io::Result<()> {
    writeln!(out, "t0,t1,x0,y0,x1,y1,kind,red,green,blue")?;
    for TimedSegment { start, from, segment } in path.timed_segments() {
        let Segment { end, to, kind, drive: Drive([red, green, blue]), .. } = segment;
        let (t0, t1, kind) = (start.seconds(), end.seconds(), kind.name());
        let (x0, y0, x1, y1) = (from.x, from.y, to.x, to.y);
        writeln!(out, "{t0},{t1},{x0},{y0},{x1},{y1},{kind},{red},{green},{blue}")?;
    }
    Ok(())
}
