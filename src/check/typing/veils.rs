//! An annotation hides what is known of a variable, even though the annotated term keeps its object.
//!
//! With `y : Number`, `(ann y Any)` is still `y`, so a test of it narrows `y`. But
//! `(let ([x (ann y Any)]) (add1 x))` is an error, as a reader of the annotation expects.

use super::Typed;
use crate::calculus::{Path, Term, TermKind, Type, TypeResult, Var};
use crate::check::Checker;
use crate::stack::grow;
use std::sync::Arc;

/// What a variable shows, for as long as no more is known than when it was bound.
#[derive(Clone)]
pub struct Veil {
    shown: Type,
    hidden: Type,
}

impl Checker<'_> {
    /// Whether the term reaches its object through an annotation.
    fn is_veiled(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Ann(..) => true,
            TermKind::Var(var) => self.veils.contains_key(var),
            TermKind::App(_, args) => matches!(&args[..], [sole] if grow(|| self.is_veiled(sole))),
            _ => false,
        }
    }

    /// Call it once `var` names the value of `init`.
    pub(super) fn veil(&mut self, var: &Var, init: &Term, named: &TypeResult) {
        self.veils.remove(var);
        if named.object.as_path().is_some()
            && self.is_veiled(init)
            && let Some((hidden, _)) = self.unrecorded(|checker| checker.type_by_cases(var))
            && !self.is_subtype(&named.ty, &hidden)
        {
            let shown = named.ty.clone();
            self.veils.insert(var.clone(), Veil { shown, hidden });
        }
    }

    /// A mention of `var`, at the type that it shows.
    pub(super) fn veiled(&mut self, term: &Arc<Term>, var: &Var, typed: Typed) -> Typed {
        match self.veils.get(var).cloned() {
            Some(Veil { shown, hidden }) if self.is_subtype(&hidden, &typed.result.ty) => {
                self.widen(term, typed, shown)
            }
            _ => typed,
        }
    }

    /// The type of the part at `path`, if a call reaches it through an annotated argument.
    pub(super) fn veiled_part(
        &self,
        path: &Path,
        args: &[Arc<Term>],
        results: &[TypeResult],
    ) -> Option<Type> {
        args.iter().zip(results).find_map(|(arg, result)| {
            let start = (result.object.as_path()).filter(|start| start.root == path.root)?;
            let selectors = path.selectors.strip_prefix(start.selectors.as_slice())?;
            self.is_veiled(arg)
                .then(|| self.part_at(&result.ty, selectors))
        })
    }
}
