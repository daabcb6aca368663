//! A trace as a picture beside its table, one step at a time.
//!
//! Step 0 is what was given. Then comes a step for each row of the table, and last the result.

mod entry;
mod grid;
mod handles;
mod layout;
mod legend;
mod marks;
mod scroll;
mod style;
mod table;
#[cfg(test)]
mod tests;
mod tinted;
mod viewport;
mod visible_marks;

pub use layout::draw_title;

use layout::{Layout, WholeTable};
use table::Table;
use viewport::Viewport;
use visible_marks::VisibleMarks;

use super::Trace;
use crate::geometry::Rect;
use crate::ui::prose;
use crate::ui::{Area, ImagePoint, Ink, Paint};

pub struct Diagram {
    trace: Trace,
    table: Table,
    step: usize,
    /// The part of the plane that all the steps need.
    extent: Rect,
    /// The point under the mouse, and whether it is being dragged.
    hand: Option<(usize, bool)>,
    drawn: Option<Drawn>,
}

/// Where things were put in the last image.
struct Drawn {
    layout: Layout,
    viewport: Viewport,
    rows: Vec<(usize, Area)>,
}

impl Diagram {
    pub fn new(trace: Trace) -> Self {
        let (table, extent) = (Table::new(&trace), visible_marks::extent(&trace));
        Self { trace, table, step: 0, extent, hand: None, drawn: None }
    }

    /// The trace, with any point that has been dragged where it now is.
    pub fn trace(&self) -> &Trace {
        &self.trace
    }

    pub fn title(&self) -> &str {
        &self.trace.title
    }

    pub fn step(&self) -> usize {
        self.step
    }

    /// The step that shows the result.
    pub fn last_step(&self) -> usize {
        visible_marks::steps(&self.trace).len() + 1
    }

    pub fn go_to(&mut self, step: usize) {
        self.step = step.min(self.last_step());
    }

    /// Draws within `area`, in type of about `em` pixels.
    pub fn draw(&mut self, ink: &mut Ink, area: Area, em: f32) {
        self.draw_with(ink, area, em, None);
    }

    /// The same, for an image that nobody can scroll: every row so far is on show. It says whether
    /// there was room for that.
    pub fn draw_whole(&mut self, ink: &mut Ink, area: Area, em: f32) -> bool {
        let whole = self.whole_table(area, em);
        let has_room = whole.is_some();
        self.draw_with(ink, area, em, whole);
        has_room
    }

    /// The size in ems of the type that [`draw_whole`](Self::draw_whole) sets the table in, if it
    /// has room for every row.
    pub fn whole_table_size(&self, area: Area, em: f32) -> Option<f32> {
        self.whole_table(area, em).map(|(_, whole)| whole.type_size / em)
    }

    fn whole_table(&self, area: Area, em: f32) -> Option<(Layout, WholeTable)> {
        let count = (self.step + 1).min(self.last_step() - 1).max(1);
        let usual = Layout::new(&self.trace, &self.table, self.extent, area, em);
        usual.with_whole_table(&self.trace, &self.table, self.extent, count)
    }

    fn draw_with(
        &mut self,
        ink: &mut Ink,
        area: Area,
        em: f32,
        whole: Option<(Layout, WholeTable)>,
    ) {
        let (ink, visible) = (&mut ink.within(area), VisibleMarks::new(&self.trace, self.step));
        let (chosen, whole) = whole.unzip();
        let (layout, viewport) = match self.drawn.take().filter(|_| self.is_dragging()) {
            // The paper must not slide about under the hand.
            Some(Drawn { layout, viewport, .. }) => (layout, viewport),
            None => {
                let usual = || Layout::new(&self.trace, &self.table, self.extent, area, em);
                let layout = chosen.unwrap_or_else(usual);
                let extent = visible.own_extent().unwrap_or(self.extent);
                (layout, grid::viewport(&self.trace, extent, layout.figure, em))
            }
        };
        for panel in layout.panels() {
            ink.panel(panel, 0.4 * em, Paint::PANEL);
        }
        legend::draw(ink, layout.legend, &self.trace, self.step, em);
        grid::draw(&mut ink.within(layout.figure), &self.trace, &viewport, em);
        let sheet = &mut ink.within(viewport.area);
        let labels = marks::draw(sheet, &viewport, &visible, em);
        if !visible.is_apart() {
            let held = self.hand.map(|(index, _)| index);
            handles::draw(sheet, &viewport, &self.trace, held, labels, em);
        }
        let mut block =
            |area, share, em| self.table.draw(ink, area, &self.trace, self.step, share, em);
        let rows = match whole {
            Some(WholeTable { blocks, em, .. }) => {
                blocks.into_iter().flat_map(|(area, share)| block(area, Some(share), em)).collect()
            }
            None => block(layout.table, None, em),
        };
        let (remarks, style) = layout.remarks(&self.trace, self.step == self.last_step());
        prose::draw(ink, layout.remarks, &remarks, style);
        self.drawn = Some(Drawn { layout, viewport, rows });
    }

    fn is_dragging(&self) -> bool {
        matches!(self.hand, Some((_, true)))
    }

    /// The mouse is at `spot` with its button up. It says whether the image changes.
    pub fn hover(&mut self, spot: Option<ImagePoint>) -> bool {
        let near = self.drawn.as_ref().zip(spot).and_then(|(drawn, spot)| {
            let index = handles::near(&drawn.viewport, &self.trace, spot, drawn.layout.em)?;
            (!VisibleMarks::new(&self.trace, self.step).is_apart()).then_some((index, false))
        });
        std::mem::replace(&mut self.hand, near) != near
    }

    /// The button goes down at `spot`, on a point to be dragged or a row to go to. It says whether
    /// there was either.
    pub fn press(&mut self, spot: ImagePoint) -> bool {
        self.hover(Some(spot));
        if let Some((_, is_dragged)) = &mut self.hand {
            *is_dragged = true;
            return true;
        }
        let mut rows = self.drawn.iter().flat_map(|drawn| &drawn.rows);
        let row = rows.find(|(_, area)| area.contains(spot));
        row.map(|&(row, _)| self.step = row + 1).is_some()
    }

    /// Moves the point that is held, unless the algorithm would refuse it there. It says whether it did.
    pub fn drag(&mut self, spot: ImagePoint) -> bool {
        let (Some((index, true)), Some(Drawn { viewport, .. })) = (self.hand, &self.drawn) else {
            return false;
        };
        let to = viewport.snapped(spot, self.trace.pixels.is_some());
        let Ok(trace) = self.trace.with_point(index, to) else { return false };
        let (step, was_done) = (self.step, self.step == self.last_step());
        *self = Self { hand: self.hand, drawn: self.drawn.take(), ..Self::new(trace) };
        // Before the first step there would be nothing to see change, so it goes on to the result.
        let result = self.last_step();
        let shows_result =
            (step == 0 || was_done) && !VisibleMarks::new(&self.trace, result).is_apart();
        self.go_to(if shows_result { result } else { step });
        if VisibleMarks::new(&self.trace, self.step).is_apart() {
            self.step = 0;
        }
        true
    }
}
