//! Numbers, read a byte at a time. Plotters take no exponent, but scripts write them.

/// The largest number that a plotter takes.
const LARGEST: f64 = (1 << 30) as f64;
/// Digits after the point beyond this many are dropped.
const MOST_DECIMALS: i32 = 12;

/// A number as far as it has been read.
#[derive(Debug, Default)]
pub struct Number {
    pub is_negative: bool,
    digits: Option<f64>,
    /// How many of them follow the point, once there is a point.
    decimals: Option<i32>,
    /// Its sign and its size, once there is one.
    exponent: Option<(i32, i32)>,
}

impl Number {
    /// Takes `byte` if it belongs to this number, and says whether it does.
    pub fn receive(&mut self, byte: u8) -> bool {
        match (byte, &mut self.exponent) {
            (b'0'..=b'9', Some((_, size))) => *size = (*size * 10 + i32::from(byte - b'0')).min(99),
            (b'0'..=b'9', None) if self.decimals == Some(MOST_DECIMALS) => {}
            (b'0'..=b'9', None) => {
                self.digits = Some(self.digits.unwrap_or(0.0) * 10.0 + f64::from(byte - b'0'));
                self.decimals = self.decimals.map(|decimals| decimals + 1);
            }
            (b'.', None) if self.decimals.is_none() => self.decimals = Some(0),
            _ => return false,
        }
        true
    }

    /// Takes the sign or the first digit after an `E`.
    pub fn begin_exponent(&mut self, byte: u8) {
        self.exponent = Some((if byte == b'-' { -1 } else { 1 }, 0));
        self.receive(byte);
    }

    /// Its value, if it has a digit.
    pub fn value(&self) -> Option<f64> {
        let power =
            self.exponent.map_or(0, |(sign, size)| sign * size) - self.decimals.unwrap_or(0);
        let size =
            (self.digits? * 10f64.powi(power.max(0)) / 10f64.powi(-power.min(0))).min(LARGEST);
        Some(if self.is_negative { -size } else { size })
    }
}
