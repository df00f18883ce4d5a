//! All that is believed of primitives: their signatures, the numeric transfer
//! functions and the refinements. The kernel trusts it. It holds no values.
//!
//! The tests of `eval` hold each belief against the primitive's behaviour, and
//! against the installed Racket.

mod clauses;
mod numeric;
mod overclaims;
mod refinements;
mod refuted;
mod signature;
mod signatures;
mod strings;

pub use clauses::uncertain_choice;
pub use numeric::MAX_OUTCOMES;
pub use overclaims::{overclaim, overclaim_to_callback};
pub use refinements::dotted::{dotted_request, takes_dotted_lists};
pub use refinements::equality::Equality;
pub use refuted::refutation;
pub use signatures::accessors;
pub use strings::{may_write_strings, refine_in, writes_strings};

use crate::calculus::notation::parse_signature;
use crate::calculus::{Constant, Primitive, Term, TermKind, Type};
use crate::stack::grow;
use rustc_hash::FxHashMap;
use signature::Signature;
use std::borrow::Cow;
use std::sync::{LazyLock, OnceLock};

/// Each signature, and its type once that has been asked for.
static TABLE: LazyLock<Vec<(&Signature, OnceLock<Type>)>> = LazyLock::new(|| {
    let groups = signatures::GROUPS.iter().chain(numeric::GROUPS).copied();
    let all = groups.chain([accessors::signatures()]).flatten();
    all.map(|signature| (signature, OnceLock::new())).collect()
});

fn signature(primitive: Primitive) -> &'static Signature {
    TABLE[usize::from(primitive.index)].0
}

pub fn all() -> impl Iterator<Item = Primitive> {
    (0..)
        .zip(TABLE.iter())
        .map(|(index, (signature, _))| Primitive {
            index,
            name: signature.name,
        })
}

/// Names that start with `%` serve the expansion of forms, and are not Racket's.
pub fn lookup(name: &str) -> Option<Primitive> {
    static BY_NAME: LazyLock<FxHashMap<&str, Primitive>> =
        LazyLock::new(|| all().map(|primitive| (primitive.name, primitive)).collect());
    BY_NAME.get(name).copied()
}

/// The declared type in Typed Racket's syntax, for a reader of that syntax.
pub fn spelling(primitive: Primitive) -> Cow<'static, str> {
    signature(primitive).spelling()
}

pub fn declared_type(primitive: Primitive) -> Type {
    // No input reaches the panic: `every_signature_parses` runs this on the whole table.
    let parse = || {
        parse_signature(&spelling(primitive))
            .unwrap_or_else(|error| panic!("the signature of {}: {error:?}", primitive.name))
    };
    let (_, ty) = &TABLE[usize::from(primitive.index)];
    ty.get_or_init(parse).clone()
}

/// A function type of the primitive, chosen to suit a call on `arguments`.
pub fn refine(primitive: Primitive, arguments: &[Type]) -> Option<Type> {
    if refinements::dotted::is_request(arguments) {
        return refinements::dotted::declared(primitive);
    }
    refinements::dotted::refine(primitive, arguments)
        .or_else(|| signature(primitive).refinement?(arguments))
}

#[cfg(test)]
pub fn is_refined(primitive: Primitive) -> bool {
    signature(primitive).refinement.is_some()
}

/// The constant of the calculus that the name stands for, as `true` and `null` do.
pub fn constant(primitive: Primitive) -> Option<Constant> {
    signature(primitive).constant.map(|value| value())
}

/// Whether a call may return other than one value, of the primitive's own making.
pub fn returns_several_values(primitive: Primitive) -> bool {
    matches!(
        primitive.name,
        "values" | "call/ec" | "call-with-escape-continuation"
    ) || refinements::application::result_count(&declared_type(primitive)) != 1
}

/// Whether the term names a primitive that passes the test.
fn mentions(term: &Term, test: &impl Fn(Primitive) -> bool) -> bool {
    match term.kind {
        TermKind::Primitive(primitive) => test(primitive),
        _ => grow(|| term.children().into_iter().any(|part| mentions(part, test))),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_signature_parses() {
        for primitive in all() {
            assert!(!declared_type(primitive).is_unknown(), "{}", primitive.name);
        }
    }

    #[test]
    fn each_name_has_one_signature() {
        for primitive in all() {
            assert_eq!(lookup(primitive.name), Some(primitive));
        }
    }
}
