//! Curves within labelled axes. Each unit has a panel of its own, and the panels share the x axis.

use super::curve::Curve;
use super::heading::Heading;
use super::scale::{Scale, Ticks};
use crate::geometry::{Point, Rect, Vector};
use crate::picture::{Color, Rgb, Shape};
use crate::source::formats::Fit;
use crate::source::formats::builder::DocumentBuilder;

/// The units of the layout.
const SCREEN: Rect = Rect::new(0.0, 0.0, 1024.0, 768.0);
/// The height of a capital, the width of a character and the length of a tick.
const CAPITAL: f64 = 15.0;
const CHARACTER: f64 = 13.0;
const TICK: f64 = 8.0;
/// The edge of the screen, which a tube's rounded corners hide.
const MARGIN: f64 = 22.0;
/// Names are cut to this many characters.
const LONGEST_NAME: usize = 20;
/// Curves with no unit share a panel if none then has less than this share of its height.
const LEAST_SHARE: f64 = 0.1;
/// A dense curve is thinned to its extremes in each of this many strips across the screen.
const STRIPS: f64 = 2048.0;

const AXES: Rgb = Rgb([0.62; 3]);
const GRID: Rgb = Rgb([0.3; 3]);
const LETTERING: Rgb = Rgb([0.85; 3]);

/// An oscilloscope's colours for its channels, pale enough to be bright on a tube with one gun.
pub fn color(index: usize) -> Rgb {
    const COLORS: [u32; 8] =
        [0xfff060, 0x60f0ff, 0xff90e8, 0x80ff80, 0xffb060, 0xa0b8ff, 0xff9090, 0xffffff];
    Rgb::from_hex(COLORS[index % COLORS.len()])
}

/// The curves that share a y axis, each with its number and its box.
type Panel<'a> = Vec<(usize, &'a Curve<'a>, Rect)>;

pub fn draw(curves: &[Curve], builder: &mut DocumentBuilder) {
    let panels = panels(curves);
    let Some(all) = panels.iter().map(|panel| bounds(panel)).reduce(Rect::union) else { return };
    builder.screen = Some(SCREEN);
    builder.fit = Fit::Stretch;
    builder.restyle(|style| {
        style.text.height = Some(CAPITAL);
        style.text.expansion = CHARACTER / CAPITAL;
    });

    let foot = MARGIN + 4.0 * CAPITAL;
    let pitch = (SCREEN.max.y - MARGIN - foot) / panels.len() as f64;
    let title_room = (2.2 * CAPITAL).min(0.5 * pitch);
    let y_axis = |(index, panel): (usize, &Panel)| {
        let bottom = foot + pitch * (panels.len() - 1 - index) as f64;
        let Rect { min, max } = bounds(panel);
        let scale = Scale::new([min.y, max.y], 0.04, [bottom, bottom + pitch - title_room]);
        (scale, scale.ticks(3.5 * CAPITAL, &panel[0].1.y.heading.unit))
    };
    let y_axes: Vec<_> = panels.iter().enumerate().map(y_axis).collect();

    let y_labels = y_axes.iter().flat_map(|(_, ticks)| &ticks.marks).map(|(_, text)| width(text));
    let left = MARGIN + y_labels.fold(0.0, f64::max) + TICK;
    let shared = panels.iter().filter(|panel| panel.len() > 1).flatten();
    let names = shared.map(|(_, curve, _)| width(&name(curve)) + TICK);
    let right = SCREEN.max.x - MARGIN - names.fold(TICK, f64::max);
    let x_scale = Scale::new([all.min.x, all.max.x], 0.0, [left, right]);
    let x = curves[0].x;
    let x_ticks = match x.labels.iter().map(|label| width(&shortened(label))).reduce(f64::max) {
        Some(widest) => x_scale.labelled_ticks(1.5 * widest + CHARACTER, x),
        None => x_scale.ticks(7.0 * CHARACTER, &x.heading.unit),
    };

    for (panel, (y_scale, y_ticks)) in panels.iter().zip(&y_axes) {
        let frame = Rect::new(left, y_scale.places[0], right, y_scale.places[1]);
        draw_graticule(frame, &x_ticks, y_ticks, builder);
        for (y, text) in &y_ticks.marks {
            write(
                text,
                Point::new(left - TICK - width(text), y - CAPITAL / 2.0),
                LETTERING,
                builder,
            );
        }
        let (title, title_color) = match panel[..] {
            [(index, curve, _)] => (titled(&name(curve), &y_ticks.unit), color(index)),
            _ => (y_ticks.unit.clone(), LETTERING),
        };
        write(&title, Point::new(left, frame.max.y + 0.2 * title_room), title_color, builder);
        draw_curves(panel, [x_scale, *y_scale], builder);
    }
    for (x, text) in &x_ticks.marks {
        let text = shortened(text);
        let start = (x - width(&text) / 2.0).min(SCREEN.max.x - TICK - width(&text)).max(TICK);
        write(&text, Point::new(start, foot - 1.6 * CAPITAL), LETTERING, builder);
    }
    let title = titled(&x_name(&x.heading, x.number), &x_ticks.unit);
    write(
        &title,
        Point::new(left.midpoint(right) - width(&title) / 2.0, MARGIN + 0.4 * CAPITAL),
        LETTERING,
        builder,
    );
}

