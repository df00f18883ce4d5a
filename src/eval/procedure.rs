//! The values that can be applied.

use super::Value;
use super::code::Code;
use super::heap::footprint;
use super::meter::Charge;
use super::primitives::{self, Arity, Row};
use super::structure::Shape;
use crate::calculus::{CallShape, Primitive, StructOpKind, Type};
use crate::library;
use crate::stack::grow;
use std::rc::Rc;

pub enum Procedure {
    Closure(Rc<Code>, Captured),
    Primitive(Primitive, &'static Row),
    /// What a primitive such as `compose` returns: the row runs on these values and then the arguments.
    Partial(&'static Row, Captured),
    Struct(Rc<Shape>, StructOpKind),
    /// The predicate for a flat type.
    Test(Type),
    /// Calls its first argument on the others, in this shape.
    WithKeywords(CallShape),
}

pub struct Captured {
    pub values: Vec<Value>,
    _charge: Charge,
}

impl From<Vec<Value>> for Captured {
    fn from(values: Vec<Value>) -> Self {
        Self {
            _charge: Charge::new(footprint::<Procedure>(&values)),
            values,
        }
    }
}

impl Drop for Captured {
    fn drop(&mut self) {
        grow(|| self.values.clear());
    }
}

impl Procedure {
    pub fn captured(&self) -> &[Value] {
        match self {
            Self::Closure(_, captured) | Self::Partial(_, captured) => &captured.values,
            _ => &[],
        }
    }

    /// The arity, unless it is a `case-lambda`'s.
    pub fn arity(&self) -> Option<Arity> {
        match self {
            Self::Closure(code, _) => match code.clauses.as_slice() {
                [sole] if sole.rest.is_some() => {
                    Some(Arity::at_least(sole.params.len() - code.keywords.len()))
                }
                [sole] => Some(Arity::exactly(sole.params.len() - code.keywords.len())),
                _ => None,
            },
            Self::Primitive(_, row) | Self::Partial(row, _) => Some(row.arity),
            Self::Struct(shape, StructOpKind::Construct) => {
                Some(Arity::exactly(shape.fields().end))
            }
            Self::Struct(_, StructOpKind::Set(_)) => Some(Arity::exactly(2)),
            Self::WithKeywords(shape) => Some(Arity::exactly(1 + shape.len())),
            Self::Struct(..) | Self::Test(_) => Some(Arity::exactly(1)),
        }
    }

    pub fn takes(&self, count: usize) -> bool {
        match self {
            Self::Closure(code, _) => {
                code.keywords.iter().all(|keyword| !keyword.required)
                    && (code.clauses.iter()).any(|clause| clause.takes(code.keywords.len() + count))
            }
            _ => self.arity().is_some_and(|arity| arity.includes(count)),
        }
    }

    /// Racket's name for it, unless that is made from the place of its source.
    pub fn name(&self) -> Option<String> {
        match self {
            Self::Closure(code, _) => code.name().map(str::to_owned),
            Self::Primitive(_, row) | Self::Partial(row, _) => {
                (!row.name.is_empty()).then(|| row.name.to_owned())
            }
            Self::Struct(shape, kind) => Some(shape.op_name(*kind)),
            Self::Test(_) | Self::WithKeywords(_) => None,
        }
    }

    /// Whether the two are one procedure, although they were made apart.
    pub fn is_same_constant(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Primitive(a, _), Self::Primitive(b, _)) => a == b,
            (Self::Struct(a, op), Self::Struct(b, other_op)) => {
                a.includes(b) && b.includes(a) && op == other_op
            }
            _ => false,
        }
    }
}

impl From<Procedure> for Value {
    fn from(procedure: Procedure) -> Self {
        Self::Procedure(Rc::new(procedure))
    }
}

impl From<Primitive> for Value {
    fn from(primitive: Primitive) -> Self {
        match library::constant(primitive) {
            Some(constant) => (&constant).into(),
            None => Procedure::Primitive(primitive, primitives::row(primitive)).into(),
        }
    }
}
