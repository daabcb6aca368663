//! `beamrace man` and `beamrace completions`, both made from the definition of the command line.

use std::io::{self, Write};

use clap::{Arg, Command};
use clap_complete::Shell;
use clap_mangen::Man;

use crate::app::failure::Outcome;
use crate::app::terminal::print;
use crate::player::keys::GROUPS;

pub fn completions(mut whole: Command, shell: Shell) -> Outcome {
    // The generator panics if a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut whole, "beamrace", &mut script);
    print(|out| out.write_all(&script))
}

/// One page for the window, its keys and all the commands.
pub fn page(whole: Command, examples: &str) -> Outcome {
    let whole = whole.disable_help_subcommand(true);
    print(|out| {
        let page = Man::new(whole.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        write_synopsis(out, &whole)?;
        page.render_options_section(out)?;
        write_keys(out)?;
        whole.get_subcommands().try_for_each(|command| write_command(out, command, &whole))?;
        writeln!(out, ".SH EXAMPLES\n.nf")?;
        examples.lines().skip(1).try_for_each(|line| writeln!(out, "{}", literal(line)))?;
        writeln!(out, ".fi")
    })
}

fn write_synopsis(out: &mut dyn Write, whole: &Command) -> io::Result<()> {
    writeln!(out, ".SH SYNOPSIS\n.nf\n\\fBbeamrace\\fR [OPTIONS] [SOURCE]")?;
    for command in whole.get_subcommands() {
        let usage = command.clone().bin_name(command.get_name()).render_usage().to_string();
        let usage = usage.lines().next().unwrap_or_default().trim_start_matches("Usage: ");
        writeln!(out, "\\fBbeamrace\\fR {}", literal(usage))?;
    }
    writeln!(out, ".fi")
}

fn write_keys(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, ".SH KEYS")?;
    for (heading, bindings) in GROUPS {
        writeln!(out, ".SS {heading}\n.nf")?;
        for binding in *bindings {
            writeln!(
                out,
                "\\fB{}\\fR{}",
                literal(&format!("{:18}", binding.label())),
                binding.meaning
            )?;
        }
        writeln!(out, ".fi")?;
    }
    Ok(())
}

/// A command, with only those of its options that the window does not share.
fn write_command(out: &mut dyn Write, command: &Command, whole: &Command) -> io::Result<()> {
    let own = command.clone().disable_help_flag(true).mut_args(|option: Arg| {
        let is_shared = whole.get_arguments().any(|known| known.get_help() == option.get_help());
        option.hide(is_shared).help_heading(None)
    });
    let (page, mut roff) = (Man::new(own), Vec::new());
    page.render_description_section(&mut roff)?;
    page.render_options_section(&mut roff)?;
    writeln!(out, ".SH \"BEAMRACE {}\"", command.get_name().to_uppercase())?;
    let roff = String::from_utf8_lossy(&roff);
    roff.lines()
        .filter(|line| !line.starts_with(".SH"))
        .try_for_each(|line| writeln!(out, "{line}"))
}

/// A line that roff prints as it is, whatever it starts with, and whose dashes can be copied.
fn literal(line: &str) -> String {
    format!("\\&{}", line.replace('\\', "\\e").replace('-', "\\-").replace('\'', "\\(aq"))
}
