//! Procedures with keyword parameters.

use crate::calculus::{Derivation, KeywordParam, Term, Type, TypeResult};
use crate::kernel::paper::annotated;
use crate::kernel::premises::{Outcome, counted, fits, part, premises, same};
use crate::kernel::walk::Kernel;
use std::sync::Arc;

impl Kernel<'_> {
    /// T-KeywordAbs. The type is well formed in Γ, so it mentions no keyword's variable.
    pub fn t_keyword_abs(
        &mut self,
        node: &Derivation,
        (params, procedure): (&[KeywordParam], &Arc<Term>),
        ty: &Type,
    ) -> Outcome<TypeResult> {
        let ([body], stated) = (premises(node)?, ty.keywords());
        fits(
            procedure.bare().kind.is_positional_procedure() && params.len() == stated.types.len(),
        )?;
        for (param, (keyword, argument)) in params.iter().zip(stated.iter()) {
            fits(param.keyword.name == keyword.name)?;
            fits(keyword.required || !param.keyword.required)?;
            annotated(&param.binder, argument)?;
            self.bind(&param.binder.var, &param.bound_type(keyword, argument))?;
        }
        same(&self.typed(body, procedure)?.ty, stated.positional)?;
        Ok(TypeResult::truthy(ty.clone()))
    }

    /// S-Keywords.
    pub fn s_keywords(&mut self, node: &Derivation, a: &Type, b: &Type) -> Outcome {
        let (sub, sup) = (a.keywords(), b.keywords());
        fits(!sub.keywords.is_empty() && sub.allow(sup))?;
        let (positional, each) = part(counted(&node.premises, sup.types.len() + 1)?.split_last())?;
        // Given no keyword argument, the procedure is the very value compared.
        self.subtype(positional, sub.positional, sup.positional)?;
        self.guards.enter_domain();
        (each.iter().zip(sup.iter())).try_for_each(|(premise, (keyword, given))| {
            self.subtype(premise, given, part(sub.get(&keyword.name))?.1)
        })
    }
}
