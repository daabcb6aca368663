//! Time, state and input.

use super::*;
use crate::source::lang::Input;

fn at(runner: &mut Runner, seconds: f64) -> Vec<f64> {
    printed(&runner.picture(Time::from_seconds(seconds)).unwrap())
}

fn holding(keys: &[&str]) -> Input {
    Input { keys: keys.iter().map(|&key| key.into()).collect(), ..Input::default() }
}

#[test]
fn frame_counts_sixtieths_of_a_second() {
    let mut runner = runner("point frame 0");
    for frame in (0..200).map(f64::from) {
        assert_eq!(at(&mut runner, frame / 60.0), [frame]);
        assert_eq!(at(&mut runner, (frame + 0.99) / 60.0), [frame]);
    }
}

#[test]
fn rand_repeats_in_every_picture_and_noise_does_not() {
    let text = "state first = rand()\npoint rand() 0; point noise() 0";
    let mut runner = runner(text);
    let (early, late) = (at(&mut runner, 0.0), at(&mut runner, 1.0));
    assert!(early[0] == late[0] && early[1] != late[1]);
    assert_ne!(at(&mut Runner::new(Arc::new(compile(text).unwrap()), 1), 0.0)[0], early[0]);
}

#[test]
fn an_unchanged_picture_is_the_same_arc() {
    for text in ["circle 0 0 1", "circle 0 0 floor(t/10)", "state n = 1\ncircle 0 0 n"] {
        let mut runner = runner(text);
        let first = runner.picture(Time::ZERO).unwrap();
        assert!(Arc::ptr_eq(&first, &runner.picture(Time::SECOND).unwrap()), "{text}");
    }
}

#[test]
fn state_is_the_same_in_whatever_order_times_are_asked_for() {
    let text = "state n = 0; state a[3] = rand()
                n += 1; a[n % 3] += noise() + key(\"a\")
                point n 0; point a[0]+a[1]*a[2] 0";
    let started = || {
        let mut runner = runner(text);
        runner.set_input(Time::SECOND, holding(&["a"]));
        runner
    };
    let mut wandering = started();
    for seconds in [5.0, 0.0, 4.99, 30.0, 2.5, 29.0, 30.02, 0.5] {
        let numbers = at(&mut wandering, seconds);
        assert_eq!(numbers, at(&mut started(), seconds));
        assert_eq!(numbers[0], (seconds * 60.0).floor() + 1.0);
    }
}

#[test]
fn input_changes_only_the_future_and_a_brief_press_is_not_lost() {
    let mut runner = runner("state presses = 0\npresses += key(\"Left\")\npoint presses 0");
    assert_eq!(runner.program().keys(), ["left"]);
    assert_eq!(at(&mut runner, 2.0), [0.0]);
    runner.set_input(Time::from_seconds(1.001), holding(&["left"]));
    runner.set_input(Time::from_seconds(1.002), holding(&[]));
    assert_eq!([2.0, 1.01, 1.02].map(|seconds| at(&mut runner, seconds)[0]), [1.0, 0.0, 1.0]);
}

#[test]
fn the_mouse_is_seen_through_the_current_view() {
    let mut runner = runner("window -1 -1 1 1\npoint mousex 0; point mousey 0; point picked 0");
    assert_eq!(at(&mut runner, 0.0), [0.0; 3]);
    let mouse = Some(Point::new(0.75, 0.75));
    runner.set_input(Time::SECOND, Input { mouse, aspect: 2.0, picked: 7, ..Input::default() });
    for (seen, expected) in at(&mut runner, 1.0).into_iter().zip([1.0, 0.5, 7.0]) {
        assert!((seen - expected).abs() < 1e-12, "{seen}");
    }
}

#[test]
fn a_time_too_late_to_step_to_is_refused() {
    let error = runner("state n = 0\nn += 1").picture(Time::MAX).unwrap_err().to_string();
    assert!(error.contains("too long") && error.contains("a.dl:1:1"), "{error}");
}
