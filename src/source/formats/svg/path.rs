//! The geometry of `usvg`, as ours.

use usvg::tiny_skia_path::PathSegment;
use usvg::{Path, Transform};

use crate::geometry::{Matrix, Point, Vector};
use crate::source::formats::bezier;

pub fn matrix(Transform { sx, kx, tx, ky, sy, ty }: Transform) -> Matrix {
    Matrix::new([[sx, kx, tx], [ky, sy, ty]].map(|row| row.map(f64::from)))
}

/// Each subpath as a polyline on the page.
pub fn flatten(path: &Path, matrix: Matrix, tolerance: f64) -> Vec<Vec<Point>> {
    let place = |point: usvg::tiny_skia_path::Point| {
        matrix.apply(Point::new(point.x.into(), point.y.into()))
    };
    let mut lines: Vec<Vec<Point>> = Vec::new();
    let mut vertices = 0;
    for segment in path.data().segments() {
        if let PathSegment::MoveTo(start) = segment {
            lines.push(vec![place(start)]);
        }
        let Some(line) = lines.last_mut().filter(|_| vertices <= crate::support::limits::VERTICES)
        else {
            break;
        };
        let (current, before) = (line[line.len() - 1], line.len());
        match segment {
            PathSegment::MoveTo(_) => {}
            PathSegment::LineTo(to) => line.push(place(to)),
            PathSegment::QuadTo(control, to) => {
                let [control, to] = [control, to].map(place);
                let cubic =
                    [current, current.lerp(control, 2.0 / 3.0), to.lerp(control, 2.0 / 3.0), to];
                line.extend(bezier::chords(cubic, tolerance));
            }
            PathSegment::CubicTo(b, c, d) => {
                line.extend(bezier::chords([current, place(b), place(c), place(d)], tolerance))
            }
            PathSegment::Close => line.push(line[0]),
        }
        vertices += line.len() - before;
    }
    lines.retain(|line| {
        line.len() > 1 && line.iter().all(|point| point.x.abs() + point.y.abs() < 1e100)
    });
    lines
}

/// The points at these rising distances along `lines`, with the direction there, as far as they go.
pub fn points_along(
    lines: &[Vec<Point>],
    distances: impl Iterator<Item = f64>,
) -> Vec<(Point, Vector)> {
    let chords = lines.iter().flat_map(|line| line.array_windows());
    let (mut distances, mut travelled) = (distances.peekable(), 0.0);
    let mut points = Vec::new();
    for &[from, to] in chords {
        let Some(direction) = (to - from).unit() else { continue };
        let end = travelled + from.distance(to);
        while let Some(distance) = distances.next_if(|&distance| distance <= end) {
            points.push((from + direction * (distance - travelled), direction));
        }
        travelled = end;
    }
    points
}
