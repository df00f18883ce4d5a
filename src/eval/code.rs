//! Terms made ready to run: annotations are gone, and each variable has a place.
//!
//! An activation's slots hold its procedure, then its arguments, then its local
//! variables and finished operands. A closure copies the variables that it uses.

use super::Value;
use super::procedure::Procedure;
use super::structure::{Shape, Shapes};
use crate::calculus::{
    Constant, Definitions, Keyword, KeywordParam, Lambda, Let, Role, StructOpKind, Term, TermKind,
    Var,
};
use crate::stack::grow;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;
use std::sync::Arc;

pub struct Node {
    pub term: Arc<Term>,
    pub op: Op,
}

pub enum Op {
    Quote(Value),
    Get(Variable),
    Close(Rc<Code>),
    /// A procedure of a struct that a body defines, and the struct's home.
    Local(Rc<Shape>, StructOpKind, Variable),
    /// The operator, then the operands.
    App(Box<[Rc<Node>]>),
    If(Rc<Node>, Rc<Node>, Rc<Node>),
    /// What becomes of the first term's result before the second runs.
    Bind(Binding, Rc<Node>, Rc<Node>),
    Declare(usize, Rc<Node>),
    Set(Variable, Rc<Node>),
    Invalid,
}

pub enum Binding {
    One(Storage),
    Several(Box<[Storage]>),
    Define(Variable),
    Discard,
    Print,
}

#[derive(Clone, Copy)]
pub struct Variable {
    pub place: Place,
    pub storage: Storage,
}

#[derive(Clone, Copy)]
pub enum Place {
    Slot(usize),
    Captured(usize),
}

/// Whether a place holds the value itself or a cell for it, and why.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Direct,
    Declared,
    Assigned,
}

/// A `lambda` or a `case-lambda`.
pub struct Code {
    pub term: Arc<Term>,
    /// Each clause takes their arguments before its own.
    pub keywords: Vec<Keyword>,
    pub clauses: Vec<Clause>,
    /// Where the enclosing activation keeps each captured variable.
    pub captures: Vec<Place>,
    pub variables: FxHashMap<Var, Variable>,
    /// The variable whose definition this is.
    pub defines: Option<Var>,
}

pub struct Clause {
    pub params: Vec<Storage>,
    pub rest: Option<Storage>,
    pub body: Rc<Node>,
}

impl Drop for Node {
    fn drop(&mut self) {
        grow(|| self.op = Op::Invalid);
    }
}

impl Clause {
    pub fn takes(&self, count: usize) -> bool {
        count == self.params.len() || (count > self.params.len() && self.rest.is_some())
    }
}

impl Code {
    /// The code of a procedure from `params` to `body`.
    pub fn of<'v>(
        params: impl Iterator<Item = &'v Var>,
        body: &Arc<Term>,
        definitions: &Definitions,
    ) -> Self {
        let mut compiler = Compiler {
            shapes: Shapes::new(definitions),
            assigned: assigned_in(body),
            undefined: FxHashSet::default(),
            strings: FxHashMap::default(),
            enclosing: Vec::new(),
            scope: Scope::default(),
        };
        let clauses = vec![compiler.clause(params, None, body)];
        compiler.scope.into_code(body, clauses, None)
    }

    /// The name that Racket infers.
    pub fn name(&self) -> Option<&str> {
        lambdas(&self.term).next()?.name.as_deref()
    }
}

/// The clauses of a `lambda` or a `case-lambda`.
pub fn lambdas(term: &Arc<Term>) -> impl Iterator<Item = &Lambda> {
    let term = match &term.kind {
        TermKind::KeywordLambda(_, procedure) => procedure.bare(),
        _ => term,
    };
    let clauses = match &term.kind {
        TermKind::CaseLambda(clauses) => clauses,
        _ => std::slice::from_ref(term),
    };
    clauses
        .iter()
        .filter_map(|clause| match &clause.bare().kind {
            TermKind::Lambda(lambda) => Some(lambda),
            _ => None,
        })
}

fn keyword_params(term: &Term) -> &[KeywordParam] {
    match &term.kind {
        TermKind::KeywordLambda(params, _) => params,
        _ => &[],
    }
}

