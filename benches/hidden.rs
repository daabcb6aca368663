//! Hidden parts: how the cost grows with the number of triangles, and how the methods compare.
//!
//! Each round draws a new picture of a turning scene through the whole pipeline, with no tube.
//! `cargo bench -p beamrace-benches --bench hidden -- NAME` runs the rows whose names contain NAME.

mod support;

use std::hint::black_box;
use std::sync::Arc;

use beamrace::Time;
use beamrace::emulator::{Emulator, Loading, Setup, Source};
use beamrace::geometry::{Axis, Degrees, Matrix4, Point3, Vector3};
use beamrace::picture::{Canvas, Display, Hidden, Interior, Shading, Shape, Solid};
use support::{race, report_cost, wanted};

const ROUNDS: usize = 21;

fn main() {
    let methods = [
        ("hidden lines", Setup::vector(), Hidden::Lines),
        ("depth buffer", Setup::raster(), Hidden::DepthBuffer),
        ("scan line", Setup::raster(), Hidden::ScanLine),
        ("painter", Setup::raster(), Hidden::Painter),
    ];
    for (name, setup, hidden) in methods {
        let name = format!("{name}, torus of 60,000 triangles");
        if wanted(&name) {
            let [large, small] =
                [[300, 100], [100, 30]].map(|grid| pictures(torus(grid, hidden), setup.clone()));
            report_cost(&name, "6,000", race(ROUNDS, large, small));
        }
    }
    for demo in ["horizon", "landscape", "solid", "robot", "projections"] {
        let name = format!("demo {demo}, vector");
        if wanted(&name) {
            let [vector, raster] = [Setup::vector(), Setup::raster()]
                .map(|setup| pictures(Source::demo(demo, &Loading::default()).unwrap(), setup));
            report_cost(&name, "raster", race(ROUNDS, vector, raster));
        }
    }
}

/// A tumbling torus with two triangles for each cell of `grid`. It is a plain mesh, as a file would
/// give it.
fn torus(grid: [u32; 2], hidden: Hidden) -> Source {
    let quads = Solid::torus(2.0, 0.8, grid);
    let halves = quads.faces().flat_map(|face| {
        let corners: Vec<_> = face.collect();
        [[0, 1, 2], [0, 2, 3]].map(|half| half.map(|corner| corners[corner]))
    });
    let solid = Arc::new(Solid::new(quads.vertices(), halves).unwrap());
    Source::animation(move |at| {
        let mut canvas = Canvas::default();
        let eye = Point3::new(0.0, 5.0, 7.0);
        canvas.view_mut().camera.look_at(eye, Point3::ORIGIN, Vector3::Y).unwrap();
        let style = canvas.style_mut();
        (style.space.hidden, style.space.shading) = (hidden, Shading::Flat);
        style.area.interior = Interior::Solid;
        canvas.transform(Matrix4::rotate_about(Axis::Z, Degrees(60.0 * at.seconds())));
        canvas.add(Shape::Solid(solid.clone()));
        canvas.finish()
    })
}

/// The work of making each round's picture: a refresh buffer, or a display file.
fn pictures(source: Source, setup: Setup) -> impl FnMut(usize) {
    let display = setup.display;
    let mut emulator = Emulator::new(source, &[setup]).unwrap();
    move |round| {
        let at = Time::from_seconds(round as f64 / 60.0);
        match display {
            Display::Raster => drop(black_box(emulator.buffer(at).unwrap())),
            _ => drop(black_box(emulator.info(at).unwrap())),
        }
    }
}
