//! The four operations and comparison, with Racket CS's rules for mixing exact and
//! inexact operands: an exact zero is an identity or an annihilator even for NaN, and
//! comparison never rounds.

use super::Number::{Big, Complex, Float, Ratio, Small};
use super::{ArithmeticError, Computed, Number};
use num::{BigInt, BigRational};
use std::cmp::Ordering;

impl Number {
    pub fn neg(&self) -> Self {
        match self {
            Small(n) => n
                .checked_neg()
                .map_or_else(|| (-BigInt::from(*n)).into(), Small),
            Big(n) => (-&**n).into(),
            Ratio(n) => (-&**n).into(),
            Float(n) => Float(-n),
            Complex(parts) => Self::rectangular(parts.0.neg(), parts.1.neg()),
        }
    }

    pub fn add(&self, other: &Self) -> Computed {
        if let (Small(a), Small(b)) = (self, other)
            && let Some(sum) = a.checked_add(*b)
        {
            return Ok(Small(sum));
        }
        match (self, other) {
            (Small(0), n) | (n, Small(0)) => Ok(n.clone()),
            (Complex(_), _) | (_, Complex(_)) => {
                let ((a, b), (c, d)) = (self.parts(), other.parts());
                Ok(Self::rectangular(a.add(c)?, b.add(d)?))
            }
            (Float(_), _) | (_, Float(_)) => self.mixed(other, |a, b| a + b, Self::add),
            _ => self.exactly(other, |a, b| {
                (
                    a.numer() * b.denom() + b.numer() * a.denom(),
                    a.denom() * b.denom(),
                )
            }),
        }
    }

    pub fn sub(&self, other: &Self) -> Computed {
        self.add(&other.neg())
    }

    pub fn mul(&self, other: &Self) -> Computed {
        if let (Small(a), Small(b)) = (self, other)
            && let Some(product) = a.checked_mul(*b)
        {
            return Ok(Small(product));
        }
        match (self, other) {
            (Small(0), _) | (_, Small(0)) => Ok(Self::ZERO),
            (Complex(_), _) | (_, Complex(_)) => {
                let ((a, b), (c, d)) = (self.parts(), other.parts());
                Ok(Self::rectangular(
                    a.mul(c)?.sub(&b.mul(d)?)?,
                    a.mul(d)?.add(&b.mul(c)?)?,
                ))
            }
            (Float(_), _) | (_, Float(_)) => self.mixed(other, |a, b| a * b, Self::mul),
            _ => self.exactly(other, |a, b| (a.numer() * b.numer(), a.denom() * b.denom())),
        }
    }

    pub fn div(&self, other: &Self) -> Computed {
        match (self, other) {
            (_, Small(0)) => Err(ArithmeticError::DivisionByZero),
            (Small(0), _) => Ok(Self::ZERO),
            (_, Complex(divisor)) => self.div_by_complex(&divisor.0, &divisor.1),
            (Complex(parts), _) => Ok(Self::rectangular(parts.0.div(other)?, parts.1.div(other)?)),
            (Float(_), _) | (_, Float(_)) => self.mixed(other, |a, b| a / b, Self::div),
            _ => self.exactly(other, |a, b| (a.numer() * b.denom(), a.denom() * b.numer())),
        }
    }

    /// The steps are those that round as Racket's do.
    fn div_by_complex(&self, c: &Self, d: &Self) -> Computed {
        let (a, b) = self.parts();
        if self.is_real() {
            let scale = a.div(&c.mul(c)?.add(&d.mul(d)?)?)?;
            return Ok(Self::rectangular(c.mul(&scale)?, d.mul(&scale)?.neg()));
        }
        let (a, b) = (&a.tainted_by(&[c]), &b.tainted_by(&[c]));
        let (real, imaginary, scale) = if c.is_zero() {
            (b.clone(), a.neg(), d.clone())
        } else if d.is_zero() || c.abs().compare(&d.abs()) == Some(Ordering::Less) {
            let r = d.div(c)?;
            (b.mul(&r)?.add(a)?, b.sub(&a.mul(&r)?)?, d.mul(&r)?.add(c)?)
        } else {
            let r = c.div(d)?;
            (a.mul(&r)?.add(b)?, b.mul(&r)?.sub(a)?, c.mul(&r)?.add(d)?)
        };
        Ok(Self::rectangular(real.div(&scale)?, imaginary.div(&scale)?))
    }

