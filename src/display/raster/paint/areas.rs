//! Filled areas: which pixels are covered, and what colour each of them takes.

use super::backend::PixelBackend;
use super::edges::{snapped_edges, spend_on_edges};
use crate::geometry::{Device, Pixel, Point, Vector};
use crate::picture::Antialias;
use crate::pipeline::two_d::clipping::ROUNDING;
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::fill_paint::{FillPaint, Tiling, hatch_normals};
use crate::scan::scan_line::ScanLineFill;
use crate::scan::{FillRule, Span, coverage};
use crate::support::diagnostic::Result;

/// Subpixels along each side of a pixel, for supersampling. Pixel phasing shifts by the same quarters.
const SUBPIXELS: u8 = 4;

/// Gives each pixel of an area its colour.
pub(super) enum Shader<'a> {
    /// The current colour everywhere.
    Solid,
    /// The current colour on these sets of lines.
    Hatch(Vec<PixelHatch>),
    /// The colour of the cell under the pixel's centre, at this intensity.
    Tiles { tiling: &'a Tiling, repeats: bool, intensity: f32 },
}

/// Parallel lines, each one pixel thick. They lie a whole number of pixels apart, so that all look alike.
pub(super) struct PixelHatch {
    /// At right angles to the lines, with a greater component of 1.
    normal: Vector<Device>,
    period: i64,
}

impl<'a> Shader<'a> {
    pub fn new(cx: &Context, fill_paint: &'a FillPaint) -> Self {
        let ([across, up], intensity) = (cx.viewing.unit.0, cx.style.intensity);
        match fill_paint {
            FillPaint::Solid => Self::Solid,
            FillPaint::Hatch(hatch) => {
                Self::Hatch(Vec::from_iter(hatch_normals(hatch).map(|normal| {
                    let normal = Vector::new(normal.x / across, normal.y / up);
                    let major = normal.x.abs().max(normal.y.abs());
                    let period = ((hatch.spacing.abs() / major).round() as i64).max(1);
                    PixelHatch { normal: normal / major, period }
                })))
            }
            FillPaint::Pattern(tiling) => Self::Tiles { tiling, repeats: true, intensity },
            FillPaint::Cells(tiling) => Self::Tiles { tiling, repeats: false, intensity },
        }
    }
}

impl PixelHatch {
    fn covers(&self, pixel: Pixel) -> bool {
        let distance = self.normal.dot(pixel.centre() - Point::ORIGIN);
        (distance + 0.5 + ROUNDING).floor() as i64 % self.period == 0
    }
}

impl PixelBackend<'_> {
    /// Fills the area that `rings` bound, scan line by scan line.
    pub fn polygon(
        &mut self,
        cx: &Context,
        rings: &[impl AsRef<[Point<Device>]>],
        rule: FillRule,
        fill_paint: &FillPaint,
    ) -> Result<()> {
        let (shader, within) = (&Shader::new(cx, fill_paint), self.scissor.centres);
        let shade = |pixel, level| self.shade(pixel, level, shader);
        match cx.style.antialias {
            Antialias::Off => {
                spend_on_edges(cx, rings, 15)?;
                let scan_lines = ScanLineFill::of_edges(snapped_edges(rings), within);
                match shader {
                    Shader::Solid => scan_lines.fill(rule, |span| self.fill_span(span)),
                    _ => scan_lines.fill(rule, |span| self.shade_span(span, shader)),
                }
            }
            Antialias::Supersample | Antialias::Phase => {
                spend_on_edges(cx, rings, 100)?;
                coverage::supersampled(rings, rule, SUBPIXELS, within, shade);
            }
            Antialias::Area => {
                spend_on_edges(cx, rings, 200)?;
                coverage::area(rings, rule, within, shade);
            }
        }
        self.flush(cx)
    }

    /// Colours the visible pixels of `span`.
    #[inline]
    pub fn shade_span(&mut self, span: Span, shader: &Shader) {
        self.work += 10;
        let (min, max) = (self.scissor.within.min, self.scissor.within.max);
        let span = Span { y: span.y, x: span.x.start.max(min.x)..span.x.end.min(max.x + 1) };
        match shader {
            _ if span.x.is_empty() || !(min.y..=max.y).contains(&span.y) => {}
            Shader::Solid => self.fill_span(span),
            _ => span.pixels().for_each(|pixel| self.shade(pixel, 1.0, shader)),
        }
    }

    /// Colours a pixel of which the share `level` is covered.
    #[inline]
    pub fn shade(&mut self, pixel: Pixel, level: f32, shader: &Shader) {
        self.work += 8;
        match *shader {
            Shader::Solid => {}
            Shader::Hatch(ref hatches) if hatches.iter().any(|lines| lines.covers(pixel)) => {}
            Shader::Hatch(_) => return,
            Shader::Tiles { tiling, repeats, intensity } => {
                // A centre on the border between cells belongs to the one above or to the right.
                let at = tiling.to_grid.apply(pixel.centre() + Vector::new(ROUNDING, ROUNDING));
                self.select_color(
                    tiling.color(if repeats { at } else { tiling.confine(at) }),
                    intensity,
                );
            }
        }
        self.plot(pixel, level);
    }
}
