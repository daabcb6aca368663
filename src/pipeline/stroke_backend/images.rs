//! Images in strokes: their contours, or lines that scan them.

use super::StrokeBackend;
use crate::picture::{Color, Rgb};
use crate::pipeline::VectorImage;
use crate::pipeline::image_strokes::{Shades, contours, scan_lines};
use crate::pipeline::two_d::backend::Backend;
use crate::pipeline::two_d::context::Context;
use crate::pipeline::two_d::placed_image::PlacedImage;
use crate::support::diagnostic::{Diagnostic, Place, Result};

impl StrokeBackend<'_> {
    /// Draws `image` in the way that the viewer has chosen.
    pub(super) fn image_strokes(&mut self, cx: &Context, image: &PlacedImage) -> Result<()> {
        match self.vector_image {
            _ if image.bounds.intersection(cx.clipping.bounds).is_none() => Ok(()),
            VectorImage::Contour => self.trace(cx, image),
            VectorImage::Scan => {
                let shades = match (self.is_bistable, self.has_color) {
                    (true, _) => Shades::Halftone,
                    (false, true) => Shades::Color,
                    (false, false) => Shades::Grey,
                };
                scan_lines(image, cx.clipping.bounds, shades, cx.budget, |ends, levels| {
                    self.set_color(Color::Direct(levels), cx.style.intensity);
                    self.polyline(cx, ends.into_iter())
                })
            }
        }
    }

    fn trace(&mut self, cx: &Context, image: &PlacedImage) -> Result<()> {
        let contours = contours(image.bitmap, image.sides(), cx.budget)?;
        // A film may well fade to black, and a thumbnail has no room for a line.
        let is_noticed = !image.bitmap.is_frame && image.sides().iter().all(|&side| side > 32.0);
        if contours.is_empty() && is_noticed {
            let warning =
                Diagnostic::warning("the image has no edges for a vector display to trace")
                    .hint("`--vector-image scan` shows its shades");
            self.plot.warnings.push(warning.at(Place::Origin(cx.item.origin)));
        }
        for contour in contours.iter() {
            let hue = if self.has_color { contour.hue } else { Rgb::WHITE };
            self.set_color(Color::Direct(hue), cx.style.intensity * contour.level);
            self.polyline(cx, contour.points.iter().map(|&point| image.to_device.apply(point)))?;
        }
        Ok(())
    }
}
