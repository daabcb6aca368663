//! Writing a trace for a terminal, a spreadsheet, a program or a handout.

use std::io::{self, Write};

use super::{Cell, Trace};
use crate::support::diagnostic::printable;
use crate::support::names::named_enum;

named_enum! {
    /// A way to write a trace.
    #[derive(Default)]
    pub enum Layout {
        /// Aligned columns, with the working before them and the result after.
        #[default]
        Table = "table",
        /// The table alone, with every digit.
        Csv = "csv",
        /// The table and the results, with every digit.
        Json = "json",
        /// The table alone, as a pipe table.
        Markdown = "markdown",
        /// The table alone, as a `tabular` that needs no package.
        Latex = "latex",
    }
}

/// The characters that LaTeX would misread, or may not have in its text font.
#[rustfmt::skip]
const LATEX: &[(char, &str)] = &[
    ('\\', r"\textbackslash{}"), ('~', r"\textasciitilde{}"), ('^', r"\textasciicircum{}"),
    ('&', r"\&"), ('%', r"\%"), ('$', r"\$"), ('#', r"\#"), ('_', r"\_"), ('{', r"\{"), ('}', r"\}"),
    ('[', "{[}"), ('*', "{*}"), ('<', "$<$"), ('>', "$>$"), ('|', "$|$"), ('−', "$-$"),
    ('Δ', r"$\Delta$"), ('θ', r"$\theta$"), ('²', "$^2$"), ('°', r"$^\circ$"), ('′', "$'$"),
    ('₀', "$_0$"), ('₁', "$_1$"), ('₂', "$_2$"), ('→', r"$\to$"), ('×', r"$\times$"), ('·', r"$\cdot$"),
    ('≤', r"$\le$"), ('≥', r"$\ge$"), ('√', r"$\surd$"), ('…', r"\ldots{}"), ('–', "--"),
    ('µ', r"$\mu$"), ('α', r"$\alpha$"), ('β', r"$\beta$"), ('∞', r"$\infty$"), ('⁻', "$^-$"),
    ('⁰', "$^0$"), ('¹', "$^1$"), ('³', "$^3$"), ('⁴', "$^4$"), ('⁵', "$^5$"), ('⁶', "$^6$"),
    ('⁷', "$^7$"), ('⁸', "$^8$"), ('⁹', "$^9$"), ('₃', "$_3$"), ('₄', "$_4$"), ('₅', "$_5$"),
    ('₆', "$_6$"), ('₇', "$_7$"), ('₈', "$_8$"), ('₉', "$_9$"),
];

/// A whole trace as text for people to read, for a caller that sets it for itself.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TraceText {
    /// What was run, and on what.
    pub title: String,
    /// What is worked out before the first row, a sentence or two in each.
    pub notes: Vec<String>,
    /// The name of each column.
    pub headings: Vec<String>,
    /// For each column, whether it holds only numbers.
    pub is_numeric: Vec<bool>,
    /// Every row. A matrix has a line for each of its own rows, padded for type of one width.
    pub rows: Vec<Vec<String>>,
    /// The result in words.
    pub conclusion: Vec<String>,
}

impl Trace {
    /// The whole trace as text.
    pub fn text(&self) -> TraceText {
        let lines = |lines: &[String]| lines.iter().map(|line| printable(line)).collect();
        TraceText {
            title: printable(&self.title),
            notes: lines(&self.notes),
            headings: self.columns.iter().map(|&name| name.into()).collect(),
            is_numeric: (0..self.columns.len()).map(|column| self.is_numeric(column)).collect(),
            rows: self
                .rows
                .iter()
                .map(|row| row.cells.iter().map(Cell::to_lines).collect())
                .collect(),
            conclusion: lines(&self.conclusion),
        }
    }

    /// Writes the trace in a layout.
    pub fn write(&self, layout: Layout, out: &mut impl Write) -> io::Result<()> {
        let out = &mut io::BufWriter::new(out);
        match layout {
            Layout::Table => self.write_table(out),
            Layout::Csv => self.write_csv(out),
            Layout::Json => self.write_json(out),
            Layout::Markdown => self.write_markdown(out),
            Layout::Latex => self.write_latex(out),
        }?;
        out.flush()
    }

    /// Whether a column holds only numbers, which are set flush right.
    pub(crate) fn is_numeric(&self, column: usize) -> bool {
        self.rows.iter().all(|row| row.cells[column].is_numeric())
    }

    /// The heading and the rows as text, each cell padded to its column's width.
    fn aligned(&self, text: impl Fn(&Cell) -> String) -> Vec<Vec<String>> {
        let heading = self.columns.iter().map(|&name| text(&name.into())).collect();
        let mut lines: Vec<Vec<String>> = vec![heading];
        lines.extend(self.rows.iter().map(|row| row.cells.iter().map(&text).collect()));
        let is_numeric = (0..self.columns.len()).map(|column| self.is_numeric(column));
        pad(&mut lines, is_numeric);
        lines
    }

    fn write_table(&self, out: &mut impl Write) -> io::Result<()> {
        let TraceText { title, notes, headings, is_numeric, rows, conclusion } = self.text();
        let mut lines = vec![headings];
        for row in rows {
            // A row with a matrix takes several lines, and a blank one sets it off.
            let height = row.iter().map(|cell| cell.lines().count()).fold(1, usize::max);
            let first = lines.len() + usize::from(height > 1 && lines.len() > 1);
            lines.resize(first + height, vec![String::new(); row.len()]);
            for (column, cell) in row.iter().enumerate() {
                let parts = lines[first..].iter_mut().zip(cell.lines());
                parts.for_each(|(line, part)| line[column] = part.into());
            }
        }
        pad(&mut lines, is_numeric.into_iter());
        lines.insert(1, lines[0].iter().map(|name| "─".repeat(name.chars().count())).collect());
        for line in [title].into_iter().chain(notes) {
            writeln!(out, "{line}")?;
        }
        writeln!(out)?;
        for line in lines {
            writeln!(out, "{}", line.join("  ").trim_end())?;
        }
        if !conclusion.is_empty() {
            writeln!(out)?;
        }
        conclusion.iter().try_for_each(|line| writeln!(out, "{line}"))
    }

    fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        let field = |cell: &Cell| match cell {
            // A spreadsheet would run this as a formula.
            Cell::Text(text) if text.starts_with(['=', '+', '-', '@']) => format!("'{text}"),
            _ => format!("{cell:#}"),
        };
        // Made in memory, because the writer would hide the kind of a failed write.
        let mut csv = csv::Writer::from_writer(Vec::new());
        csv.write_record(&self.columns)?;
        for row in &self.rows {
            csv.write_record(row.cells.iter().map(|cell| printable(&field(cell))))?;
        }
        csv.flush()?;
        out.write_all(csv.get_ref())
    }

    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        write!(out, "{{\n  \"columns\": {},\n  \"rows\": [", serde_json::json!(self.columns))?;
        for (index, row) in self.rows.iter().enumerate() {
            let row = serde_json::Value::from_iter(row.cells.iter().map(Cell::to_json));
            write!(out, "{}\n    {row}", if index == 0 { "" } else { "," })?;
        }
        write!(out, "\n  ]")?;
        if let Some(pixels) = &self.pixels {
            write!(out, ",\n  \"pixels\": [")?;
            for (index, pixel) in pixels.iter().enumerate() {
                write!(out, "{}[{},{}]", if index == 0 { "" } else { "," }, pixel.x, pixel.y)?;
            }
            write!(out, "]")?;
        }
        for (name, value) in &self.keys {
            write!(out, ",\n  \"{name}\": {}", value.to_json())?;
        }
        writeln!(out, "\n}}")
    }

    fn write_markdown(&self, out: &mut impl Write) -> io::Result<()> {
        let escape =
            |c: char| if r"\`*_[]<>|&~$".contains(c) { format!("\\{c}") } else { c.into() };
        let mut lines =
            self.aligned(|cell| printable(&cell.to_string()).chars().map(escape).collect());
        let rule = |(column, name): (usize, &String)| {
            "-".repeat(name.chars().count() - 1) + if self.is_numeric(column) { ":" } else { "-" }
        };
        lines.insert(1, lines[0].iter().enumerate().map(rule).collect());
        lines.iter().try_for_each(|line| writeln!(out, "| {} |", line.join(" | ")))
    }

    fn write_latex(&self, out: &mut impl Write) -> io::Result<()> {
        let alignment = |column| if self.is_numeric(column) { 'r' } else { 'l' };
        let alignments: String = (0..self.columns.len()).map(alignment).collect();
        writeln!(out, "\\begin{{tabular}}{{{alignments}}}\n\\hline")?;
        for (index, line) in self.aligned(latex).iter().enumerate() {
            writeln!(
                out,
                "{} \\\\{}",
                line.join(" & "),
                if index == 0 { "\n\\hline" } else { "" }
            )?;
        }
        writeln!(out, "\\hline\n\\end{{tabular}}")
    }
}

/// Pads each cell to its column's width. Numbers are set flush right.
fn pad(lines: &mut [Vec<String>], is_numeric: impl Iterator<Item = bool>) {
    for (column, is_numeric) in is_numeric.enumerate() {
        // One very long list is left to stick out, and does not widen every other row.
        let widths = lines.iter().map(|line| line[column].chars().count());
        let width = widths.max().unwrap_or(0).clamp(3, 100);
        for cell in lines.iter_mut().map(|line| &mut line[column]) {
            *cell = if is_numeric { format!("{cell:>width$}") } else { format!("{cell:width$}") };
        }
    }
}

/// Numbers are set as mathematics, for their minus signs, and text is escaped.
fn latex(cell: &Cell) -> String {
    let escape = |c: char| LATEX.iter().find(|row| row.0 == c).map_or(c.into(), |row| row.1.into());
    match cell {
        Cell::Empty => String::new(),
        Cell::Number(_) | Cell::Tuple(_) => format!("${cell}$"),
        Cell::Text(text) => printable(text).chars().map::<String, _>(escape).collect(),
        Cell::Scaled(text, _) => latex(&text.replace('-', "−").into()),
        Cell::Matrix(rows) => latex(&Cell::list(rows.iter().cloned().map(Cell::Tuple))),
        Cell::List(items) => items.iter().map(latex).collect::<Vec<_>>().join(" "),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::teaching::trace::cells;

    fn written(layout: Layout) -> String {
        let mut trace = Trace::new("Title".into(), &["Δx", "text"]);
        trace.push(cells![-1.5, "=a|b_c, \"50%\" & <d>\x1b"], []);
        let mut out = Vec::new();
        trace.write(layout, &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn text_stays_text_in_every_layout() {
        assert!(!written(Layout::Table).contains('\x1b'));
        assert_eq!(written(Layout::Csv), "Δx,text\n-1.5,\"'=a|b_c, \"\"50%\"\" & <d>\u{fffd}\"\n");
        assert!(written(Layout::Markdown).contains(r#"| -1.5 | =a\|b\_c, "50%" \& \<d\>"#));
        assert!(written(Layout::Latex).contains(r#"$-1.5$ & =a$|$b\_c, "50\%" \& $<$d$>$"#));
        let json: serde_json::Value = serde_json::from_str(&written(Layout::Json)).unwrap();
        assert_eq!(json["rows"][0][1], "=a|b_c, \"50%\" & <d>\x1b");
    }
}
