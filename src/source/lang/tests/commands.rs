//! What each command puts in the picture.

use super::*;
use crate::geometry::{Degrees, Matrix, Rect};
use crate::picture::*;
use crate::scan::{Connectivity, FillMethod, LineMethod};

#[test]
fn a_colour_has_many_spellings() {
    let red = Color::Direct(Rgb([1.0, 0.0, 0.0]));
    for text in ["red", "#f00", "#FF0000 # red", "1 0 0", "(1, 0, 0)", "rgb(1,0,0)", "hsv(360,1,1)"]
    {
        assert_eq!(after(&format!("colour {text}")).style.color, red, "{text}");
    }
    assert_eq!(after("define ink c\ncolor c\nend\nink #ff0000").style.color, red);
    assert_eq!(after("color 5 #add").style.color, Color::Index(5));
    assert_eq!(after("color #40ff80").style.color, Color::Direct(Rgb::from_hex(0x40ff80)));
    assert_eq!(picture("palette 9 1 0 0").palette.resolve(Color::Index(9)), Rgb([1.0, 0.0, 0.0]));
}

#[test]
fn a_line_type_is_a_name_a_mask_or_lengths() {
    let lengths = |lengths: &[f64]| Dashes::Lengths(lengths.into());
    for (text, dashes) in [
        ("dash-dot", Dashes::DashDot),
        ("DashDot", Dashes::DashDot),
        ("dot", Dashes::Dotted),
        ("2", Dashes::Dashed),
        ("1", Dashes::Solid),
        ("11100", lengths(&[3.0, 2.0])),
        ("011", lengths(&[0.0, 1.0, 2.0, 0.0])),
        ("10 10", lengths(&[10.0, 10.0])),
    ] {
        assert_eq!(after(&format!("linetype {text}")).style.line.dashes, dashes, "{text}");
    }
}

#[test]
fn an_algorithm_may_be_named_without_its_job() {
    let style = after("use line midpoint\nuse fill flood-fill\nantialias on").style;
    assert_eq!((style.methods.line, style.methods.fill), (LineMethod::Midpoint, FillMethod::Flood));
    assert_eq!(style.antialias, Antialias::Area);
    assert_eq!(
        after("use fill flood\nuse fill scan-line").style.methods.fill,
        FillMethod::ScanLine
    );
}

#[test]
fn rings_may_follow_on_the_line_below_it_or_in_a_block() {
    let outer = points(&[(0.0, 0.0), (9.0, 0.0), (0.0, 9.0)]);
    let expected = [Shape::Polygon(vec![outer, points(&[(1.0, 1.0), (2.0, 1.0), (1.0, 2.0)])])];
    assert_eq!(shapes("polygon 0 0 9 0 0 9 ring 1 1 2 1 1 2"), expected);
    assert_eq!(shapes("polygon 0 0 9 0 0 9\nring 1 1 2 1 1 2"), expected);
    let block = "polygon\nvertex 0 0; vertex 9 0; vertex 0 9\nring\nvertex 1 1; vertex 2 1; vertex 1 2\nend";
    assert_eq!(shapes(block), expected);
}

#[test]
fn cells_come_from_the_line_or_from_a_block() {
    let colors = vec![Color::Index(1), Color::Direct(Rgb::WHITE)];
    let cells = [Shape::Cells(Rect::UNIT, Arc::new(Cells { columns: 2, colors }))];
    assert_eq!(shapes("cells 0 0 1 1 2 1 1 #fff"), cells);
    assert_eq!(shapes("cells 0 0 1 1 2 1\ncell 1\ncell white\nend"), cells);
    let tile = after("color 3\npattern \"#.\" \"01\"").style.area.pattern.tile.clone().unwrap();
    let [ink, paper] = [Color::Index(3), Color::Direct(Rgb::BLACK)];
    assert_eq!(tile.colors, [ink, paper, paper, ink]);
}

#[test]
fn an_arc_goes_anticlockwise_and_a_fill_takes_its_connectivity() {
    let (centre, from, sweep) = (Point::ORIGIN, Degrees(350.0), Degrees(20.0));
    assert_eq!(shapes("arc 0 0 1 350 10"), [Shape::Arc { centre, radius: 1.0, from, sweep }]);
    let boundary = Some(Color::Direct(Rgb::WHITE));
    let fill = [Shape::SeedFill { seed: centre, boundary, connectivity: Connectivity::Eight }];
    for rest in ["white 8", "#fff connect 8", "1 1 1 8"] {
        assert_eq!(shapes(&format!("boundaryfill 0 0 {rest}")), fill);
    }
}

