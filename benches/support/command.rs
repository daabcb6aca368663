//! Running the `beamrace` command: this checkout's, and release 1's beside it.

use std::io::{self, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

/// The commit of release 1.
const RELEASE_1: &str = "436efa7";
/// The variable that may hold the path of a `beamrace` that was built from it.
const RELEASE_1_VARIABLE: &str = "BEAMRACE_RELEASE_1";

/// This checkout's command.
pub fn current() -> PathBuf {
    env!("CARGO_BIN_EXE_beamrace-benched").into()
}

/// Release 1's command. Unless the environment names one, it is built from git, once.
pub fn release_1() -> PathBuf {
    if let Some(path) = std::env::var_os(RELEASE_1_VARIABLE) {
        return path.into();
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(RELEASE_1);
    let program = folder.join(format!("target/release/beamrace{}", std::env::consts::EXE_SUFFIX));
    if !program.exists() {
        println!(
            "building release 1, which takes minutes; {RELEASE_1_VARIABLE} can name a built one"
        );
        std::fs::create_dir_all(&folder).unwrap();
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        let archive = folder.join("source.tar");
        run(Command::new("git").args(["archive", RELEASE_1, "-o"]).arg(archive).current_dir(root));
        run(Command::new("tar").args(["-xf", "source.tar"]).current_dir(&folder));
        // It lies inside this workspace's folder, so it must say that it is no member.
        let manifest = folder.join("Cargo.toml");
        let text = std::fs::read_to_string(&manifest).unwrap();
        std::fs::write(manifest, text + "\n[workspace]\n").unwrap();
        let build = ["build", "--release", "--locked", "--target-dir", "target"];
        run(Command::new(env!("CARGO")).args(build).current_dir(&folder));
    }
    program
}

/// Runs a command that must succeed.
pub fn run(command: &mut Command) {
    let status = command.status();
    assert!(status.as_ref().is_ok_and(|status| status.success()), "{command:?}: {status:?}");
}

/// The names that `list` gives for a topic.
pub fn names(program: &Path, topic: &str) -> Vec<String> {
    let listing = Command::new(program).args(["list", topic]).output().unwrap().stdout;
    let listing = String::from_utf8(listing).unwrap();
    listing.lines().filter_map(|line| line.split(' ').next()).map(String::from).collect()
}

/// A film that goes through a pipe, from `render -o -`.
pub struct Film<'a> {
    pub source: &'a Path,
    pub options: &'a [&'a str],
    pub size: [usize; 2],
    pub fps: f64,
    pub frames: u32,
}

impl Film<'_> {
    /// Has `program` make it, and reads every byte.
    pub fn read(&self, program: &Path) {
        let Self { source, options, size: [width, height], fps, frames } = *self;
        let end = f64::from(frames) / fps;
        let shape = format!("--size {width}x{height} --fps {fps} --to {end} -o -");
        let mut command = Command::new(program);
        command.arg("render").arg(source).args(options).args(shape.split(' '));
        let mut child = command.stdout(Stdio::piped()).spawn().expect("the program starts");
        let pipe = child.stdout.take().expect("it was given a pipe");
        let bytes = io::copy(&mut BufReader::with_capacity(1 << 18, pipe), &mut io::sink());
        assert!(child.wait().is_ok_and(|status| status.success()), "{command:?}");
        assert_eq!(bytes.ok(), Some(3 * u64::from(frames) * (width * height) as u64));
    }
}
