//! A quick, seeded stand-in for the fuzzers: good files with a few bytes changed.

use std::cell::Cell;

use beamrace::emulator::Format;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::parsers;
use crate::support::{Folder, in_project};

const TRIES: usize = 120;

/// Damages `good` in many ways, and checks that `draws` lets some through, so that the damage
/// reaches the stages after the parser.
fn mutate(good: &[u8], draws: impl Fn(&[u8]) -> bool) {
    assert!(draws(good), "{}", good.escape_ascii());
    let mut random = Xoshiro256PlusPlus::seed_from_u64(good.len() as u64);
    let drawn = (0..TRIES).filter(|_| {
        let mut bytes = good.to_vec();
        for _ in 0..random.random_range(1..4) {
            let at = random.random_range(0..bytes.len());
            match random.random_range(0..4) {
                0 => bytes[at] = random.random(),
                1 => bytes[at] = *good.choose(&mut random).unwrap(),
                2 => bytes.insert(at, *good.choose(&mut random).unwrap()),
                _ => drop(bytes.remove(at)),
            }
        }
        draws(&bytes)
    });
    assert!(drawn.count() > 0);
}

#[test]
fn a_damaged_file_of_any_format_gives_a_frame_or_an_error() {
    for (format, name) in [
        (Format::Dl, "programs/areas.dl"),
        (Format::Dl, "programs/lines.dl"),
        (Format::Tek, "exports/figure.tek"),
        (Format::Hpgl, "exports/figure.hpgl"),
        (Format::Svg, "exports/figure.svg"),
        (Format::Ilda, "exports/figure.ild"),
        (Format::Vt11, "exports/figure.vt11"),
        (Format::Dvg, "exports/figure.dvg"),
        (Format::Vt11, "../cases/house.vt11"),
        (Format::Dvg, "../cases/ship.dvg"),
    ] {
        let good = std::fs::read(in_project("tests/compatibility").join(name)).unwrap();
        mutate(&good, |bytes| parsers::file(format, bytes));
    }
}

#[test]
fn a_damaged_file_of_another_programs_gives_a_frame_or_an_error() {
    for (format, name) in [
        (Format::Csv, "scopy.csv"),
        (Format::Svg, "mermaid.svg"),
        (Format::Obj, "nurbs.obj"),
        (Format::Hpgl, "off-paper.hpgl"),
        (Format::Wav, "circle.aiff"),
        (Format::Wav, "riff-short8.wav"),
    ] {
        let mut good = std::fs::read(in_project("tests/cases").join(name)).unwrap();
        // In a sound it is the header that is worth damaging.
        good.truncate(if format == Format::Wav { 100 } else { good.len() });
        // Their frames are slow to draw, so most are only read.
        let count = Cell::new(0);
        mutate(&good, |bytes| match count.replace(count.get() + 1) % 6 {
            0 => parsers::file(format, bytes),
            _ => parsers::read(format, bytes).is_some(),
        });
    }
}

#[test]
fn a_damaged_modeline_gives_a_frame_or_an_error() {
    mutate(br#"Modeline "tv" 0.288 64 68 72 80 48 50 52 61 -hsync Interlace"#, parsers::modeline);
    mutate(b"hdmi_timings=64 1 4 4 8 48 1 2 2 8 0 0 0 60 0 288000 1", parsers::modeline);
    mutate(b"hdmi_cvt=160 12 900 1 0 0 1", parsers::modeline);
}

/// A few changed bytes would be lost among a field's samples, so whole runs of them are damaged.
#[test]
fn a_damaged_composite_signal_gives_a_field() {
    let good = Folder::new().stdout("convert composite --as cvbs --to 34ms -o -");
    let mut random = Xoshiro256PlusPlus::seed_from_u64(16);
    for choice in [0, 1, 4, 5, 10, 15, 17, 20] {
        let mut bytes = good.clone();
        for _ in 0..random.random_range(1..40) {
            let start = random.random_range(0..bytes.len());
            let run = start..bytes.len().min(start + (1 << random.random_range(0..15)));
            match random.random_range(0..4) {
                0 => bytes[run].fill(random.random()),
                1 => bytes[run].fill_with(|| random.random()),
                2 => bytes.extend_from_within(run),
                _ => drop(bytes.drain(run)),
            }
        }
        assert!(parsers::signal(&[&[choice], &bytes[..]].concat()), "{choice}");
    }
}
