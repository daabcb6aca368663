//! All of a program's mistakes are told at once, and none that only follows from another.

use super::*;
use crate::source::demos::DEMOS;

fn wrong_lines(text: &str) -> Vec<u32> {
    compile(text).err().iter().flat_map(|error| error.all()).filter_map(|it| it.line()).collect()
}

/// Each line that starts with `!` has a mistake of its own, and no other has.
#[test]
fn just_the_lines_with_mistakes_are_named() {
    for marked in [
        "!cirle 1 2 3|line 0 0 1 1|!color gren|!circle 1 2|!cirle 1 2 3|!mode 9|!phosphor p99",
        "!let r = 2 *|circle 0 0 r|!x = (|point x x|!array a[|a[0] = 1|!state s = )|s += 1",
        "!lte r = 2|!var q = 1|!make z = [1]|circle q z[0] r",
        "!circle 0 0 r|circle 1 1 r|define f|!point q r|point q 0|end|!pop 1",
        "!repeat 3 as i j|point i 0|break|end|!end",
        "!repeat n as i|point i 0|end|!if 1|point 0 0",
        "!for i = 1 too 5|point i 0|continue|end",
        "define f a|!repet 3 as i|point i a|end|point a a|return|end|f 1",
        "!if t >|point 0 0|else|!pont 1 1|end",
        "!if t > then point 0 0|!if t point 0 0|point 1 1",
        "if 1|point 0 0|!elif (|point 1 1|else|end",
        "!def f(x, y)|point x y|return|end|f 1 2",
        "!define f(x) = x +|point f(1) 0|define g|end",
        "define f x|point x 0|!define g y|point y 0|end|g 1",
        "define f|end|!define f x|point x later|end|let later = 1",
        "for i = 1 to 2|point i 0|!next|repeat 2|!ned|define f|end",
        "!polgon|vertex 0 0|vertex 1 1|end",
        "!loop 3|point 0 0|break|end|!forever|  point 0 0|end",
        "!include \"none.dl\"|star 1 size|!cirle 0 0 1",
        "!if 1 then repeat 2|point 0 0|end",
        "!repeat 2|!while 1|point 0 0",
        "!bundle x vector|  linetype dashed|end",
    ] {
        let lines = marked.split('|').zip(1..);
        let expected: Vec<u32> =
            lines.filter(|line| line.0.starts_with('!')).map(|line| line.1).collect();
        let text = marked.replace('!', "").replace('|', "\n");
        assert_eq!(wrong_lines(&text), expected, "{text}\n{}", error(&text));
    }
}

#[test]
fn commands_on_one_line_have_a_mistake_each_with_its_columns() {
    let error = compile("text 0 0 \"é;\" 1; point 0 0; cirle").unwrap_err();
    assert_eq!(Vec::from_iter(error.all().filter_map(|it| it.columns())), [14..15, 28..33]);
    assert_eq!(error.to_string().matches("error: ").count(), 2);
}

#[test]
fn a_file_of_nothing_but_mistakes_is_given_up_with_a_word() {
    let error = compile(&"cirle\n".repeat(10_000)).unwrap_err();
    assert_eq!(error.all().count(), 101);
    assert!(error.all().last().unwrap().message().contains("too many mistakes"));
}

#[test]
fn one_spoiled_line_of_a_demo_is_one_mistake() {
    for demo in DEMOS {
        let lines: Vec<&str> = demo.text.lines().collect();
        for (at, line) in lines.iter().enumerate().step_by(3) {
            let is_command = line.trim_start().starts_with(char::is_alphabetic);
            if is_command && !line.contains(['#', ';', '/']) {
                let spoiled = format!("{line} ?");
                let text = [&lines[..at], &[&*spoiled], &lines[at + 1..]].concat().join("\n");
                assert_eq!(wrong_lines(&text), [at as u32 + 1], "{}: {spoiled}", demo.name);
            }
        }
    }
}
