//! The arguments of a polymorphic or overloaded function. No parameter type is
//! known yet to check them against, but the wanted result and the other
//! arguments give hints: a type for a new box, or for a lambda's parameters.

use super::Pattern;
use super::bounds::{Bounds, MOST_ROUNDS};
use crate::calculus::{
    Arrow, Atoms, Constructor, Syntax, Term, TermKind, Type, TypeKind, TypeResult, TypeVar,
    Variance,
};
use crate::check::Checker;
use crate::check::typing::{Goal, Typed};
use crate::stack::grow;
use std::sync::Arc;

/// A lambda that cannot be typed until its parameters' types are known.
fn is_waiting(term: &Term) -> bool {
    matches!(&term.kind, TermKind::Lambda(lambda) if lambda.params.iter().chain(&lambda.rest).any(|binder| binder.annotation.is_none()))
}

/// Whether a term's least type could fail to be below `ty` although the term has that type.
fn is_worth_hinting(ty: &Type) -> bool {
    grow(|| match ty.kind() {
        TypeKind::Fun(_) | TypeKind::All(..) | TypeKind::Data(Constructor::Alias(_), _) => true,
        TypeKind::Union(parts) | TypeKind::Intersection(parts) => {
            parts.iter().any(is_worth_hinting)
        }
        TypeKind::Data(constructor, args) => args.iter().enumerate().any(|(index, arg)| {
            constructor.variance(index) != Variance::Covariant || is_worth_hinting(arg)
        }),
        _ => false,
    })
}

/// A like position in a short call, and that call's length, so that hints cost
/// the same in a long one. Pairs are left out of the middle, as `hash` needs.
fn shortened(index: usize, count: usize) -> (usize, usize) {
    const END: usize = 6;
    let even = |number: usize| number - number % 2;
    let left_out = even(count.saturating_sub(2 * END + 2));
    let before = even(index.saturating_sub(END)).min(left_out);
    (index - before, count - left_out)
}

