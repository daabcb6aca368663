//! Files written: stills, films, and the care that keeps an old file whole until the new one is.

mod destination;
mod ffmpeg;
mod film;
mod gif;
mod litter;
mod palette;
mod pfm;
mod png;
mod rgb;
mod screenshot;
mod shooting;
mod slide;

pub use destination::{Destination, folder_of};
pub use film::{FilmFormat, Reel, write_film};
pub use pfm::write_pfm;
pub use png::write_png;
pub use screenshot::save_screenshot;
pub use shooting::Shooting;
pub use slide::{check_png_name, save_png};
