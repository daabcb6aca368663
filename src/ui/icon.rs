//! The pictograms on buttons.

use super::{Area, ImagePoint, Ink, Paint};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Icon {
    Play,
    Pause,
    StepBack,
    StepForward,
    Previous,
    Next,
    Layers,
    Expand,
    Shrink,
    Menu,
    Close,
}

/// A stroke, in a square from −1 to 1 with y downwards.
type Polyline = &'static [ImagePoint];

impl Icon {
    /// Its strokes, and whether they are reflected left to right.
    fn strokes(self) -> (&'static [Polyline], bool) {
        // A triangle is filled by a second one inside it.
        const PLAY: Polyline = &[[-0.6, -0.8], [0.8, 0.0], [-0.6, 0.8], [-0.6, -0.8]];
        const PLAY_FILL: Polyline =
            &[[-0.35, -0.4], [0.35, 0.0], [-0.35, 0.4], [-0.35, -0.4], [0.0, 0.0]];
        const STEP: &[Polyline] =
            &[&[[-0.7, -0.6], [0.3, 0.0], [-0.7, 0.6], [-0.7, -0.6]], &[[0.7, -0.65], [0.7, 0.65]]];
        const CHEVRON: &[Polyline] = &[&[[-0.35, -0.75], [0.4, 0.0], [-0.35, 0.75]]];
        #[rustfmt::skip]
        let strokes: &[Polyline] = match self {
            Self::Play => &[PLAY, PLAY_FILL],
            Self::Pause => &[
                &[[-0.55, -0.75], [-0.55, 0.75], [-0.35, 0.75], [-0.35, -0.75], [-0.55, -0.75]],
                &[[0.55, -0.75], [0.55, 0.75], [0.35, 0.75], [0.35, -0.75], [0.55, -0.75]],
            ],
            Self::StepBack | Self::StepForward => STEP,
            Self::Previous | Self::Next => CHEVRON,
            Self::Layers => &[
                &[[0.0, -0.85], [0.95, -0.3], [0.0, 0.25], [-0.95, -0.3], [0.0, -0.85]],
                &[[-0.95, 0.3], [0.0, 0.85], [0.95, 0.3]],
            ],
            Self::Expand => &[
                &[[-0.85, -0.3], [-0.85, -0.75], [-0.35, -0.75]], &[[0.85, -0.3], [0.85, -0.75], [0.35, -0.75]],
                &[[-0.85, 0.3], [-0.85, 0.75], [-0.35, 0.75]], &[[0.85, 0.3], [0.85, 0.75], [0.35, 0.75]],
            ],
            Self::Shrink => &[
                &[[-0.85, -0.3], [-0.35, -0.3], [-0.35, -0.75]], &[[0.85, -0.3], [0.35, -0.3], [0.35, -0.75]],
                &[[-0.85, 0.3], [-0.35, 0.3], [-0.35, 0.75]], &[[0.85, 0.3], [0.35, 0.3], [0.35, 0.75]],
            ],
            Self::Menu => &[&[[-0.85, -0.65], [0.85, -0.65]], &[[-0.85, 0.0], [0.85, 0.0]], &[[-0.85, 0.65], [0.85, 0.65]]],
            Self::Close => &[&[[-0.65, -0.65], [0.65, 0.65]], &[[-0.65, 0.65], [0.65, -0.65]]],
        };
        (strokes, matches!(self, Self::StepBack | Self::Previous))
    }
}

impl Ink<'_> {
    /// Draws `icon` in the middle of `area`, `size` high.
    pub fn icon(&mut self, area: Area, icon: Icon, size: f32, paint: Paint) {
        let ([x, y], (strokes, is_reflected)) = (area.centre(), icon.strokes());
        let half = size / 2.0;
        let across = if is_reflected { -half } else { half };
        for &[from, to] in strokes.iter().flat_map(|stroke| stroke.array_windows()) {
            let [from, to] = [from, to].map(|[u, v]| [x + u * across, y + v * half]);
            self.line(from, to, 0.14 * size, paint);
        }
    }
}
