//! Exposure, the knobs, the cabinet and the storage tube, as an image shows them.

use super::*;

const SIZE: [usize; 2] = [320, 240];

fn still(spec: TubeSpec, beam: &mut dyn Beam, at: Time) -> Image {
    look(&mut Tube::new(spec), beam, at, eye(Flicker::Off), SIZE)
}

fn line(time: Time) -> Path {
    polyline(&[(0.1, 0.502), (0.9, 0.502)], time)
}

#[test]
fn a_line_is_well_exposed_on_a_fast_machine_and_on_a_slow_one() {
    let [fast, slow] = [(0.01, 16.0), (80.0, 100.0)].map(|(time, period)| {
        still(vector("p4"), &mut repeating(line(millis(time)), millis(period)), Time::SECOND)
    });
    assert!(brightest(&fast) > 230, "{}", brightest(&fast));
    assert!(difference(&fast, &slow) <= 1, "{}", difference(&fast, &slow));
}

#[test]
fn a_crowded_picture_is_neither_burnt_out_nor_dark() {
    let rows = (0..2000).map(|row| (f64::from(row % 2), f64::from(row) / 2000.0));
    let image = still(
        vector("p39"),
        &mut repeating(polyline(&rows.collect::<Vec<_>>(), FRAME), FRAME),
        Time::SECOND,
    );
    assert!((140..220).contains(&green(image.pixel(160, 120))));
}

#[test]
fn a_dim_stroke_is_dim_and_a_picture_drawn_once_fades() {
    let mut dim = line(millis(1.0));
    dim.segments[0].drive = Drive([0.1; 3]);
    assert!((90..170).contains(&brightest(&still(
        vector("p4"),
        &mut repeating(dim, FRAME),
        Time::SECOND
    ))));
    let fading = [20.0, 100.0, 250.0, 1000.0]
        .map(|at| brightest(&still(vector("p39"), &mut once(line(millis(1.0))), millis(at))));
    assert!(fading.is_sorted_by(|a, b| a > b) && fading[0] > 150 && fading[3] == 0, "{fading:?}");
}

#[test]
fn a_clean_raster_keeps_the_codes_of_its_dark_and_middle_greys() {
    for code in [0, 20, 64, 128, 170] {
        let image = still(
            raster("p22", 240, 1),
            &mut television(240, 1, |_, _, _| u32::from(code) * 0x010101),
            Time::SECOND,
        );
        assert!(green(image.pixel(160, 120)).abs_diff(code) <= 2, "{code}");
    }
}

#[test]
fn contrast_scales_the_light_and_focus_spreads_it() {
    let with = |knobs| {
        measure(
            &TubeSpec { knobs, ..vector("p4") },
            &mut once(line(millis(1.0))),
            FRAME,
            camera(FRAME),
            SIZE,
        )
    };
    let plain = Knobs::default();
    let [normal, half, soft] =
        [plain, Knobs { contrast: 0.5, ..plain }, Knobs { focus: 0.8, ..plain }].map(with);
    assert_near(mean(&half, 1), mean(&normal, 1) / 2.0, 1e-4);
    assert_near(mean(&soft, 1), mean(&normal, 1), 0.01);
    assert!(soft.pixel(160, 119)[1] < 0.35 * normal.pixel(160, 119)[1]);
}

#[test]
fn brightness_shows_the_dark_moves_of_a_vector_display() {
    let mut path = line(millis(1.0));
    path.segments.push(Segment::new(
        BeamState::Move,
        millis(1.1),
        Point::new(0.1, 0.1),
        Drive::OFF,
    ));
    let at = |brightness| {
        let spec = TubeSpec { knobs: Knobs { brightness, ..Knobs::default() }, ..vector("p4") };
        green(still(spec, &mut repeating(path.clone(), FRAME), Time::SECOND).pixel(160, 167))
    };
    assert!(at(0.0) == 0 && at(1.0) > 30);
}

#[test]
fn the_halo_falls_off_smoothly_all_round_a_spot() {
    let light = measure(
        &real(vector("p4")),
        &mut once(dot((0.5, 0.5), millis(1.0))),
        FRAME,
        camera(FRAME),
        [800, 600],
    );
    assert!((404..520).all(|x| light.pixel(x, 300)[1] > light.pixel(x + 1, 300)[1]));
    let around = [(440, 300), (359, 300), (400, 340), (400, 259), (428, 328), (371, 271)];
    assert!(spread(around.map(|(x, y)| light.pixel(x, y)[1])) < 1.3);
}

#[test]
fn a_render_paints_its_whole_region_and_nothing_else() {
    let region = Region { x: 7, y: 3, width: 101, height: 150 };
    let mut image = Image::new(120, 160);
    image.pixels_mut().fill(u32::MAX);
    Tube::new(real(vector("p1"))).render(
        &mut turning(9, FRAME),
        FRAME,
        Observer::default(),
        &mut image,
        region,
    );
    for (index, &pixel) in image.pixels().iter().enumerate() {
        let inside = (7..108).contains(&(index % 120)) && (3..153).contains(&(index / 120));
        assert_eq!(pixel <= 0xffffff, inside);
    }
}

#[test]
fn a_magnifier_shows_the_stripes_of_a_grille() {
    let zoom = Some(crate::geometry::Rect::new(0.48, 0.48, 0.52, 0.52));
    let spec = TubeSpec { zoom, mask: Mask::Grille, ..real(raster("p22", 480, 2)) };
    let light = measure(
        &spec,
        &mut television(480, 2, |_, _, _| 0xffffff),
        FRAME * 4,
        eye(Flicker::Off),
        SIZE,
    );
    for color in 0..3 {
        let alone = |pixel: &&[f32; 3]| pixel[color] > 0.8 * pixel.iter().sum::<f32>();
        assert!(light.pixels().iter().filter(alone).count() > light.pixels().len() / 5);
    }
}

/// Writes a line and a write-through line in its first second, and is erased at the third.
struct Terminal;

impl Beam for Terminal {
    fn pass_at(&mut self, time: Time) -> Pass {
        let mut page = polyline(&[(0.1, 0.502), (0.9, 0.502), (0.9, 0.1)], Time::SECOND);
        page.segments[1].write_through = true;
        let start = Time::SECOND * time.periods(Time::SECOND);
        let path = Arc::new(if start == Time::ZERO { page } else { Path::default() });
        Pass { start, end: start + Time::SECOND, path, video: None }
    }

    fn last_erase(&mut self, time: Time) -> Time {
        Time::SECOND * if time >= Time::SECOND * 3 { 3 } else { 0 }
    }
}

#[test]
fn a_storage_tube_writes_brightly_holds_dimly_and_erases_with_a_flash() {
    let mut tube = Tube::new(clean("p1", Deflection::Vector { spot: 0.003, storage: true }));
    let mut seen = |seconds| {
        let image =
            look(&mut tube, &mut Terminal, Time::from_seconds(seconds), Observer::default(), SIZE);
        [(150, 119), (287, 160), (50, 50)].map(|(x, y)| green(image.pixel(x, y)))
    };
    assert_eq!(seen(0.1), [0, 0, 0]);
    assert!(matches!(seen(0.25), [250..=255, 0, 0]));
    assert!(seen(0.73)[1] > 200);
    let held = seen(1.5);
    assert!((150..230).contains(&held[0]) && held[1..] == [0, 0] && seen(2.9) == held);
    assert!(seen(3.05).iter().all(|&code| code > 180));
    assert_eq!(seen(4.5), [0, 0, 0]);
    assert_eq!(seen(2.0), held);
}
