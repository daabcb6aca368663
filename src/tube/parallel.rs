//! Sharing the bands of an image among threads.

use std::collections::VecDeque;
use std::sync::Mutex;

/// Does `work` on every item, on all threads. Each thread takes another item when it is free.
///
/// Half of the threads work from the front and half from the back. So a part of the screen tends to
/// stay with one core, and in its cache, from one step to the next and from one image to the next.
pub(super) fn par_for_each<T: Send>(items: impl Iterator<Item = T>, work: impl Fn(T) + Sync) {
    let items = Mutex::new(items.collect::<VecDeque<_>>());
    let drain = |thread: usize| {
        let take = if thread.is_multiple_of(2) { VecDeque::pop_front } else { VecDeque::pop_back };
        std::iter::from_fn(|| take(&mut *items.lock().ok()?)).for_each(&work);
    };
    let drain = &drain;
    let caller = rayon::current_thread_index().unwrap_or(0);
    // The calling thread works too: waking another and sleeping would cost more than a band.
    rayon::in_place_scope(|scope| {
        for other in 1..rayon::current_num_threads() {
            scope.spawn(move |_| drain(caller + other));
        }
        drain(caller);
    });
}
