//! Going through every page of a lesson without a window, as `check` does.

use std::path::Path;

use super::{Leaf, LessonOptions, LessonSet, embedded_view::EmbeddedView};
use crate::player::still::still;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::teaching::lesson::slide::{Slide, Stage};
use crate::ui::Area;

/// The smallest projector that a page should suit.
const PROJECTOR: Area = Area { x: 0.0, y: 0.0, width: 1024.0, height: 768.0 };
/// Type below this share of its full size is too small for a hall.
const LEGIBLE: f32 = 0.75;
/// Each picture is tried at this size, which is enough to bring out its errors and warnings.
const TRIAL: [usize; 2] = [160, 60];

/// Gives the first error in the lesson `name`, and passes the warnings before it to `log`.
pub fn check_lesson(
    name: &Path,
    options: LessonOptions,
    log: &mut dyn FnMut(Diagnostic),
) -> Result<()> {
    let set = LessonSet::open(Some(name), options)?;
    for leaf in set.leaves() {
        let Leaf::Page { lesson, page } = leaf else { continue };
        let embedded = EmbeddedView::open(&set, lesson, page)?;
        let page = &set.lessons[lesson].pages[page];
        let stage = embedded.as_ref().map_or(Stage::None, |embedded| embedded.stage);
        if Slide::new(page, stage, PROJECTOR).legibility() < LEGIBLE {
            let warning = Diagnostic::warning("this page's type will be too small for a hall");
            log(page.line.blame(warning.hint("shorten its heading or text, or split it"), ""));
        }
        if let Some(EmbeddedView { mut view, timing, .. }) = embedded {
            still(view.as_mut(), &timing, TRIAL, log)?;
        }
    }
    Ok(())
}
