//! The second pass over a module or a body, which makes it a chain of `let`s.
//!
//! Only a variable that is mentioned before its definition is complete gets a `Declare`, just
//! before the first form that needs it. So a program without recursion stays in the paper's grammar.

use super::build::{At, Link, annotated, chain, name_procedures, operands_of_values, renewed};
use super::definitions::{Block, Item, Value};
use super::elaborator::{Elaborator, Parsed, keyword, unsupported};
use crate::calculus::{Binder, Program, Role, Syntax, Term, TermKind, Type, Var};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Datum;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Watches for mentions of variables whose definitions are still to come.
#[derive(Default)]
pub struct Forward {
    /// For each block that is being elaborated, outermost first, the index of its current item.
    positions: Vec<usize>,
    /// Each such variable's block, and the item that first mentioned it.
    awaited: FxHashMap<Var, (usize, Option<usize>)>,
}

impl Forward {
    pub fn mention(&mut self, var: &Var) {
        if let Some((block, needed_at @ None)) = self.awaited.get_mut(var) {
            *needed_at = self.positions.get(*block).copied();
        }
    }

    pub fn mention_all(&mut self, ty: &Type) {
        if ty.summary().has_vars() {
            ty.free_vars().iter().for_each(|var| self.mention(var));
        }
    }
}

/// A variable that a block defines, with the indices of two items.
struct Defined {
    binder: Binder,
    defined_at: usize,
    needed_at: Option<usize>,
}

/// The binders to declare before each item, in the order of the items.
fn declarations(mut defined: Vec<Defined>) -> Vec<(usize, Binder)> {
    // A declaration's annotation may in turn mention variables that are not yet defined there.
    let mentions = |own: &Defined| match (&own.binder.annotation, own.needed_at) {
        (Some(ty), Some(position)) if ty.summary().has_vars() => Some((position, ty.free_vars())),
        _ => None,
    };
    let mut work: Vec<_> = defined.iter().filter_map(mentions).collect();
    if !work.is_empty() {
        work.sort_by_key(|(position, _)| std::cmp::Reverse(*position));
        let mut by_var: FxHashMap<_, _> = defined
            .iter_mut()
            .map(|own| (own.binder.var.clone(), own))
            .collect();
        while let Some((position, vars)) = work.pop() {
            for var in vars {
                if let Some(other) = by_var.get_mut(&var)
                    && position <= other.defined_at
                    && other.needed_at.is_none_or(|later| position < later)
                {
                    other.needed_at = Some(position);
                    work.extend(mentions(other));
                }
            }
        }
    }
    let needed = defined
        .into_iter()
        .filter_map(|own| Some((own.needed_at?, own.binder)));
    let mut needed: Vec<_> = needed.collect();
    needed.sort_by_key(|(position, _)| *position);
    needed
}

impl<'a> Elaborator<'a> {
    pub fn module(mut self, mut forms: &'a [Datum]) -> (Program, Vec<Diagnostic>) {
        while let [option, rest @ ..] = forms
            && let Some(name) = keyword(option)
        {
            if !matches!(name, "optimize" | "no-optimize") {
                self.report(unsupported(
                    option.span,
                    format!("the module option `#:{name}`"),
                ));
            }
            forms = rest;
        }
        let block = self.block(forms, true);
        self.check_provides(&block.provides);
        let last = block.last;
        let links = self.links(block);
        let result = match last {
            Some(last) => self.expression(last),
            None => At(Span::default()).boolean(true),
        };
        self.finish(chain(links, result), last.is_some())
    }

    /// The body of the form at `span`: definitions and expressions, ending in an expression.
    pub fn body(&mut self, forms: &'a [Datum], span: Span) -> Arc<Term> {
        self.annotated_body(forms, None, span)
    }

    pub fn annotated_body(
        &mut self,
        forms: &'a [Datum],
        result: Option<&'a Datum>,
        span: Span,
    ) -> Arc<Term> {
        let body = self.scoped(|this| {
            let block = this.block(forms, false);
            let (last, mark, home) = (block.last, block.mark, block.home.clone());
            let links = this.links(block);
            let last = this.expression(last.ok_or_else(|| match forms.last() {
                Some(form) => Diagnostic::error(form.span, "a body must end in an expression"),
                None => Diagnostic::error(span, "bad syntax: the body is missing"),
            })?);
            // The annotation of the result is in the scope of the body's definitions.
            let result = result.map(|ty| this.result_annotation(ty));
            let is_local = |var: &Var| {
                this.scope.bound_since(mark, var.name()).is_some() || home.as_ref() == Some(var)
            };
            Ok(
                if result
                    .iter()
                    .flat_map(Type::free_vars)
                    .any(|var| is_local(&var))
                {
                    chain(links, annotated(last, result))
                } else {
                    annotated(chain(links, last), result)
                },
            )
        });
        self.or_invalid(body, span)
    }

