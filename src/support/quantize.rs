//! A few colours that stand for an image's many, by Heckbert's method of cutting colour space into
//! boxes, and the search for the nearest of them.
//!
//! A colour weighs only the square root of its area, so that thin lines and small details get their
//! share. Black is left out, since every table that is made here starts with it.

/// For the search, colour space is cut into cubes of this many levels a side.
const CELL: u32 = 8;
const CELLS_ALONG: u32 = 256 / CELL;
/// The answers that are remembered, by a hash of the colour.
const REMEMBERED_BITS: u32 = 12;

/// Red, green and blue, from 0 to 255.
type Color = [f32; 3];

/// A colour of an image, and how much it matters.
#[derive(Clone, Copy)]
pub struct Sample {
    color: Color,
    weight: f32,
}

/// Each colour of `pixels` but black, once.
pub fn samples(pixels: &[u32]) -> Vec<Sample> {
    let mut sorted: Vec<u32> = pixels.iter().copied().filter(|&pixel| pixel != 0).collect();
    sorted.sort_unstable();
    let sample = |run: &[u32]| Sample { color: color(run[0]), weight: (run.len() as f32).sqrt() };
    sorted.chunk_by(u32::eq).map(sample).collect()
}

/// At most `count` colours for `samples`, as `0xRRGGBB`. The box of most variance is cut in two
/// until there are enough, and each gives its mean.
pub fn fit(samples: &mut [Sample], count: usize) -> Vec<u32> {
    let mut boxes =
        Vec::from_iter((count > 0 && !samples.is_empty()).then(|| ColorBox::new(samples)));
    while boxes.len() < count {
        boxes.sort_by(|a, b| a.spread().total_cmp(&b.spread()));
        let Some(widest) = boxes.pop_if(|widest| widest.samples.len() > 1) else { break };
        boxes.extend(widest.cut());
    }
    boxes.iter().map(|part| pixel(part.mean.map(f32::round))).collect()
}

/// Bayer's ordered dither, in a square of 2ᴺ pixels a side: a threshold between 0 and 1 for each.
/// The bits of x ⊕ y and of y, interleaved and reversed, put successive thresholds far apart.
#[inline]
pub fn bayer_threshold<const N: u32>(x: usize, y: usize) -> f32 {
    let rank = (0..N).fold(0, |rank, bit| rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1));
    (rank as f32 + 0.5) / (1 << (2 * N)) as f32
}

/// Up to 256 colours, each known by its index.
pub struct ColorTable {
    colors: Vec<Color>,
    /// For each cell, the indices that can be nearest to a colour in it. It is empty until it is needed.
    candidates: Vec<Box<[u8]>>,
    /// Pixels that were looked up lately, each shifted up over its index.
    remembered: Vec<Option<u32>>,
}

impl ColorTable {
    /// The table of these colours, which are written `0xRRGGBB`. There must be at least one.
    pub fn new(pixels: impl IntoIterator<Item = u32>) -> Self {
        Self {
            colors: pixels.into_iter().take(256).map(color).collect(),
            candidates: vec![Box::default(); CELLS_ALONG.pow(3) as usize],
            remembered: vec![None; 1 << REMEMBERED_BITS],
        }
    }

    /// Red, green and blue for all 256 indices.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes: Vec<u8> = self.colors.as_flattened().iter().map(|&c| c as u8).collect();
        bytes.resize(3 * 256, 0);
        bytes
    }

    /// The mean squared distance from `samples` to their nearest colours.
    pub fn error(&mut self, samples: &[Sample]) -> f32 {
        let (mut sum, mut weight) = (0.0, f32::MIN_POSITIVE);
        for sample in samples {
            let index = usize::from(self.nearest(pixel(sample.color)));
            sum += sample.weight * squared_distance(sample.color, self.colors[index]);
            weight += sample.weight;
        }
        sum / weight
    }

    /// The index for `hex`: its nearest colour, or for the right share of thresholds from 0 to 1
    /// the colour on its other side. That hides the bands in a glow, and leaves exact colours alone.
    pub fn dither(&mut self, hex: u32, threshold: f32) -> u8 {
        let wanted = color(hex);
        let near = usize::from(self.nearest(hex));
        let miss = squared_distance(wanted, self.colors[near]);
        if miss == 0.0 {
            return near as u8;
        }
        let beyond = std::array::from_fn(|c| 3.0 * wanted[c] - 2.0 * self.colors[near][c]);
        let far = usize::from(self.nearest(pixel(beyond)));
        // By the cosine rule, `along / (2 span)` is how far `wanted` lies from near toward far.
        let span = squared_distance(self.colors[near], self.colors[far]);
        let along = miss + span - squared_distance(wanted, self.colors[far]);
        (if along > 2.0 * span * threshold { far } else { near }) as u8
    }

    /// The colour with this index, as `0x00RRGGBB`.
    pub fn pixel(&self, index: u8) -> u32 {
        pixel(self.colors[usize::from(index)])
    }

    /// The index of the colour nearest to `hex`.
    #[inline]
    pub fn nearest(&mut self, hex: u32) -> u8 {
        let slot = (hex.wrapping_mul(0x9e37_79b1) >> (32 - REMEMBERED_BITS)) as usize;
        if let Some(known) = self.remembered[slot].filter(|known| known >> 8 == hex) {
            return known as u8;
        }
        let cell = [16, 8, 0].map(|shift| (hex >> shift & 0xff) / CELL);
        let place = cell.iter().fold(0, |place, along| place * CELLS_ALONG + along) as usize;
        if self.candidates[place].is_empty() {
            self.candidates[place] = self.candidates_in(cell);
        }
        let wanted = color(hex);
        let ranked = |&index: &u8| {
            (squared_distance(self.colors[usize::from(index)], wanted) as u32) << 8
                | u32::from(index)
        };
        let index = self.candidates[place].iter().map(ranked).min().unwrap_or(0) as u8;
        self.remembered[slot] = Some(hex << 8 | u32::from(index));
        index
    }

    /// A colour cannot be nearest to anything in `cell` if all the cell is nearer to some other.
    fn candidates_in(&self, cell: [u32; 3]) -> Box<[u8]> {
        let radius = (CELL - 1) as f32 / 2.0;
        let centre = cell.map(|along| (along * CELL) as f32 + radius);
        let to_side = |color: &Color, side: f32| -> f32 {
            (0..3).map(|axis| ((color[axis] - centre[axis]).abs() + side).max(0.0).powi(2)).sum()
        };
        let bound = self.colors.iter().map(|color| to_side(color, radius)).fold(f32::MAX, f32::min);
        let indexed = (0..=u8::MAX).zip(&self.colors);
        indexed
            .filter(|(_, color)| to_side(color, -radius) <= bound)
            .map(|(index, _)| index)
            .collect()
    }
}

