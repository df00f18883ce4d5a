//! Boxes and vectors. A write to an immutable one raises, as its type allows it.

use super::traversals::{build, extreme, partition, results};
use super::{Answer, Arity, Row, indexing};
use crate::calculus::Atoms;
use crate::eval::equality::Equality::{self, Eq, Equal, Eqv};
use crate::eval::heap::{Pair, Store};
use crate::eval::task::Task;
use crate::eval::{Fault, Value, World};
use std::cmp::Ordering;
use std::rc::Rc;

const ONE: Arity = Arity::exactly(1);
const TWO: Arity = Arity::exactly(2);

pub(super) const ROWS: &[Row] = &[
    Row::predicate("box?", Atoms::BOX),
    Row::unary("box", |content| Ok(Value::box_of(content.clone()))),
    Row::unary("unbox", |value| Ok(cell(value)?.get(0).into())),
    Row::general("set-box!", TWO, |args, world| {
        Ok(write(cell(&args[0])?, 0, [args[1].clone()], world))
    }),
    Row::predicate("vector?", Atoms::VECTOR),
    Row::general("vector", Arity::at_least(0), |args, _| {
        Ok(Value::vector_of(args.to_vec()))
    }),
    Row::general("vector-immutable", Arity::at_least(0), |args, _| {
        Ok(Value::Vector(Store::immutable(args.to_vec())))
    }),
    Row::general("make-vector", Arity(1, 2), make_vector),
    Row::higher("build-vector", TWO, |task| {
        Box::pin(async move { build(&task).await.map(Value::vector_of) })
    }),
    Row::unary("vector-length", |vector| {
        Ok(vector.vector()?.slots().len().into())
    }),
    Row::binary("vector-ref", |vector, index| {
        vector
            .vector()
            .and_then(|_| indexing::element(vector, index))
    }),
    Row::general("vector-set!", Arity::exactly(3), |args, world| {
        Ok(write(
            writable(&args[0])?,
            indexing::position(&args[0], &args[1])?,
            [args[2].clone()],
            world,
        ))
    }),
    Row::general("vector-fill!", TWO, fill),
    Row::general("vector->list", ONE, |args, world| to_list(&args[0], world)),
    Row::unary("list->vector", |list| list.list().map(Value::vector_of)),
    Row::general("vector-copy", Arity(1, 3), |args, _| {
        slice(&args[0], &args[1..]).map(Value::vector_of)
    }),
    Row::general("vector-copy!", Arity(3, 5), copy_into),
    Row::unary("vector->immutable-vector", |vector| {
        let store = vector.vector()?;
        Ok(if store.is_mutable() {
            Value::Vector(Store::immutable(store.slots().to_vec()))
        } else {
            vector.clone()
        })
    }),
    Row::binary("vector-take", |vector, count| {
        slice(vector, &[0.into(), count.clone()]).map(Value::vector_of)
    }),
    Row::binary("vector-drop", |vector, count| {
        slice(vector, std::slice::from_ref(count)).map(Value::vector_of)
    }),
    Row::general("vector-append", Arity::at_least(0), append),
    Row::general("vector-member", Arity(2, 3), |args, world| {
        position(Equal, args, world)
    }),
    Row::higher("vector-map", Arity::at_least(2), |task| {
        Box::pin(async move { results(&on_lists(task)?).await.map(Value::vector_of) })
    }),
    Row::higher("vector-count", Arity::at_least(2), |task| {
        Box::pin(async move {
            Ok(results(&on_lists(task)?)
                .await?
                .into_iter()
                .filter(Value::is_truthy)
                .count()
                .into())
        })
    }),
    Row::higher("vector-filter", TWO, |task| {
        Box::pin(async move {
            partition(&on_lists(task)?).await?[0]
                .list()
                .map(Value::vector_of)
        })
    }),
    Row::higher("vector-argmax", TWO, |task| {
        Box::pin(async move { extreme(on_lists(task)?, Ordering::Greater).await })
    }),
    Row::higher("vector-argmin", TWO, |task| {
        Box::pin(async move { extreme(on_lists(task)?, Ordering::Less).await })
    }),
    Row::binary("vector-take-right", |vector, count| {
        slice(vector, &[all_but(vector, count)?]).map(Value::vector_of)
    }),
    Row::binary("vector-drop-right", |vector, count| {
        slice(vector, &[0.into(), all_but(vector, count)?]).map(Value::vector_of)
    }),
    Row::higher("vector-filter-not", TWO, |task| {
        Box::pin(async move {
            partition(&on_lists(task)?).await?[1]
                .list()
                .map(Value::vector_of)
        })
    }),
    Row::general("vector-memq", TWO, |args, world| position(Eq, args, world)),
    Row::general("vector-memv", TWO, |args, world| position(Eqv, args, world)),
    Row::binary("vector-split-at", |vector, count| {
        let parts = [
            slice(vector, &[0.into(), count.clone()])?,
            slice(vector, std::slice::from_ref(count))?,
        ];
        Ok(Value::values_of(&parts.map(Value::vector_of)))
    }),
];

