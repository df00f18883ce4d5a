//! Integer division, rounding, divisors and bits. Racket takes inexact integers too.

use super::Number::{Big, Float, Ratio, Small};
use super::{ArithmeticError, Computed, Number, check_size, gcd};
use num::{BigInt, Integer, Signed, ToPrimitive};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Floor,
    Ceiling,
    Truncate,
    TiesToEven,
    TiesAway,
}

impl Number {
    /// The exact value of an integer.
    fn to_bigint(&self) -> Computed<BigInt> {
        Ok(self.to_rational()?.numer().clone())
    }

    pub fn quotient(&self, divisor: &Self) -> Computed {
        match (self, divisor) {
            (Small(a), Small(b @ 1..)) => Ok(Small(a / b)),
            _ if !divisor.is_zero() && (!self.is_exact() || !divisor.is_exact()) => {
                self.div(divisor)?.round(Rounding::Truncate)
            }
            _ => {
                Self::check_divisor(divisor)?;
                self.on_integers(divisor, |a, b| a / b)
            }
        }
    }

    pub fn remainder(&self, divisor: &Self) -> Computed {
        match (self, divisor) {
            (Small(a), Small(b @ 1..)) => Ok(Small(a % b)),
            _ => self.residue(divisor, |a, b| a % b, |a, b| a % b),
        }
    }

    pub fn modulo(&self, divisor: &Self) -> Computed {
        match (self, divisor) {
            (Small(a), Small(b @ 1..)) => Ok(Small(a.rem_euclid(*b))),
            _ => self.residue(divisor, BigInt::mod_floor, |a, b| match a % b {
                rest if rest != 0.0 && (rest < 0.0) != (b < 0.0) => rest + b,
                rest => rest,
            }),
        }
    }

    fn check_divisor(divisor: &Self) -> Computed<()> {
        match divisor {
            Small(0) => Err(ArithmeticError::DivisionByZero),
            _ if divisor.is_zero() => Err(ArithmeticError::Undefined(divisor.clone())),
            _ => Ok(()),
        }
    }

    fn residue(
        &self,
        divisor: &Self,
        on_exact: fn(&BigInt, &BigInt) -> BigInt,
        on_floats: fn(f64, f64) -> f64,
    ) -> Computed {
        Self::check_divisor(divisor)?;
        match (self, divisor) {
            (Small(0), _) | (Float(_), Small(1 | -1)) => Ok(Self::ZERO),
            _ if self.is_exact() && divisor.is_exact() => self.on_integers(divisor, on_exact),
            // Adding zero clears the sign of a zero.
            _ => Ok(Float(on_floats(self.to_f64(), divisor.to_f64()) + 0.0)),
        }
    }

    /// Applies an operation whose result is no longer than its operands.
    pub fn on_integers(&self, other: &Self, operation: fn(&BigInt, &BigInt) -> BigInt) -> Computed {
        Ok(operation(&self.to_bigint()?, &other.to_bigint()?).into())
    }

    pub fn is_even(&self) -> bool {
        match self {
            Small(n) => n.is_even(),
            Big(n) => n.is_even(),
            other => other.to_f64() % 2.0 == 0.0,
        }
    }

    /// The greatest rational of which both are whole multiples.
    pub fn gcd(&self, other: &Self) -> Computed {
        let (a, b) = (self.to_rational()?, other.to_rational()?);
        let numerator = gcd(&(a.numer() * b.denom()), &(b.numer() * a.denom()))?;
        Ok(Self::fraction(numerator, a.denom() * b.denom())?.tainted_by(&[self, other]))
    }

    pub fn lcm(&self, other: &Self) -> Computed {
        let (a, b) = (self.to_exact()?, other.to_exact()?);
        let product = a.mul(&b)?.abs();
        let multiple = if product.is_zero() {
            product
        } else {
            product.div(&a.gcd(&b)?)?
        };
        Ok(multiple.tainted_by(&[self, other]))
    }

    pub fn numerator(&self) -> Computed {
        if self.is_integer() {
            return Ok(self.clone());
        }
        Ok(Self::from(self.to_rational()?.numer().clone()).tainted_by(&[self]))
    }

    pub fn denominator(&self) -> Computed {
        Ok(Self::from(self.to_rational()?.denom().clone()).tainted_by(&[self]))
    }

    /// The integer next to a real, of the same exactness.
    pub fn round(&self, rounding: Rounding) -> Computed {
        Ok(match self {
            Float(n) => Float(match rounding {
                Rounding::Floor => n.floor(),
                Rounding::Ceiling => n.ceil(),
                Rounding::Truncate => n.trunc(),
                Rounding::TiesToEven => n.round_ties_even(),
                Rounding::TiesAway => n.round(),
            }),
            Ratio(n) => {
                let (floor, excess) = n.numer().div_mod_floor(n.denom());
                let past_half = (excess * 2u8).cmp(n.denom());
                let up = match rounding {
                    Rounding::Floor => false,
                    Rounding::Ceiling => true,
                    Rounding::Truncate => n.is_negative(),
                    _ if past_half.is_ne() => past_half.is_gt(),
                    Rounding::TiesToEven => floor.is_odd(),
                    Rounding::TiesAway => n.is_positive(),
                };
                Self::bounded(floor + u8::from(up))?
            }
            integer => integer.clone(),
        })
    }

    /// The root of an integer's magnitude rounded down, and imaginary for a negative one.
    pub fn integer_sqrt(&self) -> Computed {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let root = Self::from(self.to_bigint()?.abs().sqrt()).tainted_by(&[self]);
        Ok(if self.is_negative() {
            Self::rectangular(Self::ZERO, root)
        } else {
            root
        })
    }

    /// `arithmetic-shift`: the floor of `self * 2^amount`.
    pub fn shift(&self, amount: &Self) -> Computed {
        let integer = self.to_bigint()?;
        let distance = amount.to_bigint()?.abs().to_u64().unwrap_or(u64::MAX);
        if amount.is_negative() {
            return Ok((integer >> distance.min(self.bits())).into());
        }
        check_size(distance.saturating_add(self.bits()))?;
        Ok((integer << distance).into())
    }

    pub fn bitwise_not(&self) -> Computed {
        Small(-1).sub(self)
    }
}
