//! The step relation, as a machine whose frames are the evaluation context.
//!
//! One step is one reduction of the paper. Finding the redex is free, and so is
//! looking up a variable, which the paper has already substituted.

use super::code::{Binding, Code, Node, Op, Place, Storage, Variable};
use super::heap::Store;
use super::meter::Charge;
use super::procedure::Procedure;
use super::task::{Mailbox, Pending};
use super::unwind::Stop;
use super::{Fault, Limit, Limits, Outcome, Value, World};
use crate::calculus::{Definitions, Term, TermKind, Var};
use crate::syntax::diagnostic::Span;
use std::rc::Rc;
use std::sync::Arc;

pub struct Machine<'d> {
    pub(super) definitions: &'d Definitions,
    pub(super) world: Rc<World>,
    pub(super) mailbox: Rc<Mailbox>,
    pub(super) control: Control,
    /// The slots of every activation.
    pub(super) stack: Vec<Value>,
    /// Where the running activation's slots start.
    pub(super) base: usize,
    pub(super) frames: Vec<Frame>,
}

pub(super) enum Control {
    Evaluate(Rc<Node>),
    Return(Value),
    /// Apply the procedure that lies under this many arguments on the stack.
    Call(usize, Span),
}

/// An evaluation context's innermost layer, and the stack as it left it.
pub(super) struct Frame {
    pub waiting: Waiting,
    pub base: usize,
    pub height: usize,
}

pub(super) enum Waiting {
    /// A term, for its subterm at this index.
    Term(Rc<Node>, usize),
    Primitive(Box<Suspended>),
}

pub(super) struct Suspended {
    pub name: &'static str,
    pub span: Span,
    pub pending: Pending,
    /// Whether an exception or an escape from the call that it awaits resumes it.
    pub guards: bool,
    pub _charge: Charge,
}

pub enum Progress {
    /// A step by the rule of this name.
    Stepped(&'static str),
    Finished(Outcome<Value>),
}

/// The rule of the step just taken, if the machine did more than look for a redex.
pub(super) type Transition = Result<Option<&'static str>, Box<Stop>>;

impl<'d> Machine<'d> {
    /// The limits bound all that this machine ever does.
    pub fn new(definitions: &'d Definitions, limits: Limits) -> Self {
        Self {
            definitions,
            world: Rc::new(World::new(limits)),
            mailbox: Rc::default(),
            control: Control::Return(Value::Void),
            stack: Vec::new(),
            base: 0,
            frames: Vec::new(),
        }
    }

    /// Starts on `term`, with `environment` substituted for its free variables.
    pub fn load(&mut self, term: &Arc<Term>, environment: &[(Var, Value)]) {
        let code = Rc::new(Code::of(
            environment.iter().map(|(var, _)| var),
            term,
            self.definitions,
        ));
        let values = environment.iter().map(|(_, value)| value.clone());
        self.reset(
            Procedure::Closure(code.clone(), Vec::new().into()).into(),
            values,
        );
        if let Some(clause) = code.clauses.first() {
            self.enter(clause, environment.len());
        }
    }

    fn reset(&mut self, procedure: Value, args: impl Iterator<Item = Value>) {
        self.frames.clear();
        self.stack.clear();
        self.stack.push(procedure);
        self.stack.extend(args);
    }

    pub(super) fn finish(&mut self) -> Outcome<Value> {
        loop {
            if let Progress::Finished(outcome) = self.step() {
                return outcome;
            }
        }
    }

    pub fn step(&mut self) -> Progress {
        loop {
            let mut transition =
                match std::mem::replace(&mut self.control, Control::Return(Value::Void)) {
                    Control::Evaluate(node) => self.descend(node),
                    Control::Return(value) => self.ascend(value),
                    Control::Call(count, span) => self.call(count, span),
                };
            loop {
                match transition {
                    Ok(None) => break,
                    Ok(Some(rule)) => return self.pay_for(rule),
                    Err(stop) => match *stop {
                        Stop::End(outcome) => return Progress::Finished(outcome),
                        Stop::Unwind(unwind) => transition = self.unwind(unwind),
                    },
                }
            }
        }
    }

