//! Calling a procedure on each element of one list or several.

use super::lists::{append, length, nonempty, replace, settable};
use super::{Answer, Arity, Row};
use crate::calculus::Atoms;
use crate::eval::task::Task;
use crate::eval::{Fault, Value};
use crate::syntax::number::Number;
use std::cmp::Ordering;

const TWO: Arity = Arity::exactly(2);
const LISTS: Arity = Arity::at_least(2);

pub(super) const ROWS: &[Row] = &[
    Row::higher("map", LISTS, |task| {
        Box::pin(async move { results(&task).await.map(Value::list_of) })
    }),
    Row::higher("for-each", LISTS, |task| Box::pin(for_each(task))),
    Row::higher("andmap", LISTS, |task| Box::pin(until(task, false))),
    Row::higher("ormap", LISTS, |task| Box::pin(until(task, true))),
    Row::higher("foldl", Arity::at_least(3), |task| {
        Box::pin(fold(task, false))
    }),
    Row::higher("foldr", Arity::at_least(3), |task| {
        Box::pin(fold(task, true))
    }),
    Row::higher("filter-map", LISTS, |task| {
        Box::pin(async move {
            Ok(Value::list_of(
                results(&task).await?.into_iter().filter(Value::is_truthy),
            ))
        })
    }),
    Row::higher("append-map", LISTS, |task| {
        Box::pin(async move { append(&results(&task).await?, &task.world) })
    }),
    Row::higher("count", LISTS, |task| {
        Box::pin(async move {
            Ok(results(&task)
                .await?
                .into_iter()
                .filter(Value::is_truthy)
                .count()
                .into())
        })
    }),
    Row::higher("filter", TWO, |task| {
        Box::pin(async move { partition(&task).await.map(|[passed, _]| passed) })
    }),
    Row::higher("filter-not", TWO, |task| {
        Box::pin(async move { partition(&task).await.map(|[_, failed]| failed) })
    }),
    Row::higher("partition", TWO, |task| {
        Box::pin(async move { Ok(Value::values_of(&partition(&task).await?)) })
    }),
    Row::higher("argmax", TWO, |task| {
        Box::pin(extreme(task, Ordering::Greater))
    }),
    Row::higher("argmin", TWO, |task| {
        Box::pin(extreme(task, Ordering::Less))
    }),
    Row::higher("build-list", TWO, |task| {
        Box::pin(async move { build(&task).await.map(Value::list_of) })
    }),
    Row::higher("list-update", Arity::exactly(3), |task| {
        Box::pin(list_update(task))
    }),
    Row::higher("remf*", TWO, |task| {
        Box::pin(async move { partition(&task).await.map(|[_, failed]| failed) })
    }),
];

/// Walks lists of one length side by side, giving an element of each.
struct Abreast {
    lists: Vec<Value>,
    remaining: usize,
}

impl Abreast {
    /// The lists are the arguments from `first` on. The procedure, which is the
    /// first argument, takes an element of each and `first - 1` more values.
    fn of(task: &Task, first: usize) -> Result<Self, Fault> {
        task.procedure(0, task.args.len() - 1)?;
        let lists = task.args[first..].to_vec();
        let lengths = lists.iter().map(length).collect::<Result<Vec<_>, _>>()?;
        match lengths.iter().find(|length| **length != lengths[0]) {
            None => Ok(Self {
                lists,
                remaining: lengths[0],
            }),
            Some(other) => Err(Fault::raised(format!(
                "all lists must have same size\n  first list length: {}\n  other list length: {other}\n  procedure: {}",
                lengths[0], task.args[0]
            ))),
        }
    }
}

impl Iterator for Abreast {
    type Item = Vec<Value>;

    fn next(&mut self) -> Option<Self::Item> {
        self.remaining = self.remaining.checked_sub(1)?;
        let advance = |list: &mut Value| {
            let pair = list.pair().ok()?.clone();
            *list = pair.cdr.clone();
            Some(pair.car.clone())
        };
        self.lists.iter_mut().map(advance).collect()
    }
}

pub(super) async fn results(task: &Task) -> Result<Vec<Value>, Fault> {
    let mut results = Vec::new();
    for elements in Abreast::of(task, 1)? {
        results.push(task.call(&task.args[0], &elements).await?);
    }
    Ok(results)
}

async fn for_each(task: Task) -> Answer {
    for elements in Abreast::of(&task, 1)? {
        task.call_for_any(&task.args[0], &elements).await;
    }
    Ok(Value::Void)
}

/// The first result whose truth is `decisive`, or else the last.
async fn until(task: Task, decisive: bool) -> Answer {
    let mut abreast = Abreast::of(&task, 1)?;
    while let Some(elements) = abreast.next() {
        if abreast.remaining == 0 {
            return task.tail_call(&task.args[0], &elements);
        }
        let result = task.call(&task.args[0], &elements).await?;
        if result.is_truthy() == decisive {
            return Ok(result);
        }
    }
    Ok((!decisive).into())
}

async fn fold(task: Task, from_right: bool) -> Answer {
    let mut abreast = Abreast::of(&task, 2)?;
    if from_right {
        for list in &mut abreast.lists {
            *list = Value::list_of(list.list()?.into_iter().rev());
        }
    }
    let mut accumulated = task.args[1].clone();
    for mut elements in abreast {
        elements.push(accumulated.single()?);
        accumulated = task.call_for_any(&task.args[0], &elements).await;
    }
    // Only foldr's last call is in tail position.
    if from_right {
        Ok(accumulated)
    } else {
        accumulated.single()
    }
}

/// The elements that pass the test, and those that fail it.
pub(super) async fn partition(task: &Task) -> Result<[Value; 2], Fault> {
    let mut sides = [Vec::new(), Vec::new()];
    for (passed, pair) in results(task).await?.iter().zip(task.args[1].pairs()) {
        sides[usize::from(!passed.is_truthy())].push(pair.car.clone());
    }
    Ok(sides.map(Value::list_of))
}

pub(super) async fn extreme(task: Task, better: Ordering) -> Answer {
    let measure = task.procedure(0, 1)?;
    nonempty(&task.args[1])?;
    let mut best: Option<(Number, &Value)> = None;
    for pair in task.args[1].pairs() {
        let score = task.call(measure, std::slice::from_ref(&pair.car)).await?;
        let score = score.number_in(Atoms::REAL, "real?")?;
        if best
            .as_ref()
            .is_none_or(|(best, _)| score.compare(best) == Some(better))
        {
            best = Some((score.clone(), &pair.car));
        }
    }
    Ok(best.map(|(_, element)| element.clone()).into())
}

/// The second argument's results on each number below the first.
pub(super) async fn build(task: &Task) -> Result<Vec<Value>, Fault> {
    let (element_at, count) = (task.procedure(1, 1)?, task.args[0].natural()?);
    task.world.reserve(count, size_of::<Value>())?;
    let mut elements = Vec::new();
    for index in 0..count {
        elements.push(task.call(element_at, &[index.into()]).await?);
    }
    Ok(elements)
}

async fn list_update(task: Task) -> Answer {
    let (list, index) = (&task.args[0], &task.args[1]);
    let element = task
        .call(task.procedure(2, 1)?, &[settable(list, index)?])
        .await?;
    replace(list, index, element)
}
