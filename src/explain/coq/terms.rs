//! The core term, as an `expr` of `proof/Syntax.v`.

use super::syntax::{constant, operation};
use super::{NoCertificate, Writer, Written, text};
use crate::calculus::{Lambda, Let, Role, Term, TermKind};
use std::sync::Arc;

impl Writer {
    pub(super) fn term(&mut self, term: &Arc<Term>) -> Written {
        self.node(|this| match this.form(&term.bare().kind) {
            // Only T-Expl types such a form without an unproved rule, and then it never runs.
            Err(NoCertificate::Unwritable(_)) => Ok("Foreign".into()),
            written => written,
        })
    }

    fn form(&mut self, form: &TermKind) -> Written {
        Ok(match form {
            TermKind::Constant(value) => format!("(Val {})", constant(value)?),
            TermKind::Primitive(primitive) => format!("(Op {})", operation(*primitive)?),
            TermKind::Var(var) => format!("(Var {})", self.index(&var.into())?),
            TermKind::Test(ty) => format!("(Test {})", self.ty(ty)?),
            TermKind::Lambda(lambda) if lambda.rest.is_none() => self.lambda(lambda)?,
            TermKind::App(function, args) => {
                let function = self.term(function)?;
                let args = args.iter().map(|arg| self.term(arg));
                match &args.collect::<Result<Vec<_>, _>>()?[..] {
                    [sole] => format!("(App {function} {sole})"),
                    args => format!("(AppN {function} [{}])", args.join("; ")),
                }
            }
            TermKind::If(test, then, otherwise) => {
                let (test, then) = (self.term(test)?, self.term(then)?);
                format!("(If {test} {then} {})", self.term(otherwise)?)
            }
            TermKind::Let(binding) => self.binding(binding)?,
            _ => return Err(NoCertificate::Unwritable("a form")),
        })
    }

    fn lambda(&mut self, lambda: &Lambda) -> Written {
        let annotation = match &lambda.params[..] {
            [sole] => sole.annotation.as_ref().and_then(|ty| self.ty(ty).ok()),
            _ => None,
        };
        let head = match annotation {
            Some(ty) => format!("Abs {ty}"),
            None => format!("AbsN {}", lambda.params.len()),
        };
        let names: Vec<&str> = (lambda.params.iter()).map(|it| &**it.var.name()).collect();
        lambda.params.iter().for_each(|it| self.bind(&it.var));
        let names = text::comment(&names.join(" "))?;
        Ok(format!("({head} {names} {})", self.term(&lambda.body)?))
    }

    fn binding(&mut self, binding: &Let) -> Written {
        let (var, init) = (&binding.binder.var, self.term(&binding.init)?);
        let name = match binding.role {
            Role::Statement | Role::Printed => String::new(),
            _ => text::comment(var.name())? + " ",
        };
        let gap = match binding.role {
            Role::Definition | Role::Printed => "\n  ",
            _ => " ",
        };
        self.bind(var);
        Ok(format!(
            "(Let {name}{init}{gap}{})",
            self.term(&binding.body)?
        ))
    }
}
