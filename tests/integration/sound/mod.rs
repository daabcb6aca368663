//! Sound files through the command: writing them, and drawing them.

use std::f64::consts::TAU;

use crate::support::Folder;
use beamrace::image::Image;

/// A circle that is half of full scale, since the screen's width is all of it.
const CIRCLE: &str = "circle 512 384 256";

/// The rate of a WAV file, and its first two channels.
fn read_wav(folder: &Folder, name: &str) -> (u32, Vec<[f64; 2]>) {
    let mut reader = hound::WavReader::open(folder.path(name)).unwrap();
    let spec = reader.spec();
    let samples: Vec<_> =
        reader.samples::<i16>().map(|s| f64::from(s.unwrap()) / 32768.0).collect();
    (spec.sample_rate, samples.chunks(spec.channels.into()).map(|f| [f[0], f[1]]).collect())
}

/// Writes two seconds of a circle of half of full scale, at 48 kHz.
fn write_circle(folder: &Folder, name: &str, hertz: f64) {
    let sample_format = hound::SampleFormat::Int;
    let spec =
        hound::WavSpec { channels: 2, sample_rate: 48_000, bits_per_sample: 16, sample_format };
    let mut writer = hound::WavWriter::create(folder.path(name), spec).unwrap();
    for frame in 0..96_000 {
        let (sin, cos) = (TAU * hertz * f64::from(frame) / 48_000.0).sin_cos();
        [cos, sin].into_iter().for_each(|s| writer.write_sample((s * 16_384.0) as i16).unwrap());
    }
    writer.finalize().unwrap();
}

/// The bright pixels of a square image, in units of full scale.
fn trace(image: &Image) -> Vec<[f64; 2]> {
    let green = |pixel: &u32| pixel >> 8 & 0xFF;
    let (side, peak) = (image.width(), image.pixels().iter().map(green).max().unwrap());
    let bright = image.pixels().iter().enumerate().filter(|(_, pixel)| green(pixel) > peak * 3 / 4);
    let scaled = |pixels: usize| (2 * pixels + 1) as f64 / side as f64 - 1.0;
    bright.map(|(index, _)| [scaled(index % side), -scaled(index / side)]).collect()
}

/// Checks that the points go all round the origin, and nearly all at this radius.
fn assert_circle(points: &[[f64; 2]], radius: f64, tolerance: f64) {
    let stray = points.iter().filter(|[x, y]| (x.hypot(*y) - radius).abs() > tolerance).count();
    assert!(stray * 20 < points.len(), "{stray} of {} are off the circle", points.len());
    let sector = |[x, y]: &[f64; 2]| ((y.atan2(*x) / TAU * 32.0).floor() as i32).rem_euclid(32);
    assert!((0..32).all(|wanted| points.iter().any(|point| sector(point) == wanted)));
}

/// The pitch, from how often the differences between samples rise through zero.
fn pitch(rate: u32, frames: &[[f64; 2]]) -> f64 {
    let troughs = frames.windows(3).filter(|f| f[0][0] > f[1][0] && f[1][0] <= f[2][0]).count();
    troughs as f64 * f64::from(rate) / frames.len() as f64
}

#[test]
fn a_picture_is_written_as_one_second_of_x_and_y() {
    let folder = Folder::with_program(CIRCLE);
    folder.stdout("convert a.dl -o a.wav");
    let (rate, frames) = read_wav(&folder, "a.wav");
    assert_eq!((rate, frames.len()), (48_000, 48_000));
    assert_circle(&frames, 0.5, 0.002);
    assert_circle(
        &trace(&folder.render("a.wav --display vector --clean --size 300x300")),
        0.5,
        0.02,
    );
}

#[test]
fn an_animation_is_followed_without_a_click() {
    let folder = Folder::with_program("circle (300 + 200*t) 384 200");
    folder.stdout("convert a.dl -o a.wav --from 1 --to 2.5 --rate 96000 --channels 3");
    let (_, frames) = read_wav(&folder, "a.wav");
    assert_eq!(frames.len(), 144_000);
    assert!(frames.windows(2).all(|f| (f[1][0] - f[0][0]).hypot(f[1][1] - f[0][1]) < 0.02));
    let middle = |lap: &[[f64; 2]]| lap.iter().map(|f| 512.0 + 512.0 * f[0]).sum::<f64>() / 1600.0;
    assert!((middle(&frames[..1600]) - 500.0).abs() < 5.0);
    assert!((middle(&frames[142_400..]) - 800.0).abs() < 8.0);
}

#[test]
fn a_circle_of_eight_samples_is_drawn_round() {
    let folder = Folder::new();
    write_circle(&folder, "a.wav", 6000.0);
    // An octagon would come as near to the centre as 0.462.
    assert_circle(
        &trace(&folder.render("a.wav --display vector --clean --size 600x600")),
        0.5,
        0.012,
    );
    let source = &folder.json("info a.wav --json")["source"];
    assert_eq!((&source["format"], &source["bounds"][2]), (&"wav".into(), &0.5.into()));
}

#[test]
fn a_truncated_file_is_drawn_with_a_warning() {
    let folder = Folder::new();
    write_circle(&folder, "a.wav", 440.0);
    folder.write("cut.wav", &folder.read("a.wav")[..300_001]);
    let message =
        folder.failure("render cut.wav --display vector --clean --size 200x200 -o a.png", 0);
    assert!(message.contains("byte 300001: the file is truncated"), "{message}");
    assert_circle(&trace(&crate::support::read_png(&folder.path("a.png"))), 0.5, 0.03);
}

#[test]
fn the_whine_is_at_the_line_rate_of_the_mode() {
    let folder = Folder::with_program(CIRCLE);
    for (mode, line_rate) in [("480i", 15_734.0), ("mda", 18_432.0)] {
        let options = "--sound whine --display raster --to 0.25 --volume 5";
        folder.stdout(&format!("convert a.dl -o a.wav --mode {mode} {options}"));
        let (rate, frames) = read_wav(&folder, "a.wav");
        assert!((pitch(rate, &frames) / line_rate - 1.0).abs() < 0.01, "{mode}");
    }
}

#[test]
#[ignore = "needs the samples"]
fn the_samples_show_their_figures() {
    for (name, at) in [("icosahedron", 1.0), ("konichiwa", 2.0)] {
        let (folder, path) = (Folder::new(), crate::support::sample(&format!("wav/{name}.wav")));
        std::fs::copy(path, folder.path("a.wav")).unwrap();
        let (_, frames) = read_wav(&folder, "a.wav");
        let image =
            folder.render(&format!("a.wav --display vector --clean --size 300x300 --at {at}"));
        let is_near = |[x, y]: &[f64; 2]| frames.iter().any(|f| (f[0] - x).hypot(f[1] - y) < 0.02);
        let lit = trace(&image);
        assert!(lit.len() > 200 && lit.iter().all(is_near), "{name}: {} pixels", lit.len());
    }
}

#[cfg(all(target_os = "linux", not(feature = "audio")))]
#[test]
fn without_the_feature_asking_for_devices_says_how_to_get_them() {
    for arguments in ["list devices", "--listen"] {
        assert!(Folder::new().failure(arguments, 1).contains("--features audio"));
    }
}

#[cfg(all(target_os = "linux", feature = "audio"))]
mod loopback;
