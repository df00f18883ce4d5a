//! What derived forms are made of, beyond Racket's own functions.

use super::{Answer, Arity, Row, access};
use crate::eval::task::Task;
use crate::eval::{Fault, Value, World, meter};

/// How many parts of a value [`exposed`] looks at before it gives up.
const MAX_PARTS: usize = 100_000;

pub(super) const ROWS: &[Row] = &[
    Row::general("%exposed", Arity::exactly(1), exposed),
    Row::general("%car", Arity::exactly(1), |args, _| access("car", &args[0])),
    Row::general("%cdr", Arity::exactly(1), |args, _| access("cdr", &args[0])),
    Row::general("%unspecified", Arity::exactly(0), |_, world| {
        world.mark_unpredictable();
        Ok(Value::Void)
    }),
    Row::general("%property", Arity::exactly(0), |_, _| {
        Err(Fault::unsupported("a struct property"))
    }),
    Row::higher("%begin0", Arity::exactly(2), |task| Box::pin(begin0(task))),
];

async fn begin0(task: Task) -> Answer {
    let results = task.call_for_any(&task.args[0], &[]).await;
    task.call_for_any(&task.args[1], &[]).await;
    Ok(results)
}

/// The operand of a `cast`. Where Typed Racket gave a part of it the type `Any`, a contract
/// wraps that part, or refuses it. Only plain data is sure to come through unchanged.
fn exposed(args: &[Value], world: &World) -> Answer {
    let mut pending = args.to_vec();
    for _ in 0..MAX_PARTS {
        meter::work(1);
        match &pending.pop() {
            None => return Ok(args[0].clone()),
            Some(Value::Pair(pair)) => pending.extend([pair.cdr.clone(), pair.car.clone()]),
            Some(Value::Hash(table)) if !table.is_mutable() => {
                for (key, value) in table.entries().iter() {
                    pending.extend([key.clone(), value.clone()]);
                }
            }
            Some(
                Value::Void
                | Value::Null
                | Value::Eof
                | Value::Boolean(_)
                | Value::Char(_)
                | Value::Number(_)
                | Value::Symbol(_)
                | Value::Keyword(_)
                | Value::Bytes(_)
                | Value::String(_),
            ) => {}
            Some(_) => break,
        }
    }
    world.mark_unpredictable();
    Ok(args[0].clone())
}
