//! Every algorithm's diagram, at the sizes of two projectors.

use super::*;
use crate::geometry::Point;
use crate::support::image::Image;
use crate::teaching::trace::{self, ALGORITHMS};

/// The room under a title, and the em there, at 1024 × 768 and at 1920 × 1080.
const BOARDS: [(Area, f32); 2] = [
    (Area { x: 12.0, y: 60.0, width: 1000.0, height: 673.0 }, 23.0),
    (Area { x: 20.0, y: 102.0, width: 1880.0, height: 919.0 }, 39.0),
];

fn diagram(command: &str) -> Diagram {
    let words = shlex::split(command).unwrap();
    Diagram::new(trace::run(&words[0], &words[1..]).unwrap())
}

fn every_diagram() -> impl Iterator<Item = Diagram> {
    ALGORITHMS.iter().map(|algorithm| diagram(&format!("{} {}", algorithm.name, algorithm.example)))
}

fn drawn(diagram: &mut Diagram, (area, em): (Area, f32)) -> Image {
    let mut image = Image::new(area.right() as usize + 9, area.bottom() as usize + 9);
    diagram.draw(&mut Ink::new(&mut image), area, em);
    image
}

fn holds(outer: Area, inner: Area) -> bool {
    outer.intersection(inner).region() == inner.region()
}

#[test]
fn every_diagram_keeps_its_parts_apart_its_row_on_show_and_its_type_large() {
    let cases = BOARDS.into_iter().flat_map(|board| every_diagram().map(move |it| (it, board)));
    for (mut diagram, board @ (area, em)) in cases {
        let (title, last) = (diagram.title().to_owned(), diagram.last_step());
        for step in [0, last - 1, last] {
            diagram.go_to(step);
            drawn(&mut diagram, board);
            let Drawn { layout, viewport, rows } = diagram.drawn.as_ref().unwrap();
            let boxes = [layout.legend, layout.figure, layout.table, layout.remarks];
            for (index, part) in boxes.into_iter().enumerate() {
                assert!(holds(area, part), "{title}");
                assert!(!boxes[..index].iter().any(|&it| style::overlaps(it, part)), "{title}");
            }
            assert!(diagram.table.type_size(layout.table, em) >= 0.6 * em, "{title}");
            assert!(rows.iter().all(|&(_, row)| holds(layout.table, row)), "{title}");
            assert!(rows.iter().any(|&(row, _)| row + 1 == step.clamp(1, last - 1)), "{title}");

            let (remarks, style) = layout.remarks(&diagram.trace, step == last);
            let height = prose::height(&remarks, style, layout.remarks.width);
            assert!(height <= layout.remarks.height && style.size >= 0.6 * em, "{title}");
            let is_on_paper = |&point: &Point| viewport.area.contains(viewport.spot(point));
            assert!(step > 0 || diagram.trace.points().iter().all(is_on_paper), "{title}");
        }
    }
}

#[test]
fn the_grid_lights_the_pixels_of_the_rows_so_far() {
    let mut line = diagram("bresenham 0 0 5 2");
    line.go_to(3);
    let image = drawn(&mut line, BOARDS[0]);
    let viewport = line.drawn.unwrap().viewport;
    let cell = |x: i32, y: i32| {
        // A corner of the cell, which neither the true line nor a ring passes over.
        let [x, y] = viewport.spot(Point::new(f64::from(x) + 0.3, f64::from(y) - 0.33));
        match image.pixel(x as usize, y as usize) {
            0x2f9e58 => '#',
            0xffc24b => '@',
            _ => '.',
        }
    };
    let rows = [2, 1, 0].map(|y| (0..6).map(|x| cell(x, y)).collect::<String>());
    assert_eq!(rows, ["......", "..#@..", "##...."]);
}

#[test]
fn a_row_has_no_ink_until_it_is_reached_or_asked_for() {
    let mut line = diagram("bresenham 0 0 5 2");
    line.go_to(2);
    let image = drawn(&mut line, BOARDS[0]);
    let is_blank = |&(_, row): &(usize, Area)| {
        let (columns, y) = (row.x as usize + 9..row.right() as usize - 9, row.centre()[1] as usize);
        columns.clone().all(|x| image.pixel(x, y) == image.pixel(columns.start, y))
    };
    let blank: Vec<bool> = line.drawn.unwrap().rows.iter().map(is_blank).collect();
    assert_eq!(blank, [false, false, false, true, true]);
}

