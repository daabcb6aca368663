//! The words under a tube: what the machine is, how fast it refreshes, and what that costs.

use super::{Buffering, Pane, Source};
use crate::display::beam::Time;
use crate::display::signal::{Connection, Timing};
use crate::picture::Display;
use crate::pipeline::{VectorFill, VectorImage};
use crate::support::names::Named;
use crate::tube::Mask;
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

/// What stands between two items of a line.
const DOT: &str = " · ";
const FIGURES: Paint = Paint::hex(0xb8c0cc);

pub(crate) struct Caption {
    name: String,
    figures: Vec<String>,
    /// Whether the list is too long to be refreshed without flicker.
    flickers: bool,
}

impl Caption {
    /// The height of a caption under a monitor in `area`, which is part of an image `whole` high.
    pub(super) fn height(area: Area, whole: usize) -> f32 {
        (0.1 * whole as f32).min(0.14 * area.width).min(0.19 * area.height).round()
    }

    pub fn draw(mut self, ink: &mut Ink, area: Area) {
        let area = Area { x: area.x + area.width * 0.02, width: area.width * 0.96, ..area };
        let (top, bottom) = area.split_top(area.height * 0.52);
        let style = |face, share: f32| Type::new(face, (area.height * share).round());
        ink.label(top, &self.name, style(Typeface::Bold, 0.33).aligned(Align::Centre));

        let paint = if self.flickers { Paint::ACCENT } else { FIGURES };
        let small = style(Typeface::Sans, 0.28).aligned(Align::Centre).painted(paint);
        // The second figure matters least, and goes before the type gets too small.
        if self.figures.len() > 3 && small.measure(&self.figures.join(DOT)) > 1.12 * area.width {
            self.figures.remove(1);
        }
        ink.label(bottom.split_top(area.height * 0.36).0, &self.figures.join(DOT), small);
    }
}

impl Pane {
    pub(crate) fn caption(&mut self, source: &mut Source, at: Time) -> Caption {
        let mut caption = match self.setup().display {
            Display::Raster => self.raster_caption(),
            Display::Vector => self.vector_caption(source, at),
        };
        for choice in self.choices() {
            caption.name += &format!("{DOT}{choice}");
        }
        caption
    }

    fn raster_caption(&self) -> Caption {
        let (mode, bits) = (&self.hardware.mode, self.hardware.bits);
        let sweeps = if mode.interlaced { "fields/s" } else { "Hz" };
        let figures = vec![
            format!("{:.2} {sweeps}", mode.field_rate().0),
            format!("{} × {} × {} bit", mode.width(), mode.height(), bits.count()),
            bytes_in_words(mode.buffer_bytes(bits)),
            match (mode.width() * mode.height()) as f64 * mode.frame_rate().0 {
                rate @ 1e6.. => format!("{:.1} Mpixel/s", rate / 1e6),
                rate => format!("{:.1} kpixel/s", rate / 1e3),
            },
        ];
        Caption { name: format!("Raster scan{DOT}{}", mode.name()), figures, flickers: false }
    }

    fn vector_caption(&mut self, source: &mut Source, at: Time) -> Caption {
        let machine = self.hardware.machine;
        let kind = if machine.storage { "Storage tube" } else { "Random scan" };
        let mut caption = Caption {
            name: format!("{kind}{DOT}{}", machine.name),
            figures: Vec::new(),
            flickers: false,
        };
        if let Some(signal) = source.signal().filter(|_| !machine.storage) {
            let sweep = if signal.channels == 1 { "against time" } else { "left is X, right is Y" };
            caption.figures = vec![format!("{} kHz", f64::from(signal.rate.0) / 1e3), sweep.into()];
        } else if machine.storage {
            let vectors =
                self.driver.frame(source, at).map_or(0, |drawing| drawing.cycle.lit_vectors);
            caption.figures = vec![
                "no refresh".into(),
                count(vectors, "vector"),
                "no memory but the screen".into(),
            ];
        } else if let Some((_, drawing)) =
            self.driver.running(source, (at - Time::from_picos(1)).max(Time::ZERO))
        {
            let cycle = &drawing.cycle;
            caption.flickers = super::info::flickers(cycle.period);
            caption.figures = vec![
                format!("{:.1} Hz", cycle.period.rate().0),
                count(cycle.lit_vectors, "vector"),
                bytes_in_words(drawing.file.bytes()),
                format!("{:.0} % load", 100.0 * cycle.busy.seconds() * machine.fastest_refresh.0),
            ];
        }
        caption
    }

