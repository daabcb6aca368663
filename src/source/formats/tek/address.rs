//! Addresses: up to five bytes of five bits each, of which the unchanged ones may be left out.
//!
//! | byte   | top bits | carries                                 |
//! |--------|----------|-----------------------------------------|
//! | high y | 01       | bits 7–11 of y                          |
//! | extra  | 11       | bits 0–1 of y, then bits 0–1 of x       |
//! | low y  | 11       | bits 2–6 of y                           |
//! | high x | 01       | bits 7–11 of x; known by following low y |
//! | low x  | 10       | bits 2–6 of x; it ends the address      |

use crate::geometry::{Point, Rect};

/// The 4096 × 3120 addresses that are on the screen, each at the centre of its cell.
pub const SCREEN: Rect = Rect::new(-0.5, -0.5, 4095.5, 3119.5);

const HIGH: u8 = 0x20;
const LOW_X: u8 = 0x40;
const LOW_Y: u8 = 0x60;

/// The terminal's five registers, each of which keeps its value until a byte replaces it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Address {
    high_y: u8,
    extra: u8,
    low_y: u8,
    high_x: u8,
    low_x: u8,
    /// The top bits of the last byte, while an address is under way.
    previous: Option<u8>,
    has_low_y: bool,
}

impl Address {
    /// The registers that hold (x, y).
    pub fn new(x: u16, y: u16) -> Self {
        let five_bits = |value: u16, shift: u16| (value >> shift & 0x1f) as u8;
        Self {
            high_y: five_bits(y, 7),
            extra: five_bits((y & 3) << 2 | x & 3, 0),
            low_y: five_bits(y, 2),
            high_x: five_bits(x, 7),
            low_x: five_bits(x, 2),
            ..Self::default()
        }
    }

    /// Takes a byte from 0x20 to 0x7F, and gives the point when the address is complete.
    pub fn receive(&mut self, byte: u8) -> Option<Point> {
        let (tag, bits) = (byte & 0x60, byte & 0x1f);
        match tag {
            HIGH if self.has_low_y => self.high_x = bits,
            HIGH => self.high_y = bits,
            LOW_Y => {
                // Only a second byte of this kind shows that the first was the extra byte.
                if self.previous == Some(LOW_Y) {
                    self.extra = self.low_y;
                }
                (self.low_y, self.has_low_y) = (bits, true);
            }
            _ => {
                self.low_x = bits;
                self.restart();
                return Some(self.point());
            }
        }
        self.previous = Some(tag);
        None
    }

    /// Abandons an address that is under way.
    pub fn restart(&mut self) {
        (self.previous, self.has_low_y) = (None, false);
    }

    /// Whether some bytes of an address have come, but not its last.
    pub fn is_under_way(&self) -> bool {
        self.previous.is_some()
    }

    /// The fewest bytes that turn `old` into this address, or all five where there is none.
    ///
    /// An extra byte that is not zero is always sent, because some readers clear it otherwise.
    pub fn bytes_after(self, old: Option<Self>) -> impl Iterator<Item = u8> {
        let changed = |part: fn(Self) -> u8| old.is_none_or(|old| part(old) != part(self));
        let (extra, high_x) = (self.extra != 0 || changed(|a| a.extra), changed(|a| a.high_x));
        let bytes = [
            changed(|a| a.high_y).then_some(HIGH | self.high_y),
            extra.then_some(LOW_Y | self.extra),
            (extra || high_x || changed(|a| a.low_y)).then_some(LOW_Y | self.low_y),
            high_x.then_some(HIGH | self.high_x),
            Some(LOW_X | self.low_x),
        ];
        bytes.into_iter().flatten()
    }

    fn point(&self) -> Point {
        let join = |high, low, bits: u8| f64::from(high) * 128.0 + f64::from(low * 4 + (bits & 3));
        Point::new(
            join(self.high_x, self.low_x, self.extra),
            join(self.high_y, self.low_y, self.extra >> 2),
        )
    }
}
