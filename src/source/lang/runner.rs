//! A program's picture at any emulated time, asked for in any order.

use std::collections::VecDeque;
use std::mem;
use std::sync::Arc;

use super::history::{Checkpoints, InputLog};
use super::input::{Input, ProgramTime, RATE};
use super::printing::{PrintQueue, Printout};
use super::program::Program;
use super::vm::Vm;
use crate::display::beam::Time;
use crate::picture::Picture;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::limits::CATCH_UP_STEPS;

/// A sixtieth of a second is no whole number of picoseconds. A time this near a frame's start is in it.
const SLACK: i128 = 1000;
/// What starting a picture costs, in steps.
const STEPS_TO_START: u64 = 150;
/// Pictures that are remembered: two displays may each be at their own.
const REMEMBERED: usize = 2;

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
    recent: VecDeque<Outcome>,
    prints: PrintQueue,
}

/// One run of a program.
struct Outcome {
    time: ProgramTime,
    input: Input,
    picture: Result<Arc<Picture>>,
    printout: Printout,
}

impl Runner {
    /// A runner at power-on. `seed` chooses the numbers of `rand()` and `noise()`.
    pub fn new(program: Arc<Program>, seed: u64) -> Self {
        let vm = Vm::new(program, seed);
        let checkpoints = Checkpoints::new(vm.memory());
        Self {
            vm,
            log: InputLog::default(),
            checkpoints,
            recent: VecDeque::new(),
            prints: PrintQueue::default(),
        }
    }

    /// Another runner of the same program, at power-on.
    pub fn restarted(&self) -> Self {
        let mut runner = Self::new(self.program().clone(), self.vm.seed);
        runner.set_buffer(self.buffer());
        runner
    }

    /// The size of the refresh buffer that it has been given.
    pub fn buffer(&self) -> [usize; 2] {
        self.vm.buffer
    }

    /// The program that it runs.
    pub fn program(&self) -> &Arc<Program> {
        &self.vm.program
    }

    /// Gives the size of the refresh buffer, which places the mouse in a view of `pixels`.
    pub fn set_buffer(&mut self, size: [usize; 2]) {
        if mem::replace(&mut self.vm.buffer, size) != size {
            self.recent.clear();
        }
    }

    /// Makes `input` hold from `from` on, in the place of whatever was set for later.
    pub fn set_input(&mut self, from: Time, input: Input) {
        if self.program().reads_input() && self.log.set(from, input) && self.program().has_state() {
            let frame = frame_at(from);
            let first_changed = frame + u64::from(from > input_time(frame.into()));
            self.checkpoints.forget_after(first_changed);
            self.recent.retain(|outcome| outcome.time.frame < first_changed);
        }
    }

    /// The picture at `at`. While nothing changes, it is the same `Arc`.
    pub fn picture(&mut self, at: Time) -> Result<Arc<Picture>> {
        self.outcome(at).picture.clone()
    }

    /// What the picture at `at` prints, even if it then fails, unless the last one asked for printed
    /// the same. A program with `state` gives the lines of the frames on the way there too.
    pub fn printed(&mut self, at: Time) -> Vec<String> {
        if !self.program().can_print() {
            return Vec::new();
        }
        self.prints.rewind(frame_at(at));
        let printout = self.outcome(at).printout.clone();
        match self.program().has_state() {
            true => self.prints.take_until(frame_at(at)),
            false => self.prints.unless_repeated(printout),
        }
    }

    fn outcome(&mut self, at: Time) -> &Outcome {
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
        if let Some(index) = self.recent.iter().position(|it| it.time == time && it.input == input)
        {
            return &self.recent[index];
        }
        self.recent.truncate(REMEMBERED - 1);
        let picture = match self.program().has_state() {
            true => self.step_to(frame),
            false => self.vm.run(time, input.clone()),
        };
        let last = self.recent.front().and_then(|outcome| outcome.picture.as_ref().ok());
        let picture = picture.map(|picture| {
            last.filter(|last| ***last == picture).cloned().unwrap_or_else(|| Arc::new(picture))
        });
        let printout = mem::take(&mut self.vm.printout);
        self.recent.push_front(Outcome { time, input, picture, printout });
        &self.recent[0]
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
        let picture = self.vm.run(ProgramTime::start_of(frame), input);
        self.prints.keep(frame, mem::take(&mut self.vm.printout));
        let picture = picture?;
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
