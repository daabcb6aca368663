//! The display file: the program that a display processor runs to refresh the screen.

use std::sync::Arc;

use super::words::{InstructionSet, Loaded};
use crate::display::beam::Drive;
use crate::geometry::{Point, Screen};
use crate::picture::{Picture, Rgb};
use crate::support::diagnostic::{Origin, Result};

/// One instruction. In a subroutine, positions count from where the beam was at the call.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Instruction {
    /// Go there in the dark.
    Move(Point<Screen>),
    /// Draw a line to there.
    Line(Point<Screen>),
    /// Go there in the dark, and rest with the beam on.
    Point(Point<Screen>),
    /// Set the guns for what follows.
    Intensity(Guns),
    /// Run the subroutine at this address.
    Call(u32),
    /// Go back to the instruction after the call.
    Return,
    /// Go on at this address. A jump to 0 ends the refresh.
    Jump(u32),
}

/// How the beam is lit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Guns {
    pub levels: Rgb,
    pub defocused: bool,
    pub write_through: bool,
}

impl Guns {
    pub fn drive(self) -> Drive {
        Drive(self.levels.linear())
    }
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

/// A program for a display processor. Its addresses count instructions, from 0.
#[derive(Clone, Debug)]
pub struct DisplayFile(pub(super) Code);

#[derive(Clone, Debug)]
pub(super) enum Code {
    Compiled(Compiled),
    Loaded(Loaded),
}

/// One instruction, as a listing shows it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct ListingRow {
    /// Its place in the file, as in [`Cycle::addresses`](super::Cycle::addresses).
    pub address: u32,
    /// Its place in memory as that machine's programmers write it, which is how jumps name it.
    pub location: String,
    /// The words of a real machine, in octal or hexadecimal. Empty for a compiled plot.
    pub words: String,
    /// What it does.
    pub text: String,
    /// The line of the program that made it.
    pub origin: Origin,
    /// What the light pen reports for it.
    pub pick: u32,
}

impl DisplayFile {
    /// Reads the words of a real machine, which are loaded and started at address 0.
    pub fn load(set: InstructionSet, name: &str, bytes: &[u8]) -> Result<Self> {
        Loaded::new(set, name, bytes).map(|loaded| Self(Code::Loaded(loaded)))
    }

    /// The number of instructions.
    pub fn len(&self) -> usize {
        match &self.0 {
            Code::Compiled(compiled) => compiled.instructions.len(),
            Code::Loaded(loaded) => loaded.rows.len(),
        }
    }

    /// The file as it runs in one half of a blink. Only real words blink by themselves.
    pub fn blinking(self: Arc<Self>, is_off: bool) -> Arc<Self> {
        match &self.0 {
            Code::Loaded(loaded) if is_off => Arc::new(Self(Code::Loaded(loaded.blinked_off()))),
            _ => self,
        }
    }

    /// The memory that it takes: 16-bit words, two for a position and one for anything else.
    pub fn bytes(&self) -> usize {
        let size = |instruction: &Instruction| match instruction {
            Instruction::Move(_) | Instruction::Line(_) | Instruction::Point(_) => 4,
            _ => 2,
        };
        match &self.0 {
            Code::Compiled(compiled) => compiled.instructions.iter().map(size).sum(),
            Code::Loaded(loaded) => loaded.bytes,
        }
    }

    /// The instructions at these addresses. An address past the end gives nothing.
    pub fn listing(
        &self,
        addresses: impl IntoIterator<Item = u32>,
    ) -> impl Iterator<Item = ListingRow> {
        addresses.into_iter().filter_map(|address| match &self.0 {
            Code::Compiled(compiled) => compiled.row(address),
            Code::Loaded(loaded) => loaded.rows.get(address as usize).cloned(),
        })
    }

    /// What loaded words draw, in their own units, for the raster display and for other machines.
    /// A compiled file gives an empty picture: it came from one.
    pub fn picture(&self) -> Picture {
        match &self.0 {
            Code::Compiled(_) => Picture::default(),
            Code::Loaded(loaded) => loaded.drawing.picture(loaded.set.machine()),
        }
    }
}

impl Compiled {
    fn row(&self, address: u32) -> Option<ListingRow> {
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
            Instruction::Intensity(guns) => format!("intensity {guns}"),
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

impl std::fmt::Display for Guns {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.levels.0 {
            [r, g, b] if r == g && g == b => write!(f, "{r:.2}")?,
            _ => write!(f, "#{:06x}", self.levels.to_hex())?,
        }
        let flags = [(self.defocused, " defocused"), (self.write_through, " write-through")];
        flags.into_iter().filter(|&(set, _)| set).try_for_each(|(_, name)| f.write_str(name))
    }
}
