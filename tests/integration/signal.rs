//! The television signal through the command: recordings, streams, refusals, and hacktv's bars.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use beamrace::image::Image;

use crate::support::{Folder, read_png};

/// White, yellow, cyan, green, magenta, red, blue and black, with the colours at 75 %.
const COLORS: [u32; 8] = [0xffffff, 0xbfbf00, 0x00bfbf, 0x00bf00, 0xbf00bf, 0xbf0000, 0x0000bf, 0];

fn with_bars() -> Folder {
    let bar = |(bar, color): (usize, &u32)| {
        format!("color #{color:06x}\nrect {} 0 {} 768\n", 128 * bar, 128 * bar + 128)
    };
    let bars: String = COLORS.iter().enumerate().map(bar).collect();
    Folder::with_program(&format!("interior solid\n{bars}"))
}

/// Checks the middle of each bar, at a `depth` from 0 to 1 down the image, on a scale of 255.
fn assert_bars(image: &Image, depth: f64, tolerance: u8, context: &str) {
    for (bar, wanted) in COLORS.into_iter().enumerate() {
        let y = (depth * image.height() as f64) as usize;
        let found = image.pixel((2 * bar + 1) * image.width() / 16, y);
        let mut guns = found.to_be_bytes().into_iter().zip(wanted.to_be_bytes());
        assert!(
            guns.all(|(a, b)| a.abs_diff(b) <= tolerance),
            "{context}: {found:06x} for {wanted:06x}"
        );
    }
}

#[test]
fn a_recording_has_its_length_and_plays_at_any_rate_from_any_point() {
    let folder = with_bars();
    for (options, samples) in [
        ("", 1_002_273),
        ("--mode 576i", 1_241_413),
        ("--mode 576i --rate 13500000", 945_000),
        ("--rate 27e6", 1_890_000),
    ] {
        folder.stdout(&format!("convert a.dl {options} --from 2 --to 2.07 -o a.cvbs"));
        let bytes = folder.read("a.cvbs");
        assert_eq!(bytes.len(), 2 * samples, "{options}");
        // It starts half-way down a sync edge, and the tip is at −0.3 V or a little above.
        let sample = |index: usize| i16::from_le_bytes([bytes[2 * index], bytes[2 * index + 1]]);
        assert!((-5100..-4500).contains(&sample(0)) && (-9900..-9300).contains(&sample(15)));
        folder.write("cut.s16", &bytes[2 * 12_345..]);
        assert_bars(
            &folder.render(&format!("cut.s16 {options} --buffer --at 0.02")),
            0.5,
            4,
            options,
        );
    }
}

#[test]
fn a_recording_shows_what_the_cable_would_have_shown() {
    let folder = with_bars();
    folder.stdout("convert a.dl --to 0.1 -o a.cvbs");
    let view = "--display raster --clean --size 64x48 --at 0.04 --noise 0.05";
    let direct = folder.render(&format!("a.dl --signal composite {view}"));
    let played = folder.render(&format!("a.cvbs {view}"));
    let [direct, played] =
        [&direct, &played].map(|it| it.pixels().iter().flat_map(|it| it.to_be_bytes()));
    assert!(direct.clone().any(|level| level > 150));
    assert!(direct.zip(played).all(|(a, b)| a.abs_diff(b) <= 1));
}

#[test]
fn a_stream_that_never_ends_is_known_by_its_sync_and_read_only_as_far_as_it_is_needed() {
    let folder = with_bars();
    let mut frames = folder.stdout("convert a.dl --as cvbs --to 0.07 -o -");
    frames.truncate(2 * 2 * 910 * 525);
    let mut command = folder.command("render - --buffer --at 0.2 -o a.png");
    let mut child = command.stdin(Stdio::piped()).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let written = (0..100).take_while(|_| pipe.write_all(&frames).is_ok()).count();
    drop(pipe);
    assert!(child.wait().unwrap().success() && written < 10, "{written}");
    assert_bars(&read_png(&folder.path("a.png")), 0.5, 2, "stream");
}

