//! How the level of one channel is written.

#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    LittleEndian,
    BigEndian,
}

impl Order {
    /// The unsigned number in up to eight bytes.
    pub fn number(self, bytes: &[u8]) -> u64 {
        let append = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        match self {
            Self::LittleEndian => bytes.iter().rev().fold(0, append),
            Self::BigEndian => bytes.iter().fold(0, append),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Coding {
    Signed,
    /// Zero is half way up the range.
    Unsigned,
    Float,
    /// The telephone's logarithmic codes, of ITU-T G.711: a sign, 3 bits of exponent and 4 of mantissa.
    MuLaw,
    ALaw,
}

#[derive(Clone, Copy)]
pub struct Encoding {
    coding: Coding,
    order: Order,
    pub bytes: usize,
}

impl Encoding {
    /// Gives nothing for a size that the coding cannot have.
    pub fn new(coding: Coding, order: Order, bytes: u64) -> Option<Self> {
        let bytes = match (coding, bytes) {
            (Coding::MuLaw | Coding::ALaw, _) => 1,
            (Coding::Float, 4 | 8) | (Coding::Signed | Coding::Unsigned, 1..=8) => bytes as usize,
            _ => return None,
        };
        Some(Self { coding, order, bytes })
    }

    /// From −1 to 1.
    pub fn level(self, bytes: &[u8]) -> f32 {
        let bits = self.order.number(bytes);
        // With its top bit moved to the top, an integer of any size has the same full scale.
        let aligned = bits << (64 - 8 * self.bytes);
        let share = |aligned: u64| aligned as i64 as f32 / -(i64::MIN as f32);
        let parts = |code: u64| (code >> 4 & 7, code & 15);
        let signed = |size: u64| size as f32 / if bits & 0x80 == 0 { -32_768.0 } else { 32_768.0 };
        match self.coding {
            Coding::Signed => share(aligned),
            Coding::Unsigned => share(aligned ^ 1 << 63),
            Coding::Float if self.bytes == 4 => f32::from_bits(bits as u32),
            Coding::Float => f64::from_bits(bits) as f32,
            Coding::MuLaw => {
                let (exponent, mantissa) = parts(!bits);
                signed(((8 * mantissa + 132) << exponent) - 132)
            }
            Coding::ALaw => match parts(bits ^ 0x55) {
                (0, mantissa) => signed(16 * mantissa + 8),
                (exponent, mantissa) => signed((16 * mantissa + 264) << (exponent - 1)),
            },
        }
    }
}
