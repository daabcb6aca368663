//! The serial line that feeds a terminal: a vector cannot start until its bytes have arrived.

use super::generator::{HOME, coincide};
use super::instruction::{Compiled, Instruction};
use crate::display::beam::Time;
use crate::geometry::{Point, Screen};

/// A start bit, seven data bits, a parity bit and a stop bit.
const BITS_IN_A_BYTE: f64 = 10.0;

/// Counts the bytes of the Tektronix encoding, which leaves out those that have not changed.
pub(super) struct SerialLine {
    /// The time that each counted byte stands for.
    seconds_a_byte: f64,
    bytes: u64,
    beam: Point<Screen>,
    /// High y, the 4014's extra byte, low y and high x, as last sent.
    sent: Option<[u32; 4]>,
}

impl SerialLine {
    /// A line that is to carry `file`. Where that came in so many `bytes`, it takes their time:
    /// a character or a dashed line is many strokes but few bytes, and padding is none.
    pub fn new(baud: f64, file: &Compiled, bytes: Option<u64>) -> Self {
        let idle = |seconds_a_byte| Self { seconds_a_byte, bytes: 0, beam: HOME, sent: None };
        let share = bytes.map_or(1.0, |bytes| {
            let mut trial = idle(0.0);
            file.instructions.iter().for_each(|&instruction| trial.send(instruction));
            bytes as f64 / trial.bytes.max(1) as f64
        });
        idle(share * BITS_IN_A_BYTE / baud)
    }

    /// When the last byte so far has arrived.
    pub fn arrival(&self) -> Time {
        Time::from_seconds(self.bytes as f64 * self.seconds_a_byte).min(Time::MAX)
    }

    /// Sends an address, after the control character that makes it a dark move or a point.
    pub fn send(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Move(to) if coincide(self.beam, to) => {}
            Instruction::Line(to) => self.address(to),
            Instruction::Move(to) | Instruction::Point(to) => {
                self.bytes += 1;
                self.address(to);
            }
            _ => {}
        }
    }

    fn address(&mut self, point: Point<Screen>) {
        self.beam = point;
        let [x, y] = [point.x * 4096.0, point.y * 3120.0].map(|units| units.round() as u32);
        let parts = [y >> 7, (y & 3) << 2 | x & 3, y >> 2 & 31, x >> 7];
        let before = self.sent.replace(parts);
        let [high_y, extra, low_y, high_x] =
            std::array::from_fn(|part| before.is_none_or(|sent| sent[part] != parts[part]));
        // Low y tells the extra byte and high x from their look-alikes, and low x ends the address.
        let needed = [high_y, extra, low_y || extra || high_x, high_x, true];
        self.bytes += needed.into_iter().map(u64::from).sum::<u64>();
    }
}
