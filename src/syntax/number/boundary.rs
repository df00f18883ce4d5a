//! The numbers at which types and operations change their behaviour.

use super::Number;
use num::BigInt;
use std::sync::LazyLock;

/// Both ends of every atom of the numeric tower, with ties, exact squares, and exact
/// numbers that overflow or underflow a float. The simplest come first.
pub fn boundary_values() -> &'static [Number] {
    static VALUES: LazyLock<Vec<Number>> = LazyLock::new(|| {
        let read = |text: &'static str| text.split(' ').filter_map(|n| Number::parse(n).ok()?);
        let around_powers = [58u8, 60, 63].into_iter().flat_map(|bits| {
            let power = BigInt::from(1) << bits;
            [&power - 1, -&power - 1, -&power, power].map(Number::from)
        });
        read("0 1 -1 2 -2 3 4 -4 255 256 1/2 -1/2 1/3 9/4 5/2 -7/2")
            .chain(read(
                "0.0 -0.0 1.0 -1.0 0.5 -0.5 2.0 2.5 -3.0 +inf.0 -inf.0 +nan.0",
            ))
            .chain(read(
                "+i -i 3+4i 1/2-1i 0.0+0.0i 1.0+0.0i -1.5+2.0i +inf.0+nan.0i",
            ))
            .chain(read(
                "5e-324 -5e-324 1.7976931348623157e308 -1.7976931348623157e308",
            ))
            .chain(around_powers)
            .chain(read("#e3e700 #e-3e700 #e3e-700 #e-3e-700"))
            .collect()
    });
    &VALUES
}
