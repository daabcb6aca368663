//! The player, worked as a user works it, with no screen and no disk.

mod controls;
mod keys;
mod lessons;

use std::time::Duration;

use clap::Args;

use super::options::{EmulatorOptions, WindowOptions, parse};
use super::*;
use crate::support::files::{Files, MemoryFiles};

const TURNING: &str = "translate 512 384\nrotate (200*t)\nline -300 0 300 0\n";

#[derive(Args)]
struct Options {
    #[command(flatten)]
    window: WindowOptions,
    #[command(flatten)]
    emulator: EmulatorOptions,
}

/// A host whose files are in memory, and whose time passes when the test says so.
struct TestHost {
    player: Player,
    files: MemoryFiles,
    image: Image,
}

impl TestHost {
    /// Runs `program`, which is saved as `a.dl`, on a small raster.
    fn running(program: &str, options: &str) -> Self {
        Self::open(&[("a.dl", program)], &format!("a.dl --mode 64x48i {options}"))
    }

    fn open(contents: &[(&str, &str)], words: &str) -> Self {
        let files = MemoryFiles::default();
        contents.iter().for_each(|(name, text)| files.insert(name, text.as_bytes()));
        let Options { window, emulator } = parse(words.split_whitespace()).unwrap();
        let size = window.size.unwrap_or([160, 80]);
        let launch = Launch::of_source(window, emulator, Files::Memory(files.clone()));
        let view = launch.first_view(None).unwrap();
        Self { player: Player::new(launch, view, size), files, image: Image::default() }
    }

    /// Taps each key.
    fn press(&mut self, keys: &[Key]) {
        for &key in keys {
            self.player.handle(Event::KeyDown(key.into()));
            self.player.handle(Event::KeyUp(key));
        }
    }

    fn type_in(&mut self, text: &str) {
        self.press(&text.chars().map(Key::Char).collect::<Vec<_>>());
    }

    /// What is on show after `seconds` more.
    fn after(&mut self, seconds: f64) -> Image {
        if self.player.advance(Duration::from_secs_f64(seconds)) {
            self.player.draw(&mut self.image);
        }
        self.image.clone()
    }

    /// Lets time pass in ticks, with nothing drawn.
    fn wait(&mut self, seconds: f64) {
        for _ in 0..(seconds * 60.0).round() as usize {
            self.player.is_stale |= self.player.advance(TICK);
        }
    }

    /// What it has asked of the window.
    fn requests(&mut self) -> Vec<Request> {
        let is_for_window = |it: &Request| !matches!(it, Request::Watch(_) | Request::Log(_));
        self.player.take_requests().into_iter().filter(is_for_window).collect()
    }

    fn seconds(&self) -> f64 {
        self.player.context.clock.now().seconds()
    }

    /// Whether the middle of the image is mostly of the gun at this shift.
    fn shows(&mut self, shift: u32) -> bool {
        let image = self.after(0.1);
        let middle = image.pixel(image.width() / 2, image.height() / 3);
        [16, 8, 0].into_iter().all(|gun| ((middle >> gun) & 0xff > 120) == (gun == shift))
    }
}

const RED: u32 = 16;
const GREEN: u32 = 8;
const PLAIN: &str = "--display raster --clean --at 1";

#[test]
fn what_is_printed_goes_to_the_host_once_and_stays_over_the_picture() {
    let mut host = TestHost::running("print 6*7; point 5 5", PLAIN);
    let image = host.after(0.1);
    assert!(matches!(&host.requests()[..], [Request::Print(lines)] if lines == &["42"]));
    assert!(image != TestHost::running("point 5 5", PLAIN).after(0.1));
    host.player.is_stale = true;
    assert!(host.after(0.0) == image && host.requests().is_empty());
}

#[test]
fn a_paused_or_hidden_player_draws_nothing() {
    let mut host = TestHost::running(TURNING, "--at 1");
    assert!(host.after(0.1) != host.after(0.1));
    host.player.handle(Event::Visible(false));
    assert!(!host.player.advance(TICK));
    host.player.handle(Event::Visible(true));
    host.press(&[Key::Space]);
    host.after(0.1);
    let paused_at = host.seconds();
    assert!(!host.player.advance(Duration::from_secs(1)));
    assert_eq!(host.seconds(), paused_at);
}

#[test]
fn the_image_follows_the_size_within_the_limits() {
    let mut host = TestHost::running(TURNING, "");
    for (asked, drawn) in [([33, 21], [33, 21]), ([0, 0], [1, 1]), ([99_999, 1], [16_384, 1])] {
        host.player.handle(Event::Resized(asked));
        let image = host.after(0.0);
        assert_eq!([image.width(), image.height()], drawn);
    }
}

