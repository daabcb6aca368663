//! From a file's text to pages of blocks.

use proptest::prelude::*;

use super::{one_page, read};
use crate::teaching::lesson::html;

fn html_of(text: &str) -> String {
    let page = &one_page(text).pages[0];
    html::page("", &page.blocks, usize::MAX).replacen("<h2></h2>", "", 1)
}

#[test]
fn markdown_becomes_blocks() {
    for (text, expected) in [
        ("*a* **b** `c` ~~d~~", "<p><em>a</em> <strong>b</strong> <code>c</code> <s>d</s></p>"),
        ("p<sub>k</sub><br>x<sup>2</sup><!-- no -->", "<p>p<sub>k</sub><br>x<sup>2</sup></p>"),
        (
            "3. a\n   * b\n4. c",
            "<ol start=\"3\"><li><p>a</p><ul><li><p>b</p></li></ul></li><li><p>c</p></li></ol>",
        ),
        (
            "|a|b|\n|-|-:|\n|1|",
            "<table><tr><th>a</th><th align=\"right\">b</th></tr>\
             <tr><td>1</td><td align=\"right\"></td></tr></table>",
        ),
        (
            "```c\n#include <x>\n// y\n$ z\n## w\n```",
            "<pre>#include &lt;x&gt;\n// y\n$ z\n## w</pre>",
        ),
        ("````text\n```dl\n```\n````", "<pre>```dl\n```</pre>"),
        ("- ```c\n  x;\n  ```", "<ul><li><pre>x;</pre></li></ul>"),
        ("~~~\nx\n~~~\n\n    y = 1;", "<pre>x</pre><pre>y = 1;</pre>"),
        ("### a\n> b\n\n***", "<h3>a</h3><blockquote><p>b</p></blockquote><hr>"),
        ("a ![A *gun*](red.png)", "<p>a </p><figure><figcaption>A gun</figcaption></figure>"),
        ("a[^1]\n\n[^1]: b", "<p>a<sup>1</sup></p><p><sup>1 </sup>b</p>"),
        ("Steps:\n* a", "<p>Steps:</p><ul><li><p>a</p></li></ul>"),
    ] {
        assert_eq!(html_of(text), expected, "{text}");
        assert_eq!(one_page(text).warnings, [], "{text}");
    }
}

#[test]
fn text_written_for_release_1_loses_nothing() {
    for (text, expected) in [
        (
            "a **b\n// note\nc**\n\n\\$5\n- d\n  e",
            "<p>a <strong>b c</strong></p><p>$5</p><ul><li><p>d e</p></li></ul>",
        ),
        ("\\# a\n\\b\n\\// c\n\\**d**", "<p># a b // c <strong>d</strong></p>"),
        ("2*x + 3*y and (a)*(b)*(c)", "<p>2*x + 3*y and (a)*(b)*(c)</p>"),
        ("p = 2Δx\n+ 2Δy, if d\n> 0", "<p>p = 2Δx + 2Δy, if d &gt; 0</p>"),
        ("a ** b ** and **(c)**d", "<p>a <strong> b </strong> and <strong>(c)</strong>d</p>"),
        ("\tAn **indented** sentence.", "<p>An <strong>indented</strong> sentence.</p>"),
        ("[1]: Foley\n\na[i](x) <y and z>", "<p>[1]: Foley</p><p>a[i](x) &lt;y and z&gt;</p>"),
        ("a\n$ beamrace clock --left '*'\nb", "<p>a</p><p>b</p>"),
        ("~~~~~\na\n## Q\n~~~~~", "<p>~~~~~ a</p>"),
    ] {
        assert_eq!(html_of(text), expected, "{text}");
    }
}

#[test]
fn only_web_and_mail_addresses_become_links() {
    let link = |address| format!("<p><a href=\"{address}\" rel=\"noopener noreferrer\">a</a></p>");
    assert_eq!(html_of("[a](<https://e.org/\"é x>)"), link("https://e.org/&quot;%C3%A9%20x"));
    assert_eq!(html_of("[a][B]\n## Q\n[b]: mailto:x@e.org"), link("mailto:x@e.org"));
    for address in
        ["javascript:alert(1)", "JavaScript:x", "data:text/html,x", "file:///x", "//e.org"]
    {
        assert_eq!(html_of(&format!("[a]({address})")), "<p>a</p>");
    }
    assert_eq!(html::page("<b>", &[], 0), "<h2>&lt;b&gt;</h2>");
}

