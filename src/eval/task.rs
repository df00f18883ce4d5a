//! Primitives that call procedures. Each is a coroutine that hands its calls to
//! the machine, so a recursion through `map` or `sort` uses no native stack.

use super::primitives::Answer;
use super::unwind::Unwind;
use super::{Fault, Value, World};
use std::cell::{Cell, RefCell};
use std::pin::Pin;
use std::rc::Rc;
use std::task::Poll;

pub type Pending = Pin<Box<dyn Future<Output = Answer>>>;

/// How the running coroutine and the machine talk.
#[derive(Default)]
pub struct Mailbox {
    /// A procedure and its arguments, or nothing.
    pub request: RefCell<Vec<Value>>,
    /// Whether the call is made by [`Task::call_guarded`].
    pub guards: Cell<bool>,
    pub reply: Cell<Option<Result<Value, Box<Unwind>>>>,
}

/// One call of a primitive.
pub struct Task {
    pub args: Vec<Value>,
    pub world: Rc<World>,
    pub(super) mailbox: Rc<Mailbox>,
}

impl Task {
    fn request(&self, procedure: &Value, args: &[Value]) {
        let mut request = self.mailbox.request.borrow_mut();
        request.push(procedure.clone());
        request.extend_from_slice(args);
    }

    /// The answer of a primitive that ends in this call.
    pub fn tail_call(&self, procedure: &Value, args: &[Value]) -> Answer {
        self.request(procedure, args);
        Ok(Value::Void)
    }

    /// A call that may return any number of values.
    pub async fn call_for_any(&self, procedure: &Value, args: &[Value]) -> Value {
        self.request(procedure, args);
        // Unwinding drops a primitive that does not guard its call.
        self.reply().await.unwrap_or_default()
    }

    /// A call that gives control back even if it raises or escapes.
    pub async fn call_guarded(
        &self,
        procedure: &Value,
        args: &[Value],
    ) -> Result<Value, Box<Unwind>> {
        self.request(procedure, args);
        self.mailbox.guards.set(true);
        self.reply().await
    }

    async fn reply(&self) -> Result<Value, Box<Unwind>> {
        std::future::poll_fn(|_| self.mailbox.reply.take().map_or(Poll::Pending, Poll::Ready)).await
    }

    pub async fn call(&self, procedure: &Value, args: &[Value]) -> Answer {
        self.call_for_any(procedure, args).await.single()
    }

    /// Whether the call's result is true.
    pub async fn test(&self, procedure: &Value, args: &[Value]) -> Result<bool, Fault> {
        Ok(self.call(procedure, args).await?.is_truthy())
    }

    /// The argument at `index`, which must be a procedure that takes `count` arguments.
    pub fn procedure(&self, index: usize, count: usize) -> Result<&Value, Fault> {
        let given = &self.args[index];
        if given.procedure()?.takes(count) {
            return Ok(given);
        }
        Err(given.is_not(format!("(procedure-arity-includes/c {count})")))
    }
}
