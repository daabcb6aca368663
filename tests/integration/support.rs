//! Running the built command, and reading what it writes.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// The command, with no screen to open a window on.
pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_beamrace"));
    command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    command
}

/// A scratch folder to run the command in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder that holds `program` as `a.dl`.
    pub fn with_program(program: &str) -> Self {
        let folder = Self::new();
        folder.write("a.dl", program);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The names of all that is in it, in order.
    pub fn names(&self) -> Vec<String> {
        let name = |entry: std::fs::DirEntry| entry.file_name().into_string().unwrap();
        let mut names: Vec<_> = self.0.path().read_dir().unwrap().flatten().map(name).collect();
        names.sort();
        names
    }

    /// The command with `arguments`, which are split as a shell would split them.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = command();
        command.args(shlex::split(arguments).unwrap()).current_dir(&self.0);
        command
    }

    pub fn run(&self, arguments: &str) -> Output {
        self.command(arguments).output().unwrap()
    }

    /// The standard output of a run that must succeed.
    pub fn stdout(&self, arguments: &str) -> Vec<u8> {
        let output = self.run(arguments);
        assert!(
            output.status.success(),
            "{arguments}: {}",
            String::from_utf8_lossy(&output.stderr)
        );
        output.stdout
    }

    pub fn text(&self, arguments: &str) -> String {
        String::from_utf8(self.stdout(arguments)).unwrap()
    }

    /// The first word of each line of `list TOPIC`. There are always several.
    pub fn listed(&self, topic: &str) -> Vec<String> {
        let listing = self.text(&format!("list {topic}"));
        let words = listing.lines().filter_map(|line| line.split([' ', '(']).next());
        let names: Vec<_> = words.filter(|word| !word.is_empty()).map(String::from).collect();
        assert!(names.len() > 1, "list {topic}: {listing}");
        names
    }

    pub fn json(&self, arguments: &str) -> serde_json::Value {
        serde_json::from_slice(&self.stdout(arguments)).unwrap()
    }

    /// The message of a run that must exit with `status`.
    pub fn failure(&self, arguments: &str, status: i32) -> String {
        let output = self.run(arguments);
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(status), "{arguments}: {message}");
        message
    }

    /// The image that `render ARGUMENTS` makes.
    pub fn render(&self, arguments: &str) -> beamrace::image::Image {
        self.stdout(&format!("render {arguments} -o rendered.png"));
        read_png(&self.path("rendered.png"))
    }
}

pub fn read_png(path: &Path) -> beamrace::image::Image {
    let file = std::io::BufReader::new(std::fs::File::open(path).unwrap());
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
    let info = reader.next_frame(&mut bytes).unwrap();
    let mut image = beamrace::image::Image::new(info.width as usize, info.height as usize);
    for (pixel, rgb) in image.pixels_mut().iter_mut().zip(bytes.chunks(info.color_type.samples())) {
        *pixel = u32::from_be_bytes([0, rgb[0], rgb[1], rgb[2]]);
    }
    image
}

pub fn in_project(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

/// The files in `folder`, in order. A test that went through none would prove nothing.
pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = paths.filter(|path| path.is_file()).collect();
    assert!(!files.is_empty(), "{} holds no file", folder.display());
    files.sort();
    files
}

/// A file among the public samples, which are kept beside the project.
pub fn sample(name: &str) -> PathBuf {
    in_project("../shared/samples").join(name)
}
