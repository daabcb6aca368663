//! Files of each kind, whole and damaged, and a live input.

use std::f64::consts::TAU;
use std::io::Cursor;
use std::process::Command;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::source::sound::signal_of;

/// A stereo file at 8 kHz that stays at (1/2, −1/4).
fn steady(bits_per_sample: u16, samples: u32) -> Vec<u8> {
    let sample_format = hound::SampleFormat::Int;
    let spec = hound::WavSpec { channels: 2, sample_rate: 8000, bits_per_sample, sample_format };
    let mut file = Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut file, spec).unwrap();
    let quarter = 1_i32 << (bits_per_sample - 3);
    for level in [2 * quarter, -quarter].repeat(samples as usize) {
        writer.write_sample(level).unwrap();
    }
    writer.finalize().unwrap();
    file.into_inner()
}

#[test]
fn every_depth_of_sample_has_the_same_full_scale() {
    for bits in [8, 16, 24, 32] {
        let signal = Signal::from_bytes("a", steady(bits, 100).into()).unwrap();
        assert_eq!(signal.samples(50..51), [[0.5, -0.25, 1.0]], "{bits} bits");
        assert!(signal.warnings.is_empty());
    }
}

#[test]
fn a_short_file_loops_and_a_long_one_can_be_read_in_any_order() {
    let short = signal_of(1000, 1, 3, |time, _| time * 250.0);
    let levels: Vec<f32> = short.samples(-1..5).iter().map(|sample| sample[0]).collect();
    assert_eq!(levels, [0.5, 0.0, 0.25, 0.5, 0.0, 0.25]);
    let long = signal_of(1 << 10, 1, 1 << 18, |time, _| time / 256.0);
    for sample in [200_000, 5, 262_143, 100_000, 99_999] {
        assert_eq!(long.samples(sample..sample + 1)[0][0], sample as f32 / 262_144.0);
    }
}

#[test]
fn a_truncated_file_gives_what_it_has_and_says_where_it_ends() {
    let signal = Signal::from_bytes("a", steady(16, 80_000)[..44 + 4 * 16_000 + 1].into()).unwrap();
    assert_eq!(signal.duration(), Some(Time::SECOND * 2));
    let warning = "a: byte 64045: the file is truncated: it ends after 2.00 s";
    assert_eq!(signal.warnings[0].summary(), warning);
}

#[test]
fn a_damaged_header_gives_an_error_or_finite_samples() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
    for round in 0..2000 {
        let mut bytes = steady([16, 24][round % 2], 40);
        for _ in 0..=round % 4 {
            bytes[random.random_range(4..70)] = [0, 1, 255, random.random()][round / 4 % 4];
        }
        if let Ok(signal) = Signal::from_bytes("a", bytes.into()) {
            assert!(signal.samples(-5..500).as_flattened().iter().all(|s| s.is_finite()));
        }
    }
}

#[test]
fn playing_at_another_rate_keeps_what_can_be_heard_and_drops_the_rest() {
    let tones = signal_of(192_000, 2, 19_200, |t, c| (TAU * [1e3, 4e4][usize::from(c)] * t).sin());
    let mut out = [SILENCE; 441];
    tones.play(Time::ZERO..Time::from_seconds(0.01), &mut out);
    for (index, [heard, too_high, _]) in out.into_iter().enumerate() {
        assert!((f64::from(heard) - (TAU * index as f64 / 44.1).sin()).abs() < 1e-3);
        assert!(too_high.abs() < 1e-3);
    }
}

#[test]
fn a_live_input_stays_just_ahead_of_emulated_time() {
    let live = Signal::live(Rate(1000), 2);
    for now in [5, 6, 2] {
        live.record(Time::SECOND * now, [[now as f32; 3]; 200].into_iter());
        assert_eq!(live.samples(now * 1000..now * 1000 + 20), [[now as f32; 3]; 20]);
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn compressed_files_give_the_same_samples_after_a_seek_and_when_truncated() {
    let folder = tempfile::tempdir().unwrap();
    for format in ["flac", "mp3", "ogg"] {
        let path = folder.path().join(format!("a.{format}"));
        let circle = "aevalsrc=0.5*cos(2*PI*313*t)|0.5*sin(2*PI*313*t):s=44100:d=6";
        let arguments = ["-v", "error", "-f", "lavfi", "-i", circle];
        assert!(Command::new("ffmpeg").args(arguments).arg(&path).status().unwrap().success());
        let is_true = |signal: &Signal, sample: i64| {
            let angle = TAU * 313.0 * sample as f64 / 44_100.0;
            (f64::from(signal.samples(sample..sample + 1)[0][1]) - 0.5 * angle.sin()).abs() < 0.03
        };
        let signal = Signal::open(&Files::Disk, &path).unwrap();
        assert_eq!((signal.format, &signal.warnings[..]), (format, &[][..]));
        for sample in [200_000, 200_030, 5000, 5030, 100_000, 100_030] {
            assert!(is_true(&signal, sample), "{format} at {sample}");
        }
        let bytes = std::fs::read(&path).unwrap();
        let cut = Signal::from_bytes("a", bytes[..bytes.len() * 3 / 4].into()).unwrap();
        assert!(is_true(&cut, 80_000) && cut.duration() < signal.duration(), "{format}");
        assert_eq!(cut.warnings.len(), 1, "{format}");
    }
}
