//! A private X server with the command's window on it, worked through xdotool.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Output, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::support::Folder;

pub const WIDTH: usize = 400;
pub const HEIGHT: usize = 300;
/// Only a test that fails waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
const GLANCE: Duration = Duration::from_millis(20);
/// Glances at an idle command that show it to be at rest. Counting them suits any load.
const CALM_GLANCES: usize = 12;

/// The screen's pixels as `0xRRGGBB`, top row first.
#[derive(Clone, PartialEq)]
pub struct View(Vec<u32>);

impl View {
    pub fn at(&self, x: usize, y: usize) -> u32 {
        self.0[y * WIDTH + x]
    }

    /// How many pixels have exactly this colour.
    pub fn count(&self, color: u32) -> usize {
        self.0.iter().filter(|&&pixel| pixel == color).count()
    }

    /// Whether the middle of the screen shows the primary `color`, and little of the other two.
    pub fn is(&self, color: &str) -> bool {
        let [_, guns @ ..] = self.at(WIDTH / 2, HEIGHT / 2).to_be_bytes();
        let mut guns = ["red", "green", "blue"].into_iter().zip(guns);
        guns.all(|(name, level)| (level > 150) == (name == color))
    }
}

/// A process that ends with the test, however that ends.
struct Process(Option<Child>);

impl Drop for Process {
    fn drop(&mut self) {
        if let Some(child) = &mut self.0 {
            let _ = child.kill().and_then(|()| child.wait());
        }
    }
}

pub struct Desk {
    command: Process,
    server: Process,
    display: String,
    /// Where the server keeps its screen, as an XWD file.
    screen: Folder,
    pub folder: Folder,
}

impl Desk {
    /// Runs the command in `folder`, with a window that fills the screen, and waits for that.
    pub fn open(folder: Folder, arguments: &str) -> Self {
        let screen = Folder::new();
        let mut server = Command::new("Xvfb")
            .args(
                format!("-displayfd 1 -noreset -nocursor -screen 0 {WIDTH}x{HEIGHT}x24 -fbdir")
                    .split(' '),
            )
            .arg(screen.path(""))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Xvfb");
        let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let (server, display) = (Process(Some(server)), format!(":{number}"));
        let mut command = folder.command(&format!("{arguments} --size {WIDTH}x{HEIGHT}"));
        command.env("DISPLAY", &display).stdin(Stdio::piped());
        let command = Process(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().ok());
        let desk = Self { command, server, display, screen, folder };
        wait_until("the window opens", || {
            !desk.xdotool("search --onlyvisible --name beamrace").is_empty()
        });
        desk
    }

    pub fn child(&mut self) -> &mut Child {
        self.command.0.as_mut().unwrap()
    }

    pub fn xdotool(&self, arguments: &str) -> String {
        let mut xdotool = Command::new("xdotool");
        let run = xdotool.args(arguments.split(' ')).env("DISPLAY", &self.display).output();
        String::from_utf8(run.expect("xdotool").stdout).unwrap()
    }

    /// Taps each of `keys`, with no time between press and release.
    pub fn press(&self, keys: &str) {
        self.xdotool(&format!("key --delay 0 {keys}"));
    }

    /// Does an xdotool command to the window.
    pub fn window(&self, command: &str) -> String {
        self.xdotool(&format!("search --name beamrace {command}"))
    }

    /// The processor time that the command has used, in hundredths of a second.
    pub fn processor_time(&mut self) -> u64 {
        let status = std::fs::read_to_string(format!("/proc/{}/stat", self.child().id())).unwrap();
        status.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<u64>().unwrap()).sum()
    }

    pub fn view(&self) -> View {
        let file = self.screen.read("Xvfb_screen0");
        let pixels = file[file.len() - 4 * WIDTH * HEIGHT..].as_chunks().0;
        View(pixels.iter().map(|&bytes| u32::from_ne_bytes(bytes) & 0xff_ffff).collect())
    }

    pub fn until(&self, what: &str, seen: impl Fn(&View) -> bool) {
        wait_until(what, || seen(&self.view()));
    }

    /// Whether any thread of the command or the server has work, even if it must wait its turn.
    fn is_busy(&self) -> bool {
        let processes = [&self.command, &self.server].into_iter().flat_map(|it| &it.0);
        let threads = processes.flat_map(|it| std::fs::read_dir(format!("/proc/{}/task", it.id())));
        let mut states =
            threads.flatten().flatten().map(|it| std::fs::read(it.path().join("stat")));
        states.any(|state| state.is_ok_and(|state| state.windows(3).any(|it| it == b") R")))
    }

    /// What the screen shows once it is lit and has stopped changing.
    pub fn at_rest(&self) -> View {
        let (mut last, mut calm) = (self.view(), 0);
        wait_until("the picture rests", || {
            let now = self.view();
            calm += usize::from(!self.is_busy());
            if now != last || now.0.iter().all(|&pixel| pixel == 0) {
                (last, calm) = (now, 0);
            }
            calm > CALM_GLANCES
        });
        last
    }

    /// What the screen comes to rest on after `keys`, which must change it.
    pub fn after(&self, keys: &str) -> View {
        let before = self.view();
        self.press(keys);
        self.until(keys, |view| *view != before);
        self.at_rest()
    }

    /// What the command wrote, once it has ended by itself and with success.
    pub fn ending(&mut self) -> Output {
        wait_until("the command ends", || self.child().try_wait().unwrap().is_some());
        let output = self.command.0.take().unwrap().wait_with_output().unwrap();
        assert!(output.status.success(), "{output:?}");
        output
    }
}

pub fn wait_until(what: &str, mut has_happened: impl FnMut() -> bool) {
    let began = Instant::now();
    while !has_happened() {
        assert!(began.elapsed() < PATIENCE, "waited in vain: {what}");
        sleep(GLANCE);
    }
}
