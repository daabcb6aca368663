//! What a field of television costs, through the whole tube, in plain copies of the image.

mod support;

use std::hint::black_box;
use std::io::{Read, Write};
use std::process::{Command, Stdio};

use beamrace::Time;
use beamrace::emulator::{Audience, Emulator, Setup, Source};
use beamrace::image::Image;
use support::{race, report_cost, wanted};

const SIZE: [usize; 2] = [1440, 1080];
/// The fields of 480i in a second.
const FIELD_RATE: f64 = 60_000.0 / 1001.0;
/// The fields in a round. One straight after another, they meet the caches as a film's do.
const RUN: usize = 30;
const ROUNDS: usize = 15;

/// The background is lit, so that no part of the screen is less work than another.
const CIRCLES: &str = "\
background 0.1 0.15 0.3
interior solid
repeat 40 as i
  color (0.3 + 0.7*rand()) (0.3 + 0.7*rand()) (0.3 + 0.7*rand())
  circle (512 + 440*sin(37*i + (40 + i)*t)) (384 + 310*cos(91*i + (70 - i)*t)) (25 + 45*rand())
end
";

fn main() {
    for mode in ["480i", "240p", "1280x1024", "1080i", "32x24"] {
        let name = format!("{mode} in the library");
        if wanted(&name) {
            against_copies(&name, library(mode));
        }
    }
    let name = "480i through a pipe";
    if wanted(name) {
        piped(name);
    }
}

/// Reports what `run`, which makes the fields of the round that it is given, costs for each.
fn against_copies(name: &str, run: impl FnMut(usize)) {
    let frame = vec![0x0012_3456_u32; SIZE[0] * SIZE[1]];
    let mut copy = frame.clone();
    let copies = |_| (0..RUN).for_each(|_| black_box(&mut copy).copy_from_slice(black_box(&frame)));
    let times = race(ROUNDS, run, copies);
    report_cost(name, "a copy of the frame", times.map(|time| time / RUN as u32));
}

fn library(mode: &str) -> impl FnMut(usize) {
    let source = Source::program("circles.dl", CIRCLES).unwrap();
    let mut setup = Setup::raster();
    setup.mode = Some(mode.parse().unwrap());
    let mut emulator = Emulator::new(source, &[setup]).unwrap();
    emulator.set_audience(Audience::Film);
    let mut image = Image::new(SIZE[0], SIZE[1]);
    move |round| {
        for field in round * RUN..(round + 1) * RUN {
            emulator.render(Time::from_seconds(field as f64 / FIELD_RATE), &mut image).unwrap();
        }
    }
}

/// Each round is a whole run of the program, from its start to the last byte read.
fn piped(name: &str) {
    const FIELDS: usize = 600;
    let (size, end) = (format!("{}x{}", SIZE[0], SIZE[1]), FIELDS as f64 / FIELD_RATE);
    let mut buffer = vec![0; 1 << 20];
    let film = |_| {
        let mut child = Command::new(env!("CARGO_BIN_EXE_beamrace-benched"))
            .args(["render", "-", "--display", "raster", "-o", "-", "--size", &size])
            .args(["--fps", &FIELD_RATE.to_string(), "--to", &end.to_string()])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdin.take().unwrap().write_all(CIRCLES.as_bytes()).unwrap();
        let mut frames = child.stdout.take().unwrap();
        let read = || Some(frames.read(&mut buffer).unwrap()).filter(|&bytes| bytes > 0);
        assert_eq!(std::iter::from_fn(read).sum::<usize>(), FIELDS * 3 * SIZE[0] * SIZE[1]);
        assert!(child.wait().unwrap().success());
    };
    let frame = vec![0x0012_3456_u32; SIZE[0] * SIZE[1]];
    let mut copy = frame.clone();
    let copies =
        |_| (0..FIELDS).for_each(|_| black_box(&mut copy).copy_from_slice(black_box(&frame)));
    let times = race(1, film, copies);
    report_cost(name, "a copy of the frame", times.map(|time| time / FIELDS as u32));
}
