//! The layout of `src/`, read from its imports.

use std::collections::BTreeSet;
use std::path::Path;

use crate::support::in_project;

/// The rooms, from the top. A room may use only those before it.
const ROOMS: [&str; 14] = [
    "support", "geometry", "clip", "scan", "picture", "pipeline", "display", "tube", "source",
    "ui", "emulator", "teaching", "player", "app",
];

/// What only a host may touch.
const FOR_HOSTS: [&str; 10] = [
    "std::fs",
    "thread::Builder",
    "Instant",
    "SystemTime",
    "thread::spawn",
    "std::env",
    "std::process",
    "stdin()",
    "stdout()",
    "stderr()",
];

/// A file of `src/`, without its tests and comments.
struct Module {
    path: Vec<String>,
    code: String,
}

impl Module {
    fn name(&self) -> String {
        self.path.join("::")
    }

    /// The paths that it names from the crate's root, as far as their first brace.
    fn imports(&self) -> Vec<Vec<String>> {
        let is_in_path = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
        let paths = self.code.split(|c| !is_in_path(c));
        let absolute = paths.filter_map(|path| {
            let parts: Vec<String> = path.split("::").map(String::from).collect();
            let ups = parts.iter().take_while(|part| *part == "super").count();
            match parts[0].as_str() {
                "crate" if parts.len() > 1 => Some(parts[1..].to_vec()),
                "super" if parts.len() > 1 => {
                    Some([&self.path[..self.path.len() - ups], &parts[ups..]].concat())
                }
                _ => None,
            }
        });
        absolute.collect()
    }
}

fn modules() -> Vec<Module> {
    let mut modules = Vec::new();
    for room in ROOMS {
        collect(&in_project("src").join(room), vec![room.to_owned()], &mut modules);
    }
    modules
}

fn collect(folder: &Path, path: Vec<String>, modules: &mut Vec<Module>) {
    for entry in folder.read_dir().unwrap() {
        let file = entry.unwrap().path();
        let stem = file.file_stem().unwrap().to_str().unwrap().to_owned();
        let own = [&path[..], std::slice::from_ref(&stem)].concat();
        match stem.as_str() {
            "tests" | "testing" => {}
            _ if file.is_dir() => collect(&file, own, modules),
            _ if file.extension().is_some_and(|extension| extension == "rs") => {
                let text = std::fs::read_to_string(&file).unwrap();
                let lines = text.lines().take_while(|line| *line != "mod tests {");
                let lines = lines.filter(|line| !line.trim_start().starts_with("//"));
                let code = lines.collect::<Vec<_>>().join("\n");
                modules.push(Module { path: if stem == "mod" { path.clone() } else { own }, code });
            }
            _ => {}
        }
    }
}

fn row(room: &str) -> Option<usize> {
    ROOMS.iter().position(|name| *name == room)
}

#[test]
fn every_folder_of_the_source_is_a_room() {
    let entries = in_project("src").read_dir().unwrap();
    let names = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let expected = ROOMS.into_iter().chain(["lib.rs", "main.rs"]).map(String::from);
    assert_eq!(names.collect::<BTreeSet<_>>(), expected.collect());
}

#[test]
fn a_room_uses_only_the_rooms_above_it() {
    let mut faults = BTreeSet::new();
    let mut imports = 0;
    for module in modules() {
        for import in module.imports() {
            imports += 1;
            // A path that names no room, such as `crate::{a, b}`, could hide one.
            if row(&import[0]).is_none_or(|used| Some(used) > row(&module.path[0])) {
                faults.insert(format!("{} uses crate::{}", module.name(), import.join("::")));
            }
        }
    }
    assert!(imports > 1000, "only {imports} imports were read");
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_format_uses_the_language() {
    let formats = modules().into_iter().filter(|it| it.name().starts_with("source::formats"));
    for module in formats {
        let uses_it = |import: &Vec<String>| import.join("::").starts_with("source::lang");
        assert!(!module.imports().iter().any(uses_it), "{}", module.name());
    }
}

#[test]
fn only_the_host_reads_a_clock_starts_a_thread_or_opens_a_file() {
    for module in modules().iter().filter(|module| module.path[0] != "app") {
        for word in FOR_HOSTS {
            let is_the_interface = word == "std::fs" && module.name() == "support::files";
            assert!(
                is_the_interface || !module.code.contains(word),
                "{} uses {word}",
                module.name()
            );
        }
    }
}
