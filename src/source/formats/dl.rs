//! Writing strokes as a display-list program.

use super::placement::NominalUnits;
use crate::picture::Rgb;
use crate::pipeline::Plot;
use crate::support::diagnostic::printable;

const POINTS_A_LINE: usize = 6;

pub fn write(plot: &Plot, aspect: f64, title: &str) -> Vec<u8> {
    let units = NominalUnits::new(aspect);
    let [width, height] = units.size();
    let mut lines =
        vec![format!("title {}", quoted(title)), format!("window 0 0 {width} {height}")];
    let mut color = Rgb::WHITE.to_hex();
    let mut defocused = false;
    for (stroke, points) in plot.iter() {
        if std::mem::replace(&mut defocused, stroke.defocused) != defocused {
            lines.push(format!("defocus {}", if defocused { "on" } else { "off" }));
        }
        if std::mem::replace(&mut color, stroke.color.to_hex()) != color {
            lines.push(format!("color #{color:06x}"));
        }
        let pairs: Vec<_> = units.pairs(points, false).collect();
        if let [dot] = &pairs[..] {
            lines.push(format!("point {dot}"));
        }
        // Each line of a long stroke starts where the last ended.
        for first in (0..pairs.len().saturating_sub(1)).step_by(POINTS_A_LINE - 1) {
            let part = &pairs[first..pairs.len().min(first + POINTS_A_LINE)];
            lines.push(format!(
                "{} {}",
                if part.len() == 2 { "line" } else { "polyline" },
                part.join("  ")
            ));
        }
    }
    (lines.join("\n") + "\n").into_bytes()
}

/// A string that stays text, since nothing in it can end it early.
fn quoted(text: &str) -> String {
    format!("\"{}\"", printable(text).replace('"', "”").replace('\\', "/"))
}
