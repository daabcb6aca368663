//! Lines and polygons into the refresh buffer, beside `clipline` and `tiny-skia`.
//!
//! The peers get finished device coordinates. Where our side paints a picture, it also pays for the
//! viewing transformation, for rounding and for the attributes. Both sides clear their buffers,
//! and have one thread. Each peer is tried in the ways that it can draw these, and the fastest counts.

mod support;

use std::f64::consts::TAU;
use std::hint::black_box;

use beamrace::emulator::{Bits, RefreshBuffer};
use beamrace::geometry::{Device, Pixel, Point};
use beamrace::picture::{Canvas, Interior, Picture, Shape};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};
use support::{best_setting, race, report_speed, wanted};
use tiny_skia::{BlendMode, FillRule};

const WIDTH: usize = 1440;
const HEIGHT: usize = 1080;
const ROUNDS: usize = 15;

fn main() {
    let random = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    if wanted("lines, short and joined") {
        let mut pen = Pixel::new(WIDTH as i64 / 2, HEIGHT as i64 / 2);
        let stroke = |_| {
            let (from, (sin, cos)) = (pen, random.random_range(0.0..TAU).sin_cos());
            pen.x = (pen.x + (8.0 * cos).round() as i64).clamp(0, WIDTH as i64 - 1);
            pen.y = (pen.y + (8.0 * sin).round() as i64).clamp(0, HEIGHT as i64 - 1);
            [from, pen]
        };
        race_lines("lines, short and joined", &Vec::from_iter((0..100_000).map(stroke)));
    }
    for (name, count, length) in [
        ("lines, short and scattered", 100_000, 8.0),
        ("lines, medium", 20_000, 100.0),
        ("lines, long and clipped", 3_000, 1500.0),
    ] {
        if wanted(name) {
            let ends = |_| ring(random, 2, length / 2.0).map(Pixel::nearest).collect::<Vec<_>>();
            race_lines(name, &Vec::from_iter((0..count).map(ends).map(|ends| [ends[0], ends[1]])));
        }
    }
    for (name, count, vertices, radius) in [
        ("polygons, small triangles", 10_000, 3, 12.0),
        ("polygons, medium", 1_000, 8, 80.0),
        ("polygons, large and clipped", 50, 40, 600.0),
    ] {
        if wanted(name) {
            let rings = (0..count).map(|_| ring(random, vertices, radius).collect());
            race_polygons(name, &rings.collect::<Vec<_>>());
        }
    }
}

/// Points at equal angles round a place on the screen, each about `radius` from it.
fn ring(
    random: &mut Xoshiro256PlusPlus,
    count: usize,
    radius: f64,
) -> impl Iterator<Item = Point<Device>> {
    let [x, y, start] = [WIDTH as f64, HEIGHT as f64, TAU].map(|end| random.random_range(0.0..end));
    (0..count).map(move |index| {
        let (sin, cos) = (start + TAU * index as f64 / count as f64).sin_cos();
        let distance = radius * random.random_range(0.5..1.5);
        Point::new(x + distance * cos, y + distance * sin)
    })
}

/// What `draw` adds to a canvas whose coordinates are pixels.
fn picture(draw: impl FnOnce(&mut Canvas)) -> Picture {
    let mut canvas = Canvas::default();
    canvas.view_mut().pixels = true;
    draw(&mut canvas);
    canvas.finish()
}

fn painter(picture: Picture) -> impl FnMut(usize) {
    let mut buffer = RefreshBuffer::new(WIDTH, HEIGHT, Bits::TwentyFour, true);
    move |_| black_box(&mut buffer).paint(&picture).unwrap()
}

