//! MP4 films, encoded by the `ffmpeg` command.
//!
//! It runs in a folder of its own and writes a name of ours, so no name that the user chose can be
//! taken for an option, a protocol or a pattern.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::film::{Frames, VideoParams};
use super::h264::Encoder;
use super::rgb::write_raw;
use super::temp_guard::TempGuard;
use crate::app::terminal::say;
use crate::support::diagnostic::Diagnostic;

const FILM: &str = "film.mp4";
const LOG: &str = "log.txt";

/// Players and slide programs want 4:2:0 colour, which needs even sides: an odd one gains a black line.
/// From version 7, `ffmpeg` tags a film as its frames are tagged, whatever its options say.
const FILTERS: &str = "pad=ceil(iw/2)*2:ceil(ih/2)*2,\
    scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,\
    setparams=range=tv:colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1";

/// The images are sRGB. The tags go in the container too, since some encoders drop them.
const TAGS: &str = "-color_range tv -colorspace bt709 -color_primaries bt709 \
    -color_trc iec61966-2-1 -movflags +faststart+write_colr";

pub(super) fn write_mp4(
    mut out: impl Write,
    video: &VideoParams,
    frames: &mut Frames,
) -> io::Result<()> {
    let encoder = Encoder::find().map_err(explain)?.unwrap_or_else(|| {
        let warning = "this ffmpeg has no H.264 encoder that works, so the film is MPEG-4 Part 2, \
                       which browsers do not play";
        say(Diagnostic::warning(warning).hint("install an ffmpeg with libx264, or write .apng"));
        Encoder::fallback()
    });
    let (folder, _guard) = TempGuard::new(tempfile::tempdir)?;
    let mut ffmpeg = start(folder.path(), video, &encoder).map_err(explain)?;
    let fed = ffmpeg.stdin.take().map_or(Ok(()), |input| write_raw(input, frames));
    let status = ffmpeg.wait()?;
    if !status.success() || fed.is_err() {
        let log = fs::read(folder.path().join(LOG))?;
        let log = String::from_utf8_lossy(&log);
        let reason = log.lines().next().unwrap_or("it stopped early");
        return Err(io::Error::other(format!("ffmpeg failed ({status}): {reason}")));
    }
    io::copy(&mut File::open(folder.path().join(FILM))?, &mut out).map(drop)
}

fn start(folder: &Path, video: &VideoParams, encoder: &Encoder) -> io::Result<Child> {
    let [width, height] = video.size;
    Command::new("ffmpeg")
        .args(["-loglevel", "error", "-f", "rawvideo", "-pixel_format", "rgb24"])
        .args(["-video_size", &format!("{width}x{height}"), "-framerate", &video.fps.to_string()])
        .args(["-i", "pipe:0", "-vf", FILTERS, "-c:v", &encoder.name])
        .args(encoder.quality.split_whitespace())
        .args(TAGS.split_whitespace())
        .arg(FILM)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(File::create(folder.join(LOG))?)
        .spawn()
}

/// Why `ffmpeg` did not start, and what to do about it.
fn explain(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::NotFound => io::Error::other(
            "MP4 needs ffmpeg, which is not on the PATH; install it, or write .gif or .apng",
        ),
        _ => io::Error::other(format!("ffmpeg would not start: {error}")),
    }
}
