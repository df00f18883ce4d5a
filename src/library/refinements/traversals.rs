//! Traversals of more lists than their declared types spell out.

use super::for_all;
use crate::calculus::{Atoms, Constructor, Type};

/// The declared types cover up to this many lists.
const DECLARED_LISTS: usize = 2;

/// `(All (C A ...) (-> (-> A ... step) (container A) ... whole))`, where `results` makes `step` and `whole` from `C`.
fn abreast(
    args: &[Type],
    container: fn(Type) -> Type,
    results: fn(Type) -> [Type; 2],
) -> Option<Type> {
    (args.len() > 1 + DECLARED_LISTS).then(|| {
        for_all(args.len(), |variables| {
            let ([step, whole], elements) = (results(variables[0].clone()), &variables[1..]);
            let procedure = Type::plain_arrow(elements.to_vec(), step);
            Type::plain_arrow(
                [procedure]
                    .into_iter()
                    .chain(elements.iter().cloned().map(container))
                    .collect(),
                whole,
            )
        })
    })
}

fn or(atoms: Atoms, ty: Type) -> Type {
    Type::union([Type::base(atoms), ty])
}

fn vectorof(element: Type) -> Type {
    Type::data(Constructor::Vector, vec![element.clone(), element])
}

pub fn map(args: &[Type]) -> Option<Type> {
    abreast(args, Type::listof, |result| {
        [result.clone(), Type::listof(result)]
    })
}

pub fn vector_map(args: &[Type]) -> Option<Type> {
    abreast(args, vectorof, |result| [result.clone(), vectorof(result)])
}

pub fn for_each(args: &[Type]) -> Option<Type> {
    abreast(args, Type::listof, |result| {
        [result, Type::base(Atoms::VOID)]
    })
}

pub fn count(args: &[Type]) -> Option<Type> {
    abreast(args, Type::listof, |result| {
        [result, Type::base(Atoms::INDEX)]
    })
}

pub fn andmap(args: &[Type]) -> Option<Type> {
    abreast(args, Type::listof, |result| {
        [result.clone(), or(Atoms::TRUE, result)]
    })
}

pub fn ormap(args: &[Type]) -> Option<Type> {
    abreast(args, Type::listof, |result| {
        [result.clone(), or(Atoms::FALSE, result)]
    })
}

pub fn filter_map(args: &[Type]) -> Option<Type> {
    abreast(args, Type::listof, |result| {
        [or(Atoms::FALSE, result.clone()), Type::listof(result)]
    })
}

pub fn append_map(args: &[Type]) -> Option<Type> {
    abreast(args, Type::listof, |result| {
        [Type::listof(result.clone()), Type::listof(result)]
    })
}

pub fn fold(args: &[Type]) -> Option<Type> {
    let lists = args
        .len()
        .checked_sub(2)
        .filter(|lists| *lists > DECLARED_LISTS)?;
    Some(for_all(lists + 1, |variables| {
        let accumulated = &variables[lists];
        let procedure = Type::plain_arrow(variables.to_vec(), accumulated.clone());
        let lists = variables[..lists].iter().cloned().map(Type::listof);
        Type::plain_arrow(
            [procedure, accumulated.clone()]
                .into_iter()
                .chain(lists)
                .collect(),
            accumulated.clone(),
        )
    }))
}
