//! `lambda` in all its spellings, `case-lambda`, and the syntax of parameters.

use super::MAX_BODY_COPIES;
use super::build::{At, Link, annotated, chain};
use super::elaborator::{Call, Elaborator, Identifier, Parsed, keyword, list_of, unsupported};
use super::keywords::{KeywordFormal, with_keywords};
use crate::calculus::notation::{is_dots, is_star};
use crate::calculus::{Binder, Constant, KeywordParam, Lambda, Role, Term, TermKind, Type};
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::forms::LambdaStyle;
use crate::syntax::reader::{Datum, DatumKind};
use std::sync::Arc;

/// A name that is being bound, and its annotation.
#[derive(Clone, Copy)]
pub struct Named<'a> {
    pub id: Identifier<'a>,
    pub ty: Option<&'a Datum>,
}

#[derive(Default)]
pub struct Formals<'a> {
    pub required: Vec<Named<'a>>,
    /// With their defaults.
    pub optional: Vec<(Named<'a>, &'a Datum)>,
    /// Its annotation is that of one element.
    pub rest: Option<Named<'a>>,
    pub keywords: Vec<KeywordFormal<'a>>,
}

pub struct Function<'a> {
    pub type_vars: Option<&'a [Datum]>,
    /// One list of parameters, or several for a curried definition, the outermost first.
    pub levels: Vec<Formals<'a>>,
    pub result: Option<&'a Datum>,
    pub body: &'a [Datum],
    pub span: Span,
}

impl<'a> Formals<'a> {
    /// The first parameter that has no annotation.
    pub fn unannotated(&self) -> Option<Identifier<'a>> {
        let optional = self.optional.iter().map(|(param, _)| param);
        let mut all = self.required.iter().chain(optional).chain(&self.rest);
        all.find(|param| param.ty.is_none()).map(|param| param.id)
    }

    pub fn require_annotations(&self, call: Call) -> Parsed<()> {
        self.unannotated().map_or(Ok(()), |id| {
            let message = format!("`{}` needs a type for `{}`", call.head.name, id.name);
            Err(Diagnostic::error(id.span, message))
        })
    }
}

/// Takes a leading `#:forall (A ...)` off `items`.
pub fn take_forall<'a>(items: &mut &'a [Datum]) -> Parsed<Option<&'a [Datum]>> {
    if !matches!(items.first().and_then(keyword), Some("forall" | "∀")) {
        return Ok(None);
    }
    let span = items
        .split_off_first()
        .map(|forall| forall.span)
        .unwrap_or_default();
    take_type_vars(items, span).map(Some)
}

/// Takes a leading `(A ...)` off `items`, which belong to the form at `span`.
pub fn take_type_vars<'a>(items: &mut &'a [Datum], span: Span) -> Parsed<&'a [Datum]> {
    let missing = || Diagnostic::error(span, "expected a list of type variables");
    list_of(
        items.split_off_first().ok_or_else(missing)?,
        "type variables",
    )
}

/// The elements of a proper or a dotted list, and the tail of a dotted one.
pub fn elements(datum: &Datum) -> Option<(&[Datum], Option<&Datum>)> {
    match &datum.kind {
        DatumKind::List(items) => Some((items, None)),
        DatumKind::Dotted(items, tail) => Some((items, Some(tail))),
        _ => None,
    }
}

