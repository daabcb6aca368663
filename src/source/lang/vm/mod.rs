//! The virtual machine that runs a program's code, once for each picture.

mod execute;

use std::sync::Arc;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::argument::{Formula, whole};
use super::code::{Address, FRAME, PICKED, Register, TIME};
use super::input::{Input, ProgramTime};
use super::picture_state::PictureState;
use super::printing::Printout;
use super::program::Program;
use super::source::Span;
use crate::picture::{Canvas, Model, Picture};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::limits::{self, ARRAY_NUMBERS};

/// What `state` keeps from one picture to the next.
#[derive(Clone, Debug, Default)]
pub struct Memory {
    numbers: Vec<f64>,
    arrays: Vec<Vec<f64>>,
}

/// A call that has not returned.
struct CallFrame {
    procedure: usize,
    back: Address,
}

/// A program that is running. A command's action gets one of these.
pub struct Vm {
    pub program: Arc<Program>,
    /// The picture so far. Add to it through [`Vm::add`], which keeps count.
    pub canvas: Canvas,
    pub picture_state: PictureState,
    /// What this picture has printed.
    pub printout: Printout,
    pub input: Input,
    /// The size of the refresh buffer, which places the mouse in a view of `pixels`.
    pub buffer: [usize; 2],
    pub arrays: Vec<Vec<f64>>,
    /// The steps taken for this picture.
    pub steps: u64,
    array_numbers: usize,
    /// A power of two of them, so that the inner loop can mask an index and need not check it.
    registers: Vec<f64>,
    pub seed: u64,
    /// One for each [`Sequence`](super::code::Sequence).
    generators: [Xoshiro256PlusPlus; 3],
    call_stack: Vec<CallFrame>,
    /// How many calls of each procedure have not returned.
    active: Vec<u32>,
    saved: Vec<f64>,
}

impl Vm {
    pub fn new(program: Arc<Program>, seed: u64) -> Self {
        let code = &program.code;
        let mut registers = code.registers.clone();
        registers.resize(registers.len().next_power_of_two(), 0.0);
        Self {
            canvas: Canvas::default(),
            picture_state: PictureState::default(),
            printout: Printout::default(),
            input: Input::default(),
            buffer: [720, 480],
            arrays: vec![Vec::new(); code.arrays.len()],
            steps: 0,
            array_numbers: 0,
            registers,
            seed,
            generators: generators(seed, 0),
            call_stack: Vec::new(),
            active: vec![0; code.procedures.len()],
            saved: Vec::new(),
            program,
        }
    }

    pub fn memory(&self) -> Memory {
        let code = &self.program.code;
        let arrays = self.arrays.iter().zip(&code.arrays);
        Memory {
            numbers: code.kept.iter().map(|&register| self.read(register)).collect(),
            arrays: arrays
                .map(|(numbers, array)| if array.is_kept { numbers.clone() } else { Vec::new() })
                .collect(),
        }
    }

    pub fn restore(&mut self, memory: &Memory) {
        for (&register, &number) in self.program.code.kept.iter().zip(&memory.numbers) {
            self.registers[register as usize] = number;
        }
        self.arrays.clone_from(&memory.arrays);
    }

    /// Runs the program from its start.
    pub fn run(&mut self, time: ProgramTime, input: Input) -> Result<Picture> {
        let code = &self.program.code;
        for &register in &code.variables {
            self.registers[register as usize] = code.registers[register as usize];
        }
        let arrays = self.arrays.iter_mut().zip(&code.arrays);
        arrays.filter(|(_, array)| !array.is_kept).for_each(|(numbers, _)| *numbers = Vec::new());
        self.array_numbers = self.arrays.iter().map(Vec::len).sum();
        self.steps = (code.variables.len() + code.arrays.len() + code.procedures.len()) as u64;
        self.generators = generators(self.seed, time.seconds.to_bits());
        self.write(TIME, time.seconds);
        self.write(FRAME, time.frame as f64);
        self.write(PICKED, input.picked.into());
        self.input = input;
        self.printout = Printout::default();
        self.call_stack.clear();
        self.active.fill(0);
        self.saved.clear();
        let outcome = self.execute(0);
        let picture = self.take_picture();
        outcome.map(|()| picture)
    }

    /// Runs the program once, and gives the modelling transformation that it leaves in force.
    pub fn final_model(mut self) -> Result<Model> {
        self.execute(0).map(|()| self.canvas.model().clone())
    }

    /// The value of `formula`, with these values for its variables. It may be infinite or undefined.
    pub fn evaluate<const N: usize>(&mut self, formula: &Formula<N>, at: [f64; N]) -> Result<f64> {
        formula.variables.into_iter().zip(at).for_each(|(register, a)| self.write(register, a));
        self.spend(4)?;
        self.execute(formula.entry).map(|()| self.read(formula.result))
    }

    #[inline]
    pub fn read(&self, register: Register) -> f64 {
        self.registers[register as usize]
    }

    #[inline]
    pub fn write(&mut self, register: Register, value: f64) {
        self.registers[register as usize] = value;
    }

    pub fn blame(&self, error: Diagnostic, span: Span) -> Diagnostic {
        self.program.sources.blame(error, span)
    }

    /// Counts work toward the limit for one picture. A step is a few nanoseconds.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > limits::PROGRAM_STEPS { Err(too_many_steps()) } else { Ok(()) }
    }

    /// Gives an array this many numbers, all 0.
    pub fn make_array(&mut self, array: u32, length: f64) -> Result<()> {
        let numbers = &mut self.arrays[array as usize];
        let (others, length) = (self.array_numbers - numbers.len(), whole(length) as usize);
        if length > ARRAY_NUMBERS - others {
            return Err(Diagnostic::error(format!(
                "the arrays hold more than {ARRAY_NUMBERS} numbers"
            )));
        }
        *numbers = vec![0.0; length];
        self.array_numbers = others + length;
        self.spend(length as u64 / 4)
    }
}

fn generators(seed: u64, time: u64) -> [Xoshiro256PlusPlus; 3] {
    let mut seeds = Xoshiro256PlusPlus::seed_from_u64(seed);
    [0, time, 0].map(|salt| Xoshiro256PlusPlus::seed_from_u64(seeds.next_u64() ^ salt))
}

#[cold]
fn too_many_steps() -> Diagnostic {
    let millions = limits::PROGRAM_STEPS / 1_000_000;
    Diagnostic::error(format!("one picture takes more than {millions} million steps"))
        .hint("repeat fewer times, or look for a loop that never ends")
}
