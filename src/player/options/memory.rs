//! The options that place a display processor's program in its memory.

use std::path::PathBuf;

use clap::Args;

use crate::display::vector::MemoryMap;

#[derive(Args, Clone, Debug, Default)]
pub struct MemoryArgs {
    /// Where a VT11 or DVG program, or a further file, lies in memory, such as 0o1000 or 0x800:rom.bin
    #[arg(long, value_name = "ADDRESS[:FILE]", value_parser = load)]
    load: Vec<(u32, Option<PathBuf>)>,
    /// Where it starts. A VT11 counts bytes, and a DVG words [default: the source's first address]
    #[arg(long, value_name = "ADDRESS", value_parser = address)]
    entry: Option<u32>,
}

impl MemoryArgs {
    pub fn map(&self) -> MemoryMap {
        MemoryMap { loads: self.load.clone(), entry: self.entry }
    }
}

fn address(text: &str) -> Result<u32, String> {
    let text = text.trim().to_lowercase();
    let number = match text.split_at_checked(2) {
        Some(("0x", digits)) => u32::from_str_radix(digits, 16),
        Some(("0o", digits)) => u32::from_str_radix(digits, 8),
        // A listing's 001000 is octal and its 0804 hexadecimal, so neither may pass for decimal.
        _ if text.starts_with('0') && text.contains(|digit| digit != '0') => {
            return Err(
                "say which base it is in: 0x804, 0o1000, or 2052 with no leading zero".into()
            );
        }
        _ => text.parse(),
    };
    number.map_err(|_| "write an address as 0x804, 0o1000 or 2052".into())
}

fn load(text: &str) -> Result<(u32, Option<PathBuf>), String> {
    match text.split_once(':') {
        None => Ok((address(text)?, None)),
        Some((_, "")) => Err("a file's name must follow the colon".into()),
        Some((start, file)) => Ok((address(start)?, Some(file.into()))),
    }
}
