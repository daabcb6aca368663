//! A storage tube in time: a picture is written once, added to while it only grows, and erased
//! before any other change.

use std::sync::Arc;

use super::timing::{EPOCH, dark};
use super::vector_frame::{VectorFrame, VectorFrameCache};
use crate::display::beam::{Hertz, Pass, Path, Time};
use crate::display::vector::{DisplayFile, SerialTiming};
use crate::emulator::{Audience, Source};
use crate::picture::Picture;
use crate::pipeline::{Plot, Stroke, Workstation};

/// From the start of an erase until the tube can be written again.
const ERASE: Time = Time::from_seconds(1.0);
/// A page of a moving picture is left up this long, so that it can be seen.
const HOLD: Time = Time::from_seconds(1.5);
/// With no baud rate, a page is drawn in at most this long, and at most so many times too slowly.
const LEISURELY: (Time, f64) = (Time::from_seconds(3.0), 150.0);
/// What a stream has sent is drawn in at most this long, so that the tube keeps up with it.
const PROMPT: Time = Time::from_seconds(1.0);
/// How often an idle terminal looks for a new picture.
const POLL: Time = Hertz(60.0).period();
/// A page that has grown in more bursts than this is written again in one, to bound the memory.
const MOST_BURSTS: usize = 20_000;

/// One burst of writing.
struct WriteBurst {
    start: Time,
    frame: Arc<VectorFrame>,
}

impl WriteBurst {
    fn end(&self) -> Time {
        self.start + self.frame.cycle.busy.max(POLL)
    }
}

/// All that has happened since one erase.
#[derive(Default)]
struct Page {
    /// When it was erased. The first page starts on a blank tube at time 0.
    start: Time,
    bursts: Vec<WriteBurst>,
}

pub(crate) struct StorageDriver {
    pub(super) cache: VectorFrameCache,
    audience: Audience,
    /// The page before the present one is still fading while it is erased.
    earlier: Option<Page>,
    page: Page,
    /// The picture last looked at, and the strokes on the tube.
    stored: (Option<Arc<Picture>>, Plot),
    /// The bytes of a terminal's file that made those strokes.
    received: u64,
    /// What the tube does is settled up to here.
    settled: Time,
}

impl StorageDriver {
    pub(super) fn new(cache: VectorFrameCache, audience: Audience) -> Self {
        Self {
            cache,
            audience,
            earlier: None,
            page: Page::default(),
            stored: Default::default(),
            received: 0,
            settled: Time::ZERO,
        }
    }

    pub(super) fn set_workstation(&mut self, workstation: Workstation, now: Time) {
        self.cache.workstation = workstation;
        self.stored.0 = None;
        self.settled =
            self.settled.min(self.page.bursts.last().map_or(now, WriteBurst::end).max(now));
    }

    pub(super) fn pass_at(&mut self, source: &mut Source, time: Time) -> Pass {
        let (page, end) = self.page_at(source, time);
        let begun = page.bursts.partition_point(|burst| burst.start <= time);
        let next = page.bursts.get(begun).map_or(end, |burst| burst.start);
        match page.bursts[..begun].last() {
            Some(burst) if time < burst.end() => Pass {
                path: burst.frame.deflected.clone(),
                ..dark(burst.start..burst.end().min(next))
            },
            Some(burst) => dark(burst.end()..next),
            None => dark(page.start..next),
        }
    }

    pub(super) fn last_erase(&mut self, source: &mut Source, time: Time) -> Time {
        self.page_at(source, time).0.start
    }

    pub(super) fn running(
        &mut self,
        source: &mut Source,
        time: Time,
    ) -> Option<(Time, Arc<VectorFrame>)> {
        let bursts = &self.page_at(source, time).0.bursts;
        let burst = bursts.iter().rfind(|burst| burst.start <= time).or(bursts.first())?;
        Some((burst.start, burst.frame.clone()))
    }

    pub(super) fn moment_shown(&mut self, source: &mut Source, at: Time) -> Time {
        /// The glow of the writing spot has gone by then.
        const COOL: Time = Time::from_seconds(0.5);
        if self.audience != Audience::Still || self.cache.serial.baud.is_some() {
            return at;
        }
        let (page, _) = self.page_at(source, at);
        page.bursts.last().map_or(at, |burst| at.max(burst.end() + COOL))
    }

