//! Files written: stills, films, and the care that keeps an old file whole until the new one is.

mod destination;
mod ffmpeg;
mod film;
mod gif;
mod h264;
mod pfm;
mod png;
mod rgb;
mod schedule;
mod screenshot;
mod slide;
mod temp_guard;

pub use destination::Destination;
pub use film::{FilmFormat, VideoParams, write_film};
pub use pfm::write_pfm;
pub use png::write_png;
pub use schedule::FrameSchedule;
pub use screenshot::save_screenshot;
pub use slide::{check_png_name, save_png};
