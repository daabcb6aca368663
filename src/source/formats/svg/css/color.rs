//! Colours in all of CSS's notations, as sRGB.

use color::{AlphaColor, ColorSpaceTag, DynamicColor, HueDirection, Srgb};

use super::syntax::{arguments, split};

/// Functions within functions are followed this deep.
const DEEPEST: usize = 8;

/// The spaces in which `color-mix` may blend.
const SPACES: [(&str, ColorSpaceTag); 9] = [
    ("srgb", ColorSpaceTag::Srgb),
    ("srgb-linear", ColorSpaceTag::LinearSrgb),
    ("hsl", ColorSpaceTag::Hsl),
    ("hwb", ColorSpaceTag::Hwb),
    ("lab", ColorSpaceTag::Lab),
    ("lch", ColorSpaceTag::Lch),
    ("oklab", ColorSpaceTag::Oklab),
    ("oklch", ColorSpaceTag::Oklch),
    ("xyz", ColorSpaceTag::XyzD65),
];

/// What a colour may depend on.
#[derive(Clone, Copy)]
pub struct Context {
    /// Whether `color-scheme` asks for the dark side of `light-dark`.
    pub is_dark: bool,
    /// What `currentColor` stands for: red, green, blue and alpha.
    pub current: [u8; 4],
}

impl Default for Context {
    fn default() -> Self {
        Self { is_dark: false, current: [0, 0, 0, 255] }
    }
}

impl Context {
    /// Red, green, blue and alpha.
    pub fn color(self, text: &str) -> Option<[u8; 4]> {
        Some(self.evaluate(text, 0)?.to_alpha_color::<Srgb>().to_rgba8().to_u8_array())
    }

    fn evaluate(self, text: &str, depth: usize) -> Option<DynamicColor> {
        let text = Some(text.trim()).filter(|_| depth <= DEEPEST)?;
        let plain = |[r, g, b, a]: [u8; 4]| {
            Some(DynamicColor::from_alpha_color(AlphaColor::from_rgba8(r, g, b, a)))
        };
        let grey = |is_white: bool| plain(if is_white { [255; 4] } else { [0, 0, 0, 255] });
        if let Some(sides) = arguments(text, "light-dark") {
            self.evaluate(split(sides, b',').nth(usize::from(self.is_dark))?, depth + 1)
        } else if let Some(parts) = arguments(text, "color-mix") {
            self.mix(parts, depth + 1)
        } else if text.eq_ignore_ascii_case("currentcolor") {
            plain(self.current)
        } else if text.eq_ignore_ascii_case("canvas") {
            grey(!self.is_dark)
        } else if text.eq_ignore_ascii_case("canvastext") {
            grey(self.is_dark)
        } else {
            // A colour for print may follow the one for a screen.
            color::parse_color(text.split(" icc-color").next()?).ok()
        }
    }

    /// `in SPACE, COLOUR [SHARE], COLOUR [SHARE]`.
    fn mix(self, parts: &str, depth: usize) -> Option<DynamicColor> {
        let parts: Vec<_> = split(parts, b',').collect();
        let (space, first, second) = match parts[..] {
            [method, first, second] => (method.split_whitespace().nth(1)?, first, second),
            [first, second] => ("oklab", first, second),
            _ => return None,
        };
        let space = SPACES.iter().find(|(name, _)| *name == space)?.1;
        let ingredient = |text: &str| {
            let percent = |word: &str| word.strip_suffix('%')?.parse::<f32>().ok();
            let color = split(text, b' ').find(|word| percent(word).is_none())?;
            Some((self.evaluate(color, depth)?, split(text, b' ').find_map(percent)))
        };
        let ((first, first_share), (second, second_share)) =
            (ingredient(first)?, ingredient(second)?);
        let first_share = first_share.unwrap_or(100.0 - second_share.unwrap_or(50.0));
        let second_share = second_share.unwrap_or(100.0 - first_share);
        let total = Some(first_share + second_share).filter(|total| total.is_normal())?;
        let blend =
            first.interpolate(second, space, HueDirection::Shorter).eval(second_share / total);
        Some(blend.multiply_alpha((total / 100.0).min(1.0)))
    }
}

/// A colour that the cascade has already worked out.
pub fn parse_color(text: &str) -> Option<[u8; 4]> {
    Context::default().color(text)
}
