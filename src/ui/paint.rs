//! Colours with opacity, and the few that captions and diagrams share.

/// An sRGB colour with an opacity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    rgb: u32,
    opacity: f32,
}

impl Paint {
    /// The dark room round the tubes.
    pub const ROOM: Self = Self::hex(0x000000);
    /// The ground of a panel.
    pub const PANEL: Self = Self::hex(0x14171c);
    /// Rules, grids and frames.
    pub const RULE: Self = Self::hex(0x363c46);
    /// Words.
    pub const TEXT: Self = Self::hex(0xe8eaee);
    /// Words that matter less.
    pub const QUIET: Self = Self::hex(0x9aa3b0);
    /// What to look at now.
    pub const ACCENT: Self = Self::hex(0xffc24b);
    /// A mistake, or a warning.
    pub const ALARM: Self = Self::hex(0xff7a6b);

    /// The opaque colour `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        Self { rgb, opacity: 1.0 }
    }

    /// The same colour, `opacity` times as opaque.
    pub const fn faded(self, opacity: f32) -> Self {
        Self { opacity: self.opacity * opacity, ..self }
    }

    /// Its red, green and blue, from 0 to 1.
    pub fn levels(self) -> [f32; 3] {
        [16, 8, 0].map(|shift| f32::from((self.rgb >> shift) as u8) / 255.0)
    }

    /// Lays it over the share `coverage` of a pixel.
    #[inline]
    pub(super) fn cover(self, pixel: &mut u32, coverage: f32) {
        let over = ((self.opacity * coverage.min(1.0) * 256.0) as u32).min(256);
        // Red and blue lie far enough apart to share one multiplication.
        let mix =
            |guns: u32| (((self.rgb & guns) * over + (*pixel & guns) * (256 - over)) >> 8) & guns;
        *pixel = mix(0xff00ff) | mix(0x00ff00);
    }

    pub(super) fn opaque(self) -> Option<u32> {
        (self.opacity >= 1.0).then_some(self.rgb)
    }
}
