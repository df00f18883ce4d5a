//! Immutable sets. A list in the place of a set is not run.

use super::tables::doubt_identity;
use super::{Answer, Arity, Row};
use crate::eval::equality::Equality::{self, Eq, Equal, Eqv};
use crate::eval::object::Kind;
use crate::eval::sequence::Sequence;
use crate::eval::table::Table;
use crate::eval::task::Task;
use crate::eval::{Fault, Value, World, meter};
use std::cmp::Ordering;
use std::rc::Rc;

const ANY: Arity = Arity::at_least(0);
const SOME: Arity = Arity::at_least(1);
const ONE: Arity = Arity::exactly(1);
const TWO: Arity = Arity::exactly(2);

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    Row::general("set", ANY, |args, world| Ok(gather(Equal, args, world))),
    Row::general("seteqv", ANY, |args, world| Ok(gather(Eqv, args, world))),
    Row::general("seteq", ANY, |args, world| Ok(gather(Eq, args, world))),
    Row::general("list->set", ONE, |args, world| from_list(Equal, &args[0], world)),
    Row::general("list->seteqv", ONE, |args, world| from_list(Eqv, &args[0], world)),
    Row::general("list->seteq", ONE, |args, world| from_list(Eq, &args[0], world)),
    Row::general("set->list", ONE, |args, world| in_order(&args[0], world).map(Value::list_of)),
    Row::general("in-set", ONE, |args, world| {
        world.mark_unpredictable_if(table(&args[0])?.len() > 1);
        Ok(Sequence::Gathered(Value::list_of(args[0].set_elements()?)).into())
    }),
    Row::unary("set-count", |set| Ok(table(set)?.len().into())),
    Row::unary("set-empty?", |set| Ok((table(set)?.len() == 0).into())),
    Row::general("set-member?", TWO, |args, world| Ok(has(&*table(&args[0])?, &args[1], world).into())),
    Row::general("set-first", ONE, |args, world| first(&args[0], world)),
    Row::general("set-rest", ONE, |args, world| edit(&args[0], &first(&args[0], world)?, false, world)),
    Row::general("set-add", TWO, |args, world| edit(&args[0], &args[1], true, world)),
    Row::general("set-remove", TWO, |args, world| edit(&args[0], &args[1], false, world)),
    Row::general("set-union", SOME, |args, world| combine(args, world, |_, _| true)),
    Row::general("set-intersect", SOME, |args, world| combine(args, world, |left, right| left && right)),
    Row::general("set-symmetric-difference", SOME, |args, world| combine(args, world, |left, right| left != right)),
    Row::general("set-subtract", SOME, |args, world| combine(args, world, |_, right| !right)),
    Row::general("subset?", TWO, |args, world| is_subset(args, world, Ordering::is_le)),
    Row::general("proper-subset?", TWO, |args, world| is_subset(args, world, Ordering::is_lt)),
    Row::general("set=?", TWO, |args, world| is_subset(args, world, Ordering::is_eq)),
    Row::higher("set-map", TWO, |task| Box::pin(visit(task, true))),
    Row::higher("set-for-each", TWO, |task| Box::pin(visit(task, false))),
];

fn table(set: &Value) -> Result<Rc<Table>, Fault> {
    if set.is_list() {
        return Err(Fault::unsupported("a list as a set"));
    }
    let table = set.object(Kind::Set)?.get(0).unwrap_or_default();
    table.table().cloned()
}

fn has(table: &Table, element: &Value, world: &World) -> bool {
    meter::work(1);
    doubt_identity(table, element, world);
    table.get(element).is_some()
}

/// Adds the element or removes it.
fn settle(table: &Table, element: &Value, is_member: bool, world: &World) {
    match (has(table, element, world), is_member) {
        (false, true) => table.insert(element, Value::Void),
        (true, false) => table.remove(element),
        _ => {}
    }
}

fn gather(equality: Equality, elements: &[Value], world: &World) -> Value {
    let table = Table::new(equality, false);
    for element in elements {
        settle(&table, element, true, world);
    }
    Kind::Set.of(vec![table.into()])
}

fn from_list(equality: Equality, list: &Value, world: &World) -> Answer {
    // Some versions of Racket take any sequence.
    if !list.is_list()
        && (list.table().is_ok() || !matches!(Sequence::of(list), Err(Fault::Mistyped { .. })))
    {
        return Err(Fault::unsupported("a sequence in the place of a list"));
    }
    Ok(gather(equality, &list.list()?, world))
}

fn edit(set: &Value, element: &Value, is_member: bool, world: &World) -> Answer {
    let copy = table(set)?.copy(false);
    settle(&copy, element, is_member, world);
    Ok(Kind::Set.of(vec![copy.into()]))
}

/// Racket's order of elements is its own.
fn in_order(set: &Value, world: &World) -> Result<Vec<Value>, Fault> {
    world.mark_unpredictable_if(table(set)?.len() > 1);
    set.set_elements()
}

fn first(set: &Value, world: &World) -> Answer {
    let first = in_order(set, world)?.into_iter().next();
    first.ok_or_else(|| set.violates("(and/c generic-set? (not/c set-empty?))"))
}

/// The table of `other`, which must compare as `own` does.
fn alike(own: &Table, other: &Value) -> Result<Rc<Table>, Fault> {
    Some(table(other)?)
        .filter(|other| other.equality == own.equality)
        .ok_or_else(|| Fault::raised("set arguments have incompatible equivalence predicates"))
}

/// A left fold. `keeps` hears whether an element is in the left set and in the right one.
fn combine(sets: &[Value], world: &World, keeps: fn(bool, bool) -> bool) -> Answer {
    let left = table(&sets[0])?.copy(false);
    for set in &sets[1..] {
        let right = alike(&left, set)?;
        let dropped = if keeps(true, false) {
            Vec::new()
        } else {
            left.entries()
        };
        for (element, _) in right.entries() {
            let is_left = has(&left, &element, world);
            let is_kept = keeps(is_left, true);
            settle(&left, &element, is_kept, world);
        }
        for (element, _) in dropped {
            settle(&left, &element, has(&right, &element, world), world);
        }
    }
    Ok(Kind::Set.of(vec![left.into()]))
}

fn is_subset(args: &[Value], world: &World, sizes: fn(Ordering) -> bool) -> Answer {
    let small = table(&args[0])?;
    let large = alike(&small, &args[1])?;
    let is_inside = |(element, _): &(Value, Value)| has(&large, element, world);
    Ok((sizes(small.len().cmp(&large.len())) && small.entries().iter().all(is_inside)).into())
}

async fn visit(task: Task, collects: bool) -> Answer {
    let mut results = Vec::new();
    for element in in_order(&task.args[0], &task.world)? {
        results.push(task.call_for_any(&task.args[1], &[element]).await);
    }
    if !collects {
        return Ok(Value::Void);
    }
    let results = results.into_iter().map(Value::single);
    results.collect::<Result<Vec<_>, _>>().map(Value::list_of)
}
