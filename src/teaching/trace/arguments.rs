//! The words after an algorithm's name, sorted by flag and read as numbers, points and windows.

use super::numbers::{number, quantity, split};
use super::side_view;
use crate::geometry::{Pixel, Point, Point3, Rect};
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::{self, Named};

/// In the place of a flag's name: the values that belong to no flag.
pub(super) const MAIN: &str = "";

/// An algorithm's name, and the form of its arguments.
#[derive(Clone, Copy, Debug)]
pub(super) struct Usage {
    pub name: &'static str,
    pub form: &'static str,
}

impl Usage {
    /// `error`, with the right form as its hint.
    pub fn shown_in(self, error: Diagnostic) -> Diagnostic {
        error.hint(format!("the form is `beamrace trace {} {}`", self.name, self.form))
    }
}

/// A command line. It remembers the points that are read from it, so that they can be moved.
#[derive(Clone, Debug)]
pub(super) struct Arguments {
    pub usage: Usage,
    /// The quoted text that comes first, in a form that has one.
    pub text: String,
    /// The values of [`MAIN`], and of each flag that was given.
    groups: Vec<(&'static str, Vec<String>)>,
    pub handles: Vec<Handle>,
}

/// A given point, and the values that say where it is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Handle {
    pub at: Point,
    flag: &'static str,
    index: usize,
    is_whole: bool,
    meaning: Meaning,
}

/// What a handle's values are.
#[derive(Clone, Copy, Debug)]
enum Meaning {
    Place,
    /// The distance from this centre.
    Radius(Point),
    /// This point in space, which is seen from the side.
    Space(Point3),
}

impl Arguments {
    pub fn parse(usage: Usage, words: &[String]) -> Result<Self> {
        let mut groups = vec![(MAIN, Vec::new())];
        let (mut text, mut wanted) = (None, 0);
        for mut word in words.iter().map(String::as_str).filter(|&word| word != "--") {
            if word.starts_with("--") {
                let name;
                (name, word) = word.split_once('=').unwrap_or((word, ""));
                let flag;
                (flag, wanted) = find_flag(usage, name)?;
                if groups.iter().any(|group| group.0 == flag) {
                    return Err(Diagnostic::error(format!("`{flag}` is given twice")));
                }
                groups.push((flag, Vec::new()));
            } else if usage.form.starts_with('"') && text.is_none() {
                text = Some(word.to_owned());
                continue;
            }
            for value in split(word) {
                let group = if wanted > 0 { groups.len() - 1 } else { 0 };
                groups[group].1.push(value.to_owned());
                wanted = wanted.saturating_sub(1);
            }
            // A list in quotes is the whole list.
            if split(word).count() > 2 && wanted > usize::MAX / 2 {
                wanted = 0;
            }
        }
        Ok(Self { usage, text: text.unwrap_or_default(), groups, handles: Vec::new() })
    }

    pub fn has(&self, flag: &str) -> bool {
        self.values(flag).is_ok()
    }

    fn values(&self, flag: &str) -> Result<&[String]> {
        let group = self.groups.iter().find(|group| group.0 == flag);
        group.map(|g| &g.1[..]).ok_or_else(|| Diagnostic::error(format!("`{flag}` is missing")))
    }

    /// The values of `flag`, however many.
    pub fn numbers(&self, flag: &str) -> Result<Vec<f64>> {
        self.values(flag)?.iter().map(|word| number(word)).collect()
    }

    /// The values of `flag`, which must number `N`.
    pub fn exactly<const N: usize>(&self, flag: &str) -> Result<[f64; N]> {
        let numbers = self.numbers(flag)?;
        numbers.try_into().map_err(|_| self.miscount(flag, &format!("{N} numbers")))
    }

    /// The error for a flag that does not have the values that it `needs`.
    pub fn miscount(&self, flag: &str, needs: &str) -> Diagnostic {
        let subject = if flag == MAIN { self.usage.name } else { flag };
        let count = self.values(flag).map_or(0, <[_]>::len);
        Diagnostic::error(format!("`{subject}` needs {needs}, but has {count}"))
    }

