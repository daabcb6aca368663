//! A wide line as an area: convex pieces, all wound the same way, under the non-zero rule.

use super::target::Target;
use crate::geometry::{Device, Point, Vector};
use crate::picture::{Antialias, Cap, Join};
use crate::pipeline::two_d::backend::{Context, Form};
use crate::pipeline::two_d::clipping::segments;
use crate::pipeline::two_d::interior::Filling;
use crate::pipeline::two_d::stroke_shape::{Band, StrokeShape, direction, mask_cells, spine};
use crate::pipeline::two_d::viewing::{Nominal, Unit};
use crate::scan::FillRule;
use crate::support::diagnostic::Result;

type Piece = Vec<Point<Nominal>>;

/// Pieces filled together. More would only lengthen the table of active edges.
const BATCH: usize = 64;
/// The same with antialiasing, where a pixel that two batches share is blended twice.
const SOFT_BATCH: usize = 1024;

impl Target<'_> {
    /// Draws `points` with `nib`, whose measures are in `unit`.
    pub fn wide_line(
        &mut self,
        cx: &Context,
        points: &[Point<Device>],
        form: Form,
        nib: &StrokeShape,
        unit: Unit,
    ) -> Result<()> {
        let spine = &spine(unit, points, form.closed);
        let closed = form.closed && spine.len() > 1;
        let path = || segments(spine, closed || spine.len() == 1);
        // A round dot little wider than a pixel could fall between the centres.
        if let (StrokeShape::Band(Band { cap: Cap::Round, .. }), [_], Antialias::Off) =
            (nib, &spine[..], cx.style.antialias)
        {
            self.plot(self.frame.nearest(points[0]), 1.0);
        }
        match nib {
            StrokeShape::Band(band) => {
                self.fill_pieces(cx, band_pieces(spine, closed, form.curved, *band), unit)
            }
            StrokeShape::Convex(pen) => {
                self.fill_pieces(cx, path().map(|segment| swept(pen, segment)), unit)
            }
            StrokeShape::Mask(rows) => {
                cx.budget.spend(nib.width().powi(2), 1)?;
                // A cell smaller than a pixel could slip between the centres.
                let [x, y] = unit.0.map(|size| size.recip().max(1.0) / 2.0);
                let cell = [(x, -y), (x, y), (-x, y), (-x, -y)].map(|(x, y)| Vector::new(x, y));
                let pens = mask_cells(rows).map(|offset| cell.map(|corner| corner + offset));
                let pieces = pens.flat_map(|pen| path().map(move |segment| swept(&pen, segment)));
                self.fill_pieces(cx, pieces, unit)
            }
        }
    }

    fn fill_pieces(
        &mut self,
        cx: &Context,
        pieces: impl Iterator<Item = Piece>,
        unit: Unit,
    ) -> Result<()> {
        let batch = if cx.style.antialias == Antialias::Off { BATCH } else { SOFT_BATCH };
        let on_device =
            |piece: Piece| Vec::from_iter(piece.into_iter().map(|point| unit.to_device(point)));
        let mut pieces = pieces.map(on_device).peekable();
        while pieces.peek().is_some() {
            let rings = Vec::from_iter(pieces.by_ref().take(batch));
            self.polygon(cx, &rings, FillRule::NonZero, &Filling::Solid)?;
        }
        Ok(())
    }
}

/// A rectangle for each segment, a wedge for each corner, and the caps.
fn band_pieces(
    spine: &[Point<Nominal>],
    closed: bool,
    curved: bool,
    band: Band,
) -> impl Iterator<Item = Piece> {
    let right = move |segment| -direction(segment).left() * band.radius;
    let around = |centre: Point<Nominal>, offsets: Vec<Vector<Nominal>>| -> Piece {
        [centre].into_iter().chain(offsets.into_iter().map(|offset| centre + offset)).collect()
    };
    let corners = if curved { Band { join: Join::Round, ..band } } else { band };
    let count = spine.len();
    let body = segments(spine, closed).enumerate().flat_map(move |(k, [from, to])| {
        // The ends of the spine are vertices too, so that neighbouring pieces share whole edges.
        let side = right([from, to]);
        let rectangle = vec![from, from + side, to + side, to, to - side, from - side];
        let wedge = (closed || k + 2 < count).then(|| {
            let next = right([to, spine[(k + 2) % count]]);
            let (first, last) = if side.cross(next) >= 0.0 { (side, next) } else { (-next, -side) };
            around(to, corners.corner(first, last))
        });
        [rectangle].into_iter().chain(wedge)
    });
    let (first, last) = (spine[0], spine[count - 1]);
    let ends = [
        (first, -right([first, spine[1 % count]])),
        (last, right([spine[count.saturating_sub(2)], last])),
    ];
    let ends = ends.into_iter().filter(move |_| !closed && band.cap != Cap::Butt);
    body.chain(ends.map(move |(end, side)| around(end, band.end(side))))
}

/// The track of a convex pen along a segment: its trailing side at the start, and its leading side at the end.
fn swept(pen: &[Vector<Nominal>; 4], [from, to]: [Point<Nominal>; 2]) -> Piece {
    let place =
        |k: usize| if (to - from).cross(pen[(k + 1) % 4] - pen[k % 4]) > 0.0 { to } else { from };
    let mut track: Piece =
        (0..4).flat_map(|k| [pen[k], pen[(k + 1) % 4]].map(|corner| place(k) + corner)).collect();
    track.dedup();
    track
}
