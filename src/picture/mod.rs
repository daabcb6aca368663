//! A picture: primitives with their attributes, in world coordinates. It knows no device.
//!
//! A [`Canvas`] makes a [`Picture`] from [`Shape`]s. Each takes the [`Style`], the modelling
//! transformation and the [`View`] that are current when it is added.
//!
//! ```
//! use beamrace::geometry::{Degrees, Matrix, Point, Rect};
//! use beamrace::picture::{Canvas, Color, Interior, Rgb, Shape};
//!
//! let mut canvas = Canvas::default();
//! canvas.view_mut().window = Rect::new(-4.0, -3.0, 4.0, 3.0);
//! canvas.push();
//! canvas.transform(Matrix::rotate(Degrees(30.0)));
//! canvas.style_mut().color = Color::Direct(Rgb::from_hex(0xffa500));
//! canvas.style_mut().area.interior = Interior::Hatch;
//! canvas.add(Shape::Ellipse { centre: Point::ORIGIN, radii: [3.0, 1.0] });
//! canvas.pop();
//! canvas.add(Shape::Text(Point::new(-3.8, 2.5), "An ellipse".into()));
//! assert_eq!(canvas.style().area.interior, Interior::Hollow);
//! assert_eq!(canvas.finish().shapes().count(), 2);
//! ```

mod area_style;
mod bundle;
mod canvas;
mod color;
mod line_style;
mod shape;
mod style;
mod text_style;
mod three_d;
mod view;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use area_style::{AreaStyle, Edge, Hatch, Interior, Pattern};
pub use bundle::{Attribute, AttributeSet, Bundle, Display};
pub use canvas::Canvas;
pub use color::{Color, Palette, Rgb};
pub use line_style::{Cap, Dashes, Join, LineStyle, Pen};
pub use shape::{Cells, Shape, Spans};
pub use style::{Antialias, MarkerKind, MarkerStyle, Methods, Style};
pub use text_style::{Font, HorizontalAlign, TextPath, TextPrecision, TextStyle, VerticalAlign};
pub use three_d::*;
pub use view::{Clip, ClipRegion, View, WorkstationView};

use crate::support::diagnostic::Origin;

/// One primitive, with everything that was in force when it was added.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Item {
    /// Its geometry, in modelling coordinates.
    pub shape: Shape,
    /// Its attributes.
    pub style: Arc<Style>,
    /// The way from modelling to world coordinates.
    pub model: Arc<Model>,
    /// The way from world coordinates to the screen.
    pub view: Arc<View>,
    /// The line of the program that made it.
    pub origin: Origin,
    /// What the light pen reports for it.
    pub pick: u32,
}

/// Everything on the screen at one moment. A [`Canvas`] makes one.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    /// The primitives, in the order drawn.
    pub(crate) items: Vec<Item>,
    /// The colour that a raster display clears to, and the line that asked for it. `None` is black.
    pub(crate) background: Option<(Color, Origin)>,
    /// The colours that indices stand for.
    pub(crate) palette: Palette,
    /// Each display's table of bundles, by index.
    pub(crate) bundles: BTreeMap<(Display, u16), Bundle>,
    /// The workstation transformation of each display that has one.
    pub(crate) workstations: BTreeMap<Display, WorkstationView>,
}

impl Picture {
    /// Its primitives, in the order drawn.
    pub fn shapes(&self) -> impl Iterator<Item = &Shape> {
        self.items.iter().map(|item| &item.shape)
    }

    /// Whether anything in it blinks.
    pub(crate) fn blinks(&self) -> bool {
        self.items.iter().any(|item| item.style.blink)
    }
}
