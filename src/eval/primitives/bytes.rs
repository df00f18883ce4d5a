//! Byte strings, and writes to strings of both kinds. A write to an immutable one raises.

use super::characters::ordered;
use super::{Answer, Arity, Row, indexing};
use crate::calculus::Atoms;
use crate::eval::heap::{Access, Pair, Text};
use crate::eval::{Fault, Value, World, meter};
use std::cmp::Ordering;
use std::rc::Rc;

const ANY: Arity = Arity::at_least(0);
const SOME: Arity = Arity::at_least(1);
const THREE: Arity = Arity::exactly(3);

/// Demands a string, or else a byte string.
type Demand = fn(&Value) -> Result<&Text, Fault>;

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    Row::general("string-set!", THREE, |args, _| set(args, string, Value::char)),
    Row::binary("string-fill!", |text, char| fill(writable(text, string)?, char.char()?)),
    Row::general("string-copy!", Arity(3, 5), |args, _| copy_into(args, string)),
    Row::predicate("bytes?", Atoms::BYTES),
    Row::general("bytes", ANY, |args, _| gather(args)),
    Row::general("make-bytes", Arity(1, 2), make),
    Row::unary("list->bytes", |list| gather(&list.list()?)),
    Row::general("bytes->list", Arity::exactly(1), to_list),
    Row::unary("bytes-length", |value| Ok(bytes(value)?.chars().len().into())),
    Row::binary("bytes-ref", |value, index| bytes(value).and_then(|_| indexing::element(value, index))),
    Row::general("bytes-set!", THREE, |args, _| set(args, bytes, byte)),
    Row::binary("bytes-fill!", |value, filler| fill(writable(value, bytes)?, byte(filler)?)),
    Row::general("bytes-copy!", Arity(3, 5), |args, _| copy_into(args, bytes)),
    Row::unary("bytes-copy", |value| Ok(fresh(slice(value, &[], bytes)?))),
    Row::general("subbytes", Arity(2, 3), |args, _| Ok(fresh(slice(&args[0], &args[1..], bytes)?))),
    Row::general("bytes-append", ANY, append),
    Row::general("bytes=?", SOME, |args, _| ordered(args, contents, Ordering::is_eq)),
    Row::general("bytes<?", SOME, |args, _| ordered(args, contents, Ordering::is_lt)),
    Row::general("bytes>?", SOME, |args, _| ordered(args, contents, Ordering::is_gt)),
    Row::general("string->bytes/utf-8", Arity(1, 4), |args, _| encode(args)),
    Row::general("bytes->string/utf-8", Arity(1, 4), |args, _| decode(args)),
];

fn string(value: &Value) -> Result<&Text, Fault> {
    match value {
        Value::String(text) => Ok(text),
        _ => Err(value.is_not("string?")),
    }
}

pub(super) fn bytes(value: &Value) -> Result<&Text, Fault> {
    match value {
        Value::Bytes(text) => Ok(text),
        _ => Err(value.is_not("bytes?")),
    }
}

fn contents(value: &Value) -> Result<Rc<[char]>, Fault> {
    bytes(value).map(Text::chars)
}

/// The types allow any integer, so one that is no byte raises.
fn byte(value: &Value) -> Result<char, Fault> {
    value.number_in(Atoms::INTEGER, "byte?")?;
    let byte = value
        .natural()
        .ok()
        .and_then(|byte| u8::try_from(byte).ok());
    byte.map(char::from).ok_or_else(|| value.violates("byte?"))
}

fn fresh(bytes: impl IntoIterator<Item = char>) -> Value {
    Value::Bytes(Text::new(bytes, Access::Mutable))
}

fn gather(items: &[Value]) -> Answer {
    Ok(fresh(
        items.iter().map(byte).collect::<Result<Vec<_>, _>>()?,
    ))
}

fn make(args: &[Value], world: &World) -> Answer {
    let (filler, count) = (args.get(1).map_or(Ok('\0'), byte)?, args[0].natural()?);
    world.reserve(count, size_of::<char>())?;
    Ok(fresh(std::iter::repeat_n(filler, count)))
}

fn to_list(args: &[Value], world: &World) -> Answer {
    let bytes = contents(&args[0])?;
    world.reserve(bytes.len(), Pair::BYTES)?;
    Ok(Value::list_of(
        bytes.iter().map(|byte| (*byte as usize).into()),
    ))
}

fn append(parts: &[Value], world: &World) -> Answer {
    let parts = parts.iter().map(contents).collect::<Result<Vec<_>, _>>()?;
    world.reserve(parts.iter().map(|part| part.len()).sum(), size_of::<char>())?;
    Ok(fresh(parts.concat()))
}

fn slice(value: &Value, bounds: &[Value], demand: Demand) -> Result<Vec<char>, Fault> {
    let part = demand(value)?.chars()[indexing::stretch(value, bounds)?].to_vec();
    meter::work(part.len() / 8);
    Ok(part)
}

fn writable(value: &Value, demand: Demand) -> Result<&Text, Fault> {
    let text = demand(value)?;
    match text.access.get() {
        Access::Mutable => Ok(text),
        Access::Immutable => Err(value.violates("(not/c immutable?)")),
        Access::Unknown => Err(Fault::unsupported("a write to a string that may be shared")),
    }
}

fn set(args: &[Value], demand: Demand, element: fn(&Value) -> Result<char, Fault>) -> Answer {
    let text = writable(&args[0], demand)?;
    text.write(
        indexing::position(&args[0], &args[1])?,
        [element(&args[2])?],
    );
    Ok(Value::Void)
}

fn fill(text: &Text, filler: char) -> Answer {
    meter::work(text.chars().len() / 8);
    text.write(0, std::iter::repeat(filler));
    Ok(Value::Void)
}

fn copy_into(args: &[Value], demand: Demand) -> Answer {
    let (target, part) = (
        writable(&args[0], demand)?,
        slice(&args[2], &args[3..], demand)?,
    );
    let room = indexing::stretch(&args[0], &args[1..2])?;
    if part.len() > room.len() {
        return Err(Fault::raised("not enough room in target"));
    }
    target.write(room.start, part);
    Ok(Value::Void)
}

fn encode(args: &[Value]) -> Answer {
    match args {
        [text] => Ok(Value::bytes_of(
            text.string()?.into_bytes(),
            Access::Mutable,
        )),
        _ => Err(Fault::unsupported("encoding a part of a string")),
    }
}

fn decode(args: &[Value]) -> Answer {
    match (String::from_utf8(bytes(&args[0])?.bytes()), args.len()) {
        (Ok(text), 1) => Ok(text.into()),
        (Err(_), 1) => Err(Fault::raised(
            "byte string is not a well-formed UTF-8 encoding",
        )),
        _ => Err(Fault::unsupported("decoding a part of a byte string")),
    }
}
