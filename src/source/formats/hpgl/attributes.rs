//! Pens, line types and fill types.

use std::collections::BTreeMap;

use crate::geometry::Degrees;
use crate::picture::{Color, Dashes, Hatch, Interior, Rgb, Style};
use crate::source::formats::color_map;

/// HP-GL/2's palette: white, black, red, green, yellow, blue, magenta and cyan.
pub const PENS: [u32; 8] =
    [0xffffff, 0x000000, 0xff0000, 0x00ff00, 0xffff00, 0x0000ff, 0xff00ff, 0x00ffff];

/// Line types 1 to 8: percentages of the pattern, with the pen down and up by turns.
const LINE_TYPES: [&[f64]; 8] = [
    &[0.0, 100.0],
    &[50.0, 50.0],
    &[70.0, 30.0],
    &[80.0, 10.0, 0.0, 10.0],
    &[70.0, 10.0, 10.0, 10.0],
    &[50.0, 10.0, 10.0, 10.0, 10.0, 10.0],
    &[70.0, 10.0, 0.0, 10.0, 0.0, 10.0],
    &[50.0, 10.0, 0.0, 10.0, 10.0, 10.0, 0.0, 10.0],
];

/// The length of a line type's pattern.
#[derive(Clone, Copy, Debug)]
enum Period {
    /// Of the distance from P1 to P2.
    Percent(f64),
    Millimetres(f64),
}

/// What the plotter draws with.
#[derive(Debug)]
pub struct Attributes {
    pen: u8,
    /// Whether pen 0 draws as pen 1, because the plot has had no other.
    lends_pen: bool,
    /// The colours that `PC` has changed.
    colors: BTreeMap<u8, Rgb>,
    /// The numbers that stand for none and all of red, green and blue.
    color_range: [[f64; 2]; 3],
    /// None is solid.
    line_type: Option<usize>,
    previous_line_type: Option<usize>,
    period: Period,
    /// The patterns that `UL` has changed.
    patterns: [Option<Vec<f64>>; 8],
    /// None is solid.
    hatch: Option<Hatch>,
    /// The share of a solid area that is inked.
    pub shade: f32,
}

impl Default for Attributes {
    /// A file that never chooses a pen is given the first.
    fn default() -> Self {
        Self {
            pen: 1,
            lends_pen: true,
            colors: BTreeMap::new(),
            color_range: [[0.0, 255.0]; 3],
            line_type: None,
            previous_line_type: None,
            period: Period::Percent(4.0),
            patterns: Default::default(),
            hatch: None,
            shade: 1.0,
        }
    }
}

impl Attributes {
    /// `DF`: the pens stay as they are.
    pub fn set_defaults(&mut self) {
        *self = Self {
            pen: self.pen,
            lends_pen: self.lends_pen,
            colors: std::mem::take(&mut self.colors),
            ..Self::default()
        };
    }

    /// `SP`. A plot that puts its pen away before it has taken one or made a mark still means to draw.
    pub fn select_pen(&mut self, number: f64, is_page_blank: bool) {
        self.pen = number as u8;
        self.lends_pen &= self.pen == 0 && is_page_blank;
    }

    /// `PC`.
    pub fn set_pen_color(&mut self, numbers: &[f64]) {
        match *numbers {
            [pen, r, g, b, ..] => {
                let level = |gun: usize| {
                    let [none, all] = self.color_range[gun];
                    (([r, g, b][gun] - none) / (all - none)).clamp(0.0, 1.0) as f32
                };
                self.colors.insert(pen as u8, Rgb([0, 1, 2].map(level)));
            }
            [pen, ..] => drop(self.colors.remove(&(pen as u8))),
            [] => self.colors.clear(),
        }
    }

    /// `CR`.
    pub fn set_color_range(&mut self, numbers: &[f64]) {
        let ranges = <[[f64; 2]; 3]>::try_from(numbers.as_chunks().0).ok();
        let usable = ranges.filter(|ranges| ranges.iter().all(|[none, all]| none != all));
        self.color_range = usable.unwrap_or(Self::default().color_range);
    }

