//! Bundle tables, and the flags that say where each attribute comes from.

use super::Command;
use crate::picture::{Attribute, AttributeSet, Bundle, Display, Style};
use crate::source::lang::argument::{Arg, Whole};
use crate::source::lang::blocks::Kind;
use crate::source::lang::code::Action;
use crate::source::lang::parser::Parser;
use crate::support::diagnostic::Result;
use crate::support::names::Named;

pub const COMMANDS: &[Command] = &[
    Command {
        name: "bundle",
        usage: "bundle N|off\nbundle N raster|vector|both [ATTRIBUTE …]",
        summary: "chooses a bundle, or defines one for a display",
        compile: bundle,
    },
    Command {
        name: "source",
        usage: "source ATTRIBUTE|all individual|bundled",
        summary: "whether an attribute keeps its own value while a bundle is chosen",
        compile: |args| {
            let attributes = match args.keyword("all") {
                true => Attribute::NAMES.iter().map(|row| row.1).collect(),
                false => vec![args.choice(Attribute::NAMES)?],
            };
            let is_individual = args.choice(&[("individual", true), ("bundled", false)])?;
            args.style_from(
                Arg::Constant((attributes, is_individual)),
                |style, (attributes, flag)| {
                    attributes
                        .into_iter()
                        .for_each(|attribute| style.individual.set(attribute, flag));
                },
            )
        },
    },
];

/// Takes the name of a display, or `both`.
pub fn displays(args: &mut Parser) -> Option<&'static [Display]> {
    args.try_choice::<&[_]>(&[
        ("raster", &[Display::Raster]),
        ("vector", &[Display::Vector]),
        ("both", BOTH),
    ])
}

pub const BOTH: &[Display] = &[Display::Raster, Display::Vector];

fn bundle(args: &mut Parser) -> Result<()> {
    if args.keyword("off") || args.keyword("none") {
        return args.style(|style, ()| style.bundle = None);
    }
    let named_first = displays(args);
    let index = args.take()?.map(|Whole::<0, 65535>(index)| index as u16);
    let Some(displays) = named_first.or_else(|| displays(args)) else {
        return args.style_from(index, |style, index| style.bundle = Some(index));
    };
    // The attributes are set on a spare copy of the style, which then goes into the table.
    args.run(|vm, ()| {
        vm.push()?;
        *vm.canvas.style_mut() = Style::default();
        vm.spend(200)
    })?;
    let finish = move |holds: AttributeSet| -> Action {
        Box::new(move |vm| {
            let (index, values) = (index.get(vm)?, vm.canvas.style().clone());
            for &display in displays {
                let table = &mut vm.canvas.picture_mut().bundles;
                table.insert((display, index), Bundle { holds, values: values.clone() });
            }
            vm.pop()
        })
    };
    let is_inline = !args.is_done();
    args.open(
        Kind::Bundle { holds: AttributeSet::default(), finish: Box::new(finish) },
        Vec::new(),
        is_inline,
    )
}
