//! Every page of the built-in lessons, played through time.

use super::*;
use crate::player::keys::{Action, Direction};
use crate::teaching::lesson::BUILT_IN;

/// The pixels of `a` and `b` that differ plainly.
fn changed(a: &Image, b: &Image) -> usize {
    let differs = |(a, b): (&u32, &u32)| {
        a.to_be_bytes().into_iter().zip(b.to_be_bytes()).any(|(a, b)| a.abs_diff(b) > 8)
    };
    a.pixels().iter().zip(b.pixels()).filter(|&pair| differs(pair)).count()
}

/// The longest real time for which the tubes of the page on show look the same, within `seconds`.
fn longest_stillness(host: &mut TestHost, seconds: f64) -> f64 {
    const GLANCE: f64 = 0.5;
    let mut last = Image::new(400, 300);
    let (mut longest, mut still) = (0.0_f64, 0.0);
    for _ in 0..(seconds / GLANCE) as usize {
        host.wait(GLANCE);
        // The page alone, without the words on the clock.
        let mut page = Image::new(400, 300);
        host.player.view.draw(&mut page, &mut host.player.context).unwrap();
        still = if changed(&page, &last) > 0 { 0.0 } else { still + GLANCE };
        longest = longest.max(still);
        last = if still == 0.0 { page } else { last };
    }
    longest
}

#[test]
fn no_page_in_slow_motion_stands_still() {
    let mut played = 0;
    for (name, _) in BUILT_IN {
        let mut host = TestHost::open(&[], "clock --mode 64x48");
        host.player.open_lessons(BUILT_IN.iter().position(|row| row.0 == *name));
        let lesson = host.player.view.lesson().unwrap().title.clone();
        while host.player.view.lesson().is_some_and(|open| open.title == lesson) {
            let (clock, title) = (host.player.context.clock.clone(), host.player.title());
            if clock.speed() < 1.0 && !clock.paused && host.player.view.tubes().is_some() {
                assert!(longest_stillness(&mut host, 6.0) <= 2.0, "{title}");
                played += 1;
            }
            host.player.act(Action::Page(Direction::Forward));
            if host.player.context.status.take().is_some_and(|words| words.contains("no more")) {
                break;
            }
        }
    }
    assert!(played >= 5, "{played}");
}

#[test]
fn the_clock_in_slow_motion_keeps_its_vector_beam_moving_only_because_idle_time_is_skipped() {
    for (option, moves) in [("", true), ("--no-skip-idle", false)] {
        let mut host = TestHost::open(
            &[],
            &format!("clock --display vector --speed 1/4000 --at 5ms {option}"),
        );
        assert_eq!(longest_stillness(&mut host, 5.0) <= 2.0, moves, "{option}");
    }
}

#[test]
fn a_page_turn_shows_each_answer_first_and_going_back_finds_them_shown() {
    let mut host = TestHost::open(&[], "clock --mode 64x48");
    host.files.insert("q.lesson", *b"# T\n## One\na\n> Answer: b\n\nc\n> Answer: d\n## Two\n");
    host.player.handle(Event::Dropped("q.lesson".into()));
    let (on, back) = (Direction::Forward, Direction::Back);
    let seen = [on, on, on, back, back].map(|direction| {
        host.player.act(Action::Page(direction));
        let view = &host.player.view;
        (view.page().unwrap().number, view.html().unwrap().matches("Answer").count())
    });
    assert_eq!(seen, [(1, 1), (1, 2), (2, 0), (1, 2), (1, 1)]);
}