    /// The page that is up at `time`, and until when it is known to last.
    fn page_at(&mut self, source: &mut Source, time: Time) -> (&Page, Time) {
        let fixed_point = self.fixed_point(source, time);
        let earliest = self.earlier.as_ref().unwrap_or(&self.page).start;
        if time < earliest || self.settled < fixed_point {
            (self.earlier, self.stored, self.received) = Default::default();
            (self.page, self.settled) =
                (Page { start: fixed_point, bursts: Vec::new() }, fixed_point);
        }
        while self.settled <= time {
            self.look(source);
        }
        match &self.earlier {
            Some(earlier) if time < self.page.start => (earlier, self.page.start),
            _ => (&self.page, self.settled),
        }
    }

    /// The last time up to `time` at which the tube is erased, whatever went before.
    fn fixed_point(&self, source: &Source, time: Time) -> Time {
        if source.is_animated() && self.cache.serial.baud.is_none() {
            EPOCH * time.periods(EPOCH)
        } else {
            Time::ZERO
        }
    }

    /// Looks at the picture, and settles what the tube does next.
    fn look(&mut self, source: &mut Source) {
        let now = self.settled;
        let picture = source.picture(now);
        let must_erase = now > Time::ZERO && self.fixed_point(source, now) == now;
        let mut next_look = source.steady(now).end.max(now + POLL);
        if source.may_be_fed() {
            next_look = now + POLL;
        }

        if must_erase || !self.stored.0.as_ref().is_some_and(|stored| Arc::ptr_eq(stored, &picture))
        {
            let plot = self.cache.plot(source, &picture, &self.cache.workstation);
            let may_add = !must_erase && self.page.bursts.len() < MOST_BURSTS;
            let bytes = source.serial_bytes(now);
            let before = std::mem::replace(&mut self.received, bytes.unwrap_or(0));
            let burst = match additions(&self.stored.1, &plot).filter(|_| may_add) {
                Some(added) => {
                    let further = bytes.map(|bytes| bytes.checked_sub(before).unwrap_or(bytes));
                    self.write(source, &added, further, now)
                }
                None => {
                    let page =
                        std::mem::replace(&mut self.page, Page { start: now, bursts: Vec::new() });
                    self.earlier = Some(page).filter(|page| page.start < now);
                    self.write(source, &plot, bytes, now + ERASE)
                }
            };
            let hold = if source.is_animated() { HOLD } else { Time::ZERO };
            next_look = next_look.max(burst.end() + hold);
            self.page.bursts.push(burst);
            self.stored = (Some(picture), plot);
        }

        // A page that would have no time to be seen before the next fixed point is not started.
        let fixed_point = self.fixed_point(source, now + EPOCH);
        let is_too_late = fixed_point > now && next_look + ERASE + HOLD > fixed_point;
        self.settled = if is_too_late { fixed_point } else { next_look };
    }

    fn write(&self, source: &Source, plot: &Plot, bytes: Option<u64>, start: Time) -> WriteBurst {
        let (machine, serial) = (self.cache.machine, SerialTiming { bytes, ..self.cache.serial });
        let mut frame = self.cache.run(Arc::new(DisplayFile::compile(plot, machine)), serial);
        if serial.baud.is_none() {
            let (longest, slowest) = LEISURELY;
            let takes_its_time = self.audience != Audience::Still && !source.is_animated();
            let longest = match source {
                _ if source.is_animated() => HOLD,
                _ if source.may_be_fed() => PROMPT,
                _ => longest,
            };
            let stretch = longest.seconds() / frame.cycle.busy.seconds();
            stretch_time(&mut frame, stretch.min(if takes_its_time { slowest } else { 1.0 }));
        }
        WriteBurst { start, frame: Arc::new(frame) }
    }
}

fn stretch_time(frame: &mut VectorFrame, factor: f64) {
    let mut path = Path::clone(&frame.cycle.path);
    path.segments.iter_mut().for_each(|segment| segment.end = segment.end.scaled(factor));
    frame.cycle.busy = path.duration();
    frame.cycle.path = Arc::new(path);
    frame.deflected = frame.cycle.path.clone();
}

/// The strokes that turn `old` into `new`, if nothing has to be taken away.
fn additions(old: &Plot, new: &Plot) -> Option<Plot> {
    let mut strokes = new.strokes.get(old.strokes.len().saturating_sub(1)..)?.to_vec();
    let same_start = |(old, new): (&Stroke, &Stroke)| {
        (old.points.start, old.color) == (new.points.start, new.color)
    };
    if !new.points.starts_with(&old.points) || !old.strokes.iter().zip(&new.strokes).all(same_start)
    {
        return None;
    }
    // The last old stroke may have grown.
    if let Some(last) = old.strokes.last() {
        let grown = strokes.first_mut()?;
        grown.points.start = last.points.end - 1;
        if grown.points.len() < 2 {
            strokes.remove(0);
        }
    }
    Some(Plot { points: new.points.clone(), strokes, warnings: Vec::new() })
}
