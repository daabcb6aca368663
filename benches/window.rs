//! The window at 2560×1440 with both tubes at full scale, for every demo and every overlay, beside a projector's
//! 60 frames a second. It needs Xvfb, and starts one of its own.

#![allow(clippy::print_stdout)]

mod support;

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use support::command;

const SIZE: &str = "2560x1440";
const PROJECTOR_HZ: f64 = 60.0;

fn main() {
    let mut server = Command::new("Xvfb");
    server.args(["-displayfd", "1", "-noreset", "-screen", "0", &format!("{SIZE}x24")]);
    let Ok(mut server) = server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn() else {
        return println!("window: not measured, because Xvfb is not installed");
    };
    let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();

    let demos = command::names(&command::current(), "demos");
    let overlays = command::names(&command::current(), "overlays");
    let with = |overlay: &str| format!("{} --overlay {overlay}", demos[0]);
    let all = with(&overlays.join(","));
    let mut overlaid: Vec<_> = overlays.iter().map(|overlay| with(overlay)).collect();
    overlaid.extend([format!("{all} --speed 1/1000"), all]);
    for (kind, rows) in [("demos", demos), ("overlays", overlaid)] {
        for row in rows.iter().filter(|row| support::wanted(&format!("{kind} {row}:"))) {
            println!("{kind} {row}: {}", measure(row, &number));
        }
    }
    server.kill().and_then(|()| server.wait()).unwrap();
}

fn measure(arguments: &str, display: &str) -> String {
    let mut window = Command::new(command::current());
    window
        .args(arguments.split(' '))
        .args(["--size", SIZE, "--scale", "1", "--for", "2", "--stats"]);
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
