//! Where the energy of a vector beam goes.

use super::*;

const SIZE: [usize; 2] = [200, 200];

/// All the light that one pass ever gives, as a mean over a second.
fn whole(spec: &TubeSpec, path: Path, size: [usize; 2]) -> Light {
    measure(spec, &mut once(path), Time::SECOND, camera(Time::SECOND), size)
}

fn sharp() -> TubeSpec {
    clean("p1", Deflection::Vector { spot: 0.0005, storage: false })
}

#[test]
fn lines_of_one_length_give_the_same_light_at_any_angle() {
    for spec in [vector("p1"), sharp()] {
        for degrees in (0..180).step_by(7) {
            for length in [0.002, 0.008, 0.03, 0.7] {
                let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
                let end = |side: f64| (0.5013 + side * length * cos, 0.4991 + side * length * sin);
                let light = whole(&spec, polyline(&[end(-0.5), end(0.5)], millis(1.0)), SIZE);
                assert_near(mean(&light, 1), 0.001, 0.02);
            }
        }
    }
}

#[test]
fn a_point_gives_the_light_of_its_dwell_in_an_image_of_any_size() {
    for (micros, size) in [(1.0, SIZE), (7.0, [333, 100]), (2000.0, [64, 480])] {
        for offset in [0.0, 0.0011, 0.0025] {
            let light = whole(&sharp(), dot((0.5 + offset, 0.3), Time::from_micros(micros)), size);
            assert_near(mean(&light, 1), micros * 1e-6, 0.01);
        }
    }
}

#[test]
fn light_is_in_proportion_to_the_drive_of_each_gun() {
    let mut path = dot((0.5, 0.5), millis(1.0));
    path.segments[0].drive = Drive([1.0, 0.25, 0.0]);
    let light = whole(&vector("p22"), path, SIZE);
    assert_near(mean(&light, 0), 1e-3, 0.005);
    assert_near(mean(&light, 1), 0.25e-3, 0.005);
    assert_eq!(mean(&light, 2), 0.0);
}

#[test]
fn a_line_of_many_pieces_has_no_beads() {
    for pieces in [3, 20, 61, 150, 270, 1000] {
        let point = |index| 0.1 + 0.8 * f64::from(index) / f64::from(pieces);
        let points: Vec<_> = (0..=pieces).map(|index| (0.5, point(index))).collect();
        let light = whole(&sharp(), polyline(&points, millis(1.0)), SIZE);
        assert!(spread(column(&light, 100)[30..170].iter().copied()) < 1.02, "{pieces}");
    }
}

#[test]
fn a_line_that_is_nearly_level_has_the_same_light_in_every_column() {
    let light = whole(&sharp(), polyline(&[(0.0, 0.49), (1.0, 0.51)], millis(1.0)), SIZE);
    assert!(spread((10..190).map(|x| column(&light, x).iter().sum())) < 1.02);
}

#[test]
fn the_spot_is_a_gaussian_of_the_stated_width() {
    let spec = clean("p1", Deflection::Vector { spot: 0.05, storage: false });
    let profile =
        column(&whole(&spec, polyline(&[(0.0, 0.5), (1.0, 0.5)], millis(1.0)), SIZE), 100);
    let peak = 1e-3 / (0.05 * std::f32::consts::TAU.sqrt());
    for (y, light) in profile.into_iter().enumerate() {
        let sigmas = (y as f32 - 99.5) / 10.0;
        assert!((light / peak - (-sigmas * sigmas / 2.0).exp()).abs() < 0.075, "{y}");
    }
}

