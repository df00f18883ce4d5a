//! Values that Typed Racket's types leave out and lamtr's include.
//! They only word a note; no verdict rests on them.

use crate::calculus::{Atoms, Term, Type};

/// Primitives, the results that Typed Racket overlooks, and a call that gives one.
#[rustfmt::skip]
const OVERCLAIMS: &[(&[&str], Atoms, &str)] = &[
    (&["acos", "asin"], Atoms::FLOAT_COMPLEX, "it says that the result is real, but on 2.0 it is complex"),
    (&["sqrt"], Atoms::FLOAT_POSITIVE_ZERO, "it says that the result is positive, but on #e1e-701 it is 0.0"),
    (&["lcm"], Atoms::NEGATIVE_INTEGER.or(Atoms::NEGATIVE_FRACTION), "on Racket 8.7, (lcm -1 1/2) is -1"),
];

/// Why Typed Racket may accept a program in which a value of type `given` must be an `expected`.
///
/// With `(acos x)` in the program, `(U Float Float-Complex)` is a `Float` to Typed Racket.
pub fn overclaim(program: &Term, given: &Type, expected: &Type) -> Option<String> {
    let excess = given.tags() - expected.tags();
    if excess.is_empty() || excess == given.tags() {
        return None;
    }
    let possible = OVERCLAIMS
        .iter()
        .filter(|(_, overlooked, _)| overlooked.contains(excess));
    let mut each = possible.flat_map(|(names, _, why)| names.iter().map(move |name| (name, why)));
    let (name, why) = each.find(|(name, _)| super::mentions(program, &|it| it.name == **name))?;
    Some(note(name, why))
}

/// The same for a call of `primitive` that fails with a function among its arguments.
pub fn overclaim_to_callback(primitive: &str, arguments: &[Type]) -> Option<String> {
    let has_function = arguments.iter().any(|it| it.tags() == Atoms::PROCEDURE);
    let why = "the function gets #f for a group that took no part in the match";
    (has_function && primitive.starts_with("regexp-replace")).then(|| note(primitive, why))
}

fn note(primitive: &str, why: &str) -> String {
    format!("this may rest on Typed Racket's type for `{primitive}`, which is false: {why}")
}
