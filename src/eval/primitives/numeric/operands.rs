//! From values to numbers and back. An argument outside the declared type is stuck, but
//! only where Racket refuses it too.

use crate::calculus::Atoms;
use crate::eval::primitives::Answer;
use crate::eval::{Fault, Limit, Value, meter};
use crate::syntax::number::{ArithmeticError, Computed, Number};

pub type Operand = fn(&Value) -> Result<&Number, Fault>;

impl From<ArithmeticError> for Fault {
    fn from(error: ArithmeticError) -> Self {
        match error {
            ArithmeticError::TooLarge => Self::Limit(Limit::Memory),
            other => Self::raised(other.to_string()),
        }
    }
}

/// Charges for a long number, so that fuel bounds time.
fn metered(number: &Number) -> &Number {
    let words = (number.bits() / u64::from(u64::BITS)) as usize;
    if words > 0 {
        // Reducing a fraction takes a pass over it for each bit.
        meter::work(
            words
                * if number.is_integer() {
                    words.isqrt()
                } else {
                    words * 8
                },
        );
    }
    number
}

pub fn number(value: &Value) -> Result<&Number, Fault> {
    value.number().map(metered)
}

pub fn real(value: &Value) -> Result<&Number, Fault> {
    value.number_in(Atoms::REAL, "real?").map(metered)
}

pub fn exact_integer(value: &Value) -> Result<&Number, Fault> {
    value
        .number_in(Atoms::INTEGER, "exact-integer?")
        .map(metered)
}

/// Where the type says `Integer`, Racket takes `2.0` too.
pub fn integer(value: &Value) -> Result<&Number, Fault> {
    number(value)
        .ok()
        .filter(|n| n.is_integer())
        .ok_or_else(|| value.is_not("integer?"))
}

/// The types allow any real, so an infinity or NaN raises.
pub fn rational(value: &Value) -> Result<&Number, Fault> {
    Some(real(value)?)
        .filter(|n| n.is_rational())
        .ok_or_else(|| value.violates("rational?"))
}

pub fn answer(result: Computed) -> Answer {
    let result = result?;
    metered(&result);
    Ok(result.into())
}

/// A left fold, which starts from `unit` if there are fewer than two arguments.
pub fn fold(
    arguments: &[Value],
    operand: Operand,
    unit: i64,
    operation: fn(&Number, &Number) -> Computed,
) -> Answer {
    let (mut result, rest) = match arguments {
        [first, rest @ ..] if !rest.is_empty() => (operand(first)?.clone(), rest),
        _ => (unit.into(), arguments),
    };
    for argument in rest {
        result = operation(&result, operand(argument)?)?;
    }
    answer(Ok(result))
}
