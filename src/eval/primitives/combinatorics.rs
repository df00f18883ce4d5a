//! Rearrangements of and selections from lists, listed in Racket's order.

use super::{Answer, Arity, Row};
use crate::eval::heap::Pair;
use crate::eval::{Fault, Value, World};
use crate::stack::grow;
use rand::seq::SliceRandom;

pub(super) const ROWS: &[Row] = &[
    Row::general("shuffle", Arity::exactly(1), shuffle),
    Row::general("cartesian-product", Arity::at_least(0), cartesian_product),
    Row::general("permutations", Arity::exactly(1), permutations),
    Row::general("combinations", Arity(1, 2), combinations),
];

fn shuffle(args: &[Value], world: &World) -> Answer {
    let mut items = args[0].list()?;
    world.random(|generator| items.shuffle(generator));
    Ok(Value::list_of(items))
}

fn cartesian_product(lists: &[Value], world: &World) -> Answer {
    let mut tuples = vec![Value::Null];
    for list in lists.iter().rev() {
        let items = list.list()?;
        world.reserve(items.len().saturating_mul(tuples.len()), 2 * Pair::BYTES)?;
        tuples = items
            .iter()
            .flat_map(|item| {
                tuples
                    .iter()
                    .map(|rest| Value::cons(item.clone(), rest.clone()))
            })
            .collect();
    }
    Ok(Value::list_of(tuples))
}

fn permutations(args: &[Value], world: &World) -> Answer {
    let items = args[0].list()?;
    world.reserve(
        (1..=items.len()).fold(1, usize::saturating_mul),
        4 * Pair::BYTES,
    )?;
    let mut all = Vec::new();
    arrange(&items, Value::Null, &mut all);
    Ok(Value::list_of(all))
}

/// Adds each arrangement of `items` before `tail`. The last place varies slowest.
fn arrange(items: &[Value], tail: Value, all: &mut Vec<Value>) {
    for (index, last) in items.iter().enumerate().rev() {
        arrange(
            &[&items[..index], &items[index + 1..]].concat(),
            Value::cons(last.clone(), tail.clone()),
            all,
        );
    }
    if items.is_empty() {
        all.push(tail);
    }
}

fn combinations(args: &[Value], world: &World) -> Answer {
    let items = args[0].list()?;
    let all = match args.get(1).filter(|size| size.is_truthy()) {
        Some(size) => choose(&items, size.natural()?, world)?,
        None => items.iter().try_rfold(vec![Value::Null], |subsets, item| {
            world.reserve(subsets.len(), 4 * Pair::BYTES)?;
            Ok::<_, Fault>(
                subsets
                    .into_iter()
                    .flat_map(|rest| [rest.clone(), Value::cons(item.clone(), rest)])
                    .collect(),
            )
        })?,
    };
    Ok(Value::list_of(all))
}

fn choose(items: &[Value], size: usize, world: &World) -> Result<Vec<Value>, Fault> {
    let Some(others) = size.checked_sub(1) else {
        return Ok(vec![Value::Null]);
    };
    let mut chosen = Vec::new();
    for (index, first) in items
        .iter()
        .enumerate()
        .take(items.len().saturating_sub(others))
    {
        let rests = grow(|| choose(&items[index + 1..], others, world))?;
        world.reserve(rests.len(), 2 * Pair::BYTES)?;
        chosen.extend(
            rests
                .into_iter()
                .map(|rest| Value::cons(first.clone(), rest)),
        );
    }
    Ok(chosen)
}
