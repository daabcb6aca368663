//! VT11 and DVG programs from the command line: loading them, listing them, and their blink.

use crate::support::Folder;

const MANUAL: &str = include_str!("../../../docs/machine-programs.md");

fn bytes(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

fn warnings(folder: &Folder, arguments: &str) -> String {
    let output = folder.run(arguments);
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn vector_ram_and_rom_load_from_separate_files_and_neither_is_overwritten() {
    let folder = Folder::new();
    folder.write("ram.dvg", bytes(&[0xA200, 0x0100, 0xC804, 0xB000]));
    folder.write("rom.dvg", bytes(&[0x9000, 0xC1F4, 0xD000]));
    assert!(warnings(&folder, "info ram.dvg").contains("to 804"));
    for address in ["0x804", "0o4004", "2052"] {
        let info = folder.json(&format!("info ram.dvg --load {address}:rom.dvg --json"));
        assert_eq!(info["source"]["length"], 500.0);
    }
    let swapped = folder.json("info rom.dvg --load 0x804 --load 0:ram.dvg --entry 0 --json");
    assert_eq!(swapped["source"]["length"], 500.0);

    for (arguments, status, message) in [
        ("info ram.dvg --load 0x804:absent", 1, "absent: it cannot be read"),
        ("info ram.dvg --load 0x1000", 1, "beyond the DVG's memory"),
        ("info ram.dvg --load 2 --load 4", 1, "two addresses"),
        ("info ram.dvg --entry 9", 1, "nothing is loaded at the entry point"),
        ("info clock --entry 0", 1, "are for a VT11 or DVG program"),
        ("info ram.dvg --load 0804", 2, "which base"),
        ("convert ram.dvg --listing -o a.svg", 2, "--listing is for"),
    ] {
        assert!(folder.failure(arguments, status).contains(message), "{arguments}");
    }
    assert!(!folder.run("convert ram.dvg --load 0x804:rom.dvg -o rom.dvg").status.success());
    assert_eq!(folder.read("rom.dvg").len(), 6);
}

#[test]
fn a_listing_reads_back_as_the_same_words() {
    let folder = Folder::new();
    for set in ["vt11", "dvg"] {
        folder.stdout(&format!("convert clock -o words.{set}"));
        folder.stdout(&format!("convert clock --listing -o listing.{set}"));
        assert!(folder.read(&format!("listing.{set}")).is_ascii());
        let again = folder.stdout(&format!("convert listing.{set} --as {set} -o -"));
        assert_eq!(again, folder.read(&format!("words.{set}")));
    }
}

#[test]
fn the_manual_s_programs_run_with_no_warning() {
    let folder = Folder::new();
    for set in ["vt11", "dvg"] {
        let fence = format!("```{set}\n");
        let programs: Vec<_> = MANUAL.split(&fence).skip(1).collect();
        assert!(!programs.is_empty());
        for program in programs {
            folder.write(&format!("a.{set}"), program.split("```").next().unwrap());
            assert_eq!(warnings(&folder, &format!("info a.{set}")), "");
            assert!(
                folder.json(&format!("info a.{set} --json"))["source"]["length"].as_f64()
                    > Some(100.0)
            );
        }
    }
}

#[test]
fn a_vt11_blinks_every_266_ms() {
    let folder = Folder::new();
    folder.write("a.vt11", "POINT blink\nmove 9, 9\nLONGV\nline 99, 0\nSTATSA stop");
    let is_lit =
        |at: &str| folder.text(&format!("beam a.vt11 --display vector --at {at}")).contains("draw");
    assert_eq!(["260ms", "270ms", "530ms", "535ms"].map(is_lit), [true, false, false, true]);
}

#[test]
fn a_lesson_loads_further_files_from_its_own_folder_only() {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("week")).unwrap();
    folder.write("week/ram.dvg", "LABS 256, 512\nJSRL 804\nHALT");
    for (rom, is_allowed) in [("rom.dvg", true), ("../outside.dvg", false)] {
        folder.write(&format!("week/{rom}"), "VCTR 500, 0 z=12\nRTSL");
        folder.write(
            "week/a.lesson",
            format!("# A\n\n## B\n\nWords.\n\n$ beamrace ram.dvg --load 0x804:{rom}\n"),
        );
        let output = folder.run("check week/a.lesson");
        let is_refused =
            String::from_utf8_lossy(&output.stderr).contains("outside the lesson's folder");
        assert_eq!((output.status.success(), is_refused), (is_allowed, !is_allowed), "{output:?}");
    }
}

#[test]
fn a_list_of_20_ms_that_waits_for_the_mains_is_reported_at_30_hz() {
    let folder = Folder::new();
    let strokes = "line 1000, 0\nline -1000, 0\n".repeat(46);
    folder
        .write("a.vt11", format!("top: POINT\nmove 0, 300\nLONGV\n{strokes}STATSA sync\nDJMP top"));
    let vector = &folder.json("info a.vt11 --json")["vector"];
    assert_eq!(
        (vector["refresh_hz"].as_f64(), vector["flickers"].as_bool()),
        (Some(30.0), Some(false))
    );
}

#[test]
fn the_vr17_shows_the_lines_that_the_vr14_warns_of() {
    let folder = Folder::new();
    folder.write("a.vt11", "POINT\npoint 512, 1000\nSTATSA stop");
    assert!(warnings(&folder, "info a.vt11").contains("--machine vr17"));
    assert_eq!(warnings(&folder, "info a.vt11 --machine vr17"), "");
    assert!(folder.text("beam a.vt11 --display vector --machine vr17").contains("point"));
}