#[test]
fn a_whole_table_has_every_row_in_its_own_place() {
    let (area, em) = BOARDS[0];
    for command in [
        "bresenham 0 0 70 31",
        "sutherland-hodgman 1 7 10 1 10 4 4 7 10 10 10 13 --window 7 0 12 14",
    ] {
        let mut diagram = diagram(command);
        diagram.go_to(usize::MAX);
        diagram.draw_whole(&mut Ink::new(&mut Image::new(1024, 768)), area, em);
        let Drawn { layout, rows, .. } = diagram.drawn.as_ref().unwrap();
        assert!(rows.iter().map(|row| row.0).eq(0..diagram.trace.rows.len()), "{command}");
        for (index, &(_, row)) in rows.iter().enumerate() {
            assert!(holds(layout.table, row) && row.height >= 0.4 * em, "{command}");
            assert!(!rows[..index].iter().any(|other| style::overlaps(other.1, row.inset(0.1))));
        }
    }
}

#[test]
fn only_the_bridge_between_two_pieces_is_a_false_edge() {
    let false_edges = |command| {
        let marks = diagram(command).trace.outcome.into_iter();
        Vec::from_iter(marks.filter(|mark| matches!(mark, trace::Mark::FalseEdge(_))))
    };
    let bridge = trace::Mark::FalseEdge([Point::new(2.0, 3.0), Point::new(4.0, 3.0)]);
    let u = "sutherland-hodgman 0 0 6 0 6 6 4 6 4 2 2 2 2 6 0 6 --window 0 3 6 9";
    assert_eq!(false_edges(u), [bridge]);
    assert_eq!(false_edges("sutherland-hodgman 1 5 9 13 15 1 --window 3 2 13 11"), []);
}

#[test]
fn every_algorithm_runs_again_when_a_point_is_dragged() {
    for mut diagram in every_diagram().filter(|diagram| !diagram.trace.points().is_empty()) {
        drawn(&mut diagram, BOARDS[0]);
        let (before, viewport) = (diagram.trace.points(), diagram.drawn.as_ref().unwrap().viewport);
        let [x, y] = viewport.spot(before[0]);
        let to = [x + (viewport.scale as f32).max(20.0), y];
        assert!(diagram.press([x, y]) && diagram.drag(to), "{}", diagram.title());
        let after = diagram.trace.points();
        assert!((viewport.spot(after[0])[0] - to[0]).abs() < 6.0, "{}", diagram.title());
        assert!(diagram.hover(None) && !diagram.drag([x, y]));
    }
}

#[test]
fn a_window_cannot_be_dragged_inside_out() {
    let mut clipper = diagram("liang-barsky 0 0 9 9 --window 2 3 6 5");
    drawn(&mut clipper, BOARDS[0]);
    let (before, viewport) = (clipper.trace.points(), clipper.drawn.as_ref().unwrap().viewport);
    assert!(clipper.press(viewport.spot(Point::new(2.0, 3.0))));
    assert!(!clipper.drag(viewport.spot(Point::new(8.0, 3.0))));
    assert_eq!(clipper.trace.points(), before);
}

#[test]
fn figures_and_boards_of_any_size_stay_within_their_area() {
    for command in [
        "dda 3 3 3 3",
        "bresenham 1e15 -1e15 1e15 -999999999999990",
        "midpoint-circle 0",
        "midpoint-circle 3000",
        "liang-barsky 1 1 1 1 --window 1 1 1 1",
        "cohen-sutherland -1e15 0 1e15 1e-9 --window 0 0 1e-9 1e-9",
        "scanline-fill 0 0 5 0 9 0",
        "refresh 1 1000000 --pixel-time 1e-30 --hretrace 1e15",
        "deflection --anode 1 --field 0 --length 1e-200 --distance 1e15",
        "supersample 0 0 5 0 9 0 --grid 8",
        "back-face cube --eye 0 0 0",
        "perspective 0 0 0 --eye 0 0 1e-200",
        "painter '0 0 1 1 0 1 0 1 1'",
        "depth-buffer '0.1 0.1 0 0.2 0.1 0 0.1 0.2 0'",
        "bezier 1 1 1 1 --u 0",
        "transform 'scale 0; scale 1e15; translate 1e15 0; scale 1e15' 1 1",
    ] {
        for (width, height) in [(0.0, 0.0), (3.0, 200.0), (300.0, 200.0)] {
            let (mut diagram, area) = (diagram(command), Area::new(5.0, 5.0, width, height));
            for step in [1, usize::MAX] {
                diagram.go_to(step);
                let image = drawn(&mut diagram, (area, 8.0));
                let mut pixels = image.pixels().iter().enumerate();
                let spot = |at: usize| [at % image.width(), at / image.width()].map(|it| it as f32);
                assert!(pixels.all(|(at, &it)| it == 0 || area.contains(spot(at))), "{command}");
            }
        }
    }
}
