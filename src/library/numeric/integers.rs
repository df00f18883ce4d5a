//! Integer division, divisors, bits and random numbers.

use super::arrows::{arrow, binary, closed_over, folded, unary};
use super::sets::Numbers;
use super::transfer::integers as transfer;
use crate::calculus::{Atoms, Type};
use crate::library::signature::{Signature, typed};

const BINARY: &str = "(-> Integer Integer Integer)";
const DIVISORS: &str =
    "(case-> (-> Integer * Natural) (-> Exact-Rational * Exact-Rational) (-> Real * Real))";

pub const SIGNATURES: &[Signature] = &[
    typed("quotient", BINARY).refined(|args| binary(args, Atoms::INTEGER, transfer::quotient)),
    typed("remainder", BINARY).refined(|args| binary(args, Atoms::INTEGER, transfer::remainder)),
    typed("modulo", BINARY).refined(|args| binary(args, Atoms::INTEGER, transfer::modulo)),
    typed(
        "quotient/remainder",
        "(-> Integer Integer (Values Integer Integer))",
    )
    .refined(|args| {
        arrow(args, Atoms::INTEGER, |sets| match sets {
            [a, b] => Some([
                a.combine(*b, transfer::quotient),
                a.combine(*b, transfer::remainder),
            ]),
            _ => None,
        })
    }),
    typed("gcd", DIVISORS).refined(|args| folded(args, Atoms::REAL, Some(0), transfer::gcd)),
    typed("lcm", DIVISORS).refined(|args| match args {
        [_] => unary(args, Atoms::REAL, |a| a.size.into()),
        _ => folded(args, Atoms::REAL, Some(1), transfer::lcm),
    }),
    typed("integer-sqrt", "(-> Real Number)")
        .refined(|args| unary(args, Atoms::REAL, transfer::integer_sqrt)),
    typed("integer-sqrt/remainder", "(-> Real (Values Number Number))").refined(|args| {
        arrow(args, Atoms::REAL, |sets| match sets {
            [a] => Some([
                a.map(transfer::integer_sqrt),
                a.map(transfer::sqrt_remainder),
            ]),
            _ => None,
        })
    }),
    typed(
        "bitwise-and",
        "(case-> (-> Natural Integer * Natural) (-> Integer * Integer))",
    )
    .refined(|args| folded(args, Atoms::INTEGER, Some(-1), transfer::and)),
    typed(
        "bitwise-ior",
        closed_over!("Byte" "Index" "Natural" "Integer"),
    )
    .refined(|args| folded(args, Atoms::INTEGER, Some(0), transfer::or)),
    typed(
        "bitwise-xor",
        closed_over!("Byte" "Index" "Natural" "Integer"),
    )
    .refined(|args| folded(args, Atoms::INTEGER, Some(0), transfer::xor)),
    typed("bitwise-not", "(-> Integer Integer)")
        .refined(|args| unary(args, Atoms::INTEGER, transfer::not)),
    typed("arithmetic-shift", BINARY).refined(|args| binary(args, Atoms::INTEGER, transfer::shift)),
    typed("bitwise-bit-set?", "(-> Integer Integer Boolean)"),
    typed("integer-length", "(-> Integer Index)"),
    typed(
        "random",
        "(case-> (-> Float) (-> Integer Nonnegative-Fixnum) (-> Integer Integer Integer) \
         (-> Pseudo-Random-Generator Float) (-> Integer Pseudo-Random-Generator Nonnegative-Fixnum) \
         (-> Integer Integer Pseudo-Random-Generator Integer))",
    )
    .refined(random_type),
    typed("random-seed", "(-> Positive-Integer Void)"),
];

fn random_type(arguments: &[Type]) -> Option<Type> {
    arrow(arguments, Atoms::INTEGER, |sets| match sets {
        [end] => Some([Numbers::between(0, 0).combine(*end, transfer::drawn)]),
        [start, end] => Some([start.combine(*end, transfer::drawn)]),
        _ => None,
    })
}
