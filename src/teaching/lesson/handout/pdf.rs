//! Writing placed words, fills and figures as the sheets of a PDF file.

use pdf_writer::types::{ActionType, AnnotationType};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str, TextStr};

use super::fonts::{Font, deflate};
use crate::picture::Bitmap;
use crate::support::diagnostic::Result;
use crate::support::image::Image;
use crate::teaching::lesson::typeset::{FIGURE_GROUND, Item, Tone, Words};
use crate::ui::{Area, Paint, Type, Typeface};

/// About 300 to the inch, beyond which a printer shows no more.
const MOST_PIXELS_A_POINT: f32 = 4.2;

const CATALOG: Ref = Ref::new(1);
const SHEET_TREE: Ref = Ref::new(2);
/// The dictionary of fonts that all the sheets share.
const FONTS: Ref = Ref::new(3);
const INFO: Ref = Ref::new(4);
const BOOKMARKS: Ref = Ref::new(5);

pub struct Document {
    pdf: Pdf,
    next_id: Ref,
    paper: [f32; 2],
    fonts: [Font; 3],
    sheets: Vec<Ref>,
    /// Each with the index of its sheet.
    bookmarks: Vec<(String, usize)>,
}

/// What a sheet's dictionary will list.
struct Sheet {
    content: Content,
    images: Vec<Ref>,
    links: Vec<Ref>,
}

impl Document {
    pub fn new(title: &str, paper: [f32; 2]) -> Self {
        let mut pdf = Pdf::new();
        pdf.document_info(INFO).title(TextStr(title)).creator(TextStr("beamrace"));
        let fonts = Typeface::UPRIGHT.map(Font::new);
        let next_id = BOOKMARKS.next();
        Self { pdf, next_id, paper, fonts, sheets: Vec::new(), bookmarks: Vec::new() }
    }

    pub fn sheet_count(&self) -> usize {
        self.sheets.len()
    }

    pub fn bookmark_next_sheet(&mut self, title: String) {
        self.bookmarks.push((title, self.sheets.len()));
    }

    pub fn add_sheet(&mut self, items: impl Iterator<Item = Item>) {
        let mut sheet = Sheet { content: Content::new(), images: Vec::new(), links: Vec::new() };
        for item in items {
            match item {
                Item::Words(words) => self.words(&mut sheet, &words),
                Item::Fill(area, tone) => {
                    let Rect { x1, y1, .. } = self.rect(area);
                    set_tone(&mut sheet.content, tone);
                    sheet.content.rect(x1, y1, area.width, area.height).fill_nonzero();
                }
                Item::Figure(area, image) => self.figure(&mut sheet, area, &image),
            }
        }
        let [id, content] = [self.next_id.bump(), self.next_id.bump()];
        self.pdf.stream(content, &deflate(&sheet.content.finish())).filter(Filter::FlateDecode);
        let mut page = self.pdf.page(id);
        page.media_box(Rect::new(0.0, 0.0, self.paper[0], self.paper[1]));
        page.parent(SHEET_TREE).contents(content).annotations(sheet.links);
        let mut resources = page.resources();
        resources.pair(Name(b"Font"), FONTS);
        let mut images = resources.x_objects();
        for image in sheet.images {
            images.pair(Name(image_name(image).as_bytes()), image);
        }
        self.sheets.push(id);
    }

    /// `area` in PDF's coordinates, whose y runs upward.
    fn rect(&self, area: Area) -> Rect {
        Rect::new(area.x, self.paper[1] - area.bottom(), area.right(), self.paper[1] - area.y)
    }

    fn words(&mut self, sheet: &mut Sheet, words: &Words) {
        let Words { at: [x, middle], width, face, size, .. } = *words;
        let baseline = self.paper[1] - middle - Type::CAPITAL * size / 2.0;
        let font = &mut self.fonts[face.upright() as usize];
        set_tone(&mut sheet.content, words.tone);
        sheet.content.begin_text().set_font(font.name(), size);
        sheet.content.set_text_matrix([1.0, 0.0, face.slant(), 1.0, x, baseline]);
        sheet.content.show(Str(&font.encode(&words.text))).end_text();

        if let Some(link) = &words.link {
            let id = self.next_id.bump();
            let rect = self.rect(Area::new(x, middle - 0.6 * size, width, 1.2 * size));
            let mut annotation = self.pdf.annotation(id);
            annotation.subtype(AnnotationType::Link).rect(rect).border(0.0, 0.0, 0.0, None);
            annotation.action().action_type(ActionType::Uri).uri(Str(link.address().as_bytes()));
            sheet.links.push(id);
        }
    }

