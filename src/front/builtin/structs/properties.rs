//! `#:property`. Racket's library calls a property's value, so it must have the type of those calls.

use super::callable::method_type;
use crate::calculus::notation::parse_signature;
use crate::calculus::{Binder, Constructor, Nominal, Term, Type, Var};
use crate::front::builtin::build::At;
use crate::front::builtin::elaborator::{Elaborator, Identifier, Parsed};
use crate::front::builtin::scope::Binding;
use crate::syntax::forms::named;
use crate::syntax::reader::Datum;
use std::sync::Arc;

/// The properties that leave a struct's type as it is, each with its value's type given the struct's.
#[rustfmt::skip]
pub const PROPERTIES: &[(&str, &str)] = &[
    ("prop:custom-write", "(All (S) (-> S Output-Port (U Boolean 0 1) Any))"),
    ("prop:custom-print-quotable", "(All (S) (U 'self 'never 'maybe 'always))"),
    ("prop:equal+hash", "(All (S) (List (-> S S (-> Any Any Boolean) Any) \
        (-> S (-> Any Integer) Integer) (-> S (-> Any Integer) Integer)))"),
    ("prop:object-name", "(All (S) (U Natural (-> S Any)))"),
    ("prop:authentic", "(All (S) Any)"),
];

#[derive(Clone)]
pub struct Property<'a> {
    pub nominal: Nominal,
    pub params: &'a [Datum],
    pub name: &'a Datum,
    pub value: &'a Datum,
}

impl<'a> Elaborator<'a> {
    /// The type that the value must have, and the type variables that it may use.
    fn demanded(&mut self, property: &Property<'a>) -> Parsed<(Type, &'a [Datum])> {
        let Property { nominal, name, .. } = property;
        let Some(definition) = self.definitions.structs.get(nominal).cloned() else {
            return Ok((Type::unknown(), &[]));
        };
        let args = definition.params.iter().map(Type::var).collect();
        let own = Type::data(Constructor::Struct(nominal.clone()), args);
        // A lone function sees one instance, so it may have the struct's type variables.
        let generalized = |ty: Type| match definition.params.as_slice() {
            [] => (ty, property.params),
            params => (Type::all(params, &ty), property.params),
        };
        if self.is_procedure_property(name) {
            return Ok(generalized(method_type(own, definition.parent.as_ref())));
        }
        let id = Identifier::of(name);
        let known = id.and_then(|id| match self.scope.lookup(id.name)? {
            Binding::Foreign(_) | Binding::Primitive(_) => named(PROPERTIES, id.name),
            _ => None,
        });
        let unknown = || self.needs_expansion(name.span, format!("the struct property `{name}`"));
        let wanted = parse_signature(known.ok_or_else(unknown)?)?;
        let of = |own: Type| wanted.instantiate(&[own]).unwrap_or_else(Type::unknown);
        Ok(match of(own) {
            function if function.as_arrow().is_some() => generalized(function),
            _ => (of(self.definitions.instance_type(nominal)), &[]),
        })
    }

    /// Checks the value, and stops the evaluator, whose structs have no properties.
    pub fn property(&mut self, property: &Property<'a>) -> Parsed<Arc<Term>> {
        let name = property.name;
        if self.is_procedure_property(name) && self.field_index(property.value).is_some() {
            return Ok(At(name.span).call("%property", Vec::new()));
        }
        let (ty, quantified) = self.demanded(property)?;
        let value = self.declared_expression(property.value, quantified);
        // The kernel checks the annotation of a parameter, and no other.
        let (at, var) = (At(name.span), Var::fresh("property", name.span));
        let annotation = Some(ty);
        let receiver = at.lambda(
            vec![Binder { var, annotation }],
            at.call("%property", Vec::new()),
        );
        Ok(at.apply(receiver, vec![value]))
    }
}
