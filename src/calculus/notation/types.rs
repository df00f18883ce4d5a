//! The syntax of types: names, literals, and the way into the constructors.

use super::constructors::{list_onto, needs_arguments, nullary, wrong_count};
use super::dots::is_dots;
use super::literals::{constant, singleton};
use super::{
    Call, Identifier, MAX_TYPE_SIZE, Meaning, Notation, Parsed, TypeForm, Word, keyword,
    unsupported,
};
use crate::calculus::{Constructor, Nominal, Syntax, Type, TypeVar};
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::{Datum, DatumKind};
use rustc_hash::FxHashSet;

/// A type of the program's own.
enum Defined {
    Alias(usize),
    Struct(Nominal),
    Known(Vec<TypeVar>, Type),
}

pub fn is_star(datum: &Datum) -> bool {
    matches!(datum.as_symbol(), Some("*" | "...*"))
}

/// Refuses a `...` where lamtr has no rule for one.
pub fn refuse_dots(items: &[Datum]) -> Parsed<()> {
    let is_dots = |item: &&Datum| {
        item.as_symbol().is_some_and(|name| name.starts_with("...")) && !is_star(item)
    };
    match items.iter().find(is_dots) {
        Some(dots) => Err(unsupported(dots.span, "`...` in this place in a type")),
        None => Ok(()),
    }
}

pub(super) fn within_limit<T: Syntax>(syntax: T, span: Span) -> Parsed<T> {
    if syntax.summary().size > MAX_TYPE_SIZE {
        return Err(unsupported(
            span,
            format!("a type that expands to more than {MAX_TYPE_SIZE} nodes"),
        ));
    }
    Ok(syntax)
}

