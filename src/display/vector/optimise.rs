//! Reordering strokes to shorten the dark moves between them: always on to the nearest free end.

use std::ops::Range;

use super::generator::{HOME, coincide};
use super::machine::{MACHINES, Machine};
use crate::geometry::tour::nearest_first;
use crate::geometry::{Point, Screen};
use crate::pipeline::{Plot, Stroke};

/// The same strokes, some of them backwards, in an order that is slower on no machine.
pub fn optimise(plot: &Plot) -> Plot {
    let chains = chains(plot);
    let ends: Vec<_> = chains.iter().flat_map(|chain| chain.ends).collect();
    let tour = nearest_first(&ends, HOME);
    let toured: Vec<_> = tour.iter().flat_map(|&end| [ends[end], ends[end ^ 1]]).collect();
    if MACHINES.iter().any(|on| dark_micros(&toured, on) > dark_micros(&ends, on) + 1e-6) {
        return plot.clone();
    }
    let mut reordered = Plot { warnings: plot.warnings.clone(), ..Plot::default() };
    for end in tour {
        let strokes = plot.strokes[chains[end / 2].strokes.clone()].iter();
        match end % 2 {
            0 => strokes.for_each(|stroke| copy(plot, stroke, false, &mut reordered)),
            _ => strokes.rev().for_each(|stroke| copy(plot, stroke, true, &mut reordered)),
        }
    }
    reordered
}

/// Successive strokes with no move between them. They stay together, so that no move is added.
struct Chain {
    strokes: Range<usize>,
    ends: [Point<Screen>; 2],
}

fn chains(plot: &Plot) -> Vec<Chain> {
    let mut chains: Vec<Chain> = Vec::new();
    for (index, (_, points)) in plot.iter().enumerate() {
        let (Some(&first), Some(&last)) = (points.first(), points.last()) else { continue };
        match chains.last_mut() {
            Some(chain) if coincide(chain.ends[1], first) => {
                (chain.strokes.end, chain.ends[1]) = (index + 1, last);
            }
            _ => chains.push(Chain { strokes: index..index + 1, ends: [first, last] }),
        }
    }
    chains
}

/// The time that `machine` spends between chains, given the start and the finish of each.
fn dark_micros(ends: &[Point<Screen>], machine: &Machine) -> f64 {
    let Some(&last) = ends.last() else { return 0.0 };
    let before = std::iter::once(if machine.storage { HOME } else { machine.nearest(last) });
    let finishes = before.chain(ends.iter().skip(1).step_by(2).map(|&end| machine.nearest(end)));
    let starts = ends.iter().step_by(2).map(|&end| machine.nearest(end));
    let moves = finishes.zip(starts).filter(|&(from, to)| !coincide(from, to));
    moves.map(|(from, to)| machine.timing.dark_move.micros(machine.length(to - from))).sum()
}

fn copy(plot: &Plot, stroke: &Stroke, backwards: bool, into: &mut Plot) {
    let start = into.points.len();
    into.points.extend_from_slice(&plot.points[stroke.points.clone()]);
    if backwards {
        into.points[start..].reverse();
    }
    into.strokes.push(Stroke { points: start..into.points.len(), ..*stroke });
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::display::beam::Time;
    use crate::display::vector::{DisplayFile, SerialTiming, plot_of, run};

    fn dashes(count: usize, seed: u64) -> Plot {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut dash = || {
            let (x, y) = (random.random_range(0.0..1000.0), random.random_range(0.0..700.0));
            [(x, y), (x + random.random_range(1.0..9.0), y + 5.0)]
        };
        plot_of(&(0..count).map(|_| dash()).collect::<Vec<_>>())
    }

    fn busy(plot: &Plot, machine: &Machine) -> Time {
        run(&DisplayFile::compile(plot, machine), machine, SerialTiming::default()).busy
    }

    #[test]
    fn scattered_strokes_are_all_kept_and_drawn_several_times_as_fast() {
        let (plot, atari) = (dashes(2000, 1), Machine::find("atari").unwrap());
        let better = optimise(&plot);
        assert!(busy(&better, atari) * 5 < busy(&plot, atari));
        let sorted = |plot: &Plot| {
            let mut sums: Vec<_> = plot.iter().map(|(_, ends)| ends[0].x + ends[1].x).collect();
            sums.sort_by(f64::total_cmp);
            sums
        };
        assert_eq!(sorted(&better), sorted(&plot));
    }

    #[test]
    fn no_list_is_made_slower_on_any_machine() {
        for seed in 0..120 {
            let plot = dashes(seed as usize % 6, seed);
            let better = optimise(&plot);
            for machine in MACHINES {
                assert!(busy(&better, machine) <= busy(&plot, machine) + Time::from_picos(2));
            }
        }
    }

    #[test]
    fn rays_from_one_point_are_drawn_out_and_back_by_turns() {
        let ray = |n: i32| [(500.0, 400.0), (f64::from(n % 1000), 700.0 + f64::from(n / 1000))];
        let better = optimise(&plot_of(&(0..20_000).map(ray).collect::<Vec<_>>()));
        assert_eq!(better.strokes.len(), 20_000);
        assert!(chains(&better).len() < 10_100, "{}", chains(&better).len());
    }
}
