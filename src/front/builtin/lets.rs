//! The `let` family. As in Typed Racket, no annotation sees a variable of its own form.

use super::build::{At, Link, annotated, chain, name_procedures};
use super::definitions::{Block, Item, Value};
use super::elaborator::{Call, Elaborator, Parsed, keyword, list_of, unsupported};
use super::functions::Named;
use crate::calculus::{Binder, Term, Type};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::forms::Form;
use crate::syntax::reader::Datum;
use std::sync::Arc;

/// `[x init]`, `[x : T init]` or `[(x ...) init]`, with its annotations parsed.
pub struct Clause<'a> {
    pub binders: Vec<Binder>,
    init: &'a Datum,
    /// The variables of the `All` that annotates a sole binder.
    quantified: &'a [Datum],
    span: Span,
}

impl<'a> Elaborator<'a> {
    /// `[x init]` or, if there are `several` values, `[(x ...) init]`.
    pub fn names_and_value(
        &mut self,
        datum: &'a Datum,
        several: bool,
    ) -> Parsed<(Vec<Named<'a>>, &'a Datum)> {
        let malformed = || {
            let shape = if several {
                "[(x ...) expression]"
            } else {
                "[x expression]"
            };
            Diagnostic::error(datum.span, format!("expected a binding `{shape}`"))
        };
        let mut items = datum.as_list().ok_or_else(malformed)?;
        let mut names = Vec::new();
        if several {
            for name in list_of(
                items.split_off_first().ok_or_else(malformed)?,
                "identifiers",
            )? {
                let (named, None) = self.parameter(name)? else {
                    return Err(malformed());
                };
                names.push(named);
            }
        } else {
            names.push(self.take_name(&mut items, datum.span)?);
        }
        match items {
            [value] => Ok((names, value)),
            _ => Err(malformed()),
        }
    }

    pub fn binding_clause(&mut self, datum: &'a Datum, several: bool) -> Parsed<Clause<'a>> {
        let (names, init) = self.names_and_value(datum, several)?;
        let quantified = match names.as_slice() {
            [Named { ty: Some(ty), .. }] => self.notation().quantified(std::slice::from_ref(ty)),
            _ => &[],
        };
        let binders = names.into_iter().map(|named| self.binder(named)).collect();
        Ok(Clause {
            binders,
            init,
            quantified,
            span: datum.span,
        })
    }

    /// The clauses and the body of `items`, which end the form `call`.
    fn clauses_and_body(
        &mut self,
        form: Form,
        call: Call,
        items: &'a [Datum],
    ) -> Parsed<(Vec<Clause<'a>>, &'a [Datum])> {
        let [clauses, body @ ..] = items else {
            return Err(call.malformed("(binding ...) body ...+"));
        };
        if let Some(option @ ("forall" | "∀")) = keyword(clauses) {
            return Err(unsupported(
                clauses.span,
                format!("`#:{option}` in `{}`", call.head.name),
            ));
        }
        let several = matches!(
            form,
            Form::LetValues | Form::LetStarValues | Form::LetrecValues
        );
        let clauses = list_of(clauses, "bindings")?.iter();
        let clauses: Parsed<_> = clauses
            .map(|clause| self.binding_clause(clause, several))
            .collect();
        Ok((clauses?, body))
    }

    pub fn initializer(&mut self, clause: &Clause<'a>) -> Arc<Term> {
        let mut init = self.declared_expression(clause.init, clause.quantified);
        if let [binder] = clause.binders.as_slice() {
            name_procedures(&mut init, binder.var.name());
        }
        init
    }

    /// `let`, `let*` and their forms for several values. Binders are unique, so all can nest.
    pub fn let_form(&mut self, form: Form, call: Call<'a>) -> Parsed<Arc<Term>> {
        let (clauses, body) = self.clauses_and_body(form, call, call.args)?;
        let sequential = matches!(form, Form::LetStar | Form::LetStarValues);
        Ok(self.scoped(|this| {
            let mut inits = Vec::new();
            for clause in &clauses {
                inits.push(this.initializer(clause));
                if sequential {
                    this.bind_all(&clause.binders);
                }
            }
            if !sequential {
                this.bind_all(clauses.iter().flat_map(|clause| &clause.binders));
            }
            let links = clauses.into_iter().zip(inits);
            let links = links.map(|(clause, init)| Link::bind(clause.binders, init, call.span));
            chain(links.collect(), this.body(body, call.span))
        }))
    }

    pub fn named_let(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let mut items = call.args;
        let name = items.split_off_first();
        let name = name.ok_or_else(|| call.malformed("name (binding ...) body ...+"))?;
        // Typed Racket ignores an annotation on the name.
        let name = self.binder_name(name)?.id;
        let result = self
            .take_annotation(&mut items)
            .map(|ty| self.result_annotation(ty));
        let (clauses, body) = self.clauses_and_body(Form::Let, call, items)?;
        let args = clauses
            .iter()
            .map(|clause| self.initializer(clause))
            .collect();
        let params: Vec<_> = clauses
            .into_iter()
            .flat_map(|clause| clause.binders)
            .collect();
        let name = name.fresh_var();
        let body = self.scoped(|this| {
            this.bind_var(this.scope.mark(), &name);
            this.bind_all(&params);
            this.body(body, call.span)
        });
        let domain: Option<Vec<_>> = params
            .iter()
            .map(|param| param.annotation.clone())
            .collect();
        let annotation = domain
            .zip(result.clone())
            .map(|(domain, result)| Type::plain_arrow(domain, result));
        // A whole declared type says it all; else the result is annotated inside and out.
        let result = result.filter(|_| annotation.is_none());
        let name = Binder {
            var: name,
            annotation,
        };
        let applied = At(call.span).named_let(name, params, args, annotated(body, result.clone()));
        Ok(annotated(applied, result))
    }

    pub fn letrec(&mut self, form: Form, call: Call<'a>) -> Parsed<Arc<Term>> {
        let (clauses, body) = self.clauses_and_body(form, call, call.args)?;
        Ok(self.scoped(|this| {
            let mut block = Block::new(this, false);
            this.bind_all(clauses.iter().flat_map(|clause| &clause.binders));
            block
                .items
                .extend(clauses.into_iter().map(|clause| Item::Definition {
                    binders: clause.binders,
                    value: Value::Expression(clause.init),
                    quantified: clause.quantified,
                    span: clause.span,
                }));
            chain(this.links(block), this.body(body, call.span))
        }))
    }

    pub fn local(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let [definitions, body @ ..] = call.args else {
            return Err(call.malformed("(definition ...) body ...+"));
        };
        let definitions = list_of(definitions, "definitions")?;
        self.scoped(|this| {
            let mut block = this.block(definitions, false);
            block.demote_last();
            for item in &block.items {
                if let Item::Expression(datum) = item {
                    let term = this.expression(datum);
                    this.report(Diagnostic::error(
                        term.span,
                        "expected a definition in `local`",
                    ));
                }
            }
            Ok(chain(this.links(block), this.body(body, call.span)))
        })
    }
}
