//! What the two kinds of gun have in common: they turn passes into rows of light.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Mutex;

use fearless_simd::Level;

use super::TubeSpec;
use super::glass::Halo;
use super::planes::Patch;
use super::replay::Batch;
use super::screen_map::ScreenMap;
use crate::display::beam::Time;
use crate::support::image::Region;

/// The most columns and rows that the glass asks a screen for at once.
pub(super) const PATCH: [usize; 2] = [128, 8];

/// What is fixed while one image is made.
#[derive(Clone, Copy, Debug)]
pub(super) struct FrameParams<'a> {
    pub spec: &'a TubeSpec,
    pub map: ScreenMap,
    /// The vector instructions to use.
    pub level: Level,
    /// Whether the light is scaled to suit an image. If not, it is in the units of `Tube::light`.
    pub auto_exposed: bool,
    /// How long ago a storage tube was erased, if it ever was.
    pub since_erase: Option<Time>,
}

/// The phosphor, as one kind of gun strikes it.
pub(super) trait Accumulator: Send + Sync {
    /// Lays down a batch of passes. After the last, it has given its light to `halo`.
    fn strike(&mut self, params: FrameParams, batch: Batch, halo: &mut Halo);

    /// How many values of working room the screen needs for a band of `rows` of the canvas.
    fn room(&self, _setting: FrameParams, _rows: Range<usize>) -> usize {
        0
    }

    /// Does in that `room` the work that the patches of the band share.
    fn ready(&self, _setting: FrameParams, _rows: Range<usize>, _room: &mut [f32]) {}

    /// The light in an `area` of a ready `band`, with a plane for each layer of the phosphor. It starts
    /// at a whole block, is no larger than [`PATCH`], and may be made in `scratch`.
    fn patch<'a>(
        &'a self,
        params: FrameParams,
        band: (Range<usize>, &[f32]),
        area: Region,
        scratch: &'a mut [f32],
    ) -> Patch<'a>;
}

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
    let (drain, caller) = (&drain, rayon::current_thread_index().unwrap_or(0));
    // The calling thread works too: waking another and sleeping would cost more than a band.
    rayon::in_place_scope(|scope| {
        for other in 1..rayon::current_num_threads() {
            scope.spawn(move |_| drain(caller + other));
        }
        drain(caller);
    });
}
