//! The kinds of argument that many commands take: numbers in a range, points, switches and lists.

use super::{Arg, Argument, Data};
use crate::geometry::{Degrees, Point, Point3, Rect, Vector, Vector3};
use crate::source::lang::parser::Parser;
use crate::source::lang::source::excerpt;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::Named;

/// `number`, unless it is infinite or undefined.
pub fn finite(number: f64) -> Result<f64> {
    let (what, hint) = match number {
        _ if number.is_finite() => return Ok(number),
        _ if number.is_nan() => ("not a number", "look for 0/0 or the root of a negative number"),
        _ => ("infinite", "look for a division by zero, or a number that grows without end"),
    };
    Err(Diagnostic::error(format!("this value is {what}")).hint(hint))
}

/// A number that is not negative.
#[derive(Clone, Copy, Debug)]
pub struct Size(pub f64);

impl Size {
    pub fn new(number: f64) -> Result<Self> {
        if number >= 0.0 { Ok(Self(number)) } else { Err(out_of_range(number, "0 or more")) }
    }
}

/// A number above zero.
#[derive(Clone, Copy, Debug)]
pub struct Positive(pub f64);

/// A number from `MIN` to `MAX`, with its fraction dropped.
#[derive(Clone, Copy, Debug)]
pub struct Whole<const MIN: usize, const MAX: usize>(pub usize);

/// `number` without its fraction. One that falls just short of a whole number was meant to be it.
pub fn whole(number: f64) -> f64 {
    (number + 1e-9).floor()
}

fn out_of_range(number: f64, range: &str) -> Diagnostic {
    Diagnostic::error(format!(
        "this value must be {range}, but it is {}",
        excerpt(&number.to_string())
    ))
}

impl Argument for f64 {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        let (value, span) = args.spanned(Parser::quantity)?;
        args.number(value, span)
    }
}

impl Argument for Size {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        args.checked(Self::new)
    }
}

impl Argument for Positive {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        args.checked(|a| if a > 0.0 { Ok(Self(a)) } else { Err(out_of_range(a, "above 0")) })
    }
}

impl<const MIN: usize, const MAX: usize> Argument for Whole<MIN, MAX> {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        args.checked(|a| match (MIN as f64..=MAX as f64).contains(&whole(a)) {
            true => Ok(Self(whole(a) as usize)),
            false => Err(out_of_range(a, &format!("from {MIN} to {MAX}"))),
        })
    }
}

/// `on`, `off` or a condition. With no argument it is on.
impl Argument for bool {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        match args.try_choice(&[("on", true), ("off", false), ("yes", true), ("no", false)]) {
            None if args.has_value() => Ok(args.take()?.map(|number: f64| number != 0.0)),
            word => Ok(Arg::Constant(word.unwrap_or(true))),
        }
    }
}

impl<T: Named + Data> Argument for T {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        args.choice(T::NAMES).map(Arg::Constant)
    }
}

/// An argument that may be left out.
impl<T: Argument> Argument for Option<T> {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        Ok(if args.has_value() { args.take()?.map(Some) } else { Arg::Constant(None) })
    }
}

/// As many as there are, and at least one.
impl<T: Argument> Argument for Vec<T> {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        let mut list = vec![args.take()?];
        while args.has_value() {
            list.push(args.take()?);
        }
        Ok(Arg::all(list))
    }
}

impl<A: Argument, B: Argument> Argument for (A, B) {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        Ok(args.take()?.and(args.take()?))
    }
}

impl Argument for () {
    fn parse(_: &mut Parser) -> Result<Arg<Self>> {
        Ok(Arg::Constant(()))
    }
}

impl Argument for Degrees {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        let (angle, span) = args.spanned(f64::parse)?;
        args.check_degrees(span);
        Ok(angle.map(Degrees))
    }
}

impl Argument for Point {
    fn parse(args: &mut Parser) -> Result<Arg<Self>> {
        let (pair, span) = args.spanned(Parser::take)?;
        args.has_point = true;
        args.check_pairing(span);
        Ok(pair.map(|(x, y)| Point::new(x, y)))
    }
}

/// Declares types that are read as other types, then converted.
macro_rules! read_as {
    ($(<$($generic:ident: $bound:path),*> $type:ty = $convert:expr;)+) => {$(
        impl<$($generic: $bound),*> Argument for $type {
            fn parse(args: &mut Parser) -> Result<Arg<Self>> {
                Ok(args.take()?.map($convert))
            }
        }
    )+};
}

read_as! {
    <A: Argument, B: Argument, C: Argument> (A, B, C) = |(a, (b, c))| (a, b, c);
    <A: Argument, B: Argument, C: Argument, D: Argument> (A, B, C, D) = |((a, b), (c, d))| (a, b, c, d);
    <> Vector = |(x, y)| Vector::new(x, y);
    <> Point3 = |(x, y, z)| Point3::new(x, y, z);
    <> Vector3 = |(x, y, z)| Vector3::new(x, y, z);
    <> Rect = |(x0, y0, x1, y1)| Rect::new(x0, y0, x1, y1);
}
