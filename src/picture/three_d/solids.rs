//! The standard solids. Each is centred on the origin, with its faces turned outward, and the round
//! ones stand upright about the y axis.

use super::{Solid, SolidBuilder};
use crate::geometry::{Degrees, Point3, Rect, Vector3};

const GOLDEN_RATIO: f64 = 1.618_033_988_749_895;

impl Solid {
    /// A cube with edges of length `side`.
    pub fn cube(side: f64) -> Self {
        Self::cuboid(side, side, side)
    }

    /// A box with these extents in x, y and z.
    pub fn cuboid(width: f64, height: f64, depth: f64) -> Self {
        let [x, y, z] = [width, height, depth].map(|extent| extent.abs() / 2.0);
        regular(&cube_corners(), &octahedron_corners())
            .map(|corner| Point3::new(corner.x * x, corner.y * y, corner.z * z))
    }

    /// A regular tetrahedron whose vertices lie at `radius` from the centre.
    pub fn tetrahedron(radius: f64) -> Self {
        let (corners, normals): (Vec<_>, Vec<_>) =
            cube_corners().into_iter().partition(|corner| corner.x * corner.y * corner.z > 0.0);
        regular(&corners, &normals).inscribed(radius)
    }

    /// A regular octahedron whose vertices lie at `radius` from the centre.
    pub fn octahedron(radius: f64) -> Self {
        regular(&octahedron_corners(), &cube_corners()).inscribed(radius)
    }

    /// A regular dodecahedron whose vertices lie at `radius` from the centre.
    pub fn dodecahedron(radius: f64) -> Self {
        regular(&dodecahedron_corners(), &icosahedron_corners()).inscribed(radius)
    }

    /// A regular icosahedron whose vertices lie at `radius` from the centre.
    pub fn icosahedron(radius: f64) -> Self {
        regular(&icosahedron_corners(), &dodecahedron_corners()).inscribed(radius)
    }

    /// A sphere of at least 3 `slices` round the axis and 2 `stacks` from pole to pole.
    pub fn sphere(radius: f64, [slices, stacks]: [u32; 2]) -> Self {
        let stacks = stacks.max(2);
        let meridian = (0..=stacks).map(|stack| {
            let (sin, cos) = Degrees(180.0 * f64::from(stack) / f64::from(stacks)).sin_cos();
            [radius.abs() * sin, -radius.abs() * cos]
        });
        revolve(meridian, slices).finish()
    }

    /// A cylinder with closed ends and at least 3 `slices`.
    pub fn cylinder(radius: f64, height: f64, slices: u32) -> Self {
        frustum([radius, radius], height, slices)
    }

    /// A cone with a closed base, its point upward, and at least 3 `slices`.
    pub fn cone(radius: f64, height: f64, slices: u32) -> Self {
        frustum([radius, 0.0], height, slices)
    }

    /// A tube of radius `tube` round a circle of `radius`, with at least 3 `slices` round the axis
    /// and 3 `sides` round the tube.
    pub fn torus(radius: f64, tube: f64, [slices, sides]: [u32; 2]) -> Self {
        let sides = sides.max(3);
        let section = (0..=sides).map(|side| {
            let (sin, cos) = share_of_turn(side, sides).sin_cos();
            [radius.abs() + tube * cos, tube * sin]
        });
        revolve(section, slices).finish()
    }

    /// The surface z = `height(x, y)` over `domain`, in a grid of `cells`, with its front upward.
    /// A cell is left out where the height of a corner is not a number.
    pub fn surface(domain: Rect, cells: [u32; 2], mut height: impl FnMut(f64, f64) -> f64) -> Self {
        let [columns, rows] = cells.map(|count| count.max(1));
        let (mut vertices, mut grid) = (Vec::new(), Vec::new());
        for row in 0..=rows {
            for column in 0..=columns {
                let x = domain.min.x + domain.width() * f64::from(column) / f64::from(columns);
                let y = domain.min.y + domain.height() * f64::from(row) / f64::from(rows);
                let z = height(x, y);
                grid.push(z.is_finite().then_some(vertices.len() as u32));
                vertices.extend(z.is_finite().then_some(Point3::new(x, y, z)));
            }
        }
        let mut builder = SolidBuilder::with_vertices(vertices);
        let lines: Vec<_> = grid.chunks(columns as usize + 1).collect();
        for pair in lines.windows(2) {
            for (low, high) in pair[0].windows(2).zip(pair[1].windows(2)) {
                if let [Some(a), Some(b), Some(c), Some(d)] = [low[0], low[1], high[1], high[0]] {
                    builder.face([a, b, c, d]);
                }
            }
        }
        builder.finish()
    }

