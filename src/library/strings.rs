//! String singletons, in a program that writes to strings.
//!
//! Without writes, a string's contents decide its type for good. With them, `"a"` is the type of
//! the immutable strings of those contents alone, and no comparison of contents may grant it.

use super::{mentions, refine, signature};
use crate::calculus::{Constant, Definitions, Primitive, Term, Type, TypeKind};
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
    let is_withheld = definitions.writes_strings
        && COMPARISONS.contains(&primitive.name)
        && args.iter().any(has_string_singleton);
    refine(primitive, args).filter(|_| !is_withheld)
}

/// It looks as far as the comparisons' refinements do, which is not into a named type.
fn has_string_singleton(ty: &Type) -> bool {
    match ty.kind() {
        TypeKind::Literal(constant) => matches!(constant, Constant::String(_)),
        TypeKind::Union(parts) | TypeKind::Data(_, parts) => {
            grow(|| parts.iter().any(has_string_singleton))
        }
        _ => false,
    }
}
