//! The whole tube, driven by beams made by hand and measured against closed forms.

mod consistency;
mod look;
mod scanning;
mod strokes;
mod timing;

use std::sync::Arc;

use super::*;
use crate::display::beam::{BeamState, Drive, Pass, Path, Segment, Video};

const FRAME: Time = Time::from_seconds(1.0 / 60.0);

/// A beam whose passes all take `period`. `draw` is given the number of the pass.
struct Script<F> {
    period: Time,
    draw: F,
}

impl<F: FnMut(i64) -> (Arc<Path>, Option<Arc<Video>>)> Beam for Script<F> {
    fn pass_at(&mut self, time: Time) -> Pass {
        let number = time.periods(self.period);
        let (start, (path, video)) = (self.period * number, (self.draw)(number));
        Pass { start, end: start + self.period, path, video }
    }
}

/// A beam that draws `path` in every pass.
fn repeating(path: Path, period: Time) -> impl Beam {
    let path = Arc::new(path);
    Script { period, draw: move |_| (path.clone(), None) }
}

/// A beam that draws `path` in its first pass only.
fn once(path: Path) -> impl Beam {
    let paths = [Arc::new(path), Arc::default()];
    Script { period: FRAME, draw: move |number| (paths[usize::from(number > 0)].clone(), None) }
}

/// Lit segments through `points` that take `time` in all.
fn polyline(points: &[(f64, f64)], time: Time) -> Path {
    let segment = |(index, &to): (usize, &(f64, f64))| {
        let end = time.scaled(index as f64 / (points.len() - 1) as f64);
        Segment::new(BeamState::Draw, end, to.into(), Drive::FULL)
    };
    Path {
        from: points[0].into(),
        segments: points.iter().enumerate().skip(1).map(segment).collect(),
    }
}

fn dot(at: (f64, f64), dwell: Time) -> Path {
    Path {
        from: at.into(),
        segments: vec![Segment::new(BeamState::Point, dwell, at.into(), Drive::FULL)],
    }
}

/// A figure of `count` segments that turns from one pass to the next.
fn turning(count: usize, period: Time) -> impl Beam {
    let draw = move |number: i64| {
        let point = |index| {
            let angle = index as f64 * 40.0 / count as f64;
            (0.5 + 0.4 * (angle + 0.1 * number as f64).sin(), 0.5 + 0.4 * (1.3 * angle).cos())
        };
        (Arc::new(polyline(&(0..=count).map(point).collect::<Vec<_>>(), period.scaled(0.9))), None)
    };
    Script { period, draw }
}

/// A raster of 64 samples by `lines`, lit for four fifths of each line and 240 of 262.5 lines.
/// `color` is given the number of the pass, the sample, and the line from the top.
fn television(lines: usize, fields: usize, color: impl Fn(i64, usize, usize) -> u32) -> impl Beam {
    let draw = move |number: i64| {
        let rows = (number as usize % fields..lines).step_by(fields);
        let time = |lines_done: f64| {
            FRAME.scaled(lines_done * fields as f64 / lines as f64 * 240.0 / 262.5)
        };
        let mut segments = Vec::new();
        for (row, line) in rows.clone().enumerate() {
            let y = 1.0 - (line as f64 + 0.5) / lines as f64;
            segments.push(Segment::new(
                BeamState::HorizontalRetrace,
                time(row as f64 + 0.2),
                Point::new(0.0, y),
                Drive::OFF,
            ));
            segments.push(Segment::new(
                BeamState::Scan,
                time(row as f64 + 1.0),
                Point::new(1.0, y),
                Drive::OFF,
            ));
        }
        segments.push(Segment::new(
            BeamState::VerticalRetrace,
            FRAME,
            Point::new(0.0, 1.0),
            Drive::OFF,
        ));
        let pixels = rows.flat_map(|line| (0..64).map(move |x| (x, line)));
        let video =
            Video { width: 64, pixels: pixels.map(|(x, line)| color(number, x, line)).collect() };
        (Arc::new(Path { from: Point::new(0.0, 1.0), segments }), Some(Arc::new(video)))
    };
    Script { period: FRAME, draw }
}

fn clean(phosphor: &str, deflection: Deflection) -> TubeSpec {
    TubeSpec { clean: true, ..TubeSpec::new(Phosphor::find(phosphor).unwrap(), deflection) }
}

fn vector(phosphor: &str) -> TubeSpec {
    clean(phosphor, Deflection::Vector { spot: 0.003, storage: false })
}

fn raster(phosphor: &str, lines: usize, fields: usize) -> TubeSpec {
    clean(phosphor, Deflection::Raster { lines, interlaced: fields == 2 })
}

fn real(spec: TubeSpec) -> TubeSpec {
    TubeSpec { clean: false, ..spec }
}

fn camera(shutter: Time) -> Observer {
    Observer::Camera { shutter }
}

fn eye(flicker: Flicker) -> Observer {
    Observer::Eye { flicker, speed: 1.0, true_light: false }
}

fn millis(millis: f64) -> Time {
    Time::from_micros(millis * 1e3)
}

fn measure(
    spec: &TubeSpec,
    beam: &mut dyn Beam,
    at: Time,
    observer: Observer,
    [width, height]: [usize; 2],
) -> Light {
    let mut light = Light::new(width, height);
    let region = light.region();
    Tube::new(spec.clone()).light(beam, at, observer, &mut light, region);
    light
}

fn look(
    tube: &mut Tube,
    beam: &mut dyn Beam,
    at: Time,
    observer: Observer,
    [width, height]: [usize; 2],
) -> Image {
    let mut image = Image::new(width, height);
    let region = image.region();
    tube.render(beam, at, observer, &mut image, region);
    image
}

/// The mean of one colour over the whole image.
fn mean(light: &Light, color: usize) -> f64 {
    light.pixels().iter().map(|pixel| f64::from(pixel[color])).sum::<f64>()
        / light.pixels().len() as f64
}

/// The green light down one column.
fn column(light: &Light, x: usize) -> Vec<f32> {
    (0..light.height()).map(|y| light.pixel(x, y)[1]).collect()
}

/// The highest of `values` over the lowest.
fn spread(values: impl IntoIterator<Item = f32> + Clone) -> f32 {
    // `max` and `min` would pass over a NaN, and a negative value would make any ratio small.
    assert!(values.clone().into_iter().all(|value| value >= 0.0));
    values.clone().into_iter().fold(0.0, f32::max)
        / values.into_iter().fold(f32::INFINITY, f32::min)
}

fn green(pixel: u32) -> u8 {
    pixel.to_be_bytes()[2]
}

fn brightest(image: &Image) -> u8 {
    image.pixels().iter().copied().map(green).max().unwrap()
}

/// The largest difference between two images' codes.
fn difference(a: &Image, b: &Image) -> u8 {
    let codes = |image: &Image| {
        image.pixels().iter().flat_map(|pixel| pixel.to_be_bytes()).collect::<Vec<_>>()
    };
    codes(a).into_iter().zip(codes(b)).map(|(a, b)| a.abs_diff(b)).max().unwrap()
}

#[track_caller]
fn assert_near(value: f64, expected: f64, tolerance: f64) {
    assert!(
        (value / expected - 1.0).abs() <= tolerance,
        "{value} is not within {tolerance} of {expected}"
    );
}
