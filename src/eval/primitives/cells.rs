//! Mutable pairs, flvectors and fxvectors.

use super::numeric::flonum;
use super::sequences::indexed;
use super::{Answer, Arity, Row, indexing};
use crate::calculus::Atoms;
use crate::eval::heap::Store;
use crate::eval::object::Kind;
use crate::eval::{Fault, Value, World, meter};
use crate::syntax::number::Number;
use std::rc::Rc;

const ANY: Arity = Arity::at_least(0);
const TWO: Arity = Arity::exactly(2);

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    Row::binary("mcons", |car, cdr| Ok(Kind::MutablePair.of(vec![car.clone(), cdr.clone()]))),
    Row::unary("mcar", |pair| Ok(mutable_pair(pair)?.get(0).into())),
    Row::unary("mcdr", |pair| Ok(mutable_pair(pair)?.get(1).into())),
    Row::general("set-mcar!", TWO, |args, world| set_part(args, 0, world)),
    Row::general("set-mcdr!", TWO, |args, world| set_part(args, 1, world)),
    Row::general("flvector", ANY, |args, _| gather(Kind::FlVector, args)),
    Row::general("make-flvector", Arity(1, 2), |args, world| make(Kind::FlVector, args, world)),
    Row::unary("flvector-length", |vector| Ok(vector.object(Kind::FlVector)?.slots().len().into())),
    Row::binary("flvector-ref", |vector, index| vector.object(Kind::FlVector).and_then(|_| indexing::element(vector, index))),
    Row::general("flvector-set!", Arity::exactly(3), |args, _| set(Kind::FlVector, args)),
    Row::general("flvector-copy", Arity(1, 3), |args, _| copy(Kind::FlVector, args)),
    Row::general("in-flvector", Arity(1, 4), |args, world| walk(Kind::FlVector, args, world)),
    Row::general("fxvector", ANY, |args, _| gather(Kind::FxVector, args)),
    Row::general("make-fxvector", Arity(1, 2), |args, world| make(Kind::FxVector, args, world)),
    Row::unary("fxvector-length", |vector| Ok(vector.object(Kind::FxVector)?.slots().len().into())),
    Row::binary("fxvector-ref", |vector, index| vector.object(Kind::FxVector).and_then(|_| indexing::element(vector, index))),
    Row::general("fxvector-set!", Arity::exactly(3), |args, _| set(Kind::FxVector, args)),
    Row::general("fxvector-copy", Arity(1, 3), |args, _| copy(Kind::FxVector, args)),
    Row::general("in-fxvector", Arity(1, 4), |args, world| walk(Kind::FxVector, args, world)),
];

fn mutable_pair(value: &Value) -> Result<&Rc<Store>, Fault> {
    match value {
        Value::Null => Err(value.violates("mpair?")),
        _ => value.object(Kind::MutablePair),
    }
}

fn set_part(args: &[Value], index: usize, world: &World) -> Answer {
    world.write(mutable_pair(&args[0])?, index, args[1].clone());
    Ok(Value::Void)
}

fn element(kind: Kind, value: &Value) -> Answer {
    match kind {
        Kind::FlVector => flonum(value)?,
        _ => value.number_in(Atoms::FIXNUM, "fixnum?")?,
    };
    Ok(value.clone())
}

fn gather(kind: Kind, items: &[Value]) -> Answer {
    let items = items.iter().map(|item| element(kind, item));
    Ok(kind.of(items.collect::<Result<_, _>>()?))
}

fn make(kind: Kind, args: &[Value], world: &World) -> Answer {
    let filler = match args.get(1) {
        Some(filler) => element(kind, filler)?,
        None if kind == Kind::FlVector => Number::from(0.0).into(),
        None => Number::ZERO.into(),
    };
    let count = args[0].natural()?;
    world.reserve(count, size_of::<Value>())?;
    Ok(kind.of(vec![filler; count]))
}

fn set(kind: Kind, args: &[Value]) -> Answer {
    let (store, new) = (args[0].object(kind)?, element(kind, &args[2])?);
    store.put(indexing::position(&args[0], &args[1])?, new);
    Ok(Value::Void)
}

fn copy(kind: Kind, args: &[Value]) -> Answer {
    let part = args[0].object(kind)?.slots()[indexing::stretch(&args[0], &args[1..])?].to_vec();
    meter::work(part.len());
    Ok(kind.of(part))
}

fn walk(kind: Kind, args: &[Value], world: &World) -> Answer {
    let length = args[0].object(kind)?.slots().len();
    // Which operation complains depends on how Racket compiled the loop.
    indexed(args, length).inspect_err(|_| world.mark_unpredictable())
}
