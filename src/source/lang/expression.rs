//! Expressions, read by precedence climbing. A chain of operators is a loop, not a recursion.

use super::arithmetic::Arithmetic;
use super::code::Test;
use super::compiler::{Compiler, Value};
use super::parser::Parser;
use super::source::Span;
use super::{colors, functions};
use crate::picture::Rgb;
use crate::support::diagnostic::Result;
use crate::support::limits;

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Level {
    Whole,
    Or,
    And,
    Comparison,
    Sum,
    Product,
    Power,
}

#[derive(Clone, Copy)]
enum Operator {
    /// `or` and `and`, with the truth of the left side that settles the result.
    Logic(bool),
    Arithmetic(Arithmetic),
    Comparison(Test),
    Function(fn(f64, f64) -> f64),
}

/// The spellings of each operator. One that begins another comes after it.
const OPERATORS: [(&[&str], Level, Operator); 14] = [
    (&["^", "**"], Level::Power, Operator::Function(functions::power)),
    (&["+"], Level::Sum, Operator::Arithmetic(Arithmetic::Add)),
    (&["-"], Level::Sum, Operator::Arithmetic(Arithmetic::Subtract)),
    (&["*"], Level::Product, Operator::Arithmetic(Arithmetic::Multiply)),
    (&["/"], Level::Product, Operator::Arithmetic(Arithmetic::Divide)),
    (&["%", "mod"], Level::Product, Operator::Function(functions::modulo)),
    (&["==", "="], Level::Comparison, Operator::Comparison(Test::EQUAL)),
    (&["!=", "<>", "≠"], Level::Comparison, Operator::Comparison(Test::UNEQUAL)),
    (&["<=", "≤"], Level::Comparison, Operator::Comparison(Test::AT_MOST)),
    (&[">=", "≥"], Level::Comparison, Operator::Comparison(Test::AT_LEAST)),
    (&["<"], Level::Comparison, Operator::Comparison(Test::LESS)),
    (&[">"], Level::Comparison, Operator::Comparison(Test::GREATER)),
    (&["and", "&&"], Level::And, Operator::Logic(false)),
    (&["or", "||"], Level::Or, Operator::Logic(true)),
];

type Apply = fn(&mut Compiler, Value, Span) -> Value;

const ZERO: Value = Value::Constant(0.0);
const NOT: Apply = |compiler, a, span| compiler.compare(Test::EQUAL, a, ZERO, span);

/// The operators that stand before a value, each with the loosest level that it does not take in.
const SIGNS: [(&str, Level, Apply); 5] = [
    ("-", Level::Product, |compiler, a, span| {
        compiler.arithmetic(Arithmetic::Subtract, ZERO, a, span)
    }),
    ("+", Level::Product, |_, a, _| a),
    ("√", Level::Product, |compiler, a, span| compiler.unary(f64::sqrt, a, span)),
    ("!", Level::Product, NOT),
    ("not", Level::And, NOT),
];

