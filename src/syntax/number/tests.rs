//! Limits and kinds of failure. The numeric primitives' tests compare values with Racket's.

use super::{ArithmeticError, Number, ParseError};

#[test]
fn tokens_that_are_not_numbers_are_told_apart() {
    for symbol in ["", "+", "...", "1/0x", "1e", "1i", "1.0/2", "λ", "1t2+1i"] {
        assert_eq!(Number::parse(symbol), Ok(None), "{symbol}");
    }
    assert_eq!(
        Number::parse("1/0"),
        Err(ArithmeticError::DivisionByZero.into())
    );
    assert!(matches!(
        Number::parse("#e+inf.0"),
        Err(ParseError::Valueless(_))
    ));
    assert_eq!(Number::parse("#xZ"), Err(ParseError::Malformed));
    assert_eq!(Number::parse("#e#i1"), Err(ParseError::Malformed));
    assert_eq!(Number::parse("1.0t0"), Err(ParseError::Extflonum));
}

#[test]
fn huge_literals_meet_a_limit_or_round() {
    assert_eq!(Number::parse("#e1e999999999"), Err(ParseError::Limit));
    assert_eq!(
        Number::parse(&"9".repeat(1_000_000)),
        Err(ParseError::Limit)
    );
    assert_eq!(
        Number::parse("1e99999999999999999999999"),
        Ok(Some(f64::INFINITY.into()))
    );
    assert_eq!(Number::parse("-1e-999999999"), Ok(Some((-0.0).into())));
}

#[test]
fn huge_results_meet_a_limit() {
    let too_large = Err(ArithmeticError::TooLarge);
    let huge = Number::Small(i64::MAX);
    assert_eq!(Number::Small(3).expt(&huge), too_large);
    assert_eq!(Number::ONE.shift(&huge), too_large);
    assert_eq!(
        (0..64).try_fold(Number::Small(2), |n, _| n.mul(&n)),
        too_large
    );
    assert_eq!(Number::Small(-1).expt(&huge), Ok(Number::Small(-1)));
}
