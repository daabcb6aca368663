//! A waveform monitor: one line of the television signal, as volts against time.
//!
//! In slow motion it writes the line that the beam is on, over the line before. Otherwise it shows
//! the line under the mouse, or the one at mid height.

use super::panel::Probe;
use super::scope::{GRATICULE, Trace, to_image};
use crate::display::beam::{Hertz, Time};
use crate::display::signal::{Cable, Receiver, Resampler, Timing};
use crate::geometry::{Point, Screen};
use crate::ui::{Align, Area, Ink, Paint, Typeface};

/// The volts at the bottom and the top of the screen.
const VOLTS: [f32; 2] = [-0.38, 0.98];
/// The sweep starts this long before the sync edge, in the front porch.
const LEAD: Time = Time::from_micros(1.3);
/// The points drawn for each sample, so that the subcarrier looks like the sine that it is.
const POINTS: i64 = 3;
/// The brightness of what is left of the line before.
const AFTERGLOW: f32 = 0.15;

struct Reading {
    timing: Timing,
    /// The volts at each point of the line before, and of this line.
    volts: Vec<f32>,
    /// How far across the beam has come, if the eye can follow it.
    cursor: Option<f64>,
    /// Whether the line is one of those on the screen.
    is_visible: bool,
    status: String,
}

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let at = probe.at;
    // A line must last long enough to be seen.
    let follows = !probe.is_running || probe.speed < 1e-3;
    let depth = (!follows).then(|| 1.0 - probe.tip.map_or(0.5, |tip| tip.y));
    let body = probe.panel(ink, area, "Waveform monitor", "");
    let measure = |receiver: &mut Receiver, cable: Cable| read(receiver, cable, at, depth);
    let Some(Reading { timing, volts, cursor, is_visible, status }) =
        probe.measure(ink, body, measure)
    else {
        return;
    };
    let small = probe.type_of(Typeface::Sans, 0.75).painted(Paint::QUIET);
    let head = Area { y: body.y - probe.em * 1.35, height: probe.em, ..body };
    let remark = format!("{}, {} · {status}", timing.standard.name, probe.connection_in_words());
    ink.label(head.split_left(probe.em * 10.0).1, &remark, small.aligned(Align::Right));

    let (scale, rest) = body.split_left(small.measure("white −0.00 V ").round());
    let (screen, names) = rest.split_top(rest.height - (probe.em * 1.1).round());
    let screen = Area::from(screen.region());
    let (before, now) = volts.split_at(volts.len() / 2);
    let point = |(index, &volts): (usize, &f32)| {
        Point::<Screen>::new(index as f64 / now.len() as f64, height_of(volts))
    };
    let written = cursor.map_or(now.len(), |cursor| (cursor * now.len() as f64) as usize + 1);
    let mut trace = Trace::default();
    trace.add(now.iter().enumerate().take(written).map(point), 1.0);
    trace.add(before.iter().enumerate().skip(written).map(point), AFTERGLOW);
    let spot = probe.stroke() * 0.4;
    probe.scopes.waveform_monitor.show(trace, spot, ink, screen);

    let standard = timing.standard;
    for (name, volts) in [("white", standard.white), ("blank", 0.0), ("sync", standard.sync_tip)] {
        let [_, y] = to_image(screen, Point::new(0.0, height_of(volts)));
        ink.dashed(
            [screen.x, y],
            [screen.right(), y],
            probe.stroke() * 0.6,
            probe.em * 0.25,
            GRATICULE,
        );
        let row = Area::new(scale.x, y - probe.em / 2.0, scale.width - probe.em * 0.25, probe.em);
        let figure = format!("{volts:.2} V").replace('-', "−");
        ink.label(row, name, small);
        ink.label(row, &figure, small.aligned(Align::Right));
    }
    if is_visible {
        name_the_parts(probe, ink, &timing, names);
    } else {
        let words =
            "vertical blanking: broad pulses start the next field, with narrow ones round them";
        ink.label(names, words, small.painted(Paint::TEXT).aligned(Align::Centre));
    }
    if let Some(last) = cursor.and(now.iter().enumerate().take(written).next_back()) {
        probe.ring(&mut ink.within(screen), to_image(screen, point(last)), 0.4, Paint::ACCENT);
    }
}

fn height_of(volts: f32) -> f64 {
    f64::from((volts - VOLTS[0]) / (VOLTS[1] - VOLTS[0]))
}

/// Takes the line that is under way at `at`, or else the one at this `depth` down the screen.
fn read(receiver: &mut Receiver, cable: Cable, at: Time, depth: Option<f64>) -> Reading {
    let timing = receiver.timing().clone();
    let field = receiver.field_at(at, cable);
    let line = timing.line as i64;
    let lead = timing.samples_in(LEAD);
    let now = timing.place_at(at);
    let rows = field.line_starts().len();
    let row = depth.map(|depth| ((depth * rows as f64) as usize).min(rows.saturating_sub(1)));
    let start = row.and_then(|row| field.line_starts().nth(row));
    let start = start.unwrap_or_else(|| field.line_at(now + lead, line as f64)) - lead;

    let first = start.round() as i64 - line;
    let resampler = Resampler::new(Hertz(1.0), Hertz(POINTS as f64));
    let needed = resampler.needs(0..2 * line * POINTS);
    let samples = receiver.volts(first + needed.start..first + needed.end, cable);
    let mut volts = vec![0.0; (2 * line * POINTS) as usize];
    resampler.run(&samples, 0, &mut volts);

    let row = field.line_starts().position(|it| (it - lead - start).abs() < 1.0);
    let place = match row {
        Some(row) => format!("line {} of the field's {rows}", row + 1),
        None => "between fields".into(),
    };
    let faults = [(field.holds_lines, ", tearing"), (field.holds_field, ", rolling")];
    let faults: String = faults.iter().filter(|(holds, _)| !holds).map(|&(_, it)| it).collect();
    let cursor = depth.is_none().then(|| ((now - start) / line as f64).clamp(0.0, 1.0));
    Reading { timing, volts, cursor, is_visible: row.is_some(), status: place + &faults }
}

/// Marks the sync pulse, the burst and the picture, in the strip `area` under the screen.
fn name_the_parts(probe: &Probe, ink: &mut Ink, timing: &Timing, area: Area) {
    let standard = timing.standard;
    let burst = timing.samples_in(standard.burst_start);
    let picture = [timing.picture.start, timing.picture.end].map(|edge| edge as f64);
    let lasting = Time::from_seconds(timing.picture.len() as f64 / timing.rate.0);
    let style = probe.type_of(Typeface::Sans, 0.75).aligned(Align::Centre);
    for (name, span) in [
        ("sync".into(), [0.0, timing.samples_in(standard.line_sync)]),
        ("burst".into(), [burst, burst + 4.0 * standard.burst_cycles]),
        (format!("picture, {lasting}"), picture),
    ] {
        let share = |place: f64| (place + timing.samples_in(LEAD)) / timing.line as f64;
        let [left, right] = span.map(|place| area.x + area.width * share(place) as f32);
        let y = area.y + probe.stroke() * 1.5;
        ink.line([left, y], [right, y], probe.stroke(), GRATICULE);
        let margin = area.width * 0.008;
        let room = Area::new(left - margin, y, right - left + 2.0 * margin, area.height);
        ink.label(room, &name, style);
    }
}
