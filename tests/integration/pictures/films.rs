//! Films, through ffmpeg.

use super::quarters;
use crate::support::Folder;

/// A grey film of 32 × 24 in YUV4MPEG2, whose frames `level` gives from their number, x and y.
fn y4m(fields: &str, frames: usize, level: impl Fn(usize, usize, usize) -> u8) -> Vec<u8> {
    let mut bytes = format!("YUV4MPEG2 W32 H24 {fields} A1:1 Cmono\n").into_bytes();
    for frame in 0..frames {
        bytes.extend(b"FRAME\n");
        bytes.extend((0..32 * 24).map(|at| level(frame, at % 32, at / 32)));
    }
    bytes
}

#[test]
fn a_film_with_no_ffmpeg_gets_a_plain_message() {
    let folder = Folder::new();
    folder.write("a.mp4", b"\0\0\0\x18ftypisom\0\0\0\0");
    let output = folder.command("check a.mp4").env("PATH", folder.path("")).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("needs ffmpeg"));
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_film_of_any_name_shows_the_frame_of_its_time_and_loops() {
    let folder = Folder::new();
    // One quarter is lit in each frame, in turn.
    let film =
        y4m("F2:1 Ip", 22, |frame, x, y| if frame % 4 == x / 16 + y / 12 * 2 { 255 } else { 0 });
    let name = if cfg!(windows) { "-i %d.y4m" } else { "-i concat:%d|b.y4m" };
    folder.write(name, film);
    for (at, expected) in [(0.3, "w..."), (0.8, ".w.."), (9.3, "..w."), (11.3, "w...")] {
        assert_eq!(quarters(&folder, &format!("'./{name}' --at {at}")), expected, "at {at}");
    }
    let source =
        &folder.json(&format!("info './{name}' --display raster --mode 8x6 --json"))["source"];
    assert_eq!(
        [&source["frames"], &source["duration_s"]].map(|it| it.as_f64().unwrap()),
        [22.0, 11.0]
    );
}

#[test]
#[ignore = "needs ffmpeg"]
fn each_field_is_taken_at_its_own_time() {
    let folder = Folder::new();
    // The picture is white in one field's time and black in the next.
    folder.write("p.y4m", y4m("F50:1 Ip", 100, |frame, _, _| [255, 0][frame % 2]));
    folder.write("i.y4m", y4m("F25:1 It", 50, |_, _, y| [255, 0][y % 2]));
    for name in ["p.y4m", "i.y4m"] {
        let options =
            "--display raster --mode 32x24i@50 --clean --size 32x192 --shutter 1/25 --at 1";
        let image = folder.render(&format!("{name} {options}"));
        let line = |number: usize| image.pixel(16, 8 * number + 4) >> 8 & 0xff;
        assert!(
            line(10) > line(11) + 50 && line(12) > line(11) + 50,
            "{name}: {:?}",
            [10, 11, 12].map(line)
        );
    }
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_playlist_cannot_reach_another_file() {
    let folder = Folder::new();
    folder.write("other.y4m", y4m("F2:1 Ip", 2, |_, _, _| 255));
    folder.write("a.mp4", "ffconcat version 1.0\nfile other.y4m\n");
    assert!(folder.failure("check a.mp4", 1).contains("playlist"));
}
