//! `remove(A, B) = C`: a type of the values that have type `A` and not `B`.

use super::restrict::Computed;
use super::{Checker, Evidence};
use crate::calculus::{Atoms, Constructor, Judgment, Rule, Type, TypeKind};
use crate::stack::grow;

impl Checker<'_> {
    pub(super) fn remove(&mut self, a: &Type, b: &Type) -> Computed {
        let precise = self
            .budget
            .step()
            .and_then(|()| grow(|| self.remove_precisely(a, b)));
        precise.unwrap_or_else(|| self.removes(Rule::RemoveOther, a, b, a.clone(), []))
    }

    pub(super) fn removed(&mut self, a: &Type, b: &Type) -> Type {
        self.unrecorded(|checker| checker.remove(a, b).0)
    }

    pub(super) fn removes(
        &self,
        rule: Rule,
        a: &Type,
        b: &Type,
        c: Type,
        premises: impl IntoIterator<Item = Evidence>,
    ) -> Computed {
        let evidence = self.derive(
            rule,
            || Judgment::Remove(a.clone(), b.clone(), c.clone()),
            premises,
        );
        (c, evidence)
    }

    fn remove_precisely(&mut self, a: &Type, b: &Type) -> Option<Computed> {
        use Constructor::{Alias, Having, Listof, Pair};
        if a.is_apart_from(b) || a.is_unknown() || b.is_unknown() {
            return None;
        }
        if let TypeKind::Union(members) = a.kind() {
            return Some(self.remove_union(a, b, members));
        }
        if let Some(subtyping) = self.subtype(a, b) {
            return Some(self.removes(Rule::RemoveSub, a, b, Type::bottom(), [subtyping]));
        }
        match (a.kind(), b.kind()) {
            (TypeKind::Top | TypeKind::Var(_), _) => None,
            (TypeKind::Base(atoms), _) => {
                let covered = self.covered_atoms(*atoms, b);
                (!covered.is_empty() && covered != *atoms).then(|| {
                    self.remove_union(a, b, &[Type::base(covered), Type::base(*atoms - covered)])
                })
            }
            (TypeKind::Data(Alias(_), _), _) => self.remove_unfolded(a, b),
            (_, TypeKind::Data(Having(selector), tested)) => {
                self.narrow_part(a, b, selector, tested.first()?, false)
            }
            (TypeKind::Data(Listof, _), _) => self.remove_unfolded(a, b),
            (
                TypeKind::Data(..) | TypeKind::Intersection(_),
                TypeKind::Union(_) | TypeKind::Data(Alias(_) | Listof, _),
            ) => self.remove_each(a, b),
            (TypeKind::Intersection(members), _) => {
                let (types, premises): (Vec<_>, Vec<_>) =
                    members.iter().map(|member| self.remove(member, b)).unzip();
                Some(self.removes(
                    Rule::RemoveMembers,
                    a,
                    b,
                    Type::intersection(types),
                    premises,
                ))
            }
            (TypeKind::Data(Pair, x), TypeKind::Data(Pair, y)) => self.remove_pair(a, b, x, y),
            _ => None,
        }
    }

    /// Those of `atoms` all of whose values have type `ty`.
    pub(super) fn covered_atoms(&mut self, atoms: Atoms, ty: &Type) -> Atoms {
        let surely = atoms & ty.base_atoms();
        let mut open = (atoms - surely) & ty.tags();
        if ty.members().iter().all(|member| {
            matches!(
                member.kind(),
                TypeKind::Base(_) | TypeKind::Literal(_) | TypeKind::Fun(_)
            )
        }) {
            open = Atoms::NONE;
        }
        let mut covers = |atom: Atoms| {
            ty.members()
                .iter()
                .any(|member| self.is_subtype(&Type::base(atom), member))
        };
        open.iter()
            .filter(|atom| covers(*atom))
            .fold(surely, Atoms::or)
    }

    fn remove_union(&mut self, a: &Type, b: &Type, parts: &[Type]) -> Computed {
        let (types, premises): (Vec<_>, Vec<_>) =
            parts.iter().map(|part| self.remove(part, b)).unzip();
        self.removes(Rule::RemoveUnion, a, b, Type::union(types), premises)
    }

    /// Keeps the type folded if nothing goes.
    fn remove_unfolded(&mut self, a: &Type, b: &Type) -> Option<Computed> {
        let (unfolds, (c, inner)) = self.with_unfolded(a, b, Self::remove)?;
        (self.program.definitions.unfold(a)? != c)
            .then(|| self.removes(Rule::RemoveWiden, a, b, c, [unfolds, inner]))
    }

    /// Removes the members of `b` one after the other.
    fn remove_each(&mut self, a: &Type, b: &Type) -> Option<Computed> {
        let unfolded = self
            .program
            .definitions
            .unfold(b)
            .unwrap_or_else(|| b.clone());
        let mut overlapping = unfolded
            .members()
            .iter()
            .filter(|member| !member.is_apart_from(a))
            .cloned();
        let (first, others) = (overlapping.next()?, Type::union(overlapping));
        let (between, first_step) = self.remove(a, &first);
        let (c, second_step) = self.remove(&between, &others);
        if c == *a {
            return None;
        }
        let premises = [
            self.subtype(&first, b)?,
            first_step,
            second_step,
            self.subtype(&others, b)?,
        ];
        Some(self.removes(Rule::RemoveEach, a, b, c, premises))
    }

    fn remove_pair(
        &mut self,
        a: &Type,
        b: &Type,
        own: &[Type],
        tested: &[Type],
    ) -> Option<Computed> {
        let ([car, cdr], [tested_car, tested_cdr]) = (own, tested) else {
            return None;
        };
        if let Some(other_half) = self.subtype(cdr, tested_cdr) {
            let (car, step) = self.remove(car, tested_car);
            return Some(self.removes(
                Rule::RemoveCar,
                a,
                b,
                Type::pair(car, cdr.clone()),
                [step, other_half],
            ));
        }
        let other_half = self.subtype(car, tested_car)?;
        let (cdr, step) = self.remove(cdr, tested_cdr);
        Some(self.removes(
            Rule::RemoveCdr,
            a,
            b,
            Type::pair(car.clone(), cdr),
            [step, other_half],
        ))
    }
}
