//! Decay, and what each observer sees of it.

use super::*;

const SIZE: [usize; 2] = [160, 140];
const FLASH: Time = Time::from_picos(1000);

#[test]
fn light_falls_to_a_tenth_in_the_persistence_time() {
    let listed = [
        ("p1", 1, 24.0),
        ("p3", 0, 13.0),
        ("p4", 1, 0.06),
        ("p11", 2, 0.034),
        ("p19", 0, 220.0),
        ("p22", 0, 0.85),
        ("p22", 1, 0.06),
        ("p31", 1, 0.038),
        ("p39", 1, 150.0),
        ("p43", 1, 1.0),
    ];
    let listed = listed.map(|(name, color, time)| (vector(name), color, millis(time)));
    let chosen = [0.01, 5.0, 3000.0]
        .map(millis)
        .map(|time| (TubeSpec { persistence: Some(time), ..vector("p7") }, 1, time));
    for (spec, color, time) in listed.into_iter().chain(chosen) {
        let after = |time| {
            mean(
                &measure(
                    &spec,
                    &mut once(dot((0.5, 0.5), FLASH)),
                    FLASH * 2 + time,
                    camera(FLASH),
                    SIZE,
                ),
                color,
            )
        };
        assert_near(after(time) / after(Time::ZERO), 0.1, 0.01);
    }
}

#[test]
fn p7_flashes_blue_and_then_glows_yellow_for_seconds() {
    let after = |time| {
        let light = measure(
            &vector("p7"),
            &mut once(dot((0.5, 0.5), FLASH)),
            millis(time),
            camera(FLASH),
            SIZE,
        );
        [0, 1, 2].map(|color| mean(&light, color))
    };
    let (flash, glow, late) = (after(0.01), after(1.0), after(4000.0));
    assert!(flash[2] > 4.0 * flash[1] && glow[1] > 4.0 * glow[2] && late[1] > 0.0);
    assert_near(after(401.0)[1] / glow[1], 0.1, 0.01);
}

#[test]
fn a_long_shutter_is_the_mean_of_its_two_halves() {
    let (at, half) = (millis(207.3), millis(13.1));
    for name in ["p7", "p22", "p39"] {
        let scanned: &mut dyn Beam =
            &mut television(48, 2, |pass, x, _| (pass as u32 * 7 + x as u32) * 0x010101);
        for (spec, beam) in
            [(raster(name, 48, 2), scanned), (vector(name), &mut turning(300, FRAME))]
        {
            let [early, late, whole] = [(at - half, half), (at, half), (at, half * 2)]
                .map(|(at, shutter)| measure(&spec, beam, at, camera(shutter), SIZE));
            let typical = mean(&whole, 0) as f32;
            for ((early, late), whole) in
                early.pixels().iter().zip(late.pixels()).zip(whole.pixels())
            {
                assert!(
                    (early[0].midpoint(late[0]) - whole[0]).abs() < 0.05 * whole[0].max(typical),
                    "{name} {:?}",
                    spec.deflection
                );
            }
            assert_near(mean(&early, 0).midpoint(mean(&late, 0)), mean(&whole, 0), 0.001);
        }
    }
}

/// How much the light of a slowly drawn line's middle varies from one of the host's frames to the next.
fn flicker(period: Time, flicker: Flicker) -> f32 {
    let mut beam = repeating(polyline(&[(0.1, 0.5), (0.9, 0.5)], period), period);
    let frames = (0..12).map(|frame| {
        measure(&vector("p4"), &mut beam, Time::SECOND + FRAME * frame, eye(flicker), SIZE)
            .pixel(80, 70)[1]
    });
    spread(frames.collect::<Vec<_>>())
}

#[test]
fn a_slow_list_flickers_as_much_as_the_viewer_asks() {
    let [real, soft, off] =
        [Flicker::Real, Flicker::Soft, Flicker::Off].map(|kind| flicker(millis(66.0), kind));
    assert!(real > 20.0 && (1.1..1.8).contains(&soft) && off < 1.005, "{real} {soft} {off}");
}

#[test]
fn a_quick_list_does_not_beat_against_the_host() {
    for hertz in [50.0, 59.0, 87.0] {
        assert!(flicker(Time::from_seconds(1.0 / hertz), Flicker::Real) < 1.005);
    }
}

#[test]
fn the_eye_sees_the_first_refresh_as_it_is_drawn() {
    let mut beam = repeating(polyline(&[(0.0, 0.5), (1.0, 0.5)], Time::SECOND), Time::SECOND);
    let light = measure(&vector("p4"), &mut beam, millis(500.0), Observer::default(), SIZE);
    assert!(light.pixel(70, 70)[1] > 0.0 && light.pixel(90, 70)[1] == 0.0);
}

#[test]
fn in_slow_motion_the_last_frame_stays_dimly_ahead_of_the_spot() {
    let mut beam = repeating(polyline(&[(0.0, 0.5), (1.0, 0.5)], FRAME), FRAME);
    let mut seen = |true_light| {
        let observer = Observer::Eye { flicker: Flicker::Soft, speed: 0.01, true_light };
        let image =
            look(&mut Tube::new(vector("p31")), &mut beam, FRAME.scaled(9.5), observer, SIZE);
        [79, 120].map(|x| green(image.pixel(x, 70)))
    };
    let ([spot, reminder], [_, truth]) = (seen(false), seen(true));
    assert!(
        spot == 255 && (50..130).contains(&reminder) && truth < reminder / 3,
        "{spot} {reminder} {truth}"
    );
}
