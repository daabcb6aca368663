//! Which rows of a long table are on show.

use std::ops::Range;

use crate::ui::{Area, Ink, Paint};

/// The rows that fit in `room`: the `present` one and the next, then as many as can be of those
/// before, which have been worked out, and last the blank ones after.
pub(super) fn on_show(
    present: usize,
    count: usize,
    mut room: f32,
    height: impl Fn(usize) -> f32,
) -> Range<usize> {
    let Some(last) = count.checked_sub(1) else { return 0..0 };
    let present = present.min(last);
    room -= height(present);
    let mut fits = |row: &usize| (height(*row) <= room).then(|| room -= height(*row)).is_some();
    let next = present + 1;
    let after_next = next + (next..count).take(1).take_while(&mut fits).count();
    let before = (0..present).rev().take_while(&mut fits).count();
    present - before..after_next + (after_next..count).take_while(&mut fits).count()
}

/// The bar that tells which share of a long table is on show, and from where.
pub(super) fn draw_thumb(ink: &mut Ink, body: Area, [from, share]: [f32; 2], em: f32) {
    let (width, height) = ((0.16 * em).round(), (share * body.height).max(em));
    let top = body.y + from / (1.0 - share) * (body.height - height);
    ink.panel(Area::new(body.right() - width, top, width, height), width, Paint::QUIET);
}
