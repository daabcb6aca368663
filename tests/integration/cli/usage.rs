//! Reading the command line, and refusing a wrong one.

use super::LINE;
use crate::support::Folder;

#[test]
fn wrong_usage_exits_with_two_and_names_the_fault() {
    let folder = Folder::with_program(LINE);
    for (arguments, fault) in [
        ("render a.dl", "--output"),
        ("render a.dl -o a.jpg", ".png"),
        ("render a.dl -o a.png --size 900000x900000", "limit"),
        ("render a.dl -o a.png --size 0x10", "1920x1080"),
        ("render a.dl -o a.png --at soon", "not a time"),
        ("render a.dl -o a.png --shutter 0", "longer than 0"),
        ("render a.dl -o a.png --to 2", "for films"),
        ("render a.dl -o a.png --buffer --display vector", "no refresh buffer"),
        ("render a.dl -o a.gif --from 2 --to 1", "no frames"),
        ("render a.dl -o a.gif --fps 0", "--fps"),
        ("render a.dl -o a.gif --speed nan", "--speed"),
        ("info a.dl --mode 481i", "480i"),
        ("info a.dl --mode 99999x99999", "4096"),
        ("info a.dl --machine vectrx", "vectrex"),
        ("info a.dl --bits 7", "24"),
        ("info a.dl --left '--phosphor p99'", "p99"),
        ("info a.dl --right '--size 10x10'", "--size"),
        ("convert a.dl -o a.obj", ".svg"),
        ("trace bresenham 1 2 3", "X0 Y0 X1 Y1"),
        ("trace bresenhum 1 2 3 4", "`bresenham`"),
        ("trace dda 1 2 3 4 --as pdf", "latex"),
        ("list fonts", "phosphors"),
        ("--mode cga info a.dl", "`info` must come first"),
        ("rendr a.dl", "`render`"),
        ("a.dl b.dl", "one source"),
        ("--frobnicate", "--frobnicate"),
    ] {
        let message = folder.failure(arguments, 2);
        assert!(message.contains(fault), "{arguments}: {message}");
    }
    assert_eq!(folder.names(), ["a.dl"]);
}

#[test]
fn bad_input_exits_with_one_and_points_at_its_place() {
    let folder = Folder::with_program("point 1 1\ncirle (0, 0) 5\n");
    for command in ["", "check", "info", "beam", "render -o a.png", "convert -o a.svg"] {
        let message = folder.failure(&format!("{command} a.dl"), 1);
        assert!(message.contains("a.dl:2:1") && message.contains("`circle`"), "{message}");
        assert!(folder.failure(&format!("{command} absent.dl"), 1).contains("absent.dl"));
    }
    assert_eq!(folder.names(), ["a.dl"]);
}

#[test]
fn options_go_before_or_after_the_source_and_the_last_one_wins() {
    let folder = Folder::with_program(LINE);
    let plain = folder.json("info a.dl --json --mode cga");
    assert_eq!(folder.json("info --mode CGA --json a.dl"), plain);
    assert_eq!(folder.json("info --mode ega a.dl --json --mode=cga"), plain);
}

#[test]
fn the_options_of_trace_go_anywhere_among_negative_numbers() {
    let folder = Folder::new();
    let plain = folder.json("trace liang-barsky -2 -2 9 9 --window -1 -1 5 5 --as json");
    assert_eq!(folder.json("trace --as=json liang-barsky --window -1 -1 5 5 -2 -2 9 9"), plain);
    assert_eq!(folder.json("trace liang-barsky -2 --as json -2 (9,9) --window -1 -1 5 5"), plain);
}

#[test]
fn control_characters_in_names_and_titles_never_reach_the_terminal() {
    let folder = Folder::with_program(&format!("title \"\x1b[2J\"\n{LINE}"));
    for arguments in ["info a.dl", "info '\x1b[2J.dl'", "info a.dl --mode '\x07'", "'--\x07'"] {
        let output = folder.run(arguments);
        let written = [output.stdout, output.stderr].concat();
        assert!(!written.is_empty() && !written.contains(&0x1b) && !written.contains(&7));
    }
}

#[test]
fn every_command_has_help_with_an_example_and_is_in_the_manual_page_and_completions() {
    let folder = Folder::new();
    let (page, script) = (folder.text("man"), folder.text("completions bash"));
    for command in ["render", "info", "check", "beam", "trace", "convert", "list"] {
        assert!(folder.text("--help").contains(&format!("\n  {command} ")));
        assert!(
            folder.text(&format!("{command} --help")).contains(&format!("beamrace {command} "))
        );
        assert!(page.contains(&format!(".SH \"BEAMRACE {}\"", command.to_uppercase())));
        assert!(script.contains(command));
    }
    assert!(page.contains("\\-\\-shutter") && script.contains("vectrex"));
    assert!(page.contains(".SH KEYS") && page.contains("light pen"));
}
