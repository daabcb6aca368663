//! 100,000 joined lines of 8 units that move each frame, on the whole vector tube, beside
//! `vello_cpu` stroking the same polyline at its best setting, which is found by trying.

mod support;

use std::fmt::Write;
use std::io;
use std::path::Path;
use std::process::Command;

use beamrace::Time;
use beamrace::emulator::{Audience, Emulator, Setup, Source};
use beamrace::geometry::{Matrix, Point};
use beamrace::image::Image;
use beamrace::picture::{Canvas, Shape};
use support::command::{self, Film};
use support::{best_setting, race, report_speed, wanted};
use vello_cpu::kurbo::{Affine, BezPath, Cap, Join, Stroke};
use vello_cpu::{Level, Pixmap, RenderContext, RenderSettings, Resources, color::palette::css};

const LINES: usize = 100_000;
const SIZE: [u16; 2] = [1440, 1080];
/// The list takes a thirtieth of a second, so each frame shows a refresh of its own.
const FPS: u32 = 30;
/// The length of a film. The time to start the program and read the list is shared among these.
const FRAMES: u32 = 120;

/// A random walk over the whole screen, which turns back at the edges.
const WALK: &str = "
translate (8 * cos(90 * t)) (8 * sin(90 * t))
let x = 512
let y = 384
move x y
repeat 100000
  let a = 360 * rand()
  let dx = 8 * cos(a)
  let dy = 8 * sin(a)
  if abs(x + dx - 512) > 500
    let dx = -dx
  end
  if abs(y + dy - 384) > 370
    let dy = -dy
  end
  let x = x + dx
  let y = y + dy
  draw x y
end";

/// A smooth curve that winds out from the middle.
const SPIRAL: &str = "
let a = 40 * t
move (512 + 20 * cos(a)) (384 + 20 * sin(a))
repeat 100000 as i
  let r = 20 + 0.0036 * i
  let a = a + 458.4 / r
  draw (512 + r * cos(a)) (384 + r * sin(a))
end";

fn main() -> io::Result<()> {
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("lines.dl");
    for (figure, program) in [("walk", WALK), ("spiral", SPIRAL)] {
        let forms = ["library", "loop through `render -o -`", "literal through `render -o -`"];
        let [library, looped, written_out] = forms.map(|form| format!("{figure}, {form}"));
        if ![&library, &looped, &written_out].iter().any(|name| wanted(name)) {
            continue;
        }
        std::fs::write(&file, program)?;
        let points = polyline(&file)?;
        let mut peer = Peer::at_its_best(&points);
        if wanted(&library) {
            race_library(&library, &points, &mut peer);
        }
        for (name, program) in [(looped, program), (written_out, &literal(&points))] {
            if wanted(&name) {
                std::fs::write(&file, program)?;
                race_command(&name, &file, &mut peer);
            }
        }
    }
    Ok(())
}

fn race_library(name: &str, points: &[Point], peer: &mut Peer) {
    let points = points.to_vec();
    let source = Source::animation(move |time| {
        let mut canvas = Canvas::default();
        canvas.transform(Matrix::translate(sway(time.seconds()), 0.0));
        canvas.add(Shape::Polyline(points.clone()));
        canvas.finish()
    });
    let mut emulator = Emulator::new(source, &[Setup::vector()]).expect("there is a display");
    emulator.set_audience(Audience::Film);
    let mut image = Image::new(SIZE[0].into(), SIZE[1].into());
    let ours = |frame: usize| {
        let at = Time::from_seconds(frame as f64 / f64::from(FPS));
        emulator.render(at, &mut image).expect("the picture is valid");
    };
    let times = race(40, ours, |frame| peer.draw(frame));
    report_speed(name, &peer.name, times);
}

