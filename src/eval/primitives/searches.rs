//! Finding, removing and grouping the elements of a list.

use super::lists::{length, prefix_onto, split};
use super::{Answer, Arity, Row};
use crate::eval::equality::Equality::{self, Eq, Equal, Eqv};
use crate::eval::procedure::Procedure;
use crate::eval::table::Table;
use crate::eval::task::{Pending, Task};
use crate::eval::{Fault, Value};

const TWO: Arity = Arity::exactly(2);
const WITH_TEST: Arity = Arity(2, 3);
const EQUIVALENCES: [&str; 6] = ["eq?", "eqv?", "equal?", "=", "string=?", "char=?"];

pub(super) const ROWS: &[Row] = &[
    Row::higher("member", WITH_TEST, |task| {
        search(task, Some(Equal), Want::Tail)
    }),
    Row::higher("memv", TWO, |task| search(task, Some(Eqv), Want::Tail)),
    Row::higher("memq", TWO, |task| search(task, Some(Eq), Want::Tail)),
    Row::higher("memf", TWO, |task| search(task, None, Want::Tail)),
    Row::higher("findf", TWO, |task| search(task, None, Want::Element)),
    Row::higher("assoc", WITH_TEST, |task| {
        search(task, Some(Equal), Want::Entry)
    }),
    Row::higher("assv", TWO, |task| search(task, Some(Eqv), Want::Entry)),
    Row::higher("assq", TWO, |task| search(task, Some(Eq), Want::Entry)),
    Row::higher("assf", TWO, |task| search(task, None, Want::Entry)),
    Row::higher("remove", WITH_TEST, |task| {
        search(task, Some(Equal), Want::Others)
    }),
    Row::higher("remv", TWO, |task| search(task, Some(Eqv), Want::Others)),
    Row::higher("remq", TWO, |task| search(task, Some(Eq), Want::Others)),
    Row::higher("remf", TWO, |task| search(task, None, Want::Others)),
    Row::higher("remove*", WITH_TEST, |task| {
        Box::pin(remove_all(task, Equal))
    }),
    Row::higher("remv*", TWO, |task| Box::pin(remove_all(task, Eqv))),
    Row::higher("remq*", TWO, |task| Box::pin(remove_all(task, Eq))),
    Row::higher("index-of", WITH_TEST, |task| Box::pin(index_of(task))),
    Row::higher("index-where", TWO, |task| Box::pin(index_where(task))),
    Row::higher("takef", TWO, |task| {
        Box::pin(async move { span(&task).await.map(|[taken, _]| taken) })
    }),
    Row::higher("dropf", TWO, |task| {
        Box::pin(async move { span(&task).await.map(|[_, rest]| rest) })
    }),
    Row::higher("splitf-at", TWO, |task| {
        Box::pin(async move { Ok(Value::values_of(&span(&task).await?)) })
    }),
    Row::higher("remove-duplicates", Arity(1, 2), |task| {
        Box::pin(remove_duplicates(task))
    }),
    Row::higher("check-duplicates", Arity(1, 2), |task| {
        Box::pin(first_duplicate(task))
    }),
    Row::higher("group-by", WITH_TEST, |task| Box::pin(group_by(task))),
    Row::higher("indexes-of", WITH_TEST, |task| Box::pin(indexes_of(task))),
    Row::higher("indexes-where", TWO, |task| Box::pin(indexes_where(task))),
    Row::higher("list-prefix?", WITH_TEST, |task| Box::pin(is_prefix(task))),
];

/// What a search returns when it finds an element.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Want {
    Tail,
    Element,
    /// The element, which is a pair whose car was tested.
    Entry,
    /// The list without the element.
    Others,
}

/// How two values are compared: by the program's procedure if it gave one.
#[derive(Clone, Copy)]
struct Sameness<'t> {
    task: &'t Task,
    custom: Option<&'t Value>,
    default: Equality,
}

