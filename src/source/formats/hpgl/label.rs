//! Labels: their size, direction and origin, and the control characters within them.

use super::charset::Charsets;
use super::lexer::Instruction;
use super::pen::Pen;
use crate::geometry::{Point, Vector};
use crate::picture::Shape;
use crate::source::formats::ascii::{BS, CR, HT, LF, SI, SO, VT};
use crate::source::formats::builder::DocumentBuilder;

const PER_CENTIMETRE: f64 = 400.0;
/// The width and height of a capital in a font of one point, which is 1016 / 72 plotter units.
const POINT: Vector = Vector::new(0.38 * 1016.0 / 72.0, 0.68 * 1016.0 / 72.0);
/// A character's cell is this many times its width, and a line this many times its height.
const CELL: Vector = Vector::new(1.5, 2.0);

/// A pair of numbers in plotter units, or in percentages of the way from P1 to P2.
#[derive(Clone, Copy, Debug)]
enum Measure {
    Absolute(Vector),
    Relative(Vector),
}

impl Measure {
    fn resolve(self, span: Vector) -> Vector {
        match self {
            Self::Absolute(vector) => vector,
            Self::Relative(percent) => Vector::new(percent.x * span.x, percent.y * span.y) / 100.0,
        }
    }
}

/// One character's place on the paper.
struct Cell {
    /// The width and height of a capital.
    size: Vector,
    /// Unit vectors along the baseline and up the character.
    along: Vector,
    up: Vector,
    /// To the next character, and to the next line.
    advance: Vector,
    line_feed: Vector,
}

/// The state of the character generator.
#[derive(Debug, Default)]
pub struct LabelState {
    /// From `SI` or `SR`, which overrule the font.
    size: Option<Measure>,
    /// From `SD`.
    font_size: Option<Measure>,
    direction: Option<Measure>,
    /// Quarter turns clockwise from the baseline to the next character.
    path: u8,
    /// More room between characters and lines, in cells.
    extra: Vector,
    is_slanted: bool,
    /// 1 to 9 count up the left, middle and right of the label. 11 to 19 leave a gap as well.
    origin: u8,
    /// Where a carriage return goes, while the pen has only been moved by labels.
    pub line_start: Option<Point>,
    /// What `SM` draws at the end of each move.
    symbol: Option<u8>,
    buffered: Vec<u8>,
    charsets: Charsets,
}

impl LabelState {
    /// Obeys `instruction` if it is about labels, and says whether it was.
    pub fn obey(
        &mut self,
        instruction: Instruction,
        pen: &mut Pen,
        builder: &mut DocumentBuilder,
    ) -> bool {
        let Instruction { mnemonic, numbers, text, .. } = instruction;
        let first = numbers.first().copied().unwrap_or(0.0);
        let pair = numbers.first_chunk().map(|&[x, y]| Vector::new(x, y));
        match &mnemonic {
            b"LB" => self.label(text, pen, builder),
            b"BL" => self.buffered = text.to_vec(),
            b"PB" => self.label(&self.buffered.clone(), pen, builder),
            b"SI" => self.size = pair.map(|size| Measure::Absolute(size * PER_CENTIMETRE)),
            b"SR" => self.size = pair.map(Measure::Relative),
            b"SD" | b"AD" => self.define_font(numbers, &mnemonic == b"SD"),
            b"CS" => self.charsets.standard = first,
            b"CA" => self.charsets.alternate = first,
            b"SS" | b"SA" => self.charsets.is_shifted = &mnemonic == b"SA",
            b"DI" => (self.direction, self.line_start) = (pair.map(Measure::Absolute), None),
            b"DR" => (self.direction, self.line_start) = (pair.map(Measure::Relative), None),
            b"DV" => self.path = first as u8 % 4,
            b"ES" => self.extra = pair.unwrap_or(Vector::new(first, 0.0)),
            b"SL" => self.is_slanted = first > 0.1,
            b"LO" => (self.origin, self.line_start) = (first as u8, None),
            b"SM" => self.symbol = text.first().copied().filter(u8::is_ascii_graphic),
            b"UC" => self.user_character(numbers, pen, builder),
            b"CP" => match pair {
                Some(cells) => self.shift(cells.x, -cells.y, pen),
                None => self.label(&[CR, LF], pen, builder),
            },
            _ => return false,
        }
        true
    }

    /// Draws the symbol, if there is one, centred on the pen.
    pub fn mark(&self, pen: &mut Pen, builder: &mut DocumentBuilder) {
        if let Some(symbol) = self.symbol {
            let cell = self.cell(pen);
            let corner = pen.position - (cell.advance + cell.up * cell.size.y) / 2.0;
            self.print(&char::from(symbol).to_string(), corner, pen, builder);
        }
    }

    /// Of a font's attributes, two matter here: 1 is its character set, and 4 its height in points.
    fn define_font(&mut self, numbers: &[f64], is_standard: bool) {
        for &attribute in numbers.as_chunks().0 {
            match (attribute, is_standard) {
                ([1.0, set], true) => self.charsets.standard = set,
                ([1.0, set], false) => self.charsets.alternate = set,
                ([4.0, points], true) => self.font_size = Some(Measure::Absolute(POINT * points)),
                _ => {}
            }
        }
    }

