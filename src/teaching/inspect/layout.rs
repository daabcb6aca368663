//! Where the monitors, their panels and their strips go.
//!
//! Strips lie at the foot of each pane's column. Panels go below the monitors or beside them, in
//! whichever way and share leaves both largest.

use crate::ui::Area;

/// The least height in ems of a row of monitors or of panels. Type shrinks to leave it.
const ROW: f32 = 14.0;
/// The share of the height above the panels that is left for a window's notices.
const HEADROOM: f32 = 0.052;
/// The width of a monitor with its caption, and of a panel with its words, over the height.
const MONITOR_SHAPE: f32 = 1.12;
const PANEL_SHAPE: f32 = 1.05;
/// The same for a diagram.
pub(super) const DIAGRAM_SHAPE: f32 = 1.36;
/// A diagram is the subject and its monitor only the result, so it is this many times as wide.
const DIAGRAM_OVER_MONITOR: f32 = 1.9;

/// What one pane needs room for, besides its monitor.
#[derive(Clone)]
pub(super) struct LayoutRequest {
    /// How many panels it has.
    pub panels: usize,
    /// Whether one of them is a diagram.
    pub has_diagram: bool,
    /// The height of each strip in ems, from the top.
    pub strips: Vec<f32>,
}

pub(super) struct Layout {
    /// The size of ordinary type, which all spacing follows.
    pub em: f32,
    pub panes: Vec<PanelRects>,
}

#[derive(Clone, Default)]
pub(super) struct PanelRects {
    pub monitor: Area,
    pub panels: Vec<Area>,
    pub strips: Vec<Area>,
}

impl Layout {
    /// `columns` are the panes' equal shares of `area`.
    pub fn new(area: Area, columns: &[Area], requests: &[LayoutRequest]) -> Self {
        let counts: Vec<usize> = requests.iter().map(|request| request.panels).collect();
        let most = counts.iter().copied().max().unwrap_or(0);
        let strip_ems =
            requests.iter().map(|request| request.strips.iter().sum()).fold(0.0, f32::max);
        let has_diagram = requests.iter().any(|request| request.has_diagram);
        let rows = if most > 0 && columns.len() > 1 { 2.0 } else { 1.5 };
        let ems_down = (rows * ROW + strip_ems).max(32.0);
        let em = (area.height / ems_down).min(area.width / 52.0).round().max(6.0);

        let bare: Vec<PanelRects> = columns
            .iter()
            .zip(requests)
            .map(|(&column, request)| with_strips(column, &request.strips, em))
            .collect();
        let shares = (25..=75).filter(|_| most > 0).map(|percent| percent as f32 / 100.0);
        let headroom = (HEADROOM * area.height).round();
        let candidates = shares.flat_map(|share| {
            [
                below(bare.clone(), &counts, share, has_diagram),
                beside(bare.clone(), &counts, share, headroom, has_diagram),
            ]
        });
        let merit = |panes: &[PanelRects]| merit(panes, most, has_diagram);
        let best = candidates.max_by(|a, b| merit(a).total_cmp(&merit(b)));
        let mut panes = best.unwrap_or(bare);
        for PanelRects { panels, strips, .. } in &mut panes {
            for area in panels.iter_mut().chain(strips) {
                *area = Area::from(area.region()).inset((0.25 * em).round());
            }
        }
        Self { em, panes }
    }
}

/// Cuts the strips, whose heights are in ems, from the foot of `column`. The monitor has the rest.
fn with_strips(column: Area, heights: &[f32], em: f32) -> PanelRects {
    let mut monitor = column;
    let mut strips = Vec::new();
    for ems in heights.iter().rev() {
        let strip;
        (monitor, strip) = monitor.split_top(monitor.height - (ems * em).round());
        strips.insert(0, strip);
    }
    PanelRects { monitor, panels: Vec::new(), strips }
}

/// Each monitor keeps `share` of its width, and has its panels to the right, or diagrams to the left.
fn beside(
    mut panes: Vec<PanelRects>,
    counts: &[usize],
    share: f32,
    headroom: f32,
    has_diagram: bool,
) -> Vec<PanelRects> {
    for (pane, &count) in panes.iter_mut().zip(counts).filter(|&(_, &count)| count > 0) {
        let width = (share * pane.monitor.width).round();
        let rest;
        if has_diagram {
            (rest, pane.monitor) = pane.monitor.split_left(pane.monitor.width - width);
        } else {
            (pane.monitor, rest) = pane.monitor.split_left(width);
        }
        pane.panels = cells(rest.split_top(headroom).1, count, has_diagram);
    }
    panes
}

