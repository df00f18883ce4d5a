//! The figure "Subtyping Rules", for types, objects and results.

use crate::calculus::{Derivation, Object, Prop, Rule, Type, TypeKind, TypeResult};
use crate::kernel::premises::{Outcome, axiom, counted, fits, part, premises, same};
use crate::kernel::walk::Kernel;

impl Kernel<'_> {
    /// `Γ ⊢ a <: b`.
    pub fn subtype_rule(&mut self, node: &Derivation, a: &Type, b: &Type) -> Outcome {
        match (&node.rule, a.kind(), b.kind()) {
            // S-Top
            (Rule::STop, ..) => axiom(node, a.is_single() && b.is_top()),
            // S-Bot
            (Rule::SBot, ..) => axiom(node, a.is_bottom()),
            // S-Refl
            (Rule::SRefl, ..) => axiom(node, a == b),
            // S-Trans
            (Rule::STrans, ..) => {
                let [lower, upper] = premises(node)?;
                let middle = self.above(lower, a)?;
                self.subtype(upper, middle, b)
            }
            // S-Fun. The subtype takes every number of arguments that the supertype does.
            (Rule::SFun(xs), TypeKind::Fun(sub), TypeKind::Fun(sup)) => {
                fits(xs.len() == sup.params.len() && sub.takes(xs.len()))?;
                let domain: Vec<_> = sup.params.iter().chain(&sup.rest).collect();
                let (results, domains) =
                    part(counted(&node.premises, domain.len() + 1)?.split_last())?;
                self.guards.enter_domain();
                for (index, (premise, given)) in domains.iter().zip(domain).enumerate() {
                    self.subtype(premise, given, part(sub.param(index))?)?;
                }
                xs.iter()
                    .zip(&sup.params)
                    .try_for_each(|(x, ty)| self.bind(x, ty))?;
                self.guards.enter_result();
                self.subresult(results, &sub.open_with(xs), &sup.open_with(xs))
            }
            // S-UnionSub
            (Rule::SUnionSub, ..) => {
                let members = node
                    .premises
                    .iter()
                    .map(|member| self.below(member, b).cloned());
                same(a, &Type::union(members.collect::<Outcome<Vec<_>>>()?))
            }
            // S-UnionSuper1, S-UnionSuper2
            (Rule::SUnionSuper, ..) => {
                let [sub] = premises(node)?;
                let member = self.above(sub, a)?;
                same(b, &Type::union([b.clone(), member.clone()]))
            }
            // S-Expl
            (Rule::SExpl, ..) => self.absurd(node),
            _ => self.extended_subtype_rule(node, a, b),
        }
    }

    /// `Γ ⊢ a <: b`.
    pub fn subobject_rule(&mut self, node: &Derivation, a: &Object, b: &Object) -> Outcome {
        match (&node.rule, a, b) {
            // SO-Equiv
            (Rule::SOEquiv, Object::Path(x), Object::Path(y)) => {
                let [alias] = premises(node)?;
                self.proves(alias, &Prop::same(x.clone(), y.clone()))
            }
            // SO-Bot, SO-Top
            (Rule::SOBot, Object::Bottom, _) | (Rule::SOTop, _, Object::Top) => axiom(node, true),
            // SO-Expl
            (Rule::SOExpl, ..) => self.absurd(node),
            _ => Self::extended_subobject_rule(node, a, b),
        }
    }

    /// `Γ ⊢ r1 <: r2`.
    pub fn subresult_rule(
        &mut self,
        node: &Derivation,
        r1: &TypeResult,
        r2: &TypeResult,
    ) -> Outcome {
        match &node.rule {
            // SR-Result
            Rule::SRResult => {
                let [types, then, otherwise, objects] = premises(node)?;
                self.subtype(types, &r1.ty, &r2.ty)?;
                self.entails(then, &r1.then, &r2.then)?;
                self.entails(otherwise, &r1.otherwise, &r2.otherwise)?;
                self.subobject(objects, &r1.object, &r2.object)
            }
            _ => self.extended_subresult_rule(node, r1, r2),
        }
    }
}
