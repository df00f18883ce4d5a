//! The proof system, backwards: `Γ ⊢ ψ`.

use super::context::Fact;
use super::{Checker, Evidence};
use crate::calculus::{Name, Path, Prop, PropKind, Rule, Type, Var};
use crate::stack::grow;

impl Checker<'_> {
    pub(super) fn prove(&mut self, goal: &Prop) -> Option<Evidence> {
        if let PropKind::And(p, q) = goal.kind()
            && self.context.absurdity().is_none()
            && self.context.recall(goal).is_none()
        {
            let premises = grow(|| Some([self.prove(p)?, self.prove(q)?]))?;
            return Some(self.proves(Rule::LAndI, goal, premises));
        }
        self.prove_directly(goal)
            .or_else(|| self.prove_by_cases(goal))
    }

    /// `Γ, hypothesis ⊢ goal`.
    pub(super) fn entails(&mut self, hypothesis: &Prop, goal: &Prop) -> Option<Evidence> {
        if goal.is_tt() {
            return Some(self.proves(Rule::LTrue, goal, []));
        }
        if goal == hypothesis {
            return Some(self.hypothesis(goal));
        }
        self.scoped(|checker| {
            checker.assume(hypothesis);
            checker.prove(goal)
        })
    }

    /// A proof that splits on no disjunction.
    pub(super) fn prove_directly(&mut self, goal: &Prop) -> Option<Evidence> {
        self.budget.step()?;
        if let Some(absurd) = self.context.absurdity() {
            return Some(self.l_false(goal, absurd.clone()));
        }
        if let Some(proof) = self.context.recall(goal) {
            return Some(proof);
        }
        grow(|| match goal.kind() {
            PropKind::True => Some(self.proves(Rule::LTrue, goal, [])),
            PropKind::False => None,
            PropKind::Is(name, ty) => self.prove_atom(name, true, ty),
            PropKind::IsNot(name, ty) => self.prove_atom(name, false, ty),
            PropKind::Same(a, b) => self.prove_same(a, b),
            PropKind::And(p, q) => {
                let premises = [self.prove_directly(p)?, self.prove_directly(q)?];
                Some(self.proves(Rule::LAndI, goal, premises))
            }
            PropKind::Or(p, q) => match self.prove_directly(p) {
                Some(left) => Some(self.proves(Rule::LOrI1, goal, [left])),
                None => self
                    .prove_directly(q)
                    .map(|right| self.proves(Rule::LOrI2, goal, [right])),
            },
        })
    }

    pub(super) fn l_false(&self, goal: &Prop, absurd: Evidence) -> Evidence {
        if goal.is_ff() {
            absurd
        } else {
            self.proves(Rule::LFalse, goal, [absurd])
        }
    }

    fn prove_atom(&mut self, name: &Name, sign: bool, ty: &Type) -> Option<Evidence> {
        let Name::Free(var) = name else { return None };
        let Some((path, same)) = self.resolve(var) else {
            return self.prove_of_root(var, sign, ty);
        };
        let proof = self.prove_of_root(
            path.root_var()?,
            sign,
            &Type::having(&path.selectors, ty.clone()),
        )?;
        Some(self.back_to_alias((var, sign, ty), &path, proof, same))
    }

    /// From an atom about `path` and `var ≡ path`, the atom about `var`.
    fn back_to_alias(
        &self,
        (var, sign, ty): (&Var, bool, &Type),
        path: &Path,
        proof: Evidence,
        same: Evidence,
    ) -> Evidence {
        self.transport(
            |hole| Prop::about(&hole, sign, ty.clone()),
            &var.into(),
            proof,
            self.symmetric(var, path, same),
        )
    }

    fn prove_of_root(&mut self, root: &Var, sign: bool, ty: &Type) -> Option<Evidence> {
        if sign {
            let known = self.context.get(root)?;
            let (narrowed, displaced) = (known.narrowed.clone(), known.displaced.clone());
            return std::iter::once(narrowed)
                .chain(displaced)
                .find_map(|(known, proof)| {
                    if known == *ty {
                        return Some(proof);
                    }
                    let subtyping = self.subtype(&known, ty)?;
                    Some(self.proves_atom(Rule::LSub, (root, true, ty), [proof, subtyping]))
                });
        }
        let mut index = 0;
        while let Some((excluded, proof)) = self.context.get(root)?.excluded.get(index).cloned() {
            if excluded == *ty {
                return Some(proof);
            }
            if let Some(subtyping) = self.subtype(ty, &excluded) {
                return Some(self.proves_atom(
                    Rule::LSubNot,
                    (root, false, ty),
                    [proof, subtyping],
                ));
            }
            index += 1;
        }
        if !self.is_extended() {
            return None;
        }
        let opposite = Prop::is(root, ty.clone());
        let absurd = self.refute(&opposite, self.hypothesis(&opposite))?;
        Some(self.proves_atom(Rule::LNotI, (root, false, ty), [absurd]))
    }

    /// `a ≡ b` for a variable `a`: both lead to one path.
    fn prove_same(&mut self, a: &Path, b: &Path) -> Option<Evidence> {
        let (var, other) = (
            a.root_var().filter(|_| a.selectors.is_empty())?,
            b.root_var()?,
        );
        let (common, proof) = self
            .resolve(var)
            .unwrap_or_else(|| (a.clone(), self.reflexive(var)));
        let Some((path, same)) = self.resolve(other) else {
            return (common == *b).then_some(proof);
        };
        (common == path.clone().then(&b.selectors)).then(|| {
            let about = |hole: Path| Prop::same(a.clone(), hole.then(&b.selectors));
            self.transport(
                about,
                &other.into(),
                proof,
                self.symmetric(other, &path, same),
            )
        })
    }

    /// The least `A` with `Γ ⊢ var ∈ A` that needs no case split.
    pub(super) fn known_type(&mut self, var: &Var) -> Option<Fact> {
        if let Some(absurd) = self.context.absurdity() {
            let bottom = Type::bottom();
            let proof = self.proves_atom(Rule::LFalse, (var, true, &bottom), [absurd.clone()]);
            return Some((bottom, proof));
        }
        let Some((path, same)) = self.resolve(var) else {
            return Some(self.context.get(var)?.narrowed.clone());
        };
        let root = path.root_var()?;
        let whole = self.context.get(root)?.narrowed.0.clone();
        let part = self.part_at(&whole, &path.selectors);
        let proof = self.justify(|checker| {
            checker.prove_of_root(root, true, &Type::having(&path.selectors, part.clone()))
        });
        let proof = self.back_to_alias((var, true, &part), &path, proof, same);
        Some((part, proof))
    }
}
