//! What the player has open, told to a page so that its panels and its address can follow.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde_json::{Value, json};

use crate::geometry::Point;
use crate::player::Player;
use crate::player::playlist::Item;
use crate::player::views::EmulatorView;
use crate::source::demos::DEMOS;
use crate::support::diagnostic::{Diagnostic, Place};
use crate::teaching::inspect::Overlay;
use crate::teaching::lesson::BUILT_IN;

/// The rows of a table that a page shows. A copy of the table has them all.
const ROWS: usize = 1000;

/// What tells one table from another: where it is in memory, its title, and its given points.
pub(super) type TableKey = (usize, String, Vec<Point>);

impl Player {
    pub(super) fn showing(&self) -> Value {
        let (kind, name) = self.subject();
        let tubes = self.view.tubes();
        let page = self.view.page();
        let step = self.view.diagram().map(|diagram| {
            let rows = diagram.trace().rows_in_step.unwrap_or(1);
            let (first, end) = (diagram.step().saturating_sub(1) * rows, diagram.step() * rows);
            json!({ "number": diagram.step(), "last": diagram.last_step(), "rows": [first, end] })
        });
        // The light pen is read between one drawn frame and the next, and each frame of the
        // menu draws another of its thumbnails.
        let reads_pen =
            |it: &EmulatorView| it.emulator.source().reads_input() || it.shows(Overlay::Pen);
        json!({
            "kind": kind,
            "name": name,
            "title": self.title(),
            "page": page.map_or(1, |it| it.number),
            "pages": page.map_or(1, |it| it.count),
            "html": self.view.html().unwrap_or_default(),
            "hasPicture": tubes.is_some(),
            "hasSound": tubes.is_some_and(EmulatorView::has_sound),
            "needsEveryFrame": tubes.is_none_or(reads_pen) || self.controls.menu.is_some(),
            "step": step,
            "mistakes": self.error().map_or_else(Vec::new, mistakes),
        })
    }

    /// The kind of thing that is open, and the name that would open it again.
    fn subject(&self) -> (&'static str, String) {
        if self.view.is_lesson() {
            let file = self.view.lesson().map_or("", |lesson| &lesson.file);
            let is_own = self.launch.lessons.files.is_file(file.as_ref());
            let built_in = BUILT_IN.iter().find(|row| file.strip_suffix(".lesson") == Some(row.0));
            return ("lesson", built_in.filter(|_| !is_own).map_or(file, |row| row.0).into());
        }
        match self.view.tubes().map(|tubes| &tubes.playlist.item) {
            Some(Item::Demo(index)) => ("source", DEMOS[*index].name.into()),
            Some(Item::File(path)) => ("source", path.to_string_lossy().into()),
            Some(_) => ("source", String::new()),
            None => ("trace", String::new()),
        }
    }

    /// A digest of what decides the next frame. Two players may share frames while theirs agree.
    pub(super) fn state(&self) -> String {
        let mut hasher = DefaultHasher::new();
        let setups = self.view.tubes().map(|tubes| tubes.emulator.setups());
        format!("{:?}", (&self.context.clock, self.scale(), self.title(), setups))
            .hash(&mut hasher);
        hasher.finish().to_string()
    }

    pub(super) fn table_key(&self) -> Option<TableKey> {
        let trace = self.view.diagram()?.trace();
        Some((trace.rows.as_ptr().addr(), trace.title.clone(), trace.points()))
    }

    pub(super) fn table(&self) -> Value {
        let Some(diagram) = self.view.diagram() else { return Value::Null };
        let text = diagram.trace().text();
        let columns = text.headings.iter().zip(&text.is_numeric);
        let columns = columns.map(|(name, is)| json!({ "name": name, "isNumeric": is }));
        json!({
            "title": text.title,
            "notes": text.notes,
            "columns": Value::from_iter(columns),
            "rows": text.rows[..text.rows.len().min(ROWS)],
            "rowCount": text.rows.len(),
            "conclusion": text.conclusion,
        })
    }
}

pub(super) fn mistakes(error: &Diagnostic) -> Vec<Value> {
    error.all().map(|one| mistake(&one)).collect()
}

/// An error, with its columns in the UTF-16 units that JavaScript counts.
fn mistake(error: &Diagnostic) -> Value {
    let place = match error.place() {
        Some(Place::Text { file, line, text, span }) => {
            let column = |end| text[..text.floor_char_boundary(end)].encode_utf16().count();
            json!({ "file": file, "line": line, "from": column(span.start), "to": column(span.end) })
        }
        _ => Value::Null,
    };
    json!({ "summary": error.summary(), "message": error.message(), "place": place })
}
