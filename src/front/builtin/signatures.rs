//! The types of a block's definitions: declared with `:`, annotated, or implied by their form.

use super::definitions::{Block, Item, Value};
use super::elaborator::{Elaborator, Identifier, Parsed, unsupported};
use super::functions::{Function, Named};
use super::scope::{Binding, Mark};
use crate::calculus::{Arrow, Binder, Syntax, Type, TypeResult, Var};
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::reader::Datum;
use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// A declaration `(: name type)`, or the annotation of a defined name.
pub struct Signature<'a> {
    pub id: Identifier<'a>,
    /// The variables of `#:forall`.
    pub type_vars: Option<&'a [Datum]>,
    /// One type, or an infix arrow without its parentheses.
    pub ty: &'a [Datum],
    /// Whether it follows the definition.
    pub is_late: bool,
}

/// A declaration may repeat the type of an earlier definition, but not give it one.
fn too_late(id: Identifier, is_module: bool) -> Diagnostic {
    if is_module {
        Diagnostic::error(
            id.span,
            format!(
                "the type of `{}` must be declared before its definition",
                id.name
            ),
        )
    } else {
        // Typed Racket ignores it there.
        unsupported(
            id.span,
            format!("declaring the type of `{}` after its definition", id.name),
        )
    }
}

impl<'a> Elaborator<'a> {
    /// Gives each defined variable the type that is declared for it, or that its form implies.
    pub fn settle_signatures(&mut self, block: &mut Block<'a>) {
        let mut declared: FxHashMap<Var, (Type, Signature)> = FxHashMap::default();
        for signature in std::mem::take(&mut block.signatures) {
            let var = self.declared_var(signature.id, block.mark);
            let Some(var) = self.recover(var) else {
                continue;
            };
            let ty = self.scoped(|this| {
                let vars = this
                    .notation()
                    .bind_quantified(signature.type_vars.unwrap_or_default())?;
                let ty = this
                    .notation()
                    .unparenthesized_type(signature.ty, signature.id.span)?;
                Ok(if vars.is_empty() {
                    ty
                } else {
                    Type::all(&vars, &ty)
                })
            });
            let ty = self.recover(ty).unwrap_or_else(Type::unknown);
            match declared.entry(var) {
                Entry::Occupied(entry) => {
                    let (first, earlier) = entry.get();
                    self.require_same(
                        entry.key(),
                        (first, earlier.id.span),
                        (&ty, signature.id.span),
                    );
                }
                Entry::Vacant(entry) => {
                    entry.insert((ty, signature));
                }
            }
        }
        for item in &mut block.items {
            let Item::Definition {
                binders,
                value,
                quantified,
                ..
            } = item
            else {
                continue;
            };
            if let Value::Predicate(written) = value {
                let tested = self.predicate(written);
                *value = self.recover(tested).map_or(Value::Invalid, Value::Test);
            }
            let implied = self.implied_type(value);
            let is_sole = binders.len() == 1;
            for Binder { var, annotation } in binders {
                *annotation = implied.clone();
                let Some((ty, signature)) = declared.remove(var) else {
                    continue;
                };
                match &implied {
                    Some(implied) => {
                        self.require_same(var, (&ty, signature.id.span), (implied, var.span()))
                    }
                    None if signature.is_late => {
                        self.report(too_late(signature.id, block.is_module))
                    }
                    None => {}
                }
                *annotation = Some(ty);
                if is_sole {
                    *quantified = signature
                        .type_vars
                        .unwrap_or_else(|| self.notation().quantified(signature.ty));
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

    fn require_same(
        &mut self,
        var: &Var,
        (first, place): (&Type, Span),
        (second, span): (&Type, Span),
    ) {
        if first != second && !first.summary().has_unknown && !second.summary().has_unknown {
            let message = format!(
                "`{}` is declared with two types: `{first}` and `{second}`",
                var.name()
            );
            self.report(
                Diagnostic::error(span, message).with_related(place, "first declared here"),
            );
        }
    }

    /// Typed Racket declares a plain arrow for a function whose header is annotated in full,
    /// unless it is curried, polymorphic or has optional parameters. For those it infers.
    fn implied_type(&mut self, value: &Value<'a>) -> Option<Type> {
        match value {
            Value::Function(Function {
                type_vars: None,
                levels,
                result: Some(result),
                ..
            }) => {
                let [formals] = levels.as_slice() else {
                    return None;
                };
                if !formals.optional.is_empty()
                    || !formals.keywords.is_empty()
                    || formals.unannotated().is_some()
                {
                    return None;
                }
                let result = self.notation().parse_result(result);
                let result = self.recover(result).unwrap_or_else(Type::unknown);
                let mut type_of =
                    |param: &Named<'a>| Some(self.notation().type_or_unknown(param.ty?));
                let params = formals.required.iter().filter_map(&mut type_of).collect();
                let rest = formals.rest.as_ref().and_then(type_of);
                Some(
                    Arrow {
                        rest,
                        ..Arrow::new(params, TypeResult::plain(result))
                    }
                    .into(),
                )
            }
            Value::Test(ty) => Some(Type::predicate(ty.clone())),
            Value::StructOp(op) => self.definitions.op_type(op),
            Value::PrefabConstructor(_, alias) => Some(self.prefab_constructor_type(*alias)),
            Value::Invalid => Some(Type::unknown()),
            Value::Expression(_) | Value::Function(_) | Value::Predicate(_) => None,
        }
    }
}
