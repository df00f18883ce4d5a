//! `apply`, `call-with-values` and `negate`, whose procedure must take whatever is handed on to it.

use super::{chain, element, for_all, is_null, spine};
use crate::calculus::{Arrow, Atoms, Constructor, Primitive, Syntax, Type, TypeKind, TypeResult};
use crate::library::{declared_type, refine};
use crate::stack::grow;

/// They raise when given no arguments.
const EXTREMA: [&str; 2] = ["max", "min"];

/// Primitives that, on two or more arguments, are a left fold of their binary case.
const FOLDS: [&str; 11] = [
    "+",
    "*",
    "-",
    "/",
    "max",
    "min",
    "gcd",
    "lcm",
    "bitwise-and",
    "bitwise-ior",
    "bitwise-xor",
];

pub fn apply(args: &[Type]) -> Option<Type> {
    let [callee, leading @ .., list] = args else {
        return None;
    };
    let (cars, tail) = spine(list);
    let further = if is_null(tail) {
        None
    } else {
        Some(element(tail)?)
    };
    let known = [leading, &cars].concat();
    let spread = chain(
        &cars,
        further.clone().map_or_else(|| tail.clone(), Type::listof),
    );
    let arrow =
        |callee: Type, result| Type::plain_arrow([&[callee], leading, &[spread]].concat(), result);
    if let (TypeKind::Primitive(primitive), Some(further)) = (callee.kind(), &further)
        && let Some(result) = folded(*primitive, &known, further)
    {
        return Some(arrow(callee.clone(), Type::base(result)));
    }
    // How many values `values` returns depends on how many it is given.
    let at_this_call = match (callee.kind(), &further) {
        (TypeKind::Primitive(primitive), None) => refine(*primitive, &known),
        _ => None,
    };
    Some(with_result_of(
        at_this_call.as_ref().unwrap_or(callee),
        |result| {
            let spread_over = Arrow {
                rest: further,
                ..Arrow::new(known, TypeResult::plain(result.clone()))
            };
            arrow(spread_over.into(), result)
        },
    ))
}

/// A function type for any single result, or for as many values as `callee` returns.
fn with_result_of(callee: &Type, ty: impl FnOnce(Type) -> Type) -> Type {
    if let Some(results) = uncounted_results(callee) {
        return ty(results);
    }
    for_all(result_count(callee), |results| {
        ty(Type::data(Constructor::Values, results.to_vec()))
    })
}

/// For a primitive that returns what the thunk `body` does, if that is not one value.
/// `params` gets the types of the thunk and of its results.
pub fn around_thunk(body: &Type, params: impl FnOnce(Type, Type) -> Vec<Type>) -> Option<Type> {
    (result_count(body) != 1 || uncounted_results(body).is_some()).then(|| {
        with_result_of(body, |results| {
            let thunk = Type::plain_arrow(Vec::new(), results.clone());
            Type::plain_arrow(params(thunk, results.clone()), results)
        })
    })
}

/// The type of a procedure's results, if it does not tell their number.
pub fn uncounted_results(procedure: &Type) -> Option<Type> {
    let is_uncounted = |ty: &Type| !ty.is_single() && ty.args_of(&Constructor::Values).is_none();
    let results = &procedure.conjuncts().first()?.as_arrow()?.result.ty;
    (results.members().iter().any(is_uncounted) && results.summary().loose_params == 0)
        .then(|| results.clone())
}

/// How many values the first case of the type returns.
pub fn result_count(procedure: &Type) -> usize {
    match procedure.kind() {
        TypeKind::Fun(arrow) => arrow
            .result
            .ty
            .args_of(&Constructor::Values)
            .map_or(1, <[Type]>::len),
        TypeKind::All(_, _, body) => grow(|| result_count(body)),
        TypeKind::Intersection(cases) => {
            cases.first().map_or(1, |case| grow(|| result_count(case)))
        }
        TypeKind::Primitive(primitive) => result_count(&declared_type(*primitive)),
        _ => 1,
    }
}

/// The negation takes whatever the cases of its procedure take.
pub fn negate(args: &[Type]) -> Option<Type> {
    let [procedure] = args else { return None };
    let negated = |case: &Type| {
        let arrow = case
            .as_arrow()
            .filter(|arrow| arrow.result.ty.is_single())?;
        let result = TypeResult::plain(Type::base(Atoms::BOOLEAN));
        Some(Type::from(Arrow {
            result,
            ..arrow.clone()
        }))
    };
    // The declared type keeps the propositions of a predicate.
    let is_predicate = procedure
        .as_arrow()
        .is_some_and(|arrow| arrow.params.len() == 1 && arrow.rest.is_none());
    let cases = procedure
        .conjuncts()
        .iter()
        .map(negated)
        .collect::<Option<Vec<_>>>()?;
    (!is_predicate).then(|| Type::plain_arrow(args.to_vec(), Type::intersection(cases)))
}

/// The atoms of a numeric primitive's results on numbers of the atoms `args`.
fn result_on(primitive: Primitive, args: &[Atoms]) -> Option<Atoms> {
    let ty = refine(
        primitive,
        &args.iter().copied().map(Type::base).collect::<Vec<_>>(),
    )?;
    let arrow = ty.as_arrow().filter(|arrow| arrow.takes(args.len()))?;
    let is_allowed = |(index, atoms): (usize, &Atoms)| {
        arrow
            .param(index)
            .is_some_and(|param| param.base_atoms().contains(*atoms))
    };
    args.iter()
        .enumerate()
        .all(is_allowed)
        .then(|| arrow.result.ty.tags())
}

/// The atoms of a fold's results on `known` and then any number of `further`.
fn folded(primitive: Primitive, known: &[Type], further: &Type) -> Option<Atoms> {
    let (known, further): (Vec<_>, _) = (known.iter().map(Type::tags).collect(), further.tags());
    if !FOLDS.contains(&primitive.name)
        || !known
            .iter()
            .chain([&further])
            .all(|atoms| Atoms::NUMBER.contains(*atoms))
    {
        return None;
    }
    let with_more = |count| result_on(primitive, &[known.clone(), vec![further; count]].concat());
    let raises = known.is_empty() && EXTREMA.contains(&primitive.name);
    let short = if raises {
        with_more(1)?
    } else {
        with_more(0)? | with_more(1)?
    };
    let mut long = with_more(2)?;
    loop {
        let longer = long | result_on(primitive, &[long, further])?;
        if longer == long {
            return Some(short | long);
        }
        long = longer;
    }
}

pub fn call_with_values(args: &[Type]) -> Option<Type> {
    let [producer, consumer] = args else {
        return None;
    };
    let fixed_arity = |arrow: &Arrow| arrow.rest.is_none().then_some(arrow.params.len());
    let count = consumer
        .as_arrow()
        .and_then(fixed_arity)
        .unwrap_or_else(|| result_count(producer));
    Some(for_all(count + result_count(consumer), |variables| {
        let (passed, results) = variables.split_at(count);
        let values = |types: &[Type]| Type::data(Constructor::Values, types.to_vec());
        let params = vec![
            Type::plain_arrow(Vec::new(), values(passed)),
            Type::plain_arrow(passed.to_vec(), values(results)),
        ];
        Type::plain_arrow(params, values(results))
    }))
}
