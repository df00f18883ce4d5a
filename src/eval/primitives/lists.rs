//! Building lists and taking them apart.

use super::{Answer, Arity, Row};
use crate::calculus::Atoms;
use crate::eval::heap::Pair;
use crate::eval::{Fault, Value, World};

const NONEMPTY: &str = "(and/c list? (not/c empty?))";

pub(super) const ROWS: &[Row] = &[
    Row::predicate("pair?", Atoms::PAIR),
    Row::predicate("cons?", Atoms::PAIR),
    Row::predicate("null?", Atoms::NULL),
    Row::predicate("empty?", Atoms::NULL),
    Row::unary("list?", |value| Ok(value.is_list().into())),
    Row::binary("cons", cons),
    Row::binary("%cons", cons),
    Row::general("list", Arity::at_least(0), |args, _| {
        Ok(Value::list_of(args.iter().cloned()))
    }),
    Row::general("list*", Arity::at_least(1), |args, _| Ok(spread(args))),
    Row::general("make-list", Arity::exactly(2), make_list),
    Row::unary("length", |list| Ok(length(list)?.into())),
    Row::unary("first", |list| Ok(nonempty(list)?.car.clone())),
    Row::unary("rest", |list| Ok(nonempty(list)?.cdr.clone())),
    Row::unary("second", |list| ordinal(list, 1)),
    Row::unary("third", |list| ordinal(list, 2)),
    Row::unary("fourth", |list| ordinal(list, 3)),
    Row::unary("fifth", |list| ordinal(list, 4)),
    Row::unary("sixth", |list| ordinal(list, 5)),
    Row::unary("seventh", |list| ordinal(list, 6)),
    Row::unary("eighth", |list| ordinal(list, 7)),
    Row::unary("ninth", |list| ordinal(list, 8)),
    Row::unary("tenth", |list| ordinal(list, 9)),
    Row::unary("last-pair", |list| {
        let not_a_pair = || {
            if list.is_list() {
                list.violates("pair?")
            } else {
                list.is_not("pair?")
            }
        };
        list.pairs()
            .last()
            .cloned()
            .map(Value::Pair)
            .ok_or_else(not_a_pair)
    }),
    Row::unary("last", |list| {
        nonempty(list).map(|_| list.pairs().last().map(|pair| pair.car.clone()).into())
    }),
    Row::binary("list-ref", list_ref),
    Row::binary("list-tail", |list, index| {
        tail(list, index.natural()?)
            .cloned()
            .map_err(|end| bad_index(list, index, end))
    }),
    Row::general("list-set", Arity::exactly(3), |args, _| {
        replace(&args[0], &args[1], args[2].clone())
    }),
    Row::binary("take", |list, count| {
        Ok(split(list, count.natural()?)?[0].clone())
    }),
    Row::binary("drop", |list, count| {
        drop_first(list, count.natural()?).cloned()
    }),
    Row::binary("split-at", |list, count| {
        Ok(Value::values_of(&split(list, count.natural()?)?))
    }),
    Row::binary("take-right", |list, count| {
        drop_first(list, all_but(list, count)?).cloned()
    }),
    Row::binary("drop-right", |list, count| {
        Ok(split(list, all_but(list, count)?)?[0].clone())
    }),
    Row::binary("split-at-right", |list, count| {
        Ok(Value::values_of(&split(list, all_but(list, count)?)?))
    }),
    Row::unary("reverse", |list| {
        Ok(Value::list_of(list.list()?.into_iter().rev()))
    }),
    Row::general("append", Arity::at_least(0), append),
    Row::general("append*", Arity::at_least(1), |args, world| {
        append(&spread(args).list()?, world)
    }),
    Row::general("flatten", Arity::exactly(1), flatten),
    Row::binary("add-between", add_between),
];

fn cons(car: &Value, cdr: &Value) -> Answer {
    Ok(Value::cons(car.clone(), cdr.clone()))
}

pub(super) fn length(list: &Value) -> Result<usize, Fault> {
    list.list_length().ok_or_else(|| list.is_not("list?"))
}

pub(super) fn nonempty(list: &Value) -> Result<&Pair, Fault> {
    match list {
        Value::Pair(pair) if list.is_list() => Ok(pair),
        Value::Null => Err(list.violates(NONEMPTY)),
        _ => Err(list.is_not(NONEMPTY)),
    }
}

/// `list*`.
pub(super) fn spread(args: &[Value]) -> Value {
    args.split_last().map_or(Value::Null, |(tail, items)| {
        Value::list_onto(items.iter().cloned(), tail.clone())
    })
}

