//! Points on their way from the world to the normalised view volume, a matrix at a time.

use super::arguments::MAIN;
use super::mark::closed;
use super::side_view::{axes, seen};
use super::{Arguments, Cell, Mark, Trace, cells};
use crate::clip::volume::region_code;
use crate::geometry::{Matrix4, Point, Point3, Point4, Rect};
use crate::picture::{Camera, Stance};
use crate::pipeline::three_d::ViewVolume;
use crate::support::diagnostic::{Diagnostic, Result};

pub(super) fn project(arguments: &mut Arguments) -> Result<Trace> {
    let points = arguments.points_in_space(MAIN)?;
    let volume = view_volume(arguments)?;

    let kind = if volume.is_perspective { "A perspective" } else { "A parallel" };
    let title = format!("{kind} view volume, normalised");
    let mut trace = Trace::new(title, &["step", "row", "matrix", "composite", "points"]);
    let [u, v, n] = volume.stance.axes.map(Cell::from);
    trace.note(format!("u = {u}, v = {v}, n = {n}"));
    trace.note("Each step takes four rows. The points stand in columns, as x, y, z and w.");

    let mut composite = Matrix4::IDENTITY;
    trace.given = marks_at(&volume, &points, &composite);
    trace.rows_in_step = Some(4);
    for stage in volume.stages() {
        composite = composite.then(&stage.matrix);
        let moved: Vec<_> = points.iter().map(|&p| coordinates(composite.project(p))).collect();
        if !moved.iter().chain(&composite.rows).flatten().all(|number| number.is_finite()) {
            return Err(Diagnostic::error(format!("the numbers overflow at {}", stage.symbol)));
        }
        trace.outcome = marks_at(&volume, &points, &composite);
        trace.outcome.push(Mark::Apart);
        let mut marks = trace.outcome.clone();
        let symbol = format!("{}:", stage.symbol);
        let steps = [&*symbol, stage.purpose, "", ""];
        for (row, name) in ["x", "y", "z", "w"].into_iter().enumerate() {
            let [own, so_far] = [stage.matrix, composite].map(|m| Cell::list(m.rows[row]));
            let across = Cell::list(moved.iter().map(|point| point[row]));
            trace.push(cells![steps[row], name, own, so_far, across], marks.drain(..));
        }
    }
    conclude(&mut trace, &points, &composite);
    Ok(trace)
}

fn view_volume(arguments: &Arguments) -> Result<ViewVolume> {
    let triple = |flag| arguments.exactly::<3>(flag);
    let stance =
        Stance::new(triple("--vrp")?.into(), triple("--vpn")?.into(), triple("--vup")?.into())?;
    let (prp, [front, back]) = (triple("--prp")?.into(), arguments.exactly("--depth")?);
    Camera { prp: Some(prp), depth: Some([front, back]), ..Camera::default() }.check()?;
    let [u_min, v_min, u_max, v_max] = arguments.exactly("--window")?;
    if u_min >= u_max || v_min >= v_max {
        return Err(Diagnostic::error("`--window` needs each minimum below its maximum"));
    }
    let (window, is_perspective) =
        (Rect::new(u_min, v_min, u_max, v_max), !arguments.has("--parallel"));
    let volume = ViewVolume { stance, prp, window, front, back, is_perspective };
    volume.check().map(|()| volume)
}

fn conclude(trace: &mut Trace, points: &[Point3], normalising: &Matrix4) {
    let (mut divided, mut codes) = (Vec::new(), Vec::new());
    for &point in points {
        let homogeneous = normalising.project(point);
        let (at, code) = (homogeneous.divided(), region_code(homogeneous));
        let place = at.is_finite().then(|| Cell::from(at));
        let verdict = match code {
            0 => "inside",
            _ if homogeneous.w <= 0.0 => "level with the eye or behind it",
            _ => "outside",
        };
        let shown = place.clone().unwrap_or("infinity".into());
        let given = Cell::from(point);
        trace.conclusion.push(format!("{given} goes to {shown}: code {code:06b}, {verdict}"));
        divided.push(place);
        codes.push(f64::from(code));
    }
    trace.conclusion.push("The bits of a code are front, back, above, below, right, left.".into());
    trace.key("points", Cell::list(divided));
    trace.key("matrix", Cell::list(normalising.rows));
    trace.key("codes", Cell::list(codes));
}

fn coordinates(Point4 { x, y, z, w }: Point4) -> [f64; 4] {
    [x, y, z, w]
}

/// The axes, with the volume and the points where `matrix` takes them.
fn marks_at(volume: &ViewVolume, points: &[Point3], matrix: &Matrix4) -> Vec<Mark> {
    let ViewVolume { stance, prp, window, .. } = *volume;
    let [u, v, n] = stance.axes;
    let in_world = |point: Point3| stance.vrp + u * point.x + v * point.y + n * point.z;
    // What is level with the eye or behind it has no place once the frustum has become a box.
    let place = |point| Some(matrix.project(point)).filter(|it| it.w > 1e-9).map(|it| it.divided());
    let section = |depth: f64| -> Vec<Point3> {
        let corner = |corner: Point| {
            let through = if volume.is_perspective { corner } else { window.centre() };
            place(in_world(Point3::from(corner) + (prp - Point3::from(through)) * (depth / prp.z)))
        };
        window.corners().into_iter().filter_map(corner).collect()
    };
    let flat = |points: &[Point3]| points.iter().map(|&point| seen(point)).collect::<Vec<_>>();
    let [front, back] = [volume.front, volume.back].map(section);

    let reach = front.iter().chain(&back).map(|&corner| (corner - Point3::ORIGIN).length());
    let reach = 0.85 * reach.fold(0.0, f64::max);
    let mut marks = axes(reach);
    marks.extend([&front, &back].map(|plane| Mark::ClipPolygon(closed(&flat(plane)))));
    marks.extend(front.iter().zip(&back).map(|(&a, &b)| Mark::ClipPolygon(flat(&[a, b]))));
    if let Some(eye) = place(in_world(prp)).filter(|_| volume.is_perspective).map(seen) {
        marks.extend(front.iter().map(|&corner| Mark::Guide([eye, seen(corner)])));
        marks.push(Mark::Label(eye, "eye".into()));
    }
    marks.extend(points.iter().filter_map(|&point| place(point)).map(seen).map(Mark::Probe));
    marks
}
