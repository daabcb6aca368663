//! Encoding and decoding a field of 480i beside NTSC-CRT, and what that adds to a whole image.
//!
//! `NTSC_CRT` names a program that wraps the peer. It is run as `PROGRAM WIDTH HEIGHT FIELDS`, and
//! reads one frame of BGRA pixels. For each further byte that it reads, it encodes and decodes so
//! many fields of that frame, and writes one byte.

#![allow(clippy::print_stdout)]

mod support;

use std::hint::black_box;
use std::io::{Read, Write};
use std::process::{Command, Stdio};

use beamrace::Time;
use beamrace::emulator::{Audience, Connection, Emulator, Loading, Setup, Source};
use beamrace::image::Image;
use support::{race, report_cost, report_speed, wanted};

/// The fields of 480i in a second.
const FIELD_RATE: f64 = 60_000.0 / 1001.0;
/// The fields in a round.
const RUN: usize = 30;
const ROUNDS: usize = 21;

/// It is at rest, so that no time goes on painting it. Every field is still encoded and decoded.
const PICTURE: &str = "\
background 0.1 0.15 0.3
interior solid
repeat 200 as i
  color rand() rand() rand()
  circle rand(1024) rand(768) rand(5, 70)
end
";

fn main() {
    for (name, threads) in [("a field on all threads", 0), ("a field on one thread", 1)] {
        if wanted(name) {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| against_peer(name));
        }
    }
    let name = "an image with composite";
    if wanted(name) {
        let times = race(9, film(Connection::Composite), film(Connection::Rgb));
        report_cost(name, "one with rgb", times.map(|time| time / RUN as u32));
    }
}

fn emulator(source: Source, connection: Connection) -> Emulator {
    let mut setup = Setup::raster();
    setup.connection = Some(connection);
    Emulator::new(source, &[setup]).unwrap()
}

/// The middle of each field of a round.
fn times(round: usize) -> impl Iterator<Item = Time> {
    (round * RUN..(round + 1) * RUN).map(|it| Time::from_seconds((it as f64 + 0.5) / FIELD_RATE))
}

fn against_peer(name: &str) {
    let Some(program) = std::env::var_os("NTSC_CRT") else {
        return println!("{name}: not measured, because NTSC_CRT names no program");
    };
    let source = Source::program("circles.dl", PICTURE).unwrap();
    let mut emulator = emulator(source, Connection::Composite);
    let frame = emulator.buffer(Time::ZERO).unwrap();
    let mut peer = Command::new(program);
    peer.args([frame.width(), frame.height(), RUN].map(|number| number.to_string()));
    let mut peer = peer.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut orders = peer.stdin.take().unwrap();
    let mut answers = peer.stdout.take().unwrap();
    let bytes: Vec<u8> = frame.pixels().iter().flat_map(|pixel| pixel.to_le_bytes()).collect();
    orders.write_all(&bytes).unwrap();

    let mut field = Image::default();
    let ours =
        |round| times(round).for_each(|at| emulator.field(at, black_box(&mut field)).unwrap());
    let theirs = |_| {
        orders.write_all(&[0]).unwrap();
        answers.read_exact(&mut [0]).unwrap();
    };
    let times = race(ROUNDS, ours, theirs);
    report_speed(name, "NTSC-CRT", times.map(|time| time / RUN as u32));
    drop(orders);
    assert!(peer.wait().unwrap().success());
}

/// A moving picture through the whole tube, at 1440 × 1080.
fn film(connection: Connection) -> impl FnMut(usize) {
    let source = Source::demo("harbour", &Loading::default()).unwrap();
    let mut emulator = emulator(source, connection);
    emulator.set_audience(Audience::Film);
    let mut image = Image::new(1440, 1080);
    move |round| times(round).for_each(|at| emulator.render(at, &mut image).unwrap())
}
