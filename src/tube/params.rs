//! What is fixed while one image is made.

use fearless_simd::Level;

use super::screen_map::ScreenMap;
use super::spec::TubeSpec;
use crate::display::beam::Time;

/// Light below this, where white is 1, is a thirtieth of the first step of an image's codes.
const INVISIBLE: f32 = 1e-5;

#[derive(Clone, Copy, Debug)]
pub(super) struct FrameParams<'a> {
    pub spec: &'a TubeSpec,
    pub map: ScreenMap,
    /// The SIMD instructions to use.
    pub level: Level,
    /// Whether the light is scaled to suit an image. If not, it is in the units of `Tube::light`.
    pub auto_exposed: bool,
    /// How long ago a storage tube was erased, if it ever was.
    pub since_erase: Option<Time>,
}

impl FrameParams<'_> {
    /// A block of pixels with no more light than this is dark. A measurement leaves nothing out.
    pub fn dark_limit(&self) -> f32 {
        if self.auto_exposed { INVISIBLE } else { 0.0 }
    }
}
