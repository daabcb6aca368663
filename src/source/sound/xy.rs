//! A plot as a signal for a real oscilloscope: round and round the picture, one lap after another.

use std::collections::VecDeque;

use super::{Rate, SILENCE, Sample};
use crate::geometry::{Point, Screen};
use crate::pipeline::Plot;

/// The step from one sample to the next that still shows detail, in units of full scale.
const STEP: f64 = 0.02;
/// Laps in a second: for a simple picture, and for one that has to give up detail.
const LAPS: [u32; 2] = [60, 15];
/// Without an intensity channel a dim stroke is drawn faster, but only by this much.
const DIMMEST: f64 = 0.25;

/// Makes the signal. The longer side of the screen spans full scale.
#[derive(Clone, Debug)]
pub struct Xy {
    rate: Rate,
    has_intensity: bool,
    /// What is left of the lap.
    lap: VecDeque<Sample>,
    /// Where the lap began, and so where it ends.
    lap_start: Option<Point>,
}

/// A vertex, with the segment that leads to it.
#[derive(Clone, Copy)]
struct Vertex {
    at: Point,
    /// The segment's light, from 0 to 1.
    level: f32,
    /// The time from the start of its chain, as a length at full brightness.
    cost: f64,
}

impl Xy {
    /// A signal at this rate, for an output that has a third channel or has not.
    pub fn new(rate: Rate, has_intensity: bool) -> Self {
        Self { rate, has_intensity, lap: VecDeque::new(), lap_start: None }
    }

    /// Fills as much of `out` as the lap under way has left, and gives the rest of it.
    pub fn play<'a>(&mut self, out: &'a mut [Sample]) -> &'a mut [Sample] {
        let (filled, rest) = out.split_at_mut(out.len().min(self.lap.len()));
        let samples = self.lap.drain(..filled.len());
        filled.iter_mut().zip(samples).for_each(|(slot, sample)| *slot = sample);
        rest
    }

    /// Adds a lap of `plot`, whose screen has this `aspect`. Pictures change only between laps.
    pub fn add_lap(&mut self, plot: &Plot, aspect: f64) {
        let chains = self.chains(plot, aspect);
        let shortest = f64::from(self.rate.0 / LAPS[0]).max(1.0);
        self.glide(chains.first().map_or(Point::ORIGIN, |chain| chain[0].at));
        if chains.is_empty() {
            return self.lap.extend(std::iter::repeat_n(SILENCE, shortest as usize));
        }
        let last = |chain: &[Vertex]| chain[chain.len() - 1];
        let starts = chains.iter().cycle().skip(1).map(|chain| chain[0].at);
        let jumps: Vec<_> = chains.iter().zip(starts).map(|(c, to)| jump(last(c), to)).collect();
        // A dot counts as a short line.
        let share = |chain: &[Vertex]| last(chain).cost.max(STEP);
        let total: f64 = chains.iter().map(|chain| share(chain)).sum();
        let (dark, vertices) =
            (jumps.iter().map(Vec::len).sum::<usize>(), chains.iter().map(Vec::len));
        let wanted = (total / STEP).max(vertices.sum::<usize>() as f64) + dark as f64;
        let lit = wanted.min(f64::from(self.rate.0 / LAPS[1])).max(shortest).round() - dark as f64;
        let (mut done, mut spent) = (0.0, 0.0);
        for (chain, jump) in chains.iter().zip(jumps) {
            done += share(chain);
            let steps = ((lit * done / total).round() - spent).max(1.0);
            spent += steps;
            self.trace(chain, steps as usize);
            self.lap.extend(jump);
        }
    }

    /// The runs of strokes that need no jump, in units of full scale.
    fn chains(&self, plot: &Plot, aspect: f64) -> Vec<Vec<Vertex>> {
        let (across, up) = (2.0 * aspect.min(1.0), 2.0 / aspect.max(1.0));
        let scaled = |at: &Point<Screen>| Point::new((at.x - 0.5) * across, (at.y - 0.5) * up);
        let mut chains: Vec<Vec<Vertex>> = Vec::new();
        for (stroke, points) in plot.iter() {
            let level = stroke.color.linear().into_iter().fold(0.0, f32::max);
            let weight = if self.has_intensity { 1.0 } else { f64::from(level).max(DIMMEST) };
            for (index, at) in points.iter().map(scaled).enumerate().filter(|_| level > 0.0) {
                let last_vertex = chains.last().and_then(|chain| chain.last().copied());
                match (chains.last_mut(), last_vertex) {
                    (Some(chain), Some(last_vertex))
                        if index > 0 || last_vertex.at.distance(at) < 1e-6 =>
                    {
                        chain.push(Vertex {
                            at,
                            level,
                            cost: last_vertex.cost + weight * last_vertex.at.distance(at),
                        });
                    }
                    _ => chains.push(vec![Vertex { at, level, cost: 0.0 }]),
                }
            }
        }
        chains
    }

    /// Goes from the last picture's start to this one's at drawing speed, since a jump would click.
    fn glide(&mut self, to: Point) {
        let from = self.lap_start.replace(to).unwrap_or(to);
        let steps = (from.distance(to) / (STEP / 2.0)).round();
        let along = |step: u32| sample_at(from.lerp(to, f64::from(step) / steps), 0.0);
        self.lap.extend((0..steps as u32).map(along));
    }

    /// Samples a chain evenly, from its start to one step before its end.
    fn trace(&mut self, chain: &[Vertex], steps: usize) {
        let (total, mut next) = (chain[chain.len() - 1].cost, 0);
        for step in 0..steps {
            let cost = total * step as f64 / steps as f64;
            next += chain[next..chain.len() - 1].iter().take_while(|v| v.cost <= cost).count();
            let (from, to) = (chain[next.saturating_sub(1)], chain[next]);
            let share = (cost - from.cost) / (to.cost - from.cost).max(f64::MIN_POSITIVE);
            self.lap.push_back(sample_at(from.at.lerp(to.at, share), to.level));
        }
    }
}

