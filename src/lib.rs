//! A CRT emulator: one picture, a raster-scan and a random-scan machine, one kind of tube.
//!
//! | to | start at |
//! |---|---|
//! | show a program, a file or a picture on a tube | [`emulator::Emulator`] |
//! | make a picture in Rust | [`picture::Canvas`] |
//! | step through one of the course's algorithms | [`scan`], [`clip`], [`hidden`] |
//!
//! ```
//! use beamrace::emulator::{Emulator, Setup, Source};
//! use beamrace::{Time, image::Image};
//!
//! let source = Source::program("orbit.dl", "circle (512 + 200*cos(90*t), 384 + 200*sin(90*t)) 80")?;
//! let mut emulator = Emulator::new(source, &[Setup::raster(), Setup::vector()])?;
//! let mut image = Image::new(640, 280);
//! emulator.render(Time::SECOND, &mut image)?;
//! assert!(!emulator.info(Time::SECOND)?.vector.unwrap().flickers);
//! # Ok::<(), beamrace::Diagnostic>(())
//! ```

// Much of the crate is reached only through a host.
#![cfg_attr(not(feature = "app"), allow(dead_code, unused_imports))]

// The rooms. Each uses only those above it, which `tests/integration/rooms.rs` checks.

mod support;

// The course's algorithms.
pub mod geometry;

pub mod clip;

pub mod scan;

// From a picture to light.
pub mod picture;

mod pipeline;

mod display;

mod tube;

// From text, files and sound to pictures, and back.
mod source;

// Type, shapes and widgets over an image.
mod ui;

// The whole, and what is built on it.
pub mod emulator;

mod teaching;

mod player;

#[cfg(feature = "app")]
mod app;

#[cfg(feature = "app")]
#[doc(hidden)] // For the binary alone.
pub use app::main;
pub use display::beam::{Hertz, Time};
pub use pipeline::three_d::hidden;
#[doc(hidden)] // For `web/` alone, and outside the promise of compatibility.
pub use player::host;
pub use support::diagnostic::{Diagnostic, Origin, Result};
pub use support::image;
