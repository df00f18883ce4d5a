//! `define-type` and `Rec`. A name is expanded in place, unless its expansion meets the name
//! again: then it is a recursive type, whose free type variables become further parameters.

use super::constructors::invariant;
use super::{
    Call, Identifier, Meaning, Notation, Parsed, TypeForm, TypeScope, keyword, unsupported,
};
use crate::calculus::{Atoms, Constructor, Nominal, Syntax, Type, TypeKind, TypeVar};
use crate::stack::grow;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Datum;
use rustc_hash::FxHashSet;
use std::mem::{replace, take};
use std::sync::Arc;

pub struct Alias<'a> {
    id: Identifier<'a>,
    params: &'a [Datum],
    body: Body<'a>,
    /// The type variables in scope at the definition.
    outer: Vec<(Arc<str>, TypeVar)>,
    state: State,
    /// Whether its own body names it.
    names_itself: bool,
}

#[derive(Clone)]
enum Body<'a> {
    Written(&'a Datum),
    /// A struct at these arguments.
    Instance(Nominal, Vec<&'a Datum>),
}

enum State {
    Unparsed,
    /// It has a name of its own once its body has met it.
    Parsing(Option<Nominal>),
    /// The parameters, and the type that the name stands for.
    Parsed(Vec<TypeVar>, Type),
}

impl<'a> TypeScope<'a> {
    /// Records a `define-type`. The caller binds the name to [`Meaning::Alias`] of the number,
    /// and calls [`Notation::settle_aliases`] once all names of the block are bound.
    pub fn declare_alias(&mut self, call: Call<'a>) -> Parsed<(Identifier<'a>, usize)> {
        if let Some(option) = call.args.iter().find_map(keyword) {
            return Err(unsupported(
                call.span,
                format!("`#:{option}` in `{}`", call.head.name),
            ));
        }
        let [header, body] = call.args else {
            return Err(call.malformed("name type"));
        };
        let (id, params) = match Call::of(header) {
            Some(header) => (header.head, header.args),
            None => (Identifier::expect(header)?, &[][..]),
        };
        Ok((id, self.push_alias(id, params, Body::Written(body))))
    }

    /// Records an alias for the struct `nominal` at the types `args`, and gives its number.
    pub fn declare_instance(
        &mut self,
        id: Identifier<'a>,
        params: &'a [Datum],
        nominal: &Nominal,
        args: Vec<&'a Datum>,
    ) -> usize {
        self.push_alias(id, params, Body::Instance(nominal.clone(), args))
    }

    fn push_alias(&mut self, id: Identifier<'a>, params: &'a [Datum], body: Body<'a>) -> usize {
        self.aliases.push(Alias {
            id,
            params,
            body,
            outer: self.vars.clone(),
            state: State::Unparsed,
            names_itself: false,
        });
        self.aliases.len() - 1
    }

    /// The same aliases and type variables, with no alias parsed yet.
    pub fn unparsed(&self) -> Self {
        let again = |alias: &Alias<'a>| Alias {
            body: alias.body.clone(),
            outer: alias.outer.clone(),
            state: State::Unparsed,
            ..*alias
        };
        Self {
            vars: self.vars.clone(),
            homes: self.homes.clone(),
            aliases: self.aliases.iter().map(again).collect(),
            ..Self::default()
        }
    }

    pub fn alias_count(&self) -> usize {
        self.aliases.len()
    }

    pub(super) fn alias_arity(&self, index: usize) -> usize {
        self.aliases[index].params.len()
    }
}

fn recursive_type(nominal: &Nominal, vars: &[TypeVar]) -> Type {
    Type::data(
        Constructor::Alias(nominal.clone()),
        vars.iter().map(Type::var).collect(),
    )
}

