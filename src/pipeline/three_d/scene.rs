//! All that one view shows of space, taken through the stages.

use std::sync::Arc;

use super::assembly::ProjectedPrimitives;
use super::context::SceneContext;
use super::face_style::is_opaque;
use super::hidden::{depth_buffer, id_buffer, lines, overlap, painter, scan_line};
use super::material::Role;
use super::output::Output;
use super::view_projection::{ViewPlane, ViewProjection};
use super::world_mesh::{WorldMesh, style_of};
use crate::picture::{Hidden, Item};
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::limits;

/// The 2D primitives that replace each of the picture's items whose numbers are `members`.
/// Those that hide one another are drawn together, in the place of the last of them.
pub(super) fn draw(cx: SceneContext, members: &[usize]) -> Result<Vec<Vec<Item>>> {
    let items: Vec<&Item> = members.iter().map(|&member| &cx.picture.items[member]).collect();
    let mut drawn = vec![Vec::new(); items.len()];
    let Some(view_plane) = ViewPlane::new(&items[0].view, cx).map_err(at(items[0]))? else {
        return Ok(drawn);
    };
    let (meshes, owners) = meshes(&items, &view_plane, cx)?;
    let vertices = meshes.iter().flat_map(|mesh| &mesh.vertices);
    let projection = &ViewProjection::new(view_plane, vertices).map_err(at(items[0]))?;

    let mut output = Output::new(&meshes, projection, cx);
    let (mut opaque, mut last_opaque) = (ProjectedPrimitives::default(), None);
    for (number, (mesh, &owner)) in meshes.iter().zip(&owners).enumerate() {
        if is_opaque(mesh, cx.workstation.display) {
            opaque.add(mesh, number, projection, cx).map_err(at(mesh.item))?;
            last_opaque = Some(owner);
        } else {
            let mut primitives = ProjectedPrimitives::default();
            primitives.add(mesh, number, projection, cx).map_err(at(mesh.item))?;
            output.polygons(&primitives.polygons);
            output.segments(&primitives.segments).map_err(at(mesh.item))?;
            drawn[owner].append(&mut output.items);
        }
    }
    if let Some(owner) = last_opaque {
        remove_hidden(&opaque, &meshes, projection, cx, &mut output).map_err(at(items[owner]))?;
        drawn[owner].append(&mut output.items);
    }
    Ok(drawn)
}

/// The meshes of `items`, and for each the place of its item among them.
fn meshes<'a>(
    items: &[&'a Item],
    view_plane: &ViewPlane,
    cx: SceneContext,
) -> Result<(Vec<WorldMesh<'a>>, Vec<usize>)> {
    let (mut meshes, mut owners, mut size) = (Vec::new(), Vec::new(), 0);
    let mut style = style_of(items[0], cx);
    for (owner, &item) in items.iter().enumerate() {
        if !Arc::ptr_eq(&item.style, &items[owner.saturating_sub(1)].style) {
            style = style_of(item, cx);
        }
        if style.blink && cx.workstation.blinked_off {
            continue;
        }
        for mesh in WorldMesh::all_of(item, &style, view_plane, cx).map_err(at(item))? {
            size += mesh.solid.size();
            meshes.push(mesh);
            owners.push(owner);
        }
        if size > limits::VERTICES {
            let too_many = format!("the scene has more than {} vertices", limits::VERTICES);
            return Err(at(item)(Diagnostic::error(too_many)));
        }
    }
    Ok((meshes, owners))
}

/// Fills the pixels that each face wins, then draws over them the lines that no face hides.
fn remove_hidden(
    primitives: &ProjectedPrimitives,
    meshes: &[WorldMesh],
    projection: &ViewProjection,
    cx: SceneContext,
    output: &mut Output,
) -> Result<()> {
    if let Some(material) = primitives.fills.iter().flatten().next_back() {
        let method = match meshes[material.mesh as usize].method() {
            Hidden::ScanLine => scan_line::visible_spans,
            Hidden::Painter => painter::visible_spans,
            _ => depth_buffer::visible_spans,
        };
        let within = id_buffer::pixels_under(&primitives.triangles, projection.view_plane.bounds);
        output.spans(&method(&primitives.triangles, within, cx.budget)?, primitives);
    }
    let mut visible = lines::visible(&primitives.segments, &primitives.triangles, cx.budget)?;
    overlap::draw_once(&mut visible, |material| material.role == Role::Edge);
    output.segments(&visible)
}

fn at(item: &Item) -> impl Fn(Diagnostic) -> Diagnostic {
    |error| error.at(Place::Origin(item.origin))
}
