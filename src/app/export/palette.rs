//! 255 colours that stand for a frame's many, by Heckbert's method of cutting colour space into boxes.
//!
//! A tube's picture is mostly black, with thin bright lines and a faint glow round them. So black is
//! always exact, and a colour weighs only the square root of its area: the lines get their share.

/// Colours in a palette. A GIF has one more index, which is kept for "unchanged".
pub const COLORS: usize = 255;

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

pub struct Palette {
    colors: Vec<Color>,
    /// For every 24-bit pixel, one more than the index of its nearest colour, or 0 until it is needed.
    nearest: Vec<u8>,
}

impl Palette {
    /// Cuts the box of most variance in two until there are enough, and takes the mean of each.
    pub fn fit(samples: &mut [Sample]) -> Self {
        let mut boxes = Vec::from_iter((!samples.is_empty()).then(|| ColorBox::new(samples)));
        while boxes.len() < COLORS - 1 {
            boxes.sort_by(|a, b| a.spread().total_cmp(&b.spread()));
            let Some(widest) = boxes.pop_if(|widest| widest.samples.len() > 1) else { break };
            boxes.extend(widest.cut());
        }
        let means = boxes.iter().map(|part| part.mean.map(f32::round));
        Self { colors: [[0.0; 3]].into_iter().chain(means).collect(), nearest: vec![0; 1 << 24] }
    }

    /// Red, green and blue for all 256 indices.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes: Vec<u8> = self.colors.as_flattened().iter().map(|&c| c as u8).collect();
        bytes.resize(3 * (COLORS + 1), 0);
        bytes
    }

    /// The mean squared distance from `samples` to their nearest colours.
    pub fn error(&mut self, samples: &[Sample]) -> f32 {
        let (mut sum, mut weight) = (0.0, f32::MIN_POSITIVE);
        for sample in samples {
            let index = self.nearest(sample.color);
            sum += sample.weight * squared_distance(sample.color, self.colors[index]);
            weight += sample.weight;
        }
        sum / weight
    }

    /// The index for `pixel`: its nearest colour, or for the right share of thresholds from 0 to 1
    /// the colour on its other side. That hides the bands in a glow, and leaves exact colours alone.
    pub fn dither(&mut self, pixel: u32, threshold: f32) -> u8 {
        let wanted = color(pixel);
        let near = self.nearest(wanted);
        let miss = squared_distance(wanted, self.colors[near]);
        if miss == 0.0 {
            return near as u8;
        }
        let beyond = std::array::from_fn(|c| 3.0 * wanted[c] - 2.0 * self.colors[near][c]);
        let far = self.nearest(beyond);
        // By the cosine rule, `along / (2 span)` is how far `wanted` lies from near toward far.
        let span = squared_distance(self.colors[near], self.colors[far]);
        let along = miss + span - squared_distance(wanted, self.colors[far]);
        (if along > 2.0 * span * threshold { far } else { near }) as u8
    }

    /// The colour with this index, as `0x00RRGGBB`.
    pub fn pixel(&self, index: u8) -> u32 {
        pixel(self.colors[usize::from(index)])
    }

    fn nearest(&mut self, wanted: Color) -> usize {
        let key = pixel(wanted);
        let known = &mut self.nearest[key as usize];
        if *known == 0 {
            let distances = self.colors.iter().map(|&c| squared_distance(c, color(key)) as u32);
            *known = distances.zip(1..=u8::MAX).min().map_or(1, |(_, number)| number);
        }
        usize::from(*known - 1)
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
        let pixels: Vec<u32> = (0..COLORS as u32).map(|i| i * 0x01_0307 % 0x100_0000).collect();
        let mut palette = Palette::fit(&mut samples(&pixels));
        for pixel in pixels {
            let index = palette.dither(pixel, 0.0);
            assert_eq!(palette.pixel(index), pixel);
        }
    }

    #[test]
    fn a_colour_between_two_of_the_palette_is_right_on_average() {
        let mut palette = Palette::fit(&mut samples(&[0x00_2000, 0x00_2800]));
        let mut green = |step: u32| {
            let index = palette.dither(0x00_2200, (step as f32 + 0.5) / 16.0);
            palette.pixel(index) >> 8
        };
        assert_eq!((0..16).map(&mut green).sum::<u32>(), 16 * 0x22);
    }
}
