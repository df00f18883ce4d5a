//! Base values: the paper's booleans, numbers and strings, and quoted data.

use super::{Atoms, Constructor, MAX_TUPLE_LENGTH, Type, TypeKind};
use crate::stack::grow;
use crate::syntax::number::Number;
use std::sync::Arc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Boolean(bool),
    Number(Number),
    String(Arc<str>),
    Symbol(Arc<str>),
    Char(char),
    Keyword(Arc<str>),
    Bytes(Arc<[u8]>),
    Void,
    Null,
    Eof,
    /// At least one pair: the cars, and the last cdr.
    Pairs(Arc<[Constant]>, Arc<Constant>),
    /// An immutable vector.
    Vector(Arc<[Constant]>),
}

impl Constant {
    pub fn atom(&self) -> Atoms {
        match self {
            Self::Boolean(true) => Atoms::TRUE,
            Self::Boolean(false) => Atoms::FALSE,
            Self::Number(number) => Atoms::of_number(number),
            Self::String(_) => Atoms::STRING,
            Self::Symbol(_) => Atoms::SYMBOL,
            Self::Char(_) => Atoms::CHAR,
            Self::Keyword(_) => Atoms::KEYWORD,
            Self::Bytes(_) => Atoms::BYTES,
            Self::Void => Atoms::VOID,
            Self::Null => Atoms::NULL,
            Self::Eof => Atoms::EOF,
            Self::Pairs(..) => Atoms::PAIR,
            Self::Vector(_) => Atoms::VECTOR,
        }
    }

    /// The type that the paper gives this constant, if it is one of the paper's.
    pub fn paper_type(&self) -> Option<Type> {
        match self {
            Self::Boolean(_) | Self::String(_) => Some(Type::base(self.atom())),
            Self::Number(_) => Some(Type::base(Atoms::NUMBER)),
            _ => None,
        }
    }

    /// The least type of this constant: a singleton where there is one.
    pub fn least_type(&self) -> Type {
        match self {
            Self::Number(Number::Small(0 | 1)) => Type::base(self.atom()),
            Self::Number(Number::Small(_) | Number::Big(_))
            | Self::String(_)
            | Self::Symbol(_)
            | Self::Char(_)
            | Self::Keyword(_) => Type::new(TypeKind::Literal(self.clone())),
            Self::Pairs(cars, tail) => grow(|| {
                cars.iter().rev().fold(tail.least_type(), |cdr, car| {
                    Type::pair(car.least_type(), cdr)
                })
            }),
            // Any write is well typed, because every write raises an error.
            Self::Vector(items) if items.len() <= MAX_TUPLE_LENGTH => {
                let reads: Vec<_> = grow(|| items.iter().map(Self::least_type).collect());
                Type::tuple(&reads, &vec![Type::top(); reads.len()])
            }
            Self::Vector(items) => {
                let read = grow(|| Type::union(items.iter().map(Self::least_type)));
                Type::data(Constructor::Vector, vec![read, Type::top()])
            }
            _ => Type::base(self.atom()),
        }
    }
}
