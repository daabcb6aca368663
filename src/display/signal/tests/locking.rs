//! The receiver finds its place in the signal, and sweeps the beam to suit.

use super::*;
use crate::display::beam::Hertz;

#[test]
fn every_line_lands_on_its_own_line_of_the_screen_and_passes_follow_without_a_gap() {
    for mode in ["480i", "576i", "cga", "320x240@60"] {
        let station = Station::composite(mode, |_| 0x808080);
        let Timing { fields, visible, .. } = station.timing;
        let received = station.received(Default::default(), 0..2);
        for (number, field) in received.iter().enumerate() {
            let lines = screen_lines(field, &station.timing);
            assert_eq!(lines.len(), visible / fields, "{mode} {number}");
            for (row, line) in lines.into_iter().enumerate() {
                let wanted = (row * fields + number % fields) as f64;
                assert!((line - wanted).abs() < 0.02, "{mode} {number}: {line} for {wanted}");
            }
            assert_eq!(field.pass.path.duration(), field.pass.end - field.pass.start);
        }
        let [first, second] = [&received[0].pass, &received[1].pass];
        assert_eq!((first.start, first.end), (Time::ZERO, second.start));
        assert!(first.path.end().distance(second.path.from) < 0.01, "{mode}");
    }
}

#[test]
fn it_locks_from_any_point_with_an_offset_and_a_clock_that_is_not_true() {
    for (mode, skipped, clock) in [("480i", 123_457, 1.0001), ("576i", 400_001, 0.9999)] {
        let station = Station::composite(mode, bars);
        let Timing { rate, line, .. } = station.timing;
        let resampler = Resampler::new(rate, Hertz(rate.0 * clock));
        let line = line as i64;
        let cable: Cable = &mut |lines, volts| {
            let wanted = lines.start * line + skipped..lines.end * line + skipped;
            let Range { start, end } = resampler.needs(wanted.clone());
            let sent = station.volts(start / line..end / line + 1);
            volts.main.resize((wanted.end - wanted.start) as usize, 0.0);
            let input = &sent[(start % line) as usize..][..(end - start) as usize];
            resampler.run(input, wanted.start, &mut volts.main);
            volts.main.iter_mut().for_each(|volts| *volts += 0.2);
        };
        let mut receiver = Receiver::new(&station.timing, Default::default());
        let field = receiver.field_at(station.time_of(3), cable);
        assert!(error_in_bars(&field) < 9.0, "{mode}: {}", error_in_bars(&field));
        assert_eq!(field.line_starts().len(), station.timing.visible / 2);
    }
}

#[test]
fn a_noisy_field_is_the_same_however_it_is_reached() {
    let station = Station::composite("480i", bars);
    let knobs = ReceiverKnobs { noise: 0.75, ..Default::default() };
    let [stepped, jumped] =
        [2..7, 6..7].map(|numbers| station.received(knobs, numbers).pop().unwrap());
    assert_eq!(stepped.pass.path, jumped.pass.path);
    assert!(stepped.pass.video == jumped.pass.video);
}

#[test]
fn a_late_field_is_as_good_as_an_early_one_and_reads_no_more_of_the_signal() {
    let station = Station::composite("576i", bars);
    let lines_read = [20, 200_000_000].map(|number| {
        let mut count = 0;
        let cable: Cable = &mut |lines, volts| {
            count += lines.end - lines.start;
            station.send(lines, volts);
        };
        let mut receiver = Receiver::new(&station.timing, Default::default());
        assert!(error_in_bars(&receiver.field_at(station.time_of(number), cable)) <= 2.0);
        count
    });
    assert_eq!(lines_read[0], lines_read[1]);
}

#[test]
fn with_no_sync_the_oscillators_run_freely() {
    let station = Station::composite("480i", bars);
    let cable: Cable = &mut |lines, volts| volts.main = vec![0.3; 910 * lines.count()];
    let field = Receiver::new(&station.timing, Default::default()).field_at(Time::SECOND, cable);
    assert!(!field.holds_lines && !field.holds_field && !field.has_color);
    assert!(((field.pass.end - field.pass.start).rate().0 - 58.60).abs() < 0.01);
    assert!(field.line_starts().len() > 230);
}
