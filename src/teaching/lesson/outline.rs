//! Dividing a lesson's file into pages. A few kinds of line are the lesson's own, and the start
//! of each says which it is. All the others are Markdown.
//!
//! | start | line |
//! |---|---|
//! | `#` | the title, and after that a page's heading |
//! | `##` | a page's heading |
//! | `$ beamrace` | the page's command |
//! | three backticks | a fence round a program, or round code that is only shown |
//! | `//` | a note that is not shown |

use super::markdown::Body;
use super::{Command, Line, Program};
use crate::support::diagnostic::{Diagnostic, Result, printable};

const MOST_PAGES: usize = 1000;
/// The most bytes in a line, and in the text of a page.
const MOST_LINE: usize = 10_000;
const MOST_TEXT: usize = 100_000;

/// The title or a page, with what stands under it.
pub struct Section {
    pub line: Line,
    /// The heading by itself, as Markdown.
    pub heading: Body,
    pub body: Body,
    pub command: Option<Command>,
    pub program: Option<Program>,
}

/// A file's sections, of which the first is the title's.
#[derive(Default)]
pub struct Outline {
    pub sections: Vec<Section>,
    pub warnings: Vec<Diagnostic>,
}

/// Says why a fence's text is not a program, if it is not.
pub type CheckProgram<'a> = &'a dyn Fn(&Program) -> Result<()>;

fn mistake<T>(line: &Line, part: &str, message: &str, hint: &str) -> Result<T> {
    Err(line.blame(Diagnostic::error(message).hint(hint), part))
}