struct ColorBox<'a> {
    samples: &'a mut [Sample],
    mean: Color,
    /// The weighted sum of squared differences from the mean, along each axis.
    variance: [f32; 3],
}

impl<'a> ColorBox<'a> {
    fn new(samples: &'a mut [Sample]) -> Self {
        let sum = |term: &dyn Fn(Color) -> f32| {
            samples.iter().map(|s| f64::from(s.weight * term(s.color))).sum::<f64>() as f32
        };
        let weight = sum(&|_| 1.0);
        let mean: Color = std::array::from_fn(|axis| sum(&|color| color[axis]) / weight);
        let variance = std::array::from_fn(|axis| sum(&|color| (color[axis] - mean[axis]).powi(2)));
        Self { samples, mean, variance }
    }

    fn spread(&self) -> f32 {
        self.variance.iter().sum()
    }

    /// Cuts across the axis of most variance, at the mean.
    fn cut(self) -> [Self; 2] {
        let wider = |a: &usize, b: &usize| self.variance[*a].total_cmp(&self.variance[*b]);
        let axis = (0..3).max_by(wider).unwrap_or(0);
        self.samples.sort_unstable_by_key(|sample| sample.color[axis] as u8);
        let below = self.samples.partition_point(|sample| sample.color[axis] < self.mean[axis]);
        let (low, high) = self.samples.split_at_mut(below.clamp(1, self.samples.len() - 1));
        [Self::new(low), Self::new(high)]
    }
}

fn color(pixel: u32) -> Color {
    let [_, red, green, blue] = pixel.to_be_bytes();
    [red, green, blue].map(f32::from)
}

fn pixel([red, green, blue]: Color) -> u32 {
    u32::from_be_bytes([0, red as u8, green as u8, blue as u8])
}

fn squared_distance(a: Color, b: Color) -> f32 {
    (0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_image_of_few_colours_keeps_them_all() {
        let pixels: Vec<u32> = (0..255_u32).map(|i| i * 0x01_0307 % 0x100_0000).collect();
        let mut palette = ColorTable::new([0].into_iter().chain(fit(&mut samples(&pixels), 254)));
        for pixel in pixels {
            let index = palette.dither(pixel, 0.0);
            assert_eq!(palette.pixel(index), pixel);
        }
    }

    #[test]
    fn the_search_finds_what_trying_every_colour_finds() {
        let scattered = |k: u32| k.wrapping_mul(0x85eb_ca6b) >> 8;
        let mut table = ColorTable::new((0..200).map(scattered));
        for hex in (1000..3000).map(scattered) {
            let distance = |&k: &u32| squared_distance(color(scattered(k)), color(hex)) as u32;
            assert_eq!(Some(table.nearest(hex).into()), (0..200).min_by_key(distance));
        }
    }

    #[test]
    fn the_thresholds_are_bayers() {
        let rank = |x, y| (16.0 * bayer_threshold::<2>(x, y)) as u8;
        let rows = [0, 1, 2, 3].map(|y| [0, 1, 2, 3].map(|x| rank(x, y)));
        assert_eq!(rows, [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]]);
    }

    #[test]
    fn a_colour_between_two_of_the_palette_is_right_on_average() {
        let mut palette = ColorTable::new([0, 0x00_2000, 0x00_2800]);
        let mut green = |step: u32| {
            let index = palette.dither(0x00_2200, (step as f32 + 0.5) / 16.0);
            palette.pixel(index) >> 8
        };
        assert_eq!((0..16).map(&mut green).sum::<u32>(), 16 * 0x22);
    }
}
