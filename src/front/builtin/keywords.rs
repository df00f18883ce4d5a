//! Keyword parameters and keyword arguments.

use super::build::{At, Link, annotated, plain};
use super::elaborator::{Elaborator, Parsed, keyword};
use super::functions::{Formals, Named};
use super::scope::Mark;
use crate::calculus::{Binder, Keyword, KeywordParam, Role, Term, TermKind, Var};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Datum;
use std::sync::Arc;

/// `#:name x`, or `#:name [x default]`.
pub struct KeywordFormal<'a> {
    pub name: &'a str,
    pub param: Named<'a>,
    pub default: Option<&'a Datum>,
    /// How many positional parameters come before it. Its default sees those.
    pub position: usize,
}

fn repeated(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("the keyword `#:{name}` is used twice"))
}

/// What follows the keyword `name` at `span`.
fn take_operand<'a>(items: &mut &'a [Datum], name: &str, span: Span) -> Parsed<&'a Datum> {
    let operand = items.split_off_first().filter(|it| keyword(it).is_none());
    operand
        .ok_or_else(|| Diagnostic::error(span, format!("nothing follows the keyword `#:{name}`")))
}

impl<'a> Elaborator<'a> {
    /// Takes the parameter of the keyword `name` off `items`.
    pub fn keyword_formal(
        &mut self,
        (name, span): (&'a str, Span),
        items: &mut &'a [Datum],
        formals: &mut Formals<'a>,
    ) -> Parsed<()> {
        if formals.keywords.iter().any(|it| it.name == name) {
            return Err(repeated(name, span));
        }
        let (param, default) = self.parameter(take_operand(items, name, span)?)?;
        let position = formals.required.len() + formals.optional.len();
        formals.keywords.push(KeywordFormal {
            name,
            param,
            default,
            position,
        });
        Ok(())
    }

    /// The keyword parameters, which all the clauses of a function share.
    pub fn keyword_params(&mut self, formals: &Formals<'a>) -> Vec<KeywordParam> {
        let each = formals.keywords.iter().map(|formal| KeywordParam {
            keyword: Keyword {
                name: formal.name.into(),
                required: formal.default.is_none(),
            },
            binder: self.binder(formal.param),
        });
        each.collect()
    }

    /// Brings the keyword parameters at `position` into scope. An optional one is
    /// `(let ([x (if (null? given) default (car given))]) ...)`.
    pub fn bind_keywords(
        &mut self,
        (formals, params): (&Formals<'a>, &[KeywordParam]),
        position: usize,
        mark: Mark,
    ) -> Vec<Link> {
        let mut links = Vec::new();
        let each = formals.keywords.iter().zip(params);
        for (formal, KeywordParam { binder, .. }) in each.filter(|(it, _)| it.position == position)
        {
            let Some(default) = formal.default else {
                self.bind_var(mark, &binder.var);
                continue;
            };
            let at = At(default.span);
            let given = |name| at.call(name, vec![at.var(&binder.var)]);
            let otherwise = annotated(self.expression(default), binder.annotation.clone());
            let init = at.branch(given("null?"), otherwise, given("car"));
            let own = Binder {
                annotation: binder.annotation.clone(),
                ..plain(Var::fresh(binder.var.name().clone(), binder.var.span()))
            };
            self.bind_var(mark, &own.var);
            links.push(Link::Let(own, init, Role::Local, default.span));
        }
        links
    }

    pub fn keyword_application(
        &mut self,
        function: Arc<Term>,
        mut items: &'a [Datum],
        at: At,
    ) -> Parsed<Arc<Term>> {
        let (mut shape, mut args) = (Vec::<Option<Arc<str>>>::new(), Vec::new());
        while let Some(mut item) = items.split_off_first() {
            let name = keyword(item);
            if let Some(name) = name {
                if shape.iter().any(|it| it.as_deref() == Some(name)) {
                    return Err(repeated(name, item.span));
                }
                item = take_operand(&mut items, name, item.span)?;
            }
            shape.push(name.map(Arc::from));
            args.push(self.expression(item));
        }
        Ok(at.apply(at.term(TermKind::KeywordCall(function, shape.into())), args))
    }
}

/// `procedure`, under its keyword parameters if it has any.
pub fn with_keywords(mut params: Vec<KeywordParam>, procedure: Arc<Term>) -> Arc<Term> {
    if params.is_empty() {
        return procedure;
    }
    params.sort_by(|a, b| a.keyword.name.cmp(&b.keyword.name));
    At(procedure.span).term(TermKind::KeywordLambda(params, procedure))
}
