//! Embedding a typeface in a PDF file, cut down to the glyphs that are used, with the table that
//! lets a reader select, search and copy the text.

use std::collections::BTreeMap;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Finish, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;

use crate::support::diagnostic::{Diagnostic, Result};
use crate::ui::{Type, Typeface};

/// PDF measures glyphs in thousandths of an em.
const EM: f32 = 1000.0;
const IDENTITY: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

/// Each character that is used gets a code of its own, in the order of first use. So one that the
/// font lacks is drawn as a box, but is still copied as itself.
pub struct Font {
    face: Typeface,
    codes: BTreeMap<char, u16>,
}

impl Font {
    pub fn new(face: Typeface) -> Self {
        Self { face, codes: BTreeMap::new() }
    }

    pub fn is_used(&self) -> bool {
        !self.codes.is_empty()
    }

    /// Six capitals and a plus sign mark a font as a subset.
    pub fn name(&self) -> Name<'static> {
        Name(match self.face {
            Typeface::Sans | Typeface::Italic => b"BEAMRA+DejaVuSans",
            Typeface::Bold => b"BEAMRB+DejaVuSans-Bold",
            Typeface::Mono => b"BEAMRC+DejaVuSansMono",
        })
    }

    /// Two bytes for each character. Code 0 is the box, which any characters beyond 65,535 share.
    pub fn encode(&mut self, text: &str) -> Vec<u8> {
        let code = |character| match u16::try_from(self.codes.len() + 1) {
            Ok(next) => *self.codes.entry(character).or_insert(next),
            Err(_) => self.codes.get(&character).copied().unwrap_or(0),
        };
        text.chars().map(code).flat_map(u16::to_be_bytes).collect()
    }

    /// Writes the font's objects, and gives the one that a sheet refers to.
    pub fn embed(&self, pdf: &mut Pdf, next_id: &mut Ref) -> Result<Ref> {
        let [font, descendant, descriptor, file, glyph_map, unicode_map] =
            [(); 6].map(|()| next_id.bump());
        let mut kept = GlyphRemapper::new();
        let mut glyphs = vec![[0; 2]; self.codes.len() + 1];
        let mut widths = vec![0.0; self.codes.len() + 1];
        let mut unicode = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        for (&character, &code) in &self.codes {
            glyphs[usize::from(code)] = kept.remap(self.face.glyph_id(character)).to_be_bytes();
            widths[usize::from(code)] = self.face.advance(character, EM);
            unicode.pair(code, character);
        }
        let subset = subsetter::subset(self.face.file(), 0, &kept)
            .map_err(|cause| Diagnostic::error(format!("the font cannot be embedded: {cause}")))?;

        pdf.type0_font(font)
            .base_font(self.name())
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(descendant)
            .to_unicode(unicode_map);
        let mut glyph_font = pdf.cid_font(descendant);
        glyph_font.subtype(CidFontType::Type2).base_font(self.name()).system_info(IDENTITY);
        glyph_font.font_descriptor(descriptor).cid_to_gid_map_stream(glyph_map);
        glyph_font.widths().consecutive(0, widths);
        glyph_font.finish();
        // A reader takes the height of a selection from these figures, which the three faces share.
        pdf.font_descriptor(descriptor)
            .name(self.name())
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(-1070.0, -465.0, 1980.0, 1235.0))
            .italic_angle(0.0)
            .ascent(928.0)
            .descent(-236.0)
            .cap_height(Type::CAPITAL * EM)
            .stem_v(95.0)
            .font_file2(file);
        pdf.stream(file, &deflate(&subset))
            .filter(Filter::FlateDecode)
            .pair(Name(b"Length1"), subset.len() as i32);
        pdf.stream(glyph_map, glyphs.as_flattened());
        pdf.cmap(unicode_map, &unicode.finish());
        Ok(font)
    }
}

pub fn deflate(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("writing to memory succeeds")
}
