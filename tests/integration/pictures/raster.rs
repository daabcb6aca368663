//! Images in a refresh buffer of few bits.

use beamrace::emulator::{Bits, RefreshBuffer};
use beamrace::geometry::{Pixel, Point};
use beamrace::picture::{Color, Rgb};

use super::*;
use crate::support::Folder;

fn painted(canvas: Canvas, [width, height]: [usize; 2], bits: Bits) -> RefreshBuffer {
    let mut buffer = RefreshBuffer::new(width, height, bits, true);
    buffer.paint(&canvas.finish()).unwrap();
    buffer
}

fn light(level: u8) -> f64 {
    ((f64::from(level) / 255.0 + 0.055) / 1.055).powf(2.4)
}

#[test]
fn a_dithered_grey_gives_the_light_of_that_grey_at_every_depth() {
    for bits in
        [Bits::One, Bits::Two, Bits::Three, Bits::Four, Bits::Six, Bits::Twelve, Bits::Sixteen]
    {
        for level in [70, 128, 200] {
            let grey = drawn(4, 4, |_, _| [level, level, level, 255]);
            let image = painted(showing(&grey), [64, 64], bits).to_image();
            let shown = |pixel: &u32| if *pixel as u8 == 0 { 0.0 } else { light(*pixel as u8) };
            let mean = image.pixels().iter().map(shown).sum::<f64>() / 4096.0;
            assert!((mean - light(level)).abs() < 0.008, "{bits:?}: {level} gives {mean}");
        }
    }
}

#[test]
fn each_dither_is_told_from_the_others() {
    let folder = Folder::new();
    folder.write("a.png", png(&drawn(4, 3, |_, _| [100, 100, 100, 255])));
    let render = |more| {
        folder.render(&format!(
            "a.png --display raster --mode 16x12 --bits 1 --clean --size 32x24 {more}"
        ))
    };
    let [none, ordered, diffusion, usual] =
        ["--dither none", "--dither ordered", "--dither diffusion", ""].map(render);
    assert!(none.pixels().iter().all(|&pixel| pixel == 0));
    assert!(ordered != none && ordered != diffusion && diffusion == usual);
}

#[test]
fn the_lookup_table_takes_an_images_own_colours_and_spares_those_in_use() {
    let image = drawn(16, 12, |x, y| [200 + x as u8, 90 + y as u8, 7, 255]);
    let mut canvas = showing(&image);
    canvas.style_mut().color = Color::Index(2);
    canvas.add(Shape::SetPixel(Point::new(0.5, 0.5)));
    canvas.style_mut().color = Color::Direct(Rgb::from_hex(0x123456));
    canvas.add(Shape::SetPixel(Point::new(1.5, 0.5)));
    let buffer = painted(canvas, [16, 12], Bits::Eight);
    assert_eq!(buffer.get_pixel(Pixel::new(0, 0)), Some(2));
    let mut expected: Vec<u32> =
        image.pixels().map(|pixel| u32::from_be_bytes(pixel.0) >> 8).collect();
    expected[11 * 16..][..2].copy_from_slice(&[0x00ff00, 0x123456]);
    assert_eq!(buffer.to_image().pixels(), expected);
}

#[test]
fn a_half_clear_image_lets_half_the_light_through() {
    let mut canvas = showing(&drawn(2, 2, |_, _| [255, 0, 0, 128]));
    canvas.set_background(Color::Index(1));
    assert_eq!(painted(canvas, [2, 2], Bits::TwentyFour).to_image().pixels(), [0xbc00bb; 4]);
}

#[test]
fn every_depth_is_taken_by_the_option_the_language_and_the_overlays() {
    for bits in [2, 4, 12, 16] {
        let folder = Folder::with_program(&format!("mode 40x30; bits {bits}; circle 500 400 300"));
        let raster = &folder.json("info a.dl --display raster --json")["raster"];
        assert_eq!([&raster["bits"], &raster["buffer_bytes"]], [bits, 40 * 30 * bits / 8]);
        folder.render(&format!(
            "a.dl --display raster --bits {bits} --overlay buffer,planes,table --size 320x200"
        ));
    }
}