#[test]
fn the_last_transformation_written_acts_first() {
    for (text, from, to) in [
        (
            "translate 0 150; rotate 90 about 100 100; scale 0.5 about (100, 100)",
            (50.0, 50.0),
            (125.0, 225.0),
        ),
        ("shear x 0.5 ref -1", (1.0, 1.0), (2.0, 1.0)),
        ("reflect x", (1.0, 2.0), (1.0, -2.0)),
        ("let x = 0; reflect x x 1 1", (1.0, 2.0), (2.0, 1.0)),
        ("scale 3 along 90", (1.0, 1.0), (1.0, 3.0)),
        ("matrix 1 2 3 4 5 6", (1.0, 1.0), (6.0, 15.0)),
        ("translate 1 2; scale 2; invert", (3.0, 4.0), (1.0, 1.0)),
        ("push; scale 2 3; pop", (1.0, 1.0), (1.0, 1.0)),
    ] {
        let matrix: Matrix = after(text).model.matrix.in_plane();
        assert_eq!(matrix.apply(from.into()), to.into(), "{text}");
    }
}

#[test]
fn a_bundle_holds_just_what_is_set_in_it() {
    let inline = picture("bundle 1 raster color red linewidth 3\nbundle 1\npoint 0 0");
    let block = picture("bundle raster 1\ncolor red\nlinewidth 3\nend");
    assert_eq!(inline.bundles, block.bundles);
    let Bundle { holds, values } = &inline.bundles[&(Display::Raster, 1)];
    assert!(holds.contains(Attribute::Color) && !holds.contains(Attribute::LineType));
    assert_eq!(values.line.width, 3.0);
    assert_eq!(*inline.items[0].style, Style { bundle: Some(1), ..Style::default() });
    let flags = after("source all individual\nsource colour bundled").style.individual;
    assert!(flags.contains(Attribute::Font) && !flags.contains(Attribute::Color));
}

#[test]
fn the_table_of_views_keeps_each_view() {
    let table = "view 1; window 0 0 1 1; push; view 2; window 0 2 2 0; pop";
    assert_eq!(after(table).view.window, Rect::UNIT);
    assert_eq!(after(&format!("{table}; view 2")).view.flipped, [false, true]);
    assert_eq!(*after(&format!("{table}; view 0")).view, View::default());
}

#[test]
fn clip_regions_add_up_and_follow_the_transformation() {
    let view = after("clip 0 0 1 1\ntranslate 5 0\nclip outside polygon 0 0 1 0 0 1").view;
    let triangle = ClipRegion::Polygon([points(&[(5.0, 0.0), (6.0, 0.0), (5.0, 1.0)])].into());
    let square = Clip { region: ClipRegion::Rect(Rect::UNIT), exterior: false };
    assert_eq!(view.clips, [square, Clip { region: triangle, exterior: true }]);
    let off = after("clip circle 0 0 1\nclip off").view;
    assert!(off.clips.is_empty() && !off.clip_to_window);
}

#[test]
fn each_display_has_its_own_workstation_transformation_and_phosphor() {
    let text =
        "workstation vector window 0 0 0.5 0.5\nphosphor P1\nphosphor vector p7\nmode 64x48@50";
    let expected = WorkstationView { window: Rect::new(0.0, 0.0, 0.5, 0.5), viewport: Rect::UNIT };
    assert_eq!(picture(text).workstations, [(Display::Vector, expected)].into());
    let set_up = compile(text).unwrap().directives;
    let phosphors = [&set_up.raster_phosphor, &set_up.vector_phosphor];
    assert_eq!(phosphors.map(|one| &one.as_ref().unwrap().value), ["p1", "p7"]);
    assert_eq!(set_up.mode.unwrap().value, "64x48@50");
}

#[test]
fn inquiry_gives_what_was_set() {
    let text = "linewidth 4; linetype dotted; move 7 8; color 4; translate 9 0; textangle 90
                point inquire(linewidth) 0; point inquire(\"linetype\") 0; point inquire(peny) 0
                point inquire(colour) 0; point inquire(red) 0; point inquire(m13) 0
                point inquire(textangle) 0";
    assert_eq!(printed(&picture(text)), [4.0, 3.0, 8.0, 4.0, 1.0, 9.0, 90.0]);
}

#[test]
fn text_attributes_take_their_natural_variants() {
    let text =
        after("textalign center middle; font mono bold italic; italic off").style.text.clone();
    assert_eq!(text.align, (HorizontalAlign::Centre, VerticalAlign::Half));
    assert!(text.font == Font::Mono && text.bold && !text.italic);
    assert_eq!(
        after("textalign top right").style.text.align,
        (HorizontalAlign::Right, VerticalAlign::Top)
    );
}
