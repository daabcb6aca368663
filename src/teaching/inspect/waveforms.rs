//! The three signals that drive the gun, as an oscilloscope would show them.

use std::ops::Range;

use super::panel::{Probe, X_PAINT, Y_PAINT};
use crate::display::beam::{Beam, BeamState, Pass, Time, TimedSegment};
use crate::ui::{Align, Area, Ink, Paint, Typeface};

#[derive(Clone, Copy, PartialEq)]
enum Signal {
    X,
    Y,
    Intensity,
}

const SIGNALS: [(Signal, &str, Paint); 3] = [
    (Signal::X, "X", X_PAINT),
    (Signal::Y, "Y", Y_PAINT),
    (Signal::Intensity, "I", Paint::hex(0x6fe08b)),
];

/// In slow motion the cursor takes this many real seconds to cross, at the most.
const CROSSING: f64 = 8.0;

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let mut body = probe.panel(ink, area, "Deflection and intensity", "time across");
    let (height, pass) = (body.height / 3.0, probe.pass());
    let small = probe.type_of(Typeface::Sans, 0.8).painted(Paint::QUIET).aligned(Align::Right);
    for (signal, name, paint) in SIGNALS {
        let row;
        (row, body) = body.split_top(height);
        let (label, rest) = row.split_left(probe.em * 1.2);
        let (plot, scale) = rest.split_left(rest.width - small.measure(" 00.0 ms"));
        let (span, plot) = (span(probe, &pass, signal), plot.inset(probe.stroke()));
        ink.label(label, name, probe.type_of(Typeface::Bold, 0.85).painted(paint));
        ink.label(scale, &(span.end - span.start).to_string(), small);
        ink.fill(plot, Paint::ROOM);

        let mut envelope = Envelope {
            span: span.clone(),
            columns: vec![[f32::MAX, f32::MIN]; plot.width as usize],
        };
        probe
            .pane
            .beam(probe.source)
            .replay(span.clone(), &mut |pass| envelope.record(pass, signal));
        // The sweeps of a raster run a little beyond the picture.
        let height_of =
            |level: f32| plot.bottom() - plot.height * (level.clamp(-0.12, 1.12) + 0.15) / 1.3;
        for (x, &[least, most]) in
            envelope.columns.iter().enumerate().filter(|(_, [least, most])| least <= most)
        {
            let top = height_of(most) - probe.stroke() / 2.0;
            ink.fill(
                Area::new(
                    plot.x + x as f32,
                    top,
                    1.0,
                    height_of(least) - top + probe.stroke() / 2.0,
                ),
                paint,
            );
        }
        if span.contains(&probe.at) && probe.is_followed() {
            let x = plot.x + envelope.column(probe.at) as f32;
            ink.line([x, plot.y], [x, plot.bottom()], probe.stroke(), Paint::ACCENT);
        }
    }
}

/// The time that a signal is shown over: a few of its own periods.
fn span(probe: &Probe, pass: &Pass, signal: Signal) -> Range<Time> {
    let crossing = Time::from_seconds(CROSSING * probe.speed).max(Time::from_picos(1000));
    let page = |from: Time, length: Time, time: Time| {
        let start = from + length * (time - from).periods(length);
        start..start + length
    };
    if pass.video.is_none() {
        let busy = pass.path.duration().max(Time::from_micros(1.0));
        let pages = busy.periods(crossing) + 1;
        let length = Time::from_picos(busy.picos() / pages);
        let last = pass.start + length * (pages - 1);
        return page(pass.start, length, probe.at.min(last));
    }
    let mode = &probe.pane.hardware.mode;
    let (field, line) = (pass.end - pass.start, mode.line_rate().period());
    let frame = page(Time::ZERO, field * 2, probe.at);
    if signal == Signal::Y {
        return frame;
    }
    // Lines that pass too fast to follow give way to those under the mouse, or at mid height.
    let depth = 1.0 - probe.tip.map_or(0.5, |tip| tip.y);
    let chosen =
        frame.start + line * (depth * (mode.vertical.visible / mode.fields()) as f64) as i64;
    if probe.is_running && crossing > line * 100 {
        chosen..chosen + line * 3
    } else {
        page(frame.start, line * 3, probe.at)
    }
}

