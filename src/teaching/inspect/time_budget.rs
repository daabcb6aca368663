//! A bar of where the time of one refresh goes. In slow motion each part fills as its time is spent.

use super::panel::{Probe, describe};
use crate::display::beam::{BeamState, Path, Time};
use crate::ui::{Area, Ink, Paint, Typeface};

/// The parts of the bar, in order.
const PARTS: [BeamState; 7] = [
    BeamState::Draw,
    BeamState::Scan,
    BeamState::Move,
    BeamState::HorizontalRetrace,
    BeamState::VerticalRetrace,
    BeamState::Blank,
    BeamState::Idle,
];
/// A part that is shorter is a matter of rounding.
const LEAST: Time = Time::from_picos(1000);
/// Idle time is darker in the bar than in words.
const IDLE: Paint = Paint::hex(0x4a525e);

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let pass = probe.pass();
    let (start, path, period) = match probe.pane.driver.running(probe.source, probe.at) {
        Some((start, frame)) => (start, frame.cycle.path.clone(), frame.cycle.period),
        None => (pass.start, pass.path, pass.end - pass.start),
    };
    let whole = spent(&path, period);
    let so_far =
        if probe.is_followed() { spent(&path, period.min(probe.at - start)) } else { whole };
    let parts: Vec<usize> = (0..PARTS.len()).filter(|&part| whole[part] > LEAST).collect();
    let share = |time: Time| (time.seconds() / period.seconds()) as f32;

    let title = if pass.video.is_some() { "One field" } else { "One refresh" };
    let body = probe.panel(ink, area, title, &format!("{period}, {:.1} Hz", period.rate().0));
    let (mut bar, legend) = body.split_top(body.height - (probe.em * 1.3).round());
    for &part in &parts {
        let paint = if PARTS[part] == BeamState::Idle { IDLE } else { describe(PARTS[part]).1 };
        let segment;
        (segment, bar) = bar.split_left((body.width * share(whole[part])).max(1.0));
        ink.fill(segment, paint.faded(0.4));
        ink.fill(segment.split_left(body.width * share(so_far[part])).0, paint);
    }

    let entry = |&part: &usize| {
        let name = describe(PARTS[part]).0.replace("horizontal", "H").replace("vertical", "V");
        let percent = 100.0 * share(whole[part]);
        format!("{name} {percent:.0$} %   ", usize::from(percent < 0.95))
    };
    let words: Vec<_> = parts.iter().map(entry).collect();
    let style = probe.type_of(Typeface::Sans, 0.85).fitted(words.concat().trim_end(), legend.width);
    let (mut x, y) = (legend.x, legend.y + legend.height * 0.65);
    for (words, &part) in words.iter().zip(&parts) {
        x = ink.text([x, y], words, style.painted(describe(PARTS[part]).1));
    }
}

/// The time that has gone to each part by `until`. After its path the beam is idle.
fn spent(path: &Path, until: Time) -> [Time; PARTS.len()] {
    let waited = (until - path.duration()).max(Time::ZERO);
    let mut times = PARTS.map(|kind| if kind == BeamState::Idle { waited } else { Time::ZERO });
    for timed in path.timed_segments().take_while(|timed| timed.start < until) {
        // A point is drawn too.
        let part = PARTS.iter().position(|&part| part == timed.segment.kind).unwrap_or(0);
        times[part] += timed.segment.end.min(until) - timed.start;
    }
    times
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::display::beam::{Drive, Segment};
    use crate::geometry::Point;

    #[test]
    fn every_moment_goes_to_one_part() {
        let segment =
            |(kind, end)| Segment::new(kind, Time::SECOND * end, Point::ORIGIN, Drive::OFF);
        let segments = [
            (BeamState::Move, 1),
            (BeamState::Draw, 4),
            (BeamState::Move, 6),
            (BeamState::Point, 7),
        ]
        .map(segment);
        let path = Path { from: Point::ORIGIN, segments: segments.into() };
        let by = |until| spent(&path, Time::SECOND * until).map(|time| time.periods(Time::SECOND));
        assert_eq!([by(5), by(10)], [[3, 0, 2, 0, 0, 0, 0], [4, 0, 3, 0, 0, 0, 3]]);
    }
}
