//! The parameters of `PE`, HP-GL/2's polyline encoded in base 64 or base 32.
//!
//! A number's digits come least significant first. Each is sent as 63 + digit, but for the last,
//! which is sent as 191 + digit (in base 32, 95 + digit). The number's lowest bit is its sign.

/// What a run of bytes amounts to.
#[derive(Debug, PartialEq)]
pub enum Step {
    /// Take this pen.
    Pen(f64),
    /// Go to, or by, these coordinates.
    Move { x: f64, y: f64, pen_up: bool, absolute: bool },
}

/// Decodes one `PE` instruction.
#[derive(Debug, Default)]
pub struct Decoder {
    base_32: bool,
    fraction_bits: i32,
    /// The digits so far, and how many bits they fill.
    value: u64,
    bits: u32,
    /// `:` or `>`, where the next number is a pen or a count of fraction bits.
    flag: Option<u8>,
    x: Option<f64>,
    pen_up: bool,
    absolute: bool,
}

impl Decoder {
    pub fn receive(&mut self, byte: u8) -> Option<Step> {
        let (digit, is_last) = match (byte & 0x7f, self.base_32) {
            (low @ 63..=94, true) => (low - 63, false),
            (low @ 95..=126, true) => (low - 95, true),
            (low @ 63..=126, false) => (low - 63, byte >= 191),
            (flag, _) => {
                self.set_flag(flag);
                return None;
            }
        };
        // Digits beyond the range of a plotter's numbers are dropped.
        if self.bits < 36 {
            self.value |= u64::from(digit) << self.bits;
            self.bits += if self.base_32 { 5 } else { 6 };
        }
        is_last.then(|| self.end_number()).flatten()
    }

    fn set_flag(&mut self, flag: u8) {
        match flag {
            b':' | b'>' => self.flag = Some(flag),
            b'<' => self.pen_up = true,
            b'=' => self.absolute = true,
            b'7' => self.base_32 = true,
            _ => {}
        }
    }

    fn end_number(&mut self) -> Option<Step> {
        let size = (self.value >> 1) as f64;
        let number = if self.value & 1 == 0 { size } else { -size };
        (self.value, self.bits) = (0, 0);
        let coordinate = number / 2f64.powi(self.fraction_bits);
        match (self.flag.take(), self.x.take()) {
            (Some(b':'), _) => return Some(Step::Pen(number)),
            (Some(_), _) => self.fraction_bits = number.clamp(-26.0, 26.0) as i32,
            (None, None) => self.x = Some(coordinate),
            (None, Some(x)) => {
                let pen_up = std::mem::take(&mut self.pen_up);
                let absolute = std::mem::take(&mut self.absolute);
                return Some(Step::Move { x, y: coordinate, pen_up, absolute });
            }
        }
        None
    }
}
