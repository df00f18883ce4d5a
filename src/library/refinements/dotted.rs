//! Primitives at dotted types, whose lists have a length that is not known yet.

use crate::calculus::notation::parse_signature;
use crate::calculus::{Atoms, Constructor, Primitive, Syntax, Type};

/// Each holds at every length of its sequence.
#[rustfmt::skip]
const SIGNATURES: &[(&str, &str)] = &[
    ("list", "(All (B ...) (-> B ... B (List B ... B)))"),
    ("values", "(All (B ...) (-> B ... B (Values B ... B)))"),
    ("map", "(All (C A B ...) (-> (-> A B ... B C) (Listof A) (Listof B) ... B (Listof C)))"),
    ("for-each", "(All (A B ...) (-> (-> A B ... B Any) (Listof A) (Listof B) ... B Void))"),
    ("andmap", "(All (C A B ...) (-> (-> A B ... B C) (Listof A) (Listof B) ... B (U True C)))"),
    ("ormap", "(All (C A B ...) (-> (-> A B ... B C) (Listof A) (Listof B) ... B (U False C)))"),
];

/// The argument types that ask [`crate::library::refine`] for a primitive's dotted type.
pub fn dotted_request() -> Vec<Type> {
    vec![Type::sequence_of(&[])]
}

pub fn is_request(args: &[Type]) -> bool {
    matches!(args, [sole] if sole.args_of(&Constructor::Types).is_some())
}

pub fn declared(primitive: Primitive) -> Option<Type> {
    let (_, spelling) = SIGNATURES
        .iter()
        .find(|(name, _)| *name == primitive.name)?;
    parse_signature(spelling).ok()
}

pub fn takes_dotted_lists(primitive: Primitive) -> bool {
    matches!(
        primitive.name,
        "apply" | "map" | "for-each" | "andmap" | "ormap"
    )
}

pub fn refine(primitive: Primitive, args: &[Type]) -> Option<Type> {
    match args {
        [.., last] if !last.summary().has_dots || !takes_dotted_lists(primitive) => None,
        [function, others @ ..] if primitive.name == "apply" => apply(function, others.len()),
        [function, .., last] => traverse(primitive, function, last),
        _ => None,
    }
}

/// For `f : (-> A B P ... S R)`: `(-> f A (List* B (List P ... S)) R)`, with `count` after `f`.
fn apply(function: &Type, count: usize) -> Option<Type> {
    let (arrow, further) = function.as_spread_arrow()?;
    let (leading, listed) = arrow.params.split_at_checked(count.checked_sub(1)?)?;
    let params = [
        std::slice::from_ref(function),
        leading,
        &[super::chain(listed, further?.clone())],
    ];
    (arrow.result.ty.summary().loose_params == 0)
        .then(|| Type::plain_arrow(params.concat(), arrow.result.ty.clone()))
}

/// For `f : (All (B) (-> P Q R))`, `map` is `(-> f (List P ... S) (List Q ... S) (List R ... S))`.
fn traverse(primitive: Primitive, function: &Type, list: &Type) -> Option<Type> {
    let ((vars, body), sequence) = (
        function.open_all()?,
        list.args_of(&Constructor::Each)?.last()?,
    );
    let ([member], arrow) = (vars.as_slice(), body.as_arrow()?) else {
        return None;
    };
    let step = &arrow.result.ty;
    if arrow.params.is_empty() || !step.is_single() || step.summary().loose_params > 0 {
        return None;
    }
    let each = |pattern: &Type| Type::each(pattern, member, sequence.clone());
    let result = match primitive.name {
        "map" => each(step),
        "for-each" => Type::base(Atoms::VOID),
        _ if step.free_type_vars().contains(member) => Type::top(),
        "andmap" => Type::union([Type::base(Atoms::TRUE), step.clone()]),
        _ => Type::union([Type::base(Atoms::FALSE), step.clone()]),
    };
    let params = std::iter::once(function.clone()).chain(arrow.params.iter().map(each));
    Some(Type::plain_arrow(params.collect(), result))
}
