//! `get_pixel` for a picture that is still being made.
//!
//! A picture knows no device, so it is painted into a buffer of its own, a few items at a time.

use std::borrow::Cow;

use super::backend::PixelBackend;
use crate::display::raster::{Bits, RefreshBuffer};
use crate::geometry::{Pixel, Point, Vector};
use crate::picture::{Canvas, Display, Picture, Rgb, Shape};
use crate::pipeline::budget::Budget;
use crate::pipeline::two_d::clipping::{ROUNDING, checked};
use crate::pipeline::two_d::viewing::Viewing;
use crate::pipeline::{self, Workstation, three_d};
use crate::support::diagnostic::{Diagnostic, Result};

/// A refresh buffer of 24 bits that follows one canvas.
#[derive(Debug)]
pub struct Readback {
    buffer: RefreshBuffer,
    workstation: Workstation,
    /// One budget for all the painting, however often it is asked for.
    budget: Budget,
    /// The tables that the buffer was painted with, and the items that were painted last.
    batch: Picture,
    /// The items painted so far, and the [`parts`] that the last of them had.
    painted: (usize, usize),
}

impl Readback {
    /// An empty buffer of this size, on a screen of this `aspect`.
    pub fn new(grid @ [width, height]: [usize; 2], aspect: f64) -> Self {
        Self {
            buffer: RefreshBuffer::new(width, height, Bits::TwentyFour, true),
            workstation: Workstation::new(Display::Raster, grid, aspect),
            budget: Budget::default(),
            batch: Picture::default(),
            painted: (0, 0),
        }
    }

    /// The colour that the picture so far has at `point`, unless that is off the screen.
    pub fn color_at(&mut self, canvas: &Canvas, point: Point) -> Result<Option<Rgb>> {
        let picture = canvas.picture();
        self.catch_up(picture)?;
        let transformation = picture.workstations.get(&Display::Raster);
        let viewing = Viewing::new(canvas.view(), transformation, &self.workstation)?;
        let at = checked(canvas.model().matrix.in_plane().then(&viewing.to_device).apply(point))?;
        let code = self.buffer.get_pixel(Pixel::nearest(at + Vector::new(2.0, 2.0) * ROUNDING));
        Ok(code.map(|code| self.buffer.decode(code)))
    }

    fn catch_up(&mut self, picture: &Picture) -> Result<()> {
        let Picture { items, background, palette, bundles, workstations } = picture;
        self.budget.spend(4.0 + bundles.len() as f64, 50)?;
        let (mut next, old_parts) = self.painted;
        let last = next.checked_sub(1).map(|last| &items[last].shape);
        let grown = last.filter(|&shape| parts(shape) != old_parts);
        let old = &self.batch;
        let same_tables = (background, palette, bundles, workstations)
            == (&old.background, &old.palette, &old.bundles, &old.workstations);
        if !same_tables || matches!(grown, Some(Shape::Polygon(_))) {
            self.budget.spend((self.buffer.width() * self.buffer.height()) as f64, 1)?;
            self.buffer.prepare_for(picture);
            (self.batch, next) = (picture.clone(), 0);
        } else if grown.is_some() {
            next -= 1;
        }
        self.batch.items.clear();
        self.batch.items.extend_from_slice(&items[next..]);
        self.budget.spend(
            items[next..].iter().map(|item| 10 + parts(&item.shape)).sum::<usize>() as f64,
            10,
        )?;
        self.painted = (items.len(), items.last().map_or(0, |item| parts(&item.shape)));
        if let Cow::Owned(_) = three_d::project_3d(&self.batch, &self.workstation)? {
            return Err(Diagnostic::error(
                "pixels cannot be read after drawing in three dimensions",
            )
            .hint("what is hidden is not known until the picture is finished"));
        }
        let mut backend = PixelBackend::new(&mut self.buffer, palette);
        pipeline::draw(&self.batch, &self.workstation, &self.budget, &mut backend)?;
        self.budget.spend(backend.work as f64, 1)
    }
}

/// The size of a shape that can be added to while it is the last: by a draw, or by another ring.
fn parts(shape: &Shape) -> usize {
    match shape {
        Shape::Polyline(points) => points.len(),
        Shape::Polygon(rings) => rings.len(),
        _ => 0,
    }
}
