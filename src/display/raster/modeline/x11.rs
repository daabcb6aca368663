//! X11 modelines: `"name" CLOCK  HDISP HSYNCSTART HSYNCEND HTOTAL  VDISP VSYNCSTART VSYNCEND VTOTAL  FLAGS`.
//!
//! The X server's log, the kernel's log and `xrandr --verbose` each dress those numbers differently.

use super::timing::{Timing, count};
use crate::display::beam::Hertz;
use crate::support::diagnostic::{Diagnostic, Result};

const FORM: &str = "write the clock in MHz, four horizontal and four vertical counts, then any flags: \
                    25.175 640 656 752 800 480 490 492 525 -hsync -vsync";

/// The words after which a mode begins. What comes before them is a command or a log's prefix.
const OPENINGS: [&str; 2] = ["modeline", "--newmode"];

/// Flags that change nothing on the screen: the polarity and wiring of sync, and `xrandr`'s marks.
const WITHOUT_EFFECT: &str = "+hsync -hsync +vsync -vsync composite csync +csync -csync bcast \
                              *current +preferred flags endmode";

/// Words that `xrandr --verbose` and a `Mode` section of `xorg.conf` put between the numbers.
const LABELS: &str = "h: v: width height start end total mhz dotclock htimings vtimings";

/// The bits of the kernel's last number that mean `Interlace` and `DoubleScan`.
const KERNEL_INTERLACE: u32 = 1 << 4;
const KERNEL_DOUBLE_SCAN: u32 = 1 << 5;

pub fn read(text: &str) -> Result<Timing> {
    let (name, rest) = split_name(after_opening(text));
    let rest = without_brackets(rest).to_lowercase().replace(['"', '\'', ';'], " ");
    let mut words = rest.split_whitespace().filter(|word| !is_among(LABELS, word)).peekable();
    // A log repeats the rate after the name: `"name"x59.9` from X, and `"name": 60` from the kernel.
    words.next_if(|word| word.strip_prefix('x').is_some_and(|rate| rate.parse::<f64>().is_ok()));
    let is_from_kernel = words.next_if_eq(&":").and_then(|_| words.next()).is_some();

    let mut numbers = Vec::new();
    let mut interlaced = false;
    let mut scans = 1;
    let mut kernel_flags = 0;
    while let Some(word) = words.next() {
        let mut value =
            || words.next().ok_or_else(|| fault(&format!("has no number after `{word}`")));
        match word {
            "interlace" | "interlaced" => interlaced = true,
            "doublescan" | "dblscan" => scans *= 2,
            "vscan" => scans *= count(value()?)?.max(1),
            // Skew moves the sync against the picture, which a monitor's own centring takes out.
            "hskew" | "skew" => _ = count(value()?)?,
            "clock" => _ = value()?,
            _ if is_among(WITHOUT_EFFECT, word) => {}
            _ if numbers.len() < 9 => numbers.push(word),
            _ => match word.strip_prefix("0x").and_then(|hex| u32::from_str_radix(hex, 16).ok()) {
                Some(bits) if is_from_kernel => kernel_flags = bits,
                _ => return Err(fault(&format!("has the unknown flag `{word}`"))),
            },
        }
        if scans > 2 {
            return Err(fault("scans each row more than twice, which the controller cannot"));
        }
    }

    let [clock, h0, h1, h2, h3, v0, v1, v2, v3] = numbers[..] else {
        return Err(match numbers.len() {
            0 => fault("has no numbers"),
            found => fault(&format!("has {found} of its 9 numbers")),
        });
    };
    // `cvt` writes a decimal comma in some languages.
    let rate = clock.trim_end_matches("mhz").replace(',', ".").parse::<f64>();
    let rate = rate.map_err(|_| fault(&format!("has `{clock}` for a clock")))?;
    let timing = Timing::new(
        Hertz(rate * if is_from_kernel { 1e3 } else { 1e6 }),
        [count(h0)?, count(h1)?, count(h2)?, count(h3)?],
        [count(v0)?, count(v1)?, count(v2)?, count(v3)?],
    )?;
    Ok(Timing {
        name: name.map(String::from),
        interlaced: interlaced || kernel_flags & KERNEL_INTERLACE != 0,
        double_scan: scans == 2 || kernel_flags & KERNEL_DOUBLE_SCAN != 0,
        ..timing
    })
}

fn is_among(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

/// What follows the first opening word, or all of the text if it has none before its name.
fn after_opening(text: &str) -> &str {
    let unquoted = text.split('"').next().unwrap_or_default().to_ascii_lowercase();
    let end = OPENINGS.iter().find_map(|word| Some(unquoted.find(word)? + word.len()));
    &text[end.unwrap_or(0)..]
}

/// The name, if there is one, and what follows it.
fn split_name(text: &str) -> (Option<&str>, &str) {
    let text = text.trim_start();
    let is_number = |word: &str| {
        word.to_lowercase().trim_end_matches("mhz").replace(',', ".").parse::<f64>().is_ok()
    };
    let first = text.split_whitespace().next().unwrap_or_default();
    let quoted = text.find(['"', '\'']).filter(|_| !is_number(first)).and_then(|start| {
        let quote = &text[start..=start];
        text[start + 1..].split_once(quote)
    });
    match quoted {
        Some((name, rest)) => (Some(name), rest),
        None if first.is_empty() || is_number(first) => (None, text),
        // A shell takes the quotes off a name.
        None => (Some(first), &text[first.len()..]),
    }
}

/// The text without remarks such as `(35.9 kHz d)` and `(0x48)`.
fn without_brackets(text: &str) -> String {
    let outside = text.split(')').filter_map(|part| part.split('(').next());
    outside.collect::<Vec<_>>().join(" ")
}

fn fault(what: &str) -> Diagnostic {
    Diagnostic::error(format!("the modeline {what}")).hint(FORM)
}
