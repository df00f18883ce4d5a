//! `eq?`, `eqv?` and `equal?`.

use super::object::Kind;
use super::procedure::Procedure;
use super::{Value, World, meter};
use crate::calculus::Atoms;
pub use crate::library::Equality;
use rustc_hash::FxHashSet;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// `equal?` compares this many objects before it starts to look out for cycles.
const UNGUARDED_VISITS: usize = 256;

/// How many of a key's parts its hash code depends on.
const HASHED_PARTS: usize = 64;

impl Equality {
    /// What follows `hash` or `set` in the name of a table's or a set's constructor.
    pub(super) fn suffix(self) -> &'static str {
        match self {
            Self::Eq => "eq",
            Self::Eqv => "eqv",
            Self::Equal => "",
        }
    }

    pub fn holds(self, a: &Value, b: &Value) -> bool {
        match self {
            Self::Eq | Self::Eqv => a.is_same(b),
            Self::Equal => a.is_equal(b),
        }
    }

    /// As `holds`, noting where the answer rests on how Racket allocates.
    pub fn test(self, a: &Value, b: &Value, world: &World) -> bool {
        let holds = self.holds(a, b);
        let is_open = match (a, b) {
            (Value::Number(_), _) => holds && self == Self::Eq && !Atoms::FIXNUM.contains(a.atom()),
            (Value::String(_) | Value::Bytes(_), _) => {
                !holds && self != Self::Equal && a.is_equal(b)
            }
            (Value::Vector(a), Value::Vector(b)) => {
                !holds && a.slots().is_empty() && b.slots().is_empty()
            }
            (Value::Hash(a), Value::Hash(b)) => {
                !holds && self != Self::Equal && !a.is_mutable() && !b.is_mutable()
            }
            // Racket shares empty vectors and sets, and regexps that are written alike.
            (Value::Object(kind, _), _) if *kind != Kind::MutablePair => !holds && a.is_equal(b),
            (Value::Procedure(a), Value::Procedure(b)) => !holds && may_be_shared(a, b),
            _ => false,
        };
        if is_open {
            world.mark_unpredictable();
        }
        holds
    }

    /// Hashes `value` so that values in this relation hash alike.
    pub fn hash(self, value: &Value, state: &mut impl Hasher) {
        let mut budget = HASHED_PARTS;
        self.hash_within(value, state, &mut budget);
    }

    fn hash_within(self, value: &Value, state: &mut impl Hasher, budget: &mut usize) {
        let Some(left) = budget.checked_sub(1) else {
            return;
        };
        *budget = left;
        value.atom().hash(state);
        match value {
            Value::Char(char) => char.hash(state),
            Value::Number(number) => number.hash(state),
            Value::Symbol(name) | Value::Keyword(name) => name.hash(state),
            Value::String(text) | Value::Bytes(text) if self == Self::Equal => {
                text.chars().hash(state)
            }
            Value::Pair(pair) if self == Self::Equal => {
                self.hash_within(&pair.car, state, budget);
                self.hash_within(&pair.cdr, state, budget);
            }
            Value::Hash(_) if self == Self::Equal => {}
            _ => match value.comparable_slots().filter(|_| self == Self::Equal) {
                Some(slots) => slots
                    .iter()
                    .take(left)
                    .for_each(|part| self.hash_within(part, state, budget)),
                None => value.address().hash(state),
            },
        }
    }
}

/// Whether Racket may have one object for the two: it shares closures, and has several names for some primitives.
fn may_be_shared(a: &Procedure, b: &Procedure) -> bool {
    match (a, b) {
        (Procedure::Closure(a, _), Procedure::Closure(b, _)) => Rc::ptr_eq(a, b),
        (Procedure::Closure(..), _) | (_, Procedure::Closure(..)) => false,
        _ => true,
    }
}

