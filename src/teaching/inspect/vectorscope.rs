//! A vectorscope: chroma with U across and V up, so that the angle is the hue and the distance from
//! the middle is the saturation. Each box is where one of the 75 % colour bars should land.

use super::panel::Probe;
use super::scope::{GRATICULE, Trace, to_image};
use crate::display::signal::{Cable, Receiver, Standard};
use crate::geometry::{Point, Screen};
use crate::ui::{Align, Area, Ink, Paint, Typeface};

/// The volts of chroma at the edge of the screen. Pure red and cyan come to 0.44.
const EDGE: f32 = 0.47;
/// One line in so many is traced. It is odd, so that both of PAL's phases are seen.
const SPACING: usize = 7;
/// Each bar's name, and its red, green and blue.
const TARGETS: [(&str, [f32; 3]); 6] = [
    ("R", [0.75, 0.0, 0.0]),
    ("Yl", [0.75, 0.75, 0.0]),
    ("G", [0.0, 0.75, 0.0]),
    ("Cy", [0.0, 0.75, 0.75]),
    ("B", [0.0, 0.0, 0.75]),
    ("Mg", [0.75, 0.0, 0.75]),
];

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let at = probe.at;
    let body = probe.panel(ink, area, "Vectorscope", probe.connection_in_words());
    let measure = |receiver: &mut Receiver, cable: Cable| {
        let field = receiver.field_at(at, cable);
        (receiver.timing().standard, field.has_color, receiver.chroma(&field, SPACING, cable))
    };
    let Some((standard, has_color, lines)) = probe.measure(ink, body, measure) else { return };
    let screen = Area::from(body.fit(1.0).region());
    let mut trace = Trace::default();
    for line in lines {
        trace.add(line.into_iter().step_by(2).map(place_of), 1.0);
    }
    let spot = probe.stroke() * 0.6;
    probe.scopes.vectorscope.show(trace, spot, ink, screen);
    graticule(probe, &mut ink.within(screen), standard);
    if !has_color {
        probe.footer(ink, screen, "no burst: colour killed", Paint::ALARM);
    }
}

fn place_of(chroma: [f32; 2]) -> Point<Screen> {
    let [x, y] = chroma.map(|volts| f64::from(0.5 + 0.5 * volts / EDGE));
    Point::new(x, y)
}

/// Rules the axes and the targets on the ink's area. PAL has a second set, for its inverted lines.
fn graticule(probe: &Probe, ink: &mut Ink, standard: &Standard) {
    let screen = ink.area();
    let at = |u: f32, v: f32| to_image(screen, place_of([u, v]));
    let thin = probe.stroke() * 0.6;
    let style = probe.type_of(Typeface::Sans, 0.8).aligned(Align::Centre);
    let rim = 0.97 * EDGE;
    ink.ring(screen.centre(), 0.97 * screen.width / 2.0, thin, GRATICULE);
    ink.dashed(at(-rim, 0.0), at(rim, 0.0), thin, probe.em * 0.25, GRATICULE);
    ink.dashed(at(0.0, -rim), at(0.0, rim), thin, probe.em * 0.25, GRATICULE);
    ink.text(at(0.9 * EDGE, 0.07 * EDGE), "U", style.painted(Paint::QUIET));
    ink.text(at(0.07 * EDGE, 0.89 * EDGE), "V", style.painted(Paint::QUIET));

    let side = screen.width * 0.055;
    let mut target = |[u, v]: [f32; 2], paint: Paint| {
        for (v, paint) in [(v, paint), (-v, paint.faded(0.4))]
            .into_iter()
            .take(1 + usize::from(standard.alternates))
        {
            let [x, y] = at(u, v);
            ink.frame(Area::new(x - side / 2.0, y - side / 2.0, side, side), thin.max(1.0), paint);
        }
    };
    let paint_of = |guns: [f32; 3]| {
        Paint::hex(guns.iter().fold(0, |hex, &gun| hex << 8 | if gun > 0.0 { 0xff } else { 0x70 }))
    };
    target(standard.burst_chroma(), Paint::QUIET);
    TARGETS.iter().for_each(|&(_, guns)| target(standard.chroma_of(guns), paint_of(guns)));
    for (name, guns) in TARGETS {
        let [u, v] = standard.chroma_of(guns);
        let outward = 1.0 + 0.15 * EDGE / u.hypot(v);
        ink.text(at(u * outward, v * outward), name, style.painted(paint_of(guns)));
    }
    let [u, v] = standard.burst_chroma();
    let [x, y] = at(u, -v);
    ink.text([x, y + side / 2.0 + probe.em * 0.55], "burst", style.painted(Paint::QUIET));
}
