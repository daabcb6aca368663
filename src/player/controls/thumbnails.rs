//! The pictures on the menu's cards. They are drawn by the emulator itself, one in each frame.

use super::{Command, Widget};
use crate::display::beam::Time;
use crate::emulator::{Emulator, Loading, Setup, Source};
use crate::player::launch::Launch;
use crate::player::options::WindowOptions;
use crate::player::still::still;
use crate::player::views::LessonSet;
use crate::source::demos::DEMOS;
use crate::support::diagnostic::Result;
use crate::support::image::Image;
use crate::teaching::lesson::Lesson;
use crate::ui::{Ink, Paint};

/// A picture is drawn at least this wide and then reduced, since its layout needs room.
const LEAST_WIDTH: usize = 400;
/// The moment of a demo that is shown.
const MOMENT: Time = Time::from_seconds(1.5);

#[derive(Default)]
pub struct Thumbnails {
    made: Vec<(Command, Image)>,
    lessons: Vec<Lesson>,
    are_due: bool,
}

impl Thumbnails {
    /// The built-in lessons.
    pub fn lessons(&mut self) -> &[Lesson] {
        if self.lessons.is_empty() {
            let set = LessonSet::open(None, Default::default());
            self.lessons = set.map(|set| set.lessons).unwrap_or_default();
        }
        &self.lessons
    }

    /// Whether a card on show has yet to get its picture.
    pub fn are_due(&self) -> bool {
        self.are_due
    }

    fn find(&self, card: &Widget, em: f32) -> Option<&Image> {
        let place = card.picture_area(em).region();
        let fits = |image: &Image| [image.width(), image.height()] == [place.width, place.height];
        let found =
            self.made.iter().find(|(command, image)| Some(*command) == card.command && fits(image));
        found.map(|(_, image)| image)
    }

    /// Makes the first picture that `widgets` lack.
    pub fn make_next(&mut self, widgets: &[Widget], em: f32, launch: &Launch) {
        let is_card = |widget: &&Widget| {
            matches!(widget.command, Some(Command::Demo(_) | Command::Lesson(_)))
        };
        let lacking = widgets.iter().filter(is_card).find(|card| self.find(card, em).is_none());
        self.are_due = lacking.is_some();
        let Some((card, command)) = lacking.and_then(|card| Some((card, card.command?))) else {
            return;
        };
        let place = card.picture_area(em).region();
        let factor = LEAST_WIDTH.div_ceil(place.width.max(1)).min(3);
        let size = [place.width, place.height].map(|side| side * factor);
        let large = match command {
            _ if place.width.min(place.height) == 0 => None,
            Command::Demo(index) => demo(index, size).ok(),
            Command::Lesson(index) => lesson(index, size, launch).ok(),
            _ => None,
        };
        let image =
            large.map_or_else(|| Image::new(place.width, place.height), |it| reduced(&it, factor));
        self.made.retain(|(made, _)| *made != command);
        self.made.push((command, image));
    }

    pub fn draw(&self, ink: &mut Ink, card: &Widget, em: f32) {
        let place = card.picture_area(em);
        let Some(image) = self.find(card, em) else { return ink.fill(place, Paint::ROOM) };
        for (row, own) in ink.pixel_rows(place).zip(image.pixels().chunks(image.width().max(1))) {
            row.copy_from_slice(&own[..row.len()]);
        }
    }
}

/// The left half of the raster's picture, and the right half of the vector display's.
fn demo(index: usize, [width, height]: [usize; 2]) -> Result<Image> {
    let source = Source::demo(DEMOS[index].name, &Loading::default())?;
    let setups = [Setup::raster(), Setup::vector()].map(|setup| Setup { clean: true, ..setup });
    // Each screen has its usual shape, and is cropped to the card's.
    let side = width.max(height * 4 / 3);
    let mut both = Image::new(2 * side, height.max(side * 3 / 4));
    Emulator::new(source, &setups)?.render(MOMENT, &mut both)?;
    let (left, top) = ((side - width) / 2, (both.height() - height) / 2);
    let mut image = Image::new(width, height);
    for (index, pixel) in image.pixels_mut().iter_mut().enumerate() {
        let (x, y) = (index % width, index / width);
        *pixel = both.pixel(left + x + if 2 * x < width { 0 } else { side }, top + y);
    }
    Ok(image)
}

/// Its first page.
fn lesson(index: usize, size: [usize; 2], launch: &Launch) -> Result<Image> {
    let window = WindowOptions { size: None, ..launch.untimed().window };
    let mut view = launch.untimed().lesson_view(None)?;
    view.open_at(view.start_of(index))?;
    still(&mut view, &window, size, &mut drop)
}

/// Each pixel is the root mean square of a block, which is near to averaging its light.
fn reduced(large: &Image, factor: usize) -> Image {
    let width = large.width() / factor;
    let mut small = Image::new(width, large.height() / factor);
    for (index, pixel) in small.pixels_mut().iter_mut().enumerate() {
        let (left, top) = (index % width * factor, index / width * factor);
        let block =
            (0..factor * factor).map(|at| large.pixel(left + at % factor, top + at / factor));
        let gun = |shift: u32| {
            let squares: u32 = block.clone().map(|pixel| ((pixel >> shift) & 0xff).pow(2)).sum();
            (squares / (factor * factor) as u32).isqrt() << shift
        };
        *pixel = gun(16) | gun(8) | gun(0);
    }
    small
}
