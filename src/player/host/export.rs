//! What a page saves: the screen, the picture in another format, a handout, and a trace's table.

use std::io::Cursor;

use crate::display::beam::Time;
use crate::player::event::Request;
use crate::player::{Player, Synth};
use crate::source::formats::Format;
use crate::source::sound::{self, Rate, Sample};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::image::Image;
use crate::support::names::Named;
use crate::teaching::trace::Layout;

/// The formats of `convert`: an extension, and what it is for.
pub(super) const EXPORTS: [(&str, Format, &str); 9] = [
    ("svg", Format::Svg, "the strokes, for a report"),
    ("hpgl", Format::Hpgl, "for a pen plotter"),
    ("tek", Format::Tek, "for a Tektronix terminal"),
    ("ild", Format::Ilda, "for a laser projector"),
    ("wav", Format::Wav, "five seconds of X and Y, for an oscilloscope"),
    ("cvbs", Format::Cvbs, "a second of composite video, from a mode of 480i or 576i"),
    ("vt11", Format::Vt11, "the words of DEC's display processor"),
    ("dvg", Format::Dvg, "the words of Atari's vector generator"),
    ("dl", Format::Dl, "the strokes, as a program"),
];

const WAV_LENGTH: Time = Time::from_seconds(5.0);
const WAV_RATE: Rate = Rate(48_000);

impl Player {
    /// What is on show at this moment, as a file with this extension.
    pub(super) fn export(&mut self, extension: &str) -> Result<Vec<u8>> {
        if extension == "png" {
            return png(&self.screenshot()).map_err(|error| Diagnostic::error(error.to_string()));
        }
        if let Some(handout) = (extension == "pdf").then(|| self.view.lesson_handout()).flatten() {
            return handout;
        }
        let now = self.context.clock.now();
        let row = EXPORTS.iter().find(|row| row.0 == extension);
        let (Some(&(_, format, _)), Some(tubes)) = (row, self.view.tubes_mut()) else {
            return Err(Diagnostic::error(format!("this cannot be saved as .{extension}")));
        };
        if format == Format::Cvbs {
            let mut file = Vec::new();
            let mut write = |bytes: &[u8]| -> Result<()> {
                file.extend_from_slice(bytes);
                Ok(())
            };
            tubes.emulator.record(now..now + Time::SECOND, None, &mut write)?;
            return Ok(file);
        }
        if format != Format::Wav {
            return tubes.emulator.export(now, format);
        }
        let mut file = Cursor::new(Vec::new());
        let mut synth = Synth::new(None, None, WAV_RATE, 2);
        let fill = |span, block: &mut [Sample]| synth.fill(&mut tubes.emulator, span, block);
        sound::write_wav(&mut file, (WAV_RATE, 2), now..now + WAV_LENGTH, fill)?;
        Ok(file.into_inner())
    }

    /// The view at full scale, without the controls or any notice.
    fn screenshot(&mut self) -> Image {
        let scale = std::mem::replace(&mut self.context.scale, 1.0);
        let mut image = Image::default();
        self.wants_screenshot = true;
        self.draw(&mut image);
        self.context.scale = scale;
        let mut saves = self.context.requests.extract_if(.., |it| matches!(it, Request::Save(_)));
        if let Some(Request::Save(clean)) = saves.next() { clean } else { image }
    }

    /// The table of the trace that is on show, as `trace --as LAYOUT` prints it.
    pub(super) fn table_text(&self, layout: &str) -> Result<Vec<u8>> {
        let (Some(diagram), Some(layout)) = (self.view.diagram(), Layout::from_name(layout)) else {
            return Err(Diagnostic::error("there is no such table"));
        };
        let mut text = Vec::new();
        let written = diagram.trace().write(layout, &mut text);
        written.map(|()| text).map_err(|error| Diagnostic::error(error.to_string()))
    }
}

fn png(image: &Image) -> std::result::Result<Vec<u8>, png::EncodingError> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, image.width() as u32, image.height() as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_source_srgb(png::SrgbRenderingIntent::Perceptual);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&image.to_rgb())?;
    writer.finish().map(|()| file)
}
