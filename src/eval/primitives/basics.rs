//! Booleans, kinds of value, equality, and procedures on procedures.

use super::{Answer, Arity, Row};
use crate::calculus::Atoms;
use crate::eval::equality::Equality::{self, Eq, Equal, Eqv};
use crate::eval::heap::Access;
use crate::eval::procedure::Procedure;
use crate::eval::task::Task;
use crate::eval::{Fault, Value, World};
use std::hash::Hasher;

const TWO: Arity = Arity::exactly(2);
const ANY: Arity = Arity::at_least(0);

pub(super) const ROWS: &[Row] = &[
    Row::predicate("not", Atoms::FALSE),
    Row::predicate("false?", Atoms::FALSE),
    Row::predicate("boolean?", Atoms::BOOLEAN),
    Row::predicate("procedure?", Atoms::PROCEDURE),
    Row::predicate("void?", Atoms::VOID),
    Row::predicate("eof-object?", Atoms::EOF),
    Row::general("void", ANY, |_, _| Ok(Value::Void)),
    Row::binary("boolean=?", |a, b| Ok((boolean(a)? == boolean(b)?).into())),
    Row::binary("xor", |a, b| {
        Ok(if b.is_truthy() && a.is_truthy() {
            Value::FALSE
        } else if a.is_truthy() {
            a.clone()
        } else {
            b.clone()
        })
    }),
    Row::general("eq?", TWO, |args, world| compare(Eq, args, world)),
    Row::general("eqv?", TWO, |args, world| compare(Eqv, args, world)),
    Row::general("equal?", TWO, |args, world| compare(Equal, args, world)),
    Row::unary("identity", |value| Ok(value.clone())),
    Row::general("values", ANY, |args, _| Ok(Value::values_of(args))),
    Row::higher("call-with-values", TWO, |task| {
        Box::pin(call_with_values(task))
    }),
    Row::higher("apply", Arity::at_least(2), |task| Box::pin(apply(task))),
    Row::unary("const", |value| Ok(partial(&CONSTANT, vec![value.clone()]))),
    Row::general("compose", ANY, compose),
    Row::general("compose1", ANY, |args, world| {
        let is_unary = |outer: &&Value| outer.procedure().is_ok_and(|outer| outer.takes(1));
        match args.iter().rev().skip(1).find(|outer| !is_unary(outer)) {
            Some(outer) => Err(outer.is_not("(any/c . -> . any/c)")),
            None => compose(args, world),
        }
    }),
    Row::unary("negate", |test| {
        test.procedure()
            .map(|_| partial(&NEGATED, vec![test.clone()]))
    }),
    Row::unary("immutable?", is_immutable),
    Row::general("equal-hash-code", Arity::exactly(1), |args, world| {
        hash_code(Equal, &args[0], world)
    }),
    Row::general("eq-hash-code", Arity::exactly(1), |args, world| {
        hash_code(Eq, &args[0], world)
    }),
];

// The procedures that primitives return. No program names them, so they have no signature.
const CONSTANT: Row = Row::general("", ANY, |args, _| Ok(args[0].clone()));
const COMPOSED: Row = Row::higher("composed", ANY, |task| Box::pin(composed(task)));
const NEGATED: Row = Row::higher("", ANY, |task| {
    Box::pin(async move { Ok((!task.test(&task.args[0], &task.args[1..]).await?).into()) })
});

pub(super) fn partial(row: &'static Row, bound: Vec<Value>) -> Value {
    Procedure::Partial(row, bound.into()).into()
}

fn boolean(value: &Value) -> Result<bool, Fault> {
    match value {
        Value::Boolean(truth) => Ok(*truth),
        _ => Err(value.is_not("boolean?")),
    }
}

fn compare(equality: Equality, args: &[Value], world: &World) -> Answer {
    Ok(equality.test(&args[0], &args[1], world).into())
}

fn compose(procedures: &[Value], world: &World) -> Answer {
    procedures
        .iter()
        .try_for_each(|procedure| procedure.procedure().map(drop))?;
    let values = Value::from(crate::library::lookup("values"));
    // Racket leaves some of them out, which shows in the result's name and identity.
    if procedures
        .iter()
        .any(|procedure| procedure.is_same(&values))
    {
        world.mark_unpredictable();
    }
    Ok(procedures
        .iter()
        .cloned()
        .reduce(|outer, inner| partial(&COMPOSED, vec![outer, inner]))
        .unwrap_or(values))
}

async fn composed(task: Task) -> Answer {
    let inner = task.call_for_any(&task.args[1], &task.args[2..]).await;
    task.tail_call(&task.args[0], inner.results())
}

async fn call_with_values(task: Task) -> Answer {
    let produced = task.call_for_any(&task.args[0], &[]).await;
    task.tail_call(&task.args[1], produced.results())
}

async fn apply(task: Task) -> Answer {
    let [callee, leading @ .., list] = task.args.as_slice() else {
        return Err(Fault::Invalid);
    };
    task.tail_call(callee, &[leading, &list.list()?].concat())
}

fn is_immutable(value: &Value) -> Answer {
    Ok(match value {
        Value::String(text) | Value::Bytes(text) => match text.access.get() {
            Access::Unknown => return Err(Fault::unsupported("`immutable?` on this string")),
            access => access == Access::Immutable,
        },
        Value::Box(store) | Value::Vector(store) => !store.is_mutable(),
        Value::Hash(table) => !table.is_mutable(),
        _ => false,
    }
    .into())
}

fn hash_code(equality: Equality, value: &Value, world: &World) -> Answer {
    let mut hasher = rustc_hash::FxHasher::default();
    equality.hash(value, &mut hasher);
    world.mark_unpredictable();
    Ok((hasher.finish() as u32 as usize).into())
}
