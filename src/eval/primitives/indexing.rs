//! Indices into strings, byte strings and vectors. One out of range raises.

use super::Answer;
use crate::eval::object::Kind;
use crate::eval::{Fault, Value};
use std::ops::Range;

fn noun(container: &Value) -> &'static str {
    match container {
        Value::String(_) => "string",
        Value::Bytes(_) => "byte string",
        Value::Object(Kind::FlVector, _) => "flvector",
        Value::Object(Kind::FxVector, _) => "fxvector",
        _ => "vector",
    }
}

fn out_of_range(container: &Value, which: &str, index: &Value, valid: Range<usize>) -> Fault {
    let noun = noun(container);
    let (complaint, range) = match valid.clone().last() {
        Some(last) => (
            String::new(),
            format!("\n  valid range: [{}, {last}]", valid.start),
        ),
        None => (format!(" for empty {noun}"), String::new()),
    };
    Fault::raised(format!(
        "{which} is out of range{complaint}\n  {which}: {index}{range}\n  {noun}: {container}"
    ))
}

fn within(
    container: &Value,
    which: &str,
    index: &Value,
    valid: Range<usize>,
) -> Result<usize, Fault> {
    let position = index.natural()?;
    if valid.contains(&position) {
        Ok(position)
    } else {
        Err(out_of_range(container, which, index, valid))
    }
}

/// The position of an element.
pub fn position(container: &Value, index: &Value) -> Result<usize, Fault> {
    within(
        container,
        "index",
        index,
        0..container.indexed_length().unwrap_or(0),
    )
}

pub fn element(container: &Value, index: &Value) -> Answer {
    Ok(container.element_at(position(container, index)?).into())
}

/// The stretch between an optional start and an optional end.
pub fn stretch(container: &Value, bounds: &[Value]) -> Result<Range<usize>, Fault> {
    let length = container.indexed_length().unwrap_or(0);
    let start = bounds.first().map_or(Ok(0), |start| {
        within(container, "starting index", start, 0..length + 1)
    })?;
    let end = bounds.get(1).map_or(Ok(length), |end| {
        within(container, "ending index", end, start..length + 1)
    })?;
    Ok(start..end)
}