fn assigned_in(term: &Term) -> FxHashSet<Var> {
    let mut assigned = FxHashSet::default();
    let mut pending = vec![term];
    while let Some(term) = pending.pop() {
        if let TermKind::Set(var, _) = &term.kind {
            assigned.insert(var.clone());
        }
        pending.extend(term.children().into_iter().map(|child| &**child));
    }
    assigned
}

#[derive(Default)]
struct Scope {
    variables: FxHashMap<Var, Variable>,
    captures: Vec<Place>,
}

impl Scope {
    fn capture(&mut self, var: &Var, outer: Variable) -> Variable {
        let inner = Variable {
            place: Place::Captured(self.captures.len()),
            ..outer
        };
        self.captures.push(outer.place);
        self.variables.insert(var.clone(), inner);
        inner
    }

    fn into_code(self, term: &Arc<Term>, clauses: Vec<Clause>, defines: Option<&Var>) -> Code {
        let Self {
            variables,
            captures,
        } = self;
        Code {
            term: term.clone(),
            keywords: keyword_params(term)
                .iter()
                .map(|it| it.keyword.clone())
                .collect(),
            clauses,
            captures,
            variables,
            defines: defines.cloned(),
        }
    }
}

struct Compiler<'d> {
    shapes: Shapes<'d>,
    assigned: FxHashSet<Var>,
    /// Declared variables whose definitions are still to come.
    undefined: FxHashSet<Var>,
    /// Racket's reader interns string literals.
    strings: FxHashMap<Arc<str>, Value>,
    enclosing: Vec<Scope>,
    scope: Scope,
}

