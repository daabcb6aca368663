//! The lookup table, with the entry that the beam is using.

use super::panel::{Probe, code_in_figures};
use crate::display::raster::{Bits, Code, RefreshBuffer};
use crate::ui::{Area, Ink, Paint};

/// The colours that codes stand for, as rows of cells.
struct Swatches {
    remark: &'static str,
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
            remark: if bits == Bits::Eight { "256 entries" } else { "fixed" },
            colors: (0..1 << bits.count()).map(|code| buffer.signal(code)).collect(),
            columns: 1 << bits.count().div_ceil(2),
            in_use: Vec::from_iter(code.map(|code| code as usize)),
            status: code.map(status),
        }
    }

    /// At 24 bits there is no table: each byte of a code is the level of one gun.
    fn of_guns(code: Option<Code>) -> Self {
        const SHIFTS: [u32; 3] = [16, 8, 0];
        let ramp = |shift| (0..256_u32).map(move |level| level << shift);
        let cell = |row: usize, code: Code| 256 * row + (code >> SHIFTS[row] & 0xff) as usize;
        Self {
            remark: "none at 24 bits",
            colors: SHIFTS.into_iter().flat_map(ramp).collect(),
            columns: 256,
            in_use: (0..3).filter_map(|row| Some(cell(row, code?))).collect(),
            status: code.map(|code| format!("#{code:06x} drives the guns")),
        }
    }
}

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let Some((buffer, reading)) = probe.buffer() else { return };
    let code = reading.and_then(|pixel| buffer.get_pixel(pixel));
    let Swatches { remark, colors, columns, in_use, status } = match buffer.bits() {
        Bits::TwentyFour => Swatches::of_guns(code),
        _ => Swatches::of_table(buffer, code),
    };

    let body = probe.panel(ink, area, "Lookup table", remark);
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
