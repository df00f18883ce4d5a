//! Racket's numbers: what they are, how they are written, and their arithmetic.

use num::{BigInt, BigRational};
use std::sync::Arc;

/// A number in its one canonical form. Equality and hashing are `eqv?`.
#[derive(Clone, Debug)]
pub enum Number {
    /// An exact integer that fits in 64 bits.
    Small(i64),
    /// Any other exact integer.
    Big(Arc<BigInt>),
    /// An exact rational that is not an integer.
    Ratio(Arc<BigRational>),
    Float(f64),
    /// Real and imaginary parts, both real; the latter is not an exact zero.
    Complex(Arc<(Number, Number)>),
}

impl PartialEq for Number {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a == b,
            (Self::Big(a), Self::Big(b)) => a == b,
            (Self::Ratio(a), Self::Ratio(b)) => a == b,
            (Self::Float(a), Self::Float(b)) => {
                a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan())
            }
            (Self::Complex(a), Self::Complex(b)) => a == b,
            _ => false,
        }
    }
}

impl Eq for Number {}

impl std::hash::Hash for Number {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        match self {
            Self::Small(n) => n.hash(state),
            Self::Big(n) => n.hash(state),
            Self::Ratio(n) => n.hash(state),
            Self::Float(n) if n.is_nan() => {}
            Self::Float(n) => n.to_bits().hash(state),
            Self::Complex(parts) => parts.hash(state),
        }
    }
}
