//! Handlers, escapes, promises and the clock.

use super::basics::partial;
use super::{Answer, Arity, Row};
use crate::calculus::Atoms;
use crate::eval::object::Kind;
use crate::eval::task::Task;
use crate::eval::unwind::{Cause, Unwind};
use crate::eval::world::Standard;
use crate::eval::{Fault, Raised, Value, World};
use crate::syntax::diagnostic::Span;
use crate::syntax::number::Number;

const NONE: Arity = Arity::exactly(0);
const ONE: Arity = Arity::exactly(1);

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    Row::unsupported("%assumed"),
    Row::higher("%catch", Arity::exactly(2), |task| Box::pin(catch(task))),
    Row::higher("call/ec", ONE, |task| Box::pin(call_with_escape(task))),
    Row::higher("call-with-escape-continuation", ONE, |task| Box::pin(call_with_escape(task))),
    Row::higher("dynamic-wind", Arity::exactly(3), |task| Box::pin(dynamic_wind(task))),
    Row::general("current-continuation-marks", NONE, |_, _| Ok(Kind::MarkSet.of(Vec::new()))),
    Row::unary("%delay", |thunk| Ok(Kind::Promise.of(vec![Value::Null, thunk.clone()]))),
    Row::higher("force", ONE, |task| Box::pin(force(task))),
    Row::predicate("promise?", Atoms::PROMISE),
    Row::unary("promise-forced?", |promise| {
        Ok(matches!(promise.object(Kind::Promise)?.get(0), Some(Value::Boolean(_))).into())
    }),
    Row::higher("%time", ONE, |task| Box::pin(time(task))),
    Row::general("current-inexact-milliseconds", NONE, |_, world| clock(world, (world.steps() as f64).into())),
    Row::general("current-milliseconds", NONE, |_, world| clock(world, Number::ZERO)),
    Row::general("current-process-milliseconds", Arity(0, 1), |args, world| match args {
        [] => clock(world, Number::ZERO),
        _ => Err(Fault::unsupported("the clock of another thread")),
    }),
    Row::general("current-gc-milliseconds", NONE, |_, world| clock(world, Number::ZERO)),
    Row::general("current-seconds", NONE, |_, world| clock(world, Number::ZERO)),
    Row::general("collect-garbage", Arity(0, 1), |args, _| match args {
        [] => Ok(Value::Void),
        _ => Err(Fault::unsupported("collect-garbage")),
    }),
];

/// The procedure that `call/ec` passes. Its first argument is a box that says whether it is live.
const ESCAPE: Row = Row::general("", Arity::at_least(0), |args, _| {
    let message =
        "continuation application: attempt to jump into an escape continuation".to_owned();
    let (tag, results) = (args[0].clone(), Value::values_of(&args[1..]));
    if !matches!(&tag, Value::Box(live) if live.get(0).is_some_and(|live| live.is_truthy())) {
        return Err(Fault::Error(message));
    }
    let span = Span::default();
    Err(Fault::Unwinding(Box::new(Unwind {
        cause: Cause::Escape { tag, results },
        uncaught: Raised { message, span },
    })))
});

async fn catch(task: Task) -> Answer {
    task.call_guarded(&task.args[0], &[])
        .await
        .or_else(|unwind| match unwind.exception(&task.world) {
            Some(exception) => task.tail_call(&task.args[1], &[exception?]),
            None => Err(Fault::Unwinding(unwind)),
        })
}

async fn call_with_escape(task: Task) -> Answer {
    let own = Value::box_of(true.into());
    let escape = partial(&ESCAPE, vec![own.clone()]);
    let result = task.call_guarded(task.procedure(0, 1)?, &[escape]).await;
    if let Value::Box(live) = &own {
        live.put(0, Value::FALSE);
    }
    result.or_else(|unwind| match &unwind.cause {
        Cause::Escape { tag, results } if tag.is_same(&own) => Ok(results.clone()),
        _ => Err(Fault::Unwinding(unwind)),
    })
}

async fn dynamic_wind(task: Task) -> Answer {
    let (before, body, after) = (
        task.procedure(0, 0)?,
        task.procedure(1, 0)?,
        task.procedure(2, 0)?,
    );
    task.call_for_any(before, &[]).await;
    let result = task.call_guarded(body, &[]).await;
    let is_raising =
        matches!(&result, Err(unwind) if !matches!(unwind.cause, Cause::Escape { .. }));
    let cleanup = task.call_guarded(after, &[]).await;
    // Racket reports an uncaught exception before it unwinds, and so may report two.
    if is_raising && cleanup.is_err() {
        task.world.mark_unpredictable();
    }
    cleanup.and(result).map_err(Fault::Unwinding)
}

/// The first slot is `'()` before the run, void during it, and then whether it returned.
async fn force(task: Task) -> Answer {
    let Ok(promise) = task.args[0].object(Kind::Promise) else {
        return Ok(task.args[0].clone());
    };
    let held = promise.get(1).unwrap_or_default();
    match promise.get(0) {
        Some(Value::Null) => task.world.write(promise, 0, Value::Void),
        Some(Value::Boolean(true)) => return Ok(Value::values_of(&held.list()?)),
        Some(Value::Boolean(false)) => return Err(Fault::Thrown(held)),
        _ => return Err(Fault::raised("reentrant promise")),
    }
    let result = task.call_guarded(&held, &[]).await;
    let kept = match &result {
        Ok(results) => Some(Value::list_of(results.results().to_vec())),
        Err(unwind) => unwind.exception(&task.world).transpose()?,
    };
    if let Some(kept) = kept {
        task.world.write(promise, 0, result.is_ok().into());
        task.world.write(promise, 1, kept);
    }
    result.map_err(Fault::Unwinding)
}

async fn time(task: Task) -> Answer {
    let results = task.call_for_any(&task.args[0], &[]).await;
    let world = &task.world;
    world.mark_unpredictable();
    world.emit(
        &world.current(Standard::Output),
        "cpu time: 0 real time: 0 gc time: 0\n",
    )?;
    Ok(results)
}

fn clock(world: &World, reading: Number) -> Answer {
    world.mark_unpredictable();
    Ok(reading.into())
}
