//! Calls of primitives with keyword arguments. Only the commonest keywords are run.

use super::basics::partial;
use super::output::render_all;
use super::{Answer, Arity, Row};
use crate::calculus::{Primitive, Type};
use crate::eval::keywords::Given;
use crate::eval::print::Style;
use crate::eval::task::Task;
use crate::eval::{Fault, Limit, Value, World};
use crate::library;
use crate::syntax::number::{Number, Rounding};

const UNSUPPORTED: Fault = Fault::Limit(Limit::Unsupported("this use of a keyword argument"));
const ANY: Arity = Arity::at_least(0);

/// Each row runs on the values of these keywords, each in a list or absent, and then on the other arguments.
#[rustfmt::skip]
const ROWS: &[(&[&str], Row)] = &[
    (&["key"], Row::higher("sort", Arity::exactly(2), |task| Box::pin(async move { sort_by_key(&task) }))),
    (&["before-first", "before-last", "after-last"], Row::general("string-join", Arity(1, 2), join)),
    (PADDING, Row::general("~a", ANY, |args, world| render(args, Style::Display, "", world))),
    (PADDING, Row::general("~s", ANY, |args, world| render(args, Style::Write, " ", world))),
    (PADDING, Row::general("~v", ANY, |args, world| render(args, Style::Print, " ", world))),
    (&["min-width", "pad-string", "precision"], Row::general("~r", Arity::exactly(1), decimal)),
];
const PADDING: &[&str] = &["min-width", "pad-string", "align", "separator"];
const UNRUN: Row = Row::general("", ANY, |_, _| Err(UNSUPPORTED));

/// The procedure that stands for the primitive with these keywords, if it takes any.
pub fn with_keywords(primitive: Primitive, given: &Given) -> Option<Value> {
    let is_run = |(keywords, row): &&(&[&str], Row)| {
        row.name == primitive.name && given.iter().all(|(name, _)| keywords.contains(&&**name))
    };
    let Some((keywords, row)) = ROWS.iter().find(is_run) else {
        let declared = library::declared_type(primitive);
        let body = declared.open_all().map_or(declared, |(_, body)| body);
        let has_keywords = |case: &Type| case.keywords().iter().next().is_some();
        return (body.conjuncts().iter().any(has_keywords)).then(|| partial(&UNRUN, Vec::new()));
    };
    let slot = |keyword: &&str| {
        let found = given.iter().find(|(name, _)| &**name == *keyword);
        Value::list_of(found.map(|(_, value)| value.clone()))
    };
    Some(partial(row, keywords.iter().map(slot).collect()))
}

fn given(slot: &Value) -> Option<&Value> {
    slot.pair().ok().map(|pair| &pair.car)
}

fn text_or(slot: &Value, default: &str) -> Result<String, Fault> {
    given(slot).map_or(Ok(default.to_owned()), Value::string)
}

/// Compares the keys of its last two arguments. Its first two are the order and the key.
const BY_KEY: Row = Row::higher("", Arity::exactly(2), |task| {
    Box::pin(async move {
        let left = task.call(&task.args[1], &task.args[2..3]).await?;
        let right = task.call(&task.args[1], &task.args[3..]).await?;
        task.tail_call(&task.args[0], &[left, right])
    })
});

fn sort_by_key(task: &Task) -> Answer {
    let order = task.procedure(2, 2)?.clone();
    let order = match given(&task.args[0]).filter(|key| key.is_truthy()) {
        Some(key) if !key.procedure()?.takes(1) => return Err(key.is_not("(any/c . -> . any/c)")),
        Some(key) => partial(&BY_KEY, vec![order, key.clone()]),
        None => order,
    };
    task.tail_call(
        &library::lookup("sort").into(),
        &[task.args[1].clone(), order],
    )
}

fn join(args: &[Value], world: &World) -> Answer {
    let between = args.get(4).map_or(Ok(" ".to_owned()), Value::string)?;
    let (mut text, before_last) = (text_or(&args[0], "")?, text_or(&args[1], &between)?);
    let parts = args[3].list()?;
    for (index, part) in parts.iter().enumerate() {
        part.may_be_shared();
        text += match index {
            0 => "",
            _ if index + 1 == parts.len() => &before_last,
            _ => &between,
        };
        text += &part.string()?;
        world.reserve(text.len(), size_of::<char>())?;
    }
    Ok((text + &text_or(&args[2], "")?).into())
}

/// What fills the text up to the width in the first slot, from the one character in the second.
fn padding(text: &str, slots: &[Value], world: &World) -> Result<String, Fault> {
    let (width, filler) = (
        given(&slots[0]).map(Value::natural),
        text_or(&slots[1], " "),
    );
    match (width.unwrap_or(Ok(1)), filler) {
        (Ok(width @ 1..), Ok(filler)) if filler.chars().count() == 1 => {
            world.reserve(width, size_of::<char>())?;
            let width = given(&slots[0]).map_or(0, |_| width);
            Ok(filler.repeat(width.saturating_sub(text.chars().count())))
        }
        _ => Err(UNSUPPORTED),
    }
}

fn render(args: &[Value], style: Style, separator: &str, world: &World) -> Answer {
    let text = render_all(&args[4..], style, &text_or(&args[3], separator)?, world)?;
    let padding = padding(&text, args, world)?;
    match given(&args[2]).map_or(Some("left"), |side| Some(side.symbol().ok()?)) {
        Some("left") => Ok((text + &padding).into()),
        Some("right") => Ok((padding + &text).into()),
        _ => Err(UNSUPPORTED),
    }
}

fn decimal(args: &[Value], world: &World) -> Answer {
    let is_fixed = |head: &Value| head.symbol().is_ok_and(|name| &**name == "=");
    let most = Value::from(6);
    let (places, is_fixed) = match given(&args[2]).unwrap_or(&most) {
        Value::Pair(pair) if is_fixed(&pair.car) && pair.list_length() == Some(2) => {
            (&pair.cdr.pair()?.car, true)
        }
        places => (places, false),
    };
    let (Ok(Number::Small(places @ 1..100)), Ok(number)) = (places.number(), args[3].number())
    else {
        return Err(UNSUPPORTED);
    };
    if !number.is_rational() {
        return Err(UNSUPPORTED);
    }
    let digits = number.to_decimal(*places as u32, Rounding::TiesAway)?;
    let digits = if is_fixed {
        &digits
    } else {
        digits.trim_end_matches('0').trim_end_matches('.')
    };
    // The sign stands before the padding, and takes none of the width.
    let (sign, digits) = digits.split_at(usize::from(digits.starts_with('-')));
    Ok(format!("{sign}{}{digits}", padding(digits, args, world)?).into())
}
