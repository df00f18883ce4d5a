//! A partition of all run-time values into atoms. Base types are sets of them,
//! which makes their union, restriction and removal exact.

use crate::number::Number;
use num::Signed;
use std::ops::{BitAnd, BitOr, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Atoms(u64);

macro_rules! atoms {
    ($($name:ident)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Bit { $($name),* }
        impl Atoms { $(pub const $name: Atoms = Atoms(1 << Bit::$name as u32);)* }
    };
}

atoms! {
    NEGATIVE_BIGNUM NEGATIVE_FIXNUM ZERO ONE LARGER_BYTE LARGER_INDEX LARGER_FIXNUM POSITIVE_BIGNUM
    NEGATIVE_FRACTION POSITIVE_FRACTION
    NEGATIVE_FLOAT FLOAT_NEGATIVE_ZERO FLOAT_POSITIVE_ZERO POSITIVE_FLOAT FLOAT_NAN
    EXACT_IMAGINARY EXACT_COMPLEX FLOAT_IMAGINARY FLOAT_COMPLEX
    TRUE FALSE STRING SYMBOL CHAR KEYWORD BYTES VOID NULL EOF OUTPUT_PORT PROCEDURE
    PAIR BOX VECTOR MUTABLE_HASH IMMUTABLE_HASH STRUCT OTHER
    VALUES
}

/// Racket CS on a 64-bit machine, where `fixnum?` and `index?` are decided.
const FIXNUM_BOUND: i64 = 1 << 60;
const INDEX_BOUND: i64 = FIXNUM_BOUND / 4;

impl Atoms {
    pub const NONE: Self = Self(0);
    pub const BOOLEAN: Self = Self::TRUE.or(Self::FALSE);
    pub const BYTE: Self = Self::ZERO.through(Self::LARGER_BYTE);
    pub const INDEX: Self = Self::ZERO.through(Self::LARGER_INDEX);
    pub const FIXNUM: Self = Self::NEGATIVE_FIXNUM.through(Self::LARGER_FIXNUM);
    pub const NATURAL: Self = Self::ZERO.through(Self::POSITIVE_BIGNUM);
    pub const INTEGER: Self = Self::NEGATIVE_BIGNUM.through(Self::POSITIVE_BIGNUM);
    pub const EXACT_RATIONAL: Self = Self::NEGATIVE_BIGNUM.through(Self::POSITIVE_FRACTION);
    pub const FLOAT: Self = Self::NEGATIVE_FLOAT.through(Self::FLOAT_NAN);
    pub const REAL: Self = Self::EXACT_RATIONAL.or(Self::FLOAT);
    pub const NUMBER: Self = Self::NEGATIVE_BIGNUM.through(Self::FLOAT_COMPLEX);
    /// The atoms that a base type may hold. The rest only tag structured types.
    pub const BASE: Self = Self::NEGATIVE_BIGNUM.through(Self::PROCEDURE);
    /// Every single value: all but `VALUES`, the tag of multiple values.
    pub const ANY: Self = Self::NEGATIVE_BIGNUM.through(Self::OTHER);

    pub const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// The atoms from `self` to `last`, in the order of their declaration.
    pub const fn through(self, last: Self) -> Self {
        Self((last.0 << 1) - self.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn contains(self, other: Self) -> bool {
        (other - self).is_empty()
    }

    pub fn overlaps(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    /// Each atom of the set, as a set of its own.
    pub fn iter(self) -> impl Iterator<Item = Self> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let lowest = rest & rest.wrapping_neg();
            rest ^= lowest;
            (lowest != 0).then_some(Self(lowest))
        })
    }

    pub fn of_number(number: &Number) -> Self {
        match number {
            Number::Small(0) => Self::ZERO,
            Number::Small(1) => Self::ONE,
            Number::Small(2..=255) => Self::LARGER_BYTE,
            Number::Small(256..INDEX_BOUND) => Self::LARGER_INDEX,
            Number::Small(INDEX_BOUND..FIXNUM_BOUND) => Self::LARGER_FIXNUM,
            Number::Small(FIXNUM_BOUND..) => Self::POSITIVE_BIGNUM,
            Number::Small(n) if *n >= -FIXNUM_BOUND => Self::NEGATIVE_FIXNUM,
            Number::Big(n) if n.is_positive() => Self::POSITIVE_BIGNUM,
            Number::Small(_) | Number::Big(_) => Self::NEGATIVE_BIGNUM,
            Number::Ratio(n) if n.is_positive() => Self::POSITIVE_FRACTION,
            Number::Ratio(_) => Self::NEGATIVE_FRACTION,
            Number::Float(n) if n.is_nan() => Self::FLOAT_NAN,
            Number::Float(n) if *n > 0.0 => Self::POSITIVE_FLOAT,
            Number::Float(n) if *n < 0.0 => Self::NEGATIVE_FLOAT,
            Number::Float(n) if n.is_sign_positive() => Self::FLOAT_POSITIVE_ZERO,
            Number::Float(_) => Self::FLOAT_NEGATIVE_ZERO,
            Number::Complex(parts) => match &**parts {
                (Number::Small(0), Number::Float(_)) => Self::FLOAT_IMAGINARY,
                (Number::Small(0), _) => Self::EXACT_IMAGINARY,
                (Number::Float(_), _) | (_, Number::Float(_)) => Self::FLOAT_COMPLEX,
                _ => Self::EXACT_COMPLEX,
            },
        }
    }

    /// Typed Racket's names for base types. Of two for one set, the first is printed.
    pub const NAMED: &'static [(&'static str, Self)] = &[
        ("Nothing", Self::NONE),
        ("Boolean", Self::BOOLEAN),
        ("True", Self::TRUE),
        ("False", Self::FALSE),
        ("String", Self::STRING),
        ("Symbol", Self::SYMBOL),
        ("Char", Self::CHAR),
        ("Keyword", Self::KEYWORD),
        ("Bytes", Self::BYTES),
        ("Void", Self::VOID),
        ("Null", Self::NULL),
        ("EOF", Self::EOF),
        ("Output-Port", Self::OUTPUT_PORT),
        ("Procedure", Self::PROCEDURE),
        ("Number", Self::NUMBER),
        ("Real", Self::REAL),
        ("Float", Self::FLOAT),
        ("Exact-Rational", Self::EXACT_RATIONAL),
        ("Integer", Self::INTEGER),
        ("Natural", Self::NATURAL),
        ("Fixnum", Self::FIXNUM),
        ("Index", Self::INDEX),
        ("Byte", Self::BYTE),
        ("One", Self::ONE),
        ("Zero", Self::ZERO),
    ];
}

impl BitOr for Atoms {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        self.or(other)
    }
}

impl BitAnd for Atoms {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Atoms {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