    /// The value of a flag that names a choice, or the default if the flag is absent.
    pub fn choice<T: Named + Default>(&self, flag: &str) -> Result<T> {
        let Ok(words) = self.values(flag) else { return Ok(T::default()) };
        words.first().and_then(|word| T::from_name(word)).ok_or_else(|| {
            let choices = T::names().collect::<Vec<_>>().join(" or ");
            Diagnostic::error(format!("`{flag}` must be {choices}"))
        })
    }

    /// Points, at least `fewest` of them.
    pub fn points(&mut self, flag: &'static str, fewest: usize) -> Result<Vec<Point>> {
        let numbers = self.numbers(flag)?;
        if numbers.len() % 2 != 0 || numbers.len() < 2 * fewest {
            let needs = format!("an even count of numbers, {} or more", 2 * fewest);
            return Err(self.miscount(flag, &needs));
        }
        let points: Vec<_> = numbers.chunks(2).map(|xy| Point::new(xy[0], xy[1])).collect();
        self.handles.extend((0..).step_by(2).zip(&points).map(|(index, &at)| Handle {
            at,
            flag,
            index,
            is_whole: false,
            meaning: Meaning::Place,
        }));
        Ok(points)
    }

    /// Two points.
    pub fn segment(&mut self, flag: &'static str) -> Result<[Point; 2]> {
        self.exactly::<4>(flag)?;
        self.points(flag, 2).map(|ends| [ends[0], ends[1]])
    }

    /// A rectangle, from its bottom left and top right corners.
    pub fn window(&mut self, flag: &'static str) -> Result<Rect> {
        match self.segment(flag)? {
            [min, max] if min.x <= max.x && min.y <= max.y => Ok(Rect { min, max }),
            _ => Err(Diagnostic::error(format!("`{flag}` has a minimum above its maximum"))),
        }
    }

    /// Points with whole coordinates, at least `fewest` of them.
    pub fn pixels(&mut self, flag: &'static str, fewest: usize) -> Result<Vec<Pixel>> {
        let first = self.handles.len();
        self.points(flag, fewest)?;
        self.handles[first..].iter_mut().for_each(|handle| handle.is_whole = true);
        Ok(self.whole_numbers(flag)?.chunks(2).map(|xy| Pixel::new(xy[0], xy[1])).collect())
    }

    /// A circle's radius or an ellipse's two, and the centre that may follow.
    pub fn radii<const N: usize>(&mut self) -> Result<([i64; N], Pixel)> {
        let numbers = self.whole_numbers(MAIN)?;
        let (radii, centre) = match numbers.split_first_chunk::<N>() {
            Some((&radii, [])) => (radii, Pixel::default()),
            Some((&radii, &[x, y])) => (radii, Pixel::new(x, y)),
            _ => return Err(self.miscount(MAIN, &format!("{N} or {} numbers", N + 2))),
        };
        if radii.iter().any(|&radius| radius < 0) {
            return Err(Diagnostic::error("a radius cannot be negative"));
        }
        let middle: Point = centre.centre().cast();
        self.handles.extend((0..N).map(|index| {
            let [dx, dy] = [0, 1].map(|axis| if axis == index { radii[index] as f64 } else { 0.0 });
            let at = Point::new(middle.x + dx, middle.y + dy);
            Handle { at, flag: MAIN, index, is_whole: true, meaning: Meaning::Radius(middle) }
        }));
        Ok((radii, centre))
    }

    /// Points in space, at least one.
    pub fn points_in_space(&mut self, flag: &'static str) -> Result<Vec<Point3>> {
        let numbers = self.numbers(flag)?;
        let (points @ [_, ..], []) = numbers.as_chunks::<3>() else {
            return Err(self.miscount(flag, "three numbers for each point"));
        };
        let points: Vec<Point3> = points.iter().map(|&point| point.into()).collect();
        self.handles.extend((0..).step_by(3).zip(&points).map(|(index, &point)| Handle {
            at: side_view::seen(point),
            flag,
            index,
            is_whole: false,
            meaning: Meaning::Space(point),
        }));
        Ok(points)
    }

