//! `info`, `check`, `beam` and `list`.

use super::LINE;
use crate::support::Folder;

#[test]
fn info_leaves_out_a_display_that_is_not_selected() {
    let folder = Folder::with_program(LINE);
    let keys = |options: &str| {
        let info = folder.json(&format!("info a.dl --json {options}"));
        info.as_object().unwrap().keys().cloned().collect::<Vec<_>>()
    };
    assert_eq!(keys(""), ["source", "raster", "vector", "warnings"]);
    assert_eq!(keys("--display raster"), ["source", "raster", "warnings"]);
    assert_eq!(keys("--display vector"), ["source", "vector", "warnings"]);
}

#[test]
fn info_gives_both_of_two_displays_of_one_kind() {
    let (folder, command) = (Folder::with_program(LINE), "info a.dl --left 480i --right 576i");
    let info = folder.json(&format!("{command} --json"));
    assert_eq!([&info["raster"]["height"], &info["right"]["raster"]["height"]], [480, 576]);
    assert!(["59.94 Hz", "50.00 Hz"].iter().all(|rate| folder.text(command).contains(rate)));
}

#[test]
fn the_table_of_info_gives_its_figures_in_words() {
    let table = Folder::with_program(LINE).text("info a.dl");
    for figure in ["720 × 480, interlaced", "15.734 kHz", "59.94 Hz", "60.00 Hz, steady"] {
        assert!(table.contains(figure), "{table}");
    }
}

#[test]
fn options_override_a_files_own_directives() {
    let folder = Folder::with_program(&format!("mode cga\nmachine vt11\n{LINE}"));
    let info = folder.json("info a.dl --json --machine atari");
    assert_eq!([&info["raster"]["mode"], &info["vector"]["machine"]], ["cga", "atari"]);
}

#[test]
fn check_reports_every_file_and_fails_only_for_errors() {
    let folder = Folder::with_program(LINE);
    folder.write("warns.dl", "setpixel 5 5\n");
    folder.write("first.dl", "pop\n");
    folder.write("second.dl", "circle 1\n");
    let sound = folder.run("check a.dl warns.dl");
    assert!(sound.status.success() && sound.stdout.is_empty());
    assert!(String::from_utf8_lossy(&sound.stderr).starts_with("warning"));
    let message = folder.failure("check first.dl a.dl second.dl", 1);
    assert!(message.contains("first.dl:1") && message.contains("second.dl:1"), "{message}");
}

#[test]
fn each_row_of_the_beam_starts_where_the_last_ended_and_together_they_last_one_refresh() {
    let folder = Folder::with_program(LINE);
    for (options, lit, count, seconds) in
        [("", "draw", 1, 1.0 / 60.0), ("--display raster", "scan", 480, 1.001 / 30.0)]
    {
        let csv = folder.text(&format!("beam a.dl {options}"));
        assert!(csv.starts_with("t0,t1,x0,y0,x1,y1,kind"));
        let rows: Vec<Vec<&str>> =
            csv.lines().skip(1).map(|row| row.split(',').collect()).collect();
        for [last, row] in rows.array_windows() {
            assert_eq!([last[1], last[4], last[5]], [row[0], row[2], row[3]]);
        }
        assert_eq!(rows.iter().filter(|row| row[6] == lit).count(), count);
        assert!((rows.last().unwrap()[1].parse::<f64>().unwrap() - seconds).abs() < 1e-9);
    }
}

#[test]
fn every_name_that_is_listed_is_accepted() {
    let folder = Folder::with_program(LINE);
    for (topic, command) in [
        ("modes", "check a.dl --mode"),
        ("machines", "check a.dl --machine"),
        ("phosphors", "check a.dl --phosphor"),
        ("overlays", "render a.dl --size 80x60 --mode 16x12 -o a.png --overlay"),
        ("demos", "check --at 0"),
    ] {
        let listing = folder.text(&format!("list {topic}"));
        assert!(listing.lines().count() > 1);
        for line in listing.lines() {
            folder.stdout(&format!("{command} {}", line.split(' ').next().unwrap()));
        }
    }
}

#[test]
fn a_dash_reads_standard_input() {
    let folder = Folder::with_program(LINE);
    let input = std::fs::File::open(folder.path("a.dl")).unwrap();
    let piped = folder.command("beam -").stdin(input).output().unwrap();
    assert_eq!(piped.stdout, folder.stdout("beam a.dl"));
}