fn cell(value: &Value) -> Result<&Rc<Store>, Fault> {
    match value {
        Value::Box(store) => Ok(store),
        _ => Err(value.is_not("box?")),
    }
}

fn writable(vector: &Value) -> Result<&Rc<Store>, Fault> {
    let store = vector.vector()?;
    if store.is_mutable() {
        Ok(store)
    } else {
        Err(vector.violates("(and/c vector? (not/c immutable?))"))
    }
}

fn write(
    store: &Rc<Store>,
    start: usize,
    items: impl IntoIterator<Item = Value>,
    world: &World,
) -> Value {
    for (item, index) in items.into_iter().zip(start..) {
        crate::eval::meter::work(1);
        world.write(store, index, item);
    }
    Value::Void
}

fn make_vector(args: &[Value], world: &World) -> Answer {
    let count = args[0].natural()?;
    world.reserve(count, size_of::<Value>())?;
    Ok(Value::vector_of(vec![
        args.get(1)
            .cloned()
            .unwrap_or(0.into());
        count
    ]))
}

fn fill(args: &[Value], world: &World) -> Answer {
    let store = writable(&args[0])?;
    let count = store.slots().len();
    Ok(write(
        store,
        0,
        std::iter::repeat_n(args[1].clone(), count),
        world,
    ))
}

fn to_list(vector: &Value, world: &World) -> Answer {
    let slots = vector.vector()?.slots();
    world.reserve(slots.len(), Pair::BYTES)?;
    Ok(Value::list_of(slots.iter().cloned()))
}

/// The same call, with a list in place of each vector after the procedure.
fn on_lists(mut task: Task) -> Result<Task, Fault> {
    for vector in &mut task.args[1..] {
        *vector = to_list(vector, &task.world)?;
    }
    Ok(task)
}

fn slice(vector: &Value, bounds: &[Value]) -> Result<Vec<Value>, Fault> {
    Ok(vector.vector()?.slots()[indexing::stretch(vector, bounds)?].to_vec())
}

fn copy_into(args: &[Value], world: &World) -> Answer {
    let (target, items) = (writable(&args[0])?, slice(&args[2], &args[3..])?);
    let room = indexing::stretch(&args[0], &args[1..2])?;
    if items.len() > room.len() {
        return Err(Fault::raised(format!(
            "not enough room in target vector\n  target vector: {}",
            args[0]
        )));
    }
    Ok(write(target, room.start, items, world))
}

fn append(vectors: &[Value], world: &World) -> Answer {
    let mut items = Vec::new();
    for vector in vectors {
        let slots = vector.vector()?.slots();
        world.reserve(items.len() + slots.len(), size_of::<Value>())?;
        items.extend_from_slice(&slots);
    }
    Ok(Value::vector_of(items))
}

/// How many elements come before the last `count`.
fn all_but(vector: &Value, count: &Value) -> Answer {
    let after = indexing::stretch(
        vector.vector().map(|_| vector)?,
        std::slice::from_ref(count),
    )?;
    Ok(after.len().into())
}

fn position(equality: Equality, args: &[Value], world: &World) -> Answer {
    if args.len() > 2 {
        return Err(Fault::unsupported(
            "an argument that Racket 8.7 does not take",
        ));
    }
    let slots = args[1].vector()?.slots();
    Ok(slots
        .iter()
        .position(|item| equality.test(&args[0], item, world))
        .into())
}