    fn pay_for(&self, rule: &'static str) -> Progress {
        self.world.count_step();
        let context = size_of_val(self.stack.as_slice()) + size_of_val(self.frames.as_slice());
        match self.world.passed_limit(context) {
            Some(limit) => Progress::Finished(Outcome::OutOfFuel(limit)),
            None if self.frames.len() > self.world.limits.depth => {
                Progress::Finished(Outcome::OutOfFuel(Limit::Depth))
            }
            None => Progress::Stepped(rule),
        }
    }

    pub(super) fn wait(&mut self, waiting: Waiting) {
        self.frames.push(Frame {
            waiting,
            base: self.base,
            height: self.stack.len(),
        });
    }

    fn evaluate_part(&mut self, whole: &Rc<Node>, index: usize, part: &Rc<Node>) -> Transition {
        self.wait(Waiting::Term(whole.clone(), index));
        self.control = Control::Evaluate(part.clone());
        Ok(None)
    }

    fn reduce_to(&mut self, node: &Rc<Node>, rule: &'static str) -> Transition {
        self.control = Control::Evaluate(node.clone());
        Ok(Some(rule))
    }

    pub(super) fn answer(&mut self, value: Value, rule: Option<&'static str>) -> Transition {
        self.control = Control::Return(value);
        Ok(rule)
    }

    /// Looks for the redex in a term.
    fn descend(&mut self, node: Rc<Node>) -> Transition {
        match &node.op {
            Op::Quote(value) => self.answer(value.clone(), None),
            Op::Get(variable) => {
                let value = self
                    .read(*variable)
                    .ok_or_else(|| too_early(&node, "undefined;\n cannot use"))?;
                self.answer(
                    value,
                    (variable.storage == Storage::Assigned).then_some("E-Deref"),
                )
            }
            Op::Close(code) => {
                let captured: Vec<_> = code
                    .captures
                    .iter()
                    .map(|place| self.at(*place).clone())
                    .collect();
                self.answer(
                    Procedure::Closure(code.clone(), captured.into()).into(),
                    None,
                )
            }
            Op::Local(shape, kind, home) => {
                let own = shape.of_run(self.read(*home));
                self.answer(Procedure::Struct(own, *kind).into(), None)
            }
            Op::App(parts) => self.operands(&node, parts, 0),
            Op::If(first, ..) | Op::Bind(_, first, _) | Op::Set(_, first) => {
                self.evaluate_part(&node, 0, first)
            }
            Op::Declare(count, body) => {
                self.stack
                    .extend((0..*count).map(|_| Value::Box(Store::mutable(Vec::new()))));
                self.reduce_to(body, "E-Declare")
            }
            Op::Invalid => Err(Fault::Invalid.at("", node.term.span)),
        }
    }

    /// Evaluates the parts of an application from `first` on, left to right.
    fn operands(&mut self, node: &Rc<Node>, parts: &[Rc<Node>], first: usize) -> Transition {
        for (index, part) in parts.iter().enumerate().skip(first) {
            let ready = match &part.op {
                Op::Quote(value) => Some(value.clone()),
                Op::Get(variable) if variable.storage != Storage::Assigned => self.read(*variable),
                _ => None,
            };
            let Some(value) = ready else {
                return self.evaluate_part(node, index, part);
            };
            self.stack.push(value);
        }
        self.call(parts.len() - 1, node.term.span)
    }

