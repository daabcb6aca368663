//! What a student's first program is told.

use crate::support::Folder;

/// The exit status and the messages of a command on a program.
fn told(program: &str, command: &str) -> (i32, String) {
    let output = Folder::with_program(program).run(command);
    (output.status.code().unwrap(), String::from_utf8(output.stderr).unwrap())
}

fn warnings(program: &str) -> String {
    let (status, messages) = told(program, "check a.dl");
    assert_eq!(status, 0, "{messages}");
    messages
}

#[test]
fn check_reports_every_mistake() {
    let (status, messages) = told("let r = \ncircle 0 0 r\ncirle 1 1 r\ncolor gren", "check a.dl");
    let places: Vec<_> =
        messages.lines().filter_map(|line| line.strip_prefix(" --> a.dl:")).collect();
    assert_eq!((status, places), (1, vec!["1:9", "3:1", "4:7"]), "{messages}");
}

#[test]
fn print_writes_once_for_the_time_of_the_image() {
    let program = "print \"t is\" t\ncircle 512 384 100";
    assert_eq!(told(program, "render a.dl --at 2 --size 64x48 -o a.png"), (0, "t is 2\n".into()));
    assert_eq!(warnings("print 6*7"), "42\n");
    assert!(told("print 5\npop", "check a.dl").1.starts_with("5\nerror"));
}

#[test]
fn a_picture_off_the_screen_is_given_a_window_that_shows_it() {
    assert!(warnings("circle -50 -50 20").contains("between (-70, -70) and (-30, -30)"));
    for program in [
        "circle -50 -50 20",
        "circle 512 384 5000",
        "text 3000 3000 \"hello\"",
        "translate -1 -1; scale 0.001; line 0 0 1 2",
        "point -5-t -5",
        "translate 900 0 0; cube 1",
    ] {
        let camera = if program.contains("cube") { "camera 0 0 5\n" } else { "" };
        let message = warnings(&format!("{camera}{program}"));
        assert_eq!(message.matches("off the screen").count(), 1, "{program}: {message}");
        let remedy = message.split('`').nth(1).unwrap();
        assert_eq!(warnings(&format!("{remedy}\n{program}")), "", "{remedy}");
    }
}

#[test]
fn a_picture_that_touches_the_screen_or_is_on_its_way_there_gets_no_warning() {
    for program in [
        "line -50 300 2000 300",
        "interior solid; rect -9 -9 5000 5000",
        "text -20 300 \"a long line of text\"",
        "point 0 0; point -9 -9",
        "circle -300+100*t 300 10",
        "if t > 100 then point 5 5",
        "if key(\"a\") then point 5 5",
        "camera 3 4 5; cube 1",
        "text 9 9 \"é θ × −\"",
    ] {
        assert_eq!(warnings(program), "", "{program}");
    }
}

#[test]
fn drawing_nothing_and_a_missing_character_each_have_their_own_words() {
    for (program, words) in
        [("let x = t; move 1 1", "add a command"), ("define f\ncircle 9 9 9\nend", "never called")]
    {
        let message = warnings(program);
        assert!(message.contains("draws nothing") && message.contains(words), "{message}");
    }
    let message = warnings("point 1 1\ntext 9 9 \"字 字 {t}\"");
    assert!(message.contains("no character `字` (U+5B57)\n --> a.dl:2"), "{message}");
    assert_eq!(message.matches("warning").count(), 1, "{message}");
    assert!(warnings("text 9 9 \"Ж\"").contains("`font bitmap`"));
}
