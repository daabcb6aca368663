//! The random-scan display: a display file, the processor that executes it, and the machines.
//!
//! ```text
//! plot ─ compile ─ display file ─ processor ─┐
//!                                            ├─ vector generator ─ amplifier ─ beam
//!          VT11 or DVG words ─ its processor ┘
//! ```

mod amplifier;
mod attributes;
mod compile;
mod cycle;
mod file;
mod generator;
mod instancing;
mod instruction;
mod listing;
mod machine;
mod optimise;
mod processor;
mod serial;
mod timing;
mod words;

pub use cycle::Cycle;
pub use file::DisplayFile;
pub use listing::ListingRow;
pub(crate) use machine::Deflection;
pub use machine::{MACHINES, Machine};
pub use optimise::optimise;
pub use processor::{SerialTiming, run};
pub use words::{InstructionSet, MemoryFile, MemoryMap};

/// A plot of white strokes, given in the units of a 1024 × 768 screen.
#[cfg(test)]
pub(crate) fn plot_of<S: AsRef<[(f64, f64)]>>(strokes: &[S]) -> crate::pipeline::Plot {
    let mut plot = crate::pipeline::Plot::default();
    for points in strokes {
        let start = plot.points.len();
        let on_screen = |&(x, y): &(f64, f64)| crate::geometry::Point::new(x / 1024.0, y / 768.0);
        plot.points.extend(points.as_ref().iter().map(on_screen));
        plot.strokes.push(crate::pipeline::Stroke {
            points: start..plot.points.len(),
            color: crate::picture::Rgb::WHITE,
            defocused: false,
            write_through: false,
            origin: crate::support::diagnostic::Origin::default(),
            pick: 0,
        });
    }
    plot
}
