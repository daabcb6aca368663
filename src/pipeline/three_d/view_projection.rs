//! A camera made definite: what it leaves unsaid is filled in from the window and the scene, and
//! the viewer's orbit and zoom are applied.

use super::context::SceneContext;
use super::volume::ViewVolume;
use crate::geometry::{
    Degrees, Device, Matrix, Matrix4, Point, Point3, Point4, Rect, Vector, Vector3, World,
};
use crate::picture::{Camera, Projection, Stance, View};
use crate::pipeline::two_d::viewing::{Unit, Viewing};
use crate::support::diagnostic::{Diagnostic, Result};

const USUAL_FIELD_OF_VIEW: Degrees = Degrees(40.0);
/// With no front plane, one is put this fraction of the way from the eye to the view plane.
const NEAREST: f64 = 1e-3;
/// The volume reaches this many device units beyond what can be seen. The 2D stages make the last
/// cut, so the ends of wide lines and the sides of filled areas meet the window as they do in 2D.
const GUARD_BAND: f64 = 64.0;
/// Projected points are rounded to this part of a device unit, so that one which should fall on
/// the centre of a pixel does.
const SUBDIVISIONS: f64 = (1u64 << 32) as f64;

/// Where the view plane stands, and how it lies on the device.
pub(super) struct ViewPlane {
    /// The part of the device that the view may draw on.
    pub bounds: Rect<Device>,
    pub unit: Unit,
    /// From (u, v) on the view plane.
    pub to_device: Matrix<World, Device>,
    /// From the device back to the 2D world that the view's window looks at.
    device_to_2d: Matrix<Device, World>,
    stance: Stance,
    /// The eye of a perspective, or else a point that lies toward the viewer from the VRP.
    prp: Point3,
    is_perspective: bool,
    depth: Option<[f64; 2]>,
}

/// The way from the world to the device.
pub(super) struct ViewProjection {
    pub view_plane: ViewPlane,
    pub volume: ViewVolume,
    pub normalising: Matrix4,
    /// The n of the front and back planes, or else of the nearest and farthest points of the scene.
    pub extent: [f64; 2],
    /// From x and y of the normalised volume.
    to_device: Matrix<World, Device>,
}

impl ViewPlane {
    /// The view plane of `view`, unless it lies off the screen.
    pub fn new(view: &View, cx: SceneContext) -> Result<Option<Self>> {
        let (camera, overrides) = (&view.camera, &cx.workstation.overrides);
        camera.check().and_then(|()| camera.check_eye())?;
        let transformation = cx.picture.workstations.get(&cx.workstation.display);
        let viewing = Viewing::new(view, transformation, cx.workstation)?;
        let (Some(bounds), Some(device_to_2d)) = (viewing.bounds, viewing.to_device.inverse())
        else {
            return Ok(None);
        };

        let (middle, height) = middle_and_height(view, cx.workstation.buffer);
        // The window that a picture starts with has the VRP in its corner, which suits no camera.
        let has_no_window = view.window == View::default().window && !view.pixels;
        let angle = camera.field_of_view.or(has_no_window.then_some(USUAL_FIELD_OF_VIEW));
        let filling_distance =
            height / 2.0 / (angle.unwrap_or(USUAL_FIELD_OF_VIEW).0 / 2.0).to_radians().tan();
        let (centre, scale) = match camera.prp.filter(|_| angle.is_some()) {
            Some(prp) => (Point::ORIGIN, filling_distance / prp.z.abs()),
            None => (middle, 1.0),
        };
        let scale = scale * overrides.zoom_doublings.exp2();
        let to_device = Matrix::translate(-centre.x, -centre.y)
            .then(&Matrix::scale(scale, scale))
            .then(&Matrix::translate(middle.x, middle.y))
            .then(&viewing.to_device);

        let prp = camera.prp.unwrap_or(Point3::new(centre.x, centre.y, filling_distance));
        Ok(Some(Self {
            bounds,
            unit: viewing.unit,
            to_device,
            device_to_2d,
            stance: orbited(stance(camera)?, centre, overrides.orbit),
            prp: toward_viewer(camera.kind(), prp, centre),
            is_perspective: camera.kind() == Projection::Perspective,
            depth: camera.depth,
        }))
    }

    /// The point of the 2D world that lands where a projected point has.
    pub fn in_2d(&self, point: Point3) -> Point {
        let rounded = |at: f64| (at * SUBDIVISIONS).round_ties_even() / SUBDIVISIONS;
        self.device_to_2d.apply(Point::new(rounded(point.x), rounded(point.y)))
    }
}

/// The middle of the window in the 2D world, and its height.
fn middle_and_height(view: &View, [columns, rows]: [usize; 2]) -> (Point, f64) {
    let buffer = Rect::new(-0.5, -0.5, columns as f64 - 0.5, rows as f64 - 0.5);
    let window = if view.pixels { buffer } else { view.window };
    let (centre, up) = (window.centre(), view.up / view.up.length());
    (view.origin - up.left() * centre.x + up * centre.y, window.height())
}

