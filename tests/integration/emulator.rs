//! The front door: a source, a machine and a tube through time.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use beamrace::Time;
use beamrace::emulator::{Audience, Buffering, Emulator, Machine, Phosphor, Setup, Source};
use beamrace::geometry::Point;
use beamrace::image::{Image, Light};
use beamrace::picture::{Canvas, Shape};

fn clean(mut setup: Setup) -> Setup {
    setup.clean = true;
    setup
}

fn on_machine(name: &str) -> Setup {
    let mut setup = clean(Setup::vector());
    setup.machine = Some(Machine::find(name).unwrap());
    setup
}

fn emulator(program: &str, setup: Setup) -> Emulator {
    Emulator::new(Source::program("a.dl", program).unwrap(), &[setup]).unwrap()
}

fn light(emulator: &mut Emulator, seconds: f64) -> Light {
    let mut light = Light::new(256, 192);
    emulator.light(Time::from_seconds(seconds), &mut light).unwrap();
    light
}

fn image(emulator: &mut Emulator, seconds: f64) -> Image {
    let mut image = Image::new(256, 192);
    emulator.render(Time::from_seconds(seconds), &mut image).unwrap();
    image
}

/// The total of the light in the pixels that `counts` accepts.
fn total(light: &Light, counts: impl Fn(usize, usize) -> bool) -> f32 {
    let pixels = (0..light.height()).flat_map(|y| (0..light.width()).map(move |x| (x, y)));
    pixels.filter(|&(x, y)| counts(x, y)).map(|(x, y)| light.pixel(x, y).iter().sum::<f32>()).sum()
}

fn centre(light: &Light) -> [f32; 2] {
    let moment = |axis: usize| {
        let weighted = light.pixels().iter().enumerate().map(|(index, pixel)| {
            ([index % light.width(), index / light.width()][axis] as f32 + 0.5)
                * pixel.iter().sum::<f32>()
        });
        weighted.sum::<f32>() / total(light, |_, _| true)
    };
    [moment(0), moment(1)]
}

fn greatest_difference(a: &Image, b: &Image) -> u8 {
    assert_eq!([a.width(), a.height()], [b.width(), b.height()]);
    let levels = |image: &Image| {
        image.pixels().iter().flat_map(|pixel| pixel.to_be_bytes()).collect::<Vec<_>>()
    };
    levels(a).into_iter().zip(levels(b)).map(|(a, b)| a.abs_diff(b)).max().unwrap()
}

/// Joined lines of 8 units, back and forth.
fn zigzag(lines: &str) -> String {
    format!("move 500 400\nrepeat ({lines}) as i\nrdraw (8 - 16*(i % 2)) 0\nend")
}

#[test]
fn the_refresh_rate_follows_from_the_list() {
    for (lines, rate, flickers) in
        [("1000", 60.0, false), ("100000", 30.0, false), ("200000", 15.0, true)]
    {
        let vector =
            emulator(&zigzag(lines), Setup::vector()).info(Time::ZERO).unwrap().vector.unwrap();
        assert_eq!(vector.lit_vectors.to_string(), lines);
        assert!((vector.refresh_hz - rate).abs() < 0.01, "{vector:?}");
        assert_eq!(vector.flickers, flickers);
    }
}

#[test]
fn both_displays_put_the_picture_in_the_same_place() {
    for setup in [Setup::raster(), Setup::vector()] {
        let [x, y] = centre(&light(&mut emulator("circle 256 576 100", clean(setup)), 1.0));
        assert!((x - 64.0).abs() < 0.4 && (y - 48.0).abs() < 0.4, "({x}, {y})");
    }
}

#[test]
fn an_image_does_not_depend_on_the_way_that_time_got_there() {
    let program =
        format!("circle (512 + 300*sin(200*t)) 384 80\n{}", zigzag("48000 + 9000*sin(300*t)"));
    for setup in [Setup::raster(), Setup::vector(), on_machine("tek4014")] {
        let program = if setup.machine.is_some() { "circle (100*t) 384 80" } else { &program };
        let direct = image(&mut emulator(program, setup.clone()), 5.2);
        let mut stepped = emulator(program, setup);
        for seconds in [4.93, 4.98, 5.01, 5.3, 5.11] {
            image(&mut stepped, seconds);
        }
        assert!(greatest_difference(&direct, &image(&mut stepped, 5.2)) <= 1);
    }
}

