//! From three dimensions to two: viewing, clipping and hidden parts.
//!
//! All that one view shows of space is a `scene`. Each of its primitives becomes a `body` in world
//! coordinates. The `lens` takes bodies to the normalised `volume`, where they are clipped and
//! broken into `parts`. What is `hidden` is removed, and the rest is `output` as 2D primitives.

mod assembly;
mod embed_2d;
mod face_style;
mod hatch;
mod hidden;
mod output;
mod scene;
mod shading;
mod triangulate;
mod twist;
mod view_projection;
mod volume;
mod world_mesh;

use std::borrow::Cow;
use std::collections::HashMap;

pub(crate) use volume::ViewVolume;

use super::Workstation;
use super::budget::Budget;
use crate::picture::{Hidden, Item, Picture, Shape, View};
use crate::support::diagnostic::Result;

/// What every step needs to know.
#[derive(Clone, Copy)]
struct Job<'a> {
    picture: &'a Picture,
    workstation: &'a Workstation,
    budget: &'a Budget,
}

/// The picture's items, with all that lies in space projected onto the view plane.
pub fn flatten<'a>(picture: &'a Picture, workstation: &Workstation) -> Result<Cow<'a, [Item]>> {
    if !picture.items.iter().any(is_in_space) {
        return Ok(Cow::Borrowed(&picture.items));
    }
    let job = Job { picture, workstation, budget: &Budget::default() };
    let mut replacements: Vec<Option<Vec<Item>>> = vec![None; picture.items.len()];
    for members in scenes(&picture.items) {
        for (&member, items) in members.iter().zip(scene::draw(job, &members)?) {
            replacements[member] = Some(items);
        }
    }
    let mut flat = Vec::new();
    for (item, replacement) in picture.items.iter().zip(replacements) {
        match replacement {
            Some(items) => flat.extend(items),
            None => flat.push(item.clone()),
        }
    }
    Ok(Cow::Owned(flat))
}

/// Whether it is a solid, or has been lifted out of the plane, or is seen through a camera.
fn is_in_space(item: &Item) -> bool {
    matches!(item.shape, Shape::Solid(_))
        || item.style.space.is_label
        || !item.model.is_flat()
        || !item.view.camera.is_head_on()
}

/// Whether a 2D primitive hides, and is hidden by, what shares its view. Captions do not.
fn joins_a_scene(item: &Item) -> bool {
    let is_apart =
        matches!(item.shape, Shape::Text(..) | Shape::SetPixel(_) | Shape::SeedFill { .. });
    item.style.space.hidden != Hidden::None && !is_apart
}

/// For each view that shows anything in space, the numbers of the items that make its scene.
fn scenes(items: &[Item]) -> Vec<Vec<usize>> {
    let mut scenes: Vec<Vec<usize>> = Vec::new();
    let mut alike: HashMap<_, Vec<usize>> = HashMap::new();
    let members: Vec<usize> =
        (0..items.len()).filter(|&i| is_in_space(&items[i]) || joins_a_scene(&items[i])).collect();
    for run in members.chunk_by(|&a, &b| std::ptr::eq(&*items[a].view, &*items[b].view)) {
        let view = &items[run[0]].view;
        let candidates = alike.entry(fingerprint(view)).or_default();
        let recent = candidates.iter().rev().take(64);
        match recent.copied().find(|&scene| items[scenes[scene][0]].view == *view) {
            Some(scene) => scenes[scene].extend(run),
            None => {
                candidates.push(scenes.len());
                scenes.push(run.to_vec());
            }
        }
    }
    scenes.retain(|members| members.iter().any(|&member| is_in_space(&items[member])));
    scenes
}

/// Enough to tell most views apart.
fn fingerprint(view: &View) -> [u64; 4] {
    let (viewport, window) = (view.viewport.min, view.window.min);
    [viewport.x, viewport.y, window.x, window.y].map(|number| (number + 0.0).to_bits())
}
