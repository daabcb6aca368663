use rand::rngs::Xoshiro256PlusPlus;
use rand::{Rng, SeedableRng};

use super::*;

fn assert_all(format: Format, heads: &[&str]) {
    for head in heads {
        assert_eq!(detect(head.as_bytes(), "a.plt"), Ok(format), "{head:?}");
    }
}

#[test]
fn plots_are_told_apart_by_content_even_from_their_first_bytes() {
    assert_all(Format::Tek, &["\x1b\x0c", "\x1b[?38h", "\x1d ", "\x16\x16", "Plot:\n\x1d ` @A"]);
    assert_all(
        Format::Hpgl,
        &[
            "IN;",
            "in;",
            "\x03INCA2IP0",
            "\x1b.Y",
            "\x1bE",
            "\x1b%0B",
            "ZZ;PU;PD1,1",
            "Run 7\nPU 0,0;PD -1,1;",
        ],
    );
    assert_all(Format::Svg, &["<", "<?xml ver", "<?xm?>\n<!-- PD1 -->\n<svg>"]);
    assert_all(Format::Ilda, &["ILD", "ILDA\0\0\0\x05"]);
    assert_all(Format::Obj, &["# cube\nv 0 0 0\nf 1 2 3"]);
    assert_all(Format::Csv, &["Line 1\nx;y\n1,5;2\n3;4", "Month,Sales\nMar,5\nMay,7"]);
    assert_all(Format::Wav, &["RIFF\x24\0\0\0WAVE", "fLaC"]);
}

#[test]
fn a_program_is_known_with_mistakes_or_from_its_first_letters() {
    let programs = [
        "cirle (0, 0) 0.6",
        "# note",
        "wind",
        "sc",
        "define a\nend\na\na\na\na\na",
        "s = 1\nv = 2\nlet a = 1",
        "PEN round",
        "ASPECT keep",
        "title “a”\nfoo\n",
        "pop",
        "markersize 30; markertype dot",
    ];
    assert_all(Format::Dl, &programs);
}

#[test]
fn a_first_word_that_is_also_an_instruction_does_not_make_a_plot() {
    assert_all(Format::Dl, &["sp = 40\ncircle 1 2 sp", "PA1=3\ncircle 1 2 PA1"]);
    for (name, first) in [("a.dl", "dt = 0.1"), ("a.dl", "ci 3\ndefine ci r\nend")] {
        assert_eq!(detect(first.as_bytes(), name), Ok(Format::Dl), "{first}");
    }
    for title in ["PC1,PC2", "IN,OUT", "in;cm", "SP;PV", "PC1\tPC2", "SP500", "ID3 scores"] {
        for name in ["a.csv", "-"] {
            let table = format!("{title}\n1,2\n3,4\n");
            assert_eq!(detect(table.as_bytes(), name), Ok(Format::Csv), "{title}");
        }
    }
    assert_all(Format::Hpgl, &["IN;PU0,0;PD1,2,\n3,4,\n5,6,\n7,8;"]);
}

#[test]
fn content_comes_before_the_name_except_for_bare_words() {
    assert_eq!(detect(b"IN;PD;", "a.tek"), Ok(Format::Hpgl));
    assert_eq!(detect(b"nonsense", "Plan B.DL"), Ok(Format::Dl));
    assert_eq!(detect(b"IN;PD;", "a.dvg"), Ok(Format::Dvg));
}

#[test]
fn anything_else_gets_the_list_of_formats() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let noise = (0..500).map(|n| {
        let mut bytes = vec![0; 64 + 8 * n];
        random.fill_bytes(&mut bytes);
        bytes
    });
    let texts = ["", "Dear Ada,\nin a word: no.\n", "%PDF-1.4\n", "<html><p>", "{\"x\": 1}"];
    for bytes in noise.chain(texts.map(Vec::from)) {
        let error = detect(&bytes, "a.bin").expect_err(&String::from_utf8_lossy(&bytes));
        assert!(error.message().contains("dl, tek, hpgl, svg, ilda"));
    }
}
