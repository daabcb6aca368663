//! The manual is true: its commands run, its programs draw and its links lead somewhere.

use std::path::PathBuf;

use crate::support::{Folder, files_in, in_project};

/// Each page's path and text.
fn pages() -> Vec<(PathBuf, String)> {
    let paths = files_in(&in_project("docs")).into_iter().chain([in_project("README.md")]);
    paths.map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}

/// The blocks of `text` that open with `fence` and the name of a `language`.
fn blocks<'a>(text: &'a str, fence: &str, language: &str) -> Vec<&'a str> {
    let (opening, closing) = (format!("\n{fence}{language}\n"), format!("\n{fence}\n"));
    text.split(&opening).skip(1).map(|rest| rest.split(&closing).next().unwrap()).collect()
}

#[test]
fn every_command_runs() {
    let mut count = 0;
    for (_, text) in pages() {
        // A page's commands run in order, so that one may open what another wrote.
        let folder = Folder::new();
        for line in blocks(&text, "```", "sh").into_iter().flat_map(str::lines) {
            let arguments = line.strip_prefix("beamrace ").expect(line);
            folder.stdout(arguments);
            count += 1;
        }
    }
    assert!(count > 50, "{count}");
}

#[test]
fn every_program_lights_both_displays() {
    let mut count = 0;
    for (path, text) in pages() {
        for program in blocks(&text, "```", "dl") {
            for display in ["raster", "vector"] {
                let arguments = format!("a.dl --display {display} --clean --size 160x120");
                let image = Folder::with_program(program).render(&arguments);
                assert!(image.pixels().iter().any(|&pixel| pixel != 0), "{path:?}: {program}");
            }
            count += 1;
        }
    }
    assert!(count > 5, "{count}");
}

#[test]
fn the_lesson_to_copy_has_no_warning() {
    let text = std::fs::read_to_string(in_project("docs/teaching.md")).unwrap();
    let folder = Folder::new();
    folder.write("week3.lesson", blocks(&text, "````", "text")[0]);
    let output = folder.run("check week3.lesson");
    let messages = String::from_utf8(output.stderr).unwrap();
    assert!(output.status.success() && !messages.contains("warning"), "{messages}");
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut count = 0;
    for (path, text) in pages() {
        let links = text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap());
        for link in links.filter(|link| !link.starts_with("http")) {
            let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            assert!(target.exists(), "{path:?}: {link}");
            count += 1;
            if !anchor.is_empty() {
                let page = std::fs::read_to_string(target).unwrap().to_lowercase();
                let mut headings = page.lines().filter_map(|line| Some(line.split_once("# ")?.1));
                let is_meant = |heading: &str| heading.replace(',', "").replace(' ', "-") == anchor;
                assert!(headings.any(is_meant), "{path:?}: {link}");
            }
        }
    }
    assert!(count > 20, "{count}");
}
