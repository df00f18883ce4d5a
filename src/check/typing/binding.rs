//! T-Let, and its variants T-Define and T-LetValues.

use super::{Goal, Place, Typed};
use crate::calculus::{
    Atoms, Binder, Constructor, Let, Object, Prop, Role, Rule, Syntax, Term, TermKind, Type,
    TypeResult, Var,
};
use crate::check::context::Binding;
use crate::check::errors::Mismatch;
use crate::check::scope_exit::{Leaving, on_return};
use crate::check::{Checker, Evidence};
use std::sync::Arc;

impl Checker<'_> {
    pub(super) fn t_let(&mut self, term: &Arc<Term>, binding: &Let, goal: &Goal) -> Typed {
        let var = &binding.binder.var;
        let is_module_form = matches!(binding.role, Role::Definition | Role::Printed);
        if is_module_form {
            self.budget.start_form(binding.init.span);
        }
        let declared = self.declared_type(var);
        let init = self.initializer(binding, declared.as_ref());
        if binding.role == Role::Definition {
            self.found
                .definitions
                .push((var.clone(), init.result.ty.clone()));
        }
        if is_module_form {
            self.budget.start_form(binding.body.span);
        }
        let named = init.result.clone();
        let (fits, body) = self.scoped(|checker| {
            let fits = checker.name_value(var, &named, declared.as_ref());
            checker.veil(var, &binding.init, &named);
            let body = checker.check(&binding.body, goal);
            if is_module_form || matches!(goal, Goal::Result(_)) {
                return (fits, body);
            }
            (
                fits,
                checker.leave_let(&binding.body, body, var, &named, declared.is_some()),
            )
        });
        match fits {
            Some(fits) => self.conclude(
                Rule::TDefine,
                term,
                body.result,
                [init.evidence, fits, body.evidence],
            ),
            None => {
                let result = self.substitute(body.result, var, &named.object, term.span);
                self.conclude(Rule::TLet, term, result, [init.evidence, body.evidence])
            }
        }
    }

    /// The type that a variable was declared at, if this `Let` is its definition.
    pub(super) fn declared_type(&self, var: &Var) -> Option<Type> {
        match &self.context.get(var)?.binding {
            Binding::Awaited(ty) | Binding::Cell(ty) => Some(ty.clone()),
            Binding::Value | Binding::Guarded(..) => None,
        }
    }

    pub(super) fn initializer(&mut self, binding: &Let, declared: Option<&Type>) -> Typed {
        let Let {
            binder, init, role, ..
        } = binding;
        let typed = match (&binder.annotation, declared, role) {
            (_, _, Role::Statement | Role::Printed) => self.check(init, &Goal::Infer),
            (Some(ty), _, _) => self.annotated(init, ty),
            (None, Some(guess), _) => {
                self.check(init, &Goal::Type(guess.clone(), Place::Definition))
            }
            (None, None, _) => {
                let typed = self.single_valued(init, &Goal::Infer);
                // Typed Racket does not widen `#f`, but may not have seen that a test gives it.
                let own = &typed.result.ty;
                let stays_false =
                    own.tags() == Atoms::FALSE && !matches!(init.kind, TermKind::App(..));
                let ty = if stays_false {
                    own.clone()
                } else {
                    self.binder_type(binder, own)
                };
                self.widen(init, typed, ty)
            }
        };
        let typed = self.sharpen(init, typed);
        let kept = kept_by_binding(&typed.result, binding);
        self.subsume(init, typed, kept)
    }

    /// An assigned variable needs room for its later values.
    pub(super) fn binder_type(&mut self, binder: &Binder, own: &Type) -> Type {
        if self.program.assigned.contains(&binder.var) {
            self.type_of_place(own)
        } else {
            own.clone()
        }
    }

    /// Checks a term whose value is bound or passed.
    pub(in crate::check) fn single_valued(&mut self, term: &Arc<Term>, goal: &Goal) -> Typed {
        let typed = self.check(term, goal);
        if typed.result.ty.is_single() {
            return typed;
        }
        self.fail(
            term,
            &Goal::Infer,
            Mismatch::value_count(term.span, &typed.result.ty, 1),
        )
    }

    /// Extends the context for the body. For a declared variable, gives T-Define's `A <: D`.
    pub(super) fn name_value(
        &mut self,
        var: &Var,
        named: &TypeResult,
        declared: Option<&Type>,
    ) -> Option<Evidence> {
        let fits =
            declared.map(|declared| self.justify(|checker| checker.subtype(&named.ty, declared)));
        if fits.is_none() {
            self.bind(var, &named.ty);
        } else {
            if !self.program.assigned.contains(var) {
                self.context.rebind(var, Binding::Value);
            }
            self.assume(&Prop::is(var, named.ty.clone()));
        }
        self.assume_named(var, named);
        fits
    }

    fn leave_let(
        &mut self,
        term: &Arc<Term>,
        mut body: Typed,
        var: &Var,
        named: &TypeResult,
        is_declared: bool,
    ) -> Typed {
        let mut leaving = vec![Leaving {
            var,
            named: named.clone(),
            is_parameter: false,
        }];
        if let Object::Path(path) = &named.object {
            leaving.clear();
            if is_declared {
                let renamed = body.result.rename(var, path);
                body = self.subsume(term, body, renamed);
            }
        }
        if leaving.iter().any(|gone| body.result.mentions(gone.var)) {
            body = self.sharpen(term, body);
        }
        let steps = self.simplify(&body.result, &leaving, &on_return(named));
        steps.into_iter().fold(body, |body, (result, subresult)| {
            self.t_subsume(term, body, result, subresult)
        })
    }

    pub(super) fn t_let_values(
        &mut self,
        term: &Arc<Term>,
        binders: &[Binder],
        init: &Arc<Term>,
        body: &Arc<Term>,
        goal: &Goal,
    ) -> Typed {
        let (values, types) = self.values_for(binders, init);
        let vars: Vec<Var> = binders.iter().map(|binder| binder.var.clone()).collect();
        let typed = self.under_params(&vars, &types, |checker| {
            let typed = checker.check(body, goal);
            let leaving: Vec<_> = vars
                .iter()
                .zip(&types)
                .map(|(var, ty)| Leaving {
                    var,
                    named: TypeResult::plain(ty.clone()),
                    is_parameter: false,
                })
                .collect();
            let steps = checker.simplify(&typed.result, &leaving, &Prop::tt());
            steps.into_iter().fold(typed, |typed, (result, subresult)| {
                checker.t_subsume(body, typed, result, subresult)
            })
        });
        let result = self.erase_all(typed.result, &vars, term);
        self.conclude(
            Rule::TLetValues,
            term,
            result,
            [values.evidence, typed.evidence],
        )
    }

    /// `result[x ↦ ⊤]` for each variable, the last first.
    pub(super) fn erase_all(
        &mut self,
        result: TypeResult,
        vars: &[Var],
        term: &Term,
    ) -> TypeResult {
        vars.iter().rev().fold(result, |result, var| {
            self.substitute(result, var, &Object::Top, term.span)
        })
    }

    /// Checks a term that returns a value for each binder, and gives the binders' types.
    pub(super) fn values_for(
        &mut self,
        binders: &[Binder],
        init: &Arc<Term>,
    ) -> (Typed, Vec<Type>) {
        let annotations: Vec<_> = binders
            .iter()
            .map(|binder| {
                binder
                    .annotation
                    .as_ref()
                    .map(|ty| self.annotation(init, ty))
            })
            .collect();
        let bounds = annotations
            .iter()
            .map(|annotation| annotation.clone().unwrap_or_else(Type::top));
        let typed = self.check(
            init,
            &Goal::Type(
                Type::data(Constructor::Values, bounds.collect()),
                Place::Values,
            ),
        );
        let own = |index: usize| {
            let column = typed.result.ty.members().iter().map(|member| {
                match member.args_of(&Constructor::Values) {
                    Some(values) => values.get(index).cloned().unwrap_or_else(Type::unknown),
                    None => member.clone(),
                }
            });
            Type::union(column)
        };
        let types: Vec<Type> = (binders.iter().zip(annotations).enumerate())
            .map(|(index, (binder, annotation))| {
                annotation.unwrap_or_else(|| self.binder_type(binder, &own(index)))
            })
            .collect();
        (
            self.widen(init, typed, Type::data(Constructor::Values, types.clone())),
            types,
        )
    }
}

/// Forgets what would make dead code of a place where Typed Racket, and a reader, expect errors to be found.
fn kept_by_binding(result: &TypeResult, binding: &Let) -> TypeResult {
    let returned = on_return(result);
    match (binding.role, &binding.binder.annotation) {
        (Role::Printed, _) if returned.is_ff() && result.ty.is_single() => {
            TypeResult::plain(Type::top())
        }
        (Role::Definition, annotation) if annotation.is_some() || returned.is_ff() => {
            TypeResult::plain(result.ty.clone())
        }
        // `[b : Boolean #t]` may be false, for all that the annotation says.
        (_, Some(ty))
            if ty.tags().overlaps(Atoms::FALSE)
                && (result.then.is_ff() || result.otherwise.is_ff()) =>
        {
            TypeResult {
                then: returned.clone(),
                otherwise: returned,
                ..TypeResult::plain(result.ty.clone())
            }
        }
        // As an alias, the variable would have the type of what it names.
        (_, Some(_)) if result.object.as_path().is_some() => TypeResult {
            object: Object::Top,
            ..result.clone()
        },
        _ => result.clone(),
    }
}
