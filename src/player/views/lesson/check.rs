//! Going through every page of a lesson without a window, as `check` does.

use std::collections::BTreeSet;
use std::path::Path;

use super::{LessonOptions, LessonSet, embedded_view::EmbeddedView};
use crate::player::still::still;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::teaching::lesson::Page;
use crate::teaching::lesson::slide::{LEGIBLE, Slide, Stage};
use crate::ui::{Area, Typeface};

/// The smallest projector that a page should suit.
const PROJECTOR: Area = Area { x: 0.0, y: 0.0, width: 1024.0, height: 768.0 };
/// Each picture is tried at this size, which is enough to bring out its errors and warnings.
const TRIAL: [usize; 2] = [160, 60];

/// Gives the last error in the lesson `name`, and passes its warnings and other errors to `log`.
pub fn check_lesson(
    name: &Path,
    options: LessonOptions,
    log: &mut dyn FnMut(Diagnostic),
) -> Result<()> {
    let set = LessonSet::read(Some(name), options)?;
    let lesson = &set.lessons[0];
    lesson.warnings.iter().cloned().for_each(&mut *log);
    let mut errors = lesson.image_errors.clone();
    for (index, page) in lesson.pages.iter().enumerate() {
        let tried = EmbeddedView::open(&set, 0, index).and_then(|embedded| {
            let stage = embedded.as_ref().map_or(Stage::None, |embedded| embedded.stage);
            layout_warnings(&lesson.title, page, stage).into_iter().for_each(&mut *log);
            let Some(EmbeddedView { mut view, timing, .. }) = embedded else { return Ok(()) };
            still(view.as_mut(), &timing, TRIAL, log).map(drop)
        });
        // Pages that share a program share its error.
        errors.extend(tried.err().filter(|error| !errors.contains(error)));
    }
    let last = errors.pop();
    errors.into_iter().for_each(log);
    last.map_or(Ok(()), Err)
}

fn layout_warnings(title: &str, page: &Page, stage: Stage) -> Vec<Diagnostic> {
    let slide = Slide::new(page, stage, PROJECTOR);
    let mut warnings = Vec::new();
    let mut warn = |message: String, hint: &str| {
        warnings.push(page.line.blame(Diagnostic::warning(message).hint(hint), ""));
    };
    if slide.heading_share() < LEGIBLE {
        warn("this heading's type will be too small for a hall".into(), "shorten it");
    }
    if let sheets @ 2.. = slide.sheet_count() {
        let message = format!("at 1024 × 768 this page is shown in {sheets} parts");
        warn(message, "to choose where it breaks, start another page with `##`");
    }
    let texts = slide.words().map(|words| (words.face, words.text.as_str()));
    let texts = texts.chain([(Typeface::Bold, page.heading.as_str()), (Typeface::Sans, title)]);
    let unshown: BTreeSet<_> =
        texts.flat_map(|(face, text)| text.chars().filter(move |&it| !face.can_set(it))).collect();
    if !unshown.is_empty() {
        let first: String = unshown.into_iter().take(12).collect();
        let hint = "the type covers Latin, Greek, Cyrillic and most mathematical signs";
        warn(format!("this page has characters that cannot be shown: {first}"), hint);
    }
    warnings
}
