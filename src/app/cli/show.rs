//! `beamrace [SOURCE]`: the window.

use clap::Args;

use super::lesson::Lesson;
use crate::app::failure::Outcome;
use crate::app::window::WindowOptions;
use crate::player::views::{EmulatorOptions, EmulatorView, LessonSet};

#[derive(Args)]
pub struct Show {
    #[command(flatten)]
    window: WindowOptions,
    #[command(flatten)]
    viewer: EmulatorOptions,
}

impl Show {
    pub fn run(self) -> Outcome {
        if let Some(file) = self.viewer.source.as_deref().filter(|it| LessonSet::is_lesson(it)) {
            return Lesson::of(file, self.window).run();
        }
        let size = if self.viewer.layout.single().is_some() { [960, 768] } else { [1360, 600] };
        self.window.show(Box::new(EmulatorView::open(self.viewer, self.window.start())?), size)
    }
}