    /// `LT`. Negative types, which fit whole patterns to each line, are drawn as the positive ones.
    pub fn set_line_type(&mut self, numbers: &[f64]) {
        match numbers.first().map(|number| number.abs() as usize) {
            None => self.previous_line_type = self.line_type.take().or(self.previous_line_type),
            Some(99) => self.line_type = self.line_type.or(self.previous_line_type),
            Some(number @ 0..=8) => self.line_type = Some(number),
            Some(_) => {}
        }
        match *numbers {
            [_, length, 1.0, ..] if length > 0.0 => self.period = Period::Millimetres(length),
            [_, length, ..] if length > 0.0 => self.period = Period::Percent(length),
            _ => {}
        }
    }

    /// `UL`.
    pub fn define_line_type(&mut self, numbers: &[f64]) {
        let Some((number, lengths)) = numbers.split_first() else {
            return self.patterns = Default::default();
        };
        if let Some(pattern) = self.patterns.get_mut((number.abs() as usize).wrapping_sub(1)) {
            let lengths: Vec<f64> = lengths.iter().take(20).map(|length| length.abs()).collect();
            *pattern = (lengths.iter().sum::<f64>() > 0.0).then_some(lengths);
        }
    }

    /// `FT`. Types 3 and 4 are hatched, 10 is a shade in percent, and patterns count as solid.
    pub fn set_fill_type(&mut self, numbers: &[f64], unit: f64) {
        self.shade = match *numbers {
            [10.0, percent, ..] => (percent as f32 / 100.0).clamp(0.0, 1.0),
            _ => 1.0,
        };
        let spacing = numbers.get(1).map_or(0.0, |spacing| spacing * unit);
        self.hatch = numbers.first().filter(|kind| matches!(kind, 3.0 | 4.0)).map(|&kind| Hatch {
            angle: Degrees(numbers.get(2).copied().unwrap_or(0.0)),
            spacing: spacing.max(0.0),
            crossed: kind == 4.0,
        });
    }

    /// Whether the line type is 0, which marks only the ends of lines.
    pub fn marks_only_vertices(&self) -> bool {
        self.line_type == Some(0)
    }

    /// Whether the pen leaves a mark. Pen 0 is no pen at all, until it is given a colour.
    pub fn has_ink(&self) -> bool {
        self.lends_pen || !self.erases()
    }

    /// Whether the pen is the paper's white, with which a fill clears a background.
    pub fn erases(&self) -> bool {
        self.pen == 0 && self.ink() == Rgb::WHITE
    }

    /// Beyond the palette, the pens from 1 on come round again.
    fn ink(&self) -> Rgb {
        let standard = usize::from(self.pen).checked_sub(1).map_or(0, |index| index % 7 + 1);
        self.colors.get(&self.pen).copied().unwrap_or(Rgb::from_hex(PENS[standard]))
    }

    /// Puts the choices into `style`. `diagonal` is the distance from P1 to P2.
    pub fn apply(&self, style: &mut Style, diagonal: f64) {
        style.color = Color::Direct(color_map::from_ink(
            if self.erases() { Rgb::BLACK } else { self.ink() },
            Rgb::WHITE,
        ));
        style.line.dashes = self.dashes(diagonal).unwrap_or(Dashes::Solid);
        style.area.interior = if self.hatch.is_some() { Interior::Hatch } else { Interior::Solid };
        style.area.hatch = self.hatch.unwrap_or_default();
        if style.area.hatch.spacing == 0.0 {
            style.area.hatch.spacing = diagonal / 100.0;
        }
    }

    fn dashes(&self, diagonal: f64) -> Option<Dashes> {
        let index = self.line_type?.checked_sub(1)?;
        let pattern = self.patterns[index].as_deref().unwrap_or(LINE_TYPES[index]);
        let period = match self.period {
            Period::Percent(percent) => percent * diagonal / 100.0,
            Period::Millimetres(millimetres) => millimetres * 40.0,
        };
        let scale = period / pattern.iter().sum::<f64>();
        let last_gap = (pattern.len() % 2 == 1).then_some(0.0);
        Some(Dashes::Lengths(pattern.iter().map(|part| part * scale).chain(last_gap).collect()))
    }
}
