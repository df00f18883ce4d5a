//! Roots, powers, logarithms and trigonometry. A result is exact where Racket's is, and
//! complex where the real function is undefined.

use super::Number::{Big, Complex, Float, Ratio, Small};
use super::{ArithmeticError, Computed, Number, check_size};
use num::complex::Complex64;
use num::{BigInt, BigRational};
use std::cmp::Ordering;
use std::f64::consts::{LN_2, PI};

impl Number {
    fn to_complex(&self) -> Complex64 {
        let (real, imaginary) = self.parts();
        Complex64::new(real.to_f64(), imaginary.to_f64())
    }

    /// Applies `real` to a real and `complex` to any other number.
    fn apply(&self, real: fn(f64) -> f64, complex: fn(Complex64) -> Complex64) -> Self {
        if self.is_real() {
            Float(real(self.to_f64()))
        } else {
            self.apply_complex(complex)
        }
    }

    fn apply_complex(&self, function: fn(Complex64) -> Complex64) -> Self {
        let result = function(self.to_complex());
        Self::float_complex(result.re, result.im)
    }

    /// Like `apply`, for a function that is exactly zero at an exact zero.
    pub fn apply_odd(&self, real: fn(f64) -> f64, complex: fn(Complex64) -> Complex64) -> Self {
        if *self == Self::ZERO {
            Self::ZERO
        } else {
            self.apply(real, complex)
        }
    }

    pub fn sqrt(&self) -> Computed {
        match self {
            Complex(_) => self.complex_sqrt(),
            _ if self.is_negative() => Ok(Self::rectangular(Self::ZERO, self.neg().sqrt()?)),
            Float(n) => Ok(Float(n.sqrt())),
            Ratio(_) => {
                let (above, below) = (self.numerator()?.sqrt()?, self.denominator()?.sqrt()?);
                if above.is_exact() && below.is_exact() {
                    above.div(&below)
                } else {
                    self.to_inexact().sqrt()
                }
            }
            Small(_) | Big(_) => {
                let root = self.integer_sqrt()?;
                Ok(if root.mul(&root)? == *self {
                    root
                } else if self.fits_float() {
                    Float(self.to_f64().sqrt())
                } else {
                    root.to_inexact()
                })
            }
        }
    }

    fn complex_sqrt(&self) -> Computed {
        let (real, imaginary) = self.parts();
        if self.is_exact() {
            let half_root = |n: Self| n.div(&Small(2))?.sqrt();
            let root = half_root(self.magnitude()?.add(real)?)?;
            if root.is_exact() {
                return Ok(Self::rectangular(
                    root.clone(),
                    imaginary.div(&root.add(&root)?)?,
                ));
            }
        }
        Ok(self.apply_complex(Complex64::sqrt))
    }

    pub fn magnitude(&self) -> Computed {
        match self.parts() {
            _ if self.is_real() => Ok(self.abs()),
            (Float(real), Float(imaginary)) => Ok(Float(real.hypot(*imaginary))),
            (real, imaginary) => real.mul(real)?.add(&imaginary.mul(imaginary)?)?.sqrt(),
        }
    }

    pub fn angle(&self) -> Computed {
        match self {
            Small(0) => Err(ArithmeticError::DivisionByZero),
            Complex(parts) => parts.1.atan2(&parts.0),
            Float(n) if n.is_nan() => Ok(self.clone()),
            _ if self.to_f64().is_sign_negative() => Ok(Float(PI)),
            _ => Ok(Self::ZERO),
        }
    }

    /// The angle of the point whose ordinate is `self`.
    pub fn atan2(&self, abscissa: &Self) -> Computed {
        match (self, abscissa) {
            (Small(0), Small(0)) => Err(ArithmeticError::UndefinedForBoth(Self::ZERO, Self::ZERO)),
            (Small(0), _) => abscissa.angle(),
            _ => Ok(Float(self.to_f64().atan2(abscissa.to_f64()))),
        }
    }

    pub fn exp(&self) -> Computed {
        match self {
            Small(0) => Ok(Self::ONE),
            Complex(parts) => Self::polar(&Float(parts.0.to_f64().exp()), &parts.1),
            real => Ok(Float(real.to_f64().exp())),
        }
    }

