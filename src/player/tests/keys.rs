//! Keys, layouts and the presenter's remote.

use super::*;
use crate::emulator::{Emulator, Setup, Source};

fn down(key: char, position: char) -> Event {
    let [key, position] = [key, position].map(Key::Char);
    Event::KeyDown(KeyPress { key, position, is_repeat: false })
}

#[test]
fn a_screenshot_is_the_librarys_image_and_a_held_key_saves_one() {
    let mut host = TestHost::running(TURNING, "--paused --display vector");
    host.type_in("h");
    for is_repeat in [false, true, true] {
        host.player.handle(Event::KeyDown(KeyPress { is_repeat, ..Key::Char('s').into() }));
        host.after(0.0);
    }
    let mut expected = Image::new(160, 80);
    let mut emulator =
        Emulator::new(Source::program("a", TURNING).unwrap(), &[Setup::vector()]).unwrap();
    emulator.render(crate::Time::SECOND, &mut expected).unwrap();
    assert!(host.requests() == [Request::Save(expected)]);
}

#[test]
fn a_held_key_goes_on_stepping_and_does_not_flip_a_switch() {
    let mut host = TestHost::running(TURNING, "--paused");
    for key in [Key::Space, Key::Char('.'), Key::Char('.'), Key::Char('.')] {
        host.player.handle(Event::KeyDown(KeyPress { is_repeat: true, ..key.into() }));
    }
    host.wait(1.0);
    assert!((host.seconds() - 1.05).abs() < 0.017, "{}", host.seconds());
}

#[test]
fn escape_goes_back_one_level_at_a_time() {
    let mut host = TestHost::running(TURNING, "");
    host.press(&[Key::Function(11), Key::Char('h'), Key::Escape]);
    assert_eq!(host.requests(), [Request::FullScreen(true)]);
    assert!(!host.player.shows_help && !host.player.quits_on(Key::Escape.into()));
    host.press(&[Key::Escape]);
    assert!(host.player.quits_on(Key::Escape.into()));
    host.press(&[Key::Escape]);
    assert_eq!(host.requests(), [Request::FullScreen(false), Request::Quit]);
}

#[test]
fn a_remote_turns_pages_and_starts_and_ends_the_show_but_never_quits_a_lesson() {
    let mut host = TestHost::open(&[], "lines");
    let show = Key::Function(5);
    host.press(&[
        show,
        Key::PageDown,
        Key::Escape,
        Key::Escape,
        show,
        show,
        Key::PageDown,
        Key::PageUp,
    ]);
    assert_eq!(host.requests(), [true, false, true, true].map(Request::FullScreen));
    assert!(host.player.title().contains("page 2 of"));
}

#[test]
fn steering_keys_are_the_programs_by_letter_or_by_place() {
    // On AZERTY the key in the place of A types q.
    for press in [down('q', 'a'), down('a', 'q'), down('ф', 'a')] {
        let program = "if key(\"a\")\n  background green\nelse\n  background red\nend";
        let mut host = TestHost::running(program, PLAIN);
        host.player.handle(press);
        host.wait(0.1);
        assert!(host.shows(GREEN) && host.requests().is_empty());
    }
}

#[test]
fn the_windows_keys_work_on_russian_and_azerty_layouts() {
    let mut host = TestHost::running(TURNING, "");
    for press in [down('х', '['), down('é', '2'), down('И', 'b'), down('a', 'q')] {
        host.player.handle(press);
    }
    let setups = host.player.view.tubes().unwrap().settings.setups();
    assert!(matches!(&setups[..], [only] if only.knobs.brightness < 0.0));
    assert!(host.player.context.clock.target() < 1.0 && host.requests().is_empty());
    host.player.handle(down('й', 'q'));
    assert_eq!(host.requests(), [Request::Quit]);
}

#[test]
fn the_demos_lead_to_the_lessons_and_back() {
    let mut host = TestHost::open(&[], "--mode 64x48");
    host.press(&[Key::PageUp]);
    let last = host.player.title();
    host.press(&[Key::PageDown]);
    assert!(host.player.view.is_lesson());
    host.press(&[Key::PageUp]);
    assert_eq!(host.player.title(), last);
    host.press(&[Key::Enter]);
    assert!(host.player.view.is_lesson());
}
