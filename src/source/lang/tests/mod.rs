//! The language, tested from program text to picture.

mod commands;
mod errors;
mod manual;
mod printing;
mod programs;
mod recovery;
mod robustness;
mod streams;
mod time;

use std::sync::Arc;

use super::{Program, Runner};
use crate::display::beam::Time;
use crate::geometry::Point;
use crate::picture::{Item, Picture, Shape};
use crate::support::diagnostic::Result;
use crate::support::folder::Folder;

fn compile(text: &str) -> Result<Program> {
    Program::compile("a.dl", text, &Folder::default())
}

fn runner(text: &str) -> Runner {
    Runner::new(Arc::new(compile(text).unwrap_or_else(|error| panic!("{error}"))), 0)
}

fn run(program: Result<Program>) -> Result<Arc<Picture>> {
    Runner::new(Arc::new(program?), 0).picture(Time::ZERO)
}

fn picture(text: &str) -> Arc<Picture> {
    run(compile(text)).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

/// The message that `text` fails with.
fn error(text: &str) -> String {
    run(compile(text)).expect_err(text).to_string()
}

/// A point that is drawn after `text`, with all that `text` left in force.
fn after(text: &str) -> Item {
    picture(&format!("{text}\npoint 0 0")).items.last().unwrap().clone()
}

fn shapes(text: &str) -> Vec<Shape> {
    picture(text).items.iter().map(|item| item.shape.clone()).collect()
}

fn points(pairs: &[(f64, f64)]) -> Vec<Point> {
    pairs.iter().map(|&pair| pair.into()).collect()
}

/// The x of each `point` in a picture, which is how these tests print numbers.
fn printed(picture: &Picture) -> Vec<f64> {
    let x = |item: &Item| if let Shape::Point(point) = item.shape { Some(point.x) } else { None };
    picture.items.iter().filter_map(x).collect()
}
