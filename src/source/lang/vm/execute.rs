//! Running the instructions: a tight loop for arithmetic and the pen, and a slower one round it.

use std::sync::Arc;

use rand::Rng;
use rand::rngs::Xoshiro256PlusPlus;

use super::{CallFrame, Vm, too_many_steps};
use crate::geometry::{Point, Vector};
use crate::source::lang::argument::finite;
use crate::source::lang::code::{Address, Call, Code, Op};
use crate::source::lang::sine::sin_cos;
use crate::source::lang::source::excerpt;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::{self, SAVED_NUMBERS};

impl Vm {
    pub(super) fn execute(&mut self, entry: Address) -> Result<()> {
        let program = Arc::clone(&self.program);
        let mut next = entry as usize;
        loop {
            next = self.compute(&program.code, next);
            match self.perform(&program.code, next) {
                Ok(Some(address)) => next = address,
                Ok(None) => return Ok(()),
                Err(error) => return Err(self.blame(error, program.code.spans[next])),
            }
        }
    }

    /// The inner loop. It gives the address of the first instruction that needs more than
    /// arithmetic, or that is about to fail.
    fn compute(&mut self, code: &Code, mut at: usize) -> usize {
        let mask = self.registers.len() - 1;
        let (r, ops) = (&mut self.registers[..=mask], &code.ops[..]);
        let mut steps = self.steps;
        // The sine and the cosine of one angle are mostly wanted together.
        let (mut angle, mut waves) = (0.0, [0.0, 1.0]);
        let mut pen = self.canvas.pen();
        // The instruction whose points are waiting in `PictureState::stroke`, and the room for them.
        let (mut drawer, mut room) = (usize::MAX, 0);
        macro_rules! r {
            ($register:expr) => {
                r[$register as usize & mask]
            };
        }
        loop {
            steps += 1;
            let mut next = at + 1;
            match ops[at] {
                Op::Copy { to, a } => r!(to) = r!(a),
                Op::Add { to, a, b } => r!(to) = r!(a) + r!(b),
                Op::Subtract { to, a, b } => r!(to) = r!(a) - r!(b),
                Op::Multiply { to, a, b } => r!(to) = r!(a) * r!(b),
                Op::Divide { to, a, b } => r!(to) = r!(a) / r!(b),
                Op::MultiplyAdd { to, a, b, c } => r!(to) = r!(a) * r!(b) + r!(c),
                Op::Wave { to, a, wave, times, plus } => {
                    if r!(a) != angle {
                        (angle, waves, steps) = (r!(a), sin_cos(r!(a)).into(), steps + 2);
                    }
                    r!(to) = waves[wave as usize] * r!(times) + r!(plus);
                }
                Op::Compare { to, a, b, test } => r!(to) = test.holds(r!(a), r!(b)).into(),
                Op::Unary { to, a, f } => (r!(to), steps) = (f(r!(a)), steps + 2),
                Op::Binary { to, a, b, f } => (r!(to), steps) = (f(r!(a), r!(b)), steps + 2),
                Op::Random { to, sequence } => {
                    r!(to) = unit(&mut self.generators[sequence as usize])
                }
                Op::Load { to, array, index } => {
                    match element(&mut self.arrays, array, r!(index)) {
                        Some(number) => r!(to) = *number,
                        None => break,
                    }
                }
                Op::Store { array, index, a } => {
                    match element(&mut self.arrays, array, r!(index)) {
                        Some(number) => *number = r!(a),
                        None => break,
                    }
                }
                Op::Branch { a, b, test, target } => {
                    if test.holds(r!(a), r!(b)) {
                        next = target as usize;
                    }
                }
                Op::Jump { target } if steps <= limits::PROGRAM_STEPS => next = target as usize,
                Op::Next { counter, last, variable, target } if steps <= limits::PROGRAM_STEPS => {
                    let count = r!(counter) + 1.0;
                    if count <= r!(last) {
                        (r!(counter), r!(variable), next) = (count, count, target as usize);
                    }
                }
                Op::Pen { x, y, is_down, is_relative } => {
                    pen = pen_target(pen, r!(x), r!(y), is_relative);
                    if !pen.is_finite() {
                        break;
                    } else if at == drawer && self.picture_state.stroke.len() < room {
                        self.picture_state.stroke.push(pen);
                    } else {
                        let origin = code.spans[at].origin;
                        match self.picture_state.move_pen(&mut self.canvas, pen, is_down, origin) {
                            Some(left) => (drawer, room) = (at, left),
                            None => break,
                        }
                    }
                }
                _ => break,
            }
            at = next;
        }
        self.picture_state.end_stroke(&mut self.canvas);
        self.steps = steps;
        at
    }

