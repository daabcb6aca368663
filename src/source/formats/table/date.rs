//! Dates and times of day, as places along an axis. The axis shows the file's own words for them.

/// Which of a date's first three numbers are its year, month and day.
const ORDERS: [[usize; 3]; 3] = [[0, 1, 2], [2, 1, 0], [2, 0, 1]];
const DAY: f64 = 86_400.0;
const MONTHS: [&str; 12] =
    ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];

pub fn is_moment(label: &str) -> bool {
    ORDERS.into_iter().any(|order| moment(label, order).is_some())
}

/// The seconds from the first date to each, if the labels are dates or times that run one way.
/// A stray label among them, such as a footer, gives NaN.
///
/// `01/02/2024` may be either day. The order that gives the shorter span is taken, since the
/// twelve days that can be misread are then side by side and not a month apart.
pub fn seconds(labels: &[String]) -> Option<Vec<f64>> {
    let count = labels.iter().filter(|label| is_moment(label)).count();
    let in_order = |order: [usize; 3]| {
        let moments: Vec<_> = labels.iter().map(|label| moment(label, order)).collect();
        let known = || moments.iter().flatten();
        let first = known().next()?;
        let span = (known().next_back()? - first).abs();
        let runs_one_way = span > 0.0 && (known().is_sorted() || known().rev().is_sorted());
        let seconds = moments.iter().map(|moment| moment.map_or(f64::NAN, |it| it - first));
        (runs_one_way && known().count() == count).then(|| (span, seconds.collect()))
    };
    let readings = ORDERS.into_iter().filter(|_| 2 * count > labels.len()).filter_map(in_order);
    readings.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, seconds)| seconds)
}

/// Reads a date, a time of day, or the one and then the other.
fn moment(label: &str, order: [usize; 3]) -> Option<f64> {
    let Some(colon) = label.find(':') else { return Some(day(label, order)? * DAY) };
    match label[..colon].rfind([' ', 'T']) {
        Some(gap) => Some(day(&label[..gap], order)? * DAY + time_of_day(&label[gap + 1..])?),
        None => time_of_day(label),
    }
}

/// The number of a day in the Gregorian calendar.
fn day(date: &str, order: [usize; 3]) -> Option<f64> {
    let mut words = date.split(['-', '/', '.', ' ', ',']).filter(|word| !word.is_empty());
    let parts = [words.next()?, words.next()?, words.next().filter(|_| words.next().is_none())?];
    let [year, month, day] = order.map(|place| parts[place]);
    let number = |word: &str| word.parse::<u16>().ok().map(i32::from);
    let is_named =
        |name: &&str| month.get(..3).is_some_and(|start| start.eq_ignore_ascii_case(name));
    let month = number(month).or_else(|| Some(MONTHS.iter().position(is_named)? as i32 + 1))?;
    let [year, day] = [number(year)?, number(day)?];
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
