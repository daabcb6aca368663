//! The signal as a waveform monitor and a vectorscope would measure it.

use std::f64::consts::TAU;

use super::*;

/// The mean, the height from peak to peak, and the angle from +U in degrees, of the six cycles from
/// `micros` into `line`. The subcarrier is the standard's own, with U's phase at 0H of line 1.
fn measure(station: &Station, line: i64, micros: f64) -> [f64; 3] {
    let Timing { standard, rate, .. } = station.timing;
    let first = (micros * 1e-6 * rate.0) as usize;
    let mut sums = [0.0; 3];
    for (index, &volts) in station.volts(line..line + 1).iter().enumerate().skip(first).take(24) {
        let sample = line as f64 * station.timing.line as f64 + index as f64;
        let (sin, cos) = (TAU * standard.subcarrier.0 * sample / rate.0).sin_cos();
        for (sum, weight) in sums.iter_mut().zip([1.0, 2.0 * sin, 2.0 * cos]) {
            *sum += f64::from(volts) * weight / 24.0;
        }
    }
    let [mean, u, v] = sums;
    [mean, 2.0 * u.hypot(v), v.atan2(u).to_degrees().rem_euclid(360.0)]
}

/// The start and the length in microseconds of each pulse in `lines`, at half its depth.
fn pulses(station: &Station, lines: Range<i64>) -> Vec<[f64; 2]> {
    let half = station.timing.standard.sync_tip / 2.0;
    let volts = station.volts(lines.start - 1..lines.end);
    let crossings =
        volts.windows(2).enumerate().filter(|(_, two)| (two[0] < half) != (two[1] < half));
    let place = |(index, two): (usize, &[f32])| {
        index as f64 + f64::from((half - two[0]) / (two[1] - two[0])) - station.timing.line as f64
    };
    let micros = crossings.map(place).map(|place| 1e6 * place / station.timing.rate.0);
    let micros: Vec<f64> = micros.filter(|&micros| micros > -0.5).collect();
    micros.as_chunks().0.iter().map(|&[start, end]| [start, end - start]).collect()
}

#[test]
fn bars_have_the_published_levels_and_angles() {
    const ANGLES: [f64; 6] = [167.1, 283.5, 240.7, 60.7, 103.5, 347.1];
    let ntsc = (
        [100.0, 68.9, 56.1, 48.2, 36.1, 28.2, 15.4, 7.5],
        [0.0, 62.1, 87.6, 81.8, 81.8, 87.6, 62.1, 0.0],
    );
    let pal = (
        [700.0, 465.0, 368.0, 308.0, 217.0, 157.0, 60.0, 0.0],
        [0.0, 470.0, 663.0, 620.0, 620.0, 663.0, 470.0, 0.0],
    );
    for (mode, unit, (luma, chroma)) in [("480i", 1.0 / 140.0, ntsc), ("576i", 1e-3, pal)] {
        let station = Station::composite(mode, bars);
        for (line, bar) in
            [100, 101, 1402].into_iter().flat_map(|it| (0..8).map(move |bar| (it, bar)))
        {
            let [mean, height, angle] = measure(&station, line, 12.5 + 6.5 * bar as f64);
            // This is 0.3 IRE.
            assert!((mean - luma[bar] * unit).abs() < 0.002, "{mode} {bar}: {mean}");
            assert!((height - chroma[bar] * unit).abs() < 0.002, "{mode} {bar}: {height}");
            let angle = if mode == "576i" && line % 2 == 1 { 360.0 - angle } else { angle };
            let wanted = ANGLES.get(bar.wrapping_sub(1)).unwrap_or(&angle);
            assert!((angle - wanted).abs() < 0.7, "{mode} {line} {bar}: {angle}");
        }
    }
}

#[test]
fn the_burst_has_its_size_and_phase() {
    for (mode, line, height, angle) in
        [("480i", 50, 0.2857, 180.0), ("576i", 50, 0.3, 135.0), ("576i", 51, 0.3, 225.0)]
    {
        let measured = measure(&Station::composite(mode, bars), line, 5.95);
        assert!(measured[0].abs() < 1e-3 && (measured[1] - height).abs() < 2e-3, "{measured:?}");
        assert!((measured[2] - angle).abs() < 0.5, "{mode}: {measured:?}");
    }
}

#[test]
fn the_lines_round_vertical_sync_have_no_burst() {
    let ntsc = [1..=9, 264..=272];
    let pal = [1..=6, 310..=318, 622..=630, 936..=944, 1248..=1250];
    for (mode, lines, wanted) in [("480i", 525, &ntsc[..]), ("576i", 1250, &pal)] {
        let station = Station::composite(mode, |_| 0);
        let lacks_burst = |&line: &i64| measure(&station, line - 1, 5.95)[1] < 0.1;
        let found: Vec<i64> = (1..=lines).filter(lacks_burst).collect();
        assert_eq!(found, wanted.iter().cloned().flatten().collect::<Vec<_>>(), "{mode}");
    }
}

#[test]
fn a_field_ends_with_equalising_broad_and_equalising_pulses() {
    for (mode, first_line, half_line, count, widths) in [
        ("480i", 526.0, 31.7778, 6, [2.3, 27.08, 2.3]),
        ("480i", 263.5, 31.7778, 6, [2.3, 27.08, 2.3]),
        ("576i", 623.5, 32.0, 5, [2.35, 27.3, 2.35]),
        ("576i", 311.0, 32.0, 5, [2.35, 27.3, 2.35]),
    ] {
        let station = Station::composite(mode, |_| 0xffffff);
        let before = first_line as i64 - 2;
        let found = pulses(&station, before..before + 13);
        let unusual: Vec<_> =
            found.iter().filter(|[_, width]| (width - 4.7).abs() > 0.02).collect();
        assert_eq!(unusual.len(), 3 * count, "{mode} {first_line}");
        for (index, [start, width]) in unusual.into_iter().enumerate() {
            let half_lines = 2.0 * (first_line - 1.0 - before as f64) + index as f64;
            assert!((start - half_lines * half_line).abs() < 0.02, "{mode} {first_line} {index}");
            assert!((width - widths[index / count]).abs() < 0.02, "{mode} {first_line} {index}");
        }
    }
}

#[test]
fn luma_is_limited_to_its_band() {
    let height = |period: usize| {
        let station =
            Station::composite("480i", |x| if x % period < period / 2 { 0xffffff } else { 0 });
        let volts = &station.volts(100..101)[300..700];
        let mean = volts.iter().sum::<f32>() / 400.0;
        (volts.iter().map(|volts| (volts - mean).powi(2)).sum::<f32>() / 400.0).sqrt()
    };
    // Stripes of 3.4 MHz keep their fundamental, and those of 6.8 MHz are 20 dB down.
    assert!(height(4) > 0.8 * height(80));
    assert!(height(2) < 0.1 * height(80));
}

#[test]
fn only_a_television_mode_has_a_signal() {
    let found = Mode::all().filter_map(|mode| {
        let timing = Timing::of(&mode).ok()?;
        Some(format!("{} {} {}", mode.name(), timing.standard.name, timing.line))
    });
    let wanted =
        ["480i NTSC 910", "576i PAL 1135", "240p NTSC 910", "288p PAL 1135", "cga NTSC 912"];
    assert_eq!(found.collect::<Vec<_>>(), wanted);
    let refusal = Timing::of(&"vga480".parse().unwrap()).unwrap_err();
    assert!(refusal.message().contains("31.469 kHz"));
}
