//! The last step for every pixel: clip it, colour it, write it, and count the work.

use std::mem;
use std::ops::Range;

use super::clip_mask::ClipMask;
use super::runs;
use super::scissor::Scissor;
use crate::display::raster::{Code, RefreshBuffer};
use crate::geometry::{Pixel, Rect};
use crate::picture::{Color, Palette, Rgb};
use crate::pipeline::Dither;
use crate::pipeline::two_d::clipping::Clipping;
use crate::pipeline::two_d::context::Context;
use crate::scan::Span;
use crate::support::diagnostic::Result;

/// The runs that may wait to be stored.
const BATCH: usize = 512;

/// A refresh buffer, with the current clipping and colour.
pub(super) struct PixelBackend<'a> {
    pub buffer: &'a mut RefreshBuffer,
    pub palette: &'a Palette,
    pub scissor: Scissor,
    /// The dither that the viewer has chosen for images.
    pub dither: Option<Dither>,
    /// What the clip regions leave, if there are any, and the clipping that it was made for.
    mask: Option<(ClipMask, Clipping)>,
    /// The last mask, while there are no regions. They often come back.
    spare: Option<(ClipMask, Clipping)>,
    /// The current colour and intensity, and their code.
    chosen: (Color, f32),
    pub code: Code,
    /// The addresses that have yet to be given that code.
    runs: Vec<Range<usize>>,
    /// Steps not yet taken from the budget.
    pub work: u64,
}

impl<'a> PixelBackend<'a> {
    pub fn new(buffer: &'a mut RefreshBuffer, palette: &'a Palette) -> Self {
        let (within, chosen) = (buffer.bounds(), (Color::Index(0), 1.0));
        let scissor = Scissor { within, centres: within, window: Rect::default() };
        let code = buffer.encode(chosen.0, chosen.1, palette);
        Self {
            buffer,
            palette,
            scissor,
            dither: None,
            mask: None,
            spare: None,
            chosen,
            code,
            runs: Vec::new(),
            work: 0,
        }
    }

    /// Clips all that follows as the context says.
    pub fn clip_to(&mut self, cx: &Context) -> Result<()> {
        self.scissor = Scissor::new(cx.clipping, self.buffer.bounds());
        match self.mask.take().or_else(|| self.spare.take()) {
            last if cx.clipping.regions.is_empty() => self.spare = last,
            Some(last) if last.1 == *cx.clipping => self.mask = Some(last),
            _ => self.mask = Some((ClipMask::new(cx, self.scissor.within)?, cx.clipping.clone())),
        }
        Ok(())
    }

    /// Makes this the current colour.
    #[inline]
    pub fn select_color(&mut self, color: Color, intensity: f32) {
        if self.chosen != (color, intensity) {
            self.chosen = (color, intensity);
            self.code = self.buffer.encode(color, intensity, self.palette);
            self.work += 20;
        }
    }

    /// Whether the clipping leaves `pixel`.
    #[inline]
    pub fn shows(&self, pixel: Pixel) -> bool {
        self.scissor.within.contains(pixel)
            && self.mask.as_ref().is_none_or(|(mask, _)| mask.shows(pixel))
    }

    /// Moves a pixel toward the current colour by the share `level`.
    #[inline]
    pub fn plot(&mut self, pixel: Pixel, level: f32) {
        self.work += 4;
        if !self.shows(pixel) {
        } else if level >= 1.0 {
            self.buffer.set_pixel(pixel, self.code);
        } else {
            self.blend(pixel, level);
        }
    }

    fn blend(&mut self, pixel: Pixel, level: f32) {
        let Some(old) = self.buffer.get_pixel(pixel).filter(|&old| old != self.code) else {
            return;
        };
        let (Rgb(old), Rgb(new)) = (self.buffer.decode(old), self.buffer.decode(self.code));
        let mixed = Rgb([0, 1, 2].map(|gun| old[gun] + (new[gun] - old[gun]) * level));
        self.buffer.set_pixel(pixel, self.buffer.encode(Color::Direct(mixed), 1.0, self.palette));
        self.work += 30;
    }

    /// Gives the current colour to the visible pixels of `span`, which must lie in the window.
    /// They may not have it until the next [`flush`](Self::flush).
    #[inline(always)]
    pub fn fill_span(&mut self, Span { y, x }: Span) {
        let row = y as usize * self.buffer.width();
        let addresses = |x: Range<i64>| row + x.start as usize..row + x.end as usize;
        match &self.mask {
            None => self.runs.push(addresses(x)),
            Some((mask, _)) => self.runs.extend(mask.parts(y, x).map(addresses)),
        }
        if self.runs.len() >= BATCH {
            self.store_runs();
        }
    }

    #[inline(never)]
    fn store_runs(&mut self) {
        runs::store(&self.runs, self.buffer.memory().0, self.code);
        self.work += self.runs.drain(..).map(|run| 10 + run.len() as u64 / 4).sum::<u64>();
    }

    /// Finishes the work so far, and takes it from the budget.
    #[inline]
    pub fn flush(&mut self, cx: &Context) -> Result<()> {
        if !self.runs.is_empty() {
            self.store_runs();
        }
        cx.budget.spend(mem::take(&mut self.work) as f64, 1)
    }
}