impl<'t> Sameness<'t> {
    fn at(task: &'t Task, index: usize, default: Equality) -> Result<Self, Fault> {
        let custom = (index < task.args.len())
            .then(|| task.procedure(index, 2))
            .transpose()?;
        Ok(Self {
            task,
            custom,
            default,
        })
    }

    async fn holds(self, a: &Value, b: &Value) -> Result<bool, Fault> {
        match self.custom {
            Some(same) => self.task.test(same, &[a.clone(), b.clone()]).await,
            None => self
                .task
                .world
                .reserve(0, 0)
                .map(|()| self.default.test(a, b, &self.task.world)),
        }
    }
}

/// Looks in the second argument for the first, or without `equality` for an element that passes it.
fn search(task: Task, equality: Option<Equality>, want: Want) -> Pending {
    Box::pin(async move {
        let (sought, list) = (&task.args[0], &task.args[1]);
        let sameness = match equality {
            Some(equality) => Some(Sameness::at(&task, 2, equality)?),
            None => task.procedure(0, 1).map(|_| None)?,
        };
        if want == Want::Others {
            length(list)?;
        }
        for (index, pair) in list.pairs().enumerate() {
            let candidate = if want == Want::Entry {
                &pair.car.pair()?.car
            } else {
                &pair.car
            };
            let found = match sameness {
                Some(sameness) => sameness.holds(sought, candidate).await?,
                None => task.test(sought, std::slice::from_ref(candidate)).await?,
            };
            match want {
                _ if !found => {}
                Want::Tail => return Ok(Value::Pair(pair.clone())),
                Want::Element | Want::Entry => return Ok(pair.car.clone()),
                Want::Others => return Ok(prefix_onto(list, index, pair.cdr.clone())),
            }
        }
        length(list).map(|_| {
            if want == Want::Others {
                list.clone()
            } else {
                Value::FALSE
            }
        })
    })
}

