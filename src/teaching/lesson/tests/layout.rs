//! Pages on the screen.

use proptest::prelude::*;

use super::one_page;
use crate::support::image::Image;
use crate::teaching::lesson::blocks::Block;
use crate::teaching::lesson::slide::{Slide, Stage, Step, em};
use crate::teaching::lesson::{BUILT_IN, Lesson, built_in, contents};
use crate::ui::{Area, Ink};

const PROJECTOR: Area = Area { x: 0.0, y: 0.0, width: 1024.0, height: 768.0 };
/// Two projectors, each whole and without the strip that a window keeps for its controls.
const SCREENS: [Area; 4] = [
    PROJECTOR,
    Area { height: 704.0, ..PROJECTOR },
    Area { width: 1920.0, height: 1080.0, ..PROJECTOR },
    Area { width: 1920.0, height: 988.0, ..PROJECTOR },
];

fn slide(lesson: &Lesson, stage: Stage) -> Slide {
    Slide::new(&lesson.pages[0], stage, PROJECTOR)
}

fn is_on_screen(slide: &Slide) -> bool {
    let Area { width, height, .. } = slide.screen;
    slide
        .words()
        .all(|words| words.at[0] + words.width < width && words.at[1] < height - em(slide.screen))
}

#[test]
fn every_built_in_page_is_one_sheet_in_type_of_full_size() {
    for lesson in BUILT_IN.iter().map(|row| built_in(row).unwrap()) {
        assert_eq!(lesson.warnings, []);
        for (page, screen) in lesson.pages.iter().flat_map(|page| SCREENS.map(|it| (page, it))) {
            let is_live = page.command.is_some();
            for &stage in if is_live { &[Stage::Narrow, Stage::Wide][..] } else { &[Stage::None] } {
                let slide = Slide::new(page, stage, screen);
                let name = format!("{}: {}", lesson.title, page.heading);
                assert!(slide.sheet_count() == 1 && slide.heading_share() == 1.0, "{name}");
                assert!(is_on_screen(&slide), "{name}");
                assert!(slide.words().all(|words| words.size >= 0.94 * em(screen)), "{name}");
                assert!(!is_live || slide.stage(0).height > 0.63 * screen.height, "{name}");
            }
        }
    }
}

#[test]
fn every_built_in_lesson_ends_with_questions_that_have_answers() {
    assert!(BUILT_IN.len() >= 17);
    for lesson in BUILT_IN.iter().map(|row| built_in(row).unwrap()) {
        let last = lesson.pages.last().unwrap();
        assert!(Slide::new(last, Stage::None, PROJECTOR).steps().len() > 1, "{}", lesson.title);
    }
}

#[test]
fn the_cards_of_30_lessons_are_each_a_line_high() {
    for screen in SCREENS {
        assert!(contents::cards(screen, 30).all(|card| card.height > 1.4 * em(screen)));
    }
}

#[test]
fn a_long_table_goes_on_under_its_headings() {
    let rows: String = (0..40).map(|row| format!("|{row}|\n")).collect();
    let slide = slide(&one_page(&format!("|head|\n|-|\n{rows}")), Stage::Wide);
    let (heads, cells): (Vec<_>, Vec<_>) = slide.words().partition(|words| words.text == "head");
    assert!(cells.iter().map(|words| words.text.parse::<i32>().unwrap()).eq(0..40));
    assert!(heads.len() == slide.sheet_count() && heads.len() > 2 && is_on_screen(&slide));
    assert!(slide.stage(0).height > 400.0 && slide.stage(1).height == 0.0);
}

#[test]
fn a_wide_table_is_set_in_parts() {
    let cells: String = (0..30).map(|column| format!("|column{column}")).collect();
    let slide = slide(&one_page(&format!("{cells}|\n{}|", "|-".repeat(30))), Stage::None);
    let has = |column| slide.words().any(|words| words.text == format!("column{column}"));
    assert!((0..30).all(has) && is_on_screen(&slide));
}

#[test]
fn a_long_line_of_code_goes_on_under_an_arrow() {
    let code = format!("  {}{}", "word ".repeat(14), "x".repeat(70));
    let slide = slide(&one_page(&format!("```c\n{code}\n```")), Stage::None);
    let lines: Vec<_> = slide.words().map(|words| words.text.as_str()).collect();
    assert_eq!(lines.concat().replace("↪ ", ""), code);
    assert!(lines[0].ends_with("word ") && is_on_screen(&slide), "{lines:?}");
}

#[test]
fn each_answer_takes_a_step_and_is_not_drawn_before_it() {
    let lesson = one_page("a\n> Answer: b\n\nc\n> Answer: d");
    let slide = slide(&lesson, Stage::None);
    let steps = slide.steps();
    assert_eq!(steps, [0, 1, 2].map(|answers| Step { sheet: 0, answers }));
    let green = steps.iter().map(|&step| {
        let mut image = Image::new(1024, 768);
        slide.draw(&mut Ink::new(&mut image), &lesson, 0, step);
        image.pixels().iter().filter(|&&pixel| pixel == 0x8fe6a8).count()
    });
    let green: Vec<_> = green.collect();
    assert!(green[0] == 0 && 0 < green[1] && green[1] < green[2], "{green:?}");
}

#[test]
fn a_figure_shrinks_to_share_a_sheet_and_keeps_its_shape() {
    let lesson = one_page("a\n\nb\n\n![](red.png)");
    assert!(matches!(lesson.pages[0].blocks[2], Block::Figure { .. }));
    let slide = slide(&lesson, Stage::None);
    let mut image = Image::new(1024, 768);
    slide.draw(&mut Ink::new(&mut image), &lesson, 0, Step::default());
    let height = (0..768).filter(|&y| image.pixel(512, y) == 0xff0000).count();
    let width = (0..1024).filter(|&x| image.pixel(x, 500) == 0xff0000).count();
    assert!(slide.sheet_count() == 1 && height > 450 && (3 * width).abs_diff(4 * height) < 8);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(12))]

    #[test]
    fn every_letter_is_on_some_sheet_in_its_order(
        text in "((|- |  - |> |\n)(([a-z]{1,9}|[a-z]{90}) ){1,30}\n){1,12}",
        stage in prop::sample::select(&[Stage::None, Stage::Narrow, Stage::Wide][..]),
    ) {
        let slide = slide(&one_page(&text), stage);
        let letters = |text: &str| text.replace(|c: char| !c.is_ascii_lowercase(), "");
        let shown: String = slide.words().map(|words| letters(&words.text)).collect();
        prop_assert_eq!(shown, letters(&text));
        prop_assert!(is_on_screen(&slide));
    }
}
