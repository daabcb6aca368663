//! The picture at one moment, as a beam's path or in another program's format.

use super::hardware::Hardware;
use super::{Driver, Emulator, Setup};
use crate::display::beam::{BeamState, Drive, Path, Segment, Time};
use crate::display::vector::{self, InstructionSet};
use crate::picture::{Display, Picture};
use crate::pipeline::{self, Plot, Workstation};
use crate::source::formats::{self, Format, Page};
use crate::support::diagnostic::{Diagnostic, Result};

impl Emulator {
    /// The first pane's path over one refresh of the picture at `at`: on a raster, one whole frame.
    pub(crate) fn beam(&mut self, at: Time) -> Result<Path> {
        self.source.print_at(at);
        let (pane, mut path) = (&mut self.panes[0], Path::default());
        if let Driver::Raster(driver) = &mut pane.driver {
            driver.buffer(&mut self.source, at);
            path.from = driver.controller.path(0).from;
            for number in 0..driver.controller.mode().fields() as i64 {
                let (field, start) = (driver.controller.path(number), path.duration());
                path.segments.extend(
                    field
                        .segments
                        .iter()
                        .map(|segment| Segment { end: start + segment.end, ..*segment }),
                );
            }
        } else if let Some(pass) = self.source.signal_at(at, pane.hardware.machine) {
            path.clone_from(&pass.path);
        } else if let Some(drawing) = pane.driver.frame(&mut self.source, at) {
            path.clone_from(&drawing.cycle.path);
            if drawing.cycle.period > path.duration() {
                path.segments.push(Segment::new(
                    BeamState::Idle,
                    drawing.cycle.period,
                    path.end(),
                    Drive::OFF,
                ));
            }
        }
        self.source.take_error().map(|()| path)
    }

    /// The strokes of the picture at `at` on the first vector display, and the shape of its screen.
    pub(crate) fn plot(&mut self, at: Time) -> Result<(Plot, f64)> {
        let workstation = self.vector_workstation()?;
        Ok((self.plot_for(at, &workstation)?, workstation.aspect))
    }

    /// The picture at `at`, written in `format`. From time 0, a document keeps all its pages or frames if the format can.
    pub(crate) fn export(&mut self, at: Time, format: Format) -> Result<Vec<u8>> {
        let set = match format {
            Format::Vt11 => Some(InstructionSet::Vt11),
            Format::Dvg => Some(InstructionSet::Dvg),
            _ => None,
        };
        let workstation = Workstation { has_color: set.is_none(), ..self.vector_workstation()? };
        if let Some(pages) = self.source.several_pages().map(<[Page]>::to_vec) {
            let is_animation = pages[0].duration.is_some();
            if at == Time::ZERO && formats::holds_several(format, is_animation) {
                let title = self.source.title().to_owned();
                return formats::write_several(
                    format,
                    pages.len(),
                    workstation.aspect,
                    &title,
                    |index| {
                        let plot = self.strokes(&pages[index].picture(), &workstation)?;
                        self.source
                            .report(Ok(formats::losses(format, &plot).into_iter().collect()));
                        Ok((plot, pages[index].duration))
                    },
                );
            }
            let kind = if is_animation { "frames" } else { "pages" };
            let warning = Diagnostic::warning(format!(
                "all but one of the {} {kind} are left out",
                pages.len()
            ));
            self.source.report(Ok(vec![warning.hint("`--page N` chooses which")]));
        }
        let plot = self.plot_for(at, &workstation)?;
        self.source.report(Ok(formats::losses(format, &plot).into_iter().collect()));
        match set {
            Some(set) => set.assemble(&plot, workstation.aspect),
            None => formats::write(format, &plot, workstation.aspect, self.source.title()),
        }
    }

    /// The first vector pane's workstation, or the one that the first pane would have as a vector display.
    fn vector_workstation(&self) -> Result<Workstation> {
        let pane = &self.panes[self.first(Display::Vector).unwrap_or(0)];
        let setup = Setup { display: Display::Vector, ..pane.setup().clone() };
        Ok(Hardware::new(&setup, &self.source)?.workstation(&setup))
    }

    fn plot_for(&mut self, at: Time, workstation: &Workstation) -> Result<Plot> {
        self.source.print_at(at);
        let picture = self.source.picture(at);
        self.strokes(&picture, workstation)
    }

    fn strokes(&mut self, picture: &Picture, workstation: &Workstation) -> Result<Plot> {
        let plot = pipeline::plot(picture, workstation);
        self.source.report(plot.as_ref().map(|plot| plot.warnings.clone()).map_err(Clone::clone));
        self.source.take_error()?;
        let optimise = self.panes.iter().any(|pane| pane.setup().optimise);
        plot.map(|plot| if optimise { vector::optimise(&plot) } else { plot })
    }
}
