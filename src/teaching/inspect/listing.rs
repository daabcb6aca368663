//! The display file round the program counter, with each instruction's cost and the line that made it.

use std::ops::Range;

use super::panel::{Probe, shortened};
use crate::display::beam::Time;
use crate::display::vector::{Cycle, ListingRow};
use crate::emulator::{bytes_in_words, count};
use crate::support::diagnostic::{Origin, printable};
use crate::ui::{Align, Area, Ink, Paint, Type, Typeface};

/// The colour of the program's own words.
const SOURCE: Paint = Paint::hex(0x7cc4ff);
/// Characters for an instruction, for its cost, and at the least for the line that made it.
const TEXT: usize = 19;
const COST: usize = 8;
const ORIGIN: usize = 5;

pub(super) fn draw(probe: &mut Probe, ink: &mut Ink, area: Area) {
    let Some((start, frame)) = probe.pane.driver.running(probe.source, probe.at) else {
        probe.panel(ink, area, "Display file", "none");
        return;
    };
    let (file, cycle) = (&frame.file, &frame.cycle);
    let remark = format!("{}, {}", count(file.len(), "instruction"), bytes_in_words(file.bytes()));
    let body = probe.panel(ink, area, "Display file", &remark);

    // A counter too fast to follow gives way to the light pen's find, or else to the top of the file.
    let running = cycle.addresses.get(cycle.path.segment_at(probe.at - start)).copied();
    let found = probe.hit.and_then(|hit| hit.address);
    let marked = if probe.is_followed() { running.or(found) } else { found };
    let resting = cycle.addresses.last().copied().filter(|_| probe.is_followed());
    let marked_origin = file.listing(marked).next().map(|row| row.origin);
    let mut body = match marked_origin.and_then(|origin| quote(probe, origin)) {
        Some(line) => {
            let room = body.width / probe.type_of(Typeface::Mono, 0.8).measure("0");
            probe.footer(ink, body, &shortened(&line, room as usize), SOURCE)
        }
        None if !probe.is_followed() => probe.footer(ink, body, "too fast to follow", Paint::QUIET),
        None if running.is_none() => probe.footer(ink, body, "done, and waiting", Paint::QUIET),
        None => probe.footer(ink, body, "", Paint::QUIET),
    };

    let prefix = file.listing([0]).next().map_or(0, |row| row.location.len() + row.words.len() + 2);
    let least = "0".repeat(prefix + TEXT + COST + ORIGIN);
    let style = probe.type_of(Typeface::Mono, 0.85).fitted(&least, body.width);
    let shown = (body.height / style.leading()) as u32;
    let first = marked.or(resting).unwrap_or(0).saturating_sub(shown / 2);
    let first = first.min((file.len() as u32).saturating_sub(shown));
    let rows: Vec<_> = file.listing(first..first + shown).collect();
    let columns = Columns::new(&rows, style, body.width);

    let mut origin_above = None;
    for (row, cost) in rows.iter().zip(costs(cycle, first..first + shown)) {
        let line;
        (line, body) = body.split_top(style.leading());
        let is_marked = marked == Some(row.address);
        if is_marked {
            ink.panel(line, probe.em * 0.15, Paint::ACCENT.faded(0.25));
        }
        let is_new = origin_above.replace(row.origin) != Some(row.origin);
        let source = quote(probe, row.origin).filter(|_| is_new || is_marked);
        columns.draw(&mut ink.within(line), row, cost, source, is_marked);
    }
}

/// A line of the program, after its number.
fn quote(probe: &Probe, origin: Origin) -> Option<String> {
    let words: String = probe.source.line(origin)?.trim().chars().take(200).collect();
    Some(format!("{}: {}", origin.line, printable(&words)))
}

/// The widths of a listing's columns, in characters.
struct Columns {
    style: Type,
    words: usize,
    text: usize,
    source: usize,
}

impl Columns {
    fn new(rows: &[ListingRow], style: Type, width: f32) -> Self {
        let widest = |length: fn(&ListingRow) -> usize| rows.iter().map(length).max().unwrap_or(0);
        let words = widest(|row| row.words.len() + usize::from(!row.words.is_empty()));
        let taken = widest(|row| row.location.len()) + 1 + words + COST;
        let room = ((width / style.measure("0")) as usize).saturating_sub(taken);
        let text =
            widest(|row| row.text.chars().count()).min(room.saturating_sub(ORIGIN)).max(TEXT);
        Self { style, words, text, source: room.saturating_sub(text + 2) }
    }

    fn draw(&self, ink: &mut Ink, row: &ListingRow, cost: Time, line: Option<String>, mark: bool) {
        let Self { style, words, text, source } = *self;
        let paints = if mark { [Paint::ACCENT, Paint::TEXT] } else { [Paint::TEXT, Paint::QUIET] };
        let [strong, weak] = paints.map(|paint| style.painted(paint));
        let (x, y, character) = (ink.area().x, ink.area().centre()[1], style.measure("0"));
        let x = ink.text([x, y], &format!("{} {:words$}", row.location, row.words), weak);
        ink.text([x, y], &shortened(&printable(&row.text), text), strong);
        let x = x + (text + COST) as f32 * character;
        if cost > Time::ZERO {
            ink.text([x, y], &cost.to_string(), weak.aligned(Align::Right));
        }
        if let Some(line) = line {
            // A few letters of a line say less than its number alone.
            let number = line.split(':').next().unwrap_or_default();
            let line =
                if source < number.len() + 8 { number.into() } else { shortened(&line, source) };
            ink.text([x + 2.0 * character, y], &line, style.painted(SOURCE));
        }
    }
}

/// The mean time of one execution of each of these instructions.
fn costs(cycle: &Cycle, addresses: Range<u32>) -> impl Iterator<Item = Time> {
    let mut totals = vec![(Time::ZERO, 0_u32); addresses.len()];
    let segments = cycle.addresses.iter().enumerate();
    for (segment, address) in segments.filter(|(_, address)| addresses.contains(address)) {
        let (time, runs) = &mut totals[(address - addresses.start) as usize];
        let timed = cycle.path.timed_segment(segment);
        *time += timed.segment.end - timed.start;
        *runs += u32::from(segment == 0 || cycle.addresses[segment - 1] != *address);
    }
    totals.into_iter().map(|(time, runs)| time.scaled(1.0 / f64::from(runs.max(1))))
}
