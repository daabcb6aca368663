//! An image does not depend on how it is made: on earlier images, threads, instructions or short cuts.

use super::*;

const SIZE: [usize; 2] = [160, 140];

/// Each kind of tube, with a beam that moves.
fn tubes() -> Vec<(TubeSpec, Box<dyn Beam>)> {
    let bar =
        |pass: i64, x: usize, _| if x.abs_diff(pass as usize % 64) < 4 { 0xffc080 } else { 0 };
    let storage = Deflection::Vector { spot: 0.003, storage: true };
    vec![
        (real(vector("p39")), Box::new(turning(2500, millis(37.0)))),
        (vector("p7"), Box::new(turning(50, FRAME))),
        (real(vector("p22")), Box::new(turning(200, FRAME))),
        (real(clean("p1", storage)), Box::new(turning(50, FRAME))),
        (real(raster("p7", 48, 1)), Box::new(television(48, 1, bar))),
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
                    assert!(brightest(&direct) > 40);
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
    let alone = images(1);
    assert!(alone.iter().all(|light| mean(light, 1) > 0.0));
    assert!(alone == images(3));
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

#[test]
fn an_image_is_the_tone_curve_of_its_light() {
    let ruled = TubeSpec { graticule: true, ..real(vector("p31")) };
    let mut tubes = tubes();
    tubes.push((ruled, Box::new(turning(50, FRAME))));
    for (spec, mut beam) in tubes {
        // The canvas is all of the image, and is tall enough for a mask.
        let spec = TubeSpec { aspect: 0.25, ..spec };
        let canvas = ScreenMap::new(&spec, Image::new(200, 602).region()).canvas;
        let mut image = Image::new(canvas.width, canvas.height);
        let region = image.region();
        assert_eq!(ScreenMap::new(&spec, region).canvas, region);
        for level in instruction_sets() {
            let mut expected = Image::default();
            let paint_both = |glass: &Glass, params: FrameParams, phosphor: &dyn Accumulator| {
                let mut light = Light::new(region.width, region.height);
                glass.measure(params, phosphor, &mut light, region);
                expected = glass.expected_image(params, &light);
                glass.paint(params, phosphor, &mut image, region);
            };
            let mut tube = Tube { level, ..Tube::new(spec.clone()) };
            tube.expose(&mut *beam, millis(200.0), Observer::default(), region, true, paint_both);
            assert!(brightest(&image) > 100);
            let difference = difference(&image, &expected);
            assert!(difference <= 2, "{spec:?} {level:?}: {difference}");
        }
    }
}

#[test]
fn a_paused_image_stays_exactly_the_same_until_its_passes_change() {
    let line = |y: f64| repeating(polyline(&[(0.1, y), (0.9, 1.0 - y)], FRAME), FRAME);
    let mut tube = Tube::new(real(vector("p39")));
    let mut seen =
        |beam: &mut dyn Beam| look(&mut tube, beam, Time::SECOND, Observer::default(), SIZE);
    let mut beam = line(0.2);
    let first = seen(&mut beam);
    assert!(brightest(&first) > 200 && first == seen(&mut beam) && first == seen(&mut beam));
    assert!(difference(&first, &seen(&mut line(0.8))) > 50);
}