    /// Scales a regular solid to fit just inside a sphere.
    fn inscribed(self, radius: f64) -> Self {
        let factor = radius.abs() / (self.vertices()[0] - Point3::ORIGIN).length();
        self.map(|vertex| Point3::ORIGIN + (vertex - Point3::ORIGIN) * factor)
    }
}

fn cube_corners() -> Vec<Vector3> {
    let sign = |corner: u8, bit: u8| if corner & bit == 0 { -1.0 } else { 1.0 };
    (0..8).map(|corner| [1, 2, 4].map(|bit| sign(corner, bit)).into()).collect()
}

fn octahedron_corners() -> Vec<Vector3> {
    [Vector3::X, Vector3::Y, Vector3::Z].into_iter().flat_map(|axis| [axis, -axis]).collect()
}

fn icosahedron_corners() -> Vec<Vector3> {
    three_rectangles(1.0, GOLDEN_RATIO)
}

fn dodecahedron_corners() -> Vec<Vector3> {
    [cube_corners(), three_rectangles(GOLDEN_RATIO, 1.0 / GOLDEN_RATIO)].concat()
}

/// (0, ±a, ±b) and its cyclic permutations.
fn three_rectangles(a: f64, b: f64) -> Vec<Vector3> {
    let signed = [(a, b), (a, -b), (-a, b), (-a, -b)].into_iter();
    signed.flat_map(|(a, b)| [[0.0, a, b], [b, 0.0, a], [a, b, 0.0]]).map(Vector3::from).collect()
}

/// A Platonic solid from its corners and those of its dual, which are the normals of its faces.
/// A face has the corners that lie farthest along its normal, in order of their angle about it.
fn regular(corners: &[Vector3], normals: &[Vector3]) -> Solid {
    let vertices = corners.iter().map(|&corner| Point3::ORIGIN + corner).collect();
    let mut builder = SolidBuilder::with_vertices(vertices);
    for &normal in normals {
        let reach = corners.iter().map(|corner| corner.dot(normal)).fold(0.0, f64::max);
        let mut face: Vec<_> =
            (0..).zip(corners).filter(|(_, corner)| corner.dot(normal) > 0.99 * reach).collect();
        let across = normal.cross(*face[0].1);
        let up = normal.cross(across);
        let angle = |corner: &Vector3| corner.dot(up).atan2(corner.dot(across));
        face.sort_by(|a, b| angle(a.1).total_cmp(&angle(b.1)));
        builder.face(face.iter().map(|&(vertex, _)| vertex));
    }
    builder.finish()
}

fn share_of_turn(part: u32, parts: u32) -> Degrees {
    Degrees(360.0 * f64::from(part) / f64::from(parts))
}

/// The vertices of the circle that [radius, y] sweeps, anticlockwise as seen from above.
fn ring(builder: &mut SolidBuilder, [radius, y]: [f64; 2], slices: u32) -> Vec<u32> {
    let slices = slices.max(3);
    let angles = (0..slices).map(|slice| share_of_turn(slice, slices).sin_cos());
    angles.map(|(sin, cos)| builder.vertex(Point3::new(radius * sin, y, radius * cos))).collect()
}

