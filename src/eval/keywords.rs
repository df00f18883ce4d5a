//! Calls with keyword arguments.

use super::machine::{Machine, Transition};
use super::primitives::with_keywords;
use super::procedure::Procedure;
use super::{Fault, Value};
use crate::calculus::Keyword;
use crate::syntax::diagnostic::Span;
use std::sync::Arc;

pub(super) type Given = Vec<(Arc<str>, Value)>;

/// What each keyword's variable is bound to.
pub(super) fn slots(taken: &[Keyword], mut given: Given) -> Result<Vec<Value>, Fault> {
    let each = taken.iter().map(|Keyword { name, required }| {
        let position = given.iter().position(|(own, _)| own == name);
        match (position.map(|position| given.remove(position).1), required) {
            (Some(value), true) => Ok(value),
            (None, true) => Err(Fault::Keyword(
                "required keyword argument not supplied",
                name.clone(),
            )),
            (value, false) => Ok(Value::list_of(value)),
        }
    });
    let slots = each.collect::<Result<_, _>>()?;
    let complaint = match taken {
        [] => "procedure does not accept keyword arguments",
        _ => "procedure does not expect an argument with given keyword",
    };
    (given.pop()).map_or(Ok(slots), |(name, _)| Err(Fault::Keyword(complaint, name)))
}

impl Machine<'_> {
    /// The stack ends in the operator that stands for `shape`, the procedure, and its arguments.
    pub(super) fn call_with_keywords(
        &mut self,
        shape: &[Option<Arc<str>>],
        span: Span,
    ) -> Transition {
        let start = self.stack.len() - shape.len();
        let (mut given, mut positional) = (Given::new(), Vec::new());
        for (name, value) in shape.iter().zip(self.stack.drain(start..)) {
            match name {
                Some(name) => given.push((name.clone(), value)),
                None => positional.push(value),
            }
        }
        self.stack.remove(start - 2);
        if let Some(callee) = self.stack.last_mut()
            && let Ok(Procedure::Primitive(primitive, _)) = callee.procedure().map(|it| &**it)
            && let Some(specialised) = with_keywords(*primitive, &given)
        {
            given.clear();
            *callee = specialised;
        }
        let count = positional.len();
        self.stack.extend(positional);
        self.call_given(count, given, span)
    }
}
