//! Lessons through the command: their images, their parts, `check` and handouts.

use std::process::Command;

use crate::support::{Folder, read_png};

/// A folder with a lesson `a.lesson` of these pages.
fn with_lesson(pages: &str) -> Folder {
    let folder = Folder::new();
    folder.write("a.lesson", format!("# Week 3\n{pages}"));
    folder
}

fn red_image() -> Vec<u8> {
    [&b"P6 40 30 255\n"[..], &[255, 0, 0].repeat(40 * 30)].concat()
}

fn long_list() -> String {
    (0..35).map(|item| format!("- item {item}\n")).collect()
}

#[test]
fn an_image_in_the_folder_is_shown_and_never_overwritten() {
    let folder = with_lesson("## P\n![A gun](my%20gun.png)");
    folder.write("my gun.png", red_image());
    folder.stdout("lesson a.lesson --page 1 --size 320x240 -o page.png");
    assert!(read_png(&folder.path("page.png")).pixels().contains(&0xff0000));
    assert!(folder.failure("lesson a.lesson --page 1 -o 'my gun.png'", 1).contains("overwrite"));
}

#[test]
fn an_image_outside_the_folder_is_reported_and_not_shown() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("week3")).unwrap();
    folder.write("red.ppm", red_image());
    folder.write("week3/a.lesson", "# T\n## P\n![a](../red.ppm)\n\n![b](gone.png)");
    let said = folder.failure("check week3/a.lesson", 1);
    assert!(said.contains("outside the lesson's folder") && said.contains("a.lesson:5"), "{said}");
    let is_shown = |option: &str| {
        folder.stdout(&format!("lesson week3/a.lesson --page 1 --size 320x240 {option} -o p.png"));
        read_png(&folder.path("p.png")).pixels().contains(&0xff0000)
    };
    assert_eq!(["", "--read-anywhere"].map(is_shown), [false, true]);
}

#[test]
fn a_long_page_has_further_parts_and_the_next_keeps_its_number() {
    let folder = with_lesson(&format!("## Long\n{}## Next\n漢", long_list()));
    let names = folder.text("lesson a.lesson --size 320x240 -o p.png");
    assert_eq!(names, "p-01.png\np-01-2.png\np-01-3.png\np-02.png\n");
    let said = folder.failure("check a.lesson", 0);
    assert!(said.contains("shown in 3 parts") && said.contains("cannot be shown: 漢"), "{said}");
}

#[test]
fn check_reports_the_errors_of_all_pages() {
    let folder = with_lesson("## A\n$ beamrace clok\n## B\n```dl\ncirle 1 2 3\n```");
    let said = folder.failure("check a.lesson", 1);
    assert!(said.contains("`clok`") && said.contains("`cirle`"), "{said}");
}

const HANDOUT: &str = "## Lines\nWhat is *Δx*? See [this](https://example.org/a).\n\n\
                       > Answer: It is 90.\n\n$ beamrace trace bresenham 0 0 90 7";

#[test]
fn a_handout_has_a_picture_a_link_and_a_table_of_several_sheets() {
    let folder = with_lesson(HANDOUT);
    folder.stdout("lesson a.lesson --size 320x180 -o a.pdf");
    let pdf = String::from_utf8_lossy(&folder.read("a.pdf")).into_owned();
    assert!(pdf.starts_with("%PDF-") && pdf.contains("/URI (https://example.org/a)"));
    assert_eq!(pdf.matches("/Subtype /Image").count(), 1);
    assert!(pdf.matches("/MediaBox").count() > 1 && pdf.len() < 100_000, "{}", pdf.len());
}

#[test]
#[ignore = "needs poppler's pdftotext"]
fn poppler_reads_a_handouts_text_and_every_row() {
    let folder = with_lesson(HANDOUT);
    folder.stdout("lesson a.lesson --size 320x180 -o a.pdf");
    let output =
        Command::new("pdftotext").arg("-layout").arg(folder.path("a.pdf")).arg("-").output();
    let output = output.unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(text.contains("What is Δx? See this.") && text.contains("Answer: It is 90."), "{text}");
    assert!((1..=90).all(|x| text.contains(&format!("({x}, "))), "{text}");
}