/// The least and greatest level in each column of a plot.
struct Envelope {
    span: Range<Time>,
    columns: Vec<[f32; 2]>,
}

impl Envelope {
    fn column(&self, time: Time) -> f64 {
        (time - self.span.start).seconds() / (self.span.end - self.span.start).seconds()
            * self.columns.len() as f64
    }

    fn record(&mut self, pass: &Pass, signal: Signal) {
        let path = &pass.path;
        let first = path.segment_at(self.span.start - pass.start);
        let mut row = if pass.video.is_some() {
            path.segments[..first].iter().filter(|segment| segment.kind == BeamState::Scan).count()
        } else {
            0
        };
        let mut level_before = None;
        for TimedSegment { start, from, segment } in
            (first..path.segments.len()).map(|index| path.timed_segment(index))
        {
            let [start, end] = [start, segment.end].map(|time| self.column(pass.start + time));
            if start >= self.columns.len() as f64 {
                break;
            }
            let mut ramp = |columns: [f64; 2], levels: [f32; 2]| {
                // A step is drawn upright, as on an oscilloscope.
                self.ramp(
                    [columns[0]; 2],
                    [level_before.replace(levels[1]).unwrap_or(levels[0]), levels[0]],
                );
                self.ramp(columns, levels);
            };
            match (signal, &pass.video) {
                (Signal::X, _) => ramp([start, end], [from.x as f32, segment.to.x as f32]),
                (Signal::Y, _) => ramp([start, end], [from.y as f32, segment.to.y as f32]),
                (Signal::Intensity, Some(video)) if segment.kind == BeamState::Scan => {
                    let pixels = video.pixels.chunks(video.width).nth(row).unwrap_or_default();
                    let edge =
                        |pixel: usize| start + (end - start) * pixel as f64 / video.width as f64;
                    for (index, pixel) in pixels.iter().enumerate() {
                        let level = crate::picture::Rgb::from_hex(*pixel).grey();
                        ramp([edge(index), edge(index + 1)], [level; 2]);
                    }
                    row += 1;
                }
                (Signal::Intensity, _) => ramp([start, end], [segment.drive.level(); 2]),
            }
        }
    }

    /// Records a level that changes evenly between two places across the plot.
    fn ramp(&mut self, [start, end]: [f64; 2], [from, to]: [f32; 2]) {
        let touched =
            start.max(0.0) as usize..(end + 1.0).clamp(0.0, self.columns.len() as f64) as usize;
        for x in touched {
            let shares = if end > start {
                [x, x + 1].map(|x| ((x as f64 - start) / (end - start)).clamp(0.0, 1.0))
            } else {
                [0.0, 1.0]
            };
            let [a, b] = shares.map(|share| from + (to - from) * share as f32);
            let [least, most] = &mut self.columns[x];
            (*least, *most) = (least.min(a).min(b), most.max(a).max(b));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::beam::{Drive, Path, Segment};
    use crate::geometry::Point;

    #[test]
    fn a_stroke_is_a_ramp_in_x_and_a_step_in_intensity() {
        let segment = |kind, seconds, x, drive| {
            Segment::new(kind, Time::from_seconds(seconds), Point::new(x, 0.0), drive)
        };
        let segments = vec![
            segment(BeamState::Move, 1.5, 0.0, Drive::OFF),
            segment(BeamState::Draw, 3.5, 1.0, Drive::FULL),
        ];
        let (path, end) = (Path { from: Point::ORIGIN, segments }.into(), Time::from_seconds(4.0));
        let pass = Pass { start: Time::ZERO, end, path, video: None };
        let columns = |signal| {
            let mut envelope =
                Envelope { span: Time::ZERO..end, columns: vec![[f32::MAX, f32::MIN]; 4] };
            envelope.record(&pass, signal);
            envelope.columns
        };
        assert_eq!(columns(Signal::X), [[0.0, 0.0], [0.0, 0.25], [0.25, 0.75], [0.75, 1.0]]);
        assert_eq!(columns(Signal::Intensity), [[0.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, 1.0]]);
    }
}
