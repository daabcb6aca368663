//! What MAME does with the DVG, and SIMH with the VT11.

use super::*;
use crate::display::vector::Machine;

const STOP: u16 = 0o173400;
/// Point mode at intensity 4, and a dark point at (100, 100).
const START: [u16; 3] = [0o117020, 100, 100];

fn vt11(words: &[u16]) -> DisplayFile {
    load(Vt11, &[&START, words].concat())
}

#[test]
fn each_dvg_instruction_takes_the_clocks_of_the_state_prom() {
    let clocks = |words: &[u16]| (cycle(&load(Dvg, words)).busy.micros() * 1.512).round();
    let halt = clocks(&[0xB000]);
    assert_eq!(clocks(&[0x0000, 0, 0xB000]) - halt, 7.0 + 2.0);
    assert_eq!(clocks(&[0xA200, 0x200, 0xB000]) - halt, 5.0);
    assert_eq!(clocks(&[0xF0C1, 0xB000]) - halt, 5.0 + 8.0);
    assert_eq!(clocks(&[0xC002, 0xB000, 0xD000]) - halt, 4.0 + 3.0);
    assert_eq!(clocks(&[0xE001, 0xB000]) - halt, 3.0);

    let calls = [&[0xA200, 0x200][..], &[0xC067; 100], &[0xB000, 0xD000]].concat();
    let shorts = [&[0xA200, 0x200][..], &[0xF0C1, 0xF0C5].repeat(50), &[0xB000]].concat();
    assert_eq!(
        [calls, shorts].map(|words| cycle(&load(Dvg, &words)).busy.micros().round()),
        [470.0, 866.0]
    );
}

#[test]
fn a_dvg_vector_ends_where_its_rate_multipliers_bring_it() {
    // Stage b of a rate multiplier passes the clocks whose count ends in a 0 and then b ones.
    let pulses = |size: u16, clocks: u32| {
        (0..clocks)
            .filter(|count| {
                count.trailing_ones() < 10 && size >> (9 - count.trailing_ones()) & 1 == 1
            })
            .count()
    };
    for (scale, size) in
        (0..=9).flat_map(|scale| [1, 3, 255, 256, 341, 768, 1023].map(|size| (scale, size)))
    {
        let file = load(Dvg, &[0xA200, 0, scale << 12, 0xF000 | size, 0xB000]);
        assert_eq!(
            strokes(&file)[0].last().unwrap().0,
            pulses(size, 2 << scale) as f64,
            "{scale} {size}"
        );
    }
}

#[test]
fn labs_waits_before_it_moves_so_no_spur_leaves_a_line() {
    let words = [0xA1F4, 0x01F4, 0x7000, 0, 0x4000, 0xF300, 0xA320, 0x0064, 0x7000, 0, 0xB000];
    let path = Dvg.machine().amplifier.unwrap().follow(&cycle(&load(Dvg, &words)).path);
    let heights: Vec<f64> =
        path.segments.iter().filter(|it| it.kind == BeamState::Draw).map(|it| it.to.y).collect();
    assert!(
        !heights.is_empty() && heights.iter().all(|y| (y * 788.0 + 118.0 - 500.0).abs() < 0.1),
        "{heights:?}"
    );
}

#[test]
fn a_fifth_call_overwrites_the_first_return_address() {
    let file = load(
        Dvg,
        &[0xC002, 0xB000, 0xC004, 0xD000, 0xC006, 0xD000, 0xC008, 0xD000, 0xC00A, 0xD000, 0xD000],
    );
    assert!(
        warnings(&file)[0].contains("never halts") && !listing(&file).concat().contains("HALT")
    );
}

#[test]
fn the_dvg_s_screen_is_fixed_and_holds_the_score_line_of_asteroids() {
    let line = [0xA200, 0, 0x9000, 0xC3FF];
    let with_mark =
        |y: u16| lit(&load(Dvg, &[&line[..], &[0xA000 | y, 160, 0x4300, 0xC000, 0xB000]].concat()));
    let [score, beyond] = [876, 950].map(with_mark);
    for lit in [&score, &beyond] {
        assert_eq!(
            [lit[0].from.x, lit[0].segment.to.x, lit[0].from.y],
            [0.0, 1023.0 / 1024.0, 0.5]
        );
    }
    assert_eq!((score[1].segment.to.y, beyond.len()), ((900.0 - 118.0) / 788.0, 1));
    assert!(warnings(&load(Dvg, &[0xF0C1, 0xB000]))[0].contains("the whole picture lies outside"));
}

