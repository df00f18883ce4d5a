//! The first pass over a module or a body: finds its definitions, binds their names, and
//! settles their declared types, so that the second pass sees all of them at once.

use super::build::plain;
use super::elaborator::{Call, Elaborator, Identifier, Parsed, list_of, unsupported};
use super::exports::Sort;
use super::functions::{Function, Named, elements, take_forall, take_type_vars};
use super::keywords::{Definer, Form};
use super::scope::{Binding, Mark};
use crate::calculus::{Arrow, Binder, StructOp, Syntax, Type, TypeResult, Var};
use crate::diagnostic::{Diagnostic, Span};
use crate::reader::Datum;
use crate::stack::grow;
use rustc_hash::FxHashMap;
use std::slice;

/// The right-hand side of a definition.
pub enum Value<'a> {
    Expression(&'a Datum),
    Function(Function<'a>),
    /// The predicate for a type.
    Predicate(&'a Datum),
    StructOp(StructOp),
    /// Its error was reported.
    Invalid,
}

pub enum Item<'a> {
    Expression(&'a Datum),
    Definition {
        binders: Vec<Binder>,
        value: Value<'a>,
        /// The variables of the `All` that is declared for a sole binder.
        quantified: &'a [Datum],
        span: Span,
    },
}

/// A declaration `(: name type)`, or the annotation of a defined name.
struct Signature<'a> {
    id: Identifier<'a>,
    /// The variables of `#:forall`.
    type_vars: Option<&'a [Datum]>,
    /// One type, or an infix arrow without its parentheses.
    ty: &'a [Datum],
}

/// A module or a body after the first pass.
pub struct Block<'a> {
    pub items: Vec<Item<'a>>,
    pub is_module: bool,
    /// The last form, if it is an expression. It is not among the items.
    pub last: Option<&'a Datum>,
    /// The scope outside.
    pub mark: Mark,
    pub provides: Vec<&'a Datum>,
    signatures: Vec<Signature<'a>>,
    /// The first use of each keyword whose meaning this pass relied on.
    keywords: Vec<Identifier<'a>>,
}

impl<'a> Block<'a> {
    pub fn new(elaborator: &Elaborator, is_module: bool) -> Self {
        Self {
            items: Vec::new(),
            is_module,
            last: None,
            mark: elaborator.scope.mark(),
            provides: Vec::new(),
            signatures: Vec::new(),
            keywords: Vec::new(),
        }
    }

    pub fn define(&mut self, vars: impl IntoIterator<Item = Var>, value: Value<'a>, span: Span) {
        let binders = vars.into_iter().map(plain).collect();
        self.items.push(Item::Definition { binders, value, quantified: &[], span });
    }

    /// Makes the last expression an item, since another form follows.
    pub fn demote_last(&mut self) {
        self.items.extend(self.last.take().map(Item::Expression));
    }
}

