//! The first pass over a module or a body: finds its definitions, binds their names, and
//! settles their declared types, so that the second pass sees all of them at once.

use super::build::plain;
use super::elaborator::{Call, Elaborator, Identifier, Parsed, list_of, unsupported};
use super::exports::Sort;
use super::functions::{Function, Named, elements, take_forall, take_type_vars};
use super::scope::{Binding, Mark};
use super::signatures::Signature;
use super::structs::Property;
use crate::calculus::notation::Meaning;
use crate::calculus::{Binder, StructOp, Type, Var};
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::forms::{Definer, Form};
use crate::syntax::reader::Datum;
use std::slice;

/// The right-hand side of a definition.
pub enum Value<'a> {
    Expression(&'a Datum),
    Function(Function<'a>),
    /// The predicate for a type.
    Predicate(&'a Datum),
    /// The same once it is parsed: the type of the values that pass.
    Test(Type),
    StructOp(StructOp),
    /// With the number of the alias that has the declared types of the fields.
    PrefabConstructor(StructOp, usize),
    /// Its error was reported.
    Invalid,
}

pub enum Item<'a> {
    Expression(&'a Datum),
    Property(Property<'a>),
    Definition {
        binders: Vec<Binder>,
        value: Value<'a>,
        /// The variables of the `All` that is declared for a sole binder.
        quantified: &'a [Datum],
        span: Span,
    },
}

/// A module or a body after the first pass.
pub struct Block<'a> {
    pub items: Vec<Item<'a>>,
    pub is_module: bool,
    /// The last form, if it is an expression. It is not among the items.
    pub last: Option<&'a Datum>,
    /// The scope outside.
    pub mark: Mark,
    /// The variable that the types of a body's structs mention.
    pub home: Option<Var>,
    has_structs: bool,
    pub provides: Vec<&'a Datum>,
    pub signatures: Vec<Signature<'a>>,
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
            home: None,
            has_structs: false,
            provides: Vec::new(),
            signatures: Vec::new(),
            keywords: Vec::new(),
        }
    }

    pub fn define(&mut self, vars: impl IntoIterator<Item = Var>, value: Value<'a>, span: Span) {
        let binders = vars.into_iter().map(plain).collect();
        self.items.push(Item::Definition {
            binders,
            value,
            quantified: &[],
            span,
        });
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
        let (first_alias, first_struct) = (self.types.alias_count(), self.structs.len());
        self.scan(forms, &mut block);
        for id in &block.keywords {
            if self.scope.bound_since(block.mark, id.name).is_some() {
                let what = format!("using the keyword `{}` and then redefining it", id.name);
                self.report(self.needs_expansion(id.span, what));
            }
        }
        self.notation().settle_aliases(first_alias);
        if is_module || block.has_structs {
            self.settle_structs(first_struct);
        }
        if is_module {
            self.scope.close_module();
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

    fn definition(
        &mut self,
        definer: Definer,
        call: Call<'a>,
        block: &mut Block<'a>,
    ) -> Parsed<()> {
        match definer {
            Definer::Colon => {
                let (name, ty) = match call.args {
                    [name, colon, ty @ ..] if self.is_colon(colon) && !ty.is_empty() => (name, ty),
                    [name, ty] => (name, slice::from_ref(ty)),
                    _ => return Err(call.malformed("name type")),
                };
                let id = self.binder_name(name)?.id;
                let is_late = self.scope.bound_since(block.mark, id.name).is_some();
                block.signatures.push(Signature {
                    id,
                    type_vars: None,
                    ty,
                    is_late,
                });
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
            Definer::DefineType
                if let Some((id, known, meaning)) = self.renamed_constructor(call) =>
            {
                block.keywords.push(known);
                self.bind_once(block.mark, id.name, id.span, Binding::Type(meaning));
            }
            Definer::DefineType => {
                let (id, index) = self.types.declare_alias(call)?;
                let alias = Binding::Type(Meaning::Alias(index));
                self.bind_once(block.mark, id.name, id.span, alias);
            }
            Definer::Struct | Definer::DefineStruct => {
                block.has_structs = true;
                self.define_struct(definer, call, block)?;
            }
            Definer::Provide if block.is_module => block.provides.extend(call.args),
            Definer::Require if block.is_module => self.require(call),
            Definer::Provide | Definer::Require => {
                let message = format!(
                    "`{}` is only allowed at the level of a module",
                    call.head.name
                );
                return Err(Diagnostic::error(call.span, message));
            }
        }
        Ok(())
    }

    /// The parts of `(define-type Stack Listof)`, and what the second means.
    fn renamed_constructor(
        &mut self,
        call: Call<'a>,
    ) -> Option<(Identifier<'a>, Identifier<'a>, Meaning)> {
        let [Some(id), Some(known)] = <&[Datum; 2]>::try_from(call.args)
            .ok()?
            .each_ref()
            .map(Identifier::of)
        else {
            return None;
        };
        match self.scope.lookup(known.name)? {
            Binding::Type(meaning @ Meaning::Form(form)) if form.is_container() => {
                Some((id, known, meaning))
            }
            _ => None,
        }
    }

    fn define_name(
        &mut self,
        named: Named<'a>,
        type_vars: Option<&'a [Datum]>,
        block: &mut Block<'a>,
    ) -> Var {
        let Named { id, ty } = named;
        let var = id.fresh_var();
        self.bind_var(block.mark, &var);
        let signature = ty.map(|ty| Signature {
            id,
            type_vars,
            ty: slice::from_ref(ty),
            is_late: false,
        });
        block.signatures.extend(signature);
        var
    }

    fn define(&mut self, definer: Definer, call: Call<'a>, block: &mut Block<'a>) -> Parsed<()> {
        let mut items = call.args;
        let type_vars = match items {
            [vars, next, ..] if definer == Definer::DefineTyped => {
                let has_vars = vars.as_list().is_some() && !self.is_colon(next);
                has_vars
                    .then(|| take_type_vars(&mut items, call.span))
                    .transpose()?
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
                [_] => Err(unsupported(
                    call.span,
                    "`#:forall` on a definition with no type",
                )),
                _ => Err(malformed()),
            }
        } else {
            let levels = levels
                .into_iter()
                .rev()
                .map(|(params, tail)| self.formals(params, tail));
            levels.collect::<Parsed<Vec<_>>>().and_then(|levels| {
                if definer == Definer::DefineTyped {
                    levels
                        .iter()
                        .try_for_each(|formals| formals.require_annotations(call))?;
                }
                Ok(Value::Function(Function {
                    type_vars,
                    levels,
                    result,
                    body: items,
                    span: call.span,
                }))
            })
        };
        // The name is bound even if the rest is malformed, lest its uses be blamed too.
        let value = self.recover(value).unwrap_or(Value::Invalid);
        let type_vars = type_vars.filter(|_| matches!(value, Value::Expression(_)));
        let var = self.define_name(named, type_vars, block);
        block.define([var], value, call.span);
        Ok(())
    }
}
