//! Where the energy of a raster goes.

use super::*;

const WHITE: fn(i64, usize, usize) -> u32 = |_, _, _| 0xffffff;
/// The share of its time that the test raster is lit.
const DUTY: f64 = 0.8 * 240.0 / 262.5;

#[test]
fn a_raster_gives_the_light_of_its_drive_and_duty() {
    for (code, drive) in [(255, 1.0), (128, 0.215_86), (8, 0.002_428)] {
        for size in [[40, 300], [100, 120], [320, 1000], [20, 50]] {
            let mut beam = television(120, 2, |_, x, line| {
                u32::from((16..48).contains(&x) && (30..90).contains(&line)) * code * 0x010101
            });
            let light =
                measure(&raster("p22", 120, 2), &mut beam, Time::SECOND, eye(Flicker::Off), size);
            (0..3).for_each(|color| assert_near(mean(&light, color), DUTY * drive / 4.0, 0.015));
        }
    }
}

#[test]
fn successive_fields_light_alternate_lines() {
    for field in [6, 7] {
        let mut beam = television(480, 2, WHITE);
        let light = measure(
            &raster("p22", 480, 2),
            &mut beam,
            FRAME * (field + 1),
            camera(FRAME),
            [64, 480],
        );
        for pair in column(&light, 32).chunks(2) {
            assert!(pair[field as usize % 2] > 10.0 * pair[1 - field as usize % 2]);
        }
    }
}

#[test]
fn a_shutter_of_a_250th_catches_a_band_of_63_lines_of_a_field() {
    let mut beam = television(480, 2, WHITE);
    let light = measure(
        &raster("p22", 480, 2),
        &mut beam,
        FRAME * 6 + millis(10.0),
        camera(millis(4.0)),
        [64, 480],
    );
    let lit = column(&light, 32).into_iter().filter(|&light| light > 3.0).count();
    assert!((62..=64).contains(&lit), "{lit}");
}

#[test]
fn both_guns_put_a_point_where_the_tube_says_that_it_is() {
    let at = (58.5 / 64.0, 1.0 - 4.5 / 48.0);
    for clean in [true, false] {
        let scanned: &mut dyn Beam =
            &mut television(48, 1, |_, x, line| u32::from((x, line) == (58, 4)) * 0xffffff);
        for (spec, beam) in
            [(raster("p4", 48, 1), scanned), (vector("p4"), &mut once(dot(at, millis(1.0))))]
        {
            let spec = TubeSpec { clean, ..spec };
            let light = measure(&spec, beam, FRAME, camera(FRAME), [500, 400]);
            let peak = light.pixels().iter().fold(0.0, |peak, pixel| pixel[1].max(peak));
            let mut sums = [0.0; 3];
            for (index, pixel) in light.pixels().iter().enumerate() {
                let place = [(index % 500) as f32 + 0.5, (index / 500) as f32 + 0.5, 1.0];
                sums = std::array::from_fn(|axis| {
                    sums[axis] + place[axis] * (pixel[1] - peak / 10.0).max(0.0)
                });
            }
            let tube = Tube::new(spec);
            let [x, y] = tube.to_image(light.region(), at.into());
            assert!(
                (sums[0] / sums[2] - x).hypot(sums[1] / sums[2] - y) < 0.15,
                "{sums:?} {x} {y}"
            );
            assert!(tube.to_screen(light.region(), [x, y]).distance(at.into()) < 1e-5);
        }
    }
}

#[test]
fn scan_lines_widen_with_brightness() {
    let depth = |code: u32| {
        let mut beam = television(240, 1, |_, _, _| code * 0x010101);
        let spec = TubeSpec { aspect: 0.05, ..real(raster("p4", 240, 1)) };
        spread(
            column(&measure(&spec, &mut beam, FRAME * 9, camera(FRAME), [90, 1600]), 45)[700..900]
                .iter()
                .copied(),
        )
    };
    assert!(depth(255) > 1.3 && depth(80) > 2.0 * depth(255), "{} {}", depth(255), depth(80));
}

#[test]
fn a_flat_field_has_no_moire_at_any_size() {
    for height in (300..1500).step_by(97) {
        for mask in [Mask::Slot, Mask::Shadow, Mask::Grille] {
            let spec = TubeSpec { aspect: 0.1, mask, ..real(raster("p22", 480, 2)) };
            let mut beam = television(480, 2, |_, _, _| 0xc0c0c0);
            let light = measure(&spec, &mut beam, FRAME * 6, eye(Flicker::Soft), [200, height]);
            // A wide bell takes out the lines and the mask, and would leave any beat between them.
            let weight = |offset: usize| (1.0 - (offset as f32 / 18.0 - 1.0).powi(2)).powi(4);
            let blurred = |top: usize| {
                (0..36 * 12)
                    .map(|at| light.pixel(94 + at % 12, top + at / 12)[1] * weight(at / 12))
                    .sum()
            };
            let ripple = spread((height / 2 - 50..height / 2 + 14).map(blurred));
            assert!(ripple < 1.01, "{mask:?} at {height}: {ripple}");
        }
    }
}

#[test]
fn a_loose_vertical_hold_rolls_the_picture() {
    let knobs = Knobs { vertical_hold: 0.5, ..Knobs::default() };
    let spec = TubeSpec { knobs, ..raster("p4", 120, 1) };
    let place = |passes| {
        let mut beam = television(120, 1, |_, _, line| u32::from(line == 0) * 0xffffff);
        let lit = column(&measure(&spec, &mut beam, FRAME * passes, camera(FRAME), [64, 120]), 32);
        lit.iter().position(|&light| light > 0.3)
    };
    // A frame and a half in a second, of 130 lines with its blanking.
    assert_eq!([place(1), place(10), place(20)], [Some(0), Some(29), Some(61)]);
}

#[test]
fn brightness_lifts_black_and_shows_the_retrace() {
    let spec =
        TubeSpec { knobs: Knobs { brightness: 0.8, ..Knobs::default() }, ..raster("p4", 120, 1) };
    let light =
        measure(&spec, &mut television(120, 1, |_, _, _| 0), FRAME * 9, camera(FRAME), [120, 120]);
    assert_near(light.pixel(20, 100)[2].into(), DUTY * 0.16, 0.02);
    // The test raster flies back along the diagonal.
    assert!(light.pixel(60, 60)[2] > 2.0 * light.pixel(20, 100)[2]);
}

#[test]
fn tinted_fields_have_different_colours_even_on_a_green_tube() {
    let spec = TubeSpec { tint_fields: true, ..raster("p39", 48, 2) };
    let light =
        measure(&spec, &mut television(48, 2, WHITE), Time::SECOND, eye(Flicker::Off), [64, 48]);
    let ([red, _, blue], [next_red, _, next_blue]) = (light.pixel(32, 20), light.pixel(32, 21));
    assert!(red > 4.0 * blue && next_blue > 4.0 * next_red);
}
