//! Why a redex gave no value, and how Racket words that.

use super::primitives::Arity;
use super::procedure::Procedure;
use super::unwind::{Cause, Stop, Unwind, uncaught_message};
use super::{Limit, Outcome, Raised, Redex, Stuck, Value};
use crate::syntax::diagnostic::Span;
use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

/// The machine adds the primitive's name and the place.
pub enum Fault {
    /// Raised: the message that follows the primitive's name.
    Raised(String),
    /// Raised: the whole message.
    Error(String),
    /// Raised: this value, by the program.
    Thrown(Value),
    /// An exception or an escape that is on its way out.
    Unwinding(Box<Unwind>),
    Limit(Limit),
    /// Stuck, like all that follow: no type of the primitive allows this argument.
    Mistyped {
        expected: Cow<'static, str>,
        given: Value,
    },
    NotAProcedure(Value),
    Arity {
        procedure: Rc<Procedure>,
        given: usize,
    },
    /// What is wrong with the keyword of this name.
    Keyword(&'static str, Arc<str>),
    ResultArity {
        expected: usize,
        given: Value,
    },
    Invalid,
}

impl Fault {
    pub fn raised(message: impl Into<String>) -> Self {
        Self::Raised(message.into())
    }

    /// The run stops here, with no claim about what Racket does next.
    pub fn unsupported(what: &'static str) -> Self {
        Self::Limit(Limit::Unsupported(what))
    }

    /// The effect of this fault in the procedure or variable `name`.
    pub(super) fn at(self, name: &str, span: Span) -> Box<Stop> {
        let stuck = |redex, value: &Value, message| {
            Stop::End(Outcome::Stuck(Stuck {
                redex,
                value: value.brief(),
                message,
                span,
            }))
        };
        let raised = |cause, message| {
            let uncaught = Raised { message, span };
            Stop::Unwind(Unwind { cause, uncaught })
        };
        Box::new(match self {
            Self::Raised(message) => raised(Cause::Failure, format!("{name}: {message}")),
            Self::Error(message) => raised(Cause::Failure, message),
            Self::Thrown(value) => raised(Cause::Thrown(value.clone()), uncaught_message(&value)),
            Self::Unwinding(unwind) => Stop::Unwind(*unwind),
            Self::Limit(limit) => Stop::End(Outcome::OutOfFuel(limit)),
            Self::Mistyped { expected, given } => stuck(
                Redex::Primitive(name.to_owned()),
                &given,
                format!("{name}: {}", violation(&expected, &given)),
            ),
            Self::NotAProcedure(given) => {
                let complaint =
                    "not a procedure;\n expected a procedure that can be applied to arguments";
                stuck(
                    Redex::NotAProcedure,
                    &given,
                    format!("{name}: {complaint}\n  given: {}", given.brief()),
                )
            }
            Self::Arity { procedure, given } => {
                let complaint = "arity mismatch;\n the expected number of arguments does not match the given number";
                let expected = procedure.arity().map(expected_line).unwrap_or_default();
                let message = format!("{name}: {complaint}{expected}\n  given: {given}");
                stuck(Redex::Arity, &Value::Procedure(procedure), message)
            }
            Self::Keyword(complaint, keyword) => {
                let message = format!(
                    "application: {complaint}\n  procedure: {name}\n  keyword: #:{keyword}"
                );
                stuck(Redex::Arity, &Value::Keyword(keyword), message)
            }
            Self::ResultArity { expected, given } => {
                let complaint = "result arity mismatch;\n expected number of values not received";
                let received = given.results().len();
                stuck(
                    Redex::ResultArity,
                    &given,
                    format!("{complaint}\n  expected: {expected}\n  received: {received}"),
                )
            }
            Self::Invalid => stuck(
                Redex::Invalid,
                &Value::Void,
                "reached a form that has an error".to_owned(),
            ),
        })
    }
}

fn expected_line(arity: Arity) -> String {
    match arity {
        Arity(least, usize::MAX) => format!("\n  expected: at least {least}"),
        Arity(least, most) if least == most => format!("\n  expected: {least}"),
        Arity(least, most) => format!("\n  expected: {least} to {most}"),
    }
}

pub fn violation(expected: &str, given: &Value) -> String {
    format!(
        "contract violation\n  expected: {expected}\n  given: {}",
        given.brief()
    )
}
