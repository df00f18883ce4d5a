//! The figure "Rules for Restrict and Remove".

use crate::calculus::{Atoms, Derivation, Rule, Type, TypeKind};
use crate::kernel::premises::{Narrow, Outcome, axiom, premises, same};
use crate::kernel::walk::Kernel;

impl Kernel<'_> {
    /// `Γ ⊢ restrict(a, b) = c`.
    pub fn restrict_rule(&mut self, node: &Derivation, a: &Type, b: &Type, c: &Type) -> Outcome {
        match (&node.rule, a.kind(), b.kind()) {
            // Restrict-Base
            (Rule::RestrictBase, TypeKind::Base(a), TypeKind::Base(b)) => {
                axiom(node, !a.overlaps(*b) && c.is_bottom())
            }
            // Restrict-BaseFun
            (Rule::RestrictBaseFun, TypeKind::Base(a), TypeKind::Fun(_)) => {
                axiom(node, !a.overlaps(Atoms::PROCEDURE) && c.is_bottom())
            }
            // Restrict-Union
            (Rule::RestrictUnion, ..) => self.narrow_union(Narrow::Restrict, node, a, b, c),
            // Restrict-Sym
            (Rule::RestrictSym, ..) => {
                let [swapped] = premises(node)?;
                same(c, self.narrowed(Narrow::Restrict, swapped, b, a)?)
            }
            // Restrict-Sub
            (Rule::RestrictSub, ..) => {
                let [sub] = premises(node)?;
                self.subtype(sub, a, b)?;
                same(c, a)
            }
            // Restrict-Other
            (Rule::RestrictOther, ..) => axiom(node, c == b),
            _ => self.extended_restrict_rule(node, a, b, c),
        }
    }

    /// `Γ ⊢ remove(a, b) = c`.
    pub fn remove_rule(&mut self, node: &Derivation, a: &Type, b: &Type, c: &Type) -> Outcome {
        match &node.rule {
            // Remove-Union
            Rule::RemoveUnion => self.narrow_union(Narrow::Remove, node, a, b, c),
            // Remove-Sub
            Rule::RemoveSub => {
                let [sub] = premises(node)?;
                self.subtype(sub, a, b)?;
                same(c, &Type::bottom())
            }
            // Remove-Other
            Rule::RemoveOther => axiom(node, c == a),
            _ => self.extended_remove_rule(node, a, b, c),
        }
    }

    fn narrow_union(
        &mut self,
        how: Narrow,
        node: &Derivation,
        a: &Type,
        b: &Type,
        c: &Type,
    ) -> Outcome {
        let members = node
            .premises
            .iter()
            .map(|member| self.narrowing(how, member, b));
        let (before, after): (Vec<_>, Vec<_>) = members.collect::<Outcome<_>>()?;
        same(a, &Type::union(before.into_iter().cloned()))?;
        same(c, &Type::union(after.into_iter().cloned()))
    }
}
