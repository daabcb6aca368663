//! Writing strokes as SVG, in their own colours on a black page that is the screen.

use super::xml::escape;
use crate::pipeline::Plot;
use crate::source::formats::placement::NominalUnits;

/// The id of the background by which our own files say that the page is the screen.
pub const SCREEN_ID: &str = "beamrace-screen";

pub fn write(plot: &Plot, aspect: f64, title: &str) -> Vec<u8> {
    let units = NominalUnits::new(aspect);
    let [width, height] = units.size();
    let mut lines = vec![
        r#"<?xml version="1.0" encoding="UTF-8"?>"#.into(),
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
        ),
        format!("<title>{}</title>", escape(title)),
        format!(r#"<rect id="{SCREEN_ID}" width="{width}" height="{height}" fill="black"/>"#),
        r#"<g fill="none" stroke-width="1.5" stroke-linecap="round" stroke-linejoin="round">"#
            .into(),
    ];
    for (stroke, points) in plot.iter() {
        let pairs: Vec<_> = units.pairs(points, true).collect();
        let Some((start, rest)) = pairs.split_first() else { continue };
        // With round caps, a line of no length is a dot.
        let rest = if rest.is_empty() { start.clone() } else { rest.join(" ") };
        lines.push(format!(
            r##"<path stroke="#{:06x}" d="M{start} L{rest}"/>"##,
            stroke.color.to_hex()
        ));
    }
    lines.push("</g>\n</svg>\n".into());
    lines.join("\n").into_bytes()
}
