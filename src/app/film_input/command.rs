//! Running `ffmpeg` on one local file, and on nothing else.
//!
//! The file's name follows `file:`, so it is never taken for an option or an address. A playlist
//! could still name other files, whatever it is called, so only containers that stand alone are allowed.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Seek};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};

use crate::support::diagnostic::{Diagnostic, Result, printable};
use crate::support::limits::PHOTO_PIXELS;

/// The demuxers that open no file but their own. That of QuickTime and MP4 can, but only if told to.
const CONTAINERS: &str = "mov,matroska,avi,mpeg,mpegts,mpegvideo,m4v,h264,hevc,ivf,flv,ogg,asf,rm,dv,mxf,nut,\
    yuv4mpegpipe,mjpeg,gif,apng";
/// No more of its messages than this are read.
const LOG_BYTES: u64 = 1 << 20;

/// The file that ffmpeg is to read.
pub(super) struct Input(OsString);

impl Input {
    pub fn new(path: &Path) -> Result<Self> {
        let mut address = OsString::from("file:");
        address.push(std::path::absolute(path).map_err(would_not_start)?);
        Ok(Self(address))
    }

    /// Starts ffmpeg on the first video stream, with options for reading it and for what it writes.
    pub fn run(&self, reading: &[&str], writing: &[&str]) -> Result<(Process, ChildStdout)> {
        let log = tempfile::tempfile().map_err(would_not_start)?;
        let mut child = Command::new("ffmpeg")
            .args(["-nostdin", "-hide_banner", "-nostats"])
            .args(["-protocol_whitelist", "file", "-format_whitelist", CONTAINERS])
            .args(["-max_pixels", &PHOTO_PIXELS.to_string()])
            .args(reading)
            .arg("-i")
            .arg(&self.0)
            .args(["-map", "0:V:0"])
            .args(writing)
            .arg("pipe:1")
            .env("AV_LOG_FORCE_NOCOLOR", "1")
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(log.try_clone().map_err(would_not_start)?)
            .spawn()
            .map_err(|error| match error.kind() {
                io::ErrorKind::NotFound => {
                    Diagnostic::error("a film needs ffmpeg, which is not on the PATH")
                        .hint("install ffmpeg, or save the film as an animated GIF, PNG or WebP")
                }
                _ => would_not_start(error),
            })?;
        let output = child.stdout.take();
        let process = Process { child, log };
        Ok((process, output.ok_or_else(|| would_not_start(io::ErrorKind::BrokenPipe.into()))?))
    }
}

/// A running ffmpeg, which is stopped when this is dropped.
pub(super) struct Process {
    child: Child,
    log: File,
}

impl Process {
    /// Stops it, and gives all that it has said.
    pub fn finish(&mut self) -> String {
        self.stop();
        let mut bytes = Vec::new();
        _ = self.log.rewind().and_then(|()| (&self.log).take(LOG_BYTES).read_to_end(&mut bytes));
        String::from_utf8_lossy(&bytes).into_owned()
    }

    fn stop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.stop();
    }
}

/// The first error in a `log` whose lines are marked with their levels.
pub(super) fn first_error(log: &str) -> Option<String> {
    let message = |line: &str| {
        let (_, message) = line.split_once("[error] ").or(line.split_once("[fatal] "))?;
        Some(match message {
            _ if message.contains("not on whitelist") => {
                "it is a playlist, or some other file that is no film".into()
            }
            _ if message.contains("matches no streams") => "it has no pictures".into(),
            _ => printable(message.rsplit(": ").next().unwrap_or(message).trim()),
        })
    };
    log.lines().filter(|line| !line.starts_with("[info]")).find_map(message)
}

fn would_not_start(error: io::Error) -> Diagnostic {
    Diagnostic::error(format!("ffmpeg would not start: {error}"))
}
