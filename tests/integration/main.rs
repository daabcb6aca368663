//! The tests of the public library and of the command. They are one program, which is linked once.

mod cli;
mod compatibility;
mod emulator;
mod exercises;
mod first_program;
mod formats;
mod limits;
mod manual;
mod pictures;
mod rooms;
mod signal;
mod sound;
mod support;
mod three_d;
mod trace;
mod window;