impl<'a> Elaborator<'a> {
    /// `x` or `#{x : T}`.
    pub fn binder_name(&mut self, datum: &'a Datum) -> Parsed<Named<'a>> {
        let (name, ty) = match &datum.kind {
            DatumKind::Annotation(parts) => match parts.as_slice() {
                [name, sign, ty] if sign.as_symbol() == Some(":") => (name, Some(ty)),
                _ => return Err(unsupported(datum.span, "this `#{...}` as a binder")),
            },
            _ => (datum, None),
        };
        Ok(Named {
            id: Identifier::expect(name)?,
            ty,
        })
    }

    /// Takes `x`, `#{x : T}` or `x : T` off `items`, which belong to the form at `span`.
    pub fn take_name(&mut self, items: &mut &'a [Datum], span: Span) -> Parsed<Named<'a>> {
        let missing = || Diagnostic::error(span, "expected an identifier");
        let named = self.binder_name(items.split_off_first().ok_or_else(missing)?)?;
        let ty = self.take_annotation(items).or(named.ty);
        Ok(Named { ty, ..named })
    }

    /// `x`, `#{x : T}` or `[x : T]`, and the default that may end the brackets.
    pub fn parameter(&mut self, datum: &'a Datum) -> Parsed<(Named<'a>, Option<&'a Datum>)> {
        let Some(mut items) = datum.as_list() else {
            return Ok((self.binder_name(datum)?, None));
        };
        let named = self.take_name(&mut items, datum.span)?;
        match items {
            [] if named.ty.is_some() => Ok((named, None)),
            [default] => Ok((named, Some(default))),
            _ => Err(Diagnostic::error(
                datum.span,
                "expected a parameter: `x` or `[x : Type]`",
            )),
        }
    }

    pub fn binder(&mut self, named: Named<'a>) -> Binder {
        Binder {
            var: named.id.fresh_var(),
            annotation: named.ty.map(|ty| self.annotation(ty)),
        }
    }

    /// Brings the binders of one form into scope.
    pub fn bind_all<'b>(&mut self, binders: impl IntoIterator<Item = &'b Binder>) {
        let mark = self.scope.mark();
        for binder in binders {
            self.bind_var(mark, &binder.var);
        }
    }

    pub fn formals(
        &mut self,
        mut items: &'a [Datum],
        tail: Option<&'a Datum>,
    ) -> Parsed<Formals<'a>> {
        let mut formals = Formals {
            rest: tail.map(|tail| self.binder_name(tail)).transpose()?,
            ..Formals::default()
        };
        while let Some(item) = items.split_off_first() {
            if let Some(name) = keyword(item) {
                self.keyword_formal((name, item.span), &mut items, &mut formals)?;
                continue;
            }
            // `(a . [r : T *])` reads as `(a r : T *)`.
            if let ([colon, ty, marks @ ..], None) = (items, tail)
                && self.is_colon(colon)
            {
                // In `[r : T ... B]`, the `B` in `T` is what makes the list dotted.
                if matches!(marks, [star] if is_star(star))
                    || matches!(marks, [dots] | [dots, _] if is_dots(dots))
                {
                    formals.rest = Some(Named {
                        id: Identifier::expect(item)?,
                        ty: Some(ty),
                    });
                    break;
                }
            }
            match self.parameter(item)? {
                (param, Some(default)) => formals.optional.push((param, default)),
                (param, None) if formals.optional.is_empty() => formals.required.push(param),
                _ => {
                    let message = "a parameter after an optional one needs a default";
                    return Err(Diagnostic::error(item.span, message));
                }
            }
        }
        Ok(formals)
    }

    fn lambda_formals(&mut self, datum: &'a Datum) -> Parsed<Formals<'a>> {
        let (items, tail) = elements(datum).unwrap_or((&[], Some(datum)));
        self.formals(items, tail)
    }

    pub fn lambda(
        &mut self,
        style: LambdaStyle,
        call: Call<'a>,
        quantified: &'a [Datum],
    ) -> Parsed<Arc<Term>> {
        let mut body = call.args;
        let type_vars = match style {
            LambdaStyle::Plain => take_forall(&mut body)?,
            LambdaStyle::Polymorphic => Some(take_type_vars(&mut body, call.span)?),
            LambdaStyle::Typed | LambdaStyle::Thunk => None,
        };
        let (formals, result) = if style == LambdaStyle::Thunk {
            (Formals::default(), None)
        } else {
            let malformed = || call.malformed("(parameter ...) body ...+");
            let formals = self.lambda_formals(body.split_off_first().ok_or_else(malformed)?)?;
            (formals, self.take_annotation(&mut body))
        };
        if style != LambdaStyle::Plain {
            formals.require_annotations(call)?;
        }
        let function = Function {
            type_vars,
            levels: vec![formals],
            result,
            body,
            span: call.span,
        };
        self.function(&function, quantified)
    }

    pub fn case_lambda(
        &mut self,
        polymorphic: bool,
        call: Call<'a>,
        quantified: &'a [Datum],
    ) -> Parsed<Arc<Term>> {
        let mut clauses = call.args;
        let type_vars = if polymorphic {
            Some(take_type_vars(&mut clauses, call.span)?)
        } else {
            take_forall(&mut clauses)?
        };
        let at = At(call.span);
        self.abstracted(type_vars, quantified, at, |this| {
            let mut lambdas = Vec::new();
            for clause in clauses {
                let malformed = || call.malformed("[(parameter ...) body ...+] ...");
                let [formals, body @ ..] = clause.as_list().ok_or_else(malformed)? else {
                    return Err(malformed());
                };
                let formals = this.lambda_formals(formals)?;
                if !formals.optional.is_empty() || !formals.keywords.is_empty() {
                    return Err(malformed());
                }
                lambdas.push(this.clause((&formals, &[]), 0, At(clause.span), |this| {
                    Ok(this.body(body, clause.span))
                })?);
            }
            Ok(at.term(TermKind::CaseLambda(lambdas)))
        })
    }

    pub fn function(
        &mut self,
        function: &Function<'a>,
        quantified: &'a [Datum],
    ) -> Parsed<Arc<Term>> {
        self.abstracted(function.type_vars, quantified, At(function.span), |this| {
            this.curried(function, &function.levels)
        })
    }

    /// Scopes a function's own type variables over it, and those of its declared type.
    /// Where there are both, they are two names for the same variables.
    fn abstracted(
        &mut self,
        own: Option<&'a [Datum]>,
        quantified: &'a [Datum],
        at: At,
        function: impl FnOnce(&mut Self) -> Parsed<Arc<Term>>,
    ) -> Parsed<Arc<Term>> {
        self.scoped(|this| {
            let outside = this.types.vars.len();
            let vars = this.notation().bind_quantified(own.unwrap_or(quantified))?;
            if own.is_some() {
                let synonyms = quantified.iter().filter_map(Identifier::of).zip(&vars);
                let synonyms = synonyms.map(|(id, var)| (id.name.clone(), var.clone()));
                this.types.vars.splice(outside..outside, synonyms);
            }
            let function = function(this)?;
            Ok(if vars.is_empty() {
                function
            } else {
                at.term(TermKind::TypeAbs(vars, function))
            })
        })
    }

    /// Optional parameters make a `case-lambda`, with the body once for each number of arguments.
    fn curried(&mut self, function: &Function<'a>, levels: &[Formals<'a>]) -> Parsed<Arc<Term>> {
        let at = At(function.span);
        let Some((formals, inner)) = levels.split_first() else {
            return Ok(self.annotated_body(function.body, function.result, function.span));
        };
        let keywords = self.keyword_params(formals);
        let clause = |this: &mut Self, supplied| {
            this.clause((formals, &keywords), supplied, at, |this| {
                grow(|| this.curried(function, inner))
            })
        };
        if formals.optional.is_empty() {
            return Ok(with_keywords(keywords.clone(), clause(self, 0)?));
        }
        let copies = self.copies * (formals.optional.len() + 1);
        if copies > MAX_BODY_COPIES {
            let what =
                format!("nesting optional parameters to more than {MAX_BODY_COPIES} combinations");
            return Err(unsupported(function.span, what));
        }
        let outside = std::mem::replace(&mut self.copies, copies);
        let clauses: Parsed<_> = (0..=formals.optional.len())
            .map(|supplied| clause(self, supplied))
            .collect();
        self.copies = outside;
        Ok(with_keywords(
            keywords,
            at.term(TermKind::CaseLambda(clauses?)),
        ))
    }

