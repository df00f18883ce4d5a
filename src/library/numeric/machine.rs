//! The operations of racket/flonum and racket/fixnum.
//!
//! As in Typed Racket, an `fx` operation takes any integer. It raises unless its
//! arguments and its result are fixnums.

use super::arrows::{Transfer, binary, closed_over, folded, unary};
use super::narrowing::comparison;
use super::transfer::{arithmetic, integers};
use crate::calculus::{Atoms, Type};
use crate::library::signature::{Signature, typed};
use crate::syntax::number::Rounding;
use std::cmp::Ordering;

const FLOAT: &str = "(-> Float Float)";
const SUM: &str = closed_over!("Nonnegative-Float" "Float");
const SOME_FLOATS: &str = "(-> Float Float * Float)";
const FLOAT_ORDER: &str = "(-> Float Float * Boolean)";
const FIXNUM_PAIR: &str = "(-> Integer Integer Fixnum)";
const FIXNUMS: &str = "(-> Integer * Fixnum)";
const SOME_FIXNUMS: &str = "(-> Integer Integer * Fixnum)";
const FIXNUM_ORDER: &str = "(-> Integer Integer * Boolean)";

#[rustfmt::skip]
pub const SIGNATURES: &[Signature] = &[
    typed("fl+", SUM).refined(|args| on_floats(args, arithmetic::add)),
    typed("fl*", SUM).refined(|args| on_floats(args, arithmetic::multiply)),
    typed("fl-", SOME_FLOATS).refined(|args| on_floats(args, arithmetic::subtract)),
    typed("fl/", SOME_FLOATS).refined(|args| on_floats(args, arithmetic::divide)),
    typed("flmin", SOME_FLOATS).refined(|args| on_floats(args, arithmetic::minimum)),
    typed("flmax", SOME_FLOATS).refined(|args| on_floats(args, arithmetic::maximum)),
    typed("flabs", "(-> Float Nonnegative-Float)").refined(|args| unary(args, Atoms::FLOAT, arithmetic::magnitude)),
    typed("flfloor", FLOAT).refined(|args| rounded(args, Rounding::Floor)),
    typed("flceiling", FLOAT).refined(|args| rounded(args, Rounding::Ceiling)),
    typed("fltruncate", FLOAT).refined(|args| rounded(args, Rounding::Truncate)),
    typed("flround", FLOAT).refined(|args| rounded(args, Rounding::TiesToEven)),
    // The root of a negative float is NaN, which counts as nonnegative.
    typed("flsqrt", "(case-> (-> Float-Zero Float-Zero) (-> Positive-Float Positive-Float) (-> Float Nonnegative-Float))"),
    typed("flexp", "(case-> (-> Nonnegative-Float Positive-Float) (-> Float Nonnegative-Float))"),
    typed("flexpt", "(case-> (-> Positive-Float Float Nonnegative-Float) (-> Float Float Float))"),
    typed("fllog", "(case-> (-> Float-Zero Negative-Float) (-> Float Float))"),
    typed("flsin", FLOAT),
    typed("flcos", FLOAT),
    typed("fltan", FLOAT),
    typed("flasin", FLOAT),
    typed("flacos", FLOAT),
    typed("flatan", FLOAT),
    typed("->fl", "(-> Integer Float)").refined(|args| unary(args, Atoms::INTEGER, arithmetic::inexact)),
    typed("fx->fl", "(-> Integer Float)").refined(|args| unary(args, Atoms::INTEGER, arithmetic::inexact)),
    typed("fl->exact-integer", "(case-> (-> Float-Zero Zero) (-> Positive-Float Positive-Integer) (-> Negative-Float Negative-Integer) \
        (-> Nonnegative-Float Natural) (-> Nonpositive-Float Nonpositive-Integer) (-> Float Integer))"),
    typed("fl->fx", "(-> Float Fixnum)").refined(|args| to_fixnum(truncated(args))),
    typed("fl=", FLOAT_ORDER).refined(|args| comparison(args, Atoms::FLOAT, Ordering::is_eq)),
    typed("fl<", FLOAT_ORDER).refined(|args| comparison(args, Atoms::FLOAT, Ordering::is_lt)),
    typed("fl>", FLOAT_ORDER).refined(|args| comparison(args, Atoms::FLOAT, Ordering::is_gt)),
    typed("fl<=", FLOAT_ORDER).refined(|args| comparison(args, Atoms::FLOAT, Ordering::is_le)),
    typed("fl>=", FLOAT_ORDER).refined(|args| comparison(args, Atoms::FLOAT, Ordering::is_ge)),
    typed("fx+", FIXNUMS).refined(|args| on_fixnums(args, Some(0), arithmetic::add)),
    typed("fx*", FIXNUMS).refined(|args| on_fixnums(args, Some(1), arithmetic::multiply)),
    typed("fx-", SOME_FIXNUMS).refined(|args| on_fixnums(args, args.first().map(|_| 0), arithmetic::subtract)),
    typed("fxmin", SOME_FIXNUMS).refined(|args| on_fixnums(args, None, arithmetic::minimum)),
    typed("fxmax", SOME_FIXNUMS).refined(|args| on_fixnums(args, None, arithmetic::maximum)),
    typed("fxand", FIXNUMS).refined(|args| on_fixnums(args, Some(-1), integers::and)),
    typed("fxior", FIXNUMS).refined(|args| on_fixnums(args, Some(0), integers::or)),
    typed("fxxor", FIXNUMS).refined(|args| on_fixnums(args, Some(0), integers::xor)),
    typed("fxquotient", FIXNUM_PAIR).refined(|args| to_fixnum(binary(args, Atoms::INTEGER, integers::quotient))),
    typed("fxremainder", FIXNUM_PAIR).refined(|args| to_fixnum(binary(args, Atoms::INTEGER, integers::remainder))),
    typed("fxmodulo", FIXNUM_PAIR).refined(|args| to_fixnum(binary(args, Atoms::INTEGER, integers::modulo))),
    typed("fxlshift", FIXNUM_PAIR).refined(|args| to_fixnum(binary(args, Atoms::INTEGER, |a, count| integers::shift(a, count).when(!count.negative)))),
    typed("fxrshift", "(case-> (-> Byte Integer Byte) (-> Index Integer Index) (-> Natural Integer Nonnegative-Fixnum) \
        (-> Negative-Integer Integer Negative-Fixnum) (-> Nonpositive-Integer Integer Nonpositive-Fixnum) (-> Integer Integer Fixnum))"),
    typed("fxabs", "(-> Integer Nonnegative-Fixnum)").refined(|args| to_fixnum(unary(args, Atoms::INTEGER, arithmetic::magnitude))),
    typed("fxnot", "(-> Integer Fixnum)").refined(|args| to_fixnum(unary(args, Atoms::INTEGER, integers::not))),
    typed("fx=", FIXNUM_ORDER).refined(|args| comparison(args, Atoms::INTEGER, Ordering::is_eq)),
    typed("fx<", FIXNUM_ORDER).refined(|args| comparison(args, Atoms::INTEGER, Ordering::is_lt)),
    typed("fx>", FIXNUM_ORDER).refined(|args| comparison(args, Atoms::INTEGER, Ordering::is_gt)),
    typed("fx<=", FIXNUM_ORDER).refined(|args| comparison(args, Atoms::INTEGER, Ordering::is_le)),
    typed("fx>=", FIXNUM_ORDER).refined(|args| comparison(args, Atoms::INTEGER, Ordering::is_ge)),
];

/// On fewer than two arguments the generic operation starts from an exact unit, and differs.
fn on_floats(args: &[Type], transfer: Transfer) -> Option<Type> {
    folded(args, Atoms::FLOAT, None, transfer).filter(|_| args.len() > 1)
}

fn rounded(args: &[Type], rounding: Rounding) -> Option<Type> {
    unary(args, Atoms::FLOAT, |a| arithmetic::round(a, rounding))
}

fn truncated(args: &[Type]) -> Option<Type> {
    unary(args, Atoms::FLOAT, |a| {
        arithmetic::round_exactly(a, Rounding::Truncate)
    })
}

fn on_fixnums(args: &[Type], unit: Option<i128>, transfer: Transfer) -> Option<Type> {
    to_fixnum(folded(args, Atoms::INTEGER, unit, transfer))
}

/// The arrow without the results on which an `fx` operation raises, unless that leaves none.
fn to_fixnum(ty: Option<Type>) -> Option<Type> {
    let ty = ty?;
    let arrow = ty.as_arrow()?;
    let results = arrow.result.ty.tags() & Atoms::FIXNUM;
    (!results.is_empty()).then(|| Type::plain_arrow(arrow.params.clone(), Type::base(results)))
}
