//! X11 modelines: `"name" CLOCK  HDISP HSYNCSTART HSYNCEND HTOTAL  VDISP VSYNCSTART VSYNCEND VTOTAL  FLAGS`.

use super::{Axis, Mode};
use crate::display::beam::Hertz;
use crate::support::diagnostic::{Diagnostic, Result};

const FORM: &str = "write the clock in MHz, four horizontal and four vertical counts, then any flags: \
                    25.175 640 656 752 800 480 490 492 525 -hsync -vsync";

/// Flags that set the polarity and wiring of sync, which change nothing on the screen.
const SYNC_FLAGS: [&str; 7] =
    ["+hsync", "-hsync", "+vsync", "-vsync", "composite", "+csync", "-csync"];

impl Mode {
    /// Reads an X11 modeline, with or without the word `Modeline` and a name.
    ///
    /// Pixels are square, unless a named mode has the same size: then the screen has its shape.
    pub fn from_modeline(text: &str) -> Result<Self> {
        let (name, words) = split(text);
        let [clock, rest @ ..] = words.as_slice() else {
            return Err(fault("has no numbers"));
        };
        let Some((counts, flags)) = rest.split_at_checked(8) else {
            return Err(fault(&format!("has {} of its 9 numbers", words.len())));
        };
        let megahertz: f64 =
            clock.parse().map_err(|_| fault(&format!("has `{clock}` for a clock")))?;
        let horizontal = axis(&counts[..4], "horizontal")?;
        let mut vertical = axis(&counts[4..], "vertical")?;

        let (mut interlaced, mut double_scan) = (false, false);
        for flag in flags {
            match crate::support::text::typed(flag).to_lowercase().as_str() {
                "interlace" | "interlaced" => interlaced = true,
                "doublescan" => double_scan = true,
                flag if SYNC_FLAGS.contains(&flag) => {}
                _ => return Err(fault(&format!("has the unknown flag `{flag}`"))),
            }
        }

        let (width, height) = (horizontal.visible, vertical.visible);
        if double_scan {
            let Axis { visible, sync_start, sync_end, total } = vertical;
            vertical = Axis::new([visible, sync_start, sync_end, total].map(|lines| 2 * lines));
        }
        let same_size = Self::all().find(|mode| (mode.width(), mode.height()) == (width, height));
        let mode = Self {
            name: name
                .map_or_else(|| format!("{width}x{height}"), crate::support::diagnostic::printable),
            clock: Hertz(megahertz * 1e6),
            horizontal,
            vertical,
            interlaced,
            double_scan,
            aspect: same_size.map_or(width as f64 / height as f64, |mode| mode.aspect),
            ..Self::default()
        };
        mode.checked()
    }
}

/// The name, if there is one, and the words that follow it.
fn split(text: &str) -> (Option<&str>, Vec<&str>) {
    let mut pieces = text.splitn(3, ['"', '“', '”']).skip(1);
    let (quoted, rest) =
        pieces.next().zip(pieces.next()).map_or((None, text), |(name, rest)| (Some(name), rest));
    let uncommented = rest.split('#').next().unwrap_or_default();
    let mut words = uncommented.split_whitespace().peekable();
    words.next_if(|word| word.eq_ignore_ascii_case("modeline"));
    // A shell takes the quotes off a name.
    let bare = || words.next_if(|word| word.parse::<f64>().is_err());
    (quoted.or_else(bare), words.collect())
}

fn axis(words: &[&str], direction: &str) -> Result<Axis> {
    let mut counts = [0; 4];
    for (count, word) in counts.iter_mut().zip(words) {
        let wrong = |_| {
            fault(&format!("has `{word}` for a count, which must be a whole number below 65536"))
        };
        *count = word.parse::<u16>().map_err(wrong)?.into();
    }
    let axis = Axis::new(counts);
    if !counts.is_sorted() || axis.sync_start == axis.sync_end {
        let error =
            Diagnostic::error(format!("the modeline's {direction} counts are out of order"));
        return Err(error.hint("they must keep to visible ≤ sync start < sync end ≤ total"));
    }
    Ok(axis)
}

fn fault(what: &str) -> Diagnostic {
    Diagnostic::error(format!("the modeline {what}")).hint(FORM)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_modeline_is_read_with_or_without_its_keyword_and_name() {
        let timing = "13.5 720 739 801 858 480 488 494 525 -HSync Interlace";
        for start in ["", "Modeline ", "\"NTSC tv\" ", "Modeline \"tv\" ", "modeline 720x480i "] {
            let mode = Mode::from_modeline(&format!("{start}{timing}")).unwrap();
            assert_eq!(Mode { name: "480i".into(), ..mode }, Mode::default(), "{start}");
        }
    }

    #[test]
    fn double_scan_halves_the_rate_and_keeps_the_buffer() {
        let mode =
            Mode::from_modeline("12.588 320 336 384 400 200 204 205 225 DoubleScan").unwrap();
        assert_eq!(mode.height(), 200);
        assert!((mode.field_rate().0 - 69.93).abs() < 0.01);
    }

    #[test]
    fn a_wrong_modeline_is_told_what_is_wrong() {
        for (text, cause) in [
            ("25 640 656 752 800", "5 of its 9"),
            ("25 640 600 752 800 480 490 492 525", "horizontal counts"),
            ("25 640 656 752 800 480 490 492 525 sideways", "`sideways`"),
            ("0 640 656 752 800 480 490 492 525", "field rate"),
        ] {
            assert!(Mode::from_modeline(text).unwrap_err().message().contains(cause), "{text}");
        }
    }
}
