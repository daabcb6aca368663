//! The listings and mnemonics of both display processors.

#![no_main]

use beamrace::emulator::Format;

libfuzzer_sys::fuzz_target!(|text: &str| {
    // Control codes would make it bare words, which have targets of their own.
    let text = text.replace(|c: char| c.is_control() && c != '\n', " ");
    for format in [Format::Vt11, Format::Dvg] {
        parsers::file(format, text.as_bytes());
    }
});
