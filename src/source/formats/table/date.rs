//! Dates and times of day, as places along an axis. The axis shows the file's own words for them.

/// Which of a date's first three numbers are its year, month and day.
const ORDERS: [[usize; 3]; 3] = [[0, 1, 2], [2, 1, 0], [2, 0, 1]];
const DAY: f64 = 86_400.0;

/// The seconds from the first label to each, if all are dates or times that run one way.
///
/// `01/02/2024` may be either day. The order that gives the shorter span is taken, since the
/// twelve days that can be misread are then side by side and not a month apart.
pub fn seconds(labels: &[String]) -> Option<Vec<f64>> {
    let in_order = |order: [usize; 3]| {
        let moments: Vec<f64> =
            labels.iter().map(|label| moment(label, order)).collect::<Option<_>>()?;
        let seconds: Vec<f64> = moments.iter().map(|moment| moment - moments[0]).collect();
        let runs_one_way = seconds.is_sorted() || seconds.iter().rev().is_sorted();
        (runs_one_way && *seconds.last()? != 0.0).then_some(seconds)
    };
    let span = |seconds: &[f64]| seconds[seconds.len() - 1].abs();
    ORDERS.into_iter().filter_map(in_order).min_by(|a, b| span(a).total_cmp(&span(b)))
}

/// Reads a date, a time of day, or the one and then the other.
fn moment(label: &str, order: [usize; 3]) -> Option<f64> {
    match label.split_once([' ', 'T']).filter(|(date, _)| !date.contains(':')) {
        Some((date, time)) => Some(day(date, order)? * DAY + time_of_day(time)?),
        None if label.contains(':') => time_of_day(label),
        None => Some(day(label, order)? * DAY),
    }
}

/// The number of a day in the Gregorian calendar.
fn day(date: &str, order: [usize; 3]) -> Option<f64> {
    let numbers: Vec<u16> =
        date.split(['-', '/', '.']).map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let numbers: [u16; 3] = numbers.try_into().ok()?;
    let [year, month, day] = order.map(|place| i32::from(numbers[place]));
    // A year that starts in March has its leap day last, and five months in every 153 days.
    let years = year + 400 - i32::from(month < 3);
    let months = (month + 9) % 12;
    let days = 365 * years + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day;
    ((1..=12).contains(&month) && (1..=31).contains(&day)).then_some(days.into())
}

/// Seconds since midnight. A time zone is passed over.
fn time_of_day(time: &str) -> Option<f64> {
    let time = time.trim().to_lowercase().replace(',', ".");
    let clock = time.split(['z', '+', '-', 'a', 'p', ' ']).next()?;
    let parts: Vec<f64> = clock.split(':').map(|part| part.parse().ok()).collect::<Option<_>>()?;
    let (hours, minutes, seconds) = match parts[..] {
        [hours, minutes] => (hours, minutes, 0.0),
        [hours, minutes, seconds] => (hours, minutes, seconds),
        _ => return None,
    };
    let hours = match time.get(time.len().saturating_sub(2)..) {
        Some("am") => hours % 12.0,
        Some("pm") => hours % 12.0 + 12.0,
        _ => hours,
    };
    Some(3600.0 * hours + 60.0 * minutes + seconds).filter(|seconds| seconds.abs() < 1e12)
}
