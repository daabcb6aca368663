//! Where the figure, the table and the remarks go.

use super::entry::with_minus_signs;
use super::table::Table;
use crate::geometry::Rect;
use crate::teaching::trace::Trace;
use crate::ui::prose::{self, Paragraph};
use crate::ui::{Area, Ink, Paint, Type, Typeface};

/// The shares of the width that are tried for a table beside the figure, and the most of the height
/// that one under it may take.
const BESIDE: [f32; 8] = [0.28, 0.33, 0.38, 0.43, 0.48, 0.53, 0.58, 0.62];
const BELOW: f32 = 0.48;
/// A table should show this many rows at once.
const ROWS_WANTED: usize = 5;
/// The most of the height that the remarks take, and the most letters that they have.
const REMARKS_SHARE: f32 = 0.2;
const MOST_LETTERS: usize = 480;

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub em: f32,
    pub legend: Area,
    pub figure: Area,
    pub table: Area,
    pub remarks: Area,
    panels: [Area; 2],
}

impl Layout {
    pub fn new(trace: &Trace, table: &Table, extent: Rect, area: Area, em: f32) -> Self {
        let gap = (0.4 * em).round();
        let room = Area { height: REMARKS_SHARE * area.height, ..area.inset(gap) };
        let height = |is_done| {
            let remarks = remarks(trace, is_done);
            prose::height(&remarks, prose::fitted(&remarks, style(em), room), room.width)
        };
        let height = height(false).max(height(true)).min(room.height);
        let (above, foot) = area.split_top(area.height - height - gap);
        let remarks = Area { x: room.x, width: room.width, ..foot.split_top(gap).1 };

        let beside = BESIDE.map(|share| {
            let (figure, rest) = above.split_left(((1.0 - share) * above.width - gap).round());
            [figure, rest.split_left(gap).1]
        });
        let needed = table.height(trace, 2 * ROWS_WANTED, above.inset(gap), em) + 2.0 * gap + 1.0;
        let (figure, rest) =
            above.split_top((above.height - needed.min(BELOW * above.height) - gap).floor());
        let below = [figure, rest.split_top(gap).1];

        // The best has a large figure, large type, and enough rows on show.
        let aspect = ((extent.width() + 1e-9) / (extent.height() + 1e-9)).clamp(0.7, 2.5) as f32;
        let merit = |[figure, sheet]: &[Area; 2]| {
            let sheet = sheet.inset(gap);
            let shown = sheet.height / table.height(trace, ROWS_WANTED, sheet, em);
            let size = table.type_size(sheet, em) / em;
            let type_merit = size.min(0.85).powi(2) * size;
            figure.inset(2.0 * em).fit(aspect).height * type_merit * shown.min(1.0).sqrt()
        };
        let choices = [below].into_iter().chain(beside.into_iter().rev());
        let panels = choices.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or(below);
        let (legend, figure) = panels[0].inset(gap).split_top((1.15 * em).round());
        let legend = legend.split_top(0.85 * em).0;
        Self { em, legend, figure, table: panels[1].inset(gap), remarks, panels }
    }

    /// The grounds of the figure and of the table.
    pub fn panels(&self) -> [Area; 2] {
        self.panels
    }

    /// What stands at the foot, and its type: the working, or in the end the result.
    pub fn remarks(&self, trace: &Trace, is_done: bool) -> (Vec<Paragraph>, Type) {
        let remarks = remarks(trace, is_done);
        let style = prose::fitted(&remarks, style(self.em), self.remarks);
        (remarks, style.painted(if is_done { Paint::ACCENT } else { Paint::TEXT }))
    }
}

fn style(em: f32) -> Type {
    Type::new(Typeface::Sans, (0.85 * em).round())
}

/// The lines that the terminal gets, run together.
fn remarks(trace: &Trace, is_done: bool) -> Vec<Paragraph> {
    let lines = if is_done { &trace.conclusion } else { &trace.notes };
    let sentence = |line: &String| {
        let words: Vec<&str> = line.split_whitespace().take(MOST_LETTERS).collect();
        words.join(" ") + if line.ends_with(['.', ':']) { "" } else { "." }
    };
    let mut text = lines.iter().take(MOST_LETTERS).map(sentence).collect::<Vec<_>>().join("   ");
    if let Some((end, _)) = text.char_indices().nth(MOST_LETTERS) {
        text.replace_range(end.., "…");
    }
    vec![Paragraph::new(with_minus_signs(&text))]
}

/// Sets a trace's title at the top of `area`, and returns the rest. The right end is left to the
/// window's word on the clock.
pub fn draw_title(ink: &mut Ink, area: Area, title: &str, em: f32) -> Area {
    let (band, rest) = area.split_top((2.1 * em).round());
    let room =
        band.split_top(1.8 * em).0.split_left(band.width - 4.5 * em).0.split_left(0.3 * em).1;
    let style = Type::new(Typeface::Bold, (1.15 * em).round());
    // A title that lists many points gives them up: they are on the diagram.
    let name = title.split(": ").next().and_then(|it| it.split(" of (").next()).unwrap_or(title);
    let is_too_long = style.fitted(title, room.width).size < 0.9 * em;
    ink.label(room, &with_minus_signs(if is_too_long { name } else { title }), style);
    rest
}
