//! The manual and the demos, held against the tables.

use super::*;
use crate::source::demos::DEMOS;
use crate::source::lang::{colors, commands, functions, inquiry};

fn manual() -> String {
    let page =
        |name| std::fs::read_to_string(format!("{}/docs/{name}.md", env!("CARGO_MANIFEST_DIR")));
    (page("language").unwrap() + &page("3d").unwrap()).replace("\\|", "|")
}

#[test]
fn the_manual_gives_every_form_and_says_what_it_does() {
    let manual = manual();
    let commands = commands::all().map(|row| (row.usage, row.summary));
    for (usage, summary) in
        commands.chain(functions::FUNCTIONS.iter().map(|row| (row.usage, row.summary)))
    {
        let row = format!("| `{}` | {summary} |", usage.replace('\n', "`<br>`"));
        assert!(manual.contains(&row), "{row}");
    }
    for name in inquiry::INQUIRIES.iter().map(|row| row.0).chain(colors::names()) {
        assert!(manual.contains(&format!("`{name}`")), "{name}");
    }
}

#[test]
fn every_example_in_the_manual_draws_something() {
    for example in manual().split("```dl\n").skip(1) {
        assert!(!picture(example.split("```").next().unwrap()).items.is_empty(), "{example}");
    }
}

#[test]
fn every_demo_draws_for_a_minute_with_no_warning() {
    for demo in DEMOS {
        let mut runner = runner(demo.text);
        assert!(runner.program().directives().title.is_some(), "{}", demo.name);
        assert_eq!(runner.program().warnings(), []);
        for seconds in [0.0, 0.7, 13.0, 60.0] {
            let picture = runner.picture(Time::from_seconds(seconds));
            assert!(!picture.unwrap_or_else(|error| panic!("{error}")).items.is_empty());
        }
    }
}
