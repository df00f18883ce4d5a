//! Constructors for the core terms that derived forms expand to.

use crate::calculus::{Binder, Constant, Lambda, Let, Role, Term, TermKind, Type, Var};
use crate::library;
use crate::syntax::diagnostic::Span;
use crate::syntax::number::Number;
use std::sync::Arc;

/// Makes terms that stand for the form at this place.
#[derive(Clone, Copy)]
pub struct At(pub Span);

/// A binding form that awaits its body.
pub enum Link {
    Let(Binder, Arc<Term>, Role, Span),
    Values(Vec<Binder>, Arc<Term>, Span),
    Declare(Vec<Binder>, Span),
}

impl Link {
    /// Binds the values of `init`; one value needs only the paper's `let`.
    pub fn bind(binders: Vec<Binder>, init: Arc<Term>, span: Span) -> Self {
        match <[Binder; 1]>::try_from(binders) {
            Ok([binder]) => Self::Let(binder, init, Role::Local, span),
            Err(binders) => Self::Values(binders, init, span),
        }
    }

    pub fn statement(term: Arc<Term>, role: Role) -> Self {
        let span = term.span;
        Self::Let(plain(Var::fresh("_", span)), term, role, span)
    }

    pub fn around(self, body: Arc<Term>) -> Arc<Term> {
        match self {
            Self::Let(binder, init, role, span) => {
                let binding = Let {
                    binder,
                    init,
                    body,
                    role,
                };
                Term::new(TermKind::Let(binding), span)
            }
            Self::Values(binders, init, span) => match operands_of_values(&init) {
                // Bound one by one, each keeps its propositions and its object.
                Some(operands) if operands.len() == binders.len() => {
                    let links = binders.into_iter().zip(operands.iter().cloned());
                    let links =
                        links.map(|(binder, value)| Self::Let(binder, value, Role::Local, span));
                    chain(links.collect(), body)
                }
                _ => Term::new(TermKind::LetValues(binders, init, body), span),
            },
            Self::Declare(binders, span) => Term::new(TermKind::Declare(binders, body), span),
        }
    }
}

pub fn operands_of_values(term: &Term) -> Option<&[Arc<Term>]> {
    let TermKind::App(function, operands) = &term.kind else {
        return None;
    };
    is_primitive(function, &["values"]).then_some(operands)
}

/// Whether `term` is the primitive that has one of these names.
pub fn is_primitive(term: &Term, names: &[&str]) -> bool {
    matches!(&term.kind, TermKind::Primitive(primitive) if names.contains(&primitive.name))
}

pub fn chain(links: Vec<Link>, body: Arc<Term>) -> Arc<Term> {
    links
        .into_iter()
        .rev()
        .fold(body, |body, link| link.around(body))
}

pub fn plain(var: Var) -> Binder {
    let annotation = None;
    Binder { var, annotation }
}

/// A new variable with the same name and annotation.
pub fn renewed(Binder { var, annotation }: &Binder) -> Binder {
    Binder {
        var: Var::fresh(var.name().clone(), var.span()),
        annotation: annotation.clone(),
    }
}

/// `term`, under its annotation if it has one.
pub fn annotated(term: Arc<Term>, annotation: Option<Type>) -> Arc<Term> {
    match annotation {
        Some(ty) => At(term.span).term(TermKind::Ann(term, ty)),
        None => term,
    }
}

/// Gives `name` to the anonymous procedures that `term` returns directly, as Racket does.
pub fn name_procedures(term: &mut Arc<Term>, name: &Arc<str>) {
    let Some(Term { kind, .. }) = Arc::get_mut(term) else {
        return;
    };
    let visit = |part| crate::stack::grow(|| name_procedures(part, name));
    match kind {
        TermKind::Lambda(lambda) => {
            lambda.name.get_or_insert_with(|| name.clone());
        }
        TermKind::CaseLambda(clauses) => clauses.iter_mut().for_each(visit),
        TermKind::If(_, then, otherwise) => {
            visit(then);
            visit(otherwise);
        }
        TermKind::Let(Let { body, .. })
        | TermKind::LetValues(_, _, body)
        | TermKind::Declare(_, body)
        | TermKind::KeywordLambda(_, body)
        | TermKind::Ann(body, _)
        | TermKind::Inst(body, _)
        | TermKind::TypeAbs(_, body) => visit(body),
        _ => {}
    }
}

impl At {
    pub fn term(self, kind: TermKind) -> Arc<Term> {
        Term::new(kind, self.0)
    }

