//! Leaving a context early: by raising an exception, or by calling an escape continuation.
//!
//! Nothing catches a stuck redex. Racket's handlers would, but it is the witness of a type error.

use super::machine::{Machine, Transition, Waiting};
use super::object::Kind;
use super::structure::Shapes;
use super::{Answer, Fault, Outcome, Raised, Value, World};
use crate::calculus::{Definitions, StructOpKind, standard_structs};

/// Why the machine cannot go on in the present context.
pub enum Stop {
    End(Outcome<Value>),
    Unwind(Unwind),
}

pub struct Unwind {
    pub cause: Cause,
    /// The run's outcome, if nothing stops the unwinding.
    pub uncaught: Raised,
}

pub enum Cause {
    /// The program raised this value.
    Thrown(Value),
    /// A primitive failed.
    Failure,
    /// The values for the `call/ec` that made `tag`.
    Escape { tag: Value, results: Value },
}

impl Unwind {
    /// What a handler receives, unless this is an escape.
    pub fn exception(&self, world: &World) -> Option<Answer> {
        let message = &self.uncaught.message;
        match &self.cause {
            Cause::Thrown(value) => Some(Ok(value.clone())),
            Cause::Escape { .. } => None,
            Cause::Failure => {
                // Racket's wording, and at times its choice of struct, is its own.
                if message != "/: division by zero" {
                    world.mark_unpredictable();
                }
                let is_division =
                    message.contains("by zero") || message.contains("undefined for 0");
                let name = match is_division {
                    true => "exn:fail:contract:divide-by-zero",
                    false => "exn:fail:contract",
                };
                Some(exception(name, message, world))
            }
        }
    }
}

/// An instance of the standard struct `name`, which has the fields of `exn` alone.
pub fn exception(name: &str, message: &str, world: &World) -> Answer {
    let shape = standard_structs::named(name)
        .and_then(|nominal| Shapes::new(&Definitions::default()).of(nominal))
        .ok_or(Fault::Invalid)?;
    let fields = [message.into(), Kind::MarkSet.of(Vec::new())];
    shape.operate(StructOpKind::Construct, &fields, world)
}

/// What Racket prints for a value that nothing catches.
pub fn uncaught_message(value: &Value) -> String {
    let exn = standard_structs::named("exn").and_then(|exn| value.instance_of(exn));
    let message = exn.and_then(|exn| exn.fields.get(0)?.string().ok());
    message.unwrap_or_else(|| format!("uncaught exception: {value}"))
}

impl Machine<'_> {
    /// E-Unwind: drops the context up to the nearest primitive that guards its call.
    pub(super) fn unwind(&mut self, unwind: Unwind) -> Transition {
        while let Some(frame) = self.frames.pop() {
            if let Waiting::Primitive(suspended) = frame.waiting
                && suspended.guards
            {
                self.base = frame.base;
                self.stack.truncate(frame.height);
                self.mailbox.reply.set(Some(Err(Box::new(unwind))));
                return self.resume(suspended, "E-Unwind");
            }
        }
        Err(Box::new(Stop::End(Outcome::Raised(unwind.uncaught))))
    }
}
