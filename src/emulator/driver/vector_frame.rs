//! From a picture to one run of a vector display: plot it, compile it, execute it.

use std::sync::Arc;

use super::timing::{is_blinked_off, is_second_half};
use crate::display::beam::{Path, Time};
use crate::display::vector::{self, Cycle, DisplayFile, Machine, SerialTiming};
use crate::emulator::{Setup, Source};
use crate::picture::Picture;
use crate::pipeline::{self, Plot, Workstation};

/// A display file, and one run through it.
pub(crate) struct VectorFrame {
    pub file: Arc<DisplayFile>,
    pub cycle: Cycle,
    /// Where the spot really goes, once the amplifiers have had their say.
    pub deflected: Arc<Path>,
}

pub(super) struct VectorFrameCache {
    pub machine: &'static Machine,
    pub workstation: Workstation,
    pub serial: SerialTiming,
    optimise: bool,
    /// Whether the amplifiers are taken to be perfect.
    exact: bool,
    last: Option<(Arc<Picture>, Workstation, Arc<VectorFrame>)>,
}

impl VectorFrameCache {
    pub fn new(setup: &Setup, machine: &'static Machine, workstation: Workstation) -> Self {
        let serial = SerialTiming { baud: setup.baud, bytes: None };
        Self {
            machine,
            workstation,
            serial,
            optimise: setup.optimise,
            exact: setup.clean,
            last: None,
        }
    }

    /// The frame of the picture at `at`. It is the same `Arc` while the picture is the same.
    pub fn draw(&mut self, source: &mut Source, at: Time) -> Arc<VectorFrame> {
        let picture = source.picture(at);
        let is_off =
            self.machine.half_blink.map_or(is_blinked_off(at), |half| is_second_half(at, half));
        let workstation =
            Workstation { blinked_off: is_off && picture.blinks(), ..self.workstation };
        let last = self
            .last
            .take()
            .filter(|(old, used, _)| Arc::ptr_eq(old, &picture) && *used == workstation);
        let frame = last.map(|(.., frame)| frame).unwrap_or_else(|| {
            let words = source.words_for(self.machine).filter(|_| !self.optimise);
            let file =
                words.map(|file| file.blinking(workstation.blinked_off)).unwrap_or_else(|| {
                    let plot = self.plot(source, &picture, &workstation);
                    Arc::new(DisplayFile::compile(&plot, self.machine))
                });
            let frame =
                self.run(file, SerialTiming { bytes: source.serial_bytes(at), ..self.serial });
            source.report(Ok(frame.cycle.warnings.clone()));
            Arc::new(frame)
        });
        self.last = Some((picture, workstation, frame.clone()));
        frame
    }

    /// Makes the next frame afresh, even if its picture is the same.
    pub fn forget(&mut self) {
        self.last = None;
    }

    /// The strokes of `picture`, in the order that they are drawn.
    pub fn plot(&self, source: &mut Source, picture: &Picture, workstation: &Workstation) -> Plot {
        let mut plot = Plot::default();
        source.report(pipeline::plot(picture, workstation).map(|strokes| {
            plot = strokes;
            std::mem::take(&mut plot.warnings)
        }));
        if self.optimise { vector::optimise(&plot) } else { plot }
    }

    pub fn run(&self, file: Arc<DisplayFile>, serial: SerialTiming) -> VectorFrame {
        let cycle = vector::run(&file, self.machine, serial);
        let deflected = match self.machine.amplifier.filter(|_| !self.exact) {
            Some(amplifier) => Arc::new(amplifier.follow(&cycle.path)),
            None => cycle.path.clone(),
        };
        VectorFrame { file, cycle, deflected }
    }
}