    pub fn log(&self) -> Computed {
        match self {
            Small(0) => Err(ArithmeticError::DivisionByZero),
            Small(1) => Ok(Self::ZERO),
            _ if !self.is_real() || self.is_negative() => {
                Ok(Self::rectangular(self.magnitude()?.log()?, self.angle()?))
            }
            Ratio(_) if !self.fits_float() => {
                self.numerator()?.log()?.sub(&self.denominator()?.log()?)
            }
            Big(n) if !self.fits_float() => {
                let scale = BigInt::from(1) << n.bits();
                let mantissa = Ratio(BigRational::new_raw(BigInt::clone(n), scale).into());
                Ok(Float(mantissa.to_f64().ln() + n.bits() as f64 * LN_2))
            }
            _ => Ok(Float(self.to_f64().ln())),
        }
    }

    pub fn cos(&self) -> Self {
        if *self == Self::ZERO {
            Self::ONE
        } else {
            self.apply(f64::cos, Complex64::cos)
        }
    }

    pub fn asin(&self) -> Self {
        if self.is_beyond_one() {
            self.apply_complex(Complex64::asin)
        } else {
            self.apply_odd(f64::asin, Complex64::asin)
        }
    }

    pub fn acos(&self) -> Self {
        match self {
            Small(1) => Self::ZERO,
            _ if self.is_beyond_one() => self.apply_complex(Complex64::acos),
            _ => self.apply(f64::acos, Complex64::acos),
        }
    }

    fn is_beyond_one(&self) -> bool {
        self.abs().compare(&Self::ONE) == Some(Ordering::Greater)
    }

    pub fn atan(&self) -> Computed {
        match self.parts() {
            (Small(0), Small(1 | -1)) => Err(ArithmeticError::Undefined(self.clone())),
            _ => Ok(self.apply_odd(f64::atan, Complex64::atan)),
        }
    }

    pub fn cosh(&self) -> Computed {
        self.exp()?.add(&self.neg().exp()?)?.div(&Float(2.0))
    }

    pub fn expt(&self, power: &Self) -> Computed {
        match (self, power) {
            (_, Small(0)) | (Small(1), _) => Ok(Self::ONE),
            (Small(0), _) => Self::zero_to(power),
            (Float(base), Small(_) | Big(_)) => {
                let size = base.abs().powf(power.to_f64());
                Ok(Float(if power.is_even() {
                    size
                } else {
                    size.copysign(*base)
                }))
            }
            (_, Small(_) | Big(_)) => self.integer_power(power),
            (_, Ratio(half)) if **half == BigRational::new_raw(1.into(), 2.into()) => self.sqrt(),
            _ if self.is_real()
                && power.is_real()
                && self.fits_float()
                && (!self.is_negative() || power.to_inexact().is_integer()) =>
            {
                Ok(Float(self.to_f64().powf(power.to_f64())))
            }
            _ => power.mul(&self.log()?)?.exp(),
        }
    }

    fn zero_to(power: &Self) -> Computed {
        match (power, power.parts().0.compare(&Self::ZERO)) {
            (_, Some(Ordering::Greater)) => Ok(Self::ZERO),
            (Float(_), Some(Ordering::Equal)) => Ok(Float(1.0)),
            (Float(_), None) => Ok(power.clone()),
            _ => Err(ArithmeticError::UndefinedForBoth(Self::ZERO, power.clone())),
        }
    }

    /// By repeated squaring, which meets the size limit after few steps.
    fn integer_power(&self, power: &Self) -> Computed {
        let count = power.abs().to_rational()?.to_integer();
        if self.is_real() {
            let least_bits = self.bits().saturating_sub(1);
            check_size(least_bits.saturating_mul(u64::try_from(&count).unwrap_or(u64::MAX)))?;
        }
        let mut result = self.clone();
        for bit in (0..count.bits().saturating_sub(1)).rev() {
            result = result.mul(&result)?;
            if count.bit(bit) {
                result = result.mul(self)?;
            }
        }
        if power.is_negative() {
            Self::ONE.div(&result)
        } else {
            Ok(result)
        }
    }
}
