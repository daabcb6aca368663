//! Markers: symbols that keep their size and stay upright under every transformation.

use super::backend::{AxisAlignedEllipse, Backend, Form};
use super::context::Context;
use super::stroker::Stroker;
use crate::geometry::{Degrees, Device, Point, Vector};
use crate::picture::MarkerKind;
use crate::support::diagnostic::Result;

/// A dot is as wide as this share of the marker's size.
const DOT_SHARE: f64 = 1.0 / 12.0;
/// The sides of a circle that is drawn with lines.
const CIRCLE_SIDES: u16 = 24;

/// Draws the current marker on each point. One whose centre is clipped is left out whole.
pub(in crate::pipeline) fn draw<B: Backend>(
    cx: &Context,
    backend: &mut B,
    points: &[Point<Device>],
) -> Result<()> {
    let (marker, unit) = (cx.style.marker, cx.viewing.unit);
    let radii = unit.0.map(|unit| unit * marker.size.abs() / 2.0);
    for &point in points {
        cx.budget.spend(1.0 + cx.clipping.edges() as f64, 20)?;
        if !cx.clipping.shows(point) {
            continue;
        }
        let centre = backend.snap(point);
        let tip = |x: f64, y: f64| {
            let (x, y) = (x * radii[0], y * radii[1]);
            if B::HAS_PIXELS { Vector::new(x.round(), y.round()) } else { Vector::new(x, y) }
        };
        let plus = [tip(1.0, 0.0), tip(0.0, 1.0)];
        let cross = |reach| [tip(reach, reach), tip(reach, -reach)];
        let arms = match marker.kind {
            MarkerKind::Plus => plus.to_vec(),
            MarkerKind::Cross => cross(1.0).to_vec(),
            MarkerKind::Asterisk => [plus, cross(0.5f64.sqrt())].concat(),
            MarkerKind::Dot => {
                Stroker::round(marker.size * DOT_SHARE, unit).draw(
                    cx,
                    backend,
                    &[centre],
                    Form::OPEN,
                )?;
                continue;
            }
            MarkerKind::Circle => {
                circle(cx, backend, AxisAlignedEllipse { centre, radii })?;
                continue;
            }
        };
        for arm in arms {
            backend.thin(cx, [centre - arm, centre + arm].into_iter(), Form::OPEN)?;
        }
    }
    Ok(())
}

fn circle(cx: &Context, backend: &mut impl Backend, circle: AxisAlignedEllipse) -> Result<()> {
    let AxisAlignedEllipse { centre, radii } = circle;
    let vertex = |k: u16| {
        let (sin, cos) = Degrees(f64::from(k) * 360.0 / f64::from(CIRCLE_SIDES)).sin_cos();
        centre + Vector::new(cos * radii[0], sin * radii[1])
    };
    match backend.ellipse(cx, circle, None, None)? {
        true => Ok(()),
        false => backend.thin(cx, (0..CIRCLE_SIDES).map(vertex), Form::LOOP),
    }
}
