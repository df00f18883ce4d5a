//! The values that need no more than a kind and some slots.

use super::heap::Store;
use super::{Fault, Value};
use crate::calculus::Atoms;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Its state, and its thunk, results or exception.
    Promise,
    /// An immutable table, whose keys are the elements.
    Set,
    MutablePair,
    FlVector,
    FxVector,
    /// A string and a position in it. The standard input has no slots.
    InputPort,
    /// The strings written so far.
    OutputPort,
    MarkSet,
    /// Its source.
    Regexp,
    PRegexp,
}

impl Kind {
    /// Its atom, and the predicate by which Racket demands it.
    fn row(self) -> (Atoms, &'static str) {
        match self {
            Self::Promise => (Atoms::PROMISE, "promise?"),
            Self::Set => (Atoms::SET, "set?"),
            Self::MutablePair => (Atoms::MUTABLE_PAIR, "mpair?"),
            Self::FlVector => (Atoms::FLVECTOR, "flvector?"),
            Self::FxVector => (Atoms::FXVECTOR, "fxvector?"),
            Self::InputPort => (Atoms::INPUT_PORT, "input-port?"),
            Self::OutputPort => (Atoms::OUTPUT_PORT, "output-port?"),
            Self::MarkSet => (Atoms::MARK_SET, "continuation-mark-set?"),
            Self::Regexp => (Atoms::PLAIN_REGEXP, "regexp?"),
            Self::PRegexp => (Atoms::PREGEXP, "pregexp?"),
        }
    }

    pub fn atom(self) -> Atoms {
        self.row().0
    }

    /// Whether `equal?` compares the slots.
    pub fn is_transparent(self) -> bool {
        !matches!(
            self,
            Self::Promise | Self::InputPort | Self::OutputPort | Self::MarkSet
        )
    }

    pub fn of(self, slots: Vec<Value>) -> Value {
        Value::Object(self, Store::mutable(slots))
    }
}

impl Value {
    /// The slots of an object of this kind.
    pub fn object(&self, kind: Kind) -> Result<&Rc<Store>, Fault> {
        match self {
            Self::Object(own, store) if *own == kind => Ok(store),
            _ => Err(self.is_not(kind.row().1)),
        }
    }

    /// The elements, if this is a set.
    pub fn set_elements(&self) -> Result<Vec<Self>, Fault> {
        let table = self.object(Kind::Set)?.get(0).unwrap_or_default();
        let entries = table.table()?.entries();
        Ok(entries.into_iter().map(|(element, _)| element).collect())
    }
}
