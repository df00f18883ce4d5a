//! The operations of racket/flonum and racket/fixnum.

use super::arithmetic::extreme;
use super::operands::{Operand, answer, exact_integer};
use super::predicates::chain;
use crate::calculus::Atoms;
use crate::eval::primitives::{Answer, Arity, Row};
use crate::eval::{Fault, Value};
use crate::syntax::number::{Computed, Number, Rounding};
use std::cmp::Ordering;

const ANY: Arity = Arity::at_least(0);
const SOME: Arity = Arity::at_least(1);

/// The bits of a fixnum, without its sign.
const FIXNUM_BITS: i64 = 60;

#[rustfmt::skip]
pub const ROWS: &[Row] = &[
    Row::general("fl+", ANY, |args, _| on_floats(args, 0.0, |a, b| a + b)),
    Row::general("fl*", ANY, |args, _| on_floats(args, 1.0, |a, b| a * b)),
    Row::general("fl-", SOME, |args, _| match args {
        [sole] => Ok(float(-flonum(sole)?.to_f64())),
        _ => on_floats(args, 0.0, |a, b| a - b),
    }),
    Row::general("fl/", SOME, |args, _| match args {
        [sole] => Ok(float(flonum(sole)?.to_f64().recip())),
        _ => on_floats(args, 1.0, |a, b| a / b),
    }),
    Row::general("flmin", SOME, |args, _| extreme(all(args, flonum)?, Ordering::Less)),
    Row::general("flmax", SOME, |args, _| extreme(all(args, flonum)?, Ordering::Greater)),
    Row::unary("flabs", |v| Ok(float(flonum(v)?.to_f64().abs()))),
    Row::unary("flfloor", |v| Ok(float(flonum(v)?.to_f64().floor()))),
    Row::unary("flceiling", |v| Ok(float(flonum(v)?.to_f64().ceil()))),
    Row::unary("fltruncate", |v| Ok(float(flonum(v)?.to_f64().trunc()))),
    Row::unary("flround", |v| Ok(float(flonum(v)?.to_f64().round_ties_even()))),
    Row::unary("flsqrt", |v| Ok(float(flonum(v)?.to_f64().sqrt()))),
    Row::unary("flexp", |v| Ok(float(flonum(v)?.to_f64().exp()))),
    Row::unary("fllog", |v| Ok(float(flonum(v)?.to_f64().ln()))),
    Row::unary("flsin", |v| Ok(float(flonum(v)?.to_f64().sin()))),
    Row::unary("flcos", |v| Ok(float(flonum(v)?.to_f64().cos()))),
    Row::unary("fltan", |v| Ok(float(flonum(v)?.to_f64().tan()))),
    Row::unary("flasin", |v| Ok(float(flonum(v)?.to_f64().asin()))),
    Row::unary("flacos", |v| Ok(float(flonum(v)?.to_f64().acos()))),
    Row::unary("flatan", |v| Ok(float(flonum(v)?.to_f64().atan()))),
    Row::binary("flexpt", |a, b| Ok(float(flonum(a)?.to_f64().powf(flonum(b)?.to_f64())))),
    Row::unary("->fl", |v| Ok(exact_integer(v)?.to_inexact().into())),
    Row::unary("fx->fl", |v| Ok(fixnum(v)?.to_inexact().into())),
    Row::unary("fl->exact-integer", |v| match flonum(v)? {
        whole if whole.is_integer() => answer(whole.to_exact()),
        _ => Err(v.violates("(and/c flonum? integer?)")),
    }),
    Row::unary("fl->fx", |v| to_fixnum(flonum(v)?.round(Rounding::Truncate)?.to_exact())),
    Row::general("fx+", ANY, |args, _| on_fixnums(args, 0, Number::add)),
    Row::general("fx*", ANY, |args, _| on_fixnums(args, 1, Number::mul)),
    Row::general("fx-", SOME, |args, _| on_fixnums(args, 0, Number::sub)),
    Row::general("fxmin", SOME, |args, _| extreme(all(args, fixnum)?, Ordering::Less)),
    Row::general("fxmax", SOME, |args, _| extreme(all(args, fixnum)?, Ordering::Greater)),
    Row::general("fxand", ANY, |args, _| on_fixnums(args, -1, |a, b| a.on_integers(b, |a, b| a & b))),
    Row::general("fxior", ANY, |args, _| on_fixnums(args, 0, |a, b| a.on_integers(b, |a, b| a | b))),
    Row::general("fxxor", ANY, |args, _| on_fixnums(args, 0, |a, b| a.on_integers(b, |a, b| a ^ b))),
    Row::binary("fxquotient", |a, b| to_fixnum(fixnum(a)?.quotient(fixnum(b)?))),
    Row::binary("fxremainder", |a, b| to_fixnum(fixnum(a)?.remainder(fixnum(b)?))),
    Row::binary("fxmodulo", |a, b| to_fixnum(fixnum(a)?.modulo(fixnum(b)?))),
    Row::binary("fxlshift", |a, b| to_fixnum(fixnum(a)?.shift(distance(b)?))),
    Row::binary("fxrshift", |a, b| to_fixnum(fixnum(a)?.shift(&distance(b)?.neg()))),
    Row::unary("fxabs", |v| to_fixnum(Ok(fixnum(v)?.abs()))),
    Row::unary("fxnot", |v| to_fixnum(fixnum(v)?.bitwise_not())),
    Row::general("fl=", SOME, |args, _| chain(args, flonum, |a, b| a.compare(b).is_some_and(Ordering::is_eq))),
    Row::general("fl<", SOME, |args, _| chain(args, flonum, |a, b| a.compare(b).is_some_and(Ordering::is_lt))),
    Row::general("fl>", SOME, |args, _| chain(args, flonum, |a, b| a.compare(b).is_some_and(Ordering::is_gt))),
    Row::general("fl<=", SOME, |args, _| chain(args, flonum, |a, b| a.compare(b).is_some_and(Ordering::is_le))),
    Row::general("fl>=", SOME, |args, _| chain(args, flonum, |a, b| a.compare(b).is_some_and(Ordering::is_ge))),
    Row::general("fx=", SOME, |args, _| chain(args, fixnum, |a, b| a.compare(b).is_some_and(Ordering::is_eq))),
    Row::general("fx<", SOME, |args, _| chain(args, fixnum, |a, b| a.compare(b).is_some_and(Ordering::is_lt))),
    Row::general("fx>", SOME, |args, _| chain(args, fixnum, |a, b| a.compare(b).is_some_and(Ordering::is_gt))),
    Row::general("fx<=", SOME, |args, _| chain(args, fixnum, |a, b| a.compare(b).is_some_and(Ordering::is_le))),
    Row::general("fx>=", SOME, |args, _| chain(args, fixnum, |a, b| a.compare(b).is_some_and(Ordering::is_ge))),
];

