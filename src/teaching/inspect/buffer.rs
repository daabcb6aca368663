//! The refresh buffer, with the address that the video controller is reading.

use super::panel::{Probe, code_in_figures};
use super::thumbnail::Thumbnail;
use crate::display::raster::RefreshBuffer;
use crate::geometry::Pixel;
use crate::ui::{Area, Ink, Paint};

/// Pixels at least this large are ruled apart.
const RULED: f32 = 7.0;
/// How many pixels each side of the one being read are shown large.
const NEIGHBOURS: i64 = 7;

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let Some((buffer, reading)) = probe.buffer() else { return };
    let (columns, rows, bits) = (buffer.width(), buffer.height(), buffer.bits().count());
    let status = reading.and_then(|pixel| status(buffer, pixel));

    let remark = format!("{columns} × {rows} × {bits} bit");
    let body = probe.panel(ink, area, "Refresh buffer", &remark);
    let mut body = probe.reading_footer(ink, body, status);
    let (em, stroke, aspect) = (probe.em, probe.stroke(), probe.pane.spec.aspect as f32);
    let is_fine = body.fit(aspect).width < RULED * columns as f32;
    let has_close_up = probe.is_followed() && is_fine && body.height > 8.0 * em;
    let close_up;
    (body, close_up) = body.split_top(body.height - if has_close_up { 1.3 * em } else { 0.0 });
    let view = Area::from(body.fit(aspect).region());

    let Some((buffer, _)) = probe.buffer() else { return };
    Thumbnail::new(buffer, view).draw(ink, view, |code| buffer.signal(code));
    let [width, height] = [view.width / columns as f32, view.height / rows as f32];
    if width.min(height) >= RULED {
        for x in (0..columns).map(|x| (view.x + x as f32 * width).ceil()) {
            ink.fill(Area { x, width: 1.0, ..view }, Paint::RULE);
        }
        for y in (0..rows).map(|y| (view.y + y as f32 * height).ceil()) {
            ink.fill(Area { y, height: 1.0, ..view }, Paint::RULE);
        }
    }
    ink.frame(view.inset(-1.0), 1.0, Paint::RULE);

    let Some(pixel) = reading else { return };
    let (x, y) = (view.x + pixel.x as f32 * width, view.bottom() - (pixel.y + 1) as f32 * height);
    ink.fill(Area { y, height: height.max(1.0), ..view }, Paint::ACCENT.faded(0.35));
    let margin = (0.3 * em - width.min(height) / 2.0).max(stroke);
    ink.frame(Area::new(x, y, width, height).inset(-margin), stroke.round(), Paint::ACCENT);
    if has_close_up {
        draw_neighbours(ink, close_up.split_top(0.35 * em).1, buffer, pixel, stroke.round());
    }
}

/// The place, the address and the contents of `pixel`, in figures that keep their columns.
fn status(buffer: &RefreshBuffer, pixel @ Pixel { x, y }: Pixel) -> Option<String> {
    let (columns, rows) = (buffer.width(), buffer.height());
    let code = code_in_figures(buffer.get_pixel(pixel)?, buffer.bits());
    let address = y * columns as i64 + x;
    let [across, up, all] = [columns, rows, columns * rows].map(|count| count.to_string().len());
    Some(format!("({x:across$}, {y:up$}) at {address:all$} holds {code}"))
}

/// The cells of memory round `pixel`, large enough to see them go by one at a time.
fn draw_neighbours(ink: &mut Ink, area: Area, buffer: &RefreshBuffer, pixel: Pixel, border: f32) {
    let count = (2 * NEIGHBOURS + 1) as f32;
    let row = area.fit(count);
    let cell = |offset: i64| {
        let x = row.x + (offset + NEIGHBOURS) as f32 * row.height;
        Area::from(Area { x, width: row.height, ..row }.region())
    };
    for offset in -NEIGHBOURS..=NEIGHBOURS {
        if let Some(code) = buffer.get_pixel(Pixel::new(pixel.x + offset, pixel.y)) {
            ink.fill(cell(offset), Paint::RULE);
            ink.fill(cell(offset).inset(1.0), Paint::hex(buffer.signal(code)));
        }
    }
    ink.frame(cell(0).inset(-border), border, Paint::ACCENT);
}
