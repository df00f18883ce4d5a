//! Dependent arrows, whose parameters have names: `(-> ([x : A] [y : (x) B]) R)`.

use super::arrows::Parameters;
use super::{Call, Identifier, Notation, Parsed, keyword, list_of, unsupported};
use crate::calculus::{Arrow, Syntax, Type, TypeResult, Var};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Datum;
use rustc_hash::FxHashSet;

/// The most parameters of an arrow in which one depends on another.
pub const MAX_DEPENDENT_PARAMETERS: usize = 64;

/// `[name : (needs ...) ty]`.
pub struct Parameter<'a> {
    name: Identifier<'a>,
    needs: Option<&'a Datum>,
    ty: &'a Datum,
}

/// The positions, each after those that its type mentions, and otherwise from left to right.
fn dependency_order(params: &[(Var, Type)]) -> Option<Vec<usize>> {
    let (mut order, mut waiting) = (Vec::new(), params.iter().enumerate().collect::<Vec<_>>());
    while !waiting.is_empty() {
        let is_ready = |ty: &Type| waiting.iter().all(|(_, (var, _))| !ty.mentions(var));
        let next = waiting.iter().position(|(_, (_, ty))| is_ready(ty))?;
        order.push(waiting.remove(next).0);
    }
    Some(order)
}

fn close(params: &[(Var, Type)], result: TypeResult, span: Span) -> Parsed<Type> {
    let own: FxHashSet<&Var> = params.iter().map(|(var, _)| var).collect();
    let is_dependent = |(_, ty): &(Var, Type)| ty.free_vars().iter().any(|it| own.contains(it));
    if !params.iter().any(is_dependent) {
        return Ok(Arrow::close(params, None, &result).into());
    }
    if params.len() > MAX_DEPENDENT_PARAMETERS {
        return Err(unsupported(
            span,
            format!("dependencies among more than {MAX_DEPENDENT_PARAMETERS} parameters"),
        ));
    }
    let ty =
        dependency_order(params).and_then(|order| Type::dependent(order.into(), params, result));
    match ty.ok_or_else(|| Diagnostic::error(span, "the parameters' types depend on each other"))? {
        ty if ty.summary().has_type_vars => Err(unsupported(
            span,
            "a polymorphic function with a dependent parameter",
        )),
        ty => Ok(ty),
    }
}

impl<'a> Notation<'_, 'a> {
    /// The parameters in `([x : A] ...+)`, if that is what `datum` is.
    pub(super) fn dependent_parameters(&mut self, datum: &'a Datum) -> Option<Vec<Parameter<'a>>> {
        let params = datum.as_list().filter(|params| !params.is_empty())?;
        let parsed = params.iter().map(|param| {
            let (name, colon, needs, ty) = match param.as_list()? {
                [name, colon, ty] => (name, colon, None, ty),
                [name, colon, needs, ty] => (name, colon, Some(needs), ty),
                _ => return None,
            };
            let name = Identifier::of(name).filter(|_| self.is_colon(colon))?;
            Some(Parameter { name, needs, ty })
        });
        parsed.collect()
    }

    /// Runs `parse` with these parameters in scope.
    fn naming<T>(
        &mut self,
        named: Vec<(Identifier<'a>, Var)>,
        parse: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let (count, (names, vars)) = (named.len(), named.into_iter().unzip());
        self.types.arrows.push(Parameters { names, count, vars });
        let parsed = parse(self);
        self.types.arrows.pop();
        parsed
    }

    fn parameter_type(
        &mut self,
        param: &Parameter<'a>,
        all: &[(Identifier<'a>, Var)],
    ) -> Parsed<Type> {
        let needs = param
            .needs
            .map_or(Ok(&[][..]), |it| list_of(it, "parameters"))?;
        if needs.is_empty() {
            return Ok(self.type_or_unknown(param.ty));
        }
        let named = needs.iter().map(|need| {
            let found = all.iter().find(|(id, _)| need.as_symbol() == Some(id.name));
            found.cloned().ok_or_else(|| {
                Diagnostic::error(need.span, "expected the name of another parameter")
            })
        });
        Ok(self.naming(named.collect::<Parsed<_>>()?, |this| {
            this.type_or_unknown(param.ty)
        }))
    }

    pub(super) fn dependent_arrow(
        &mut self,
        params: &[Parameter<'a>],
        range: &'a [Datum],
        call: Call<'a>,
    ) -> Parsed<Type> {
        let malformed =
            || call.malformed("([x : type] ...) result [#:+ prop] [#:- prop] [#:object x]");
        let (result, mut options) = range.split_first().ok_or_else(malformed)?;
        if keyword(result) == Some("pre") {
            return Err(unsupported(result.span, "a precondition (`#:pre`)"));
        }
        let mut seen = FxHashSet::default();
        if let Some(id) = params
            .iter()
            .map(|it| it.name)
            .find(|id| !seen.insert(id.name))
        {
            return Err(Diagnostic::error(
                id.span,
                format!("the parameter `{}` is named twice", id.name),
            ));
        }
        let [then, otherwise, object] = ["+", "-", "object"].map(|name| match options {
            [option, value, rest @ ..] if keyword(option) == Some(name) => {
                options = rest;
                Some(value)
            }
            _ => None,
        });
        if !options.is_empty() {
            return Err(malformed());
        }
        let named: Vec<_> = params
            .iter()
            .map(|it| (it.name, it.name.fresh_var()))
            .collect();
        let typed = (params.iter().zip(&named))
            .map(|(param, (_, var))| Ok((var.clone(), self.parameter_type(param, &named)?)));
        let typed = typed.collect::<Parsed<Vec<_>>>()?;
        let result = self.naming(named, |this| {
            let ty = this.parse_result(result)?;
            if !ty.is_single() && then.or(otherwise).or(object).is_some() {
                return Err(Diagnostic::error(
                    call.span,
                    "a result of several values has no propositions or object",
                ));
            }
            this.dependent_latent(ty, then, otherwise, object)
        });
        close(&typed, result?, call.span)
    }
}
