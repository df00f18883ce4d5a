//! A stable sort that makes the comparisons Racket's makes, in its order, because
//! a program sees them: through effects, or by sorting with `<=`.

use super::{Answer, Arity, Row};
use crate::eval::task::Task;
use crate::eval::{Fault, Value};
use std::collections::VecDeque;

/// Shorter runs are sorted by insertion.
const SHORTEST_MERGED: usize = 16;

pub(super) const ROWS: &[Row] = &[Row::higher("sort", Arity::exactly(2), |task| {
    Box::pin(sort(task))
})];

type Sorted = Result<Vec<Value>, Fault>;

async fn less(task: &Task, a: &Value, b: &Value) -> Result<bool, Fault> {
    task.test(&task.args[1], &[a.clone(), b.clone()]).await
}

async fn sort(task: Task) -> Answer {
    let items = task.args[0].list()?;
    task.procedure(1, 2)?;
    for pair in items.windows(2) {
        if less(&task, &pair[1], &pair[0]).await? {
            return rearrange(&task, &items).await.map(Value::list_of);
        }
    }
    Ok(task.args[0].clone())
}

/// Sorts items that are known to be out of order.
async fn rearrange(task: &Task, items: &[Value]) -> Sorted {
    let order = match items {
        [a, b] => vec![b, a],
        [a, b, c] if !less(task, b, a).await? => {
            if less(task, c, a).await? {
                vec![c, a, b]
            } else {
                vec![a, c, b]
            }
        }
        [a, b, c] if less(task, c, b).await? => vec![c, b, a],
        [a, b, c] if less(task, c, a).await? => vec![b, c, a],
        [a, b, c] => vec![b, a, c],
        _ => return merge_halves(task, items).await,
    };
    Ok(order.into_iter().cloned().collect())
}

async fn merge_halves(task: &Task, items: &[Value]) -> Sorted {
    let (early, late) = items.split_at(items.len() / 2);
    let mut late = VecDeque::from(sort_run(task, late).await?);
    let mut early = VecDeque::from(sort_run(task, early).await?);
    let mut merged = Vec::with_capacity(items.len());
    while let (Some(a), Some(b)) = (early.front(), late.front()) {
        let side = if less(task, b, a).await? {
            &mut late
        } else {
            &mut early
        };
        merged.extend(side.pop_front());
    }
    merged.extend(early.into_iter().chain(late));
    Ok(merged)
}

async fn sort_run(task: &Task, items: &[Value]) -> Sorted {
    if items.len() >= SHORTEST_MERGED {
        return Box::pin(merge_halves(task, items)).await;
    }
    let mut sorted = Vec::with_capacity(items.len());
    for item in items {
        let mut place = sorted.len();
        while place > 0 && less(task, item, &sorted[place - 1]).await? {
            place -= 1;
        }
        sorted.insert(place, item.clone());
    }
    Ok(sorted)
}
