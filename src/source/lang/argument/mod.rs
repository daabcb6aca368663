//! Typed arguments. A handler names the types that it wants, and gets their values when it runs.
//!
//! ```text
//! |args| args.run(|vm, (centre, Size(radius))| vm.add(circle(centre, radius)))
//! ```

mod kinds;

pub use kinds::{Positive, Size, Whole, finite, whole};

use super::code::{Address, Op, Register};
use super::compiler::Value;
use super::parser::Parser;
use super::source::{Span, excerpt};
use super::vm::Vm;
use crate::picture::Style;
use crate::support::diagnostic::Result;
use crate::support::names::advice;

/// What an argument can hold.
pub trait Data: Clone + Send + Sync + 'static {}
impl<T: Clone + Send + Sync + 'static> Data for T {}

type Compute<T> = Box<dyn Fn(&Vm) -> Result<T> + Send + Sync>;

/// An argument that has been read. Work on constants is done once, by the compiler.
pub enum Arg<T> {
    Constant(T),
    Computed(Compute<T>),
}

impl<T: Data> Arg<T> {
    fn computed(compute: impl Fn(&Vm) -> Result<T> + Send + Sync + 'static) -> Self {
        Self::Computed(Box::new(compute))
    }

    /// Its value now.
    pub fn get(&self, vm: &Vm) -> Result<T> {
        match self {
            Self::Constant(value) => Ok(value.clone()),
            Self::Computed(compute) => compute(vm),
        }
    }

    /// What `f` makes of it.
    pub fn map<U: Data>(self, f: impl Fn(T) -> U + Send + Sync + 'static) -> Arg<U> {
        match self {
            Self::Constant(value) => Arg::Constant(f(value)),
            Self::Computed(compute) => Arg::computed(move |vm| compute(vm).map(&f)),
        }
    }

    /// It and `other`, as a pair.
    pub fn and<U: Data>(self, other: Arg<U>) -> Arg<(T, U)> {
        match (self, other) {
            (Self::Constant(a), Arg::Constant(b)) => Arg::Constant((a, b)),
            (a, b) => Arg::computed(move |vm| Ok((a.get(vm)?, b.get(vm)?))),
        }
    }

    /// Many, as one list.
    pub fn all(args: Vec<Self>) -> Arg<Vec<T>> {
        let constant =
            |arg: &Self| if let Self::Constant(a) = arg { Some(a.clone()) } else { None };
        match args.iter().map(constant).collect() {
            Some(values) => Arg::Constant(values),
            None => Arg::computed(move |vm| args.iter().map(|arg| arg.get(vm)).collect()),
        }
    }
}

/// A type that can be read from a command's arguments.
pub trait Argument: Data {
    /// Takes it from the line.
    fn parse(args: &mut Parser) -> Result<Arg<Self>>;
}

/// An expression that is kept to be worked out many times, by [`Vm::evaluate`].
#[derive(Clone, Copy, Debug)]
pub struct Formula<const N: usize> {
    pub(super) entry: Address,
    pub(super) variables: [Register; N],
    pub(super) result: Register,
}

