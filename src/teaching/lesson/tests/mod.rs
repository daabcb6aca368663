//! Reading, setting and writing lessons. A page's HTML serves as a picture of its tree.

mod layout;
mod reading;

use std::sync::Arc;

use super::Lesson;
use crate::picture::Bitmap;
use crate::support::diagnostic::{Diagnostic, Result};

/// A lesson whose folder holds one image, `red.png`.
fn read(text: &str) -> Result<Lesson> {
    Lesson::read("a", text, &mut |name| {
        let image = Bitmap::new(400, vec![[255, 0, 0, 255]; 400 * 300])?;
        (name == "red.png").then(|| Arc::new(image)).ok_or(Diagnostic::error("no such image"))
    })
}

/// A lesson of one page with this text, which starts on line 3.
fn one_page(text: &str) -> Lesson {
    read(&format!("# T\n## P\n{text}")).unwrap()
}
