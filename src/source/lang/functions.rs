//! The built-in functions and variables, as one table.

use std::f64::consts::PI;

use super::arithmetic::Arithmetic;
use super::code::{FRAME, Op, PICKED, Register, Sequence, TIME, Wave};
use super::compiler::Value;
use super::hints::{DECIMAL_COMMA, is_like_a_decimal_comma};
use super::parser::Parser;
use super::program::Dependencies;
use super::source::{Span, excerpt};
use super::vm::Vm;
use super::{colors, inquiry, sine};
use crate::geometry::Point;
use crate::picture::Rgb;
use crate::support::diagnostic::{Diagnostic, Result};
use crate::support::names::advice;

/// A built-in function, or a variable if its usage has no brackets.
pub struct Function {
    pub name: &'static str,
    pub usage: &'static str,
    pub summary: &'static str,
    kind: Kind,
}

#[derive(Clone, Copy)]
enum Kind {
    Constant(f64),
    /// A register that the virtual machine fills, and the note that the program depends on it.
    Given(Register, fn(&mut Dependencies)),
    Mouse(fn(&Vm) -> f64),
    /// It looks at the picture so far, at a point.
    AtPoint(fn(&mut Vm, Point) -> Result<f64>),
    Random(Sequence),
    Circular(Wave),
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
    /// Two arguments or more, taken in pairs.
    Fold(fn(f64, f64) -> f64),
    Ternary(fn(f64, f64, f64) -> f64),
    /// It reads its arguments for itself.
    Special(fn(&mut Parser) -> Result<Value>),
}
use Kind::*;

const fn row(
    name: &'static str,
    usage: &'static str,
    summary: &'static str,
    kind: Kind,
) -> Function {
    Function { name, usage, summary, kind }
}

/// A later addition must have brackets: a bare name could capture a procedure's variable.
#[rustfmt::skip]
pub const FUNCTIONS: &[Function] = &[
    row("t", "t", "emulated time, in seconds", Given(TIME, |depends_on| depends_on.time = true)),
    row("frame", "frame", "floor(t × 60)", Given(FRAME, |depends_on| depends_on.frame = true)),
    row("mousex", "mousex", "the mouse's x, in world coordinates", Mouse(|vm| vm.mouse().x)),
    row("mousey", "mousey", "the mouse's y, in world coordinates", Mouse(|vm| vm.mouse().y)),
    row("picked", "picked", "the `pick` number of what the light pen sees, or 0", Given(PICKED, |depends_on| (depends_on.input, depends_on.light_pen) = (true, true))),
    row("pi", "pi", "π", Constant(PI)),
    row("true", "true", "1", Constant(1.0)),
    row("false", "false", "0", Constant(0.0)),
    row("key", "key(\"a\")", "1 while a key is down: a letter, `left`, `right`, `up`, `down` or `enter`", Special(key)),
    row("rand", "rand([[low,] high])", "a random number from 0 to 1, or in a range; the same sequence in every picture", Random(Sequence::Steady)),
    row("noise", "noise([[low,] high])", "the same, with a new sequence for each picture", Random(Sequence::Fresh)),
    row("inquire", "inquire(NAME)", "a current value", Special(inquiry::inquire)),
    row("getpixel", "getpixel(x, y)", "the colour drawn so far at a point of the raster, or −1 off the screen", AtPoint(Vm::get_pixel)),
    row("len", "len(ARRAY)", "how many numbers an array has", Special(len)),
    row("sin", "sin(A)", "the sine of degrees", Circular(Wave::Sine)),
    row("cos", "cos(A)", "the cosine", Circular(Wave::Cosine)),
    row("tan", "tan(A)", "the tangent", Unary(sine::tan)),
    row("asin", "asin(x)", "the angle with this sine", Unary(|x| x.asin().to_degrees())),
    row("acos", "acos(x)", "the angle with this cosine", Unary(|x| x.acos().to_degrees())),
    row("atan", "atan(x)", "the angle with this tangent", Unary(|x| x.atan().to_degrees())),
    row("atan2", "atan2(y, x)", "the direction of (x, y), from −180 to 180", Binary(|y, x| y.atan2(x).to_degrees())),
    row("degrees", "degrees(x)", "radians as degrees", Unary(f64::to_degrees)),
    row("radians", "radians(A)", "degrees as radians", Unary(f64::to_radians)),
    row("sqrt", "sqrt(x)", "the square root", Unary(f64::sqrt)),
    row("hypot", "hypot(x, y, …)", "the length of a vector", Fold(f64::hypot)),
    row("pow", "pow(x, y)", "x ^ y", Binary(power)),
    row("exp", "exp(x)", "e ^ x", Unary(f64::exp)),
    row("log", "log(x)", "the natural logarithm, also `ln`", Unary(f64::ln)),
    row("log2", "log2(x)", "the logarithm to base 2", Unary(f64::log2)),
    row("log10", "log10(x)", "the logarithm to base 10", Unary(f64::log10)),
    row("sinh", "sinh(x)", "the hyperbolic sine", Unary(f64::sinh)),
    row("cosh", "cosh(x)", "the hyperbolic cosine", Unary(f64::cosh)),
    row("tanh", "tanh(x)", "the hyperbolic tangent", Unary(f64::tanh)),
    row("abs", "abs(x)", "x without its sign", Unary(f64::abs)),
    row("sign", "sign(x)", "−1, 0 or 1", Unary(|x| if x == 0.0 { 0.0 } else { x.signum() })),
    row("floor", "floor(x)", "rounded down", Unary(f64::floor)),
    row("ceil", "ceil(x)", "rounded up", Unary(f64::ceil)),
    row("round", "round(x)", "the nearest whole number; halves go away from 0", Unary(f64::round)),
    row("int", "int(x)", "rounded toward 0", Unary(f64::trunc)),
    row("fract", "fract(x)", "x − floor(x)", Unary(|x| x - x.floor())),
    row("mod", "mod(x, y)", "x % y, which has the sign of y", Binary(modulo)),
    row("min", "min(x, y, …)", "the least", Fold(f64::min)),
    row("max", "max(x, y, …)", "the greatest", Fold(f64::max)),
    row("clamp", "clamp(x, low, high)", "x, held within a range", Ternary(|x, low, high| x.max(low).min(high))),
    row("lerp", "lerp(a, b, u)", "a + (b − a) × u", Ternary(|a, b, u| a + (b - a) * u)),
    row("if", "if(CONDITION, a, b)", "a if the condition holds, or else b", Special(choose)),
    row("rgb", "rgb(r, g, b)", "a colour, from levels of 0 to 1", Ternary(|r, g, b| colors::pack(Rgb([r as f32, g as f32, b as f32])))),
    row("hsv", "hsv(hue, s, v)", "a colour, from degrees, saturation and value", Ternary(colors::hsv)),
];