/// The surface that a profile of [radius, y] sweeps. Its outside is to the right of the profile.
fn revolve(profile: impl Iterator<Item = [f64; 2]>, slices: u32) -> SolidBuilder {
    let mut builder = SolidBuilder::default();
    let rings: Vec<_> = profile.map(|point| ring(&mut builder, point, slices)).collect();
    for (low, high) in rings.iter().zip(&rings[1..]) {
        for (slice, next) in (0..low.len()).zip((1..low.len()).chain([0])) {
            let quad = [low[slice], low[next], high[next], high[slice]];
            // At a pole two corners are one, which leaves a triangle.
            builder.face((0..4).filter(|&i| quad[i] != quad[(i + 1) % 4]).map(|i| quad[i]));
        }
    }
    builder
}

fn frustum([bottom, top]: [f64; 2], height: f64, slices: u32) -> Solid {
    let [base, lid] = [[bottom, -height.abs() / 2.0], [top, height.abs() / 2.0]];
    let mut builder = revolve([base, lid].into_iter(), slices);
    let [base, lid] = [base, lid].map(|end| ring(&mut builder, end, slices));
    builder.face(base.into_iter().rev());
    if top != 0.0 {
        builder.face(lid);
    }
    builder.finish()
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;

    /// By the divergence theorem, which gives the true volume only if every face is turned outward.
    fn volume(solid: &Solid) -> f64 {
        let cone_to_origin = |corners: Vec<Point3>| {
            Vector3::normal_of(&corners).dot(corners[0] - Point3::ORIGIN) / 6.0
        };
        let place = |vertex: u32| solid.vertices()[vertex as usize];
        solid.faces().map(|face| cone_to_origin(face.map(place).collect())).sum()
    }

    fn counts(solid: &Solid) -> [usize; 3] {
        [solid.vertices().len(), solid.edges().len(), solid.faces().count()]
    }

    #[test]
    fn the_platonic_solids_have_their_counts_equal_edges_and_volumes() {
        let root5 = 5f64.sqrt();
        for (solid, expected, volume_of_unit_edge) in [
            (Solid::tetrahedron(2.0), [4, 6, 4], 2f64.sqrt() / 12.0),
            (Solid::cube(2.0), [8, 12, 6], 1.0),
            (Solid::octahedron(2.0), [6, 12, 8], 2f64.sqrt() / 3.0),
            (Solid::dodecahedron(2.0), [20, 30, 12], (15.0 + 7.0 * root5) / 4.0),
            (Solid::icosahedron(2.0), [12, 30, 20], 5.0 * (3.0 + root5) / 12.0),
        ] {
            assert_eq!(counts(&solid), expected);
            let length = |&[a, b]: &[u32; 2]| {
                (solid.vertices()[a as usize] - solid.vertices()[b as usize]).length()
            };
            let edge = length(&solid.edges()[0]);
            assert!(solid.edges().iter().all(|other| (length(other) - edge).abs() < 1e-12));
            assert!((volume(&solid) - volume_of_unit_edge * edge.powi(3)).abs() < 1e-12);
        }
    }

    #[test]
    fn the_round_solids_are_closed_and_approach_their_volumes() {
        for (solid, euler_characteristic, expected) in [
            (Solid::sphere(2.0, [64, 32]), 2, 4.0 / 3.0 * PI * 8.0),
            (Solid::cylinder(2.0, 3.0, 64), 2, PI * 4.0 * 3.0),
            (Solid::cone(2.0, 3.0, 64), 2, PI * 4.0),
            (Solid::torus(2.0, 0.5, [64, 64]), 0, 2.0 * PI * PI * 2.0 * 0.25),
        ] {
            let [vertices, edges, faces] = counts(&solid);
            assert_eq!(vertices + faces, edges + euler_characteristic);
            assert!((volume(&solid) / expected - 1.0).abs() < 0.005);
        }
    }

    #[test]
    fn a_surface_has_a_hole_where_its_function_has_no_value() {
        let pole = Solid::surface(Rect::new(-2.0, -2.0, 2.0, 2.0), [4, 4], |x, y| 1.0 / x.hypot(y));
        assert_eq!(counts(&pole), [24, 36, 12]);
    }
}