impl<'a> Elaborator<'a> {
    /// Binds the definitions among `forms` in the current scope.
    pub fn block(&mut self, forms: &'a [Datum], is_module: bool) -> Block<'a> {
        let mut block = Block::new(self, is_module);
        let first_alias = self.types.alias_count();
        self.scan(forms, &mut block);
        for id in &block.keywords {
            if self.scope.bound_since(block.mark, id.name).is_some() {
                let what = format!("using the keyword `{}` and then redefining it", id.name);
                self.report(unsupported(id.span, what));
            }
        }
        self.settle_aliases(first_alias);
        if is_module {
            self.settle_structs();
        }
        self.settle_signatures(&mut block);
        block
    }

    fn scan(&mut self, forms: &'a [Datum], block: &mut Block<'a>) {
        for datum in forms {
            let call = Call::of(datum);
            let meaning = call.and_then(|call| Some((self.scope.lookup(call.head.name)?, call)));
            if let Some((Binding::Form(_) | Binding::Foreign(Sort::Syntax), call)) = meaning
                && !block.keywords.iter().any(|id| id.name == call.head.name)
                && forms.len() > 1
            {
                block.keywords.push(call.head);
            }
            match meaning {
                Some((Binding::Form(Form::Begin), call)) => grow(|| self.scan(call.args, block)),
                Some((Binding::Form(Form::Definer(definer)), call)) => {
                    block.demote_last();
                    let scanned = self.definition(definer, call, block);
                    self.recover(scanned);
                }
                _ => {
                    block.demote_last();
                    block.last = Some(datum);
                }
            }
        }
    }

    fn definition(&mut self, definer: Definer, call: Call<'a>, block: &mut Block<'a>) -> Parsed<()> {
        match definer {
            Definer::Colon => {
                let (name, ty) = match call.args {
                    [name, colon, ty @ ..] if self.is_colon(colon) && !ty.is_empty() => (name, ty),
                    [name, ty] => (name, slice::from_ref(ty)),
                    _ => return Err(call.malformed("name type")),
                };
                let id = self.binder_name(name)?.id;
                block.signatures.push(Signature { id, type_vars: None, ty });
            }
            Definer::Define | Definer::DefineTyped => self.define(definer, call, block)?,
            Definer::DefineValues => {
                let [names, init] = call.args else {
                    return Err(call.malformed("(name ...) expression"));
                };
                let mut vars = Vec::new();
                for name in list_of(names, "identifiers")? {
                    let named = self.binder_name(name)?;
                    vars.push(self.define_name(named, None, block));
                }
                block.define(vars, Value::Expression(init), call.span);
            }
            Definer::DefinePredicate => {
                let [name, ty] = call.args else {
                    return Err(call.malformed("name type"));
                };
                let named = self.binder_name(name)?;
                let var = self.define_name(named, None, block);
                block.define([var], Value::Predicate(ty), call.span);
            }
            Definer::DefineType => self.define_type(call, block.mark)?,
            Definer::Struct | Definer::DefineStruct if block.is_module => {
                self.define_struct(definer, call, block)?;
            }
            Definer::Struct | Definer::DefineStruct => {
                return Err(unsupported(call.span, format!("`{}` inside a body", call.head.name)));
            }
            Definer::Provide if block.is_module => block.provides.extend(call.args),
            Definer::Provide => {
                return Err(Diagnostic::error(call.span, "`provide` is only allowed at the level of a module"));
            }
        }
        Ok(())
    }

    fn define_name(&mut self, named: Named<'a>, type_vars: Option<&'a [Datum]>, block: &mut Block<'a>) -> Var {
        let Named { id, ty } = named;
        let var = id.fresh_var();
        self.bind_var(block.mark, &var);
        let signature = ty.map(|ty| Signature { id, type_vars, ty: slice::from_ref(ty) });
        block.signatures.extend(signature);
        var
    }

    fn define(&mut self, definer: Definer, call: Call<'a>, block: &mut Block<'a>) -> Parsed<()> {
        let mut items = call.args;
        let type_vars = match items {
            [vars, next, ..] if definer == Definer::DefineTyped => {
                let has_vars = vars.as_list().is_some() && !self.is_colon(next);
                has_vars.then(|| take_type_vars(&mut items, call.span)).transpose()?
            }
            _ => take_forall(&mut items)?,
        };
        let malformed = || call.malformed("name expression");
        let mut header = items.split_off_first().ok_or_else(malformed)?;
        let mut levels = Vec::new();
        while let Some(([inner, params @ ..], tail)) = elements(header) {
            levels.push((params, tail));
            header = inner;
        }
        let mut named = self.binder_name(header)?;
        // `(define : 1)` and `(define x : T e)` differ in length.
        let result = self.take_annotation(&mut items);
        let value = if definer == Definer::DefineTyped && (result.is_none() || levels.len() > 1) {
            Err(call.malformed("name : type expression"))
        } else if levels.is_empty() {
            named.ty = result.or(named.ty);
            match items {
                [init] if type_vars.is_none() || result.is_some() => Ok(Value::Expression(init)),
                [_] => Err(unsupported(call.span, "`#:forall` on a definition with no type")),
                _ => Err(malformed()),
            }
        } else {
            let levels = levels.into_iter().rev().map(|(params, tail)| self.formals(params, tail));
            levels.collect::<Parsed<Vec<_>>>().and_then(|levels| {
                if definer == Definer::DefineTyped {
                    levels.iter().try_for_each(|formals| formals.require_annotations(call))?;
                }
                Ok(Value::Function(Function { type_vars, levels, result, body: items, span: call.span }))
            })
        };
        // The name is bound even if the rest is malformed, lest its uses be blamed too.
        let value = self.recover(value).unwrap_or(Value::Invalid);
        let type_vars = type_vars.filter(|_| matches!(value, Value::Expression(_)));
        let var = self.define_name(named, type_vars, block);
        block.define([var], value, call.span);
        Ok(())
    }

    /// Gives each defined variable the type that is declared for it, or that its form implies.
    fn settle_signatures(&mut self, block: &mut Block<'a>) {
        let mut declared: FxHashMap<Var, (Type, &'a [Datum], Span)> = FxHashMap::default();
        for signature in std::mem::take(&mut block.signatures) {
            let var = self.declared_var(signature.id, block.mark);
            let Some(var) = self.recover(var) else {
                continue;
            };
            let ty = self.scoped(|this| {
                let vars = this.bind_type_vars(signature.type_vars.unwrap_or_default())?;
                let ty = this.unparenthesized_type(signature.ty, signature.id.span)?;
                Ok(if vars.is_empty() { ty } else { Type::all(&vars, &ty) })
            });
            let ty = self.recover(ty).unwrap_or_else(Type::unknown);
            let quantified = signature.type_vars.unwrap_or_else(|| self.quantified(signature.ty));
            match declared.get(&var) {
                Some((first, _, place)) => self.require_same(&var, (first, *place), (&ty, signature.id.span)),
                None => drop(declared.insert(var, (ty, quantified, signature.id.span))),
            }
        }
        for item in &mut block.items {
            let Item::Definition { binders, value, quantified, .. } = item else {
                continue;
            };
            let implied = self.implied_type(value);
            let is_sole = binders.len() == 1;
            for Binder { var, annotation } in binders {
                *annotation = implied.clone();
                if let Some((ty, names, place)) = declared.remove(var) {
                    if let Some(implied) = &implied {
                        self.require_same(var, (&ty, place), (implied, var.span()));
                    }
                    *annotation = Some(ty);
                    *quantified = if is_sole { names } else { &[] };
                }
            }
        }
    }

    fn declared_var(&mut self, id: Identifier, mark: Mark) -> Parsed<Var> {
        let is_own = self.scope.bound_since(mark, id.name).is_some();
        match self.scope.lookup(id.name) {
            Some(Binding::Var(var)) if is_own => Ok(var),
            Some(_) => {
                let what = format!("declaring a type for `{}` away from its `define`", id.name);
                Err(unsupported(id.span, what))
            }
            None => {
                let message = format!("`{}` has a declared type but no definition", id.name);
                Err(Diagnostic::error(id.span, message))
            }
        }
    }

    fn require_same(&mut self, var: &Var, (first, place): (&Type, Span), (second, span): (&Type, Span)) {
        if first != second && !first.summary().has_unknown && !second.summary().has_unknown {
            let message = format!("`{}` is declared with two types: `{first}` and `{second}`", var.name());
            self.report(Diagnostic::error(span, message).with_related(place, "first declared here"));
        }
    }

    /// Typed Racket declares a plain arrow for a function whose header is annotated in full,
    /// unless it is curried, polymorphic or has optional parameters. For those it infers.
    fn implied_type(&mut self, value: &Value<'a>) -> Option<Type> {
        match value {
            Value::Function(Function { type_vars: None, levels, result: Some(result), .. }) => {
                let [formals] = levels.as_slice() else {
                    return None;
                };
                if !formals.optional.is_empty() || formals.unannotated().is_some() {
                    return None;
                }
                let result = self.parse_result(result);
                let result = self.recover(result).unwrap_or_else(Type::unknown);
                let mut type_of = |param: &Named<'a>| Some(self.type_or_unknown(param.ty?));
                let params = formals.required.iter().filter_map(&mut type_of).collect();
                let rest = formals.rest.as_ref().and_then(type_of);
                Some(Arrow { rest, ..Arrow::new(params, TypeResult::plain(result)) }.into())
            }
            Value::Predicate(ty) => Some(Type::predicate(self.type_or_unknown(ty))),
            Value::StructOp(op) => self.definitions.op_type(op),
            Value::Invalid => Some(Type::unknown()),
            Value::Expression(_) | Value::Function(_) => None,
        }
    }
}
