//! `beamrace render`: stills and films.

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::{Args, ValueHint};

use crate::app::export::{
    Destination, FilmFormat, FrameSchedule, VideoParams, write_film, write_pfm, write_png,
};
use crate::app::failure::{Failure, Outcome};
use crate::app::terminal::{say, say_warnings};
use crate::display::beam::Time;
use crate::emulator::{Audience, Emulator, Setup};
use crate::picture::Display;
use crate::player::options::{OverlayOptions, SourceArgs, values};
use crate::support::diagnostic::Diagnostic;
use crate::support::image::{Image, Light};
use crate::support::names::Named;
use crate::teaching::inspect::Overlays;

/// The seconds that a film plays for, if its end is not given.
const PLAYING_TIME: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Target {
    Png,
    Pfm,
    Film(FilmFormat),
}

impl Named for Target {
    const NAMES: &[(&str, Self)] = &[
        ("png", Self::Png),
        ("pfm", Self::Pfm),
        ("gif", Self::Film(FilmFormat::Gif)),
        ("apng", Self::Film(FilmFormat::Apng)),
        ("mp4", Self::Film(FilmFormat::Mp4)),
        ("rgb", Self::Film(FilmFormat::Raw)),
    ];
}

/// Write a still or a film
#[derive(Args)]
#[command(after_help = "Examples:
  beamrace render clock -o clock.png
  beamrace render clock --display raster --shutter 1/250 -o band.png
  beamrace render clock --from 0 --to 1/30 --speed 1/300 -o slow.gif
  beamrace render clock --size 640x480 --to 10 -o - | ffplay -f rawvideo -pixel_format rgb24 -video_size 640x480 -")]
pub struct Render {
    /// The file to write, or - for raw RGB24 frames on standard output
    #[arg(short, long, value_name = "OUT", value_hint = ValueHint::FilePath)]
    output: PathBuf,
    /// Its format [default: by its extension]
    #[arg(long = "as", value_name = "FORMAT", value_parser = values::named::<Target>())]
    target: Option<Target>,
    /// The size of the image [default: 1920x800, or 1024x768 for one display]
    #[arg(long, value_name = "WxH", value_parser = values::size)]
    size: Option<[usize; 2]>,
    /// Write the refresh buffer itself, pixel for pixel
    #[arg(long)]
    buffer: bool,
    /// The time of a still, since power-on [default: 1; with --buffer, 0]
    #[arg(long, value_name = "T", value_parser = values::time)]
    at: Option<Time>,
    /// The time of a film's first frame [default: 0]
    #[arg(long, value_name = "T", value_parser = values::time)]
    from: Option<Time>,
    /// The end of a film, which is left out [default: after two seconds of playing]
    #[arg(long, value_name = "T", value_parser = values::time)]
    to: Option<Time>,
    /// Frames for each second of playing time [default: 30; in a GIF, 25]
    #[arg(long, value_name = "N", value_parser = values::number(0.01..=10_000.0))]
    fps: Option<f64>,
    /// Emulated seconds for each real one, such as 1/1000
    #[arg(long, value_name = "X", value_parser = values::speed, default_value = "1")]
    speed: f64,
    #[command(flatten)]
    subject: SourceArgs,
    #[command(flatten)]
    overlays: OverlayOptions,
}

impl Render {
    pub fn run(self) -> Outcome {
        let (target, setups) = (self.target()?, self.setups()?);
        let film = match target {
            Target::Film(format) => Some((format, self.schedule(format)?)),
            _ => None,
        };
        let mut emulator = Emulator::new(self.subject.open()?, &setups)?;
        emulator.set_speed(self.speed);
        Destination::check_apart(&self.output, &emulator.source().files())?;
        let destination = Destination::open(&self.output)?;
        let size = self.size.unwrap_or(if setups.len() == 1 { [1024, 768] } else { [1920, 800] });
        let written = match film {
            Some((format, schedule)) => {
                self.film(&mut emulator, size, format, schedule, &destination)
            }
            None => self.still(&mut emulator, size, target, &destination),
        };
        say_warnings(&mut emulator);
        written.and_then(|()| destination.finish())
    }

