//! The spot, and the dark paths that it has just taken.

use super::moment::Moment;
use super::panel::{Probe, describe};
use crate::display::beam::{Beam, BeamState, Pass, Time, TimedSegment};
use crate::ui::{Ink, Paint};

/// How many of the latest segments of each kind are shown. The older, the fainter.
const TRAILS: [(BeamState, usize); 3] =
    [(BeamState::Move, 150), (BeamState::HorizontalRetrace, 4), (BeamState::VerticalRetrace, 200)];
/// No more segments than this are looked through for them.
const LOOKED_THROUGH: usize = 4000;
/// A vertical retrace stays in view for this much of the field that follows.
const RETRACE_SHOWN_FOR: f64 = 0.12;

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink) {
    let pass = probe.pass();
    let now = probe.at - pass.start;
    let into_pass = now.seconds() / (pass.end - pass.start).seconds();
    if pass.video.is_some() && pass.start > Time::ZERO && into_pass < RETRACE_SHOWN_FOR {
        let before = probe.pane.beam(probe.source).pass_at(pass.start - Time::from_picos(1));
        trail(
            probe,
            ink,
            &before,
            Time::MAX,
            TRAILS[2],
            (1.0 - into_pass / RETRACE_SHOWN_FOR) as f32,
        );
    }
    // The dashes of scan lines that lie close together would merge, so then one stands for all.
    let mode = &probe.pane.hardware.mode;
    let is_fine = ink.area().height * (mode.fields() as f32) < 8.0 * mode.vertical.visible as f32;
    for (kind, most) in TRAILS {
        let most = if kind == BeamState::HorizontalRetrace && is_fine { 1 } else { most };
        trail(probe, ink, &pass, now, (kind, most), 1.0);
    }
    if pass.path.segments.is_empty() {
        return;
    }

    let moment = Moment::new(&pass, now);
    let (words, paint) = moment.describe();
    let spot = probe.pane.to_image(moment.position);
    probe.ring(ink, spot, 0.55, Paint::ACCENT);
    if probe.is_readable(moment.state) {
        let driver = probe.pane.driver.raster();
        let pixel = driver.and_then(|driver| driver.controller.reading(probe.at));
        let place = pixel.map(|pixel| format!(" ({}, {})", pixel.x, pixel.y));
        probe.tag(ink, spot, &format!("{words}{}", place.unwrap_or_default()), paint);
    }
}

/// Dashes the latest segments of one kind, as far as the beam has come by `now`.
fn trail(
    probe: &Probe,
    ink: &mut Ink,
    pass: &Pass,
    now: Time,
    (kind, most): (BeamState, usize),
    opacity: f32,
) {
    let begun = (pass.path.segment_at(now) + 1).min(pass.path.segments.len());
    let timed_segments =
        (0..begun).rev().take(LOOKED_THROUGH).map(|index| pass.path.timed_segment(index));
    let is_shown =
        |timed: &TimedSegment| timed.segment.kind == kind && timed.from != timed.segment.to;
    for (age, timed) in timed_segments.filter(is_shown).take(most).enumerate() {
        let paint = describe(kind).1.faded(opacity * (0.9 - 0.7 * age as f32 / most as f32));
        let [from, to] = [timed.from, timed.position(now)].map(|point| probe.pane.to_image(point));
        ink.dashed(from, to, probe.stroke() * 0.8, probe.em * 0.35, paint);
    }
}
