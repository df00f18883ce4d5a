//! Ports on strings. The standard input is not read.

use super::output::port;
use super::parameters::within;
use super::strings::join;
use super::{Answer, Arity, Row};
use crate::eval::heap::Pair;
use crate::eval::object::Kind;
use crate::eval::task::Task;
use crate::eval::world::Standard;
use crate::eval::{Fault, Value, World, meter};

const ONE: Arity = Arity::exactly(1);
const TWO: Arity = Arity::exactly(2);

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    Row::general("open-input-string", Arity(1, 2), |args, _| unnamed(args, 1).and_then(|()| input(&args[0]))),
    Row::general("open-output-string", Arity(0, 1), |args, _| unnamed(args, 0).map(|()| output())),
    Row::general("get-output-string", ONE, |args, world| written(&args[0], world)),
    Row::higher("with-output-to-string", ONE, |task| Box::pin(with_output(task))),
    Row::higher("call-with-output-string", ONE, |task| Box::pin(call_with_output(task))),
    Row::higher("with-input-from-string", TWO, |task| Box::pin(with_input(task))),
    Row::higher("call-with-input-string", TWO, |task| {
        Box::pin(async move { task.tail_call(task.procedure(1, 1)?, &[input(&task.args[0])?]) })
    }),
    Row::general("read-char", Arity(0, 1), |args, world| read(args, world, |rest| (1, first(rest)))),
    Row::general("peek-char", Arity(0, 2), |args, world| read(args, world, |rest| (0, first(rest)))),
    Row::general("read-line", Arity(0, 2), |args, world| read(args, world, line)),
    Row::general("read-string", Arity(1, 2), read_string),
    Row::general("port->string", Arity(0, 1), |args, world| {
        read(args, world, |rest| (rest.len(), String::from_iter(rest).into()))
    }),
    Row::general("port->lines", Arity(0, 1), |args, world| read(args, world, lines)),
    Row::unsupported("in-lines"),
    Row::unsupported("read"),
    Row::unsupported("read-byte"),
    Row::unsupported("read-bytes"),
    Row::unsupported("write-byte"),
    Row::unsupported("write-bytes"),
    Row::unsupported("open-input-bytes"),
    Row::unsupported("close-input-port"),
    Row::unsupported("close-output-port"),
    Row::unsupported("pretty-print"),
];

fn unnamed(args: &[Value], count: usize) -> Result<(), Fault> {
    match args.len() > count {
        true => Err(Fault::unsupported("a port with a name")),
        false => Ok(()),
    }
}

fn input(text: &Value) -> Answer {
    Ok(Kind::InputPort.of(vec![text.string()?.into(), 0.into()]))
}

fn output() -> Value {
    Kind::OutputPort.of(Vec::new())
}

fn written(target: &Value, world: &World) -> Answer {
    port(target)?;
    let pieces = target
        .object(Kind::OutputPort)
        .map_err(|_| target.violates("string-port?"))?;
    join(&pieces.slots(), &[], world)
}

async fn redirected(task: &Task, which: Standard, port: Value, thunk: &Value) -> Answer {
    let (cell, outside) = (task.world.port_cell(which), task.world.current(which));
    cell.put(0, port);
    within(task, cell, outside, thunk).await
}

async fn with_output(task: Task) -> Answer {
    let port = output();
    redirected(&task, Standard::Output, port.clone(), task.procedure(0, 0)?).await?;
    written(&port, &task.world)
}

async fn call_with_output(task: Task) -> Answer {
    let port = output();
    task.call_for_any(task.procedure(0, 1)?, std::slice::from_ref(&port))
        .await;
    written(&port, &task.world)
}

async fn with_input(task: Task) -> Answer {
    redirected(
        &task,
        Standard::Input,
        input(&task.args[0])?,
        task.procedure(1, 0)?,
    )
    .await
}

/// Reads the port in `args`, or the current one. From what is left of
/// it, `take` gives the number of characters to consume and the result.
fn read(args: &[Value], world: &World, take: impl FnOnce(&[char]) -> (usize, Value)) -> Answer {
    let source = args
        .first()
        .cloned()
        .unwrap_or_else(|| world.current(Standard::Input));
    let store = source.object(Kind::InputPort)?;
    let (Some(text), Some(position), None) = (store.get(0), store.get(1), args.get(1)) else {
        return Err(Fault::unsupported("this way of reading"));
    };
    let (chars, position) = (text.chars()?, position.natural()?);
    world.reserve(chars.len() - position, Pair::BYTES)?;
    let (count, result) = take(&chars[position..]);
    meter::work(count);
    store.put(1, chars.len().min(position.saturating_add(count)).into());
    Ok(result)
}

fn first(rest: &[char]) -> Value {
    rest.first().copied().map_or(Value::Eof, Value::Char)
}

fn line(rest: &[char]) -> (usize, Value) {
    match rest.split(|char| *char == '\n').next() {
        Some(line) if !rest.is_empty() => (line.len() + 1, String::from_iter(line).into()),
        _ => (0, Value::Eof),
    }
}

/// Any of the three usual endings ends a line.
fn lines(rest: &[char]) -> (usize, Value) {
    let text = String::from_iter(rest)
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    (rest.len(), Value::list_of(text.lines().map(Value::from)))
}

fn read_string(args: &[Value], world: &World) -> Answer {
    let count = args[0].natural()?;
    world.reserve(count, size_of::<char>())?;
    read(&args[1..], world, |rest| match rest {
        [] if count > 0 => (0, Value::Eof),
        _ => (count, String::from_iter(rest.iter().take(count)).into()),
    })
}