#[test]
fn a_late_still_needs_no_more_pictures_than_an_early_one() {
    let pictures_for = |setup: Setup, seconds: f64| {
        let count = Arc::new(AtomicUsize::new(0));
        let counter = count.clone();
        let source = Source::animation(move |at| {
            counter.fetch_add(1, Ordering::Relaxed);
            let mut canvas = Canvas::default();
            canvas.add(Shape::Point(Point::new(at.seconds() % 5.0 * 100.0, 384.0)));
            canvas.finish()
        });
        image(&mut Emulator::new(source, &[setup]).unwrap(), seconds);
        count.load(Ordering::Relaxed)
    };
    for setup in [Setup::raster(), Setup::vector(), on_machine("tek4014")] {
        assert!(pictures_for(setup.clone(), 3600.0) <= pictures_for(setup, 5.0) + 2);
    }
}

#[test]
fn a_vector_still_makes_each_of_its_pictures_once() {
    let (sender, times) = std::sync::mpsc::channel();
    let source = Source::animation(move |time| {
        sender.send(time).unwrap();
        Default::default()
    });
    let mut emulator = Emulator::new(source, &[Setup::vector()]).unwrap();
    emulator.render(Time::SECOND, &mut Image::new(64, 48)).unwrap();
    let times: Vec<_> = times.try_iter().collect();
    assert!(times.len() >= 60 && times.is_sorted_by(|a, b| a < b), "{times:?}");
}

#[test]
fn a_picture_drawn_once_falls_to_a_tenth_in_its_persistence() {
    for mut setup in [clean(Setup::raster()), clean(Setup::vector())] {
        (setup.once, setup.shutter) = (true, Some(Time::from_seconds(0.001)));
        setup.persistence = Some(Time::from_seconds(0.2));
        let mut emulator = emulator("circle 512 384 200", setup);
        let [early, late] =
            [0.1, 0.3].map(|seconds| total(&light(&mut emulator, seconds), |_, _| true));
        assert!((late / early - 0.1).abs() < 0.002, "{late} after {early}");
    }
}

#[test]
fn one_buffer_tears_a_moving_edge_and_two_do_not() {
    let rows_out_of_line = |buffering| {
        let mut setup = clean(Setup::raster());
        (setup.mode, setup.buffering) = (Some("256x192".parse().unwrap()), buffering);
        setup.phosphor = Some(Phosphor::find("p11").unwrap());
        setup.shutter = Some(Time::from_seconds(1.0 / 60.0));
        let light = light(&mut emulator("line (3000*t) 0 (3000*t) 768", setup), 0.25);
        let column =
            |y| (0..256).max_by(|&a, &b| light.pixel(a, y)[2].total_cmp(&light.pixel(b, y)[2]));
        (0..192).filter(|&y| column(y) != column(0)).count()
    };
    assert_eq!(rows_out_of_line(Buffering::Double), 0);
    assert!(rows_out_of_line(Buffering::Single) > 50);
}

#[test]
fn a_storage_tube_adds_to_a_growing_picture_and_erases_a_changed_one() {
    let halves = |program: &str| {
        let mut emulator = emulator(program, on_machine("tek4014"));
        emulator.set_audience(Audience::Film);
        let light = light(&mut emulator, 4.5);
        [total(&light, |x, _| x < 128), total(&light, |x, _| x >= 128)]
    };
    let [left, right] = halves("circle 256 384 200\nif t > 1\ncircle 768 384 200\nend");
    assert!((left / right - 1.0).abs() < 0.05);
    let [left, right] = halves("circle (256 + 512*(t > 1)) 384 200");
    assert!(left < 0.7 * right);
}

#[test]
fn a_program_that_fails_late_leaves_its_last_good_picture() {
    let mut emulator = emulator("circle 512 384 200\npoint (1/(t < 2)) 0", clean(Setup::vector()));
    let good = image(&mut emulator, 1.9);
    let mut after = Image::new(256, 192);
    let error = emulator.render(Time::from_seconds(2.5), &mut after).unwrap_err();
    assert_eq!(error.line(), Some(2));
    assert!(greatest_difference(&good, &after) <= 1);
}

#[test]
fn the_viewers_choice_overrides_the_programs() {
    let program = "mode cga\nbits 3\nmachine vt11";
    let raster = emulator(program, Setup::raster()).info(Time::ZERO).unwrap().raster.unwrap();
    assert_eq!((raster.mode.as_str(), raster.buffer_bytes), ("cga", 640 * 200 * 3 / 8));
    assert_eq!(
        emulator(program, on_machine("atari")).info(Time::ZERO).unwrap().vector.unwrap().machine,
        "atari"
    );
    assert_eq!(
        Source::program("a.dl", "\nmode 481i").err().and_then(|error| error.line()),
        Some(2)
    );
}

#[test]
fn a_stream_of_pictures_shows_its_last() {
    let stream = "line 0 0 30 0\nshow\nline 0 0 0 40\nshow\n";
    let source = Source::read("-", stream.as_bytes(), &Default::default()).unwrap();
    let info = Emulator::new(source, &[Setup::vector()]).unwrap().info(Time::ZERO).unwrap();
    assert!((info.source.length - 40.0).abs() < 1e-9);
}
