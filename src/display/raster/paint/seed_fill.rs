//! Fills that spread from a seed: as primitives of their own, and as a way to fill a polygon.

use super::areas::Shader;
use super::backend::PixelBackend;
use super::edges::{snapped_edges, spend_on_edges};
use crate::geometry::{Device, Pixel, PixelRect, Point};
use crate::picture::Color;
use crate::pipeline::two_d::clipping::segments;
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::fill_paint::FillPaint;
use crate::scan::scan_line::ScanLineFill;
use crate::scan::{self, Connectivity, FillMethod, FillRule};
use crate::support::diagnostic::Result;

impl PixelBackend<'_> {
    /// Spreads from `seed` as far as the `boundary` colour, or with none over the seed's own colour.
    pub fn seed_fill(
        &mut self,
        cx: &Context,
        seed: Pixel,
        boundary: Option<Color>,
        connectivity: Connectivity,
        fill_paint: &FillPaint,
    ) {
        let old = self.buffer.get_pixel(seed);
        let boundary = boundary.map(|color| self.buffer.encode(color, 1.0, self.palette));
        let spans = scan::seed_fill(seed, connectivity, self.scissor.within, |pixel| {
            let code = self.buffer.get_pixel(pixel);
            self.shows(pixel) && if boundary.is_some() { code != boundary } else { code == old }
        });
        let shader = Shader::new(cx, fill_paint);
        for span in spans {
            self.work += 100 + 5 * span.x.end.abs_diff(span.x.start);
            self.shade_span(span, &shader);
        }
    }

    /// Fills a polygon as a paint program would: draws its outline, then sows a seed in each part of
    /// the inside. Unlike the scan-line fill, it covers the whole outline. A flood fill also goes round
    /// whatever was drawn there before, since it spreads over just one colour.
    pub fn outline_and_seed(
        &mut self,
        cx: &Context,
        rings: &[Vec<Point<Device>>],
        rule: FillRule,
        fill_paint: &FillPaint,
    ) -> Result<()> {
        spend_on_edges(cx, rings, 15)?;
        let mut inside = Vec::new();
        ScanLineFill::of_edges(snapped_edges(rings), self.scissor.within)
            .fill(rule, |span| inside.push(span));
        let ends = inside
            .iter()
            .flat_map(|span| [span.x.start, span.x.end - 1].map(|x| Pixel::new(x, span.y)));
        let mut open =
            OpenPixels::over(PixelRect::around(ends).unwrap_or(PixelRect::of_size(0, 0)));
        cx.budget.spend(open.flags.len() as f64, 20)?;
        inside.iter().flat_map(|span| span.pixels()).for_each(|pixel| open.set(pixel, true));

        let shader = &Shader::new(cx, fill_paint);
        for edge in rings.iter().flat_map(|ring| segments(ring, true)) {
            if let Some([from, to]) = self.end_pixels(cx, edge)? {
                scan::line(cx.style.methods.line, from, to, self.scissor.within, |pixel, _| {
                    open.set(pixel, false);
                    self.shade(pixel, 1.0, shader);
                });
                self.flush(cx)?;
            }
        }

        let floods = cx.style.methods.fill == FillMethod::Flood;
        let mut old = None;
        for seed in inside.iter().flat_map(|span| span.pixels()) {
            if !open.get(seed) {
                continue;
            }
            let old = *old.get_or_insert(self.buffer.get_pixel(seed));
            let spreads =
                |pixel| open.get(pixel) && (!floods || self.buffer.get_pixel(pixel) == old);
            if spreads(seed) {
                for span in scan::seed_fill(seed, Connectivity::Four, open.bounds, spreads) {
                    span.pixels().for_each(|pixel| open.set(pixel, false));
                    self.shade_span(span, shader);
                }
            }
        }
        self.flush(cx)
    }
}

/// The pixels that a fill has yet to reach.
struct OpenPixels {
    bounds: PixelRect,
    flags: Vec<bool>,
}

impl OpenPixels {
    fn over(bounds: PixelRect) -> Self {
        let PixelRect { min, max } = bounds;
        Self { bounds, flags: vec![false; ((max.x - min.x + 1) * (max.y - min.y + 1)) as usize] }
    }

    fn index(&self, pixel: Pixel) -> Option<usize> {
        let PixelRect { min, max } = self.bounds;
        let index = || ((pixel.y - min.y) * (max.x - min.x + 1) + pixel.x - min.x) as usize;
        self.bounds.contains(pixel).then(index)
    }

    fn get(&self, pixel: Pixel) -> bool {
        self.index(pixel).is_some_and(|index| self.flags[index])
    }

    fn set(&mut self, pixel: Pixel, is_open: bool) {
        if let Some(index) = self.index(pixel) {
            self.flags[index] = is_open;
        }
    }
}
