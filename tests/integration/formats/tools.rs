//! Reading what gnuplot and plotutils write, and having plotutils and hp2xx read what we write.

use std::process::Command;

use super::{SKETCH, Segment, assert_same_shape, length, segments};
use crate::support::Folder;

/// The standard output of a tool that must succeed.
fn run(folder: &Folder, command: &str) -> Vec<u8> {
    let words = shlex::split(command).unwrap();
    let output =
        Command::new(&words[0]).args(&words[1..]).current_dir(folder.path("")).output().unwrap();
    assert!(output.status.success(), "{command}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}

/// A folder with 101 points of sin x, from 0 to 5, in `data`; and the segments between them.
fn sine() -> (Folder, Vec<Segment>) {
    let points: Vec<_> = (0..=100).map(|n| f64::from(n) / 20.0).map(|x| (x, x.sin())).collect();
    let folder = Folder::new();
    folder.write("data", points.iter().map(|(x, y)| format!("{x} {y}\n")).collect::<String>());
    (folder, points.array_windows().map(|&[(x0, y0), (x1, y1)]| [x0, y0, x1, y1]).collect())
}

/// Finds the longest run of short joined segments that goes steadily to the right.
fn assert_plots(folder: &Folder, curve: &[Segment], command: &str) {
    folder.write("plot", run(folder, command));
    assert_eq!(folder.json("info plot --json")["warnings"], serde_json::json!([]), "{command}");
    let mut drawn = segments(folder, "plot");
    drawn.retain(|[x0, _, x1, _]| (1e-9..0.1).contains(&(x1 - x0)));
    let runs = drawn.chunk_by(|a, b| a[2..] == b[..2]);
    assert_same_shape(runs.max_by(|a, b| length(a).total_cmp(&length(b))).unwrap(), curve, command);
}

#[test]
#[ignore = "needs gnuplot"]
fn every_terminal_of_gnuplot_gives_the_plotted_curve() {
    let (folder, curve) = sine();
    for terminal in ["tek40xx", "xterm", "vttek", "hpgl", "pcl5", "svg"] {
        let script = format!("set term {terminal}; set title 'Sine'; plot 'data' with lines");
        assert_plots(&folder, &curve, &format!("gnuplot -e \"{script}\""));
    }
}

#[test]
#[ignore = "needs plotutils"]
fn every_format_of_graph_gives_the_plotted_curve() {
    let (folder, curve) = sine();
    for format in ["tek", "hpgl", "pcl", "svg"] {
        assert_plots(&folder, &curve, &format!("graph -T {format} -L Sine data"));
    }
}

/// Has `command` turn our export into SVG, and compares the shapes.
fn assert_read_by(extension: &str, command: &str) {
    let folder = Folder::with_program(SKETCH);
    folder.stdout(&format!("convert a.dl -o b.{extension}"));
    folder.write("theirs.svg", run(&folder, command));
    assert_same_shape(&segments(&folder, "a.dl"), &segments(&folder, "theirs.svg"), command);
}

#[test]
#[ignore = "needs plotutils"]
fn tek2plot_reads_what_we_write() {
    assert_read_by("tek", "tek2plot -T svg b.tek");
}

#[test]
#[ignore = "needs hp2xx"]
fn hp2xx_reads_what_we_write() {
    // Unless its page starts at the origin, hp2xx puts part of the drawing outside the view box.
    assert_read_by("hpgl", "hp2xx -q -x0 -y0 -m svg -f - b.hpgl");
}
