//! The attributes that a primitive carries.
//!
//! Widths, dashes, hatching and markers are measured in *nominal units*, so that they look alike
//! through any window: a unit is 1/768 of the screen's height, or a pixel in a view of `pixels`.

use super::{AreaStyle, AttributeSet, Color, LineStyle, Rgb, SpaceStyle, TextStyle};
use crate::clip::{LineClipper, PolygonClipper};
use crate::scan::{CircleMethod, FillMethod, LineMethod};
use crate::support::names::named_enum;

/// All the attributes. The default is white, solid, thinnest and hollow, with no antialiasing.
///
/// ```
/// use beamrace::picture::{Canvas, Cap, Dashes, Edge, Interior};
/// use beamrace::scan::LineMethod;
///
/// let mut canvas = Canvas::default();
/// let style = canvas.style_mut();
/// (style.line.width, style.line.cap) = (6.0, Cap::Round);
/// style.line.dashes = Dashes::Lengths([30.0, 15.0].into());
/// (style.area.interior, style.area.edge) = (Interior::Pattern, Some(Edge::default()));
/// style.methods.line = LineMethod::Dda;
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Style {
    /// The colour of everything that has none of its own.
    pub color: Color,
    /// A factor on the colour's signal levels, 0 to 1.
    pub intensity: f32,
    /// Whether it is dark for the second half of each blink.
    pub blink: bool,
    /// Whether a vector display spreads its spot.
    pub defocused: bool,
    /// Whether a storage tube shows it without keeping it.
    pub write_through: bool,
    /// For lines, curves and outlines.
    pub line: LineStyle,
    /// For polygons and ellipses.
    pub area: AreaStyle,
    /// For text.
    pub text: TextStyle,
    /// For markers.
    pub marker: MarkerStyle,
    /// For solids.
    pub space: SpaceStyle,
    /// How a raster display softens edges.
    pub antialias: Antialias,
    /// The entry of the display's bundle table that supplies attributes.
    pub bundle: Option<u16>,
    /// The source flags: attributes that keep their own values although a bundle is chosen.
    pub individual: AttributeSet,
    /// The algorithms that draw it.
    pub methods: Methods,
}

impl Default for Style {
    fn default() -> Self {
        Self {
            color: Color::Direct(Rgb::WHITE),
            intensity: 1.0,
            blink: false,
            defocused: false,
            write_through: false,
            line: LineStyle::default(),
            area: AreaStyle::default(),
            text: TextStyle::default(),
            marker: MarkerStyle::default(),
            space: SpaceStyle::default(),
            antialias: Antialias::default(),
            bundle: None,
            individual: AttributeSet::default(),
            methods: Methods::default(),
        }
    }
}

/// The algorithm chosen for each job.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Methods {
    /// For lines.
    pub line: LineMethod,
    /// For circles.
    pub circle: CircleMethod,
    /// For solid polygons.
    pub fill: FillMethod,
    /// For clipping lines.
    pub clip: LineClipper,
    /// For clipping polygons. With one, a polygon's outline is that of the clipper's result, and so
    /// closes along the window. With none, its edges are clipped as lines.
    pub polyclip: Option<PolygonClipper>,
}

named_enum! {
    /// A way to soften the stair steps of a raster.
    #[derive(Default)]
    pub enum Antialias {
        /// Each pixel is on or off.
        #[default]
        Off = "off",
        /// A pixel's level is the share of its subpixels that are covered.
        Supersample = "supersample",
        /// A pixel's level is the share of its area that is covered.
        Area = "area",
        /// A pixel is shifted by quarters toward the true line.
        Phase = "phase",
    }
}

named_enum! {
    /// A marker's symbol.
    #[derive(Default)]
    pub enum MarkerKind {
        /// ·
        Dot = "dot",
        /// An upright cross.
        Plus = "plus",
        /// ∗
        #[default]
        Asterisk = "asterisk",
        /// ○
        Circle = "circle",
        /// ×
        Cross = "cross",
    }
}

/// The attributes of markers.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct MarkerStyle {
    /// The symbol.
    pub kind: MarkerKind,
    /// Its width and height, in nominal units.
    pub size: f64,
    /// A colour of its own.
    pub color: Option<Color>,
}

impl Default for MarkerStyle {
    fn default() -> Self {
        Self { kind: MarkerKind::default(), size: 12.0, color: None }
    }
}
