//! From a transfer function to the arrow that a refinement returns.

use super::sets::{Cell, Numbers};
use crate::calculus::{Atoms, Constructor, Type};

/// The type of a primitive that keeps each of these types, on any number of arguments
/// after the `leading` ones. `apply` has only this to go by.
macro_rules! closed_over {
    ($($ty:literal)*) => { concat!("(case->", $(" (-> ", $ty, " * ", $ty, ")",)* ")") };
    (leading $($ty:literal)*) => {
        concat!("(case->", $(" (-> ", $ty, " ", $ty, " * ", $ty, ")",)* ")")
    };
}
pub(super) use closed_over;

/// Each argument's own type if that lies in `domain`, else the domain, so that the
/// arrow is true whatever the arguments are.
pub fn parameters(arguments: &[Type], domain: Atoms) -> Vec<Type> {
    let parameter = |ty: &Type| {
        if domain.contains(ty.tags()) {
            ty.clone()
        } else {
            Type::base(domain)
        }
    };
    arguments.iter().map(parameter).collect()
}

/// A call that always raises gets `Zero`: with `Nothing`, the code after `(/ 1 0)`
/// would go unchecked.
fn result_type(results: Numbers) -> Type {
    let atoms = results.atoms();
    Type::base(if atoms.is_empty() { Atoms::ZERO } else { atoms })
}

/// The arrow to the `M` values that `results` computes from the arguments' sets.
pub fn arrow<const M: usize>(
    arguments: &[Type],
    domain: Atoms,
    results: impl FnOnce(&[Numbers]) -> Option<[Numbers; M]>,
) -> Option<Type> {
    let parameters = parameters(arguments, domain);
    let sets: Vec<Numbers> = parameters.iter().map(Numbers::of_type).collect();
    // Inference asks about `Nothing` first, and would keep the `Zero`.
    let values = match parameters.iter().any(Type::is_bottom) {
        true => results(&sets)?.map(|_| Type::bottom()),
        false => results(&sets)?.map(result_type),
    };
    Some(Type::plain_arrow(
        parameters,
        Type::data(Constructor::Values, values.into()),
    ))
}

pub fn unary(
    arguments: &[Type],
    domain: Atoms,
    transfer: impl Fn(Cell) -> Numbers,
) -> Option<Type> {
    arrow(arguments, domain, |sets| match sets {
        [a] => Some([a.map(transfer)]),
        _ => None,
    })
}

pub type Transfer = fn(Cell, Cell) -> Numbers;

pub fn binary(arguments: &[Type], domain: Atoms, transfer: Transfer) -> Option<Type> {
    arrow(arguments, domain, |sets| match sets {
        [a, b] => Some([a.combine(*b, transfer)]),
        _ => None,
    })
}

/// A left fold. With fewer than two arguments it starts from `unit`, if there is one.
pub fn folded(
    arguments: &[Type],
    domain: Atoms,
    unit: Option<i128>,
    transfer: Transfer,
) -> Option<Type> {
    arrow(arguments, domain, |sets| {
        let start = unit
            .filter(|_| sets.len() < 2)
            .map(|unit| Numbers::between(unit, unit));
        Some([start
            .into_iter()
            .chain(sets.iter().copied())
            .reduce(|a, b| a.combine(b, transfer))?])
    })
}