    fn still(
        &self,
        emulator: &mut Emulator,
        [width, height]: [usize; 2],
        target: Target,
        destination: &Destination,
    ) -> Outcome {
        let at = self.at.unwrap_or(if self.buffer { Time::ZERO } else { Time::SECOND });
        if target == Target::Pfm {
            let mut light = Light::new(width, height);
            emulator.light(at, &mut light)?;
            return destination.write(|out| write_pfm(out, &light));
        }
        let mut image = Image::new(width, height);
        self.draw(emulator, &mut self.overlays.overlays(), at, &mut image)?;
        destination.write(|out| write_png(out, &image))
    }

    fn film(
        &self,
        emulator: &mut Emulator,
        mut size: [usize; 2],
        format: FilmFormat,
        mut schedule: FrameSchedule,
        destination: &Destination,
    ) -> Outcome {
        if !self.is_one_frame() {
            emulator.set_audience(Audience::Film);
        }
        if self.overlays.skip_idle {
            schedule.skip_idle(|at| emulator.next_busy(at))?;
        }
        if self.buffer {
            let first = emulator.buffer(schedule.time_of(0))?;
            size = [first.width(), first.height()];
        }
        let reel = VideoParams { size, frames: schedule.frames(), fps: schedule.fps };
        if let Some(shortfall) = format.shortfall(&reel) {
            say(Diagnostic::warning(shortfall));
        }
        let mut overlays = self.overlays.overlays();
        overlays.set_running(!self.is_one_frame());
        let draw = |frame, image: &mut Image| {
            self.draw(emulator, &mut overlays, schedule.time_of(frame), image)
        };
        write_film(destination, format, &reel, draw)
    }

    fn draw(
        &self,
        emulator: &mut Emulator,
        overlays: &mut Overlays,
        at: Time,
        image: &mut Image,
    ) -> Result<(), Diagnostic> {
        match self.buffer {
            true => emulator.buffer(at).map(|buffer| *image = buffer),
            false => overlays.draw(emulator, at, self.speed, image, image.region().into()),
        }
    }

    fn target(&self) -> Outcome<Target> {
        let by_extension = self.output.extension().and_then(|it| Target::from_name(it.to_str()?));
        let raw = Destination::is_stream(&self.output).then_some(Target::Film(FilmFormat::Raw));
        let target = self.target.or(by_extension).or(raw);
        let (mistake, hint) = match target {
            None => return Err(Failure::unknown_output::<Target>(&self.output)),
            _ if self.output == *"-" && io::stdout().is_terminal() => {
                ("images are not for a terminal", "pipe them to a program, or give -o a file")
            }
            Some(Target::Png | Target::Pfm) if self.from.or(self.to).is_some() => {
                ("--from and --to are for films", "give a still --at, or write .gif, .apng or .mp4")
            }
            Some(Target::Pfm) if self.buffer => {
                ("a .pfm holds light, which the refresh buffer has none of", "write a .png")
            }
            Some(target) => return Ok(target),
        };
        Err(Failure::usage(mistake, hint))
    }

    fn setups(&self) -> Outcome<Vec<Setup>> {
        if !self.buffer {
            return Ok(self.subject.layout.setups());
        }
        match self.subject.layout.preferring(Display::Raster) {
            setup if setup.display == Display::Raster => Ok(vec![setup]),
            _ => Err(Failure::usage(
                "a vector display has no refresh buffer",
                "use --display raster",
            )),
        }
    }

    /// `--at` alone asks for one frame, even in the format of a film.
    fn is_one_frame(&self) -> bool {
        self.at.is_some() && self.from.or(self.to).is_none()
    }

    fn schedule(&self, format: FilmFormat) -> Outcome<FrameSchedule> {
        let fps = self.fps.unwrap_or(if format == FilmFormat::Gif { 25.0 } else { 30.0 });
        let (from, interval) = (self.from.or(self.at).unwrap_or_default(), self.speed / fps);
        let usual_end = (from + Time::from_seconds(PLAYING_TIME * self.speed)).min(Time::MAX);
        let end = if self.is_one_frame() { None } else { Some(self.to.unwrap_or(usual_end)) };
        FrameSchedule::new(from, end, interval, fps)
    }
}