impl<'a> Notation<'_, 'a> {
    pub fn type_or_unknown(&mut self, datum: &'a Datum) -> Type {
        let ty = self.parse_type(datum);
        self.recover(ty).unwrap_or_else(Type::unknown)
    }

    /// A type, or `(Values type ...)`.
    pub fn parse_result(&mut self, datum: &'a Datum) -> Parsed<Type> {
        let call = Call::of(datum).filter(|call| match self.names.meaning(call.head.name) {
            Some(Meaning::Word(word)) => word == Word::Values,
            meaning => meaning == Some(Meaning::Form(TypeForm::Values)),
        });
        match call {
            Some(call) if call.args.iter().any(is_dots) => Ok(Type::data(
                Constructor::ValuesOf,
                vec![self.type_form(TypeForm::List, call)?],
            )),
            Some(call) => Ok(Type::data(
                Constructor::Values,
                self.parse_types(call.args)?,
            )),
            None if self.is_type_form(datum, TypeForm::AnyValues) => Ok(Type::any_values()),
            None => self.parse_type(datum),
        }
    }

    pub fn parse_type(&mut self, datum: &'a Datum) -> Parsed<Type> {
        let span = datum.span;
        let ty = match &datum.kind {
            DatumKind::Symbol(name) => self.type_name(Identifier { name, span }),
            DatumKind::List(items) => grow(|| self.compound_type(items, datum)),
            DatumKind::Dotted(cars, tail) => {
                grow(|| Ok(list_onto(self.parse_types(cars)?, self.parse_type(tail)?)))
            }
            DatumKind::Keyword(name) => Err(unsupported(
                span,
                format!("the keyword `#:{name}` in a type"),
            )),
            _ => singleton(&constant(datum)?, span),
        };
        within_limit(ty?, span)
    }

    pub fn parse_types(&mut self, datums: &'a [Datum]) -> Parsed<Vec<Type>> {
        refuse_dots(datums)?;
        Ok(datums
            .iter()
            .map(|datum| self.type_or_unknown(datum))
            .collect())
    }

    /// One type, or a function type that lacks its parentheses.
    pub fn unparenthesized_type(&mut self, items: &'a [Datum], span: Span) -> Parsed<Type> {
        match items {
            [sole] => self.parse_type(sole),
            [all, args @ ..]
                if self.is_type_form(all, TypeForm::All) && self.first_arrow(args).is_some() =>
            {
                let head = Identifier::expect(all)?;
                grow(|| self.type_form(TypeForm::All, Call { head, args, span }))
            }
            _ => self
                .infix_arrow(items, span)?
                .ok_or_else(|| Diagnostic::error(span, "expected one type")),
        }
    }

    pub(super) fn is_type_form(&mut self, datum: &Datum, form: TypeForm) -> bool {
        matches!(self.meaning(datum), Some(Meaning::Form(own)) if own == form)
    }

    /// The variables of `items`, if they spell `(All (A ...) type)`.
    pub fn quantified(&mut self, items: &'a [Datum]) -> &'a [Datum] {
        let Some((vars, mut body)) = self.split_all(items) else {
            return &[];
        };
        while let Some((inner, rest)) = self.split_all(body) {
            self.types
                .unscoped
                .extend(inner.iter().filter_map(Datum::as_symbol));
            body = rest;
        }
        vars
    }

    fn split_all(&mut self, items: &'a [Datum]) -> Option<(&'a [Datum], &'a [Datum])> {
        let parts = match items {
            [sole] => sole.as_list()?,
            _ => items,
        };
        match parts {
            [all, vars, body @ ..] if self.is_type_form(all, TypeForm::All) => {
                Some((vars.as_list()?, body))
            }
            _ => None,
        }
    }

    /// Brings new type variables into scope.
    pub fn bind_type_vars(&mut self, names: &'a [Datum]) -> Parsed<Vec<TypeVar>> {
        refuse_dots(names)?;
        if let Some(row) = names.iter().find(|name| keyword(name) == Some("row")) {
            return Err(unsupported(row.span, "row polymorphism (`#:row`)"));
        }
        let (mut vars, mut seen) = (Vec::new(), FxHashSet::default());
        for name in names {
            let Identifier { name, span } = Identifier::expect(name)?;
            if !seen.insert(name) {
                return Err(Diagnostic::error(
                    span,
                    format!("the type variable `{name}` is bound twice"),
                ));
            }
            let var = TypeVar::fresh(name.clone());
            self.types.vars.push((name.clone(), var.clone()));
            vars.push(var);
        }
        Ok(vars)
    }

    fn type_name(&mut self, id: Identifier) -> Parsed<Type> {
        if let Some((_, var)) = self
            .types
            .vars
            .iter()
            .rev()
            .find(|(name, _)| name == id.name)
        {
            return Ok(Type::var(&if var.is_dotted() {
                var.element()
            } else {
                var.clone()
            }));
        }
        match self.names.meaning(id.name) {
            Some(Meaning::Base(atoms)) => Ok(Type::base(atoms)),
            Some(Meaning::Form(TypeForm::Sexp)) => Ok(self.sexp(Type::bottom(), id.span)),
            Some(Meaning::Form(TypeForm::Whole(whole))) => Ok(self.whole(whole, id.span)),
            Some(Meaning::Form(form)) => nullary(form, id),
            meaning => match self.defined_type(id, meaning)? {
                (0, defined) => self.apply_defined(defined, Vec::new(), id.span),
                _ => Err(needs_arguments(id)),
            },
        }
    }

    /// The type that `id` names, after the number of its parameters.
    fn defined_type(&self, id: Identifier, meaning: Option<Meaning>) -> Parsed<(usize, Defined)> {
        let error = |what| {
            Err(Diagnostic::error(
                id.span,
                format!("`{}` is {what}", id.name),
            ))
        };
        match meaning {
            Some(Meaning::Alias(index)) => {
                Ok((self.types.alias_arity(index), Defined::Alias(index)))
            }
            Some(Meaning::Struct(nominal, count)) => Ok((count, Defined::Struct(nominal))),
            Some(Meaning::Known(params, ty)) => Ok((params.len(), Defined::Known(params, ty))),
            Some(Meaning::Foreign) => Err(unsupported(id.span, format!("the type `{}`", id.name))),
            Some(Meaning::Base(_)) => error("a type that takes no arguments"),
            Some(_) => error("not a type"),
            None if self.types.unscoped.contains(&**id.name) => Err(unsupported(
                id.span,
                format!("using `{}`, a variable of a nested `All`,", id.name),
            )),
            None => Err(Diagnostic::error(
                id.span,
                format!("unbound type name `{}`", id.name),
            )),
        }
    }

    fn apply_defined(&mut self, defined: Defined, args: Vec<Type>, span: Span) -> Parsed<Type> {
        match defined {
            Defined::Alias(index) => self.apply_alias(index, args, span),
            Defined::Struct(nominal) => Ok(Type::data(Constructor::Struct(nominal), args)),
            Defined::Known(params, ty) => Ok(ty.substitute_types(&params, &args)),
        }
    }

    fn compound_type(&mut self, items: &'a [Datum], datum: &'a Datum) -> Parsed<Type> {
        let call = Call::of(datum);
        let meaning = call.and_then(|call| self.names.meaning(call.head.name));
        // `(All (A) A -> A)` and `'->` hold an arrow without being one.
        if !matches!(
            meaning,
            Some(Meaning::Form(TypeForm::All) | Meaning::Word(Word::Quote))
        ) && let Some(arrow) = self.infix_arrow(items, datum.span)?
        {
            return Ok(arrow);
        }
        let call = call.ok_or_else(|| Diagnostic::error(datum.span, "expected a type"))?;
        match (meaning, call.args) {
            (Some(Meaning::Form(form)), _) => self.type_form(form, call),
            (Some(Meaning::Word(Word::CaseLambda)), _) => self.type_form(TypeForm::Cases, call),
            (Some(Meaning::Word(Word::Cons)), _) => self.type_form(TypeForm::Pairof, call),
            (Some(Meaning::Word(Word::Quote)), [quoted]) => {
                singleton(&constant(quoted)?, call.span)
            }
            (None, _)
                if self
                    .types
                    .vars
                    .iter()
                    .any(|(name, _)| name == call.head.name) =>
            {
                Err(unsupported(call.span, "applying a type variable"))
            }
            (meaning, args) => match self.defined_type(call.head, meaning)? {
                // Versions of Typed Racket differ on whether a name for an `All` takes arguments.
                (0, Defined::Alias(_) | Defined::Known(..)) => Err(unsupported(
                    call.span,
                    "applying a type name that has no parameters",
                )),
                (count @ 1.., defined) if count == args.len() => {
                    let args = self.parse_types(args)?;
                    self.apply_defined(defined, args, call.span)
                }
                (count, _) => Err(wrong_count(call, count)),
            },
        }
    }
}
