//! Racket's numbers: what they are, how they are written, and their arithmetic.

mod arithmetic;
mod boundary;
mod elementary;
mod integer;
mod parse;
mod print;
#[cfg(test)]
mod tests;

pub use boundary::boundary_values;
pub use integer::Rounding;
pub use parse::ParseError;

use num::{BigInt, BigRational, Integer, One, Signed, ToPrimitive, Zero};
use std::borrow::Cow;
use std::sync::Arc;

/// The most bits in an exact integer that arithmetic will produce.
const MAX_BITS: u64 = 1 << 20;
/// The most bits in the smaller operand of a gcd, which takes quadratic time.
const MAX_GCD_BITS: u64 = 1 << 17;

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ArithmeticError {
    #[error("division by zero")]
    DivisionByZero,
    #[error("undefined for {0}")]
    Undefined(Number),
    #[error("undefined for values {0} and {1}")]
    UndefinedForBoth(Number, Number),
    #[error("no exact representation for {0}")]
    NotFinite(Number),
    #[error("the result has more than {MAX_BITS} bits, or {MAX_GCD_BITS} in a fraction")]
    TooLarge,
}

pub type Computed<T = Number> = Result<T, ArithmeticError>;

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
    /// Real and imaginary parts, both exact or both floats; the latter is not an exact zero.
    Complex(Arc<(Number, Number)>),
}

impl Number {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    /// The number with these real parts. As in Racket CS, one inexact part makes both so.
    pub fn rectangular(real: Self, imaginary: Self) -> Self {
        if imaginary == Self::ZERO {
            real
        } else if real.is_exact() && imaginary.is_exact() {
            Self::Complex(Arc::new((real, imaginary)))
        } else {
            Self::float_complex(real.to_f64(), imaginary.to_f64())
        }
    }

    pub fn polar(magnitude: &Self, angle: &Self) -> Computed {
        if *angle == Self::ZERO || *magnitude == Self::ZERO {
            return Ok(magnitude.clone());
        }
        let (sine, cosine) = angle.to_f64().sin_cos();
        Ok(Self::rectangular(
            magnitude.mul(&cosine.into())?,
            magnitude.mul(&sine.into())?,
        ))
    }

    fn float_complex(real: f64, imaginary: f64) -> Self {
        Self::Complex(Arc::new((real.into(), imaginary.into())))
    }

    /// An exact quotient in lowest terms.
    fn fraction(numerator: BigInt, denominator: BigInt) -> Computed {
        if denominator.is_zero() {
            return Err(ArithmeticError::DivisionByZero);
        }
        if denominator.is_one() {
            return Self::bounded(numerator);
        }
        let divisor = gcd(&numerator, &denominator)? * denominator.signum();
        let lowest = BigRational::new_raw(numerator / &divisor, denominator / divisor);
        check_size(lowest.numer().bits().max(lowest.denom().bits()))?;
        Ok(lowest.into())
    }

    fn bounded(integer: BigInt) -> Computed {
        check_size(integer.bits())?;
        Ok(integer.into())
    }

    pub fn is_exact(&self) -> bool {
        match self {
            Self::Float(_) => false,
            Self::Complex(parts) => parts.0.is_exact(),
            _ => true,
        }
    }

    pub fn is_real(&self) -> bool {
        !matches!(self, Self::Complex(_))
    }

    /// Racket's `rational?`: a real that is neither infinite nor NaN.
    pub fn is_rational(&self) -> bool {
        match self {
            Self::Float(n) => n.is_finite(),
            other => other.is_real(),
        }
    }

    /// Racket's `integer?`, which holds of `2.0` too.
    pub fn is_integer(&self) -> bool {
        match self {
            Self::Float(n) => n.fract() == 0.0,
            other => matches!(other, Self::Small(_) | Self::Big(_)),
        }
    }

    /// The bits of the longest exact integer that the number is made of.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Small(n) => (i64::BITS - n.unsigned_abs().leading_zeros()).into(),
            Self::Big(n) => n.bits(),
            Self::Ratio(n) => n.numer().bits().max(n.denom().bits()),
            Self::Float(_) => 0,
            Self::Complex(parts) => parts.0.bits().max(parts.1.bits()),
        }
    }

    /// Whether Racket rounds this number to a float before it meets one.
    pub fn fits_float(&self) -> bool {
        self.bits() < f64::MAX_EXP as u64
    }

    /// The real and imaginary parts.
    pub fn parts(&self) -> (&Self, &Self) {
        match self {
            Self::Complex(parts) => (&parts.0, &parts.1),
            real => (real, &Self::Small(0)),
        }
    }

    /// The float nearest to the real part.
    pub fn to_f64(&self) -> f64 {
        match self {
            Self::Small(n) => *n as f64,
            Self::Big(n) => n.to_f64().unwrap_or(f64::NAN),
            Self::Ratio(n) => n.to_f64().unwrap_or(f64::NAN),
            Self::Float(n) => *n,
            Self::Complex(parts) => parts.0.to_f64(),
        }
    }

    /// The exact value of a finite real.
    fn to_rational(&self) -> Computed<Cow<'_, BigRational>> {
        let rational = match self {
            Self::Small(n) => Some(BigInt::from(*n).into()),
            Self::Big(n) => Some(BigInt::clone(n).into()),
            Self::Ratio(n) => return Ok(Cow::Borrowed(n)),
            Self::Float(n) => BigRational::from_float(*n),
            Self::Complex(_) => None,
        };
        rational
            .map(Cow::Owned)
            .ok_or_else(|| ArithmeticError::NotFinite(self.clone()))
    }

    pub fn to_inexact(&self) -> Self {
        match self {
            Self::Complex(parts) => Self::float_complex(parts.0.to_f64(), parts.1.to_f64()),
            real => real.to_f64().into(),
        }
    }

    pub fn to_exact(&self) -> Computed {
        match self {
            Self::Float(_) => Ok(self.to_rational()?.into_owned().into()),
            Self::Complex(parts) => Ok(Self::rectangular(parts.0.to_exact()?, parts.1.to_exact()?)),
            exact => Ok(exact.clone()),
        }
    }
}

fn check_size(bits: u64) -> Computed<()> {
    if bits > MAX_BITS {
        Err(ArithmeticError::TooLarge)
    } else {
        Ok(())
    }
}

fn gcd(a: &BigInt, b: &BigInt) -> Computed<BigInt> {
    let (small, large) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
    if small.is_zero() {
        Ok(large.abs())
    } else if small.bits() > MAX_GCD_BITS {
        Err(ArithmeticError::TooLarge)
    } else {
        // The library's binary algorithm is slow on operands of unlike size.
        Ok(small.gcd(&(large % small)))
    }
}

impl From<i64> for Number {
    fn from(integer: i64) -> Self {
        Self::Small(integer)
    }
}

impl From<f64> for Number {
    fn from(float: f64) -> Self {
        Self::Float(float)
    }
}

impl From<BigInt> for Number {
    fn from(integer: BigInt) -> Self {
        integer
            .to_i64()
            .map_or_else(|| Self::Big(Arc::new(integer)), Self::Small)
    }
}

impl From<BigRational> for Number {
    fn from(rational: BigRational) -> Self {
        if rational.is_integer() {
            rational.into_raw().0.into()
        } else {
            Self::Ratio(Arc::new(rational))
        }
    }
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
