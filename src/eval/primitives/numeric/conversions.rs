//! Between exact and inexact numbers, and between numbers and strings.

use super::operands::{answer, number, rational, real};
use crate::eval::primitives::{Answer, Arity, Row};
use crate::eval::{Fault, Limit, Value};
use crate::syntax::number::{Number, ParseError, Rounding};

pub const ROWS: &[Row] = &[
    Row::unary("exact->inexact", |v| Ok(number(v)?.to_inexact().into())),
    Row::unary("real->double-flonum", |v| Ok(real(v)?.to_inexact().into())),
    Row::unary("inexact->exact", |v| answer(number(v)?.to_exact())),
    Row::general("number->string", Arity(1, 2), |args, _| {
        to_string(number(&args[0])?, args.get(1))
    }),
    Row::general("string->number", Arity(1, 2), |args, world| {
        let text = args[0].string()?;
        world.mark_unpredictable_if(is_exact_polar(&text));
        match Number::parse_in(&text, radix(args.get(1), "(integer-in 2 16)", |_| true)?) {
            Err(ParseError::Limit) => Err(Fault::Limit(Limit::Memory)),
            read => Ok(read.ok().flatten().into()),
        }
    }),
    Row::general("real->decimal-string", Arity(1, 2), |args, _| {
        let places = args.get(1).map_or(Ok(2), Value::natural)?;
        let places = u32::try_from(places).unwrap_or(u32::MAX);
        Ok(rational(&args[0])?
            .to_decimal(places, Rounding::TiesToEven)?
            .into())
    }),
    Row::unary("~r", |v| {
        let digits = rational(v)?.to_decimal(6, Rounding::TiesAway)?;
        Ok(digits.trim_end_matches('0').trim_end_matches('.').into())
    }),
];

/// The types allow any number as a radix, so a bad one raises.
fn radix(argument: Option<&Value>, expected: &str, allowed: fn(i64) -> bool) -> Result<u32, Fault> {
    let Some(argument) = argument else {
        return Ok(10);
    };
    match argument.number()? {
        Number::Small(radix @ 2..=16) if allowed(*radix) => Ok(*radix as u32),
        _ => Err(argument.violates(expected)),
    }
}

fn to_string(number: &Number, base: Option<&Value>) -> Answer {
    let radix = radix(base, "(or/c 2 8 10 16)", |radix| {
        matches!(radix, 2 | 8 | 10 | 16)
    })?;
    if radix != 10 && !number.is_exact() {
        return Err(Fault::raised(format!(
            "inexact numbers can only be printed in base 10\n  number: {number}\n  requested base: {radix}"
        )));
    }
    Ok(number.to_string_in(radix).into())
}

/// Versions of Racket differ on some of these, such as `#o#e7@.0e25`.
pub(super) fn is_exact_polar(text: &str) -> bool {
    text.contains('@') && text.to_ascii_lowercase().contains("#e")
}
