//! The lines that a program prints, on their way to whoever shows them.

use super::{Content, Source};
use crate::display::beam::Time;
use crate::emulator::Emulator;

/// If nobody takes the lines, the oldest are dropped beyond this many.
const MOST_LINES: usize = 100_000;

impl Source {
    /// Keeps what a program prints for its picture at `at`, which is about to be shown.
    pub(in crate::emulator) fn print_at(&mut self, at: Time) {
        if let Content::Program(_, runner) = &mut self.content {
            let lines = runner.printed(at);
            self.log.add_lines(&lines);
            self.printed.extend(lines);
            self.printed.drain(..self.printed.len().saturating_sub(MOST_LINES));
        }
    }
}

impl Emulator {
    /// The lines that a program has printed since this was last called. They are safe to show.
    ///
    /// A picture prints when an image of it is asked for, unless the one before printed the same.
    ///
    /// ```
    /// use beamrace::emulator::{Emulator, Setup, Source};
    ///
    /// let source = Source::program("a.dl", "print \"t is\" t")?;
    /// let mut emulator = Emulator::new(source, &[Setup::vector()])?;
    /// emulator.info(beamrace::Time::SECOND)?;
    /// assert_eq!(emulator.take_printed(), ["t is 1"]);
    /// # Ok::<(), beamrace::Diagnostic>(())
    /// ```
    pub fn take_printed(&mut self) -> Vec<String> {
        std::mem::take(&mut self.source.printed)
    }

    /// The last few lines that it has printed, among any warnings about what it fails to show.
    pub(crate) fn last_lines(&self) -> &[String] {
        &self.source.log.last_lines
    }
}
