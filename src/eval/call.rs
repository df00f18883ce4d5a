//! The rules for applications.

use super::code::{Clause, Storage};
use super::keywords::{Given, slots};
use super::machine::{Control, Machine, Suspended, Transition, Waiting};
use super::meter::{self, Charge};
use super::primitives::{Behaviour, Row, access};
use super::procedure::Procedure;
use super::task::Task;
use super::{Fault, Value, heap};
use crate::syntax::diagnostic::Span;
use std::task::{Context, Poll, Waker};

impl Machine<'_> {
    /// Applies the procedure that lies under `count` arguments on the stack.
    pub(super) fn call(&mut self, count: usize, span: Span) -> Transition {
        self.call_given(count, Given::new(), span)
    }

    /// The same, with keyword arguments too.
    pub(super) fn call_given(&mut self, mut count: usize, given: Given, span: Span) -> Transition {
        let start = self.stack.len() - count;
        let callee = &self.stack[start - 1];
        let Value::Procedure(procedure) = callee else {
            return Err(Fault::NotAProcedure(callee.clone()).at("application", span));
        };
        let procedure = procedure.clone();
        let blame = |fault: Fault| {
            fault.at(
                &procedure.name().unwrap_or_else(|| "#<procedure>".into()),
                span,
            )
        };
        let positional = count;
        let mismatch = || {
            blame(Fault::Arity {
                procedure: procedure.clone(),
                given: positional,
            })
        };
        let taken = match &*procedure {
            Procedure::Closure(code, _) => &code.keywords[..],
            _ => &[],
        };
        if !(taken.is_empty() && given.is_empty()) {
            self.stack
                .splice(start..start, slots(taken, given).map_err(blame)?);
            count += taken.len();
        }
        match &*procedure {
            Procedure::Closure(code, _) => {
                let mut fitting = code.clauses.iter().filter(|clause| clause.takes(count));
                let clause = fitting.next().ok_or_else(mismatch)?;
                // Racket may pass over a clause whose rest list would be empty.
                if clause.rest.is_some() && clause.params.len() == count && fitting.next().is_some()
                {
                    self.world.mark_unpredictable();
                }
                self.enter(clause, count);
                Ok(Some("E-Beta"))
            }
            _ if !procedure.takes(count) => Err(mismatch()),
            Procedure::Primitive(_, row) => self.primitive(row, start, span),
            Procedure::Partial(row, bound) => {
                self.stack
                    .splice(start..start, bound.values.iter().cloned());
                self.primitive(row, start, span)
            }
            Procedure::Struct(shape, kind) => {
                let value = shape
                    .operate(*kind, &self.stack[start..], &self.world)
                    .map_err(blame)?;
                self.answer(value, Some("E-StructOp"))
            }
            Procedure::WithKeywords(shape) => self.call_with_keywords(shape, span),
            Procedure::Test(ty) => {
                let holds = self.stack[start].has_flat_type(ty, self.definitions);
                self.answer(holds.into(), Some("E-Test"))
            }
        }
    }

    /// The height of the part of the stack that the frames still need.
    fn floor(&self) -> usize {
        self.frames.last().map_or(0, |frame| frame.height)
    }

    /// Makes the procedure and its `count` arguments an activation. It replaces
    /// all that no frame needs, so a tail call takes no space.
    pub(super) fn enter(&mut self, clause: &Clause, count: usize) {
        self.base = self.floor();
        self.stack.drain(self.base..self.stack.len() - count - 1);
        if clause.rest.is_some() {
            let rest = Value::list_of(self.stack.drain(self.base + 1 + clause.params.len()..));
            self.stack.push(rest);
        }
        for (slot, storage) in self.stack[self.base + 1..]
            .iter_mut()
            .zip(clause.params.iter().chain(&clause.rest))
        {
            if *storage != Storage::Direct {
                *slot = storage.hold(std::mem::take(slot));
            }
        }
        self.control = Control::Evaluate(clause.body.clone());
    }

    /// E-PrimOp, on the stack's values from `start` on.
    fn primitive(&mut self, row: &'static Row, start: usize, span: Span) -> Transition {
        let args = &self.stack[start..];
        if row.consults_unicode && args.iter().any(Value::has_unsettled_characters) {
            self.world.mark_unpredictable();
        }
        let answer = match row.behaviour {
            Behaviour::Predicate(atoms) => Ok(atoms.contains(args[0].atom()).into()),
            Behaviour::Unsupported => Err(Fault::unsupported(row.name)),
            Behaviour::Accessor => access(row.name, &args[0]),
            Behaviour::Unary(run) => run(&args[0]),
            Behaviour::Binary(run) => run(&args[0], &args[1]),
            Behaviour::General(run) => run(args, &self.world),
            Behaviour::Higher(begin) => {
                let args = self.stack.split_off(start);
                self.stack.truncate(self.floor());
                let pending = begin(Task {
                    args,
                    world: self.world.clone(),
                    mailbox: self.mailbox.clone(),
                });
                let _charge = Charge::new(size_of::<Suspended>() + size_of_val(&*pending));
                return self.resume(
                    Box::new(Suspended {
                        name: row.name,
                        span,
                        pending,
                        guards: false,
                        _charge,
                    }),
                    "E-PrimOp",
                );
            }
        };
        let value = answer.map_err(|fault| fault.at(row.name, span))?;
        meter::work(heap::digit_bytes(&value));
        self.answer(value, Some("E-PrimOp"))
    }

    /// Runs a primitive up to its next call or its end.
    pub(super) fn resume(
        &mut self,
        mut suspended: Box<Suspended>,
        rule: &'static str,
    ) -> Transition {
        let span = suspended.span;
        match suspended
            .pending
            .as_mut()
            .poll(&mut Context::from_waker(Waker::noop()))
        {
            Poll::Ready(Err(fault)) => return Err(fault.at(suspended.name, span)),
            Poll::Ready(Ok(value)) => self.control = Control::Return(value),
            Poll::Pending => {
                suspended.guards = self.mailbox.guards.take();
                self.wait(Waiting::Primitive(suspended));
            }
        }
        let mut request = self.mailbox.request.borrow_mut();
        if let Some(count) = request.len().checked_sub(1) {
            self.stack.append(&mut request);
            self.control = Control::Call(count, span);
        }
        Ok(Some(rule))
    }
}
