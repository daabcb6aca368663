//! A phosphor as one tube uses it: the planes that hold its light, and the exponentials that feed them.

use std::f64::consts::LN_10;

use super::spec::TubeSpec;
use crate::display::beam::Time;

/// The most planes that the beam can add to.
pub(super) const PLANES: usize = 9;
/// After this many time constants, a millionth of the light is left and is forgotten.
pub(super) const FORGOTTEN: f64 = 14.0;
/// What lays down a storage tube's charge, as a number after those of the three guns.
pub(super) const CHARGE: usize = 3;

/// A term whose time constant is over this many seconds is *slow*: its energy is kept from image to
/// image, in a plane of its own. A quicker one is gone within a refresh, and is worked out afresh.
const SLOW: f64 = 0.6e-3;

/// One exponential.
#[derive(Clone, Copy, Debug)]
pub(super) struct Exponential {
    /// The plane that its light goes to.
    pub plane: usize,
    /// The part of the beam's energy that it gives out.
    pub share: f64,
    /// Its time constant in seconds. A storage tube's charge has an infinite one.
    pub tau: f64,
}

/// The planes of light come first: one for each colour, then a storage tube's charge.
/// After them are the planes of energy not yet given out: one for each slow term.
#[derive(Debug)]
pub(super) struct DecayModel {
    /// The colour of each layer.
    pub colors: Vec<[f32; 3]>,
    /// How many planes of light.
    pub light_planes: usize,
    /// The slowest first.
    pub terms: Vec<Exponential>,
    /// How many of the terms are slow.
    pub slow_terms: usize,
    /// The gun that feeds each plane.
    pub guns: Vec<usize>,
}

impl DecayModel {
    pub fn new(spec: &TubeSpec) -> Self {
        let mut layers: Vec<_> =
            spec.phosphor.layers.iter().map(|layer| (layer.color, layer.decays)).collect();
        if spec.tint_fields && spec.fields() == 2 && !spec.phosphor.has_color() {
            let decays = layers[layers.len() - 1].1;
            layers =
                [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(|c| (c, decays)).into();
        }
        let mut terms = Vec::new();
        for (plane, &(_, decays)) in layers.iter().enumerate() {
            let term = |share, time: Time| Exponential {
                plane,
                share,
                tau: time.seconds().max(1e-9) / LN_10,
            };
            match spec.persistence {
                Some(time) => terms.push(term(decays.iter().map(|decay| decay.share).sum(), time)),
                None => {
                    terms.extend(decays.iter().map(|decay| term(decay.share, decay.persistence)))
                }
            }
        }
        let mut guns: Vec<_> = (0..layers.len())
            .map(|layer| if spec.phosphor.has_color() { layer } else { 0 })
            .collect();
        if spec.stores() {
            terms.push(Exponential { plane: guns.len(), share: 1.0, tau: f64::INFINITY });
            guns.push(CHARGE);
        }
        terms.sort_by(|a, b| b.tau.total_cmp(&a.tau));
        let light_planes = guns.len();
        let slow_terms = terms.partition_point(|term| term.tau > SLOW);
        for term in &terms[..slow_terms] {
            guns.push(guns[term.plane]);
        }
        Self {
            colors: layers.iter().map(|layer| layer.0).collect(),
            light_planes,
            terms,
            slow_terms,
            guns,
        }
    }

    /// How far back the beam can still be seen.
    pub fn memory(&self) -> Time {
        // A term is forgotten when share × e^(−t/τ) falls to e^(−FORGOTTEN), so a weak tail goes
        // sooner. The slowest phosphors stop at 1/3000, to spare a long replay.
        let seconds = |term: &Exponential| {
            ((FORGOTTEN + term.share.ln()) * term.tau).min((8.0 * term.tau).max(5.5))
        };
        Time::from_seconds(self.terms.iter().map(seconds).fold(0.0, f64::max)).min(Time::MAX)
    }

    /// How far back the beam can still be seen by the terms that are not slow.
    pub fn short_memory(&self) -> Time {
        Time::from_seconds(self.terms.get(self.slow_terms).map_or(0.0, |term| FORGOTTEN * term.tau))
    }

    /// The time constant of the term that gives the most light.
    pub fn main_decay(&self) -> Time {
        let glowing = self.terms.iter().rev().filter(|term| term.tau.is_finite());
        let main = glowing.max_by(|a, b| a.share.total_cmp(&b.share));
        Time::from_seconds(main.map_or(0.0, |term| term.tau))
    }
}
