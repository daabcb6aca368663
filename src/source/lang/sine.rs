//! Sine and cosine of degrees: a table of whole degrees, and a short series for the rest.
//!
//! With δ at most half a degree, sin(n + δ) = sin n + (sin n · (cos δ − 1) + cos n · sin δ).
//! That has no branch to mispredict, is exact at right angles, and is the same on every platform.

use std::f64::consts::PI;

/// The sine of each whole degree, for a turn and a quarter.
static SINES: [f64; 450] = {
    let mut table = [0.0; 450];
    let mut degree = 0;
    while degree < table.len() {
        let in_half_turn = degree % 180;
        let sine =
            first_quadrant(if in_half_turn > 90 { 180 - in_half_turn } else { in_half_turn });
        table[degree] = if degree % 360 > 180 { -sine } else { sine };
        degree += 1;
    }
    table
};

/// By Taylor's series, summed from its smallest term.
const fn first_quadrant(degree: usize) -> f64 {
    let x = degree as f64 * PI / 180.0;
    let (mut sum, mut power) = (1.0, 27.0);
    while power > 1.0 {
        sum = 1.0 - sum * x * x / (power * (power - 1.0));
        power -= 2.0;
    }
    match degree {
        30 => 0.5,
        90 => 1.0,
        _ => x * sum,
    }
}

/// The sine and cosine of `degrees`.
#[inline(always)]
pub fn sin_cos(degrees: f64) -> (f64, f64) {
    // Adding 1.5 × 2⁵² rounds to a whole number, and leaves that number in the low bits.
    const ROUNDER: f64 = 6_755_399_441_055_744.0;
    const WHOLE_TURNS: u32 = 360 << 22;
    let degrees = if degrees.abs() < 1e9 { degrees } else { degrees % 360.0 };
    let rounded = degrees + ROUNDER;
    let nearest = ((rounded.to_bits() as u32).wrapping_add(WHOLE_TURNS) % 360) as usize;
    let delta = (degrees - (rounded - ROUNDER)) * (PI / 180.0);
    let square = delta * delta;
    let sin_delta = delta + delta * square * (square * (1.0 / 120.0) - 1.0 / 6.0);
    let cos_less_one = square * (square * (1.0 / 24.0 - square * (1.0 / 720.0)) - 0.5);
    let (sin, cos) = (SINES[nearest], SINES[nearest + 90]);
    (sin + (sin * cos_less_one + cos * sin_delta), cos + (cos * cos_less_one - sin * sin_delta))
}

pub fn tan(degrees: f64) -> f64 {
    let (sin, cos) = sin_cos(degrees);
    sin / cos
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Degrees;

    fn sin(degrees: f64) -> f64 {
        sin_cos(degrees).0
    }

    fn cos(degrees: f64) -> f64 {
        sin_cos(degrees).1
    }

    #[test]
    fn it_agrees_with_the_standard_library_to_fifteen_places() {
        for scale in [1e-4, 0.0371, 7.77, 123_456.7, 1e11] {
            for angle in (-10_000..10_000).map(|step| f64::from(step) * scale) {
                let (exact_sin, exact_cos) = Degrees(angle % 360.0).sin_cos();
                assert!((sin(angle) - exact_sin).abs() < 1e-15, "sin {angle}");
                assert!((cos(angle) - exact_cos).abs() < 1e-15, "cos {angle}");
            }
        }
    }

    #[test]
    fn it_is_exact_where_the_value_is_rational() {
        assert_eq!(
            [0.0, 30.0, 90.0, 180.0, -90.0, 720.0].map(sin),
            [0.0, 0.5, 1.0, 0.0, -1.0, 0.0]
        );
        assert_eq!([90.0, 60.0, -180.0].map(cos), [0.0, 0.5, -1.0]);
        assert_eq!(tan(45.0), 1.0);
        assert!(sin(f64::INFINITY).is_nan());
    }
}