impl Checker<'_> {
    pub(in crate::check) fn guided_arguments(
        &mut self,
        callee: &Type,
        args: &[Arc<Term>],
        wanted: Option<&Type>,
    ) -> Vec<Typed> {
        let wanted = wanted.filter(|wanted| is_worth_hinting(wanted));
        let mut typed: Vec<Option<Typed>> = vec![None; args.len()];
        for (index, arg) in args.iter().enumerate().filter(|(_, arg)| !is_waiting(arg)) {
            let takes_hints = !matches!(
                arg.kind,
                TermKind::Var(_) | TermKind::Constant(_) | TermKind::Primitive(_)
            );
            let hint = takes_hints
                .then(|| self.hint_for(index, callee, &typed, wanted))
                .flatten();
            let checked = self.single_valued(arg, &Goal::hinting(hint.as_ref()));
            typed
                .get_mut(index)
                .into_iter()
                .for_each(|slot| *slot = Some(checked.clone()));
        }
        let domains = if typed.iter().any(Option::is_none) {
            self.unrecorded(|checker| checker.lambda_hints(callee, args, &typed, wanted))
        } else {
            Vec::new()
        };
        let finish = |(index, (arg, done)): (usize, (&Arc<Term>, Option<Typed>))| {
            done.unwrap_or_else(|| {
                self.check(
                    arg,
                    &Goal::hinting(domains.get(index).and_then(Option::as_ref)),
                )
            })
        };
        args.iter().zip(typed).enumerate().map(finish).collect()
    }

    fn hint_for(
        &mut self,
        index: usize,
        callee: &Type,
        typed: &[Option<Typed>],
        wanted: Option<&Type>,
    ) -> Option<Type> {
        /// The elements of a long `list` have nothing to tell each other.
        const MOST_TELLING: usize = 4;
        let telling = index.min(MOST_TELLING);
        let earlier = || {
            typed
                .iter()
                .take(telling)
                .enumerate()
                .filter_map(|(position, arg)| Some((position, &arg.as_ref()?.result.ty)))
        };
        let is_plain = matches!(callee.kind(), TypeKind::Primitive(_))
            && wanted.is_none()
            && !earlier().any(|(_, ty)| is_worth_hinting(ty));
        if is_plain {
            return None;
        }
        let is_uniform = matches!(callee.kind(), TypeKind::Primitive(_))
            && wanted.is_none_or(|wanted| wanted.args_of(&Constructor::Pair).is_none());
        let (index, count) = match is_uniform {
            true => shortened(index, typed.len()),
            false => (index, typed.len()),
        };
        self.unrecorded(|checker| {
            let pattern = checker.hinting_pattern(callee, count, wanted)?;
            let mut bounds = Bounds::new(&pattern.unknowns);
            wanted.into_iter().for_each(|wanted| {
                checker.constrain(&pattern.arrow.result.ty, wanted, &mut bounds)
            });
            for (position, ty) in earlier() {
                checker.constrain(ty, pattern.arrow.param(position)?, &mut bounds);
            }
            Some(bounds.greatest(pattern.arrow.param(index)?))
                .filter(|hint| !hint.summary().has_unknown)
        })
    }

    /// The first arrow that could give the wanted type. A primitive such as `list` shows
    /// how its result is built when it is refined at variables.
    fn hinting_pattern(
        &mut self,
        callee: &Type,
        count: usize,
        wanted: Option<&Type>,
    ) -> Option<Pattern> {
        let placeholders: Vec<TypeVar> = (0..count).map(|_| TypeVar::fresh("A")).collect();
        let refined = self.patterns(
            callee,
            Some(&placeholders.iter().map(Type::var).collect::<Vec<_>>()),
        );
        refined
            .into_iter()
            .filter(|pattern| pattern.arrow.takes(count))
            .find_map(|mut pattern| {
                pattern.unknowns.extend(placeholders.iter().cloned());
                let result = Bounds::new(&pattern.unknowns).skeleton(&pattern.arrow.result.ty);
                wanted
                    .is_none_or(|wanted| self.is_subtype(&result, wanted))
                    .then_some(pattern)
            })
    }

    /// For each waiting lambda, an arrow that gives its parameters' types.
    fn lambda_hints(
        &mut self,
        callee: &Type,
        args: &[Arc<Term>],
        typed: &[Option<Typed>],
        wanted: Option<&Type>,
    ) -> Vec<Option<Type>> {
        let known: Vec<Option<&Type>> = typed
            .iter()
            .map(|arg| arg.as_ref().map(|arg| &arg.result.ty))
            .collect();
        let witnesses: Vec<Type> = known
            .iter()
            .map(|ty| ty.cloned().unwrap_or_else(|| Type::base(Atoms::PROCEDURE)))
            .collect();
        let suitable =
            self.patterns(callee, Some(&witnesses))
                .into_iter()
                .filter(|pattern| pattern.arrow.takes(args.len()))
                .find(|pattern| {
                    let bounds = Bounds::new(&pattern.unknowns);
                    known.iter().enumerate().all(|(index, ty)| {
                        match (ty, pattern.arrow.param(index)) {
                            (Some(ty), Some(param)) => self.is_subtype(ty, &bounds.skeleton(param)),
                            (None, Some(param)) => param.as_arrow().is_some(),
                            _ => false,
                        }
                    })
                });
        let Some(pattern) = suitable else {
            return (0..args.len())
                .map(|index| self.hint_for(index, callee, typed, wanted))
                .collect();
        };
        let mut bounds = Bounds::new(&pattern.unknowns);
        wanted
            .into_iter()
            .for_each(|wanted| self.constrain(&pattern.arrow.result.ty, wanted, &mut bounds));
        let params = || (0..args.len()).filter_map(|index| pattern.arrow.param(index));
        known.iter().zip(params()).for_each(|(ty, param)| {
            ty.iter()
                .for_each(|ty| self.constrain(ty, param, &mut bounds))
        });
        let waiting: Vec<(&Arc<Term>, &Arrow)> = args
            .iter()
            .zip(params())
            .filter(|(arg, _)| is_waiting(arg))
            .filter_map(|(arg, param)| Some((arg, param.as_arrow()?)))
            .collect();
        self.feed_back(&waiting, &mut bounds);
        params()
            .map(|param| Some(domain_hint(param.as_arrow()?, &bounds)))
            .collect()
    }

    /// Tries the lambdas whose results reach a lambda's domain, until the domains hold them.
    fn feed_back(&mut self, waiting: &[(&Arc<Term>, &Arrow)], bounds: &mut Bounds<'_>) {
        let domains: Vec<TypeVar> = waiting
            .iter()
            .flat_map(|(_, arrow)| &arrow.params)
            .flat_map(Syntax::free_type_vars)
            .collect();
        loop {
            bounds.grew = false;
            for (lambda, arrow) in waiting.iter().filter(|(_, arrow)| {
                arrow
                    .result
                    .ty
                    .free_type_vars()
                    .iter()
                    .any(|var| domains.contains(var))
            }) {
                let hint = Goal::Hint(domain_hint(arrow, bounds));
                let (own, is_clean) =
                    self.on_trial(|checker| checker.check(lambda, &hint).result.ty);
                if let Some(own) = own.as_arrow().filter(|_| is_clean) {
                    self.constrain_results(own, arrow, &own.params, bounds);
                }
            }
            if !bounds.grew || bounds.round >= MOST_ROUNDS {
                return;
            }
            bounds.next_round();
        }
    }
}

fn domain_hint(arrow: &Arrow, bounds: &Bounds<'_>) -> Type {
    let or_top = |ty: Type| {
        if ty.summary().has_unknown {
            Type::top()
        } else {
            ty
        }
    };
    let domain = |param| {
        if bounds.is_poisoned(param) {
            Type::unknown()
        } else {
            or_top(bounds.least(param))
        }
    };
    let result = Some(bounds.greatest(&arrow.result.ty))
        .filter(|ty| ty.summary().loose_params == 0)
        .map_or_else(Type::top, or_top);
    Arrow {
        params: arrow.params.iter().map(domain).collect(),
        rest: arrow.rest.as_ref().map(domain),
        result: TypeResult::plain(result),
        hints: arrow.hints.clone(),
    }
    .into()
}
