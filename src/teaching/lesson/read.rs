//! Reading a lesson's file. The start of each line says what the line is:
//!
//! | start | line |
//! |---|---|
//! | `#` | the title |
//! | `##` | a page's heading |
//! | `$` | the page's command |
//! | three backticks | a fence round a program |
//! | `//` | a note that is not shown |
//! | `-` | an item of a list |
//! | `\` or anything else | text |

use std::sync::Arc;

use super::{Command, Lesson, Line, Page, Program};
use crate::support::diagnostic::{Diagnostic, Place, Result, printable};
use crate::ui::prose::{Paragraph, STRESS};

const FENCE: &str = "```";
const MOST_PAGES: usize = 1000;
/// The most bytes in a heading, a command, a summary or the text of a page.
const MOST_TEXT: usize = 10_000;

impl Lesson {
    /// Reads `text`. Messages call it `file`.
    pub fn read(file: &str, text: &str) -> Result<Self> {
        let (name, mut reader) = (Arc::<str>::from(file), Reader::default());
        let line =
            |(number, text): (u32, &str)| Line { file: name.clone(), number, text: text.into() };
        let mut lines = (1..).zip(text.lines()).map(line);
        while let Some(line) = lines.next() {
            match line.text.trim().strip_prefix(FENCE) {
                Some(language) => reader.program(&line, language.trim(), &mut lines)?,
                None => reader.line(&line)?,
            }
        }
        reader.end_paragraph()?;
        if reader.lesson.pages.is_empty() {
            let error = Diagnostic::error("this lesson has no pages");
            return Err(error
                .hint("start each with `## Its heading`")
                .at(Place::File(file.into())));
        }
        Ok(Self { file: file.into(), ..reader.lesson })
    }

    /// Whether `text` has both a heading and a command, which no other format has.
    pub fn is_one(text: &str) -> bool {
        ["## ", "$ beamrace"].iter().all(|start| text.lines().any(|line| line.starts_with(start)))
    }
}

#[derive(Default)]
struct Reader {
    lesson: Lesson,
    /// Whether the next line of text carries on the last paragraph.
    is_in_paragraph: bool,
    /// The line with a stress mark that has not been closed yet.
    open_stress: Option<Line>,
    /// The bytes of text since the last heading.
    bytes: usize,
}

fn mistake<T>(line: &Line, part: &str, message: &str, hint: &str) -> Result<T> {
    Err(line.blame(Diagnostic::error(message).hint(hint), part))
}

