//! Characters, symbols and keywords.

use super::{Answer, Arity, Row};
use crate::calculus::Atoms;
use crate::eval::{Fault, Value, World};
use std::cmp::Ordering;
use std::sync::Arc;
use unicode_general_category::get_general_category;

const SOME: Arity = Arity::at_least(1);

pub(super) const ROWS: &[Row] = &[
    Row::predicate("char?", Atoms::CHAR),
    Row::unary("char->integer", |char| Ok((char.char()? as usize).into())),
    Row::unary("integer->char", from_code_point),
    Row::general("char=?", SOME, |args, _| {
        ordered(args, Value::char, Ordering::is_eq)
    }),
    Row::general("char<?", SOME, |args, _| {
        ordered(args, Value::char, Ordering::is_lt)
    }),
    Row::general("char>?", SOME, |args, _| {
        ordered(args, Value::char, Ordering::is_gt)
    }),
    Row::general("char<=?", SOME, |args, _| {
        ordered(args, Value::char, Ordering::is_le)
    }),
    Row::general("char>=?", SOME, |args, _| {
        ordered(args, Value::char, Ordering::is_ge)
    }),
    Row::general("char-ci=?", SOME, |args, _| {
        ordered(args, |char| char.char().map(fold_case), Ordering::is_eq)
    })
    .by_unicode(),
    Row::unary("char-alphabetic?", |char| {
        Ok(char.char()?.is_alphabetic().into())
    })
    .by_unicode(),
    Row::unary("char-numeric?", |char| Ok(char.char()?.is_numeric().into())).by_unicode(),
    Row::unary("char-whitespace?", |char| {
        Ok(char.char()?.is_whitespace().into())
    }),
    Row::unary("char-upper-case?", |char| {
        Ok(char.char()?.is_uppercase().into())
    })
    .by_unicode(),
    Row::unary("char-lower-case?", |char| {
        Ok(char.char()?.is_lowercase().into())
    })
    .by_unicode(),
    Row::unary("char-punctuation?", |char| in_category(char, 'P')).by_unicode(),
    Row::unary("char-symbolic?", |char| in_category(char, 'S')).by_unicode(),
    Row::unary("char-upcase", |char| Ok(Value::Char(upcase(char.char()?)))).by_unicode(),
    Row::unary("char-downcase", |char| {
        Ok(Value::Char(downcase(char.char()?)))
    })
    .by_unicode(),
    Row::predicate("symbol?", Atoms::SYMBOL),
    Row::unary("symbol->string", |symbol| {
        Ok(Value::from(&**symbol.symbol()?))
    }),
    Row::unary("string->symbol", |text| {
        Ok(Value::Symbol(text.string()?.into()))
    }),
    Row::binary("symbol=?", |a, b| Ok((a.symbol()? == b.symbol()?).into())),
    Row::general("symbol<?", SOME, |args, _| {
        ordered(args, Value::symbol, Ordering::is_lt)
    }),
    Row::predicate("keyword?", Atoms::KEYWORD),
    Row::unary("keyword->string", |name| Ok(Value::from(&**keyword(name)?))),
    Row::unary("string->keyword", |text| {
        Ok(Value::Keyword(text.string()?.into()))
    }),
    Row::general("char-ci<?", SOME, |args, _| {
        ordered(args, |char| char.char().map(fold_case), Ordering::is_lt)
    })
    .by_unicode(),
    Row::general("char-ci>?", SOME, |args, _| {
        ordered(args, |char| char.char().map(fold_case), Ordering::is_gt)
    })
    .by_unicode(),
    Row::general("char-ci<=?", SOME, |args, _| {
        ordered(args, |char| char.char().map(fold_case), Ordering::is_le)
    })
    .by_unicode(),
    Row::general("char-ci>=?", SOME, |args, _| {
        ordered(args, |char| char.char().map(fold_case), Ordering::is_ge)
    })
    .by_unicode(),
    Row::unary("char-blank?", |char| {
        Ok(
            (char.char()? == '\t' || get_general_category(char.char()?).abbreviation() == "Zs")
                .into(),
        )
    }),
    Row::unary("char-iso-control?", |char| {
        Ok(char.char()?.is_control().into())
    }),
    Row::general("keyword<?", SOME, |args, _| {
        ordered(args, keyword, Ordering::is_lt)
    }),
    Row::general("gensym", Arity(0, 1), gensym),
];

/// Whether each argument's key stands in the order `holds` to the next one's.
pub(super) fn ordered<'v, K: Ord>(
    args: &'v [Value],
    key: fn(&'v Value) -> Result<K, Fault>,
    holds: fn(Ordering) -> bool,
) -> Answer {
    let keys = args.iter().map(key).collect::<Result<Vec<_>, _>>()?;
    Ok(keys.is_sorted_by(|a, b| holds(a.cmp(b))).into())
}

fn from_code_point(code: &Value) -> Answer {
    let char = u32::try_from(code.natural()?).ok().and_then(char::from_u32);
    char.map(Value::Char)
        .ok_or_else(|| code.violates("valid-unicode-scalar-value?"))
}

/// Whether the character's Unicode category is one of those that start with `major`.
fn in_category(char: &Value, major: char) -> Answer {
    Ok(get_general_category(char.char()?)
        .abbreviation()
        .starts_with(major)
        .into())
}

/// A character whose upper case is several, as that of `ß` is, stays as it is.
fn upcase(char: char) -> char {
    let mut upper = char.to_uppercase();
    upper
        .next()
        .filter(|_| upper.next().is_none())
        .unwrap_or(char)
}

fn downcase(char: char) -> char {
    char.to_lowercase().next().unwrap_or(char)
}

pub(super) fn fold_case(char: char) -> char {
    downcase(upcase(char))
}

fn keyword(value: &Value) -> Result<&Arc<str>, Fault> {
    match value {
        Value::Keyword(name) => Ok(name),
        _ => Err(value.is_not("keyword?")),
    }
}

/// The count of steps makes the name one that no other call gives.
fn gensym(args: &[Value], world: &World) -> Answer {
    let base = match args.first() {
        None => "g".to_owned(),
        Some(Value::Symbol(name)) => name.to_string(),
        Some(text) => text.string()?,
    };
    world.mark_unpredictable();
    Ok(Value::Symbol(
        format!("{base}{}", 1_000_000 + world.steps()).into(),
    ))
}