impl Parser<'_> {
    /// Takes an expression. Unless it `is_spaced`, a space outside brackets ends it.
    pub fn expression(&mut self, is_spaced: bool) -> Result<Value> {
        let outer = std::mem::replace(&mut self.is_spaced, is_spaced);
        let value = self.binding_tighter_than(Level::Whole);
        self.is_spaced = outer;
        value
    }

    fn gap(&mut self) {
        if self.is_spaced {
            self.cursor.skip_spaces();
        }
    }

    /// Takes the next operator, if it binds more tightly than `level`.
    fn operator(&mut self, level: Level) -> Option<(Level, Operator)> {
        let mut ahead = self.cursor;
        if self.is_spaced {
            ahead.skip_spaces();
        }
        if ahead.at_break() {
            return None;
        }
        let row = OPERATORS.iter().find(|row| row.0.iter().any(|sign| ahead.eat_symbol(sign)))?;
        (row.1 > level).then(|| {
            self.cursor = ahead;
            (row.1, row.2)
        })
    }

    fn binding_tighter_than(&mut self, level: Level) -> Result<Value> {
        self.gap();
        let start = self.cursor.offset();
        let mut left = self.signed()?;
        // The right side of the latest comparison, for `0 < x < 1`.
        let mut compared = None;
        while let Some((own, operator)) = self.operator(level) {
            let span = self.cursor.since(start);
            left = match operator {
                Operator::Logic(settles) => self.logic(left, own, settles, span)?,
                Operator::Arithmetic(operation) => {
                    let right = self.binding_tighter_than(own)?;
                    self.compiler.arithmetic(operation, left, right, span)
                }
                Operator::Function(f) if own == Level::Power => {
                    let right =
                        self.nested(|parser| parser.binding_tighter_than(Level::Product))?;
                    self.compiler.binary(f, left, right, span)
                }
                Operator::Function(f) => {
                    let right = self.binding_tighter_than(own)?;
                    self.compiler.binary(f, left, right, span)
                }
                Operator::Comparison(test) => {
                    let right = self.binding_tighter_than(own)?;
                    match compared.replace(right) {
                        Some(middle) => {
                            let next = self.compiler.compare(test, middle, right, span);
                            self.compiler.arithmetic(Arithmetic::Multiply, left, next, span)
                        }
                        None => self.compiler.compare(test, left, right, span),
                    }
                }
            };
        }
        Ok(left)
    }

    /// The right side is computed only if the left side does not settle the result.
    fn logic(&mut self, left: Value, level: Level, settles: bool, span: Span) -> Result<Value> {
        let to = self.compiler.temporary();
        let skip = self.compiler.jump_if(left, settles, span);
        let right = self.binding_tighter_than(level)?;
        let truth = self.compiler.truth(right, span);
        self.compiler.assign(to, truth, span);
        let done = self.compiler.jump(span);
        self.compiler.land(skip);
        self.compiler.assign(to, Value::Constant(settles.into()), span);
        self.compiler.land(done);
        Ok(Value::Variable(to))
    }

    /// Runs `read` one level deeper. This is the only way that the parser recurses without bound.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth >= limits::NESTING {
            let message = format!("brackets and signs are nested more than {} deep", self.depth);
            return Err(self.error_here(message, "work out a part first, with `let`"));
        }
        self.depth += 1;
        let value = read(self);
        self.depth -= 1;
        value
    }

    fn signed(&mut self) -> Result<Value> {
        if self.at_stray_operator() && !self.is_spaced {
            return Err(self.unexpected());
        }
        let start = self.cursor.offset();
        let Some(&(_, level, apply)) = SIGNS.iter().find(|row| self.cursor.eat_symbol(row.0))
        else {
            return self.with_suffix();
        };
        let value = self.nested(|parser| parser.binding_tighter_than(level))?;
        Ok(apply(self.compiler, value, self.cursor.since(start)))
    }

    fn with_suffix(&mut self) -> Result<Value> {
        let start = self.cursor.offset();
        let value = self.operand()?;
        self.compiler.grow(if let Value::Constant(_) = value { 1 } else { 3 })?;
        let f: fn(f64) -> f64 = match self.cursor.peek() {
            Some('²') => |a| a * a,
            Some('³') => |a| a * a * a,
            Some('°') => |a| a,
            _ => return Ok(value),
        };
        self.cursor.bump();
        Ok(self.compiler.unary(f, value, self.cursor.since(start)))
    }

    fn operand(&mut self) -> Result<Value> {
        let start = self.cursor.offset();
        if let Some(number) = self.cursor.number() {
            Ok(Value::Constant(number))
        } else if let Some(name) = self.cursor.word() {
            self.named(&name, self.cursor.since(start))
        } else if self.cursor.eat("(") {
            self.enclosed(")")
        } else if let Some(hex) = self.cursor.hex_color() {
            Ok(Value::Constant(colors::pack(Rgb::from_hex(hex))))
        } else if matches!(self.cursor.peek(), Some('"' | '\'')) {
            self.string_value()
        } else {
            Err(self.unexpected())
        }
    }

    /// Takes an expression that stands within brackets.
    pub fn inner(&mut self) -> Result<Value> {
        self.nested(|parser| parser.expression(true))
    }

    /// Takes an expression and the bracket that closes it.
    pub fn enclosed(&mut self, bracket: &str) -> Result<Value> {
        let value = self.inner()?;
        self.close(bracket)?;
        Ok(value)
    }

    pub fn close(&mut self, bracket: &str) -> Result<()> {
        match self.cursor.skip_spaces().eat(bracket) {
            true => Ok(()),
            false if self.cursor.at_end() => {
                Err(self.error_here("a bracket is never closed", format!("add `{bracket}`")))
            }
            false if self.cursor.peek() == Some(',') => Err(self.mind_commas(self.error_here(
                "only one value can stand in these brackets",
                "a point is two values: keep its x and y apart",
            ))),
            false => Err(self.error_here(
                format!("expected an operator or `{bracket}`"),
                "write a product as 2*x, and a point as (x, y)",
            )),
        }
    }

    /// Takes expressions with commas between them, and the bracket that closes them.
    pub fn list(&mut self, bracket: &str) -> Result<Vec<Value>> {
        let mut values = Vec::new();
        while !self.cursor.skip_spaces().eat(bracket) {
            values.push(self.inner()?);
            if !self.cursor.skip_spaces().eat(",") {
                self.close(bracket)?;
                break;
            }
        }
        Ok(values)
    }
}
