//! Timing two pieces of work side by side, so that speed is a ratio within one run.

// Each benchmark uses its own part of this.
#![allow(dead_code, clippy::print_stdout)]

pub mod command;

use std::time::{Duration, Instant};

/// Whether the command line asks for the row with this name. With no filter it asks for all.
pub fn wanted(name: &str) -> bool {
    let mut filters = std::env::args().skip(1).filter(|word| !word.starts_with('-')).peekable();
    filters.peek().is_none() || filters.any(|filter| name.contains(&filter))
}

/// The median times of `first` and `second`. They run by turns, so that both meet the same load,
/// and each is given the number of the round. Round 0 warms up and is not counted.
pub fn race(
    rounds: usize,
    mut first: impl FnMut(usize),
    mut second: impl FnMut(usize),
) -> [Duration; 2] {
    let mut times = [Vec::new(), Vec::new()];
    for round in 0..=rounds {
        let works: [&mut dyn FnMut(usize); 2] = [&mut first, &mut second];
        for (work, times) in works.into_iter().zip(&mut times) {
            let taken = time(|| work(round));
            times.extend((round > 0).then_some(taken));
        }
    }
    times.map(|mut times| *times.select_nth_unstable(rounds / 2).1)
}

/// How long `work` takes.
pub fn time(work: impl FnOnce()) -> Duration {
    let start = Instant::now();
    work();
    start.elapsed()
}

/// The one of a peer's `settings` that is fastest, by the best of a few rounds of the work that
/// `prepare` makes for it.
pub fn best_setting<T: Copy, W: FnMut(usize)>(
    settings: impl IntoIterator<Item = T>,
    mut prepare: impl FnMut(T) -> W,
) -> T {
    const ROUNDS: usize = 3;
    let best_time = |&setting: &T| {
        let mut work = prepare(setting);
        (0..ROUNDS).map(|round| time(|| work(round))).min()
    };
    settings.into_iter().min_by_key(best_time).expect("there is a setting to try")
}

/// Prints how many times as fast the first time is as its peer's.
pub fn report_speed(name: &str, peer: &str, [ours, theirs]: [Duration; 2]) {
    let ratio = theirs.div_duration_f64(ours);
    println!("{name}: {ratio:.2}× as fast as {peer} ({ours:.2?} against {theirs:.2?})");
}

/// Prints how many times as much the first time is as the second.
pub fn report_cost(name: &str, unit: &str, [cost, base]: [Duration; 2]) {
    let ratio = cost.div_duration_f64(base);
    println!("{name}: {ratio:.2}× the cost of {unit} ({cost:.2?} against {base:.2?})");
}
