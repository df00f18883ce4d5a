//! `struct-copy`.

use crate::calculus::{Nominal, Role, StructOp, StructOpKind, Term, TermKind, Var};
use crate::front::builtin::build::{At, Link, annotated, chain, plain};
use crate::front::builtin::elaborator::{Call, Elaborator, Parsed, keyword};
use crate::syntax::diagnostic::Diagnostic;
use rustc_hash::FxHashMap;
use std::sync::Arc;

fn apply(at: At, nominal: &Nominal, kind: StructOpKind, args: Vec<Arc<Term>>) -> Arc<Term> {
    let nominal = nominal.clone();
    at.apply(
        at.term(TermKind::StructOp(StructOp { nominal, kind })),
        args,
    )
}

impl<'a> Elaborator<'a> {
    pub fn struct_copy(&mut self, call: Call<'a>) -> Parsed<Arc<Term>> {
        let malformed = || call.malformed("struct expression [field expression] ...");
        let [name, original, updates @ ..] = call.args else {
            return Err(malformed());
        };
        let at = At(call.span);
        let nominal = self.struct_named(name)?;
        let source = Var::fresh("t", original.span);
        let bind = |var: &Var, value| Link::Let(plain(var.clone()), value, Role::Local, call.span);
        let mut links = vec![
            bind(&source, self.expression(original)),
            Link::statement(self.instance_check(&nominal, &source), Role::Statement),
        ];
        // The new values, by struct and field.
        let mut replaced = FxHashMap::default();
        for update in updates {
            let update = Call::of(update).ok_or_else(malformed)?;
            let (written, value) = match update.args {
                [value] => (name, value),
                [option, parent, value] if keyword(option) == Some("parent") => (parent, value),
                _ => return Err(malformed()),
            };
            let (owner, field) = (self.struct_named(written)?, update.head.name);
            let index = self.field_names(&owner).position(|own| own == field);
            let key = index.filter(|_| nominal.descends_from(&owner));
            let key = key.map(|index| (owner, index));
            let Some(key) = key.filter(|key| !replaced.contains_key(key)) else {
                let message = format!("`{field}` is repeated, or not a field of `{written}`");
                return Err(Diagnostic::error(update.head.span, message));
            };
            let var = update.head.fresh_var();
            replaced.insert(key, At(value.span).var(&var));
            links.push(bind(&var, self.expression(value)));
        }
        let mut args = Vec::new();
        for owner in std::iter::successors(Some(&nominal), |own| own.parent()) {
            for index in (0..self.field_names(owner).count()).rev() {
                let kept = || apply(at, owner, StructOpKind::Get(index), vec![at.var(&source)]);
                args.push(
                    replaced
                        .remove(&(owner.clone(), index))
                        .unwrap_or_else(kept),
                );
            }
        }
        args.reverse();
        Ok(chain(
            links,
            apply(at, &nominal, StructOpKind::Construct, args),
        ))
    }

    fn field_names(&self, nominal: &Nominal) -> impl Iterator<Item = &Arc<str>> {
        let definition = self.definitions.structs.get(nominal);
        (definition.into_iter().flat_map(|own| &own.fields)).map(|field| &field.name)
    }

    /// Racket first checks the original. Unlike a cast's, that check's failure is a type error,
    /// so the term is ill typed and stuck unless `source` is an instance.
    fn instance_check(&self, nominal: &Nominal, source: &Var) -> Arc<Term> {
        let at = At(source.span());
        if self.field_names(nominal).next().is_some() {
            return apply(at, nominal, StructOpKind::Get(0), vec![at.var(source)]);
        }
        let test = apply(at, nominal, StructOpKind::Test, vec![at.var(source)]);
        let misuse = annotated(
            at.var(source),
            Some(self.definitions.instance_type(nominal)),
        );
        at.branch(test, at.void(), at.apply(misuse, Vec::new()))
    }
}
