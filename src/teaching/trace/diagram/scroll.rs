//! Which rows of a long table are on show.

use std::collections::VecDeque;

use crate::ui::{Area, Ink, Paint};

/// As many rows round the `present` one as fit in `room`.
pub(super) fn on_show(
    present: usize,
    count: usize,
    mut room: f32,
    height: impl Fn(usize) -> f32,
) -> VecDeque<usize> {
    let Some(last) = count.checked_sub(1) else { return VecDeque::new() };
    let present = present.min(last);
    let mut rows = VecDeque::from([present]);
    room -= height(present);
    let mut fits = |row: &usize| (height(*row) <= room).then(|| room -= height(*row)).is_some();
    loop {
        let before = rows[0].checked_sub(1).filter(&mut fits);
        let after = Some(rows[rows.len() - 1] + 1).filter(|&row| row <= last).filter(&mut fits);
        before.into_iter().for_each(|row| rows.push_front(row));
        rows.extend(after);
        if before.or(after).is_none() {
            return rows;
        }
    }
}

/// The bar that tells which share of a long table is on show, and from where.
pub(super) fn draw_thumb(ink: &mut Ink, body: Area, [from, share]: [f32; 2], em: f32) {
    let (width, height) = ((0.16 * em).round(), (share * body.height).max(em));
    let top = body.y + from / (1.0 - share) * (body.height - height);
    ink.panel(Area::new(body.right() - width, top, width, height), width, Paint::QUIET);
}
