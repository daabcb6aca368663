//! Exact coordinates between pixels.
//!
//! In floating point, ⅙ added six times is not 1, so a half would round up on one line and down on
//! the next, and a line started part of the way along would drift from the whole line.

use std::ops::AddAssign;

/// The number `whole + part / per`, with 0 ≤ `part` < `per`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fraction {
    pub whole: i128,
    pub part: i128,
    per: i128,
}

impl Fraction {
    /// `origin + delta · count / per`, where `count` is at most `per`, and `per` at most 2⁶⁴.
    /// A `per` of 0 belongs to a line of no length, which stays at `origin`.
    pub fn along(origin: i64, delta: i128, count: i128, per: i128) -> Self {
        let per = per.max(1);
        // The product may need all 128 bits, so its sign is kept apart.
        let product = delta.unsigned_abs() * count as u128;
        let (whole, part) = ((product / per as u128) as i128, (product % per as u128) as i128);
        let (whole, part) = (whole * delta.signum(), part * delta.signum());
        let borrow = i128::from(part < 0);
        Self { whole: i128::from(origin) + whole - borrow, part: part + borrow * per, per }
    }

    /// `delta / per`.
    pub fn ratio(delta: i128, per: i128) -> Self {
        Self::along(0, delta, 1, per)
    }

    /// The nearest whole number. Halves round up.
    pub fn round(self) -> i64 {
        (self.whole + i128::from(2 * self.part >= self.per)) as i64
    }

    #[inline]
    pub fn to_f64(self) -> f64 {
        self.whole as f64 + self.part as f64 / self.per as f64
    }
}

impl AddAssign for Fraction {
    /// Adds a fraction with the same denominator.
    fn add_assign(&mut self, other: Self) {
        let carry = i128::from(self.part + other.part >= self.per);
        self.whole += other.whole + carry;
        self.part += other.part - carry * self.per;
    }
}
