//! What every reader of a sound file does.

use std::ops::Range;

use super::Rate;
use super::sample_window::SampleWindow;

/// Samples in a second. The highest is twice that of the fastest converters.
pub const RATES: Range<u32> = 1..1_536_001;

/// What is known of a file once it is open.
#[derive(Clone)]
pub struct Header {
    pub format: &'static str,
    pub rate: Rate,
    pub channels: usize,
    /// The samples that are really there.
    pub length: i64,
    /// Whether it promises more than those.
    pub is_truncated: bool,
    /// What else is wrong with it.
    pub damage: Option<&'static str>,
    pub bytes: u64,
}

pub trait Decoder: Send {
    /// Brings these samples into `window`, as far as the file has them.
    fn fill(&mut self, window: &mut SampleWindow, wanted: Range<i64>);
}
