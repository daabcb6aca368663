//! `print`, which shows values to the program's author.

use super::Command;
use crate::source::lang::argument::Arg;
use crate::source::lang::colors;
use crate::source::lang::parser::Parser;
use crate::source::lang::strings::written;
use crate::source::lang::vm::Vm;
use crate::support::diagnostic::Result;

/// Of a longer array, only this many numbers are shown.
const MOST_NUMBERS: usize = 100;

pub const COMMANDS: &[Command] = &[Command {
    name: "print",
    usage: "print VALUE …",
    summary: "writes numbers, text, colours and arrays on one line, to standard error or over the window",
    compile: |args| {
        let mut values = Vec::new();
        while !args.is_done() {
            values.push(value(args)?);
        }
        args.compiler.program.can_print = true;
        args.emit(Arg::all(values), |vm, values| {
            let line = values.join(" ");
            vm.printout.add(&line);
            vm.spend(50 + line.len() as u64)
        })
    },
}];

/// Takes one argument, as the text that is printed for it.
fn value(args: &mut Parser) -> Result<Arg<String>> {
    if args.at_quote() {
        return args.take();
    }
    let mut ahead = args.cursor;
    let scope = &args.compiler.scope;
    let name = ahead.word().filter(|name| ahead.at_break() && scope.variable(name).is_none());
    if let Some(array) = name.and_then(|name| scope.array(&name)) {
        args.cursor = ahead;
        return Ok(Arg::Computed(Box::new(move |vm| {
            let numbers = &vm.arrays[array as usize];
            let shown: Vec<_> =
                numbers.iter().take(MOST_NUMBERS).map(|&it| shown(vm, it)).collect();
            let more = if numbers.len() > MOST_NUMBERS { ", …" } else { "" };
            Ok(format!("[{}{more}]", shown.join(", ")))
        })));
    }
    let value = args.value()?;
    let register = args.compiler.register(value);
    Ok(Arg::Computed(Box::new(move |vm| Ok(shown(vm, vm.read(register))))))
}

fn shown(vm: &Vm, value: f64) -> String {
    match colors::hex(value) {
        Some(hex) => format!("#{hex:06x}"),
        // Six decimal places would make it look like 0.
        None if (f64::MIN_POSITIVE..1e-4).contains(&value.abs()) => format!("{value:.3e}"),
        None => written(value, &vm.program.code.strings),
    }
}
