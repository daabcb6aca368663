//! Clip paths: the union of their shapes, each filled by its own rule.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::float::simplify::SimplifyShape;
use usvg::{Group, Node};

use super::path::{flatten, matrix};
use crate::geometry::{Matrix, Point, Rect};
use crate::picture::{Clip, ClipRegion};

/// Merging n edges may find n² crossings. Past this many in all, shapes are left unmerged.
const MOST_CROSSINGS: usize = 50_000_000;

/// Rings, and the rule that says what they enclose.
type Area = (Vec<Vec<Point>>, FillRule);

/// Makes the regions of one drawing.
#[derive(Default)]
pub struct ClipBuilder {
    crossings: usize,
}

impl ClipBuilder {
    /// The inside of the shapes in `group`. It is a rectangle if it can be, since that clips faster.
    pub fn build(&mut self, group: &Group, outer: Matrix, tolerance: f64) -> Clip {
        let mut areas = Vec::new();
        collect(group, outer, tolerance, &mut areas);
        let rings: Vec<_> = areas.iter().flat_map(|(rings, _)| rings).cloned().collect();
        let is_upright = |&[a, b]: &[Point; 2]| a.x == b.x || a.y == b.y;
        let region = match (&rings[..], Rect::around(rings.iter().flatten().copied())) {
            ([ring], Some(rect)) if ring.len() == 5 && ring.array_windows().all(is_upright) => {
                ClipRegion::Rect(rect)
            }
            _ => {
                let edges: usize = rings.iter().map(Vec::len).sum();
                self.crossings = self.crossings.saturating_add(edges.saturating_pow(2));
                let merged = if self.crossings <= MOST_CROSSINGS { union(&areas) } else { rings };
                ClipRegion::Polygon(merged.into())
            }
        };
        Clip { region, exterior: false }
    }
}

/// The box round the content of a mask, with a `margin` that spares lines along its edge.
pub fn mask_box(content: &Group, matrix: Matrix, margin: f64) -> Clip {
    let sides =
        content.stroke_bounding_box().map(|own| [own.left(), own.top(), own.right(), own.bottom()]);
    let [left, top, right, bottom] = sides.unwrap_or_default().map(f64::from);
    let corners = Rect::new(left, top, right, bottom).corners().map(|corner| matrix.apply(corner));
    Clip {
        region: ClipRegion::Rect(Rect::around(corners).unwrap_or_default().grown(margin)),
        exterior: false,
    }
}

/// The clips, or none where all are rectangles that leave `bounds` whole.
pub fn cutting(clips: &[Clip], bounds: Rect) -> &[Clip] {
    let spares =
        |clip: &Clip| matches!(clip.region, ClipRegion::Rect(rect) if rect.union(bounds) == rect);
    if clips.iter().all(spares) { &[] } else { clips }
}

fn collect(group: &Group, outer: Matrix, tolerance: f64, areas: &mut Vec<Area>) {
    let matrix = matrix(group.transform()).then(&outer);
    for node in group.children() {
        match node {
            Node::Group(inner) => collect(inner, matrix, tolerance, areas),
            Node::Path(path) => {
                let rule = match path.fill().map(usvg::Fill::rule) {
                    Some(usvg::FillRule::EvenOdd) => FillRule::EvenOdd,
                    _ => FillRule::NonZero,
                };
                areas.push((flatten(path, matrix, tolerance), rule));
            }
            _ => {}
        }
    }
}

/// Rings that do not overlap, so that the even-odd rule gives all that any area encloses.
fn union(areas: &[Area]) -> Vec<Vec<Point>> {
    let simplified = |(rings, rule): &Area| {
        let pairs = |ring: &Vec<Point>| ring.iter().map(|point| [point.x, point.y]).collect();
        rings.iter().map(pairs).collect::<Vec<Vec<_>>>().simplify_shape(*rule)
    };
    // Simplified outlines all turn one way, and their holes the other.
    let outlines: Vec<Vec<[f64; 2]>> = areas.iter().flat_map(simplified).flatten().collect();
    let merged = outlines.simplify_shape(FillRule::NonZero).into_iter().flatten();
    merged.map(|ring| ring.into_iter().map(|[x, y]| Point::new(x, y)).collect()).collect()
}
