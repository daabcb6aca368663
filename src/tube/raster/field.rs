//! Which line of the screen each segment of a pass lands on, as the vertical hold has it.

use crate::display::beam::BeamState;
use crate::tube::accumulator::FrameParams;
use crate::tube::replay::PassGroup;

/// The frames that roll by in a second with the vertical hold turned fully.
const ROLL: f64 = 6.0;

/// Where the segments of one pass land.
#[derive(Debug, Default)]
pub(super) struct FieldLayout {
    /// For each line of the screen from the top, the index of its segment and its row of video.
    pub scans: Vec<Option<(usize, usize)>>,
    /// The segments that fly back up the screen, when the beam is not cut off.
    pub retraces: Vec<usize>,
    /// The light of a second at full drive on one line.
    pub power: f32,
}

impl FieldLayout {
    pub fn lay_out(
        &mut self,
        params: FrameParams,
        PassGroup { pass, .. }: &PassGroup,
        lines: usize,
    ) {
        let scans = || {
            pass.path
                .timed_segments()
                .enumerate()
                .filter(|(_, sweep)| sweep.segment.kind == BeamState::Scan)
        };
        let (knobs, period) = (params.spec.knobs, (pass.end - pass.start).seconds());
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
        for (row, (index, sweep)) in scans().enumerate() {
            let line = ((1.0 - sweep.from.y.midpoint(sweep.segment.to.y)) * lines as f64) as usize;
            if let Some(scan) = self.scans.get_mut((line.min(lines) + shift) % frame) {
                *scan = Some((index, row));
            }
            lit += (sweep.segment.end - sweep.start).seconds();
        }
        self.power = (lines as f64
            * if params.auto_exposed && lit > 0.0 { period / lit } else { 1.0 })
            as f32;

        self.retraces.clear();
        if knobs.leak() > 0.0 {
            let segments = pass.path.segments.iter().enumerate();
            self.retraces.extend(
                segments
                    .filter(|(_, segment)| segment.kind == BeamState::VerticalRetrace)
                    .map(|(index, _)| index),
            );
        }
    }
}
