//! Well-formedness: `Γ ⊢ A` holds when every variable of `A` is in `dom(Γ)`.
//!
//! Arrows bind by index, so the figure's recursion over types, propositions,
//! objects and results comes down to their free variables and loose indices.

use super::Checker;
use crate::calculus::{Eraser, Erasure, Polarity, Syntax, Type, Var};

impl Checker<'_> {
    pub(super) fn is_well_formed(&self, syntax: &impl Syntax) -> bool {
        let summary = syntax.summary();
        summary.loose_params == 0
            && summary.loose_types == 0
            && self.out_of_scope(syntax).is_empty()
    }

    fn out_of_scope(&self, syntax: &impl Syntax) -> Vec<Var> {
        let mut vars = syntax.free_vars();
        vars.retain(|var| self.context.get(var).is_none());
        vars
    }

    /// A well-formed supertype, or subtype if `polarity` is negative, of a type found in a larger context.
    pub(super) fn brought_into_scope(&self, ty: &Type, polarity: Polarity) -> Type {
        self.out_of_scope(ty).iter().fold(ty.clone(), |ty, var| {
            Eraser::new(var, Erasure::Corrected).ty(&ty, polarity)
        })
    }
}
