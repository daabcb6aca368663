//! The main thread: it shows frames and reads input, and never waits for drawing.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crossbeam_channel::RecvTimeoutError;

use super::render_thread::{Channels, Frame, Output};
use super::surface::{Surface, window_title};
use crate::display::beam::Time;
use crate::player::{Event, Stats};
use crate::support::diagnostic::Result;

/// How often input is read while no frames come: at first, and once none has come for `RESTING`.
const POLLING: [Duration; 2] = [Duration::from_millis(10), Duration::from_millis(25)];
const RESTING: Duration = Duration::from_secs(2);

/// Shows frames until the user quits or `lifetime` is over.
pub fn run(
    surface: &mut impl Surface,
    channels: &Channels,
    lifetime: Option<Time>,
) -> Result<Stats> {
    let opened = Instant::now();
    let is_over = || lifetime.is_some_and(|time| opened.elapsed().as_secs_f64() >= time.seconds());
    let mut stats = Stats::default();
    let mut events: VecDeque<Event> = VecDeque::new();
    let mut shown: Option<Frame> = None;
    let mut shown_at = opened;
    while surface.poll(&mut events) && !is_over() {
        // What a busy render thread has no room for waits here.
        while let Some(event) = events.pop_front_if(|_| channels.has_room()) {
            if channels.quits_on(&event) {
                return Ok(stats);
            }
            channels.send(event);
        }
        let is_resting = shown_at.elapsed() > RESTING;
        match channels.output.recv_timeout(POLLING[usize::from(is_resting)]) {
            Ok(Output::Frame(frame)) => {
                if shown.as_ref().is_none_or(|shown| shown.title != frame.title) {
                    surface.set_title(&window_title(&frame.title));
                }
                surface.present(&frame.image, shown.as_ref().map(|old| &old.image))?;
                shown_at = Instant::now();
                stats.frame_shown(shown_at - opened, frame.scale);
                shown.replace(frame).into_iter().for_each(|old| channels.recycle(old.image));
            }
            Ok(Output::FullScreen(is_full_screen)) => surface.set_full_screen(is_full_screen),
            Ok(Output::Quit) | Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => {
                if let Some(frame) = shown.as_ref().filter(|_| surface.is_damaged()) {
                    surface.present(&frame.image, None)?;
                }
            }
        }
    }
    Ok(stats)
}
