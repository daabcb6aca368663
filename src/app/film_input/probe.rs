//! A film's size, rate and length. ffmpeg is asked for one frame as YUV4MPEG2, whose header is plain text.

use std::io::{self, BufRead, BufReader, Read};

use super::command::{Input, first_error};
use crate::display::beam::{Hertz, Time};
use crate::source::image::{FilmHeader, check_size};
use crate::support::diagnostic::{Diagnostic, Result};

/// No display shows more frames than this in a second. A film whose rate varies may claim thousands.
const FASTEST: Hertz = Hertz(120.0);
const USUAL_RATE: Hertz = Hertz(60.0);

pub(super) fn header(input: &Input) -> Result<FilmHeader> {
    let writing = ["-frames:v", "1", "-pix_fmt", "gray", "-f", "yuv4mpegpipe"];
    let (mut process, output) = input.run(&["-loglevel", "level+info"], &writing)?;
    let mut output = BufReader::new(output);
    let mut line = String::new();
    _ = output.by_ref().take(1024).read_line(&mut line);
    _ = io::copy(&mut output, &mut io::sink());
    let log = process.finish();
    let Some(header) = parse_stream_header(&line) else {
        let cause = first_error(&log).unwrap_or_else(|| "it has no frames".into());
        return Err(Diagnostic::error(format!("ffmpeg cannot read it as a film: {cause}")));
    };
    check_size(header.size.map(|side| side as u32))?;
    let seconds = stated_seconds(&log).map_or_else(|| counted_seconds(input), Ok)?;
    let count = (seconds.min(Time::MAX.seconds()) * header.rate.0).round() as usize;
    Ok(FilmHeader { count: count.max(1), ..header })
}

/// Reads a line such as `YUV4MPEG2 W720 H480 F30000:1001 It A8:9`.
fn parse_stream_header(line: &str) -> Option<FilmHeader> {
    let fields = line.strip_prefix("YUV4MPEG2 ")?.split_whitespace();
    let field = |letter: char| fields.clone().find_map(|field| field.strip_prefix(letter));
    let side = |letter| Some(field(letter)?.parse::<u32>().ok()? as usize);
    let ratio = |letter| {
        let (over, under) = field(letter)?.split_once(':')?;
        let ratio = over.parse::<f64>().ok()? / under.parse::<f64>().ok()?;
        (ratio.is_normal() && ratio > 0.0).then_some(ratio)
    };
    let fields_in_a_frame = if matches!(field('I'), Some("t" | "b" | "m")) { 2.0 } else { 1.0 };
    let rate = ratio('F').map(|rate| Hertz(rate * fields_in_a_frame));
    Some(FilmHeader {
        size: [side('W')?, side('H')?],
        pixel_aspect: ratio('A').unwrap_or(1.0),
        rate: rate.filter(|&rate| rate <= FASTEST).unwrap_or(USUAL_RATE),
        count: 1,
    })
}

/// The length that the container gives, in a line such as `  Duration: 00:01:02.50, start: …`.
fn stated_seconds(log: &str) -> Option<f64> {
    let clock = log.lines().find_map(|line| line.strip_prefix("[info]   Duration: "))?;
    let mut parts = clock.split(',').next()?.split(':');
    parts
        .try_fold(0.0, |total, part| Some(60.0 * total + part.parse::<f64>().ok()?))
        .filter(|&it| it > 0.0)
}

/// The length of a film that states none, as a browser's recordings do. Its packets are read, and not decoded.
fn counted_seconds(input: &Input) -> Result<f64> {
    let (_process, output) =
        input.run(&["-loglevel", "quiet"], &["-c", "copy", "-f", "framecrc"])?;
    let mut tick = 0.0;
    let mut ticks = 0.0_f64;
    // A line is `#tb 0: 1/1000`, or else a packet's stream, two time stamps, duration and more.
    for line in BufReader::new(output).lines().map_while(io::Result::ok) {
        let numbers = |text: &str| -> Vec<f64> {
            text.split([',', '/']).map_while(|part| part.trim().parse().ok()).collect()
        };
        match (line.strip_prefix("#tb 0:").map(numbers).as_deref(), &numbers(&line)[..]) {
            (Some([over, under]), _) => tick = over / under,
            (_, [_, decoded, shown, duration, ..]) => {
                ticks = ticks.max(decoded.max(*shown) + duration)
            }
            _ => {}
        }
    }
    Ok(ticks * tick)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_interlaced_film_has_a_frame_for_each_field() {
        let header = parse_stream_header("YUV4MPEG2 W720 H576 F25:1 It A16:15 Cmono\n").unwrap();
        assert_eq!((header.size, header.rate), ([720, 576], Hertz(50.0)));
        assert_eq!(header.pixel_aspect, 16.0 / 15.0);
    }

    #[test]
    fn what_a_header_leaves_unknown_takes_a_usual_value() {
        let header = parse_stream_header("YUV4MPEG2 W2 H2 F1000:1 Ip A0:0").unwrap();
        assert_eq!((header.rate, header.pixel_aspect), (USUAL_RATE, 1.0));
        assert_eq!(parse_stream_header("YUV4MPEG2 W2 H-2"), None);
    }

    #[test]
    fn the_length_is_the_containers_and_no_title_can_pass_for_it() {
        let log = "[info]     Duration: 09:00:00.00\n[info]   Duration: 01:01:02.50, start: 0.0";
        assert_eq!(stated_seconds(log), Some(3662.5));
        assert_eq!(stated_seconds("[info]   Duration: N/A, start: 0.0"), None);
    }
}
