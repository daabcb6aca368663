//! The keys that a program sees as held down.
//!
//! A program looks at its keys only once for each picture, so a quick tap could fall between two
//! looks. Here every press, and every gap between presses, lasts long enough to be seen.

use super::keys::Key;
use crate::display::beam::Time;

/// The least that a press or a gap lasts: one frame of the slowest television mode.
const SHORTEST: Time = Time::from_seconds(1.0 / 25.0);
/// Changes that may wait, as they do while time stands still. Further taps are left out.
const MOST_WAITING: usize = 64;

#[derive(Clone, Debug)]
struct Change {
    at: Time,
    key: String,
    down: bool,
}

#[derive(Debug, Default)]
pub struct HeldKeys {
    /// The position of each key that is down, and what the program calls it.
    down: Vec<(Key, String)>,
    /// The latest change of each key that the program has been told of.
    told: Vec<Change>,
    /// In order of time.
    waiting: Vec<Change>,
    /// The time when it was last used.
    now: Time,
}

impl HeldKeys {
    /// Notes that the key at `position`, which the program calls `name`, went down at `now`.
    pub fn press(&mut self, now: Time, position: Key, name: String) {
        if self.down.iter().all(|(held, _)| *held != position) {
            self.down.push((position, name.clone()));
            self.change(now, name, true);
        }
    }

    /// A release counts even if the program that took the press has gone.
    pub fn release(&mut self, now: Time, position: Key) {
        if let Some(index) = self.down.iter().position(|(held, _)| *held == position) {
            let (_, name) = self.down.swap_remove(index);
            self.change(now, name, false);
        }
    }

    fn change(&mut self, now: Time, key: String, down: bool) {
        self.follow(now);
        let last = self.told.iter().chain(&self.waiting).rfind(|change| change.key == key);
        let is_repeat = last.is_some_and(|last| last.down) == down;
        if is_repeat || (down && self.waiting.len() >= MOST_WAITING) {
            return;
        }
        let at = last.map_or(now, |last| now.max(last.at + SHORTEST));
        let place = self.waiting.partition_point(|change| change.at <= at);
        self.waiting.insert(place, Change { at, key, down });
    }

    /// The next change that is due by `now`: its time, and all the keys held from then on.
    pub fn next_due(&mut self, now: Time) -> Option<(Time, Vec<String>)> {
        self.follow(now);
        self.waiting.first().filter(|change| change.at <= now)?;
        let change = self.waiting.remove(0);
        let at = change.at;
        self.told.retain(|told| told.key != change.key);
        self.told.push(change);
        Some((at, self.told.iter().filter(|told| told.down).map(|told| told.key.clone()).collect()))
    }

    /// If time has gone back, nothing waits for the time that was left.
    fn follow(&mut self, now: Time) {
        if now < std::mem::replace(&mut self.now, now) {
            for change in self.told.iter_mut().chain(&mut self.waiting) {
                change.at = change.at.min(now);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn history(keys: &mut HeldKeys) -> Vec<(i64, String)> {
        let changes = std::iter::from_fn(|| keys.next_due(Time::SECOND));
        changes.map(|(at, held)| (at.periods(SHORTEST), held.join("+"))).collect()
    }

    #[test]
    fn two_taps_in_one_instant_are_both_seen() {
        let mut keys = HeldKeys::default();
        for down in [true, false, true, false] {
            keys.change(Time::ZERO, "a".into(), down);
        }
        let expected = [(0, "a"), (1, ""), (2, "a"), (3, "")];
        assert_eq!(history(&mut keys), expected.map(|(at, held)| (at, held.into())));
    }

    #[test]
    fn a_key_that_repeats_stays_down_and_holds_up_no_other() {
        let mut keys = HeldKeys::default();
        for key in ["left", "left", "left", "up"] {
            keys.change(Time::ZERO, key.into(), true);
        }
        assert_eq!(history(&mut keys), [(0, "left".into()), (0, "left+up".into())]);
    }
}
