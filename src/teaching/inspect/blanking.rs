//! The whole frame as the clock counts it: the picture, and the blanking to its right and below.

use super::panel::{Probe, describe};
use super::thumbnail::Thumbnail;
use crate::display::beam::{BeamState, Time};
use crate::display::raster::{Axis, Mode};
use crate::ui::{Area, ImagePoint, Ink, Paint};

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let mode = probe.pane.hardware.mode.clone();
    let (across, down) = (mode.horizontal, mode.vertical);
    let [horizontal, vertical] =
        [BeamState::HorizontalRetrace, BeamState::VerticalRetrace].map(|kind| describe(kind).1);
    let remark = format!("{} clocks × {} lines", across.total, down.total);
    let mut body = probe.panel(ink, area, "Whole frame", &remark);
    for (name, period, blank, paint) in [
        ("field", mode.field_rate().period(), mode.vertical_blanking(), vertical),
        (" line", mode.line_rate().period(), mode.horizontal_blanking(), horizontal),
    ] {
        body = probe.footer(ink, body, &format!("{name} {period:7}, blank {blank:7}"), paint);
    }

    let [wide, high] = [across, down].map(|axis| share(axis, axis.visible as f64));
    let whole = Area::from(body.fit(mode.aspect as f32 * high / wide).region());
    ink.fill(whole, Paint::RULE);
    let [left, width] = retrace(across).map(|share| share * whole.width);
    ink.fill(Area { x: whole.x + left, width, ..whole }, horizontal.faded(0.7));
    let [top, height] = retrace(down).map(|share| share * whole.height);
    ink.fill(Area { y: whole.y + top, height, ..whole }, vertical.faded(0.7));

    let picture = Area { width: whole.width * wide, height: whole.height * high, ..whole };
    let picture = Area::from(picture.region());
    let Some((buffer, _)) = probe.buffer() else { return };
    Thumbnail::new(buffer, picture).draw(ink, picture, |code| buffer.signal(code));

    if probe.is_followed() {
        let [x, y] = counters(&mode, probe.at);
        let spot = [whole.x + whole.width * x, whole.y + whole.height * y];
        ink.line([whole.x, spot[1]], spot, probe.stroke() * 0.7, Paint::ACCENT.faded(0.7));
        ink.disc(spot, probe.em * 0.25 + probe.stroke(), Paint::ROOM);
        ink.disc(spot, probe.em * 0.25, Paint::ACCENT);
    }
}

fn share(axis: Axis, count: f64) -> f32 {
    (count / axis.total as f64) as f32
}

/// Where the retrace starts and how long it lasts, as shares of the axis.
fn retrace(axis: Axis) -> [f32; 2] {
    let start = axis.sync_start as f64;
    [start, axis.retrace_end() - start].map(|count| share(axis, count))
}

/// How far across and down the diagram the controller has counted at `time`. A field passes down
/// the whole of it, by every second line when interlaced.
fn counters(mode: &Mode, time: Time) -> ImagePoint {
    let frame = mode.field_rate().period() * mode.fields() as i64;
    let lines = (time - frame * time.periods(frame)).seconds() * mode.line_rate().0;
    let line = (lines.floor() * mode.fields() as f64) % mode.vertical.total as f64;
    [lines.fract() as f32, share(mode.vertical, line + 0.5)]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_second_field_passes_between_the_lines_of_the_first() {
        let mode = Mode::default();
        let row = |lines: f64| {
            let [_, y] = counters(&mode, Time::from_seconds(lines / mode.line_rate().0));
            (y * 525.0) as usize
        };
        assert_eq!([0.5, 1.5, 263.5, 264.5, 525.5].map(row), [0, 2, 1, 3, 0]);
    }
}
