//! The ways in which a Raspberry Pi's `config.txt` gives a mode. They count porches, not positions.

use super::cvt;
use super::timing::{Timing, count, from_porches};
use crate::display::beam::Hertz;
use crate::support::diagnostic::{Diagnostic, Result};

type Reader = fn(&[&str]) -> Result<Timing>;

const SETTINGS: [(&str, Reader); 4] = [
    ("hdmi_timings", timings),
    ("dpi_timings", timings),
    ("hdmi_cvt", coordinated),
    ("vc4-kms-dpi-generic", overlay),
];

/// The shapes that the aspect codes from 1 on stand for.
const ASPECTS: [[f64; 2]; 8] = [
    [4.0, 3.0],
    [14.0, 9.0],
    [16.0, 9.0],
    [5.0, 4.0],
    [16.0, 10.0],
    [15.0, 9.0],
    [21.0, 9.0],
    [64.0, 27.0],
];

/// The mode, if the text has one of the Pi's settings in it.
pub fn read(text: &str) -> Option<Result<Timing>> {
    SETTINGS.iter().find_map(|(setting, reader)| {
        let (_, rest) = text.split_once(setting)?;
        // `:0` or `:1` chooses the port.
        let rest = rest.strip_prefix(":0").or(rest.strip_prefix(":1")).unwrap_or(rest);
        let words = rest.split(|c: char| c.is_whitespace() || "=,\"".contains(c));
        Some(reader(&words.filter(|word| !word.is_empty()).collect::<Vec<_>>()))
    })
}

/// The words up to the next setting.
fn numbers<'a>(words: &'a [&'a str]) -> &'a [&'a str] {
    let is_name = |word: &&str| word.starts_with(char::is_alphabetic);
    &words[..words.iter().position(is_name).unwrap_or(words.len())]
}

fn number(word: &str) -> Result<f64> {
    word.parse().map_err(|_| Diagnostic::error(format!("the modeline has `{word}` for a number")))
}

fn aspect(code: Option<&&str>) -> Option<f64> {
    let [width, height] = ASPECTS.get(code?.parse::<usize>().ok()?.checked_sub(1)?)?;
    Some(width / height)
}

/// For each axis: visible, polarity, front porch, sync, back porch. Then two offsets, pixel
/// repetition, the rate, interlace, the clock in Hz and the aspect code.
fn timings(words: &[&str]) -> Result<Timing> {
    let words = numbers(words);
    if !(16..=17).contains(&words.len()) {
        let message =
            format!("the Raspberry Pi's timings have {} of their 17 numbers", words.len());
        let example = "hdmi_timings=320 1 16 30 34 240 1 2 3 22 0 0 0 60 0 6400000 1";
        return Err(Diagnostic::error(message).hint(format!("for example, {example}")));
    }
    let lengths = |at: usize| -> Result<[usize; 4]> {
        Ok([count(words[at])?, count(words[at + 2])?, count(words[at + 3])?, count(words[at + 4])?])
    };
    let horizontal = from_porches(lengths(0)?);
    let [rows, front, sync, back] = lengths(5)?;
    let stated_rate = number(words[13])?;
    let interlaced = count(words[14])? != 0;
    let clock = number(words[15])?;

    // Some write an interlaced mode's porches for a frame, and some for a field, which leaves out
    // the two half lines. The stated rate, of fields or of frames, tells which.
    let for_a_frame = from_porches([rows, front, sync, back]);
    let for_a_field = from_porches([rows, 2 * front, 2 * sync, 2 * back + 1]);
    let error = |vertical: [usize; 4]| {
        let frame_rate = clock / horizontal[3] as f64 / vertical[3] as f64;
        (frame_rate - stated_rate).abs().min((frame_rate - stated_rate / 2.0).abs())
    };
    let is_for_a_field = interlaced && error(for_a_field) < error(for_a_frame);
    let vertical = if is_for_a_field { for_a_field } else { for_a_frame };
    let timing = Timing::new(Hertz(clock), horizontal, vertical)?;
    Ok(Timing { interlaced, aspect: aspect(words.get(16)), ..timing })
}

/// Width, height and rate. Then, if given: the aspect code, margins, interlace and reduced blanking.
fn coordinated(words: &[&str]) -> Result<Timing> {
    let [width, height, rate, options @ ..] = numbers(words) else {
        let error = Diagnostic::error("`hdmi_cvt` needs a width, a height and a rate");
        return Err(error.hint("for example, hdmi_cvt=800 600 60"));
    };
    let is_set = |place: usize| options.get(place).is_some_and(|&word| word != "0");
    if is_set(1) || is_set(2) {
        let error = Diagnostic::error("`hdmi_cvt` with margins or interlace is not read");
        return Err(error.hint("give the modeline that `cvt` prints for it"));
    }
    let timing = cvt::timing(count(width)?, count(height)?, Hertz(number(rate)?), is_set(3))?;
    Ok(Timing { aspect: aspect(options.first()), ..timing })
}

/// The named parameters of the display overlay, which may go on in `dtparam` lines.
fn overlay(words: &[&str]) -> Result<Timing> {
    let value = |name: &str| {
        let found = words.array_windows().find(|[key, _]| *key == name).map(|[_, value]| *value);
        found.ok_or_else(|| Diagnostic::error(format!("the overlay's parameters lack `{name}`")))
    };
    let axis = |names: [&str; 4]| -> Result<[usize; 4]> {
        let [visible, front, sync, back] = names.map(|name| count(value(name)?));
        Ok(from_porches([visible?, front?, sync?, back?]))
    };
    let timing = Timing::new(
        Hertz(number(value("clock-frequency")?)?),
        axis(["hactive", "hfp", "hsync", "hbp"])?,
        axis(["vactive", "vfp", "vsync", "vbp"])?,
    )?;
    Ok(Timing { interlaced: words.contains(&"interlaced"), ..timing })
}