fn race_lines(name: &str, lines: &[[Pixel; 2]]) {
    let mut buffer = RefreshBuffer::new(WIDTH, HEIGHT, Bits::TwentyFour, true);
    let direct = |round| {
        buffer.clear(0);
        lines.iter().for_each(|&[from, to]| buffer.draw_line(from, to, round as u32));
        black_box(&mut buffer);
    };
    let painted = painter(picture(|canvas| {
        for [from, to] in lines {
            canvas.move_to(from.centre().cast());
            canvas.draw_to(to.centre().cast());
        }
    }));
    let ways = [LineWay::ClipAll, LineWay::ClipCrossing];
    let way = best_setting(ways, |way| peer_lines(lines, way));
    let peer = format!("clipline ({way:?})");
    report_speed(name, &peer, race(ROUNDS, direct, peer_lines(lines, way)));
    let times = race(ROUNDS, painted, peer_lines(lines, way));
    report_speed(&format!("{name}, as a picture"), &peer, times);
}

/// Which lines go through `clipline`'s clipper.
#[derive(Clone, Copy, Debug, PartialEq)]
enum LineWay {
    ClipAll,
    /// A line with both ends on the screen takes its plain iterator.
    ClipCrossing,
}

fn peer_lines(lines: &[[Pixel; 2]], way: LineWay) -> impl FnMut(usize) {
    let mut pixels = vec![0_u32; WIDTH * HEIGHT];
    let clip = clipline::Clip::<i32>::from_size(WIDTH as u32, HEIGHT as u32).unwrap();
    let ends = |ends: &[Pixel; 2]| ends.map(|end| [end.x as i32, end.y as i32]);
    let lines: Vec<_> = lines.iter().map(ends).collect();
    move |round| {
        pixels.fill(0);
        let mut set = |x: usize, y: usize| pixels[y * WIDTH + x] = round as u32;
        for &[[x0, y0], [x1, y1]] in &lines {
            let end = clip.point_proj(x1, y1);
            if way == LineWay::ClipCrossing && end.is_some() && clip.point_proj(x0, y0).is_some() {
                let line = clipline::LineB::<i32>::new(x0, y0, x1, y1);
                line.for_each(|(x, y)| set(x as usize, y as usize));
            } else if let Some(line) = clip.line_b_proj(x0, y0, x1, y1) {
                line.for_each(|(x, y)| set(x as usize, y as usize));
            }
            // Its lines stop one pixel short of their ends.
            if let Some((x, y)) = end {
                set(x as usize, y as usize);
            }
        }
        black_box(&mut pixels);
    }
}

fn race_polygons(name: &str, rings: &[Vec<Point<Device>>]) {
    let ours = painter(picture(|canvas| {
        canvas.style_mut().area.interior = Interior::Solid;
        for ring in rings {
            canvas.add(Shape::Polygon(vec![ring.iter().map(|point| point.cast()).collect()]));
        }
    }));
    // No ring crosses itself, so both rules fill the same pixels.
    let rules = [FillRule::EvenOdd, FillRule::Winding];
    let blends = [BlendMode::Source, BlendMode::SourceOver];
    let settings = blends.into_iter().flat_map(|blend| rules.map(|rule| (rule, blend)));
    let best = best_setting(settings, |setting| peer_polygons(rings, setting));
    let times = race(ROUNDS, ours, peer_polygons(rings, best));
    report_speed(&format!("{name}, as a picture"), &format!("tiny-skia {best:?}"), times);
}

fn peer_polygons(
    rings: &[Vec<Point<Device>>],
    (rule, blend_mode): (FillRule, BlendMode),
) -> impl FnMut(usize) {
    let mut pixmap = tiny_skia::Pixmap::new(WIDTH as u32, HEIGHT as u32).unwrap();
    let mut paint = tiny_skia::Paint { anti_alias: false, blend_mode, ..Default::default() };
    let paths: Vec<_> = rings.iter().map(|ring| peer_path(ring)).collect();
    move |round| {
        pixmap.data_mut().fill(0);
        paint.set_color_rgba8(round as u8, 128, 255, 255);
        for path in &paths {
            pixmap.fill_path(path, &paint, rule, Default::default(), None);
        }
        black_box(&mut pixmap);
    }
}

fn peer_path(ring: &[Point<Device>]) -> tiny_skia::Path {
    let mut path = tiny_skia::PathBuilder::new();
    path.move_to(ring[0].x as f32, ring[0].y as f32);
    ring[1..].iter().for_each(|point| path.line_to(point.x as f32, point.y as f32));
    path.close();
    path.finish().unwrap()
}