fn float(value: f64) -> Value {
    Number::from(value).into()
}

pub fn flonum(value: &Value) -> Result<&Number, Fault> {
    value.number_in(Atoms::FLOAT, "flonum?")
}

/// The types allow any integer, so a longer one raises.
fn fixnum(value: &Value) -> Result<&Number, Fault> {
    let integer = value.number_in(Atoms::INTEGER, "fixnum?")?;
    match Atoms::FIXNUM.contains(value.atom()) {
        true => Ok(integer),
        false => Err(value.violates("fixnum?")),
    }
}

fn distance(value: &Value) -> Result<&Number, Fault> {
    match fixnum(value)? {
        count @ Number::Small(0..=FIXNUM_BITS) => Ok(count),
        _ => Err(Fault::raised(format!("invalid shift count {value}"))),
    }
}

fn all(args: &[Value], operand: Operand) -> Result<&[Value], Fault> {
    args.iter().try_for_each(|arg| operand(arg).map(drop))?;
    Ok(args)
}

fn on_floats(args: &[Value], unit: f64, operation: fn(f64, f64) -> f64) -> Answer {
    let mut result = None;
    for arg in args {
        let next = flonum(arg)?.to_f64();
        result = Some(result.map_or(next, |so_far| operation(so_far, next)));
    }
    Ok(float(result.unwrap_or(unit)))
}

fn to_fixnum(result: Computed) -> Answer {
    let result = Value::from(result?);
    match Atoms::FIXNUM.contains(result.atom()) {
        true => Ok(result),
        false => Err(Fault::raised(format!(
            "result is not a fixnum\n  result: {result}"
        ))),
    }
}

/// A left fold whose every step must give a fixnum.
fn on_fixnums(args: &[Value], unit: i64, operation: fn(&Number, &Number) -> Computed) -> Answer {
    let (first, rest) = match all(args, fixnum)? {
        [first, rest @ ..] if !rest.is_empty() => (first.clone(), rest),
        _ => (Number::from(unit).into(), args),
    };
    rest.iter().try_fold(first, |so_far, next| {
        to_fixnum(operation(so_far.number()?, next.number()?))
    })
}
