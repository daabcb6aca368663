use crate::source::formats::testing::{read, refusal};
use crate::source::formats::{Document, Format};

#[test]
fn a_table_gives_the_same_polyline_however_it_was_saved() {
    let tables = [
        "0,1.5\n-2,1234.5\n",
        "x,y\r\n0, 1.5\r\n\r\n-2, 1234.5",
        "\u{feff}Run 3 of 4\n\nx (m)\ty (m)\n0\t1.5\n\u{2212}2\t1.2345e3\n",
        "sep=;\nx;y;\n0;1,5;\n-2;1.234,5;\n",
        "\"x\",\"y\"\n\"0\",\"1,5\"\n\"-2\",\"1234,5\"\n",
        ",x,y\n0,0,1.5\n1,-2,\"1,234.5\"\n",
        "０,1.5\n(2),1234.5\n",
        "Y,X\n1.5,0\n1234.5,-2\n",
        "0 V,1500 mV\n-2V,1.2345kV\n",
        "0;1,5\n2-;1234,5\n",
        "# from gnuplot\n  0   1.5\n -2   1234.5\n",
        "0\t1,5\n-2\t1\u{a0}234,5\n",
    ];
    for table in tables {
        let document = read(Format::Csv, table);
        assert_eq!(
            (document.summary.strokes, document.bounds()),
            (1, [(-2.0, 1.5), (0.0, 1234.5)]),
            "{table:?}"
        );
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
    assert_eq!(read(Format::Csv, "x,y\nabout 5,0\n1,1\n2,2\n").messages(), first_is_bad.messages());
}

#[test]
fn a_table_that_cannot_be_drawn_says_why() {
    assert!(refusal(Format::Csv, "x,y\n1\n").contains("no row holds two numbers"));
    assert!(
        refusal(Format::Csv, ";Samples,41\n;Rate,1e6\nSample,Time,CH1\n").contains("no row holds")
    );
    assert!(refusal(Format::Csv, "1,".repeat(3 << 20)).starts_with("a:1: a row may be at most"));
    assert!(refusal(Format::Csv, "0,0\n1e300,1\n").starts_with("a:2: a coordinate"));
}

/// What is written on a plot, apart from its numbers.
fn titles(document: &Document) -> Vec<&str> {
    document
        .texts()
        .into_iter()
        .map(|(_, text)| text)
        .filter(|text| text.parse::<f64>().is_err())
        .collect()
}

/// Five rows of a capture, with `T` for the time, `N` for the count, and `A` and `B` for two channels.
fn capture(above: &str, row: &str) -> Document {
    let rows = [(-1.5, 0.5), (0.0, 0.25), (2.0, 0.5), (1.0, 0.25), (0.5, 0.5)]
        .into_iter()
        .zip(0..)
        .map(|((a, b), n)| {
            let cells = [
                ("T", format!("{:e}", f64::from(n - 2) / 1000.0)),
                ("N", n.to_string()),
                ("A", format!("{a:.2}")),
                ("B", format!("{b:.2}")),
            ];
            cells.iter().fold(format!("{row}\r\n"), |row, (mark, cell)| row.replace(mark, cell))
        });
    read(Format::Csv, above.to_owned() + &rows.collect::<String>())
}

#[test]
fn each_oscilloscopes_capture_is_its_channels_against_time() {
    let one = ["CH1 (V)", "Time (ms)"].as_slice();
    let two = ["V", "CH2", "CH1", "Time (ms)"].as_slice();
    for (above, row, expected) in [
        // Rigol.
        ("X,CH1,CH2,Start,Increment,\nSequence,Volt,Volt,-2e-03,1e-03\n", "N,A,B,", two),
        ("X,CH1,\nSecond,Volt,\n", "T,A,", one),
        (",CH1,CH2\nSecond,Volt,Volt\n", "T,A,B, ", two),
        ("X(CH1),CH1,X(CH2),CH2\nSecond,Volt,Second,Volt\n", "T,A,T,B", two),
        ("Time(s),CH1V,CH2V\n", "T,A,B", two),
        ("CH1V,t0 =-2.000000e-03, tInc = 1.000000e-03,\n", "A,,", one),
        ("CH1V,CH2V,t0 =-2.000000e-03, tInc = 1.000000e-03,\n", "A,B,,", two),
        // Siglent.
        (
            "Record Length,5\nVertical Units,CH1:V CH2:V,,\n\nSource,CH1,CH2\nSecond,Volt,Volt\n",
            "T,A,B",
            two,
        ),
        (
            "Record Length,Analog:5\nSource,CH1\nVertical Units,CH1:V\nHorizontal Scale,0.001\nSecond,Value\n",
            "T,A",
            one,
        ),
        // Tektronix.
        (
            "Model,MSO58\n\nHorizontal Units,s\nSample Interval,1e-03\nRecord Length,5\nVertical Units,V,V\n,,\nTIME,CH1,CH2\n",
            "T,A,B",
            two,
        ),
        (
            "Model,MSO54\nHorizontal Units,s,,Horizontal Units,s\nVertical Units,V,,Vertical Units,V\nTIME,CH1,,TIME,CH2\n",
            "T,A,,T,B",
            two,
        ),
        // Keysight.
        ("x-axis,1,2\nsecond,Volt,Volt\n-3e-3,,\n", "T,A,B", two),
        // Scopy, WaveForms and NumPy.
        (";Sample rate,1000\n;Tool,Oscilloscope\nSample,Time(S),CH1(V),CH2(V)\n", "N,T,A,B", two),
        ("Sample,Time（S）,CH1(V),CH2\n-,,V,V\n", "N,T,A,B", two),
        ("#Digilent WaveForms\n#Date Time: 2021-04-14\n\nTime (s),CH1 (V)\n", "T,A", one),
        ("# Time (s) CH1 [V]\n", "T A", one),
    ] {
        let document = capture(above, row);
        let strokes = 4 * row.matches(['A', 'B']).count();
        assert_eq!(
            (document.summary.strokes, document.bounds()),
            (strokes, [(-0.002, -1.5), (0.002, 2.0)]),
            "{above}"
        );
        let mut found = titles(&document);
        let mut expected = expected.to_vec();
        found.sort_unstable();
        expected.sort_unstable();
        assert_eq!(found, expected, "{above}");
    }
}

#[test]
fn unlike_units_have_a_scale_each() {
    let document = read(Format::Csv, "t (s),U (V),I (A)\n0,0,0.002\n1,230,0\n2,0,0.001\n");
    assert_eq!(titles(&document), ["U (V)", "I (mA)", "t (s)"]);
    let heights = document
        .lines()
        .into_iter()
        .filter(|line| line.len() == 3)
        .map(|line| (line[1].1 - line[0].1).abs());
    assert_eq!(heights.filter(|&height| height > 250.0).count(), 2);
    assert!(document.messages()[0].contains("drawing `U (V)` and `I (A)` against `t (s)`"));
}

#[test]
fn a_gap_breaks_only_its_own_curve() {
    for gap in ["", "NaN", "#N/A", "9.91E37", "overload"] {
        let document =
            read(Format::Csv, format!("t,a,b\n0,1,2\n1,2,3\n2,{gap},2\n3,1,3\n4,2.5,2\n"));
        assert_eq!((document.summary.strokes, document.bounds()[1].1), (6, 3.0), "{gap}");
        assert!(document.messages()[1].starts_with("a:4: a curve has a gap in 1 row"), "{gap}");
    }
    let paused: String = (0..10).chain(50..60).map(|t| format!("{t},{}\n", t % 3)).collect();
    assert_eq!(read(Format::Csv, format!("time,v\n{paused}")).summary.strokes, 18);
}

#[test]
fn a_spreadsheets_dates_and_names_label_the_axis() {
    for (table, days) in [
        ("Date,Rain\n2024-02-27,1\n2024-02-28,3\n2024-03-01 12:00,2\n", 3.5),
        ("Rain,Date\n1,27 Feb 2024\n3,28 Feb 2024\n2,1 Mar 2024\n6,Total\n", 3.0),
        ("Date,Rain\n\"Jan 5, 2024\",1 mm\n\"Jan 9, 2024\",3 mm\n", 4.0),
        ("Date;Rain\n01.02.2024;1,5\n02.02.2024;3\n05.02.2024;2\n", 4.0),
        ("Date,Rain\n12/30/23,1\n12/31/23,3\n1/2/24,2\n", 3.0),
    ] {
        assert_eq!(read(Format::Csv, table).bounds()[1], (days * 86_400.0, 3.0), "{table}");
    }
    let document = read(Format::Csv, "Month,Sales,Costs\nJan,5,4\nFeb,7,3\nMar,8,6\nTotal,20,13\n");
    assert_eq!(titles(&document), ["Costs", "Sales", "Jan", "Feb", "Mar", "Month"]);
}

#[test]
fn a_table_is_a_shape_if_it_reads_as_one() {
    let loop_of = |headings: &str| read(Format::Csv, format!("{headings}\n0,0\n4,0\n4,3\n0,0\n"));
    for headings in ["", "x,y", "X [mm],Y [mm]", "pos_x,pos_y", "lon,lat", "a (V),b (V)"] {
        assert_eq!(
            loop_of(headings).lines(),
            [[(0.0, 0.0), (4.0, 0.0), (4.0, 3.0), (0.0, 0.0)]],
            "{headings}"
        );
    }
    for headings in ["x (s),y (V)", "U (V),I (A)", "height,weight"] {
        assert!(!loop_of(headings).texts().is_empty(), "{headings}");
    }
    assert_eq!(read(Format::Csv, "t,x,y\n0,5,5\n1,8,9\n").lines(), [[(5.0, 5.0), (8.0, 9.0)]]);
}

#[test]
fn a_long_capture_is_thinned_but_keeps_its_glitch() {
    let rows: String =
        (0..30_000).map(|n| format!("{n},{}\n", if n == 12_345 { 100 } else { n % 2 })).collect();
    let document = read(Format::Csv, rows);
    let curve = document.lines().into_iter().max_by_key(Vec::len).unwrap();
    assert!(curve.len() < 8200 && curve.iter().filter(|point| point.1 > 600.0).count() == 1);
    assert_eq!(document.summary.strokes, 29_999);
}
