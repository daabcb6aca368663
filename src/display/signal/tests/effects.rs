//! What follows from sharing one wire, and from a poor signal.

use super::*;

fn comb() -> ReceiverKnobs {
    ReceiverKnobs { decoder: Decoder::Comb, ..Default::default() }
}

fn noisy(noise: f32) -> ReceiverKnobs {
    ReceiverKnobs { noise, ..Default::default() }
}

/// The greatest difference between two guns, away from the edges.
fn colorfulness(field: &Field) -> f32 {
    let spread = |&[r, g, b]: &[f32; 3]| r.max(g).max(b) - r.min(g).min(b);
    row(field)[100..500].iter().map(spread).fold(0.0, f32::max)
}

/// The angle in degrees and the size of the chroma in the middle of the screen.
fn chroma(field: &Field, timing: &Timing) -> [f32; 2] {
    let [u, v] = timing.standard.chroma_of(row(field)[320]);
    [v.atan2(u).to_degrees(), u.hypot(v)]
}

fn turn(from: f32, to: f32) -> f32 {
    (to - from + 180.0).rem_euclid(360.0) - 180.0
}

#[test]
fn bars_come_back_as_they_were_sent() {
    for mode in ["480i", "576i"] {
        let station = Station::composite(mode, bars);
        let svideo = Station::new(mode, Connection::SVideo, bars);
        for field in [station.field(noisy(0.0)), station.field(comb()), svideo.field(noisy(0.0))] {
            assert!(error_in_bars(&field) <= 2.0, "{mode}: {}", error_in_bars(&field));
            assert!(field.holds_lines && field.holds_field && field.has_color);
        }
    }
}

#[test]
fn dots_crawl_along_an_edge_between_colours_unless_it_is_combed_or_s_video() {
    let crawl = |connection, knobs| {
        let fields = Station::new("480i", connection, bars).received(knobs, 2..5);
        let [first, next] = [row(&fields[0]), row(&fields[2])];
        let changes = first.as_flattened().iter().zip(next.as_flattened());
        changes.map(|(a, b)| (a - b).abs()).take(3 * 500).skip(3 * 250).fold(0.0, f32::max)
    };
    let notch = crawl(Connection::Composite, noisy(0.0));
    assert!(notch > 40.0, "{notch}");
    assert!(crawl(Connection::Composite, comb()) < notch / 2.0);
    assert!(crawl(Connection::SVideo, noisy(0.0)) <= 2.0);
}

#[test]
fn fine_grey_stripes_take_on_colour_unless_they_are_combed_or_s_video() {
    for (mode, period) in [("480i", 4), ("576i", 3)] {
        let stripes = |x: usize| if x % period < 2 { 0xc0c0c0 } else { 0x404040 };
        let station = Station::composite(mode, stripes);
        assert!(colorfulness(&station.field(noisy(0.0))) > 60.0, "{mode}");
        assert!(colorfulness(&station.field(comb())) < 5.0, "{mode}");
        let svideo = Station::new(mode, Connection::SVideo, stripes);
        assert_eq!(colorfulness(&svideo.field(noisy(0.0))), 0.0, "{mode}");
    }
}

#[test]
fn the_cgas_dots_make_a_steady_colour_that_turns_a_quarter_for_each_dot_that_they_move() {
    let hues = [0, 1].map(|shift| {
        let dots = |x: usize| if (x + shift) % 4 < 2 { 0x909090 } else { 0x606060 };
        let station = Station::composite("cga", dots);
        let fields = station.received(noisy(0.0), 2..4);
        assert!(colorfulness(&fields[0]) > 50.0);
        assert_eq!(row(&fields[0]), row(&fields[1]));
        chroma(&fields[0], &station.timing)[0]
    });
    assert!((turn(hues[0], hues[1]) - 90.0).abs() < 2.0, "{hues:?}");
}

#[test]
fn an_error_of_phase_turns_the_hues_of_ntsc_and_only_pales_those_of_pal() {
    for (mode, wanted_turn, wanted_size) in [("480i", 40.0, 1.0), ("576i", 0.0, 0.766)] {
        let station = Station::composite(mode, |_| 0xa06060);
        let [true_hue, true_size] = chroma(&station.field(noisy(0.0)), &station.timing);
        let knobs = ReceiverKnobs { hue: 40.0, ..Default::default() };
        let [hue, size] = chroma(&station.field(knobs), &station.timing);
        assert!((turn(true_hue, hue) - wanted_turn).abs() < 2.0, "{mode}: {true_hue} to {hue}");
        assert!((size / true_size - wanted_size).abs() < 0.03, "{mode}: {true_size} to {size}");
    }
}

#[test]
fn noise_brings_snow_then_tearing_then_rolling() {
    let station = Station::composite("480i", |_| 0x808080);
    let length = station.timing.line as f64;
    let symptoms = |noise| {
        let fields = station.received(noisy(noise), 2..5);
        let snow = row(&fields[0])[9..700].iter().any(|[_, green, _]| (green - 128.0).abs() > 20.0);
        let shift = |start: f64| ((start + length / 2.0) % length - length / 2.0).abs();
        let tears = fields.iter().any(|field| field.line_starts().any(|start| shift(start) > 8.0));
        let is_displaced = |(number, field): (i64, &Arc<Field>)| {
            let top = field.line_starts().next().unwrap() / length;
            (top - station.timing.top_line(number) as f64).abs() > 2.0
        };
        [snow, tears, (2..).zip(&fields).any(is_displaced)]
    };
    assert_eq!(symptoms(0.0), [false, false, false]);
    assert_eq!(symptoms(0.1), [true, false, false]);
    assert_eq!(symptoms(0.4), [true, true, false]);
    assert_eq!(symptoms(1.0), [true, true, true]);
}

#[test]
fn without_a_burst_the_killer_leaves_black_and_white() {
    let station = Station::composite("480i", bars);
    let cable: Cable = &mut |lines, volts| {
        station.send(lines, volts);
        let porches = volts.main.chunks_mut(910).map(|line| &mut line[72..125]);
        porches.filter(|porch| porch[50] == 0.0).for_each(|porch| porch.fill(0.0));
    };
    let field = Receiver::new(&station.timing, noisy(0.0)).field_at(station.time_of(2), cable);
    assert!(field.holds_lines && !field.has_color);
    assert_eq!(colorfulness(&field), 0.0);
}
