//! The command line's contract: what goes where, in what form, and with which exit status.

mod diagrams;
mod films;
mod lessons;
mod machine_programs;
mod mp4;
mod nothing_is_lost;
mod overlays;
mod reports;
mod stills;
mod usage;

/// A line across the middle of the screen, which draws no warning on either display.
const LINE: &str = "line 112 384 912 384\n";
/// A dot that crosses the screen in a second.
const MOVING: &str = "circle (100 + 800*t, 384) 60\n";
