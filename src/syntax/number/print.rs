//! Numbers as Racket CS writes them.

use super::{Computed, Number, Rounding};
use num::BigInt;
use std::fmt::{self, Display, Formatter};

impl Display for Number {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.pad(&self.to_string_in(10))
    }
}

impl Number {
    /// The digits in a radix from 2 to 36. Floats are always decimal.
    pub fn to_string_in(&self, radix: u32) -> String {
        match self {
            Self::Small(n) if radix == 10 => n.to_string(),
            Self::Small(n) => BigInt::from(*n).to_str_radix(radix),
            Self::Big(n) => n.to_str_radix(radix),
            Self::Ratio(n) => {
                format!(
                    "{}/{}",
                    n.numer().to_str_radix(radix),
                    n.denom().to_str_radix(radix)
                )
            }
            Self::Float(n) => float(*n),
            Self::Complex(parts) => {
                let imaginary = parts.1.to_string_in(radix);
                let sign = if imaginary.starts_with(['+', '-']) {
                    ""
                } else {
                    "+"
                };
                format!("{}{sign}{imaginary}i", parts.0.to_string_in(radix))
            }
        }
    }

    /// A finite real with `places` digits after the point.
    pub fn to_decimal(&self, places: u32, rounding: Rounding) -> Computed<String> {
        let scale = Self::Small(10).expt(&Self::Small(places.into()))?;
        let digits = self
            .to_exact()?
            .abs()
            .mul(&scale)?
            .round(rounding)?
            .to_string();
        let padded = "0".repeat((places as usize + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = padded.split_at(padded.len() - places as usize);
        let sign = if self.to_f64().is_sign_negative() {
            "-"
        } else {
            ""
        };
        Ok(format!("{sign}{whole}.{fraction}"))
    }
}

/// The shortest digits that read back, with an exponent unless few zeros are needed.
fn float(value: f64) -> String {
    if value.is_nan() {
        return "+nan.0".into();
    }
    let scientific = format!("{value:e}");
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        return if value > 0.0 { "+inf.0" } else { "-inf.0" }.into();
    };
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).count() as i32;
    let exponent: i32 = exponent.parse().unwrap_or_default();
    if !(-4..14.max(digits + 3)).contains(&exponent) {
        format!("{mantissa}e{exponent:+}")
    } else if value.fract() == 0.0 {
        format!("{value}.0")
    } else {
        value.to_string()
    }
}