    /// The television signal, and the receiver's knobs that are not centred.
    fn signal_choices(&self) -> Vec<Option<String>> {
        let (connection, knobs) = (self.hardware.connection, self.setup().receiver);
        let standard =
            Timing::of(&self.hardware.mode).ok().filter(|_| connection != Connection::Rgb);
        let Some(Timing { standard, .. }) = standard else { return Vec::new() };
        let path = match connection {
            Connection::Composite => format!("composite, {}", knobs.decoder.name()),
            _ => "S-Video".into(),
        };
        vec![
            Some(format!("{} {path}", standard.name)),
            (knobs.noise != 0.0).then(|| format!("noise {:.2}", knobs.noise)),
            (knobs.hue != 0.0).then(|| format!("hue {:.0}°", knobs.hue)),
            (knobs.saturation != 1.0).then(|| format!("saturation {:.2}", knobs.saturation)),
        ]
    }

    /// The phosphor, and whatever else may tell this pane from its neighbour.
    fn choices(&self) -> impl Iterator<Item = String> {
        let (setup, overrides) = (self.setup(), self.setup().overrides);
        let plain = |name: Option<&str>| name.map(String::from);
        let own = match setup.display {
            Display::Raster => vec![
                setup.bits.map(|bits| format!("{} bit", bits.count())),
                plain(overrides.line.map(Named::name)),
                plain(overrides.circle.map(Named::name)),
                plain(overrides.fill.map(Named::name)),
                overrides.dither.map(|method| format!("dither {}", method.name())),
                overrides.antialias.map(|method| format!("antialias {}", method.name())),
                plain((setup.buffering == Buffering::Single).then_some("single buffer")),
                (setup.mask != Mask::default()).then(|| format!("mask {}", setup.mask.name())),
            ],
            Display::Vector => vec![
                plain(setup.optimise.then_some("optimised")),
                plain((overrides.vector_fill == VectorFill::Hatch).then_some("hatched")),
                plain((overrides.vector_image == VectorImage::Scan).then_some("scanned")),
            ],
        };
        let shared = [
            plain(overrides.clip.map(Named::name)),
            plain(overrides.polyclip.map(Named::name)),
            overrides.hidden.map(|method| format!("hidden {}", method.name())),
            setup.persistence.map(|time| format!("persistence {time}")),
            setup.shutter.map(|time| format!("shutter {time}")),
        ];
        let phosphor = Some(self.hardware.phosphor.name.to_uppercase());
        [phosphor].into_iter().chain(self.signal_choices()).chain(own).chain(shared).flatten()
    }
}

/// Paints the dark room in the parts of `area` above and below `tube`.
pub(super) fn darken_around(ink: &mut Ink, area: Area, tube: Area) {
    ink.fill(area.split_top(tube.y - area.y).0, Paint::ROOM);
    ink.fill(area.split_top(tube.bottom() - area.y).1, Paint::ROOM);
}

/// A size in three figures.
pub(crate) fn bytes_in_words(bytes: usize) -> String {
    match bytes as f64 {
        size @ 1e6.. => format!("{:.2} MB", size / 1e6),
        size @ 1e3.. => format!("{:.1} kB", size / 1e3),
        _ => format!("{bytes} bytes"),
    }
}

/// A number with its thousands set apart, and a noun that agrees with it.
pub(crate) fn count(number: usize, noun: &str) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    let plural = if number == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", groups.collect::<Vec<_>>().join(","))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_are_written_to_be_read_from_a_distance() {
        assert_eq!(
            [count(1, "vector"), count(1_200_034, "vector")],
            ["1 vector", "1,200,034 vectors"]
        );
        assert_eq!(
            [912, 43_200, 1_036_800].map(bytes_in_words),
            ["912 bytes", "43.2 kB", "1.04 MB"]
        );
    }
}
