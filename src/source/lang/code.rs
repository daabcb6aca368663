//! The register code that a program is compiled to.
//!
//! Every constant, variable and intermediate result has a register of its own.

use super::source::Span;
use super::vm::Vm;
use crate::support::diagnostic::Result;

/// The number of a register.
pub type Register = u32;
/// A position in the code.
pub type Address = u32;
/// What a command does when it is run.
pub type Action = Box<dyn Fn(&mut Vm) -> Result<()> + Send + Sync>;

/// Holds what the last `return` gave.
pub const RESULT: Register = 0;
/// Holds `t`.
pub const TIME: Register = 1;
/// Holds `frame`.
pub const FRAME: Register = 2;
/// Holds `picked`.
pub const PICKED: Register = 3;
/// Holds 0.
pub const ZERO: Register = 4;
/// Holds 1.
pub const ONE: Register = 5;
/// What those registers hold at power-on.
pub const FIRST_REGISTERS: [f64; 6] = [0.0, 0.0, 0.0, 0.0, 0.0, 1.0];

/// Which of the two an angle is wanted for.
#[derive(Clone, Copy, Debug)]
pub enum Wave {
    Sine,
    Cosine,
}

/// A comparison, as the set of outcomes for which it holds: unordered, less, greater and equal.
#[derive(Clone, Copy, Debug)]
pub struct Test(u8);

impl Test {
    pub const LESS: Self = Self(0b0010);
    pub const GREATER: Self = Self(0b0100);
    pub const EQUAL: Self = Self(0b1000);
    pub const AT_MOST: Self = Self(0b1010);
    pub const AT_LEAST: Self = Self(0b1100);
    pub const UNEQUAL: Self = Self(0b0111);

    #[inline]
    pub fn holds(self, a: f64, b: f64) -> bool {
        self.0 >> (u8::from(a <= b) + 2 * u8::from(a >= b)) & 1 == 1
    }

    /// Itself if `truth` is true, and otherwise its opposite.
    pub fn is(self, truth: bool) -> Self {
        if truth { self } else { Self(!self.0) }
    }
}

/// The sequences of random numbers.
#[derive(Clone, Copy, Debug)]
pub enum Sequence {
    /// `rand()`: the same in every picture.
    Steady,
    /// `noise()`: different in each.
    Fresh,
    /// `rand()` in the first value of a `state`, which must not shift the first picture's numbers.
    Initial,
}

/// One instruction.
#[derive(Clone, Copy, Debug)]
pub enum Op {
    Copy {
        to: Register,
        a: Register,
    },
    Add {
        to: Register,
        a: Register,
        b: Register,
    },
    Subtract {
        to: Register,
        a: Register,
        b: Register,
    },
    Multiply {
        to: Register,
        a: Register,
        b: Register,
    },
    Divide {
        to: Register,
        a: Register,
        b: Register,
    },
    MultiplyAdd {
        to: Register,
        a: Register,
        b: Register,
        c: Register,
    },
    /// The wave at the angle `a`, multiplied and shifted.
    Wave {
        to: Register,
        a: Register,
        wave: Wave,
        times: Register,
        plus: Register,
    },
    Compare {
        to: Register,
        a: Register,
        b: Register,
        test: Test,
    },
    Unary {
        to: Register,
        a: Register,
        f: fn(f64) -> f64,
    },
    Binary {
        to: Register,
        a: Register,
        b: Register,
        f: fn(f64, f64) -> f64,
    },
    Random {
        to: Register,
        sequence: Sequence,
    },
    Load {
        to: Register,
        array: u32,
        index: Register,
    },
    Store {
        array: u32,
        index: Register,
        a: Register,
    },
    Jump {
        target: Address,
    },
    /// Jumps if the test holds.
    Branch {
        a: Register,
        b: Register,
        test: Test,
        target: Address,
    },
    /// Counts up, and goes round again with the count in `variable` unless it has passed `last`.
    Next {
        counter: Register,
        last: Register,
        variable: Register,
        target: Address,
    },
    Call {
        call: u32,
    },
    Return,
    Pen {
        x: Register,
        y: Register,
        is_down: bool,
        is_relative: bool,
    },
    Act {
        action: u32,
        steps: u32,
    },
    Stop,
}

impl Op {
    /// The register that it computes.
    pub fn result_mut(&mut self) -> Option<&mut Register> {
        match self {
            Self::Add { to, .. }
            | Self::Subtract { to, .. }
            | Self::Multiply { to, .. }
            | Self::Divide { to, .. }
            | Self::MultiplyAdd { to, .. }
            | Self::Wave { to, .. }
            | Self::Compare { to, .. }
            | Self::Unary { to, .. }
            | Self::Binary { to, .. }
            | Self::Random { to, .. }
            | Self::Load { to, .. } => Some(to),
            _ => None,
        }
    }
}

/// A procedure that `define` made.
#[derive(Debug, Default)]
pub struct Procedure {
    pub entry: Address,
    /// The registers that a call from within itself must save. Its parameters come first.
    pub frame: Vec<Register>,
}

/// One place where a procedure is called.
#[derive(Debug)]
pub struct Call {
    pub procedure: usize,
    pub arguments: Vec<Register>,
}

/// An array of numbers.
#[derive(Debug)]
pub struct Array {
    pub name: String,
    /// Whether it is `state`.
    pub is_kept: bool,
}

/// A whole program.
#[derive(Default)]
pub struct Code {
    pub ops: Vec<Op>,
    /// The text that each of `ops` came from.
    pub spans: Vec<Span>,
    /// What each register holds at power-on.
    pub registers: Vec<f64>,
    /// The registers that go back to that value for each picture.
    pub variables: Vec<Register>,
    /// The registers that are kept from one picture to the next.
    pub kept: Vec<Register>,
    pub arrays: Vec<Array>,
    pub actions: Vec<Action>,
    pub procedures: Vec<Procedure>,
    pub calls: Vec<Call>,
    /// The strings that are used as values.
    pub strings: Vec<String>,
}