    /// An operation on a float and a real. An exact operand beyond the range of floats
    /// is not rounded first, so that `(* (expt 10 400) 1e-300)` is finite.
    fn mixed(
        &self,
        other: &Self,
        on_floats: fn(f64, f64) -> f64,
        on_exact: fn(&Self, &Self) -> Computed,
    ) -> Computed {
        if self.fits_float() && other.fits_float() {
            return Ok(Float(on_floats(self.to_f64(), other.to_f64())));
        }
        if self.is_rational() && other.is_rational() && !self.is_zero() && !other.is_zero() {
            return Ok(on_exact(&self.to_exact()?, &other.to_exact()?)?.to_inexact());
        }
        // Against a zero, an infinity or NaN, the exact operand must stay finite and nonzero.
        let stand_in = |n: &Self| match n {
            Float(n) => *n,
            exact if exact.is_negative() => -1.0,
            _ => 1.0,
        };
        let rounded = on_floats(self.to_f64(), other.to_f64());
        Ok(Float(if rounded.is_nan() {
            on_floats(stand_in(self), stand_in(other))
        } else {
            rounded
        }))
    }

    fn exactly(
        &self,
        other: &Self,
        operation: fn(&BigRational, &BigRational) -> (BigInt, BigInt),
    ) -> Computed {
        let (numerator, denominator) = operation(&*self.to_rational()?, &*other.to_rational()?);
        Self::fraction(numerator, denominator)
    }

    /// The order of two reals. NaN and complex numbers have none.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Small(a), Small(b)) => Some(a.cmp(b)),
            (Float(a), Float(b)) => a.partial_cmp(b),
            (Complex(_), _) | (_, Complex(_)) => None,
            (Float(a), exact) if !a.is_finite() || *exact == Self::ZERO => a.partial_cmp(&0.0),
            (_, Float(_)) => other.compare(self).map(Ordering::reverse),
            _ => {
                let (a, b) = (self.to_rational().ok()?, other.to_rational().ok()?);
                Some((a.numer() * b.denom()).cmp(&(b.numer() * a.denom())))
            }
        }
    }

    /// Racket's `=`.
    pub fn equals(&self, other: &Self) -> bool {
        let ((a, b), (c, d)) = (self.parts(), other.parts());
        a.compare(c) == Some(Ordering::Equal) && b.compare(d) == Some(Ordering::Equal)
    }

    pub fn is_zero(&self) -> bool {
        self.equals(&Self::ZERO)
    }

    pub fn is_negative(&self) -> bool {
        self.compare(&Self::ZERO) == Some(Ordering::Less)
    }

    /// The greater of two reals if `wanted` is `Greater`, else the lesser.
    pub fn extreme(&self, other: &Self, wanted: Ordering) -> Self {
        if self.is_exact() != other.is_exact() {
            return self.to_inexact().extreme(&other.to_inexact(), wanted);
        }
        match self.compare(other) {
            None => Float(f64::NAN),
            Some(order) if order == wanted => self.clone(),
            Some(_) => other.clone(),
        }
    }

    pub fn sign(&self) -> Self {
        match self.compare(&Self::ZERO) {
            None | Some(Ordering::Equal) => self.clone(),
            Some(order) => Small(order as i64).tainted_by(&[self]),
        }
    }

    /// Contagion: the number, made inexact if any of the `operands` is.
    pub(super) fn tainted_by(&self, operands: &[&Self]) -> Self {
        if operands.iter().all(|n| n.is_exact()) {
            self.clone()
        } else {
            self.to_inexact()
        }
    }

    /// The absolute value of a real.
    pub fn abs(&self) -> Self {
        match self {
            Float(n) => Float(n.abs()),
            _ if self.is_negative() => self.neg(),
            _ => self.clone(),
        }
    }
}
