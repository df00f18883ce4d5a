//! Where Racket does not choose the clause of a `case-lambda` that its manual names.
//!
//! When Racket CS inlines a call, it passes over a clause whose rest list would be empty
//! if a later one takes the call: `(f 1)` may be 2 for `(case-lambda [(x . more) 1] [(x) 2])`.

use crate::calculus::{Lambda, Term, TermKind};
use crate::stack::grow;
use crate::syntax::diagnostic::Span;

/// The place of a `case-lambda` in the term of which either of two clauses may run.
pub fn uncertain_choice(term: &Term) -> Option<Span> {
    if let TermKind::CaseLambda(clauses) = &term.kind {
        let lambdas: Vec<&Lambda> = clauses
            .iter()
            .filter_map(|clause| match &clause.bare().kind {
                TermKind::Lambda(lambda) => Some(lambda),
                _ => None,
            })
            .collect();
        let is_uncertain = |(index, own): (usize, &&Lambda)| {
            let takes = |other: &&Lambda| other.takes(own.params.len());
            own.rest.is_some()
                && !lambdas[..index].iter().any(takes)
                && lambdas[index + 1..].iter().any(takes)
        };
        if lambdas.iter().enumerate().any(is_uncertain) {
            return Some(term.span);
        }
    }
    grow(|| {
        term.children()
            .into_iter()
            .find_map(|part| uncertain_choice(part))
    })
}
