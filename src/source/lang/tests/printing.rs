//! What `print` writes, and when.

use super::*;

fn lines(runner: &mut Runner, seconds: f64) -> Vec<String> {
    runner.printed(Time::from_seconds(seconds))
}

#[test]
fn each_kind_of_value_is_written_as_it_would_be_typed() {
    let text = "let a = [1, 2.5]; let s = \"hi\"
                print 1/3 \"is {2*2:.1}\" (1, -2)
                print a a[1] s rgb(1, 0.5, 0) 1e-9 0/0
                print; print \"a\\n\x1b\"";
    let expected =
        ["0.333333 is 4.0 1 -2", "[1, 2.5] 2.5 hi #ff8000 1.000e-9 NaN", "", "a", "\u{fffd}"];
    assert_eq!(lines(&mut runner(text), 0.0), expected);
}

#[test]
fn a_picture_that_prints_the_same_as_the_last_is_silent() {
    let mut runner = runner("print floor(t); print floor(t)");
    runner.picture(Time::from_seconds(7.0)).unwrap();
    assert_eq!([0.0, 0.5, 2.0].map(|at| lines(&mut runner, at).join(" ")), ["0 0", "", "2 2"]);
}

#[test]
fn a_program_with_state_prints_each_frame_once_and_in_order() {
    let mut runner = runner("state n = 0; n += 1; if n % 2 == 0 then print n");
    runner.picture(Time::from_seconds(0.2)).unwrap();
    assert_eq!([0.05, 0.05, 0.1].map(|at| lines(&mut runner, at).join(" ")), ["2 4", "", "6"]);
}

#[test]
fn what_comes_before_a_failure_is_printed_and_a_flood_is_cut_short() {
    assert_eq!(lines(&mut runner("print 5; pop; print 6"), 0.0), ["5"]);
    let flood = lines(&mut runner("repeat 50000 as i\nprint i\nend"), 0.0);
    assert!(flood.len() > 30_000 && flood.last().unwrap().contains("more was printed"));
}

#[test]
fn a_programs_own_print_comes_first() {
    let text = "print 3\ndefine print x\npoint x 0\nend";
    assert_eq!((printed(&picture(text)), lines(&mut runner(text), 0.0)), (vec![3.0], vec![]));
}