#[test]
fn a_file_with_no_sync_plays_with_a_warning_and_a_good_one_has_none() {
    let folder = with_bars();
    folder.write("flat.cvbs", [0, 0x20].repeat(5000));
    let warnings = folder.json("info flat.cvbs --json")["warnings"].to_string();
    assert!(warnings.contains("no sync") && warnings.contains("--rate"), "{warnings}");
    folder.stdout("convert a.dl --to 0.11 -o a.cvbs");
    let info = folder.json("info a.cvbs --json");
    assert_eq!(info["warnings"], serde_json::json!([]));
    assert_eq!((&info["source"]["format"], &info["source"]["frames"]), (&"cvbs".into(), &3.into()));
}

#[test]
fn what_cannot_be_a_television_signal_is_refused_with_its_cause() {
    let folder = with_bars();
    folder.write("empty.cvbs", "");
    folder.write("short.cvbs", "ab");
    for (arguments, status, cause) in [
        ("info a.dl --signal composite --mode vga480", 1, "31.469 kHz"),
        ("convert a.dl --mode svga -o a.cvbs", 1, "37.879 kHz"),
        ("convert a.dl --signal svideo -o a.cvbs", 2, "one wire"),
        ("convert a.dl --rate 48000 -o a.cvbs", 1, "48000 samples"),
        ("convert a.dl --rate 14318182 -o a.wav", 2, "--rate"),
        ("info short.cvbs --rate 48000", 1, "48000 samples"),
        ("info empty.cvbs", 1, "no samples"),
    ] {
        let message = folder.failure(arguments, status);
        assert!(message.contains(cause), "{arguments}: {message}");
    }
    assert_eq!(folder.names(), ["a.dl", "empty.cvbs", "short.cvbs"]);
}

#[test]
fn a_programs_own_signal_gives_way_to_the_viewers_mode_and_to_its_own_names() {
    let folder = Folder::with_program("signal composite\ncircle 512 384 100");
    folder.stdout("info a.dl --mode vga480");
    folder.write("b.dl", "signal = 3\ndefine signal r\ncircle 512 384 r\nend\nsignal 40*signal");
    folder.stdout("check b.dl");
}

#[test]
fn the_instruments_draw_a_green_trace_or_say_why_there_is_none() {
    let folder = Folder::with_program("background #808080");
    let green_pixels = |options: &str| {
        let view = "--display raster --size 240x180 --at 0.058 --mask none";
        let image = folder.render(&format!("a.dl {view} {options}"));
        let is_green = |[_, red, green, _]: [u8; 4]| green > red.saturating_add(60);
        image.pixels().iter().filter(|pixel| is_green(pixel.to_be_bytes())).count()
    };
    assert!(green_pixels("--signal composite --overlay signal") > 80);
    let [quiet, noisy] = ["0", "0.3"].map(|noise| {
        green_pixels(&format!("--signal composite --overlay vectorscope --noise {noise}"))
    });
    assert!(noisy > quiet + 100, "{quiet} and {noisy}");
    assert_eq!(green_pixels("--mode 64x48 --overlay signal,vectorscope"), 0);
}

#[test]
#[ignore = "needs hacktv"]
fn hacktvs_bars_decode_within_five_percent() {
    let folder = Folder::new();
    for (standard, mode, rate) in [
        ("ntsc", "480i", "14318182"),
        ("ntsc", "480i", "13500000"),
        ("pal", "576i", "17750000"),
        ("pal", "576i", "13500000"),
    ] {
        let mut hacktv = Command::new("hacktv");
        // Its default output is a radio.
        hacktv.args(["-o", "file:-", "-m", standard, "-s", rate, "-t", "int16", "test:colourbars"]);
        let mut child = hacktv.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut bytes = vec![0; 6_000_000];
        child.stdout.as_mut().unwrap().read_exact(&mut bytes).unwrap();
        child.kill().and_then(|()| child.wait()).unwrap();
        folder.write("bars.cvbs", &bytes[2 * 777..]);
        for decoder in ["notch", "comb"] {
            let options = format!("--mode {mode} --rate {rate} --decoder {decoder}");
            let image = folder.render(&format!("bars.cvbs {options} --buffer --at 0.05"));
            assert_bars(&image, 0.3, 12, &options);
        }
    }
}
