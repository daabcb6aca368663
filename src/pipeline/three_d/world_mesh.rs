//! Modelling: a primitive as a solid in world coordinates.

use std::borrow::Cow;
use std::sync::Arc;

use super::context::SceneContext;
use super::view_projection::ViewPlane;
use super::{embed_2d, twist};
use crate::geometry::Point3;
use crate::picture::{Hidden, Item, Shape, Solid, Style};
use crate::pipeline::two_d::attributes::resolve;
use crate::support::diagnostic::{Diagnostic, Result};

/// No coordinate may be larger, so that the products of three stay in range.
const LARGEST: f64 = 1e100;

/// A primitive in the world, or one colour of it.
pub(super) struct WorldMesh<'a> {
    pub item: &'a Item,
    /// Resolved for the workstation.
    pub style: Arc<Style>,
    /// Its faces, edges and lines.
    pub solid: Arc<Solid>,
    /// The solid's vertices, in the world.
    pub vertices: Vec<Point3>,
    /// Whether modelling has reflected it, so that the fronts of its faces run clockwise.
    pub is_mirrored: bool,
}

/// The attributes of `item`, with its bundle and the viewer's overrides worked in.
pub(super) fn style_of(item: &Item, cx: SceneContext) -> Arc<Style> {
    let mut style = resolve(&item.style, cx.picture, cx.workstation);
    if let Some(hidden) = cx.workstation.overrides.hidden {
        style.to_mut().space.hidden = hidden;
    }
    match style {
        Cow::Borrowed(_) => item.style.clone(),
        Cow::Owned(style) => Arc::new(Style { bundle: None, ..style }),
    }
}

impl<'a> WorldMesh<'a> {
    /// The meshes that make up `item`.
    pub fn all_of(
        item: &'a Item,
        style: &Arc<Style>,
        view_plane: &ViewPlane,
        cx: SceneContext,
    ) -> Result<Vec<Self>> {
        let solids = match &item.shape {
            Shape::Solid(solid) => vec![(style.clone(), solid.clone())],
            _ => embed_2d::embed(item, style, view_plane, cx)?,
        };
        solids.into_iter().map(|(style, solid)| Self::new(item, style, solid, cx)).collect()
    }

    fn new(
        item: &'a Item,
        style: Arc<Style>,
        mut solid: Arc<Solid>,
        cx: SceneContext,
    ) -> Result<Self> {
        cx.budget.spend(solid.size() as f64, 100)?;
        let placed = solid.vertices().iter().map(|&vertex| item.model.matrix.apply(vertex));
        let mut vertices = in_range(placed.collect())?;
        for twist in &item.model.twists {
            if let Some(sliced) = twist::slice(&solid, &vertices, twist, cx.budget)? {
                vertices = sliced.vertices().to_vec();
                solid = Arc::new(sliced);
            }
            vertices = in_range(vertices.into_iter().map(|vertex| twist.apply(vertex)).collect())?;
        }
        Ok(Self { item, style, solid, vertices, is_mirrored: item.model.is_mirror() })
    }

    pub fn method(&self) -> Hidden {
        self.style.space.hidden
    }
}

fn in_range(vertices: Vec<Point3>) -> Result<Vec<Point3>> {
    let fits = |p: &Point3| [p.x, p.y, p.z].iter().all(|coordinate| coordinate.abs() <= LARGEST);
    match vertices.iter().all(fits) {
        true => Ok(vertices),
        false => Err(Diagnostic::error("a coordinate is too large, or is not a number")
            .hint("check the numbers and the transformations")),
    }
}
