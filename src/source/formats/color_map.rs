//! Turning ink on paper into light on a tube.

use crate::picture::Rgb;

/// How bright the faintest ink is made, against 1 for the boldest.
const FAINTEST: f32 = 0.45;
/// How much white is mixed into a pure colour. A tube with one gun shows it at (1 + this) / 2.
const PALLOR: f32 = 0.4;
/// The least level, on a tube with one gun, at which ink on dark paper is left as it is.
const BRIGHT_ENOUGH: f32 = 0.2;

/// How far `ink` stands out from `paper`, from 0 to 1.
pub fn contrast(ink: Rgb, paper: Rgb) -> f32 {
    (0..3).map(|gun| (ink.0[gun] - paper.0[gun]).abs()).fold(0.0, f32::max)
}

/// The light that stands for `ink`: of the same hue, and brighter the more it stands out.
pub fn from_ink(ink: Rgb, paper: Rgb) -> Rgb {
    if paper.grey() < ink.grey() && ink.grey() >= BRIGHT_ENOUGH {
        return ink;
    }
    let [r, g, b] = ink.0;
    let (least, greatest) = (r.min(g).min(b), r.max(g).max(b));
    let strength = FAINTEST + (1.0 - FAINTEST) * contrast(ink, paper);
    // Greys stay white, and ink with half the full chroma counts as a pure colour.
    let tint = (1.0 - PALLOR) / (greatest - least).max(0.5);
    Rgb(ink.0.map(|level| strength * (1.0 - tint * (greatest - level))))
}

/// The ink that stands for `light` on white paper: of the same hue, with white turned to black.
pub fn to_ink(light: Rgb) -> Rgb {
    let [r, g, b] = light.0;
    let shift = 1.0 - r.min(g).min(b) - r.max(g).max(b);
    Rgb(light.0.map(|level| level + shift))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn black_ink_becomes_white_light_and_back() {
        assert_eq!(from_ink(Rgb::BLACK, Rgb::WHITE), Rgb::WHITE);
        assert_eq!(to_ink(Rgb::WHITE), Rgb::BLACK);
    }

    #[test]
    fn dark_colours_keep_their_hue_and_are_bright_with_one_gun() {
        for (hex, gun) in [(0x800000, 0), (0x006400, 1), (0x0000ff, 2), (0x000030, 2)] {
            let light = from_ink(Rgb::from_hex(hex), Rgb::WHITE);
            assert!(light.grey() > 0.69, "{hex:06x} gives {light:?}");
            assert!(light.0[gun] > light.0[(gun + 1) % 3]);
        }
    }

    #[test]
    fn a_pale_grid_is_dimmer_than_the_curve_on_it() {
        let grid = from_ink(Rgb::from_hex(0xdddddd), Rgb::WHITE).grey();
        assert!((FAINTEST..0.6).contains(&grid));
    }

    #[test]
    fn ink_on_dark_paper_is_light_already() {
        let amber = Rgb::from_hex(0xffb000);
        assert_eq!(from_ink(amber, Rgb::BLACK), amber);
    }
}
