//! The options that set up one display. `--left` and `--right` take them too.

use clap::Args;

use super::signal::SignalOptions;
use super::values::{duration, lookup, named, number, plainly, shape};
use crate::clip::{LineClipper, PolygonClipper};
use crate::display::beam::Time;
use crate::display::raster::{Bits, Mode};
use crate::display::vector::{MACHINES, Machine};
use crate::emulator::{Buffering, Setup};
use crate::picture::{Antialias, Display, Hidden};
use crate::pipeline::{Dither, VectorFill, VectorImage};
use crate::scan::{CircleMethod, FillMethod, LineMethod};
use crate::support::names::{Named, named_enum};
use crate::tube::{Flicker, Mask, PHOSPHORS, Phosphor};

/// The shutter time of a camera for which none is given.
const SHUTTER: Time = Time::from_seconds(1.0 / 60.0);

named_enum! {
    /// Which displays are shown.
    pub enum Displays {
        Both = "both",
        Raster = "raster",
        Vector = "vector",
    }
}

impl Displays {
    /// The display, if it is just one.
    pub fn single(self) -> Option<Display> {
        Display::from_name(self.name())
    }
}

named_enum! {
    enum Watcher {
        Eye = "eye",
        Camera = "camera",
    }
}

#[derive(Args, Clone, Debug, Default)]
pub struct PaneOptions {
    /// Which display [default: both, with the raster on the left]
    #[arg(long, value_name = "WHICH", value_parser = named::<Displays>(), help_heading = "Displays")]
    pub display: Option<Displays>,
    #[command(flatten)]
    raster: RasterOptions,
    #[command(flatten)]
    signal: SignalOptions,
    #[command(flatten)]
    vector: VectorOptions,
    #[command(flatten)]
    drawing: DrawingOptions,
    #[command(flatten)]
    tube: TubeOptions,
}

#[derive(Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Raster display")]
struct RasterOptions {
    /// The timing: a name from `list modes`, or WxH[i][@HZ] [default: 480i]
    #[arg(long, value_parser = |name: &str| plainly(name.parse::<Mode>()), overrides_with = "modeline")]
    mode: Option<Mode>,
    /// The timing, as an X11 modeline
    #[arg(long, value_name = "LINE", value_parser = |line: &str| plainly(Mode::from_modeline(line)))]
    modeline: Option<Mode>,
    /// The shape of the tube, such as 16:9 [default: the mode's own]
    #[arg(long, value_name = "W:H", value_parser = shape)]
    screen: Option<f64>,
    /// Bits for each pixel of the refresh buffer [default: 24]
    #[arg(long, value_name = "N", value_parser = named::<Bits>())]
    bits: Option<Bits>,
    /// How an image is shaded with few bits [default: diffusion; ordered for films]
    #[arg(long, value_name = "HOW", value_parser = named::<Dither>())]
    dither: Option<Dither>,
    /// A single buffer tears; a double one does not [default: double]
    #[arg(long, value_name = "KIND", value_parser = named::<Buffering>())]
    buffering: Option<Buffering>,
    /// The mask of a colour tube [default: slot]
    #[arg(long, value_name = "KIND", value_parser = named::<Mask>())]
    mask: Option<Mask>,
    /// Detune the vertical oscillator, from -1 to 1, so that the picture rolls
    #[arg(long, value_name = "X", value_parser = number(-1.0..=1.0), allow_hyphen_values = true)]
    vertical_hold: Option<f64>,
    /// The line algorithm [default: bresenham]
    #[arg(long, value_name = "NAME", value_parser = named::<LineMethod>())]
    line: Option<LineMethod>,
    /// The circle algorithm [default: midpoint-circle]
    #[arg(long, value_name = "NAME", value_parser = named::<CircleMethod>())]
    circle: Option<CircleMethod>,
    /// The fill algorithm [default: scanline-fill]
    #[arg(long, value_name = "NAME", value_parser = named::<FillMethod>())]
    fill: Option<FillMethod>,
    /// The antialiasing [default: off]
    #[arg(long, value_name = "NAME", value_parser = named::<Antialias>())]
    antialias: Option<Antialias>,
}

#[derive(Args, Clone, Debug, Default, PartialEq)]
#[command(next_help_heading = "Vector display")]
struct VectorOptions {
    /// The machine [default: textbook]
    #[arg(long, value_name = "NAME")]
    #[arg(value_parser = lookup(|name| plainly(Machine::find(name)), MACHINES.iter().map(|m| m.name)))]
    machine: Option<&'static Machine>,
    /// What becomes of a solid area [default: outline]
    #[arg(long, value_name = "HOW", value_parser = named::<VectorFill>())]
    vector_fill: Option<VectorFill>,
    /// What becomes of an image [default: contour]
    #[arg(long, value_name = "HOW", value_parser = named::<VectorImage>())]
    vector_image: Option<VectorImage>,
    /// Reorder the strokes to shorten the dark moves between them
    #[arg(long, alias = "optimize")]
    optimise: bool,
    /// Bits a second on the line to a storage terminal
    #[arg(long, value_name = "N", value_parser = number(1.0..=1e9))]
    baud: Option<f64>,
}

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Pipeline")]
struct DrawingOptions {
    /// How hidden parts are removed
    #[arg(long, value_name = "METHOD", value_parser = named::<Hidden>())]
    hidden: Option<Hidden>,
    /// The line clipper
    #[arg(long, value_name = "NAME", value_parser = named::<LineClipper>())]
    clip: Option<LineClipper>,
    /// The polygon clipper
    #[arg(long, value_name = "NAME", value_parser = named::<PolygonClipper>())]
    polyclip: Option<PolygonClipper>,
}

