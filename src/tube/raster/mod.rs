//! The screen under a beam that scans lines.
//!
//! A raster is separable. Time and afterglow are worked out on the samples of the signal, and only
//! they are stored. When the glass comes to a band of rows, the lines that cross it are spread
//! along their length and then up and down, while they are still in the cache.

mod field;
mod focus;
mod gamma;
mod horizontal_filter;
mod signal;
mod vertical_filter;

use std::ops::Range;

use super::accumulator::{Accumulator, FrameParams, PATCH, par_for_each};
use super::glass::Halo;
use super::planes::{Patch, Planes, stride, with_scratch};
use super::replay::Batch;
use crate::support::image::Region;
use crate::support::simd::{add_scaled, vectorized};
use field::FieldLayout;
use focus::Focus;
use horizontal_filter::Sampling;
use signal::Line;
use vertical_filter::VerticalFilter;

/// The scan lines that a thread takes at a time.
const BAND: usize = 16;
/// How far red and blue land from green in the corners, in half-widths of the screen.
const MISCONVERGENCE: f32 = 0.0014;

#[derive(Debug, Default)]
pub(super) struct RasterAccumulator {
    /// The visible lines of a frame.
    count: usize,
    /// The samples in a line, as the last video had them.
    samples: usize,
    layers: usize,
    fields: Vec<FieldLayout>,
    /// The light of each line, sample by sample.
    light: Planes,
    /// The light of each group of lines, in the halo's cells.
    coarse: Planes,
    focus: Focus,
    down: VerticalFilter,
}

impl RasterAccumulator {
    pub fn new(lines: usize) -> Self {
        Self { count: lines.max(1), samples: 1, ..Self::default() }
    }

    /// Gives the buffers the shape that `batch` needs, and says whether it starts from nothing.
    fn prepare(&mut self, params: FrameParams, batch: &mut Batch) -> bool {
        let coating = batch.exposure.coating;
        let video = batch.repeats.iter().find_map(|repeat| repeat.pass.video.as_ref());
        self.samples = video.map_or(self.samples, |video| video.width.max(1));
        self.layers = coating.lights;
        batch.before = batch.before.filter(|before| before.width() == self.samples);
        let fresh = batch.first || batch.after.width() != self.samples;
        batch.after.reshape(self.samples, self.count, coating.kept);
        self.light.reshape(self.samples, self.count, self.layers);
        self.focus = Focus::new(params, self.samples, self.count);
        self.down.lay_out(&params.map, self.count, self.focus.down);
        self.fields.resize_with(self.fields.len().max(batch.repeats.len()), FieldLayout::default);
        for (field, repeat) in self.fields.iter_mut().zip(batch.repeats) {
            field.lay_out(params, repeat, self.count);
        }
        fresh
    }

    /// Where the pixels of a row fall on one layer of a scan line.
    fn placement(
        &self,
        FrameParams { spec, map, .. }: FrameParams,
        line: usize,
        layer: usize,
    ) -> Sampling {
        let v = (2 * line + 1) as f32 / self.count as f32 - 1.0;
        // The outer guns of a colour tube overshoot and fall short of the middle one.
        let converges = spec.clean || !spec.phosphor.has_color();
        let error = if converges {
            0.0
        } else {
            MISCONVERGENCE * (1.0 - layer as f32) * (0.3 + 0.7 * v * v)
        };
        let pace = self.samples as f32 / (2.0 * map.half[0] * (map.squeeze(0, v) + error));
        let start = self.samples as f32 / 2.0 + (0.5 - map.centre[0]) * pace;
        Sampling { start, pace, reach: self.focus.across }
    }

    /// Where the halo's cells, each `cell` pixels wide, fall on a line of the middle length.
    fn cells(&self, params: FrameParams, cell: usize) -> Sampling {
        let Sampling { start, pace, reach } = self.placement(params, self.count / 5, 1);
        let wide = pace * cell as f32;
        Sampling { start: start + (wide - pace) / 2.0, pace: wide, reach: reach.hypot(0.65 * wide) }
    }

    /// The length of a line of pixels, and of the buffer that spreading it needs.
    fn lengths(&self, params: FrameParams) -> [usize; 2] {
        [stride(params.map.canvas.width), horizontal_filter::room(self.samples, self.focus.across)]
    }
}

