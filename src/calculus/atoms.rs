//! A partition of all run-time values into atoms. Base types are sets of them,
//! which makes their union, restriction and removal exact.

use crate::syntax::number::Number;
use num::Signed;
use std::ops::{BitAnd, BitOr, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Atoms(u128);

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
    EXACT_IMAGINARY EXACT_COMPLEX FLOAT_COMPLEX
    TRUE FALSE STRING SYMBOL CHAR KEYWORD BYTES VOID NULL EOF OUTPUT_PORT
    INPUT_PORT PATH PREGEXP BYTE_PREGEXP FLVECTOR FXVECTOR EXTFLONUM EXTFLVECTOR MARK_SET
    RANDOM_GENERATOR THREAD THREAD_GROUP NAMESPACE NAMESPACE_ANCHOR PARAMETERIZATION CUSTODIAN
    INSPECTOR SECURITY_GUARD SEMAPHORE FSEMAPHORE LOGGER LOG_RECEIVER READ_TABLE SPECIAL_COMMENT
    SUBPROCESS TCP_LISTENER UDP_SOCKET WILL_EXECUTOR BYTES_CONVERTER ENVIRONMENT_VARIABLES
    VARIABLE_REFERENCE MODULE_PATH_INDEX RESOLVED_MODULE_PATH IMPERSONATOR_PROPERTY
    STRUCT_TYPE_PROPERTY INTERNAL_DEFINITION_CONTEXT PRETTY_PRINT_STYLE_TABLE
    UNQUOTED_PRINTING_STRING UNDEFINED PLACE STRUCT_TYPE COMPILED_MODULE FOREIGN_PATH PLAIN_REGEXP
    PLAIN_BYTE_REGEXP PLAIN_PLACE_CHANNEL COMPILED_FORM
    PROCEDURE
    PAIR BOX VECTOR MUTABLE_HASH IMMUTABLE_HASH STRUCT
    PROMISE SET SYNTAX WEAK_BOX EPHEMERON FUTURE CUSTODIAN_BOX MUTABLE_PAIR CHANNEL ASYNC_CHANNEL
    THREAD_CELL MARK_KEY
    OTHER
    VALUES
}