#[test]
fn it_watches_included_files_and_an_error_leaves_the_last_good_picture() {
    let files = [("a.dl", "include \"b/c.dl\""), ("b/c.dl", "background red")];
    let mut host = TestHost::open(&files, &format!("a.dl --mode 64x48 {PLAIN} --size 160x400"));
    assert!(host.shows(RED));
    let watched = Request::Watch(vec!["a.dl".into(), "/b/c.dl".into()]);
    assert_eq!(host.player.take_requests(), [watched]);
    for (text, gun, errors) in [("backgruond", RED, 1), ("background green", GREEN, 0)] {
        host.files.insert("b/c.dl", text.as_bytes());
        host.player.handle(Event::Saved);
        assert!(host.shows(gun));
        assert_eq!(host.player.take_requests().len(), errors);
        assert_eq!(host.player.error().is_some(), errors > 0);
    }
}

#[test]
fn a_dropped_file_replaces_what_is_on_and_keeps_to_its_own_folder() {
    let mut host = TestHost::running("background red", &format!("{PLAIN} --size 160x400"));
    host.files.insert("week/b.dl", *b"background green");
    host.files.insert("week/c.dl", *b"include \"../a.dl\"");
    host.files.insert("week/d.lesson", *b"# Dots\n\n## One\n\n$ beamrace b.dl\n\n## Two\n");
    host.player.handle(Event::Dropped("week/b.dl".into()));
    assert!(host.shows(GREEN));
    host.player.handle(Event::Dropped("week/c.dl".into()));
    assert!(host.player.error().unwrap().message().contains("outside the program's folder"));
    host.player.handle(Event::Dropped("week/d.lesson".into()));
    assert_eq!(host.player.title(), "Dots, page 1 of 2");
}

#[test]
fn a_stream_is_drawn_as_it_arrives_and_waits_while_paused() {
    let mut host = TestHost::open(&[], &format!("- --mode 64x48 {PLAIN}"));
    host.player.handle(Event::Streamed(b"background green\nshow\n".to_vec()));
    assert!(host.shows(GREEN) && host.player.wants_stream());
    host.press(&[Key::Space]);
    assert!(!host.player.wants_stream());
}

#[test]
fn the_third_channel_is_silent_unless_it_is_asked_for() {
    let surround = OutputQueue { rate: crate::source::sound::Rate(48_000), channels: 6, queued: 0 };
    for (options, is_sent) in [("--sound xy", false), ("--sound xy --channels 3", true)] {
        let mut host = TestHost::running(TURNING, options);
        host.wait(0.2);
        assert_eq!(host.requests(), [Request::Sound]);
        let samples = host.player.sound(surround);
        assert!(samples.iter().any(|sample| sample[0].abs() > 0.1));
        assert_eq!(samples.iter().any(|sample| sample[2] != 0.0), is_sent, "{options}");
        host.type_in("m");
        assert!(host.player.sound(surround).is_empty());
    }
}

#[test]
fn slow_motion_hurries_through_idle_time_and_says_so_unless_told_not_to() {
    // The line takes some microseconds of each refresh of 16.7 ms.
    for (option, skips) in [("", true), ("--no-skip-idle", false)] {
        let mut host = TestHost::running(TURNING, &format!("--speed 1/1000 {option}"));
        host.wait(1.0);
        assert_eq!(host.seconds() > 2.0 / 60.0, skips, "{}", host.seconds());
        assert_eq!(
            host.player.skipped.words().is_some_and(|it| it.starts_with("skipped 16.")),
            skips
        );
    }
}

#[test]
fn late_frames_shrink_the_tubes_but_not_the_type_and_a_pause_restores_them() {
    let [mut late, mut prompt] = [(); 2].map(|()| TestHost::running(TURNING, "--size 240x120"));
    for _ in 0..10 {
        late.player.handle(Event::FrameTook(4 * TICK));
    }
    let [small, full] = [late.after(0.1), prompt.after(0.1)];
    assert!(late.player.scale() < 0.5 && prompt.player.scale() == 1.0);
    let [(small_tubes, small_words), (tubes, words)] =
        [&small, &full].map(|it| it.pixels().split_at(240 * 102));
    assert!(small_tubes != tubes && small_words == words && words.iter().any(|&pixel| pixel != 0));
    late.press(&[Key::Space]);
    late.after(0.0);
    assert_eq!(late.player.scale(), 1.0);
}
