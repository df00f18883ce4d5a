//! The ways in which a run can end.

use crate::syntax::diagnostic::Span;
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// Steps. A primitive's own work, such as walking a list, costs some too.
    pub fuel: u64,
    /// Bytes of live data.
    pub memory: usize,
    /// Frames of the continuation.
    pub depth: usize,
    /// Bytes printed.
    pub output: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            fuel: 500_000_000,
            memory: 512 << 20,
            depth: 10_000_000,
            output: 16 << 20,
        }
    }
}

impl Limits {
    pub fn with_fuel(fuel: u64) -> Self {
        Self {
            fuel,
            ..Self::default()
        }
    }
}

/// Which of the [`Limits`] was passed, or what the evaluator cannot do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Fuel,
    Memory,
    Depth,
    Output,
    /// What is not pure and in memory, or not imitated faithfully.
    Unsupported(&'static str),
}

impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match self {
            Self::Fuel => "fuel",
            Self::Memory => "memory",
            Self::Depth => "continuation depth",
            Self::Output => "output",
            Self::Unsupported(what) => what,
        })
    }
}

/// A whole run's value is its printed form, so that it can pass between threads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome<V = String> {
    Value(V),
    /// A failure that the types allow.
    Raised(Raised),
    /// A failure that the types rule out.
    Stuck(Stuck),
    OutOfFuel(Limit),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Raised {
    /// As Racket words it.
    pub message: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stuck {
    pub redex: Redex,
    /// The offending value, printed.
    pub value: String,
    /// As Racket words it.
    pub message: String,
    pub span: Span,
}

/// What could not take a step.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Redex {
    /// The primitive or struct operation of this name, on an argument outside its domain.
    Primitive(String),
    NotAProcedure,
    /// A procedure, on the wrong number of arguments.
    Arity,
    /// A context that received the wrong number of values.
    ResultArity,
    /// A form whose error was reported, or a variable that nothing binds.
    Invalid,
}

impl<V> Outcome<V> {
    pub fn map<W>(self, convert: impl FnOnce(V) -> W) -> Outcome<W> {
        match self {
            Self::Value(value) => Outcome::Value(convert(value)),
            Self::Raised(raised) => Outcome::Raised(raised),
            Self::Stuck(stuck) => Outcome::Stuck(stuck),
            Self::OutOfFuel(limit) => Outcome::OutOfFuel(limit),
        }
    }

    pub fn is_stuck(&self) -> bool {
        matches!(self, Self::Stuck(_))
    }
}

#[derive(Clone, Debug)]
pub struct Run {
    /// What `racket` would have written to its standard output.
    pub output: String,
    /// What the program wrote to its error port.
    pub error_output: String,
    pub outcome: Outcome,
    pub steps: u64,
    /// Whether the run depended on something that Racket leaves open, so that
    /// Racket's own output and outcome may differ.
    pub unpredictable: bool,
}
