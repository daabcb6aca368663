//! The walk through a picture that both displays share.

use std::sync::Arc;

use super::primitives::Primitive;
use super::two_d::attributes::resolve;
use super::two_d::backend::Backend;
use super::two_d::clipping::Clipping;
use super::two_d::context::Context;
use super::two_d::dash::DashPattern;
use super::two_d::stroker::Stroker;
use super::two_d::viewing::Viewing;
use crate::picture::{Item, Model, Picture};
use crate::pipeline::budget::Budget;
use crate::pipeline::{Workstation, three_d};
use crate::support::diagnostic::{Diagnostic, Place, Result};

/// Draws `picture` on `backend`, within `budget`.
///
/// Neighbouring items mostly share their view, attributes and modelling transformation, so each is
/// worked out once for a group of items. Groups are found while drawing, because a long list does not
/// fit in the cache, and a pass to find them would cost as much as its lines do.
pub(crate) fn draw(
    picture: &Picture,
    workstation: &Workstation,
    budget: &Budget,
    backend: &mut impl Backend,
) -> Result<()> {
    let items = three_d::project_3d(picture, workstation)?;
    let transformation = picture.workstations.get(&workstation.display);
    let mut rest = &items[..];
    while let [item, ..] = rest {
        let viewing = &Viewing::new(&item.view, transformation, workstation).map_err(at(item))?;
        let Some(clipping) = &Clipping::new(viewing, &item.view.clips).map_err(at(item))? else {
            skip_group(&mut rest);
            continue;
        };
        let cx = Context { item, style: &item.style, viewing, clipping, budget };
        budget.spend(clipping.edges() as f64, 20).map_err(at(item))?;
        backend.enter(&cx).map_err(at(item))?;
        while let Some(first) = rest.first().filter(|next| Arc::ptr_eq(&next.view, &item.view)) {
            let style = &*resolve(&first.style, picture, workstation);
            match style.blink && workstation.blinked_off {
                true => skip_group(&mut rest),
                false => draw_group(&mut rest, Context { item: first, style, ..cx }, backend)?,
            }
        }
    }
    Ok(())
}

/// Whether two items share their view and their attributes.
fn are_alike(a: &Item, b: &Item) -> bool {
    Arc::ptr_eq(&a.view, &b.view) && Arc::ptr_eq(&a.style, &b.style)
}

fn skip_group(rest: &mut &[Item]) {
    *rest = &rest[rest.chunk_by(are_alike).next().map_or(0, <[_]>::len)..];
}

/// Draws the items at the start of `rest` that are like the context's, and takes them off.
fn draw_group(rest: &mut &[Item], cx: Context, backend: &mut impl Backend) -> Result<()> {
    let stroker = &Stroker::new(&cx.style.line, cx.viewing.unit);
    cx.budget.spend(stroker.dashes().map_or(0, DashPattern::len) as f64, 5).map_err(at(cx.item))?;
    let placed = |model: &Model| model.matrix.in_plane().then(&cx.viewing.to_device);
    let (mut model, mut to_device) = (&cx.item.model, placed(&cx.item.model));
    while let [item, others @ ..] = *rest
        && are_alike(item, cx.item)
    {
        if !Arc::ptr_eq(&item.model, model) {
            (model, to_device) = (&item.model, placed(&item.model));
        }
        let cx = &Context { item, ..cx };
        Primitive { cx, to_device: &to_device, stroker, backend }.draw().map_err(at(item))?;
        *rest = others;
    }
    Ok(())
}

/// Points an error at the line that made `item`.
fn at(item: &Item) -> impl Fn(Diagnostic) -> Diagnostic {
    |error| error.at(Place::Origin(item.origin))
}