fn panels<'a>(curves: &'a [Curve<'a>]) -> Vec<Panel<'a>> {
    let mut panels: Vec<Panel> = Vec::new();
    for (index, curve) in curves.iter().enumerate() {
        let Some(own) = curve.bounds() else { continue };
        let heading = &curve.y.heading;
        let suits = |panel: &&mut Panel| {
            let other = &panel[0].1.y.heading;
            let height = bounds(panel).union(own).height();
            let shows = |rect: Rect| rect.height() >= LEAST_SHARE * height || rect.height() == 0.0;
            let is_alike = !heading.unit.is_empty() || heading.is_channel() && other.is_channel();
            other.unit == heading.unit
                && (is_alike || shows(own) && panel.iter().all(|member| shows(member.2)))
        };
        match panels.iter_mut().find(suits) {
            Some(panel) => panel.push((index, curve, own)),
            None => panels.push(vec![(index, curve, own)]),
        }
    }
    panels
}

fn bounds(panel: &Panel) -> Rect {
    panel.iter().map(|member| member.2).reduce(Rect::union).unwrap_or_default()
}

/// The frame, its ticks, and a dot wherever two ticks' lines would cross.
fn draw_graticule(frame: Rect, x_ticks: &Ticks, y_ticks: &Ticks, builder: &mut DocumentBuilder) {
    builder.restyle(|style| style.color = Color::Direct(AXES));
    let [a, b, c, d] = frame.corners();
    builder.polyline(&[a, b, c, d, a]);
    for &(x, _) in &x_ticks.marks {
        let foot = Point::new(x, frame.min.y);
        builder.line(foot, foot + Vector::new(0.0, TICK));
    }
    for &(y, _) in &y_ticks.marks {
        let foot = Point::new(frame.min.x, y);
        builder.line(foot, foot + Vector::new(TICK, 0.0));
    }
    builder.restyle(|style| style.color = Color::Direct(GRID));
    for &(y, _) in &y_ticks.marks {
        x_ticks.marks.iter().for_each(|&(x, _)| builder.polyline(&[Point::new(x, y)]));
    }
}

/// Where a panel has several curves, each is named beside its end, since a tube may have no colours.
fn draw_curves(panel: &Panel, [x_scale, y_scale]: [Scale; 2], builder: &mut DocumentBuilder) {
    let place = |point: &Point| Point::new(x_scale.place(point.x), y_scale.place(point.y));
    let mut ends = Vec::new();
    for &(index, curve, _) in panel {
        builder.restyle(|style| style.color = Color::Direct(color(index)));
        for piece in &curve.pieces {
            builder.polyline(&thinned(piece.iter().map(place).collect()));
        }
        let rightmost = curve.pieces.iter().flatten().max_by(|a, b| a.x.total_cmp(&b.x));
        ends.extend(rightmost.map(|end| (place(end).y - CAPITAL / 2.0, index, curve)));
    }
    if panel.len() == 1 {
        return;
    }
    ends.sort_by(|a, b| a.0.total_cmp(&b.0));
    let line = 1.4 * CAPITAL;
    let mut floor = y_scale.places[0];
    for (below, &(y, index, curve)) in ends.iter().enumerate() {
        let ceiling = y_scale.places[1] - line * (ends.len() - below - 1) as f64;
        let y = y.min(ceiling - CAPITAL).max(floor);
        write(&name(curve), Point::new(x_scale.places[1] + TICK, y), color(index), builder);
        floor = y + line;
    }
}

/// The first, lowest, highest and last point in each strip, as an oscilloscope's peak detector keeps.
fn thinned(points: Vec<Point>) -> Vec<Point> {
    let strip = |point: &Point| (point.x * STRIPS / SCREEN.max.x) as i64;
    let kept = points.chunk_by(|a, b| strip(a) == strip(b)).flat_map(|points| {
        let by_height = |&a: &usize, &b: &usize| points[a].y.total_cmp(&points[b].y);
        let lowest = (0..points.len()).min_by(by_height).unwrap_or(0);
        let highest = (0..points.len()).max_by(by_height).unwrap_or(0);
        [0, lowest.min(highest), lowest.max(highest), points.len() - 1].map(|index| points[index])
    });
    kept.collect()
}

fn write(text: &str, at: Point, color: Rgb, builder: &mut DocumentBuilder) {
    if !text.is_empty() {
        builder.restyle(|style| style.color = Color::Direct(color));
        builder.add(Shape::Text(at, text.chars().take(64).collect()));
    }
}

fn width(text: &str) -> f64 {
    CHARACTER * text.chars().take(64).count() as f64
}

fn shortened(text: &str) -> String {
    text.chars().filter(|c| !c.is_control()).take(LONGEST_NAME).collect()
}

fn name(curve: &Curve) -> String {
    let Heading { name, unit, .. } = &curve.y.heading;
    match name.parse::<u8>() {
        // Keysight heads each channel with its number alone.
        Ok(channel) if !unit.is_empty() => format!("CH{channel}"),
        _ if name.is_empty() && unit.is_empty() => format!("column {}", curve.y.number),
        _ => shortened(name),
    }
}

fn x_name(heading: &Heading, column: usize) -> String {
    let is_vague = heading.name.is_empty()
        || heading.name.starts_with(['X', 'x'])
        || heading.answers_to("source")
        || heading.answers_to("time");
    match column {
        _ if is_vague && heading.is_time() => "Time".into(),
        0 if heading.name.is_empty() => "row".into(),
        _ if heading.name.is_empty() && heading.unit.is_empty() => format!("column {column}"),
        _ => shortened(&heading.name),
    }
}

/// `Time (ms)`, or either part alone.
fn titled(name: &str, unit: &str) -> String {
    match name.is_empty() || unit.is_empty() {
        true => format!("{name}{unit}"),
        false => format!("{name} ({unit})"),
    }
}
