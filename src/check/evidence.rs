//! Derivations, recorded only when they are asked for.

use super::Checker;
use crate::calculus::{Derivation, Judgment, Path, Prop, Rule, Type, Var};
use crate::syntax::diagnostic::Span;
use std::sync::Arc;

/// A derivation, or nothing while the checker is not recording.
#[derive(Clone, Default)]
pub struct Evidence(Option<Arc<Derivation>>);

impl Evidence {
    pub fn into_derivation(self) -> Option<Arc<Derivation>> {
        self.0
    }
}

fn unjustified() -> Arc<Derivation> {
    Arc::new(Derivation {
        rule: Rule::Unjustified,
        conclusion: Judgment::Proves(Prop::ff()),
        premises: Box::default(),
    })
}

impl Checker<'_> {
    pub(super) fn derive(
        &self,
        rule: Rule,
        conclusion: impl FnOnce() -> Judgment,
        premises: impl IntoIterator<Item = Evidence>,
    ) -> Evidence {
        Evidence(self.recording.then(|| {
            let premises = premises
                .into_iter()
                .map(|premise| premise.0.unwrap_or_else(unjustified))
                .collect();
            let conclusion = conclusion();
            self.sharing.borrow_mut().node(rule, conclusion, premises)
        }))
    }

    pub(super) fn proves(
        &self,
        rule: Rule,
        prop: &Prop,
        premises: impl IntoIterator<Item = Evidence>,
    ) -> Evidence {
        self.derive(rule, || Judgment::Proves(prop.clone()), premises)
    }

    /// Concludes `var ∈ ty` if `sign`, else `var ∉ ty`.
    pub(super) fn proves_atom(
        &self,
        rule: Rule,
        (var, sign, ty): (&Var, bool, &Type),
        premises: impl IntoIterator<Item = Evidence>,
    ) -> Evidence {
        self.derive(
            rule,
            || Judgment::Proves(Prop::about(&var.into(), sign, ty.clone())),
            premises,
        )
    }

    pub(super) fn subtypes(
        &self,
        rule: Rule,
        sub: &Type,
        sup: &Type,
        premises: impl IntoIterator<Item = Evidence>,
    ) -> Evidence {
        self.derive(
            rule,
            || Judgment::Subtype(sub.clone(), sup.clone()),
            premises,
        )
    }

    /// L-Atom.
    pub(super) fn hypothesis(&self, prop: &Prop) -> Evidence {
        self.proves(Rule::LAtom, prop, [])
    }

    /// S-Trans.
    pub(super) fn transitively(
        &self,
        sub: &Type,
        sup: &Type,
        first: Evidence,
        second: Evidence,
    ) -> Evidence {
        let is_reflexive =
            |step: &Evidence| step.0.as_ref().is_some_and(|step| step.rule == Rule::SRefl);
        match (is_reflexive(&first), is_reflexive(&second)) {
            (true, _) => second,
            (_, true) => first,
            _ => self.subtypes(Rule::STrans, sub, sup, [first, second]),
        }
    }

    /// L-Transp: from `about(a)` and `a ≡ to`, concludes `about(to)`.
    pub(super) fn transport(
        &self,
        about: impl Fn(Path) -> Prop,
        to: &Path,
        proof: Evidence,
        same: Evidence,
    ) -> Evidence {
        if !self.recording {
            return Evidence::default();
        }
        let hole = Var::fresh("z", Span::default());
        let template = about((&hole).into());
        self.proves(
            Rule::LTransp(hole, template),
            &about(to.clone()),
            [proof, same],
        )
    }

    /// From `var ≡ path`, concludes `path ≡ var`.
    pub(super) fn symmetric(&self, var: &Var, path: &Path, same: Evidence) -> Evidence {
        self.transport(
            |hole| Prop::same(hole, var.into()),
            path,
            self.reflexive(var),
            same,
        )
    }

    /// L-Refl.
    pub(super) fn reflexive(&self, var: &Var) -> Evidence {
        self.derive(
            Rule::LRefl,
            || Judgment::Proves(Prop::same(var.into(), var.into())),
            [],
        )
    }

    /// The derivation of a step that holds by construction. It is searched for only
    /// while recording and on a budget of its own, so it cannot change the verdict.
    pub(super) fn justify(
        &mut self,
        mut search: impl FnMut(&mut Self) -> Option<Evidence>,
    ) -> Evidence {
        if !self.recording {
            return Evidence::default();
        }
        let (budget, was_shallow) = (self.budget.clone(), self.shallow);
        // Most such steps follow from their own hypotheses, whose consequences can reach far.
        let evidence = [true, false].into_iter().find_map(|shallow| {
            self.shallow = shallow;
            self.budget.refill();
            search(self)
        });
        (self.budget, self.shallow) = (budget, was_shallow);
        evidence.unwrap_or_default()
    }

    /// Runs `query` for its answer alone.
    pub(super) fn unrecorded<T>(&mut self, query: impl FnOnce(&mut Self) -> T) -> T {
        let recording = std::mem::replace(&mut self.recording, false);
        let answer = query(self);
        self.recording = recording;
        answer
    }
}
