//! Whole programs: worked examples, round trips and damaged files.

mod hardware;
mod listings;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::InstructionSet::{self, Dvg, Vt11};
use super::MemoryFile;
use crate::display::beam::{BeamState, TimedSegment};
use crate::display::vector::{Cycle, DisplayFile, SerialTiming, plot_of, run};
use crate::picture::{Rgb, Shape};
use crate::support::diagnostic::{Diagnostic, Result};

fn load(set: InstructionSet, words: &[u16]) -> DisplayFile {
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    open(set, &bytes).unwrap()
}

fn open(set: InstructionSet, bytes: &[u8]) -> Result<DisplayFile> {
    DisplayFile::load(set, &[MemoryFile { name: "a", bytes, address: None }], None)
}

fn cycle(file: &DisplayFile) -> Cycle {
    run(file, Dvg.machine(), SerialTiming::default())
}

fn warnings(file: &DisplayFile) -> Vec<String> {
    file.warnings().iter().chain(&cycle(file).warnings).map(Diagnostic::summary).collect()
}

fn lit(file: &DisplayFile) -> Vec<TimedSegment> {
    cycle(file)
        .path
        .timed_segments()
        .filter(|timed| timed.segment.kind != BeamState::Move)
        .collect()
}

/// The strokes of its picture, in the machine's units.
fn strokes(file: &DisplayFile) -> Vec<Vec<(f64, f64)>> {
    let vertices = |shape: &Shape| match shape {
        Shape::Polyline(points) => points.iter().map(|point| (point.x, point.y)).collect(),
        Shape::Point(point) => vec![(point.x, point.y)],
        other => panic!("{other:?}"),
    };
    file.picture().items.iter().map(|item| vertices(&item.shape)).collect()
}

fn listing(file: &DisplayFile) -> Vec<String> {
    let rows = file.listing(0..file.len() as u32);
    rows.map(|row| format!("{} {} {}", row.location, row.words, row.text)).collect()
}

#[test]
fn the_dvg_runs_its_worked_examples() {
    let file = load(Dvg, &[0xA200, 0x0100, 0x74C8, 0xC258, 0xF59B, 0xB000]);
    assert_eq!(
        strokes(&file),
        [[(256.0, 512.0), (406.0, 462.0)], [(406.0, 462.0), (430.0, 454.0)]]
    );
    let clocks =
        |timed: &TimedSegment| ((timed.segment.end - timed.start).micros() * 1.512).round();
    assert_eq!(lit(&file).iter().map(clocks).collect::<Vec<_>>(), [256.0, 32.0]);
    let expected = [
        "000 A200 0100 LABS 256, 512 s=0",
        "002 74C8 C258 VCTR +150, -50 s=7 z=12",
        "004 F59B SVEC +24, -8 s=4 z=9",
        "005 B000 HALT",
    ];
    assert_eq!(listing(&file), expected);
    assert!(warnings(&file).is_empty());
}

#[test]
fn a_blinking_vt11_vector_goes_dark_and_still_takes_its_time() {
    let file =
        std::sync::Arc::new(load(Vt11, &[0o110030, 0o40100, 0, 0o110020, 0o40100, 0, 0o172000]));
    let dark = file.clone().blinking(true);
    assert_eq!((lit(&file).len(), lit(&dark).len()), (2, 1));
    assert_eq!(cycle(&dark).busy, cycle(&file).busy);
}

#[test]
fn a_dvg_subroutine_takes_the_global_scale() {
    let file = load(Dvg, &[0xA200, 0x1100, 0xC007, 0xA200, 0xF200, 0xC007, 0xB000, 0xF59B, 0xD000]);
    assert_eq!(
        strokes(&file),
        [[(256.0, 512.0), (304.0, 496.0)], [(512.0, 512.0), (524.0, 508.0)]]
    );
}

#[test]
fn a_dvg_vector_of_no_size_is_a_dot_and_one_off_the_screen_is_blanked() {
    let file = load(Dvg, &[0xA200, 0x03E8, 0x7000, 0xF000, 0x9000, 0xF064, 0xB000]);
    assert_eq!(strokes(&file), [vec![(1000.0, 512.0)], vec![(1000.0, 512.0), (1023.0, 512.0)]]);
    assert_eq!(lit(&file)[0].segment.kind, BeamState::Point);
}

#[test]
fn the_vt11_draws_in_each_of_its_modes() {
    let file = load(
        Vt11,
        &[
            0o117604,
            100,
            200, // point mode at intensity 7, and a dark point
            0o110000,
            0o40000 | 300,
            0o20000 | 50, // a long vector
            0o104000,
            0o60000 | 10 << 7 | 20, // a short vector
            0o130000,
            0o40000 | 5 << 7 | 0o100 | 5, // a relative point
            0o174110,
            0o124000,
            400,
            0o120000,
            7, // a step of 8, graph y, graph x
            0o160000,
            0,
        ],
    );
    let line = vec![(100.0, 200.0), (400.0, 150.0), (390.0, 170.0)];
    assert_eq!(
        strokes(&file),
        [line, vec![(395.0, 165.0)], vec![(403.0, 400.0)], vec![(7.0, 408.0)]]
    );
    assert_eq!(listing(&file)[0], "000000 117604 POINT intensity 7 solid");
    assert_eq!(listing(&file)[3], "000010 040454 020062   line +300, -50");
    assert!(warnings(&file).is_empty());
}

