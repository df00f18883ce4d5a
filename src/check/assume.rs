//! The proof system, forwards: what follows from a new assumption without a case split.

use super::context::{Binding, Fact};
use super::{Checker, Evidence};
use crate::calculus::{Atoms, Name, Path, Prop, PropKind, Rule, Type, TypeKind, TypeResult, Var};
use crate::stack::grow;

impl Checker<'_> {
    /// `Γ, x:A`, and L-Ann.
    pub(super) fn bind(&mut self, var: &Var, ty: &Type) {
        let binding = if self.program.assigned.contains(var) {
            Binding::Cell(ty.clone())
        } else {
            Binding::Value
        };
        let proof = self.proves_atom(Rule::LAnn, (var, true, ty), []);
        self.context.bind(var, binding, (ty.clone(), proof.clone()));
        if ty.is_bottom() {
            self.context.contradict(self.l_bot(proof));
        } else if let Some(empty) = self.emptiness(ty) {
            let proof = self.proves_atom(Rule::LSub, (var, true, &Type::bottom()), [proof, empty]);
            self.context.contradict(self.l_bot(proof));
        }
    }

    /// `Γ, ψ`.
    pub(super) fn assume(&mut self, prop: &Prop) {
        if !prop.is_tt() {
            self.learn(prop, self.hypothesis(prop));
        }
    }

    /// T-Let's `ψ₁` and `ψ₂`: `var` names the value of a term with this result.
    pub(super) fn assume_named(&mut self, var: &Var, result: &TypeResult) {
        self.assume(&Prop::alias(var, &result.object));
        if !(self.says_nothing(result, true) && self.says_nothing(result, false)) {
            self.assume(&Prop::link(var, result));
        }
    }

    /// Whether a test of the result's object shows all that its proposition does. A needless
    /// disjunction for each field that a pattern binds would double the cases each time.
    fn says_nothing(&mut self, result: &TypeResult, truthy: bool) -> bool {
        let prop = result.prop(truthy);
        let Some(path) = result.object.as_path().filter(|_| !prop.is_tt()) else {
            return prop.is_tt();
        };
        let tested = Prop::tested(path, truthy);
        let follows = |checker: &mut Self| {
            checker.assume(&tested);
            checker.prove_directly(prop).is_some()
        };
        *prop == tested
            || (!path.selectors.is_empty() && self.unrecorded(|checker| checker.scoped(follows)))
    }

    pub(super) fn learn(&mut self, prop: &Prop, proof: Evidence) {
        if self.context.absurdity().is_some() || self.budget.step().is_none() {
            return;
        }
        let is_exact = prop
            .as_atom()
            .is_some_and(|(_, _, ty)| matches!(ty.kind(), TypeKind::Base(_)));
        if !is_exact && !self.context.remember(prop, &proof) {
            return;
        }
        grow(|| match prop.kind() {
            PropKind::True => {}
            PropKind::False => self.context.contradict(proof),
            PropKind::Is(name, ty) => self.learn_atom(name, true, ty, proof),
            PropKind::IsNot(name, ty) => self.learn_atom(name, false, ty, proof),
            PropKind::Same(a, b) => self.learn_alias(a, b, proof),
            PropKind::And(p, q) => {
                self.learn(p, self.proves(Rule::LAndE1, p, [proof.clone()]));
                self.learn(q, self.proves(Rule::LAndE2, q, [proof]));
            }
            PropKind::Or(..) if self.shallow => {}
            PropKind::Or(..) => match self.reduce(prop, &proof) {
                Reduced::Open => self.context.open(prop, proof),
                Reduced::To(side, proof) => self.learn(&side, proof),
            },
        });
    }

    fn learn_atom(&mut self, name: &Name, sign: bool, ty: &Type, proof: Evidence) {
        let Some((root, fact)) = self.at_root(name, sign, ty, proof) else {
            return;
        };
        let Some((narrowed, proof)) = self.narrowed(&root, sign, &fact) else {
            return;
        };
        if narrowed.is_bottom() {
            return self.context.contradict(self.l_bot(proof));
        }
        let changed = self
            .context
            .get(&root)
            .is_some_and(|known| known.narrowed.0 != narrowed);
        if changed {
            if !self.is_extended() && narrowed.tags().overlaps(Atoms::PROCEDURE) {
                self.context.displace(&root);
            }
            self.context.narrow(&root, (narrowed, proof));
        }
        if !sign {
            self.context.exclude(&root, fact);
        }
        if changed || !sign {
            self.propagate(&root);
        }
    }

    /// An atom, restated about the variable that keeps the facts.
    fn at_root(&self, name: &Name, sign: bool, ty: &Type, proof: Evidence) -> Option<(Var, Fact)> {
        let Name::Free(var) = name else { return None };
        let Some((path, same)) = self.resolve(var) else {
            return Some((var.clone(), (ty.clone(), proof)));
        };
        let proof = self.transport(
            |hole| Prop::about(&hole, sign, ty.clone()),
            &path,
            proof,
            same,
        );
        Some((
            path.root_var()?.clone(),
            (Type::having(&path.selectors, ty.clone()), proof),
        ))
    }

    /// The path from a root that `var` is an alias of, and the proof of `var ≡ path`.
    pub(super) fn resolve(&self, var: &Var) -> Option<(Path, Evidence)> {
        let (mut path, mut proof) = self.context.get(var)?.alias.clone()?;
        while let Some((next, same)) = path
            .root_var()
            .and_then(|root| self.context.get(root)?.alias.clone())
        {
            proof = self.transport(
                |hole| Prop::same(var.into(), hole.then(&path.selectors)),
                &next,
                proof,
                same,
            );
            path = next.then(&path.selectors);
        }
        Some((path, proof))
    }

    /// The type that `root` would have under one more atom: L-Restrict or L-Remove.
    fn narrowed(&mut self, root: &Var, sign: bool, fact: &Fact) -> Option<Fact> {
        let known = self.context.get(root)?.narrowed.clone();
        let mut narrowed = self.combine(root, known.clone(), sign, fact);
        let mut index = 0;
        while narrowed.0 != known.0
            && let Some(excluded) = self.context.get(root)?.excluded.get(index)
        {
            if excluded.0.tags().overlaps(narrowed.0.tags()) {
                narrowed = self.combine(root, narrowed, false, &excluded.clone());
            }
            index += 1;
        }
        Some(narrowed)
    }

    fn combine(&mut self, var: &Var, known: Fact, sign: bool, (ty, proof): &Fact) -> Fact {
        let (rule, (result, step)) = if sign {
            (Rule::LRestrict, self.restrict(&known.0, ty))
        } else {
            (Rule::LRemove, self.remove(&known.0, ty))
        };
        if result == known.0 {
            return known;
        }
        let proof = self.proves_atom(rule, (var, true, &result), [known.1, proof.clone(), step]);
        (result, proof)
    }

    fn l_bot(&self, proof: Evidence) -> Evidence {
        self.proves(Rule::LBot, &Prop::ff(), [proof])
    }

    /// Makes the root of `a` an alias, and hands its facts on to the root of `b`.
    fn learn_alias(&mut self, a: &Path, b: &Path, mut proof: Evidence) {
        let (mut a, mut b) = (a.clone(), b.clone());
        if let Some((path, same)) = a.root_var().and_then(|var| self.resolve(var)) {
            proof = self.transport(
                |hole| Prop::same(hole.then(&a.selectors), b.clone()),
                &path,
                proof,
                same,
            );
            a = path.then(&a.selectors);
        }
        if let Some((path, same)) = b.root_var().and_then(|var| self.resolve(var)) {
            proof = self.transport(
                |hole| Prop::same(a.clone(), hole.then(&b.selectors)),
                &path,
                proof,
                same,
            );
            b = path.then(&b.selectors);
        }
        let (Some(var), Some(root)) = (a.root_var(), b.root_var()) else {
            return;
        };
        let Some(known) = self
            .context
            .get(var)
            .filter(|_| a.selectors.is_empty() && var != root)
        else {
            return;
        };
        let ((ty, has_type), excluded, watchers) = (
            known.narrowed.clone(),
            known.excluded.clone(),
            known.watchers.clone(),
        );
        self.context.alias(var, b.clone(), proof);
        for &index in &watchers {
            self.context.watch(root, index);
        }
        self.learn_atom(&a.root, true, &ty, has_type);
        for (ty, proof) in excluded {
            self.learn_atom(&a.root, false, &ty, proof);
        }
        if !watchers.is_empty() {
            self.propagate(root);
        }
    }

    /// Unit propagation through the disjunctions that mention `root`.
    fn propagate(&mut self, root: &Var) {
        if self.shallow {
            return;
        }
        let mut position = 0;
        while let Some(&index) = self
            .context
            .get(root)
            .and_then(|known| known.watchers.get(position))
        {
            position += 1;
            let mark = self.context.mark();
            // Closed while it is looked at, since subtyping of arrows can come back here.
            let Some(disjunction) = self.context.close(index) else {
                continue;
            };
            match self.reduce(&disjunction.prop, &disjunction.proof) {
                Reduced::Open => self.context.restore(mark),
                Reduced::To(side, proof) => self.learn(&side, proof),
            }
            if self.context.absurdity().is_some() {
                return;
            }
        }
    }

    /// L-OrE, where one side is refuted.
    fn reduce(&mut self, prop: &Prop, proof: &Evidence) -> Reduced {
        let PropKind::Or(p, q) = prop.kind() else {
            return Reduced::Open;
        };
        for (refuted, kept, refuted_first) in [(p, q, true), (q, p, false)] {
            if self.is_refuted(refuted) {
                let absurd =
                    self.justify(|checker| checker.refute(refuted, checker.hypothesis(refuted)));
                let (by_refuted, by_kept) = (self.l_false(kept, absurd), self.hypothesis(kept));
                let premises = if refuted_first {
                    [proof.clone(), by_refuted, by_kept]
                } else {
                    [proof.clone(), by_kept, by_refuted]
                };
                return Reduced::To(kept.clone(), self.proves(Rule::LOrE, kept, premises));
            }
        }
        if self
            .unrecorded(|checker| {
                checker
                    .prove_directly(p)
                    .or_else(|| checker.prove_directly(q))
            })
            .is_some()
        {
            return Reduced::To(Prop::tt(), self.proves(Rule::LTrue, &Prop::tt(), []));
        }
        Reduced::Open
    }

    pub(super) fn is_refuted(&mut self, prop: &Prop) -> bool {
        self.unrecorded(|checker| checker.refute(prop, Evidence::default()))
            .is_some()
    }

    /// FF, from a proof of a proposition that the narrowed types contradict.
    pub(super) fn refute(&mut self, prop: &Prop, proof: Evidence) -> Option<Evidence> {
        self.budget.step()?;
        grow(|| match prop.kind() {
            PropKind::True | PropKind::Same(..) => None,
            PropKind::False => Some(proof),
            PropKind::Is(..) | PropKind::IsNot(..) => {
                let (name, sign, ty) = prop.as_atom()?;
                let (root, fact) = self.at_root(name, sign, ty, proof)?;
                let (narrowed, proof) = self.narrowed(&root, sign, &fact)?;
                narrowed.is_bottom().then(|| self.l_bot(proof))
            }
            PropKind::And(p, q) => self
                .refute(p, self.proves(Rule::LAndE1, p, [proof.clone()]))
                .or_else(|| self.refute(q, self.proves(Rule::LAndE2, q, [proof]))),
            PropKind::Or(p, q) => {
                let (left, right) = (
                    self.refute(p, self.hypothesis(p))?,
                    self.refute(q, self.hypothesis(q))?,
                );
                Some(self.proves(Rule::LOrE, &Prop::ff(), [proof, left, right]))
            }
        })
    }
}

enum Reduced {
    Open,
    To(Prop, Evidence),
}
