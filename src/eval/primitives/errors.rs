//! Raising exceptions.

use super::format::format;
use super::{Answer, Arity, Row};
use crate::eval::unwind::exception;
use crate::eval::{Fault, Value, World};

const SOME: Arity = Arity::at_least(1);
const THREE_OR_MORE: Arity = Arity::at_least(3);

pub(super) const ROWS: &[Row] = &[
    Row::general("error", SOME, |args, world| throw("exn:fail", args, world)),
    Row::general("raise-user-error", SOME, |args, world| {
        throw("exn:fail:user", args, world)
    }),
    Row::general("%fail", SOME, |args, world| {
        Err(Fault::Error(message(args, world)?))
    }),
    Row::general("raise", Arity(1, 2), |args, _| {
        Err(Fault::Thrown(args[0].clone()))
    }),
    Row::general("raise-argument-error", THREE_OR_MORE, |args, _| {
        blame(args, |expected, given| {
            format!("contract violation\n  expected: {expected}\n  given: {given}")
        })
    }),
    Row::general("raise-result-error", THREE_OR_MORE, |args, _| {
        blame(args, |expected, given| {
            format!("contract violation\n  expected: {expected}\n  result: {given}")
        })
    }),
    Row::general("raise-type-error", THREE_OR_MORE, |args, _| {
        if args.len() > 3 && matches!(args[2].natural(), Err(Fault::Raised(_))) {
            return Err(args[2].violates_in("raise-argument-error", "exact-nonnegative-integer?"));
        }
        blame(args, |expected, given| {
            format!("expected argument of type <{expected}>; given: {given}")
        })
    }),
    Row::general("raise-arguments-error", Arity::at_least(2), |args, _| {
        with_fields(args)
    }),
    Row::general("raise-mismatch-error", THREE_OR_MORE, |args, _| {
        Err(Fault::Error(format!(
            "{}: {}{}",
            args[0].symbol()?,
            args[1].string()?,
            args[2]
        )))
    }),
    Row::unsupported("raise-range-error"),
];

fn throw(name: &str, args: &[Value], world: &World) -> Answer {
    Err(Fault::Thrown(exception(
        name,
        &message(args, world)?,
        world,
    )?))
}

fn message(args: &[Value], world: &World) -> Result<String, Fault> {
    Ok(match args {
        [Value::Symbol(name)] => format!("error: {name}"),
        [Value::Symbol(name), pattern @ ..] => format!("{name}: {}", format(pattern, world)?),
        [Value::String(_), values @ ..] => {
            values.iter().fold(args[0].string()?, |message, value| {
                message + " " + &value.brief()
            })
        }
        _ => return Err(args[0].is_not("(or/c symbol? string?)")),
    })
}

/// The arguments are a name, what was expected, and the culprit or its position among those that follow.
fn blame(args: &[Value], complain: fn(&str, &Value) -> String) -> Answer {
    let (name, expected) = (args[0].symbol()?, args[1].string()?);
    let culprit = match &args[3..] {
        [] => &args[2],
        all => all
            .get(args[2].natural()?)
            .ok_or_else(|| Fault::raised("position index >= provided argument count"))?,
    };
    Err(Fault::Error(format!(
        "{name}: {}",
        complain(&expected, culprit)
    )))
}

fn with_fields(args: &[Value]) -> Answer {
    let mut message = format!("{}: {}", args[0].symbol()?, args[1].string()?);
    for field in args[2..].chunks(2) {
        let [name @ Value::String(_), value] = field else {
            return Err(field[0].violates("a string that is followed by its value"));
        };
        message += &format!("\n  {}: {value}", name.string()?);
    }
    Err(Fault::Error(message))
}
