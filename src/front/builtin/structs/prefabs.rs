//! Prefab structs. Any code can make an instance with any fields, so the struct has a type
//! parameter for each field, and its predicate proves nothing of them.
//!
//! `(struct p ([x : Integer]) #:prefab)` is
//! `(struct (X) p ([x : X]))`, where the type name `p` stands for `(p Integer)`.

use super::syntax::Header;
use crate::calculus::notation::Meaning;
use crate::calculus::{
    Constructor, Field, Nominal, StructDefinition, StructOp, StructOpKind, Term, TermKind, Type,
    TypeVar,
};
use crate::front::builtin::build::At;
use crate::front::builtin::elaborator::{Elaborator, Parsed, unsupported};
use crate::syntax::diagnostic::Span;
use crate::syntax::reader::Datum;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What Racket tells prefab structs apart by: name, parent, number of fields and mutability.
type Key = (Arc<str>, Option<Nominal>, usize, bool);

#[derive(Default)]
pub struct Prefabs<'a> {
    by_key: FxHashMap<Key, Nominal>,
    /// By the number of its alias, each declaration's parameters and the types of all its fields.
    declared: FxHashMap<usize, (&'a [Datum], Vec<&'a Datum>)>,
}

impl<'a> Elaborator<'a> {
    /// The struct that has `key`, which gets these names for its fields if it is new.
    fn prefab(&mut self, key: Key, names: impl Iterator<Item = Arc<str>>) -> Nominal {
        if let Some(known) = self.prefabs.by_key.get(&key) {
            return known.clone();
        }
        let (name, parent, _, mutable) = key.clone();
        let inherited = parent
            .as_ref()
            .and_then(|own| self.definitions.structs.get(own));
        let inherited = inherited.into_iter().flat_map(|own| &own.params);
        let mut params: Vec<_> = inherited
            .map(|var| TypeVar::fresh(var.name().clone()))
            .collect();
        let args: Vec<_> = params.iter().map(Type::var).collect();
        let field = |name: Arc<str>| {
            let var = TypeVar::fresh(name.clone());
            let ty = Type::var(&var);
            params.push(var);
            Field { name, ty, mutable }
        };
        let definition = StructDefinition {
            fields: names.map(field).collect(),
            params,
            parent: (parent.clone()).map(|own| Type::data(Constructor::Struct(own), args)),
            transparent: true,
        };
        let nominal = Nominal::prefab(name, parent);
        self.definitions.structs.insert(nominal.clone(), definition);
        self.prefabs.by_key.insert(key, nominal.clone());
        nominal
    }

    /// The struct of a `#:prefab` definition, and the number of the alias for its type.
    pub(super) fn declare_prefab(
        &mut self,
        header: &Header<'a>,
        parent: Option<(Nominal, Meaning)>,
    ) -> Parsed<(Nominal, usize)> {
        let Header { name, fields, .. } = header;
        let mut types = Vec::new();
        if let Some((_, meaning)) = &parent {
            let inherited = match meaning {
                Meaning::Alias(index) => self.prefabs.declared.get(index),
                _ => None,
            };
            let inherited = inherited.filter(|(params, _)| header.params.starts_with(params));
            let what = "a prefab struct whose parent has other type variables, or is no prefab,";
            types.clone_from(&inherited.ok_or_else(|| unsupported(name.span, what))?.1);
        }
        types.extend(fields.iter().map(|(_, ty)| *ty));
        let parent = parent.map(|(nominal, _)| nominal);
        let key = (
            name.name.clone(),
            parent,
            fields.len(),
            header.options.mutable,
        );
        let names = || fields.iter().map(|(id, _)| id.name.clone());
        let nominal = self.prefab(key, names());
        let known = self.definitions.structs[&nominal].fields.iter();
        if !known.map(|field| field.name.clone()).eq(names()) {
            let what = "a second definition of a prefab struct, with other names for its fields,";
            return Err(unsupported(name.span, what));
        }
        let id = header.options.type_name.unwrap_or(*name);
        let index = (self.types).declare_instance(id, header.params, &nominal, types.clone());
        self.prefabs.declared.insert(index, (header.params, types));
        Ok((nominal, index))
    }

    /// The constructor takes only the declared types.
    pub fn prefab_constructor_type(&mut self, alias: usize) -> Type {
        let (params, ty) = self.notation().alias_at_its_parameters(alias);
        let fields = self.definitions.field_types(&self.definitions.expose(&ty));
        match Type::plain_arrow(fields, ty.clone()) {
            _ if ty.is_unknown() => ty,
            arrow if params.is_empty() => arrow,
            arrow => Type::all(&params, &arrow),
        }
    }

    /// `#s(key field ...)`, with the terms for its fields.
    pub fn prefab_literal(
        &mut self,
        key: &Datum,
        fields: Vec<Arc<Term>>,
        span: Span,
    ) -> Parsed<Arc<Term>> {
        let name = key.as_symbol();
        let name = name.ok_or_else(|| unsupported(key.span, "a prefab key that is not a name"))?;
        let names = (0..fields.len()).map(|index| index.to_string().into());
        let nominal = self.prefab((name.into(), None, fields.len(), false), names);
        let kind = StructOpKind::Construct;
        let constructor = At(span).term(TermKind::StructOp(StructOp { nominal, kind }));
        Ok(At(span).apply(constructor, fields))
    }
}
