//! Parameters. A run has one thread and no way back into a context, so each is one cell.

use super::basics::partial;
use super::output::port;
use super::{Answer, Arity, Row};
use crate::eval::heap::Store;
use crate::eval::object::Kind;
use crate::eval::procedure::Procedure;
use crate::eval::task::Task;
use crate::eval::world::Standard;
use crate::eval::{Fault, Value, World};
use crate::library;
use std::rc::Rc;

const GET_OR_SET: Arity = Arity(0, 1);

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    Row::general("make-parameter", Arity(1, 3), make),
    Row::unary("parameter?", |value| Ok(is_parameter(value).into())),
    Row::higher("%parameterize", Arity::exactly(3), |task| Box::pin(parameterize(task))),
    Row::general("current-input-port", GET_OR_SET, |args, world| standard(Standard::Input, args, world)),
    Row::general("current-output-port", GET_OR_SET, |args, world| standard(Standard::Output, args, world)),
    Row::general("current-error-port", GET_OR_SET, |args, world| standard(Standard::Error, args, world)),
];

/// What `make-parameter` returns. Its first arguments are its cell, and its guard or `#f`.
const PARAMETER: Row = Row::higher("parameter-procedure", GET_OR_SET, |task| {
    Box::pin(async move {
        let [Value::Box(cell), guard, given @ ..] = task.args.as_slice() else {
            return Err(Fault::Invalid);
        };
        let value = match given {
            [] => return Ok(cell.get(0).into()),
            _ if guard.is_truthy() => task.call(guard, given).await?,
            _ => given[0].clone(),
        };
        task.world.write(cell, 0, value);
        Ok(Value::Void)
    })
});

fn make(args: &[Value], _: &World) -> Answer {
    let guard = args.get(1).cloned().unwrap_or(Value::FALSE);
    if guard.is_truthy() && !guard.procedure()?.takes(1) {
        return Err(guard.is_not("(or/c (procedure-arity-includes/c 1) #f)"));
    }
    if args.len() > 2 {
        return Err(Fault::unsupported("a parameter with a name"));
    }
    Ok(partial(
        &PARAMETER,
        vec![Value::box_of(args[0].clone()), guard],
    ))
}

fn standard(which: Standard, args: &[Value], world: &World) -> Answer {
    let Some(new) = args.first() else {
        return Ok(world.current(which));
    };
    match which {
        Standard::Input => new.object(Kind::InputPort).map(drop)?,
        Standard::Output => port(new)?,
        Standard::Error => {
            port(new)?;
            // Racket would report an uncaught exception there.
            world.mark_unpredictable();
        }
    }
    world.port_cell(which).put(0, new.clone());
    Ok(Value::Void)
}

/// Where a parameter keeps its value.
enum Place<'v> {
    Own(&'v Rc<Store>),
    Standard(Standard),
}

fn place(parameter: &Value) -> Option<Place<'_>> {
    match &**parameter.procedure().ok()? {
        Procedure::Partial(row, bound) if row.name == PARAMETER.name => {
            match bound.values.first() {
                Some(Value::Box(cell)) => Some(Place::Own(cell)),
                _ => None,
            }
        }
        Procedure::Primitive(_, row) => Some(Place::Standard(match row.name {
            "current-input-port" => Standard::Input,
            "current-output-port" => Standard::Output,
            "current-error-port" => Standard::Error,
            _ => return None,
        })),
        _ => None,
    }
}

pub fn is_parameter(value: &Value) -> bool {
    let is_unrun = |procedure: &Rc<Procedure>| match **procedure {
        Procedure::Primitive(primitive, _) => {
            library::declared_type(primitive).as_parameter().is_some()
        }
        _ => false,
    };
    place(value).is_some() || value.procedure().is_ok_and(is_unrun)
}

async fn parameterize(task: Task) -> Answer {
    let parameter = &task.args[0];
    let cell = match place(parameter) {
        Some(Place::Own(cell)) => cell,
        Some(Place::Standard(which)) => task.world.port_cell(which),
        None if is_parameter(parameter) => return Err(Fault::unsupported("this parameter")),
        None => return Err(parameter.is_not("parameter?")),
    };
    let outside = cell.get(0).unwrap_or_default();
    task.call_for_any(parameter, &task.args[1..2]).await;
    within(&task, cell, outside, &task.args[2]).await
}

/// Calls the thunk, and then puts `outside` back in the cell, however the call ends.
pub(super) async fn within(task: &Task, cell: &Rc<Store>, outside: Value, thunk: &Value) -> Answer {
    let result = task.call_guarded(thunk, &[]).await;
    task.world.write(cell, 0, outside);
    result.map_err(Fault::Unwinding)
}
