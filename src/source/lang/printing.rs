//! What `print` writes, from the run that makes it to the caller who shows it.
//!
//! A program is run many times for one image, and in any order. So each run keeps its own lines,
//! and only those of the pictures that are asked for by their time are passed on.

use std::collections::BTreeMap;

use crate::support::diagnostic::printable;

/// The most that one picture prints, and that waits to be passed on.
const MOST_BYTES: usize = 1 << 20;
const CUT_SHORT: &str = "… (more was printed than can be shown)";

/// The lines of one picture.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Printout {
    pub lines: Vec<String>,
    bytes: usize,
}

impl Printout {
    pub fn add(&mut self, text: &str) {
        for line in text.split('\n') {
            if self.bytes > MOST_BYTES {
                return;
            }
            // A line counts for its place in the list as well as for its letters.
            self.bytes += line.len() + 24;
            self.lines.push(if self.bytes > MOST_BYTES {
                CUT_SHORT.into()
            } else {
                printable(line)
            });
        }
    }
}

/// The printouts that have yet to be passed on, by the frame that made them.
#[derive(Default)]
pub struct PrintQueue {
    waiting: BTreeMap<u64, Printout>,
    bytes: usize,
    /// The first frame that has not been passed on.
    next: u64,
    last: Printout,
}

impl PrintQueue {
    /// Keeps the printout of a frame, in the place of any that an earlier run of it made.
    pub fn keep(&mut self, frame: u64, printout: Printout) {
        if frame < self.next {
            return;
        }
        self.bytes -= self.waiting.remove(&frame).map_or(0, |old| old.bytes);
        if !printout.lines.is_empty() && self.bytes <= 2 * MOST_BYTES {
            self.bytes += printout.bytes;
            self.waiting.insert(frame, printout);
        }
    }

    /// Lets the frames from `frame` on be printed again, because time has gone back to it.
    pub fn rewind(&mut self, frame: u64) {
        if frame + 1 < self.next {
            self.next = frame;
        }
    }

    /// Passes on the lines of the frames up to `last`.
    pub fn take_until(&mut self, last: u64) -> Vec<String> {
        let later = self.waiting.split_off(&(last + 1));
        let mut all = Printout::default();
        for (frame, printout) in std::mem::replace(&mut self.waiting, later) {
            self.bytes -= printout.bytes;
            // The frames between printed nothing, so this is no repeat.
            if frame > self.next {
                self.last = Printout::default();
            }
            self.unless_repeated(printout).iter().for_each(|line| all.add(line));
            self.next = frame + 1;
        }
        if self.next <= last {
            (self.next, self.last) = (last + 1, Printout::default());
        }
        all.lines
    }

    /// The lines of a printout, or none if it is the same as the one before.
    pub fn unless_repeated(&mut self, printout: Printout) -> Vec<String> {
        if self.last == printout {
            return Vec::new();
        }
        self.last = printout;
        self.last.lines.clone()
    }
}
