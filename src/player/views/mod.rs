//! The things that the player shows.

mod emulator;
mod lesson;
mod trace;

pub use emulator::EmulatorView;
pub use lesson::{LessonOptions, LessonSet, LessonView, check_lesson};
pub use trace::TraceView;
