//! The kinds of file, and the extensions that suggest them.

use std::path::Path;

use crate::support::names::named_enum;

named_enum! {
    /// A kind of file that can be shown.
    pub enum Format {
        /// A display-list program.
        Dl = "dl",
        /// What a Tektronix 4010 or 4014 terminal is sent.
        Tek = "tek",
        /// What an HP-GL or HP-GL/2 plotter is sent.
        Hpgl = "hpgl",
        /// Scalable Vector Graphics.
        Svg = "svg",
        /// The frames of a laser show.
        Ilda = "ilda",
        /// A Wavefront model.
        Obj = "obj",
        /// Two columns of numbers.
        Csv = "csv",
        /// Instruction words for the DEC VT11.
        Vt11 = "vt11",
        /// Instruction words for Atari's Digital Vector Generator.
        Dvg = "dvg",
        /// Any sound file.
        Wav = "wav",
    }
}

/// `.plt` is absent, because Tektronix and HP-GL files both use it.
const EXTENSIONS: &[(Format, &[&str])] = &[
    (Format::Dl, &["dl"]),
    (Format::Tek, &["tek", "4010", "4014"]),
    (Format::Hpgl, &["hpgl", "hpg", "hp", "hgl", "hp2", "hpgl2"]),
    (Format::Svg, &["svg"]),
    (Format::Ilda, &["ild", "ilda"]),
    (Format::Obj, &["obj"]),
    (Format::Csv, &["csv", "tsv"]),
    (Format::Vt11, &["vt11"]),
    (Format::Dvg, &["dvg"]),
    (Format::Wav, &["wav", "flac", "mp3", "ogg", "oga"]),
];

impl Format {
    /// The format that the extension of the file `name` stands for, in any letter case.
    pub fn from_extension(name: impl AsRef<Path>) -> Option<Self> {
        let extension = name.as_ref().extension()?;
        let is_listed = |list: &[&str]| list.iter().any(|e| extension.eq_ignore_ascii_case(e));
        EXTENSIONS.iter().find(|(_, list)| is_listed(list)).map(|&(format, _)| format)
    }

    /// Whether it can be drawn while it is still arriving.
    pub fn is_incremental(self) -> bool {
        matches!(self, Self::Tek | Self::Hpgl)
    }
}
