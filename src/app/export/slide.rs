//! A diagram or a lesson's page, as a PNG under the name that the user gave.

use std::io::{self, IsTerminal};
use std::path::Path;

use super::{Destination, write_png};
use crate::app::failure::{Failure, Outcome};
use crate::support::image::Image;

/// Refuses a name that promises something other than a PNG.
pub fn check_png_name(name: &Path) -> Outcome {
    if name == "-" && io::stdout().is_terminal() {
        return Err(Failure::usage("images are not for a terminal", "give -o a file"));
    }
    if name.extension().is_some_and(|it| it.eq_ignore_ascii_case("png"))
        || Destination::is_stream(name)
    {
        return Ok(());
    }
    Err(Failure::usage(
        format!("`{}` would be a PNG image", name.display()),
        "end its name in .png",
    ))
}

pub fn save_png(name: &Path, image: &Image) -> Outcome {
    let destination = Destination::open(name)?;
    destination.write(|out| write_png(out, image))?;
    destination.finish()
}
