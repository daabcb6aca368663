use std::process::Command;

use crate::source::sound::Signal;
use crate::support::files::Files;

/// A hundred samples at (1/2, −1/4), in 16 bits.
fn steady(to_bytes: fn(i16) -> [u8; 2]) -> Vec<u8> {
    [0x4000, -0x2000].map(to_bytes).concat().repeat(100)
}

/// A stereo WAV file at 8 kHz that states these two sizes, with `extra` between its two chunks.
fn wave(whole: u32, data: u32, extra: &[u8]) -> Vec<u8> {
    let format = b"WAVEfmt \x10\0\0\0\x01\0\x02\0\x40\x1f\0\0\0\x7d\0\0\x04\0\x10\0";
    [
        &b"RIFF"[..],
        &whole.to_le_bytes(),
        format,
        extra,
        b"data",
        &data.to_le_bytes(),
        &steady(i16::to_le_bytes),
    ]
    .concat()
}

fn assert_steady(file: Vec<u8>, warning: Option<&str>) {
    let signal = Signal::from_bytes("a", file.into()).unwrap();
    assert_eq!((signal.rate.0, signal.duration()), (8000, Some(signal.rate.time(100.0))));
    assert_eq!(signal.samples(0..100), [[0.5, -0.25, 1.0]; 100]);
    let messages: Vec<_> = signal.warnings.iter().map(|warning| warning.message()).collect();
    assert_eq!(messages.len(), warning.iter().count(), "{messages:?}");
    assert!(warning.is_none_or(|cause| messages[0].contains(cause)), "{messages:?}");
}

#[test]
fn wrong_sizes_and_odd_chunks_lose_no_sample() {
    assert_steady(wave(436, 400, b""), None);
    assert_steady(wave(u32::MAX, u32::MAX, b""), None);
    assert_steady(wave(0x7fff_f024, 0x7fff_f000, b""), None);
    assert_steady(wave(9999, 400, b"LIST\x03\0\0\0abc\0"), None);
    assert_steady(wave(447, 400, b"LIST\x03\0\0\0abc"), None);
    assert_steady([wave(448, 400, b""), b"id3 \x14\0\0\0".into(), vec![7; 20]].concat(), None);
    let long_sizes =
        [&b"ds64\x10\0\0\0"[..], &460u64.to_le_bytes(), &400u64.to_le_bytes()].concat();
    assert_steady([b"RF64", &wave(u32::MAX, u32::MAX, &long_sizes)[4..]].concat(), None);
    assert_steady(wave(428, 400, b""), Some("understates"));
    assert_steady(wave(36, 0, b""), Some("never finished"));
    assert_steady([wave(436, 400, b""), vec![200; 40]].concat(), Some("left out"));
}

#[test]
fn aiff_is_read_in_either_byte_order() {
    let common = b"\0\x02\0\0\0\x64\0\x10\x40\x0b\xfa\0\0\0\0\0\0\0";
    let sound = b"SSND\0\0\x01\x98\0\0\0\0\0\0\0\0";
    assert_steady(
        [&b"FORM\0\0\x01\xbeAIFFCOMM\0\0\0\x12"[..], common, sound, &steady(i16::to_be_bytes)]
            .concat(),
        None,
    );
    let opening = b"FORM\0\0\x01\xc4AIFCCOMM\0\0\0\x18";
    assert_steady(
        [&opening[..], common, b"sowt\0\0", sound, &steady(i16::to_le_bytes)].concat(),
        None,
    );
}

#[test]
#[ignore = "needs ffmpeg"]
fn every_container_and_coding_gives_the_levels_that_ffmpeg_reads() {
    let folder = tempfile::tempdir().unwrap();
    let ffmpeg = |arguments: String| {
        let mut command = Command::new("ffmpeg");
        let output = command
            .args(format!("-v error -y {arguments}").split(' '))
            .current_dir(&folder)
            .output()
            .unwrap();
        assert!(output.status.success(), "{arguments}");
        output.stdout
    };
    for (extension, codings) in [
        ("wav", "pcm_u8 pcm_s24le pcm_s64le pcm_f64le pcm_mulaw pcm_alaw adpcm_ms adpcm_ima_wav"),
        ("aiff", "pcm_s8 pcm_u8 pcm_s16le pcm_s24be pcm_f32be pcm_alaw"),
        ("w64", "pcm_s16le"),
        ("caf", "pcm_s16le pcm_f32be"),
        ("au", "pcm_s24be pcm_mulaw"),
    ] {
        for coding in codings.split(' ') {
            ffmpeg(format!(
                "-f lavfi -i aevalsrc=0.9*cos(2000*t)|0.9*sin(2000*t):s=22050:d=0.2 -c:a {coding} a.{extension}"
            ));
            let theirs = ffmpeg(format!("-i a.{extension} -f f32le -"));
            let signal = Signal::open(&Files::Disk, &folder.path().join(format!("a.{extension}")));
            let signal = signal.unwrap_or_else(|error| panic!("{extension} {coding}: {error}"));
            assert_eq!(
                (signal.format, signal.rate.0, signal.warnings.len()),
                (extension, 22_050, 0),
                "{coding}"
            );
            let ours = signal.samples(0..4000).into_iter().flat_map(|[x, y, _]| [x, y]);
            let errors = ours
                .zip(theirs.as_chunks().0)
                .map(|(ours, &theirs)| (ours - f32::from_le_bytes(theirs)).abs());
            let allowed = if coding.starts_with("adpcm") { 0.01 } else { 1e-6 };
            assert!(
                theirs.len() >= 32_000 && errors.fold(0.0, f32::max) < allowed,
                "{extension} {coding}"
            );
        }
    }
}