    /// The links for the block's items.
    pub fn links(&mut self, block: Block<'a>) -> Vec<Link> {
        let depth = self.forward.positions.len();
        for item in &block.items {
            if let Item::Definition { binders, .. } = item {
                let awaited = binders
                    .iter()
                    .map(|binder| (binder.var.clone(), (depth, None)));
                self.forward.awaited.extend(awaited);
            }
        }
        let (defining, stating) = match block.is_module {
            true => (Role::Definition, Role::Printed),
            false => (Role::Local, Role::Statement),
        };
        let (mut links, mut defined) = (Vec::new(), Vec::new());
        for (position, item) in block.items.into_iter().enumerate() {
            self.forward.positions.push(position);
            match item {
                Item::Expression(datum) => {
                    links.push((position, Link::statement(self.expression(datum), stating)))
                }
                Item::Property(property) => {
                    let check = self.property(&property);
                    let check = self.or_invalid(check, property.name.span);
                    links.push((position, Link::statement(check, Role::Statement)));
                }
                Item::Definition {
                    binders,
                    value,
                    quantified,
                    span,
                } => {
                    let init = self.value(value, quantified, span);
                    let init = self.or_invalid(init, span);
                    for ty in binders
                        .iter()
                        .filter_map(|binder| binder.annotation.as_ref())
                    {
                        self.forward.mention_all(ty);
                    }
                    for binder in binders.iter().cloned() {
                        let needed_at = self
                            .forward
                            .awaited
                            .remove(&binder.var)
                            .and_then(|(_, at)| at);
                        defined.push(Defined {
                            binder,
                            defined_at: position,
                            needed_at,
                        });
                    }
                    let own = definition(binders, init, defining, span);
                    links.extend(own.into_iter().map(|link| (position, link)));
                }
            }
            self.forward.positions.pop();
        }
        let mut needed = declarations(defined).into_iter().peekable();
        let mut declared = Vec::from_iter(block.home.map(new_home));
        for (position, link) in links {
            let here = std::iter::from_fn(|| needed.next_if(|(at, _)| *at == position));
            let binders: Vec<_> = here.map(|(_, binder)| binder).collect();
            if let Some(span) = binders.first().map(|first| first.var.span()) {
                declared.push(Link::Declare(binders, span));
            }
            declared.push(link);
        }
        declared
    }

    fn value(
        &mut self,
        value: Value<'a>,
        quantified: &'a [Datum],
        span: Span,
    ) -> Parsed<Arc<Term>> {
        let kind = match value {
            Value::Expression(datum) => return Ok(self.declared_expression(datum, quantified)),
            Value::Function(function) => return self.function(&function, quantified),
            Value::Predicate(ty) => TermKind::Test(self.predicate(ty)?),
            Value::Test(ty) => TermKind::Test(ty),
            Value::StructOp(op) | Value::PrefabConstructor(op, _) => TermKind::StructOp(op),
            Value::Invalid => TermKind::Invalid,
        };
        Ok(At(span).term(kind))
    }
}

/// Binds the home of a body's structs to a value that no other run of the body has.
fn new_home(var: Var) -> Link {
    let at = At(var.span());
    let annotation = Some(Type::top());
    let token = at.call("box", vec![at.boolean(false)]);
    Link::Let(Binder { var, annotation }, token, Role::Local, at.0)
}

/// Only a `Let` can define a declared variable, so several values pass through temporaries.
fn definition(binders: Vec<Binder>, mut init: Arc<Term>, role: Role, span: Span) -> Vec<Link> {
    match <[Binder; 1]>::try_from(binders) {
        Ok([binder]) => {
            name_procedures(&mut init, binder.var.name());
            vec![Link::Let(binder, init, role, span)]
        }
        Err(binders) => {
            let temporaries: Vec<_> = binders.iter().map(renewed).collect();
            // A temporary may be an alias, through which its value's annotation would be lost.
            let annotation = |index: usize| match &operands_of_values(&init)?.get(index)?.kind {
                TermKind::Ann(_, ty) => Some(ty.clone()),
                _ => None,
            };
            let copies = binders.into_iter().zip(&temporaries).enumerate();
            let copies = copies.map(|(index, (binder, from))| {
                let copy = At(from.var.span()).var(&from.var);
                Link::Let(binder, annotated(copy, annotation(index)), role, span)
            });
            let mut links: Vec<_> = copies.collect();
            links.insert(0, Link::Values(temporaries, init, span));
            links
        }
    }
}
