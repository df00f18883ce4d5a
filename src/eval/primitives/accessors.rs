//! `car`, `cdr` and their compositions. Each one's behaviour follows from its name.

use super::{Answer, Row};
use crate::eval::Value;
use crate::library::accessors::{path_of, signatures};

pub(super) fn rows() -> impl Iterator<Item = Row> {
    signatures()
        .iter()
        .map(|signature| Row::accessor(signature.name))
}

/// Running into the empty list raises, since a `Listof` may be empty.
pub fn access(name: &str, whole: &Value) -> Answer {
    let path = path_of(name);
    let mut part = whole;
    for step in path.bytes().rev() {
        part = match part {
            Value::Pair(pair) if step == b'a' => &pair.car,
            Value::Pair(pair) => &pair.cdr,
            Value::Null => return Err(whole.violates(&contract(path))),
            _ => return Err(whole.is_not(contract(path))),
        };
    }
    Ok(part.clone())
}

fn contract(path: &str) -> String {
    path.bytes()
        .skip(1)
        .fold("pair?".to_owned(), |inner, step| match step {
            b'a' => format!("(cons/c {inner} any/c)"),
            _ => format!("(cons/c any/c {inner})"),
        })
}
