//! Type arguments from bounds: each unknown collects the types that must lie
//! below and above it, and takes the one that makes the call's result least.

use super::{Call, Pattern, widen, without_singletons};
use crate::calculus::{
    Arrow, Atoms, Constructor, Polarity, Prop, PropKind, Syntax, Type, TypeKind, TypeVar, Var,
    Variance,
};
use crate::check::Checker;
use crate::stack::grow;
use rustc_hash::FxHashSet;

/// Rounds in which function arguments may feed their results back into their domains, as `foldl`'s does.
pub const MOST_ROUNDS: u32 = 14;

/// The elements of a longer list of constants are taken by their base types.
const MOST_SINGLETONS: usize = 256;

pub struct Bounds<'a> {
    unknowns: &'a [TypeVar],
    lower: Vec<Option<Type>>,
    upper: Vec<Option<Type>>,
    pub round: u32,
    pub grew: bool,
    /// An overloaded function was taken at one of its types, so the upper bounds may be too high.
    lacks_upper: bool,
    /// Pairs of recursive types that were already unfolded.
    unfolded: FxHashSet<(Type, Type)>,
}

impl<'a> Bounds<'a> {
    pub fn new(unknowns: &'a [TypeVar]) -> Self {
        let none = vec![None; unknowns.len()];
        Self {
            unknowns,
            lower: none.clone(),
            upper: none,
            round: 0,
            grew: false,
            lacks_upper: false,
            unfolded: FxHashSet::default(),
        }
    }

    fn index_of(&self, ty: &Type) -> Option<usize> {
        let TypeKind::Var(var) = ty.kind() else {
            return None;
        };
        self.unknowns.iter().position(|unknown| unknown == var)
    }

    pub fn occur_in(&self, ty: &Type) -> bool {
        ty.summary().has_type_vars
            && ty
                .free_type_vars()
                .iter()
                .any(|var| self.unknowns.contains(var))
    }

    /// The type with a wildcard for each unknown.
    pub fn skeleton(&self, ty: &Type) -> Type {
        ty.substitute_types(self.unknowns, &vec![Type::unknown(); self.unknowns.len()])
    }

    /// The type at the least values so far, and a wildcard where there is none.
    pub fn least(&self, ty: &Type) -> Type {
        self.at(ty, &self.lower, &self.upper)
    }

    /// The type at the greatest values so far, and a wildcard where there is none.
    pub fn greatest(&self, ty: &Type) -> Type {
        self.at(ty, &self.upper, &[])
    }

    fn at(&self, ty: &Type, first: &[Option<Type>], second: &[Option<Type>]) -> Type {
        let value = |index| {
            [first, second]
                .iter()
                .find_map(|bounds| bounds.get(index).cloned().flatten())
                .unwrap_or_else(Type::unknown)
        };
        ty.substitute_types(
            self.unknowns,
            &(0..self.unknowns.len()).map(value).collect::<Vec<_>>(),
        )
    }

    /// Whether an unknown of the type comes from a term whose error was reported.
    pub fn is_poisoned(&self, ty: &Type) -> bool {
        let vars = ty.free_type_vars();
        self.unknowns.iter().zip(&self.lower).any(|(var, lower)| {
            vars.contains(var)
                && lower
                    .as_ref()
                    .is_some_and(|lower| lower.summary().has_unknown)
        })
    }

    pub fn next_round(&mut self) {
        self.round += 1;
        self.grew = false;
        self.unfolded.clear();
    }
}

fn is_procedure(ty: &Type) -> bool {
    ty.tags() == Atoms::PROCEDURE
}