#[test]
fn an_answer_is_written_only_once_it_is_shown() {
    let lesson = one_page("1. a\n   > Answer: b\n2. c\n\n> **Answer** d\n\n> **Answer.** e");
    let written = |shown| html::page("", &lesson.pages[0].blocks, shown);
    assert_eq!(
        [0, 1, 2, 3].map(|shown| written(shown).matches("\"answer\"").count()),
        [0, 1, 2, 2]
    );
    assert!(!written(0).contains(": b") && written(1).contains("Answer: b"));
}

#[test]
fn a_program_serves_the_pages_after_it() {
    let text = "---\nx: y\n---\n# *T*\nAbout\nit.\n## One\n```DL\n## x\n```\n# Two\n\
                $ Beamrace\u{a0}--left “p1 --once” a–b.dl 64×48";
    let lesson = read(text).unwrap();
    assert_eq!(lesson.about(), "T. About it.");
    let [first, second] = &lesson.pages[..] else { panic!() };
    assert_eq!(second.command.as_ref().unwrap().words, ["--left", "p1 --once", "a–b.dl", "64×48"]);
    assert_eq!(second.program.as_ref().unwrap().in_place().lines().nth(8), Some("## x"));
    assert!(first.own_program().is_some() && second.own_program().is_none());
}

#[test]
fn a_fence_with_no_language_is_a_program_if_it_can_be_or_must_be() {
    let is_program = |text| one_page(text).pages[0].program.is_some();
    assert!(is_program("```\ncircle 1 2 3\n```"));
    assert!(is_program("```\ncirle 1 2 3\n```\n$ beamrace --mode 32x24"));
    assert!(!is_program("```\nfor each pixel do\n```\n$ beamrace trace dda 0 0 1 1"));
}

#[test]
fn whatever_cannot_be_shown_gets_a_warning_at_its_line() {
    for (text, cause) in [
        ("<video src=x>", "HTML"),
        ("a $\\Delta x$ b", "TeX"),
        ("[a](b.md)", "link"),
        ("### ![a](red.png)", "description"),
        ("```\nfor each pixel do\n```", "shown as code"),
        ("##Page", "shown as text"),
        ("> > > > > > > > > a", "as it is typed"),
    ] {
        let warnings = one_page(&format!("// note\n\n{text}")).warnings;
        assert_eq!(warnings.len(), 1, "{text}");
        assert!(warnings[0].message().contains(cause) && warnings[0].line() == Some(5), "{text}");
    }
    assert_eq!(one_page("|a|\n|-|\n|1|2|").warnings[0].line(), Some(5));
    assert_eq!(one_page("\n![a](gone.png)").image_errors[0].line(), Some(4));
}

#[test]
fn a_mistake_is_given_its_line_and_column() {
    for (text, place, cause) in [
        ("\n  Hello", "2:3", "starts with its title"),
        ("## P", "1:1", "starts with its title"),
        ("# T\n##", "2:1", "empty"),
        ("# T\n$ beamrace clock", "2:1", "on no page"),
        ("# T\n## P\n$ gnuplot x", "3:3", "only beamrace"),
        ("# T\n## P\n$ beamrace 'x", "3:1", "quote"),
        ("# T\n## P\n$ beamrace a\n$ beamrace b", "4:1", "one command"),
        ("# T\n## P\n```dl\n## Q\n```dl\n```", "3:1", "never closed"),
        ("# T\n## P\n```\n```\n```\n```", "5:1", "one program"),
    ] {
        let said = read(text).unwrap_err().to_string();
        assert!(said.contains(&format!("a:{place}\n")) && said.contains(cause), "{said}");
    }
}

proptest! {
    #[test]
    fn any_lines_give_pages_or_a_mistake_that_names_the_file(
        text in "(# T\n## P\n)?((## |\\$ beamrace |```|- |1. |> |//|\\\\|    |\\|-)?[é*\"#|<>!\\[\\]()~$ a]{0,7}\n){0,9}"
    ) {
        match read(&text) {
            Ok(lesson) => prop_assert!(!lesson.pages.is_empty()),
            Err(mistake) => prop_assert!(mistake.summary().starts_with("a:")),
        }
    }
}
