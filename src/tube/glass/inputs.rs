//! All that goes into one patch of the canvas, besides the phosphor's light.

use super::bezel_table::BezelStrip;
use super::mask::MaskPattern;
use super::tone::{Curve, Dither, ToneMap};
use crate::tube::accumulator::Patch;
use crate::tube::buffer::Block;
use crate::tube::params::FrameParams;
use crate::tube::spec::{Deflection, TubeSpec};

/// The share of the light above white that spills into the other colours, on a vector tube.
const WHITENING: f32 = 0.11;
/// The same on a clean tube, or a raster with one gun.
const LEAST_WHITENING: f32 = 0.02;
/// A television is exposed so that its white is well up the shoulder of the curve.
const TELEVISION_GAIN: f32 = 1.15;

#[derive(Clone, Copy)]
pub(super) struct PatchInputs<'a> {
    pub patch: Patch<'a>,
    /// The rows of a whole strip. The last patches of the canvas may have fewer.
    pub strip_rows: usize,
    /// The halo along the upper and the lower edge of the strip, with a line for each layer.
    pub halo: [&'a [Block]; 2],
    /// The blocks in such a line.
    pub halo_stride: usize,
    pub bezel: &'a BezelStrip,
    pub mask: &'a MaskPattern,
    pub viewing: &'a ViewingConditions,
}

/// How the tube's light is seen.
#[derive(Debug, Default)]
pub(super) struct ViewingConditions {
    /// The colour of each layer. Three layers are red, green and blue.
    pub colors: Vec<[f32; 3]>,
    /// The factor on the tube's light.
    pub gain: f32,
    /// The light above which the mask cuts no deeper.
    pub bloom: f32,
    /// The share of the light above white that spills into all three colours.
    pub whitening: f32,
    pub tone: ToneMap,
    pub dither: Dither,
}

impl ViewingConditions {
    pub fn new(params: FrameParams, colors: &[[f32; 3]], bloom: f32) -> Self {
        let FrameParams { spec, auto_exposed, .. } = params;
        let is_raster = matches!(spec.deflection, Deflection::Raster { .. });
        let (gain, whitening) = match spec {
            _ if !auto_exposed => (1.0, 0.0),
            TubeSpec { clean: true, .. } => (1.0, if is_raster { 0.0 } else { LEAST_WHITENING }),
            _ if !is_raster => (1.0, WHITENING),
            TubeSpec { phosphor, .. } if phosphor.has_color() => (TELEVISION_GAIN, 0.0),
            _ => (TELEVISION_GAIN, LEAST_WHITENING),
        };
        let tone = ToneMap::new(if spec.clean && is_raster { Curve::SRGB } else { Curve::FILM });
        Self {
            colors: colors.to_vec(),
            gain,
            bloom: if auto_exposed { bloom } else { f32::INFINITY },
            whitening,
            tone,
            dither: Dither::new(tone, !spec.clean),
        }
    }
}
