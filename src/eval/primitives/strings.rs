//! Making, reading and comparing strings.

use super::characters::{fold_case, ordered};
use super::lists::spread;
use super::traversals::build;
use super::{Answer, Arity, Row, indexing};
use crate::calculus::Atoms;
use crate::eval::heap::{Access, Pair, Text};
use crate::eval::{Fault, Value, World};
use std::cmp::Ordering;

const SOME: Arity = Arity::at_least(1);
const ONE: Arity = Arity::exactly(1);

pub(super) const ROWS: &[Row] = &[
    Row::predicate("string?", Atoms::STRING),
    Row::unary("non-empty-string?", |value| {
        Ok(value.chars().is_ok_and(|chars| !chars.is_empty()).into())
    }),
    Row::unary("string-length", |text| Ok(text.chars()?.len().into())),
    Row::binary("string-ref", |text, index| {
        text.chars().and_then(|_| indexing::element(text, index))
    }),
    Row::general("substring", Arity(2, 3), |args, _| {
        substring(&args[0], &args[1..])
    }),
    Row::general("string", Arity::at_least(0), |args, _| from_chars(args)),
    Row::general("make-string", Arity(1, 2), make_string),
    Row::higher("build-string", Arity::exactly(2), |task| {
        Box::pin(async move { from_chars(&build(&task).await?) })
    }),
    Row::unary("string-copy", |text| substring(text, &[])),
    Row::unary("string->immutable-string", |text| match text {
        Value::String(own) if own.access.get() == Access::Immutable => Ok(text.clone()),
        _ => Ok(Value::String(Text::new(
            text.chars()?.iter().copied(),
            Access::Immutable,
        ))),
    }),
    Row::general("string->list", ONE, to_list),
    Row::unary("list->string", |list| from_chars(&list.list()?)),
    Row::general("string-append", Arity::at_least(0), |args, world| {
        join(args, &[], world)
    }),
    Row::general("string-append*", SOME, |args, world| {
        join(&spread(args).list()?, &[], world)
    }),
    Row::binary("string-contains?", |text, part| {
        Ok(text.string()?.contains(&part.string()?).into())
    }),
    Row::binary("string-prefix?", |text, part| {
        Ok(text.chars()?.starts_with(&part.chars()?).into())
    }),
    Row::binary("string-suffix?", |text, part| {
        Ok(text.chars()?.ends_with(&part.chars()?).into())
    }),
    Row::unary("string-upcase", |text| {
        Ok(text.string()?.to_uppercase().into())
    })
    .by_unicode(),
    Row::unary("string-downcase", |text| {
        Ok(text.string()?.to_lowercase().into())
    })
    .by_unicode(),
    Row::unary("string-titlecase", title_case).by_unicode(),
    Row::general("string=?", SOME, |args, _| {
        ordered(args, Value::chars, Ordering::is_eq)
    }),
    Row::general("string<?", SOME, |args, _| {
        ordered(args, Value::chars, Ordering::is_lt)
    }),
    Row::general("string>?", SOME, |args, _| {
        ordered(args, Value::chars, Ordering::is_gt)
    }),
    Row::general("string<=?", SOME, |args, _| {
        ordered(args, Value::chars, Ordering::is_le)
    }),
    Row::general("string>=?", SOME, |args, _| {
        ordered(args, Value::chars, Ordering::is_ge)
    }),
    Row::general("string-ci=?", SOME, |args, _| {
        ordered(args, folded, Ordering::is_eq)
    })
    .by_unicode(),
    Row::general("string-ci<?", SOME, |args, _| {
        ordered(args, folded, Ordering::is_lt)
    })
    .by_unicode(),
    Row::general("string-ci>?", SOME, |args, _| {
        ordered(args, folded, Ordering::is_gt)
    })
    .by_unicode(),
    Row::general("string-ci<=?", SOME, |args, _| {
        ordered(args, folded, Ordering::is_le)
    })
    .by_unicode(),
    Row::general("string-ci>=?", SOME, |args, _| {
        ordered(args, folded, Ordering::is_ge)
    })
    .by_unicode(),
    Row::general(
        "string-append-immutable",
        Arity::at_least(0),
        |args, world| {
            Ok(Value::String(Text::new(
                join(args, &[], world)?.chars()?.iter().copied(),
                Access::Immutable,
            )))
        },
    ),
];

pub(super) fn folded(text: &Value) -> Result<String, Fault> {
    Ok(text
        .string()?
        .to_uppercase()
        .chars()
        .map(fold_case)
        .collect())
}

pub(super) fn substring(text: &Value, bounds: &[Value]) -> Answer {
    let chars = text.chars()?;
    Ok(Value::string_of(
        chars[indexing::stretch(text, bounds)?].iter().copied(),
    ))
}

fn from_chars(chars: &[Value]) -> Answer {
    chars
        .iter()
        .map(Value::char)
        .collect::<Result<Vec<_>, _>>()
        .map(Value::string_of)
}

fn make_string(args: &[Value], world: &World) -> Answer {
    let (fill, count) = (
        args.get(1).map_or(Ok('\0'), Value::char)?,
        args[0].natural()?,
    );
    world.reserve(count, size_of::<char>())?;
    Ok(Value::string_of(std::iter::repeat_n(fill, count)))
}

fn to_list(args: &[Value], world: &World) -> Answer {
    let chars = args[0].chars()?;
    world.reserve(chars.len(), Pair::BYTES)?;
    Ok(Value::list_of(chars.iter().copied().map(Value::Char)))
}

pub(super) fn join(parts: &[Value], separator: &[char], world: &World) -> Answer {
    let parts = parts
        .iter()
        .map(Value::chars)
        .collect::<Result<Vec<_>, _>>()?;
    world.reserve(
        parts.iter().map(|part| part.len() + separator.len()).sum(),
        size_of::<char>(),
    )?;
    Ok(Value::string_of(parts.join(separator)))
}

/// A word is a run of cased characters, which an apostrophe or the like does not end.
fn title_case(text: &Value) -> Answer {
    let lowered = text.string()?.to_lowercase();
    let mut titled = String::new();
    let mut in_word = false;
    for char in lowered.chars() {
        if in_word {
            titled.push(char);
        } else {
            let mut upper = char.to_uppercase();
            titled.extend(upper.next());
            titled.extend(upper.flat_map(char::to_lowercase));
        }
        in_word = char.is_lowercase() || (in_word && "'.:^`’".contains(char));
    }
    Ok(titled.into())
}
