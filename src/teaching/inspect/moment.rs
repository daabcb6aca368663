//! What the beam is doing at one moment, for the diagrams that follow it.

use super::panel::{Probe, describe};
use crate::display::beam::{BeamState, Drive, Pass, Time, TimedSegment};
use crate::geometry::{Point, Screen};
use crate::picture::Rgb;
use crate::ui::Paint;

/// The beam at one moment.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Moment {
    pub state: BeamState,
    /// Where the deflection points, whether the beam is lit or not.
    pub position: Point<Screen>,
    pub drive: Drive,
    pub defocused: bool,
    /// Whether it is dark and at rest, while the next line is set up.
    pub is_setting_up: bool,
}

impl Moment {
    /// The beam during `pass`, at `time` after its start.
    pub fn new(pass: &Pass, time: Time) -> Self {
        let index = pass.path.segment_at(time);
        let position = pass.path.position(time);
        let Some(segment) = pass.path.segments.get(index) else {
            return Self {
                state: BeamState::Idle,
                position,
                drive: Drive::OFF,
                defocused: false,
                is_setting_up: false,
            };
        };
        let timed = pass.path.timed_segment(index);
        let drive = match segment.kind {
            BeamState::Scan => {
                let earlier = pass.path.segments[..index].iter();
                let row = earlier.filter(|segment| segment.kind == BeamState::Scan).count();
                pixel_drive(pass, row, progress(&timed, time))
            }
            _ => segment.drive,
        };
        let is_setting_up = segment.kind == BeamState::Move && timed.from == segment.to;
        Self { state: segment.kind, position, drive, defocused: segment.defocused, is_setting_up }
    }

    /// What it is doing, in words, and the colour that stands for that.
    pub fn describe(self) -> (&'static str, Paint) {
        let (words, paint) = describe(self.state);
        (if self.is_setting_up { "setting up" } else { words }, paint)
    }

    /// The beam of the probe's pane, now.
    pub fn of(probe: &mut Probe) -> Self {
        let pass = probe.pass();
        Self::new(&pass, probe.at - pass.start)
    }
}

/// The share of a segment's time that has gone by.
fn progress(timed: &TimedSegment, time: Time) -> f64 {
    (time - timed.start).picos() as f64 / (timed.segment.end - timed.start).picos().max(1) as f64
}

/// The drive at the share `along` of the scan line `row` of a pass.
pub(super) fn pixel_drive(pass: &Pass, row: usize, along: f64) -> Drive {
    let pixel = pass.video.as_ref().and_then(|video| {
        let column = ((along * video.width as f64) as usize).min(video.width.saturating_sub(1));
        video.pixels.get(row * video.width + column)
    });
    pixel.map_or(Drive::OFF, |&pixel| Drive(Rgb::from_hex(pixel).linear()))
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::display::beam::{Path, Segment, Video};

    #[test]
    fn the_guns_follow_the_pixel_under_the_beam_and_are_off_in_retrace() {
        let segment =
            |(kind, end, x)| Segment::new(kind, Time::SECOND * end, Point::new(x, 0.5), Drive::OFF);
        let segments = [
            (BeamState::Scan, 4, 1.0),
            (BeamState::HorizontalRetrace, 6, 0.0),
            (BeamState::Scan, 10, 1.0),
        ];
        let pass = Pass {
            start: Time::ZERO,
            end: Time::SECOND * 12,
            path: Arc::new(Path {
                from: Point::new(0.0, 0.5),
                segments: segments.map(segment).into(),
            }),
            video: Some(Arc::new(Video {
                width: 2,
                pixels: vec![0xff0000, 0, 0x00ff00, 0x0000ff],
            })),
        };
        let at = |seconds| Moment::new(&pass, Time::SECOND * seconds);
        let drives = [1, 3, 5, 7, 9, 11].map(|seconds| at(seconds).drive.0.map(f32::round));
        let off = [0.0; 3];
        assert_eq!(drives, [[1.0, 0.0, 0.0], off, off, [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], off]);
        assert_eq!((at(5).state, at(5).position.x), (BeamState::HorizontalRetrace, 0.5));
        assert_eq!(at(11).state, BeamState::Idle);
    }
}
