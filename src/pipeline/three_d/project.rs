//! Sorting the items of a picture into scenes, and putting the projection of each in their place.

use std::borrow::Cow;
use std::collections::HashMap;

use super::context::SceneContext;
use super::scene;
use crate::picture::{Hidden, Item, Picture, Shape, View};
use crate::pipeline::Workstation;
use crate::pipeline::budget::Budget;
use crate::support::diagnostic::Result;

/// The picture's items, with all that lies in space projected onto the view plane.
pub fn project_3d<'a>(picture: &'a Picture, workstation: &Workstation) -> Result<Cow<'a, [Item]>> {
    if !picture.items.iter().any(is_in_space) {
        return Ok(Cow::Borrowed(&picture.items));
    }
    let cx = SceneContext { picture, workstation, budget: &Budget::default() };
    let mut replacements: Vec<Option<Vec<Item>>> = vec![None; picture.items.len()];
    for members in scenes(&picture.items) {
        for (&member, items) in members.iter().zip(scene::draw(cx, &members)?) {
            replacements[member] = Some(items);
        }
    }
    let mut projected = Vec::new();
    for (item, replacement) in picture.items.iter().zip(replacements) {
        match replacement {
            Some(items) => projected.extend(items),
            None => projected.push(item.clone()),
        }
    }
    Ok(Cow::Owned(projected))
}

/// Whether it is a solid, or has been moved out of the plane, or is seen through a camera.
/// Whether an item needs a camera to place it.
pub fn is_in_space(item: &Item) -> bool {
    matches!(item.shape, Shape::Solid(_))
        || item.style.space.is_label
        || !item.model.is_flat()
        || !item.view.camera.is_head_on()
}

/// Whether a 2D primitive hides, and is hidden by, what shares its view. Captions and backdrops do not.
fn joins_a_scene(item: &Item) -> bool {
    let is_apart = matches!(
        item.shape,
        Shape::Text(..) | Shape::Image(..) | Shape::SetPixel(_) | Shape::SeedFill { .. }
    );
    item.style.space.hidden != Hidden::None && !is_apart
}

/// For each view that shows anything in space, the numbers of the items that make its scene.
fn scenes(items: &[Item]) -> Vec<Vec<usize>> {
    let mut scenes: Vec<Vec<usize>> = Vec::new();
    let mut alike: HashMap<_, Vec<usize>> = HashMap::new();
    let members: Vec<usize> =
        (0..items.len()).filter(|&i| is_in_space(&items[i]) || joins_a_scene(&items[i])).collect();
    for group in members.chunk_by(|&a, &b| std::ptr::eq(&*items[a].view, &*items[b].view)) {
        let view = &items[group[0]].view;
        let candidates = alike.entry(fingerprint(view)).or_default();
        let recent = candidates.iter().rev().take(64);
        match recent.copied().find(|&scene| items[scenes[scene][0]].view == *view) {
            Some(scene) => scenes[scene].extend(group),
            None => {
                candidates.push(scenes.len());
                scenes.push(group.to_vec());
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
