//! When each page of a document, or frame of an animation, is up.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::FOREVER;
use crate::display::beam::Time;
use crate::emulator::Audience;
use crate::picture::Picture;
use crate::source::formats::Page;

/// The time to erase the screen and look at a page, and the time to draw one where no baud rate is given.
const LOOK: Time = Time::from_seconds(3.5);
const DRAW: Time = Time::from_seconds(3.0);
/// A start bit, eight bits and a stop bit.
const BITS_FOR_A_BYTE: f64 = 10.0;

/// Frames that are kept once drawn, since the phosphor looks back over the last few again and again.
const REMEMBERED: usize = 64;

pub(super) struct Pages {
    pages: Vec<Page>,
    /// The one page that was asked for.
    chosen: Option<usize>,
    /// When each gives way to the next.
    ends: Vec<Time>,
    /// The pictures last asked for, newest first, each with its index.
    recent: VecDeque<(usize, Arc<Picture>)>,
}

impl Pages {
    /// There must be at least one page.
    pub fn new(pages: Vec<Page>, chosen: Option<usize>) -> Self {
        let mut pages = Self { pages, chosen, ends: Vec::new(), recent: VecDeque::new() };
        pages.pace(Audience::Still, None);
        pages
    }

    pub fn is_animation(&self) -> bool {
        self.chosen.is_none() && self.pages.len() > 1 && self.pages[0].duration.is_some()
    }

    pub fn count(&self) -> usize {
        if self.is_animation() { 1 } else { self.pages.len() }
    }

    /// An animation loops. Pages are turned until the last, which is all that a still shows.
    pub fn pace(&mut self, audience: Audience, baud: Option<f64>) {
        let last = self.chosen.unwrap_or(self.pages.len() - 1);
        let is_animation = self.is_animation();
        let turns = self.chosen.is_none() && (audience != Audience::Still || baud.is_some());
        let sending = |page: &Page| {
            baud.map(|baud| Time::from_seconds(page.bytes as f64 * BITS_FOR_A_BYTE / baud))
        };
        let duration = |(index, page): (usize, &Page)| match page.duration {
            Some(duration) if is_animation => duration.max(Time::from_picos(1)),
            _ if index >= last => FOREVER,
            _ if turns => sending(page).unwrap_or(DRAW) + LOOK,
            _ => Time::ZERO,
        };
        let running_total = |total: &mut Time, duration: Time| {
            *total = (*total + duration).min(FOREVER);
            Some(*total)
        };
        self.ends =
            self.pages.iter().enumerate().map(duration).scan(Time::ZERO, running_total).collect();
    }

    pub fn index_at(&self, at: Time) -> usize {
        let round = self.ends[self.ends.len() - 1];
        let at = at - round * at.periods(round);
        self.ends.partition_point(|&end| end <= at)
    }

    pub fn picture(&mut self, at: Time) -> Arc<Picture> {
        let index = self.index_at(at);
        if let Some((_, picture)) = self.recent.iter().find(|(own, _)| *own == index) {
            return picture.clone();
        }
        self.recent.truncate(REMEMBERED - 1);
        self.recent.push_front((index, self.pages[index].picture()));
        self.recent[0].1.clone()
    }

    /// All the pages, if there are several and none has been chosen.
    pub fn several(&self) -> Option<&[Page]> {
        (self.chosen.is_none() && self.pages.len() > 1).then_some(&self.pages)
    }

    /// The bytes of the file that make the page at `at`.
    pub fn bytes(&self, at: Time) -> u64 {
        self.pages[self.index_at(at)].bytes
    }

    /// The time for which the page at `at` is up.
    pub fn span_at(&self, at: Time) -> Range<Time> {
        let index = self.index_at(at);
        self.ends[..index].last().copied().unwrap_or_default()..self.ends[index]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn three(duration: Option<Time>, chosen: Option<usize>) -> Pages {
        let mut page = Page::new(Picture::default(), 1200);
        page.duration = duration;
        Pages::new(vec![page; 3], chosen)
    }

    fn shown(pages: &Pages, seconds: [f64; 4]) -> [usize; 4] {
        seconds.map(|seconds| pages.index_at(Time::from_seconds(seconds)))
    }

    #[test]
    fn a_still_shows_the_last_page_or_the_one_chosen() {
        assert_eq!(shown(&three(None, None), [0.0, 1.0, 10.0, 1e6]), [2; 4]);
        assert_eq!(shown(&three(None, Some(1)), [0.0, 1.0, 10.0, 1e6]), [1; 4]);
    }

    #[test]
    fn a_serial_line_turns_a_page_once_it_is_sent_and_seen() {
        let mut pages = three(None, None);
        pages.pace(Audience::Still, Some(1200.0));
        assert_eq!(shown(&pages, [0.0, 13.4, 13.6, 1e6]), [0, 0, 1, 2]);
    }

    #[test]
    fn an_animation_loops() {
        assert_eq!(shown(&three(Some(Time::SECOND), None), [0.5, 2.5, 3.5, 4.5]), [0, 2, 0, 1]);
    }
}