impl Compiler<'_> {
    fn bind(&mut self, var: &Var, slot: usize) -> Storage {
        let storage = if self.assigned.contains(var) {
            Storage::Assigned
        } else if self.undefined.contains(var) {
            Storage::Declared
        } else {
            Storage::Direct
        };
        self.scope.variables.insert(
            var.clone(),
            Variable {
                place: Place::Slot(slot),
                storage,
            },
        );
        storage
    }

    fn bind_all<'v>(
        &mut self,
        vars: impl Iterator<Item = &'v Var>,
        first_slot: usize,
    ) -> Vec<Storage> {
        vars.zip(first_slot..)
            .map(|(var, slot)| self.bind(var, slot))
            .collect()
    }

    fn resolve(&mut self, var: &Var) -> Option<Variable> {
        if let Some(variable) = self.scope.variables.get(var) {
            return Some(*variable);
        }
        let home = self
            .enclosing
            .iter()
            .rposition(|scope| scope.variables.contains_key(var))?;
        let mut inward = self
            .enclosing
            .iter_mut()
            .skip(home)
            .chain([&mut self.scope]);
        let found = *inward.next()?.variables.get(var)?;
        Some(inward.fold(found, |outer, scope| scope.capture(var, outer)))
    }

    fn clause<'v>(
        &mut self,
        params: impl Iterator<Item = &'v Var>,
        rest: Option<&Var>,
        body: &Arc<Term>,
    ) -> Clause {
        let params = self.bind_all(params, 1);
        let rest = rest.map(|var| self.bind(var, 1 + params.len()));
        let body = self.node(body, 1 + params.len() + usize::from(rest.is_some()));
        Clause { params, rest, body }
    }

    fn procedure(&mut self, term: &Arc<Term>, defines: Option<&Var>) -> Op {
        self.enclosing.push(std::mem::take(&mut self.scope));
        // A recursive procedure finds itself in its activation, so a loop makes no cycle.
        if let Some(var) = defines {
            self.bind(var, 0);
        }
        let clause = |Lambda {
                          params, rest, body, ..
                      }: &Lambda| {
            self.clause(
                (keyword_params(term).iter().map(|it| &it.binder))
                    .chain(params)
                    .map(|param| &param.var),
                rest.as_ref().map(|rest| &rest.var),
                body,
            )
        };
        let clauses = lambdas(term).map(clause).collect();
        let scope = std::mem::replace(&mut self.scope, self.enclosing.pop().unwrap_or_default());
        Op::Close(Rc::new(scope.into_code(term, clauses, defines)))
    }

    /// Compiles a term that starts with `height` slots in use.
    fn node(&mut self, term: &Arc<Term>, height: usize) -> Rc<Node> {
        let term = term.bare();
        Rc::new(Node {
            op: grow(|| self.op(term, height)).unwrap_or(Op::Invalid),
            term: term.clone(),
        })
    }

    fn op(&mut self, term: &Arc<Term>, height: usize) -> Option<Op> {
        Some(match &term.kind {
            TermKind::Constant(Constant::String(text)) => Op::Quote(
                self.strings
                    .entry(text.clone())
                    .or_insert_with(|| Value::from(&**text))
                    .clone(),
            ),
            TermKind::Constant(constant) => Op::Quote(constant.into()),
            TermKind::Primitive(primitive) => Op::Quote((*primitive).into()),
            TermKind::StructOp(op) if let Some(home) = op.nominal.homes().last() => {
                Op::Local(self.shapes.of(&op.nominal)?, op.kind, self.resolve(home)?)
            }
            TermKind::StructOp(op) => {
                Op::Quote(Procedure::Struct(self.shapes.of(&op.nominal)?, op.kind).into())
            }
            TermKind::Test(ty) => Op::Quote(Procedure::Test(ty.clone()).into()),
            TermKind::Var(var) => Op::Get(self.resolve(var)?),
            TermKind::Lambda(_) | TermKind::CaseLambda(_) | TermKind::KeywordLambda(..) => {
                self.procedure(term, None)
            }
            TermKind::App(operator, args)
                if let TermKind::KeywordCall(function, shape) = &operator.kind =>
            {
                let op = Op::Quote(Procedure::WithKeywords(shape.clone()).into());
                let parts = std::iter::once(function).chain(args).zip(height + 1..);
                let parts = parts.map(|(part, height)| self.node(part, height));
                Op::App(
                    std::iter::once(Rc::new(Node {
                        op,
                        term: operator.clone(),
                    }))
                    .chain(parts)
                    .collect(),
                )
            }
            TermKind::App(..) => Op::App(
                term.children()
                    .into_iter()
                    .zip(height..)
                    .map(|(part, height)| self.node(part, height))
                    .collect(),
            ),
            TermKind::If(test, then, otherwise) => Op::If(
                self.node(test, height),
                self.node(then, height),
                self.node(otherwise, height),
            ),
            TermKind::Let(binding) => self.binding(binding, height)?,
            TermKind::LetValues(binders, init, body) => {
                let init = self.node(init, height);
                let storage = self.bind_all(binders.iter().map(|binder| &binder.var), height);
                Op::Bind(
                    Binding::Several(storage.into()),
                    init,
                    self.node(body, height + binders.len()),
                )
            }
            TermKind::Declare(binders, body) => {
                let vars = binders.iter().map(|binder| &binder.var);
                self.undefined.extend(vars.clone().cloned());
                self.bind_all(vars, height);
                Op::Declare(binders.len(), self.node(body, height + binders.len()))
            }
            TermKind::Set(var, value) => Op::Set(self.resolve(var)?, self.node(value, height)),
            TermKind::Ann(..)
            | TermKind::Inst(..)
            | TermKind::TypeAbs(..)
            | TermKind::KeywordCall(..)
            | TermKind::Invalid => {
                return None;
            }
        })
    }

    fn binding(
        &mut self,
        Let {
            binder,
            init,
            body,
            role,
        }: &Let,
        height: usize,
    ) -> Option<Op> {
        let (var, term) = (&binder.var, init.bare());
        let declared = self.undefined.remove(var);
        let names_procedure = (declared || *role == Role::Definition)
            && term.kind.is_procedure()
            && !self.assigned.contains(var);
        let init = if names_procedure {
            Rc::new(Node {
                op: self.procedure(term, Some(var)),
                term: term.clone(),
            })
        } else {
            self.node(term, height)
        };
        let (binding, height) = match role {
            _ if declared => (Binding::Define(self.resolve(var)?), height),
            Role::Statement => (Binding::Discard, height),
            Role::Printed => (Binding::Print, height),
            Role::Local | Role::Definition => (Binding::One(self.bind(var, height)), height + 1),
        };
        Some(Op::Bind(binding, init, self.node(body, height)))
    }
}
