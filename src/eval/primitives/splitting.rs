//! Splitting, trimming and joining strings. A regexp as a separator is not run.

use super::regexps::strings;
use super::strings::join;
use super::{Answer, Arity, Row};
use crate::calculus::Atoms;
use crate::eval::pattern::UNSUPPORTED;
use crate::eval::{Fault, Value, World};

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    Row::general("string-join", Arity(1, 2), join_list),
    Row::general("string-split", Arity(1, 2), split),
    Row::general("string-trim", Arity(1, 2), |args, _| Ok(trim(&subject(args)?, separator(args)?.as_deref()).into())),
    Row::general("string-replace", Arity::exactly(3), replace),
    Row::general("string-normalize-spaces", Arity(1, 3), |args, _| match args {
        [_] => Ok(Vec::from_iter(subject(args)?.split_whitespace()).join(" ").into()),
        _ => Err(Fault::unsupported("string-normalize-spaces with a separator")),
    }),
];

/// The first argument, which Racket may return as it is.
fn subject(args: &[Value]) -> Result<String, Fault> {
    args[0].may_be_shared();
    args[0].string()
}

/// The second argument. Without one, runs of whitespace separate.
fn separator(args: &[Value]) -> Result<Option<String>, Fault> {
    match args.get(1) {
        Some(pattern) if Atoms::REGEXP.contains(pattern.atom()) => Err(UNSUPPORTED),
        text => text.map(Value::string).transpose(),
    }
}

fn join_list(args: &[Value], world: &World) -> Answer {
    let parts = args[0].list()?;
    let between = args.get(1).map_or(Ok([' '].into()), Value::chars)?;
    let joined = join(&parts, &between, world)?;
    parts.iter().chain([&joined]).for_each(Value::may_be_shared);
    Ok(joined)
}

/// Takes one separator off each end. If the two overlap, nothing is left.
fn trim<'t>(text: &'t str, separator: Option<&str>) -> &'t str {
    let Some(separator) = separator else {
        return text.trim();
    };
    let start = text.len() - text.strip_prefix(separator).unwrap_or(text).len();
    let end = text.strip_suffix(separator).unwrap_or(text).len();
    text.get(start..end).unwrap_or_default()
}

fn split(args: &[Value], world: &World) -> Answer {
    let (text, separator) = (subject(args)?, separator(args)?);
    match (trim(&text, separator.as_deref()), &separator) {
        (text, None) => strings(text.split_whitespace(), world),
        ("", Some(separator)) if !separator.is_empty() => Ok(Value::Null),
        (text, Some(separator)) => strings(text.split(separator), world),
    }
}

fn replace(args: &[Value], world: &World) -> Answer {
    let (text, old, new) = (
        subject(args)?,
        separator(args)?.unwrap_or_default(),
        args[2].string()?,
    );
    world.reserve(text.matches(&old).count(), new.len() * size_of::<char>())?;
    Ok(text.replace(&old, &new).into())
}