impl Parser<'_> {
    /// Takes the next argument, or several as a tuple.
    pub fn take<T: Argument>(&mut self) -> Result<Arg<T>> {
        T::parse(self)
    }

    /// Takes an argument if `keyword` comes next to announce it.
    pub fn after<T: Argument>(&mut self, keyword: &str) -> Result<Arg<Option<T>>> {
        Ok(if self.keyword(keyword) { self.take()?.map(Some) } else { Arg::Constant(None) })
    }

    /// Takes an argument and passes it through `check`, whose errors point at it.
    pub fn checked<T: Argument, U: Data>(
        &mut self,
        check: impl Fn(T) -> Result<U> + Send + Sync + 'static,
    ) -> Result<Arg<U>> {
        let (arg, span) = self.spanned(T::parse)?;
        self.check(arg, span, check)
    }

    /// Passes `arg` through `check`, whose errors point at `span`.
    pub fn check<T: Data, U: Data>(
        &self,
        arg: Arg<T>,
        span: Span,
        check: impl Fn(T) -> Result<U> + Send + Sync + 'static,
    ) -> Result<Arg<U>> {
        match arg {
            Arg::Constant(a) => check(a)
                .map(Arg::Constant)
                .map_err(|error| self.mind_commas(self.blame(error, span))),
            Arg::Computed(compute) => Ok(Arg::computed(move |vm| {
                check(compute(vm)?).map_err(|error| vm.blame(error, span))
            })),
        }
    }

    /// Takes the rest of the arguments, and emits `action` to be run on their values.
    pub fn run<T: Argument>(
        &mut self,
        action: impl Fn(&mut Vm, T) -> Result<()> + Send + Sync + 'static,
    ) -> Result<()> {
        let arg = self.take()?;
        self.emit(arg, action)
    }

    /// Emits `action`, to be run on the value of `arg`. Its errors point at the whole command.
    pub fn emit<T: Data>(
        &mut self,
        arg: Arg<T>,
        action: impl Fn(&mut Vm, T) -> Result<()> + Send + Sync + 'static,
    ) -> Result<()> {
        let action = move |vm: &mut Vm| action(vm, arg.get(vm)?);
        self.compiler.emit_action(Box::new(action), self.span());
        Ok(())
    }

    /// Takes the rest of the arguments, and emits a change of the current attributes.
    pub fn style<T: Argument>(&mut self, set: fn(&mut Style, T)) -> Result<()> {
        let arg = self.take()?;
        self.style_from(arg, set)
    }

    /// Emits a change of the current attributes, to the value of `arg`.
    pub fn style_from<T: Data>(&mut self, arg: Arg<T>, set: fn(&mut Style, T)) -> Result<()> {
        self.emit(arg, move |vm, value| {
            set(vm.canvas.style_mut(), value);
            Ok(())
        })
    }

    /// A value as an argument, which must turn out to be an ordinary number.
    pub fn number(&self, value: Value, span: Span) -> Result<Arg<f64>> {
        match value {
            Value::Constant(number) => self.check(Arg::Constant(number), span, finite),
            Value::Variable(register) | Value::Temporary(register) => {
                Ok(Arg::computed(move |vm| {
                    finite(vm.read(register)).map_err(|error| vm.blame(error, span))
                }))
            }
        }
    }

    /// Takes one of the names in `table`, if it is next.
    pub fn try_choice<T: Copy>(&mut self, table: &[(&str, T)]) -> Option<T> {
        let mut ahead = *self.skip_separators();
        let label = simplified(&ahead.label());
        let row = table.iter().find(|(name, _)| simplified(name) == label && ahead.at_break())?;
        self.cursor = ahead;
        Some(row.1)
    }

    /// Takes one of the names in `table`.
    pub fn choice<T: Copy>(&mut self, table: &[(&str, T)]) -> Result<T> {
        self.try_choice(table).ok_or_else(|| match { self.cursor }.label() {
            _ if self.cursor.at_end() => self.too_few(),
            _ if self.at_color() && self.cursor.offset() > self.name.end + 1 => self.too_many(),
            label => self.error_here(
                format!("`{}` does not take `{}`", self.quote(self.name), excerpt(&label)),
                advice(&label, table.iter().map(|row| row.0)),
            ),
        })
    }

    /// Takes an expression in which the names of `variables` stand for values that come later.
    pub fn formula<const N: usize>(
        &mut self,
        variables: [&str; N],
        is_spaced: bool,
    ) -> Result<Formula<N>> {
        let over = self.compiler.jump(self.name);
        let entry = self.compiler.label();
        let shadowed = variables.map(|name| (name, self.compiler.scope.locals.remove(name)));
        let variables = variables.map(|name| self.compiler.declare_local(name));
        let value = if is_spaced { self.expression(true) } else { self.value() };
        for (name, outer) in shadowed {
            self.compiler.scope.restore(name, outer);
        }
        let result = self.compiler.register(value?);
        self.compiler.emit(Op::Stop, self.name);
        self.compiler.land(over);
        Ok(Formula { entry, variables, result })
    }
}

/// Spellings of choices, and the ones that the tables use.
const SYNONYMS: [(&str, &str); 14] = [
    ("center", "centre"),
    ("mitre", "miter"),
    ("dash", "dashed"),
    ("dotted", "dot"),
    ("dotdash", "dashdot"),
    ("projecting", "square"),
    ("filled", "solid"),
    ("hatched", "hatch"),
    ("oddeven", "evenodd"),
    ("winding", "nonzero"),
    ("char", "character"),
    ("star", "asterisk"),
    ("baseline", "base"),
    ("supersampling", "supersample"),
];

/// A choice's name without its hyphens, or the job that ends it, as in `midpoint-line`.
fn simplified(name: &str) -> String {
    let job = ["-line", "-circle", "-fill"].iter().find_map(|job| name.strip_suffix(job));
    let name = job.filter(|&rest| rest != "scan").unwrap_or(name);
    let name = name.replace(['-', '_'], "").replace("colour", "color");
    SYNONYMS.iter().find(|row| row.0 == name).map_or(name, |row| row.1.into())
}
