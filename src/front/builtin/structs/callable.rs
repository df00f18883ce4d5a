//! `prop:procedure`, by which a struct's instances are functions too.

use crate::calculus::{Arrow, Field, Type, TypeResult};
use crate::front::builtin::elaborator::{Call, Elaborator, Parsed, unsupported};
use crate::front::builtin::functions::elements;
use crate::front::builtin::scope::Binding;
use crate::syntax::forms::{Form, LambdaStyle};
use crate::syntax::number::Number;
use crate::syntax::reader::{Datum, DatumKind};

/// A field, as the value of the property names it.
pub enum FieldIndex<'a> {
    Position(i64),
    Named(&'a str),
}

/// The type of a method that takes the instance first, and then behaves as `function`.
pub fn method_type(instance: Type, function: Option<&Type>) -> Type {
    function
        .and_then(Type::as_arrow)
        .map_or_else(Type::unknown, |arrow| {
            let mut method = arrow.clone();
            method.params.insert(0, instance);
            method.into()
        })
}

impl<'a> Elaborator<'a> {
    /// Whether `datum` is `name`, and means what the language makes of it.
    fn is_standard_name(&mut self, datum: &Datum, name: &str) -> bool {
        datum.as_symbol() == Some(name) && matches!(self.meaning(datum), Some(Binding::Foreign(_)))
    }

    pub(super) fn is_procedure_property(&mut self, name: &Datum) -> bool {
        self.is_standard_name(name, "prop:procedure")
    }

    pub(super) fn field_index(&mut self, value: &'a Datum) -> Option<FieldIndex<'a>> {
        match (&value.kind, value.as_list()) {
            (DatumKind::Number(Number::Small(index)), _) => Some(FieldIndex::Position(*index)),
            (_, Some([head, name])) if self.is_standard_name(head, "struct-field-index") => {
                name.as_symbol().map(FieldIndex::Named)
            }
            _ => None,
        }
    }

    /// The function type of the instances, from the property's `value`.
    pub(super) fn function_type(&mut self, value: &'a Datum, fields: &[Field]) -> Parsed<Type> {
        let found = match self.field_index(value) {
            Some(FieldIndex::Position(index)) => {
                usize::try_from(index).ok().and_then(|own| fields.get(own))
            }
            Some(FieldIndex::Named(name)) => fields.iter().find(|own| &*own.name == name),
            None => {
                let what = "a `prop:procedure` that is not a field or a `lambda` annotated in full";
                return self
                    .declared_method(value)
                    .ok_or_else(|| unsupported(value.span, what));
            }
        };
        let is_function = |ty: &Type| ty.conjuncts().iter().all(|own| own.as_arrow().is_some());
        let found = found.filter(|field| !field.mutable && is_function(&field.ty));
        let what = "a `prop:procedure` that is no immutable field of function type";
        found
            .map(|field| field.ty.clone())
            .ok_or_else(|| unsupported(value.span, what))
    }

    /// `(-> A B)`, of `(lambda (self [x : A]) : B ...)`.
    fn declared_method(&mut self, value: &'a Datum) -> Option<Type> {
        let (head, call) = (value.as_list()?.first()?, Call::of(value)?);
        let (formals, mut body) = call.args.split_first()?;
        let styles = [LambdaStyle::Plain, LambdaStyle::Typed];
        styles
            .into_iter()
            .find(|style| self.is_form(head, Form::Lambda(*style)))?;
        let (items, tail) = elements(formals)?;
        let formals = self.formals(items.get(1..)?, tail).ok()?;
        let result = self
            .take_annotation(&mut body)
            .filter(|_| formals.optional.is_empty() && formals.keywords.is_empty())?;
        let result = TypeResult::plain(self.result_annotation(result));
        let params = formals
            .required
            .iter()
            .map(|own| Some(self.annotation(own.ty?)));
        let mut arrow = Arrow::new(params.collect::<Option<_>>()?, result);
        if let Some(rest) = formals.rest {
            arrow.rest = Some(self.annotation(rest.ty?));
        }
        Some(arrow.into())
    }
}
