//! Hash tables. Changing one in the way that its kind forbids raises, as `HashTable` covers both kinds.

use super::{Answer, Arity, Row};
use crate::calculus::Atoms;
use crate::eval::equality::Equality::{self, Eq, Equal, Eqv};
use crate::eval::heap::Writable;
use crate::eval::table::Table;
use crate::eval::task::Task;
use crate::eval::{Fault, Value, World};
use std::cmp::Ordering;

const ONE: Arity = Arity::exactly(1);
const TWO: Arity = Arity::exactly(2);
const THREE: Arity = Arity::exactly(3);

pub(super) const ROWS: &[Row] = &[
    Row::predicate("hash?", Atoms::MUTABLE_HASH.or(Atoms::IMMUTABLE_HASH)),
    Row::general("hash", Arity::at_least(0), |args, _| {
        from_arguments(Equal, args)
    }),
    Row::general("hasheqv", Arity::at_least(0), |args, _| {
        from_arguments(Eqv, args)
    }),
    Row::general("hasheq", Arity::at_least(0), |args, _| {
        from_arguments(Eq, args)
    }),
    Row::general("make-hash", Arity(0, 1), |args, _| {
        from_list(Table::new(Equal, true), args)
    }),
    Row::general("make-hasheqv", Arity(0, 1), |args, _| {
        from_list(Table::new(Eqv, true), args)
    }),
    Row::general("make-hasheq", Arity(0, 1), |args, _| {
        from_list(Table::new(Eq, true), args)
    }),
    Row::general("make-immutable-hash", Arity(0, 1), |args, _| {
        from_list(Table::new(Equal, false), args)
    }),
    Row::general("make-immutable-hasheq", Arity(0, 1), |args, _| {
        from_list(Table::new(Eq, false), args)
    }),
    Row::unary("hash-copy", |table| Ok(table.table()?.copy(true).into())),
    Row::unary("hash-count", |table| Ok(table.table()?.len().into())),
    Row::unary(
        "hash-empty?",
        |table| Ok((table.table()?.len() == 0).into()),
    ),
    Row::general("hash-has-key?", TWO, |args, world| {
        Ok(find(args, world)?.is_some().into())
    }),
    Row::higher("hash-ref", Arity(2, 3), |task| {
        Box::pin(async move { find_or(&task, 2).await })
    }),
    Row::higher("hash-ref!", THREE, |task| Box::pin(find_or_add(task))),
    Row::general("hash-set", THREE, |args, world| {
        edit(&args[0], false, world, |table| {
            table.insert(&args[1], args[2].clone())
        })
    }),
    Row::general("hash-set!", THREE, |args, world| {
        edit(&args[0], true, world, |table| {
            table.insert(&args[1], args[2].clone())
        })
    }),
    Row::general("hash-remove", TWO, |args, world| {
        edit(&args[0], false, world, |table| table.remove(&args[1]))
    }),
    Row::general("hash-remove!", TWO, |args, world| {
        edit(&args[0], true, world, |table| table.remove(&args[1]))
    }),
    Row::general("hash-clear!", ONE, |args, world| {
        edit(&args[0], true, world, Table::clear)
    }),
    Row::higher("hash-update", Arity(3, 4), |task| {
        Box::pin(update(task, false))
    }),
    Row::higher("hash-update!", Arity(3, 4), |task| {
        Box::pin(update(task, true))
    }),
    Row::general("hash-keys", Arity(1, 2), |args, world| {
        listing(args, world, |key, _| key)
    }),
    Row::general("hash-values", Arity(1, 2), |args, world| {
        listing(args, world, |_, value| value)
    }),
    Row::general("hash->list", Arity(1, 2), |args, world| {
        listing(args, world, Value::cons)
    }),
    Row::higher("hash-map", Arity(2, 3), |task| {
        Box::pin(async move {
            visit(&task)
                .await?
                .into_iter()
                .map(Value::single)
                .collect::<Result<Vec<_>, _>>()
                .map(Value::list_of)
        })
    }),
    Row::higher("hash-for-each", Arity(2, 3), |task| {
        Box::pin(for_each(task))
    }),
    Row::general("make-immutable-hasheqv", Arity(0, 1), |args, _| {
        from_list(Table::new(Eqv, false), args)
    }),
    Row::unsupported("make-weak-hash"),
    Row::unsupported("make-weak-hasheqv"),
    Row::unsupported("make-weak-hasheq"),
    Row::general("hash-clear", ONE, |args, world| {
        edit(&args[0], false, world, Table::clear)
    }),
    Row::general("hash-set*", Arity::at_least(1), |args, world| {
        set_all(args, false, world)
    }),
    Row::general("hash-set*!", Arity::at_least(1), |args, world| {
        set_all(args, true, world)
    }),
];

fn from_arguments(equality: Equality, args: &[Value]) -> Answer {
    let table = Table::new(equality, false);
    for entry in args.chunks(2) {
        let value = entry
            .get(1)
            .ok_or_else(|| entry[0].is_not("a key that is followed by its value"))?;
        table.insert(&entry[0], value.clone());
    }
    Ok(table.into())
}

fn from_list(table: Table, args: &[Value]) -> Answer {
    for entry in args.first().map_or(Ok(Vec::new()), Value::list)? {
        let entry = entry.pair()?;
        table.insert(&entry.car, entry.cdr.clone());
    }
    Ok(table.into())
}

