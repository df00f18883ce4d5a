//! Types for what one declared type cannot say. The arguments' types only choose
//! among function types, each of which is true of the primitive on its own.

pub mod application;
pub mod dotted;
pub mod equality;
pub mod lists;
pub mod ranges;
pub mod traversals;
pub mod tuples;

use crate::calculus::{Arrow, Atoms, Constructor, Type, TypeKind, TypeResult, TypeVar};
use crate::stack::grow;

/// `(All (A ...) body)`, over `count` variables.
fn for_all(count: usize, body: impl FnOnce(&[Type]) -> Type) -> Type {
    let name = |index: usize| match u8::try_from(index) {
        Ok(letter @ 0..26) => char::from(b'A' + letter).to_string(),
        _ => format!("A{index}"),
    };
    let variables: Vec<_> = (0..count)
        .map(|index| TypeVar::fresh(name(index)))
        .collect();
    let body = body(&variables.iter().map(Type::var).collect::<Vec<_>>());
    if count == 0 {
        body
    } else {
        Type::all(&variables, &body)
    }
}

/// `body` with a variable for each argument. Inference is quadratic in the
/// variables, so a long call gets the instance at the arguments' own types.
fn for_arguments(args: &[Type], body: impl FnOnce(&[Type]) -> Type) -> Type {
    const MOST_VARIABLES: usize = 32;
    if args.len() > MOST_VARIABLES {
        body(args)
    } else {
        for_all(args.len(), body)
    }
}

/// The type of a function whose result is never `#f`.
fn truthy_arrow(params: &[Type], result: Type) -> Type {
    Arrow::new(params.to_vec(), TypeResult::truthy(result)).into()
}

/// The cars of the pairs that the type spells out, and the type of what follows them.
fn spine(mut ty: &Type) -> (Vec<Type>, &Type) {
    let mut cars = Vec::new();
    while let Some([car, cdr]) = ty.args_of(&Constructor::Pair) {
        cars.push(car.clone());
        ty = cdr;
    }
    (cars, ty)
}

/// The pairs of `cars`, ending in `tail`.
fn chain(cars: &[Type], tail: Type) -> Type {
    cars.iter()
        .rfold(tail, |cdr, car| Type::pair(car.clone(), cdr))
}

fn is_null(ty: &Type) -> bool {
    matches!(ty.kind(), TypeKind::Base(Atoms::NULL))
}

/// The elements of a `(List A ...)`.
fn fixed_elements(ty: &Type) -> Option<Vec<Type>> {
    let (cars, tail) = spine(ty);
    is_null(tail).then_some(cars)
}

/// A type of every element, if every value of `ty` is a list.
fn element(ty: &Type) -> Option<Type> {
    let (cars, tail) = spine(ty);
    let further = grow(|| match tail.kind() {
        TypeKind::Data(Constructor::Listof, args) => args.first().cloned(),
        TypeKind::Union(members) => members
            .iter()
            .map(element)
            .collect::<Option<Vec<_>>>()
            .map(Type::union),
        TypeKind::Intersection(members) => members.iter().find_map(element),
        _ => is_null(tail).then(Type::bottom),
    })?;
    Some(Type::union(cars.into_iter().chain([further])))
}
