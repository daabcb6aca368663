//! A refresh cycle: what one run through a display file does with the beam.

use std::sync::Arc;

use super::generator::Generator;
use super::machine::Machine;
use crate::display::beam::{Path, Time};
use crate::support::diagnostic::Diagnostic;

/// One run through a display file.
#[derive(Clone, Debug, Default)]
pub struct Cycle {
    /// Where the beam is sent. It ends where it starts, unless the tube is a storage tube.
    pub path: Arc<Path>,
    /// How long that takes.
    pub busy: Time,
    /// The time from one start to the next: longer than `busy` where the machine waits for its clock.
    pub period: Time,
    /// The lines and points drawn.
    pub lit_vectors: usize,
    /// For each segment of the path, the address of the instruction that made it.
    pub addresses: Vec<u32>,
    /// What a program of real words draws beyond this machine's screen.
    pub warnings: Vec<Diagnostic>,
}

impl Cycle {
    /// What `generator` has drawn on `machine`.
    pub(super) fn new(generator: Generator, machine: &Machine) -> Self {
        let Generator { path, addresses, lit_vectors, .. } = generator;
        let busy = path.duration();
        let period = busy.max(machine.fastest_refresh.period());
        Self { path: Arc::new(path), busy, period, lit_vectors, addresses, warnings: Vec::new() }
    }
}
