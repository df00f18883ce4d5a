//! Shorthand for core terms.

use crate::calculus::{
    Binder, Constant, Lambda, Let, Nominal, Path, Role, Selector, StructOp, StructOpKind, Term,
    TermKind, Type, Var,
};
use crate::library;
use crate::syntax::diagnostic::Span;
use crate::syntax::number::Number;
use std::sync::Arc;

pub type Expr = Arc<Term>;

pub fn term(kind: TermKind) -> Expr {
    Term::new(kind, Span::default())
}

pub fn fresh(name: &str) -> Var {
    Var::fresh(name, Span::default())
}

pub fn var(var: &Var) -> Expr {
    term(TermKind::Var(var.clone()))
}

pub fn constant(constant: Constant) -> Expr {
    term(TermKind::Constant(constant))
}

pub fn boolean(truth: bool) -> Expr {
    constant(Constant::Boolean(truth))
}

pub fn integer(value: usize) -> Expr {
    constant(Constant::Number(Number::Small(value as i64)))
}

pub fn primitive(name: &str) -> Expr {
    let primitive = library::lookup(name).unwrap_or_else(|| panic!("no primitive {name}"));
    term(TermKind::Primitive(primitive))
}

pub fn apply(function: Expr, args: impl IntoIterator<Item = Expr>) -> Expr {
    term(TermKind::App(function, args.into_iter().collect()))
}

pub fn call(name: &str, args: impl IntoIterator<Item = Expr>) -> Expr {
    apply(primitive(name), args)
}

pub fn struct_op(nominal: &Nominal, kind: StructOpKind) -> Expr {
    term(TermKind::StructOp(StructOp {
        nominal: nominal.clone(),
        kind,
    }))
}

/// Raises an error, which satisfies every result, as divergence does.
pub fn raise() -> Expr {
    call("error", [constant(Constant::String("raised".into()))])
}

pub fn stuck() -> Expr {
    term(TermKind::Invalid)
}

/// An `if`, or just a branch if the test is a boolean.
pub fn choose(test: Expr, then: Expr, otherwise: Expr) -> Expr {
    match test.kind {
        TermKind::Constant(Constant::Boolean(true)) => then,
        TermKind::Constant(Constant::Boolean(false)) => otherwise,
        _ => term(TermKind::If(test, then, otherwise)),
    }
}

pub fn and(first: Expr, second: Expr) -> Expr {
    choose(first, second, boolean(false))
}

pub fn or(first: Expr, second: Expr) -> Expr {
    choose(first, boolean(true), second)
}

pub fn not(test: Expr) -> Expr {
    choose(test, boolean(false), boolean(true))
}

/// True of every value of `ty`, and of no other if `ty` is flat.
pub fn test(ty: &Type, subject: Expr) -> Expr {
    apply(term(TermKind::Test(ty.clone())), [subject])
}

pub fn binder(var: &Var, annotation: Option<&Type>) -> Binder {
    Binder {
        var: var.clone(),
        annotation: annotation.cloned(),
    }
}

fn let_as(role: Role, binder: Binder, init: Expr, body: Expr) -> Expr {
    term(TermKind::Let(Let {
        binder,
        init,
        body,
        role,
    }))
}

pub fn bind(binder: Binder, init: Expr, body: Expr) -> Expr {
    let_as(Role::Local, binder, init, body)
}

pub fn begin(effect: Expr, body: Expr) -> Expr {
    let_as(Role::Statement, binder(&fresh("_"), None), effect, body)
}

pub fn lambda(params: Vec<Binder>, rest: Option<Binder>, body: Expr) -> Expr {
    term(TermKind::Lambda(Lambda {
        params,
        rest,
        body,
        name: None,
    }))
}

/// The term that reads a path from a variable.
pub fn read(path: &Path) -> Expr {
    let root = var(path.root_var().expect("an opened path"));
    (path.selectors.iter()).fold(root, |whole, selector| match selector {
        Selector::Car => call("car", [whole]),
        Selector::Cdr => call("cdr", [whole]),
        Selector::Length => call("length", [whole]),
        Selector::Field(owner, index) => {
            apply(struct_op(owner, StructOpKind::Get(*index)), [whole])
        }
    })
}
