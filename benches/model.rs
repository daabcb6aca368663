//! A still of a turning model at 1 s, which needs every refresh that the phosphors remember, beside
//! its first frame and beside release 1. Each is a whole run of the command, from OBJ file to PNG.

mod support;

use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use beamrace::picture::Solid;
use support::{command, report_cost, report_speed, time, wanted};

fn main() {
    let [current, release_1] = [command::current(), command::release_1()];
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("torus.obj");
    for (triangles, grid) in [("30,000", [150, 100]), ("100,000", [250, 200])] {
        let name = format!("a still of {triangles} triangles");
        if !wanted(&name) {
            continue;
        }
        std::fs::write(&model, torus(grid)).unwrap();
        let still = |program: &Path, at: &str| {
            let mut render = Command::new(program);
            render.arg("render").arg(&model).args(["--at", at, "-o"]);
            time(|| command::run(render.arg(folder.path().join("still.png"))))
        };
        let mut firsts = [(); 3].map(|()| still(&current, "0.02"));
        firsts.sort();
        let later = still(&current, "1");
        report_cost(&name, "its first frame", [later, firsts[1]]);
        report_speed(&name, "release 1", [later, still(&release_1, "1")]);
    }
}

/// An OBJ file with two triangles for each cell of `grid`.
fn torus(grid: [u32; 2]) -> String {
    let solid = Solid::torus(2.0, 0.8, grid);
    let mut text = String::new();
    for vertex in solid.vertices() {
        writeln!(text, "v {:.5} {:.5} {:.5}", vertex.x, vertex.y, vertex.z).unwrap();
    }
    for face in solid.faces() {
        let corners: Vec<_> = face.map(|corner| corner + 1).collect();
        for pair in corners[1..].windows(2) {
            writeln!(text, "f {} {} {}", corners[0], pair[0], pair[1]).unwrap();
        }
    }
    text
}