    pub fn constant(self, constant: Constant) -> Arc<Term> {
        self.term(TermKind::Constant(constant))
    }

    pub fn boolean(self, value: bool) -> Arc<Term> {
        self.constant(Constant::Boolean(value))
    }

    pub fn integer(self, value: i64) -> Arc<Term> {
        self.constant(Constant::Number(Number::Small(value)))
    }

    pub fn void(self) -> Arc<Term> {
        self.constant(Constant::Void)
    }

    pub fn var(self, var: &Var) -> Arc<Term> {
        self.term(TermKind::Var(var.clone()))
    }

    pub fn branch(self, test: Arc<Term>, then: Arc<Term>, otherwise: Arc<Term>) -> Arc<Term> {
        self.term(TermKind::If(test, then, otherwise))
    }

    pub fn apply(self, function: Arc<Term>, args: Vec<Arc<Term>>) -> Arc<Term> {
        self.term(TermKind::App(function, args))
    }

    /// `(lambda (param ...) body)`.
    pub fn lambda(self, params: Vec<Binder>, body: Arc<Term>) -> Arc<Term> {
        self.term(TermKind::Lambda(Lambda {
            params,
            rest: None,
            body,
            name: None,
        }))
    }

    pub fn thunk(self, body: Arc<Term>) -> Arc<Term> {
        self.lambda(Vec::new(), body)
    }

    /// Typed Racket takes a lambda that is applied on the spot for a `let`, unless all of its
    /// parameters are annotated.
    pub fn apply_or_bind(self, mut function: Arc<Term>, args: Vec<Arc<Term>>) -> Arc<Term> {
        match Arc::get_mut(&mut function).map(|term| &mut term.kind) {
            Some(TermKind::Lambda(Lambda {
                params,
                rest: None,
                body,
                ..
            })) if params.len() == args.len()
                && params.iter().any(|param| param.annotation.is_none()) =>
            {
                let links = params.drain(..).zip(args);
                let links = links.map(|(param, arg)| Link::Let(param, arg, Role::Local, self.0));
                chain(links.collect(), body.clone())
            }
            _ => self.apply(function, args),
        }
    }

    /// The primitive called `name`, whatever the program has made of that name.
    pub fn primitive(self, name: &str) -> Arc<Term> {
        self.term(library::lookup(name).map_or(TermKind::Invalid, TermKind::Primitive))
    }

    pub fn call(self, name: &str, args: Vec<Arc<Term>>) -> Arc<Term> {
        self.apply(self.primitive(name), args)
    }

    /// Raises the error of a failed run-time check of `value`.
    pub fn fail(self, message: &str, value: &Var) -> Arc<Term> {
        let message = self.constant(Constant::String(message.into()));
        self.call("%fail", vec![message, self.var(value)])
    }

    /// `(let ([t init]) (body t))`, for a new `t`.
    pub fn with(self, init: Arc<Term>, body: impl FnOnce(&Var) -> Arc<Term>) -> Arc<Term> {
        let var = Var::fresh("t", init.span);
        let body = body(&var);
        Link::Let(plain(var), init, Role::Local, self.0).around(body)
    }

    /// As [`Self::with`], for a `body` that uses the value before anything can assign to it.
    pub fn with_variable(self, init: Arc<Term>, body: impl FnOnce(&Var) -> Arc<Term>) -> Arc<Term> {
        match &init.kind {
            TermKind::Var(var) => body(var),
            _ => self.with(init, body),
        }
    }

    /// `(or first otherwise)`.
    pub fn either(self, first: Arc<Term>, otherwise: Arc<Term>) -> Arc<Term> {
        let place = At(first.span);
        self.with_variable(first, |value| {
            self.branch(place.var(value), place.var(value), otherwise)
        })
    }

    /// `((letrec ([name (lambda (params ...) body)]) name) args ...)`.
    pub fn named_let(
        self,
        name: Binder,
        params: Vec<Binder>,
        args: Vec<Arc<Term>>,
        body: Arc<Term>,
    ) -> Arc<Term> {
        let lambda = self.term(TermKind::Lambda(Lambda {
            params,
            rest: None,
            body,
            name: Some(name.var.name().clone()),
        }));
        let function = self.var(&name.var);
        let links = vec![
            Link::Declare(vec![name.clone()], self.0),
            Link::Let(name, lambda, Role::Local, self.0),
        ];
        self.apply(chain(links, function), args)
    }
}
