//! The code for operators and functions. Constants are folded, and common pairs become one instruction.

use super::code::{ONE, Op, Test, Wave, ZERO};
use super::compiler::{Compiler, Value};
use super::sine::sin_cos;
use super::source::Span;

impl Compiler {
    pub fn unary(&mut self, f: fn(f64) -> f64, a: Value, span: Span) -> Value {
        if let Value::Constant(a) = a {
            return Value::Constant(f(a));
        }
        let a = self.register(a);
        self.compute(|to| Op::Unary { to, a, f }, span)
    }

    pub fn binary(&mut self, f: fn(f64, f64) -> f64, a: Value, b: Value, span: Span) -> Value {
        if let (Value::Constant(a), Value::Constant(b)) = (a, b) {
            return Value::Constant(f(a, b));
        }
        let (a, b) = (self.register(a), self.register(b));
        self.compute(|to| Op::Binary { to, a, b, f }, span)
    }

    /// One of the four operations, which have instructions of their own.
    pub fn arithmetic(&mut self, operation: Arithmetic, a: Value, b: Value, span: Span) -> Value {
        use Arithmetic::*;
        if let (Value::Constant(a), Value::Constant(b)) = (a, b) {
            return Value::Constant(match operation {
                Add => a + b,
                Subtract => a - b,
                Multiply => a * b,
                Divide => a / b,
            });
        }
        if let Some(value) = self.fused(operation, a, b) {
            return value;
        }
        let (a, b) = (self.register(a), self.register(b));
        let op = |to| match operation {
            Add => Op::Add { to, a, b },
            Subtract => Op::Subtract { to, a, b },
            Multiply => Op::Multiply { to, a, b },
            Divide => Op::Divide { to, a, b },
        };
        self.compute(op, span)
    }

    /// Folds a product or a sum into the instruction just before it. Coordinates are mostly such.
    fn fused(&mut self, operation: Arithmetic, left: Value, right: Value) -> Option<Value> {
        [(right, left), (left, right)].into_iter().find_map(|(last, other)| {
            let mut op = *self.producer(last)?;
            match (operation, &mut op) {
                (Arithmetic::Add, &mut Op::Multiply { to, a, b }) => {
                    op = Op::MultiplyAdd { to, a, b, c: self.register(other) };
                }
                (Arithmetic::Add, Op::Wave { plus: free @ ZERO, .. })
                | (Arithmetic::Multiply, Op::Wave { times: free @ ONE, plus: ZERO, .. }) => {
                    *free = self.register(other);
                }
                _ => return None,
            }
            *self.producer(last)? = op;
            Some(last)
        })
    }

    pub fn wave(&mut self, wave: Wave, angle: Value, span: Span) -> Value {
        if let Value::Constant(angle) = angle {
            return Value::Constant(<[f64; 2]>::from(sin_cos(angle))[wave as usize]);
        }
        let a = self.register(angle);
        self.compute(|to| Op::Wave { to, a, wave, times: ONE, plus: ZERO }, span)
    }

    /// 0 if `value` is 0, and otherwise 1.
    pub fn truth(&mut self, value: Value, span: Span) -> Value {
        match self.producer(value) {
            Some(Op::Compare { .. }) => value,
            _ => self.compare(Test::UNEQUAL, value, Value::Constant(0.0), span),
        }
    }

    /// 1 if the test holds, and otherwise 0.
    pub fn compare(&mut self, test: Test, a: Value, b: Value, span: Span) -> Value {
        if let (Value::Constant(a), Value::Constant(b)) = (a, b) {
            return Value::Constant(test.holds(a, b).into());
        }
        let (a, b) = (self.register(a), self.register(b));
        self.compute(|to| Op::Compare { to, a, b, test }, span)
    }
}

/// The four operations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
}
