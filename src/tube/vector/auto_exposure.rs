//! Automatic exposure: how much gain shows a pass well, whatever the machine and the list.
//!
//! It does what an operator does with the intensity knob. It looks at the beam's speed and at how
//! crowded the picture is, and never at the drive, so a dim stroke stays dim. Each pass has its own
//! gain, so what is left of an old pass fades as it should.

use crate::display::beam::{BeamState, Path, Time};

/// The light at the middle of an ordinary line in an empty picture, where white is 1.
const LINE: f32 = 2.6;
/// How strongly a crowded picture is turned down.
const CROWDING: f32 = 5.0;
/// A lone point gets the light of a line this many spots long.
const STAR: f32 = 4.0;
/// A long list is judged by so many runs of so many segments, spread evenly over it.
const RUNS: usize = 256;
const RUN: usize = 32;

/// The lit segments of one kind. Lengths are in heights of the screen.
#[derive(Clone, Copy, Debug, Default)]
struct SegmentStats {
    picos: f32,
    length: f32,
}

/// The gains for lines and for points, in a pass that repeats every `period`, drawn by a spot
/// `width` wide on a screen of this `aspect`.
pub(super) fn gains(path: &Path, period: Time, width: f32, aspect: f32) -> [f32; 2] {
    let mut stats = [SegmentStats::default(); 2];
    // The sums of x, y, x² and y², weighted by length.
    let mut moments = [0.0; 4];
    let count = path.segments.len();
    let spacing = count.div_ceil(RUNS).max(RUN);
    let length = |index| {
        let timed = path.timed_segment(index);
        let way = timed.segment.to - timed.from;
        let (x, y) = (way.x as f32 * aspect, way.y as f32);
        (x * x + y * y).sqrt().min(4.0)
    };
    for index in (0..count).step_by(spacing).flat_map(|run| run..count.min(run + RUN)) {
        let timed = path.timed_segment(index);
        let (kind, length) = match timed.segment.kind {
            BeamState::Draw => (&mut stats[0], length(index)),
            // A row of close points is a line, and should be as bright as one.
            BeamState::Point => {
                let hop = index.checked_sub(1).map_or(1.0, length);
                (&mut stats[1], hop.clamp(0.3 * width, STAR * width))
            }
            _ => continue,
        };
        kind.picos += (timed.segment.end - timed.start).picos() as f32;
        kind.length += length;
        let [x, y] = [timed.segment.to.x as f32, timed.segment.to.y as f32];
        for (sum, value) in moments.iter_mut().zip([x, y, x * x, y * y]) {
            *sum += value * length;
        }
    }
    let total = stats[0].length + stats[1].length;
    let [x, y, xx, yy] = moments.map(|sum| sum / total);
    // Points spread evenly over a unit length have a variance of 1/12.
    let spread = 12.0 * ((xx - x * x) * (yy - y * y)).max(0.0).sqrt();
    let occupied = spread.clamp(0.1, 1.0);
    let coverage = total * (spacing as f32 / RUN as f32) * width / (aspect * occupied);
    let level = LINE / (1.0 + CROWDING * coverage);

    // A line's light is its share of the period over its share of the screen.
    let [lines, points] = stats.map(|kind| {
        let area = kind.length.max(STAR * width) * width / aspect;
        (kind.picos > 0.0).then(|| level * area * period.picos() as f32 / kind.picos)
    });
    [lines.or(points), points.or(lines)].map(|gain| gain.unwrap_or(0.0))
}