/// The first word of `line`, and the rest.
fn split_mark(line: &Line) -> (&str, &str) {
    let text = line.text.trim();
    let (mark, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
    (mark, rest.trim_start())
}

fn is_heading(line: &Line) -> bool {
    matches!(split_mark(line).0, "#" | "##")
}

impl Outline {
    pub fn read(lines: &[Line], check_program: CheckProgram) -> Result<Self> {
        let mut outline = Self::default();
        let mut rest = after_front_matter(lines);
        while let Some(line) = rest.first() {
            let taken = match Fence::at_start_of(rest)? {
                Some(fence) => {
                    outline.fence(&fence, &rest[fence.lines.len()..], check_program)?;
                    fence.lines.len()
                }
                None => {
                    outline.line(line, rest.get(1).map_or("", |next| &next.text))?;
                    1
                }
            };
            if outline.sections.last().is_some_and(|section| section.body.bytes() > MOST_TEXT) {
                let message = format!("a page may have {MOST_TEXT} bytes of text");
                return mistake(line, "", &message, "split it");
            }
            rest = &rest[taken..];
        }
        Ok(outline)
    }

    fn line(&mut self, line: &Line, next: &str) -> Result<()> {
        let (mark, rest) = split_mark(line);
        if mark.starts_with("//") || mark.is_empty() && self.sections.is_empty() {
            return Ok(());
        }
        if line.text.trim().len() > MOST_LINE {
            return mistake(
                line,
                mark,
                &format!("a line may have {MOST_LINE} bytes"),
                "shorten it",
            );
        }
        match mark {
            "#" | "##" if rest.is_empty() => {
                mistake(line, "", "this heading is empty", "write its words after the mark")
            }
            "#" => self.start_section(line, rest),
            "##" if !self.sections.is_empty() => self.start_section(line, rest),
            "$" => self.command(line, rest),
            _ => {
                self.section(line)?.body.push_text(line, next);
                let lacks_space = mark.eq_ignore_ascii_case("$beamrace")
                    || mark.strip_prefix("##").is_some_and(|word| !word.starts_with('#'));
                if lacks_space {
                    let warning = Diagnostic::warning("this line is shown as text");
                    self.warnings
                        .push(line.blame(warning.hint("put a space after the mark"), mark));
                }
                Ok(())
            }
        }
    }

    fn start_section(&mut self, line: &Line, words: &str) -> Result<()> {
        if self.sections.len() > MOST_PAGES {
            return mistake(line, "", &format!("a lesson may have {MOST_PAGES} pages"), "split it");
        }
        let mut heading = Body::default();
        heading.push(line, &format!("## {words}"));
        let body = Body::default();
        self.sections.push(Section {
            line: line.clone(),
            heading,
            body,
            command: None,
            program: None,
        });
        Ok(())
    }

    /// The section that `line` belongs to.
    fn section(&mut self, line: &Line) -> Result<&mut Section> {
        let hint = "write `# The title` above this";
        let last = self.sections.last_mut();
        last.map_or_else(|| mistake(line, "", "a lesson starts with its title", hint), Ok)
    }

    /// The same, if that is a page. The paragraph before `line` ends there.
    fn page(&mut self, line: &Line) -> Result<&mut Section> {
        if self.sections.len() == 1 {
            return mistake(line, "", "this is on no page", "write `## A heading` above it");
        }
        let page = self.section(line)?;
        page.body.push(line, "");
        Ok(page)
    }

    fn command(&mut self, line: &Line, command: &str) -> Result<()> {
        // A word processor curls quotes and binds spaces. Other signs may be part of a file's name.
        let command = printable(command).replace(['“', '”'], "\"").replace(['‘', '’'], "'");
        let Some(mut words) = shlex::split(&command.replace(char::is_whitespace, " ")) else {
            return mistake(line, "", "a quote is left open", "a command stands on one line");
        };
        if words.first().is_none_or(|first| !first.eq_ignore_ascii_case("beamrace")) {
            let first = words.first().map_or("", String::as_str);
            let hint = "write `$ beamrace …`, or put `\\` before the `$` to show the line";
            return mistake(line, first, "a page runs only beamrace", hint);
        }
        let command = Command { words: words.split_off(1), line: line.clone() };
        match self.page(line)?.command.replace(command) {
            Some(_) => mistake(line, "", "a page has one command", "start another page with `##`"),
            None => Ok(()),
        }
    }

    /// Takes `fence` as the page's program or as code to show, given the lines `after` it.
    fn fence(&mut self, fence: &Fence, after: &[Line], check_program: CheckProgram) -> Result<()> {
        let opening = &fence.lines[0];
        let inside = &fence.lines[1..fence.lines.len() - 1];
        let text: String = inside.iter().flat_map(|line| [&line.text, "\n"]).collect();
        let program = Program { fence: opening.clone(), text: text.into() };
        let mut is_program = fence.language.eq_ignore_ascii_case("dl");
        // A fence with no language holds a program, unless it cannot be one and none is wanted.
        if fence.language.is_empty() && fence.mark == "```" && self.sections.len() > 1 {
            let page = self.section(opening)?;
            let later = after.iter().take_while(|line| !is_heading(line));
            let mut lines = page.command.iter().map(|command| &command.line).chain(later);
            let wants_program = page.program.is_none() && lines.any(is_tube_command);
            match check_program(&program) {
                Err(error) if !wants_program => {
                    let cause = format!("this is shown as code, since {}", error.message());
                    let hint = "write ```text for code to show, or ```dl for a program to run";
                    self.warnings.push(opening.blame(Diagnostic::warning(cause).hint(hint), ""));
                }
                _ => is_program = true,
            }
        }
        if !is_program {
            let body = &mut self.section(opening)?.body;
            fence.lines.iter().for_each(|line| body.push(line, &line.text));
            return Ok(());
        }
        match self.page(opening)?.program.replace(program) {
            Some(_) => {
                let hint = "start another page with `##`, or write ```text to show it as code";
                mistake(opening, "", "a page has one program", hint)
            }
            None => Ok(()),
        }
    }
}

/// Whether `line` is a command that shows a tube, and not a trace.
fn is_tube_command(line: &Line) -> bool {
    let (mark, command) = split_mark(line);
    mark == "$" && command.split_whitespace().nth(1) != Some("trace")
}

/// The lines after the block of settings that other Markdown programs keep at the top of a file.
fn after_front_matter(lines: &[Line]) -> &[Line] {
    let is_rule = |line: &Line| line.text.trim_end() == "---";
    match lines.split_first() {
        Some((first, rest)) if is_rule(first) => {
            rest.iter().position(is_rule).map_or(lines, |end| &rest[end + 1..])
        }
        _ => lines,
    }
}

/// Lines between fences, with both fences.
struct Fence<'a> {
    lines: &'a [Line],
    /// The run of backticks or tildes that opens it.
    mark: &'a str,
    language: &'a str,
}

impl<'a> Fence<'a> {
    fn at_start_of(lines: &'a [Line]) -> Result<Option<Self>> {
        let (opening, later) = (&lines[0], &lines[1..]);
        // A fence may open on the first line of an item of a list.
        let text = match split_mark(opening) {
            (mark, rest) if mark.ends_with(['-', '*', '+', '.']) && rest.starts_with("```") => rest,
            _ => opening.text.trim(),
        };
        let sign = if text.starts_with('~') { '~' } else { '`' };
        let (mark, language) = text.split_at(text.len() - text.trim_start_matches(sign).len());
        if mark.len() < 3 || language.contains('`') {
            return Ok(None);
        }
        // Tildes that are not closed on their page are only an ornament.
        let ends =
            |line: &Line| line.text.trim().starts_with(mark) || sign == '~' && is_heading(line);
        let end = later.iter().position(ends);
        match end.filter(|&end| later[end].text.trim().chars().all(|c| c == sign)) {
            Some(end) => {
                Ok(Some(Self { lines: &lines[..end + 2], mark, language: language.trim() }))
            }
            None if sign == '~' => Ok(None),
            None => {
                let hint = format!("end it with a line of {mark}");
                mistake(opening, "", "this fence is never closed", &hint)
            }
        }
    }
}
