//! Racket's number syntax. A token is first matched against the grammar and only then
//! given a value, so that `1/0x` is a symbol while `1/0` is an error.

use super::{ArithmeticError, Number};
use num::{BigInt, BigRational, One, ToPrimitive, Zero};

/// The most digits in one part of a literal.
const MAX_DIGITS: usize = 100_000;
/// The largest exponent of an exact literal.
const MAX_EXPONENT: i64 = 10_000;
/// In any radix, a number with an exponent beyond this is out of a float's range.
const FLOAT_EXPONENT_RANGE: i64 = 1100;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ParseError {
    #[error("bad number: a `#` prefix must be followed by digits of its radix")]
    Malformed,
    #[error("bad number: {0}")]
    Valueless(ArithmeticError),
    /// Racket reads `1.0t0`, but not as a number.
    #[error("an extflonum is not a number")]
    Extflonum,
    #[error("number past the limit of {MAX_DIGITS} digits or an exact exponent of {MAX_EXPONENT}")]
    Limit,
}

impl From<ArithmeticError> for ParseError {
    fn from(error: ArithmeticError) -> Self {
        match error {
            ArithmeticError::TooLarge => Self::Limit,
            other => Self::Valueless(other),
        }
    }
}

impl Number {
    /// Reads a whole token. `None` means that it is a symbol.
    pub fn parse(token: &str) -> Result<Option<Self>, ParseError> {
        Self::parse_in(token, 10)
    }

    /// Like `parse`, with a radix from 2 to 16 for tokens that name none.
    pub fn parse_in(token: &str, default_radix: u32) -> Result<Option<Self>, ParseError> {
        if let Ok(small) = i64::from_str_radix(token, default_radix) {
            return Ok(Some(Self::Small(small)));
        }
        let (mut radix, mut exact) = (None, None);
        let mut rest = token.as_bytes();
        while let [b'#', letter, tail @ ..] = rest {
            let repeated = match letter.to_ascii_lowercase() {
                b'e' => exact.replace(true).is_some(),
                b'i' => exact.replace(false).is_some(),
                b'b' => radix.replace(2).is_some(),
                b'o' => radix.replace(8).is_some(),
                b'd' => radix.replace(10).is_some(),
                b'x' => radix.replace(16).is_some(),
                _ => return Err(ParseError::Malformed),
            };
            if repeated {
                return Err(ParseError::Malformed);
            }
            rest = tail;
        }
        let prefixed = rest.len() < token.len();
        let radix = radix.unwrap_or(default_radix);
        match (Scanner { rest, radix }).literal() {
            Some(literal) => literal.value(radix, exact).map(Some),
            None if prefixed => Err(ParseError::Malformed),
            None => Ok(None),
        }
    }
}

enum Literal {
    Real(Real),
    Rectangular(Real, Real),
    Polar(Real, Real),
}

/// A real as written: `digits / denominator * radix ^ exponent`, or a special float.
#[derive(Default)]
struct Real {
    negative: bool,
    special: Option<f64>,
    digits: Vec<u8>,
    denominator: Option<Vec<u8>>,
    /// Racket reads a denominator such as `0#` as a float, which may be divided by.
    vague_denominator: bool,
    exponent: i64,
    /// Has a point, an exponent or a `#` digit.
    decimal: bool,
    extended: bool,
}

struct Scanner<'a> {
    rest: &'a [u8],
    radix: u32,
}

