//! Image files as people save them, and as they damage them.

use beamrace::Time;
use beamrace::emulator::{Emulator, Loading, Setup, Source};
use image::codecs::gif::GifEncoder;
use image::{Delay, ExtendedColorType, Frame};
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::support::Folder;

fn files() -> Vec<Vec<u8>> {
    let rgb: Vec<u8> =
        quadrants().pixels().flat_map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect();
    let encoded = |format| {
        let mut bytes = Cursor::new(Vec::new());
        image::write_buffer_with_format(&mut bytes, &rgb, 32, 24, ExtendedColorType::Rgb8, format)
            .unwrap();
        bytes.into_inner()
    };
    let formats = [
        ImageFormat::Jpeg,
        ImageFormat::Png,
        ImageFormat::Gif,
        ImageFormat::Bmp,
        ImageFormat::WebP,
    ];
    let deep = rgb.iter().flat_map(|&level| [level, level]);
    let deep = b"P6\n# 16 bits\n32 24\n65535\n".iter().copied().chain(deep).collect();
    formats.into_iter().map(encoded).chain([deep]).collect()
}

#[test]
fn every_format_opens_under_a_wrong_name() {
    let folder = Folder::new();
    for bytes in files() {
        folder.write("photo.WAV", &bytes);
        assert_eq!(quarters(&folder, "photo.WAV"), "rgbw", "{:?}", &bytes[..4]);
    }
}

#[test]
fn exif_stands_a_photograph_upright() {
    let folder = Folder::new();
    let jpeg = &files()[0];
    for (orientation, expected) in
        (1..).zip(["rgbw", "grwb", "wbgr", "bwrg", "rbgw", "brwg", "wgbr", "gwrb"])
    {
        let before = b"\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0";
        folder.write("a.jpg", [&jpeg[..2], before, &[orientation], &[0; 6], &jpeg[2..]].concat());
        assert_eq!(quarters(&folder, "a.jpg"), expected, "{orientation}");
    }
    assert_eq!(
        folder.json("info a.jpg --display raster --mode 8x6 --json")["source"]["pixels"],
        serde_json::json!([24, 32])
    );
}

#[test]
fn an_animation_keeps_its_own_time_and_loops() {
    let mut bytes = Vec::new();
    let frame = |(color, millis)| {
        Frame::from_parts(drawn(4, 3, |_, _| color), 0, 0, Delay::from_numer_denom_ms(millis, 1))
    };
    GifEncoder::new(&mut bytes).encode_frames([(RED, 500), (BLUE, 1500)].map(frame)).unwrap();
    let folder = Folder::with_program("image 0 0 1024 768 \"a.gif\"");
    folder.write("a.gif", bytes);
    for (at, expected) in [(0.4, "rrrr"), (1.9, "bbbb"), (2.4, "rrrr")] {
        assert_eq!(quarters(&folder, &format!("a.gif --at {at}")), expected);
        assert_eq!(quarters(&folder, &format!("a.dl --at {at}")), expected);
    }
    assert_eq!(quarters(&folder, "a.gif --at 0.4 --page 2"), "bbbb");
}

#[test]
fn black_ink_on_a_clear_ground_is_put_on_white_and_other_ink_is_not() {
    let folder = Folder::new();
    for (ink, expected) in [(BLACK, ".w.w"), (RED, "r.r.")] {
        folder
            .write("a.png", png(&drawn(32, 24, |x, _| if x < 16 { ink } else { [9, 200, 9, 0] })));
        assert_eq!(quarters(&folder, "a.png"), expected);
    }
}

#[test]
fn a_huge_picture_is_refused_from_its_header_and_a_cameras_is_not() {
    let error = |header: &str| {
        Source::from_bytes("a", header.as_bytes(), &Loading::default()).err().unwrap()
    };
    assert!(error("P5 20000 20000 255\n").message().contains("160 megapixels"));
    assert!(error("P5 11648 8736 255\n").message().contains("cut short"));
}

#[test]
fn a_jpeg_that_is_cut_short_says_so() {
    let jpeg = &files()[0];
    let source = Source::from_bytes("a", &jpeg[..jpeg.len() - 20], &Loading::default()).unwrap();
    let mut raster = Setup::raster();
    raster.mode = Some("8x6".parse().unwrap());
    let info = Emulator::new(source, &[raster]).unwrap().info(Time::ZERO).unwrap();
    assert!(info.warnings[0].contains("cut short"));
}

#[test]
fn a_damaged_file_opens_or_gets_an_error_that_names_it() {
    let mut random = SmallRng::seed_from_u64(16);
    let mut loading = Loading::default();
    loading.format = Some(beamrace::emulator::Format::Image);
    for original in files() {
        for _ in 0..40 {
            let mut bytes = original.clone();
            bytes[random.random_range(0..original.len())] ^= 1 << random.random_range(0..3);
            bytes.truncate(random.random_range(0..4 * original.len()));
            if let Err(error) = Source::from_bytes("photo", &bytes, &loading) {
                assert!(error.summary().contains("photo"), "{error}");
            }
        }
    }
}

#[test]
fn a_program_transforms_and_clips_an_image_from_its_own_folder() {
    let folder = Folder::new();
    folder.write("q.png", png(&quadrants()));
    for (program, expected) in [
        ("image 0 0 1024 768 \"q.png\"", "rgbw"),
        ("translate 512 384; rotate 90; image -380 -380 380 380 \"q.png\"", "gwrb"),
        ("translate 512 384; rotate 170; image -500 -380 500 380 \"q.png\"", "wbgr"),
        ("window 0 768 1024 0; image 0 0 1024 768 \"q.png\"", "rgbw"),
        ("window 0 0 4 3; image 0 0 8 6 \"q.png\"", "bbbb"),
        ("clip polygon 0 0 600 0 400 768 0 768; image 0 0 1024 768 \"q.png\"", "r.b."),
        ("define image a b; background red; end; image 1 2", "rrrr"),
        ("image = 3; point image image", "...."),
    ] {
        folder.write("a.dl", program);
        assert_eq!(quarters(&folder, "a.dl"), expected, "{program}");
    }
    folder.write("a.dl", "image 0 0 9 9 \"../q.png\"");
    assert!(folder.failure("check a.dl", 1).contains("outside"));
}

#[test]
fn a_phones_heic_is_refused_by_name_and_not_taken_for_a_film() {
    let source = Source::from_bytes("a.jpg", b"\0\0\0\x18ftypheic\0\0\0\0", &Loading::default());
    assert!(source.err().unwrap().message().contains("HEIC"));
}
