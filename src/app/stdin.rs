//! Standard input, read on a thread of its own so that the window never waits for it.

use std::io::{self, ErrorKind, Read};
use std::thread;
use std::time::{Duration, Instant};

use crossbeam_channel::{Receiver, bounded};

/// The most bytes that are read at once, and how many such chunks may wait. A faster writer is held up.
const CHUNK: usize = 1 << 16;
const WAITING: usize = 16;

/// The share of a frame's time that may go to a stream.
const FEEDING_TIME: Duration = Duration::from_millis(5);

/// Chunks of standard input. An empty one marks the end.
pub struct StdinReader(Receiver<Vec<u8>>);

impl StdinReader {
    pub fn start() -> Self {
        let (sender, receiver) = bounded(WAITING);
        thread::spawn(move || {
            let mut buffer = vec![0; CHUNK];
            loop {
                let length = match io::stdin().read(&mut buffer) {
                    Err(error) if error.kind() == ErrorKind::Interrupted => continue,
                    read => read.unwrap_or(0),
                };
                if sender.send(buffer[..length].to_vec()).is_err() || length == 0 {
                    return;
                }
            }
        });
        Self(receiver)
    }

    /// The chunks that have arrived, for as long as there is time to deal with them.
    pub fn arrived(&self) -> impl Iterator<Item = Vec<u8>> {
        let (began, mut chunks) = (Instant::now(), self.0.try_iter());
        std::iter::from_fn(move || (began.elapsed() < FEEDING_TIME).then(|| chunks.next())?)
    }
}
