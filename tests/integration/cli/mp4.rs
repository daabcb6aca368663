//! What is asked of `ffmpeg`, and what is left behind when it is stopped.

#![cfg(unix)]

use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};

use super::MOVING;
use crate::support::Folder;

const FILM: &str = "render a.dl --display vector --clean --size 64x48 --to 0.1 -o a.mp4";

/// The command, with a stand-in for `ffmpeg` that lists `encoders`, of which NVIDIA's has no card.
/// It runs `first` before it takes the frames, and writes its own arguments as the film.
fn with_stand_in(folder: &Folder, encoders: &[&str], first: &str) -> Command {
    let line = |name| format!(" V....D {name} An encoder (codec h264)\n");
    let listing: String = encoders.iter().map(line).collect();
    let script = format!(
        "#!/bin/sh
        PATH=/usr/bin:/bin
        case \"$*\" in
          *-encoders*) echo '{listing}' ;;
          *h264_nvenc*) exit 1 ;;
          *film.mp4) {first}; cat >/dev/null; echo \"$*\" >film.mp4 ;;
        esac"
    );
    // A shell writes it: a file that this process has had open may still be busy in another's child.
    let mut writer = Command::new("sh");
    writer.args(["-c", "printf %s \"$0\" >ffmpeg", &script]).current_dir(folder.path(""));
    assert!(writer.status().unwrap().success());
    std::fs::set_permissions(folder.path("ffmpeg"), PermissionsExt::from_mode(0o755)).unwrap();
    let mut command = folder.command(FILM);
    command.env("PATH", folder.path(""));
    command
}

#[test]
fn the_first_h264_encoder_that_works_is_taken() {
    let folder = Folder::with_program(MOVING);
    let run = with_stand_in(&folder, &["h264_nvenc", "h264_qsv"], ":").output().unwrap();
    assert_eq!(String::from_utf8_lossy(&run.stderr), "");
    assert!(String::from_utf8_lossy(&folder.read("a.mp4")).contains("-c:v h264_qsv"));
}

#[test]
fn with_no_h264_encoder_the_film_comes_with_a_warning() {
    let folder = Folder::with_program(MOVING);
    let run = with_stand_in(&folder, &["h264_nvenc"], ":").output().unwrap();
    assert!(String::from_utf8_lossy(&run.stderr).contains("no H.264 encoder"));
    assert!(String::from_utf8_lossy(&folder.read("a.mp4")).contains("-c:v mpeg4"));
}

#[test]
fn a_signal_leaves_no_temporary_folder() {
    for (signal, status) in [("TERM", 143), ("INT", 130)] {
        let (folder, temporary) = (Folder::with_program(MOVING), Folder::new());
        let stop = format!("kill -{signal} $PPID; exec sleep 5");
        let mut command = with_stand_in(&folder, &["libx264"], &stop);
        command.env("TMPDIR", temporary.path("")).stdout(Stdio::null()).stderr(Stdio::null());
        assert_eq!(command.status().unwrap().code(), Some(status));
        assert_eq!(temporary.names(), [""; 0]);
        assert_eq!(folder.names(), ["a.dl", "ffmpeg"]);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn the_film_is_h264_with_its_colour_space_tagged() {
    let folder = Folder::with_program(MOVING);
    folder.stdout(FILM);
    let entries =
        "stream=codec_name,pix_fmt,color_range,color_space,color_transfer,color_primaries";
    let mut probe = Command::new("ffprobe");
    probe.args(["-show_entries", entries, "-of", "csv=p=0"]).arg(folder.path("a.mp4"));
    let found = String::from_utf8(probe.output().unwrap().stdout).unwrap();
    assert_eq!(found.trim(), "h264,yuv420p,tv,bt709,iec61966-2-1,bt709");
}
