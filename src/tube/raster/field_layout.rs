//! Which line of the screen each segment of a pass lands on, as the vertical hold has it.

use super::stretch::during;
use crate::display::beam::{BeamState, Pass};
use crate::support::simd::BLOCK;
use crate::tube::buffer::Block;
use crate::tube::params::FrameParams;
use crate::tube::replay::PassGroup;

/// The frames that roll by in a second with the vertical hold turned fully.
const ROLL: f64 = 6.0;

/// Where the segments of one pass land.
#[derive(Debug, Default)]
pub(super) struct FieldLayout {
    /// For each line of the screen from the top, the index of its segment and its row of video.
    pub scans: Vec<Option<(usize, usize)>>,
    /// The segments that fly back up the screen, when the beam is not cut off.
    retraces: Vec<usize>,
    /// The drive of the beam then.
    leak: f32,
    /// The light of a second at full drive on one line.
    pub power: f32,
}

impl FieldLayout {
    pub fn lay_out(&mut self, params: FrameParams, pass: &Pass, lines: usize) {
        let scans = || {
            pass.path
                .timed_segments()
                .enumerate()
                .filter(|(_, scan)| scan.segment.kind == BeamState::Scan)
        };
        let knobs = params.spec.knobs;
        let period = (pass.end - pass.start).seconds();
        // A frame that rolls brings its blanking with it, as a dark bar of about a twelfth.
        let frame = (lines + lines.div_ceil(12)).next_multiple_of(2);
        let turns = ROLL
            * f64::from(knobs.vertical_hold * knobs.vertical_hold.abs())
            * pass.start.seconds();
        let fields = params.spec.fields();
        let shift = (turns.rem_euclid(1.0) * frame as f64) as usize / fields * fields;

        self.scans.clear();
        self.scans.resize(lines, None);
        let mut lit = 0.0;
        for (row, (index, scan)) in scans().enumerate() {
            let line = ((1.0 - scan.from.y.midpoint(scan.segment.to.y)) * lines as f64) as usize;
            if let Some(scan) = self.scans.get_mut((line.min(lines) + shift) % frame) {
                *scan = Some((index, row));
            }
            lit += (scan.segment.end - scan.start).seconds();
        }
        self.power = (lines as f64
            * if params.auto_exposed && lit > 0.0 { period / lit } else { 1.0 })
            as f32;

        self.retraces.clear();
        self.leak = knobs.leak();
        if self.leak > 0.0 {
            let segments = pass.path.segments.iter().enumerate();
            self.retraces.extend(
                segments
                    .filter(|(_, segment)| segment.kind == BeamState::VerticalRetrace)
                    .map(|(index, _)| index),
            );
        }
    }

    /// Adds the parts of the retraces of `group` that pass within a line of `line`, to its planes of
    /// light and of afterglow. A retrace's energy is shared between the two lines nearest to it.
    pub fn add_retraces(
        &self,
        group: &PassGroup,
        line: usize,
        samples: usize,
        [light, afterglow]: [&mut [Block]; 2],
    ) {
        for &segment in &self.retraces {
            let retrace = group.pass.path.timed_segment(segment);
            let ends = [retrace.from, retrace.segment.to];
            // x is in samples, and y in lines below this one.
            let [x0, x1] = ends.map(|end| end.x * samples as f64);
            let [y0, y1] =
                ends.map(|end| (1.0 - end.y) * self.scans.len() as f64 - (line as f64 + 0.5));
            if y0.min(y1) > 1.0 || y0.max(y1) < -1.0 {
                continue;
            }
            let length = retrace.segment.end - retrace.start;
            let middle = retrace.start + length.scaled(0.5);
            let [ramp, ..] = during(&group.ramps, &(middle..retrace.segment.end)) else { continue };
            let seconds = (length.seconds() * samples as f64 / (x1 - x0).abs().max(1.0)) as f32;
            let energy = self.leak * self.power * seconds;
            let [near, far] =
                [-1.0, 1.0].map(|y| x0 + (x1 - x0) * ((y - y0) / (y1 - y0)).clamp(0.0, 1.0));
            let crossed =
                near.min(far).round() as usize..samples.min(near.max(far).round() as usize);
            let blocks = samples.div_ceil(BLOCK);
            let planes = light.chunks_exact_mut(blocks).chain(afterglow.chunks_exact_mut(blocks));
            for (values, weight) in planes.zip(ramp.weights_at(middle.max(ramp.start))) {
                for sample in crossed.clone() {
                    let y = y0 + (y1 - y0) * (sample as f64 + 0.5 - x0) / (x1 - x0);
                    values.as_flattened_mut()[sample] +=
                        energy * weight * (1.0 - y.abs() as f32).max(0.0);
                }
            }
        }
    }
}
