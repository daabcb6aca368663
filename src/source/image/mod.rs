//! Image files and films, read as bitmaps.

mod decode;
mod film;
mod layout;
mod signature;

pub use decode::{Decoded, check_size, decode};
pub use film::{Film, FilmDecoder, FilmHeader, film_refusal, set_film_opener};
pub use signature::{is_film, is_image};
