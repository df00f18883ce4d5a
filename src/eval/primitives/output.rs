//! Writing to ports, and formatting.

use super::format::format;
use super::strings::substring;
use super::{Answer, Arity, Row};
use crate::calculus::Atoms;
use crate::eval::object::Kind;
use crate::eval::print::Style::{self, Display, Print, Quoted, Write};
use crate::eval::world::Standard;
use crate::eval::{Fault, Value, World};

const ANY: Arity = Arity::at_least(0);
const SOME: Arity = Arity::at_least(1);

pub(super) const ROWS: &[Row] = &[
    Row::predicate("output-port?", Atoms::OUTPUT_PORT),
    Row::general("display", Arity(1, 2), |args, world| {
        show(args, Display, "", world)
    }),
    Row::general("displayln", Arity(1, 2), |args, world| {
        show(args, Display, "\n", world)
    }),
    Row::general("write", Arity(1, 2), |args, world| {
        show(args, Write, "", world)
    }),
    Row::general("writeln", Arity(1, 2), |args, world| {
        show(args, Write, "\n", world)
    }),
    Row::general("print", Arity(1, 3), |args, world| {
        show(args, quote_depth(args)?, "", world)
    }),
    Row::general("println", Arity(1, 3), |args, world| {
        show(args, quote_depth(args)?, "\n", world)
    }),
    Row::general("newline", Arity(0, 1), |args, world| {
        emit(args.first(), "\n", world)
    }),
    Row::general("flush-output", Arity(0, 1), |args, world| {
        emit(args.first(), "", world)
    }),
    Row::general("write-char", Arity(1, 2), |args, world| {
        emit(args.get(1), &args[0].char()?.to_string(), world)
    }),
    Row::general("write-string", Arity(1, 4), write_string),
    Row::general("printf", SOME, |args, world| {
        emit(None, &format(args, world)?, world)
    }),
    Row::general("eprintf", SOME, |args, world| {
        emit(
            Some(&world.current(Standard::Error)),
            &format(args, world)?,
            world,
        )
    }),
    Row::general("fprintf", Arity::at_least(2), |args, world| {
        port(&args[0]).and_then(|_| emit(args.first(), &format(&args[1..], world)?, world))
    }),
    Row::general(
        "format",
        SOME,
        |args, world| Ok(format(args, world)?.into()),
    ),
    Row::general("~a", ANY, |args, world| {
        Ok(render_all(args, Display, "", world)?.into())
    }),
    Row::general("~s", ANY, |args, world| {
        Ok(render_all(args, Write, " ", world)?.into())
    }),
    Row::general("~v", ANY, |args, world| {
        Ok(render_all(args, Print, " ", world)?.into())
    }),
    Row::unsupported("~e"),
    Row::unsupported("~.a"),
];

pub(super) fn port(value: &Value) -> Result<(), Fault> {
    match value {
        Value::Port(_) => Ok(()),
        _ => value.object(Kind::OutputPort).map(drop),
    }
}

fn emit(target: Option<&Value>, text: &str, world: &World) -> Answer {
    let current = world.current(Standard::Output);
    world.emit(target.unwrap_or(&current), text)?;
    Ok(Value::Void)
}

fn show(args: &[Value], style: Style, ending: &str, world: &World) -> Answer {
    emit(
        args.get(1),
        &(world.render(&args[0], style)? + ending),
        world,
    )
}

fn quote_depth(args: &[Value]) -> Result<Style, Fault> {
    let depth = args
        .get(2)
        .map(|depth| depth.number_in(Atoms::ZERO | Atoms::ONE, "(or/c 0 1)"))
        .transpose()?;
    Ok(if depth.is_none_or(|depth| depth.is_zero()) {
        Print
    } else {
        Quoted
    })
}

fn write_string(args: &[Value], world: &World) -> Answer {
    let part = substring(&args[0], args.get(2..).unwrap_or_default())?;
    emit(args.get(1), &part.string()?, world)?;
    Ok(part.indexed_length().into())
}

pub(super) fn render_all(
    values: &[Value],
    style: Style,
    separator: &str,
    world: &World,
) -> Result<String, Fault> {
    let mut text = String::new();
    for (index, value) in values.iter().enumerate() {
        value.may_be_shared();
        text.extend([
            if index > 0 { separator } else { "" },
            &world.render(value, style)?,
        ]);
        world.reserve(text.len(), size_of::<char>())?;
    }
    Ok(text)
}
