//! The viewing pipeline as one matrix: world → viewing → normalised → workstation → device.
//!
//! On a raster display, device coordinates count pixels, with whole numbers at their centres.
//! On a vector display they count 768ths of the screen's height both ways, whatever its grid.

use crate::geometry::{Device, Matrix, Point, Rect, Screen, Vector, World};
use crate::picture::{Display, View, WorkstationView};
use crate::pipeline::Workstation;
use crate::support::diagnostic::{Diagnostic, Result};

/// Nominal units in the height of the screen.
const NOMINAL_HEIGHT: f64 = 768.0;

/// Device coordinates rescaled so that a unit is nominal both ways. Lengths and angles are true here.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Nominal;

/// The size of a nominal unit in device coordinates, across and up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unit(pub [f64; 2]);

impl Unit {
    /// The same point, in nominal units.
    pub fn to_nominal(self, point: Point<Device>) -> Point<Nominal> {
        Point::new(point.x / self.0[0], point.y / self.0[1])
    }

    /// The same point, in device coordinates.
    pub fn to_device(self, point: Point<Nominal>) -> Point<Device> {
        Point::new(point.x * self.0[0], point.y * self.0[1])
    }

    /// [`to_device`](Self::to_device) as a matrix.
    pub fn matrix(self) -> Matrix<Nominal, Device> {
        Matrix::new([[self.0[0], 0.0, 0.0], [0.0, self.0[1], 0.0]])
    }

    /// The lesser of the two sizes.
    pub fn least(self) -> f64 {
        self.0[0].min(self.0[1])
    }

    /// The greater of the two sizes.
    pub fn greatest(self) -> f64 {
        self.0[0].max(self.0[1])
    }
}

/// One view, on one display.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Viewing {
    /// The whole transformation.
    pub to_device: Matrix<World, Device>,
    /// The part of the display that may be drawn on, if any.
    pub bounds: Option<Rect<Device>>,
    /// The size of a nominal unit.
    pub unit: Unit,
}

impl Viewing {
    /// Composes the stages of `view`, and the workstation transformation if there is one.
    pub fn new(
        view: &View,
        transformation: Option<&WorkstationView>,
        workstation: &Workstation,
    ) -> Result<Self> {
        let screen = addressable_area(workstation);
        let (normalised_to_device, shown) = workstation_stage(transformation, screen);
        let on_device = |rect| map_rect(&normalised_to_device, rect);
        let (window, viewport) = match view.pixels {
            true => (pixel_area(workstation.buffer), Rect::UNIT),
            false if view.keep_aspect => {
                let shape = view.window.width() / view.window.height() / workstation.aspect;
                (view.window, shrunk_to_shape(view.viewport, shape))
            }
            false => (view.window, view.viewport),
        };
        let to_viewport = Matrix::window_to_viewport(window, on_device(viewport));
        let to_device = orientation(view, window)?.then(&to_viewport);
        if !to_device.rows.as_flattened().iter().all(|entry| entry.is_finite()) {
            return Err(Diagnostic::error("the window cannot be mapped to the screen")
                .hint("a window needs a width and a height"));
        }
        let clipped_to = on_device(if view.pixels { view.viewport } else { viewport });
        let [columns, rows] = match view.pixels {
            true => workstation.buffer.map(|pixels| pixels as f64),
            false => [NOMINAL_HEIGHT * workstation.aspect, NOMINAL_HEIGHT],
        };
        let bounds = match view.clip_to_window {
            true => shown.and_then(|shown| shown.intersection(clipped_to)),
            false => shown,
        };
        let unit = Unit([screen.width() / columns, screen.height() / rows]);
        Ok(Self { to_device, bounds, unit })
    }
}

/// The whole screen, in device coordinates.
pub(in crate::pipeline) fn addressable_area(workstation: &Workstation) -> Rect<Device> {
    match workstation.display {
        Display::Raster => pixel_area(workstation.grid),
        Display::Vector => Rect::new(0.0, 0.0, NOMINAL_HEIGHT * workstation.aspect, NOMINAL_HEIGHT),
    }
}

/// A buffer reaches half a pixel beyond its outermost centres.
fn pixel_area<S: Copy>([columns, rows]: [usize; 2]) -> Rect<S> {
    Rect::new(-0.5, -0.5, columns as f64 - 0.5, rows as f64 - 0.5)
}

/// From world to viewing coordinates, mirrored within the window where an axis is flipped.
fn orientation(view: &View, window: Rect) -> Result<Matrix> {
    let v =
        view.up.unit().ok_or_else(|| Diagnostic::error("the view's up vector has no length"))?;
    let u: Vector = -v.left();
    let to_viewing = Matrix::translate(-view.origin.x, -view.origin.y)
        .then(&Matrix::new([[u.x, u.y, 0.0], [v.x, v.y, 0.0]]));
    Ok(match view.flipped.contains(&true) && !view.pixels {
        true => to_viewing.then(&mirror(view).about(window.centre())),
        false => to_viewing,
    })
}

/// The reflection that the view's flipped axes make.
pub(in crate::pipeline) fn mirror(view: &View) -> Matrix {
    let [x, y] = view.flipped.map(|flipped| if flipped && !view.pixels { -1.0 } else { 1.0 });
    Matrix::scale(x, y)
}

/// From normalised to device coordinates, and the part of the device that shows anything.
/// The workstation transformation never distorts.
fn workstation_stage(
    transformation: Option<&WorkstationView>,
    screen: Rect<Device>,
) -> (Matrix<Screen, Device>, Option<Rect<Device>>) {
    let whole = Matrix::window_to_viewport(Rect::UNIT, screen);
    let Some(&WorkstationView { window, viewport }) = transformation else {
        return (whole, Some(screen));
    };
    let viewport = map_rect(&whole, shrunk_to_shape(viewport, window.width() / window.height()));
    (Matrix::window_to_viewport(window, viewport), viewport.intersection(screen))
}

/// The largest rectangle in the middle of `rect` whose width over its height is `shape`.
fn shrunk_to_shape(rect: Rect<Screen>, shape: f64) -> Rect<Screen> {
    let excess = rect.width() / rect.height() / shape;
    let inset = match excess {
        _ if (excess - 1.0).abs() < 1e-12 => return rect,
        1.0.. => Vector::new(rect.width() * (1.0 - 1.0 / excess) / 2.0, 0.0),
        _ => Vector::new(0.0, rect.height() * (1.0 - excess) / 2.0),
    };
    Rect { min: rect.min + inset, max: rect.max - inset }
}

/// The image of `rect` under a matrix that keeps it upright.
pub(super) fn map_rect<A: Copy, B: Copy>(matrix: &Matrix<A, B>, rect: Rect<A>) -> Rect<B> {
    let (a, b) = (matrix.apply(rect.min), matrix.apply(rect.max));
    Rect::new(a.x, a.y, b.x, b.y)
}

/// Where `view` puts the world on a screen of this `aspect`, whose refresh buffer has this size.
pub(crate) fn world_to_screen(
    view: &View,
    aspect: f64,
    buffer: [usize; 2],
) -> Result<Matrix<World, Screen>> {
    let workstation = Workstation::new(Display::Vector, buffer, aspect);
    let to_screen = Matrix::window_to_viewport(addressable_area(&workstation), Rect::UNIT);
    Ok(Viewing::new(view, None, &workstation)?.to_device.then(&to_screen))
}