#[test]
fn the_vt11_draws_2500_short_vectors_in_about_32_ms() {
    let there_and_back = [0o40000 | 8 << 7, 0o60000 | 8 << 7].repeat(1250);
    let file = load(Vt11, &[&[0o104000], &there_and_back[..], &[0o172000]].concat());
    assert!((cycle(&file).busy.seconds() - 0.032).abs() < 0.001);
}

#[test]
fn vt11_dashes_and_characters_keep_their_pitch() {
    let dashed = load(Vt11, &[0o110005, 0o40000 | 48, 0, 0o172000]);
    assert_eq!(strokes(&dashed), [[(0.0, 0.0), (16.0, 0.0)], [(32.0, 0.0), (48.0, 0.0)]]);
    let [space_l, return_down] = [*b" L", *b"\r\n"].map(u16::from_le_bytes);
    let text = load(Vt11, &[0o114000, 0, 100, 0o100000, space_l, return_down, space_l, 0o172000]);
    let stems: Vec<_> =
        strokes(&text).into_iter().filter(|run| run[1].1 > run[0].1 + 2.0).collect();
    assert_eq!(stems, [[(14.0, 100.0), (14.0, 114.0)], [(14.0, 76.0), (14.0, 90.0)]]);
}

#[test]
fn a_program_that_does_not_end_well_says_where() {
    let fan_out = |level: u16| [vec![0xC000 | (31 * (level + 1)); 30], vec![0xD000]].concat();
    let long: Vec<u16> = (0..4).flat_map(fan_out).chain([0xD000]).collect();
    for (set, words, warning) in [
        (Dvg, &[0xF59B, 0xE000][..], "a: byte 2: the program never halts"),
        (Dvg, &[0xC000], "a: byte 0: the program never halts"),
        (Dvg, &long, "at the limit of 250000 instructions"),
        (Dvg, &[0xD000], "a: byte 0: this return has no call"),
        (Dvg, &[0xF59B, 0x74C8], "a: byte 2: the file ends in the middle of an instruction"),
        (Vt11, &[0o164000, 0o160000, 2], "a: byte 2: the program never halts"),
        (Vt11, &[0o160000, 0o1000], "a: byte 0: this jump leads beyond the end"),
        (Vt11, &[0o164000], "a: byte 2: the file ends before the program does"),
        (Vt11, &[0o134000], "a: byte 0: the VT11 has no such command"),
    ] {
        let found = warnings(&load(set, words));
        assert!(found.len() == 1 && found[0].contains(warning), "{found:?}");
    }
}

#[test]
fn what_is_assembled_reads_back_as_the_same_shape() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(6);
    let mut corner = || (random.random_range(0..1024).into(), random.random_range(0..768).into());
    let mut shape: Vec<Vec<(f64, f64)>> =
        (0..60).map(|n| (0..=n % 4).map(|_| corner()).collect()).collect();
    shape.push(vec![(0.0, 0.0), (1023.0, 767.0), (511.0, 767.0), (510.0, 766.0), (510.0, 702.0)]);
    shape.extend([10.0, 30.0, 50.0].map(|x| vec![(x, 5.0), (x + 4.0, 13.0), (x + 8.0, 5.0)]));
    for (set, bottom) in [(Vt11, 0.0), (Dvg, 128.0)] {
        let mut plot = plot_of(&shape);
        plot.strokes.last_mut().unwrap().color = Rgb([0.5; 3]);
        let file = open(set, &set.assemble(&plot, 4.0 / 3.0).unwrap()).unwrap();
        let mut read = strokes(&file);
        read.iter_mut().flatten().for_each(|point| point.1 -= bottom);
        assert_eq!(read, shape);
        assert!((file.picture().items.last().unwrap().style.intensity - 0.5).abs() < 0.04);
        assert_eq!(listing(&file).iter().any(|row| row.contains("JSRL")), set == Dvg);
        assert!(warnings(&file).is_empty());
    }
}

#[test]
fn a_picture_too_large_for_memory_is_refused() {
    let zigzag: Vec<_> = (0..3000).map(|n| (f64::from(n % 1000), f64::from(n % 2 * 9))).collect();
    let error = Dvg.assemble(&plot_of(&[zigzag]), 4.0 / 3.0).unwrap_err();
    assert!(error.message().ends_with("words, and the DVG's memory holds 4096"), "{error}");
}

#[test]
fn random_bytes_give_a_sound_path_or_an_error() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(11);
    for round in 0..1000 {
        let mask = [0xFF, 0xF1, 0x7F][round % 3];
        let bytes: Vec<u8> = (0..round % 300).map(|_| random.random::<u8>() & mask).collect();
        for set in [Vt11, Dvg] {
            let Ok(file) = open(set, &bytes) else {
                assert!(bytes.len() < 2 || !bytes.contains(&0) || bytes.is_ascii(), "{bytes:?}");
                continue;
            };
            let Cycle { path, addresses, .. } = cycle(&file);
            assert!(
                path.segments.is_sorted_by_key(|segment| segment.end) && path.end() == path.from
            );
            assert!(
                path.segments
                    .iter()
                    .all(|segment| crate::geometry::Rect::UNIT.contains(segment.to))
            );
            assert_eq!(file.listing(addresses).count(), path.segments.len());
        }
    }
}
