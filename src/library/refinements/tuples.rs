//! Vectors with a type for each element.

use super::for_all;
use crate::calculus::{Atoms, Constant, MAX_TUPLE_LENGTH, Type};
use crate::syntax::number::Number;

pub fn vector(args: &[Type]) -> Option<Type> {
    gather(args, |cells| Type::tuple(cells, cells))
}

/// No write succeeds, so any may be tried.
pub fn vector_immutable(args: &[Type]) -> Option<Type> {
    gather(args, |cells| {
        Type::tuple(cells, &vec![Type::top(); cells.len()])
    })
}

fn gather(args: &[Type], result: impl FnOnce(&[Type]) -> Type) -> Option<Type> {
    (args.len() <= MAX_TUPLE_LENGTH).then(|| {
        for_all(args.len(), |cells| {
            Type::plain_arrow(cells.to_vec(), result(cells))
        })
    })
}

fn count(number: usize) -> Type {
    Constant::Number(Number::Small(number as i64)).least_type()
}

/// Of each tuple in `vector`, the types read and written at each position that `index` may be.
/// Any other index raises an error.
fn cells_at<'t>(vector: &'t Type, index: &Type) -> Option<Vec<(&'t Type, &'t Type)>> {
    let mut cells = Vec::new();
    for member in vector.members() {
        let (reads, writes) = member.conjuncts().iter().find_map(Type::as_tuple)?;
        let may_be =
            |position| (index.members().iter()).any(|it| !it.is_apart_from(&count(position)));
        let each = reads.iter().zip(writes).enumerate();
        cells.extend(
            each.filter(|(position, _)| may_be(*position))
                .map(|(_, cell)| cell),
        );
    }
    Atoms::INTEGER.contains(index.tags()).then_some(cells)
}

pub fn vector_ref(args: &[Type]) -> Option<Type> {
    let [vector, index] = args else { return None };
    let reads = cells_at(vector, index)?
        .into_iter()
        .map(|(read, _)| read.clone());
    Some(Type::plain_arrow(args.to_vec(), Type::union(reads)))
}

pub fn vector_set(args: &[Type]) -> Option<Type> {
    let [vector, index, _] = args else {
        return None;
    };
    let writes = cells_at(vector, index)?
        .into_iter()
        .map(|(_, write)| write.clone());
    let params = vec![vector.clone(), index.clone(), Type::intersection(writes)];
    Some(Type::plain_arrow(params, Type::base(Atoms::VOID)))
}

pub fn vector_length(args: &[Type]) -> Option<Type> {
    let [vector] = args else { return None };
    let lengths = vector
        .members()
        .iter()
        .map(|it| Some(count(it.as_tuple()?.0.len())));
    Some(Type::plain_arrow(
        args.to_vec(),
        Type::union(lengths.collect::<Option<Vec<_>>>()?),
    ))
}
