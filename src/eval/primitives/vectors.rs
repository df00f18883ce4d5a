//! Boxes and vectors. A write to an immutable one raises, as its type allows it.

use super::refinements::traversals as refine;
use super::traversals::{build, extreme, partition, results};
use super::{Answer, Arity, Row, indexing};
use crate::calculus::Atoms;
use crate::eval::heap::{Pair, Store};
use crate::eval::task::Task;
use crate::eval::{Fault, Value, World};
use std::cmp::Ordering;
use std::rc::Rc;

const ONE: Arity = Arity::exactly(1);
const TWO: Arity = Arity::exactly(2);
const GATHER: &str = "(All (A) (-> A * (Vectorof A)))";
/// No write succeeds, so any may be tried, and the type is covariant.
const FREEZE: &str = "(All (A) (-> A * (Vectorof A #:write Any)))";
const SLICE: &str = "(All (A) (-> (Vectorof A) Integer (Vectorof A)))";
const EXTREME: &str = "(All (A) (-> (-> A Real) (Vectorof A #:write Nothing) A))";

pub(super) const ROWS: &[Row] = &[
    Row::predicate("box?", "(-> Any Boolean : BoxTop)", Atoms::BOX),
    Row::unary("box", "(All (A) (-> A (Boxof A)))", |content| {
        Ok(Value::box_of(content.clone()))
    }),
    Row::unary(
        "unbox",
        "(All (A) (case-> (-> (Boxof A) A) (-> BoxTop Any)))",
        |value| Ok(cell(value)?.get(0).into()),
    ),
    Row::general(
        "set-box!",
        "(All (A) (-> (Boxof A) A Void))",
        TWO,
        |args, world| Ok(write(cell(&args[0])?, 0, [args[1].clone()], world)),
    ),
    Row::predicate("vector?", "(-> Any Boolean : VectorTop)", Atoms::VECTOR),
    Row::general("vector", GATHER, Arity::at_least(0), |args, _| {
        Ok(Value::vector_of(args.to_vec()))
    }),
    Row::general("vector-immutable", FREEZE, Arity::at_least(0), |args, _| {
        Ok(Value::Vector(Store::immutable(args.to_vec())))
    }),
    Row::general(
        "make-vector",
        "(All (A) (case-> (-> Integer (Vectorof (U Zero A))) (-> Integer A (Vectorof A))))",
        Arity(1, 2),
        make_vector,
    ),
    Row::higher(
        "build-vector",
        "(All (A) (-> Integer (-> Index A) (Vectorof A)))",
        TWO,
        |task| Box::pin(async move { build(&task).await.map(Value::vector_of) }),
    ),
    Row::unary("vector-length", "(-> VectorTop Index)", |vector| {
        Ok(vector.vector()?.slots().len().into())
    }),
    Row::binary(
        "vector-ref",
        "(All (A) (case-> (-> (Vectorof A) Integer A) (-> VectorTop Integer Any)))",
        |vector, index| {
            vector
                .vector()
                .and_then(|_| indexing::element(vector, index))
        },
    ),
    Row::general(
        "vector-set!",
        "(All (A) (-> (Vectorof A) Integer A Void))",
        Arity::exactly(3),
        |args, world| {
            Ok(write(
                writable(&args[0])?,
                indexing::position(&args[0], &args[1])?,
                [args[2].clone()],
                world,
            ))
        },
    ),
    Row::general(
        "vector-fill!",
        "(All (A) (-> (Vectorof A) A Void))",
        TWO,
        fill,
    ),
    Row::general(
        "vector->list",
        "(All (A) (case-> (-> (Vectorof A) (Listof A)) (-> VectorTop (Listof Any))))",
        ONE,
        |args, world| to_list(&args[0], world),
    ),
    Row::unary(
        "list->vector",
        "(All (A) (-> (Listof A) (Vectorof A)))",
        |list| list.list().map(Value::vector_of),
    ),
    Row::general(
        "vector-copy",
        "(All (A) (case-> (-> (Vectorof A) (Vectorof A)) (-> (Vectorof A) Integer (Vectorof A)) (-> (Vectorof A) Integer Integer (Vectorof A))))",
        Arity(1, 3),
        |args, _| slice(&args[0], &args[1..]).map(Value::vector_of),
    ),
    Row::general(
        "vector-copy!",
        "(All (A) (case-> (-> (Vectorof A) Integer (Vectorof A) Void) (-> (Vectorof A) Integer (Vectorof A) Integer Void) \
         (-> (Vectorof A) Integer (Vectorof A) Integer Integer Void)))",
        Arity(3, 5),
        copy_into,
    ),
    Row::unary(
        "vector->immutable-vector",
        "(All (A) (case-> (-> (Vectorof A) (Vectorof A #:write Any)) (-> VectorTop (Vectorof Any))))",
        |vector| {
            let store = vector.vector()?;
            Ok(if store.is_mutable() {
                Value::Vector(Store::immutable(store.slots().to_vec()))
            } else {
                vector.clone()
            })
        },
    ),
    Row::binary("vector-take", SLICE, |vector, count| {
        slice(vector, &[0.into(), count.clone()]).map(Value::vector_of)
    }),
    Row::binary("vector-drop", SLICE, |vector, count| {
        slice(vector, std::slice::from_ref(count)).map(Value::vector_of)
    }),
    Row::general(
        "vector-append",
        "(All (A) (-> (Vectorof A) * (Vectorof A)))",
        Arity::at_least(0),
        append,
    ),
    Row::binary(
        "vector-member",
        "(All (A) (-> Any (Vectorof A) (U False Index)))",
        |sought, vector| {
            Ok(vector
                .vector()?
                .slots()
                .iter()
                .position(|item| item.is_equal(sought))
                .into())
        },
    ),
    Row::higher(
        "vector-map",
        "(All (C A B) (case-> (-> (-> A C) (Vectorof A #:write Nothing) (Vectorof C)) \
         (-> (-> A B C) (Vectorof A #:write Nothing) (Vectorof B #:write Nothing) (Vectorof C))))",
        Arity::at_least(2),
        |task| Box::pin(async move { results(&on_lists(task)?).await.map(Value::vector_of) }),
    )
    .refined(refine::vector_map),
    Row::higher(
        "vector-count",
        "(All (A B) (case-> (-> (-> A Any) (Vectorof A) Index) (-> (-> A B Any) (Vectorof A) (Vectorof B) Index)))",
        Arity::at_least(2),
        |task| {
            Box::pin(async move {
                Ok(results(&on_lists(task)?)
                    .await?
                    .into_iter()
                    .filter(Value::is_truthy)
                    .count()
                    .into())
            })
        },
    ),
    Row::higher(
        "vector-filter",
        "(All (A B) (case-> (-> (-> A Any : #:+ B) (Vectorof A) (Vectorof B)) (-> (-> A Any) (Vectorof A) (Vectorof A))))",
        TWO,
        |task| {
            Box::pin(async move {
                partition(&on_lists(task)?).await?[0]
                    .list()
                    .map(Value::vector_of)
            })
        },
    ),
    Row::higher("vector-argmax", EXTREME, TWO, |task| {
        Box::pin(async move { extreme(on_lists(task)?, Ordering::Greater).await })
    }),
    Row::higher("vector-argmin", EXTREME, TWO, |task| {
        Box::pin(async move { extreme(on_lists(task)?, Ordering::Less).await })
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
