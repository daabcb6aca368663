//! The colours that indices stand for until a file gives its own.

use crate::picture::Rgb;

/// Round the rainbow, then through white back to red: the index at which each colour is pure.
const STOPS: [(u8, u32); 8] = [
    (0, 0xff0000),
    (16, 0xffff00),
    (24, 0x00ff00),
    (31, 0x00ffff),
    (40, 0x0000ff),
    (48, 0xff00ff),
    (56, 0xffffff),
    (64, 0xff0000),
];

/// The 64 default colours, to within one level in 255.
pub fn standard() -> Vec<Rgb> {
    let ramps = STOPS.array_windows().flat_map(|&[(start, from), (end, to)]| {
        let (Rgb(from), Rgb(to)) = (Rgb::from_hex(from), Rgb::from_hex(to));
        (start..end).map(move |index| {
            let t = f32::from(index - start) / f32::from(end - start);
            Rgb([0, 1, 2].map(|gun| from[gun] + (to[gun] - from[gun]) * t))
        })
    });
    ramps.collect()
}
