//! What the blocks of each machine hold at one moment.

use crate::display::beam::Time;
use crate::display::raster::Bits;
use crate::display::vector::ListingRow;
use crate::emulator::count;
use crate::support::diagnostic::printable;
use crate::teaching::inspect::moment::Moment;
use crate::teaching::inspect::panel::{Probe, code_in_figures, describe, shortened};
use crate::ui::Paint;

/// The rows of a display file that fit in the memory's block.
pub(super) const ROWS: u32 = 7;

/// The words and figures of one diagram.
pub(super) struct Contents {
    pub title: &'static str,
    pub memory: (&'static str, Memory),
    pub host: &'static str,
    pub controller: &'static str,
    /// The title and the reading of each of the controller's blocks, from the top.
    pub blocks: [(&'static str, (String, Paint)); 3],
    pub item: Option<Item>,
    pub caption: (String, Paint),
}

pub(super) enum Memory {
    RefreshBuffer,
    /// Rows of a display file, and the address of the one under way.
    DisplayFile(Vec<ListingRow>, Option<u32>),
    Samples,
}

/// The pixel or instruction of the moment.
pub(super) struct Item {
    pub token: Token,
    /// How long it lasts, and how much of that has gone by.
    pub duration: Time,
    pub elapsed: Time,
}

/// What stands for an item on its way to the tube.
pub(super) enum Token {
    Color(u32),
    Mnemonic(String),
}

fn live(text: String) -> (String, Paint) {
    (text, Paint::ACCENT)
}

fn quiet(text: impl Into<String>) -> (String, Paint) {
    (text.into(), Paint::QUIET)
}

/// `moment` is `None` while the machine is too fast to follow.
pub(super) fn raster(probe: &mut Probe, moment: Option<Moment>) -> Option<Contents> {
    let mode = probe.pane.hardware.mode.clone();
    let (duration, at) = (mode.clock.period(), probe.at);
    let pass = probe.pass();
    let index = pass.path.segment_at(at - pass.start).min(pass.path.segments.len().checked_sub(1)?);
    let into_line = at - pass.start - pass.path.timed_segment(index).start;
    let elapsed = into_line - duration * into_line.periods(duration);
    let is_readable = moment.is_some_and(|moment| probe.is_readable(moment.state));

    let (buffer, reading) = probe.buffer()?;
    let bits = buffer.bits();
    let read = reading.and_then(|pixel| Some((pixel, buffer.get_pixel(pixel)?)));
    let size = format!("{} × {}", buffer.width(), buffer.height());
    let [counter, register, converter] = match (read, moment) {
        (Some((pixel, code)), _) => [
            live(format!("x {:<4} y {:<4}", pixel.x, pixel.y).trim_end().to_owned()),
            live(code_in_figures(code, bits).trim().to_owned()),
            live(
                buffer.signal(code).to_be_bytes()[1..]
                    .iter()
                    .map(u8::to_string)
                    .collect::<Vec<_>>()
                    .join(" "),
            ),
        ],
        (None, Some(moment)) => [quiet(describe(moment.state).0), quiet("empty"), quiet("blanked")],
        (None, None) => [
            quiet(format!("counts {size}")),
            quiet(count(bits.count(), "bit")),
            quiet("code to voltage"),
        ],
    };
    let caption = match (read, moment) {
        (_, None) => quiet(format!("every pixel in turn, one each {duration}")),
        (None, Some(moment)) if is_readable => {
            let (name, paint) = describe(moment.state);
            (format!("{name}: nothing is read"), paint)
        }
        _ => quiet("the counters address the pixel and steer the beam"),
    };
    Some(Contents {
        title: "Raster-scan system",
        memory: ("Refresh buffer", Memory::RefreshBuffer),
        host: "writes pixels",
        controller: "Video controller",
        blocks: [
            ("Scan generator", counter),
            ("Pixel register", register),
            (if bits == Bits::Eight { "Lookup table" } else { "D/A converters" }, converter),
        ],
        item: read.map(|(_, code)| Item {
            token: Token::Color(buffer.signal(code)),
            duration,
            elapsed,
        }),
        caption,
    })
}

pub(super) fn vector(probe: &mut Probe, moment: Option<Moment>) -> Contents {
    let running = probe.pane.driver.running(probe.source, probe.at);
    let mut contents = Contents {
        title: "Random-scan system",
        memory: ("Display file", Memory::DisplayFile(Vec::new(), None)),
        host: "writes the file",
        controller: "Display processor",
        blocks: [
            ("Program counter", quiet("stopped")),
            ("Instruction", quiet("none")),
            ("Vector generator", quiet("idle")),
        ],
        item: None,
        caption: quiet("the file is done, and the processor waits"),
    };
    let Some((start, frame)) = running else {
        return if probe.source.signal().is_some() { sound(moment) } else { contents };
    };
    let (file, cycle, time) = (&frame.file, &frame.cycle, probe.at - start);
    let index = cycle.path.segment_at(time);
    let address = cycle.addresses.get(index).copied().filter(|_| moment.is_some());
    let first =
        address.unwrap_or(0).saturating_sub(ROWS / 2).min((file.len() as u32).saturating_sub(ROWS));
    contents.memory.1 = Memory::DisplayFile(file.listing(first..first + ROWS).collect(), address);

    let readings = match (file.listing(address).next(), moment) {
        (Some(row), Some(moment)) => {
            let is_same = |other: &&u32| **other == row.address;
            let first = index - cycle.addresses[..index].iter().rev().take_while(is_same).count();
            let last = index + cycle.addresses[index + 1..].iter().take_while(is_same).count();
            let began = cycle.path.timed_segment(first).start;
            let text = printable(row.text.trim());
            let token = Token::Mnemonic(shortened(text.split(' ').next().unwrap_or_default(), 6));
            let duration = cycle.path.segments[last].end - began;
            contents.item = Some(Item { token, duration, elapsed: time - began });
            contents.caption = quiet("the instruction itself steers and lights the beam");
            let (doing, paint) = moment.describe();
            [live(row.location), live(shortened(&text, 20)), (doing.to_owned(), paint)]
        }
        (_, None) => {
            contents.caption = quiet(format!("every instruction in turn, all in {}", cycle.busy));
            [
                format!("counts to {}", file.len()),
                "one at a time".into(),
                count(cycle.lit_vectors, "vector"),
            ]
            .map(quiet)
        }
        _ => return contents,
    };
    contents.blocks.iter_mut().zip(readings).for_each(|(block, reading)| block.1 = reading);
    contents
}

/// Sound drives the deflection with no display processor.
fn sound(moment: Option<Moment>) -> Contents {
    let sample = moment.map(|moment| {
        let [left, right] = [moment.position.x, moment.position.y].map(|share| 2.0 * share - 1.0);
        live(format!("{left:+.2} {right:+.2}"))
    });
    Contents {
        title: "XY display",
        memory: ("Sound", Memory::Samples),
        host: "reads the file",
        controller: "Sound card",
        blocks: [
            ("Sample clock", quiet("steady")),
            ("Sample", sample.unwrap_or_else(|| quiet("left and right"))),
            ("D/A converters", quiet("number to voltage")),
        ],
        item: None,
        caption: quiet("the samples steer the beam"),
    }
}
