//! Programs that are too large, too deep or just noise.

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::*;
use crate::source::demos::DEMOS;
use crate::source::lang::{commands, functions};
use crate::support::limits::{CALL_DEPTH, NESTING};

#[test]
fn each_limit_is_refused_with_its_line() {
    for (text, line, cause) in [
        ("repeat 1e9\nrepeat 1e9\nend\nend".into(), 2, "million steps"),
        ("repeat 1e15\ndraw 1 1\nend".into(), 2, "vertices"),
        ("define f\nf\nend\nf".into(), 2, "calls are nested"),
        ("while 1\npush\nend".into(), 2, "pushed"),
        ("while 1\nscale 1e100\nend".into(), 2, "grown"),
        ("while 1\nclip 0 0 1 1\nend".into(), 2, "regions"),
        ("array a[1e300]".into(), 1, "arrays hold"),
        (format!("point {} 0", "(".repeat(100_000)), 1, "nested"),
        (format!("let x = {}1", "-".repeat(100_000)), 1, "nested"),
        (format!("let x = 1{}", "^t".repeat(100_000)), 1, "nested"),
        ("if 1\n".repeat(100_000), NESTING as u32 + 1, "blocks are nested"),
    ] {
        let error = run(compile(&text)).unwrap_err();
        assert!(error.line() == Some(line) && error.message().contains(cause), "{error}");
    }
}

#[test]
fn the_deepest_and_longest_programs_need_little_stack() {
    let levels = NESTING - 3;
    let deep = format!("{}1{}", "0 or 1 and 1 < 1 + 1 * abs(".repeat(levels), ")".repeat(levels));
    let (opening, closing) = ("repeat 1\n".repeat(levels), "end\n".repeat(levels));
    let text = format!(
        "define f n\n{opening}if n then f n-({deep})\n{closing}end\nf {}\npoint t{} 0",
        CALL_DEPTH - 1,
        "+1".repeat(100_000)
    );
    let thread = std::thread::Builder::new().stack_size(1 << 20);
    assert_eq!(
        thread.spawn(move || printed(&picture(&text))).unwrap().join().unwrap(),
        [100_000.0]
    );
}

/// Whether `text` gives a picture, or an error that says where.
fn survives(text: &str) -> bool {
    match run(compile(text)) {
        Ok(_) => true,
        Err(error) => error.line().is_some() && error.to_string().contains("a.dl:"),
    }
}

#[test]
fn random_words_get_a_picture_or_an_error_with_a_place() {
    // These could run as far as the limit on steps, which takes a while.
    const LOOPS: [&str; 2] = ["while", "repeat"];
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let commands: Vec<_> =
        commands::all().filter(|command| !LOOPS.contains(&command.name)).collect();
    let symbols = "0 1 -1 2.5 7 1e300 t x x a[0] ( ) ( ) [ ] , ; = + - * / ^ < # #fff \" “ { } \"{x}\" é ² \\";
    let common: Vec<&str> = symbols.split(' ').chain(functions::names().take(14)).collect();
    for _ in 0..20_000 {
        let mut text = String::from("let x = 1; array a[2]\n");
        for _ in 0..random.random_range(1..3) {
            let command = commands.choose(&mut random).unwrap();
            let own: Vec<&str> = command.usage.split(|c| " |[]\n".contains(c)).collect();
            text += command.name;
            for _ in 0..random.random_range(0..7) {
                let words = [&common[..9], &common[..9], &common, &own][random.random_range(0..4)];
                text += [" ", " ", " ", ""].choose(&mut random).unwrap();
                text += words.choose(&mut random).unwrap();
            }
            text += ["\n", "\n", "\nend\n"].choose(&mut random).unwrap();
        }
        assert!(survives(&text), "{text}");
    }
}

#[test]
fn mutated_demos_get_a_picture_or_an_error_with_a_place() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for _ in 0..1000 {
        let mut bytes = DEMOS.choose(&mut random).unwrap().text.as_bytes().to_vec();
        let at = random.random_range(0..bytes.len());
        match random.random_range(0..4) {
            0 => bytes.truncate(at),
            1 => drop(bytes.drain(at..bytes.len().min(at + random.random_range(1..20)))),
            2 => bytes[at] = random.random(),
            _ => bytes.insert(at, *bytes.choose(&mut random).unwrap()),
        }
        let text = crate::support::text::decode(&bytes);
        assert!(survives(&text), "{text}");
    }
}
