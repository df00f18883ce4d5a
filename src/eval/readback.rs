//! The machine's state as the term that it stands for, for traces.
//!
//! Only the module's current form is shown. Variables give way to their values,
//! but a defined procedure and a variable that can change keep their names.

use super::Value;
use super::code::{Code, Op, Place, Storage, lambdas};
use super::machine::{Control, Frame, Machine, Waiting};
use super::procedure::Procedure;
use super::structure::Shapes;
use crate::calculus::{Binder, CallShape, Definitions, Lambda, Let, Role, Term, TermKind, Var};
use crate::stack::grow;
use rustc_hash::FxHashSet;
use std::sync::Arc;

/// How many terms and values one line shows, and how many frames around them.
const MAX_NODES: usize = 1_000;
const MAX_FRAMES: usize = 50;
const ELLIPSIS: &str = "…";

/// What a term's variables stand for.
#[derive(Clone, Copy)]
struct Environment<'m> {
    code: &'m Code,
    captured: &'m [Value],
    slots: &'m [Value],
}

struct Writer<'d> {
    definitions: &'d Definitions,
    nodes: usize,
    /// Variables whose binders are part of the text.
    bound: FxHashSet<Var>,
}

impl Machine<'_> {
    pub fn read_back(&self) -> String {
        let mut writer = Writer {
            definitions: self.definitions,
            nodes: 0,
            bound: FxHashSet::default(),
        };
        let mut text = match &self.control {
            Control::Evaluate(node) => {
                let environment = self.environment(self.base, self.stack.len());
                writer.form(
                    current_form(&node.term, self.frames.is_empty()),
                    None,
                    environment,
                    self.frames.is_empty(),
                )
            }
            Control::Return(value) => writer.value(value),
            Control::Call(count, _) => list(
                self.stack[self.stack.len() - count - 1..]
                    .iter()
                    .map(|value| writer.value(value)),
            ),
        };
        for (depth, frame) in self.frames.iter().enumerate().rev().take(MAX_FRAMES) {
            text = self.plug(&mut writer, frame, text, depth == 0);
        }
        if self.frames.len() > MAX_FRAMES {
            format!("{ELLIPSIS} {text} {ELLIPSIS}")
        } else {
            text
        }
    }

    fn environment(&self, base: usize, height: usize) -> Option<Environment<'_>> {
        let slots = self.stack.get(base..height)?;
        match &**slots.first()?.procedure().ok()? {
            Procedure::Closure(code, captured) => Some(Environment {
                code,
                captured: &captured.values,
                slots,
            }),
            _ => None,
        }
    }

    fn plug(&self, writer: &mut Writer, frame: &Frame, hole: String, is_outermost: bool) -> String {
        let (node, index) = match &frame.waiting {
            Waiting::Term(node, index) => (node, *index),
            Waiting::Primitive(suspended) => {
                return format!("({} {ELLIPSIS} {hole} {ELLIPSIS})", suspended.name);
            }
        };
        let environment = self.environment(frame.base, frame.height);
        let Op::App(parts) = &node.op else {
            return writer.form(&node.term, Some(hole), environment, is_outermost);
        };
        let mut items: Vec<_> = self.stack[frame.height - index..frame.height]
            .iter()
            .map(|value| writer.value(value))
            .collect();
        items.push(hole);
        items.extend(
            parts
                .iter()
                .skip(index + 1)
                .map(|part| writer.term(&part.term, environment)),
        );
        list(items)
    }
}

/// Skips the module's declarations, which its source does not spell.
fn current_form(term: &Arc<Term>, is_outermost: bool) -> &Arc<Term> {
    let mut inner = term.bare();
    while let TermKind::Declare(_, body) = &inner.kind {
        inner = body.bare();
    }
    if is_outermost
        && matches!(
            inner.kind,
            TermKind::Let(Let {
                role: Role::Definition | Role::Printed,
                ..
            })
        )
    {
        inner
    } else {
        term
    }
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("({})", items.into_iter().collect::<Vec<_>>().join(" "))
}

/// The operator that calls a procedure in this shape.
fn with_keywords(shape: &CallShape) -> String {
    let each = shape.iter().map(|it| {
        it.as_ref()
            .map_or("_".to_owned(), |name| format!("#:{name}"))
    });
    list(["with-keywords".to_owned()].into_iter().chain(each))
}

fn name(var: &Var) -> String {
    let mut text = String::new();
    crate::syntax::reader::write_symbol(&mut text, var.name())
        .map(|()| text)
        .unwrap_or_default()
}

