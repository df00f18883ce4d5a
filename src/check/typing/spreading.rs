//! Calls with dotted types: of a dotted function, and of `apply` and `map` on a dotted list.

use super::{Goal, Typed};
use crate::calculus::{
    Arrow, Constructor, Lambda, Polarity, Rule, Syntax, Term, TermKind, Type, TypeKind, TypeResult,
    TypeVar,
};
use crate::check::Checker;
use crate::check::inference::Call;
use crate::library;
use std::sync::Arc;

/// The dotted list in a type that a test may have narrowed.
fn dotted_conjunct(ty: &Type) -> Option<&Type> {
    (ty.conjuncts().iter()).find(|it| it.args_of(&Constructor::Each).is_some())
}

impl Checker<'_> {
    /// The type of a lambda's rest list if it is dotted, by its annotation or as `wanted`.
    pub(super) fn dotted_rest(&self, lambda: &Lambda, wanted: Option<&Type>) -> Option<Type> {
        let Some(element) = &lambda.rest.as_ref()?.annotation else {
            return wanted.cloned();
        };
        let is_open = |var: &TypeVar| var.is_element() && !self.members.contains(var);
        let member = element.free_type_vars().into_iter().find(is_open)?;
        Some(Type::each(element, &member, Type::var(&member.dotted())))
    }

    /// T-CaseDotted, for the typed clause at `index`. Where the sequence is short an earlier
    /// clause may take the call, and must then have the type too.
    pub(super) fn t_case_dotted(&mut self, term: &Arc<Term>, index: usize, clause: Typed) -> Typed {
        let earlier: Vec<_> = term
            .bare()
            .children()
            .into_iter()
            .take(index)
            .cloned()
            .collect();
        let Some(lengths) = clause.result.ty.lengths_taken_by(&earlier) else {
            return self.outside_subset(
                term,
                "a dotted clause after another with a rest parameter is outside the subset",
            );
        };
        let longest = lengths.iter().copied().max().unwrap_or(0);
        let members: Vec<_> = (0..longest).map(|_| TypeVar::fresh("B")).collect();
        let mut premises = vec![clause.evidence];
        for length in lengths {
            let instance = clause
                .result
                .ty
                .at_length(&members[..length])
                .unwrap_or_else(Type::unknown);
            premises.push(self.procedure_exactly(term, &instance).evidence);
        }
        self.conclude(
            Rule::TCaseDotted(index, members),
            term,
            clause.result,
            premises,
        )
    }

    /// The callee with its dotted variable at the length that this call needs.
    pub(super) fn spread_callee(
        &mut self,
        function: &Arc<Term>,
        callee: Typed,
        args: &[Arc<Term>],
        goal: &Goal,
    ) -> Typed {
        let own = &callee.result.ty;
        if !own.is_dotted() {
            return callee;
        }
        let result = goal.ty().cloned().unwrap_or_else(Type::top);
        let call = |types| Type::plain_arrow(types, result.clone());
        // The number of arguments often tells, and spares a trial of them.
        let plain = self
            .undotted(
                own,
                &Type::plain_arrow(vec![Type::unknown(); args.len()], Type::unknown()),
            )
            .or_else(|| {
                let (types, _) = self.on_trial(|checker| {
                    args.iter()
                        .map(|arg| checker.check(arg, &Goal::Infer).result.ty)
                        .collect()
                });
                self.undotted(own, &call(types))
            });
        match plain {
            Some((ty, subtyping)) => self.widen_by(function, callee, ty, subtyping),
            None => callee,
        }
    }

    /// The arguments of `apply`, `map` or their like, if the last is a dotted list. The first
    /// gets the type at which the library's refinement fits.
    pub(super) fn dotted_arguments(
        &mut self,
        callee: &Type,
        args: &[Arc<Term>],
    ) -> Option<Vec<Typed>> {
        let (TypeKind::Primitive(primitive), [function, others @ .., last]) = (callee.kind(), args)
        else {
            return None;
        };
        if self.dotted_scopes == 0 || !library::takes_dotted_lists(*primitive) {
            return None;
        }
        let (list, _) = self.on_trial(|checker| checker.check(last, &Goal::Infer).result.ty);
        let mut tail = &list;
        while let Some([_, cdr]) = tail.args_of(&Constructor::Pair) {
            tail = cdr;
        }
        dotted_conjunct(tail)?;
        let rest = others.iter().chain([last]);
        let mut typed: Vec<_> = rest
            .map(|arg| {
                let typed = self.single_valued(arg, &Goal::Infer);
                let dotted = dotted_conjunct(&typed.result.ty)
                    .unwrap_or(&typed.result.ty)
                    .clone();
                self.widen(arg, typed, dotted)
            })
            .collect();
        // A primitive without a dotted type has its most exact ones for a `Listof`.
        if let ("apply", TermKind::Primitive(applied)) = (primitive.name, &function.kind)
            && library::refine(*applied, &library::dotted_request()).is_none()
            && let Some(list) = typed.last().and_then(|it| self.as_listof(&it.result.ty))
            && let Some(dotted) = typed.pop()
        {
            typed.push(self.widen(last, dotted, list));
            typed.insert(0, self.check(function, &Goal::Infer));
            return Some(typed);
        }
        let types: Vec<Type> = typed.iter().map(|arg| arg.result.ty.clone()).collect();
        let first = match primitive.name {
            "apply" => self.applied_function(function, &types),
            _ => self.mapped_function(function, &types),
        };
        typed.insert(0, first);
        Some(typed)
    }

    fn applied_function(&mut self, function: &Arc<Term>, args: &[Type]) -> Typed {
        // The arguments as one list, so that the pairs of the last join the others.
        let list = args
            .iter()
            .cloned()
            .rev()
            .reduce(|cdr, car| Type::pair(car, cdr));
        let spread = |result| {
            Type::variadic(
                Arrow::new(Vec::new(), TypeResult::plain(result)),
                list.clone().unwrap_or_else(Type::top),
            )
        };
        let shape = spread(Type::top());
        let typed = self.single_valued(function, &Goal::Hint(shape.clone()));
        let own = &typed.result.ty;
        if let Some((known, Some(further))) = shape.as_spread_arrow()
            && let Some(result) = self.spread_result(own, &known.params, further)
            && self.is_subtype(own, &spread(result.clone()))
        {
            return self.widen(function, typed, spread(result));
        }
        if own.is_dotted() || matches!(own.kind(), TypeKind::Primitive(_)) {
            let reason = "`apply` of this procedure to a dotted list is outside the subset";
            self.budget.lose_precision(Some(function.span), reason);
        }
        typed
    }

    /// The type of what a procedure returns for `known` and then the elements of `list`.
    fn spread_result(&mut self, callee: &Type, known: &[Type], list: &Type) -> Option<Type> {
        let view = match callee.kind() {
            TypeKind::Primitive(primitive) => {
                library::refine(*primitive, &library::dotted_request())
            }
            _ => None,
        };
        let mut view = view.unwrap_or_else(|| self.declared_view(callee));
        if let Some(types) = self.types_for_spread(&view, known, list) {
            view = view.instantiate(&types)?;
        }
        view.conjuncts().iter().find_map(|case| {
            let (arrow, further) = case.keywords().positional.as_spread_arrow()?;
            let fits = arrow.takes(known.len()) && (further.is_some() || arrow.rest.is_some());
            let result = arrow.open_with(&arrow.fresh_params()).ty;
            fits.then(|| self.brought_into_scope(&result, Polarity::Positive))
        })
    }

    /// The function of a `map`, at `(All (B) (-> P ... Q))` for the lists' patterns `P`.
    fn mapped_function(&mut self, function: &Arc<Term>, lists: &[Type]) -> Typed {
        let sequence = lists
            .last()
            .and_then(|it| it.args_of(&Constructor::Each)?.last());
        let member = match sequence.map(Type::kind) {
            // Annotations call the member by its sequence's name.
            Some(TypeKind::Var(var)) if !self.members.contains(&var.element()) => var.element(),
            _ => TypeVar::fresh("B"),
        };
        let each = lists.iter().map(|list| {
            let (element, own) = list.each_at(&Type::var(&member))?;
            (Some(own) == sequence).then_some(element)
        });
        let Some(elements) = each.collect::<Option<Vec<Type>>>() else {
            return self.single_valued(function, &Goal::Infer);
        };
        let members = std::slice::from_ref(&member);
        let typed = if function.kind.is_positional_procedure() {
            self.members.push(member.clone());
            let hint = Type::plain_arrow(elements.clone(), Type::top());
            let own = self.check(function, &Goal::Hint(hint));
            self.members.pop();
            let general = TypeResult::truthy(Type::all(members, &own.result.ty));
            self.conclude(
                Rule::TGeneralize(members.to_vec()),
                function,
                general,
                [own.evidence],
            )
        } else {
            self.single_valued(function, &Goal::Infer)
        };
        let call = Call {
            args: &elements,
            wanted: None,
        };
        let selected = self.unrecorded(|checker| checker.select_arrow(&typed.result.ty, &call));
        let wanted = selected
            .map(|(arrow, _)| arrow.result.ty)
            .filter(|result| result.is_single() && result.summary().loose_params == 0)
            .map(|result| Type::all(members, &Type::plain_arrow(elements, result)));
        match wanted {
            Some(wanted) if self.is_subtype(&typed.result.ty, &wanted) => {
                self.widen(function, typed, wanted)
            }
            _ => typed,
        }
    }
}