/// The film goes through a pipe, and every byte of it is read.
fn race_command(name: &str, source: &Path, peer: &mut Peer) {
    const PEER_FRAMES: u32 = 10;
    let options = &["--display", "vector"];
    let film =
        Film { source, options, size: SIZE.map(usize::from), fps: FPS.into(), frames: FRAMES };
    let ours = |_| film.read(&command::current());
    let [ours, theirs] = race(3, ours, |_| (0..PEER_FRAMES).for_each(|n| peer.draw(n as usize)));
    report_speed(name, &peer.name, [ours / FRAMES, theirs / PEER_FRAMES]);
}

/// The polyline that a program draws at time 0, in the units of the screen.
fn polyline(program: &Path) -> io::Result<Vec<Point>> {
    let table = Command::new(command::current()).arg("beam").arg(program).output()?.stdout;
    let mut points = Vec::new();
    for row in csv::Reader::from_reader(&table[..]).deserialize() {
        let (_, ends, kind): ([f64; 2], [[f64; 2]; 2], String) = row?;
        if kind == "draw" {
            let new = &ends[usize::from(!points.is_empty())..];
            points.extend(new.iter().map(|[x, y]| Point::new(1024.0 * x, 768.0 * y)));
        }
    }
    assert_eq!(points.len(), LINES + 1);
    Ok(points)
}

/// A program with a line of text for each line of the polyline.
fn literal(points: &[Point]) -> String {
    let mut program = String::from("translate (4 * sin(90 * t)) 0\n");
    for (index, point) in points.iter().enumerate() {
        let verb = if index == 0 { "move" } else { "draw" };
        writeln!(program, "{verb} {:.3} {:.3}", point.x, point.y).expect("a string has room");
    }
    program
}

/// How far the polyline has moved to the right.
fn sway(seconds: f64) -> f64 {
    4.0 * (90.0 * seconds).to_radians().sin()
}

/// Plain antialiased strokes, a pixel and a half wide like the tube's, with the cheapest joins and caps.
struct Peer {
    /// With its setting.
    name: String,
    paths: Vec<BezPath>,
    context: RenderContext,
    resources: Resources,
    pixels: Pixmap,
}

impl Peer {
    /// It shares work among its threads by path, so the length of a path matters. Its workers are
    /// besides the caller's thread, and it may have as many of them as the tube has threads.
    fn at_its_best(points: &[Point]) -> Self {
        let threads = rayon::current_num_threads() as u16;
        let mut workers = vec![0, threads - 1, threads];
        workers.dedup();
        let lengths = [8, 32, 128, 512, 4096, LINES];
        let settings =
            workers.into_iter().flat_map(|workers| lengths.map(|lines| (lines, workers)));
        let best = best_setting(settings, |setting| {
            let mut peer = Self::new(points, setting);
            move |frame| peer.draw(frame)
        });
        Self::new(points, best)
    }

    fn new(points: &[Point], (lines, num_threads): (usize, u16)) -> Self {
        let [width, height] = SIZE;
        let scale = f64::from(height) / 768.0;
        let place = |point: &Point| (point.x * scale, (768.0 - point.y) * scale);
        let path = |start: usize| {
            let mut path = BezPath::new();
            path.move_to(place(&points[start]));
            points[start + 1..].iter().take(lines).for_each(|point| path.line_to(place(point)));
            path
        };
        let settings = RenderSettings { level: Level::new(), num_threads };
        Self {
            name: format!("vello_cpu with paths of {lines} lines and {num_threads} workers"),
            paths: (0..LINES).step_by(lines).map(path).collect(),
            context: RenderContext::new_with(width, height, settings),
            resources: Resources::new(),
            pixels: Pixmap::new(width, height),
        }
    }

    fn draw(&mut self, frame: usize) {
        let context = &mut self.context;
        context.reset();
        context.set_transform(Affine::translate((sway(frame as f64 / f64::from(FPS)), 0.0)));
        context.set_paint(css::LIME);
        context.set_stroke(Stroke::new(1.5).with_join(Join::Bevel).with_caps(Cap::Butt));
        self.paths.iter().for_each(|path| context.stroke_path(path));
        context.flush();
        context.render(&mut self.pixels, &mut self.resources);
    }
}