    /// Runs the instruction that [`compute`](Self::compute) stopped at, and gives the next address.
    fn perform(&mut self, code: &Code, at: usize) -> Result<Option<usize>> {
        match code.ops[at] {
            Op::Act { action, steps } => {
                self.spend(steps.into())?;
                self.canvas.set_origin(code.spans[at].origin);
                code.actions[action as usize](self).map(|()| Some(at + 1))
            }
            Op::Call { call } => self.call(code, &code.calls[call as usize], at + 1).map(Some),
            Op::Return => Ok(self.leave(code)),
            Op::Stop => Ok(None),
            Op::Load { array, index, .. } | Op::Store { array, index, .. } => {
                let name = excerpt(&code.arrays[array as usize].name);
                let (index, length) = (self.read(index), self.arrays[array as usize].len());
                let message = format!("`{name}` has no number {}", excerpt(&index.to_string()));
                Err(Diagnostic::error(message).hint(format!("it has {length}, counted from 0")))
            }
            Op::Pen { x, y, is_relative, .. } => {
                let point = pen_target(self.canvas.pen(), self.read(x), self.read(y), is_relative);
                finite(point.x).and(finite(point.y))?;
                Err(self.overflow())
            }
            _ => Err(too_many_steps()),
        }
    }

    fn call(&mut self, code: &Code, call: &Call, back: usize) -> Result<usize> {
        let procedure = &code.procedures[call.procedure];
        if self.call_stack.len() >= limits::CALL_DEPTH || self.saved.len() > SAVED_NUMBERS {
            let message = format!("calls are nested more than {} deep", self.call_stack.len());
            return Err(Diagnostic::error(message).hint("a recursion needs an `if` that stops it"));
        }
        let start = self.saved.len();
        let is_recursive = self.active[call.procedure] > 0;
        let frame = if is_recursive { &procedure.frame[..] } else { &[] };
        // The arguments wait on the stack as well, since one may be another's parameter.
        let values = frame.iter().chain(&call.arguments);
        self.saved.extend(values.map(|&register| self.registers[register as usize]));
        for (&parameter, value) in
            procedure.frame.iter().zip(self.saved.drain(start + frame.len()..))
        {
            self.registers[parameter as usize] = value;
        }
        self.active[call.procedure] += 1;
        self.call_stack.push(CallFrame { procedure: call.procedure, back: back as Address });
        self.spend(8 + (frame.len() + call.arguments.len()) as u64)?;
        Ok(procedure.entry as usize)
    }

    fn leave(&mut self, code: &Code) -> Option<usize> {
        let CallFrame { procedure, back } = self.call_stack.pop()?;
        self.active[procedure] -= 1;
        if self.active[procedure] > 0 {
            let frame = &code.procedures[procedure].frame;
            for (&register, value) in
                frame.iter().zip(self.saved.drain(self.saved.len() - frame.len()..))
            {
                self.registers[register as usize] = value;
            }
        }
        Some(back as usize)
    }
}

/// A number from 0 to just below 1, made of the generator's top 53 bits.
#[inline]
fn unit(generator: &mut Xoshiro256PlusPlus) -> f64 {
    (generator.next_u64() >> 11) as i64 as f64 / (1u64 << 53) as f64
}

#[inline]
fn element(arrays: &mut [Vec<f64>], array: u32, index: f64) -> Option<&mut f64> {
    let index = index + 1e-9;
    arrays[array as usize].get_mut(index as usize).filter(|_| index >= 0.0)
}

#[inline]
fn pen_target(pen: Point, x: f64, y: f64, is_relative: bool) -> Point {
    if is_relative { pen + Vector::new(x, y) } else { Point::new(x, y) }
}