/// The table, if it is of the kind that an edit in place, or one of a copy, needs.
fn editable(value: &Value, in_place: bool) -> Result<&std::rc::Rc<Table>, Fault> {
    match value.table()? {
        table if table.is_mutable() == in_place => Ok(table),
        _ if in_place => Err(value.violates("(and/c hash? (not/c immutable?))")),
        _ => Err(value.violates("(and/c hash? immutable?)")),
    }
}

fn edit(value: &Value, in_place: bool, world: &World, change: impl FnOnce(&Table)) -> Answer {
    let table = editable(value, in_place)?;
    if !in_place {
        let copy = table.copy(false);
        change(&copy);
        return Ok(copy.into());
    }
    change(table);
    if table.note_write() {
        world.remember(table);
    }
    Ok(Value::Void)
}

/// Looks up the second argument in the first.
fn find(args: &[Value], world: &World) -> Result<Option<Value>, Fault> {
    let (table, key) = (args[0].table()?, &args[1]);
    doubt_identity(table, key, world);
    Ok(table.get(key))
}

/// Whether Racket has one object or two for equal strings or long numbers is its own business.
pub(super) fn doubt_identity(table: &Table, key: &Value, world: &World) {
    let is_open = match table.equality {
        Eq => (Atoms::NUMBER - Atoms::FIXNUM) | Atoms::STRING | Atoms::BYTES,
        Eqv => Atoms::STRING | Atoms::BYTES,
        Equal => Atoms::NONE,
    };
    if is_open.contains(key.atom()) {
        world.mark_unpredictable();
    }
}

/// As `find`, falling back on the thunk or value at `fallback`.
async fn find_or(task: &Task, fallback: usize) -> Answer {
    match (find(&task.args, &task.world)?, task.args.get(fallback)) {
        (Some(value), _) => Ok(value),
        (None, Some(thunk @ Value::Procedure(_))) => Ok(task.call_for_any(thunk, &[]).await),
        (None, Some(default)) => Ok(default.clone()),
        (None, None) => Err(Fault::raised(format!(
            "no value found for key\n  key: {}",
            task.args[1]
        ))),
    }
}

async fn find_or_add(task: Task) -> Answer {
    editable(&task.args[0], true)?;
    let value = find_or(&task, 2).await?.single()?;
    edit(&task.args[0], true, &task.world, |table| {
        table.insert(&task.args[1], value.clone())
    })
    .map(|_| value)
}

async fn update(task: Task, in_place: bool) -> Answer {
    let updater = task.procedure(2, 1)?;
    editable(&task.args[0], in_place)?;
    let value = task
        .call(updater, &[find_or(&task, 3).await?.single()?])
        .await?;
    edit(&task.args[0], in_place, &task.world, |table| {
        table.insert(&task.args[1], value)
    })
}

/// The order of two keys, where Racket documents one.
fn key_order(a: &Value, b: &Value) -> Option<Ordering> {
    match (a, b) {
        (Value::Number(a), Value::Number(b)) => {
            a.compare(b).filter(|_| a.is_exact() && b.is_exact())
        }
        (Value::Char(a), Value::Char(b)) => Some(a.cmp(b)),
        (Value::Symbol(a), Value::Symbol(b)) => Some(a.cmp(b)),
        (Value::String(a), Value::String(b)) => Some(a.chars().cmp(&b.chars())),
        _ => None,
    }
}

/// Racket's order of entries is its own, unless the program asks it to sort them.
fn entries(
    table: &Value,
    try_order: Option<&Value>,
    world: &World,
) -> Result<Vec<(Value, Value)>, Fault> {
    let mut entries = table.table()?.entries();
    if try_order.is_some_and(Value::is_truthy)
        && entries.is_sorted_by(|(a, _), (b, _)| key_order(a, b).is_some())
    {
        entries.sort_by(|(a, _), (b, _)| key_order(a, b).unwrap_or(Ordering::Equal));
    } else if entries.len() > 1 {
        world.mark_unpredictable();
    }
    Ok(entries)
}

/// A list made from the entries of the first argument, sorted if the second asks.
pub(super) fn listing(args: &[Value], world: &World, element: fn(Value, Value) -> Value) -> Answer {
    Ok(Value::list_of(
        entries(&args[0], args.get(1), world)?
            .into_iter()
            .map(|(key, value)| element(key, value)),
    ))
}

/// When asked to sort, some versions of Racket return the last call's result.
async fn for_each(task: Task) -> Answer {
    let last = visit(&task).await?.pop().unwrap_or_default();
    if task.args.get(2).is_some_and(Value::is_truthy) && !matches!(last, Value::Void) {
        task.world.mark_unpredictable();
    }
    Ok(Value::Void)
}

async fn visit(task: &Task) -> Result<Vec<Value>, Fault> {
    let visitor = task.procedure(1, 2)?;
    let mut results = Vec::new();
    for (key, value) in entries(&task.args[0], task.args.get(2), &task.world)? {
        results.push(task.call_for_any(visitor, &[key, value]).await);
    }
    Ok(results)
}

fn set_all(args: &[Value], in_place: bool, world: &World) -> Answer {
    let (entries, odd) = args[1..].as_chunks();
    if let [key] = odd {
        return Err(key.is_not("a key that is followed by its value"));
    }
    edit(&args[0], in_place, world, |table| {
        for [key, value] in entries {
            table.insert(key, value.clone());
        }
    })
}
