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

    /// Whether no gun of any pixel differs by more than one code, as sums of light in another order may.
    pub fn is_near(&self, other: &Self) -> bool {
        let guns =
            |view: &Self| view.0.iter().flat_map(|pixel| pixel.to_be_bytes()).collect::<Vec<_>>();
        guns(self).into_iter().zip(guns(other)).all(|(a, b)| a.abs_diff(b) <= 1)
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
    manager: Process,
    server: Process,
    display: String,
    /// Where the server keeps its screen, as an XWD file.
    screen: Folder,
    pub folder: Folder,
}

impl Desk {
    /// Runs the command in `folder`, with a window that fills the screen, and waits for that.
    pub fn open(folder: Folder, arguments: &str) -> Self {
        let mut desk = Self::empty(folder, 24);
        desk.start(&format!("{arguments} --size {WIDTH}x{HEIGHT}"), &[]);
        desk
    }

    /// A screen of `depth` bits with nothing on it.
    pub fn empty(folder: Folder, depth: u8) -> Self {
        let screen = Folder::new();
        let mut server = Command::new("Xvfb")
            .args(
                format!(
                    "-displayfd 1 -noreset -nocursor -screen 0 {WIDTH}x{HEIGHT}x{depth} -fbdir"
                )
                .split(' '),
            )
            .arg(screen.path(""))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("Xvfb");
        let number = BufReader::new(server.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let (server, display) = (Process(Some(server)), format!(":{number}"));
        Self { command: Process(None), manager: Process(None), server, display, screen, folder }
    }

    pub fn with_window_manager(mut self) -> Self {
        let mut openbox = Command::new("openbox");
        openbox.env("DISPLAY", &self.display).stdout(Stdio::null()).stderr(Stdio::null());
        self.manager = Process(Some(openbox.spawn().expect("openbox")));
        wait_until("the manager starts", || {
            self.tool("xprop", "-root _NET_SUPPORTED").contains("FULLSCREEN")
        });
        self
    }

    /// Runs the command with these variables in its environment, and waits for its window.
    pub fn start(&mut self, arguments: &str, variables: &[(&str, &str)]) {
        let mut command = self.folder.command(arguments);
        command.env("DISPLAY", &self.display).envs(variables.iter().copied()).stdin(Stdio::piped());
        self.command = Process(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().ok());
        // The class is the last thing that a new window is given.
        wait_until("the window opens", || {
            // Openbox may sleep on a request that came as it started, until some other event comes.
            self.tool("xprop", "-root -f WAKE 8s -set WAKE up");
            !self.xdotool("search --onlyvisible --class beamrace").is_empty()
        });
    }

    pub fn display(&self) -> &str {
        &self.display
    }

    pub fn child(&mut self) -> &mut Child {
        self.command.0.as_mut().unwrap()
    }

    /// What an X client prints.
    pub fn tool(&self, name: &str, arguments: &str) -> String {
        let run =
            Command::new(name).args(arguments.split(' ')).env("DISPLAY", &self.display).output();
        String::from_utf8_lossy(&run.expect(name).stdout).into_owned()
    }

    pub fn xdotool(&self, arguments: &str) -> String {
        self.tool("xdotool", arguments)
    }

    /// The window's left and top edges, width and height.
    pub fn geometry(&self) -> [i32; 4] {
        let report = self
            .tool("xwininfo", &format!("-id {}", self.xdotool("search --class beamrace").trim()));
        ["upper-left X:", "upper-left Y:", "Width:", "Height:"].map(|name| {
            let rest = report.split_once(name).map_or("", |(_, rest)| rest);
            rest.split_whitespace().next().and_then(|number| number.parse().ok()).unwrap_or(-1)
        })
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
