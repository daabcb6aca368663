//! Films, read back by other decoders.

use std::io::Cursor;
use std::process::Command;

use super::MOVING;
use crate::support::Folder;

const FILM: &str =
    "render a.dl --display vector --clean --size 65x49 --from 0.25 --to 0.5 --fps 20";
const FRAMES: usize = 5;
const FRAME_BYTES: usize = 65 * 49 * 3;

fn filmed(name: &str) -> (Folder, Vec<u8>) {
    let folder = Folder::with_program(MOVING);
    folder.stdout(&format!("{FILM} -o {name}"));
    let raw = folder.stdout(&format!("{FILM} -o -"));
    (folder, raw)
}

fn mean_difference(a: &[u8], b: &[u8]) -> f64 {
    assert_eq!(a.len(), b.len());
    a.iter().zip(b).map(|(a, b)| f64::from(a.abs_diff(*b))).sum::<f64>() / a.len() as f64
}

#[test]
fn each_raw_frame_is_the_still_at_its_time() {
    let (folder, raw) = filmed("a.rgb");
    assert_eq!((raw.len(), &raw), (FRAMES * FRAME_BYTES, &folder.read("a.rgb")));
    let still = folder.render("a.dl --display vector --clean --size 65x49 --at 0.45");
    let still: Vec<u8> =
        still.pixels().iter().flat_map(|p| p.to_be_bytes().into_iter().skip(1)).collect();
    assert!(raw.ends_with(&still) && !raw.starts_with(&still));
}

#[test]
fn a_film_has_exactly_the_frames_asked_for() {
    let folder = Folder::with_program(MOVING);
    for (options, frames) in [
        ("--from 1/3 --to 2/3 --fps 30", 10),
        ("--to 0.101 --fps 30", 4),
        ("--from 1 --to 1001ms --speed 1/1000 --fps 7", 7),
        ("--to 10 --speed 5 --fps 1/2", 1),
        ("--at 3", 1),
    ] {
        let raw = folder.stdout(&format!("render a.dl --display vector --size 8x6 -o - {options}"));
        assert_eq!(raw.len(), frames * 8 * 6 * 3, "{options}");
    }
}

#[test]
fn an_apng_holds_the_raw_frames_exactly() {
    let (folder, raw) = filmed("a.apng");
    let mut reader = png::Decoder::new(Cursor::new(folder.read("a.apng"))).read_info().unwrap();
    assert_eq!(reader.info().animation_control.unwrap().num_frames as usize, FRAMES);
    for expected in raw.chunks(FRAME_BYTES) {
        let mut frame = vec![0; FRAME_BYTES];
        reader.next_frame(&mut frame).unwrap();
        let control = reader.info().frame_control.unwrap();
        assert!(frame == expected && (control.delay_num, control.delay_den) == (1, 20));
    }
}

#[test]
fn a_gif_plays_the_raw_frames_closely_and_in_time() {
    let (folder, raw) = filmed("a.GIF");
    let mut options = gif::DecodeOptions::new();
    options.set_color_output(gif::ColorOutput::RGBA);
    let mut decoder = options.read_info(Cursor::new(folder.read("a.GIF"))).unwrap();
    let (mut screen, mut played) = (vec![0; FRAME_BYTES], Vec::new());
    while let Some(frame) = decoder.read_next_frame().unwrap() {
        let pixels = screen.chunks_mut(3).zip(frame.buffer.chunks(4));
        pixels.filter(|(_, new)| new[3] > 0).for_each(|(old, new)| old.copy_from_slice(&new[..3]));
        played.extend(&screen);
        assert_eq!(frame.delay, 5);
    }
    assert!(mean_difference(&played, &raw) < 0.2);
}

#[test]
#[ignore = "needs ffmpeg"]
fn an_mp4_plays_the_raw_frames_whatever_its_name() {
    let (folder, raw) = filmed("./-pipe:1%d.mp4");
    let decoded = Command::new("ffmpeg")
        .args(["-i", &format!("file:{}", folder.path("-pipe:1%d.mp4").display())])
        .args("-vf format=rgb24,crop=65:49:0:0 -f rawvideo -".split(' '))
        .output()
        .unwrap();
    assert!(mean_difference(&decoded.stdout, &raw) < 2.0);
    assert_eq!(folder.names(), ["-pipe:1%d.mp4", "a.dl"]);
}

#[test]
fn without_ffmpeg_an_mp4_is_refused_with_what_to_do() {
    let folder = Folder::with_program(MOVING);
    let run =
        folder.command(&format!("{FILM} -o a.mp4")).env("PATH", folder.path("")).output().unwrap();
    assert_eq!(run.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&run.stderr).contains("needs ffmpeg"));
    assert_eq!(folder.names(), ["a.dl"]);
}
