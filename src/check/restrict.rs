//! `restrict(A, B) = C`: a type of the values that have both types.

use super::{Checker, Evidence};
use crate::calculus::{Atoms, Constructor, Judgment, Rule, Selector, Type, TypeKind};
use crate::stack::grow;

/// A type computed from two others, with the derivation.
pub type Computed = (Type, Evidence);

impl Checker<'_> {
    pub(super) fn restrict(&mut self, a: &Type, b: &Type) -> Computed {
        if !a.is_bottom()
            && let Some(empty) = self.emptiness(a)
        {
            let (bottom, nothing) = self.restrict_nothing(&Type::bottom(), b);
            return self.restricts(Rule::RestrictWiden, a, b, bottom, [empty, nothing]);
        }
        let precise = self
            .budget
            .step()
            .and_then(|()| grow(|| self.restrict_precisely(a, b)));
        precise.unwrap_or_else(|| {
            if self.is_extended() {
                self.restricts(
                    Rule::RestrictBoth,
                    a,
                    b,
                    Type::intersection([a.clone(), b.clone()]),
                    [],
                )
            } else {
                self.restricts(Rule::RestrictOther, a, b, b.clone(), [])
            }
        })
    }

    pub(super) fn restricted(&mut self, a: &Type, b: &Type) -> Type {
        self.unrecorded(|checker| checker.restrict(a, b).0)
    }

    fn restricts(
        &self,
        rule: Rule,
        a: &Type,
        b: &Type,
        c: Type,
        premises: impl IntoIterator<Item = Evidence>,
    ) -> Computed {
        let evidence = self.derive(
            rule,
            || Judgment::Restrict(a.clone(), b.clone(), c.clone()),
            premises,
        );
        (c, evidence)
    }

    fn restrict_sym(&self, a: &Type, b: &Type, (c, flipped): Computed) -> Computed {
        self.restricts(Rule::RestrictSym, a, b, c, [flipped])
    }

    /// `restrict(A, B) = A`, which always holds.
    fn restrict_nothing(&self, a: &Type, b: &Type) -> Computed {
        self.restrict_sym(
            a,
            b,
            self.restricts(Rule::RestrictOther, b, a, a.clone(), []),
        )
    }

    fn restrict_precisely(&mut self, a: &Type, b: &Type) -> Option<Computed> {
        let bottom = |checker: &Self, rule, a, b| checker.restricts(rule, a, b, Type::bottom(), []);
        match (a.kind(), b.kind()) {
            (TypeKind::Unknown, _) | (_, TypeKind::Unknown) => {
                return Some(self.restrict_nothing(a, b));
            }
            (TypeKind::Top, _) | (_, TypeKind::Base(Atoms::NONE)) => {
                return Some(self.restricts(Rule::RestrictOther, a, b, b.clone(), []));
            }
            (TypeKind::Base(Atoms::NONE), _) => return Some(self.restrict_nothing(a, b)),
            (TypeKind::Base(x), TypeKind::Base(y)) if !x.overlaps(*y) => {
                return Some(bottom(self, Rule::RestrictBase, a, b));
            }
            (TypeKind::Base(x), TypeKind::Base(y)) if !y.contains(*x) && !x.contains(*y) => {
                return Some(self.restrict_union(
                    a,
                    b,
                    &[Type::base(*x & *y), Type::base(*x - *y)],
                ));
            }
            (TypeKind::Base(_), TypeKind::Fun(_)) if a.is_apart_from(b) => {
                return Some(bottom(self, Rule::RestrictBaseFun, a, b));
            }
            (TypeKind::Fun(_), TypeKind::Base(_)) if a.is_apart_from(b) => {
                return Some(self.restrict_sym(a, b, bottom(self, Rule::RestrictBaseFun, b, a)));
            }
            // Each other member would leave an intersection below `b`.
            (TypeKind::Union(members), TypeKind::Data(Constructor::Struct(own), _))
                if own.is_foreign() && members.contains(b) =>
            {
                return Some(self.restricts(Rule::RestrictOther, a, b, b.clone(), []));
            }
            (TypeKind::Union(members), _) => return Some(self.restrict_union(a, b, members)),
            (_, TypeKind::Union(_)) => {}
            _ if a.is_apart_from(b) => return Some(bottom(self, Rule::RestrictApart, a, b)),
            _ => {}
        }
        if let Some(subtyping) = self.subtype(a, b) {
            return Some(self.restricts(Rule::RestrictSub, a, b, a.clone(), [subtyping]));
        }
        // This comes first, since `b` alone would forget the part's declared type.
        if let TypeKind::Data(Constructor::Having(selector), wanted) = b.kind()
            && !matches!(a.kind(), TypeKind::Data(Constructor::Alias(_), _))
            && let Some(narrowed) = self.narrow_part(a, b, selector, wanted.first()?, true)
        {
            return Some(narrowed);
        }
        if self.is_subtype(b, a) {
            return Some(self.restricts(Rule::RestrictOther, a, b, b.clone(), []));
        }
        self.restrict_structure(a, b)
    }

    fn restrict_union(&mut self, a: &Type, b: &Type, parts: &[Type]) -> Computed {
        let (types, premises): (Vec<_>, Vec<_>) =
            parts.iter().map(|part| self.restrict(part, b)).unzip();
        self.restricts(Rule::RestrictUnion, a, b, Type::union(types), premises)
    }

    fn restrict_structure(&mut self, a: &Type, b: &Type) -> Option<Computed> {
        use Constructor::{Alias, Having, Listof, Opaque, Pair};
        match (a.kind(), b.kind()) {
            (TypeKind::Data(Alias(_) | Listof, _), TypeKind::Data(Listof, element))
                if let Some(list) = self.restrict_list(a, b, element.first()?) =>
            {
                Some(list)
            }
            (TypeKind::Data(Alias(_), _), _) => self.restrict_unfolded(a, b),
            _ if let Some(list) = self.as_listof(a) => self.restrict_dotted(a, b, list),
            (TypeKind::Var(_) | TypeKind::Data(Opaque(_), _), _) if self.is_extended() => None,
            (_, TypeKind::Union(members)) => {
                let flipped = members.iter().map(|member| {
                    let computed = self.restrict(a, member);
                    self.restrict_sym(member, a, computed)
                });
                let (types, premises): (Vec<_>, Vec<_>) = flipped.unzip();
                Some(self.restrict_sym(
                    a,
                    b,
                    self.restricts(Rule::RestrictUnion, b, a, Type::union(types), premises),
                ))
            }
            (_, TypeKind::Data(Having(_), _)) => None,
            (TypeKind::Intersection(members), _) => self.restrict_members(a, b, members),
            (TypeKind::Data(Pair, x), TypeKind::Data(Pair, y)) => {
                let (parts, premises): (Vec<_>, Vec<_>) =
                    x.iter().zip(y).map(|(x, y)| self.restrict(x, y)).unzip();
                Some(self.restricts(Rule::RestrictPair, a, b, Type::data(Pair, parts), premises))
            }
            (_, TypeKind::Var(_) | TypeKind::Data(Opaque(_), _)) => None,
            (TypeKind::Data(Listof, _), _) => self.restrict_unfolded(a, b),
            (_, TypeKind::Data(Alias(_) | Listof, _)) => self
                .restrict_unfolded(b, a)
                .map(|flipped| self.restrict_sym(a, b, flipped)),
            (_, TypeKind::Intersection(members)) => self
                .restrict_members(b, a, members)
                .map(|flipped| self.restrict_sym(a, b, flipped)),
            _ => None,
        }
    }

    /// Restrict-List: the lists in `Sexp` are `(Listof Sexp)`, since its pairs are `(Pairof Sexp Sexp)`.
    fn restrict_list(&mut self, a: &Type, b: &Type, element: &Type) -> Option<Computed> {
        if self.unfolding.contains(&(a.clone(), b.clone())) {
            return None;
        }
        let (pairs, narrowing) = self.restrict(a, &Type::pair(Type::top(), Type::top()));
        let car = self.part_at(&pairs, &[Selector::Car]);
        let repeats = self.subtype(&pairs, &Type::pair(car.clone(), a.clone()))?;
        self.unfolding.push((a.clone(), b.clone()));
        let (both, elements) = self.restrict(&car, element);
        self.unfolding.pop();
        let list = Type::listof(both);
        // Where the pairs of `a` differ in kind, a list of their elements would forget that.
        self.is_subtype(&list, a).then(|| {
            self.restricts(
                Rule::RestrictList,
                a,
                b,
                list,
                [narrowing, repeats, elements],
            )
        })
    }

    /// A dotted list stays one, and its `Listof` takes what the test shows.
    fn restrict_dotted(&mut self, a: &Type, b: &Type, list: Type) -> Option<Computed> {
        let ((_, kept), (narrowed, step)) = (self.restrict_nothing(a, b), self.restrict(&list, b));
        let [both, c] = [list, narrowed].map(|it| Type::intersection([a.clone(), it]));
        let (c, inner) = self.restricts(Rule::RestrictMembers, &both, b, c, [kept, step]);
        let widens = self.subtype(a, &both)?;
        Some(self.restricts(Rule::RestrictWiden, a, b, c, [widens, inner]))
    }

    fn restrict_unfolded(&mut self, a: &Type, b: &Type) -> Option<Computed> {
        let (unfolds, (c, inner)) = self.with_unfolded(a, b, Self::restrict)?;
        Some(self.restricts(Rule::RestrictWiden, a, b, c, [unfolds, inner]))
    }

    /// Computes on the unfolding of `a`, unless this pair is already being unfolded.
    pub(super) fn with_unfolded(
        &mut self,
        a: &Type,
        b: &Type,
        compute: fn(&mut Self, &Type, &Type) -> Computed,
    ) -> Option<(Evidence, Computed)> {
        /// Beyond this the types are kept whole, which is sound and merely less exact.
        const DEEPEST: usize = 24;
        let is_repeat = self
            .unfolding
            .iter()
            .any(|(x, y)| (x, y) == (a, b) || (x, y) == (b, a));
        if is_repeat || self.unfolding.len() >= DEEPEST {
            return None;
        }
        let unfolded = self.program.definitions.unfold(a)?;
        self.unfolding.push((a.clone(), b.clone()));
        let computed = compute(self, &unfolded, b);
        self.unfolding.pop();
        Some((self.subtypes(Rule::SUnfold, a, &unfolded, []), computed))
    }

    /// Restricts one member: any that `b` rules out, or else the one that gives the shape.
    fn restrict_members(&mut self, a: &Type, b: &Type, members: &[Type]) -> Option<Computed> {
        let gives_shape = |member: &Type| {
            !matches!(
                member.kind(),
                TypeKind::Var(_)
                    | TypeKind::Data(Constructor::Having(_) | Constructor::Opaque(_), _)
            )
        };
        let ruled_out = members
            .iter()
            .position(|member| self.restricted(member, b).is_bottom());
        let chosen = ruled_out.or_else(|| members.iter().rposition(gives_shape))?;
        let each = members.iter().enumerate().map(|(index, member)| {
            if index == chosen {
                self.restrict(member, b)
            } else {
                self.restrict_nothing(member, b)
            }
        });
        let (types, premises): (Vec<_>, Vec<_>) = each.unzip();
        Some(self.restricts(
            Rule::RestrictMembers,
            a,
            b,
            Type::intersection(types),
            premises,
        ))
    }

    /// Restrict-Having if `sign`, else Remove-Having.
    pub(super) fn narrow_part(
        &mut self,
        a: &Type,
        b: &Type,
        selector: &Selector,
        tested: &Type,
        sign: bool,
    ) -> Option<Computed> {
        let selectors = std::slice::from_ref(selector);
        let part = self.part_at(a, selectors);
        let has_part = self.subtype(a, &Type::having(selectors, part.clone()))?;
        let (narrowed, step) = if sign {
            self.restrict(&part, tested)
        } else {
            self.remove(&part, tested)
        };
        if narrowed == part && !sign {
            return None;
        }
        let constructor = Constructor::Having(selector.clone());
        let kept = Type::intersection(
            a.conjuncts()
                .iter()
                .filter(|member| member.args_of(&constructor).is_none())
                .cloned(),
        );
        let premises = [has_part, step, self.subtype(a, &kept)?];
        let c = Type::intersection([kept, Type::having(selectors, narrowed)]);
        Some(if sign {
            self.restricts(Rule::RestrictHaving, a, b, c, premises)
        } else {
            self.removes(Rule::RemoveHaving, a, b, c, premises)
        })
    }

    /// A type of the part at `selectors`, of those values of `whole` that have it.
    pub(super) fn part_at(&self, whole: &Type, selectors: &[Selector]) -> Type {
        selectors
            .iter()
            .fold(whole.clone(), |whole, selector| self.part(&whole, selector))
    }

    fn part(&self, whole: &Type, selector: &Selector) -> Type {
        let definitions = &self.program.definitions;
        let stated = |ty: &Type| match (ty.kind(), selector) {
            (TypeKind::Data(Constructor::Pair, args), Selector::Car) => args.first().cloned(),
            (TypeKind::Data(Constructor::Pair, args), Selector::Cdr) => args.last().cloned(),
            (TypeKind::Data(Constructor::Having(own), args), _) if own == selector => {
                args.first().cloned()
            }
            _ => None,
        };
        if let Some(part) = whole
            .conjuncts()
            .iter()
            .find_map(stated)
            .or_else(|| definitions.declared_part(whole, selector))
        {
            return part;
        }
        grow(|| match whole.kind() {
            TypeKind::Unknown => whole.clone(),
            TypeKind::All(count, ..) => whole
                .instantiate(&vec![Type::bottom(); *count])
                .map_or_else(Type::top, |instance| self.part(&instance, selector)),
            TypeKind::Union(members) => {
                Type::union(members.iter().map(|member| self.part(member, selector)))
            }
            TypeKind::Intersection(members) => members
                .iter()
                .rev()
                .map(|member| self.part(member, selector))
                .find(|part| !part.is_top())
                .unwrap_or_else(Type::top),
            _ if whole
                .is_apart_from(&Type::having(std::slice::from_ref(selector), Type::top())) =>
            {
                Type::bottom()
            }
            _ => definitions
                .unfold(whole)
                .map_or_else(Type::top, |unfolded| self.part(&unfolded, selector)),
        })
    }
}
