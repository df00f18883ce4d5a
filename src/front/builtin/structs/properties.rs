//! `#:property`. Racket's library calls a property's value, so it must have the type of those calls.

use crate::calculus::notation::{parse_signature, unsupported};
use crate::calculus::{Binder, Constructor, Nominal, Term, Type, Var};
use crate::front::builtin::build::At;
use crate::front::builtin::elaborator::{Elaborator, Identifier, Parsed};
use crate::front::builtin::scope::Binding;
use crate::syntax::diagnostic::Diagnostic;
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
    /// Checks the value, and stops the evaluator, whose structs have no properties.
    pub fn property(&mut self, property: &Property<'a>) -> Parsed<Arc<Term>> {
        let Property { nominal, name, .. } = property;
        let id = Identifier::expect(name).ok();
        let own = id.and_then(|id| match self.scope.lookup(id.name)? {
            Binding::Foreign(_) | Binding::Primitive(_) => named(PROPERTIES, id.name),
            _ => None,
        });
        let what = format!("the struct property `{name}`");
        let wanted = parse_signature(own.ok_or_else(|| unsupported(name.span, what))?)?;
        let of = |own: Type| {
            let ty = wanted.instantiate(&[own]);
            ty.ok_or_else(|| Diagnostic::error(name.span, "expected a struct property"))
        };
        // A lone function sees one instance, so it may have the struct's type variables.
        let is_function = of(Type::top())?.as_arrow().is_some();
        let (ty, quantified) = if is_function && !property.params.is_empty() {
            let params = &self.definitions.structs[nominal].params;
            let args = params.iter().map(Type::var).collect();
            let own = Type::data(Constructor::Struct(nominal.clone()), args);
            (Type::all(params, &of(own)?), property.params)
        } else {
            (of(self.definitions.instance_type(nominal))?, &[][..])
        };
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
