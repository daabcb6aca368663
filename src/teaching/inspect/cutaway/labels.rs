//! The names of the tube's parts, with what each is doing now.

use super::geometry::*;
use super::parts::{ELECTRODE, FLOOD_GUN};
use crate::display::vector::Deflection;
use crate::teaching::inspect::figure::{Figure, FigurePoint};
use crate::teaching::inspect::panel::{X_PAINT, Y_PAINT};
use crate::ui::{Align, Paint, Typeface};

/// The distance from a name to the reading below it.
const LINE: f32 = 4.0;

/// What the labels report.
pub(super) struct Readings {
    pub grid: (String, Paint),
    pub blur: f32,
    /// The horizontal and the vertical deflection, from −1 to 1, if the eye can follow them.
    pub signals: Option<[f32; 2]>,
    /// Where the lowest gun lies.
    pub lowest_gun: f32,
    pub phosphor: &'static str,
    pub has_flood_guns: bool,
}

pub(super) fn draw(figure: &mut Figure, geometry: &Geometry, readings: &Readings) {
    let gun = readings.lowest_gun;
    let sleeve = if gun > 0.0 { gun + 1.25 } else { 2.5 };
    let cathode = if gun > 0.0 { "cathodes" } else { "cathode" };
    name(figure, "heater", [5.8, -12.0], [7.0, -10.0], [7.0, -gun - 0.9]);
    name(figure, cathode, [8.2, 12.2], [9.3, 10.0], [9.3, sleeve]);
    name(figure, "control grid", [21.0, -21.0], [17.0, -14.6], [16.0, -ELECTRODE]);
    reading(figure, [21.0, -21.0 + LINE], &readings.grid.0, readings.grid.1, Align::Centre);
    name(figure, "anode", [39.0, -12.0], [38.0, -10.0], [38.0, -ELECTRODE]);
    name(figure, "focusing", [26.0, 12.2], [27.0, 10.0], [27.0, ELECTRODE]);
    let (focus, paint) = match readings.blur {
        ..1.05 => ("sharp".to_owned(), Paint::QUIET),
        blur => (format!("spot × {blur:.1}"), Paint::ACCENT),
    };
    reading(figure, [26.0, 12.2 + LINE], &focus, paint, Align::Centre);

    let at = [48.5, 22.5];
    match geometry.deflection {
        Deflection::Magnetic => name(figure, "deflection coils", at, [50.5, 20.2], [52.0, 11.6]),
        Deflection::Electrostatic => {
            name(figure, "deflection plates", at, [52.0, 20.2], [49.5, 3.8]);
            leader(figure, [52.0, 20.2], [56.5, 6.4]);
        }
    }
    if let Some(signals) = readings.signals {
        let [x, y] = signals
            .map(|signal| format!("{:+.0} %", (100.0 * signal).round() + 0.0).replace('-', "−"));
        reading(figure, [at[0] - 16.0, at[1] + LINE], &format!("X {x}"), X_PAINT, Align::Left);
        reading(figure, [at[0] + 1.5, at[1] + LINE], &format!("Y {y}"), Y_PAINT, Align::Left);
    }
    if readings.has_flood_guns {
        name(
            figure,
            "flood guns",
            [54.0, -22.0],
            [58.0, -19.8],
            [FLOOD_GUN[0] - 1.0, -FLOOD_GUN[1] - 0.8],
        );
    }
    let phosphor = format!("{} phosphor", readings.phosphor.to_uppercase());
    let style = figure.style(Typeface::Sans, 1.0, Paint::TEXT).aligned(Align::Right);
    figure.text([geometry.screen.end, 28.5], &phosphor, style);
}

/// Sets a part's name, and leads a line from it to the part.
fn name(figure: &mut Figure, text: &str, at: FigurePoint, from: FigurePoint, part: FigurePoint) {
    figure.text(at, text, figure.style(Typeface::Sans, 1.0, Paint::TEXT));
    leader(figure, from, part);
}

fn leader(figure: &mut Figure, from: FigurePoint, part: FigurePoint) {
    figure.lines(&[from, part], 0.22, Paint::QUIET);
    figure.disc(part, 0.4, Paint::TEXT);
}

fn reading(figure: &mut Figure, at: FigurePoint, text: &str, paint: Paint, align: Align) {
    figure.text(at, text, figure.style(Typeface::Sans, 0.92, paint).aligned(align));
}
