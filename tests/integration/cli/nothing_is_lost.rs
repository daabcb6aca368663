//! An old file stays whole whatever goes wrong, and nothing is left lying about.

use std::io::Read;
use std::process::Stdio;

use super::{LINE, MOVING};
use crate::support::Folder;

#[test]
fn a_film_that_fails_halfway_leaves_the_old_file() {
    let folder = Folder::with_program("if t > 0.2\n  pop\nend\n");
    folder.write("a.gif", "old");
    assert!(folder.failure("render a.dl --size 32x24 -o a.gif", 1).contains("a.dl:2"));
    assert_eq!(folder.read("a.gif"), b"old");
    assert_eq!(folder.names(), ["a.dl", "a.gif"]);
}

#[test]
fn no_command_overwrites_its_own_source() {
    let folder = Folder::with_program("include \"part.dl\"\n");
    folder.write("part.dl", LINE);
    for arguments in
        ["convert a.dl -o ./a.dl", "convert a.dl -o part.dl", "render a.dl --as png -o a.dl"]
    {
        assert!(folder.failure(arguments, 1).contains("its own source"), "{arguments}");
    }
    let input = std::fs::File::open(folder.path("part.dl")).unwrap();
    let run = folder.command("convert - -o part.dl").stdin(input).output().unwrap();
    assert!(String::from_utf8_lossy(&run.stderr).contains("its own source"));
    assert_eq!(folder.read("part.dl"), LINE.as_bytes());
}

#[test]
fn a_missing_folder_is_a_failed_write() {
    let message = Folder::with_program(LINE).failure("render a.dl -o absent/a.png", 1);
    assert!(message.contains("absent/a.png: cannot write"), "{message}");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let folder = Folder::with_program(MOVING);
    for arguments in [
        "render a.dl --size 64x48 --to 3600 -o -",
        "render a.dl --size 64x48 --to 3600 -o - --as gif",
        "render a.dl --size 64x48 --to 3600 -o - --as apng",
        "beam a.dl --display raster --mode 1080i",
    ] {
        let mut command = folder.command(arguments);
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
        let run = child.wait_with_output().unwrap();
        assert!(run.status.success() && run.stderr.is_empty(), "{arguments}: {run:?}");
    }
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
    use std::process::Command;

    use super::*;

    #[test]
    fn a_replaced_file_keeps_its_permissions_and_the_links_to_it() {
        let folder = Folder::with_program(LINE);
        folder.write("real.svg", "old");
        fs::set_permissions(folder.path("real.svg"), Permissions::from_mode(0o640)).unwrap();
        symlink("real.svg", folder.path("link.svg")).unwrap();
        folder.stdout("convert a.dl -o link.svg");
        folder.stdout("convert a.dl -o new.svg");
        let mode = |name| folder.path(name).metadata().unwrap().permissions().mode() & 0o777;
        assert!(folder.path("link.svg").is_symlink());
        assert_eq!(folder.read("real.svg"), folder.read("new.svg"));
        assert_eq!([mode("real.svg"), mode("new.svg")], [0o640, mode("a.dl")]);
    }

    #[test]
    fn a_named_pipe_is_written_directly() {
        let folder = Folder::with_program(LINE);
        assert!(Command::new("mkfifo").arg(folder.path("a.svg")).status().unwrap().success());
        let mut writer = folder.command("convert a.dl -o a.svg").spawn().unwrap();
        assert_eq!(folder.read("a.svg"), folder.stdout("convert a.dl --as svg -o -"));
        assert!(writer.wait().unwrap().success());
        assert!(folder.path("a.svg").metadata().unwrap().file_type().is_fifo());
    }

    #[test]
    fn standard_output_by_its_name_is_written_directly_even_into_a_file() {
        let folder = Folder::with_program(LINE);
        folder.write("log", "old");
        let log = fs::File::options().append(true).open(folder.path("log")).unwrap();
        let mut command = folder.command("render a.dl --size 8x6 --at 1 -o /dev/stdout");
        assert!(command.stdout(log).status().unwrap().success());
        let frame = folder.stdout("render a.dl --size 8x6 --at 1 -o -");
        assert_eq!(folder.read("log"), [b"old", &frame[..]].concat());
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_full_device_is_a_failed_write_in_every_format() {
        let folder = Folder::with_program(LINE);
        for format in ["png", "pfm", "gif", "apng", "rgb"] {
            let arguments = format!("render a.dl --size 8x6 --at 1 --as {format} -o /dev/full");
            assert!(folder.failure(&arguments, 1).contains("/dev/full: cannot write"));
        }
    }

    /// A limit on the size of files stands in for a full disk.
    #[test]
    fn a_write_that_fails_leaves_the_old_file() {
        let folder = Folder::with_program(LINE);
        folder.write("a.pfm", "old");
        let script = "trap '' XFSZ; ulimit -f 8; exec \"$0\" render a.dl --size 99x99 -o a.pfm";
        let mut shell = Command::new("sh");
        shell.args(["-c", script, env!("CARGO_BIN_EXE_beamrace")]).current_dir(folder.path(""));
        let run = shell.output().unwrap();
        assert_eq!(run.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&run.stderr).contains("a.pfm: cannot write"));
        assert_eq!(folder.read("a.pfm"), b"old");
        assert_eq!(folder.names(), ["a.dl", "a.pfm"]);
    }

    #[test]
    fn a_film_that_is_interrupted_leaves_the_old_file() {
        let folder = Folder::with_program(MOVING);
        folder.write("a.gif", "old");
        // TERM stands for Ctrl-C's INT, which a shell makes its background jobs ignore.
        for signal in ["-TERM", "-KILL"] {
            // The warning about the frame rate comes once the output is open.
            let mut command = folder.command("render a.dl --size 64x48 --fps 99 --to 99 -o a.gif");
            let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
            child.stderr.take().unwrap().read_exact(&mut [0]).unwrap();
            Command::new("kill").args([signal, &child.id().to_string()]).status().unwrap();
            assert!(!child.wait().unwrap().success());
            assert_eq!(folder.read("a.gif"), b"old");
            assert_eq!(folder.names(), ["a.dl", "a.gif"]);
        }
    }
}
