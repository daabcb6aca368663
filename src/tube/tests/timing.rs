//! Decay, observers, and the independence of an image from the way to it.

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

/// Each kind of tube, with a beam that moves.
fn tubes() -> Vec<(TubeSpec, Box<dyn Beam>)> {
    let bar =
        |pass: i64, x: usize, _| if x.abs_diff(pass as usize % 64) < 4 { 0xffc080 } else { 0 };
    vec![
        (real(vector("p39")), Box::new(turning(2500, millis(37.0)))),
        (vector("p7"), Box::new(turning(50, FRAME))),
        (real(vector("p22")), Box::new(turning(200, FRAME))),
        (real(raster("p22", 48, 2)), Box::new(television(48, 2, bar))),
        (raster("p39", 48, 1), Box::new(television(48, 1, bar))),
    ]
}

#[test]
fn an_image_does_not_depend_on_the_steps_taken_to_reach_it() {
    let slow = Observer::Eye { flicker: Flicker::Soft, speed: 0.01, true_light: false };
    for (spec, mut beam) in tubes() {
        for observer in [Observer::default(), camera(millis(25.0)), slow] {
            let mut stepped = Tube::new(spec.clone());
            for time in
                [900.0, 5.0, 100.0, 116.0, 132.0, 133.0, 133.0, 170.0, 150.0, 207.0, 244.0, 300.0]
            {
                let image = look(&mut stepped, &mut *beam, millis(time), observer, SIZE);
                if time > 130.0 && time < 900.0 {
                    let direct = look(
                        &mut Tube::new(spec.clone()),
                        &mut *beam,
                        millis(time),
                        observer,
                        SIZE,
                    );
                    assert!(
                        difference(&image, &direct) <= 1,
                        "{} {observer:?} {time}",
                        spec.phosphor.name
                    );
                }
            }
        }
    }
}

#[test]
fn an_image_does_not_depend_on_the_threads() {
    let images = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let image = |(spec, mut beam): (TubeSpec, Box<dyn Beam>)| {
            measure(&spec, &mut *beam, millis(200.0), Observer::default(), SIZE)
        };
        pool.install(|| tubes().into_iter().map(image).collect::<Vec<_>>())
    };
    assert!(images(1) == images(3));
}

/// Every instruction set that the kernels are compiled for and this processor has, narrowest first.
fn instruction_sets() -> Vec<Level> {
    let widest = Level::new();
    #[cfg(target_arch = "x86_64")]
    let sets = [
        widest.as_sse2().map(Level::Sse2),
        widest.as_avx2().map(Level::Avx2),
        widest.as_avx512().map(Level::Avx512),
    ];
    #[cfg(not(target_arch = "x86_64"))]
    let sets = [Some(Level::baseline()), Some(widest)];
    sets.into_iter().flatten().collect()
}

#[test]
fn every_instruction_set_of_this_processor_gives_the_same_image() {
    for (spec, mut beam) in tubes() {
        for size in [[333, 250], [50, 40], [25, 20]] {
            let mut images = instruction_sets().into_iter().map(|level| {
                let mut tube = Tube { level, ..Tube::new(spec.clone()) };
                (level, look(&mut tube, &mut *beam, millis(200.0), Observer::default(), size))
            });
            let (_, narrowest) = images.next().unwrap();
            let name = spec.phosphor.name;
            assert!(brightest(&narrowest) > 60, "{name} {size:?} is dark");
            for (level, image) in images {
                assert!(difference(&narrowest, &image) <= 1, "{name} {size:?} {level:?}");
            }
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

#[test]
fn an_image_is_the_tone_curve_of_its_light() {
    let with_storage = real(clean("p1", Deflection::Vector { spot: 0.003, storage: true }));
    let ruled = TubeSpec { graticule: true, ..real(vector("p31")) };
    let mut tubes = tubes();
    tubes.extend([with_storage, ruled].map(|spec| (spec, Box::new(turning(50, FRAME)) as _)));
    for (spec, mut beam) in tubes {
        // The canvas is all of the image, and is tall enough for a mask.
        let spec = TubeSpec { aspect: 0.25, ..spec };
        let canvas = ScreenMap::new(&spec, Image::new(200, 602).region()).canvas;
        let mut image = Image::new(canvas.width, canvas.height);
        let region = image.region();
        assert_eq!(ScreenMap::new(&spec, region).canvas, region);
        let mut expected = Image::default();
        let mut tube = Tube::new(spec.clone());
        tube.expose(
            &mut *beam,
            millis(200.0),
            Observer::default(),
            region,
            true,
            |glass, params, phosphor| {
                let mut light = Light::new(region.width, region.height);
                glass.measure(params, phosphor, &mut light, region);
                expected = glass.expected_image(params, &light);
                glass.paint(params, phosphor, &mut image, region);
            },
        );
        assert!(brightest(&image) > 150);
        let difference = difference(&image, &expected);
        assert!(difference <= 2, "{} {:?}: {difference}", spec.phosphor.name, spec.deflection);
    }
}
