//! The monitor as a table: for each pixel, how to mix the tube's light, its halo and the room's.
//!
//! It is worked out once for each size. So the bezel catches the glow of the picture for nothing.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::monitor::{Monitor, PixelMix};
use crate::support::image::Region;
use crate::tube::TubeSpec;
use crate::tube::accumulator::{PATCH, par_for_each};
use crate::tube::planes::BLOCK;
use crate::tube::screen_map::ScreenMap;

/// The largest share of the halo that a pixel can show.
const MOST_HALO: f32 = 5.0;

/// The surface of every pixel of the canvas, in strips of a few rows.
#[derive(Debug, Default)]
pub(super) struct BezelTable {
    width: usize,
    /// The rows in a strip.
    rows: usize,
    /// A clean tube has one, which serves for all.
    strips: Vec<Strip>,
}

#[derive(Clone, Debug, Default)]
struct Strip {
    /// The columns where any of the phosphor is seen, in whole blocks.
    open: Range<usize>,
    /// Those of them that are plain glass.
    smooth: Range<usize>,
    /// Block after block from the left, as they are read. A smooth one has only two rows:
    /// its first, and the one after its last.
    packed: Vec<[u32; BLOCK]>,
}

/// The surfaces of one patch.
#[derive(Clone, Copy, Debug)]
pub(super) struct Surfaces<'a> {
    packed: &'a [[u32; BLOCK]],
    /// The rows that each block has.
    rows: usize,
    /// Whether those are only the first and the one after the last.
    pub smooth: bool,
    /// Whether the phosphor is hidden.
    pub opaque: bool,
}

impl BezelTable {
    pub fn new(spec: &TubeSpec, map: &ScreenMap, rows: usize) -> Self {
        let Region { width, height, .. } = map.canvas;
        if spec.clean {
            let bare = pack(PixelMix { direct: 1.0, ..PixelMix::BLACK });
            let packed = vec![[bare; BLOCK]; 2 * width.div_ceil(BLOCK)];
            let all = 0..width.next_multiple_of(BLOCK);
            return Self {
                width,
                rows,
                strips: vec![Strip { open: all.clone(), smooth: all, packed }],
            };
        }
        let (monitor, mut strips) =
            (Monitor::new(spec, map), vec![Strip::default(); height.div_ceil(rows)]);
        par_for_each((0..).step_by(rows).zip(&mut strips), |(top, strip)| {
            *strip = Strip::new(&monitor, width, top..height.min(top + rows));
        });
        Self { width, rows, strips }
    }

    /// Cuts the strip of this `height` that starts at row `y` into patches, each of one kind.
    pub fn patches(&self, y: usize, height: usize) -> impl Iterator<Item = (Region, Surfaces<'_>)> {
        let Strip { open, smooth, packed } = &self.strips[y / self.rows % self.strips.len()];
        let ends = [open.start, smooth.start, smooth.end, open.end];
        let (mut next, mut packed) = (0, &packed[..]);
        std::iter::from_fn(move || {
            let x = next;
            next = ends
                .into_iter()
                .filter(|&end| end > x)
                .fold(self.width.min(x + PATCH[0]), usize::min);
            let (smooth, opaque) = (smooth.contains(&x), !open.contains(&x));
            let rows = if smooth { 2 } else { height };
            let packed = packed.split_off(..(next - x).div_ceil(BLOCK) * rows)?;
            let area = Region { x, y, width: next - x, height };
            (x < next).then_some((area, Surfaces { packed, rows, smooth, opaque }))
        })
    }
}

impl Strip {
    fn new(monitor: &Monitor, width: usize, rows: Range<usize>) -> Self {
        let smooth = blocks_where(width, |x| monitor.is_plain(x..x + BLOCK, rows.clone()));
        let (mut packed, mut shows) = (Vec::new(), Vec::new());
        for x in (0..width).step_by(BLOCK) {
            let (end, step) =
                if smooth.contains(&x) { (rows.end + 1, rows.len()) } else { (rows.end, 1) };
            let row = |y| std::array::from_fn(|lane| pack(monitor.surface([x + lane, y])));
            let start = packed.len();
            packed.extend((rows.start..end).step_by(step).map(row));
            shows.push(packed[start..].as_flattened().iter().any(|pixel| pixel & 0xff != 0));
        }
        Self { open: blocks_where(width, |x| shows[x / BLOCK]), smooth, packed }
    }
}

/// From the first block of columns that passes `test` to the end of the last.
fn blocks_where(width: usize, test: impl Fn(usize) -> bool) -> Range<usize> {
    let mut passing = (0..width).step_by(BLOCK).filter(|&x| test(x));
    passing.next().map_or(0..0, |first| first..passing.next_back().unwrap_or(first) + BLOCK)
}

/// The upper half of the room's float, then a byte each for the halo and the phosphor.
fn pack(PixelMix { direct, halo, room }: PixelMix<f32>) -> u32 {
    let byte = |share: f32| u32::from((share * 255.0 + 0.5) as u8);
    room.to_bits() & 0xffff_0000 | byte(halo / MOST_HALO) << 8 | byte(direct)
}

impl Surfaces<'_> {
    /// The surfaces from (x, y) of the patch on, with the tube's light scaled by `gain`.
    #[inline(always)]
    pub fn get<S: Simd>(&self, simd: S, x: usize, y: usize, gain: f32) -> PixelMix<S::f32s> {
        let (block, lanes) = (&self.packed[x / BLOCK * self.rows + y], S::u32s::LEN);
        let packed = S::u32s::from_slice(simd, &block[x % BLOCK / lanes * lanes..][..lanes]);
        PixelMix {
            direct: (packed & 0xff).cast_signed().to_float::<S::f32s>() * (gain / 255.0),
            halo: (packed & 0xff00).cast_signed().to_float::<S::f32s>()
                * (gain * MOST_HALO / 0xff00 as f32),
            room: (packed & 0xffff_0000).bitcast(),
        }
    }
}