    /// Plugs a value into the innermost frame.
    fn ascend(&mut self, value: Value) -> Transition {
        let Some(Frame {
            waiting,
            base,
            height,
        }) = self.frames.pop()
        else {
            return Err(Box::new(Stop::End(Outcome::Value(value))));
        };
        self.base = base;
        self.stack.truncate(height);
        let (node, index) = match waiting {
            Waiting::Term(node, index) => (node, index),
            Waiting::Primitive(suspended) => {
                self.mailbox.reply.set(Some(Ok(value)));
                return self.resume(suspended, "E-Resume");
            }
        };
        let span = node.term.span;
        let single = |value: Value| value.single().map_err(|fault| fault.at("", span));
        match &node.op {
            Op::App(parts) => {
                self.stack.push(single(value)?);
                self.operands(&node, parts, index + 1)
            }
            Op::If(_, then, otherwise) => match single(value)? {
                Value::Boolean(false) => self.reduce_to(otherwise, "E-IfFalse"),
                _ => self.reduce_to(then, "E-IfTrue"),
            },
            Op::Bind(binding, _, body) => {
                let rule = self
                    .bind(binding, value)
                    .map_err(|fault| fault.at("", span))?;
                self.reduce_to(body, rule)
            }
            Op::Set(variable, _) => {
                let value = single(value)?;
                self.read(*variable)
                    .ok_or_else(|| too_early(&node, "assignment disallowed;\n cannot assign"))?;
                self.write(*variable, value);
                self.answer(Value::Void, Some("E-Set"))
            }
            _ => Err(Fault::Invalid.at("", span)),
        }
    }

    fn bind(&mut self, binding: &Binding, value: Value) -> Result<&'static str, Fault> {
        Ok(match binding {
            Binding::One(storage) => {
                self.stack.push(storage.hold(value.single()?));
                "E-Let"
            }
            Binding::Several(storage) => {
                if value.results().len() != storage.len() {
                    return Err(Fault::ResultArity {
                        expected: storage.len(),
                        given: value,
                    });
                }
                self.stack.extend(
                    storage
                        .iter()
                        .zip(value.results())
                        .map(|(storage, value)| storage.hold(value.clone())),
                );
                "E-LetValues"
            }
            Binding::Define(variable) => {
                self.write(*variable, value.single()?);
                "E-Define"
            }
            Binding::Discard => "E-Begin",
            Binding::Print => {
                self.world.print_results(&value)?;
                "E-Print"
            }
        })
    }

    fn at(&self, place: Place) -> &Value {
        match (place, &self.stack[self.base]) {
            (Place::Slot(slot), _) => &self.stack[self.base + slot],
            (Place::Captured(index), Value::Procedure(running)) => &running.captured()[index],
            (Place::Captured(_), other) => other,
        }
    }

    /// The variable's value, if it has one yet.
    fn read(&self, variable: Variable) -> Option<Value> {
        match self.at(variable.place) {
            Value::Box(cell) if variable.storage != Storage::Direct => cell.get(0),
            value => Some(value.clone()),
        }
    }

    fn write(&self, variable: Variable, value: Value) {
        if let Value::Box(cell) = self.at(variable.place) {
            self.world.write(cell, 0, value);
        }
    }
}

/// What the logical relations, and other properties, ask of the semantics.
#[cfg(test)]
impl Machine<'_> {
    /// The steps taken so far.
    pub fn steps(&self) -> u64 {
        self.world.steps()
    }

    pub fn evaluate(&mut self, term: &Arc<Term>, environment: &[(Var, Value)]) -> Outcome<Value> {
        self.load(term, environment);
        self.finish()
    }

    /// Starts on the application of `procedure` to `args`.
    pub fn load_call(&mut self, procedure: &Value, args: &[Value]) {
        self.reset(procedure.clone(), args.iter().cloned());
        self.control = Control::Call(args.len(), Span::default());
    }

    pub fn apply(&mut self, procedure: &Value, args: &[Value]) -> Outcome<Value> {
        self.load_call(procedure, args);
        self.finish()
    }

    /// Frees the cycles that its runs made. Their values are of no use afterwards.
    pub fn release(&self) {
        self.world.release();
    }
}

impl Storage {
    /// What a place of this kind holds for a variable with `value`.
    pub(super) fn hold(self, value: Value) -> Value {
        match self {
            Self::Direct => value,
            Self::Declared | Self::Assigned => Value::box_of(value),
        }
    }
}

fn too_early(node: &Node, complaint: &str) -> Box<Stop> {
    let name = match &node.term.kind {
        TermKind::Var(var) | TermKind::Set(var, _) => var.name(),
        _ => "",
    };
    Fault::raised(format!("{complaint} before initialization")).at(name, node.term.span)
}
