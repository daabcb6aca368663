//! The player for a host that cannot share Rust's types, as a web page cannot: JSON in, JSON out.
//!
//! `web/page/engine/protocol.ts` has the other end of each call. None of this is a stable interface.

mod catalogue;
mod command;
mod events;
mod export;
mod showing;
#[cfg(test)]
mod tests;

use std::time::Duration;

use serde::Deserialize;
use serde_json::{Value, json};

use super::event::{Event, Request};
use super::{OutputQueue, Player};
use crate::source::sound::Rate;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::files::{Files, MemoryFiles};
use crate::support::image::Image;
use command::Command;
use events::PageEvent;

#[derive(Deserialize)]
#[serde(tag = "call", rename_all = "camelCase")]
enum Call {
    Catalogue,
    Put { name: String },
    Remove { name: String },
    Open(Command),
    Tick(Tick),
    Export { extension: String },
    Table { layout: String },
}

/// What has happened since the last tick, and what is wanted now.
#[derive(Deserialize)]
struct Tick {
    events: Vec<PageEvent>,
    seconds: f64,
    draws: bool,
    sound: Option<SoundQueue>,
}

#[derive(Deserialize)]
struct SoundQueue {
    rate: u32,
    queued: usize,
}

/// A player, with the files that it may read and the buffers that go with a call or an answer.
#[derive(Default)]
pub struct Host {
    /// A file to put. After an answer with `hasBytes`: RGBA pixels, an export or a table.
    pub bytes: Vec<u8>,
    /// After an answer with `hasSamples`: left and right in turn.
    pub samples: Vec<f32>,
    player: Option<Player>,
    files: MemoryFiles,
    have_files_changed: bool,
    /// Whether there is a new frame, which may wait for a tick that draws.
    is_stale: bool,
    image: Image,
    /// What the page was last told is showing, and of which table.
    told: Value,
    told_table: Option<showing::TableKey>,
}

impl Host {
    /// Answers one call.
    pub fn call(&mut self, call: &[u8]) -> Vec<u8> {
        let call = serde_json::from_slice(call).map_err(|it| Diagnostic::error(it.to_string()));
        let answer = call.and_then(|call| self.answer(call));
        let answer =
            answer.unwrap_or_else(|error| json!({ "mistakes": showing::mistakes(&error) }));
        answer.to_string().into_bytes()
    }

    fn answer(&mut self, call: Call) -> Result<Value> {
        match call {
            Call::Catalogue => return Ok(json!({ "catalogue": catalogue::catalogue() })),
            Call::Open(command) => return self.open(&command),
            Call::Tick(tick) => return self.tick(tick),
            Call::Put { name } => self.files.insert(name, std::mem::take(&mut self.bytes)),
            Call::Remove { name } => self.files.remove(name),
            Call::Export { extension } => {
                self.bytes = opened(&mut self.player)?.export(&extension)?;
                return Ok(json!({ "hasBytes": true }));
            }
            Call::Table { layout } => {
                self.bytes = opened(&mut self.player)?.table_text(&layout)?;
                return Ok(json!({ "hasBytes": true }));
            }
        }
        self.have_files_changed = true;
        Ok(json!({}))
    }

    /// If the command fails, whatever was open goes on. At first that is a pair of dark tubes.
    fn open(&mut self, command: &Command) -> Result<Value> {
        self.have_files_changed = false;
        let player = match command.open(Files::Memory(self.files.clone())) {
            Ok(player) => player,
            Err(error) if self.player.is_some() => return Err(error),
            Err(error) => {
                let player = self.player.insert(command.open_dark()?);
                let size = player.launch.window.size;
                return Ok(json!({ "mistakes": showing::mistakes(&error), "fixedSize": size }));
            }
        };
        self.told = Value::Null;
        Ok(json!({ "fixedSize": self.player.insert(player).launch.window.size }))
    }

    fn tick(&mut self, tick: Tick) -> Result<Value> {
        let player = opened(&mut self.player)?;
        if std::mem::take(&mut self.have_files_changed) {
            player.handle(Event::Saved);
        }
        let mut has_changed = self.told.is_null() || !tick.events.is_empty();
        tick.events.into_iter().for_each(|event| event.apply(player));
        self.is_stale |= player.advance(duration(tick.seconds));

        has_changed |= self.is_stale;

        let mut answer = json!({});
        if tick.draws && std::mem::take(&mut self.is_stale) {
            player.draw(&mut self.image);
            write_rgba(&self.image, &mut self.bytes);
            let (width, height) = (self.image.width(), self.image.height());
            answer["frame"] = json!({ "width": width, "height": height, "scale": player.scale() });
            answer["hasBytes"] = true.into();
        }
        if let Some(SoundQueue { rate, queued }) = tick.sound {
            let samples = player.sound(OutputQueue { rate: Rate(rate), channels: 2, queued });
            self.samples = samples.iter().flat_map(|&[left, right, _]| [left, right]).collect();
            answer["hasSamples"] = true.into();
        }
        answer["requests"] = player.take_requests().into_iter().filter_map(request).collect();
        answer["state"] = player.state().into();

        if !has_changed {
            return Ok(answer);
        }
        let showing = player.showing();
        if showing != self.told {
            self.told = showing.clone();
            answer["showing"] = showing;
        }
        let table = player.table_key();
        if table != self.told_table {
            self.told_table = table;
            answer["table"] = player.table();
        }
        Ok(answer)
    }
}

fn opened(player: &mut Option<Player>) -> Result<&mut Player> {
    player.as_mut().ok_or_else(|| Diagnostic::error("nothing is open"))
}

fn duration(seconds: f64) -> Duration {
    Duration::try_from_secs_f64(seconds).unwrap_or_default()
}

/// A page cannot quit, and has its own ways to know of sound and of changed files.
fn request(request: Request) -> Option<Value> {
    Some(match request {
        Request::FullScreen(is_on) => json!({ "type": "fullScreen", "isOn": is_on }),
        Request::Save(_) => json!({ "type": "screenshot" }),
        Request::Log(diagnostic) => json!({ "type": "log", "text": diagnostic.summary() }),
        Request::Print(lines) => json!({ "type": "log", "text": lines.join("\n") }),
        Request::Quit | Request::Sound | Request::Watch(_) => return None,
    })
}

/// A canvas takes the bytes R, G, B, A. Shifts and masks, unlike a swap of bytes, are vectorised.
fn write_rgba(image: &Image, bytes: &mut Vec<u8>) {
    bytes.resize(4 * image.pixels().len(), 0);
    for (rgba, &pixel) in bytes.as_chunks_mut::<4>().0.iter_mut().zip(image.pixels()) {
        let swapped = (pixel >> 16 & 0xff) | (pixel & 0xff00) | (pixel << 16);
        *rgba = (swapped | 0xff00_0000).to_le_bytes();
    }
}
