//! Real devices. Each test has a screen and a PulseAudio server of its own, whose one output
//! comes back on its one input.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::Duration;

use super::{CIRCLE, assert_circle, trace, write_circle};
use crate::support::{self, Folder};

/// A process that is ended with the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

struct Studio {
    folder: Folder,
    display: String,
    server: Option<Running>,
    _screen: Running,
}

impl Studio {
    fn new() -> Self {
        let mut xvfb = Command::new("Xvfb");
        xvfb.args([
            "-displayfd",
            "1",
            "-noreset",
            "-nolisten",
            "tcp",
            "-screen",
            "0",
            "640x480x24",
        ]);
        let mut screen =
            Running(xvfb.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap());
        let number = BufReader::new(screen.0.stdout.as_mut().unwrap()).lines().next().unwrap();
        let (folder, display) = (Folder::with_program(CIRCLE), format!(":{}", number.unwrap()));
        folder.write("alsa.conf", "pcm.!default { type pulse }");
        let mut studio = Self { folder, display, server: None, _screen: screen };
        let socket = "-L 'module-native-protocol-unix auth-anonymous=1 socket=s'";
        let sink = "-L 'module-null-sink sink_name=loop rate=48000 norewinds=1'";
        let options = "-n --daemonize=no --exit-idle-time=-1 --use-pid-file=no --log-level=0";
        studio.server = Some(studio.start(&format!("pulseaudio {options} {sink} {socket}")));
        eventually("the server starts", || studio.folder.path("s").exists());
        studio
    }

    /// Starts a command line, which can reach only this screen and this server.
    fn start(&self, line: &str) -> Running {
        let words = shlex::split(line).unwrap();
        let mut command =
            if words[0] == "beamrace" { support::command() } else { Command::new(&words[0]) };
        let home = self.folder.path("");
        command.args(&words[1..]).current_dir(&home).env("DISPLAY", &self.display);
        command.envs(["HOME", "XDG_RUNTIME_DIR", "PULSE_RUNTIME_PATH"].map(|name| (name, &home)));
        command.env("PULSE_SERVER", format!("unix:{}", self.folder.path("s").display()));
        command.env("ALSA_CONFIG_PATH", self.folder.path("alsa.conf"));
        Running(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }

    fn window(&self, arguments: &str) -> Running {
        self.start(&format!("beamrace --display vector --clean --size 300x300 {arguments}"))
    }

    /// Types a key into the window, once there is one.
    fn press(&self, key: &str) {
        let line = format!(
            "xdotool search --sync --onlyvisible --name beamrace windowfocus --sync key {key}"
        );
        self.start(&line).0.wait().unwrap();
    }

    /// The next quarter of a second that is played.
    fn record(&self) -> Vec<[f64; 2]> {
        let format = "--format=float32le --rate=48000 --channels=2 --latency-msec=30";
        let mut recorder = self.start(&format!("parec --device=loop.monitor {format}"));
        let mut frames = vec![[0.0_f32; 2]; 12_000];
        recorder
            .0
            .stdout
            .as_mut()
            .unwrap()
            .read_exact(bytemuck::cast_slice_mut(&mut frames))
            .unwrap();
        frames.into_iter().map(|frame| frame.map(f64::from)).collect()
    }

    /// The first recording with no silence in it.
    fn record_sound(&self) -> Vec<[f64; 2]> {
        let mut frames = Vec::new();
        eventually("there is sound", || {
            frames = self.record();
            frames.iter().all(|[x, y]| x.hypot(*y) > 0.05)
        });
        frames
    }

    fn is_silent(&self) -> bool {
        self.record().as_flattened().iter().all(|&sample| sample == 0.0)
    }
}

fn eventually(what: &str, mut is_so: impl FnMut() -> bool) {
    let came_true = (0..100).any(|_| is_so() || (sleep(Duration::from_millis(100)), false).1);
    assert!(came_true, "gave up waiting until {what}");
}

/// What a window has said by the time that it closes, which it must do without failing.
fn messages(mut window: Running) -> String {
    let said = std::io::read_to_string(window.0.stderr.as_mut().unwrap()).unwrap();
    assert!(window.0.wait().unwrap().success(), "{said}");
    said
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn a_circle_that_is_played_is_recorded_as_a_circle_until_it_is_muted() {
    let studio = Studio::new();
    let _window = studio.window("a.dl --sound xy");
    assert_circle(&studio.record_sound(), 0.5, 0.005);
    studio.press("m");
    eventually("it is muted", || studio.is_silent());
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn a_program_is_silent_and_a_sound_file_plays_unasked() {
    let studio = Studio::new();
    let program = studio.window("a.dl");
    studio.press("h");
    assert!(studio.is_silent());
    drop(program);
    studio.folder.stdout("convert a.dl -o a.wav --rate 44100");
    let _window = studio.window("a.wav --volume 50%");
    assert_circle(&studio.record_sound(), 0.25, 0.005);
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn listening_draws_what_another_program_plays() {
    let studio = Studio::new();
    write_circle(&studio.folder, "a.wav", 1000.0);
    let _player = studio.start("sh -c 'while paplay a.wav; do :; done'");
    let _window = studio.window("--listen");
    let mut shots = (1..).map(|number| studio.folder.path(&format!("beamrace-{number:03}.png")));
    let mut points = Vec::new();
    eventually("the signal is drawn", || {
        let shot = shots.next().unwrap();
        studio.press("s");
        eventually("the screenshot is saved", || shot.exists());
        points = trace(&support::read_png(&shot));
        points.iter().filter(|[x, y]| x.hypot(*y) > 0.25).count() > 300
    });
    assert_circle(&points, 0.5, 0.02);
}

#[test]
#[ignore = "needs Xvfb, xdotool and PulseAudio"]
fn a_device_that_is_unplugged_or_missing_gives_one_message_and_the_picture_goes_on() {
    let mut studio = Studio::new();
    let mut window = studio.window("a.dl --sound xy --for 120");
    studio.record_sound();
    studio.server = None;
    // A larger buffer would swallow a second message.
    let said =
        BufReader::with_capacity(1, window.0.stderr.as_mut().unwrap()).lines().next().unwrap();
    assert_eq!(said.unwrap(), "warning: the sound device `default` has stopped");
    studio.press("q");
    assert_eq!(messages(window), "");
    for (option, warning) in
        [("", "cannot open the sound device"), ("--device x1", "no sound device `x1`")]
    {
        let said = messages(studio.window(&format!("a.dl --sound whine --for 0.5 {option}")));
        assert!(said.contains(warning) && said.lines().count() == 2, "{said}");
    }
}