/// The index of the first of `items` that passes.
async fn position<'v>(
    items: impl IntoIterator<Item = &'v Value>,
    passes: impl AsyncFn(&Value) -> Result<bool, Fault>,
) -> Result<Option<usize>, Fault> {
    for (index, item) in items.into_iter().enumerate() {
        if passes(item).await? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

fn elements(list: &Value) -> impl Iterator<Item = &Value> {
    list.pairs().map(|pair| &pair.car)
}

async fn remove_all(task: Task, default: Equality) -> Answer {
    let sameness = Sameness::at(&task, 2, default)?;
    let unwanted = task.args[0].list()?;
    let mut kept = Vec::new();
    for item in task.args[1].list()? {
        if position(&unwanted, async |other| sameness.holds(other, &item).await)
            .await?
            .is_none()
        {
            kept.push(item);
        }
    }
    Ok(if kept.len() == length(&task.args[1])? {
        task.args[1].clone()
    } else {
        Value::list_of(kept)
    })
}

async fn index_of(task: Task) -> Answer {
    let sameness = Sameness::at(&task, 2, Equal)?;
    Ok(position(&task.args[0].list()?, async |item| {
        sameness.holds(item, &task.args[1]).await
    })
    .await?
    .into())
}

/// The index of the first element on which the second argument's truth is `truth`.
async fn first_with(task: &Task, truth: bool) -> Result<Option<usize>, Fault> {
    let test = &task.args[1];
    test.procedure()?;
    position(elements(&task.args[0]), async |item| {
        Ok(task.test(test, std::slice::from_ref(item)).await? == truth)
    })
    .await
}

async fn index_where(task: Task) -> Answer {
    length(&task.args[0])?;
    task.procedure(1, 1)?;
    Ok(first_with(&task, true).await?.into())
}

/// The longest prefix that passes, and the rest.
async fn span(task: &Task) -> Result<[Value; 2], Fault> {
    let list = &task.args[0];
    split(
        list,
        first_with(task, false)
            .await?
            .unwrap_or_else(|| list.pairs().count()),
    )
}

/// Sorts items into classes by their keys, in the order of first appearance.
async fn classes(
    keyed: Vec<(Value, Value)>,
    sameness: Sameness<'_>,
) -> Result<Vec<Vec<Value>>, Fault> {
    // Racket's order of comparison shows unless the procedure is a pure equivalence.
    let is_equivalence = |same: &Value| match same.procedure().map(|it| &**it) {
        Ok(Procedure::Primitive(_, row)) => EQUIVALENCES.contains(&row.name),
        _ => false,
    };
    let world = &sameness.task.world;
    world.mark_unpredictable_if(!sameness.custom.is_none_or(is_equivalence));
    let indices = Table::new(sameness.default, true);
    let mut keys = Vec::new();
    let mut classes: Vec<Vec<Value>> = Vec::new();
    for (key, item) in keyed {
        let class = match sameness.custom {
            Some(_) => position(&keys, async |other| sameness.holds(&key, other).await).await?,
            None => indices.get(&key).map(|index| index.natural()).transpose()?,
        };
        match class.and_then(|class| classes.get_mut(class)) {
            Some(class) => class.push(item),
            None => {
                indices.insert(&key, classes.len().into());
                keys.push(key);
                classes.push(vec![item]);
            }
        }
    }
    Ok(classes)
}

async fn remove_duplicates(task: Task) -> Answer {
    let keyed = task.args[0]
        .list()?
        .into_iter()
        .map(|item| (item.clone(), item))
        .collect();
    // Racket checks the procedure only by calling it.
    let sameness = Sameness {
        task: &task,
        custom: task.args.get(1),
        default: Equal,
    };
    let classes = classes(keyed, sameness).await?;
    Ok(Value::list_of(
        classes
            .into_iter()
            .filter_map(|class| class.into_iter().next()),
    ))
}

async fn first_duplicate(task: Task) -> Answer {
    let (items, sameness) = (task.args[0].list()?, Sameness::at(&task, 1, Equal)?);
    for (index, item) in items.iter().enumerate() {
        if position(items[..index].iter().rev(), async |earlier| {
            sameness.holds(item, earlier).await
        })
        .await?
        .is_some()
        {
            return Ok(item.clone());
        }
    }
    Ok(Value::FALSE)
}

async fn group_by(task: Task) -> Answer {
    let (key_of, sameness) = (task.procedure(0, 1)?, Sameness::at(&task, 2, Equal)?);
    let mut keyed = Vec::new();
    for item in task.args[1].list()? {
        keyed.push((task.call(key_of, std::slice::from_ref(&item)).await?, item));
    }
    Ok(Value::list_of(
        classes(keyed, sameness)
            .await?
            .into_iter()
            .map(Value::list_of),
    ))
}

/// The indices of the elements of `list` that pass.
async fn indexes(list: &Value, passes: impl AsyncFn(&Value) -> Result<bool, Fault>) -> Answer {
    let mut found = Vec::new();
    for (index, item) in list.list()?.iter().enumerate() {
        found.extend(passes(item).await?.then(|| index.into()));
    }
    Ok(Value::list_of(found))
}

async fn indexes_of(task: Task) -> Answer {
    let sameness = Sameness::at(&task, 2, Equal)?;
    indexes(&task.args[0], async |item| {
        sameness.holds(item, &task.args[1]).await
    })
    .await
}

async fn indexes_where(task: Task) -> Answer {
    let test = task.procedure(1, 1)?;
    indexes(&task.args[0], async |item| {
        task.test(test, std::slice::from_ref(item)).await
    })
    .await
}

async fn is_prefix(task: Task) -> Answer {
    let sameness = Sameness::at(&task, 2, Equal)?;
    // Racket 8.7 gives the procedure the first elements alone.
    task.world.mark_unpredictable_if(sameness.custom.is_some());
    length(&task.args[1])?;
    let mut long = elements(&task.args[1]);
    for item in &task.args[0].list()? {
        match long.next() {
            Some(other) if sameness.holds(item, other).await? => {}
            _ => return Ok(Value::FALSE),
        }
    }
    Ok(true.into())
}
