//! Real files, against what independent readers find in them.

use crate::support::{Folder, files_in, sample};

#[test]
#[ignore = "needs the public samples beside the project"]
fn every_sample_agrees_with_an_independent_reader() {
    let table = std::fs::read_to_string(sample("expected.tsv")).unwrap();
    let is_drawing =
        |line: &&str| ["tek/", "hpgl/", "ilda/"].iter().any(|kind| line.starts_with(kind));
    let rows: Vec<Vec<_>> =
        table.lines().filter(is_drawing).map(|line| line.split('\t').collect()).collect();
    assert!(rows.len() > 20);
    for row in rows {
        let file = row[0];
        let info = Folder::new().json(&format!("info '{}' --json", sample(file).display()));
        let source = &info["source"];
        assert!(file.starts_with(source["format"].as_str().unwrap()));
        let expected = |column: usize| row[column].parse::<f64>().ok();
        let assert_near = |found: &serde_json::Value, column: usize, margin: f64| {
            let is_near = |expected: f64| (found.as_f64().unwrap() - expected).abs() <= margin;
            assert!(expected(column).is_none_or(is_near), "{file}: {found}, not {}", row[column]);
        };
        assert_near(&source["frames"], 2, 0.0);
        // The other readers divide some lines differently, so their counts of strokes are no guide.
        assert!(
            expected(3).is_none_or(|strokes| (strokes == 0.0) == (source["strokes"] == 0)),
            "{file}"
        );
        assert_near(&source["length"], 4, 0.02 * expected(4).unwrap_or(0.0));
        for side in 0..4 {
            let size = expected(7 + side % 2)
                .zip(expected(5 + side % 2))
                .map_or(0.0, |(high, low)| high - low);
            assert_near(&source["bounds"][side], 5 + side, 0.01 * size);
        }
    }
}

#[test]
#[ignore = "needs the public samples beside the project"]
fn every_svg_sample_fills_the_screen_with_no_warning() {
    for path in files_in(&sample("svg")) {
        let (folder, file) = (Folder::new(), format!("'{}'", path.display()));
        let warnings = folder.json(&format!("info {file} --json"))["warnings"].to_string();
        assert!(!warnings.contains(".svg"), "{warnings}");
        let ends: Vec<f64> = super::segments(&folder, &file).into_iter().flatten().collect();
        assert!(ends.iter().any(|&end| end < 0.05) && ends.iter().any(|&end| end > 0.95), "{file}");
    }
}
