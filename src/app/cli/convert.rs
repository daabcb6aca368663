//! `beamrace convert`: a picture in another format.

use std::io::Write;
use std::ops::Range;
use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::app::audio::write_wav;
use crate::app::export::Destination;
use crate::app::failure::{Failure, Outcome};
use crate::app::terminal::say_warnings;
use crate::display::beam::Time;
use crate::emulator::{Emulator, Setup};
use crate::picture::Display;
use crate::player::options::{SourceArgs, WavOptions, values};
use crate::source::formats::Format;
use crate::support::names::Named;

/// A format that can be written.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Target(Format);

impl Named for Target {
    const NAMES: &[(&str, Self)] = &[
        ("dl", Self(Format::Dl)),
        ("svg", Self(Format::Svg)),
        ("tek", Self(Format::Tek)),
        ("hpgl", Self(Format::Hpgl)),
        ("ild", Self(Format::Ilda)),
        ("wav", Self(Format::Wav)),
        ("vt11", Self(Format::Vt11)),
        ("dvg", Self(Format::Dvg)),
    ];
}

/// Write the picture in another format
#[derive(Args)]
#[command(after_help = "Examples:
  beamrace convert map.tek -o map.svg
  beamrace convert clock --at 5 --optimise -o clock.hpgl
  beamrace convert clock --to 10 -o clock.wav")]
pub struct Convert {
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    /// Its format [default: by its extension; dl on standard output]
    #[arg(long = "as", value_name = "FORMAT", value_parser = values::named::<Target>())]
    target: Option<Target>,
    /// Take the picture at this time
    #[arg(long, value_name = "T", value_parser = values::time, default_value = "0")]
    at: Time,
    /// Where a .wav starts [default: --at]
    #[arg(long, value_name = "T", value_parser = values::time)]
    from: Option<Time>,
    /// Where it ends [default: a second later]
    #[arg(long, value_name = "T", value_parser = values::time)]
    to: Option<Time>,
    #[command(flatten)]
    subject: SourceArgs,
    #[command(flatten)]
    wav: WavOptions,
}

impl Convert {
    pub fn run(self) -> Outcome {
        // Before all else, since a source may well be in a format that cannot be written.
        Destination::check_apart(&self.output, std::slice::from_ref(&self.subject.source))?;
        let Target(format) = self.target()?;
        let span = self.span(format)?;
        let mut emulator = Emulator::new(self.subject.open()?, &self.setups(format))?;
        Destination::check_apart(&self.output, &emulator.source().files())?;
        let destination = Destination::open(&self.output)?;
        if format == Format::Wav {
            destination.write_seeking(|out| write_wav(&mut emulator, span, &self.wav, out))?;
        } else {
            let bytes = emulator.export(self.at, format)?;
            destination.write(|mut out| out.write_all(&bytes))?;
        }
        say_warnings(&mut emulator);
        destination.finish()
    }

    /// Every format holds strokes. Only the machines' own noise can come from a raster.
    fn setups(&self, format: Format) -> Vec<Setup> {
        if format == Format::Wav && self.wav.sound.is_some() {
            return self.subject.layout.setups();
        }
        vec![Setup { display: Display::Vector, ..self.subject.layout.preferring(Display::Vector) }]
    }

    fn span(&self, format: Format) -> Outcome<Range<Time>> {
        if format != Format::Wav && self.from.or(self.to).is_some() {
            return Err(Failure::usage("--from and --to are for a .wav", "give a picture --at"));
        }
        let from = self.from.unwrap_or(self.at);
        let span = Some(from..self.to.unwrap_or(from + Time::SECOND)).filter(|it| !it.is_empty());
        span.ok_or_else(|| Failure::usage("the sound has no length", "make --to later than --from"))
    }

    fn target(&self) -> Outcome<Target> {
        let by_extension = match Format::from_extension(&self.output) {
            None if Destination::is_stream(&self.output) => Some(Format::Dl),
            format => format,
        };
        let by_extension = by_extension.map(Target).filter(|target| !target.name().is_empty());
        self.target.or(by_extension).ok_or_else(|| Failure::unknown_output::<Target>(&self.output))
    }
}
