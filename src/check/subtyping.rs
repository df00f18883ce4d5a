//! Subtyping of types: `Γ ⊢ A <: B`.

use super::{Checker, Evidence};
use crate::calculus::{Arrow, Constructor, Rule, Syntax, Type, TypeKind, TypeVar, Var, Variance};
use crate::library::declared_type;
use crate::stack::grow;

impl Checker<'_> {
    pub(super) fn is_subtype(&mut self, a: &Type, b: &Type) -> bool {
        self.unrecorded(|checker| checker.subtype(a, b)).is_some()
    }

    pub(super) fn subtype(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        let axiom = match (a.kind(), b.kind()) {
            _ if a == b => Rule::SRefl,
            (TypeKind::Unknown, _) | (_, TypeKind::Unknown) => Rule::Unjustified,
            (_, TypeKind::Top) if a.is_single() => Rule::STop,
            _ if a.is_bottom() => Rule::SBot,
            (_, TypeKind::Data(Constructor::AnyValues, _)) => Rule::SAnyValues,
            _ => {
                if let Some(absurd) = self.context.absurdity() {
                    return Some(self.subtypes(Rule::SExpl, a, b, [absurd.clone()]));
                }
                // Looking through a union's members costs a little for each.
                self.budget.spend(1 + b.members().len() / 16)?;
                return grow(|| self.subtype_by_shape(a, b)).or_else(|| self.s_empty(a, b));
            }
        };
        Some(self.subtypes(axiom, a, b, []))
    }

    fn subtype_by_shape(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        match (a.kind(), b.kind()) {
            (TypeKind::Base(atoms), _) if b.base_atoms().contains(*atoms) => {
                Some(self.s_member(a, b))
            }
            (TypeKind::Base(_), TypeKind::Base(_)) => None,
            (TypeKind::Primitive(primitive), _) if declared_type(*primitive) == *b => {
                Some(self.subtypes(Rule::SPrimitive(None), a, b, []))
            }
            (TypeKind::Union(members), _) => self.s_union_sub(a, b, members),
            (_, TypeKind::Union(members)) if members.contains(a) => Some(self.s_member(a, b)),
            (TypeKind::Data(x, xs), TypeKind::Data(y @ Constructor::Alias(_), ys)) if x == y => {
                self.s_data(a, b, x, xs, ys)
                    .or_else(|| self.s_recursive(a, b))
            }
            (TypeKind::Data(Constructor::Alias(_), _), _)
            | (_, TypeKind::Data(Constructor::Alias(_), _)) => self.s_recursive(a, b),
            (_, TypeKind::Intersection(members)) => {
                let premises = members
                    .iter()
                    .map(|member| self.subtype(a, member))
                    .collect::<Option<Vec<_>>>()?;
                Some(self.subtypes(Rule::SInterSuper, a, b, premises))
            }
            (_, TypeKind::All(..)) => {
                let (vars, body) = b.open_all()?;
                let premise = self.deeper(|checker| {
                    (checker.subtype(a, &body))
                        .or_else(|| checker.at_the_same_variables(a, &vars, &body))
                })?;
                Some(self.subtypes(Rule::SAllIntro(vars), a, b, [premise]))
            }
            (_, TypeKind::Base(atoms)) if atoms.contains(a.tags()) => {
                Some(self.subtypes(Rule::STags, a, b, []))
            }
            (_, TypeKind::Union(members)) => self
                .s_union_super(a, b, members)
                .or_else(|| self.through_supertype(a, b)),
            (TypeKind::Fun(sub), TypeKind::Fun(sup)) => {
                self.deeper(|checker| checker.s_fun(a, b, sub, sup))
            }
            (TypeKind::Data(Constructor::Keywords(_), _), _) => self.s_keywords(a, b),
            (TypeKind::Data(Constructor::Each, _), _) => self.s_each(a, b),
            (_, TypeKind::Data(Constructor::Variadic, _)) => {
                self.s_inter_sub(a, b).or_else(|| self.s_variadic(a, b))
            }
            (TypeKind::Fun(_), TypeKind::Data(Constructor::Dependent(_), _))
            | (TypeKind::Data(Constructor::Dependent(_), _), TypeKind::Fun(_)) => {
                self.s_curry(a, b)
            }
            (TypeKind::Data(x, xs), TypeKind::Data(y, ys)) if x == y => {
                self.s_data(a, b, x, xs, ys)
            }
            _ => self
                .through_supertype(a, b)
                .or_else(|| self.below_data(a, b)),
        }
    }

    /// S-AllElim at the variables of another `All`. Inference cannot find one that stands
    /// only in a proposition, as `X` does in `(All (X) (-> Any : #:+ (! X @ y)))`.
    fn at_the_same_variables(&mut self, a: &Type, vars: &[TypeVar], b: &Type) -> Option<Evidence> {
        let is_alike = matches!(a.kind(), TypeKind::All(count, ..) if *count == vars.len());
        if !is_alike || a.summary().has_dots || b.summary().has_dots {
            return None;
        }
        let types: Vec<Type> = vars.iter().map(Type::var).collect();
        let instance = a.instantiate(&types)?;
        self.via(Rule::SAllElim(types), a, &instance, b)
    }

    /// S-UnionSuper, for a type that is part of the union as it stands.
    fn s_member(&self, a: &Type, b: &Type) -> Evidence {
        self.subtypes(
            Rule::SUnionSuper,
            a,
            b,
            [self.subtypes(Rule::SRefl, a, a, [])],
        )
    }

    fn s_union_sub(&mut self, a: &Type, b: &Type, parts: &[Type]) -> Option<Evidence> {
        let premises = parts
            .iter()
            .map(|part| self.subtype(part, b))
            .collect::<Option<Vec<_>>>()?;
        Some(self.subtypes(Rule::SUnionSub, a, b, premises))
    }

    fn s_union_super(&mut self, a: &Type, b: &Type, members: &[Type]) -> Option<Evidence> {
        if let Some(premise) = members
            .iter()
            .filter(|member| !member.is_apart_from(a))
            .find_map(|member| self.subtype(a, member))
        {
            return Some(self.subtypes(Rule::SUnionSuper, a, b, [premise]));
        }
        // The atoms of one base type may lie in different members.
        let TypeKind::Base(atoms) = a.kind() else {
            return None;
        };
        let is_spread = atoms.iter().count() > 1 && self.covered_atoms(*atoms, b) == *atoms;
        is_spread
            .then(|| self.s_union_sub(a, b, &atoms.iter().map(Type::base).collect::<Vec<_>>()))?
    }

    fn s_fun(&mut self, a: &Type, b: &Type, sub: &Arrow, sup: &Arrow) -> Option<Evidence> {
        let domains = self.compare_domains(sub, sup)?;
        let vars = sup.fresh_params();
        let results = self.under_params(&vars, &sup.params, |checker| {
            checker.subresult(&sub.open_with(&vars), &sup.open_with(&vars))
        })?;
        Some(self.subtypes(Rule::SFun(vars), a, b, domains.into_iter().chain([results])))
    }

    /// The premises of S-Fun about the domains.
    pub(super) fn compare_domains(&mut self, sub: &Arrow, sup: &Arrow) -> Option<Vec<Evidence>> {
        if !sub.takes(sup.params.len()) || (sup.rest.is_some() && sub.rest.is_none()) {
            return None;
        }
        sup.params
            .iter()
            .chain(&sup.rest)
            .enumerate()
            .map(|(index, given)| self.subtype(given, sub.param(index)?))
            .collect()
    }

    pub(super) fn under_params<T>(
        &mut self,
        vars: &[Var],
        types: &[Type],
        body: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.scoped(|checker| {
            vars.iter()
                .zip(types)
                .for_each(|(var, ty)| checker.bind(var, ty));
            body(checker)
        })
    }

    fn s_data(
        &mut self,
        a: &Type,
        b: &Type,
        constructor: &Constructor,
        xs: &[Type],
        ys: &[Type],
    ) -> Option<Evidence> {
        if xs.len() != ys.len() {
            return None;
        }
        let mut premises = Vec::new();
        for (index, (x, y)) in xs.iter().zip(ys).enumerate() {
            let variance = constructor.variance(index);
            if matches!(variance, Variance::Covariant | Variance::Invariant) {
                premises.push(self.subtype(x, y)?);
            }
            if matches!(variance, Variance::Contravariant | Variance::Invariant) {
                premises.push(self.subtype(y, x)?);
            }
        }
        Some(self.subtypes(Rule::SData, a, b, premises))
    }

    /// S-Coinduct: unfolds a recursive type, and takes the goal for granted when it comes round again.
    fn s_recursive(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        let goal = (a.clone(), b.clone());
        if !self.assumed.insert(goal.clone()) {
            return Some(self.subtypes(Rule::SAssumed, a, b, []));
        }
        let premise = match a.kind() {
            TypeKind::Data(Constructor::Alias(_), _) => self.s_unfold(a, b),
            _ => self.s_inter_sub(a, b).or_else(|| self.s_fold(a, b)),
        };
        self.assumed.remove(&goal);
        Some(self.subtypes(Rule::SCoinduct, a, b, [premise?]))
    }

    fn s_unfold(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        self.via(Rule::SUnfold, a, &self.program.definitions.unfold(a)?, b)
    }

    fn s_fold(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        let unfolded = self.program.definitions.unfold(b)?;
        let first = self.subtype(a, &unfolded)?;
        Some(self.transitively(a, b, first, self.subtypes(Rule::SFold, &unfolded, b, [])))
    }

    fn s_inter_sub(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        let TypeKind::Intersection(members) = a.kind() else {
            return None;
        };
        let premise = members.iter().find_map(|member| self.subtype(member, b))?;
        Some(self.subtypes(Rule::SInterSub, a, b, [premise]))
    }

    /// Short calls may be served by other members of the intersection than long ones.
    fn s_arity(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        let wanted = b.as_arrow()?;
        a.conjuncts()
            .iter()
            .filter_map(Type::as_arrow)
            .find(|arrow| arrow.params.len() > wanted.params.len())?;
        let [exact, longer] = wanted.split_rest()?;
        let premises = [self.subtype(a, &exact)?, self.subtype(a, &longer)?];
        Some(self.subtypes(Rule::SArity, a, b, premises))
    }

    /// `a <: middle` by an axiom, then `middle <: b`.
    pub(super) fn via(
        &mut self,
        axiom: Rule,
        a: &Type,
        middle: &Type,
        b: &Type,
    ) -> Option<Evidence> {
        let second = self.subtype(middle, b)?;
        Some(self.transitively(a, b, self.subtypes(axiom, a, middle, []), second))
    }

    /// The rules that step from `a` to a supertype.
    fn through_supertype(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        match a.kind() {
            TypeKind::Intersection(_) => self.s_inter_sub(a, b).or_else(|| self.s_arity(a, b)),
            TypeKind::Data(Constructor::Listof, _)
                if matches!(b.kind(), TypeKind::Union(_) | TypeKind::Base(_)) =>
            {
                self.s_unfold(a, b)
            }
            TypeKind::Data(Constructor::Struct(own), _)
                if own.is_callable()
                    || matches!(b.kind(), TypeKind::Data(Constructor::Struct(_), _)) =>
            {
                self.via(
                    Rule::SParent,
                    a,
                    &self.program.definitions.parent_type(a)?,
                    b,
                )
            }
            TypeKind::Data(Constructor::Tuple(_), _) if !matches!(b.kind(), TypeKind::Union(_)) => {
                self.via(Rule::STuple, a, &a.tuple_as_vectorof()?, b)
            }
            TypeKind::Data(Constructor::Each, _) => self.s_each(a, b),
            TypeKind::All(..) if let Some((plain, first)) = self.undotted(a, b) => {
                let second = self.deeper(|checker| checker.subtype(&plain, b))?;
                Some(self.transitively(a, b, first, second))
            }
            TypeKind::Primitive(primitive) if matches!(b.kind(), TypeKind::Data(..)) => {
                self.via(Rule::SPrimitive(None), a, &declared_type(*primitive), b)
            }
            TypeKind::All(..) if !matches!(b.kind(), TypeKind::Union(_)) => self
                .instantiations_below(a, b)
                .into_iter()
                .find_map(|types| {
                    let instance = a.instantiate(&types)?;
                    self.deeper(|checker| checker.via(Rule::SAllElim(types), a, &instance, b))
                }),
            TypeKind::Primitive(primitive) => {
                // A primitive that is a parameter is more than its arrows.
                let params = match b.kind() {
                    TypeKind::Data(Constructor::Family(_), _) => &Vec::new(),
                    _ => &b.as_arrow()?.params,
                };
                let views = self.primitive_views(*primitive, params);
                views
                    .into_iter()
                    .find_map(|(view, rule)| self.via(rule, a, &view, b))
            }
            _ => None,
        }
    }

    /// The rules that conclude a constructed type from a type of another form.
    fn below_data(&mut self, a: &Type, b: &Type) -> Option<Evidence> {
        let TypeKind::Data(constructor, args) = b.kind() else {
            return None;
        };
        let definitions = &self.program.definitions;
        match constructor {
            Constructor::Listof if !a.is_apart_from(b) => self.s_fold(a, b),
            Constructor::Struct(nominal) | Constructor::Instance(nominal) => {
                let TypeKind::Data(own, _) = a.kind() else {
                    return None;
                };
                let is_all_instances = matches!(constructor, Constructor::Instance(_))
                    || *b == definitions.instance_type(nominal);
                (own.structure()?.descends_from(nominal) && is_all_instances)
                    .then(|| self.subtypes(Rule::SInstance, a, b, []))
            }
            Constructor::Having(selector) => {
                let declared = Type::having(
                    std::slice::from_ref(selector),
                    definitions.declared_part(a, selector)?,
                );
                self.via(Rule::SHaving, a, &declared, b)
            }
            Constructor::Sequenceof => match a.as_sequence() {
                Some(sequence) => self.via(Rule::SSequence, a, &sequence, b),
                None if args.len() != 1 => None,
                None => {
                    let list = Type::data(Constructor::Listof, args.clone());
                    let first = self.subtype(a, &list)?;
                    Some(self.transitively(
                        a,
                        b,
                        first,
                        self.subtypes(Rule::SSequence, &list, b, []),
                    ))
                }
            },
            _ => None,
        }
    }
}