    fn cell(&self, pen: &Pen) -> Cell {
        let span = pen.transform.span();
        let size =
            self.size.or(self.font_size).unwrap_or(Measure::Relative(Vector::new(0.75, 1.5)));
        let size = size.resolve(span);
        let direction = self.direction.and_then(|direction| direction.resolve(span).unit());
        let along =
            pen.transform.rotation().apply_vector(direction.unwrap_or(Vector::new(1.0, 0.0)));
        // A negative width runs backwards. Mirror writing is drawn as if it were only turned round.
        let along = along * size.x.signum();
        let (up, size) = (along.left(), Vector::new(size.x.abs(), size.y.abs()));
        let (right, down) = (along * size.x * CELL.x, -up * size.y * CELL.y);
        let (advance, line_feed) = [(right, down), (down, -right), (-right, -down), (-down, right)]
            [usize::from(self.path)];
        let (advance, line_feed) =
            (advance * (1.0 + self.extra.x), line_feed * (1.0 + self.extra.y));
        Cell { size, along, up, advance, line_feed }
    }

    /// Moves the pen on by so many characters and lines.
    fn shift(&mut self, characters: f64, lines: f64, pen: &mut Pen) {
        let Cell { advance, line_feed, .. } = self.cell(pen);
        self.line_start = Some(self.line_start.unwrap_or(pen.position) + line_feed * lines);
        pen.position = pen.position + advance * characters + line_feed * lines;
    }

    fn label(&mut self, bytes: &[u8], pen: &mut Pen, builder: &mut DocumentBuilder) {
        for run in bytes.chunk_by(|a, b| !a.is_ascii_control() && !b.is_ascii_control()) {
            match run[0] {
                CR => pen.position = self.line_start.unwrap_or(pen.position),
                LF => self.shift(0.0, 1.0, pen),
                VT => self.shift(0.0, -1.0, pen),
                BS => self.shift(-1.0, 0.0, pen),
                HT => self.shift(1.0, 0.0, pen),
                byte @ (SO | SI) => self.charsets.is_shifted = byte == SO,
                byte if byte.is_ascii_control() => {}
                _ => self.aligned_run(&self.charsets.decode(run), pen, builder),
            }
        }
    }

    fn aligned_run(&mut self, text: &str, pen: &mut Pen, builder: &mut DocumentBuilder) {
        let cell = self.cell(pen);
        let characters = text.chars().count() as f64;
        let place = (self.origin % 10).saturating_sub(1);
        let (across, high) = (f64::from(place / 3) / 2.0, f64::from(place % 3) / 2.0);
        let gap = if (11..20).contains(&self.origin) { 1.0 } else { 0.0 };
        let offset = cell.along * (cell.size.x * gap * (0.5 - across))
            - cell.advance * (characters * across)
            + cell.up * (cell.size.y * (gap * (0.5 - high) - high));
        if self.path == 0 {
            self.print(text, pen.position + offset, pen, builder);
        } else {
            for (index, character) in text.chars().enumerate() {
                self.print(
                    &character.to_string(),
                    pen.position + offset + cell.advance * index as f64,
                    pen,
                    builder,
                );
            }
        }
        self.shift(characters * (1.0 - across), 0.0, pen);
    }

    fn print(&self, text: &str, at: Point, pen: &mut Pen, builder: &mut DocumentBuilder) {
        let Cell { size, up, advance, .. } = self.cell(pen);
        let words = text.trim();
        if words.is_empty() || size.x * size.y == 0.0 || !pen.prepare(builder) {
            return;
        }
        builder.restyle(|style| {
            let text = &mut style.text;
            (text.height, text.up, text.italic) = (Some(size.y), up, self.is_slanted);
            text.expansion = size.x * CELL.x / size.y;
            text.spacing = text.expansion * self.extra.x;
        });
        pen.check_edge([at], builder);
        let indent = text.chars().take_while(|c| c.is_whitespace()).count();
        builder.add(Shape::Text(at + advance * indent as f64, words.into()));
    }

    /// Steps on a grid with 4 × 8 units to a capital. 99 lowers the pen and −99 lifts it.
    fn user_character(
        &mut self,
        mut numbers: &[f64],
        pen: &mut Pen,
        builder: &mut DocumentBuilder,
    ) {
        let Cell { size, along, up, .. } = self.cell(pen);
        let (mut at, mut is_down) = (pen.position, false);
        loop {
            match *numbers {
                [control, ..] if control.abs() >= 99.0 => {
                    (is_down, numbers) = (control > 0.0, &numbers[1..])
                }
                [dx, dy, ..] => {
                    let to = at + along * (dx * size.x / 4.0) + up * (dy * size.y / 8.0);
                    if is_down && pen.prepare(builder) {
                        builder.line(at, to);
                    }
                    (at, numbers) = (to, &numbers[2..]);
                }
                _ => return self.shift(1.0, 0.0, pen),
            }
        }
    }
}