/// Racket CS on a 64-bit machine, where `fixnum?` and `index?` are decided.
pub const FIXNUM_BOUND: i64 = 1 << 60;
pub const INDEX_BOUND: i64 = FIXNUM_BOUND / 4;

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
    pub const POSITIVE_INTEGER: Self = Self::ONE.through(Self::POSITIVE_BIGNUM);
    pub const NEGATIVE_INTEGER: Self = Self::NEGATIVE_BIGNUM.or(Self::NEGATIVE_FIXNUM);
    pub const EXACT_NONREAL: Self = Self::EXACT_IMAGINARY.or(Self::EXACT_COMPLEX);
    pub const EXACT_NUMBER: Self = Self::EXACT_RATIONAL.or(Self::EXACT_NONREAL);
    pub const NUMBER: Self = Self::NEGATIVE_BIGNUM.through(Self::FLOAT_COMPLEX);
    pub const PORT: Self = Self::INPUT_PORT.or(Self::OUTPUT_PORT);
    pub const REGEXP: Self = Self::PLAIN_REGEXP.or(Self::PREGEXP);
    pub const BYTE_REGEXP: Self = Self::PLAIN_BYTE_REGEXP.or(Self::BYTE_PREGEXP);
    /// The atoms that a base type may hold. The rest only tag structured types.
    pub const BASE: Self = Self::NEGATIVE_BIGNUM.through(Self::PROCEDURE);
    /// Every single value: all but `VALUES`, the tag of multiple values.
    pub const ANY: Self = Self::NEGATIVE_BIGNUM.through(Self::OTHER);

    // Typed Racket counts NaN in each sign.
    const POSITIVE: Self = Self::POSITIVE_INTEGER
        .or(Self::POSITIVE_FRACTION)
        .or(Self::POSITIVE_FLOAT)
        .or(Self::FLOAT_NAN);
    const NEGATIVE: Self = Self::NEGATIVE_INTEGER
        .or(Self::NEGATIVE_FRACTION)
        .or(Self::NEGATIVE_FLOAT)
        .or(Self::FLOAT_NAN);
    const ZEROS: Self = Self::ZERO
        .or(Self::FLOAT_NEGATIVE_ZERO)
        .or(Self::FLOAT_POSITIVE_ZERO)
        .or(Self::FLOAT_NAN);
    const NONNEGATIVE: Self = Self::POSITIVE.or(Self::ZEROS);
    const NONPOSITIVE: Self = Self::NEGATIVE.or(Self::ZEROS);

    const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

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
                (Number::Small(0), _) => Self::EXACT_IMAGINARY,
                (Number::Float(_), _) => Self::FLOAT_COMPLEX,
                _ => Self::EXACT_COMPLEX,
            },
        }
    }

    /// Typed Racket's names for base types. Of two for one set, the first is printed.
    pub fn names() -> impl DoubleEndedIterator<Item = &'static (&'static str, Self)> + Clone {
        Self::NAMED.iter().chain(Self::OPAQUE_NAMES)
    }

    /// The types whose values no literal spells, so that no generator need make them.
    #[rustfmt::skip]
    const OPAQUE_NAMES: &'static [(&'static str, Self)] = &[
        ("Input-Port", Self::INPUT_PORT),
        ("Path", Self::PATH),
        ("PRegexp", Self::PREGEXP),
        ("Byte-PRegexp", Self::BYTE_PREGEXP),
        ("FlVector", Self::FLVECTOR),
        ("FxVector", Self::FXVECTOR),
        ("ExtFlonum", Self::EXTFLONUM),
        ("ExtFlVector", Self::EXTFLVECTOR),
        ("Continuation-Mark-Set", Self::MARK_SET),
        ("Pseudo-Random-Generator", Self::RANDOM_GENERATOR),
        ("Thread", Self::THREAD),
        ("Thread-Group", Self::THREAD_GROUP),
        ("Namespace", Self::NAMESPACE),
        ("Namespace-Anchor", Self::NAMESPACE_ANCHOR),
        ("Parameterization", Self::PARAMETERIZATION),
        ("Custodian", Self::CUSTODIAN),
        ("Inspector", Self::INSPECTOR),
        ("Security-Guard", Self::SECURITY_GUARD),
        ("Semaphore", Self::SEMAPHORE),
        ("FSemaphore", Self::FSEMAPHORE),
        ("Logger", Self::LOGGER),
        ("Log-Receiver", Self::LOG_RECEIVER),
        ("Read-Table", Self::READ_TABLE),
        ("Special-Comment", Self::SPECIAL_COMMENT),
        ("Subprocess", Self::SUBPROCESS),
        ("TCP-Listener", Self::TCP_LISTENER),
        ("UDP-Socket", Self::UDP_SOCKET),
        ("Will-Executor", Self::WILL_EXECUTOR),
        ("Bytes-Converter", Self::BYTES_CONVERTER),
        ("Environment-Variables", Self::ENVIRONMENT_VARIABLES),
        ("Variable-Reference", Self::VARIABLE_REFERENCE),
        ("Module-Path-Index", Self::MODULE_PATH_INDEX),
        ("Resolved-Module-Path", Self::RESOLVED_MODULE_PATH),
        ("Impersonator-Property", Self::IMPERSONATOR_PROPERTY),
        ("Struct-Type-Property", Self::STRUCT_TYPE_PROPERTY),
        ("Internal-Definition-Context", Self::INTERNAL_DEFINITION_CONTEXT),
        ("Pretty-Print-Style-Table", Self::PRETTY_PRINT_STYLE_TABLE),
        ("Unquoted-Printing-String", Self::UNQUOTED_PRINTING_STRING),
        ("Undefined", Self::UNDEFINED),
        ("Place", Self::PLACE),
        ("Struct-TypeTop", Self::STRUCT_TYPE),
        ("Compiled-Module-Expression", Self::COMPILED_MODULE),
        ("Port", Self::PORT),
        ("Regexp", Self::REGEXP),
        ("Byte-Regexp", Self::BYTE_REGEXP),
        ("Path-String", Self::PATH.or(Self::STRING)),
        ("Path-For-Some-System", Self::PATH.or(Self::FOREIGN_PATH)),
        ("Place-Channel", Self::PLACE.or(Self::PLAIN_PLACE_CHANNEL)),
        ("Compiled-Expression", Self::COMPILED_MODULE.or(Self::COMPILED_FORM)),
        // Racket CS has no single-precision floats, and no float beside an exact real part.
        ("Single-Flonum", Self::NONE),
        ("Positive-Single-Flonum", Self::NONE),
        ("Nonnegative-Single-Flonum", Self::NONE),
        ("Negative-Single-Flonum", Self::NONE),
        ("Nonpositive-Single-Flonum", Self::NONE),
        ("Single-Flonum-Zero", Self::NONE),
        ("Single-Flonum-Positive-Zero", Self::NONE),
        ("Single-Flonum-Negative-Zero", Self::NONE),
        ("Single-Flonum-Nan", Self::NONE),
        ("Single-Flonum-Complex", Self::NONE),
        ("Inexact-Imaginary", Self::NONE),
    ];

    /// The types of numbers, text and the other everyday values.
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
        ("Positive-Byte", Self::POSITIVE.and(Self::BYTE)),
        ("Positive-Index", Self::POSITIVE.and(Self::INDEX)),
        ("Positive-Fixnum", Self::POSITIVE.and(Self::FIXNUM)),
        ("Nonnegative-Fixnum", Self::NONNEGATIVE.and(Self::FIXNUM)),
        ("Negative-Fixnum", Self::NEGATIVE.and(Self::FIXNUM)),
        ("Nonpositive-Fixnum", Self::NONPOSITIVE.and(Self::FIXNUM)),
        ("Positive-Integer", Self::POSITIVE.and(Self::INTEGER)),
        ("Nonnegative-Integer", Self::NONNEGATIVE.and(Self::INTEGER)),
        ("Negative-Integer", Self::NEGATIVE.and(Self::INTEGER)),
        ("Nonpositive-Integer", Self::NONPOSITIVE.and(Self::INTEGER)),
        (
            "Positive-Exact-Rational",
            Self::POSITIVE.and(Self::EXACT_RATIONAL),
        ),
        (
            "Nonnegative-Exact-Rational",
            Self::NONNEGATIVE.and(Self::EXACT_RATIONAL),
        ),
        (
            "Negative-Exact-Rational",
            Self::NEGATIVE.and(Self::EXACT_RATIONAL),
        ),
        (
            "Nonpositive-Exact-Rational",
            Self::NONPOSITIVE.and(Self::EXACT_RATIONAL),
        ),
        ("Positive-Real", Self::POSITIVE),
        ("Nonnegative-Real", Self::NONNEGATIVE),
        ("Negative-Real", Self::NEGATIVE),
        ("Nonpositive-Real", Self::NONPOSITIVE),
        ("Exact-Positive-Integer", Self::POSITIVE_INTEGER),
        ("Exact-Nonnegative-Integer", Self::NATURAL),
        ("Real-Zero", Self::ZEROS),
        ("Positive-Float", Self::POSITIVE.and(Self::FLOAT)),
        ("Nonnegative-Float", Self::NONNEGATIVE.and(Self::FLOAT)),
        ("Negative-Float", Self::NEGATIVE.and(Self::FLOAT)),
        ("Nonpositive-Float", Self::NONPOSITIVE.and(Self::FLOAT)),
        ("Float-Zero", Self::ZEROS.and(Self::FLOAT)),
        ("Float-Positive-Zero", Self::FLOAT_POSITIVE_ZERO),
        ("Float-Negative-Zero", Self::FLOAT_NEGATIVE_ZERO),
        ("Float-Nan", Self::FLOAT_NAN),
        ("Flonum", Self::FLOAT),
        ("Positive-Flonum", Self::POSITIVE.and(Self::FLOAT)),
        ("Nonnegative-Flonum", Self::NONNEGATIVE.and(Self::FLOAT)),
        ("Negative-Flonum", Self::NEGATIVE.and(Self::FLOAT)),
        ("Nonpositive-Flonum", Self::NONPOSITIVE.and(Self::FLOAT)),
        ("Flonum-Zero", Self::ZEROS.and(Self::FLOAT)),
        ("Flonum-Positive-Zero", Self::FLOAT_POSITIVE_ZERO),
        ("Flonum-Negative-Zero", Self::FLOAT_NEGATIVE_ZERO),
        ("Flonum-Nan", Self::FLOAT_NAN),
        // Racket CS has no single-precision floats.
        ("Inexact-Real", Self::FLOAT),
        ("Positive-Inexact-Real", Self::POSITIVE.and(Self::FLOAT)),
        (
            "Nonnegative-Inexact-Real",
            Self::NONNEGATIVE.and(Self::FLOAT),
        ),
        ("Negative-Inexact-Real", Self::NEGATIVE.and(Self::FLOAT)),
        (
            "Nonpositive-Inexact-Real",
            Self::NONPOSITIVE.and(Self::FLOAT),
        ),
        ("Inexact-Real-Zero", Self::ZEROS.and(Self::FLOAT)),
        ("Inexact-Real-Positive-Zero", Self::FLOAT_POSITIVE_ZERO),
        ("Inexact-Real-Negative-Zero", Self::FLOAT_NEGATIVE_ZERO),
        ("Inexact-Real-Nan", Self::FLOAT_NAN),
        ("Complex", Self::NUMBER),
        ("Exact-Number", Self::EXACT_NUMBER),
        ("Exact-Complex", Self::EXACT_COMPLEX),
        ("Exact-Imaginary", Self::EXACT_IMAGINARY),
        ("Imaginary", Self::EXACT_IMAGINARY),
        ("Float-Complex", Self::FLOAT_COMPLEX),
        ("Inexact-Complex", Self::FLOAT_COMPLEX),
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
        self.and(other)
    }
}

impl Sub for Atoms {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}
