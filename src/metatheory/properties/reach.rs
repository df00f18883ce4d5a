//! Measures of what the generators reach.

use crate::calculus::{Arrow, Syntax, Term, TermKind, Type, TypeKind};
use crate::metatheory::runner::Case;

/// The shape that the 2010 erasure gets wrong.
pub const HIGHER_ORDER: &str = "a domain holds an arrow that mentions an outer variable";

pub const LOOPS: &str = "loops";

/// Each extension, and the names by which a certificate shows that a derivation uses it.
pub const EXTENSIONS: &[(&str, &[&str])] = &[
    ("numeric tower", &["numeric-tower"]),
    ("singletons", &["singletons"]),
    ("pairs", &["Pairof"]),
    ("paths", &["paths"]),
    ("lists", &["Listof"]),
    ("recursive types", &["Rec"]),
    ("structs", &["T-StructOp"]),
    ("set!", &["T-Set"]),
    ("boxes", &["Boxof"]),
    ("vectors", &["Vectorof"]),
    ("polymorphic definitions", &["T-Generalize"]),
    ("instantiation", &["S-AllElim"]),
    ("case->", &["T-Intersect", "T-Case"]),
    ("rest arguments", &["rest-arguments"]),
    ("multiple values", &["T-LetValues"]),
    ("recursive definitions", &["T-Forward"]),
];

/// Whether some arrow in `ty` passes `wanted`.
fn has_arrow(ty: &Type, wanted: &dyn Fn(&Arrow) -> bool) -> bool {
    match ty.kind() {
        TypeKind::Union(parts) | TypeKind::Intersection(parts) | TypeKind::Data(_, parts) => {
            parts.iter().any(|part| has_arrow(part, wanted))
        }
        TypeKind::All(_, _, body) => has_arrow(body, wanted),
        TypeKind::Fun(arrow) => {
            let mut parts = arrow.params.iter().chain([&arrow.result.ty]);
            wanted(arrow) || parts.any(|part| has_arrow(part, wanted))
        }
        _ => false,
    }
}

/// Whether an arrow in `ty` has a proposition or an object about a variable bound outside it.
fn is_dependent(ty: &Type) -> bool {
    has_arrow(ty, &|arrow| {
        let latent = arrow.result.with_type(Type::top()).summary();
        latent.has_vars() || latent.loose_params > 1
    })
}

pub fn note_type(case: &Case, ty: &Type) {
    let is_higher_order = has_arrow(ty, &|arrow| arrow.params.iter().any(is_dependent));
    case.note_if(is_higher_order, HIGHER_ORDER);
}

pub fn note_term(case: &Case, term: &Term) {
    match &term.kind {
        TermKind::Lambda(lambda) => {
            let mut domain = lambda.params.iter().flat_map(|param| &param.annotation);
            case.note_if(domain.any(is_dependent), HIGHER_ORDER);
        }
        TermKind::Ann(_, ty) => note_type(case, ty),
        TermKind::App(callee, _) => {
            case.note_if(matches!(callee.kind, TermKind::Declare(..)), LOOPS)
        }
        _ => {}
    }
    for child in term.children() {
        note_term(case, child);
    }
}