const ALIASES: [(&str, &str); 8] = [
    ("π", "pi"),
    ("ln", "log"),
    ("random", "rand"),
    ("trunc", "int"),
    ("frac", "fract"),
    ("sgn", "sign"),
    ("mix", "lerp"),
    ("enquire", "inquire"),
];

pub fn find(name: &str) -> Option<&'static Function> {
    let name = ALIASES.iter().find(|row| row.0 == name).map_or(name, |row| row.1);
    FUNCTIONS.iter().find(|function| function.name == name)
}

pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    FUNCTIONS.iter().map(|function| function.name)
}

pub fn is_variable(name: &str) -> bool {
    find(name).is_some_and(Function::is_variable)
}

pub fn power(x: f64, y: f64) -> f64 {
    if y == 2.0 { x * x } else { x.powf(y) }
}

pub fn modulo(x: f64, y: f64) -> f64 {
    x - y * (x / y).floor()
}

impl Function {
    pub fn is_variable(&self) -> bool {
        self.name == self.usage
    }

    pub fn misuse(&self) -> Diagnostic {
        Diagnostic::error(format!("`{}` is used as `{}`", self.name, self.usage))
            .hint(format!("it gives {}", self.summary))
    }

    /// Reads its arguments, which start at the cursor, and the closing bracket.
    pub fn call(&self, parser: &mut Parser, name: Span) -> Result<Value> {
        if let Special(read) = self.kind {
            parser.cursor.skip_spaces();
            let value = read(parser)?;
            return parser.close(")").map(|()| value);
        }
        let values = parser.list(")")?;
        let span = parser.cursor.since(name.start);
        if self.usage.ends_with("(A)") {
            parser.check_degrees(span);
        }
        if self.name == "rgb" {
            let written = values.iter().filter_map(|value| value.constant());
            colors::check_levels(written).map_err(|error| parser.blame(error, span))?;
        }
        self.apply(parser, &values, span)
    }

    pub fn apply(&self, parser: &mut Parser, values: &[Value], span: Span) -> Result<Value> {
        let compiler = &mut *parser.compiler;
        Ok(match (self.kind, values) {
            (Constant(number), []) => Value::Constant(number),
            (Given(register, note), []) => {
                note(&mut compiler.program.depends_on);
                Value::Variable(register)
            }
            (Mouse(read), []) => {
                compiler.program.depends_on.input = true;
                parser.query(span, read)
            }
            (AtPoint(read), &[x, y]) => {
                let [x, y] = [x, y].map(|value| compiler.register(value));
                let to = compiler.temporary();
                let action = move |vm: &mut Vm| {
                    let value = read(vm, Point::new(vm.read(x), vm.read(y)));
                    value.map(|value| vm.write(to, value))
                };
                compiler.emit_action(Box::new(action), span);
                Value::Temporary(to)
            }
            (Random(sequence), [] | [_] | [_, _]) => random(parser, sequence, values, span),
            (Circular(wave), &[angle]) => compiler.wave(wave, angle, span),
            (Unary(f), &[a]) => compiler.unary(f, a, span),
            (Binary(f), &[a, b]) => compiler.binary(f, a, b, span),
            (Fold(f), [first, rest @ ..]) if !rest.is_empty() => {
                rest.iter().fold(*first, |a, &b| compiler.binary(f, a, b, span))
            }
            (Ternary(f), &[Value::Constant(a), Value::Constant(b), Value::Constant(c)]) => {
                Value::Constant(f(a, b, c))
            }
            (Ternary(f), &[a, b, c]) => {
                let [a, b, c] = [a, b, c].map(|value| compiler.register(value));
                parser.query(span, move |vm| f(vm.read(a), vm.read(b), vm.read(c)))
            }
            _ if parser.quote(span).as_bytes().windows(3).any(is_like_a_decimal_comma) => {
                return Err(parser.blame(self.misuse().hint(DECIMAL_COMMA), span));
            }
            _ => return Err(parser.blame(self.misuse(), span)),
        })
    }
}

