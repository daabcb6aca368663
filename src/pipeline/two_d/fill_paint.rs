//! What fills an area, placed on the device.

use std::sync::Arc;

use super::context::Context;
use super::viewing::Nominal;
use crate::geometry::{Device, Matrix, Point, Rect, Vector, World};
use crate::picture::{Cells, Color, Hatch, Interior, Pattern, Rgb};

/// The side of a pattern's cell where no size is given, in nominal units.
const CELL_SIDE: f64 = 8.0;

/// What fills an area.
#[derive(Clone, Debug)]
pub(crate) enum FillPaint {
    /// The current colour.
    Solid,
    /// Thin lines of the current colour.
    Hatch(Hatch),
    /// A tile, repeated.
    Pattern(Tiling),
    /// A cell array that just covers the area.
    Cells(Tiling),
}

impl FillPaint {
    /// What the current attributes fill an area with. A hollow area has nothing.
    pub fn new(cx: &Context) -> Option<Self> {
        let area = &cx.style.area;
        match area.interior {
            Interior::Hollow => None,
            Interior::Solid => Some(Self::Solid),
            Interior::Hatch => Some(Self::Hatch(area.hatch)),
            Interior::Pattern => {
                Some(Tiling::pattern(cx, &area.pattern).map_or(Self::Solid, Self::Pattern))
            }
        }
    }
}

/// The unit normal of each set of lines in `hatch`.
pub(crate) fn hatch_normals(hatch: &Hatch) -> impl Iterator<Item = Vector<Nominal>> {
    let normal = Vector::from_angle(hatch.angle).left();
    [normal, normal.left()].into_iter().take(if hatch.crossed { 2 } else { 1 })
}

/// Coordinates that count cells from the bottom left corner of a tile.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Grid;

/// A grid of colours, laid over the device.
#[derive(Clone, Debug)]
pub(crate) struct Tiling {
    cells: Arc<Cells>,
    rows: usize,
    /// Where a point of the device lies among the cells.
    pub to_grid: Matrix<Device, Grid>,
}

impl Tiling {
    /// `cells` stretched over `rect`, unless that leaves them no area.
    pub fn over<S: Copy>(
        cells: &Arc<Cells>,
        rect: Rect<S>,
        to_device: &Matrix<S, Device>,
    ) -> Option<Self> {
        let rows = cells.rows();
        let grid = Rect::new(0.0, 0.0, cells.columns as f64, rows as f64);
        let to_grid = Matrix::window_to_viewport(grid, rect).then(to_device).inverse()?;
        Some(Self { cells: cells.clone(), rows, to_grid })
    }

    fn pattern(cx: &Context, Pattern { tile, size, reference }: &Pattern) -> Option<Self> {
        let cells = tile.clone().unwrap_or_else(|| {
            let (ink, black) = (cx.style.color, Color::Direct(Rgb::BLACK));
            Arc::new(Cells { columns: 2, colors: vec![black, ink, ink, black] })
        });
        let (to_device, unit) = (cx.viewing.to_device, cx.viewing.unit);
        match *size {
            Some(size) => {
                let tile = Rect::<World> { min: *reference, max: *reference + size };
                Self::over(&cells, tile, &to_device)
            }
            None => {
                let min = unit.to_nominal(to_device.apply(*reference));
                let size = Vector::new(cells.columns as f64, cells.rows() as f64) * CELL_SIDE;
                Self::over(&cells, Rect { min, max: min + size }, &unit.matrix())
            }
        }
    }

    /// The colour at `point`, where the grid is repeated without end.
    #[inline]
    pub fn color(&self, point: Point<Grid>) -> Color {
        let index = |at: f64, count: usize| (at.floor() as i64).rem_euclid(count as i64) as usize;
        let (column, row) = (index(point.x, self.cells.columns), index(point.y, self.rows));
        self.cells.colors[(self.rows - 1 - row) * self.cells.columns + column]
    }

    /// The nearest point to `point` within the grid's first copy.
    pub fn confine(&self, point: Point<Grid>) -> Point<Grid> {
        let within = |at: f64, count: usize| at.clamp(0.0, count as f64 - 0.5);
        Point::new(within(point.x, self.cells.columns), within(point.y, self.rows))
    }
}
