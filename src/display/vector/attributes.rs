//! The attributes that an intensity instruction sets.

use crate::display::beam::Drive;
use crate::picture::Rgb;

/// How the beam is lit.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct BeamAttributes {
    pub levels: Rgb,
    pub defocused: bool,
    pub write_through: bool,
}

impl BeamAttributes {
    pub fn drive(self) -> Drive {
        Drive(self.levels.linear())
    }
}

impl std::fmt::Display for BeamAttributes {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.levels.0 {
            [r, g, b] if r == g && g == b => write!(f, "{r:.2}")?,
            _ => write!(f, "#{:06x}", self.levels.to_hex())?,
        }
        let flags = [(self.defocused, " defocused"), (self.write_through, " write-through")];
        flags.into_iter().filter(|&(set, _)| set).try_for_each(|(_, name)| f.write_str(name))
    }
}
