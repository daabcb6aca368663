//! The window's icon: a Lissajous figure on a round tube.

use std::f32::consts::TAU;

use crate::support::image::Image;
use crate::ui::{Ink, Paint};

/// Its pixels as `0xAARRGGBB`, top row first.
#[cfg_attr(not(any(target_os = "linux", windows)), expect(dead_code))]
pub fn pixels(side: usize) -> Vec<u32> {
    const STEPS: usize = 90;
    let radius = side as f32 / 2.0;
    let mut face = Image::new(side, side);
    let mut ink = Ink::new(&mut face);
    ink.fill(ink.area(), Paint::hex(0x0a1a10));
    let point = |step: usize| {
        let angle = TAU * step as f32 / STEPS as f32;
        [(2.0 * angle).sin(), (3.0 * angle).sin()].map(|swing| radius * (1.0 + 0.58 * swing))
    };
    for step in 0..STEPS {
        ink.line(point(step), point(step + 1), radius / 9.0, Paint::hex(0x58ff8a));
    }
    let mut opacity = Image::new(side, side);
    Ink::new(&mut opacity).disc([radius; 2], radius - 0.5, Paint::hex(0xff));
    face.pixels().iter().zip(opacity.pixels()).map(|(rgb, alpha)| alpha << 24 | rgb).collect()
}
