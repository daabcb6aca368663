//! The textbook's instruction set, and a display file that is written in it.

use super::attributes::BeamAttributes;
use super::listing::ListingRow;
use crate::geometry::{Point, Screen};
use crate::support::diagnostic::Origin;

/// One instruction. In a subroutine, positions count from where the beam was at the call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Instruction {
    /// Go there in the dark.
    Move(Point<Screen>),
    /// Draw a line to there.
    Line(Point<Screen>),
    /// Go there in the dark, and rest with the beam on.
    Point(Point<Screen>),
    /// Set the intensity for what follows.
    Intensity(BeamAttributes),
    /// Run the subroutine at this address.
    Call(u32),
    /// Go back to the instruction after the call.
    Return,
    /// Go on at this address. A jump to 0 ends the refresh.
    Jump(u32),
}

/// Where the instructions from `address` to the next label came from.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Label {
    pub address: u32,
    pub origin: Origin,
    pub pick: u32,
}

/// A compiled plot: the main list, its jump back to the start, then the subroutines.
#[derive(Clone, Debug, Default)]
pub(super) struct Compiled {
    pub instructions: Vec<Instruction>,
    pub labels: Vec<Label>,
    /// The address of the first subroutine.
    pub subroutines: u32,
    /// Where the last stroke leaves the beam.
    pub rest: Point<Screen>,
    /// The vertices that one refresh visits.
    pub vertices: usize,
    /// The machine's units across and up, for the listing.
    pub units: [f64; 2],
}

impl Compiled {
    /// The instruction at `address`, as a listing shows it.
    pub fn row(&self, address: u32) -> Option<ListingRow> {
        let position = |Point { x, y, .. }: Point<Screen>| {
            let [x, y] = [x * self.units[0], y * self.units[1]];
            let [x, y] = [x, y].map(|units| (units * 10.0).round() / 10.0 + 0.0);
            match address < self.subroutines {
                true => format!("{x}, {y}"),
                false => format!("{x:+}, {y:+}"),
            }
        };
        let text = match *self.instructions.get(address as usize)? {
            Instruction::Move(to) => format!("move {}", position(to)),
            Instruction::Line(to) => format!("line {}", position(to)),
            Instruction::Point(at) => format!("point {}", position(at)),
            Instruction::Intensity(attributes) => format!("intensity {attributes}"),
            Instruction::Call(target) => format!("call {target:04}"),
            Instruction::Return => "return".to_owned(),
            Instruction::Jump(target) => format!("jump {target:04}"),
        };
        let earlier = self.labels.partition_point(|label| label.address <= address);
        let Label { origin, pick, .. } = self.labels[..earlier].last().copied().unwrap_or_default();
        let location = format!("{address:04}");
        Some(ListingRow { address, location, words: String::new(), text, origin, pick })
    }
}
