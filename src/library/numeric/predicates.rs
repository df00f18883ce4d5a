//! Tests of one number, and comparisons.

use super::narrowing::{comparison, sign_test};
use crate::calculus::Atoms;
use crate::library::signature::{Signature, typed};
use std::cmp::Ordering;

macro_rules! ordering {
    ($name:literal, $relation:expr) => {
        typed($name, "(-> Real Real * Boolean)")
            .refined(|args| comparison(args, Atoms::REAL, $relation))
    };
}

pub const SIGNATURES: &[Signature] = &[
    typed("number?", "(-> Any Boolean : Number)"),
    typed("complex?", "(-> Any Boolean : Number)"),
    typed("real?", "(-> Any Boolean : Real)"),
    typed("exact-integer?", "(-> Any Boolean : Integer)"),
    typed("exact-nonnegative-integer?", "(-> Any Boolean : Natural)"),
    typed("natural?", "(-> Any Boolean : Natural)"),
    typed(
        "exact-positive-integer?",
        "(-> Any Boolean : Positive-Integer)",
    ),
    typed("fixnum?", "(-> Any Boolean : Fixnum)"),
    typed("index?", "(-> Any Boolean : Index)"),
    typed("byte?", "(-> Any Boolean : Byte)"),
    typed("flonum?", "(-> Any Boolean : Float)"),
    typed("double-flonum?", "(-> Any Boolean : Float)"),
    typed("inexact-real?", "(-> Any Boolean : Float)"),
    typed("single-flonum?", "(-> Any Boolean : Nothing)"),
    typed(
        "rational?",
        "(-> Any Boolean : #:+ Real #:- (! Exact-Rational))",
    ),
    typed(
        "integer?",
        "(-> Any Boolean : #:+ (U Integer Float) #:- (! Integer))",
    ),
    typed(
        "positive-integer?",
        "(-> Any Boolean : #:+ (U Positive-Integer Positive-Float) #:- (! Positive-Integer))",
    ),
    typed(
        "negative-integer?",
        "(-> Any Boolean : #:+ (U Negative-Integer Negative-Float) #:- (! Negative-Integer))",
    ),
    typed(
        "nonnegative-integer?",
        "(-> Any Boolean : #:+ (U Natural Nonnegative-Float) #:- (! Natural))",
    ),
    typed(
        "nonpositive-integer?",
        "(-> Any Boolean : #:+ (U Nonpositive-Integer Nonpositive-Float) #:- (! Nonpositive-Integer))",
    ),
    typed("exact?", "(-> Number Boolean : Exact-Number)"),
    typed("inexact?", "(-> Number Boolean : (U Float Float-Complex))"),
    typed("nan?", "(-> Real Boolean : Float-Nan)"),
    typed(
        "infinite?",
        "(-> Real Boolean : #:+ (U Positive-Float Negative-Float))",
    ),
    typed("even?", "(-> Integer Boolean : #:+ (! One) #:- (! Zero))"),
    typed("odd?", "(-> Integer Boolean : #:+ (! Zero) #:- (! One))"),
    typed("zero?", "(-> Number Boolean)")
        .refined(|args| sign_test(args, Atoms::NUMBER, Ordering::is_eq)),
    typed("positive?", "(-> Real Boolean)")
        .refined(|args| sign_test(args, Atoms::REAL, Ordering::is_gt)),
    typed("negative?", "(-> Real Boolean)")
        .refined(|args| sign_test(args, Atoms::REAL, Ordering::is_lt)),
    typed("=", "(-> Number Number * Boolean)")
        .refined(|args| comparison(args, Atoms::NUMBER, Ordering::is_eq)),
    ordering!("<", Ordering::is_lt),
    ordering!("<=", Ordering::is_le),
    ordering!(">", Ordering::is_gt),
    ordering!(">=", Ordering::is_ge),
];
