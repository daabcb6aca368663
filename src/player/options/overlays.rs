//! The options that choose overlays.

use clap::Args;

use super::values::{named, number};
use crate::geometry::{Point, Screen};
use crate::teaching::inspect::{Overlay, Overlays};

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Overlays")]
pub struct OverlayOptions {
    /// Look inside the machines
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = named::<Overlay>())]
    overlay: Vec<Overlay>,
    /// Aim the magnifier. X and Y run from 0 to 1, from the bottom left
    #[arg(long, value_name = "X,Y[,POWER]", value_parser = aim)]
    magnify: Option<Aim>,
    /// In slow motion, do not mark the spot and its dark paths
    #[arg(long)]
    no_beam: bool,
    /// In slow motion, leave out the time in which the beam is idle [default in a window]
    #[arg(long, overrides_with = "no_skip_idle")]
    pub skip_idle: bool,
    /// In slow motion, wait with the idle beam [default in a film]
    #[arg(long, overrides_with = "skip_idle")]
    pub no_skip_idle: bool,
}

#[derive(Clone, Copy, Debug)]
struct Aim {
    centre: Point<Screen>,
    power: Option<f64>,
}

impl OverlayOptions {
    pub fn overlays(&self) -> Overlays {
        let mut overlays = self.chosen();
        if self.no_beam {
            overlays.toggle(Overlay::Beam, 0.0);
        }
        overlays
    }

    fn chosen(&self) -> Overlays {
        let Some(Aim { centre, power }) = self.magnify else { return Overlays::new(&self.overlay) };
        let mut overlays = Overlays::new(&[&self.overlay[..], &[Overlay::Magnifier]].concat());
        overlays.aim_magnifier(centre);
        overlays.set_magnification(power.unwrap_or(overlays.magnification()));
        overlays
    }
}

fn aim(text: &str) -> Result<Aim, String> {
    let (place, power) = (number(0.0..=1.0), number(2.0..=64.0));
    match text.split(',').collect::<Vec<_>>()[..] {
        [x, y, ref rest @ ..] if rest.len() < 2 => Ok(Aim {
            centre: Point::new(place(x)?, place(y)?),
            power: rest.first().map(|text| power(text)).transpose()?,
        }),
        _ => Err("write X,Y or X,Y,POWER, such as 0.5,0.5,8".into()),
    }
}