impl<'a> Notation<'_, 'a> {
    /// Parses the aliases from `first` on, while the names that they see are in scope.
    pub fn settle_aliases(&mut self, first: usize) {
        for index in first..self.types.aliases.len() {
            self.parse_alias(index);
        }
    }

    /// The parameters of an alias, and the type that it stands for at them.
    pub fn alias_at_its_parameters(&mut self, index: usize) -> (Vec<TypeVar>, Type) {
        self.parse_alias(index);
        match &self.types.aliases[index].state {
            State::Parsed(params, ty) => (params.clone(), ty.clone()),
            _ => (Vec::new(), Type::unknown()),
        }
    }

    pub(super) fn apply_alias(
        &mut self,
        index: usize,
        mut args: Vec<Type>,
        span: Span,
    ) -> Parsed<Type> {
        grow(|| self.parse_alias(index));
        let Alias {
            id,
            outer,
            state,
            names_itself,
            ..
        } = &mut self.types.aliases[index];
        match state {
            State::Parsed(_, ty) if args.is_empty() => Ok(ty.clone()),
            State::Parsed(params, ty) => Ok(ty.substitute_types(params, &args)),
            State::Parsing(nominal) => {
                let grows = |(arg, param): (&Type, &TypeVar)| {
                    !matches!(arg.kind(), TypeKind::Var(_)) && arg.free_type_vars().contains(param)
                };
                let current = self.types.current_alias.as_ref();
                *names_itself |= current.is_some_and(|(own, _)| *own == index);
                if current.is_some_and(|(_, params)| args.iter().zip(params).any(grows)) {
                    let message = format!(
                        "the recursive type `{}` is applied to an argument that grows",
                        id.name
                    );
                    return Err(Diagnostic::error(span, message));
                }
                let nominal = nominal.get_or_insert_with(|| {
                    Nominal::local(id.name.clone(), None, self.types.homes.clone())
                });
                args.extend(outer.iter().map(|(_, var)| Type::var(var)));
                Ok(Type::data(Constructor::Alias(nominal.clone()), args))
            }
            State::Unparsed => Ok(Type::unknown()),
        }
    }

    fn parse_alias(&mut self, index: usize) {
        let alias = &mut self.types.aliases[index];
        if !matches!(alias.state, State::Unparsed) {
            return;
        }
        alias.state = State::Parsing(None);
        let (id, names, body, outer) = (
            alias.id,
            alias.params,
            alias.body.clone(),
            alias.outer.clone(),
        );
        // The use that asks for the alias may be inside any other type.
        let (vars, arrows) = (
            replace(&mut self.types.vars, outer.clone()),
            take(&mut self.types.arrows),
        );
        let params = self.bind_type_vars(names);
        let params = self.recover(params).unwrap_or_default();
        let enclosing = self.types.current_alias.replace((index, params.clone()));
        let (mut ty, span) = match body {
            Body::Written(body) => (self.alias_body(body), body.span),
            Body::Instance(nominal, args) => {
                let args = args.into_iter().map(|arg| self.type_or_unknown(arg));
                (
                    Type::data(Constructor::Struct(nominal), args.collect()),
                    id.span,
                )
            }
        };
        (self.types.vars, self.types.arrows, self.types.current_alias) = (vars, arrows, enclosing);

        if let State::Parsing(Some(nominal)) =
            replace(&mut self.types.aliases[index].state, State::Unparsed)
        {
            let all: Vec<_> = params
                .iter()
                .cloned()
                .chain(outer.into_iter().map(|(_, var)| var))
                .collect();
            if !self.types.aliases[index].names_itself
                && self.reaches_unguarded(&nominal, &ty, &mut FxHashSet::default())
            {
                // Typed Racket objects to it only where it is used.
                self.report(unsupported(span, "a cycle of type names"));
                ty = Type::unknown();
            }
            ty = self.define_recursive(&nominal, all, ty, span);
        } else if params.is_empty() && !ty.summary().has_unknown {
            self.definitions
                .abbreviations
                .push((id.name.clone(), ty.clone()));
        }
        self.types.aliases[index].state = State::Parsed(params, ty);
    }

    fn alias_body(&mut self, body: &'a Datum) -> Type {
        let may_be_constructor = match self.meaning(body) {
            Some(Meaning::Alias(index)) => self.types.alias_arity(index) > 0,
            Some(Meaning::Struct(_, count)) => count > 0,
            Some(Meaning::Known(params, _)) => !params.is_empty(),
            Some(Meaning::Form(form)) => form != TypeForm::Top && form != TypeForm::Bot,
            _ => false,
        };
        let ty = self
            .parse_type(body)
            .map_err(|diagnostic| match may_be_constructor {
                true => unsupported(body.span, format!("a second name for `{body}`")),
                false => diagnostic,
            });
        self.recover(ty).unwrap_or_else(Type::unknown)
    }

    pub(super) fn rec(&mut self, call: Call<'a>) -> Parsed<Type> {
        let [name, body] = call.args else {
            return Err(call.malformed("name type"));
        };
        let (own, body) = self.scoped(|this| {
            let own = this.bind_type_vars(std::slice::from_ref(name))?;
            Ok((own, this.parse_type(body)?))
        })?;
        Ok(self.fixed_point(&own, body, call.span))
    }

    /// `(Sexpof leaf)`: atoms and leaves, in pairs, vectors and boxes.
    pub(super) fn sexp(&mut self, leaf: Type, span: Span) -> Type {
        let own = TypeVar::fresh("Sexp");
        let part = [Type::var(&own)];
        let atoms = Atoms::NULL | Atoms::BOOLEAN | Atoms::SYMBOL | Atoms::KEYWORD;
        let body = Type::union([
            Type::base(atoms | Atoms::STRING | Atoms::BYTES | Atoms::CHAR | Atoms::NUMBER),
            Type::pair(Type::var(&own), Type::var(&own)),
            invariant(Constructor::Vector, &part),
            invariant(Constructor::Box, &part),
            leaf,
        ]);
        self.fixed_point(&[own], body, span)
    }

    /// The type `body`, in which the sole variable of `own` stands for the whole.
    pub(super) fn fixed_point(&mut self, own: &[TypeVar], body: Type, span: Span) -> Type {
        let (own, params): (Vec<_>, Vec<_>) = body
            .free_type_vars()
            .into_iter()
            .partition(|var| own.contains(var));
        let [var] = own.as_slice() else {
            return body;
        };
        // Two spellings of one type get one name, and so are equal.
        let key = Type::all(&[own.as_slice(), &params].concat(), &body);
        if let Some(known) = self.types.recursive.get(&key) {
            return recursive_type(known, &params);
        }
        let mut homes = body.free_vars();
        homes.retain(|var| self.types.homes.contains(var));
        let nominal = Nominal::local(var.name().clone(), None, homes);
        let body = body.substitute_types(&own, &[recursive_type(&nominal, &params)]);
        let ty = self.define_recursive(&nominal, params, body, span);
        if !ty.is_unknown() {
            self.types.recursive.insert(key, nominal);
        }
        ty
    }

    /// Records a recursive type, and returns it at its own parameters.
    fn define_recursive(
        &mut self,
        nominal: &Nominal,
        params: Vec<TypeVar>,
        body: Type,
        span: Span,
    ) -> Type {
        let fault = if body
            .free_vars()
            .iter()
            .any(|var| !nominal.homes().contains(var))
        {
            Some(unsupported(
                span,
                "a recursive type that mentions a variable",
            ))
        } else if self.reaches_unguarded(nominal, &body, &mut FxHashSet::default()) {
            let message = format!(
                "the type `{}` refers to itself outside any constructor",
                nominal.name()
            );
            Some(Diagnostic::error(span, message))
        } else {
            None
        };
        let (ty, body) = match fault {
            Some(fault) => {
                self.report(fault);
                (Type::unknown(), Type::unknown())
            }
            None => (recursive_type(nominal, &params), body),
        };
        self.definitions
            .aliases
            .insert(nominal.clone(), (params, body));
        ty
    }

    fn reaches_unguarded(&self, nominal: &Nominal, ty: &Type, seen: &mut FxHashSet<Type>) -> bool {
        if !seen.insert(ty.clone()) {
            return false;
        }
        let mut reaches = |part: &Type| grow(|| self.reaches_unguarded(nominal, part, seen));
        match ty.kind() {
            TypeKind::Union(parts) | TypeKind::Intersection(parts) => parts.iter().any(reaches),
            TypeKind::All(_, _, body) => reaches(body),
            TypeKind::Data(Constructor::Alias(other), _) => {
                other == nominal
                    || self
                        .definitions
                        .unfold(ty)
                        .is_some_and(|body| reaches(&body))
            }
            _ => false,
        }
    }
}
