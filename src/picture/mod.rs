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
mod attribute;
mod bitmap;
mod bundle;
mod canvas;
mod color;
mod items;
mod line_style;
mod shape;
mod style;
mod text_style;
mod three_d;
mod view;

pub use area_style::{AreaStyle, Edge, Hatch, Interior, Pattern};
pub use attribute::{Attribute, AttributeSet};
pub use bitmap::Bitmap;
pub(crate) use bitmap::{Sampling, srgb};
pub use bundle::{Bundle, Display};
pub use canvas::Canvas;
pub use color::{Color, Palette, Rgb};
pub(crate) use items::Item;
pub use items::Picture;
pub use line_style::{Cap, Dashes, Join, LineStyle, Pen};
pub use shape::{Cells, Shape, Spans};
pub use style::{Antialias, MarkerKind, MarkerStyle, Methods, Style};
pub use text_style::{Font, HorizontalAlign, TextPath, TextPrecision, TextStyle, VerticalAlign};
pub use three_d::*;
pub use view::{Clip, ClipRegion, View, WorkstationView};
