//! SVG, with its CSS and its labels.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    parsers::file(beamrace::emulator::Format::Svg, bytes);
});
