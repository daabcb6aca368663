//! The choice of an H.264 encoder among those that this computer's `ffmpeg` has.

use std::io;
use std::process::{Command, Stdio};

/// An encoder, with the options that keep thin lines.
pub(super) struct Encoder {
    pub name: String,
    pub quality: &'static str,
}

/// The encoders that are tried first, best first. Any other that `ffmpeg` lists comes after them.
const PREFERRED: [(&str, &str); 4] = [
    ("libx264", "-crf 16"),
    ("h264_videotoolbox", BIT_RATE),
    ("h264_mf", BIT_RATE),
    ("libopenh264", BIT_RATE),
];

/// A rate is the one measure of quality that every encoder takes.
const BIT_RATE: &str = "-b:v 20M";

/// It writes 4:4:4 RGB, which browsers do not play.
const UNPLAYABLE: &str = "libx264rgb";

impl Encoder {
    /// The best H.264 encoder that works here, if any does.
    pub fn find() -> io::Result<Option<Self>> {
        let listing = ffmpeg().arg("-encoders").output()?;
        let mut candidates = listed(&String::from_utf8_lossy(&listing.stdout)).into_iter();
        Ok(candidates.find(Self::works))
    }

    /// MPEG-4 Part 2, which every `ffmpeg` has.
    pub fn fallback() -> Self {
        Self { name: "mpeg4".into(), quality: "-q:v 2" }
    }

    /// An encoder is listed even when its graphics card or library is missing, so it gets one frame.
    fn works(&self) -> bool {
        let mut trial = ffmpeg();
        trial.args("-f lavfi -i color=size=640x480 -frames:v 1 -pix_fmt yuv420p".split(' '));
        trial.args(["-c:v", &self.name]).args(self.quality.split(' ')).args(["-f", "null", "-"]);
        trial.output().is_ok_and(|output| output.status.success())
    }
}

fn ffmpeg() -> Command {
    let mut command = Command::new("ffmpeg");
    command.args(["-loglevel", "error"]).stdin(Stdio::null());
    command
}

/// The H.264 encoders in the output of `ffmpeg -encoders`, in the order in which to try them.
fn listed(listing: &str) -> Vec<Encoder> {
    let lines = listing.lines().filter(|line| line.trim_end().ends_with("(codec h264)"));
    let names = lines.filter_map(|line| line.split_whitespace().nth(1));
    let mut names: Vec<&str> = names.filter(|&name| name != UNPLAYABLE).collect();
    let rank = |name: &str| PREFERRED.iter().position(|row| row.0 == name);
    names.sort_by_key(|name| rank(name).unwrap_or(PREFERRED.len()));
    let encoder = |name: &str| Encoder {
        name: name.to_owned(),
        quality: rank(name).map_or(BIT_RATE, |rank| PREFERRED[rank].1),
    };
    names.into_iter().map(encoder).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn known_encoders_come_first_and_other_codecs_are_left_out() {
        let listing = "\
 V....D h264_nvenc           NVIDIA NVENC H.264 encoder (codec h264)
 V....D libopenh264          OpenH264 H.264 / AVC / MPEG-4 AVC / MPEG-4 part 10 (codec h264)
 V....D libx264rgb           libx264 H.264 / AVC / MPEG-4 AVC / MPEG-4 part 10 RGB (codec h264)
 V.S... mpeg4                MPEG-4 part 2
 V....D libx265              libx265 H.265 / HEVC (codec hevc)";
        let names: Vec<String> = listed(listing).into_iter().map(|encoder| encoder.name).collect();
        assert_eq!(names, ["libopenh264", "h264_nvenc"]);
    }
}
