//! How far a pair of plates, or a coil, moves the spot.
//!
//! These are the textbook's formulas, for small angles and for speeds well below that of light.
//! The beam follows a parabola through the field, and leaves as if it had turned at the middle.

use super::cell::rounded;
use super::mark::closed;
use super::working::Quantity;
use super::{Arguments, Mark, Tint, Trace};
use crate::geometry::{Point, Rect};
use crate::support::diagnostic::{Diagnostic, Result};

/// The electron's charge over its mass.
const CHARGE_PER_MASS: Quantity = Quantity(1.758_820_01e11, "C/kg");
const SPEED_OF_LIGHT: f64 = 299_792_458.0;

/// What bends the beam.
#[derive(Clone, Copy)]
enum Deflector {
    Plates { volts: Quantity, gap: Quantity },
    Coil { field: Quantity },
}

pub(super) fn deflection(arguments: &mut Arguments) -> Result<Trace> {
    arguments.refuse_main_values()?;
    let positive = |flag, unit| arguments.positive(flag, unit).map(|value| Quantity(value, unit));
    let anode = positive("--anode", "V")?;
    let length = positive("--length", "m")?;
    let distance = positive("--distance", "m")?;
    let deflector = read_deflector(arguments)?;
    let (name, given) = match deflector {
        Deflector::Plates { volts, gap } => ("plates", format!("Vp = {volts}, d = {gap}")),
        Deflector::Coil { field } => ("a coil", format!("B = {field}")),
    };
    let mut trace = Trace::of_working(format!("Deflection by {name}"));
    trace.note(format!(
        "Va = {anode}, {given}, l = {length}, L = {distance}, e/m = {CHARGE_PER_MASS}"
    ));

    // The anode gives each electron the energy e·Va = ½·m·v².
    let speed = Quantity((2.0 * CHARGE_PER_MASS.0 * anode.0).sqrt(), "m/s");
    let numbers = format!("√(2 · {CHARGE_PER_MASS} · {anode})");
    trace.work(["speed v", "√(2 · e/m · Va)", &numbers], speed, []);
    let transit = Quantity(length.0 / speed.0, "s");
    trace.work(["time in the field", "l / v", &format!("{length} / {speed}")], transit, []);

    // The slope is the sideways speed gained in that time, over v.
    let (slope, formula, numbers) = match deflector {
        Deflector::Plates { volts, gap } => (
            length.0 * volts.0 / (2.0 * gap.0 * anode.0),
            "l · Vp / (2 · d · Va)",
            format!("{length} · {volts} / (2 · {gap} · {anode})"),
        ),
        Deflector::Coil { field } => (
            CHARGE_PER_MASS.0 * field.0 * length.0 / speed.0,
            "e/m · B · l / v",
            format!("{CHARGE_PER_MASS} · {field} · {length} / {speed}"),
        ),
    };
    let deflection = Quantity(distance.0 * slope, "m");
    if !(deflection.0.abs() < 1e15 && slope.abs() < 1e15 && transit.0.is_finite()) {
        return Err(Diagnostic::error("these numbers give a deflection beyond 1e15 m"));
    }
    let [through, onward] = beam(length.0, distance.0, slope);
    trace.work(["slope tan θ", formula, &numbers], Quantity(slope, ""), through.clone());
    let marks = [through, onward].concat();
    let numbers = format!("{distance} · {}", rounded(slope));
    trace.work(["deflection", "L · tan θ", &numbers], deflection, marks.clone());

    trace.given = apparatus(deflector, length.0, distance.0, deflection.0);
    trace.outcome = marks;
    trace
        .conclusion
        .push(format!("The electrons travel at {speed}, and the spot moves {deflection}."));
    trace
        .conclusion
        .extend(doubts(deflector, speed.0, length.0, distance.0, slope).map(String::from));
    trace.key("speed", speed.0);
    trace.key("deflection", deflection.0);
    Ok(trace)
}

