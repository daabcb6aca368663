//! Making a handout of the open lessons, with a still of each page's live part.

use std::ops::Range;

use super::embedded_view::EmbeddedView;
use super::{Leaf, LessonView};
use crate::player::still::still;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::teaching::lesson::contents;
use crate::teaching::lesson::handout::{Handout, Still};
use crate::teaching::lesson::slide::Stage;

/// The pixels of a picture, which come to about 200 to the inch on paper.
const NARROW: [usize; 2] = [880, 720];
const WIDE: [usize; 2] = [1280, 720];

impl LessonView {
    /// A PDF file of the leaves with these indices. Warnings go to `log`.
    pub fn handout(
        &mut self,
        places: Range<usize>,
        log: &mut dyn FnMut(Diagnostic),
    ) -> Result<Vec<u8>> {
        self.set.take_warnings().into_iter().for_each(&mut *log);
        let mut handout = Handout::new(match &self.set.lessons[..] {
            [lesson] => &lesson.title,
            _ => contents::TITLE,
        });
        for place in places.clone() {
            self.open_at(place)?;
            let Leaf::Page { lesson, page } = self.leaf() else {
                handout.add_contents(&self.set.lessons);
                continue;
            };
            let still = self.handout_still(log)?;
            let lesson = &self.set.lessons[lesson];
            if page == 0 || place == places.start {
                handout.start_lesson(lesson);
            }
            handout.add_page(page + 1, &lesson.pages[page], still);
        }
        handout.finish()
    }

    fn handout_still(&mut self, log: &mut dyn FnMut(Diagnostic)) -> Result<Still> {
        let blocks = self.embedded.as_ref().map(EmbeddedView::blocks).unwrap_or_default();
        let timing = self.timing();
        let Some(EmbeddedView { view, stage, .. }) = &mut self.embedded else {
            return Ok(Still::default());
        };
        let size = if *stage == Stage::Narrow { NARROW } else { WIDE };
        Ok(Still { picture: Some(still(view.as_mut(), &timing, size, log)?), blocks })
    }
}
