//! Building lists and taking them apart.

use super::refinements::lists as refine;
use super::{Answer, Arity, Row};
use crate::calculus::Atoms;
use crate::eval::heap::Pair;
use crate::eval::{Fault, Value, World};

const IS_PAIR: &str = "(-> Any Boolean : (Pairof Any Any))";
const IS_NULL: &str = "(-> Any Boolean : Null)";
const SLICE: &str = "(All (A) (-> (Listof A) Integer (Listof A)))";
const SPLIT: &str = "(All (A) (-> (Listof A) Integer (Values (Listof A) (Listof A))))";
const NONEMPTY: &str = "(and/c list? (not/c empty?))";

/// The row of `second` or one of its kin. `$before` are the types of the elements before it.
macro_rules! ordinal {
    ($name:literal, $($before:ident)+, $object:literal) => {
        Row::unary(
            $name,
            concat!(
                "(All (", stringify!($($before)+), " R T) (case-> (-> ([p : (List* ", stringify!($($before)+),
                " R (Listof T))]) R #:object ", $object, ") (-> ([p : (Listof A)]) A #:object ", $object, ")))"
            ),
            |list| ordinal(list, [$(stringify!($before)),+].len()),
        )
    };
}

pub(super) const ROWS: &[Row] = &[
    Row::constant("null", "Null", || Value::Null),
    Row::constant("empty", "Null", || Value::Null),
    Row::predicate("pair?", IS_PAIR, Atoms::PAIR),
    Row::predicate("cons?", IS_PAIR, Atoms::PAIR),
    Row::predicate("null?", IS_NULL, Atoms::NULL),
    Row::predicate("empty?", IS_NULL, Atoms::NULL),
    Row::unary("list?", "(-> Any Boolean : (Listof Any))", |value| Ok(value.is_list().into())),
    Row::binary("cons", "(All (A B) (case-> (-> A B (Pairof A B)) (-> A (Listof A) (Listof A))))", cons),
    Row::binary("%cons", "(All (A) (-> A (Listof A) (Listof A)))", cons),
    Row::general("list", "(All (A) (-> A * (Listof A)))", Arity::at_least(0), |args, _| Ok(Value::list_of(args.iter().cloned()))).refined(refine::list),
    Row::general("list*", "(All (A B) (-> A B (Pairof A B)))", Arity::at_least(1), |args, _| Ok(spread(args))).refined(refine::list_star),
    Row::general("make-list", "(All (A) (-> Integer A (Listof A)))", Arity::exactly(2), make_list),
    Row::unary("length", "(All (A) (-> ([l : (Listof A)]) Index #:object (length l)))", |list| Ok(length(list)?.into())),
    Row::unary(
        "first",
        "(All (A B) (case-> (-> ([p : (Pairof A (Listof B))]) A #:object (car p)) (-> ([p : (Listof A)]) A #:object (car p))))",
        |list| Ok(nonempty(list)?.car.clone()),
    ),
    Row::unary(
        "rest",
        "(All (A B) (case-> (-> ([p : (Pairof A (Listof B))]) (Listof B) #:object (cdr p)) (-> ([p : (Listof A)]) (Listof A) #:object (cdr p))))",
        |list| Ok(nonempty(list)?.cdr.clone()),
    )
    .refined(refine::rest),
    ordinal!("second", A, "(car (cdr p))"),
    ordinal!("third", A B, "(car (cdr (cdr p)))"),
    ordinal!("fourth", A B C, "(car (cdr (cdr (cdr p))))"),
    ordinal!("fifth", A B C D, "(car (cdr (cdr (cdr (cdr p)))))"),
    ordinal!("sixth", A B C D E, "(car (cdr (cdr (cdr (cdr (cdr p))))))"),
    ordinal!("seventh", A B C D E F, "(car (cdr (cdr (cdr (cdr (cdr (cdr p)))))))"),
    ordinal!("eighth", A B C D E F G, "(car (cdr (cdr (cdr (cdr (cdr (cdr (cdr p))))))))"),
    ordinal!("ninth", A B C D E F G H, "(car (cdr (cdr (cdr (cdr (cdr (cdr (cdr (cdr p)))))))))"),
    ordinal!("tenth", A B C D E F G H I, "(car (cdr (cdr (cdr (cdr (cdr (cdr (cdr (cdr (cdr p))))))))))"),
    Row::unary("last-pair", "(All (A) (-> (Listof A) (List A)))", |list| {
        let not_a_pair = || if list.is_list() { list.violates("pair?") } else { list.is_not("pair?") };
        list.pairs().last().cloned().map(Value::Pair).ok_or_else(not_a_pair)
    }),
    Row::unary("last", "(All (A) (-> (Listof A) A))", |list| nonempty(list).map(|_| list.pairs().last().map(|pair| pair.car.clone()).into())),
    Row::binary("list-ref", "(All (A) (-> (Listof A) Integer A))", list_ref).refined(refine::list_ref),
    Row::binary("list-tail", SLICE, |list, index| tail(list, index.natural()?).cloned().map_err(|end| bad_index(list, index, end))),
    Row::general("list-set", "(All (A B) (-> (Listof A) Integer B (Listof (U A B))))", Arity::exactly(3), |args, _| replace(&args[0], &args[1], args[2].clone())),
    Row::binary("take", SLICE, |list, count| Ok(split(list, count.natural()?)?[0].clone())),
    Row::binary("drop", SLICE, |list, count| drop_first(list, count.natural()?).cloned()),
    Row::binary("split-at", SPLIT, |list, count| Ok(Value::values_of(&split(list, count.natural()?)?))),
    Row::binary("take-right", SLICE, |list, count| drop_first(list, all_but(list, count)?).cloned()),
    Row::binary("drop-right", SLICE, |list, count| Ok(split(list, all_but(list, count)?)?[0].clone())),
    Row::binary("split-at-right", SPLIT, |list, count| Ok(Value::values_of(&split(list, all_but(list, count)?)?))),
    Row::unary("reverse", "(All (A) (-> (Listof A) (Listof A)))", |list| Ok(Value::list_of(list.list()?.into_iter().rev()))).refined(refine::reverse),
    Row::general(
        "append",
        "(All (A) (case-> (-> (Pairof A (Listof A)) (Listof A) * (Pairof A (Listof A))) (-> (Listof A) * (Listof A))))",
        Arity::at_least(0),
        append,
    )
    .refined(refine::append),
    Row::general("append*", "(All (A) (-> (Listof (Listof A)) (Listof A)))", Arity::at_least(1), |args, world| append(&spread(args).list()?, world)),
    Row::general("flatten", "(-> Any (Listof Any))", Arity::exactly(1), flatten),
    Row::binary("add-between", "(All (A B) (-> (Listof A) B (Listof (U A B))))", add_between),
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
