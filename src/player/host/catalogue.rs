//! The tables from which a page makes its lists, and its editor's highlighting and completion.

use serde_json::{Value, json};

use super::export::EXPORTS;
use crate::source::demos::DEMOS;
use crate::source::lang;
use crate::support::limits;
use crate::support::names::Named;
use crate::teaching::lesson::{BUILT_IN, built_in};
use crate::teaching::trace::{ALGORITHMS, Layout};

pub(super) fn catalogue() -> Value {
    let form = |(usage, summary)| json!({ "usage": usage, "summary": summary });
    let demos = DEMOS
        .iter()
        .map(|demo| json!({ "name": demo.name, "summary": demo.summary, "text": demo.text }));
    let lessons = BUILT_IN.iter().filter_map(|row @ (name, text)| {
        let lesson = built_in(row).ok()?;
        Some(
            json!({ "name": name, "title": lesson.title, "summary": lesson.summary(), "text": text }),
        )
    });
    let algorithms = ALGORITHMS.iter().map(|row| {
        json!({ "name": row.name, "form": row.form, "summary": row.summary, "example": row.example })
    });
    let exports = EXPORTS
        .iter()
        .map(|(extension, _, summary)| json!({ "extension": extension, "summary": summary }));
    json!({
        "demos": Value::from_iter(demos),
        "lessons": Value::from_iter(lessons),
        "algorithms": Value::from_iter(algorithms),
        "commands": Value::from_iter(lang::commands().map(form)),
        "functions": Value::from_iter(lang::functions().map(form)),
        "commandNames": Value::from_iter(lang::command_names()),
        "colors": Value::from_iter(lang::color_names()),
        "exports": Value::from_iter(exports),
        "layouts": Value::from_iter(Layout::names()),
        "fileBytes": limits::FILE_BYTES,
    })
}
