//! Each parser that we wrote, from any bytes through to a small frame on both displays.
//!
//! Nothing here may panic. The fuzzers in `fuzz/` and the seeded run in `mutations.rs` both call it.

use beamrace::emulator::{Decoder, Emulator, Format, Loading, Mode, Setup, Source};
use beamrace::image::Image;
use beamrace::{Diagnostic, Hertz, Result, Time};

/// A few refreshes after power-on.
const AT: Time = Time::from_seconds(0.04);

/// Few pixels, so that the time goes on the input.
const SMALL_MODE: &str = "0.288 64 68 72 80 48 50 52 60";

/// Whether `bytes`, read as a file of this format, give a frame.
pub fn file(format: Format, bytes: &[u8]) -> bool {
    let mode = Mode::from_modeline(SMALL_MODE).unwrap();
    read(format, bytes).is_some_and(|source| draw(source, mode).map_err(tell).is_ok())
}

/// The source that they give, if any.
pub fn read(format: Format, bytes: &[u8]) -> Option<Source> {
    let mut loading = Loading::default();
    loading.format = Some(format);
    Source::from_bytes("input", bytes, &loading).map_err(tell).ok()
}

/// Whether `bytes`, read as a modeline, give a frame.
pub fn modeline(bytes: &[u8]) -> bool {
    let source = Source::program("input", "pixels; line 0 0 30 20; circle 9 9 7").unwrap();
    let mode = Mode::from_modeline(&String::from_utf8_lossy(bytes));
    mode.and_then(|mode| draw(source, mode)).map_err(tell).is_ok()
}

/// Whether a composite signal gives a field. The first byte chooses the mode, the decoder and the rate.
pub fn signal(bytes: &[u8]) -> bool {
    let Some((&choice, samples)) = bytes.split_first() else { return false };
    let choice = usize::from(choice);
    let mut loading = Loading::default();
    loading.format = Some(Format::Cvbs);
    loading.rate = [None, Some(Hertz(2e6)), Some(Hertz(14.2e6))][choice / 8 % 3];
    let mut setup = Setup::raster();
    setup.mode = ["480i", "576i", "cga", "288p"][choice % 4].parse().ok();
    setup.receiver.decoder = [Decoder::Notch, Decoder::Comb][choice / 4 % 2];
    let field = |source| {
        let mut emulator = Emulator::new(source, &[setup])?;
        let outcome = emulator.field(AT, &mut Image::default());
        emulator.take_warnings().into_iter().for_each(tell);
        outcome
    };
    Source::from_bytes("input", samples, &loading).and_then(field).map_err(tell).is_ok()
}

fn draw(source: Source, mode: Mode) -> Result<()> {
    let mut setups = [Setup::raster(), Setup::vector()];
    for setup in &mut setups {
        (setup.mode, setup.clean) = (Some(mode.clone()), true);
    }
    let mut emulator = Emulator::new(source, &setups)?;
    let outcome = emulator.render(AT, &mut Image::new(64, 24)).and_then(|()| emulator.info(AT));
    emulator.take_warnings().into_iter().for_each(tell);
    outcome.map(drop)
}

/// A message must be safe to print.
fn tell(diagnostic: Diagnostic) {
    let message = diagnostic.to_string();
    assert!(!message.contains(|c: char| c.is_control() && c != '\n'), "{message:?}");
}
