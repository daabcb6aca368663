//! The window at 1920×1080 with both tubes, for every demo and every overlay, beside a projector's
//! 60 frames a second. It needs Xvfb, and starts one of its own.

#![allow(clippy::print_stdout)]

mod support;

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

const BEAMRACE: &str = env!("CARGO_BIN_EXE_beamrace-benched");
const SIZE: &str = "1920x1080";
const PROJECTOR_HZ: f64 = 60.0;

fn main() {
    let mut server = Command::new("Xvfb");
    server.args(["-displayfd", "1", "-noreset", "-screen", "0", &format!("{SIZE}x24")]);
    let Ok(mut server) = server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn() else {
        return println!("window: not measured, because Xvfb is not installed");
    };
    let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();

    let demos = names("demos");
    let overlays = names("overlays");
    let with = |overlay: &str| format!("{} --overlay {overlay}", demos[0]);
    let all = with(&overlays.join(","));
    let rows = demos.iter().cloned().chain(overlays.iter().map(|overlay| with(overlay)));
    for row in rows.chain([format!("{all} --speed 1/1000"), all]) {
        if support::wanted(&format!("window {row}:")) {
            println!("window {row}: {}", measure(&row, &number));
        }
    }
    server.kill().and_then(|()| server.wait()).unwrap();
}

fn names(topic: &str) -> Vec<String> {
    let listing = Command::new(BEAMRACE).args(["list", topic]).output().unwrap().stdout;
    let listing = String::from_utf8(listing).unwrap();
    listing.lines().filter_map(|line| line.split(' ').next()).map(String::from).collect()
}

fn measure(arguments: &str, display: &str) -> String {
    let mut window = Command::new(BEAMRACE);
    window.args(arguments.split(' ')).args(["--size", SIZE, "--for", "3", "--stats"]);
    let output = window.env("DISPLAY", format!(":{display}")).output().unwrap();
    let Ok(stats) = serde_json::from_slice::<serde_json::Value>(&output.stdout) else {
        return format!("failed: {}", String::from_utf8_lossy(&output.stderr));
    };
    let [frames, fps, p99, late] =
        ["frames", "fps", "p99_ms", "late"].map(|key| stats[key].as_f64().unwrap_or(f64::NAN));
    format!(
        "{:.2}× a projector's rate ({fps:.1} frames a second; {late} of {frames} late; 99 % within {p99:.1} ms)",
        fps / PROJECTOR_HZ
    )
}
