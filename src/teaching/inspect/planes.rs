//! The refresh buffer taken apart into its bit planes.

use super::panel::Probe;
use super::thumbnail::Thumbnail;
use crate::display::raster::{Bits, Coding};
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

/// Blue, green and red, as they lie in a code from its low end.
const GUNS: [(char, u32); 3] = [('B', 0x5c9dff), ('G', 0x5fe07f), ('R', 0xff6b5e)];
/// The colour of a plane that belongs to no one gun.
const WHITE: u32 = 0xe8eaee;
/// The most of a cell's height that goes to its label.
const LABEL: f32 = 0.26;

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let (bits, aspect) = (probe.pane.hardware.bits, probe.pane.spec.aspect as f32);
    let count = bits.count();
    let remark = if count == 1 { "1 plane".into() } else { format!("{count} planes") };
    let body = probe.panel(ink, area, "Bit planes", &remark);
    let (style, gap) = (probe.type_of(Typeface::Mono, 0.85).aligned(Align::Centre), probe.stroke());
    let Some((buffer, reading)) = probe.buffer() else { return };
    let code = reading.and_then(|pixel| buffer.get_pixel(pixel));

    // At 12 and 24 bits each gun has a band of its own.
    let (bands, shape) = (
        if matches!(bits, Bits::Twelve | Bits::TwentyFour) { 3 } else { 1 },
        aspect * (1.0 - LABEL),
    );
    let height = body.height / bands as f32;
    let band = |index: usize| Area { y: body.y + index as f32 * height, height, ..body };
    let cells = (0..bands).flat_map(|index| band(index).grid(count / bands, shape));
    let mut thumbnail = None;
    for (cell, plane) in cells.zip((0..count).rev()) {
        let (name, color) = identify(buffer.coding(), plane);
        let label_height = style.leading().min(cell.height * LABEL);
        let room = cell.inset(gap);
        let view = room.split_top(room.height - label_height).0.fit(aspect);
        let view =
            Area::new(view.x.round(), view.y.round(), view.width.floor(), view.height.floor());
        let bit = |code: u32| code >> plane & 1;
        let thumbnail = thumbnail.get_or_insert_with(|| Thumbnail::new(buffer, view));
        thumbnail.draw(ink, view, |code| bit(code) * color);

        let words = code.map_or(name.clone(), |code| format!("{name}={}", bit(code)));
        let paint = if code.map(bit) == Some(1) { Paint::ACCENT } else { Paint::QUIET };
        let style = Type { size: style.size.min((0.85 * label_height).floor()).max(1.0), ..style };
        let label = Area { y: view.bottom(), height: label_height, ..room };
        ink.label(label, &words, style.painted(paint));
    }
}

/// The name and colour of a plane.
fn identify(coding: Coding, plane: usize) -> (String, u32) {
    let Coding::Direct([_, green, blue]) = coding else { return (format!("bit {plane}"), WHITE) };
    let lowest_planes = [0, blue as usize, (blue + green) as usize];
    let gun = lowest_planes.partition_point(|&lowest| lowest <= plane) - 1;
    let (letter, color) = GUNS[gun];
    (format!("{letter}{}", plane - lowest_planes[gun]), color)
}
