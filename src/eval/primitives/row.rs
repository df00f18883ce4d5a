//! One row of the table: a primitive's name and behaviour.

use crate::calculus::Atoms;
use crate::eval::task::{Pending, Task};
use crate::eval::{Fault, Value, World};

pub type Answer = Result<Value, Fault>;

#[derive(Clone, Copy)]
pub struct Row {
    pub name: &'static str,
    /// Racket's own. The machine checks it before the behaviour runs.
    pub arity: Arity,
    pub behaviour: Behaviour,
    /// Whether it looks up the class or the case of its arguments' characters.
    pub consults_unicode: bool,
}

/// The least and the greatest number of arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Arity(pub usize, pub usize);

impl Arity {
    pub const fn exactly(count: usize) -> Self {
        Self(count, count)
    }

    pub const fn at_least(count: usize) -> Self {
        Self(count, usize::MAX)
    }

    pub fn includes(self, count: usize) -> bool {
        (self.0..=self.1).contains(&count)
    }
}

#[derive(Clone, Copy)]
pub enum Behaviour {
    /// The procedure that tests for these atoms.
    Predicate(Atoms),
    /// The `car`s and `cdr`s that the name spells.
    Accessor,
    /// It reaches outside memory, or the evaluator has no faithful imitation.
    Unsupported,
    Unary(fn(&Value) -> Answer),
    Binary(fn(&Value, &Value) -> Answer),
    General(fn(&[Value], &World) -> Answer),
    /// It calls procedures, by awaiting the machine.
    Higher(fn(Task) -> Pending),
}

impl Row {
    const fn new(name: &'static str, arity: Arity, behaviour: Behaviour) -> Self {
        Self {
            name,
            arity,
            behaviour,
            consults_unicode: false,
        }
    }

    pub const fn by_unicode(mut self) -> Self {
        self.consults_unicode = true;
        self
    }

    pub const fn predicate(name: &'static str, atoms: Atoms) -> Self {
        Self::new(name, Arity::exactly(1), Behaviour::Predicate(atoms))
    }

    pub const fn accessor(name: &'static str) -> Self {
        Self::new(name, Arity::exactly(1), Behaviour::Accessor)
    }

    pub const fn unsupported(name: &'static str) -> Self {
        Self::new(name, Arity::at_least(0), Behaviour::Unsupported)
    }

    pub const fn unary(name: &'static str, run: fn(&Value) -> Answer) -> Self {
        Self::new(name, Arity::exactly(1), Behaviour::Unary(run))
    }

    pub const fn binary(name: &'static str, run: fn(&Value, &Value) -> Answer) -> Self {
        Self::new(name, Arity::exactly(2), Behaviour::Binary(run))
    }

    pub const fn general(
        name: &'static str,
        arity: Arity,
        run: fn(&[Value], &World) -> Answer,
    ) -> Self {
        Self::new(name, arity, Behaviour::General(run))
    }

    pub const fn higher(name: &'static str, arity: Arity, start: fn(Task) -> Pending) -> Self {
        Self::new(name, arity, Behaviour::Higher(start))
    }
}