    /// Has a default checked where it does not run, since no type may select a clause in which it does.
    pub fn unused_default(&mut self, param: &Binder, default: &'a Datum) -> Option<Link> {
        let body = annotated(self.expression(default), param.annotation.clone());
        let needs_check = !matches!(body.kind, TermKind::Constant(_) | TermKind::Var(_));
        needs_check.then(|| Link::statement(At(default.span).thunk(body), Role::Statement))
    }

    /// The lambda that takes the first `supplied` optional parameters, and defaults the others.
    fn clause(
        &mut self,
        (formals, keywords): (&Formals<'a>, &[KeywordParam]),
        supplied: usize,
        at: At,
        body: impl FnOnce(&mut Self) -> Parsed<Arc<Term>>,
    ) -> Parsed<Arc<Term>> {
        // No annotation sees a parameter of its own list.
        let (given, omitted) = formals.optional.split_at(supplied);
        let params = formals
            .required
            .iter()
            .chain(given.iter().map(|(param, _)| param));
        let params: Vec<_> = params.map(|param| self.binder(*param)).collect();
        let omitted: Vec<_> = omitted
            .iter()
            .map(|(param, default)| (self.binder(*param), *default))
            .collect();
        let mut rest = formals.rest.map(|rest| self.binder(rest));
        let defaulted = omitted
            .iter()
            .map(|(binder, _)| binder)
            .chain(rest.iter().filter(|_| !omitted.is_empty()));
        let untyped = defaulted.filter(|binder| binder.annotation.is_none());
        let untyped: Vec<_> = untyped.map(|binder| binder.var.clone()).collect();
        self.scoped(|this| {
            let mark = this.scope.mark();
            let (mut links, is_full) = (Vec::new(), omitted.is_empty());
            let keywords_at =
                |this: &mut Self, position| this.bind_keywords((formals, keywords), position, mark);
            for (position, param) in params.iter().enumerate() {
                links.extend(keywords_at(this, position));
                if let Some((_, default)) = position
                    .checked_sub(formals.required.len())
                    .and_then(|it| given.get(it))
                {
                    links.extend(this.unused_default(param, default));
                }
                this.bind_var(mark, &param.var);
            }
            for (position, (binder, default)) in (params.len()..).zip(omitted) {
                links.extend(keywords_at(this, position));
                let init = this.expression(default);
                this.bind_var(mark, &binder.var);
                links.push(Link::Let(binder, init, Role::Local, default.span));
            }
            links.extend(keywords_at(
                this,
                formals.required.len() + formals.optional.len(),
            ));
            if let Some(rest) = &rest {
                this.bind_var(mark, &rest.var);
            }
            if let Some(Binder { var, annotation }) = rest.take_if(|_| !is_full) {
                let binder = Binder {
                    var,
                    annotation: annotation.map(Type::listof),
                };
                links.push(Link::Let(
                    binder,
                    at.constant(Constant::Null),
                    Role::Local,
                    at.0,
                ));
            }
            let body = chain(links, body(this)?);
            // Its default alone would give it too narrow a type for what is assigned.
            if let Some(var) = untyped.iter().find(|var| this.assigned.contains(var)) {
                let what = format!(
                    "assigning `{}`, an optional parameter with no annotation,",
                    var.name()
                );
                return Err(unsupported(var.span(), what));
            }
            Ok(at.term(TermKind::Lambda(Lambda {
                params,
                rest,
                body,
                name: None,
            })))
        })
    }
}
