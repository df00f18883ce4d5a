//! The elements of `range` and `in-range`, which lie between the start and the end.

use super::truthy_arrow;
use crate::calculus::{Atoms, Constant, Constructor, Type};
use crate::syntax::number::Number;

const NEGATIVE: Atoms = Atoms::NEGATIVE_BIGNUM
    .or(Atoms::NEGATIVE_FIXNUM)
    .or(Atoms::NEGATIVE_FRACTION)
    .or(Atoms::NEGATIVE_FLOAT);

/// Types of integers, the narrowest first, by how high and by how low their values go.
const CEILINGS: [Atoms; 3] = [
    at_most(Atoms::LARGER_BYTE),
    at_most(Atoms::LARGER_INDEX),
    at_most(Atoms::LARGER_FIXNUM),
];
const FLOORS: [Atoms; 3] = [
    at_least(Atoms::ONE),
    at_least(Atoms::ZERO),
    at_least(Atoms::NEGATIVE_FIXNUM),
];

const fn at_most(highest: Atoms) -> Atoms {
    Atoms::NEGATIVE_BIGNUM.through(highest)
}

const fn at_least(lowest: Atoms) -> Atoms {
    lowest.through(Atoms::POSITIVE_BIGNUM)
}

fn bounded_by(bounds: [Atoms; 3], limit: Atoms) -> Atoms {
    bounds
        .into_iter()
        .find(|bound| bound.contains(limit))
        .unwrap_or(Atoms::INTEGER)
}

/// The integers that may be greater than a value of `end`.
fn above(end: &Type) -> Atoms {
    if *end == Constant::Number(Number::Small(-1)).least_type() {
        Atoms::NATURAL
    } else if Atoms::NATURAL.contains(end.tags()) {
        at_least(Atoms::ONE)
    } else {
        bounded_by(FLOORS, end.tags())
    }
}

pub fn range(container: Constructor, args: &[Type]) -> Option<Type> {
    let (start, end, step) = match args {
        [end]
            if container == Constructor::Listof
                && (NEGATIVE | Atoms::ZERO | Atoms::ONE).contains(end.tags()) =>
        {
            let if_any = |ends: Atoms, list| (!ends.is_empty()).then_some(list);
            let empty = if_any(end.tags() - Atoms::ONE, Type::base(Atoms::NULL));
            let just_zero = if_any(
                end.tags() & Atoms::ONE,
                Type::list([Type::base(Atoms::ZERO)].into_iter()),
            );
            return Some(truthy_arrow(
                args,
                Type::union(empty.into_iter().chain(just_zero)),
            ));
        }
        [end] => (Atoms::ZERO, end, Atoms::ONE),
        [start, end] => (start.tags(), end, Atoms::ONE),
        [start, end, step] => (start.tags(), end, step.tags()),
        _ => return None,
    };
    if !Atoms::REAL.contains(start | end.tags() | step) {
        return None;
    }
    let elements = if Atoms::INTEGER.contains(start | step) {
        let rising = bounded_by(FLOORS, start) & bounded_by(CEILINGS, end.tags());
        let falling = above(end) & bounded_by(CEILINGS, start);
        let if_any = |steps: Atoms, elements| {
            if steps.is_empty() {
                Atoms::NONE
            } else {
                elements
            }
        };
        if_any(step & Atoms::NATURAL, rising) | if_any(step - Atoms::NATURAL, falling)
    } else {
        // A float plus any real is a float.
        let kind = if Atoms::FLOAT.contains(start) {
            Atoms::FLOAT
        } else if Atoms::EXACT_RATIONAL.contains(start | step) {
            Atoms::EXACT_RATIONAL
        } else {
            Atoms::REAL
        };
        if (start | step).overlaps(NEGATIVE) {
            kind
        } else {
            kind - NEGATIVE
        }
    };
    Some(truthy_arrow(
        args,
        Type::data(container, vec![Type::base(elements)]),
    ))
}
