//! Reading a lesson's file: its outline first, and then the Markdown of each page.

use std::sync::Arc;

use super::blocks::Block;
use super::markdown::{LoadImage, Markdown};
use super::outline::Outline;
use super::{Lesson, Line, Page, Program};
use crate::source::lang;
use crate::support::diagnostic::{Diagnostic, Place, Result};
use crate::support::folder::Folder;

impl Lesson {
    /// Reads `text`. Messages call it `file`.
    pub fn read(file: &str, text: &str, load_image: LoadImage) -> Result<Self> {
        let name = Arc::<str>::from(file);
        let line =
            |(number, text): (u32, &str)| Line { file: name.clone(), number, text: text.into() };
        let lines: Vec<_> = (1..).zip(text.lines()).map(line).collect();
        let Outline { sections, mut warnings } = Outline::read(&lines, &check_program)?;
        let [front, _, ..] = &sections[..] else {
            let error = Diagnostic::error("this lesson has no pages");
            return Err(error
                .hint("start each with `## Its heading`")
                .at(Place::File(file.into())));
        };

        let mut markdown = Markdown::new(sections.iter().map(|section| &section.body), load_image);
        let title = markdown.heading(&front.heading);
        let introduction = markdown.blocks(&front.body);
        if !introduction.iter().all(|block| matches!(block, Block::Paragraph(_))) {
            let warning = Diagnostic::warning("only a handout shows what stands under the title");
            warnings.push(front.line.blame(warning.hint("start a page with `##` above it"), ""));
        }
        let mut pages: Vec<Page> = Vec::new();
        for section in sections.into_iter().skip(1) {
            pages.push(Page {
                heading: markdown.heading(&section.heading),
                blocks: markdown.blocks(&section.body),
                line: section.line,
                command: section.command,
                program: section.program.or_else(|| pages.last()?.program.clone()),
            });
        }
        warnings.append(&mut markdown.warnings);
        warnings.sort_by_key(Diagnostic::line);
        let image_errors = markdown.image_errors;
        Ok(Self { file: file.into(), title, introduction, pages, warnings, image_errors })
    }

    /// Whether `text` has both a heading and a command, which no other format has.
    pub fn is_one(text: &str) -> bool {
        ["## ", "$ beamrace"].iter().all(|start| text.lines().any(|line| line.starts_with(start)))
    }
}

/// Whether `program` compiles. One that names a file is taken on trust, as no file is read here.
fn check_program(program: &Program) -> Result<()> {
    let text = program.text.to_ascii_lowercase();
    let mut words = text.split(|c: char| c.is_whitespace() || c == ';');
    if words.any(|word| ["include", "mesh", "image"].iter().any(|it| word.starts_with(it))) {
        return Ok(());
    }
    lang::Program::compile("", &program.text, &Folder::default()).map(drop)
}
