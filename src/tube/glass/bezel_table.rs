//! The monitor as a table: for each pixel, how to mix the tube's light, its halo and the room's.
//!
//! It is worked out once for each size, so the bezel catches the glow of the picture for nothing.
//! Every image reads all of it, so each block of a strip is kept in the smallest form that serves.

use std::ops::Range;

use fearless_simd::prelude::*;

use super::monitor::{Monitor, PixelMix, ROOM};
use super::tone::{Dither, ToneMap};
use crate::support::simd::BLOCK;
use crate::tube::parallel::par_for_each;
use crate::tube::screen_map::ScreenMap;
use crate::tube::spec::TubeSpec;

/// The largest share of the halo that a pixel can show.
const MOST_HALO: f32 = 5.0;

#[derive(Debug, Default)]
pub(super) struct BezelTable {
    /// A clean tube has one, which serves for all.
    strips: Vec<BezelStrip>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct BezelStrip {
    blocks: Vec<Entry>,
    /// The rows of the blocks that have a number for each pixel.
    rows: Vec<[u32; BLOCK]>,
}

/// A [`BlockMix`], with the index of its first row.
#[derive(Clone, Copy, Debug)]
enum Entry {
    Plain(PlainGlass),
    Detailed(u32),
    Fixed(u32),
}

/// How one block of a strip is lit.
#[derive(Clone, Copy)]
pub(super) enum BlockMix<'a> {
    /// Glass with nothing sharp on it, which is four fifths of the canvas.
    Plain(&'a PlainGlass),
    /// A packed [`PixelMix`] for each pixel, from the block's first row on.
    Detailed(&'a [[u32; BLOCK]]),
    /// The finished pixels of a part of the cabinet that the tube does not light.
    Fixed(&'a [[u32; BLOCK]]),
}

/// Shares that go in a straight line from a block's first column to the next block's. All of the
/// halo is seen.
#[derive(Clone, Copy, Debug)]
pub(super) struct PlainGlass {
    pub direct: [f32; 2],
    /// Along the upper and the lower edge of the strip.
    pub room: [[f32; 2]; 2],
}

impl BezelTable {
    pub fn new(
        spec: &TubeSpec,
        map: &ScreenMap,
        strip_rows: usize,
        coding: (ToneMap, &Dither),
    ) -> Self {
        let blocks = map.canvas.width.div_ceil(BLOCK);
        if spec.clean {
            let bare = Entry::Plain(PlainGlass { direct: [1.0; 2], room: [[0.0; 2]; 2] });
            return Self {
                strips: vec![BezelStrip { blocks: vec![bare; blocks], rows: Vec::new() }],
            };
        }
        let monitor = Monitor::new(spec, map);
        let mut strips = vec![BezelStrip::default(); map.canvas.height.div_ceil(strip_rows)];
        par_for_each((0..).step_by(strip_rows).zip(&mut strips), |(top, strip)| {
            for block in 0..blocks {
                strip.push(&monitor, coding, block * BLOCK, top..top + strip_rows);
            }
        });
        Self { strips }
    }

    pub fn strip(&self, index: usize) -> &BezelStrip {
        &self.strips[index.min(self.strips.len() - 1)]
    }
}

impl BezelStrip {
    /// Adds the block of these `rows` that starts at column `x`.
    fn push(
        &mut self,
        monitor: &Monitor,
        (tone, dither): (ToneMap, &Dither),
        x: usize,
        rows: Range<usize>,
    ) {
        if monitor.is_plain(x..x + BLOCK, rows.clone()) {
            let edge =
                |y: usize| [x, x + BLOCK].map(|x| monitor.plain_glass([x as f32 + 0.5, y as f32]));
            let [above, below] = [rows.start, rows.end].map(edge);
            let direct = [0, 1].map(|end| above[end].direct.midpoint(below[end].direct));
            let room = [above, below].map(|edge| edge.map(|mix| mix.room));
            return self.blocks.push(Entry::Plain(PlainGlass { direct, room }));
        }
        let start = self.rows.len();
        let row = |y| std::array::from_fn(|column| monitor.mix_at([x + column, y]).pack());
        self.rows.extend(rows.clone().map(row));
        if self.rows[start..].as_flattened().iter().any(|packed| packed & 0xffff != 0) {
            return self.blocks.push(Entry::Detailed(start as u32));
        }
        for (y, row) in rows.zip(&mut self.rows[start..]) {
            for (x, pixel) in (x..).zip(row) {
                let room = PixelMix::unpack(*pixel).room;
                *pixel = tone.pixel(ROOM.map(|color| color * room), dither, [x, y]);
            }
        }
        self.blocks.push(Entry::Fixed(start as u32));
    }

    #[inline(always)]
    pub fn block(&self, index: usize) -> BlockMix<'_> {
        match &self.blocks[index] {
            Entry::Plain(plain) => BlockMix::Plain(plain),
            Entry::Detailed(start) => BlockMix::Detailed(&self.rows[*start as usize..]),
            Entry::Fixed(start) => BlockMix::Fixed(&self.rows[*start as usize..]),
        }
    }
}

impl PixelMix<f32> {
    /// The upper half of the room's float, then a byte each for the halo and the phosphor.
    fn pack(self) -> u32 {
        let byte = |share: f32| u32::from((share * 255.0 + 0.5) as u8);
        self.room.to_bits() & 0xffff_0000 | byte(self.halo / MOST_HALO) << 8 | byte(self.direct)
    }

    pub fn unpack(packed: u32) -> Self {
        Self {
            direct: (packed & 0xff) as f32 / 255.0,
            halo: (packed & 0xff00) as f32 * (MOST_HALO / 0xff00 as f32),
            room: f32::from_bits(packed & 0xffff_0000),
        }
    }
}

/// [`PixelMix::unpack`] for a vector, with the tube's light scaled by `gain`.
#[inline(always)]
pub(super) fn unpack_vector<S: Simd>(packed: S::u32s, gain: f32) -> PixelMix<S::f32s> {
    let direct = (packed & 0xff).cast_signed().to_float::<S::f32s>();
    let halo = (packed & 0xff00).cast_signed().to_float::<S::f32s>();
    PixelMix {
        direct: direct * (gain / 255.0),
        halo: halo * (gain * MOST_HALO / 0xff00 as f32),
        room: (packed & 0xffff_0000).bitcast(),
    }
}
