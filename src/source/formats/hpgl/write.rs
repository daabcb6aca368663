//! Writing strokes as HP-GL, with HP-GL/2's pen colours.

use super::attributes::PENS;
use crate::picture::Rgb;
use crate::pipeline::Plot;
use crate::source::formats::color_map;
use crate::source::formats::placement::{Placement, largest_within};

/// The comment by which our own files say that P1 and P2 are the corners of the screen.
pub const SCREEN_COMMENT: &str = "beamrace screen";

/// In plotter units: as much of A4 and letter paper as a plotter reaches.
const PAPER: [f64; 2] = [10_000.0, 7_500.0];
const POINTS_A_LINE: usize = 6;

pub fn write(plot: &Plot, aspect: f64) -> Vec<u8> {
    let screen = largest_within(PAPER, aspect);
    let placement = Placement::onto(screen);
    let [x1, y1, x2, y2] = [screen.min.x, screen.min.y, screen.max.x, screen.max.y].map(f64::round);
    let mut lines = vec![format!("IN;IP{x1},{y1},{x2},{y2};CO\"{SCREEN_COMMENT}\";PA;")];
    let (mut pens, mut current) = (PENS, None);
    for (stroke, points) in plot.iter() {
        if current.replace(stroke.color) != Some(stroke.color) {
            lines.push(choose_pen(color_map::to_ink(stroke.color), &mut pens));
        }
        let pairs: Vec<_> =
            placement.whole_points(points).map(|[x, y]| format!("{x},{y}")).collect();
        match &pairs[..] {
            [] => {}
            [dot] => lines.push(format!("PU{dot};PD;")),
            [start, rest @ ..] => {
                lines.push(format!("PU{start};"));
                lines.extend(
                    rest.chunks(POINTS_A_LINE).map(|pairs| format!("PD{};", pairs.join(","))),
                );
            }
        }
    }
    lines.push("PU;SP0;PG;\n".into());
    lines.join("\n").into_bytes()
}

/// Takes the standard pen nearest to `ink`, for plotters with real pens, and recolours it if need be.
fn choose_pen(ink: Rgb, pens: &mut [u32; 8]) -> String {
    let distance =
        |pen: &usize| (color_map::contrast(ink, Rgb::from_hex(PENS[*pen])) * 255.0) as u8;
    let is_grey = color_map::contrast(ink, Rgb([ink.grey(); 3])) < 0.1;
    let pen = (1..PENS.len()).min_by_key(distance).filter(|_| !is_grey).unwrap_or(1);
    let [_, r, g, b] = ink.to_hex().to_be_bytes();
    match std::mem::replace(&mut pens[pen], ink.to_hex()) == ink.to_hex() {
        true => format!("PU;SP{pen};"),
        false => format!("PU;PC{pen},{r},{g},{b};SP{pen};"),
    }
}