impl Checker<'_> {
    /// A value for each of the pattern's unknowns.
    pub(in crate::check) fn solve(&mut self, pattern: &Pattern, call: &Call<'_>) -> Vec<Type> {
        self.unrecorded(|checker| {
            let mut bounds = Bounds::new(&pattern.unknowns);
            let result = &pattern.arrow.result.ty;
            // Where the result is covariant in everything, the least values are the best.
            if let Some(wanted) = call.wanted.filter(|_| {
                pattern
                    .unknowns
                    .iter()
                    .any(|var| result.occurrences(var).negatively)
            }) {
                checker.constrain(result, wanted, &mut bounds);
            }
            let pairs = || {
                call.args
                    .iter()
                    .enumerate()
                    .filter_map(|(index, arg)| Some((arg, pattern.arrow.param(index)?)))
            };
            pairs()
                .filter(|(arg, _)| !is_procedure(arg))
                .for_each(|(arg, param)| checker.constrain(arg, param, &mut bounds));
            // An overloaded argument is then asked for its narrowest type, and not its widest.
            for (var, lower) in pattern.unknowns.iter().zip(&mut bounds.lower) {
                if !result.occurrences(var).negatively {
                    lower.get_or_insert_with(Type::bottom);
                }
            }
            loop {
                bounds.grew = false;
                pairs()
                    .filter(|(arg, _)| is_procedure(arg))
                    .for_each(|(arg, param)| checker.constrain(arg, param, &mut bounds));
                if !bounds.grew || bounds.round >= MOST_ROUNDS {
                    return checker.choose(&bounds, result);
                }
                bounds.next_round();
            }
        })
    }

    /// Values for `unknowns` that may put `body` below `wanted`.
    pub(super) fn solve_below(
        &mut self,
        unknowns: &[TypeVar],
        body: &Type,
        wanted: &Type,
    ) -> Vec<Type> {
        self.unrecorded(|checker| {
            let mut bounds = Bounds::new(unknowns);
            checker.constrain(body, wanted, &mut bounds);
            checker.choose(&bounds, body)
        })
    }

    fn choose(&mut self, bounds: &Bounds<'_>, result: &Type) -> Vec<Type> {
        let each = bounds
            .unknowns
            .iter()
            .zip(bounds.lower.iter().zip(&bounds.upper));
        each.map(|(var, (lower, upper))| {
            let occurs = result.occurrences(var);
            let ceiling = upper.clone().unwrap_or_else(Type::top);
            match lower {
                _ if occurs.negatively
                    && !occurs.positively
                    && (upper.is_some() || !bounds.lacks_upper) =>
                {
                    ceiling
                }
                // What goes into a box later should fit too.
                Some(lower) if occurs.negatively && !lower.is_bottom() => {
                    let general = self.type_of_place(lower);
                    if self.is_subtype(&general, &ceiling) {
                        general
                    } else {
                        Type::union([lower.clone(), self.restricted(&general, &ceiling)])
                    }
                }
                _ if occurs.negatively => ceiling,
                _ => lower.clone().unwrap_or_else(Type::bottom),
            }
        })
        .collect()
    }

    /// Collects what `sub <: sup` asks of the unknowns, which are on one side only.
    pub(super) fn constrain(&mut self, sub: &Type, sup: &Type, bounds: &mut Bounds<'_>) {
        if self.budget.step().is_none() || !(bounds.occur_in(sub) || bounds.occur_in(sup)) {
            return;
        }
        match (bounds.index_of(sub), bounds.index_of(sup)) {
            (_, Some(index)) => self.raise_lower(index, sub, bounds),
            (Some(index), _) => self.cut_upper(index, sup, bounds),
            _ => grow(|| self.constrain_by_shape(sub, sup, bounds)),
        }
    }

    fn usable_bound(&self, ty: &Type, polarity: Polarity, bounds: &Bounds<'_>) -> Option<Type> {
        let is_usable = ty.is_single()
            && ty.summary().loose_params == 0
            && !ty.summary().loose_element
            && !bounds.occur_in(ty);
        is_usable.then(|| self.brought_into_scope(ty, polarity))
    }

    fn raise_lower(&mut self, index: usize, ty: &Type, bounds: &mut Bounds<'_>) {
        let (Some(ty), round) = (
            self.usable_bound(ty, Polarity::Positive, bounds),
            bounds.round,
        ) else {
            return;
        };
        let Some(lower) = bounds.lower.get_mut(index) else {
            return;
        };
        self.budget
            .spend(lower.as_ref().map_or(0, |old| old.members().len() / 4));
        *lower = Some(match lower.as_ref() {
            Some(old) if self.is_subtype(&ty, old) => return,
            Some(old) if self.is_subtype(old, &ty) && round == 0 => ty,
            Some(old) if old.members().len() == MOST_SINGLETONS => {
                without_singletons(&Type::union([old.clone(), ty]))
            }
            Some(old) if round == 0 => Type::union([old.clone(), ty]),
            Some(old) => widen(old, &ty, round),
            None => ty,
        });
        bounds.grew = true;
    }

    fn cut_upper(&mut self, index: usize, ty: &Type, bounds: &mut Bounds<'_>) {
        let Some(ty) = self
            .usable_bound(ty, Polarity::Negative, bounds)
            .filter(|ty| !ty.is_unknown())
        else {
            return;
        };
        if let Some(upper) = bounds.upper.get_mut(index) {
            *upper = Some(
                upper
                    .as_ref()
                    .map_or_else(|| ty.clone(), |old| self.restricted(old, &ty)),
            );
        }
    }

    fn constrain_by_shape(&mut self, sub: &Type, sup: &Type, bounds: &mut Bounds<'_>) {
        use Constructor::{Alias, Listof, Pair, Sequenceof, Struct};
        let definitions = &self.program.definitions;
        match (sub.kind(), sup.kind()) {
            (TypeKind::Unknown | TypeKind::Base(Atoms::NONE), _) => {
                sup.free_type_vars()
                    .iter()
                    .for_each(|var| self.constrain(sub, &Type::var(var), bounds));
            }
            (TypeKind::Union(members), _) => members
                .iter()
                .for_each(|member| self.constrain(member, sup, bounds)),
            (TypeKind::Data(x, xs), TypeKind::Data(y, ys)) if x == y => {
                for (index, (a, b)) in xs.iter().zip(ys).enumerate() {
                    let variance = x.variance(index);
                    if matches!(variance, Variance::Covariant | Variance::Invariant) {
                        self.constrain(a, b, bounds);
                    }
                    if matches!(variance, Variance::Contravariant | Variance::Invariant) {
                        self.constrain(b, a, bounds);
                    }
                }
            }
            (_, TypeKind::Union(members))
                if !matches!(sub.kind(), TypeKind::Data(Alias(_), _))
                    || members.iter().any(|member| same_constructor(sub, member)) =>
            {
                self.constrain_to_member(sub, sup, members, bounds);
            }
            (TypeKind::Data(Alias(_), _), _) | (_, TypeKind::Data(Alias(_), _)) => {
                let is_new = bounds.unfolded.insert((sub.clone(), sup.clone()));
                match sub.kind() {
                    _ if !is_new => {}
                    TypeKind::Data(Alias(_), _) => {
                        self.constrain(&definitions.expose(sub), sup, bounds)
                    }
                    _ => self.constrain(sub, &definitions.expose(sup), bounds),
                }
            }
            (_, TypeKind::Intersection(members)) => members
                .iter()
                .for_each(|member| self.constrain(sub, member, bounds)),
            _ if let Some(pairs) = self.simpler_constraints(sub, sup, bounds) => {
                (pairs.iter()).for_each(|(sub, sup)| self.constrain(sub, sup, bounds))
            }
            (TypeKind::Fun(own), TypeKind::Fun(wanted)) => {
                self.constrain_arrows(own, wanted, bounds)
            }
            (_, TypeKind::Fun(wanted)) if is_procedure(sub) => {
                self.constrain_overloaded(sub, wanted, bounds)
            }
            (TypeKind::All(count, ..), _) => {
                if let Some(least) = sub.instantiate(&vec![Type::bottom(); *count]) {
                    self.constrain(&least, sup, bounds);
                }
            }
            (TypeKind::Intersection(members), _) => {
                let skeleton = bounds.skeleton(sup);
                // A parent struct knows its type arguments, which a test for its child does not.
                // And a vector that is `eq?` to another keeps its own.
                let alike = members.iter().find(|member| {
                    same_constructor(member, sup) || member.args_of(&Constructor::Vector).is_some()
                });
                if let Some(member) = alike.or_else(|| {
                    members
                        .iter()
                        .rev()
                        .find(|member| self.is_subtype(member, &skeleton))
                }) {
                    self.constrain(member, sup, bounds);
                }
            }
            (TypeKind::Data(Pair, halves), TypeKind::Data(Listof, element)) => {
                halves
                    .iter()
                    .zip(element.iter().chain([sup]))
                    .for_each(|(half, bound)| self.constrain(half, bound, bounds));
            }
            (TypeKind::Base(_), TypeKind::Data(Listof, element)) => element
                .iter()
                .for_each(|element| self.constrain(&Type::bottom(), element, bounds)),
            (TypeKind::Data(Struct(_), _), TypeKind::Data(Struct(_), _) | TypeKind::Fun(_)) => {
                if let Some(parent) = definitions.parent_type(sub) {
                    self.constrain(&parent, sup, bounds);
                }
            }
            (_, TypeKind::Data(Sequenceof, wanted)) => match sub.as_sequence() {
                Some(sequence) => self.constrain(&sequence, sup, bounds),
                None if wanted.len() != 1 => {}
                None => self.constrain(sub, &Type::data(Listof, wanted.clone()), bounds),
            },
            _ => {}
        }
    }

    /// A member that already holds `sub` asks nothing. Else one of its shape is bound, or else a bare unknown.
    fn constrain_to_member(
        &mut self,
        sub: &Type,
        sup: &Type,
        members: &[Type],
        bounds: &mut Bounds<'_>,
    ) {
        let (open, closed): (Vec<&Type>, Vec<&Type>) =
            members.iter().partition(|member| bounds.occur_in(member));
        let (bare, shaped): (Vec<&Type>, Vec<&Type>) = open
            .into_iter()
            .partition(|member| bounds.index_of(member).is_some());
        if bounds.occur_in(sub) {
            let skeleton = bounds.skeleton(sub);
            if let Some(member) = members
                .iter()
                .find(|member| self.is_subtype(&skeleton, member))
            {
                self.constrain(sub, member, bounds);
            }
            return;
        }
        let rest = self.removed(sub, &Type::union(closed.into_iter().cloned()));
        if rest.is_bottom() {
            return;
        }
        if bare.len() > 1 {
            let reason =
                "dividing a type among several type variables of a union is outside the subset";
            self.budget.lose_precision(None, reason);
        }
        let fitting = shaped
            .into_iter()
            .find(|member| self.is_subtype(&rest, &bounds.skeleton(member)));
        match (
            fitting.or(bare.first().copied()),
            self.program.definitions.unfold(&rest),
        ) {
            (Some(member), _) => self.constrain(&rest, member, bounds),
            (None, Some(unfolded)) if bounds.unfolded.insert((rest.clone(), sup.clone())) => {
                self.constrain(&unfolded, sup, bounds)
            }
            _ => {}
        }
    }

    /// A function of several types is asked for the one at the domain so far.
    fn constrain_overloaded(&mut self, function: &Type, wanted: &Arrow, bounds: &mut Bounds<'_>) {
        // A primitive's refinement is for one number of arguments.
        let declared = wanted.rest.as_ref().map(|_| self.declared_view(function));
        let function = declared.as_ref().unwrap_or(function);
        let args: Vec<Type> = wanted
            .params
            .iter()
            .chain(&wanted.rest)
            .map(|param| bounds.least(param))
            .collect();
        let is_known = !args.iter().any(|arg| arg.summary().has_unknown);
        let selected = is_known
            .then(|| {
                self.select_arrow(
                    function,
                    &Call {
                        args: &args,
                        wanted: None,
                    },
                )
            })
            .flatten();
        if let Some((arrow, _)) = selected {
            bounds.lacks_upper = true;
            return self.constrain_results(&arrow, wanted, &args, bounds);
        }
        if let Some(Pattern { unknowns, arrow }) = self
            .patterns(function, None)
            .into_iter()
            .rfind(|pattern| pattern.arrow.takes(args.len()))
        {
            let widest =
                Type::from(arrow).substitute_types(&unknowns, &vec![Type::top(); unknowns.len()]);
            widest
                .as_arrow()
                .into_iter()
                .for_each(|arrow| self.constrain_arrows(arrow, wanted, bounds));
        }
    }

    fn constrain_arrows(&mut self, own: &Arrow, wanted: &Arrow, bounds: &mut Bounds<'_>) {
        let mut args = Vec::new();
        for (index, param) in wanted.params.iter().chain(&wanted.rest).enumerate() {
            let Some(taken) = own.param(index) else {
                return;
            };
            let least = bounds.least(param);
            args.push(if least.summary().has_unknown {
                bounds.skeleton(taken)
            } else {
                least
            });
            self.constrain(param, taken, bounds);
        }
        if own.takes(args.len()) {
            self.constrain_results(own, wanted, &args, bounds);
        }
    }

    pub(super) fn constrain_results(
        &mut self,
        own: &Arrow,
        wanted: &Arrow,
        args: &[Type],
        bounds: &mut Bounds<'_>,
    ) {
        let vars: Vec<Var> = Arrow::new(args.to_vec(), wanted.result.clone()).fresh_params();
        let (own, wanted) = (own.open_with(&vars), wanted.open_with(&vars));
        let mut returned = own.ty.clone();
        if let Some(path) = own.object.as_path().filter(|_| !bounds.occur_in(&own.ty))
            && let Some(arg) = vars
                .iter()
                .position(|var| path.root_var() == Some(var))
                .and_then(|index| args.get(index))
                .filter(|arg| !arg.is_unknown())
        {
            returned = self.restricted(&returned, &self.part_at(arg, &path.selectors));
        }
        self.constrain(&returned, &wanted.ty, bounds);
        // `filter` learns its element type from what the predicate proves.
        for truthy in [true, false] {
            for (var, promised) in positive_atoms(wanted.prop(truthy))
                .into_iter()
                .filter(|(_, ty)| bounds.occur_in(ty))
                .collect::<Vec<_>>()
            {
                let proved = self.under_params(&vars, args, |checker| {
                    let value = Var::fresh("v", var.span());
                    checker.bind(&value, &own.ty);
                    checker.assume(&Prop::alias(&value, &own.object));
                    checker.assume(&Prop::and(
                        Prop::tested(&(&value).into(), truthy),
                        own.prop(truthy).clone(),
                    ));
                    checker.type_by_cases(&var)
                });
                proved
                    .into_iter()
                    .for_each(|(ty, _)| self.constrain(&ty, &promised, bounds));
            }
        }
    }
}

fn same_constructor(a: &Type, b: &Type) -> bool {
    matches!((a.kind(), b.kind()), (TypeKind::Data(x, _), TypeKind::Data(y, _)) if x == y)
}

/// The `x ∈ A` among the conjuncts of a proposition.
fn positive_atoms(prop: &Prop) -> Vec<(Var, Type)> {
    match prop.kind() {
        PropKind::Is(crate::calculus::Name::Free(var), ty) => vec![(var.clone(), ty.clone())],
        PropKind::And(p, q) => grow(|| [positive_atoms(p), positive_atoms(q)].concat()),
        _ => Vec::new(),
    }
}
