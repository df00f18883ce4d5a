//! String singletons, in a program that writes to strings.
//!
//! Without writes, a string's contents decide its type for good. With them, `"a"` is the type of
//! the immutable strings of those contents alone, and no comparison of contents may grant it
//! to a string that might be mutable.

use super::{mentions, refine, signature};
use crate::calculus::{Atoms, Constant, Constructor, Definitions, Primitive, Term, Type, TypeKind};
use crate::stack::grow;

/// The primitives whose refinements pass a type between strings of the same contents.
const COMPARISONS: [&str; 3] = ["equal?", "member", "string=?"];

pub fn writes_strings(primitive: Primitive) -> bool {
    signature(primitive).writes_strings
}

/// Whether the term names a primitive that writes to strings.
pub fn may_write_strings(term: &Term) -> bool {
    mentions(term, &writes_strings)
}

/// As [`refine`], for a call in the program that has these definitions.
pub fn refine_in(definitions: &Definitions, primitive: Primitive, args: &[Type]) -> Option<Type> {
    let exact = refine(primitive, args)?;
    if !definitions.writes_strings
        || !COMPARISONS.contains(&primitive.name)
        || args.iter().all(has_only_literal_strings)
    {
        return Some(exact);
    }
    // What differs from "a" is still no immutable "a". What equals it is only a string.
    let widened: Vec<_> = args.iter().map(without_singletons).collect();
    let mut arrow = exact.as_arrow()?.clone();
    arrow.result.then = refine(primitive, &widened)?.as_arrow()?.result.then.clone();
    Some(arrow.into())
}

fn has_only_literal_strings(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Literal(_) => true,
        TypeKind::Base(atoms) => !atoms.contains(Atoms::STRING),
        TypeKind::Union(parts) | TypeKind::Data(Constructor::Pair | Constructor::Listof, parts) => {
            grow(|| parts.iter().all(has_only_literal_strings))
        }
        _ => false,
    }
}

/// It looks as far as the comparisons' refinements do, which is through pairs and lists.
fn without_singletons(ty: &Type) -> Type {
    let each = |parts: &[Type]| grow(|| parts.iter().map(without_singletons).collect::<Vec<_>>());
    match ty.kind() {
        TypeKind::Literal(Constant::String(_)) => Type::base(Atoms::STRING),
        TypeKind::Union(members) => Type::union(each(members)),
        TypeKind::Data(own @ (Constructor::Pair | Constructor::Listof), parts) => {
            Type::data(own.clone(), each(parts))
        }
        _ => ty.clone(),
    }
}