#[derive(Args, Clone, Debug, Default)]
#[command(next_help_heading = "Tube and observer")]
struct TubeOptions {
    /// The phosphor [default: the mode's or the machine's own]
    #[arg(long, value_name = "NAME")]
    #[arg(value_parser = lookup(|name| plainly(Phosphor::find(name)), PHOSPHORS.iter().map(|p| p.name)))]
    phosphor: Option<&'static Phosphor>,
    /// Replace its decay by one exponential that falls to 10 % in T
    #[arg(long, value_name = "T", value_parser = duration)]
    persistence: Option<Time>,
    /// The black level, from -1 to 1. Turned up, it shows the retrace [default: 0]
    #[arg(long, value_name = "X", value_parser = number(-1.0..=1.0), allow_hyphen_values = true)]
    brightness: Option<f64>,
    /// The gain, from 0 to 4 [default: 1]
    #[arg(long, value_name = "X", value_parser = number(0.0..=4.0))]
    contrast: Option<f64>,
    /// From -1 to 1, and sharpest at 0 [default: 0]
    #[arg(long, value_name = "X", value_parser = number(-1.0..=1.0), allow_hyphen_values = true)]
    focus: Option<f64>,
    /// Who watches [default: eye]
    #[arg(long, value_name = "WHO", value_parser = named::<Watcher>())]
    observer: Option<Watcher>,
    /// Watch by camera: the mean light over the last T [default: 1/60]
    #[arg(long, value_name = "T", value_parser = duration)]
    shutter: Option<Time>,
    /// How much flicker the eye is shown. `real` can harm photosensitive viewers [default: soft]
    #[arg(long, value_name = "HOW", value_parser = named::<Flicker>())]
    flicker: Option<Flicker>,
    /// In slow motion, leave out the dim copy of the last frame
    #[arg(long)]
    true_light: bool,
    /// Draw one refresh from time 0, then leave the beam off
    #[arg(long)]
    once: bool,
    /// Only the addressable area: no bezel, caption, overlay, curvature, mask or halo
    #[arg(long)]
    clean: bool,
}

impl PaneOptions {
    /// The display that these options name, or else the only one that they concern.
    pub fn implied_display(&self) -> Option<Display> {
        let is_raster = self.raster != Default::default() || self.signal != Default::default();
        let concerns = (is_raster, self.vector != Default::default());
        self.display.and_then(Displays::single).or(match concerns {
            (true, false) => Some(Display::Raster),
            (false, true) => Some(Display::Vector),
            _ => None,
        })
    }

    pub fn flicker(&self) -> Option<Flicker> {
        self.tube.flicker
    }

    pub fn override_flicker(&mut self, flicker: Option<Flicker>) {
        set(&mut self.tube.flicker, flicker);
    }

    /// Changes whatever these options give, and leaves the rest of `setup` as it is.
    pub fn apply(&self, setup: &mut Setup) {
        self.raster.apply(setup);
        self.signal.apply(setup);
        self.vector.apply(setup);
        self.drawing.apply(setup);
        self.tube.apply(setup);
    }
}

fn set<T: From<U>, U>(place: &mut T, given: Option<U>) {
    if let Some(value) = given {
        *place = value.into();
    }
}

fn turn(knob: &mut f32, given: Option<f64>) {
    set(knob, given.map(|position| position as f32));
}

impl RasterOptions {
    fn apply(&self, setup: &mut Setup) {
        set(&mut setup.mode, self.mode.clone().or_else(|| self.modeline.clone()));
        set(&mut setup.screen, self.screen);
        set(&mut setup.bits, self.bits);
        set(&mut setup.overrides.dither, self.dither);
        set(&mut setup.buffering, self.buffering);
        set(&mut setup.mask, self.mask);
        turn(&mut setup.knobs.vertical_hold, self.vertical_hold);
        set(&mut setup.overrides.line, self.line);
        set(&mut setup.overrides.circle, self.circle);
        set(&mut setup.overrides.fill, self.fill);
        set(&mut setup.overrides.antialias, self.antialias);
    }
}

impl VectorOptions {
    fn apply(&self, setup: &mut Setup) {
        set(&mut setup.machine, self.machine);
        set(&mut setup.overrides.vector_fill, self.vector_fill);
        set(&mut setup.overrides.vector_image, self.vector_image);
        setup.optimise |= self.optimise;
        set(&mut setup.baud, self.baud);
    }
}

impl DrawingOptions {
    fn apply(&self, setup: &mut Setup) {
        set(&mut setup.overrides.hidden, self.hidden);
        set(&mut setup.overrides.clip, self.clip);
        set(&mut setup.overrides.polyclip, self.polyclip);
    }
}

impl TubeOptions {
    fn apply(&self, setup: &mut Setup) {
        set(&mut setup.phosphor, self.phosphor);
        set(&mut setup.persistence, self.persistence);
        turn(&mut setup.knobs.brightness, self.brightness);
        turn(&mut setup.knobs.contrast, self.contrast);
        turn(&mut setup.knobs.focus, self.focus);
        setup.shutter = self.shutter.or(match self.observer {
            Some(Watcher::Eye) => None,
            Some(Watcher::Camera) => setup.shutter.or(Some(SHUTTER)),
            None => setup.shutter,
        });
        set(&mut setup.flicker, self.flicker);
        setup.true_light |= self.true_light;
        setup.once |= self.once;
        setup.clean |= self.clean;
    }
}
