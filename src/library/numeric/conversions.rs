//! Between exact and inexact numbers, and between numbers and strings.

use super::arrows::unary;
use super::transfer::arithmetic as transfer;
use crate::calculus::Atoms;
use crate::library::signature::{Signature, typed};

pub const SIGNATURES: &[Signature] = &[
    typed("exact->inexact", "(-> Number (U Float Float-Complex))")
        .refined(|args| unary(args, Atoms::NUMBER, transfer::inexact)),
    typed("real->double-flonum", "(-> Real Float)")
        .refined(|args| unary(args, Atoms::REAL, transfer::inexact)),
    typed("inexact->exact", "(-> Number Exact-Number)")
        .refined(|args| unary(args, Atoms::NUMBER, transfer::exact)),
    typed(
        "number->string",
        "(case-> (-> Number String) (-> Number Integer String))",
    ),
    typed(
        "string->number",
        "(case-> (-> String (U Number False)) (-> String Integer (U Number False)))",
    ),
    typed(
        "real->decimal-string",
        "(case-> (-> Real String) (-> Real Integer String))",
    ),
    typed(
        "~r",
        "(case-> (-> Real String) (->* (Real) (#:precision (U Integer (List '= Integer)) #:min-width Integer \
         #:pad-string String #:base (U Integer (List 'up Integer)) \
         #:sign (U False '+ '++ 'parens (List (U String (List String String)) (U String (List String String)) (U String (List String String)))) \
         #:notation (U 'positional 'exponential (-> Real (U 'positional 'exponential))) \
         #:format-exponent (U False String (-> Integer String))) String))",
    ),
];
