//! All that one view shows of space, taken through the stages.

use std::sync::Arc;

use super::Job;
use super::assembly::{Parts, Role};
use super::face_style::is_opaque;
use super::hidden::{self, depth_buffer, lines, overlap, painter, scan_line};
use super::output::Output;
use super::view_projection::{Framing, Lens};
use super::world_mesh::{Body, style_of};
use crate::picture::{Hidden, Item};
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::limits;

/// The 2D primitives that replace each of the picture's items whose numbers are `members`.
/// Those that hide one another are drawn together, in the place of the last of them.
pub(super) fn draw(job: Job, members: &[usize]) -> Result<Vec<Vec<Item>>> {
    let items: Vec<&Item> = members.iter().map(|&member| &job.picture.items[member]).collect();
    let mut drawn = vec![Vec::new(); items.len()];
    let Some(framing) = Framing::new(&items[0].view, job).map_err(at(items[0]))? else {
        return Ok(drawn);
    };
    let (bodies, owners) = bodies(&items, &framing, job)?;
    let vertices = bodies.iter().flat_map(|body| &body.vertices);
    let lens = &Lens::new(framing, vertices).map_err(at(items[0]))?;

    let mut output = Output::new(&bodies, lens, job);
    let (mut opaque, mut last_opaque) = (Parts::default(), None);
    for (number, (body, &owner)) in bodies.iter().zip(&owners).enumerate() {
        if is_opaque(body, job.workstation.display) {
            opaque.add(body, number, lens, job).map_err(at(body.item))?;
            last_opaque = Some(owner);
        } else {
            let mut parts = Parts::default();
            parts.add(body, number, lens, job).map_err(at(body.item))?;
            output.polygons(&parts.polygons);
            output.segments(&parts.segments).map_err(at(body.item))?;
            drawn[owner].append(&mut output.items);
        }
    }
    if let Some(owner) = last_opaque {
        remove_hidden(&opaque, &bodies, lens, job, &mut output).map_err(at(items[owner]))?;
        drawn[owner].append(&mut output.items);
    }
    Ok(drawn)
}

/// The bodies of `items`, and for each the place of its item among them.
fn bodies<'a>(
    items: &[&'a Item],
    framing: &Framing,
    job: Job,
) -> Result<(Vec<Body<'a>>, Vec<usize>)> {
    let (mut bodies, mut owners, mut size) = (Vec::new(), Vec::new(), 0);
    let mut style = style_of(items[0], job);
    for (owner, &item) in items.iter().enumerate() {
        if !Arc::ptr_eq(&item.style, &items[owner.saturating_sub(1)].style) {
            style = style_of(item, job);
        }
        if style.blink && job.workstation.blinked_off {
            continue;
        }
        for body in Body::all_of(item, &style, framing, job).map_err(at(item))? {
            size += body.solid.size();
            bodies.push(body);
            owners.push(owner);
        }
        if size > limits::VERTICES {
            let too_many = format!("the scene has more than {} vertices", limits::VERTICES);
            return Err(at(item)(Diagnostic::error(too_many)));
        }
    }
    Ok((bodies, owners))
}

/// Fills the pixels that each face wins, then draws over them the lines that no face hides.
fn remove_hidden(
    parts: &Parts,
    bodies: &[Body],
    lens: &Lens,
    job: Job,
    output: &mut Output,
) -> Result<()> {
    if let Some(pen) = parts.fills.iter().flatten().next_back() {
        let method = match bodies[pen.body as usize].method() {
            Hidden::ScanLine => scan_line::runs,
            Hidden::Painter => painter::runs,
            _ => depth_buffer::runs,
        };
        let within = hidden::pixels_under(&parts.facets, lens.framing.bounds);
        output.runs(&method(&parts.facets, within, job.budget)?, parts);
    }
    let mut visible = lines::visible(&parts.segments, &parts.facets, job.budget)?;
    overlap::draw_once(&mut visible, |pen| pen.role == Role::Edge);
    output.segments(&visible)
}

fn at(item: &Item) -> impl Fn(Diagnostic) -> Diagnostic {
    |error| error.at(Place::Origin(item.origin))
}
