//! The television signal: a picture as volts against time, and a receiver that has nothing else.
//!
//! ```text
//! rows of pixels → encoder → cable → receiver → beam
//!                              ↑ or a recording
//! ```
//!
//! The encoder (`sync_generator`, `dac`, `encoder`) puts sync, burst, luma and chroma on the cable.
//! In the receiver, `separator` finds the sync pulses, `flywheel` and `vertical` lock the two
//! oscillators to them, `burst` recovers the subcarrier, `decoder` makes red, green and blue, and
//! `deflection` sweeps the beam.
//!
//! The signal is sampled four times in each cycle of the subcarrier. Lines and samples are numbered
//! from 0 at the sync edge of the standard's line 1, and a place between samples is an `f64`.

mod burst;
mod cable;
mod dac;
mod decoder;
mod deflection;
mod encoder;
mod flywheel;
mod input;
mod noise;
mod receiver;
mod resample;
mod separator;
mod standard;
mod subcarrier;
mod sync_generator;
#[cfg(test)]
mod tests;
mod timing;
mod vertical;

pub use cable::{Cable, Connection, Volts};
pub use decoder::{Decoder, ReceiverKnobs};
pub use encoder::Encoder;
pub use receiver::{Field, Receiver};
pub use resample::Resampler;
pub use standard::Standard;
pub use timing::Timing;
