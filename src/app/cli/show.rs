//! `beamrace [SOURCE]`: the window.

use clap::Args;

use crate::app::audio::Microphone;
use crate::app::failure::Outcome;
use crate::app::window;
use crate::player::Launch;
use crate::player::options::{EmulatorOptions, WindowOptions};
use crate::support::files::Files;

#[derive(Args)]
pub struct Show {
    #[command(flatten)]
    window: WindowOptions,
    #[command(flatten)]
    emulator: EmulatorOptions,
}

impl Show {
    pub fn run(self) -> Outcome {
        let microphone = Microphone::open(&self.emulator.sound)?;
        let launch = Launch::of_source(self.window, self.emulator, Files::Disk);
        let view = launch.first_view(microphone.as_ref().map(Microphone::signal))?;
        let size = match launch.emulator.layout.single() {
            _ if view.is_lesson() => super::lesson::SIZE,
            Some(_) => [960, 768],
            None => [1360, 600],
        };
        window::show(launch, view, size, microphone)
    }
}
