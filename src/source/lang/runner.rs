//! A program's picture at any emulated time, asked for in any order.

use std::collections::VecDeque;
use std::sync::Arc;

use super::history::{Checkpoints, InputLog};
use super::program::Program;
use super::vm::Vm;
use crate::display::beam::Time;
use crate::geometry::{Point, Screen};
use crate::picture::Picture;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::limits::CATCH_UP_STEPS;

/// Frames in an emulated second.
const RATE: i128 = 60;
/// A sixtieth of a second is no whole number of picoseconds. A time this near a frame's start is in it.
const SLACK: i128 = 1000;
/// What starting a picture costs, in steps.
const STEPS_TO_START: u64 = 150;
/// Pictures that are remembered: two displays may each be at their own.
const REMEMBERED: usize = 2;

/// What the user is doing.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    /// Where the mouse is, if it is over a screen.
    pub mouse: Option<Point<Screen>>,
    /// That screen's width over its height.
    pub aspect: f64,
    /// The keys that are down, such as `a`, `left` and `enter`.
    pub keys: Vec<String>,
    /// The `pick` number of what the light pen sees, or 0.
    pub picked: u32,
}

impl Default for Input {
    fn default() -> Self {
        Self { mouse: None, aspect: 4.0 / 3.0, keys: Vec::new(), picked: 0 }
    }
}

/// The time, as a program sees it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct ProgramTime {
    pub seconds: f64,
    pub frame: u64,
}

impl ProgramTime {
    fn start_of(frame: u64) -> Self {
        Self { seconds: frame as f64 / RATE as f64, frame }
    }
}

fn frame_at(time: Time) -> u64 {
    ((i128::from(time.picos().max(0)) + SLACK) * RATE / i128::from(Time::SECOND.picos())) as u64
}

/// The latest time whose input `frame` sees.
fn input_time(frame: i128) -> Time {
    Time::from_picos((frame * i128::from(Time::SECOND.picos()) / RATE + SLACK) as i64)
}

/// Makes the pictures of a program.
pub struct Runner {
    vm: Vm,
    log: InputLog,
    checkpoints: Checkpoints,
    /// The latest pictures or failures, newest first, each with all that it depends on.
    recent: VecDeque<(ProgramTime, Input, Result<Arc<Picture>>)>,
}

impl Runner {
    /// A runner at power-on. `seed` chooses the numbers of `rand()` and `noise()`.
    pub fn new(program: Arc<Program>, seed: u64) -> Self {
        let vm = Vm::new(program, seed);
        let checkpoints = Checkpoints::new(vm.memory());
        Self { vm, log: InputLog::default(), checkpoints, recent: VecDeque::new() }
    }

    /// The program that it runs.
    pub fn program(&self) -> &Arc<Program> {
        &self.vm.program
    }

    /// Gives the size of the refresh buffer, which places the mouse in a view of `pixels`.
    pub fn set_buffer(&mut self, size: [usize; 2]) {
        if std::mem::replace(&mut self.vm.buffer, size) != size {
            self.recent.clear();
        }
    }

    /// Makes `input` hold from `from` on, in the place of whatever was set for later.
    pub fn set_input(&mut self, from: Time, input: Input) {
        if self.program().reads_input() && self.log.set(from, input) && self.program().has_state() {
            let frame = frame_at(from);
            let first_changed = frame + u64::from(from > input_time(frame.into()));
            self.checkpoints.forget_after(first_changed);
            self.recent.retain(|(time, ..)| time.frame < first_changed);
        }
    }

    /// The picture at `at`. While nothing changes, it is the same `Arc`.
    pub fn picture(&mut self, at: Time) -> Result<Arc<Picture>> {
        let (program, frame) = (self.program(), frame_at(at));
        let (time, input) = match program.depends_on {
            _ if program.has_state() => (ProgramTime::start_of(frame), Input::default()),
            depends_on if depends_on.time => {
                (ProgramTime { seconds: at.seconds(), frame }, self.log.at(at))
            }
            depends_on => {
                (ProgramTime::start_of(if depends_on.frame { frame } else { 0 }), self.log.at(at))
            }
        };
        if let Some(row) = self.recent.iter().find(|row| row.0 == time && row.1 == input) {
            return row.2.clone();
        }
        self.recent.truncate(REMEMBERED - 1);
        let picture = match self.program().has_state() {
            true => self.step_to(frame),
            false => self.vm.run(time, input.clone()),
        };
        let last = self.recent.front().and_then(|row| row.2.as_ref().ok());
        let picture = picture.map(|picture| {
            last.filter(|last| ***last == picture).cloned().unwrap_or_else(|| Arc::new(picture))
        });
        self.recent.push_front((time, input, picture.clone()));
        picture
    }

    /// Steps a program with `state` from the nearest checkpoint to the picture of frame `last`.
    fn step_to(&mut self, last: u64) -> Result<Picture> {
        let (first, memory) = self.checkpoints.before(last);
        let (first, mut steps) = (*first, 0);
        self.vm.restore(memory);
        for frame in first..last {
            self.step(frame, last)?;
            steps += self.vm.steps + STEPS_TO_START;
            // Once there is enough to judge by, a hopeless case is refused without more work.
            let expected = (steps / (frame + 1 - first)).saturating_mul(last - frame - 1) + steps;
            if steps > CATCH_UP_STEPS / 4 && expected > CATCH_UP_STEPS {
                return Err(self.too_late(last));
            }
        }
        self.step(last, last)
    }

    fn step(&mut self, frame: u64, last: u64) -> Result<Picture> {
        let input = self.log.during(input_time(i128::from(frame) - 1), input_time(frame.into()));
        let picture = self.vm.run(ProgramTime::start_of(frame), input)?;
        if Checkpoints::keeps(frame + 1, last) {
            self.checkpoints.insert(frame + 1, || self.vm.memory());
        }
        Ok(picture)
    }

    fn too_late(&self, frame: u64) -> Diagnostic {
        let seconds = ProgramTime::start_of(frame).seconds;
        let program = self.program();
        let place = program.first_state.map(|span| program.sources.place(span));
        Diagnostic::error(format!("it would take too long to step this program to {seconds:.0} s"))
            .hint("a program with `state` runs every frame from power-on: ask for an earlier time")
            .at(place.unwrap_or_else(|| Place::File(program.name().into())))
    }
}
