//! The tests of the public library and of the command. They are one program, which is linked once.

mod cli;
mod compatibility;
mod emulator;
mod exercises;
mod formats;
mod limits;
mod manual;
mod rooms;
mod signal;
mod sound;
mod support;
mod three_d;
mod trace;
mod window;