    /// One point in space.
    pub fn point_in_space(&mut self, flag: &'static str) -> Result<Point3> {
        self.exactly::<3>(flag)?;
        self.points_in_space(flag).map(|points| points[0])
    }

    /// The one value of `flag`, which may end in `unit` with or without a prefix, as `5us` does.
    pub fn quantity(&self, flag: &str, unit: &str) -> Result<f64> {
        let [word] = self.values(flag)? else { return Err(self.miscount(flag, "1 number")) };
        quantity(word, unit).ok_or_else(|| {
            Diagnostic::error(format!(
                "`{flag}` needs a number of {unit} up to 1e15, and not `{word}`"
            ))
        })
    }

    /// The same, for a quantity that must be above zero.
    pub fn positive(&self, flag: &str, unit: &str) -> Result<f64> {
        match self.quantity(flag, unit)? {
            value if value > 0.0 => Ok(value),
            _ => Err(Diagnostic::error(format!("`{flag}` must be above 0"))),
        }
    }

    /// The whole number from 1 to `most` that `flag` has, or the `default` if the flag is absent.
    pub fn count(&self, flag: &str, most: u8, default: u8) -> Result<u8> {
        if !self.has(flag) {
            return Ok(default);
        }
        match self.numbers(flag)?[..] {
            [count] if count.fract() == 0.0 && (1.0..=most.into()).contains(&count) => {
                Ok(count as u8)
            }
            _ => {
                Err(Diagnostic::error(format!("`{flag}` must be a whole number from 1 to {most}")))
            }
        }
    }

    /// Refuses values that belong to no flag, for an algorithm that takes none.
    pub fn refuse_main_values(&self) -> Result<()> {
        match self.values(MAIN)?.first() {
            Some(word) => Err(Diagnostic::error(format!("`{word}` was not expected"))),
            None => Ok(()),
        }
    }

    pub fn whole_numbers(&self, flag: &str) -> Result<Vec<i64>> {
        let whole = |word: &String| match number(word)? {
            value if value.fract() == 0.0 => Ok(value as i64),
            _ => Err(Diagnostic::error(format!("`{word}` is not a whole number of pixels"))),
        };
        self.values(flag)?.iter().map(whole).collect()
    }

    /// The same command line, with the point of one handle moved.
    pub fn moved(&self, handle: Handle, to: Point) -> Self {
        let values = match handle.meaning {
            Meaning::Place => vec![to.x, to.y],
            Meaning::Radius(centre) => vec![centre.distance(to)],
            Meaning::Space(point) => side_view::moved(point, to).into(),
        };
        let mut moved = Self { handles: Vec::new(), ..self.clone() };
        let words = moved.groups.iter_mut().filter(|group| group.0 == handle.flag);
        for (word, value) in words.flat_map(|group| &mut group.1[handle.index..]).zip(values) {
            *word = (if handle.is_whole { value.round() } else { value } + 0.0).to_string();
        }
        moved
    }
}

/// The flag as the algorithm's form spells it, and the number of values that it takes there.
fn find_flag(usage: Usage, name: &str) -> Result<(&'static str, usize)> {
    let words = usage.form.split([' ', '[', ']', '(', ')']);
    let words = words.filter(|&word| !word.is_empty() && word != "|");
    let mut from_flag = words.clone().skip_while(|&word| word != name);
    let Some(flag) = from_flag.next() else {
        let near = names::nearest(name, words.filter(|word| word.starts_with("--")));
        let advice = near.map_or(String::new(), |near| format!("; did you mean `{near}`?"));
        return Err(Diagnostic::error(format!("`{}` has no `{name}`{advice}", usage.name)));
    };
    let values: Vec<_> = from_flag.take_while(|word| !word.starts_with("--")).collect();
    let is_list = values.iter().any(|word| word.contains('…'));
    Ok((flag, if is_list { usize::MAX } else { values.len() }))
}
