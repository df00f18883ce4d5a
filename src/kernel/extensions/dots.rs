//! Dotted lists, and arrows with a dotted rest.

use crate::calculus::{Derivation, Term, Type, TypeResult, TypeVar};
use crate::kernel::premises::{Outcome, counted, fits, part, premises, same};
use crate::kernel::walk::Kernel;
use std::sync::Arc;

impl Kernel<'_> {
    /// T-CaseDotted. At each length of the sequence, either this clause runs or a premise applies.
    pub fn t_case_dotted(
        &mut self,
        node: &Derivation,
        term: &Arc<Term>,
        (clauses, index): (&[Arc<Term>], usize),
        members: &[TypeVar],
    ) -> Outcome<TypeResult> {
        let (own, others) = part(node.premises.split_first())?;
        let ty = &self.typed(own, part(clauses.get(index))?)?.ty;
        let lengths = part(ty.lengths_taken_by(part(clauses.get(..index))?))?;
        self.bind_type_vars(members)?;
        for (premise, length) in counted(others, lengths.len())?.iter().zip(lengths) {
            same(
                &self.typed(premise, term)?.ty,
                &part(ty.at_length(part(members.get(..length))?))?,
            )?;
        }
        Ok(TypeResult::truthy(ty.clone()))
    }

    /// S-Each. What holds of an arbitrary member of the sequence holds of each.
    pub fn s_each(&mut self, node: &Derivation, member: &TypeVar, a: &Type, b: &Type) -> Outcome {
        let [elements] = premises(node)?;
        let (element, sequence) = part(a.each_at(&Type::var(member)))?;
        self.bind_type_vars(std::slice::from_ref(member))?;
        self.guards.enter_part();
        let wider = self.above(elements, &element)?;
        // `b` is well formed in Γ, so the member cannot escape into a `Listof`.
        if *b == Type::listof(wider.clone()) {
            return Ok(());
        }
        same(b, &Type::each(wider, member, sequence.clone()))
    }

    /// S-Variadic.
    pub fn s_variadic(&mut self, node: &Derivation, a: &Type, b: &Type) -> Outcome {
        let [arrows, lists] = premises(node)?;
        let (sub, sup) = self.subtyping(arrows)?;
        let (sub, sup) = (part(sub.as_arrow())?, part(sup.as_arrow())?);
        fits(sub.params.len() == sup.params.len() && sub.rest.is_none() && sup.rest.is_none())?;
        self.guards.enter_domain();
        let (given, taken) = self.subtyping(lists)?;
        same(a, &Type::variadic(sub.clone(), taken.clone()))?;
        same(b, &Type::variadic(sup.clone(), given.clone()))
    }
}