/// Each monitor keeps `share` of its height. Panes that have unequal numbers of panels pool the
/// room below them, except that one panel alone stays under its own monitor.
fn below(
    mut panes: Vec<PanelRects>,
    counts: &[usize],
    share: f32,
    has_diagram: bool,
) -> Vec<PanelRects> {
    let total: usize = counts.iter().sum();
    let is_pooled = total > 1 && counts.iter().any(|&count| count != counts[0]);
    let mut pool: Option<Area> = None;
    for (pane, &count) in panes.iter_mut().zip(counts).filter(|&(_, &n)| is_pooled || n > 0) {
        let rest;
        (pane.monitor, rest) = pane.monitor.split_top((share * pane.monitor.height).round());
        pane.panels = cells(rest, count, has_diagram);
        pool = Some(pool.map_or(rest, |pool| Area { width: rest.right() - pool.x, ..pool }));
    }
    if let Some(pool) = pool.filter(|_| is_pooled) {
        let mut cells = cells(pool, total, has_diagram).into_iter();
        for (pane, &count) in panes.iter_mut().zip(counts) {
            pane.panels = cells.by_ref().take(count).collect();
        }
    }
    panes
}

fn shape(has_diagram: bool) -> f32 {
    if has_diagram { DIAGRAM_SHAPE } else { PANEL_SHAPE }
}

/// A grid whose last row, if it is short, lies in the middle.
fn cells(area: Area, count: usize, has_diagram: bool) -> Vec<Area> {
    let mut cells: Vec<Area> = area.grid(count, shape(has_diagram)).collect();
    if let Some(&last) = cells.last() {
        let last_row = cells.iter_mut().filter(|cell| cell.y == last.y);
        last_row.for_each(|cell| cell.x += (area.right() - last.right()) / 2.0);
    }
    cells
}

/// The size of the smallest monitor or panel. The more panels, the smaller each may be.
fn merit(panes: &[PanelRects], most_panels: usize, has_diagram: bool) -> f32 {
    let monitors = panes.iter().map(|pane| pane.monitor.fit(MONITOR_SHAPE).width);
    let panels = panes.iter().flat_map(|pane| &pane.panels);
    let monitor = monitors.fold(f32::MAX, f32::min);
    let panel = panels.map(|panel| panel.fit(shape(has_diagram)).width).fold(f32::MAX, f32::min);
    let weight =
        if has_diagram { 1.0 / DIAGRAM_OVER_MONITOR } else { 0.9 + 0.22 * most_panels as f32 };
    // The small term settles ties, where one of the two can grow no more.
    monitor.min(panel * weight) + 0.01 * (monitor + panel)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn layout(
        [width, height]: [f32; 2],
        panels: &[usize],
        strips: bool,
        has_diagram: bool,
    ) -> Layout {
        let each = width / panels.len() as f32;
        let column = |index: usize| Area::new(index as f32 * each, 0.0, each, height);
        let columns: Vec<Area> = (0..panels.len()).map(column).collect();
        let strips = if strips { vec![9.5, 5.0] } else { Vec::new() };
        let request =
            |&panels: &usize| LayoutRequest { panels, has_diagram, strips: strips.clone() };
        let requests: Vec<_> = panels.iter().map(request).collect();
        Layout::new(Area::new(0.0, 0.0, width, height), &columns, &requests)
    }

    #[test]
    fn nothing_overlaps_or_leaves_the_image() {
        let counts: [&[usize]; 8] = [&[0], &[1], &[5], &[1, 0], &[0, 2], &[1, 1], &[5, 2], &[5, 5]];
        for size @ [width, height] in [[1024.0, 768.0], [1920.0, 1080.0], [400.0, 900.0]] {
            for (panels, strips, has_diagram) in counts
                .into_iter()
                .flat_map(|it| [(it, false, false), (it, true, false), (it, true, true)])
            {
                let mut areas = Vec::new();
                for (pane, &count) in
                    layout(size, panels, strips, has_diagram).panes.into_iter().zip(panels)
                {
                    assert_eq!((pane.panels.len(), pane.strips.len() == 2), (count, strips));
                    areas.extend(pane.panels.into_iter().chain([pane.monitor]));
                    areas.extend(pane.strips);
                }
                for (index, &area) in areas.iter().enumerate() {
                    assert_eq!(area.intersection(Area::new(0.0, 0.0, width, height)), area);
                    let mut shared = areas[..index].iter().map(|other| other.intersection(area));
                    assert!(shared.all(|shared| shared.width * shared.height == 0.0), "{panels:?}");
                }
            }
        }
    }

    #[test]
    fn tubes_that_both_have_panels_are_the_same_size() {
        for panels in [[1, 1], [4, 1], [1, 2]] {
            let panes = layout([1920.0, 1080.0], &panels, false, false).panes;
            assert_eq!(Area { x: 0.0, ..panes[1].monitor }, panes[0].monitor);
        }
    }
}
