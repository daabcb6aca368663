//! Input that is too large, endless or damaged: it gets an error or a picture, and never a crash.

mod mutations;
mod parsers;
#[cfg(target_os = "linux")]
mod refusals;
#[cfg(target_os = "linux")]
mod streams;
