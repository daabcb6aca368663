//! Telling a device that has stopped from one that has stumbled.
//!
//! The kind of an error does not say which it is. Through PulseAudio, a stream that is still starting
//! gives the same error as one whose server has gone. So what counts is whether samples flow again.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How long a device has to get over an error.
const GRACE: Duration = Duration::from_secs(1);

/// Whether the last that was heard of a stream was an error. Its callbacks each hold a copy.
#[derive(Clone, Default)]
pub struct StreamStatus(Arc<AtomicBool>);

impl StreamStatus {
    pub fn note_error(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn note_samples(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// A check to make now and then, which says whether the device has stopped.
    pub fn watch(self) -> impl FnMut(Instant) -> bool {
        let mut ailing_since = None;
        move |now| {
            ailing_since = self.0.load(Ordering::Relaxed).then(|| ailing_since.unwrap_or(now));
            ailing_since.is_some_and(|since| now - since > GRACE)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_an_error_with_no_samples_after_it_is_a_stop() {
        let (status, start) = (StreamStatus::default(), Instant::now());
        let mut has_stopped = status.clone().watch();
        status.note_error();
        assert!(!has_stopped(start));
        status.note_samples();
        assert!(!has_stopped(start + 2 * GRACE));
        status.note_error();
        assert!(!has_stopped(start + 4 * GRACE));
        assert!(has_stopped(start + 6 * GRACE));
    }
}
