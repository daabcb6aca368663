//! A raster display in time: pictures go into the refresh buffer, and fields come out at a fixed rate.

use std::collections::VecDeque;
use std::sync::Arc;

use super::television::Television;
use super::timing::is_blinked_off;
use crate::display::beam::{Pass, Time, Video};
use crate::display::raster::{self, Controller, RefreshBuffer};
use crate::emulator::hardware::Hardware;
use crate::emulator::{Buffering, Setup, Source};
use crate::picture::Picture;
use crate::pipeline::Workstation;

/// The fields kept: two frames and one more, which is as far as the eye looks back.
const FIELDS_KEPT: usize = 5;

/// With one buffer, a picture takes this many fields to make. It is no whole number, so the tear drifts.
const FIELDS_FOR_A_PICTURE: f64 = 1.03;

struct ScannedField {
    number: i64,
    /// The painting that all its lines were read from. A torn field has none.
    painting: Option<u64>,
    video: Arc<Video>,
}

pub(crate) struct RasterDriver {
    pub controller: Controller,
    workstation: Workstation,
    buffering: Buffering,
    buffer: RefreshBuffer,
    /// The picture in the buffer, and what it was painted for.
    painted: Option<(Arc<Picture>, Workstation)>,
    /// How many times the buffer or its table has changed.
    paintings: u64,
    fields: VecDeque<ScannedField>,
    pub(super) television: Television,
}

impl RasterDriver {
    pub(super) fn new(setup: &Setup, hardware: &Hardware, workstation: Workstation) -> Self {
        let [width, height] = workstation.grid;
        Self {
            controller: Controller::new(hardware.mode.clone()),
            workstation,
            buffering: setup.buffering,
            buffer: RefreshBuffer::new(width, height, hardware.bits, workstation.has_color),
            painted: None,
            paintings: 0,
            fields: VecDeque::new(),
            television: Television::new(hardware.connection, setup.receiver, workstation.has_color),
        }
    }

    pub(super) fn set_workstation(&mut self, workstation: Workstation) {
        self.workstation = workstation;
        self.fields.clear();
        self.television.forget();
    }

    /// The refresh buffer, holding the picture at `at`.
    pub fn buffer(&mut self, source: &mut Source, at: Time) -> &RefreshBuffer {
        let picture = source.picture(at);
        let workstation =
            Workstation { blinked_off: is_blinked_off(at) && picture.blinks(), ..self.workstation };
        let old = self.painted.take().filter(|(_, old)| *old == workstation).map(|(old, _)| old);
        if !old.as_ref().is_some_and(|old| Arc::ptr_eq(old, &picture)) {
            self.paintings += 1;
            let only_the_table = old.is_some_and(|old| self.differs_in_table_alone(&old, &picture));
            if !(only_the_table && self.buffer.swap_table(&picture.palette)) {
                let warnings = raster::paint(&picture, &workstation, &mut self.buffer);
                source.report(warnings);
            }
        }
        self.painted = Some((picture, workstation));
        &self.buffer
    }

    /// The refresh buffer as the video controller finds it at `time`.
    pub fn scanned_buffer(&mut self, source: &mut Source, time: Time) -> &RefreshBuffer {
        let period = self.picture_period();
        self.buffer(source, period * time.periods(period))
    }

    pub(super) fn pass_at(&mut self, source: &mut Source, time: Time) -> Pass {
        if let Some(field) = self.received(source, time) {
            return field.pass.clone();
        }
        let period = self.controller.period();
        let number = time.periods(period);
        let video = self.video(source, number);
        let path = self.controller.path(number).clone();
        Pass { start: period * number, end: period * (number + 1), path, video: Some(video) }
    }

    /// The rows that the video controller sends in the field `number`.
    pub(super) fn video(&mut self, source: &mut Source, number: i64) -> Arc<Video> {
        match self.fields.iter().find(|field| field.number == number) {
            Some(field) => field.video.clone(),
            None => self.scan(source, number),
        }
    }

    /// Reads one field out of the buffer, which may change on the way.
    fn scan(&mut self, source: &mut Source, number: i64) -> Arc<Video> {
        let (period, pictures) = (self.controller.period(), self.picture_period());
        let start = period * number;
        let next_picture = pictures * (start.periods(pictures) + 1);
        let is_torn = next_picture < start + period;

        self.scanned_buffer(source, start);
        let painting = (!is_torn).then_some(self.paintings);
        let parity = self.controller.parity(number);
        let is_twin = |field: &&ScannedField| {
            field.painting == painting && self.controller.parity(field.number) == parity
        };
        let twin = painting.and(self.fields.iter().find(is_twin)).map(|field| field.video.clone());

        let oldest = (self.fields.len() >= FIELDS_KEPT).then(|| self.fields.pop_front()).flatten();
        let video = twin.unwrap_or_else(|| {
            let mut video =
                oldest.and_then(|field| Arc::into_inner(field.video)).unwrap_or_default();
            self.controller.read(
                number,
                Time::ZERO..next_picture - start,
                &self.buffer,
                &mut video,
            );
            if is_torn {
                self.buffer(source, next_picture);
                self.controller.read(
                    number,
                    next_picture - start..period,
                    &self.buffer,
                    &mut video,
                );
            }
            Arc::new(video)
        });
        self.fields.push_back(ScannedField { number, painting, video: video.clone() });
        video
    }

    /// The time from one picture to the next.
    fn picture_period(&self) -> Time {
        match self.buffering {
            Buffering::Double => self.controller.period(),
            Buffering::Single => self.controller.period().scaled(FIELDS_FOR_A_PICTURE),
        }
    }

    fn differs_in_table_alone(&self, old: &Picture, new: &Picture) -> bool {
        self.buffer.bits() == raster::Bits::Eight
            && (&old.background, &old.bundles, &old.workstations)
                == (&new.background, &new.bundles, &new.workstations)
            && old.items == new.items
    }
}