impl Writer<'_> {
    fn is_spent(&mut self) -> bool {
        self.nodes += 1;
        self.nodes > MAX_NODES
    }

    fn value(&mut self, value: &Value) -> String {
        if self.is_spent() {
            return ELLIPSIS.to_owned();
        }
        match value {
            Value::Void => "(void)".to_owned(),
            Value::Procedure(procedure) => match &**procedure {
                Procedure::Closure(code, captured) => {
                    code.defines.as_ref().map(name).unwrap_or_else(|| {
                        self.term(
                            &code.term,
                            Some(Environment {
                                code,
                                captured: &captured.values,
                                slots: &[],
                            }),
                        )
                    })
                }
                Procedure::Primitive(..) | Procedure::Struct(..) => {
                    procedure.name().unwrap_or_default()
                }
                Procedure::WithKeywords(shape) => with_keywords(shape),
                Procedure::Test(ty) => format!("(make-predicate {ty})"),
                Procedure::Partial(..) => value.brief(),
            },
            _ => value.brief(),
        }
    }

    fn variable(&mut self, var: &Var, environment: Option<Environment>) -> Option<String> {
        let Environment {
            code,
            captured,
            slots,
        } = environment.filter(|_| !self.bound.contains(var))?;
        let variable = code
            .variables
            .get(var)
            .filter(|variable| variable.storage == Storage::Direct)?;
        let value = match variable.place {
            Place::Slot(slot) => slots.get(slot),
            Place::Captured(index) => captured.get(index),
        }?;
        let outer = std::mem::take(&mut self.bound);
        let text = self.value(value);
        self.bound = outer;
        Some(text)
    }

    fn term(&mut self, term: &Arc<Term>, environment: Option<Environment>) -> String {
        if self.is_spent() {
            return ELLIPSIS.to_owned();
        }
        grow(|| self.form(term, None, environment, false))
    }

    /// The term, with `hole` in place of its first subterm.
    fn form(
        &mut self,
        term: &Arc<Term>,
        hole: Option<String>,
        environment: Option<Environment>,
        is_outermost: bool,
    ) -> String {
        let term = term.bare();
        let mut first = |part| hole.clone().unwrap_or_else(|| self.term(part, environment));
        match &term.kind {
            TermKind::Constant(constant) => self.value(&constant.into()),
            TermKind::Primitive(primitive) => primitive.name.to_owned(),
            TermKind::Var(var) => self.variable(var, environment).unwrap_or_else(|| name(var)),
            TermKind::StructOp(op) => Shapes::new(self.definitions)
                .of(&op.nominal)
                .map(|shape| shape.op_name(op.kind))
                .unwrap_or_default(),
            TermKind::Test(ty) => format!("(make-predicate {ty})"),
            TermKind::Lambda(lambda) => format!("(λ {})", self.clause(lambda, environment)),
            TermKind::CaseLambda(_) => {
                let clauses =
                    lambdas(term).map(|lambda| format!("[{}]", self.clause(lambda, environment)));
                list(["case-lambda".to_owned()].into_iter().chain(clauses))
            }
            TermKind::KeywordLambda(params, procedure) => {
                let (names, body) =
                    self.under(params.iter().map(|it| &it.binder), procedure, environment);
                let each = params
                    .iter()
                    .zip(names)
                    .map(|(it, var)| format!("#:{} {var}", it.keyword.name));
                format!("(keyword-λ {} {body})", list(each))
            }
            TermKind::KeywordCall(function, shape) => format!(
                "{} {}",
                with_keywords(shape),
                self.term(function, environment)
            ),
            TermKind::App(..) => list(
                term.children()
                    .into_iter()
                    .map(|part| self.term(part, environment)),
            ),
            TermKind::If(test, then, otherwise) => {
                format!(
                    "(if {} {} {})",
                    first(test),
                    self.term(then, environment),
                    self.term(otherwise, environment)
                )
            }
            TermKind::Set(var, value) => format!("(set! {} {})", name(var), first(value)),
            TermKind::Let(Let {
                binder,
                init,
                body,
                role,
            }) => {
                let init = first(init);
                match role {
                    Role::Printed if is_outermost => init,
                    Role::Definition if is_outermost => {
                        format!("(define {} {init})", name(&binder.var))
                    }
                    Role::Statement | Role::Printed => {
                        format!("(begin {init} {})", self.term(body, environment))
                    }
                    Role::Local | Role::Definition => {
                        self.binding(binder, &init, body, environment)
                    }
                }
            }
            TermKind::LetValues(binders, init, body) => {
                let init = first(init);
                let (names, body) = self.under(binders, body, environment);
                format!("(let-values ([{} {init}]) {body})", list(names))
            }
            TermKind::Declare(binders, body) => {
                format!("(let () {})", self.under(binders, body, environment).1)
            }
            TermKind::Ann(..) | TermKind::Inst(..) | TermKind::TypeAbs(..) | TermKind::Invalid => {
                "#<invalid>".to_owned()
            }
        }
    }

    fn binding(
        &mut self,
        binder: &Binder,
        init: &str,
        body: &Arc<Term>,
        environment: Option<Environment>,
    ) -> String {
        let var = name(&binder.var);
        // Only a declaration binds a variable before its `Let`.
        if self.bound.contains(&binder.var) {
            return format!("(define {var} {init}) {}", self.term(body, environment));
        }
        let storage = environment
            .and_then(|environment| environment.code.variables.get(&binder.var))
            .map(|variable| variable.storage);
        let keyword = if storage == Some(Storage::Declared) {
            "letrec"
        } else {
            "let"
        };
        format!(
            "({keyword} ([{var} {init}]) {})",
            self.under([binder], body, environment).1
        )
    }

    fn clause(&mut self, lambda: &Lambda, environment: Option<Environment>) -> String {
        let (mut names, body) = self.under(
            lambda.params.iter().chain(&lambda.rest),
            &lambda.body,
            environment,
        );
        match (&lambda.rest, lambda.params.len()) {
            (Some(rest), 0) => return format!("{} {body}", name(&rest.var)),
            (Some(_), count) => names.insert(count, ".".to_owned()),
            (None, _) => {}
        }
        format!("{} {body}", list(names))
    }

    /// The binders' names, and the body in their scope.
    fn under<'b>(
        &mut self,
        binders: impl IntoIterator<Item = &'b Binder>,
        body: &Arc<Term>,
        environment: Option<Environment>,
    ) -> (Vec<String>, String) {
        let vars: Vec<_> = binders.into_iter().map(|binder| &binder.var).collect();
        self.bound.extend(vars.iter().copied().cloned());
        let body = self.term(body, environment);
        for var in &vars {
            self.bound.remove(var);
        }
        (vars.into_iter().map(name).collect(), body)
    }
}