impl Parser<'_> {
    /// Emits what asks the running virtual machine for a value.
    pub fn query(
        &mut self,
        span: Span,
        query: impl Fn(&Vm) -> f64 + Send + Sync + 'static,
    ) -> Value {
        let to = self.compiler.temporary();
        let action = move |vm: &mut Vm| {
            vm.write(to, query(vm));
            Ok(())
        };
        self.compiler.emit_action(Box::new(action), span);
        Value::Temporary(to)
    }
}

fn random(parser: &mut Parser, sequence: Sequence, range: &[Value], span: Span) -> Value {
    let compiler = &mut *parser.compiler;
    let is_fresh = matches!(sequence, Sequence::Fresh);
    compiler.program.depends_on.time |= is_fresh;
    let sequence = if is_fresh { sequence } else { parser.sequence };
    let unit = compiler.compute(|to| Op::Random { to, sequence }, span);
    match *range {
        [high] => compiler.arithmetic(Arithmetic::Multiply, unit, high, span),
        [low, high] => {
            // `low` is read twice, so neither reading may rewrite what computes it.
            let low =
                if let Value::Temporary(register) = low { Value::Variable(register) } else { low };
            let width = compiler.arithmetic(Arithmetic::Subtract, high, low, span);
            let above = compiler.arithmetic(Arithmetic::Multiply, unit, width, span);
            compiler.arithmetic(Arithmetic::Add, low, above, span)
        }
        _ => unit,
    }
}

fn key(parser: &mut Parser) -> Result<Value> {
    const NAMED: [&str; 5] = ["left", "right", "up", "down", "enter"];
    let start = parser.cursor.offset();
    let name = parser.cursor.quoted().map(|inside| inside.rest().to_lowercase());
    let name = name.unwrap_or_else(|| parser.cursor.label()).replace("return", "enter");
    let span = parser.cursor.since(start);
    match name.as_bytes() {
        [b'a'..=b'z'] => {}
        _ if NAMED.contains(&&*name) => {}
        [_] | b"space" | b"esc" | b"escape" => {
            let warning = Diagnostic::warning("this key belongs to the window, so it reads as 0");
            parser.warn(warning.hint("use a letter, an arrow or `enter`"), span);
            return Ok(Value::Constant(0.0));
        }
        _ => {
            let error = Diagnostic::error(format!("`{}` is not a key", excerpt(&name)));
            let known = NAMED.into_iter().chain(["a to z"]);
            return Err(parser.blame(error.hint(advice(&name, known)), span));
        }
    }
    let program = &mut parser.compiler.program;
    program.depends_on.input = true;
    if !program.keys.contains(&name) {
        program.keys.push(name.clone());
    }
    Ok(parser.query(span, move |vm| f64::from(vm.input.keys.contains(&name))))
}

/// Only the chosen value is worked out, so that a function may call itself in the other.
fn choose(parser: &mut Parser) -> Result<Value> {
    let (span, to) = (parser.cursor.next_span(), parser.compiler.temporary());
    let argument = |parser: &mut Parser, is_last: bool| {
        let value = parser.inner()?;
        match parser.cursor.skip_spaces().eat(",") == is_last {
            true => {
                Err(parser.error_here("`if` takes three values", "write `if(CONDITION, a, b)`"))
            }
            false => Ok(value),
        }
    };
    let condition = argument(parser, false)?;
    let otherwise = parser.compiler.jump_if(condition, false, span);
    let first = argument(parser, false)?;
    parser.compiler.assign(to, first, span);
    let done = parser.compiler.jump(span);
    parser.compiler.land(otherwise);
    let second = argument(parser, true)?;
    parser.compiler.assign(to, second, span);
    parser.compiler.land(done);
    Ok(Value::Variable(to))
}

fn len(parser: &mut Parser) -> Result<Value> {
    let span = parser.cursor.next_span();
    let name = parser.cursor.word().ok_or_else(|| parser.unexpected())?;
    let array = parser.compiler.use_global(&format!("{name}[]"), span)?;
    Ok(parser.query(span, move |vm| vm.arrays[array as usize].len() as f64))
}
