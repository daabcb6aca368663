//! `beamrace convert`: a picture in another format.

use std::io::Write;
use std::ops::Range;
use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::app::audio::write_wav;
use crate::app::export::Destination;
use crate::app::failure::{Failure, Outcome};
use crate::app::terminal::say_warnings;
use crate::display::beam::{Hertz, Time};
use crate::display::signal::Connection;
use crate::display::vector::{DisplayFile, InstructionSet, MemoryFile};
use crate::emulator::{Emulator, Setup};
use crate::picture::Display;
use crate::player::options::{SourceArgs, WavOptions, values};
use crate::source::formats::Format;
use crate::support::diagnostic::Diagnostic;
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
        ("cvbs", Self(Format::Cvbs)),
        ("vt11", Self(Format::Vt11)),
        ("dvg", Self(Format::Dvg)),
    ];
}

/// Write the picture in another format
#[derive(Args)]
#[command(after_help = "Examples:
  beamrace convert map.tek -o map.svg
  beamrace convert clock --at 5 --optimise -o clock.hpgl
  beamrace convert clock --to 10 -o clock.wav
  beamrace convert clock --mode 576i -o clock.cvbs")]
pub struct Convert {
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    /// Its format [default: by its extension; dl on standard output]
    #[arg(long = "as", value_name = "FORMAT", value_parser = values::named::<Target>())]
    target: Option<Target>,
    /// Write a .vt11 or .dvg as text: addresses, words and mnemonics
    #[arg(long)]
    listing: bool,
    /// Take the picture at this time
    #[arg(long, value_name = "T", value_parser = values::time, default_value = "0")]
    at: Time,
    /// Where a .wav or .cvbs starts [default: --at]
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
    pub fn run(mut self) -> Outcome {
        // Before all else, since a source may well be in a format that cannot be written.
        Destination::check_apart(&self.output, std::slice::from_ref(&self.subject.source))?;
        let Target(format) = self.target()?;
        if self.listing && !matches!(format, Format::Vt11 | Format::Dvg) {
            return Err(Failure::usage("--listing is for a .vt11 or a .dvg", "leave it out"));
        }
        let span = self.span(format)?;
        self.check_signal(format)?;
        let mut emulator = Emulator::new(self.subject.open()?, &self.setups(format))?;
        Destination::check_apart(&self.output, &emulator.source().files())?;
        let destination = Destination::open(&self.output)?;
        if format == Format::Wav {
            destination.write_seeking(|out| write_wav(&mut emulator, span, &self.wav, out))?;
        } else if format == Format::Cvbs {
            let mut write = |bytes: &[u8]| destination.write(|mut out| out.write_all(bytes));
            emulator.record(span, self.subject.reading.rate.map(Hertz), &mut write)?;
        } else {
            let bytes = self.export(&mut emulator, format)?;
            destination.write(|mut out| out.write_all(&bytes))?;
        }
        say_warnings(&mut emulator);
        destination.finish()
    }

    /// The file's bytes. A program for the processor of `format` keeps its own words where it can.
    fn export(&self, emulator: &mut Emulator, format: Format) -> Result<Vec<u8>, Diagnostic> {
        let set = match format {
            Format::Vt11 => InstructionSet::Vt11,
            Format::Dvg => InstructionSet::Dvg,
            _ => return emulator.export(self.at, format),
        };
        if !emulator.setups().iter().any(|setup| setup.optimise)
            && let Some(bytes) = emulator.source_mut().write_words(set, self.listing)
        {
            return Ok(bytes);
        }
        let bytes = emulator.export(self.at, format)?;
        if !self.listing {
            return Ok(bytes);
        }
        let words = MemoryFile { name: "", bytes: &bytes, address: None };
        Ok(DisplayFile::load(set, &[words], None)?.to_text().unwrap_or_default().into_bytes())
    }

    /// Refuses a signal that `format` cannot hold, and passes a sound's rate on.
    fn check_signal(&mut self, format: Format) -> Outcome {
        let connection = self.subject.layout.preferring(Display::Raster).connection;
        if format == Format::Cvbs && connection == Some(Connection::SVideo) {
            return Err(Failure::usage("a .cvbs holds one wire", "leave out --signal svideo"));
        }
        if let Some(rate) = self.subject.reading.rate.take_if(|_| format == Format::Wav) {
            if !(8000.0..=768_000.0).contains(&rate) || rate.fract() != 0.0 {
                let hint = "give --rate a whole number from 8000 to 768000";
                return Err(Failure::usage(format!("a .wav cannot have a rate of {rate}"), hint));
            }
            self.wav.rate = Some(rate as u32);
        }
        Ok(())
    }

    /// Every format holds strokes, except a composite signal and the machines' own noise.
    fn setups(&self, format: Format) -> Vec<Setup> {
        if format == Format::Cvbs {
            let setup = self.subject.layout.preferring(Display::Raster);
            return vec![Setup { display: Display::Raster, ..setup }];
        }
        if format == Format::Wav && self.wav.sound.is_some() {
            return self.subject.layout.setups();
        }
        vec![Setup { display: Display::Vector, ..self.subject.layout.preferring(Display::Vector) }]
    }

    fn span(&self, format: Format) -> Outcome<Range<Time>> {
        if !matches!(format, Format::Wav | Format::Cvbs) && self.from.or(self.to).is_some() {
            return Err(Failure::usage(
                "--from and --to are for a .wav or a .cvbs",
                "give a picture --at",
            ));
        }
        let from = self.from.unwrap_or(self.at);
        let span = Some(from..self.to.unwrap_or(from + Time::SECOND)).filter(|it| !it.is_empty());
        span.ok_or_else(|| {
            Failure::usage("the recording has no length", "make --to later than --from")
        })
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
