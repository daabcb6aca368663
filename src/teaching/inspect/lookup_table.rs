//! The lookup table, with the entry that the beam is using.

use super::panel::{Probe, code_in_figures};
use crate::display::raster::{Code, Coding, RefreshBuffer};
use crate::ui::{Area, Ink, Paint};

/// The colours that codes stand for, as rows of cells.
struct Swatches {
    remark: String,
    colors: Vec<u32>,
    columns: usize,
    in_use: Vec<usize>,
    status: Option<String>,
}

impl Swatches {
    fn of_table(buffer: &RefreshBuffer, code: Option<Code>) -> Self {
        let bits = buffer.bits();
        let status = |code| {
            format!("entry {} gives #{:06x}", code_in_figures(code, bits), buffer.signal(code))
        };
        Self {
            remark: match buffer.coding() {
                Coding::Indexed => format!("{} entries", 1 << bits.count()),
                _ => "fixed".into(),
            },
            colors: (0..1 << bits.count()).map(|code| buffer.signal(code)).collect(),
            columns: 1 << bits.count().div_ceil(2),
            in_use: Vec::from_iter(code.map(|code| code as usize)),
            status: code.map(status),
        }
    }

    /// Above 8 bits there is no table: each field of a code is the level of one gun.
    fn of_guns(buffer: &RefreshBuffer, guns: [u32; 3], code: Option<Code>) -> Self {
        let shifts = [guns[1] + guns[2], guns[2], 0];
        // A gun with fewer levels than another takes several cells for each.
        let widest = guns[1];
        let ramp = |gun: usize| {
            (0..1 << widest)
                .map(move |cell: Code| buffer.signal(cell >> (widest - guns[gun]) << shifts[gun]))
        };
        let cell = |gun: usize, code: Code| {
            let level = code >> shifts[gun] & ((1 << guns[gun]) - 1);
            (gun << widest) + (level << (widest - guns[gun])) as usize
        };
        Self {
            remark: format!("none at {} bits", buffer.bits().count()),
            colors: (0..3).flat_map(ramp).collect(),
            columns: 1 << widest,
            in_use: (0..3).filter_map(|gun| Some(cell(gun, code?))).collect(),
            status: code
                .map(|code| format!("{} drives the guns", code_in_figures(code, buffer.bits()))),
        }
    }
}

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let Some((buffer, reading)) = probe.buffer() else { return };
    let code = reading.and_then(|pixel| buffer.get_pixel(pixel));
    let Swatches { remark, colors, columns, in_use, status } = match buffer.coding() {
        Coding::Direct(guns) if buffer.bits().count() > 8 => Swatches::of_guns(buffer, guns, code),
        _ => Swatches::of_table(buffer, code),
    };

    let body = probe.panel(ink, area, "Lookup table", &remark);
    let border = probe.stroke().round();
    let body = probe.reading_footer(ink, body, status).inset(2.0 * border);
    let [width, height] =
        [body.width / columns as f32, body.height / (colors.len() / columns) as f32];
    let gap = |side: f32| if side > 6.0 { 1.0 + (side / 16.0).floor().min(4.0) } else { 0.0 };
    let cell = |index: usize| {
        let [across, down] = [(index % columns) as f32 * width, (index / columns) as f32 * height];
        Area::new(body.x + across, body.y + down, width - gap(width), height - gap(height))
    };
    for (index, &color) in colors.iter().enumerate() {
        ink.fill(cell(index), Paint::hex(color));
    }
    for index in in_use {
        ink.frame(cell(index).inset(-2.0 * border), 2.0 * border, Paint::ROOM);
        ink.frame(cell(index).inset(-2.0 * border), border, Paint::ACCENT);
    }
}
