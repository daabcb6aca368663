//! OBJ files, alone and through `mesh`.

use super::{length, strokes_of};
use crate::support::{Folder, files_in, sample};

/// A tall tetrahedron, far from the origin.
const SPIKE: &str = "mtllib none.mtl\nv 900 50 0\nv 904 50 0\nv 900 50 4\nv 902 70 2\n\
                     f 1 2 3\nf -4 -1 -3\nf 2 4 3\nf 3 4 1\n";

/// The model must stay on the screen, take up much of it, and change as it turns.
fn assert_turns_in_sight(folder: &Folder, model: &str) {
    let views = [0, 3, 7, 12].map(|at| strokes_of(folder, &format!("{model} --at {at}")));
    let ends = views.iter().flatten().flat_map(|stroke| stroke.ends);
    let reach = ends.map(|end| (end.x / 4.0).abs().max((end.y / 3.0).abs())).fold(0.0, f64::max);
    assert!((0.75..0.93).contains(&reach), "{model} reaches {reach} of the way to the edge");
    assert_ne!(length(&views[0]), length(&views[1]), "{model}");
}

#[test]
fn a_model_alone_is_centred_and_turns() {
    let folder = Folder::new();
    folder.write("spike.obj", SPIKE);
    assert_turns_in_sight(&folder, "spike.obj");
}

#[test]
fn a_broken_mesh_is_named_with_its_own_line() {
    let folder = Folder::with_program("mesh \"spike.obj\"");
    folder.write("spike.obj", format!("{SPIKE}f 1 2 5\n"));
    let message = folder.failure("check a.dl", 0);
    assert!(message.contains("no vertex 5") && message.contains("spike.obj:10:7"), "{message}");
}

#[test]
#[ignore = "needs the public samples beside the project"]
fn every_sample_agrees_with_an_independent_reader_and_is_shown() {
    let table = std::fs::read_to_string(sample("expected.tsv")).unwrap();
    for path in files_in(&sample("obj")) {
        let name = format!("obj/{}\t", path.file_name().unwrap().display());
        let row: Vec<_> =
            table.lines().find(|row| row.starts_with(&name)).unwrap().split('\t').collect();
        let (folder, model) = (Folder::new(), format!("'{}'", path.display()));
        let info = folder.json(&format!("info {model} --json"));
        assert_eq!(info["source"]["strokes"].to_string(), row[3], "{model}");
        let length = info["source"]["length"].as_f64().unwrap();
        assert!((length - row[4].parse::<f64>().unwrap()).abs() < 1e-3, "{model}");
        assert_eq!(info["warnings"].to_string(), "[]");
        assert_turns_in_sight(&folder, &model);
        assert!(
            folder.render(&format!("{model} --buffer")).pixels().iter().any(|&pixel| pixel != 0)
        );
    }
}
