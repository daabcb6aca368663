//! The commands, one to a file, and the command line that chooses among them.

mod beam;
mod check;
mod convert;
mod info;
mod lesson;
mod list;
mod manual;
mod render;
mod show;
mod source;
mod trace;

use std::ffi::OsString;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use super::failure::{Failure, Outcome};
use super::terminal::{print, say};
use crate::player::options::sort_trace_words;
use crate::support::diagnostic::printable;
use crate::support::names::advice;

const EXAMPLES: &str = "\
Examples:
  beamrace                                  tour the demos; h shows the keys
  beamrace orbit.dl                         run a program, and reload it whenever it is saved
  beamrace clock --left 480i --right 240p   compare two set-ups
  beamrace clock --speed 1/1000             watch the beams in slow motion
  beamrace render clock -o clock.png        save a still
  beamrace trace bresenham 20 10 30 18      print an algorithm's table
  beamrace lesson                           go through the guided lessons
  gnuplot -e 'set term tek40xx; plot sin(x)' | beamrace -

A time T takes ns, us, ms or s, or is a fraction such as 1/250. A bare number is seconds.
Exit status: 0 done, 1 bad input or a failed write, 2 wrong usage.";

/// A CRT emulator: one picture on a raster-scan and a random-scan tube, with real phosphor decay
#[derive(Parser)]
#[command(name = "beamrace", bin_name = "beamrace", version, after_help = EXAMPLES)]
#[command(args_conflicts_with_subcommands = true, args_override_self = true, max_term_width = 110)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    show: show::Show,
}

#[derive(Subcommand)]
enum Command {
    Render(render::Render),
    Info(info::Info),
    Check(check::Check),
    Beam(beam::Beam),
    Trace(trace::Trace),
    Convert(convert::Convert),
    Lesson(lesson::Lesson),
    List(list::List),
    /// Print a script that completes commands and options in a shell
    #[command(after_help = "Example:\n  source <(beamrace completions bash)")]
    Completions {
        /// The shell
        shell: Shell,
    },
    /// Print the manual page
    #[command(after_help = "Example:\n  beamrace man | man -l -")]
    Man,
}

/// Does what `words` ask. The first is the program's own name.
pub fn run(mut words: Vec<OsString>) -> Outcome {
    if words.get(1).is_some_and(|command| command == "trace") {
        let rest = sort_trace_words::<trace::Trace>(words.split_off(2));
        words.extend(rest);
    }
    let line = match CommandLine::try_parse_from(&words) {
        Ok(line) => line,
        Err(refusal) => {
            return misplaced_command(&words, &refusal).and_then(|()| explain(&refusal));
        }
    };
    match line.command {
        None => line.show.run(),
        Some(Command::Render(render)) => render.run(),
        Some(Command::Info(info)) => info.run(),
        Some(Command::Check(check)) => check.run(),
        Some(Command::Beam(beam)) => beam.run(),
        Some(Command::Trace(trace)) => trace.run(),
        Some(Command::Convert(convert)) => convert.run(),
        Some(Command::Lesson(lesson)) => lesson.run(),
        Some(Command::List(list)) => list.run(),
        Some(Command::Completions { shell }) => manual::completions(CommandLine::command(), shell),
        Some(Command::Man) => manual::page(CommandLine::command(), EXAMPLES),
    }
}

/// Finds a command that is misspelt or not first, which clap takes for one source too many.
fn misplaced_command(words: &[OsString], refusal: &clap::Error) -> Outcome {
    let second_source = refusal.get(ContextKind::InvalidSubcommand);
    if refusal.kind() != ErrorKind::ArgumentConflict || second_source.is_none() {
        return Ok(());
    }
    let whole = CommandLine::command();
    let commands: Vec<&str> = whole.get_subcommands().map(clap::Command::get_name).collect();
    let names = || commands.iter().copied();
    let first = words.get(1).map(|word| word.to_string_lossy()).unwrap_or_default();
    Err(match names().find(|name| words.iter().any(|word| word == name)) {
        Some(name) => Failure::usage(
            format!("the command `{name}` must come first"),
            format!("write `beamrace {name}`, then its source and options"),
        ),
        None if first.starts_with(['-', '/']) || first.contains('.') => Failure::usage(
            "the window shows one source, and two are given",
            "put quotes round a name or a value that has spaces in it",
        ),
        None => Failure::usage(format!("`{first}` is not a command"), advice(&first, names())),
    })
}

/// Prints the help or version that was asked for, or says what is wrong with the command line.
fn explain(refusal: &clap::Error) -> Outcome {
    if !refusal.use_stderr() {
        return print(|_| refusal.print());
    }
    refusal.to_string().lines().map(printable).for_each(say);
    Err(Failure::Reported(Failure::WRONG_USAGE))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_options_clash() {
        CommandLine::command().debug_assert();
    }

    #[test]
    fn the_manual_names_every_command_and_option() {
        let (manual, whole) =
            (include_str!("../../../docs/command-line.md"), CommandLine::command());
        for command in whole.get_subcommands() {
            assert!(manual.contains(&format!("`beamrace {}", command.get_name())), "{command}");
            let options = command.get_arguments().chain(whole.get_arguments());
            for name in options.filter_map(clap::Arg::get_long) {
                assert!(manual.contains(&format!("`--{name}")), "--{name}");
            }
        }
    }
}