impl Reader {
    fn line(&mut self, line: &Line) -> Result<()> {
        let text = line.text.trim();
        let (mark, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        if text.starts_with("//") {
            return Ok(());
        }
        if text.len() > MOST_TEXT {
            return mistake(
                line,
                mark,
                &format!("a line may have {MOST_TEXT} bytes"),
                "shorten it",
            );
        }
        if matches!(mark, "" | "#" | "##" | "$" | "-") {
            self.end_paragraph()?;
        }
        match (mark, printable(rest.trim())) {
            ("", _) => Ok(()),
            ("#" | "##", words) if words.is_empty() => {
                mistake(line, "", "this heading is empty", "write its words after the mark")
            }
            ("#", title) if self.lesson.title.is_empty() => {
                self.lesson.title = title;
                Ok(())
            }
            _ if self.lesson.title.is_empty() => mistake(
                line,
                "",
                "a lesson starts with its title",
                "write `# The title` above this",
            ),
            ("#", _) => mistake(line, "#", "a lesson has one title", "a page starts with `##`"),
            ("##", heading) => self.start_page(line, heading),
            ("$", command) => self.command(line, &command),
            _ if text.starts_with(['#', '$', '@']) => mistake(
                line,
                mark,
                "a line cannot start like this",
                "write `## Heading` or `$ beamrace …`, or put `\\` before plain text",
            ),
            ("-", item) => self.words(line, &item, true),
            _ => self.words(line, &printable(text.strip_prefix('\\').unwrap_or(text)), false),
        }
    }

    fn start_page(&mut self, line: &Line, heading: String) -> Result<()> {
        let pages = &mut self.lesson.pages;
        if pages.len() == MOST_PAGES {
            return mistake(line, "", &format!("a lesson may have {MOST_PAGES} pages"), "split it");
        }
        let program = pages.last().and_then(|page| page.program.clone());
        pages.push(Page { heading, line: line.clone(), text: Vec::new(), command: None, program });
        self.bytes = 0;
        Ok(())
    }

    /// The page that `line` belongs to.
    fn page(&mut self, line: &Line) -> Result<&mut Page> {
        match self.lesson.pages.last_mut() {
            Some(page) => Ok(page),
            None => mistake(line, "", "this is on no page", "write `## A heading` above it"),
        }
    }

    fn words(&mut self, line: &Line, words: &str, is_item: bool) -> Result<()> {
        self.bytes += words.len();
        if self.bytes > MOST_TEXT {
            return mistake(
                line,
                "",
                &format!("a page may have {MOST_TEXT} bytes of text"),
                "split it",
            );
        }
        if words.matches(STRESS).count() % 2 == 1 {
            self.open_stress = self.open_stress.is_none().then(|| line.clone());
        }
        let carries_on = std::mem::replace(&mut self.is_in_paragraph, true);
        let text = match self.lesson.pages.last_mut().map(|page| &mut page.text) {
            None => &mut self.lesson.summary,
            Some(paragraphs) => {
                paragraphs
                    .extend((!carries_on).then(|| Paragraph { text: String::new(), is_item }));
                let last = paragraphs.len() - 1;
                &mut paragraphs[last].text
            }
        };
        text.extend((!text.is_empty()).then_some(' '));
        text.push_str(words);
        Ok(())
    }

    fn end_paragraph(&mut self) -> Result<()> {
        self.is_in_paragraph = false;
        self.open_stress.as_ref().map_or(Ok(()), |line| {
            let last = line.text.rfind(STRESS).map_or("", |at| &line.text[at..]);
            mistake(line, last, "this stress is never closed", "end the words with `**` too")
        })
    }

    fn command(&mut self, line: &Line, command: &str) -> Result<()> {
        // A word processor curls quotes and binds spaces. Other signs may be part of a file's name.
        let command = command.replace(['“', '”'], "\"").replace(['‘', '’'], "'");
        let Some(mut words) = shlex::split(&command.replace(char::is_whitespace, " ")) else {
            return mistake(line, "", "a quote is left open", "a command stands on one line");
        };
        if words.first().is_none_or(|first| !first.eq_ignore_ascii_case("beamrace")) {
            let first = words.first().map_or("", String::as_str);
            return mistake(line, first, "a page runs only beamrace", "write `$ beamrace …`");
        }
        let command = Command { words: words.split_off(1), line: line.clone() };
        match self.page(line)?.command.replace(command) {
            Some(_) => mistake(line, "", "a page has one command", "start another page with `##`"),
            None => Ok(()),
        }
    }

    fn program(
        &mut self,
        fence: &Line,
        language: &str,
        lines: &mut impl Iterator<Item = Line>,
    ) -> Result<()> {
        self.end_paragraph()?;
        if !language.is_empty() && !language.eq_ignore_ascii_case("dl") {
            return mistake(fence, language, "a fence holds a display list", "write ```dl");
        }
        let page = self.page(fence)?;
        if page.own_program().is_some() {
            return mistake(fence, "", "a page has one program", "start another page with `##`");
        }
        let mut text = String::new();
        for line in lines {
            if line.text.trim() == FENCE {
                page.program = Some(Program { fence: fence.clone(), text: text.into() });
                return Ok(());
            }
            if line.text.trim_start().starts_with(FENCE) {
                break;
            }
            text.extend([&line.text, "\n"]);
        }
        mistake(fence, "", "this program is never closed", "end it with a line of ```")
    }
}

impl Page {
    /// Its program, unless that stands on an earlier page.
    pub fn own_program(&self) -> Option<&Program> {
        self.program.as_ref().filter(|program| program.fence.number > self.line.number)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn lines_join_into_paragraphs_and_a_program_serves_the_pages_after_it() {
        let text = "# T\nAbout\nit.\n## One\na **b\n// note\nc**\n\n\\$5\n- d\n  e\n```DL\n## x\n```\n\
                    ## Two\n$ Beamrace\u{a0}--left “p1 --once”";
        let Lesson { title, summary, pages, .. } = Lesson::read("a", text).unwrap();
        assert_eq!([title, summary], ["T", "About it."]);
        let item = Paragraph { text: "d e".into(), is_item: true };
        assert_eq!(pages[0].text, [Paragraph::new("a **b c**"), Paragraph::new("$5"), item]);
        assert_eq!(pages[1].command.as_ref().unwrap().words, ["--left", "p1 --once"]);
        assert_eq!(pages[1].program.as_ref().unwrap().in_place().lines().nth(12), Some("## x"));
        assert!(pages[0].own_program().is_some() && pages[1].own_program().is_none());
    }

    #[test]
    fn a_command_keeps_its_dashes_and_signs() {
        let lesson = Lesson::read("a", "# T\n## P\n$ beamrace a–b.dl --mode 64×48").unwrap();
        assert_eq!(lesson.pages[0].command.as_ref().unwrap().words, ["a–b.dl", "--mode", "64×48"]);
    }

    #[test]
    fn a_mistake_is_given_its_line_and_column() {
        for (text, place, cause) in [
            ("\n  Hello", "2:3", "starts with its title"),
            ("# T\n# U", "2:1", "one title"),
            ("# T\n##", "2:1", "empty"),
            ("# T\n##Page", "2:1", "cannot start like this"),
            ("# T\n$ beamrace clock", "2:1", "on no page"),
            ("# T\n## P\n$ gnuplot x", "3:3", "only beamrace"),
            ("# T\n## P\n$ beamrace 'x", "3:1", "quote"),
            ("# T\n## P\n$ beamrace a\n$ beamrace b", "4:1", "one command"),
            ("# T\n## P\n**a** b **c\nd\n\ne**", "3:9", "never closed"),
            ("# T\n## P\n```c\n```", "3:4", "display list"),
            ("# T\n## P\n```dl\n## Q\n```dl\n```", "3:1", "never closed"),
            ("# T\n## P\n```\n```\n```\n```", "5:1", "one program"),
        ] {
            let said = Lesson::read("a", text).unwrap_err().to_string();
            assert!(said.contains(&format!("a:{place}\n")) && said.contains(cause), "{said}");
        }
    }

    proptest! {
        #[test]
        fn any_lines_give_pages_or_a_mistake_that_names_the_file(
            text in "(# T\n)?((## |\\$ |\\$ beamrace |```|- |//|\\\\| )?[é*\"# a]{0,5}\n){0,9}"
        ) {
            match Lesson::read("file", &text) {
                Ok(lesson) => prop_assert!(!lesson.pages.is_empty()),
                Err(mistake) => prop_assert!(mistake.to_string().contains("file")),
            }
        }
    }
}
