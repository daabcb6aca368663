//! The colours of a diagram, and the plates that its words stand on.

use crate::teaching::trace::Tint;
use crate::ui::{Align, Area, ImagePoint, Ink, Paint, Type};

pub(super) const SET: Paint = Paint::hex(0x2f9e58);
pub(super) const KEPT: Paint = Paint::hex(0x6fe08b);
pub(super) const FRAME: Paint = Paint::hex(0x5cb8ff);
pub(super) const PROBE: Paint = Paint::hex(0xff6ad5);
pub(super) const BOUNDARY: Paint = Paint::hex(0x66707f);
pub(super) const FALSE_EDGE: Paint = Paint::hex(0xff5a3c);

pub(super) fn paint_of(tint: Tint) -> Paint {
    match tint {
        Tint::Blue => FRAME,
        Tint::Orange => Paint::hex(0xff9d45),
        Tint::Green => KEPT,
        Tint::Violet => Paint::hex(0xc59bff),
        Tint::Red => Paint::ALARM,
        Tint::Yellow => Paint::hex(0xffe066),
        Tint::Grey => Paint::QUIET,
        Tint::White => Paint::TEXT,
    }
}

/// The width of a line that is `weight` times as heavy as the usual.
pub(super) fn line_width(weight: f32, em: f32) -> f32 {
    (0.09 * weight * em).max(1.0)
}

/// The plate for `text` with its middle at `spot`.
pub(super) fn plate([x, y]: ImagePoint, text: &str, style: Type) -> Area {
    let (width, height) = (style.measure(text) + 0.5 * style.size, style.leading());
    Area::new(x - width / 2.0, y - height / 2.0, width, height)
}

/// Sets `text` on a dark `plate`.
pub(super) fn tag(ink: &mut Ink, plate: Area, text: &str, style: Type) {
    ink.panel(plate, 0.25 * style.size, Paint::ROOM.faded(0.72));
    ink.text(plate.centre(), text, style.aligned(Align::Centre));
}

pub(super) fn overlaps(one: Area, other: Area) -> bool {
    let shared = one.intersection(other);
    shared.width * shared.height > 0.0
}
