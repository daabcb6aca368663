//! Sound files.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    parsers::file(beamrace::emulator::Format::Wav, bytes);
});