impl Accumulator for RasterAccumulator {
    fn strike(&mut self, params: FrameParams, mut batch: Batch, halo: &mut Halo) {
        let fresh = self.prepare(params, &mut batch);
        let Batch { repeats, exposure, last, before, after, .. } = batch;
        let (guns, carry) = (&exposure.coating.guns, exposure.carry());
        let cells = self.cells(params, halo.cell());
        let group = halo.line_sources(&params.map, [self.count, BAND], &mut self.coarse);
        let Self { samples, ref fields, .. } = *self;
        let (stride, pitch, after_pitch) = (stride(samples), self.light.pitch(), after.pitch());
        let (cell_stride, cell_pitch) = (self.coarse.stride(), self.coarse.pitch());
        let tinted = last && params.spec.tint_fields && params.spec.fields() == 2;

        let bands = (0..self.count).step_by(BAND).zip(after.bands(BAND));
        let bands = bands.zip(self.light.bands(BAND).zip(self.coarse.bands(BAND / group)));
        par_for_each(bands, |((top, after), (light, coarse))| {
            let lengths = [3 * stride, pitch, horizontal_filter::room(samples, cells.reach)];
            with_scratch(lengths, |[drive, mean, padded]| {
                for (row, light) in light.chunks_exact_mut(pitch).enumerate() {
                    let (index, afterglow) =
                        (top + row, &mut after[row * after_pitch..][..after_pitch]);
                    let mut line = Line { light, afterglow, drive, samples, stride, guns };
                    vectorized!(params.level, simd => {
                        if fresh {
                            let before = before.map(|before| before.row(index));
                            carry.start(simd, before, line.afterglow, line.light, stride);
                        }
                        for (repeat, field) in repeats.iter().zip(fields) {
                            line.expose(simd, params, repeat, field, index);
                        }
                    });
                    if tinted {
                        line.tint(index);
                    }
                }
                if !last || coarse.is_empty() {
                    return;
                }
                for (lines, coarse) in
                    light.chunks(group * pitch).zip(coarse.chunks_mut(cell_pitch))
                {
                    mean.fill(0.0);
                    vectorized!(params.level, simd => for line in lines.chunks(pitch) {
                        add_scaled(simd, mean, line, pitch as f32 / lines.len() as f32);
                    });
                    for (mean, coarse) in mean.chunks(stride).zip(coarse.chunks_mut(cell_stride)) {
                        horizontal_filter::spread(
                            params.level,
                            &mean[..samples],
                            cells,
                            padded,
                            coarse,
                        );
                    }
                }
            });
        });
        if last {
            halo.gather_lines(params, &self.coarse, self.count as f32 / group as f32);
        }
    }

    fn room(&self, params: FrameParams, rows: Range<usize>) -> usize {
        let [stride, padded] = self.lengths(params);
        padded + self.down.lines(rows).len() * self.layers * stride
    }

    fn ready(&self, params: FrameParams, rows: Range<usize>, room: &mut [f32]) {
        let [stride, padded] = self.lengths(params);
        let (padded, lines) = room.split_at_mut(padded);
        for (line, pixels) in
            self.down.lines(rows).zip(lines.chunks_exact_mut(self.layers * stride))
        {
            let Some(line) = usize::try_from(line).ok().filter(|&line| line < self.count) else {
                pixels.fill(0.0);
                continue;
            };
            let layers = self.light.row(line).chunks_exact(self.light.stride());
            for (layer, (light, pixels)) in layers.zip(pixels.chunks_exact_mut(stride)).enumerate()
            {
                let place = self.placement(params, line, layer);
                horizontal_filter::spread(
                    params.level,
                    &light[..self.samples],
                    place,
                    padded,
                    pixels,
                );
            }
        }
    }

    fn patch<'a>(
        &'a self,
        params: FrameParams,
        (rows, room): (Range<usize>, &[f32]),
        area: Region,
        scratch: &'a mut [f32],
    ) -> Patch<'a> {
        let [stride, padded] = self.lengths(params);
        let lines =
            (self.down.lines(rows), Patch::new(&room[padded + area.x..], stride, self.layers));
        vectorized!(params.level, simd => self.down.spread(simd, self.layers, lines, area, scratch));
        Patch::new(scratch, PATCH[0], self.layers)
    }
}