    fn figure(&mut self, sheet: &mut Sheet, area: Area, bitmap: &Bitmap) {
        let side = |own: usize, points: f32| {
            own.min((MOST_PIXELS_A_POINT * points).ceil() as usize).max(1)
        };
        let [width, height] =
            [side(bitmap.width(), area.width), side(bitmap.height(), area.height)];
        let data = deflate(&differences(&bitmap.to_image(width, height, FIGURE_GROUND)));
        let id = self.next_id.bump();
        let [width, height] = [width, height].map(|side| side as i32);
        let mut object = self.pdf.image_xobject(id, &data);
        object.width(width).height(height).bits_per_component(8).filter(Filter::FlateDecode);
        object.color_space().device_rgb();
        let mut parameters = object.insert(Name(b"DecodeParms")).dict();
        parameters
            .pair(Name(b"Predictor"), 2)
            .pair(Name(b"Colors"), 3)
            .pair(Name(b"Columns"), width);
        parameters.finish();
        object.finish();

        let Rect { x1, y1, .. } = self.rect(area);
        sheet.content.save_state().transform([area.width, 0.0, 0.0, area.height, x1, y1]);
        sheet.content.x_object(Name(image_name(id).as_bytes())).restore_state();
        sheet.images.push(id);
    }

    pub fn finish(mut self) -> Result<Vec<u8>> {
        let mut fonts = Vec::new();
        for font in self.fonts.iter().filter(|font| font.is_used()) {
            fonts.push((font.name(), font.embed(&mut self.pdf, &mut self.next_id)?));
        }
        self.pdf.indirect(FONTS).dict().pairs(fonts);
        self.pdf
            .pages(SHEET_TREE)
            .count(self.sheets.len() as i32)
            .kids(self.sheets.iter().copied());
        self.write_bookmarks();
        self.pdf.catalog(CATALOG).pages(SHEET_TREE).outlines(BOOKMARKS);
        Ok(self.pdf.finish())
    }

    /// PDF keeps them as a doubly linked list.
    fn write_bookmarks(&mut self) {
        let ids: Vec<_> = self.bookmarks.iter().map(|_| self.next_id.bump()).collect();
        for (index, (title, sheet)) in self.bookmarks.iter().enumerate() {
            let mut item = self.pdf.outline_item(ids[index]);
            item.title(TextStr(title)).parent(BOOKMARKS);
            item.dest().page(self.sheets[*sheet]).fit();
            if let Some(&previous) = ids[..index].last() {
                item.prev(previous);
            }
            if let Some(&next) = ids.get(index + 1) {
                item.next(next);
            }
        }
        let mut outline = self.pdf.outline(BOOKMARKS);
        if let Some((&first, &last)) = ids.first().zip(ids.last()) {
            outline.first(first).last(last).count(ids.len() as i32);
        }
    }
}

fn image_name(id: Ref) -> String {
    format!("Image{}", id.get())
}

/// Each byte of `image` less that of the pixel on its left. This is PDF's predictor 2, under which
/// smooth light compresses well.
fn differences(image: &Image) -> Vec<u8> {
    let mut bytes = image.to_rgb();
    for row in bytes.chunks_mut(3 * image.width()) {
        for at in (3..row.len()).rev() {
            row[at] = row[at].wrapping_sub(row[at - 3]);
        }
    }
    bytes
}

fn set_tone(content: &mut Content, tone: Tone) {
    let ink = match tone {
        Tone::Text | Tone::Strong => 0x000000,
        Tone::Quiet => 0x666666,
        Tone::Link => 0x0b57c0,
        Tone::Answer => 0x14622e,
        Tone::Rule => 0xcccccc,
        Tone::Panel => 0xf1f1f1,
    };
    let [red, green, blue] = Paint::hex(ink).levels();
    content.set_fill_rgb(red, green, blue);
}