impl Value {
    /// The identity of a value that holds others, or that only identity tells apart.
    pub(super) fn address(&self) -> Option<usize> {
        Some(match self {
            Self::Pair(pair) => Rc::as_ptr(pair).addr(),
            Self::Box(store) | Self::Vector(store) | Self::Object(_, store) => {
                Rc::as_ptr(store).addr()
            }
            Self::Hash(table) => Rc::as_ptr(table).addr(),
            Self::Struct(instance) => Rc::as_ptr(instance).addr(),
            Self::Sequence(sequence) => Rc::as_ptr(sequence).addr(),
            _ => return None,
        })
    }

    /// Whether the two are one value: `eqv?`.
    pub fn is_same(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Void, Self::Void) | (Self::Null, Self::Null) | (Self::Eof, Self::Eof) => true,
            (Self::Boolean(a), Self::Boolean(b)) => a == b,
            (Self::Char(a), Self::Char(b)) => a == b,
            (Self::Port(a), Self::Port(b)) => a == b,
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::Symbol(a), Self::Symbol(b)) | (Self::Keyword(a), Self::Keyword(b)) => a == b,
            (Self::String(a), Self::String(b)) | (Self::Bytes(a), Self::Bytes(b)) => {
                Rc::ptr_eq(a, b)
            }
            (Self::Procedure(a), Self::Procedure(b)) => Rc::ptr_eq(a, b) || a.is_same_constant(b),
            _ => self.address().is_some() && self.address() == other.address(),
        }
    }

    fn comparable_slots(&self) -> Option<std::cell::Ref<'_, [Value]>> {
        match self {
            Self::Box(store) | Self::Vector(store) => Some(store.slots()),
            Self::Object(kind, store) if kind.is_transparent() => Some(store.slots()),
            Self::Struct(instance) if instance.shape.lineage().all(|shape| shape.transparent) => {
                Some(instance.fields.slots())
            }
            _ => None,
        }
    }

    /// `equal?`, which ends on cyclic data too.
    pub fn is_equal(&self, other: &Self) -> bool {
        let mut pending = Vec::new();
        if !self.matches(other, &mut pending) {
            return false;
        }
        let mut assumed = FxHashSet::default();
        let mut visits = 0;
        while let Some((a, b)) = pending.pop() {
            visits += 1;
            let seen = visits > UNGUARDED_VISITS
                && a.address()
                    .zip(b.address())
                    .is_some_and(|both| !assumed.insert(both));
            if !seen && !a.matches(&b, &mut pending) {
                return false;
            }
        }
        true
    }

    /// Whether the two are equal if the pairs added to `parts` are.
    fn matches(&self, other: &Self, parts: &mut Vec<(Self, Self)>) -> bool {
        meter::work(1);
        match (self, other) {
            _ if self.is_same(other) => true,
            (Self::String(a), Self::String(b)) | (Self::Bytes(a), Self::Bytes(b)) => {
                meter::work(a.chars().len() / 8);
                a.chars() == b.chars()
            }
            (Self::Pair(a), Self::Pair(b)) => {
                parts.extend([
                    (a.cdr.clone(), b.cdr.clone()),
                    (a.car.clone(), b.car.clone()),
                ]);
                true
            }
            (Self::Hash(a), Self::Hash(b)) => {
                let add = |(key, value)| {
                    b.get(&key)
                        .map(|other| parts.push((value, other)))
                        .is_some()
                };
                (a.equality, a.is_mutable(), a.len()) == (b.equality, b.is_mutable(), b.len())
                    && a.entries().into_iter().all(add)
            }
            (Self::Struct(a), Self::Struct(b))
                if !(a.shape.includes(&b.shape) && b.shape.includes(&a.shape)) =>
            {
                false
            }
            _ => match (self.comparable_slots(), other.comparable_slots()) {
                (Some(a), Some(b)) if self.atom() == other.atom() && a.len() == b.len() => {
                    meter::work(a.len());
                    parts.extend(a.iter().cloned().zip(b.iter().cloned()));
                    true
                }
                _ => false,
            },
        }
    }
}
