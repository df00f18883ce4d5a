//! The three answers of a relation, and their connectives.

use crate::calculus::{Object, Printer, Prop, Type};
use crate::eval::Value;
use std::fmt;

pub enum Answer {
    /// It holds on the samples. If it is `exact`, nothing was sampled.
    Holds {
        exact: bool,
    },
    Refuted(Counterexample),
    Unknown,
}

pub enum Counterexample {
    Outside(Value, Type),
    Untrue(Prop),
    NotTheObject(Value, Object),
    Stuck(String),
    /// Arguments from a function's domain, and what went wrong with them.
    Applied(Vec<(Value, Type)>, Box<Counterexample>),
}

impl Answer {
    pub const EXACT: Self = Self::Holds { exact: true };
    pub const SAMPLED: Self = Self::Holds { exact: false };

    pub fn decided(holds: bool, otherwise: impl FnOnce() -> Counterexample) -> Self {
        if holds {
            Self::EXACT
        } else {
            Self::Refuted(otherwise())
        }
    }

    pub fn holds(&self) -> bool {
        matches!(self, Self::Holds { .. })
    }

    /// Only such an answer may serve as a premise.
    pub fn is_exact(&self) -> bool {
        matches!(self, Self::Holds { exact: true })
    }

    pub fn is_refuted(&self) -> bool {
        matches!(self, Self::Refuted(_))
    }

    fn strength(&self) -> u8 {
        match self {
            Self::Refuted(_) => 0,
            Self::Unknown => 1,
            Self::Holds { exact } => 2 + u8::from(*exact),
        }
    }

    pub fn and(self, other: impl FnOnce() -> Self) -> Self {
        if self.is_refuted() {
            return self;
        }
        std::cmp::min_by_key(self, other(), Self::strength)
    }

    pub fn or(self, other: impl FnOnce() -> Self) -> Self {
        if self.is_exact() {
            return self;
        }
        std::cmp::max_by_key(self, other(), Self::strength)
    }

    pub fn all<T>(items: impl IntoIterator<Item = T>, mut each: impl FnMut(T) -> Self) -> Self {
        (items.into_iter()).fold(Self::EXACT, |answer, item| answer.and(|| each(item)))
    }

    /// What holds on the samples alone may yet be false, so its negation is unknown.
    pub fn negated(self, otherwise: impl FnOnce() -> Counterexample) -> Self {
        match self {
            Self::Holds { exact: false } | Self::Unknown => Self::Unknown,
            decided => Self::decided(decided.is_refuted(), otherwise),
        }
    }
}

impl fmt::Display for Counterexample {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Outside(value, ty) => write!(out, "{value} is not in {ty}"),
            Self::Untrue(prop) => write!(out, "{prop} is false"),
            Self::NotTheObject(value, object) => match object.as_path() {
                Some(path) => write!(out, "{value} is not {}", Printer::default().path(path)),
                None => write!(out, "{value} is returned, and the object is ⊥"),
            },
            Self::Stuck(message) => write!(out, "stuck: {message}"),
            Self::Applied(args, inner) => {
                out.write_str("applied to")?;
                for (value, ty) in args {
                    write!(out, " [{value} : {ty}]")?;
                }
                write!(out, ", {inner}")
            }
        }
    }
}