/// The variance of a `profile`, and its greatest distance from the Gaussian that has the same area,
/// mean and variance, over that Gaussian's peak.
fn against_a_gaussian(profile: &[f32]) -> (f64, f64) {
    let samples = || (0..).zip(profile).map(|(y, &light)| (f64::from(y), f64::from(light)));
    let area: f64 = samples().map(|(_, light)| light).sum();
    let mean = samples().map(|(y, light)| y * light).sum::<f64>() / area;
    let variance = samples().map(|(y, light)| (y - mean).powi(2) * light).sum::<f64>() / area;
    let peak = area / (variance * std::f64::consts::TAU).sqrt();
    let error =
        |(y, light): (f64, f64)| light / peak - (-(y - mean).powi(2) / (2.0 * variance)).exp();
    (variance, samples().map(error).fold(0.0, |most, error| error.abs().max(most)))
}

#[test]
fn a_line_is_within_three_percent_of_the_gaussian_with_its_variance() {
    for sigma in [1.0, 2.5, 10.0] {
        let spec = clean("p1", Deflection::Vector { spot: sigma as f32 / 200.0, storage: false });
        for height in [0.5, 0.5013] {
            let line = polyline(&[(0.0, height), (1.0, height)], millis(1.0));
            let (variance, error) = against_a_gaussian(&column(&whole(&spec, line, SIZE), 100));
            // A pixel adds a variance of 1/12.
            assert_near(variance, sigma * sigma + 1.0 / 12.0, 0.02);
            assert!(error < 0.03, "{sigma}: {error}");
        }
    }
}

#[test]
fn a_point_is_a_gaussian_too() {
    let spec = clean("p1", Deflection::Vector { spot: 0.03, storage: false });
    let light = whole(&spec, dot((0.5025, 0.5), millis(1.0)), SIZE);
    let (variance, error) = against_a_gaussian(&column(&light, 100));
    assert_near(variance, 36.0, 0.01);
    assert!(error < 0.03, "{error}");
}

#[test]
fn the_origin_is_at_the_bottom_left_and_all_else_is_black() {
    let light = whole(&vector("p1"), dot((0.1025, 0.2025), millis(1.0)), SIZE);
    assert!(light.pixel(20, 159)[1] > 0.0);
    for (index, pixel) in light.pixels().iter().enumerate() {
        let (x, y) = (index % 200, index / 200);
        assert!(pixel[1] <= light.pixel(20, 159)[1]);
        assert!(*pixel == [0.0; 3] || (x.abs_diff(20) < 3 && y.abs_diff(159) < 3));
    }
}

#[test]
fn a_shutter_catches_only_the_part_of_a_line_drawn_while_it_is_open() {
    let mut beam = once(polyline(&[(0.5, 1.0), (0.5, 0.0)], millis(10.0)));
    let spec = TubeSpec { persistence: Some(Time::from_micros(1.0)), ..vector("p1") };
    let lit = column(&measure(&spec, &mut beam, millis(6.0), camera(millis(2.0)), SIZE), 100);
    let rows: Vec<_> = (0..200).filter(|&y| lit[y] > lit[100] / 2.0).collect();
    assert_eq!(rows, (80..120).collect::<Vec<_>>());
}

#[test]
fn a_list_too_long_to_hold_at_once_loses_no_light() {
    let light = measure(
        &vector("p31"),
        &mut turning(140_000, Time::SECOND),
        Time::SECOND,
        camera(Time::SECOND),
        SIZE,
    );
    assert_near(mean(&light, 1), 0.9, 0.005);
}

#[test]
fn wild_coordinates_and_tiny_regions_draw_nothing_wrong() {
    let wild = [(0.5, 0.5), (1e30, -1e30), (f64::NAN, 0.5), (-4e3, 0.5), (f64::INFINITY, 2.0)];
    for size in [[0, 0], [1, 1], [3, 200], [200, 2], [40, 30]] {
        let light = whole(&real(vector("p7")), polyline(&wild, millis(1.0)), size);
        assert!(light.pixels().as_flattened().iter().all(|value| value.is_finite()));
        let mut beam = television(480, 2, |_, _, _| 0xffffff);
        let light =
            measure(&real(raster("p22", 480, 2)), &mut beam, millis(50.0), camera(FRAME), size);
        assert!(light.pixels().as_flattened().iter().all(|value| (0.0..4.0).contains(value)));
    }
}
