//! Sequences as immutable cursors: a loop asks for the first element and for the rest.

use super::object::Kind;
use super::{Fault, Limit, Value};
use crate::calculus::Atoms;
use crate::stack::grow;
use crate::syntax::number::Number;
use std::cmp::Ordering;
use std::rc::Rc;

#[derive(Clone)]
pub enum Sequence {
    List(Value),
    /// Elements that were gathered from something other than a list.
    Gathered(Value),
    /// The values of each step of another sequence, and then the step's number.
    Counted(Rc<Sequence>, usize),
    /// A pair of the two values of each step of another sequence.
    Paired(Rc<Sequence>),
    /// Numbers up to `end`, or for ever.
    Range {
        next: Number,
        end: Option<Number>,
        step: Number,
    },
    /// A vector, string or byte string, which is read as the loop goes.
    Indexed {
        source: Value,
        index: i64,
        end: i64,
        step: i64,
    },
}

impl Sequence {
    /// The cursor at the start of any value that is a sequence.
    pub fn of(value: &Value) -> Result<Rc<Self>, Fault> {
        Ok(Rc::new(match value {
            Value::Sequence(sequence) => return Ok(sequence.clone()),
            Value::Object(Kind::Set, _) => Self::Gathered(Value::list_of(value.set_elements()?)),
            Value::Object(Kind::InputPort | Kind::MutablePair, _) => {
                return Err(Fault::unsupported("a port or a mutable list as a sequence"));
            }
            _ if value.is_list() => Self::List(value.clone()),
            Value::Number(end) if Atoms::INTEGER.contains(value.atom()) => {
                value.natural()?;
                Self::Range {
                    next: Number::Small(0),
                    end: Some(end.clone()),
                    step: Number::Small(1),
                }
            }
            _ => {
                let end = value
                    .indexed_length()
                    .ok_or_else(|| value.is_not("sequence?"))? as i64;
                Self::Indexed {
                    source: value.clone(),
                    index: 0,
                    end,
                    step: 1,
                }
            }
        }))
    }

    /// How it prints.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::List(_) | Self::Range { .. } => "stream",
            _ => "sequence",
        }
    }

    pub fn first(&self) -> Option<Value> {
        match self {
            Self::List(list) | Self::Gathered(list) => {
                list.pair().ok().map(|pair| pair.car.clone())
            }
            Self::Counted(steps, index) => {
                let step = grow(|| steps.first())?;
                Some(Value::values_of(
                    &[step.results(), &[(*index).into()]].concat(),
                ))
            }
            Self::Paired(steps) => match grow(|| steps.first())?.results() {
                [first, second] => Some(Value::cons(first.clone(), second.clone())),
                _ => None,
            },
            Self::Range { next, end, step } => {
                let ascending = step.compare(&Number::Small(0)).is_some_and(Ordering::is_ge);
                let before = if ascending {
                    Ordering::Less
                } else {
                    Ordering::Greater
                };
                end.as_ref()
                    .is_none_or(|end| next.compare(end) == Some(before))
                    .then(|| next.clone().into())
            }
            Self::Indexed {
                source,
                index,
                end,
                step,
            } => {
                let within = if *step > 0 { index < end } else { index > end };
                source.element_at(usize::try_from(*index).ok().filter(|_| within)?)
            }
        }
    }

    pub fn rest(&self) -> Result<Self, Fault> {
        let mut rest = self.clone();
        match &mut rest {
            Self::List(list) | Self::Gathered(list) => {
                *list = list.pair().map_or(Value::Null, |pair| pair.cdr.clone())
            }
            Self::Counted(steps, index) => {
                (*steps, *index) = (Rc::new(grow(|| steps.rest())?), *index + 1)
            }
            Self::Paired(steps) => *steps = Rc::new(grow(|| steps.rest())?),
            Self::Range { next, step, .. } => {
                *next = next.add(step).map_err(|_| Fault::Limit(Limit::Memory))?
            }
            Self::Indexed { index, step, .. } => *index = index.saturating_add(*step),
        }
        Ok(rest)
    }
}

impl Drop for Sequence {
    fn drop(&mut self) {
        if let Self::List(held) | Self::Gathered(held) = self {
            grow(|| *held = Value::Void);
        } else if let Self::Counted(steps, _) | Self::Paired(steps) = self {
            grow(|| *steps = Rc::new(Self::List(Value::Null)));
        }
    }
}

impl From<Sequence> for Value {
    fn from(sequence: Sequence) -> Self {
        Self::Sequence(Rc::new(sequence))
    }
}

impl Value {
    /// The length of a vector, string or byte string.
    pub fn indexed_length(&self) -> Option<usize> {
        match self {
            Self::Vector(store) | Self::Object(Kind::FlVector | Kind::FxVector, store) => {
                Some(store.slots().len())
            }
            Self::String(text) | Self::Bytes(text) => Some(text.chars().len()),
            _ => None,
        }
    }

    pub fn element_at(&self, index: usize) -> Option<Self> {
        match self {
            Self::Vector(store) | Self::Object(Kind::FlVector | Kind::FxVector, store) => {
                store.get(index)
            }
            Self::String(text) => text.chars().get(index).copied().map(Self::Char),
            Self::Bytes(bytes) => bytes.chars().get(index).map(|byte| (*byte as usize).into()),
            _ => None,
        }
    }
}