fn read_deflector(arguments: &Arguments) -> Result<Deflector> {
    let quantity = |flag, unit| arguments.quantity(flag, unit).map(|value| Quantity(value, unit));
    match (arguments.has("--plates") || arguments.has("--gap"), arguments.has("--field")) {
        (true, false) => Ok(Deflector::Plates {
            volts: quantity("--plates", "V")?,
            gap: Quantity(arguments.positive("--gap", "m")?, "m"),
        }),
        (false, true) => Ok(Deflector::Coil { field: quantity("--field", "T")? }),
        _ => Err(Diagnostic::error("give either `--plates` and `--gap`, or `--field`")),
    }
}

/// The ways in which these numbers are beyond what the formulas hold for.
fn doubts(
    deflector: Deflector,
    speed: f64,
    length: f64,
    distance: f64,
    slope: f64,
) -> impl Iterator<Item = &'static str> {
    let is_coil = matches!(deflector, Deflector::Coil { .. });
    let hits_plate =
        matches!(deflector, Deflector::Plates { gap, .. } if slope.abs() * length > gap.0);
    let doubts = [
        (hits_plate, "In a real tube the beam would strike a plate."),
        (
            distance < length / 2.0,
            "The screen lies within the field, where the formula does not hold.",
        ),
        (
            is_coil && slope.abs() > 0.25,
            "The formula is for small angles, and this one is not small.",
        ),
        (speed > 0.25 * SPEED_OF_LIGHT, "At this voltage, relativity makes the true speed lower."),
    ];
    doubts.into_iter().filter(|doubt| doubt.0).map(|doubt| doubt.1)
}

/// A point of the diagram, which is in millimetres from the middle of the field.
fn at(x: f64, y: f64) -> Point {
    Point::new(1e3 * x, 1e3 * y)
}

/// The beam as far as the end of the field, and from there to the screen.
fn beam(length: f64, distance: f64, slope: f64) -> [Vec<Mark>; 2] {
    let on_parabola = |k: u8| {
        let share = f64::from(k) / 16.0;
        at((share - 0.5) * length, slope * length * share * share / 2.0)
    };
    let spot = at(distance, slope * distance);
    let straight = Mark::Outline(vec![on_parabola(16), spot], Tint::Green);
    [
        vec![Mark::Outline((0..=16).map(on_parabola).collect(), Tint::Green)],
        vec![straight, Mark::Arrow([at(distance, 0.0), spot], Tint::Yellow)],
    ]
}

fn apparatus(deflector: Deflector, length: f64, distance: f64, deflection: f64) -> Vec<Mark> {
    let height = (1.2 * deflection.abs()).max(0.15 * distance);
    let start = at(-0.5 * length - 0.15 * distance, 0.0);
    let mut marks = vec![
        Mark::Guide([start, at(distance, 0.0)]),
        Mark::Outline(vec![start, at(-0.5 * length, 0.0)], Tint::Green),
        Mark::Outline(vec![at(distance, -0.5 * height), at(distance, height)], Tint::Grey),
        Mark::Key("screen".into(), Tint::Grey),
        Mark::Key("beam".into(), Tint::Green),
    ];
    let block = |bottom, top| {
        closed(&Rect { min: at(-0.5 * length, bottom), max: at(0.5 * length, top) }.corners())
    };
    match deflector {
        Deflector::Plates { gap: Quantity(gap, _), .. } => marks.extend([
            Mark::Face(block(0.5 * gap, 0.65 * gap), Tint::Blue),
            Mark::Face(block(-0.65 * gap, -0.5 * gap), Tint::Blue),
            Mark::Key("plates".into(), Tint::Blue),
        ]),
        Deflector::Coil { .. } => marks.extend([
            Mark::Face(block(-0.5 * length, 0.5 * length), Tint::Orange),
            Mark::Key("field".into(), Tint::Orange),
        ]),
    }
    marks
}
