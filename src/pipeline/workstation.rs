//! What the pipeline must know about the display that it draws for.

use crate::clip::{LineClipper, PolygonClipper};
use crate::geometry::Degrees;
use crate::picture::{Antialias, Display, Hidden};
use crate::scan::{CircleMethod, FillMethod, LineMethod};
use crate::support::names::named_enum;

named_enum! {
    /// What a vector display makes of a solid area.
    #[derive(Default)]
    pub enum VectorFill {
        /// Its outline.
        #[default]
        Outline = "outline",
        /// Its outline and close hatching, which costs refresh time.
        Hatch = "hatch",
    }
}

named_enum! {
    /// What a vector display makes of an image.
    #[derive(Default)]
    pub enum VectorImage {
        /// Lines along its edges.
        #[default]
        Contour = "contour",
        /// Close lines that follow its brightness, which take far longer to draw.
        Scan = "scan",
    }
}

named_enum! {
    /// How an image gets shades that a buffer of few bits does not have.
    pub enum Dither {
        /// It does not: each pixel takes the nearest code.
        None = "none",
        /// By a fixed pattern of thresholds, which stands still from frame to frame.
        Ordered = "ordered",
        /// By passing each pixel's error on to its neighbours.
        Diffusion = "diffusion",
    }
}

/// The viewer's choices, which override those of the picture.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Overrides {
    /// How hidden parts are removed.
    pub hidden: Option<Hidden>,
    /// The line algorithm.
    pub line: Option<LineMethod>,
    /// The circle algorithm.
    pub circle: Option<CircleMethod>,
    /// The fill algorithm.
    pub fill: Option<FillMethod>,
    /// The line clipper.
    pub clip: Option<LineClipper>,
    /// The polygon clipper.
    pub polyclip: Option<PolygonClipper>,
    /// The antialiasing.
    pub antialias: Option<Antialias>,
    /// What a vector display makes of a solid area.
    pub vector_fill: VectorFill,
    /// What a vector display makes of an image.
    pub vector_image: VectorImage,
    /// The dither. With none chosen, stills are diffused and the frames of films are ordered.
    pub dither: Option<Dither>,
    /// How far every camera is swung round its target: about its up direction, then over the top.
    pub orbit: [Degrees; 2],
    /// How many times every view of space is doubled in size.
    pub zoom_doublings: f64,
}

/// One display, as the pipeline sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Workstation {
    /// Its kind.
    pub display: Display,
    /// Its addressable positions across and up: pixels, or a vector machine's units.
    pub grid: [usize; 2],
    /// The width of its addressable area over the height. Pixels need not be square.
    pub aspect: f64,
    /// The size of the refresh buffer that a view of `pixels` means, on either display.
    pub buffer: [usize; 2],
    /// Whether it has three guns. With one, a colour becomes its grey level.
    pub has_color: bool,
    /// Whether a place on its screen is either lit or dark, as on a storage tube.
    pub is_bistable: bool,
    /// Whether blinking primitives are in their dark half.
    pub blinked_off: bool,
    /// The viewer's choices.
    pub overrides: Overrides,
}

impl Workstation {
    /// A colour display with no overrides, on which a view of `pixels` means its own `grid`.
    pub fn new(display: Display, grid: [usize; 2], aspect: f64) -> Self {
        let overrides = Overrides::default();
        Self {
            display,
            grid,
            aspect,
            buffer: grid,
            has_color: true,
            is_bistable: false,
            blinked_off: false,
            overrides,
        }
    }
}
