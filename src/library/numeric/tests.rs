//! Types that programs rely on, so that soundness is not bought with vagueness.

use crate::calculus::{Arrow, Atoms, Constant, Name, Prop, Type};
use crate::library::{lookup, refine};

/// A union of named types and integers, joined by `|`.
fn ty(text: &str) -> Type {
    Type::union(text.split('|').map(|name| {
        match name.parse::<i64>() {
            Ok(n) => Constant::Number(n.into()).least_type(),
            Err(_) => Type::base(
                Atoms::NAMED
                    .iter()
                    .find(|(known, _)| *known == name)
                    .expect(name)
                    .1,
            ),
        }
    }))
}

fn refined(call: &str) -> Arrow {
    let (name, arguments) = call.split_once(' ').unwrap();
    let arguments: Vec<Type> = arguments.split(' ').map(ty).collect();
    refine(lookup(name).unwrap(), &arguments)
        .expect(call)
        .as_arrow()
        .unwrap()
        .clone()
}

#[test]
fn results_keep_sign_and_size() {
    for (call, expected) in [
        ("+ Index Index Index", "Nonnegative-Fixnum"),
        ("+ Float Integer", "Float"),
        ("sub1 Positive-Integer", "Natural"),
        ("sub1 Positive-Index", "Index"),
        ("- Index Index", "Fixnum"),
        ("* Byte Byte", "Index"),
        ("* 2 Nonnegative-Float", "Nonnegative-Float"),
        ("* Negative-Integer Negative-Integer", "Positive-Integer"),
        ("/ Float Integer", "Float"),
        ("/ Natural Positive-Integer", "Nonnegative-Exact-Rational"),
        ("quotient Index 2", "Index"),
        ("modulo Integer 256", "Byte"),
        ("remainder Natural Integer", "Natural"),
        ("max 0 Integer", "Natural"),
        ("min Index Natural", "Index"),
        ("abs Integer", "Natural"),
        ("sqr Real", "Nonnegative-Real"),
        ("sqrt Nonnegative-Real", "Nonnegative-Real"),
        ("expt 2 Natural", "Positive-Integer"),
        ("expt Float 2", "Nonnegative-Float"),
        ("exact-round Nonnegative-Float", "Natural"),
        ("bitwise-and Integer 255", "Byte"),
        ("random Index", "Index"),
    ] {
        let result = refined(call).result.ty;
        assert!(
            ty(expected).tags().contains(result.tags()),
            "({call}) is {result}"
        );
    }
}

#[test]
fn comparisons_narrow_both_branches() {
    let is = |index, text| Prop::is(Name::param(index), ty(text));
    let is_not = |index, text| Prop::is_not(Name::param(index), ty(text));
    for (call, then, otherwise) in [
        (
            "< Natural Index",
            Prop::and(is(0, "Index"), is(1, "Positive-Index")),
            Prop::tt(),
        ),
        ("= Natural 2", is(0, "2"), is_not(0, "2")),
        ("zero? Natural", is(0, "0"), is(0, "Positive-Integer")),
        ("< 2|5|9 5", is(0, "2"), is(0, "5|9")),
        (
            "<= Byte 3",
            is(0, "0|1|2|3"),
            Prop::and(refined("> Byte 1").result.then, is_not(0, "2|3")),
        ),
        ("< Float-Nan Float", Prop::ff(), Prop::tt()),
        ("negative? Float-Zero", Prop::ff(), Prop::tt()),
    ] {
        let result = refined(call).result;
        assert!(
            result.then == then,
            "({call}) gives {} when true",
            result.then
        );
        assert!(
            result.otherwise == otherwise,
            "({call}) gives {} when false",
            result.otherwise
        );
    }
}
