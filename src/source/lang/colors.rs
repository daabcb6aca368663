//! Colours as values, so that variables, arrays and parameters can hold them.
//!
//! The numbers 0 to 255 are entries of the palette. A direct colour is a number far above them,
//! with 16 bits for each level.

use super::argument::{Arg, Argument, whole};
use super::compiler::Value;
use super::parser::Parser;
use super::source::Span;
use crate::picture::{Color, Rgb};
use crate::support::diagnostic::{Diagnostic, Result};

const FIRST_DIRECT: u64 = 1 << 48;

/// The first eight are the corners of the colour cube, so `green` is at full level.
const NAMES: [(&str, u32); 28] = [
    ("black", 0x000000),
    ("blue", 0x0000ff),
    ("green", 0x00ff00),
    ("cyan", 0x00ffff),
    ("red", 0xff0000),
    ("magenta", 0xff00ff),
    ("yellow", 0xffff00),
    ("white", 0xffffff),
    ("grey", 0x808080),
    ("lightgrey", 0xd3d3d3),
    ("darkgrey", 0x404040),
    ("silver", 0xc0c0c0),
    ("orange", 0xffa500),
    ("amber", 0xffbf00),
    ("gold", 0xffd700),
    ("brown", 0xa52a2a),
    ("maroon", 0x800000),
    ("pink", 0xffc0cb),
    ("purple", 0x800080),
    ("violet", 0xee82ee),
    ("indigo", 0x4b0082),
    ("navy", 0x000080),
    ("skyblue", 0x87ceeb),
    ("lightblue", 0xadd8e6),
    ("teal", 0x008080),
    ("lime", 0x00ff00),
    ("darkgreen", 0x006400),
    ("olive", 0x808000),
];

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    NAMES.iter().map(|row| row.0)
}

pub fn by_name(name: &str) -> Option<f64> {
    let is_named = |known: &str| match name.strip_suffix("gray") {
        Some(shade) => known.strip_suffix("grey") == Some(shade),
        None => known == name,
    };
    NAMES.iter().find(|row| is_named(row.0)).map(|row| pack(Rgb::from_hex(row.1)))
}

/// The value that stands for `rgb`.
pub fn pack(Rgb(levels): Rgb) -> f64 {
    let [r, g, b] = levels.map(|level| (f64::from(level.clamp(0.0, 1.0)) * 65535.0).round() as u64);
    (FIRST_DIRECT | r << 32 | g << 16 | b) as f64
}

/// The value that stands for `color`.
pub fn value(color: Color) -> f64 {
    match color {
        Color::Direct(rgb) => pack(rgb),
        Color::Index(index) => index.into(),
    }
}

/// The direct colour that `value` stands for, as `0xRRGGBB`, if it stands for one.
pub fn hex(value: f64) -> Option<u64> {
    let bits = value as u64;
    let level = |shift: u32| ((bits >> shift & 0xffff) + 128) / 257;
    let is_direct = (FIRST_DIRECT..2 * FIRST_DIRECT).contains(&bits);
    is_direct.then(|| level(32) << 16 | level(16) << 8 | level(0))
}

fn unpack(value: f64) -> Result<Color> {
    let bits = value as u64;
    if (FIRST_DIRECT..2 * FIRST_DIRECT).contains(&bits) {
        Ok(Color::Direct(Rgb([32, 16, 0].map(|shift| f32::from((bits >> shift) as u16) / 65535.0))))
    } else if (0.0..256.0).contains(&whole(value)) {
        Ok(Color::Index(whole(value) as u8))
    } else {
        Err(not_a_color())
    }
}

fn not_a_color() -> Diagnostic {
    Diagnostic::error("this is not a colour")
        .hint("write a name, #rrggbb, three levels from 0 to 1, or a whole index from 0 to 255")
}

/// A computed level may stray a little, but one that is written so is a mistake.
pub fn check_levels(written: impl IntoIterator<Item = f64>) -> Result<()> {
    match written.into_iter().all(|level| (0.0..=1.0).contains(&level)) {
        true => Ok(()),
        false => Err(Diagnostic::error("the levels of a colour run from 0 to 1")
            .hint("write 128/255 for 128, or #rrggbb")),
    }
}

/// Levels for a hue in degrees, with saturation and value from 0 to 1.
pub fn hsv(hue: f64, saturation: f64, value: f64) -> f64 {
    pack(Rgb([5.0, 3.0, 1.0].map(|start| {
        let sixths = (start + hue / 60.0).rem_euclid(6.0);
        (value * (1.0 - saturation * sixths.min(4.0 - sixths).clamp(0.0, 1.0))) as f32
    })))
}

/// One value, or three levels.
impl Argument for Color {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        let (first, span) = args.color_value()?;
        if !args.has_value() {
            if matches!(first, Arg::Constant(index) if index.fract() != 0.0) {
                return Err(args.blame(not_a_color(), span));
            }
            return args.check(first, span, unpack);
        }
        let levels = first.and(args.take()?).map(|(r, (g, b))| [r, g, b]);
        if let Arg::Constant(written) = levels {
            let span = args.cursor.since(span.start);
            check_levels(written).map_err(|error| args.mind_commas(args.blame(error, span)))?;
        }
        Ok(levels.map(|all| Color::Direct(Rgb(all.map(|level| level.clamp(0.0, 1.0) as f32)))))
    }
}

impl Parser<'_> {
    /// Whether a colour follows. Here `#fff` is not a comment.
    pub fn has_color(&mut self) -> bool {
        self.has_value() || { self.cursor }.hex_color().is_some()
    }

    /// Takes a colour that is one value, and not three levels.
    pub fn single_color(&mut self) -> Result<Arg<Color>> {
        let (value, span) = self.color_value()?;
        self.check(value, span, unpack)
    }

    /// Takes one value. A colour that is written out may be in quotes.
    fn color_value(&mut self) -> Result<(Arg<f64>, Span)> {
        let (value, span) = self.spanned(|parser| {
            let Some(mut inside) = parser.cursor.quoted() else { return parser.value() };
            let hex = inside.hex_color().map(|hex| pack(Rgb::from_hex(hex)));
            let color =
                hex.or_else(|| by_name(&inside.word()?)).filter(|_| inside.rest().is_empty());
            color.map(Value::Constant).ok_or_else(not_a_color)
        })?;
        Ok((self.number(value, span)?, span))
    }

    /// Takes a colour, or `none` for the current one.
    pub fn own_color(&mut self) -> Result<Arg<Option<Color>>> {
        let is_current = self.keyword("none") || self.keyword("off");
        Ok(if is_current { Arg::Constant(None) } else { self.take()?.map(Some) })
    }

    /// Takes the rest of the arguments as colours, each one value.
    pub fn colors(&mut self) -> Result<Arg<Vec<Color>>> {
        let mut colors = vec![self.single_color()?];
        while self.has_color() {
            colors.push(self.single_color()?);
        }
        Ok(Arg::all(colors))
    }
}
