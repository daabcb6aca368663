//! Going through every page of a lesson without a window, as `check` does.

use std::path::Path;

use super::{Leaf, LessonSet, embedded_view::EmbeddedView};
use crate::app::terminal::say;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::teaching::lesson::slide::{Slide, Stage};
use crate::ui::Area;

/// The smallest projector that a page should suit.
const PROJECTOR: Area = Area { x: 0.0, y: 0.0, width: 1024.0, height: 768.0 };
/// Type below this share of its full size is too small for a hall.
const LEGIBLE: f32 = 0.75;
/// Each picture is tried at this size, which is enough to bring out its errors and warnings.
const TRIAL: [usize; 2] = [160, 60];

/// Gives the first error in the lesson `name`, and tells the user of the warnings before it.
pub fn check_lesson(name: &Path, reads_anywhere: bool) -> Result<()> {
    let set = LessonSet::open(Some(name), reads_anywhere)?;
    for leaf in set.leaves() {
        let Leaf::Page { lesson, page } = leaf else { continue };
        let embedded = EmbeddedView::open(&set, lesson, page)?;
        let page = &set.lessons[lesson].pages[page];
        let stage = embedded.as_ref().map_or(Stage::None, |embedded| embedded.stage);
        if Slide::new(page, stage, PROJECTOR).legibility() < LEGIBLE {
            let warning = Diagnostic::warning("this page's type will be too small for a hall");
            say(page.line.blame(warning.hint("shorten its heading or text, or split it"), ""));
        }
        if let Some(EmbeddedView { mut view, timing, .. }) = embedded {
            timing.still(view.as_mut(), TRIAL)?;
        }
    }
    Ok(())
}
