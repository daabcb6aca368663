//! MP4 films, encoded by the `ffmpeg` command.
//!
//! It runs in a folder of its own and writes a name of ours, so no name that the user chose can be
//! taken for an option, a protocol or a pattern.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use super::film::{Frames, VideoParams};
use super::rgb::write_raw;
use super::temp_guard::TempGuard;

const FILM: &str = "film.mp4";
const LOG: &str = "log.txt";

/// Players and slide programs want 4:2:0 colour, which needs even sides: an odd one gains a black line.
const FILTERS: &str = "pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709,format=yuv420p";

/// The encoder is ffmpeg's own choice, H.264 where it has it, at a quality that keeps thin lines.
const ENCODING: &str = "-crf 16 -q:v 2 -colorspace bt709 -color_primaries bt709 \
    -color_trc iec61966-2-1 -movflags +faststart";

pub(super) fn write_mp4(
    mut out: impl Write,
    reel: &VideoParams,
    frames: &mut Frames,
) -> io::Result<()> {
    let (folder, _litter) = TempGuard::new(tempfile::tempdir)?;
    let mut ffmpeg = start(folder.path(), reel)?;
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

fn start(folder: &Path, reel: &VideoParams) -> io::Result<Child> {
    let [width, height] = reel.size;
    let started = Command::new("ffmpeg")
        .args(["-loglevel", "error", "-f", "rawvideo", "-pixel_format", "rgb24"])
        .args(["-video_size", &format!("{width}x{height}"), "-framerate", &reel.fps.to_string()])
        .args(["-i", "pipe:0", "-vf", FILTERS])
        .args(ENCODING.split_whitespace())
        .arg(FILM)
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(File::create(folder.join(LOG))?)
        .spawn();
    started.map_err(|error| match error.kind() {
        io::ErrorKind::NotFound => io::Error::other(
            "MP4 needs ffmpeg, which is not on the PATH; install it, or write .gif or .apng",
        ),
        _ => io::Error::other(format!("ffmpeg would not start: {error}")),
    })
}
