//! What passes a limit is refused with its place, with no more than 2 GB of memory to do it in.

use std::process::Command;

use crate::support::Folder;

/// The exit status and the message of the command, run with its memory capped.
fn capped(folder: &Folder, arguments: &str) -> (Option<i32>, String) {
    let script = format!("ulimit -v 2097152 && exec \"$0\" {arguments}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_beamrace")]).current_dir(folder.path(""));
    // The cap is on addresses, of which each thread reserves its own.
    let output = shell.env("RAYON_NUM_THREADS", "2").output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn a_program_that_passes_a_limit_is_refused_with_its_line() {
    for (program, place) in [
        ("repeat 1e15\npoint 1 1\nend", "a.dl:2"),
        ("point t 1\nrepeat 1e15\nend", "a.dl:2"),
        ("repeat 1e9\nrepeat 1e9\nend\nend", "a.dl:2"),
        ("define f\nline 0 0 1 1\nf\nend\nf", "a.dl:3"),
        ("point 1 1\ninclude \"a.dl\"", "a.dl:2"),
        (&format!("point {}1{} 0", "(".repeat(100_000), ")".repeat(100_000)), "a.dl:1"),
        ("point 1 1\npoint 0/0 1", "a.dl:2"),
        ("window 0 0 5 0", "a.dl:1"),
        ("push\npop\npop", "a.dl:3"),
        ("point 1 1\nrepeat 2\npoint 2 2", "a.dl:2"),
        ("sphere 1 1e5 1e5", "a.dl:1"),
        ("mode 900000x900000", "a.dl:1"),
    ] {
        let folder = Folder::with_program(program);
        let (status, message) = capped(&folder, "render a.dl --size 64x48 -o a.png");
        assert!(status == Some(1) && message.contains(place), "{status:?} {message}");
        assert_eq!(folder.names(), ["a.dl"]);
    }
}

#[test]
fn an_image_or_a_mode_that_is_too_large_is_wrong_usage() {
    for option in ["--size", "--mode"] {
        let arguments = format!("render clock {option} 900000x900000 -o a.png");
        let (status, message) = capped(&Folder::new(), &arguments);
        assert!(status == Some(2) && message.contains(option), "{status:?} {message}");
    }
}

#[test]
fn a_file_that_is_too_large_is_refused_before_it_is_read() {
    let folder = Folder::with_program("point 1 1");
    let file = std::fs::File::options().write(true).open(folder.path("a.dl")).unwrap();
    file.set_len(4 << 30).unwrap();
    let (status, message) = capped(&folder, "check a.dl");
    assert!(status == Some(1) && message.contains("256"), "{status:?} {message}");
}
