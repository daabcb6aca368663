//! The DVG's mnemonics, as its listing shows them.

use std::ops::RangeInclusive;

use super::line::{Line, Statement};
use crate::display::vector::words::dvg::Instruction;
use crate::support::diagnostic::Result;

const MNEMONICS: [&str; 7] = ["VCTR", "SVEC", "LABS", "HALT", "JSRL", "RTSL", "JMPL"];

/// Assembles the instruction whose `mnemonic` has just been taken from `line`.
pub(super) fn statement<'a>(mnemonic: &str, line: &mut Line<'a>) -> Result<Statement<'a>> {
    let instruction = match &*mnemonic.to_ascii_uppercase() {
        "VCTR" => vector(line, false)?,
        "SVEC" => vector(line, true)?,
        "LABS" => {
            let at = [line.whole("x", 0..=4095)? as u16, line.whole("y", 0..=4095)? as u16];
            Instruction::Position { at, scale: option(line, "s", 0..=15)?.unwrap_or(0) }
        }
        "HALT" => Instruction::Halt,
        "RTSL" => Instruction::Return,
        "JSRL" => return Statement::jump(Instruction::Call(0).encode(), line),
        "JMPL" => return Statement::jump(Instruction::Jump(0).encode(), line),
        _ => return Err(line.unknown("a DVG instruction", &MNEMONICS)),
    };
    Ok(Statement::of(instruction.encode()))
}

/// Reads `name=NUMBER`, if that comes next.
fn option(line: &mut Line, name: &str, range: RangeInclusive<i32>) -> Result<Option<u16>> {
    if !line.peek().is_some_and(|token| token.eq_ignore_ascii_case(name)) {
        return Ok(None);
    }
    line.next();
    line.whole(&format!("`{name}`"), range).map(|number| Some(number as u16))
}

/// Reads `dx, dy s=SCALE z=INTENSITY`. With no scale, it takes the least that reaches.
fn vector(line: &mut Line, is_short: bool) -> Result<Instruction> {
    let start = line.clone();
    let by = [line.decimal("dx")?, line.decimal("dy")?];
    let (scales, step, most) = if is_short { (2..=5, 256.0, 768.0) } else { (0..=9, 1.0, 1023.0) };
    let mut scale = option(line, "s", scales.clone())?;
    let intensity = option(line, "z", 0..=15)?;
    scale = scale.map_or_else(|| option(line, "s", scales.clone()), |scale| Ok(Some(scale)))?;
    let Some(intensity) = intensity else {
        line.end()?;
        return Err(start
            .error("this vector has no intensity")
            .hint("add `z=0` for a dark move, up to `z=15`"));
    };
    let at_scale = |scale: u16| {
        let size = by.map(|units| units * 512.0 / f64::from(1 << scale));
        let fits = size.iter().all(|size| size.abs() <= most && size % step == 0.0);
        fits.then(|| Instruction::Vector {
            size: size.map(|it| it as i32),
            scale,
            intensity,
            is_short,
        })
    };
    let tried = scales.map(|it| it as u16).filter(|&it| scale.is_none_or(|scale| scale == it));
    tried.filter_map(at_scale).next().ok_or_else(|| {
        let hint = match is_short {
            true => {
                "each side is 0 to 3 steps of 2^(s − 1), with s from 2 to 5; VCTR has any length"
            }
            false => "each side is 0 to 1023 steps of 2^(s − 9); leave out `s=` to have it chosen",
        };
        start.error(format!("this instruction cannot move by {:+}, {:+}", by[0], by[1])).hint(hint)
    })
}