fn stance(camera: &Camera) -> Result<Stance> {
    let stance = camera.stance.unwrap_or_default();
    if camera.kind() != Projection::Isometric {
        return Ok(stance);
    }
    let n = stance.axes[2];
    let diagonal = [n.x, n.y, n.z].map(|part| if part < -1e-9 { -1.0 } else { 1.0 });
    Stance::new(stance.vrp, diagonal.into(), stance.vup)
}

/// Swings a stance round `centre` on its view plane.
fn orbited(stance: Stance, centre: Point, [round, over]: [Degrees; 2]) -> Stance {
    let Stance { vrp, vup, axes: [u, v, _] } = stance;
    let turn = |axis, angle| Matrix4::rotate(axis, angle).unwrap_or(Matrix4::IDENTITY);
    let swing = turn(-u, over).then(&turn(vup, round)).about(vrp + u * centre.x + v * centre.y);
    Stance { vrp: swing.apply(vrp), vup, axes: stance.axes.map(|axis| swing.apply_vector(axis)) }
}

/// The PRP that gives this projection through a window about the VRP.
fn toward_viewer(projection: Projection, prp: Point3, centre: Point) -> Point3 {
    let slant = match projection {
        Projection::Perspective => return prp,
        Projection::Orthographic | Projection::Isometric => Vector::default(),
        Projection::Oblique { angle, scale } => Vector::from_angle(angle) * scale,
        Projection::Parallel => (prp.xy() - centre) / prp.z,
    };
    Point3::new(slant.x, slant.y, 1.0)
}

impl ViewProjection {
    /// The projection of a scene with these vertices.
    pub fn new<'a>(
        view_plane: ViewPlane,
        vertices: impl Iterator<Item = &'a Point3>,
    ) -> Result<Self> {
        let ViewPlane { stance, prp, is_perspective, .. } = view_plane;
        let out_of_range = || {
            Diagnostic::error("the camera's numbers are too large or too small to work with")
                .hint("check the camera, the window and the depth")
        };
        let to_plane = view_plane.to_device.inverse().ok_or_else(out_of_range)?;
        let seen =
            view_plane.bounds.grown(GUARD_BAND).corners().map(|corner| to_plane.apply(corner));
        let window = Rect::around(seen).ok_or_else(out_of_range)?;

        let along_n = vertices.map(|&vertex| (vertex - stance.vrp).dot(stance.axes[2]));
        let [near, far] = view_plane.depth.unwrap_or_else(|| {
            along_n
                .map(|n| [n, n])
                .reduce(|a, b| [a[0].max(b[0]), a[1].min(b[1])])
                .unwrap_or_default()
        });
        // What lies on a clipping plane is inside, rounding or no rounding.
        let slack = match view_plane.depth {
            Some(_) => (near - far) * 1e-13,
            None => window.height().max(near.abs().max(far.abs()) * 1e-6),
        };
        let (mut front, mut back) = (near + slack, far - slack);
        if is_perspective && (view_plane.depth.is_none() || front >= prp.z) {
            front = front.min(prp.z * (1.0 - NEAREST));
            back = if view_plane.depth.is_none() { back.min(0.0).min(front - slack) } else { back };
        }
        if back >= front {
            return Err(Diagnostic::error("the back plane is at or behind the eye (the PRP)"));
        }

        let centre = window.centre();
        let prp = if is_perspective { prp } else { prp + Vector3::new(centre.x, centre.y, 0.0) };
        let volume = ViewVolume { stance, prp, window, front, back, is_perspective };
        volume.check()?;
        let normalising = volume.normalising();
        if !normalising.rows.as_flattened().iter().all(|entry| entry.is_finite()) {
            return Err(out_of_range());
        }
        let to_window = Matrix::window_to_viewport(Rect::new(-1.0, -1.0, 1.0, 1.0), window);
        let to_device = to_window.then(&view_plane.to_device);
        Ok(Self { view_plane, volume, normalising, extent: [near.min(front), far], to_device })
    }

    /// Divides a clipped point by w. The result has the device's x and y, and the normalised z.
    pub fn project(&self, point: Point4) -> Point3 {
        let point = point.divided();
        let on_device = self.to_device.apply(point.xy());
        Point3::new(on_device.x, on_device.y, point.z)
    }

    /// A vector given in viewing coordinates, in the world's.
    pub fn in_world(&self, vector: Vector3) -> Vector3 {
        let [u, v, n] = self.view_plane.stance.axes;
        u * vector.x + v * vector.y + n * vector.z
    }

    /// The direction of the projector from `point` to the viewer.
    pub fn toward_viewer(&self, point: Point3) -> Vector3 {
        let to_prp = self.in_world(self.view_plane.prp - Point3::ORIGIN);
        if self.view_plane.is_perspective {
            self.view_plane.stance.vrp + to_prp - point
        } else {
            to_prp
        }
    }
}
