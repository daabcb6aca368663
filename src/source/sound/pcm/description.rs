//! Each container's way of saying how its samples are written. A compressed file gives nothing.

use super::encoding::Order::{BigEndian, LittleEndian};
use super::encoding::{Coding, Encoding, Order};

/// The bytes that a reader here is given, filled out with zeros.
pub type Fields = [u8; 40];

pub struct Description {
    pub encoding: Encoding,
    pub channels: u16,
    pub rate: u32,
}

/// WAV's `fmt ` chunk.
pub fn wave(fields: &Fields, order: Order) -> Option<Description> {
    let number = |at: usize, length: usize| order.number(&fields[at..at + length]);
    let channels = number(2, 2);
    let least_bytes = number(14, 2).div_ceil(8);
    // 24 bits may be kept in 32, which shows only in the size of a whole sample.
    let bytes = if least_bytes == 3 && number(12, 2) == 4 * channels { 4 } else { least_bytes };
    // The extensible form has its real tag further on.
    let tag = if number(0, 2) == 0xfffe { number(24, 2) } else { number(0, 2) };
    let coding = match tag {
        1 if bytes == 1 => Coding::Unsigned,
        1 => Coding::Signed,
        3 => Coding::Float,
        6 => Coding::ALaw,
        7 => Coding::MuLaw,
        _ => return None,
    };
    Some(Description {
        encoding: Encoding::new(coding, order, bytes)?,
        channels: channels as u16,
        rate: number(4, 4) as u32,
    })
}

/// AIFF's `COMM` chunk. In AIFF-C it ends with the name of a coding.
pub fn aiff(fields: &Fields, _: Order) -> Option<Description> {
    let number = |at: usize, length: usize| BigEndian.number(&fields[at..at + length]);
    let bytes = number(6, 2).div_ceil(8);
    let encoding = match &*fields[18..22].to_ascii_lowercase() {
        b"\0\0\0\0" | b"none" | b"twos" => Encoding::new(Coding::Signed, BigEndian, bytes),
        b"sowt" => Encoding::new(Coding::Signed, LittleEndian, bytes),
        b"in24" => Encoding::new(Coding::Signed, BigEndian, 3),
        b"in32" => Encoding::new(Coding::Signed, BigEndian, 4),
        b"raw " => Encoding::new(Coding::Unsigned, BigEndian, 1),
        b"fl32" => Encoding::new(Coding::Float, BigEndian, 4),
        b"fl64" => Encoding::new(Coding::Float, BigEndian, 8),
        b"ulaw" => Encoding::new(Coding::MuLaw, BigEndian, 1),
        b"alaw" => Encoding::new(Coding::ALaw, BigEndian, 1),
        _ => None,
    };
    // The rate is an 80-bit float: an exponent biased by 16383, then 64 bits with the point after the first.
    let rate = number(10, 8) as f64 * 2f64.powi(number(8, 2) as i32 - 16_383 - 63);
    Some(Description {
        encoding: encoding?,
        channels: number(0, 2) as u16,
        rate: rate.round() as u32,
    })
}

/// Core Audio's `desc` chunk.
pub fn core_audio(fields: &Fields, _: Order) -> Option<Description> {
    let number = |at: usize, length: usize| BigEndian.number(&fields[at..at + length]);
    let flags = number(12, 4);
    let channels = u16::try_from(number(24, 4)).ok()?;
    let coding = match &fields[8..12] {
        b"lpcm" if flags & 1 != 0 => Coding::Float,
        b"lpcm" => Coding::Signed,
        b"ulaw" => Coding::MuLaw,
        b"alaw" => Coding::ALaw,
        _ => return None,
    };
    let order = if flags & 2 == 0 { BigEndian } else { LittleEndian };
    let encoding = Encoding::new(coding, order, number(16, 4).checked_div(channels.into())?)?;
    Some(Description { encoding, channels, rate: f64::from_bits(number(0, 8)).round() as u32 })
}

/// The start of a Sun or NeXT file.
pub fn sun(fields: &Fields) -> Option<Description> {
    let number = |at: usize| BigEndian.number(&fields[at..at + 4]);
    let (coding, bytes) = match number(12) {
        1 => (Coding::MuLaw, 1),
        code @ 2..=5 => (Coding::Signed, code - 1),
        6 => (Coding::Float, 4),
        7 => (Coding::Float, 8),
        27 => (Coding::ALaw, 1),
        _ => return None,
    };
    let channels = u16::try_from(number(20)).ok()?;
    Some(Description {
        encoding: Encoding::new(coding, BigEndian, bytes)?,
        channels,
        rate: number(16) as u32,
    })
}