#[test]
fn the_vr14_cuts_a_line_at_its_top_and_the_vr17_shows_it_all() {
    let file = vt11(&[0o110000, 0o40000, 900, STOP]);
    let line = lit(&file)[0];
    assert_eq!([line.from.x, line.from.y], [100.0 / 1024.0, 100.0 / 768.0]);
    assert!(
        (line.segment.to.y - 1.0).abs() < 1e-12 && warnings(&file)[0].contains("--machine vr17")
    );
    let square = run(&file, Machine::find("vr17").unwrap(), SerialTiming::default());
    assert!(square.warnings.is_empty() && square.path.end().y == 1000.0 / 1024.0);
}

#[test]
fn a_vt11_loop_may_start_anywhere_and_carries_its_attributes_round() {
    let file =
        load(Vt11, &[0o160000, 4, 0o114000, 100, 100, 0o110000, 0o40764, 0, 0o113600, 0o160000, 4]);
    assert_eq!(strokes(&file), [[(100.0, 100.0), (600.0, 100.0)]]);
    assert_eq!(file.picture().items[0].style.intensity, 1.0);
    assert!(warnings(&file).is_empty());

    let once = load(Vt11, &[0o114000, 0o40005, 5, 0o114000, 0o40010, 8, 0o160000, 6]);
    assert_eq!(strokes(&once), [[(8.0, 8.0)]]);
    assert!(warnings(&once)[0].contains("the refresh loop starts at 000006"));
}

#[test]
fn a_vt11_that_waits_for_the_mains_refreshes_at_a_whole_fraction_of_60_hz() {
    // Each pair of vectors takes 432 µs.
    let strokes = |pairs: usize| [vec![0o110000], [0o41440, 0, 0o61440, 0].repeat(pairs)].concat();
    let rate = |parts: &[&[u16]]| {
        let file = vt11(&[&parts.concat()[..], &[0o160000, 0]].concat());
        (cycle(&file).period.rate().0 * 10.0).round() / 10.0
    };
    let sync: &[u16] = &[0o170004];
    assert_eq!(rate(&[&strokes(46)]), 50.3);
    assert_eq!([rate(&[&strokes(46), sync]), rate(&[sync, &strokes(46)])], [30.0; 2]);
    assert_eq!([rate(&[&strokes(2), sync]), rate(&[&strokes(80), sync])], [60.0, 20.0]);
    assert_eq!(rate(&[&strokes(20), sync, &strokes(10)]), 60.0);
    assert_eq!(rate(&[&strokes(2), sync, &strokes(46), sync]), 20.0);
}

#[test]
fn a_stop_that_asks_the_host_for_more_is_named() {
    let line = [0o110000, 0o40100, 0];
    for (words, address) in [
        ([&[STOP, 0o24][..], &line].concat(), Some("000006")),
        ([&line[..], &[0o171400, 0o172000], &line].concat(), Some("000016")),
        ([&line[..], &[STOP, 0], &line].concat(), None),
        ([&line[..], &[STOP]].concat(), None),
    ] {
        let found = warnings(&vt11(&words));
        assert_eq!(found.len(), address.iter().len(), "{found:?}");
        assert!(address.is_none_or(|address| found[0].contains(&format!("the stop at {address}"))));
    }
}

#[test]
fn rubout_is_a_block_and_a_bad_shifted_out_code_stops_the_vt11() {
    let text = strokes(&vt11(&[0o100000, 0o77577, 0o101, STOP]));
    let block = |left: f64| (0..5).map(move |column| left + 2.0 * f64::from(column));
    let expected: Vec<_> =
        block(100.0).chain(block(114.0)).map(|x| vec![(x, 100.0), (x, 114.0)]).collect();
    assert_eq!((&text[..10], text[10][0].0), (&expected[..], 128.0));
    assert!(warnings(&vt11(&[0o100000, 0o40416, STOP]))[0].contains("the code 101 has no symbol"));
}

#[test]
fn dot_dash_opens_with_a_gap_and_a_dot() {
    let dashes = strokes(&vt11(&[0o110007, 0o40000 | 64, 0, STOP]));
    let spans: Vec<_> = dashes.iter().map(|dash| [dash[0].0 - 100.0, dash[1].0 - 100.0]).collect();
    assert_eq!(spans, [[8.0, 10.0], [16.0, 32.0], [40.0, 42.0], [48.0, 64.0]]);
}

#[test]
fn the_vt11_draws_no_null_vector_and_nothing_that_crosses_its_edge() {
    assert!(strokes(&vt11(&[0o110000, 0o40000, 0, 0o40000 | 1000, 0, STOP])).is_empty());
    assert!(strokes(&load(Vt11, &[0o114000, 1015, 100, 0o100000, 0o110, STOP])).is_empty());
}

#[test]
fn a_point_settles_in_1_to_18_microseconds() {
    let busy = |x: u16| cycle(&load(Vt11, &[0o114000, x, 0, STOP])).busy.micros();
    assert!(busy(11) == busy(0) && (busy(1023) - busy(0) - 17.0).abs() < 0.05);
}
