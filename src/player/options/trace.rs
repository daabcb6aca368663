//! The words that choose an algorithm and its arguments, on the command line and in a lesson.

use std::ffi::OsString;

use clap::Args;

use super::values;
use crate::support::diagnostic::Result;
use crate::teaching::trace::{self, ALGORITHMS, Trace};

#[derive(Args)]
pub struct TraceOptions {
    /// Step through it in the window, on a diagram whose points can be dragged
    #[arg(long)]
    pub show: bool,
    /// The step that the diagram shows; 0 is what was given [default: 0, and in an image the result]
    #[arg(long, value_name = "N")]
    pub step: Option<usize>,
    /// The algorithm
    #[arg(value_parser = values::offered(ALGORITHMS.iter().map(|it| it.name)))]
    #[arg(hide_possible_values = true)]
    algorithm: String,
    /// Its numbers and options. A point may be written (20,10)
    #[arg(value_name = "ARGS")]
    arguments: Vec<String>,
}

impl TraceOptions {
    pub fn run(&self) -> Result<Trace> {
        trace::run(&self.algorithm, &self.arguments)
    }
}

/// Puts the options of `T` first and a `--` before the rest, wherever the user put them.
/// The algorithm's options and negative numbers then reach it as they were written.
pub fn sort_trace_words<T: Args>(words: Vec<OsString>) -> Vec<OsString> {
    let command = T::augment_args(clap::Command::new("trace"));
    let (mut own, mut rest) = (Vec::new(), vec!["--".into()]);
    let mut words = words.into_iter().filter(|word| word != "--");
    while let Some(word) = words.next() {
        let text = word.to_string_lossy().into_owned();
        let name = text.split('=').next().unwrap_or_default();
        let is_named = |option: &&clap::Arg| {
            option.get_long().is_some_and(|long| name == format!("--{long}"))
                || option.get_short().is_some_and(|short| name == format!("-{short}"))
        };
        match command.get_arguments().find(is_named) {
            Some(option) if option.get_action().takes_values() && !text.contains('=') => {
                own.extend([word].into_iter().chain(words.next()));
            }
            None if text != "-h" && text != "--help" => rest.push(word),
            _ => own.push(word),
        }
    }
    [own, rest].concat()
}
