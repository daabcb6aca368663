//! The DejaVu typefaces (Bitstream Vera licence), with each glyph rasterised once and kept.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::LazyLock;

use ab_glyph::{Font, FontRef, Outline, OutlineCurve, OutlinedGlyph, PxScale, ScaleFont, point};

/// A typeface.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Typeface {
    /// For sentences.
    Sans,
    /// For headings.
    Bold,
    /// For tables and listings.
    Mono,
    /// For emphasis. It is `Sans` slanted, which saves carrying another font.
    Italic,
}

/// A glyph may start at this many places across a pixel, which keeps small type evenly spaced.
pub(super) const PHASES: f32 = 3.0;

/// Resizing a window asks for ever new sizes, so the cache starts afresh when it holds this many.
const MOST_KEPT: usize = 8192;

static FONTS: LazyLock<[FontRef<'static>; 3]> = LazyLock::new(|| {
    Typeface::UPRIGHT
        .map(|face| FontRef::try_from_slice(face.file()).expect("the built-in fonts are valid"))
});

/// A face, a character, the bits of a size, and a phase.
type Key = (Typeface, char, u32, u8);

thread_local! {
    static KEPT: RefCell<HashMap<Key, Rc<Glyph>>> = RefCell::default();
}

/// One character at one size.
#[derive(Default)]
pub(super) struct Glyph {
    /// The top left corner of `coverage`, from the pen on the baseline.
    pub offset: [f32; 2],
    pub width: usize,
    pub coverage: Vec<f32>,
}

impl Typeface {
    /// The faces that have a font of their own.
    pub const UPRIGHT: [Self; 3] = [Self::Sans, Self::Bold, Self::Mono];

    /// The face whose font it uses.
    pub fn upright(self) -> Self {
        if self == Self::Italic { Self::Sans } else { self }
    }

    /// How far a stem leans to the right for each unit of its height.
    pub fn slant(self) -> f32 {
        if self == Self::Italic { 0.2 } else { 0.0 }
    }

    /// Its TrueType file.
    pub fn file(self) -> &'static [u8] {
        match self {
            Self::Sans | Self::Italic => dejavu::sans::regular(),
            Self::Bold => dejavu::sans::bold(),
            Self::Mono => dejavu::sans_mono::regular(),
        }
    }

    /// The number of the glyph for `character` in that file. It is 0, a box, if there is none.
    pub fn glyph_id(self, character: char) -> u16 {
        FONTS[self.upright() as usize].glyph_id(character).0
    }

    /// Whether it has `character`, and that needs no shaping. Hebrew, Arabic and the scripts
    /// between them in Unicode run from right to left, and many join their letters.
    pub fn can_set(self, character: char) -> bool {
        self.glyph_id(character) != 0 && !('\u{590}'..='\u{8ff}').contains(&character)
    }

    fn font(self, size: f32) -> impl ScaleFont<&'static FontRef<'static>> {
        let font = &FONTS[self.upright() as usize];
        let em = font.units_per_em().unwrap_or(1.0);
        font.into_scaled(PxScale::from(size * font.height_unscaled() / em))
    }

    /// How far `character` moves the pen, in type whose em is `size` pixels.
    pub fn advance(self, character: char, size: f32) -> f32 {
        let font = self.font(size);
        font.h_advance(font.glyph_id(character))
    }

    pub(super) fn glyph(self, character: char, size: f32, phase: u8) -> Rc<Glyph> {
        KEPT.with_borrow_mut(|kept| {
            if kept.len() >= MOST_KEPT {
                kept.clear();
            }
            let entry = kept.entry((self, character, size.to_bits(), phase));
            entry
                .or_insert_with(|| {
                    self.rasterise(character, size, phase).unwrap_or_default().into()
                })
                .clone()
        })
    }

    fn rasterise(self, character: char, size: f32, phase: u8) -> Option<Glyph> {
        let font = self.font(size);
        let mut glyph = font.scaled_glyph(character);
        glyph.position = point(f32::from(phase) / PHASES, 0.0);
        let outline = slanted(font.font().outline(glyph.id)?, self.slant());
        let outline = OutlinedGlyph::new(glyph, outline, font.scale_factor());
        let bounds = outline.px_bounds();
        let width = (bounds.width() as usize).max(1);
        let mut coverage = vec![0.0; width * bounds.height() as usize];
        // Light type on a dark ground looks thin when blended in sRGB; this gives the weight back.
        outline
            .draw(|x, y, share| coverage[y as usize * width + x as usize] = share.abs().powf(0.75));
        Some(Glyph { offset: [bounds.min.x, bounds.min.y], width, coverage })
    }
}

/// `outline` sheared: x′ = x + slant · y.
fn slanted(mut outline: Outline, slant: f32) -> Outline {
    for curve in &mut outline.curves {
        let points = match curve {
            OutlineCurve::Line(a, b) => vec![a, b],
            OutlineCurve::Quad(a, b, c) => vec![a, b, c],
            OutlineCurve::Cubic(a, b, c, d) => vec![a, b, c, d],
        };
        points.into_iter().for_each(|point| point.x += slant * point.y);
    }
    // The bounds' `min` is the top left corner, and y runs upward.
    outline.bounds.min.x += slant * outline.bounds.max.y;
    outline.bounds.max.x += slant * outline.bounds.min.y;
    outline
}
