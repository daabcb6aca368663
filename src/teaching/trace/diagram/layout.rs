//! Where the figure, the table and the remarks go.

use std::ops::Range;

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

/// For a whole table: the shares of the height that one under the figure may take, the most blocks
/// that stand side by side, and the sizes of type that are tried, in ems.
const WHOLE_BELOW: [f32; 5] = [0.4, 0.52, 0.64, 0.8, 0.92];
const MOST_BLOCKS: usize = 6;
const WHOLE_SIZES: [f32; 12] = [1.0, 0.9, 0.8, 0.72, 0.66, 0.6, 0.55, 0.5, 0.45, 0.4, 0.35, 0.3];

/// A table with all its rows on show.
#[derive(Clone, Debug)]
pub(super) struct WholeTable {
    /// Where each block stands, and the rows in it.
    pub blocks: Vec<(Area, Range<usize>)>,
    /// The em that they are drawn with, and the size of type that comes of it.
    pub em: f32,
    pub type_size: f32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Layout {
    pub em: f32,
    pub legend: Area,
    pub figure: Area,
    pub table: Area,
    pub remarks: Area,
    panels: [Area; 2],
    /// What the figure and the table have between them.
    above: Area,
}

impl Layout {
    pub fn new(trace: &Trace, table: &Table, extent: Rect, area: Area, em: f32) -> Self {
        let gap = gap(em);
        let room = Area { height: REMARKS_SHARE * area.height, ..area.inset(gap) };
        let height = |is_done| {
            let remarks = remarks(trace, is_done);
            prose::height(&remarks, prose::fitted(&remarks, style(em), room), room.width)
        };
        let height = height(false).max(height(true)).min(room.height);
        let (above, foot) = area.split_top(area.height - height - gap);
        let remarks = Area { x: room.x, width: room.width, ..foot.split_top(gap).1 };

        let needed = table.height(trace, 2 * ROWS_WANTED, above.inset(gap), em) + 2.0 * gap + 1.0;
        let below = one_over_other(above, needed.min(BELOW * above.height), gap);

        // The best has a large figure, large type, and enough rows on show.
        let merit = |[figure, sheet]: &[Area; 2]| {
            let sheet = sheet.inset(gap);
            let shown = sheet.height / table.height(trace, ROWS_WANTED, sheet, em);
            merit(*figure, extent, table.type_size(sheet, em), em) * shown.min(1.0).sqrt()
        };
        let beside = BESIDE.map(|share| side_by_side(above, share, gap));
        let choices = [below].into_iter().chain(beside.into_iter().rev());
        let panels = choices.max_by(|a, b| merit(a).total_cmp(&merit(b))).unwrap_or(below);
        Self::of_panels(panels, above, remarks, em)
    }

    fn of_panels(panels: [Area; 2], above: Area, remarks: Area, em: f32) -> Self {
        let (legend, figure) = panels[0].inset(gap(em)).split_top((1.15 * em).round());
        let legend = legend.split_top(0.85 * em).0;
        Self { em, legend, figure, table: panels[1].inset(gap(em)), remarks, panels, above }
    }

    /// The best layout of the same area that shows all the first `count` rows, if any does.
    pub fn with_whole_table(
        self,
        trace: &Trace,
        table: &Table,
        extent: Rect,
        count: usize,
    ) -> Option<(Self, WholeTable)> {
        let Self { em, above, remarks, .. } = self;
        let fitted = |sheet: Area, blocks: usize, size: f32| {
            let pitch = (sheet.width + em) / blocks as f32;
            let block =
                |index| Area { x: sheet.x + index as f32 * pitch, width: pitch - em, ..sheet };
            let areas: Vec<Area> = (0..blocks).map(block).collect();
            let type_size = table.type_size(areas[0], size * em);
            let is_legible = type_size >= (0.25 * em).max(5.0);
            let shares = is_legible.then(|| table.share_out(trace, count, &areas, size * em))??;
            let blocks = areas.into_iter().zip(shares).collect();
            Some(WholeTable { blocks, em: size * em, type_size })
        };
        if let Some(whole) = fitted(self.table, 1, 1.0) {
            return Some((self, whole));
        }
        let beside = BESIDE.map(|share| side_by_side(above, share, gap(em)));
        let below = WHOLE_BELOW.map(|share| one_over_other(above, share * above.height, gap(em)));
        let layouts = beside
            .into_iter()
            .chain(below)
            .map(|panels| Self::of_panels(panels, above, remarks, em));
        let choices = layouts.flat_map(|layout| {
            (1..=MOST_BLOCKS).filter_map(move |blocks| {
                let whole =
                    WHOLE_SIZES.iter().find_map(|&size| fitted(layout.table, blocks, size))?;
                // A second block must earn its place.
                let merit = merit(layout.panels[0], extent, whole.type_size, em)
                    * 0.9_f32.powi(blocks as i32);
                Some((merit, layout, whole))
            })
        });
        choices.max_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, layout, whole)| (layout, whole))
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

fn gap(em: f32) -> f32 {
    (0.4 * em).round()
}

/// The panels of the figure, and of a table that has this `share` of the width.
fn side_by_side(area: Area, share: f32, gap: f32) -> [Area; 2] {
    let (figure, rest) = area.split_left(((1.0 - share) * area.width - gap).round());
    [figure, rest.split_left(gap).1]
}

/// The panels of the figure, and of a table of this `height` under it.
fn one_over_other(area: Area, height: f32, gap: f32) -> [Area; 2] {
    let (figure, rest) = area.split_top((area.height - height - gap).floor());
    [figure, rest.split_top(gap).1]
}

/// How good it is to have the figure in this panel, and the table in type of this size.
fn merit(figure: Area, extent: Rect, type_size: f32, em: f32) -> f32 {
    let aspect = ((extent.width() + 1e-9) / (extent.height() + 1e-9)).clamp(0.7, 2.5) as f32;
    let size = type_size / em;
    figure.inset(2.0 * em).fit(aspect).height * (size.min(0.85).powi(2) * size)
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
