use crate::source::formats::Format;
use crate::source::formats::testing::{read, refusal};

#[test]
fn a_table_gives_the_same_polyline_however_it_was_saved() {
    let tables = [
        "0,1.5\n-2,1234.5\n",
        "x,y\r\n0, 1.5\r\n\r\n-2, 1234.5",
        "\u{feff}Run 3 of 4\n\nTime (s)\tHeight\n0\t1.5\n\u{2212}2\t1.2345e3\n",
        "sep=;\nx;y;\n0;1,5;\n-2;1.234,5;\n",
        "\"x\",\"y\"\n\"0\",\"1,5\"\n\"-2\",\"1234,5\"\n",
        ",x,y\n0,0,1.5\n1,-2,\"1,234.5\"\n",
        "０,1.5\n(2),1234.5\n",
        "Y,X\n1.5,0\n1234.5,-2\n",
        "0;1,5\n2-;1234,5\n",
        "# from gnuplot\n  0   1.5\n -2   1234.5\n",
        "0\t1,5\n-2\t1\u{a0}234,5\n",
    ];
    for table in tables {
        let document = read(Format::Csv, table);
        assert_eq!(document.lines(), [[(0.0, 1.5), (-2.0, 1234.5)]], "{table:?}");
        assert_eq!(document.messages(), [""; 0], "{table:?}");
    }
}

#[test]
fn an_ambiguous_comma_is_refused_by_name() {
    for table in ["1,5,2,5\n3,5,4\n", "x,y\n1,5,2\n", "1,5 2,5\n", "1\t1,234\n", "1,5;2\n1.5;3\n"] {
        assert!(refusal(Format::Csv, table).contains("decimal comma"), "{table:?}");
    }
}

#[test]
fn a_row_without_numbers_breaks_the_line_and_is_reported() {
    let document = read(Format::Csv, "0,0\n1,1\n\n2,NaN\n3,3\n4,4\n");
    assert_eq!(document.lines(), [[(0.0, 0.0), (1.0, 1.0)], [(3.0, 3.0), (4.0, 4.0)]]);
    assert_eq!(document.messages(), ["a:4: skipped 1 row without two numbers"]);
    let first_is_bad = read(Format::Csv, "x,y\nn/a,0\n1,1\n2,2\n");
    assert_eq!(first_is_bad.messages(), ["a:2: skipped 1 row without two numbers"]);
}

#[test]
fn a_table_that_cannot_be_drawn_says_why() {
    assert!(refusal(Format::Csv, "x,y\n1\n").contains("no row holds two numbers"));
    assert!(refusal(Format::Csv, "0,0\n1e300,1\n").starts_with("a:2: a coordinate"));
}
