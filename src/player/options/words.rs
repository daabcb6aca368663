//! Reading options from words that are no whole command line: a side's, a page's or a link's.

use std::ffi::OsString;

use clap::{Args, Command};

/// The options `T` that `words` give. A later one overrides an earlier.
pub fn parse<T: Args>(
    words: impl IntoIterator<Item = impl Into<OsString> + Clone>,
) -> Result<T, clap::Error> {
    let bare = Command::new("beamrace").no_binary_name(true).disable_help_flag(true);
    T::from_arg_matches(
        &T::augment_args(bare.args_override_self(true)).try_get_matches_from(words)?,
    )
}
