//! The figure "Proof System": `Γ ⊢ ψ`.

use super::Substitution;
use crate::calculus::Name;
use crate::calculus::{Derivation, Object, Prop, PropKind, Rule, Type};
use crate::kernel::context::Key;
use crate::kernel::premises::{Narrow, Outcome, axiom, ensure, fits, misfit, part, premises, same};
use crate::kernel::walk::Kernel;
use std::sync::Arc;

impl Kernel<'_> {
    pub fn proof_rule(&mut self, node: &Derivation, goal: &Prop) -> Outcome {
        match (&node.rule, goal.kind()) {
            // L-True
            (Rule::LTrue, _) => axiom(node, goal.is_tt()),
            // L-False
            (Rule::LFalse, _) => self.absurd(node),
            // L-Atom
            (Rule::LAtom, _) => {
                premises::<0>(node)?;
                ensure(
                    self.context.has(&Key::Fact(goal.clone())),
                    "the proposition is not in the context",
                )
            }
            // L-Ann
            (Rule::LAnn, PropKind::Is(Name::Free(x), a)) => {
                premises::<0>(node)?;
                same(a, &part(self.context.type_of(&Key::Var(x.clone())))?)
            }
            // L-AndI
            (Rule::LAndI, _) => {
                let [left, right] = premises(node)?;
                same(
                    goal,
                    &Prop::and(self.proven(left)?.clone(), self.proven(right)?.clone()),
                )
            }
            // L-AndE1, L-AndE2
            (Rule::LAndE1 | Rule::LAndE2, _) => {
                let [both] = premises(node)?;
                let PropKind::And(p1, p2) = self.proven(both)?.kind() else {
                    return misfit();
                };
                same(goal, if node.rule == Rule::LAndE1 { p1 } else { p2 })
            }
            // L-OrI1, L-OrI2
            (Rule::LOrI1, PropKind::Or(disjunct, _)) | (Rule::LOrI2, PropKind::Or(_, disjunct)) => {
                let [one] = premises(node)?;
                self.proves(one, disjunct)
            }
            // L-OrE
            (Rule::LOrE, _) => {
                let [either, first, second] = premises(node)?;
                let PropKind::Or(p1, p2) = self.proven(either)?.kind() else {
                    return misfit();
                };
                self.entails(first, p1, goal)?;
                self.entails(second, p2, goal)
            }
            // L-Bot
            (Rule::LBot, PropKind::False) => {
                let [empty] = premises(node)?;
                fits(matches!(self.proven(empty)?.kind(), PropKind::Is(_, a) if a.is_bottom()))
            }
            // L-Sub
            (Rule::LSub, PropKind::Is(x, b)) => {
                let [is_a, sub] = premises(node)?;
                let a = self.atom_about(is_a, x, true)?;
                self.subtype(sub, a, b)
            }
            // L-SubNot
            (Rule::LSubNot, PropKind::IsNot(x, b)) => {
                let [is_not_a, sub] = premises(node)?;
                let a = self.atom_about(is_not_a, x, false)?;
                self.subtype(sub, b, a)
            }
            // L-Refl. A longer path might not exist.
            (Rule::LRefl, PropKind::Same(x, y)) => axiom(node, x == y && x.selectors.is_empty()),
            // L-Transp. Both instances are well formed, and `z` only marks the holes.
            (Rule::LTransp(z, psi), _) => {
                let [about_x, alias] = premises(node)?;
                let PropKind::Same(x, y) = self.proven(alias)?.kind() else {
                    return misfit();
                };
                self.proves(
                    about_x,
                    &Substitution(z, &Object::Path(*x.clone())).prop(psi),
                )?;
                same(goal, &Substitution(z, &Object::Path(*y.clone())).prop(psi))
            }
            // L-Restrict
            (Rule::LRestrict, PropKind::Is(x, c)) => {
                let [is_a, is_b, restrict] = premises(node)?;
                let (a, b) = (
                    self.atom_about(is_a, x, true)?,
                    self.atom_about(is_b, x, true)?,
                );
                same(c, self.narrowed(Narrow::Restrict, restrict, a, b)?)
            }
            // L-Remove
            (Rule::LRemove, PropKind::Is(x, c)) => {
                let [is_a, is_not_b, remove] = premises(node)?;
                let (a, b) = (
                    self.atom_about(is_a, x, true)?,
                    self.atom_about(is_not_b, x, false)?,
                );
                same(c, self.narrowed(Narrow::Remove, remove, a, b)?)
            }
            _ => self.extended_proof_rule(node, goal),
        }
    }

    /// The `A` of `Γ ⊢ x ∈ A` if `positive`, else of `Γ ⊢ x ∉ A`.
    fn atom_about<'d>(
        &mut self,
        node: &'d Arc<Derivation>,
        x: &Name,
        positive: bool,
    ) -> Outcome<&'d Type> {
        let (name, sign, ty) = part(self.proven(node)?.as_atom())?;
        fits(name == x && sign == positive).map(|()| ty)
    }
}