/// The end of a chain, and one dark sample halfway to the next. That sample carries the blanking,
/// and takes away the highest frequencies of the jump, which would make a converter ring.
fn jump(end: Vertex, to: Point) -> Vec<Sample> {
    match end.at.distance(to) {
        ..1e-6 => Vec::new(),
        _ => vec![sample_at(end.at, end.level), sample_at(end.at.lerp(to, 0.5), 0.0)],
    }
}

fn sample_at(at: Point, level: f32) -> Sample {
    [at.x as f32, at.y as f32, 2.0 * level - 1.0]
}

#[cfg(test)]
mod tests {
    use std::f64::consts::TAU;

    use super::*;
    use crate::display::vector::plot_of;

    fn circle(x: f64) -> Plot {
        let vertex = |n: u32| (f64::from(n) * TAU / 200.0).sin_cos();
        let points = (0..=200).map(vertex).map(|(sin, cos)| (x + 256.0 * cos, 384.0 + 256.0 * sin));
        plot_of(&[points.collect::<Vec<_>>()])
    }

    fn laps(plots: impl IntoIterator<Item = Plot>) -> Vec<Sample> {
        let mut xy = Xy::new(Rate(48_000), true);
        plots.into_iter().for_each(|plot| xy.add_lap(&plot, 4.0 / 3.0));
        xy.lap.into()
    }

    #[test]
    fn a_circle_stays_round_and_goes_by_sixty_times_a_second() {
        let samples = laps([circle(512.0)]);
        assert_eq!(samples.len(), 800);
        assert!(samples.iter().all(|&[x, y, z]| (x.hypot(y) - 0.5).abs() < 1e-3 && z == 1.0));
    }

    #[test]
    fn a_picture_that_moves_or_vanishes_makes_no_click() {
        let samples = laps([circle(300.0), circle(303.0), circle(700.0), Plot::default()]);
        let step = |pair: &[Sample]| (pair[1][0] - pair[0][0]).hypot(pair[1][1] - pair[0][1]);
        assert!(samples.windows(2).all(|pair| f64::from(step(pair)) <= STEP));
    }

    #[test]
    fn a_dark_move_takes_one_blanked_sample() {
        let samples =
            laps([plot_of(&[[(0.0, 0.0), (1024.0, 0.0)], [(512.0, 768.0), (0.0, 768.0)]])]);
        let count = |y: f32, z: f32| samples.iter().filter(|f| f[1..] == [y, z]).count();
        assert_eq!([count(-0.75, 1.0), count(0.75, 1.0), count(0.0, -1.0)], [532, 266, 2]);
    }
}