fn make_list(args: &[Value], world: &World) -> Answer {
    let count = args[0].natural()?;
    world.reserve(count, Pair::BYTES)?;
    Ok(Value::list_of(std::iter::repeat_n(args[1].clone(), count)))
}

fn ordinal(list: &Value, index: usize) -> Answer {
    length(list)?;
    let too_few = || Fault::raised(format!("list contains too few elements\n  list: {list}"));
    list.pairs()
        .nth(index)
        .map(|pair| pair.car.clone())
        .ok_or_else(too_few)
}

/// What follows `count` pairs, or else the value that ends them too early.
fn tail(list: &Value, count: usize) -> Result<&Value, &Value> {
    let (passed, rest) = list
        .pairs()
        .take(count)
        .fold((0, list), |(passed, _), pair| (passed + 1, &pair.cdr));
    if passed == count { Ok(rest) } else { Err(rest) }
}

fn bad_index(list: &Value, index: &Value, end: &Value) -> Fault {
    match end {
        Value::Null => Fault::raised(format!(
            "index too large for list\n  index: {index}\n  in: {list}"
        )),
        _ => list.is_not("list?"),
    }
}

pub(super) fn list_ref(list: &Value, index: &Value) -> Answer {
    match tail(list, index.natural()?) {
        Ok(Value::Pair(pair)) => Ok(pair.car.clone()),
        Ok(end) | Err(end) => Err(bad_index(list, index, end)),
    }
}

/// The element that `list-set` or `list-update` would replace.
pub(super) fn settable(list: &Value, index: &Value) -> Answer {
    if length(list)? <= index.natural()? {
        return Err(Value::Null.violates_in("car", "pair?"));
    }
    list_ref(list, index)
}

/// `list-set`.
pub(super) fn replace(list: &Value, index: &Value, element: Value) -> Answer {
    settable(list, index)?;
    let index = index.natural()?;
    Ok(prefix_onto(
        list,
        index,
        Value::cons(element, drop_first(list, index + 1)?.clone()),
    ))
}

/// A copy of the first `count` pairs of `list`, ending in `tail`.
pub(super) fn prefix_onto(list: &Value, count: usize, tail: Value) -> Value {
    Value::list_onto(
        list.pairs()
            .take(count)
            .map(|pair| pair.car.clone())
            .collect::<Vec<_>>(),
        tail,
    )
}

fn too_short(list: &Value, count: usize) -> Fault {
    let expected = format!("a list with at least {count} elements");
    if list.is_list() {
        list.violates(&expected)
    } else {
        list.is_not(expected)
    }
}

pub(super) fn drop_first(list: &Value, count: usize) -> Result<&Value, Fault> {
    tail(list, count).map_err(|_| too_short(list, count))
}

pub(super) fn split(list: &Value, count: usize) -> Result<[Value; 2], Fault> {
    let rest = drop_first(list, count)?.clone();
    Ok([prefix_onto(list, count, Value::Null), rest])
}

/// How many pairs come before the last `count`.
fn all_but(list: &Value, count: &Value) -> Result<usize, Fault> {
    let count = count.natural()?;
    // Racket takes a tail of `#f` for the sign of too short a list.
    match drop_first(list, count)? {
        Value::Boolean(false) => Err(too_short(list, count)),
        lead => Ok(lead.pairs().count()),
    }
}

pub(super) fn append(lists: &[Value], world: &World) -> Answer {
    let Some((last, others)) = lists.split_last() else {
        return Ok(Value::Null);
    };
    world.reserve(
        others.iter().map(length).sum::<Result<_, _>>()?,
        Pair::BYTES,
    )?;
    others.iter().try_rfold(last.clone(), |tail, list| {
        Ok(Value::list_onto(list.list()?, tail))
    })
}

fn flatten(args: &[Value], world: &World) -> Answer {
    let mut leaves = Value::Null;
    let mut pending = vec![&args[0]];
    while let Some(tree) = pending.pop() {
        world.reserve(1, Pair::BYTES)?;
        match tree {
            Value::Null => crate::eval::meter::work(1),
            Value::Pair(pair) => pending.extend([&pair.car, &pair.cdr]),
            leaf => leaves = Value::cons(leaf.clone(), leaves),
        }
    }
    Ok(leaves)
}

fn add_between(list: &Value, separator: &Value) -> Answer {
    let separated: Vec<_> = list
        .list()?
        .into_iter()
        .flat_map(|item| [separator.clone(), item])
        .skip(1)
        .collect();
    Ok(Value::list_of(separated))
}
