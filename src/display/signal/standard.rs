//! The figures of NTSC-M and PAL-B/G, after ITU-R BT.470 and SMPTE 170M.

use std::ops::Range;

use crate::display::beam::{Hertz, Time};

/// A television standard. Levels are in volts above blanking. Times along a line count from 0H,
/// which is half-way down the leading edge of its sync pulse.
#[derive(Debug, PartialEq)]
pub struct Standard {
    pub name: &'static str,
    /// The line rates in hertz that a set for it can follow.
    pub(super) line_rates: Range<f64>,
    pub subcarrier: Hertz,
    /// The cycles of subcarrier in a line, over and above a whole number of quarters.
    pub(super) subcarrier_offset: f64,
    /// Whether V changes its sign on every line: the phase alternation that PAL is named for.
    pub alternates: bool,
    /// The frames after which the subcarrier is back in the same phase.
    pub frames_in_sequence: i64,

    pub sync_tip: f32,
    /// Above blanking by the set-up, where there is one.
    pub black: f32,
    pub white: f32,
    /// The burst's amplitude, which is half of its height.
    pub burst: f32,

    pub line_sync: Time,
    pub(super) equalising_pulse: Time,
    /// The gap between two broad pulses.
    pub(super) serration: Time,
    /// How long a sync edge takes from 10 % to 90 %.
    pub(super) sync_edge: Time,
    pub burst_start: Time,
    pub burst_cycles: f64,
    pub(super) picture_start: Time,
    pub(super) front_porch: Time,

    /// How many broad pulses there are, and how many equalising pulses before and after them.
    pub(super) broad_pulses: i64,
    /// The line, counted from 0, at whose start the first field's broad pulses begin.
    pub(super) vertical_sync_line: i64,
    /// A line has no burst if it starts this many half lines after the first broad pulse does.
    pub(super) burst_blanking: Range<i64>,
}

/// The unit of NTSC's levels: a volt from sync tip to white is 140 of them.
const IRE: f32 = 1.0 / 140.0;

pub(super) const STANDARDS: [Standard; 2] = [
    Standard {
        name: "NTSC",
        line_rates: 15_665.0..15_800.0,
        subcarrier: Hertz(315e6 / 88.0),
        subcarrier_offset: 0.0,
        alternates: false,
        frames_in_sequence: 2,
        sync_tip: -40.0 * IRE,
        black: 7.5 * IRE,
        white: 100.0 * IRE,
        burst: 20.0 * IRE,
        line_sync: Time::from_micros(4.7),
        equalising_pulse: Time::from_micros(2.3),
        serration: Time::from_micros(4.7),
        sync_edge: Time::from_micros(0.14),
        burst_start: Time::from_micros(5.308),
        burst_cycles: 9.0,
        picture_start: Time::from_micros(9.4),
        front_porch: Time::from_micros(1.5),
        broad_pulses: 6,
        vertical_sync_line: 3,
        burst_blanking: -6..12,
    },
    Standard {
        name: "PAL",
        line_rates: 15_550.0..15_665.0,
        subcarrier: Hertz(4_433_618.75),
        subcarrier_offset: 1.0 / 625.0,
        alternates: true,
        frames_in_sequence: 4,
        sync_tip: -0.3,
        black: 0.0,
        white: 0.7,
        burst: 0.15,
        line_sync: Time::from_micros(4.7),
        equalising_pulse: Time::from_micros(2.35),
        serration: Time::from_micros(4.7),
        sync_edge: Time::from_micros(0.2),
        burst_start: Time::from_micros(5.6),
        burst_cycles: 10.0,
        picture_start: Time::from_micros(10.5),
        front_porch: Time::from_micros(1.5),
        broad_pulses: 5,
        vertical_sync_line: 0,
        burst_blanking: -6..10,
    },
];

/// Luma is Y = 0.299 R + 0.587 G + 0.114 B, of levels that are already gamma-coded.
pub(super) const LUMA: [f32; 3] = [0.299, 0.587, 0.114];
/// U = 0.492 (B − Y) and V = 0.877 (R − Y). These keep luma plus chroma between −1/3 and 4/3.
pub(super) const U_SCALE: f32 = 0.492_111;
pub(super) const V_SCALE: f32 = 0.877_283;

impl Standard {
    /// The volts from black to white.
    pub fn swing(&self) -> f32 {
        self.white - self.black
    }

    /// The U and V, in volts, of a colour whose red, green and blue run from 0 to 1.
    pub fn chroma_of(&self, [red, green, blue]: [f32; 3]) -> [f32; 2] {
        let luma = LUMA[0] * red + LUMA[1] * green + LUMA[2] * blue;
        [U_SCALE * (blue - luma), V_SCALE * (red - luma)].map(|part| part * self.swing())
    }

    /// The U and V of the burst: 180° from +U, or in PAL 135° before V's sign is changed.
    pub fn burst_chroma(&self) -> [f32; 2] {
        let diagonal = self.burst * std::f32::consts::FRAC_1_SQRT_2;
        if self.alternates { [-diagonal, diagonal] } else { [-self.burst, 0.0] }
    }

    /// The usual rate of a recording: four times the subcarrier, to a whole hertz.
    pub fn usual_rate(&self) -> Hertz {
        Hertz((4.0 * self.subcarrier.0).round())
    }
}