impl Scanner<'_> {
    fn literal(&mut self) -> Option<Literal> {
        let start = self.rest;
        if let Some(imaginary) = self.imaginary() {
            return Some(Literal::Rectangular(Real::default(), imaginary));
        }
        self.rest = start;
        let first = self.real()?;
        if self.rest.is_empty() {
            Some(Literal::Real(first))
        } else if first.extended {
            None
        } else if self.eat("@") {
            // Racket wants a sign or a digit before the point of an angle.
            if self.eat(".") {
                return None;
            }
            let angle = self
                .real()
                .filter(|angle| !angle.extended && self.rest.is_empty())?;
            Some(Literal::Polar(first, angle))
        } else {
            Some(Literal::Rectangular(first, self.imaginary()?))
        }
    }

    /// A signed imaginary part that ends the token.
    fn imaginary(&mut self) -> Option<Real> {
        match self.rest {
            [sign @ (b'+' | b'-'), b'i' | b'I'] => Some(Real {
                negative: *sign == b'-',
                digits: vec![1],
                ..Real::default()
            }),
            [b'+' | b'-', .., b'i' | b'I'] => self
                .real()
                .filter(|part| !part.extended && self.rest.len() == 1),
            _ => None,
        }
    }

    fn real(&mut self) -> Option<Real> {
        let mut real = Real {
            negative: self.eat("-"),
            ..Real::default()
        };
        if real.negative || self.eat("+") {
            let specials = [("inf.", f64::INFINITY), ("nan.", f64::NAN)];
            if let Some((_, value)) = specials.into_iter().find(|(name, _)| self.eat(name)) {
                real.special = Some(value);
                real.extended = self.eat("t");
                return (real.extended || self.eat("0") || self.eat("f")).then_some(real);
            }
        }
        self.mantissa(&mut real)?;
        real.extended = self.eat("t");
        let radix = self.radix;
        let mut marks = ["e", "d", "f", "s", "l"]
            .into_iter()
            .filter(|mark| u8::from_str_radix(mark, radix).is_err());
        if real.extended || marks.any(|mark| self.eat(mark)) {
            real.decimal = true;
            real.exponent += self.exponent()?;
        }
        Some(real)
    }

    fn mantissa(&mut self, real: &mut Real) -> Option<()> {
        real.digits = self.digits();
        real.exponent = if real.digits.is_empty() {
            0
        } else {
            self.hashes()
        };
        real.decimal = real.exponent > 0;
        if self.eat("/") {
            real.denominator = Some(Some(self.digits()).filter(|digits| !digits.is_empty())?);
            let hashes = self.hashes();
            real.exponent -= hashes;
            real.vague_denominator = hashes > 0;
            real.decimal |= hashes > 0;
        } else if self.eat(".") {
            if !real.decimal {
                let fraction = self.digits();
                real.exponent -= fraction.len() as i64;
                real.digits.extend(fraction);
            }
            self.hashes();
            real.decimal = true;
        }
        (!real.digits.is_empty()).then_some(())
    }

    /// Saturates far beyond every limit, and far below overflow.
    fn exponent(&mut self) -> Option<i64> {
        let negative = self.eat("-");
        if !negative {
            self.eat("+");
        }
        let radix = i64::from(self.radix);
        let digits = self.digits().into_iter().map(i64::from);
        let size = digits.reduce(|size, digit| (size * radix + digit).min(1 << 48))?;
        Some(if negative { -size } else { size })
    }

    fn digits(&mut self) -> Vec<u8> {
        let digit = |byte: &u8| {
            char::from(*byte)
                .to_digit(self.radix)
                .map(|digit| digit as u8)
        };
        let digits: Vec<u8> = self.rest.iter().map_while(digit).collect();
        self.rest = &self.rest[digits.len()..];
        digits
    }

    fn hashes(&mut self) -> i64 {
        std::iter::from_fn(|| self.eat("#").then_some(1)).sum()
    }

    fn eat(&mut self, text: &str) -> bool {
        match self.rest.split_at_checked(text.len()) {
            Some((head, tail)) if head.eq_ignore_ascii_case(text.as_bytes()) => {
                self.rest = tail;
                true
            }
            _ => false,
        }
    }
}

impl Literal {
    fn value(&self, radix: u32, exact: Option<bool>) -> Result<Number, ParseError> {
        let value = |real: &Real| real.value(radix, exact);
        match self {
            Self::Real(real) if !real.extended => value(real),
            Self::Real(_) if exact.is_some() => Err(ParseError::Malformed),
            Self::Real(_) => Err(ParseError::Extflonum),
            Self::Rectangular(real, imaginary) => {
                Ok(Number::rectangular(value(real)?, value(imaginary)?))
            }
            Self::Polar(magnitude, angle) => {
                let number = Number::polar(&value(magnitude)?, &value(angle)?)?;
                Ok(if exact == Some(true) {
                    number.to_exact()?
                } else {
                    number
                })
            }
        }
    }
}

impl Real {
    fn value(&self, radix: u32, exact: Option<bool>) -> Result<Number, ParseError> {
        let size = match (self.special, exact) {
            (Some(special), Some(true)) => Number::Float(special).to_exact()?,
            (Some(special), _) => special.into(),
            (None, _) => self.size(radix, exact.unwrap_or(!self.decimal))?,
        };
        Ok(if self.negative { size.neg() } else { size })
    }

    fn size(&self, radix: u32, exact: bool) -> Result<Number, ParseError> {
        let length = self
            .digits
            .len()
            .max(self.denominator.as_ref().map_or(0, Vec::len));
        if length > MAX_DIGITS || (exact && self.exponent.abs() > MAX_EXPONENT) {
            return Err(ParseError::Limit);
        }
        let integer = |digits: &[u8]| {
            BigInt::from_radix_be(num::bigint::Sign::Plus, digits, radix).unwrap_or_default()
        };
        let mut numerator = integer(&self.digits);
        let mut denominator = self
            .denominator
            .as_deref()
            .map_or_else(BigInt::one, integer);
        if denominator.is_zero() {
            return if self.vague_denominator && !exact {
                Ok(f64::INFINITY.into())
            } else {
                Err(ArithmeticError::DivisionByZero.into())
            };
        }
        let range = if exact {
            MAX_EXPONENT
        } else {
            FLOAT_EXPONENT_RANGE + length as i64
        };
        let scale = BigInt::from(radix).pow(self.exponent.abs().min(range) as u32);
        *(if self.exponent < 0 {
            &mut denominator
        } else {
            &mut numerator
        }) *= scale;
        if exact {
            return Ok(Number::fraction(numerator, denominator)?);
        }
        Ok(BigRational::new_raw(numerator, denominator)
            .to_f64()
            .unwrap_or(f64::NAN)
            .into())
    }
}
