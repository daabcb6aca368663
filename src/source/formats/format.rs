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
        /// A table of numbers.
        Csv = "csv",
        /// Instruction words for the DEC VT11.
        Vt11 = "vt11",
        /// Instruction words for Atari's Digital Vector Generator.
        Dvg = "dvg",
        /// Any sound file.
        Wav = "wav",
        /// A PNG, JPEG, GIF, BMP, WebP or PNM image, still or animated.
        Image = "image",
        /// A film that ffmpeg reads.
        Video = "video",
        /// The samples of a composite television signal.
        Cvbs = "cvbs",
    }
}

/// `.plt` is absent, because Tektronix and HP-GL files both use it.
#[rustfmt::skip]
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
    (Format::Wav, &["wav", "flac", "mp3", "ogg", "oga", "aiff", "aif", "aifc", "caf", "au", "w64"]),
    (Format::Image, &["png", "apng", "jpg", "jpeg", "jpe", "jfif", "gif", "bmp", "webp", "pnm", "pbm", "pgm", "ppm", "pam"]),
    (Format::Video, &["mp4", "m4v", "mov", "3gp", "mkv", "webm", "avi", "mpg", "mpeg", "vob", "ts", "mts", "m2ts", "flv", "ogv", "wmv", "dv", "mxf", "y4m"]),
    (Format::Cvbs, &["cvbs", "s16"]),
];

impl Format {
    /// The format that the extension of the file `name` stands for, in any letter case.
    pub fn from_extension(name: impl AsRef<Path>) -> Option<Self> {
        let extension = name.as_ref().extension()?;
        let is_listed = |list: &[&str]| list.iter().any(|e| extension.eq_ignore_ascii_case(e));
        EXTENSIONS.iter().find(|(_, list)| is_listed(list)).map(|&(format, _)| format)
    }

    /// The extensions that stand for it.
    pub(crate) fn extensions(self) -> &'static [&'static str] {
        EXTENSIONS.iter().find(|(format, _)| *format == self).map_or(&[], |(_, list)| list)
    }

    /// Whether it can be drawn while it is still arriving.
    pub fn is_incremental(self) -> bool {
        matches!(self, Self::Tek | Self::Hpgl)
    }
}
