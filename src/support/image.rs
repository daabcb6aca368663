//! What comes out at the end: light, and the sRGB image made from it.

/// A rectangle of an image, in pixels from its top left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Region {
    /// The left column.
    pub x: usize,
    /// The top row.
    pub y: usize,
    /// How many columns.
    pub width: usize,
    /// How many rows.
    pub height: usize,
}

/// A grid of pixels, top row first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid<P> {
    width: usize,
    height: usize,
    pixels: Vec<P>,
}

/// An sRGB image. A pixel is `0x00RRGGBB`.
pub type Image = Grid<u32>;

/// Linear red, green and blue light, with no tone curve and no automatic exposure.
pub type Light = Grid<[f32; 3]>;

impl<P: Copy + Default> Grid<P> {
    /// A black grid.
    pub fn new(width: usize, height: usize) -> Self {
        Self { width, height, pixels: vec![P::default(); width * height] }
    }

    /// How many columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// How many rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The pixel in column `x` of row `y`, counted from the top left.
    pub fn pixel(&self, x: usize, y: usize) -> P {
        self.pixels[y * self.width..][..self.width][x]
    }

    /// All the pixels, row by row.
    pub fn pixels(&self) -> &[P] {
        &self.pixels
    }

    /// All the pixels, row by row, to change.
    pub fn pixels_mut(&mut self) -> &mut [P] {
        &mut self.pixels
    }

    /// Gives it another size. Its pixels are then of no use, unless only the height has changed.
    pub(crate) fn resize(&mut self, [width, height]: [usize; 2]) {
        (self.width, self.height) = (width, height);
        self.pixels.resize(width * height, P::default());
    }

    /// The region that covers the whole grid.
    pub(crate) fn region(&self) -> Region {
        Region { x: 0, y: 0, width: self.width, height: self.height }
    }

    /// The rows of `region`, top first.
    pub(crate) fn rows_mut(&mut self, region: Region) -> impl Iterator<Item = &mut [P]> {
        let rows = self.pixels.chunks_exact_mut(self.width.max(1));
        let rows = rows.skip(region.y).take(region.height);
        rows.map(move |row| &mut row[region.x..][..region.width])
    }
}

impl Image {
    /// A byte each of red, green and blue for each pixel, as image encoders take them.
    ///
    /// ```
    /// let mut image = beamrace::image::Image::new(2, 1);
    /// image.pixels_mut()[1] = 0xff8000;
    /// assert_eq!(image.to_rgb(), [0, 0, 0, 255, 128, 0]);
    /// ```
    pub fn to_rgb(&self) -> Vec<u8> {
        self.pixels
            .iter()
            .flat_map(|pixel| [16, 8, 0].map(|shift| (pixel >> shift) as u8))
            .collect()
    }
}
