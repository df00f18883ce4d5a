//! Matching regular expressions on whole strings.

use super::{Answer, Arity, Row};
use crate::eval::heap::Pair;
use crate::eval::object::Kind;
use crate::eval::pattern::{Pattern, UNSUPPORTED};
use crate::eval::task::Task;
use crate::eval::{Fault, Value, World};
use regex_lite::{Captures, Match};

const MATCH: Arity = Arity(2, 6);

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    Row::general("regexp", Arity(1, 2), |args, _| make(Kind::Regexp, args)),
    Row::general("pregexp", Arity(1, 2), |args, _| make(Kind::PRegexp, args)),
    Row::unsupported("byte-regexp"),
    Row::unsupported("byte-pregexp"),
    Row::general("regexp-quote", Arity(1, 2), |args, _| quote(args)),
    Row::general("regexp-match?", MATCH, |args, _| {
        matching(args, 2).map(|(pattern, text)| pattern.regex.is_match(&text).into())
    }),
    Row::general("regexp-match-exact?", Arity::exactly(2), |args, _| {
        let (pattern, text) = matching(args, 2)?;
        Ok(pattern.regex.find(&text).is_some_and(|found| found.len() == text.len()).into())
    }),
    Row::general("regexp-match", MATCH, |args, _| groups(args, |found, _| found.as_str().into())),
    Row::general("regexp-match-positions", MATCH, |args, _| groups(args, positions)),
    Row::general("regexp-match*", Arity(2, 5), |args, world| {
        let (pattern, text) = matching(args, 2)?;
        strings(pattern.repeated()?.find_iter(&text).map(|found| found.as_str()), world)
    }),
    Row::general("regexp-split", Arity(2, 5), |args, world| {
        let (pattern, text) = matching(args, 2)?;
        strings(pattern.repeated()?.split(&text), world)
    }),
    Row::higher("regexp-replace", Arity(3, 4), |task| Box::pin(replace_matches(task, 1))),
    Row::higher("regexp-replace*", Arity(3, 6), |task| Box::pin(replace_matches(task, usize::MAX))),
];

fn make(kind: Kind, args: &[Value]) -> Answer {
    let regexp = kind.of(vec![args[0].string()?.into()]);
    Pattern::of(&regexp)?;
    if args.len() > 1 {
        Err(UNSUPPORTED)
    } else {
        Ok(regexp)
    }
}

fn quote(args: &[Value]) -> Answer {
    let [text @ Value::String(_)] = args else {
        return Err(UNSUPPORTED);
    };
    text.may_be_shared();
    let escaped = |char| {
        "\\^$.|?*+()[]{}"
            .contains(char)
            .then_some('\\')
            .into_iter()
            .chain([char])
    };
    Ok(String::from_iter(text.string()?.chars().flat_map(escaped)).into())
}

/// The pattern and the input, if that is a string and there are only `count` arguments.
fn matching(args: &[Value], count: usize) -> Result<(Pattern, String), Fault> {
    match &args[1] {
        Value::String(_) if args.len() == count => Ok((Pattern::of(&args[0])?, args[1].string()?)),
        _ => Err(UNSUPPORTED),
    }
}

pub(super) fn strings<'t>(parts: impl Iterator<Item = &'t str>, world: &World) -> Answer {
    let parts: Vec<_> = parts.collect();
    world.reserve(parts.len(), 2 * Pair::BYTES)?;
    Ok(Value::list_of(parts.into_iter().map(Value::from)))
}

fn groups(args: &[Value], show: fn(Match, &str) -> Value) -> Answer {
    let (pattern, text) = matching(args, 2)?;
    let all = |groups: Captures| {
        let shown = groups
            .iter()
            .map(|group| group.map(|found| show(found, &text)).into());
        Value::list_of(shown.collect::<Vec<_>>())
    };
    Ok(pattern.regex.captures(&text).map(all).into())
}

/// Racket counts characters.
fn positions(found: Match, text: &str) -> Value {
    let [start, end] = [found.start(), found.end()].map(|end| text[..end].chars().count().into());
    Value::cons(start, end)
}

async fn replace_matches(task: Task, most: usize) -> Answer {
    let (pattern, text) = matching(&task.args, 3)?;
    let regex = if most > 1 {
        pattern.repeated()?
    } else {
        &pattern.regex
    };
    let insert = &task.args[2];
    if !matches!(insert, Value::String(_))
        && !insert
            .procedure()
            .is_ok_and(|it| it.takes(regex.captures_len()))
    {
        return Err(UNSUPPORTED);
    }
    task.args[1].may_be_shared();
    let (mut replaced, mut end) = (String::new(), 0);
    for groups in regex.captures_iter(&text).take(most) {
        let Some(whole) = groups.get(0) else { continue };
        replaced += &text[end..whole.start()];
        end = whole.end();
        replaced += &match insert {
            Value::String(_) => expand(&insert.string()?, &groups)?,
            _ => {
                let parts: Vec<_> = groups
                    .iter()
                    .map(|part| part.map(|it| it.as_str()).into())
                    .collect();
                task.call(insert, &parts).await?.string()?
            }
        };
        task.world.reserve(replaced.len(), size_of::<char>())?;
    }
    Ok((replaced + &text[end..]).into())
}

/// `&` stands for the match, and `\1` for its first group.
fn expand(template: &str, groups: &Captures) -> Result<String, Fault> {
    let group = |index: usize| groups.get(index).map_or("", |found| found.as_str());
    let (mut text, mut chars) = (String::new(), template.chars().peekable());
    while let Some(char) = chars.next() {
        match (char, chars.next_if(|_| char == '\\')) {
            ('&', _) => text += group(0),
            (_, Some(literal @ ('&' | '\\'))) => text.push(literal),
            (_, Some(digit @ '0'..='9')) if !chars.peek().is_some_and(char::is_ascii_digit) => {
                text += group(digit as usize - '0' as usize);
            }
            ('\\', _) => return Err(UNSUPPORTED),
            _ => text.push(char),
        }
    }
    Ok(text)
}
